"""Peak memory with many vendors' patterns: `python benchmarks/pattern_memory.py FOLDER`.

3,000 antenna rows of the made-up city name every pattern file in the folder, in turn, and are
checked at 10,000 points. The script fails if a run takes more memory than the aim.
"""

import sys
import tempfile
from pathlib import Path

import polars as pl

import timing
from city import make_city, write_tables

ROWS, POINTS, AIM_GIB = 3_000, 10_000, 1.5
RUNS = {
    "points": [],
    "points, with clearances and maps": ["--clearances", "--format", "xlsx,geojson"],
}


def main(folder):
    names = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.*"))
    antennas, points = make_city(stations=ROWS // 9 + 1, points=POINTS)
    files = pl.Series("pattern_file", [names[row % len(names)] for row in range(ROWS)])
    # Each file gives its own gain and beamwidths.
    antennas = antennas.head(ROWS).drop("gain_dbi", "^._beamwidth_deg$").with_columns(files)
    peaks = []
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "out")
        inputs = write_tables(Path(scratch), (antennas, points))
        for name, options in RUNS.items():
            seconds, peak = timing.check(*inputs, "--patterns", folder, "--out", out, *options)
            used = pl.read_parquet(out / "record" / "antennas.parquet")["pattern_file"]
            assert used.null_count() == 0, "Some rows were not assessed with a pattern."
            print(f"{name}: {len(names)} files, {seconds:.1f} s, peak {peak:.2f} GiB")
            peaks.append(peak)
    if max(peaks) >= AIM_GIB:
        sys.exit(f"The aim of {AIM_GIB} GiB is missed.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

"""What zones cost: `python benchmarks/zones.py REGISTER.csv BUILDINGS.parquet [ARGUMENT...]`.

The files are those of `buildings.py`. The arguments name a roof to check, in place of the example.
"""

import sys
import tempfile
from pathlib import Path

import polars as pl
import shapely

from buildings import COPIES, write_copies
from timing import check, medians

INPUTS = Path(__file__).parents[1] / "inputs"
EXAMPLE_ROOF = [INPUTS / "made-up-roof", "--rules", "icnirp-2020-actual-max"]


def one_roof(arguments, out):
    """Time one roof without zones, with their tables, and with its assessment and maps too."""
    times = medians(
        5,
        paper=lambda: check(INPUTS / "urumqi.xlsx", "--out", out)[0],
        plain=lambda: check(*arguments, "--out", out)[0],
        tables=lambda: check(*arguments, "--zones", "--out", out)[0],
        documents=lambda: check(*arguments, "--zones", "--format", "docx", "--out", out)[0],
    )
    for name, taken in times.items():
        print(f"{name:10} {taken:.2f} s, {taken / times['paper']:.1f} times", flush=True)


def with_and_without(name, stations, buildings, out, repeats=3):
    arguments = [stations, "--buildings", buildings, "--crs", "EPSG:28992", "--out", out]
    arguments += ["--rules", "icnirp-1998", "--format", "parquet"]
    peaks = []

    def with_zones():
        taken, peak = check(*arguments, "--zones")
        peaks.append(peak)
        return taken

    times = medians(repeats, plain=lambda: check(*arguments)[0], zones=with_zones)
    antennas = pl.read_parquet(out / "zones.parquet").filter(population="public").height
    print(
        f"{name}, {antennas:,} antennas: {times['plain']:.1f} s, with zones {times['zones']:.1f} s,"
        f" {times['zones'] / times['plain']:.1f} times, peak {max(peaks):.2f} GiB",
        flush=True,
    )


def main(register, source, roof, folder):
    out = folder / "out"
    one_roof(roof or EXAMPLE_ROOF, out)
    with_and_without("The whole register", register, source, out)
    shapes = shapely.from_wkb(pl.read_parquet(source)["geometry"].to_numpy())
    for copies, repeats in ((1, 3), (COPIES, 1)):
        files = write_copies(register, source, shapes, folder, copies)
        with_and_without(f"{copies} of the city", *files, out, repeats)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:], Path(name))

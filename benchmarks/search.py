"""What searching buildings costs: `python benchmarks/search.py REGISTER.csv BUILDINGS.csv`.

The files are ISED's licence data for Nova Scotia, and Halifax's buildings with `id`, `height_m` and
`footprint_wkt` in degrees. The buildings are checked against their own centre points. Then a trial
of one station is set against the whole run, for nine stations from the least reach to the greatest.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

import polars as pl
import shapely

from mainlobe.assess.review.trial import try_changes
from mainlobe.assess.scale.partitioner import Partitioner
from mainlobe.checking import read_options
from mainlobe.inventory.plans.trials import lines_for
from mainlobe.inventory.read import with_trial
from mainlobe.report.files import record
from mainlobe.request import Request
from timing import check, medians, seconds

OPTIONS = ["--as-of", "2026-12-31", "--format", "parquet"]
TRIALS = 9


def write_centres(source, path):
    layer = pl.read_csv(source, infer_schema=False)
    middles = shapely.centroid(shapely.from_wkt(layer["footprint_wkt"].to_numpy()))
    x, y = shapely.get_coordinates(middles).T
    layer.select("height_m", point_id="id", latitude=y, longitude=x).write_csv(path)
    return path


def tilted(findings, index, station):
    rows = findings.lazy_inventory.frames["antennas"].filter(station=station).collect()
    lines = lines_for(rows, [(0, "set", {"downtilt_deg": "8"})])
    options = read_options(findings.run.rules, Request())
    try_changes(findings, index, station, with_trial(findings.lazy_inventory, lines, options))


def trials(run, whole):
    findings = record.load(run)
    index = Partitioner(findings.lazy_inventory, findings.run.criteria)
    reaching = findings.stations.with_row_index().filter(pl.col("points_in_range") > 0)
    reaching, shares = reaching.sort("points_in_range", "index"), []
    for number in range(TRIALS):
        row = reaching.row(number * (reaching.height - 1) // (TRIALS - 1), named=True)
        taken = seconds(partial(tilted, findings, index, row["index"]))
        shares.append(taken / whole)
        print(f"  {row['points_in_range']:4} buildings in range: {taken:5.1f} s, {shares[-1]:.2f}")
    print(f"A trial takes a median of {median(shares):.2f} of the run.", flush=True)


def against_centres(register, source, centres, options, repeats):
    """Return the time of the run with the buildings, whose results are the last to be written."""
    peaks = []

    def timer(points):
        taken, peak = check(register, "--points", points, *options)
        peaks.append(peak)
        return taken

    times = medians(repeats, quick=lambda: timer(centres), slow=lambda: timer(source))
    print(
        f"centres {times['quick']:.1f} s, buildings {times['slow']:.1f} s, "
        f"{times['slow'] / times['quick']:.1f} times, peak {max(peaks):.2f} GiB",
        flush=True,
    )
    return times["slow"]


def main(register, source, folder):
    centres = write_centres(source, folder / "centres.csv")
    for rules, repeats in (("cn-gb8702", 3), ("be-brussels", 1)):
        print(rules)
        options = [*OPTIONS, "--rules", rules, "--out", folder / rules]
        whole = against_centres(register, source, centres, options, repeats)
        if rules == "cn-gb8702":
            trials(folder / rules, whole)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(sys.argv[1]), Path(sys.argv[2]), Path(name))

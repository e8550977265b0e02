"""What searching buildings costs: `python benchmarks/search.py REGISTER.csv BUILDINGS.csv`.

The files are ISED's licence data for Nova Scotia, and Halifax's buildings with `id`, `height_m` and
`footprint_wkt` in degrees. The buildings are checked against their own centre points. Then a trial
of one station is set against the whole run, for nine stations from the least reach to the greatest.
"""

import sys
import tempfile
from pathlib import Path
from statistics import median

import polars as pl
import shapely

from mainlobe.assess.review.trial import try_changes
from mainlobe.assess.scale.partitioner import Partitioner
from mainlobe.report.files import record
from timing import check, seconds

OPTIONS = ["--as-of", "2026-12-31", "--format", "parquet"]
TRIALS = 9


def write_centres(source, path):
    layer = pl.read_csv(source, infer_schema=False)
    middles = shapely.centroid(shapely.from_wkt(layer["footprint_wkt"].to_numpy()))
    x, y = shapely.get_coordinates(middles).T
    layer.select("height_m", point_id="id", latitude=y, longitude=x).write_csv(path)
    return path


def trials(run, whole):
    findings = record.load(run)
    index = Partitioner(findings.lazy_inventory, findings.run.criteria)
    reaching = findings.stations.with_row_index().filter(pl.col("points_in_range") > 0)
    reaching, shares = reaching.sort("points_in_range", "index"), []
    for number in range(TRIALS):
        row = reaching.row(number * (reaching.height - 1) // (TRIALS - 1), named=True)
        change = [f"{row['station_id']}:1:downtilt_deg=8"]
        taken = seconds(lambda: try_changes(findings, index, row["index"], change))  # noqa: B023
        shares.append(taken / whole)
        print(f"  {row['points_in_range']:4} buildings in range: {taken:5.1f} s, {shares[-1]:.2f}")
    print(f"A trial takes a median of {median(shares):.2f} of the run.", flush=True)


def main(register, source, folder):
    centres = write_centres(source, folder / "centres.csv")
    for rules in ("cn-gb8702", "be-brussels"):
        options = [*OPTIONS, "--rules", rules, "--out", folder / rules]
        quick, _ = check(register, "--points", centres, *options)
        slow, peak = check(register, "--points", source, *options)
        print(
            f"{rules:12}centres {quick:.1f} s, buildings {slow:.1f} s, {slow / quick:.1f} times, "
            f"peak {peak:.2f} GiB",
            flush=True,
        )
        if rules == "cn-gb8702":
            trials(folder / rules, slow)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(sys.argv[1]), Path(sys.argv[2]), Path(name))

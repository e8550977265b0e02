"""What open values cost: `python benchmarks/open_values.py CHECKOUT`.

CHECKOUT is a checkout of an earlier release. The city is checked with it, with
this version, and with this version and no tilts at all. Each run is Parquet to Parquet.
"""

import sys
import tempfile
from pathlib import Path

import polars as pl

from city import make_city, write_tables
from timing import check, in_checkout, medians


def main(folder, release):
    antennas, points = make_city()

    def timer(name, rows, env=None):
        (folder / name).mkdir()
        files = write_tables(folder / name, (rows, points))
        out = ["--out", folder / name / "out", "--format", "parquet"]
        return lambda: check(*files, *out, env=env)[0]

    def verdicts(name, table):
        return pl.read_parquet(folder / name / "out" / f"{table}.parquet")["verdict"]

    times = medians(
        5,
        release=timer("release", antennas, in_checkout(release)),
        complete=timer("complete", antennas),
        no_tilts=timer("no_tilts", antennas.drop("downtilt_deg")),
    )
    for name, taken in times.items():
        counts = dict(verdicts(name, "points").value_counts().sort("verdict").rows())
        print(f"{name:9}{taken:6.1f} s, {taken / times['release']:.2f} times the release, {counts}")
    for table in ("stations", "points"):
        changed = (verdicts("release", table) != verdicts("complete", table)).sum()
        print(f"{changed:,} {table} of the complete city change their verdict")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name), sys.argv[1])

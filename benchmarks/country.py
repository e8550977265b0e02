"""The city's density over a country: `python benchmarks/country.py [MILLIONS] [parquet|csv]`.

It is compared with as many cities as have that many rows. With `--cluster`, the country is then
checked again by two Dask workers on this machine, which needs `.[dev]`.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

from timing import check, process

CITY_STATIONS, CITY_POINTS = 10_000, 100_000


def checker(folder, stations, points, kind):
    """Write the tables, and return a function that checks them."""
    folder.mkdir()
    # In a process of its own, as a child's peak memory starts from its parent's.
    process(Path(__file__).with_name("city.py"), folder, stations, points, kind)
    return partial(check, *folder.iterdir(), "--out", folder / "out", "--format", "parquet")


def main(folder, millions="10", kind="parquet", with_cluster=False):
    rows = int(float(millions) * 1e6)
    cities = 2 * rows / (9 * CITY_STATIONS + CITY_POINTS)
    city = checker(folder / "city", CITY_STATIONS, CITY_POINTS, kind)
    country = checker(folder / "country", -(-rows // 9), rows, kind)
    before = [city()[0] for _ in range(3)]
    seconds, gib = country()
    one = median(before + [city()[0] for _ in range(3)])
    print(f"{rows:,} antenna rows and points from {kind}: {seconds:.0f} s, peak {gib:.2f} GiB")
    print(f"{seconds / cities / one:.2f} times {cities:.0f} cities of {one:.1f} s", flush=True)
    if with_cluster:
        import cluster

        cluster.report(country, seconds)


if __name__ == "__main__":
    arguments = [each for each in sys.argv[1:] if each != "--cluster"]
    with tempfile.TemporaryDirectory() as name:
        main(Path(name), *arguments, with_cluster="--cluster" in sys.argv)

"""The city's density over a country: `python benchmarks/country.py [MILLIONS] [parquet|csv]`."""

import sys
import tempfile
from pathlib import Path

from timing import check, process


def main(millions="10", kind="parquet"):
    rows = int(float(millions) * 1e6)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # In a process of its own, as a child's peak memory starts from its parent's.
        process(Path(__file__).with_name("city.py"), folder, -(-rows // 9), rows, kind)
        seconds, gib = check(*folder.iterdir(), "--out", folder / "out", "--format", "parquet")
    print(f"{rows:,} antenna rows and points from {kind}: {seconds:.0f} s, peak {gib:.2f} GiB")


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Workbook to workbook on the city, against the floor: `python benchmarks/workbook.py`."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from city import write_city
from floor import floor_seconds

REPEATS = 3


def run(*arguments):
    """The seconds and the peak GiB of a Python process. Linux only."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"failed: {arguments}")
    return time.perf_counter() - start, usage.ru_maxrss / 2**20


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        source = folder / "city.xlsx"
        write_city(source)
        ours = [run("-m", "mainlobe", "check", source, "--out", folder) for _ in range(REPEATS)]
        floors = [
            floor_seconds(source, folder / "results.xlsx", folder / "floor.xlsx")
            for _ in range(REPEATS)
        ]
    seconds, floor = median(seconds for seconds, _ in ours), median(floors)
    print(f"mainlobe check {seconds:.1f} s, peak {max(gib for _, gib in ours):.2f} GiB")
    print(f"floor          {floor:.1f} s")
    print(f"ratio          {seconds / floor:.2f}")


if __name__ == "__main__":
    main()

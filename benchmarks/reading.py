"""How long the city takes to read: `python benchmarks/reading.py CHECKOUT`.

CHECKOUT is a checkout of an earlier version to compare with. Each timing is a fresh process, and
covers opening the files, understanding their cells and linking their rows.
"""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from city import make_city, write_city, write_tables
from timing import in_checkout, medians

# Versions differ in how they prepare to read, so this starts a check and ends it after the reading.
READ = """
import sys, time
from mainlobe.inventory import read

def timed(*arguments, read_inventory=read.read_inventory, **options):
    start = time.perf_counter()
    read_inventory(*arguments, **options)
    print(time.perf_counter() - start)
    sys.exit()

read.read_inventory = timed
from mainlobe import check
check(*sys.argv[1:])
"""


def seconds_to_read(files, env=None):
    return float(subprocess.check_output([sys.executable, "-c", READ, *files], env=env))


def main(folder, earlier):
    write_city(folder / "city.xlsx")
    inputs = {"xlsx": [folder / "city.xlsx"]}
    inputs |= {kind: write_tables(folder, make_city(), kind) for kind in ("csv", "parquet")}
    env = in_checkout(earlier)
    for kind, files in inputs.items():
        timer = partial(seconds_to_read, files)
        before, now = medians(21, before=partial(timer, env), now=timer).values()
        print(f"{kind:8} before {before:5.2f} s, now {now:5.2f} s: {now / before:.2f} times")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name), sys.argv[1])

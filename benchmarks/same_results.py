"""Show that tuning changed no result: `python benchmarks/same_results.py CHECKOUT ARGUMENT...`.

`mainlobe check ARGUMENT...` is run with this version and with the one in CHECKOUT. Every stored
table and every cell of every workbook must be the same. Sums are added in no fixed order, so
figures may differ in their tenth digit.
"""

import math
import sys
import tempfile
from itertools import zip_longest
from pathlib import Path

import openpyxl
import polars as pl
from polars.testing import assert_frame_equal

from timing import check, in_checkout

RELATIVE, ABSOLUTE = 1e-9, 1e-12
UNORDERED = ["input-ties"]


def table_differences(old, new):
    try:
        assert_frame_equal(
            *map(pl.read_parquet, (old, new)),
            check_row_order=old.stem not in UNORDERED,
            rel_tol=RELATIVE,
            abs_tol=ABSOLUTE,
        )
    except AssertionError as cause:
        yield str(cause).split("\n")[0]


def workbook_differences(old, new):
    books = [openpyxl.load_workbook(path, read_only=True) for path in (old, new)]
    if books[0].sheetnames != books[1].sheetnames:
        yield f"the sheets are {books[1].sheetnames}, not {books[0].sheetnames}"
        return
    for name in books[0].sheetnames:
        rows = zip_longest(*(book[name].values for book in books), fillvalue=())
        for number, row in enumerate(rows, 1):
            if row[0] != row[1] and not all(is_same(*pair) for pair in zip_longest(*row)):
                yield f"{name}, row {number}: {row[1]}, not {row[0]}"
                break


def is_same(old, new):
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=RELATIVE, abs_tol=ABSOLUTE)
    return old == new


def differences(old, new):
    """Yield each difference between the tables and workbooks of two runs' folders."""
    for pattern, compare in (("*.parquet", table_differences), ("*.xlsx", workbook_differences)):
        names = [{path.relative_to(run) for path in run.rglob(pattern)} for run in (old, new)]
        yield from (f"{name} is in only one run" for name in names[0] ^ names[1])
        for name in sorted(names[0] & names[1]):
            yield from (f"{name}: {each}" for each in compare(old / name, new / name))


def main(folder, checkout, *arguments):
    old, new = folder / "old", folder / "new"
    check(*arguments, "--out", old, env=in_checkout(checkout))
    check(*arguments, "--out", new)
    if found := list(differences(old, new)):
        raise SystemExit("\n".join(found))
    print("The results are the same.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name), *sys.argv[1:])

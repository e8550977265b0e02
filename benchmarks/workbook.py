"""Workbook to workbook on the city, and start-up: `python benchmarks/workbook.py`."""

import tempfile
from pathlib import Path

from city import write_city
from floor import by_mainlobe, by_xlsxturbo, floor_seconds
from timing import check, medians, process

HERE = Path(__file__).parent


def main(folder):
    start = medians(
        11,
        polars=lambda: process("-c", "import polars")[0],
        help=lambda: process("-m", "mainlobe", "--help")[0],
        example=lambda: check(HERE.parent / "inputs" / "urumqi.xlsx", "--out", folder)[0],
    )
    for name, taken in start.items():
        print(f"{name:9}{taken:6.2f} s, {taken / start['polars']:.2f} times importing polars")
    source = folder / "city.xlsx"
    write_city(source)
    print(f"peak {check(source, '--out', folder)[1]:.2f} GiB")
    times = medians(
        mainlobe=lambda: check(source, "--out", folder)[0],
        xlsxturbo=lambda: floor_seconds(source, folder / "results.xlsx", by_xlsxturbo),
        own_route=lambda: floor_seconds(source, folder / "results.xlsx", by_mainlobe),
    )
    times["analyst"] = process(HERE / "analyst.py", source, folder / "analyst.xlsx")[0]
    for name, taken in times.items():
        print(f"{name:10}{taken:6.1f} s, {taken / times['mainlobe']:.2f} times Mainlobe's")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))

"""Time a run on a folder of made-up monitoring forms, from the command to the written workbook.

    python benchmarks/reports.py [--forms 2000]

Half of the forms follow HJ 972 and half HJ 1151. Each has its own station and five points.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import forms

Rows = list[list[object]]


def made_up(count: int) -> list[Rows]:
    """Return the forms. Every hundredth has a reading over the limit of 40 uW/cm2."""
    chance, made = random.Random(13), []
    for number in range(count):
        levels = [round(chance.lognormvariate(-1, 0.8) + 0.1, 2) for _ in range(5)]
        levels[2] = 52.6 if number % 100 == 0 else levels[2]
        repeats = [
            [round(level * chance.uniform(0.9, 1.1), 2) for _ in range(5)] for level in levels
        ]
        name = f"示例{number}号"
        made.append(forms.hj972(name, *repeats) if number % 2 else forms.hj1151(name, *levels))
    return made


def as_workbooks(made: list[Rows], folder: Path) -> None:
    for number, rows in enumerate(made):
        forms.save_xlsx(folder / f"{number}.xlsx", 监测结果=rows)


def as_documents(made: list[Rows], folder: Path) -> None:
    for number, rows in enumerate(made):
        forms.save_docx(folder / f"{number}.docx", rows[0][0], rows[1:5], rows[5:])


def as_one_sheet(made: list[Rows], folder: Path) -> None:
    forms.save_xlsx(folder / "all.xlsx", merged=False, 监测结果=[r for rows in made for r in rows])


def timed(save: Callable[[list[Rows], Path], None], made: list[Rows]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder, out = Path(scratch, "forms"), Path(scratch, "out")
        folder.mkdir()
        save(made, folder)
        command = ["check", folder, "--rules", "cn-gb8702-monitoring", "--as-of", forms.DAY]
        start = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "mainlobe", *command, "--out", out],
            check=True,
            capture_output=True,
        )
        seconds = time.perf_counter() - start
        verdicts = json.loads((out / "summary.json").read_bytes())["stations"]
    failing = len(made[::100])
    assert (verdicts["FAIL"], verdicts["PASS"]) == (failing, len(made) - failing), verdicts
    print(f"{save.__name__.replace('_', ' '):14} {seconds:5.1f} s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--forms", type=int, default=2000)
    every = made_up(parser.parse_args().forms)
    for layout in (as_workbooks, as_documents, as_one_sheet):
        timed(layout, every)

"""Time the status and the opening of a project: the city, filed by ten operators, in fifty runs.

Before each run but the first, one operator refiles with a few of its stations at another power.
Give a folder to keep the project in, and it is built only once.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import polars as pl
from playwright.sync_api import sync_playwright

from city import make_city
from mainlobe import Project
from timing import medians, process, seconds

OPERATORS, RUNS = 10, 50


def build(folder: Path) -> None:
    antennas, points = make_city()
    number = pl.col("station_id").str.slice(1).cast(pl.Int64)
    antennas = antennas.with_columns(operator=pl.format("Operator {}", number % OPERATORS))
    (incoming := folder / "incoming").mkdir(parents=True)

    def filing(run: int) -> Path:
        own = antennas.filter(number % OPERATORS == run % OPERATORS)
        power = pl.when(number % 53 == run).then(pl.col("power_w") / 4).otherwise("power_w")
        own.with_columns(power_w=power).write_csv(path := incoming / f"{run % OPERATORS}.csv")
        return path

    points.write_csv(incoming / "points.csv")
    last = Project.new(folder / "last", incoming / "points.csv", *map(filing, range(OPERATORS)))
    last.check(formats=[])
    project = Project.new(folder / "this", *incoming.glob("?.csv"), previous=last.folder)
    for run in range(RUNS):
        if run:
            project.add(path := filing(run + OPERATORS), replaces=path.name)
        project.check(formats="xlsx" if run == RUNS - 1 else [])


def megabytes(*paths: Path) -> float:
    return sum(own.stat().st_size for path in paths for own in (path, *path.rglob("*"))) / 1e6


def in_the_app(folder: Path) -> dict[str, float]:
    command = [sys.executable, "-m", "mainlobe", "app", "--no-browser", "--lang", "en"]
    with (
        subprocess.Popen([*command, "--folder", folder], stdout=subprocess.PIPE, text=True) as app,
        sync_playwright() as driver,
    ):
        try:
            address = next(line.strip() for line in app.stdout if line.startswith("http"))
            page = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page()
            page.goto(address)

            def click(selector: str, shown: str) -> float:
                return seconds(lambda: (page.click(selector), page.wait_for_selector(shown)))

            return medians(
                5,
                **{
                    "App: the list": lambda: click("nav a[href^='/projects']", ".projects"),
                    "App: open": lambda: click("button[value=this]", ".counts"),
                    "App: status": lambda: click("nav a[href^='/status']", ".trend"),
                },
            )
        finally:
            app.terminate()


with tempfile.TemporaryDirectory() as scratch:
    top = Path(sys.argv[1] if sys.argv[1:] else scratch)
    if not (top / "this").is_dir():
        build(top)
    project = Project(top / "this")
    times = medians(
        5,
        **{
            "Command: project status": lambda: process(
                "-m", "mainlobe", "project", "status", project.folder
            )[0],
            "Python: open and status": lambda: seconds(lambda: Project(project.folder).status()),
        },
    )
    for name, time in (times | in_the_app(top)).items():
        print(f"{name:26}{time:6.2f} s")
    run = project.runs[-1]
    print(f"{len(project.runs)} runs, {project.status().failures.height:,} failures")
    record, whole = megabytes(run / "record"), megabytes(run)
    print(f"A run's record takes {record:.1f} MB, and with its workbooks {whole:.1f} MB")

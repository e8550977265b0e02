"""The long tasks. They run in the worker, and call what the commands call."""

import zipfile
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe import checking
from mainlobe.app.reading import Reading, reading_of
from mainlobe.app.worker import Progress
from mainlobe.assess.preparation.prepared import prepare
from mainlobe.assess.review.changes import diff
from mainlobe.assess.review.queries import remedies_for, subset_around
from mainlobe.assess.scale.partitioner import Partitioner
from mainlobe.checking import in_stages
from mainlobe.errors import MainlobeError
from mainlobe.inventory.plans import trials
from mainlobe.project import runs
from mainlobe.project.intake import Intake
from mainlobe.project.project import Project
from mainlobe.report.files import comparisons, record
from mainlobe.report.files.folder import TRIAL_AS_PLAN, write_csv
from mainlobe.report.files.record import SUMMARY
from mainlobe.report.web import pages
from mainlobe.report.web.public import write_public
from mainlobe.request import Request
from mainlobe.result import Result
from mainlobe.support.messages import current_language, say
from mainlobe.support.publish import publish
from mainlobe.support.scratch import disk_errors

# Each download is made by `Result.write` with these arguments. The others are made by `report`.
WRITTEN: dict[str, dict[str, Any]] = {
    "workbook": {"formats": "xlsx"},
    "documents": {"formats": "docx"},
    "operators": {"formats": [], "split_by": "operator"},
    "tables": {"formats": "csv"},
    "maps": {"formats": "gpkg,kml"},
}
DOWNLOADS = ("workbook", "documents", "operators", "pages", "public", "maps", "tables")


def open_project(folder: Path, progress: Progress) -> None:
    """Open a project here first, because one that an earlier app wrote has its files read."""
    Project(folder)


def new_project(
    folder: Path, previous: Path | None, lang: str, progress: Progress | None = None
) -> Project:
    """Start a project in a folder that only this user can open."""
    with disk_errors("app-folder", folder.parent):
        folder.mkdir(mode=0o700, exist_ok=True)
    return Project.new(folder, previous=previous, lang=lang)


def add(
    folder: Path, paths: list[Path], instead: Path | None, progress: Progress
) -> tuple[Path, list[str], Reading | None]:
    """Add files to a project, and look at them. Return its folder, the remarks and what was seen.

    If a folder is given `instead`, any files that hold tables start a new project there.
    """
    project = Project(folder)
    if instead and Intake(project.contents).holds_tables(paths):
        project = new_project(instead, None, current_language())
    remarks = project.add(paths, lang=current_language())
    with suppress(MainlobeError):  # The next step shows what is wrong.
        return project.folder, remarks, inspect(project.folder, None, progress)
    return project.folder, remarks, None


def inspect(folder: Path, correction: tuple[str, str] | None, progress: Progress) -> Reading:
    """Find how each table is read. A `correction` is a new profile's id, and the file it is for."""
    project = Project(folder)
    project.take_strays()
    state = runs.state_of(project.contents)
    found = reading_of(state, *checking.inspections_of(project.request(Request())))
    if correction and correction[0] not in [own.profile.get("id") for own in found.layouts]:
        refusal = found.unreadable.get(correction[1])
        is_refused = all(own.file != correction[1] for each in found.layouts for own in each.places)
        raise MainlobeError(refusal if refusal and is_refused else say("app.not-corrected"))
    return found


def remedies(run: Path, station: int, progress: Progress) -> list[dict[str, Any]]:
    findings = record.load(run)
    index = Partitioner(findings.lazy_inventory, findings.run.criteria)
    part, numbers, _ = subset_around(findings, [station], [], index)
    prepared = prepare(part.inventory, part.run.criteria)
    return remedies_for(pl.Series("station", numbers, pl.UInt32), part, prepared).to_dicts()


def check(folder: Path, given: Request, progress: Progress) -> tuple[Path | None, list[str]]:
    project = Project(folder)
    result = project.run(given, in_stages(progress))
    return result.folder, [*project.remarks, *result._notes]


def download(
    run: Path, kind: str, templates: Path | None, out: Path, progress: Progress
) -> list[Path]:
    """Write one of `DOWNLOADS` from a stored run. Several files come after a zip of them all."""
    findings = record.load(run)
    if kind == "pages":
        return pages.write_report(findings, [], out / "report.html")[0]
    if kind == "public":
        return write_public(findings, out / "public.html")
    own = templates if kind == "documents" else None
    written = Result(findings).write(out, **WRITTEN[kind], templates=own)
    return _with_zip(
        [path for path in written if path.name not in (SUMMARY, TRIAL_AS_PLAN)], out / f"{kind}.zip"
    )


def changes(run: Path, earlier: dict[str, Path], out: Path, progress: Progress) -> list[Path]:
    findings = record.load(run)
    found = {name: diff(record.load(old), findings) for name, old in earlier.items()}
    written = publish(out, comparisons.change_writers(found, ["xlsx"]), [])
    return _with_zip(written, out / "changes.zip")


def plan(lines: list[trials.Line], out: Path, progress: Progress) -> list[Path]:
    return publish(out, {"plan.csv": partial(write_csv, trials.as_table(lines).lazy())}, [])


def site_assessment(
    run: Path, station: int, templates: Path | None, out: Path, progress: Progress
) -> list[Path]:
    from mainlobe.report.word import documents  # Its libraries are slow to load.

    writers = documents.writers(record.load(run), templates, [station])
    return publish(out, {n: w for n, w in writers.items() if n.startswith("site")}, [])


def _with_zip(paths: list[Path], archive: Path) -> list[Path]:
    if len(paths) < 2:
        return paths
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for path in paths:
            package.write(path, path.name)
    return [archive, *paths]

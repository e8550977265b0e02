"""Find a project's runs, and store a new one, whole or not at all."""

import hashlib
import json
import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.changes import Difference
from mainlobe.errors import MainlobeError
from mainlobe.inventory.opening.formats import gis
from mainlobe.inventory.opening.sources import files_in
from mainlobe.inventory.structures.answers import AskedBefore
from mainlobe.project.contents import RELEASED_RUN, RUNS, Contents
from mainlobe.report.files import record
from mainlobe.request import OPTIONS, Request
from mainlobe.result import write_as_asked
from mainlobe.support.scratch import disk_errors
from mainlobe.support.written import sha256

# A run is written here, and gets its number by one renaming when it is whole.
UNFINISHED = f"{RUNS}/.unfinished"
# This copy of the previous period's last run serves if that period cannot be found.
PREVIOUS_COPY = f"{RUNS}/previous"


def every(project: Path) -> list[Path]:
    """Return the folders of a project's runs, the oldest first."""
    released = [
        (0, int(m[1]), p) for p in project.glob("run-*") if (m := RELEASED_RUN.fullmatch(p.name))
    ]
    numbered = [(1, int(path.name), path) for path in _numbered(project)]
    return [path for *_, path in sorted(released + numbered) if is_run(path)]


def _numbered(project: Path) -> list[Path]:
    return [path for path in project.glob(f"{RUNS}/*") if path.name.isdecimal()]


def is_run(path: Path) -> bool:
    return (path / record.MANIFEST).is_file() and (path / record.SUMMARY).is_file()


def own_options(run: Path) -> list[str]:
    """Return the options that could change verdicts, and held for this run only."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        return facts.own_options if (facts := record.in_project(run)) else []
    return []


def counted_among(runs: list[Path]) -> list[Path]:
    """Return the runs that were made with the project's own settings, or else all of them.

    A trial, or a run under other rules, closes no failure and is no basis for the next run.
    """
    return [run for run in runs if not own_options(run)] or runs


def last_whole(runs: list[Path]) -> tuple[Path, Findings] | None:
    """Open the last of these runs that is not damaged."""
    for run in reversed(runs):
        with suppress(MainlobeError, OSError, pl.exceptions.PolarsError):
            findings = record.load(run)
            # Stations that cannot be read would pass for withdrawn ones, and close their failures.
            findings.frames["stations"].collect()
            return run, findings
    return None


def of_previous_period(contents: Contents) -> list[Path]:
    """Return the runs that may stand for the previous period, the best last."""
    if not contents.previous:
        return []
    previous, copy = contents.at(contents.previous), contents.at(PREVIOUS_COPY)
    return [run for run in (copy, *counted_among(every(previous)), previous) if is_run(run)]


def copy_as_previous(run: Path, contents: Contents) -> None:
    target = contents.at(PREVIOUS_COPY)
    with disk_errors("cannot-change", contents.folder):
        shutil.copytree(run / record.FOLDER, target / record.FOLDER, dirs_exist_ok=True)
        shutil.copyfile(run / record.SUMMARY, target / record.SUMMARY)


def asked_in(earlier: list[Findings]) -> AskedBefore:
    """Gather what these runs asked, or had an answer to."""
    columns = [each.lazy_inventory.frames["column_questions"].collect() for each in earlier]
    listed = [each.frames["questions"] for each in earlier]
    listed += [
        each.frames["answered"].filter(pl.col("used") | pl.col("outdated"))
        for each in earlier
        if "answered" in each.frames
    ]
    ids = {name for table in listed for name in table.select("question_id").collect().to_series()}
    return AskedBefore(pl.concat([AskedBefore().columns, *columns]), tuple(sorted(ids)))


def edited_outputs(run: Path) -> Iterator[Path]:
    """Yield the workbooks, documents and tables that somebody has saved into a run's folder."""
    if (written := record.hashes(run)) is None:
        return
    with suppress(OSError):
        for path in sorted(run.rglob("[!.~]*")):
            name = path.relative_to(run).as_posix()
            is_table = path.suffix.lower() in (".xlsx", ".xls", ".ods", ".docx", ".csv")
            if is_table and sha256(path) != written.get(name):
                yield path


def state_of(contents: Contents) -> str:
    """Return a hash of the files and the settings that a run would have now."""

    def settings(request: Request) -> list[object]:
        names = [name for name in request.options() if not OPTIONS[name].is_of_writing]
        paths = [contents.located(*own) for own in request.paths() if own[0] in names]
        values = {name: getattr(request, name) for name in names if name != "lang"}
        return [values, [_hashes(path) for path in paths if isinstance(path, Path)]]

    files = [
        (
            each.path,
            each.role,
            each.operator,
            settings(each.settings),
            _hashes(contents.at(each.path)),
        )
        for each in contents.current
        if each.role != "templates"
    ]
    unlisted = list(map(contents.relative, contents.unlisted()))
    facts = json.dumps([settings(contents.settings), files, unlisted], default=str, sort_keys=True)
    return hashlib.sha256(facts.encode()).hexdigest()


def is_current(findings: Findings, contents: Contents) -> bool:
    """Return whether the files and the settings are as they were for a run."""
    facts = findings.run.project
    return facts is not None and facts.state == state_of(contents)


def _hashes(path: Path) -> list[str]:
    files = list(files_in(path)) if path.is_dir() else [path]
    files += [
        side for own in files for side in gis.side_files(own, own.suffix.lower()[1:]).values()
    ]
    return [
        _hash(own, own.stat().st_mtime_ns, own.stat().st_size) for own in files if own.is_file()
    ]


@lru_cache(maxsize=20_000)
def _hash(path: Path, changed_ns: int, size: int) -> str:
    """Hash a file again only once it has changed, as the app asks for each page."""
    with suppress(OSError):  # The run says which file cannot be read.
        return sha256(path)
    return ""


def store(
    findings: Findings, contents: Contents, request: Request, changes: dict[str, Difference]
) -> tuple[Path, list[Path]]:
    """Store a run, and return its folder and its files. The caller holds the lock on the runs."""
    draft = contents.at(UNFINISHED)
    shutil.rmtree(draft, ignore_errors=True)
    stored = replace(findings, run=replace(findings.run, stored_in=draft))
    written = write_as_asked(stored, draft, request, changes)
    number = max((int(path.name) for path in _numbered(contents.folder)), default=0) + 1
    with disk_errors("cannot-change", contents.folder):
        run = draft.rename(draft.with_name(f"{number:03}"))
    return run, [run / path.relative_to(draft) for path in written]

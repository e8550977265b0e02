"""Make a project of a folder that the app wrote before it had projects.

That app kept its settings only in memory, so they are taken from its one stored run.
"""

import re
from dataclasses import asdict, replace
from datetime import date, datetime
from functools import partial
from pathlib import Path

import polars as pl

from mainlobe.assess.findings import Findings, InProject
from mainlobe.inventory.opening.sources import files_in
from mainlobe.project import runs
from mainlobe.project.contents import INPUTS, PROFILES, TYPED_ANSWERS, Contents, Entry, is_shipped
from mainlobe.project.intake import Intake
from mainlobe.project.recognition import role_by_name
from mainlobe.report.files import record
from mainlobe.request import OPTIONS, TABLES, Request
from mainlobe.support.publish import replace_file
from mainlobe.support.written import sha256

NAME = re.compile(r"\d{4}-\d\d-\d\d-\d{4}-\w{8}")
# If a run's files are dated within this many seconds of the run, no copying has redated them.
SAME_TIME_S = 3600


def is_its_folder(folder: Path) -> bool:
    """Know such a folder by its name, or by the name that it had when its run was made."""
    if not (folder / INPUTS).is_dir():
        return False
    manifests = (
        path.read_text("utf-8", "replace") for path in folder.glob(f"run-*/{record.MANIFEST}")
    )
    was_called_so = re.compile(rf"{NAME.pattern}[/\\]+{INPUTS}[/\\]").search
    return bool(NAME.fullmatch(folder.resolve().name)) or any(map(was_called_so, manifests))


def contents_of(folder: Path) -> Contents:
    """Work out the settings and the roles with which the folder's last run was made."""
    run, findings = runs.last_whole(runs.every(folder)) or (None, None)
    contents = Contents(folder, _settings(findings) if findings else Request())
    in_use = [path for path in contents.settings.profile if not is_shipped("profile", path)]
    contents = contents.with_settings(profile=None)
    # One counter numbered the runs and the corrections.
    made = sorted(folder.glob(f"{PROFILES}/*.yaml"), key=_number)
    later = [contents.relative(path) for path in made if not run or _number(path) > _number(run)]
    retired = [name for name in map(contents.relative, made) if name not in (*in_use, *later)]
    entries = [Entry(name, "unused") for name in retired]
    entries += [Entry(str(path), "profile") for path in (*in_use[::-1], *later)]
    contents = replace(contents, entries=tuple(entries))
    for path in _files_or_folders(folder / INPUTS):
        if (name := contents.relative(path)) not in contents.by_path:
            role = _role(path, run, findings, contents) if run and findings else None
            received = date.fromtimestamp(path.stat().st_mtime)
            contents = contents.with_entry(
                Entry(name, role or role_by_name(path) or "files", None, received)
            )
    if (folder / TYPED_ANSWERS).is_file():
        contents = contents.with_entry(Entry(TYPED_ANSWERS, "answers"))
    if run and findings and not later and _has_same_files(contents, findings):
        facts = InProject(runs.state_of(contents), ["change"] * findings.is_trial, [])
        replace_file(run / record.IN_PROJECT, partial(record.write_json, asdict(facts)))
    return contents


def _files_or_folders(inputs: Path) -> list[Path]:
    return sorted({inputs / path.relative_to(inputs).parts[0] for path in files_in(inputs)})


def _number(path: Path) -> int:
    return int(digits) if (digits := path.stem.rpartition("-")[2]).isdecimal() else 0


def _settings(findings: Findings) -> Request:
    """Return the run's options. Its terrain and its patterns become the roles of their files."""
    options = {
        name: value
        for name, value in findings.run.options.items()
        if name in OPTIONS and name not in ("seed", "terrain", "patterns") and value
    }
    return Request.of(**options).with_paths(lambda _, path: path.replace("\\", "/"))


def _role(path: Path, run: Path, findings: Findings, contents: Contents) -> str | None:
    """Return what a file was used as in the run, or None if it was added afterwards."""
    facts, name = findings.run, contents.relative(path)

    def is_inside(stored: str | None) -> bool:
        return f"/{name}/" in (stored or "").replace("\\", "/") + "/"

    read = [each for each in facts.inputs if is_inside(each.path)]
    if read:
        return _role_of_tables(path, [each.file for each in read], findings, contents)
    by_name = role_by_name(path)
    if name in (facts.options["rules"], facts.options.get("terrain")):
        return by_name
    if any(is_inside(each.path) for each in facts.side_files):
        answered = findings.tables.get("answered", pl.DataFrame({"file": [""]}))["file"]
        is_reply = any(each.file in answered for each in facts.side_files if is_inside(each.path))
        return "answers" if is_reply or not facts.options.get("patterns") else "patterns"
    if by_name in ("rules", "patterns", "templates") or path.name in findings.unchecked_files:
        return by_name or "files"
    made = datetime.fromisoformat(facts.created).timestamp()
    has_true_times = abs((run / record.MANIFEST).stat().st_mtime - made) < SAME_TIME_S
    if has_true_times and path.stat().st_mtime > (run / record.MANIFEST).stat().st_mtime:
        return None
    is_letterhead = path.suffix.lower() == ".docx" and not _kinds(path, contents)
    return "templates" if is_letterhead else "unused"


def _role_of_tables(path: Path, files: list[str], findings: Findings, contents: Contents) -> str:
    """Return the first role with which a file is read as the run read it."""
    kinds = {t.kind for each in findings.run.inputs if each.file in files for t in each.tables}
    points = findings.lazy_inventory.frames["points"].filter(pl.col("source_file").is_in(files))
    is_whole = pl.col("outline").is_not_null() | pl.col("top_is_open")
    is_whole |= pl.col("top_height_m").is_not_null() & pl.col("height_m").eq_missing(
        pl.col("top_height_m")
    )
    if kinds == {"points"} and points.select(is_whole.all()).collect().item():
        return "buildings"
    if path.is_dir() or not kinds <= {"points", "measurements"} or _kinds(path, contents) == kinds:
        return "files"
    return "measurements" if "measurements" in kinds else "points"


def _kinds(path: Path, contents: Contents) -> frozenset[str]:
    return Intake(contents).survey(path, Request(), None).kinds


def _has_same_files(contents: Contents, findings: Findings) -> bool:
    """Return whether the run had every table and every answer that the folder has now."""
    run = findings.run
    known = {each.sha256 for each in (*run.inputs, *run.side_files)}
    paths = [contents.at(each.path) for each in contents.given_as(*TABLES, "answers")]
    files = [own for path in paths for own in (files_in(path) if path.is_dir() else [path])]
    now = {
        sha256(own)
        for own in files
        if role_by_name(own) is None and own.name not in findings.unchecked_files
    }
    return now <= known and {each.sha256 for each in run.inputs} <= now

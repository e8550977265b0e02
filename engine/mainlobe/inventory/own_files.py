"""Know a file that Mainlobe wrote, wherever it lies, and read nothing of it but its answers.

Its figures are calculated. Read as a filing, they would count twice, or pass for measurements.
"""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory.forms.row_kinds import has_hint
from mainlobe.inventory.opening.files import Document
from mainlobe.inventory.opening.sources import Input, printable, settings_kind
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.questions.answer_files import answers_on
from mainlobe.inventory.structures.inventory import InputRecord
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.tables import discover
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.inventory.vocabulary.profile import load_profile
from mainlobe.support.messages import error, in_every_language, say, section

START_BYTES, TITLE_ROWS = 2_000, 3


def is_passed_over(each: Input, log: Log) -> bool:
    """Return whether an input is not to be opened as a table, and if so, log why."""
    if each.path is None:
        return False
    whole_file, kind = Sheet(each.name, None, pl.DataFrame()), settings_kind(each.path)
    if kind == "project":
        raise error("project-inside", folder=Path(str(each.source)).parent)
    if each.replaced_by:
        log.note(whole_file, "info", "replaced-file", name=each.replaced_by)
    elif kind == "rules":
        log.note(whole_file, "info", "rule-set-file")
    elif kind == "profile":
        _note_profile(each.path, whole_file, log)
    elif starts_as_our_own(each.path):
        log.note(whole_file, "info", "own-file", count=0)
    elif each.is_paperwork:
        log.note(whole_file, "info", "not-a-table")
    else:
        return False
    return True


def _note_profile(path: Path, whole_file: Sheet, log: Log) -> None:
    try:
        load_profile(path)
    except MainlobeError as cause:
        log.note(whole_file, "warning", "faulty-profile", cause=str(cause).split("\n")[0])
    else:
        log.note(whole_file, "info", "profile-file")


def starts_as_our_own(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as handle:
        start = handle.read(START_BYTES).decode(errors="replace")
        return any(re.search(pattern, start) for pattern in data("own_files")["starts"])
    return False


def without_replies(
    each: Input, document: Document, options: ReadOptions, log: Log
) -> Document | None:
    """Put a document's answers into the log, and return what is left to read of it, if anything.

    A filing may have questions pasted into it, as a sheet or as columns, and then both are read.
    """
    if document.path is None:
        return document
    is_report = _is_report(document)
    is_ours = is_report or _is_for_scripts(document, each.kind)
    answers = {id(own): found for own in document.sheets if (found := answers_on(own)) is not None}
    if not (is_ours or answers):
        return document
    if answers and document.more is not None:
        raise error("too-many-answers", file=document.name)
    record = InputRecord(document.name, printable(document.path), document.sha256, [])
    log.replies.append((record, list(answers.values())))
    rest = [own for own in document.sheets if id(own) not in answers or _is_filing(own, options)]
    if not is_ours and any(sheet.letters for sheet in rest):
        return replace(document, sheets=rest)
    count = sum(table.height for table in answers.values())
    log.note(Sheet(each.name, None, pl.DataFrame()), "info", "own-file", count=count)
    for sheet in (own for own in rest if is_report and _was_added(own, bool(answers))):
        log.note(sheet, "warning", "added-sheet")
        log.gaps.append(say("gap.unread-sheet", sheet=sheet.label))
    return None


def _is_report(document: Document) -> bool:
    """Return whether this is one of our workbooks or Word documents."""
    known = data("own_files")
    titles = [
        text
        for sheet in document.sheets
        for letter in sheet.letters[:1]
        for text in sheet.cells[letter].head(TITLE_ROWS).drop_nulls()
    ]
    paragraphs = {text for sheet in document.sheets for text in sheet.paragraphs or ()}
    return (
        document.is_marked
        or any(re.search(pattern, title) for pattern in known["subtitles"] for title in titles)
        or not paragraphs.isdisjoint(known["sentences"])
    )


def _is_for_scripts(document: Document, given_as: str) -> bool:
    """Return whether this is one of our plain tables or maps.

    A script may give a run's points to the next run, and says so by `--points` or `--buildings`.
    """
    if given_as in ("points", "buildings"):
        return False
    headers = [
        set(sheet.cells.row(0)) if sheet.cells.height else set() for sheet in document.sheets
    ]
    known = data("own_files")["columns"]
    return bool(headers) and all(any(map(own.issuperset, known)) for own in headers)


def _is_filing(sheet: Sheet, options: ReadOptions) -> bool:
    tables = discover.find(sheet, options, "", Log())
    return any(not discover.missing_columns(table, options) for table in tables)


def _was_added(sheet: Sheet, is_reply: bool) -> bool:
    """Return whether somebody has added this table to our workbook, or readings to our letter."""
    if len(sheet.letters) < 3 or sheet.cells.height < 2:
        return False
    if sheet.paragraphs is None:
        ours = (*_titles("sheet"), *data("own_files")["former_sheets"])
        return sheet.name is not None and not sheet.name.startswith(ours)
    rows = [list(filter(None, row[1:])) for row in sheet.cells.iter_rows()]
    is_ours = {*_titles("short"), *_titles("column")}.issuperset(rows[0][:1])
    return is_reply and not is_ours and has_hint([text for row in rows for text in row])


def _titles(kind: str) -> tuple[str, ...]:
    return tuple(title for key in section(kind) for title in in_every_language(f"{kind}.{key}"))

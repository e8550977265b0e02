"""Find what a file is, and whose, before it is listed in a project."""

import zipfile
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory import documents, own_files
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.idle_options import EVERY_OPTION
from mainlobe.inventory.opening.patterns.files import is_library
from mainlobe.inventory.opening.sources import Input, files_in, settings_kind
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.rows import selection
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.vocabulary.fields import READING_FIELDS, data
from mainlobe.inventory.vocabulary.text import operator_keys
from mainlobe.support.sentences import message_of, separated

WORD_TEMPLATES = ("summary.docx", "letter.docx", "site.docx", "enquiry.docx", "letterhead.docx")


@dataclass(frozen=True)
class Survey:
    role: str = "files"
    kinds: frozenset[str] = frozenset()  # `stations`, `points`, `measurements` or `plan`.
    operator: str | None = None  # Every antenna row names this one.
    lacks_operator: bool = False  # Some antenna row names none.
    answers: int = 0
    fault: str = ""  # Why the file cannot be read, if it cannot.


def role_by_name(path: Path) -> str | None:
    """Return the role of a file or a folder that is known without reading tables."""
    if path.is_dir():
        roles = {role_by_name(own) for own in files_in(path)} - {"unused"}
        return roles.pop() if roles in ({"patterns"}, {"templates"}) else None
    ending, words = path.suffix.lower()[1:], data("words")
    if (kind := settings_kind(path)) in ("rules", "profile"):
        return kind
    if ending in ("tif", "tiff"):
        return "terrain"
    if ending in set(words["patterns"]) & set(words["paperwork"]):
        return "patterns"
    if ending == "txt" and is_library(path):
        return "patterns"
    if _is_template(path):
        return "templates"
    return "unused" if ending in words["paperwork"] or own_files.starts_as_our_own(path) else None


def _is_template(path: Path) -> bool:
    """Return whether this is one of the Word templates that `mainlobe template` writes."""
    if path.name.lower() in WORD_TEMPLATES:
        with (
            suppress(OSError, KeyError, zipfile.BadZipFile),
            zipfile.ZipFile(path) as package,
            package.open("word/document.xml") as text,
        ):
            return path.name.lower() == WORD_TEMPLATES[-1] or b"{{" in text.read(2**22)
    return False


def survey(path: Path, options: ReadOptions, given_as: str = "") -> Survey:
    """Look into a file. One that cannot be read counts as a filing, so that a run says so."""
    if role := role_by_name(path):
        return Survey(role)
    if path.is_dir():
        return Survey()
    log, kinds, names = Log(), set(), [pl.Series(dtype=pl.String)]
    each, options = Input(path, path.name, given_as, True), replace(options, standing=EVERY_OPTION)
    with suppress(MainlobeError):
        for _, tables in documents.with_tables([each], options, log):
            for table in tables:
                is_read = table.forms or table.has(*READING_FIELDS)
                kinds.add("measurements" if is_read else "plan" if table.is_plan else table.kind)
                names += (
                    [_operators(table)] if table.kind == "stations" and not table.is_plan else []
                )
    answers = sum(table.height for _, own in log.replies for table in own)
    if log.replies and not (kinds or log.gaps):
        return Survey(
            "answers" if any(own for _, own in log.replies) else "unused", answers=answers
        )
    named = pl.concat(names)
    is_sole = not named.has_nulls() and operator_keys(named).n_unique() == 1
    operator = str(named.min()) if is_sole else None
    unread = [] if kinds else log.report().filter(code="unreadable-file").to_dicts()
    fault = separated(map(message_of, unread), "\n")
    return Survey("files", frozenset(kinds), operator, named.has_nulls(), answers, fault)


def _operators(table: Table) -> pl.Series:
    table = replace(table, index=0)
    cells = Cells(table, Log([table]))
    selection.drop_notes(cells)
    selection.drop_filtered(cells)
    return cells.text("operator").unique()

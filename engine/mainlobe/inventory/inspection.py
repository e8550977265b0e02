"""Find how a file is understood, sheet by sheet and column by column, without assessing it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import polars as pl

from mainlobe.frames.reading import NamedBands
from mainlobe.frames.results import Problems
from mainlobe.inventory import documents
from mainlobe.inventory.cells.band_names import known_bands
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.collector import read_plan, read_table
from mainlobe.inventory.forms import bundles
from mainlobe.inventory.forms.finder import find_forms
from mainlobe.inventory.opening.files import Document, Source
from mainlobe.inventory.opening.sources import Input, list_inputs
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.plans.lines import without_idle_blanks
from mainlobe.inventory.rows.positions import read_position
from mainlobe.inventory.rows.readings import read_readings
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables import discover, layout
from mainlobe.inventory.tables.advice import Suggestion, suggestions
from mainlobe.inventory.vocabulary.fields import READING_FIELDS
from mainlobe.support.messages import say

Middle = tuple[float, float]  # A latitude and a longitude.


@dataclass(frozen=True)
class Inspection:
    sheet: Sheet
    table: Table | None  # It has no `kind` if its header row is only a guess.
    missing: list[str]
    near: dict[str, Suggestion]  # For each unread column, the field that it may have meant.
    is_list: bool = False  # It only lists stations, which are then judged by their readings.
    middle: Middle | None = None  # The median of its positions, if it gives any on the Earth.


def inspect(
    given: Mapping[str, Sequence[Source]], of_all: ReadOptions
) -> tuple[list[Inspection], Problems]:
    """Describe each table, and each sheet with no table. Also return the problems of reading.

    `given` lists the sources by the kind of table that the user says they hold. "" is any kind.
    """
    log, bands, found = Log(), known_bands(of_all.bands), []
    inputs = list_inputs(given, of_all.home)
    of_all = of_all.naming(inputs)
    for each, document, joined in documents.opened(inputs, of_all, log):
        with documents.left_out_if_in_folder(each, log):
            found += _of_document(each, document, joined, of_all.of(each.name), bands, log)
    if any(each.table and each.table.has(*READING_FIELDS) for each in found):
        found = [
            replace(each, missing=[], is_list=True)
            if each.table
            and each.missing
            and discover.is_a_list(each.table, of_all.of(each.sheet.file))
            else each
            for each in found
        ]
    problems = log.report()
    # The description of each table already shows which of its columns are not read.
    return found, problems.filter(problems["code"] != "unread-columns")


def _of_document(
    each: Input,
    document: Document,
    joined: list[Table],
    options: ReadOptions,
    bands: NamedBands,
    log: Log,
) -> list[Inspection]:
    tables, middle = list(joined), None
    forms, rest = find_forms(document, options)
    log.register(members := bundles.tables_of(forms, options))
    for bundle in bundles.bundled(members, options):
        middle = _read(Cells(bundle.table, bundle.log), options, bands) or middle
        bundle.hand_back(log)
    found = [Inspection(table.sheet, table, [], {}, middle=middle) for table in members]
    for sheet in (sheet for sheet in rest if sheet.letters or sheet.paragraphs is None):
        tables += (own := discover.find(sheet, options, each.kind, log))
        if not own:
            found.append(_passed_over(sheet, options))
    log.register(tables)
    for table in tables:
        missing, near = discover.missing_columns(table, options), suggestions(table, set())
        middle = None if missing else _read(Cells(table, log), options, bands)
        if missing and table.crs:
            middle = _middle_of(read_position(Cells(table, Log(log.tables)), options.answers))
        found.append(Inspection(table.sheet, table, missing, near, middle=middle))
    return found


def _read(cells: Cells, options: ReadOptions, bands: NamedBands) -> Middle | None:
    """Log the problems of a table's rows, and return the middle of their positions."""
    if cells.table.is_plan:
        own = Cells(cells.table, Log(cells.log.tables))
        _, lines = read_plan(own, options, bands)
        cells.log.entries += without_idle_blanks(own.log, lines).entries
        return None
    rows = read_table(cells, options, bands)
    read_readings(cells, bands, options)
    return _middle_of(rows)


def _middle_of(rows: pl.DataFrame) -> Middle | None:
    latitude, longitude = rows.select(pl.col("latitude", "longitude").median()).row(0)
    return None if latitude is None or longitude is None else (latitude, longitude)


def _passed_over(sheet: Sheet, options: ReadOptions) -> Inspection:
    if options.skips(sheet.name):
        return Inspection(sheet, None, [say("problem.skipped-sheet")], {})
    guess = None if sheet.hidden else layout.guess_table(sheet)
    why = say("inspect.hidden" if sheet.hidden else "inspect.no-table")
    return Inspection(sheet, guess, [why], suggestions(guess, set()) if guess else {})

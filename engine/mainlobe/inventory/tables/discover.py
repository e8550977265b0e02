"""Find the tables of an input, and what each of them lacks."""

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory.opening.files import Document
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables import advice, layout, mapping, position_cells, reading_columns
from mainlobe.inventory.tables.assume_option import supplied_fields
from mainlobe.inventory.vocabulary import headers, profile
from mainlobe.inventory.vocabulary.fields import (
    FREQUENCY_FIELDS,
    POWER_FIELDS,
    READING_FIELDS,
    data,
    squash,
)
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.inventory.vocabulary.text import FIGURE, is_blank
from mainlobe.support.messages import error, say
from mainlobe.support.sentences import joined, separated


def usable_tables(
    document: Document, options: ReadOptions, given_as: str, log: Log, has_forms: bool = False
) -> list[Table]:
    """Return the document's tables. It is an error if it has none, or if one lacks a column.

    `has_forms` says that forms were taken out of it, so that it need hold nothing else.
    """
    own = Log()
    tables = [t for sheet in document.sheets for t in find(sheet, options, given_as, own)]
    # A template's sheet that nobody has filled in need not have every column.
    if any(table.body.height for table in tables):
        tables = [t for t in tables if t.body.height or not missing_columns(t, options)]
    if not (tables or has_forms) and not all(
        options.skips(sheet.name) for sheet in document.sheets
    ):
        raise error("no-table", file=document.name, detail=_what_was_seen(document))
    copies = {id(table): _readings_in(table, options, own) for table in tables}
    tables = [each for table in tables for each in (table, *copies[id(table)])]
    has_readings = has_forms or any(table.has(*READING_FIELDS) for table in tables)
    may_skip = len(document.sheets) > 1 or has_forms
    for table in tables:
        if is_a_list(table, options) or copies.get(id(table)):
            table.refusal = _refusal(table, options, may_skip)
        if table.refusal and table.has("azimuth", "downtilt") and table.sheet.paragraphs is None:
            own.note(table.sheet, "warning", "only-a-list", cell=(None, table.header_row))
    if any(missing_columns(table, options) for table in tables if not table.refusal):
        refuse_incomplete(tables, options, may_skip)
    if given_as == "measurements" and not has_readings:
        raise error("missing-columns", file=document.name, detail=say("needs.reading"))
    if given_as == "plan" and not any(table.is_plan for table in tables):
        raise error("missing-columns", file=document.name, detail=say("needs.change"))
    log.entries += own.entries
    log.gaps += own.gaps
    return tables


def refuse_incomplete(tables: list[Table], options: ReadOptions, may_skip: bool) -> None:
    """Stop with a message for each table that lacks a column, so that one run names them all."""
    if refusals := list(filter(None, (_refusal(table, options, may_skip) for table in tables))):
        raise MainlobeError(separated(dict.fromkeys(refusals), "\n"))


def _refusal(table: Table, options: ReadOptions, may_skip: bool) -> str | None:
    if not (lacking := missing_columns(table, options)):
        return None
    text = say("error.missing-columns", file=table.sheet.label, detail=separated(lacking, "\n"))
    return joined(text, say("needs.skip", name=table.sheet.name) if may_skip else "")


def is_a_list(table: Table, options: ReadOptions) -> bool:
    """Return whether a table only lists stations, as a register or a report's first page does."""
    if table.kind != "stations" or table.is_plan or not table.has("station_id"):
        return False
    if table.profile and table.has(*POWER_FIELDS, "gain"):
        return False
    if table.sheet.paragraphs is not None:
        return True
    words = data("open_values")["unread_columns"]["stations"]
    headings = [table.header(letter) for letter in table.labels]
    about_power = [*words["power"], *words["gain"], *words["eirp"], *words["erp"]]
    supplied = supplied_fields(table, options.assume) & {*POWER_FIELDS, "gain"}
    return not (supplied or any(has_word(header, about_power) for header in headings))


def _readings_in(table: Table, options: ReadOptions, log: Log) -> list[Table]:
    """Return a table of the readings that stand in a table of stations, if there are any."""
    unread = {name: table.labels[name] for name in table.unread_letters}
    letters = reading_columns.letters_in(tuple(unread.items())) if table.kind == "stations" else ()
    letters = tuple(n for n in letters if table.body[n].str.contains(FIGURE).any())
    if not letters or reading_columns.is_our_own(table.labels):
        return []
    words = data("readings")["headers"]["measured"]
    if not any(has_word(header, words) for header in map(table.header, unread)):
        cell, header = (letters[0], table.header_row), table.header(letters[0])
        log.note(table.sheet, "warning", "maybe-readings", cell=cell, value=header, column=header)
        return []
    named = [c.letter for c in table.sources("station_id", "name", "operator", "registration")]
    labels = {n: own for n, own in table.labels.items() if n in unread or n in named}
    body = table.body.select("source_row", *(n for n in table.letters if n in labels))
    copy = Table(table.sheet, table.header_row, labels, body, table.first_header_row, kind="points")
    mapping.map_columns(copy, options, "points")
    # A row with no reading is only an antenna.
    copy.body = copy.body.filter(pl.any_horizontal(~is_blank(pl.col(n)) for n in letters))
    table.read_letters |= copy.read_letters
    return [copy]


def find(sheet: Sheet, options: ReadOptions, given_as: str, log: Log) -> list[Table]:
    """Return the sheet's tables of the kinds that Mainlobe reads, and log what is passed over."""
    if options.skips(sheet.name):
        log.note(sheet, "info", "skipped-sheet", value=sheet.name)
        return []
    profiles = (*options.profiles, *profile.shipped().values())
    found = layout.find_tables(sheet, {squash(header) for p in profiles for header in p.needs})
    for table in found if not sheet.hidden else []:
        table.is_buildings = given_as == "buildings"
        is_of_points = given_as in ("measurements", "buildings")
        mapping.map_columns(table, options, "points" if is_of_points else given_as)
    tables = [table for table in found if table.kind]
    if not tables:
        _pass_over(sheet, any(table.body.height for table in found), log)
        return []
    above = sheet.cells.filter(pl.col("source_row") < found[0].first_header_row)
    unread = [above, *(table.body for table in found if not table.kind)]
    for row in (row for cells in unread for row in _rows_of_figures(cells).head(1)):
        log.note(sheet, "warning", "unread-rows", cell=(None, row))
        log.gaps.append(say("gap.unread-rows", sheet=sheet.label, row=row))
    if sheet.hidden_rows:
        log.note(sheet, "info", "hidden-rows", count=sheet.hidden_rows)
    return tables


def _pass_over(sheet: Sheet, has_tables: bool, log: Log) -> None:
    is_notes = squash(sheet.name or "") in data("words")["notes"]
    tabular = has_tables or _looks_like_a_table(sheet, is_notes)
    if tabular or (sheet.letters and not is_notes):
        code = "hidden-sheet" if sheet.hidden else "unread-table" if tabular else "unread-sheet"
        log.note(sheet, "warning" if tabular else "info", code, name=sheet.name)
    if tabular:
        log.gaps.append(say("gap.unread-sheet", sheet=sheet.label))


def _looks_like_a_table(sheet: Sheet, is_notes: bool) -> bool:
    """Return whether a sheet has a row of figures, or a row with a figure under a row of words."""
    if not sheet.letters:
        return False
    cells = [pl.col(name) for name in sheet.letters]
    wide = sheet.cells.filter(pl.sum_horizontal(cell.is_not_null() for cell in cells) >= 3)
    has_figure = pl.any_horizontal(cell.str.contains(r"^\s*[-约]?\d|^#") for cell in cells)
    under_words = wide[1:].filter(has_figure).height > 0 and not is_notes
    of_readings = pl.any_horizontal(
        c.str.contains(f"(?i){data('readings')['hint']}") for c in cells
    )
    has_readings = not is_notes and sheet.cells.filter(of_readings, has_figure).height > 0
    return under_words or has_readings or len(_rows_of_figures(sheet.cells)) > 0


def _rows_of_figures(cells: pl.DataFrame) -> pl.Series:
    """Return the rows with three figures or more, other than a row that numbers the columns."""
    letters = cells.columns[1:]
    if cells.is_empty() or not letters:
        return cells["source_row"].clear()
    figures = pl.sum_horizontal(
        pl.col(name).str.contains(r"^\s*-?\d[\d.,]*\s*$") for name in letters
    )
    return cells.filter(figures >= 3, ~layout.numbers_the_columns(letters))["source_row"]


def missing_columns(table: Table, options: ReadOptions) -> list[str]:
    """Return a sentence for each column that the table needs and that nothing supplies."""
    have = {column.field for column in table.columns} | supplied_fields(table, options.assume)
    if table.kind == "points":
        forms = ({"latitude", "longitude"}, {"x", "y"}, {"station_id", "distance"}, {"footprint"})
        needs = {"place": bool(have & set(READING_FIELDS)) or any(form <= have for form in forms)}
    elif table.is_plan:
        needs = {"station_id": "station_id" in have}
    elif table.kind == "calibration":
        needs = {"calibration": {"reference", "indicated"} <= have}
    else:
        needs = {
            "station_id": "station_id" in have,
            "frequency": bool(have & set(FREQUENCY_FIELDS)),
            "power": bool(have & set(POWER_FIELDS)),
            "gain": bool(have & {"gain", "eirp", "erp", "pattern_file", "antenna_model"}),
        }
    lacking = [say(f"needs.{name}") for name, met in needs.items() if not met]
    if not lacking:
        return []
    if "power" in needs and _names_readings_in_a_row(table):
        return [say("needs.rows-of-readings")]
    if not needs.get("gain", True) and (power := table.filed_source("power")):
        eirp, erp = (advice.Suggestion(name, power.unit).header for name in ("eirp", "erp"))
        # The advice to assume a gain comes second, as it would count a radiated power's twice.
        lacking.insert(-1, say("needs.radiated", column=power.header, eirp=eirp, erp=erp))
    if "place" in needs and (letter := position_cells.find(table)):
        lacking.append(say("needs.split", column=table.header(letter)))
    for letter in table.unread_letters:
        if (trap := headers.trap(table.header(letter))) and table.body[letter].count():
            lacking.append(say(f"problem.{trap}", column=table.header(letter)))
    for letter, near in advice.suggestions(table, have).items():
        lacking.append(
            say("needs.near", column=table.header(letter), name=near.header, holds=near.holds)
        )
    # So much is missing that this may be one of a register's several tables.
    is_partial = table.kind == "stations" and list(needs.values()).count(False) > 1
    return [*lacking, say("needs.join")] if is_partial else lacking


def _names_readings_in_a_row(table: Table) -> bool:
    """Return whether a reading's header starts a row, in a table with no figure of an antenna."""
    if table.has(*POWER_FIELDS, "gain", "azimuth", "downtilt") or not table.sheet.letters:
        return False
    starts = table.sheet.cells[table.sheet.letters[0]].drop_nulls().head(layout.TOP_ROWS)
    return any(reading_columns.letters_in((("A", (text,)),)) for text in starts)


def _what_was_seen(document: Document) -> str:
    for sheet in document.sheets:
        for row in sheet.cells.head(20).drop("source_row").iter_rows():
            if texts := [" ".join(text.split())[:30] for text in row if text]:
                return say("needs.seen", cells=", ".join(texts[:8]))
    return ""

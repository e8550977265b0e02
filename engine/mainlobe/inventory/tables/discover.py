"""Find the tables of an input, and what each of them lacks."""

import polars as pl

from mainlobe.inventory.opening.files import Document
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables import layout, mapping
from mainlobe.inventory.tables.assume_option import supplied_fields
from mainlobe.inventory.vocabulary import headers, profile
from mainlobe.inventory.vocabulary.fields import (
    FREQUENCY_FIELDS,
    POWER_FIELDS,
    READING_FIELDS,
    data,
    fields,
    squash,
)
from mainlobe.support.messages import error, say


def usable_tables(document: Document, options: ReadOptions, given_as: str, log: Log) -> list[Table]:
    """Return the document's tables. It is an error if it has none, or if one lacks a column."""
    own = Log()
    tables = [t for sheet in document.sheets for t in find(sheet, options, given_as, own)]
    if not tables:
        raise error("no-table", file=document.name, detail=_what_was_seen(document))
    for table in tables:
        if lacking := missing_columns(table, options):
            raise error("missing-columns", file=table.sheet.label, detail=" ".join(lacking))
    if given_as == "measurements" and not any(table.has(*READING_FIELDS) for table in tables):
        raise error("missing-columns", file=document.name, detail=say("needs.reading"))
    log.entries += own.entries
    log.gaps += own.gaps
    return tables


def find(sheet: Sheet, options: ReadOptions, given_as: str, log: Log) -> list[Table]:
    """Return the sheet's tables of the kinds that Mainlobe reads, and log what is passed over."""
    profiles = (*options.profiles, *profile.shipped().values())
    tables = layout.find_tables(sheet, {squash(header) for p in profiles for header in p.needs})
    for table in tables:
        mapping.map_columns(table, options, given_as.replace("measurements", "points"))
    tables = [table for table in tables if table.kind]
    if sheet.hidden or not tables:
        _pass_over(sheet, any(table.body.height for table in tables), log)
        return []
    if sheet.hidden_rows:
        log.note(sheet, "info", "hidden-rows", count=sheet.hidden_rows)
    return tables


def _pass_over(sheet: Sheet, has_tables: bool, log: Log) -> None:
    figures = [pl.col(name).str.contains(r"^\s*-?\d[\d.,]*\s*$") for name in sheet.letters]
    tabular = has_tables or bool(
        figures and sheet.cells.filter(pl.sum_horizontal(figures) >= 3).height
    )
    if tabular or (figures and squash(sheet.name or "") not in data("words")["notes"]):
        code = "hidden-sheet" if sheet.hidden else "unread-table" if tabular else "unread-sheet"
        log.note(sheet, "warning" if tabular else "info", code)
    if tabular:
        log.gaps.append(say("gap.unread-sheet", sheet=sheet.label))


def missing_columns(table: Table, options: ReadOptions) -> list[str]:
    """Return a sentence for each column that the table needs and that nothing supplies."""
    have = {column.field for column in table.columns} | supplied_fields(table, options.assume)
    if table.kind == "points":
        forms = ({"latitude", "longitude"}, {"x", "y"}, {"station_id", "distance"}, {"footprint"})
        refers = "point_id" in have and bool(have & set(READING_FIELDS))
        needs = {"place": refers or any(form <= have for form in forms)}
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
    if lacking:
        absent = {name for name in fields() if name not in have}
        for letter in (name for name in table.labels if name not in table.read_letters):
            if near := headers.resembles(table.header(letter), table.kind, absent):
                lacking.append(
                    say("needs.near", column=table.header(letter), name=fields()[near].column)
                )
    return lacking


def _what_was_seen(document: Document) -> str:
    for sheet in document.sheets:
        for row in sheet.cells.head(20).drop("source_row").iter_rows():
            if texts := [" ".join(text.split())[:30] for text in row if text]:
                return say("needs.seen", cells=", ".join(texts[:8]))
    return ""

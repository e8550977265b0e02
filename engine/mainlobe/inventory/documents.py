"""Open the inputs one after another, and find the tables of each."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory import idle_options, joins, own_files, tiles
from mainlobe.inventory.forms import bundles
from mainlobe.inventory.forms.finder import find_forms, names_no_station, quotes_limits
from mainlobe.inventory.forms.row_kinds import has_hint
from mainlobe.inventory.opening.files import Document, open_source
from mainlobe.inventory.opening.sources import Input
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables import discover
from mainlobe.inventory.vocabulary.fields import READING_FIELDS
from mainlobe.support.messages import error, say


def with_tables(
    inputs: list[Input], options: ReadOptions, log: Log
) -> Iterator[tuple[Document, Iterator[Table]]]:
    """Yield each input that can be read, with its tables. A large file's come a part at a time."""
    sheets: list[str | None] = []
    lists: list[tuple[Input, Table]] = []
    has_readings = False
    for each, document, joined in opened(inputs, options, log):
        sheets += [sheet.name for sheet in document.sheets]
        tables, own = None, options.of(each.name)
        with left_out_if_in_folder(each, log):
            tables = _tables(each, document, own, log) if document.sheets else []
        lists += [(each, table) for table in tables or [] if table.refusal]
        has_readings |= any(table.forms or table.has(*READING_FIELDS) for table in tables or [])
        if tables is not None or joined:
            yield (
                document,
                _with_later_parts(document, [*joined, *(tables or [])], each.kind, own, log),
            )
    for each, table in [] if has_readings else lists:
        with left_out_if_in_folder(each, log):
            raise MainlobeError(table.refusal)
    idle_options.check_sheets(sheets, options, log)


def _tables(each: Input, document: Document, options: ReadOptions, log: Log) -> list[Table] | None:
    """Return a document's tables in their order, or None if it is a letter."""
    forms, rest = find_forms(document, options)
    quoted = [form for form in forms if quotes_limits(form)]
    for form in quoted:
        log.note(form.sheet, "info", "limit-table", cell=(None, form.header_row))
    forms = [form for form in forms if not any(form is own for own in quoted)]
    for form in filter(names_no_station, forms):
        log.note(form.sheet, "warning", "no-station", cell=(None, form.header_row))
    last = document.sheets[-1]
    if last.paragraphs is not None:
        rest = [sheet for sheet in rest if sheet.letters]
        if not forms and not any(discover.find(sheet, options, "", Log()) for sheet in rest):
            _pass_over_text(each, document, log)
            return None
    if last.unseen == "embedded":
        log.note(last, "warning", "embedded-workbook")
        log.gaps.append(say("gap.embedded-workbook", file=document.name))
    others = discover.usable_tables(
        replace(document, sheets=rest), options, each.kind, log, bool(forms)
    )
    order = {sheet.name: place for place, sheet in enumerate(document.sheets)}
    tables = [*bundles.tables_of(forms, options), *others]
    return sorted(tables, key=lambda table: (order[table.sheet.name], table.header_row))


def _pass_over_text(each: Input, document: Document, log: Log) -> None:
    """Note a Word document with no usable table. One that may hold readings is refused."""
    texts = [text for sheet in document.sheets for text in sheet.paragraphs or ()]
    texts += [
        text or "" for sheet in document.sheets for row in sheet.cells.rows() for text in row[1:]
    ]
    if not each.in_folder or has_hint(texts) or document.sheets[-1].unseen:
        raise error("no-word-table", file=document.name)
    log.note(Sheet(each.name, None, pl.DataFrame()), "info", "not-a-table")


def opened(
    inputs: list[Input], options: ReadOptions, log: Log
) -> Iterator[tuple[Input, Document, list[Table]]]:
    """Yield each input as a document. Sheets that a profile joins come as tables instead."""
    documents = _documents(inputs, options, log)
    profiles = {name: own for name, own in options.every_profile.items() if own.join}
    if not profiles:
        yield from ((each, document, []) for each, document in documents)
        return
    listed = list(documents)
    every = [document for _, document in listed]
    joined = [
        joins.join(own, every, options, log)
        for name, own in profiles.items()
        if joins.has_tables(own, every) or options.standing.isdisjoint(("profile", name))
    ]
    for each, document in listed:
        yield each, document, [table for own, table in joined if own is document]


def _documents(
    inputs: list[Input], options: ReadOptions, log: Log
) -> Iterator[tuple[Input, Document]]:
    for each in inputs:
        document, own = None, options.of(each.name)
        if own_files.is_passed_over(each, log):
            continue
        with left_out_if_in_folder(each, log):
            document = own_files.without_replies(
                each, open_source(each.source, each.name, own.encoding), own, log
            )
        if document:
            for sheet in (sheet for sheet in document.sheets if sheet.struck):
                if not (sheet.hidden or own.skips(sheet.name)):
                    count, cell = len(sheet.struck), sheet.struck[0]
                    log.note(sheet, "warning", "struck-out", cell=cell, count=count)
            yield each, tiles.with_one_drawing(document, own, log)


@contextmanager
def left_out_if_in_folder(each: Input, log: Log) -> Iterator[None]:
    """Log an unreadable file in a folder and go on. A file that the user named must be readable."""
    try:
        yield
    except MainlobeError as cause:
        if not each.in_folder:
            raise
        log.note(Sheet(each.name, None, pl.DataFrame()), "error", "unreadable-file", cause=cause)
        log.gaps.append(say("gap.unreadable-file", cause=cause, file=each.name))


def _with_later_parts(
    document: Document, tables: list[Table], given_as: str, options: ReadOptions, log: Log
) -> Iterator[Table]:
    """Yield the tables, and then those of each later part of a large file under its header."""
    while tables:
        if document.more is None:
            yield from tables
            return
        last = tables[-1]
        heading = pl.col("source_row").is_between(last.first_header_row, last.header_row)
        header, widths = last.sheet.cells.filter(heading), last.sheet.widths
        widths = None if widths is None else widths.filter(heading)
        above = last.body.select("source_row", *last.letters).tail(1)
        yield from tables
        if (sheet := next(document.more, None)) is None:
            return
        sheet.above = above
        sheet.cells = pl.concat([header, sheet.cells], how="diagonal")
        if widths is not None and sheet.widths is not None:
            sheet.widths = pl.concat([widths, sheet.widths])
        tables = discover.usable_tables(replace(document, sheets=[sheet]), options, given_as, log)

"""From the user's files to one inventory."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory import crs, frequencies, identity, mapping, plausibility, readings, rows
from mainlobe.inventory.cells import Cells
from mainlobe.inventory.discover import find, usable_tables
from mainlobe.inventory.files import Document, Source, open_source
from mainlobe.inventory.formats.frames import read_frame
from mainlobe.inventory.link import link
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.points import read_points
from mainlobe.inventory.problems import Log
from mainlobe.inventory.sheet import Sheet
from mainlobe.inventory.sources import Input, list_inputs, printable
from mainlobe.inventory.stations import read_stations
from mainlobe.inventory.table import Table
from mainlobe.inventory.vocabulary import READING_FIELDS, squash
from mainlobe.messages import error, say

NO_FILE = Sheet("", None, pl.DataFrame())


@dataclass(frozen=True)
class TableRecord:
    sheet: str | None
    kind: str
    rows: int
    skipped_rows: int
    profile: str | None
    crs: str | None
    encoding: str | None
    headers: dict[str, str]  # of the columns that were read, by letter


@dataclass(frozen=True)
class InputRecord:
    file: str
    path: str | None
    sha256: str
    tables: list[TableRecord]


@dataclass(frozen=True)
class Inventory:
    antennas: pl.DataFrame  # a row for each antenna and carrier
    points: pl.DataFrame
    ties: pl.DataFrame  # `point`, `station`
    readings: pl.DataFrame
    patterns: pl.DataFrame  # the vendor patterns that rows name by `sha256`
    cells: pl.DataFrame  # what was typed: `table`, `source_row`, and a column for each letter
    problems: pl.DataFrame
    inputs: list[InputRecord]
    gaps: list[str]  # why totals may be low


def read_inventory(given: dict[str, Sequence[Source]], options: ReadOptions) -> Inventory:
    """`given` holds the sources by the kind of table they were given as; "" is any kind."""
    log = Log()
    for text in options.rule_warnings:
        log.note(NO_FILE, "warning", "rule-set", text=text)
    inputs = list_inputs(given)
    documents = [found for each in inputs if (found := _open(each, options, log))]
    if not documents:
        raise MainlobeError("\n".join(log.gaps))
    _check_options_were_used(inputs, log.tables, options)
    bands = frequencies.known_bands(options.bands)
    typed: dict[str, list[pl.DataFrame]] = {"stations": [], "points": []}
    measured = [readings.SCHEMA.to_frame()]
    for table in log.tables:
        typed[table.kind].append(read_table(Cells(table, log), options, bands))
        measured.append(readings.read_readings(Cells(table, log), bands))
    stations, points = (
        pl.concat(frames or [_no_rows(kind, bands)]) for kind, frames in typed.items()
    )
    if stations.is_empty() and (log.gaps or not any(frame["given"].any() for frame in measured)):
        raise MainlobeError("\n".join([say("error.no-stations"), *log.gaps]))
    linked = link(stations, points, pl.concat(measured), log)
    for name in identity.absent_operators(options.rule_operators, linked["antennas"]):
        log.note(NO_FILE, "warning", "operator-absent", name=name)
    return Inventory(
        **linked,
        patterns=options.patterns.table(linked["antennas"]["pattern"]),
        cells=pl.concat(map(_typed_cells, log.tables), how="diagonal"),
        problems=log.report(),
        inputs=[_record(document, tables) for document, tables in documents],
        gaps=log.gaps,
    )


def _typed_cells(table: Table) -> pl.DataFrame:
    return table.body.filter(pl.col("source_row").is_first_distinct()).select(
        pl.lit(table.index, pl.UInt32).alias("table"), "source_row", *sorted(table.read_letters)
    )


def _open(each: Input, options: ReadOptions, log: Log) -> tuple[Document, list[Table]] | None:
    """A file that the user named must be readable. One of a folder is reported and left out."""
    whole_file = Sheet(each.name, None, pl.DataFrame())
    if each.is_paperwork:
        log.note(whole_file, "info", "not-a-table")
        return None
    try:
        document = open_source(each.source, each.name, options.encoding)
        tables = usable_tables(document, options, each.kind, log)
    except MainlobeError as cause:
        if not each.in_folder:
            raise
        log.note(whole_file, "error", "unreadable-file", cause=cause)
        log.gaps.append(say("gap.unreadable-file", cause=cause))
        return None
    for table in tables:
        table.folder = document.path.parent if document.path else None
    log.register(tables)
    return document, tables


def read_table(cells: Cells, options: ReadOptions, bands: pl.DataFrame) -> pl.DataFrame:
    mapping.report_unread(cells.table, cells.log)
    rows.drop_notes(cells)
    rows.drop_filtered(cells)
    plausibility.check_repeats(cells)
    reader = read_stations if cells.table.kind == "stations" else read_points
    return reader(cells, options, bands)


def _no_rows(kind: str, bands: pl.DataFrame) -> pl.DataFrame:
    headers = (
        ("station_id", "frequency_mhz", "eirp_w") if kind == "stations" else ("point_id", "x_m")
    )
    options, log = ReadOptions({}, (0, 0)), Log()
    log.register(find(read_frame("", pl.DataFrame(schema=headers)), options, "", log))
    return read_table(Cells(log.tables[0], log), options, bands)


def _check_options_were_used(
    inputs: list[Input], tables: list[Table], options: ReadOptions
) -> None:
    for key, name in options.crs.items():
        system = crs.canonical(name)
        if key and not any(crs.names_file(key, each.name) for each in inputs):
            raise error("crs-unused", name=key)
        if system != crs.WGS84 and not any(table.crs == system for table in tables):
            raise error("crs-unused", name=name)
    for chosen in options.profiles:
        if not any(table.profile is chosen for table in tables):
            absent = min(
                ([h for h in chosen.needs if not mapping.letter_of(t, h)] for t in tables), key=len
            )
            raise error("profile-unused", name=chosen.id, headers=", ".join(absent or chosen.needs))
    names = {squash(x) for table in tables for c in table.columns for x in (c.field, c.header)}
    for name in options.units:
        if squash(name) not in names:
            raise error("unit-unused", name=name)


def _record(document: Document, tables: list[Table]) -> InputRecord:
    records = [
        TableRecord(
            table.sheet.name,
            "measurements" if table.has(*READING_FIELDS) else table.kind,
            table.body["source_row"].n_unique(),
            table.skipped_rows,
            table.profile.id if table.profile else None,
            table.crs,
            table.sheet.encoding,
            {name: table.header(name) for name in table.labels if name in table.read_letters},
        )
        for table in tables
    ]
    path = printable(document.path) if document.path else None
    return InputRecord(document.name, path, document.sha256, records)

"""From the user's files to one inventory."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from mainlobe.inventory import frequencies, headers, layout, mapping, profile, rows, supplied
from mainlobe.inventory.cells import Cells
from mainlobe.inventory.files import Document, Source, open_source
from mainlobe.inventory.link import link
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.points import read_points
from mainlobe.inventory.problems import Log
from mainlobe.inventory.sheet import Sheet
from mainlobe.inventory.stations import read_stations
from mainlobe.inventory.table import Table
from mainlobe.inventory.vocabulary import FREQUENCY_FIELDS, POWER_FIELDS, data, fields, squash
from mainlobe.messages import error, say


@dataclass(frozen=True)
class TableRecord:
    sheet: str | None
    kind: str
    rows: int
    skipped_rows: int
    profile: str | None
    crs: str | None
    encoding: str | None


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
    problems: pl.DataFrame
    inputs: list[InputRecord]
    gaps: list[str]  # why totals may be low


def read_inventory(
    sources: Sequence[Source], point_sources: Sequence[Source], options: ReadOptions
) -> Inventory:
    log = Log()
    documents = []
    for source, name, as_points in named(sources, point_sources):
        document = open_source(source, name, options.encoding)
        tables = [t for sheet in document.sheets for t in find(sheet, options, as_points, log)]
        if not tables:
            raise error("no-table", file=name, detail=_what_was_seen(document))
        for table in tables:
            if lacking := missing_columns(table, options):
                raise error("missing-columns", file=table.sheet.label, detail=" ".join(lacking))
        documents.append((document, tables))
    _check_options_were_used(log.tables, options)
    bands = frequencies.known_bands(options.bands)
    typed: dict[str, list[pl.DataFrame]] = {"stations": [], "points": []}
    for table in log.tables:
        typed[table.kind].append(read_table(Cells(table, log), options, bands))
    if not any(frame.height for frame in typed["stations"]):
        raise error("no-stations")
    points = pl.concat(typed["points"] or [_no_points(options, bands)])
    antennas, points, ties = link(pl.concat(typed["stations"]), points, log)
    inputs = [_record(document, tables) for document, tables in documents]
    return Inventory(antennas, points, ties, log.report(), inputs, log.gaps)


def named(
    sources: Sequence[Source], point_sources: Sequence[Source]
) -> list[tuple[Source, str, bool]]:
    """Each input once, with the name it goes by and whether it was given as points."""
    given = [(source, False) for source in sources] + [(source, True) for source in point_sources]
    unique: dict[object, tuple[Source, bool]] = {}
    for source, as_points in given:
        key = id(source) if isinstance(source, pl.DataFrame) else Path(source).resolve()
        unique.setdefault(key, (source, as_points))
    short = Counter(Path(s).name for s, _ in unique.values() if not isinstance(s, pl.DataFrame))
    result: list[tuple[Source, str, bool]] = []
    for number, (source, as_points) in enumerate(unique.values(), 1):
        if isinstance(source, pl.DataFrame):
            name = f"frame {number}"
        else:
            name = Path(source).name if short[Path(source).name] == 1 else str(source)
        result.append((source, name.encode(errors="replace").decode(), as_points))
    return result


def find(sheet: Sheet, options: ReadOptions, as_points: bool, log: Log) -> list[Table]:
    """The sheet's tables of stations or points. What is passed over is logged."""
    profiles = (*options.profiles, *profile.shipped().values())
    tables = layout.find_tables(sheet, {squash(header) for p in profiles for header in p.needs})
    for table in tables:
        mapping.map_columns(table, options, as_points)
    tables = [table for table in tables if table.kind]
    if sheet.hidden or not tables:
        _pass_over(sheet, any(table.body.height for table in tables), log)
        return []
    if sheet.hidden_rows:
        log.note(sheet, "info", "hidden-rows", count=sheet.hidden_rows)
    for table in tables:
        table.index = len(log.tables)
        log.tables.append(table)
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
    """A sentence for each thing that the table needs and nothing supplies."""
    have = {column.field for column in table.columns} | supplied.supplied_fields(
        table, options.assume
    )
    if table.kind == "points":
        forms = ({"latitude", "longitude"}, {"x", "y"}, {"station_id", "distance"})
        needs = {"place": any(form <= have for form in forms)}
    else:
        needs = {
            "station_id": "station_id" in have,
            "frequency": bool(have & set(FREQUENCY_FIELDS)),
            "power": bool(have & set(POWER_FIELDS)),
            "gain": bool(have & {"gain", "eirp", "erp"}),
        }
    lacking = [say(f"needs.{name}") for name, met in needs.items() if not met]
    if lacking:
        absent = {name for name in fields() if name not in have}
        for letter in table.labels.keys() - table.read_letters:
            if near := headers.resembles(table.header(letter), table.kind, absent):
                lacking.append(
                    say("needs.near", column=table.header(letter), name=fields()[near].column)
                )
    return lacking


def read_table(cells: Cells, options: ReadOptions, bands: pl.DataFrame) -> pl.DataFrame:
    mapping.report_unread(cells.table, cells.log)
    rows.drop_notes(cells)
    rows.drop_filtered(cells)
    reader = read_stations if cells.table.kind == "stations" else read_points
    return reader(cells, options, bands)


def _no_points(options: ReadOptions, bands: pl.DataFrame) -> pl.DataFrame:
    body = pl.DataFrame(schema={"source_row": pl.UInt32})
    table = Table(Sheet("", None, body), 0, {}, body, kind="points")
    return read_points(Cells(table, Log([table])), options, bands)


def _what_was_seen(document: Document) -> str:
    for sheet in document.sheets:
        for row in sheet.cells.head(20).drop("source_row").iter_rows():
            if texts := [" ".join(text.split())[:30] for text in row if text]:
                return say("needs.seen", cells=", ".join(texts[:8]))
    return ""


def _check_options_were_used(tables: list[Table], options: ReadOptions) -> None:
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
            table.kind,
            table.body["source_row"].n_unique(),
            table.skipped_rows,
            table.profile.id if table.profile else None,
            table.crs,
            table.sheet.encoding,
        )
        for table in tables
    ]
    path = str(document.path).encode(errors="replace").decode() if document.path else None
    return InputRecord(document.name, path, document.sha256, records)

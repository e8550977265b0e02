"""Read what a table says of whole stations, apart from their antennas.

That is a station's registration, its filed conclusion, and whether its result is published. For
a station with no antenna rows, it is also its name, its district and its position.
"""

from dataclasses import replace

import polars as pl

from mainlobe.frames.declaration import no_rows, schema_of
from mainlobe.frames.reading import FiledStationFacts
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.rows.positions import read_position
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.tables import by_header, position_cells
from mainlobe.inventory.tables.crs_choice import choose
from mainlobe.inventory.tables.form_columns import is_by_station
from mainlobe.inventory.vocabulary.fields import READING_FIELDS, data, squash
from mainlobe.inventory.vocabulary.header_words import has_word

SCHEMA = schema_of(FiledStationFacts)


def read_facts(cells: Cells, options: ReadOptions) -> FiledStationFacts:
    """Return one row for each different thing that the table says of a station."""
    table = cells.table
    has_readings = table.has(*READING_FIELDS)
    if not (
        table.has("station_id") and (has_readings or table.refusal or table.has("registration"))
    ):
        return no_rows(FiledStationFacts)
    by_station = has_readings and is_by_station(table)
    own = Cells(replace(table, columns=_own_columns(table, by_station)), cells.log)
    quiet = own.quietly
    facts = cells.rows.with_columns(
        *(quiet.text(name) for name in ("station_id", "operator", "district", "registration")),
        *_position(table, by_station, options),
        station_name=quiet.text("station_name" if has_readings else "name"),
        declared_verdict=own.verdict(),
        asks_registration=own.table.has("registration"),
        is_listed=not has_readings,
        is_published=has_readings and (table.is_published or by_station),
    )
    if {"station_id", "station_name"} & set(table.facts):
        unnamed = facts.filter(pl.col("station_id").is_null(), ~cells.blank(*READING_FIELDS))
        cells.log.flag(unnamed, "station_id", "warning", "no-station")
    said = [name for name in SCHEMA if name != "source_row"]
    return (
        facts.drop_nulls("station_id")
        .unique(said, keep="first", maintain_order=True)
        .select(list(SCHEMA))
        .cast(SCHEMA)
    )


def _own_columns(table: Table, by_station: bool) -> list[Column]:
    """Return the table's columns, with those of its block. A point's own verdict is left out."""
    is_stations = by_station or bool(table.refusal)
    columns = [c for c in table.columns if c.field != "declared_verdict" or is_stations]
    return columns + [
        Column(name, letter, letter, table.fact_labels[letter])
        for name, letter in table.facts.items()
        if name in ("declared_verdict", "registration", "district")
    ]


def _position(table: Table, by_station: bool, options: ReadOptions) -> pl.DataFrame:
    """Return the station's position, which only maps need. One that cannot be read is left out."""
    words = data("headers")["of_the_station"]
    letters = [
        table.facts[name] for name in ("position", "latitude", "longitude") if name in table.facts
    ]
    letters += [
        letter
        for letter in table.labels
        if by_station or table.refusal or has_word(squash(table.header(letter)), words)
        if letter not in letters and letter not in table.fact_labels
    ]
    own = Table(table.sheet, 0, {n: table.labels[n] for n in letters}, table.body, kind="stations")
    by_header.add_columns(own)
    position_cells.add_columns(own)
    own.columns = own.sources("latitude", "longitude")
    if not (own.has("latitude") and own.has("longitude")):
        return no_rows(FiledStationFacts).select("latitude", "longitude").clear(table.body.height)
    own.crs = choose(own, options.crs)
    return read_position(Cells(own, Log([own])), options.answers).select("latitude", "longitude")

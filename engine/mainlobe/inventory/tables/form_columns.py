"""Give a table of readings the columns that its labels, or its layout, stand for."""

from dataclasses import replace

import polars as pl

from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary.fields import POSITION_FIELDS, data, fields, squash
from mainlobe.inventory.vocabulary.headers import is_serial
from mainlobe.inventory.vocabulary.text import is_blank

# These facts of a form's block hold for each of its rows that says nothing else.
OF_ROWS = ("station_id", "station_name", "operator", "date", "instrument", "scenario", "load")
# With one of these fields, a row is about one point, and not about a whole station.
OF_POINTS = ("point_id", "name", "distance", "vertical_distance", "bearing", "floor", "category")
SERIAL = "serial number"


def add_columns(table: Table) -> None:
    _add_results_as_verdicts(table)
    for name in (name for name in OF_ROWS if name in table.facts):
        _add_fact(table, name, table.facts[name])
    if not table.has("station_id") and "station_name" in table.facts:
        _add_fact(table, "station_id", table.facts["station_name"])
    table.labels |= {letter: (label,) for letter, label in table.fact_labels.items()}
    table.read_letters |= set(table.fact_labels)
    _apply_unit(table)
    if is_by_station(table):
        # A position or a height on such a row is the station's.
        own = (*POSITION_FIELDS, "height", "height_above_sea", "ground_elevation")
        table.columns = [column for column in table.columns if column.field not in own]
    elif not table.has("point_id", *POSITION_FIELDS, "footprint"):
        _add_serial_numbers(table)


def is_by_station(table: Table) -> bool:
    """Return whether each row gives the highest reading of a whole station, as a 公示 does."""
    is_summary = table.is_published or table.has("registration")
    is_summary |= any(column.reading and column.reading.is_maximum for column in table.columns)
    has_own_column = any(c.letter not in table.fact_labels for c in table.sources("station_id"))
    return is_summary and has_own_column and not table.has(*OF_POINTS)


def _add_fact(table: Table, name: str, letter: str) -> None:
    # A row may give the time of day, and the block the day.
    own = [] if name == "date" else table.sources(name)
    unsaid = pl.all_horizontal(True, *(is_blank(pl.col(c.key), number=False) for c in own))
    key = f"fact {name}"
    table.body = table.body.with_columns(pl.when(unsaid).then(letter).alias(key))
    table.columns.append(Column(name, key, letter, table.fact_labels[letter]))


def _apply_unit(table: Table) -> None:
    """Give the unit that the block states to the readings whose headers have none."""
    if "unit" not in table.facts:
        return
    stated = squash(table.body[table.facts["unit"]][0])
    table.columns = [
        replace(column, unit=fields()[column.field].spellings.get(stated))
        if column.reading and column.unit is None
        else column
        for column in table.columns
    ]


def _add_serial_numbers(table: Table) -> None:
    """Take a column such as 序号 for the points' numbers."""
    for letter in table.unread_letters:
        if is_serial(table.header(letter)):
            table.body = table.body.with_columns(pl.col(letter).alias(SERIAL))
            table.columns.append(Column("point_id", SERIAL, letter, table.header(letter)))
            table.read_letters.add(letter)
            return


def _add_results_as_verdicts(table: Table) -> None:
    """Take a column such as 监测结果 for the filed conclusion, if it holds words."""
    known = [squash(header) for header in data("readings")["conclusion_headers"]]
    for letter in [] if table.has("declared_verdict") else table.unread_letters:
        has_words = table.body[letter].drop_nulls().head(200).str.contains(r"^\p{L}{2}|^[是否]")
        if squash(table.labels[letter][-1]) in known and has_words.any():
            table.columns.append(Column("declared_verdict", letter, letter, table.header(letter)))
            table.read_letters.add(letter)
            return

"""Put the values that answers give in place of the cells that they are about."""

from dataclasses import replace

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.table import Column
from mainlobe.inventory.vocabulary.fields import (
    FED_POWER_FIELDS,
    FREQUENCY_FIELDS,
    READING_FIELDS,
    TILT_PARTS,
    data,
    fields,
)

# An answer for one of these fields also takes the place of the others.
_REPLACES = {
    "downtilt": TILT_PARTS,
    "frequency": FREQUENCY_FIELDS,
    "power": FED_POWER_FIELDS,
    "height": ("height_above_sea", "floor"),
}


def fill(cells: Cells, answers: Answers) -> None:
    """Add a column for each answered field, and blank the filed cells on the rows that it fills."""
    if answers.rows.is_empty():
        return
    own = answers.rows.filter(table=cells.table.index).select("code", "field", "unit").unique()
    for code, name, unit in own.sort(pl.all()).iter_rows():
        takes = data("questions")["kinds"][code].get("takes")
        # A row may hold several readings, so those are answered as their columns are read.
        if takes not in ("value", "position", "unit") or name in READING_FIELDS:
            continue
        key = {"field": name} | ({"unit": unit} if unit else {})
        text = answers.to(code, cells.sectors, **key)
        if takes == "unit":  # The figure stays as it was typed.
            text = pl.select(pl.when(text.is_not_null()).then(cells.first(name))).to_series()
        _replace(cells, name, unit, text, takes)


def _replace(cells: Cells, name: str, unit: str | None, text: pl.Series, takes: str) -> None:
    table, field = cells.table, fields()[name]
    for index, column in enumerate(table.columns):
        if column.field in (name, *(() if takes == "unit" else _REPLACES.get(name, ()))):
            # The cells as they were typed stay in the body, for `explain` to show.
            key = f"unanswered {index}" if column.letter else column.key
            kept = pl.when(text.is_null()).then(column.key)
            table.body = table.body.with_columns(kept.alias(key))
            table.columns[index] = replace(column, key=key)
    key = f"supplied {takes} {len(table.columns)}"
    usual = unit is None or unit == next(iter(field.family))
    table.body = table.body.with_columns(text.alias(key))
    table.columns.append(
        Column(name, key, None, field.column if usual else f"{name} ({unit})", unit)
    )

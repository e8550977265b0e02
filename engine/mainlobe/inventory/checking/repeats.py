"""Warn of rows that are repeated."""

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.vocabulary.fields import data, squash


def check_repeats(cells: Cells) -> pl.Series:
    """Log each row that repeats an earlier one in every cell, and return those rows' numbers."""
    table, ignored = cells.table, cells.table.ignored_letters
    ignored |= {n for n in table.labels if squash(table.header(n)) in data("words")["serial"]}
    letters = [name for name in table.labels if name not in ignored]
    rows = cells.rows.with_columns(key=table.body.select(letters).hash_rows())
    if rows["key"].n_unique() == rows.height:
        return rows["source_row"].clear()
    rows = rows.with_columns(first=pl.col("source_row").min().over("key"))
    repeats = rows.filter(pl.col("source_row") != pl.col("first"))
    cells.log.flag(repeats, None, "warning", "repeated-row", first=pl.col("first"))
    return repeats["source_row"]

"""Warn of rows that are repeated."""

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.tables.mapping import letter_of
from mainlobe.inventory.vocabulary.fields import data, squash


def check_repeats(cells: Cells) -> None:
    """Log each row that repeats an earlier one in every cell. Both rows still count."""
    table = cells.table
    ignored = {letter_of(table, name) for name in table.profile.ignore} if table.profile else set()
    ignored |= {n for n in table.labels if squash(table.header(n)) in data("words")["serial"]}
    letters = [name for name in table.labels if name not in ignored]
    rows = cells.rows.with_columns(key=table.body.select(letters).hash_rows())
    if rows["key"].n_unique() < rows.height:
        rows = rows.with_columns(first=pl.col("source_row").min().over("key"))
        repeats = rows.filter(pl.col("source_row") != pl.col("first"))
        cells.log.flag(repeats, None, "warning", "repeated-row", first=pl.col("first"))

"""Warn of rows that are repeated."""

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.vocabulary.fields import data, squash
from mainlobe.inventory.vocabulary.header_words import has_word


def check_repeats(cells: Cells) -> pl.Series:
    """Log each row that repeats an earlier one, and return those rows' numbers.

    An antenna row is compared in the columns that are read, and in those that tell carriers apart.
    Other rows, and those of a register that a shipped profile fits, are compared in every cell.
    """
    table, ignored = cells.table, cells.table.ignored_letters
    ignored |= {n for n in table.labels if squash(table.header(n)) in data("words")["serial"]}
    if table.kind == "stations" and not table.register:
        telling = data("headers")["of_carriers"]
        ignored |= {n for n in table.unread_letters if not has_word(table.header(n), telling)}
    letters = [name for name in table.labels if name not in ignored] or ["source_row"]
    compared = table.body
    if (shapes := table.sheet.shapes) is not None and table.kind == "points":
        compared = compared.join(shapes, on="source_row", how="left", maintain_order="left")
        letters = [*letters, "shape"]
    rows = cells.rows.with_columns(key=compared.select(letters).hash_rows())
    if rows["key"].n_unique() == rows.height:
        return rows["source_row"].clear()
    rows = rows.with_columns(first=pl.col("source_row").min().over("key"))
    repeats = rows.filter(pl.col("source_row") != pl.col("first"))
    cells.log.flag(repeats, None, "warning", "repeated-row", first=pl.col("first"))
    return repeats["source_row"]

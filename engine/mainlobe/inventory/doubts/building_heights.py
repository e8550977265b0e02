"""Ask how high each building is that gives no height."""

import polars as pl

from mainlobe.inventory.cells.reader import Cells


def ask_about_tops(rows: pl.DataFrame, cells: Cells) -> None:
    """Log a doubt for each open top. It may be anywhere from one floor up to the antennas."""
    asked = rows.filter("top_is_open")
    column = cells.table.filed_source("top_height", "height", "top_above_sea", "floors", "floor")
    where = {"letter": pl.lit(column and column.letter), "value": pl.lit(None)}
    cells.log.doubt(asked, "top_height", "missing-building-height", "top_height", **where)

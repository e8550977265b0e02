"""Let a row that repeats another count once or twice."""

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.doubts.ranges import scaled
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions


def with_repeats_open(
    rows: pl.DataFrame, cells: Cells, repeated: pl.Series, answers: Answers
) -> pl.DataFrame:
    """Let the power of each repeat run down to nothing, or drop it if an answer says so.

    A table of figures alone can list two equal carriers only as two equal rows. So a repeat is in
    doubt only if it also repeats a name, or a cell that is not read, such as a cell's id.
    """
    if repeated.is_empty():
        return rows
    table = cells.table
    telling = [column.key for column in table.sources("name")] + table.unread_letters
    described = pl.any_horizontal(False, *(pl.col(key).is_not_null() for key in telling))
    doubted = table.body.select(described & pl.col("source_row").is_in(repeated.implode()))
    answer = answers.to("repeated-row", cells.sectors)
    is_open = pl.lit(doubted.to_series() & answer.is_null())
    is_copy = pl.lit(answer == "yes")
    cells.log.doubt(rows.filter(is_open), "row", "repeated-row", "copy")
    return with_copies(rows, is_open, is_copy)


def with_copies(rows: pl.DataFrame, is_open: pl.Expr, is_copy: pl.Expr) -> pl.DataFrame:
    """Let the rows that may be copies count or not, and the rows that are copies not at all."""
    most = pl.when(is_copy).then(0.0).when(is_open).then(1.0)
    return rows.with_columns(
        **scaled(most * 0, most),
        assumed=with_assumptions({"maybe_copy": is_open, "copy": is_copy}),
    )

"""TODO"""

from collections.abc import Iterator

import polars as pl

from mainlobe.frames.declaration import AnyRows


def batches(rows: AnyRows, cost: pl.Expr, budget: int) -> Iterator[AnyRows]:
    """Runs of rows that each cost about `budget`, or one row that costs more."""
    spent = cost.cast(pl.Int64)
    runs = rows.select(((spent.cum_sum() - spent) // budget).rle().struct.field("len"))
    start = 0
    for length in runs.to_series():
        yield rows.slice(start, length)
        start += length

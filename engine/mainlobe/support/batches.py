"""Split rows into batches of about equal cost."""

from collections.abc import Iterator

import polars as pl

from mainlobe.frames.declaration import AnyRows


def batches(rows: AnyRows, cost: pl.Expr, budget: int) -> Iterator[AnyRows]:
    """Yield runs of rows that each cost about `budget`. A row that costs more ends its run."""
    spent = cost.cast(pl.Int64)
    runs = rows.select(((spent.cum_sum() - spent) // budget).rle().struct.field("len"))
    start = 0
    for length in runs.to_series():
        yield rows.slice(start, length)
        start += length

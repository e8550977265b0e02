"""TODO"""

import polars as pl


def with_assumptions(gaps: dict[str, pl.Expr]) -> pl.Expr:
    """The `assumed` list, with the name of each gap that a row has."""
    names = [pl.when(gap).then(pl.lit(name)) for name, gap in gaps.items()]
    return pl.concat_list("assumed", *names).list.drop_nulls()

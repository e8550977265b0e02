"""Record on each row what was assumed for it."""

import polars as pl


def with_assumptions(gaps: dict[str, pl.Expr]) -> pl.Expr:
    """Return the `assumed` list, extended by the name of each condition that holds on the row."""
    names = [pl.when(gap).then(pl.lit(name)) for name, gap in gaps.items()]
    return pl.concat_list("assumed", *names).list.drop_nulls()

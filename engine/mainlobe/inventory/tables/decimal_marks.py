"""Find which decimal mark a table uses."""

import polars as pl

BOTH_MARKS = ".,"


def decimal_mark(columns: list[pl.Series]) -> str | None:
    """Return the decimal marks that the cells show beyond doubt: one, both, or None."""
    if not any(column.str.contains(",", literal=True).any() for column in columns):
        return "."
    sure = r"^[+-]?(?:[0-9]+[{0}](?:[0-9]{{1,2}}|[0-9]{{4,}})|0[{0}][0-9]+)(?:\s?[A-Za-z%°]+)?$"
    seen = [m for m in ".," if any(c.str.contains(sure.format(m)).any() for c in columns)]
    return "".join(seen) or None

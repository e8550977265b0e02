"""Find which decimal mark a table uses."""

import polars as pl

BOTH_MARKS = ".,"


def decimal_mark(columns: list[pl.Series], separator: str | None) -> str | None:
    """Return the decimal marks that the cells show beyond doubt: one, both, or None."""
    has_commas = any(column.str.contains(",", literal=True).any() for column in columns)
    if not has_commas and separator != ";":
        return "."
    sure = r"^[+-]?(?:[0-9]+[{0}](?:[0-9]{{1,2}}|[0-9]{{4,}})|0[{0}][0-9]+)(?:\s?[A-Za-z%°]+)?$"
    seen = [m for m in ".," if any(c.str.contains(sure.format(m)).any() for c in columns)]
    # Semicolons are the custom where a point separates thousands, so there `2.600` may be either.
    return "".join(seen) or (None if has_commas else BOTH_MARKS)

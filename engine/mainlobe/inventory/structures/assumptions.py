"""Record on each row what was assumed for it."""

import polars as pl

# With a column's name after it, this marks a supplied figure as coming from an answer.
ANSWERED = "answered:"


def with_assumptions(gaps: dict[str, pl.Expr]) -> pl.Expr:
    """Return the `assumed` list, extended by the name of each condition that holds on the row."""
    names = [pl.when(gap).then(pl.lit(name)) for name, gap in gaps.items()]
    # Joining the names and splitting them again is five times as fast as listing them one by one.
    held = pl.concat_str(names, separator="\0", ignore_nulls=True).str.split("\0")
    return pl.concat_list("assumed", held).list.filter(pl.element() != "")


def on_trust(assumed: pl.Series) -> dict[str, list[str]]:
    """Return the figures that nobody has filed or answered, for each text of `assumed` with any.

    Those were supplied by `--assume` or a profile, or are marked as assumed in the file.
    """
    found = {}
    for text in assumed.unique().drop_nulls().sort():
        marks = text.split("; ")
        found[text] = [m for m in marks if "=" in m and ANSWERED + m.split("=")[0] not in marks]
    return {text: marks for text, marks in found.items() if marks}

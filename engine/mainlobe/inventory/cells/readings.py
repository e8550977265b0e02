"""Read one column of measured readings, as people type them and meters log them."""

from dataclasses import replace

import polars as pl

from mainlobe.frames.reading import ReadingCells
from mainlobe.inventory.cells import uncertainty
from mainlobe.inventory.cells.numbers import CODE, HIGH, TEXT
from mainlobe.inventory.cells.reader import Cells, word
from mainlobe.inventory.structures.table import Column
from mainlobe.inventory.vocabulary.fields import data, fields
from mainlobe.inventory.vocabulary.text import is_blank, tidy
from mainlobe.physics.model import IMPEDANCE_OHM

BELOW = r"^\s*(?:<=|[<＜≤﹤]|小于|低于)\s*"
# Chinese laboratories also write a detection limit as 0.11L.
LOW_MARK = r"(\d) ?[(（]?L[)）]?$"
ABOVE = r"^\s*(?:>=|[>＞≥﹥]|大于)\s*"
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True))


def read_column(
    cells: Cells, column: Column, text: pl.Series, stated: pl.Expr | None = None
) -> ReadingCells:
    """Return each cell as a power density in W/m², or for a percentage as a share of its limit.

    A range gives its upper end. `>100` gives 100 and a problem, as the truth may be far higher.
    `stated` is the uncertainty that another column gives, for the cells that give none.
    """
    frame = text.to_frame("text")
    undetected = word(TEXT).is_in(data("words")["not_detected"]).fill_null(False)
    bare = frame.select(pl.when(undetected).then(pl.lit("0")).otherwise(_bare(TEXT))).to_series()
    read = cells.quantity(bare, column)
    said = pl.when(TEXT.str.contains(uncertainty.STATED)).then(TEXT).otherwise(stated)
    uncertainty_db = uncertainty.read_db(
        frame.select(said).to_series(),
        bare,
        column,
        lambda own: cells.quietly.quantity(own, column).select(_as_power(HIGH, column)).to_series(),
    )
    if column.field == "percent_of_limit" and column.unit in (None, "%"):
        read = read.with_columns(code=CODE.fill_null(pl.when(HIGH > 0).then(pl.lit("which-limit"))))
    overloaded = pl.lit(text.str.contains(ABOVE)) & CODE.is_null()
    read = read.with_columns(code=pl.when(overloaded).then(pl.lit("overload")).otherwise(CODE))
    is_open = ~pl.lit(read["code"]).is_in(["which-limit", "overload"]).fill_null(False)
    read = cells.with_doubts(read, column)
    value = pl.when(CODE.is_null() | (~is_open & (CODE != "unclear-column"))).then(HIGH)
    return read.with_columns(text=text).select(
        "code",
        measured_w_m2=_as_power(value, column),
        uncertainty_db=uncertainty_db,
        given=~is_blank(TEXT),
        below_detection=TEXT.str.contains(f"{BELOW}|{LOW_MARK}").fill_null(False),
        undetected=undetected,
        typed=tidy(TEXT),
    )


def _as_power(value: pl.Expr, column: Column) -> pl.Expr:
    if column.field == "e_field":
        return value**2 / IMPEDANCE_OHM
    return value**2 if column.reading and column.reading.of_field else value


def with_unit(column: Column, unit: str) -> Column:
    """Return a column that is read in this unit, whichever quantity its header names."""
    is_own = unit in fields()[column.field].family
    return replace(column, field=column.field if is_own else "reading", unit=unit)


def _bare(text: pl.Expr) -> pl.Expr:
    """Leave only the figure and its unit: `<0.01` becomes 0.01, and `5.8±0.3` becomes 5.8."""
    exponent = text.str.extract(r"[×xX*] ?10\^?([-−]\d+|⁻?[⁰¹²³⁴-⁹]+)|[×xX*] ?10\^(\d+)")
    exponent = exponent.fill_null(text.str.extract(r"[×xX*] ?10\^(\d+)"))
    return (
        pl.when(exponent.is_not_null())
        .then(
            text.str.replace(
                r" ?[×xX*] ?10\^?[-−⁻]?[\d⁰¹²³⁴-⁹]+", "e" + exponent.str.replace_many(_RAISED)
            )
        )
        .otherwise(text)
        .str.replace(f"{BELOW}|{ABOVE}", "")
        .str.replace(LOW_MARK, "$1")
        .str.replace(uncertainty.STATED, "")
        .str.replace(r"([\d.]\s*[~～]\s*)[<＜]", "$1")
        .str.replace("[µμ]", "u")
        .str.replace(r"(?i)([wv]|dbm|a)\s*/\s*(c?m)\^?[2²]?$", "$1$2")
    )

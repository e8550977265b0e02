"""Read the uncertainty that is stated beside a reading, as in `58±20`, or in its own column."""

from collections.abc import Callable

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.structures.problems import Severity
from mainlobe.inventory.structures.table import Column
from mainlobe.inventory.vocabulary.text import is_blank, tidy
from mainlobe.physics.decibels import to_db

_FIGURE = r"\d*[.,]?\d+(?:[eE][-+]?\d+)?"
# With no unit of its own, the figure is in that of the reading.
STATED = rf"\s*(?:±|\+/?-|＋/－)\s*(?P<figure>{_FIGURE}) ?(?P<unit>[%％]|(?i:dB)\b)?"
RELATIVE = ("dB", "%")
_LOWER_END, _LEVEL = rf"^\s*-?{_FIGURE}(?:[^\deE~～]*?)(?:[~～–—至到-]|to)\s*", "(?i)(db.*)"


def in_columns(cells: Cells, reading: Column, severity: Severity) -> pl.Expr:
    """Return what each row's column of uncertainties says, as it would stand after the reading."""
    found = [pl.lit(None, pl.String)]
    for column in cells.table.sources("uncertainty"):
        text = tidy(pl.col(column.key)).str.replace(r"^(?:±|\+/?-|\+) ?", "")
        has_unit = text.str.contains(rf"^{_FIGURE} ?(?:%|(?i:dB))$")
        is_absolute = column.unit is not None and column.unit == reading.unit
        unit = column.unit if column.unit in RELATIVE else "" if is_absolute else None
        code = (
            pl.when(is_blank(pl.col(column.key)) | has_unit).then(None)
            .when(~text.str.contains(f"^{_FIGURE}$")).then(pl.lit("unreadable"))
            .when(unit is None).then(pl.lit("ambiguous-unit"))
        )  # fmt: skip
        stated = "±" + pl.when(has_unit).then(text).otherwise(text + (unit or ""))
        read = cells.with_doubts(cells.table.body.select(code=code, stated=stated), column)
        cells.report(read, column, severity)
        found.append(pl.when(read["code"].is_null()).then(read["stated"]))
    return pl.coalesce(found)


def read_db(
    stated: pl.Series, bare: pl.Series, column: Column, read: Callable[[pl.Series], pl.Series]
) -> pl.Series:
    """Return how far (dB) each reading may be too low. `read` turns text into a power density.

    A share or a difference is one of the quantity that was read, so on a field it counts twice.
    """
    parts = stated.str.extract_groups(STATED).struct.unnest()
    if not parts["figure"].count():
        return parts["figure"].cast(pl.Float64)
    # A range counts as its upper end.
    unit, own = pl.col("unit").str.to_lowercase(), pl.lit(bare).str.replace(_LOWER_END, "")
    margin, figure = (
        each.str.replace(",", ".").cast(pl.Float64, strict=False)
        for each in (pl.col("figure"), own.str.extract(f"(-?{_FIGURE})"))
    )
    upper = figure + margin * pl.when(unit.is_null()).then(1).otherwise(figure.abs() / 100)
    typed = parts.select(upper.cast(pl.String) + own.str.replace(f"^.*?{_FIGURE}", "")).to_series()
    raised = to_db(pl.lit(read(typed)) / pl.lit(read(bare)))
    # A share of a reading in decibels is one of the field or the power that it stands for.
    level = pl.coalesce(own.str.extract(_LEVEL), pl.lit(column.unit, pl.String).str.extract(_LEVEL))
    of_level = to_db(1 + margin / 100) * pl.when(level.str.contains("(?i)v")).then(2).otherwise(1)
    found = (
        pl.when(unit == "db").then(margin)
        .when(unit.is_not_null(), level.is_not_null()).then(of_level)
        .when(raised.is_finite()).then(raised)
    )  # fmt: skip
    return parts.select(found).to_series()

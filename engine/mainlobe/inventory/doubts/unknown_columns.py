"""Doubt a height or a tilt that a row lacks, if a column under an unknown header could be it.

Such a question is listed only where a verdict waits for it.
"""

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.doubts import ranges
from mainlobe.inventory.options import MethodFacts, Storeys
from mainlobe.inventory.rows.point_heights import HIGHEST_ROOF_M
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.tables.figures import FEET_IN_A_METRE, FIGURE, could_hold, figures_in
from mainlobe.inventory.vocabulary.fields import data, fields
from mainlobe.inventory.vocabulary.text import is_blank

CODE, OF_POINTS = "unknown-column", "unknown-height"
HEIGHT = pl.col("height_m")


def read_as_answered(table: Table, answers: Answers) -> None:
    """Read each column that an answer explains, like a column that a profile maps."""
    said = answers.rows.filter(
        pl.col("code").is_in([CODE, OF_POINTS]), pl.col("answer") != "no", table=table.index
    )
    for header, asked, answer in said["header", "field", "answer"].unique().sort(pl.all()).rows():
        letter = next((own for own in table.unread_letters if table.header(own) == header), None)
        letter = letter or next((own for own in table.tags if table.header(own) == header), None)
        name = answer if answer in fields() else asked
        if letter in (None, *table.read_letters) or table.kind not in fields()[name].tables:
            continue
        if table.kind == "stations" and asked == "height":  # It replaces heights that no mast has.
            table.columns = [column for column in table.columns if column.field != "height"]
        unit = answer if answer in fields()[name].family else fields()[name].unit
        table.columns.append(Column(name, str(letter), letter, header, unit, is_mapped=True))
        table.read_letters.add(str(letter))


def may_give_heights(cells: Cells, answers: Answers, letters: list[str]) -> bool:
    """Return whether a table of stations has a column that is, or may be, their heights."""
    table = cells.table
    return table.has("height", "height_above_sea") or any(
        answers.to(CODE, cells.sectors, header=table.header(letter), field="height").has_nulls()
        for letter in could_hold(table, "height", letters)
    )


def on_antennas(
    rows: pl.DataFrame, letters: list[str], cells: Cells, answers: Answers, method: MethodFacts
) -> pl.DataFrame:
    """Widen each height that no mast has, and each lacking tilt, to what these columns make it."""
    bounds, table = data("networks")["tables"], cells.table
    usual = bounds["low_panels"]["metres"], bounds["high_mobile_masts"]["metres"]
    is_small = (pl.col("gain_dbi") < bounds["panel_dbi"]).fill_null(False) & (usual[0] > HEIGHT)
    is_odd = ~HEIGHT.is_between(*usual) & ~is_small & ~pl.col("indoor")
    lacks = HEIGHT.is_null() | (is_odd & ~pl.lit(cells.supplied("height")))
    lacks &= table.filed_source("height") is None or HEIGHT.is_not_null()
    change = FIGURE - HEIGHT.fill_null(0)
    rows = _widened(rows, letters, cells, answers, "height", lacks, change, _agrees(HEIGHT))
    # The rule set's range already covers the usual tilts.
    lacks = pl.col("downtilt_deg").is_null() | pl.col("partial_tilt")
    change = FIGURE - FIGURE.clip(*method.assumed_downtilt_deg)
    agrees = _agrees(pl.col("downtilt_deg"))
    return _widened(rows, letters, cells, answers, "downtilt", lacks, change, agrees)


def on_points(
    rows: pl.DataFrame, letters: list[str], cells: Cells, answers: Answers, storeys: Storeys
) -> pl.DataFrame:
    """Let a point with no height be as high as these columns would put it, in metres or floors."""
    said = pl.col("height_m", "top_height_m", "floors", "vertical_distance_m")
    lacks = pl.all_horizontal(said.is_null()) & ~pl.col("top_is_open")
    storey = pl.col("floor_height_m").fill_null(storeys.floor_height_m)
    could_be_floors = (FIGURE.round() == FIGURE).all() & (
        FIGURE.max() <= fields()["floor"].range[1]
    )
    highest = (
        # A cell that cannot be read may be any height. Beside a distance, a figure may be a drop
        # from the antenna, whose height is not known here.
        pl.when(is_blank(pl.col("typed"))).then(None)
        .when(FIGURE.is_null() | pl.col("distance_m").is_not_null()).then(HIGHEST_ROOF_M)
        .when(could_be_floors).then(FIGURE * storey)
        .otherwise(FIGURE)
    )  # fmt: skip
    change = (highest - storeys.point_height_m).clip(0)
    read = pl.max_horizontal(HEIGHT, "top_height_m", pl.col("floors") * storey)
    agrees = _agrees(read) | ((FIGURE * storey - read).abs() <= storey)
    return _widened(rows, letters, cells, answers, "height", lacks, change, agrees)


def _agrees(read: pl.Expr) -> pl.Expr:
    """Return whether a figure is the one that was read, in metres or in feet."""
    return pl.any_horizontal((FIGURE / unit - read).abs() <= 1 for unit in (1, FEET_IN_A_METRE))


def _widened(
    rows: pl.DataFrame,
    letters: list[str],
    cells: Cells,
    answers: Answers,
    name: str,
    lacks: pl.Expr,
    change: pl.Expr,
    agrees: pl.Expr,
) -> pl.DataFrame:
    """Log a doubt for each column that could hold a field, and widen the field's range by them all.

    A column that mostly disagrees with the field, on the rows that have both, holds something else.
    """
    table, changes = cells.table, []
    if not letters or not rows.select(lacks.any()).item():
        return rows
    code, topic = (OF_POINTS, "point_height") if table.kind == "points" else (CODE, name)
    for letter in could_hold(table, name, letters):
        own = rows.with_columns(typed=table.body[letter]).with_columns(
            figure=figures_in(pl.col("typed"))
        )
        if own.select(agrees.filter(~lacks).mean() < 0.5).item():
            continue
        column = Column(_asked_field(table, name), letter, letter, table.header(letter))
        answer = answers.to(code, cells.sectors, header=column.header, field=column.field)
        own = own.with_columns(change=pl.when(lacks, answer.is_null(), change != 0).then(change))
        cells.log.doubt(own.drop_nulls("change"), column, code, topic, value=pl.col("typed"))
        changes.append(pl.lit(own["change"]))
    return with_changes(rows, changes, name) if changes else rows


def with_changes(rows: pl.DataFrame, changes: list[pl.Expr], name: str = "height") -> pl.DataFrame:
    """Widen a height or a tilt, so that it covers no change and each of these."""
    low, high = pl.min_horizontal(changes), pl.max_horizontal(changes)
    offsets = ranges.TILT_OFFSETS if name == "downtilt" else ranges.HEIGHT_OFFSETS
    return rows.with_columns(
        **ranges.widened(offsets, low.clip(upper_bound=0), high.clip(0)),
        assumed=with_assumptions({"other_column": low.is_not_null()}).list.unique(
            maintain_order=True
        ),
    )


def _asked_field(table: Table, name: str) -> str:
    """Return the part of a tilt that a table lacks, or else the field itself."""
    if name != "downtilt" or table.has("mechanical_tilt") == table.has("electrical_tilt"):
        return name
    return "electrical_tilt" if table.has("mechanical_tilt") else "mechanical_tilt"

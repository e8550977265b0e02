"""Doubt level ground, where a column under an unknown header could be the ground's elevation.

Its figures must make possible slopes with the elevations of the masts or the points nearby.
"""

import polars as pl

from mainlobe.inventory.doubts.unknown_columns import CODE, with_changes
from mainlobe.inventory.linking import ground
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY, Column, Table
from mainlobe.inventory.tables.figures import could_hold, figures_in
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.inventory.vocabulary.header_words import has_word

FIELD, ELEVATION = "ground_elevation", ground.ELEVATION
# A table, and the letter of one of its columns.
Suspect = tuple[Table, str]


def with_unknown_ground(
    stations: pl.DataFrame, points: pl.DataFrame, ties: pl.DataFrame, answers: Answers, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Widen the heights of the rows with no elevation, to the slopes that such columns give."""
    if stations.is_empty() or points.is_empty():
        return stations, points
    sides = [stations, points]
    filed = [bool(rows["ground_elevation_m"].count()) for rows in sides]
    suspects = [_suspects(rows, log, filed[1 - side]) for side, rows in enumerate(sides)]
    for side, own in enumerate(suspects):
        others = [sides[1 - side]] * filed[1 - side]
        others = others or [_taking(sides[1 - side], each, answers) for each in suspects[1 - side]]
        changes: list[pl.Expr] = []
        for suspect, other in ((suspect, other) for suspect in own for other in others):
            taken = _taking(sides[side], suspect, answers)
            rises = _rises(*((taken, other) if side == 0 else (other, taken)), ties, side)
            table, letter = suspect
            column = Column(FIELD, letter, letter, table.header(letter))
            log.doubt(taken.filter(rises["low"].is_not_null()), column, CODE, FIELD)
            changes += map(pl.lit, rises)
        sides[side] = with_changes(sides[side], changes) if changes else sides[side]
    return sides[0], sides[1]


def _suspects(rows: pl.DataFrame, log: Log, others_are_filed: bool) -> list[Suspect]:
    """Return the columns that could be the ground. With none to compare, the header must say so."""
    found = []
    for index in rows.filter(ELEVATION.is_null())["table"].unique().sort():
        table, words = log.tables[index], data("networks")["columns"]["altitudes"]
        unread = table.unread_letters
        letters = [
            letter
            for letter in (*unread, *sorted(table.tags))
            if has_word(table.header(letter), words) or (others_are_filed and letter in unread)
        ]
        if letters and not table.filed_source(FIELD):
            found += [(table, letter) for letter in could_hold(table, FIELD, letters)]
    return found


def _taking(rows: pl.DataFrame, suspect: Suspect, answers: Answers) -> pl.DataFrame:
    """Return the rows with a column's figures as their only elevations, unless it is denied."""
    table, letter = suspect
    figures = table.typed.select("source_row", figure=figures_in(pl.col(letter))).unique().collect()
    figures = figures.with_columns(table=pl.lit(table.index, pl.UInt32))
    own = rows.select(ROW_KEY).join(figures, on=ROW_KEY, how="left", maintain_order="left")
    answer = answers.to(CODE, rows, header=table.header(letter), field=FIELD)
    return rows.with_columns(
        ground_elevation_m=pl.when(ELEVATION.is_null(), answer.is_null()).then(own["figure"])
    )


def _rises(
    stations: pl.DataFrame, points: pl.DataFrame, ties: pl.DataFrame, side: int
) -> pl.DataFrame:
    """Return how far each row of one side lies above the other side's nearby, from `low` to `high`.

    Both are null for every row if too many of the slopes are impossible.
    """
    masts, key = ground.masts_of(stations), ("mast", "point")[side]
    rise = (pl.col("mast_m") - pl.col("point_m")) * (-1 if side else 1)
    found = pl.concat(
        pairs.group_by(key).agg(
            low=rise.min(), high=rise.max(), steep=ground.is_too_steep().sum(), pairs=pl.len()
        )
        for pairs in ground.near_pairs(masts, points, ties)
    )
    is_possible = 1 - pl.col("steep").sum() / pl.col("pairs").sum()
    found = found.filter(is_possible >= data("networks")["columns"]["share"])
    found = found.group_by(key).agg(pl.col("low").min(), pl.col("high").max())
    rows = points.select("point")
    if side == 0:
        rows = stations.join(
            masts, on=ground.MAST_KEY, how="left", nulls_equal=True, maintain_order="left"
        )
    return rows.join(found, on=key, how="left", maintain_order="left").select("low", "high")

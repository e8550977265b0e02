"""Count the points whose verdicts rest on overruling an impossible gain.

They are not held up, or one mistyped cell would leave a whole town unsettled. But the more there
are, the sooner somebody should confirm that the cell is wrong.
"""

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.preparation import antennas
from mainlobe.frames.inventory import LazyInventoryFrames
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.physics import reach
from mainlobe.physics.decibels import from_db
from mainlobe.physics.geometry import Vector, ground_columns
from mainlobe.physics.grid import Grid

SLICE_POINTS = 100_000
NONE = pl.DataFrame(schema={"question_number": pl.UInt32, "points_overruled": pl.UInt32})


def count_overruled(frames: LazyInventoryFrames, criteria: Criteria) -> pl.DataFrame:
    """For each impossible gain, count the points that one of its sectors could fail as filed."""
    asked = frames["catalogue"].filter(code="impossible-gain").select("question_number").collect()
    if asked.is_empty():
        return NONE
    doubts = frames["antenna_doubts"].join(asked.lazy(), on="question_number").drop("station")
    rows = frames["antennas"].join(doubts, on=[*ROW_KEY, "sector"]).filter("has_position")
    excess = from_db(pl.col("gain_dbi") - pl.col("used_gain_dbi"))
    ratio_at_1_m = pl.max_horizontal(
        pl.col(check.limit_table.lobe) * excess / check.definition.power_fraction
        for check in criteria.exposure_checks
    )
    world = [*ground_columns()[:3], pl.lit(0, pl.UInt32).alias("space")]
    discs = (
        antennas.prepare(rows.collect(), criteria)
        .filter("counts")
        .select("question_number", "azimuth_deg", *world, ratio=ratio_at_1_m)
        .group_by(pl.exclude("ratio"))
        .agg(reach_m=reach.distance_m(pl.col("ratio").sum()))
        .with_row_index("disc")
    )
    grid = Grid(discs, "disc", pl.col("reach_m"))
    points = frames["points"].filter("has_position").select("point", *world).collect()
    counts = [
        grid.candidates(part, "point")
        .join(part.select("point", **Vector.of().columns("at_")), on="point")
        .join(discs, on="disc")
        .filter(Vector.of("at_").minus(Vector.of()).length() <= pl.col("reach_m"))
        .group_by("question_number")
        .agg(points_overruled=pl.col("point").n_unique())
        for part in points.iter_slices(SLICE_POINTS)
    ]
    return pl.concat([NONE, *counts]).group_by("question_number").sum()

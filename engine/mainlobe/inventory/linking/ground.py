"""Share a ground elevation among the rows at one place, and doubt an impossible one."""

from collections.abc import Iterator

import polars as pl

from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics.geometry import POSITION, Vector, ground_columns
from mainlobe.physics.grid import Grid

ELEVATION = pl.col("ground_elevation_m")
MAST_KEY = ["station", *POSITION, "ground_elevation_m"]
SLICE_POINTS = 100_000


def with_shared_elevations(rows: pl.DataFrame) -> pl.DataFrame:
    """Give a row with no elevation that of its mast, or else of its position, or else of its site.

    People type it on a mast's first row only. The others would be put on each point's own ground.
    """
    if rows["ground_elevation_m"].null_count() in (0, rows.height):
        return rows
    shared = pl.coalesce(
        ELEVATION.median().over("station", *POSITION),
        pl.when("has_position").then(ELEVATION.median().over(POSITION)),
        pl.when(pl.col("site_id").is_not_null()).then(ELEVATION.median().over("site_id")),
    )
    return rows.with_columns(shared=shared).select(
        pl.exclude("shared", "assumed", "ground_elevation_m"),
        ELEVATION.fill_null(pl.col("shared")),
        assumed=with_assumptions(
            {"mast_elevation": ELEVATION.is_null() & pl.col("shared").is_not_null()}
        ),
    )


def with_slopes_checked(
    stations: pl.DataFrame, points: pl.DataFrame, ties: pl.DataFrame, answers: Answers, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Set `doubtful_ground` on the masts and points whose elevation makes an impossible slope."""
    if not (stations["ground_elevation_m"].count() and points["ground_elevation_m"].count()):
        return stations, points
    masts = masts_of(stations)
    steep = _steep_pairs(masts, points, ties)
    if steep.is_empty():
        return stations, points
    of_rows = stations.join(masts, on=MAST_KEY, how="left", nulls_equal=True, maintain_order="left")
    numbers = {"mast": of_rows["mast"], "point": points["point"]}
    # The side that disagrees with more of its neighbours is blamed. Of equals, a 0 is blamed. An
    # answer moves the blame to the other side, so a real cliff needs an answer from both.
    mast, point = (
        pl.when(pl.col(side).is_in(numbers[side].filter(_is_answered(rows, answers)).implode()))
        .then(0)
        .otherwise(
            pl.len().over(side) / pl.col(f"{side}_pairs") + 1e-6 * (pl.col(f"{side}_m") == 0)
        )
        for side, rows in (("mast", stations), ("point", points))
    )
    blamed = {
        side: numbers[side].is_in(steep.filter(own >= other, own > 0)[side].implode())
        for side, own, other in (("mast", mast, point), ("point", point, mast))
    }
    return _doubted(stations, blamed["mast"], log), _doubted(points, blamed["point"], log)


def _is_answered(rows: pl.DataFrame, answers: Answers) -> pl.Series:
    return answers.to("impossible-slope", rows).is_not_null()


def _doubted(rows: pl.DataFrame, blamed: pl.Series, log: Log) -> pl.DataFrame:
    blamed = blamed.fill_null(False)
    log.flag(rows.filter(blamed), "ground_elevation", "warning", "impossible-slope")
    log.doubt(rows.filter(blamed), "ground_elevation", "impossible-slope", "ground_elevation")
    return rows.with_columns(
        doubtful_ground=blamed, assumed=with_assumptions({"doubtful_ground": pl.lit(blamed)})
    )


def masts_of(stations: pl.DataFrame) -> pl.DataFrame:
    """Number the masts that have an elevation."""
    masts = stations.drop_nulls("ground_elevation_m").select(*MAST_KEY, "has_position").unique()
    return masts.with_row_index("mast")


def is_too_steep() -> pl.Expr:
    bounds, rise = data("open_values")["ground"], (pl.col("mast_m") - pl.col("point_m")).abs()
    return rise.gt(bounds["step_m"] + bounds["slope"] * pl.col("distance_m"))


def _steep_pairs(masts: pl.DataFrame, points: pl.DataFrame, ties: pl.DataFrame) -> pl.DataFrame:
    """Return the pairs of a mast and a point that are too steep, with how many pairs each is in."""
    steep, counts = [], []
    for pairs in near_pairs(masts, points, ties):
        counts.append(pairs.group_by("mast").len("mast_pairs"))
        steep.append(pairs.with_columns(point_pairs=pl.len().over("point")).filter(is_too_steep()))
    return pl.concat(steep).join(pl.concat(counts).group_by("mast").sum(), on="mast")


def near_pairs(
    masts: pl.DataFrame, points: pl.DataFrame, ties: pl.DataFrame
) -> Iterator[pl.DataFrame]:
    """Yield the masts and points that are near each other, with the elevations of both."""
    within_m, world = data("open_values")["ground"]["within_m"], pl.lit(0, pl.UInt32)
    placed = masts.filter("has_position").select("mast", *ground_columns()[:3], space=world)
    grid = Grid(placed, "mast", pl.lit(within_m))
    there = placed.select("mast", **Vector.of().columns("mast_"))
    points = points.drop_nulls("ground_elevation_m")
    for part in [*points.iter_slices(SLICE_POINTS)] or [points]:
        here = part.filter("has_position", ~pl.col("relative"))
        here = here.select("point", *ground_columns()[:3], space=world)
        by_position = grid.candidates(here, "point").join(here, on="point").join(there, on="mast")
        by_position = by_position.select(
            "point", "mast", distance_m=Vector.of().minus(Vector.of("mast_")).length()
        )
        # A vertical distance takes the place of both heights and both elevations.
        measured = part.filter("relative", pl.col("vertical_distance_m").is_null())
        by_station = measured.join(ties, on="point").join(masts, on="station")
        yield (
            pl.concat([by_position, by_station.select(by_position.columns)])
            .filter(pl.col("distance_m") <= within_m)
            .join(masts.select("mast", mast_m=ELEVATION), on="mast")
            .join(part.select("point", point_m=ELEVATION), on="point")
        )

"""Share a ground elevation among the rows at one place, and doubt an impossible one."""

import polars as pl

from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics.geometry import POSITION, Vector, ground_columns
from mainlobe.physics.grid import Grid

ELEVATION = pl.col("ground_elevation_m")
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
    key = ["station", *POSITION, "ground_elevation_m"]
    masts = stations.drop_nulls("ground_elevation_m").select(*key, "has_position").unique()
    masts = masts.with_row_index("mast")
    steep = _steep_pairs(masts, points.drop_nulls("ground_elevation_m"), ties)
    if steep.is_empty():
        return stations, points
    # The side that disagrees with more of its neighbours is blamed. Of equals, a 0 is blamed.
    mast, point = (
        pl.len().over(side) / pl.col(f"{side}_pairs") + 1e-6 * (pl.col(f"{side}_m") == 0)
        for side in ("mast", "point")
    )
    blamed = masts.join(steep.filter(mast >= point), on="mast", how="semi").select(
        *key, blamed=True
    )
    of_rows = stations.join(blamed, on=key, how="left", nulls_equal=True, maintain_order="left")
    of_points = points["point"].is_in(steep.filter(point >= mast)["point"].implode())
    return (
        _doubted(stations, of_rows["blamed"].fill_null(False), answers, log),
        _doubted(points, of_points, answers, log),
    )


def _doubted(rows: pl.DataFrame, blamed: pl.Series, answers: Answers, log: Log) -> pl.DataFrame:
    blamed = blamed & answers.to("impossible-slope", rows).is_null()
    log.flag(rows.filter(blamed), "ground_elevation", "warning", "impossible-slope")
    log.doubt(rows.filter(blamed), "ground_elevation", "impossible-slope", "ground_elevation")
    return rows.with_columns(
        doubtful_ground=blamed, assumed=with_assumptions({"doubtful_ground": pl.lit(blamed)})
    )


def _steep_pairs(masts: pl.DataFrame, points: pl.DataFrame, ties: pl.DataFrame) -> pl.DataFrame:
    """Return the pairs of a mast and a point that are too steep, with how many pairs each is in."""
    bounds, world = data("open_values")["ground"], pl.lit(0, pl.UInt32)
    placed = masts.filter("has_position").select("mast", *ground_columns()[:3], space=world)
    grid = Grid(placed, "mast", pl.lit(bounds["within_m"]))
    there = placed.select("mast", **Vector.of().columns("mast_"))
    apart, rise = pl.col("distance_m"), (pl.col("mast_m") - pl.col("point_m")).abs()
    steep, counts = [], []
    for part in points.iter_slices(SLICE_POINTS):
        here = part.filter("has_position", ~pl.col("relative"))
        here = here.select("point", *ground_columns()[:3], space=world)
        by_position = grid.candidates(here, "point").join(here, on="point").join(there, on="mast")
        by_position = by_position.select(
            "point", "mast", distance_m=Vector.of().minus(Vector.of("mast_")).length()
        )
        # A vertical distance takes the place of both heights and both elevations.
        measured = part.filter("relative", pl.col("vertical_distance_m").is_null())
        by_station = measured.join(ties, on="point").join(masts, on="station")
        pairs = (
            pl.concat([by_position, by_station.select(by_position.columns)])
            .filter(apart <= bounds["within_m"])
            .join(masts.select("mast", mast_m=ELEVATION), on="mast")
            .join(part.select("point", point_m=ELEVATION), on="point")
            .with_columns(point_pairs=pl.len().over("point"))
        )
        counts.append(pairs.group_by("mast").len("mast_pairs"))
        steep.append(pairs.filter(rise > bounds["step_m"] + bounds["slope"] * apart))
    return pl.concat(steep).join(pl.concat(counts).group_by("mast").sum(), on="mast")

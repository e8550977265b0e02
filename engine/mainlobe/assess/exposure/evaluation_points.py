"""Find the evaluation points, which are the places at which exposure is calculated.

A sensitive point with a position has one. A point that is measured from its station has one for
each mast, antenna height, distance and bearing that its row leaves open, and the worst of them
decides. The bearings lie on a circle round the station, at the point's distance.
"""

import polars as pl

from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.points import ANY_BEARING
from mainlobe.frames.declaration import Extended, names_of, schema_of
from mainlobe.frames.exposure import EvaluationPlaces, EvaluationPoints, RegionRows
from mainlobe.frames.inventory import Ties
from mainlobe.frames.network import POINT_TRAITS, PreparedPoints
from mainlobe.frames.planning import PlacesByMast
from mainlobe.physics import geometry
from mainlobe.physics.arrays import Arrays
from mainlobe.physics.circles import BEARING, DISTANCE, SPREAD, at_each_distance, bearings_of
from mainlobe.physics.geometry import GROUND, Ground, ground_columns
from mainlobe.support.batches import batches

# About this many evaluation points are made at a time.
CHUNK_EVALUATION_POINTS = 500_000


def in_chunks(points: PreparedPoints) -> list[Extended[PreparedPoints]]:
    """Split points into runs whose evaluation points fit in memory. There is at least one."""
    if points.height <= CHUNK_EVALUATION_POINTS and not points["relative"].any():
        return [points]
    cost = 1 + 100 * (ANY_BEARING | SPREAD.is_not_null()).cast(pl.Int64)
    cost *= pl.when(pl.col("distance_to_m").is_not_null()).then(20).otherwise(1)
    return list(batches(points, cost, CHUNK_EVALUATION_POINTS))


def find_evaluation_points(
    points: PreparedPoints, ties: Ties, network: Network
) -> EvaluationPoints:
    """Return the evaluation points of readable points. Buildings are searched later."""
    placed = points.filter(~pl.col("relative")).select(
        "point", *ground_columns()[:3], space=0, level_m="height_m", ground_m="ground_elevation_m"
    )
    parts = [placed]
    if points["relative"].any():
        parts.append(_from_stations(points.filter("relative").join(ties, on="point"), network))
    evaluation_points = pl.concat(_typed(part, schema_of(EvaluationPlaces)) for part in parts)
    return evaluation_points.join(
        points.select("point", *names_of(POINT_TRAITS)), on="point", maintain_order="left"
    )


def round_masts(places: PlacesByMast, network: Network) -> EvaluationPoints:
    """Make an evaluation point of each place, on level ground. Its `point` is its row's index.

    It is not a listed point, so the strictest checks apply. The mast's station is its `subject`.
    """
    return _typed(_by_masts(places, network), schema_of(EvaluationPoints))


def regions_round_masts(places: Extended[PlacesByMast], network: Network) -> RegionRows:
    """Do the same for regions, which have a `top_m`. A ring has an `inner_m` and an `extent_m`."""
    rows = _typed(_by_masts(places, network), schema_of(RegionRows))
    return rows.with_columns(pl.col("extent_m").fill_null(0))


def on_open_ground(rows: RegionRows, network: Network) -> RegionRows:
    """Let regions round masts follow the terrain. They count as a street, not as a home."""
    over = (rows["ground_m"] - pl.Series(network.town.elevation_m(Arrays(rows)))).fill_nan(None)
    return rows.with_columns(kind=pl.lit("street"), indoors=False, over_terrain_m=over)


def _by_masts(places: pl.DataFrame, network: Network) -> pl.DataFrame:
    masts = network.masts.select(
        "space", *GROUND, ground_m="ground_elevation_m", subject="station", own_site="site"
    )
    return places.hstack(masts[places["mast"]]).with_columns(
        **geometry.step(Ground.of(), BEARING, DISTANCE).columns(), point=pl.int_range(pl.len())
    )


def _typed(rows: pl.DataFrame, schema: pl.Schema) -> pl.DataFrame:
    present = rows.collect_schema()
    return rows.select(
        (pl.col(name) if name in present else pl.lit(None).alias(name)).cast(kind)
        for name, kind in schema.items()
    )


def _from_stations(points: pl.DataFrame, network: Network) -> pl.DataFrame:
    masts = network.masts.select(
        "mast", "station", "site", "space", *GROUND, mast_ground_m="ground_elevation_m"
    )
    circles = at_each_distance(points).join(masts, on="station").with_row_index("circle")
    bearings = bearings_of(circles, network.masts, network.beams.table)
    drop = pl.col("vertical_distance_m")
    heights = network.rows.select("mast", antenna_m="height_m", measured=True).unique()
    return (
        circles.drop("bearing_deg")
        .with_columns(measured=drop.is_not_null())
        .join(heights, on=["mast", "measured"], how="left")
        .join(bearings, on="circle")
        .select(
            "point",
            "space",
            "bearing_deg",
            **geometry.step(Ground.of(), BEARING, DISTANCE).columns(),
            level_m=pl.when("measured").then(pl.col("antenna_m") - drop).otherwise("height_m"),
            ground_m=pl.when("measured").then("mast_ground_m").otherwise("ground_elevation_m"),
            own_station="station",
            own_site="site",
            own_drop_m=drop,
        )
    )

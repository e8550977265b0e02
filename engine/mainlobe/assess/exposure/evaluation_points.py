"""Find the evaluation points, which are the places at which exposure is calculated.

A sensitive point with a position has one. A point that is measured from its station has one for
each mast, antenna height, distance and bearing that its row leaves open, and the worst of them
decides. The bearings lie on a circle round the station, at the point's distance.
"""

import math
from collections.abc import Iterator

import polars as pl

from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.points import ANY_BEARING
from mainlobe.frames.declaration import Extended, names_of, schema_of
from mainlobe.frames.exposure import EvaluationPlaces, EvaluationPoints, RegionRows
from mainlobe.frames.inventory import Ties
from mainlobe.frames.network import POINT_TRAITS, PreparedPoints
from mainlobe.frames.planning import PlacesByMast
from mainlobe.physics import geometry
from mainlobe.physics.geometry import GROUND, Ground, Vector, degrees_apart, ground_columns
from mainlobe.physics.grid import Grid
from mainlobe.support.batches import batches

BEARING_STEP_DEG = 5
# Where another mast stands close to the circle, extra bearings fan out from it. The first step is
# this share of the gap between the mast and the circle.
FAN_STEP, FAN_STEPS = 0.09, 40
DISTANCE, BEARING = pl.col("distance_m"), pl.col("bearing_deg")
SPREAD = pl.col("bearing_spread_deg")
# Within a range of distances, each is greater than the last by this share.
DISTANCE_STEP = 0.02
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
    circles = _at_each_distance(points).join(masts, on="station").with_row_index("circle")
    bearings = pl.concat(
        [
            circles.select("circle", BEARING).drop_nulls(),
            _trial_bearings(circles.filter(BEARING.is_null()), network),
            *_along_sides(circles.filter(SPREAD.is_not_null()), network),
        ]
    )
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


def _at_each_distance(points: pl.DataFrame) -> pl.DataFrame:
    """Repeat a point that gives a range of distances, at steps from the nearest to the farthest."""
    if not points["distance_to_m"].count():
        return points
    near, far = DISTANCE + 1, pl.col("distance_to_m").fill_null(DISTANCE) + 1
    steps = ((far / near).log() / DISTANCE_STEP).ceil().cast(pl.Int64)
    stepped = points.with_columns(step=pl.int_ranges(steps + 1)).explode("step")
    between = near * (far / near) ** (pl.col("step") / steps) - 1
    return stepped.with_columns(
        distance_m=pl.when(pl.col("step") > 0).then(between).otherwise(DISTANCE)
    ).drop("step")


def _along_sides(circles: pl.DataFrame, network: Network) -> Iterator[pl.DataFrame]:
    """Yield the further bearings of points that name a side: its two ends, and those between."""
    if circles.is_empty():
        return
    yield from (circles.select("circle", (BEARING + end * SPREAD) % 360) for end in (-1, 1))
    trials = _trial_bearings(circles, network).join(
        circles.select("circle", SPREAD, middle=BEARING), on="circle"
    )
    off_middle = degrees_apart(BEARING, pl.col("middle"))
    yield trials.filter(off_middle > 0, off_middle < SPREAD).select("circle", BEARING)


def _trial_bearings(circles: pl.DataFrame, network: Network) -> pl.DataFrame:
    """Return even steps round each circle, and the bearings where exposure can peak between."""
    steps = pl.DataFrame({"bearing_deg": map(float, range(0, 360, BEARING_STEP_DEG))})
    even = circles.select("circle").join(steps, how="cross")
    if circles.is_empty():
        return even
    near = _masts_near(circles, network)
    found = pl.concat([even, _beam_crossings(near, network), _fans(near)])
    return found.select("circle", (BEARING % 360).round(6)).unique()


def _masts_near(circles: pl.DataFrame, network: Network) -> pl.DataFrame:
    """Find the masts that count on each circle and stand within four radii of its centre."""
    masts = network.masts.filter(pl.col("beams") > 0).select(
        "mast", "space", "x", "y", "z", "site", "search_m"
    )
    offset = Vector.of("mast_").minus(Vector.of())
    counts = ((offset.length() - DISTANCE).abs() <= pl.col("search_m")) | (
        pl.col("site") == pl.col("own_site")
    )
    return (
        Grid(circles, "circle", 4 * DISTANCE)
        .candidates(masts, "mast")
        .join(circles.select("circle", DISTANCE, *GROUND, own_site="site"), on="circle")
        .join(masts.select("mast", "site", "search_m", **Vector.of().columns("mast_")), on="mast")
        .filter(counts)
        .select(
            "circle",
            "mast",
            DISTANCE,
            east=offset.dot(Ground.of().east),
            north=offset.dot(Ground.of().north),
        )
        .with_columns(apart=(pl.col("east") ** 2 + pl.col("north") ** 2).sqrt())
        .filter(pl.col("apart") <= 4 * DISTANCE)
    )


def _beam_crossings(near: pl.DataFrame, network: Network) -> pl.DataFrame:
    """Return the bearings at which the axis of a beam meets the circle."""
    aims = (
        network.beams.table.filter(pl.col("h_beamwidths_per_deg") > 0)
        .select("mast", "boresight_deg")
        .unique()
    )
    east, north, aim = pl.col("east"), pl.col("north"), pl.col("boresight_deg").radians()
    along = east * aim.sin() + north * aim.cos()
    half_chord = (along**2 - pl.col("apart") ** 2 + DISTANCE**2).sqrt()
    rays = near.join(aims, on="mast")
    return pl.concat(
        rays.filter(length.is_finite() & (length > 0)).select(
            "circle",
            bearing_deg=geometry.bearing_deg(east + length * aim.sin(), north + length * aim.cos()),
        )
        for length in (half_chord - along, -half_chord - along)
    )


def _fans(near: pl.DataFrame) -> pl.DataFrame:
    """Return closely spaced bearings near a mast by the circle, where exposure changes fastest."""
    gap = (pl.col("apart") - DISTANCE).abs()
    steps = pl.DataFrame(
        {"spread": [math.sinh(n * FAN_STEP) for n in range(-FAN_STEPS, FAN_STEPS + 1)]}
    )
    turn = (pl.col("spread") * gap.clip(1) / DISTANCE).degrees()
    return (
        near.filter(gap < DISTANCE / 2)
        .join(steps, how="cross")
        .select("circle", bearing_deg=geometry.bearing_deg(pl.col("east"), pl.col("north")) + turn)
    )

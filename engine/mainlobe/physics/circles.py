"""Choose the places to try on a circle round a station, where a point's row leaves them open."""

import math
from collections.abc import Iterator

import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.network import BeamRows, Masts
from mainlobe.physics import geometry
from mainlobe.physics.geometry import GROUND, Ground, Vector, degrees_apart
from mainlobe.physics.grid import Grid

BEARING_STEP_DEG = 5
# Where another mast stands close to the circle, extra bearings fan out from it. The first step is
# this share of the gap between the mast and the circle.
FAN_STEP, FAN_STEPS = 0.09, 40
DISTANCE, BEARING = pl.col("distance_m"), pl.col("bearing_deg")
SPREAD = pl.col("bearing_spread_deg")
# Within a range of distances, each is greater than the last by this share.
DISTANCE_STEP = 0.02


def bearings_of(circles: AnyRows, masts: Masts, beams: BeamRows) -> AnyRows:
    """Return each `circle` with each bearing to try: its own, or those that its row allows."""
    return pl.concat(
        [
            circles.select("circle", BEARING).drop_nulls(),
            _trial_bearings(circles.filter(BEARING.is_null()), masts, beams),
            *_along_sides(circles.filter(SPREAD.is_not_null()), masts, beams),
        ]
    )


def at_each_distance(points: AnyRows) -> AnyRows:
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


def _along_sides(
    circles: pl.DataFrame, masts: pl.DataFrame, beams: pl.DataFrame
) -> Iterator[pl.DataFrame]:
    """Yield the further bearings of points that name a side: its two ends, and those between."""
    if circles.is_empty():
        return
    yield from (circles.select("circle", (BEARING + end * SPREAD) % 360) for end in (-1, 1))
    trials = _trial_bearings(circles, masts, beams).join(
        circles.select("circle", SPREAD, middle=BEARING), on="circle"
    )
    off_middle = degrees_apart(BEARING, pl.col("middle"))
    yield trials.filter(off_middle > 0, off_middle < SPREAD).select("circle", BEARING)


def _trial_bearings(
    circles: pl.DataFrame, masts: pl.DataFrame, beams: pl.DataFrame
) -> pl.DataFrame:
    """Return even steps round each circle, and the bearings where exposure can peak between."""
    steps = pl.DataFrame({"bearing_deg": map(float, range(0, 360, BEARING_STEP_DEG))})
    even = circles.select("circle").join(steps, how="cross")
    if circles.is_empty():
        return even
    near = _masts_near(circles, masts)
    found = pl.concat([even, _beam_crossings(near, beams), _fans(near)])
    return found.select("circle", (BEARING % 360).round(6)).unique()


def _masts_near(circles: pl.DataFrame, masts: pl.DataFrame) -> pl.DataFrame:
    """Find the masts that count on each circle and stand within four radii of its centre."""
    masts = masts.filter(pl.col("beams") > 0).select(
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


def _beam_crossings(near: pl.DataFrame, beams: pl.DataFrame) -> pl.DataFrame:
    """Return the bearings at which the axis of a beam meets the circle."""
    aims = beams.filter(pl.col("h_beamwidths_per_deg") > 0).select("mast", "boresight_deg").unique()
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


def strongest_bearings(beams: AnyRows) -> AnyRows:
    """Return the bearings on which a mast can be strongest.

    These are the axes of its beams, the ends of their steering ranges, and steps between those that
    overlap.
    """
    aim, steering = pl.col("boresight_deg"), pl.col("steering_deg").clip(0)
    aims = (
        pl.concat(beams.with_columns((aim + side * steering) % 360) for side in (-1, 0, 1))
        .group_by("station", "mast", "boresight_deg")
        .agg(pl.col("h_beamwidths_per_deg").min(), pl.col("has_pattern").any())
        .with_columns(pl.col("has_pattern").any().over("mast"))
        .sort("mast", "boresight_deg")
    )
    gap = (aim.shift(-1).fill_null(aim.first() + 360) - aim).over("mast")
    per_deg = pl.col("h_beamwidths_per_deg")
    next_per_deg = per_deg.shift(-1).fill_null(per_deg.first()).over("mast")
    # Between equal beams a whole beamwidth apart, no step is stronger than both of their axes.
    apart = pl.when(per_deg == next_per_deg).then(1 - 1e-9).otherwise(1.5)
    overlap = (gap * per_deg < apart) & (gap < 360) & (per_deg > 0)
    parts = pl.when("has_pattern").then((gap / 10).ceil()).when(overlap).then(6).otherwise(1)
    return (
        aims.with_columns(gap=gap, parts=parts.cast(pl.Int32))
        .with_columns(part=pl.int_ranges("parts"))
        .explode("part")
        .select(
            "station",
            "mast",
            bearing_deg=(aim + pl.col("gap") * pl.col("part") / pl.col("parts")) % 360,
        )
    )

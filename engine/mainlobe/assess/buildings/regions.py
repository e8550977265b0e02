"""Describe what there is to search of each building: the floors of each part, and its roof."""

import polars as pl

from mainlobe.assess.exposure.evaluation_points import find_evaluation_points
from mainlobe.assess.exposure.field import Field
from mainlobe.frames.declaration import names_of
from mainlobe.frames.exposure import EvaluationPoints, RegionRows
from mainlobe.frames.inventory import Ties
from mainlobe.frames.network import PreparedPoints
from mainlobe.physics import outlines
from mainlobe.physics.arrays import Arrays, distinct
from mainlobe.physics.geometry import GROUND, ground_columns
from mainlobe.physics.regions import Regions
from mainlobe.rules.schema import Method

LEVEL, TOP, FEET = pl.col("level_m"), pl.col("top_m"), pl.col("feet_from_m")
# A building with a reading is searched, because the reading is compared with its worst place.
MAY_BE_BOUNDED = pl.col("in_large_layer") & pl.col("volume").is_not_null() & ~pl.col("has_reading")


def regions_of(buildings: PreparedPoints, ties: Ties, field: Field) -> RegionRows:
    """Return the regions that decide verdicts: all floors, and the roofs that count.

    A building of unknown height has no `top_m`. At the most favourable values it has one floor.
    Of a building that has `feet_from_m`, only the floor at that level is wanted.
    """
    method, parts = field.criteria.method, _parts(buildings, ties, field)
    if field.network.scenario.is_favourable:
        one_floor = pl.when("top_is_open").then(method.floor_height_m)
        parts = parts.with_columns(TOP.fill_null(one_floor))
    floors = parts.with_columns(
        level_m=pl.min_horizontal(LEVEL, TOP, method.point_height_m),
        # A point that is measured from an antenna may lie above the top that its row gives.
        top_m=pl.when(TOP.is_not_null()).then(
            pl.max_horizontal(TOP, pl.when(pl.col("volume").is_null()).then(LEVEL))
        ),
    )
    has_roof = (pl.col("roof_access") | (method.roofs == "all")) & FEET.is_null()
    roofs = _on_roofs(parts.filter(has_roof), method)
    if parts["feet_from_m"].count():
        floors = floors.filter((FEET < TOP).fill_null(True)).with_columns(
            level_m=pl.max_horizontal(LEVEL, FEET),
            top_m=pl.min_horizontal(TOP, FEET + pl.col("floor_height_m")),
        )
    return (
        pl.concat([floors, roofs]).sort("point", maintain_order=True).select(names_of(RegionRows))
    )


def roofs_of(buildings: PreparedPoints, ties: Ties, field: Field) -> RegionRows:
    """Return a region for each roof whose height is known."""
    parts = _parts(buildings, ties, field).drop_nulls("top_m")
    return _on_roofs(parts, field.criteria.method).select(names_of(RegionRows))


def as_evaluation_points(regions: Regions, peaks: Arrays) -> EvaluationPoints:
    """Make an evaluation point of each place at which a search found some peak."""
    own = peaks.take(distinct(peaks["region"], peaks["e"], peaks["n"], peaks["level_m"])[0])
    place = (pl.Series(name, own[name]) for name in ("x", "y", "z", "level_m"))
    rows = regions.rows[names_of(EvaluationPoints)][own["region"]]
    return rows.with_columns(place).sort("point", maintain_order=True)


def _parts(buildings: pl.DataFrame, ties: pl.DataFrame, field: Field) -> pl.DataFrame:
    own = buildings.select(
        "point", "outline", "parts", "roof_access", "top_is_open", "floor_height_m",
        *ground_columns()[3:], top_m="top_height_m", may_be_bounded=MAY_BE_BOUNDED,
    )  # fmt: skip
    placed = find_evaluation_points(buildings, ties, field.network).join(own, on="point")
    if placed["own_station"].count():  # Such a building lies on the plan of its station.
        masts = field.network.masts.unique("station", keep="first")
        placed = placed.update(masts.select(*GROUND[3:], own_station="station"), on="own_station")
    placed = placed.sort("point", "bearing_deg", "own_station", "x", "y", "z", LEVEL)
    part = pl.int_range(pl.len(), dtype=pl.UInt32).over("point") if placed["parts"].count() else 0
    return outlines.by_part(placed).with_columns(
        pl.col("volume") + part,
        extent_m=outlines.RADIUS.fill_null(0),
        inner_m=pl.lit(None, pl.Float64),
    )


def _on_roofs(parts: pl.DataFrame, method: Method) -> pl.DataFrame:
    """Put a person on each roof, which is outdoors and where no wall gives any loss."""
    lowest, highest = method.roof_heights_m
    return parts.with_columns(
        level_m=TOP.fill_null(method.floor_height_m) + lowest,
        top_m=TOP + highest,
        feet_from_m=TOP,
        feet_to_m=TOP,
        material=pl.lit(None, pl.String),
        indoors=False,
    )

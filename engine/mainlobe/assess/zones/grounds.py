"""Find the ground round sites. It follows the terrain, or else is level with the first mast."""

from itertools import product

import numpy as np
import polars as pl

from mainlobe.assess.exposure.evaluation_points import on_open_ground, regions_round_masts
from mainlobe.assess.zones import plans
from mainlobe.assess.zones.populations import People
from mainlobe.assess.zones.scan import polygons_of
from mainlobe.assess.zones.surfaces import Surfaces
from mainlobe.frames.zones import Boxes
from mainlobe.physics import geometry
from mainlobe.physics.arrays import Array, Arrays, as_array

# A site's ground reaches this far beyond its boxes, so that the zone's edge is never the ground's.
BEYOND_BOXES_M = 1.0
# The terrain under a box is tried at this many places each way.
SAMPLES_ACROSS = 9


def reaching_ground(boxes: Boxes, people: People) -> Boxes:
    """Keep the boxes that may come down to a person's height, at sites where one surely does.

    An indoor antenna, and one of unknown height, says nothing sure of the ground.
    """
    top = people.prepared.criteria.method.roof_heights_m[1]
    indoors = people.network.rows.group_by("mast", "antenna").agg(pl.col("indoor").all())
    own = boxes.join(indoors, on=["mast", "antenna"], maintain_order="left")
    is_low = pl.col("height_m") - pl.col("below_m") - pl.Series(_rise_m(boxes, people)) < top
    own = own.with_columns(is_low=is_low).filter(pl.col("front_m") > 0)
    is_sure = (pl.col("is_low") & ~pl.col("indoor")).any().over("site")
    return own.filter(is_sure, pl.col("is_low").fill_null(True))[boxes.columns]


def _rise_m(boxes: Boxes, people: People) -> Array:
    """Return how far the terrain rises under each box, above the foot of its mast."""
    town, rise = people.network.town, np.zeros(boxes.height)
    if town.terrain is None:
        return rise
    masts = people.field.masts.take(as_array(boxes["mast"]))
    foot, own = town.elevation_m(masts), Arrays(boxes)
    radius = np.hypot(np.maximum(own["front_m"], own["back_m"]), own["side_m"])
    for east, north in product(np.linspace(-1, 1, SAMPLES_ACROSS), repeat=2):
        there = Arrays(masts, **geometry.on_plan(masts, east * radius, north * radius))
        rise = np.fmax(rise, town.elevation_m(there) - foot)
    return rise


def first_masts(sites: pl.Series, people: People) -> pl.Series:
    firsts = people.network.masts.unique("site", keep="first").sort("site")
    return firsts["mast"].gather(sites)


def under_boxes(boxes: Boxes, people: People) -> tuple[pl.Series, Array]:
    """Return the first mast of each site that has these boxes, and the ground under them."""
    import shapely

    boxes, masts = boxes.sort("site", maintain_order=True), people.field.masts
    anchors = as_array(first_masts(boxes["site"], people))
    shapes = plans.rectangles(
        boxes, plans.spots(masts.take(anchors), masts.take(as_array(boxes["mast"])))
    )
    shapes = shapely.buffer(shapes, BEYOND_BOXES_M, join_style="mitre")
    starts = np.flatnonzero(as_array(boxes["site"].is_first_distinct()))
    areas = np.empty(len(starts), object)
    areas[:] = [shapely.union_all(own) for own in np.split(shapes, starts[1:])[: len(starts)]]
    return pl.Series("mast", anchors.take(starts), pl.UInt32), areas


def open_ground(masts: pl.Series, areas: Array, everyone: list[People]) -> list[Surfaces]:
    """Return these areas round the masts for each population, less what buildings stand on."""
    import shapely

    public, areas = everyone[0], areas.copy()
    walls = np.full(len(areas), shapely.MultiLineString())
    index, _, shapes = plans.buildings_round(public.network, as_array(masts), _radii_m(areas))
    for own in np.unique(index):
        built = shapely.union_all(shapes[index == own])
        areas[own], walls[own] = polygons_of(areas[own] - built), built.boundary
    if not (is_open := ~shapely.is_empty(areas)).any():
        return []
    areas, walls = areas[is_open], walls[is_open]
    lowest, top = public.prepared.criteria.method.roof_heights_m
    rings = masts.filter(is_open).to_frame().with_columns(
        distance_m=0.0, bearing_deg=0.0, level_m=float(lowest), top_m=float(top), inner_m=0.0,
        extent_m=pl.Series(_radii_m(areas)), feet_from_m=0.0, feet_to_m=0.0,
    )  # fmt: skip
    rows = on_open_ground(regions_round_masts(rings, public.network), public.network)
    return [Surfaces(people, rows, areas, walls) for people in everyone]


def _radii_m(areas: Array) -> Array:
    import shapely

    bounds = np.nan_to_num(abs(shapely.bounds(areas)))
    return np.asarray(np.hypot(bounds[:, ::2].max(axis=1), bounds[:, 1::2].max(axis=1)))

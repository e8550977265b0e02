"""Find the zones on the ground round sites. The ground is level with the foot of a site's first mast."""

import numpy as np
import polars as pl

from mainlobe.assess.exposure.evaluation_points import on_open_ground, regions_round_masts
from mainlobe.assess.zones import plans
from mainlobe.assess.zones.populations import People
from mainlobe.assess.zones.scan import polygons_of
from mainlobe.assess.zones.surfaces import Surfaces
from mainlobe.frames.zones import Boxes
from mainlobe.physics.arrays import Array, as_array

# A site's ground reaches this far beyond its boxes, so that the zone's edge is never the ground's.
BEYOND_BOXES_M = 1.0


def reaching_ground(boxes: Boxes, people: People) -> Boxes:
    """Keep the boxes that come down to a person's height. Those of indoor antennas are left out."""
    top = people.prepared.criteria.method.roof_heights_m[1]
    outdoors = people.network.rows.filter(~pl.col("indoor")).select("mast", "antenna")
    low = boxes.filter(pl.col("height_m") - pl.col("below_m") < top, pl.col("front_m") > 0)
    return low.join(outdoors, on=["mast", "antenna"], how="semi", maintain_order="left")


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


def without_buildings(masts: pl.Series, areas: Array, people: People) -> Array:
    """Take the buildings out of the ground round each mast."""
    import shapely

    found = areas.copy()
    index, _, shapes = plans.buildings_round(people.network, as_array(masts), _radii_m(areas))
    for own in np.unique(index):
        found[own] = polygons_of(areas[own] - shapely.union_all(shapes[index == own]))
    return found


def grounds(masts: pl.Series, areas: Array, people: People) -> Surfaces:
    """Return the ground round each mast, as far as its area goes."""
    lowest, top = people.prepared.criteria.method.roof_heights_m
    rings = masts.to_frame().with_columns(
        distance_m=0.0, bearing_deg=0.0, level_m=float(lowest), top_m=float(top), inner_m=0.0,
        extent_m=pl.Series(_radii_m(areas)), feet_from_m=0.0, feet_to_m=0.0,
    )  # fmt: skip
    return Surfaces(people, on_open_ground(regions_round_masts(rings, people.network)), areas)


def _radii_m(areas: Array) -> Array:
    import shapely

    bounds = np.nan_to_num(abs(shapely.bounds(areas)))
    return np.asarray(np.hypot(bounds[:, ::2].max(axis=1), bounds[:, 1::2].max(axis=1)))

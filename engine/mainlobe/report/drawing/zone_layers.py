"""The zones of a run as map layers: protection zones, exclusion zones, barriers and boxes."""

from typing import NamedTuple

import numpy as np
import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.planning import single_station
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.zones import plans
from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.network import Masts
from mainlobe.physics.arrays import Array, Arrays
from mainlobe.physics.geometry import POSITION, ground_columns

ON_SURFACE = [
    "point_id", "site_id", "population", "area_m2", "worst_ratio", "sign", "barrier_m", "note",
]  # fmt: skip


class Layer(NamedTuple):
    rows: AnyRows
    shapes: Array  # Shapely geometry, in longitude and latitude or on the run's plane.


def protection_zones(
    masts: Masts, prepared: PreparedInventory, on_earth: bool
) -> tuple[pl.Series, Array]:
    """Return the station of each mast that has a protection distance, and the polygon of that."""
    import shapely

    rims = single_station.protection_rims(masts["station"], prepared)
    rims = rims.join(masts, on="mast", how="semi", maintain_order="left")
    own = prepared.network.masts[rims["mast"].unique(maintain_order=True)]
    angle, distance = pl.col("bearing_deg").radians(), pl.col("distance_m")
    corners = rims.select(east=distance * angle.sin(), north=distance * angle.cos())
    if rims.is_empty():
        return own["station"], np.empty(0, object)
    rings = shapely.linearrings(corners.to_numpy(), indices=rims["mast"].rle_id().to_numpy())
    return own["station"], plans.on_map(shapely.polygons(rings), Arrays(own), on_earth)


def zone_layers(findings: Findings, on_earth: bool) -> dict[str, Layer]:
    """Return the layers by their names. A run without zones has none."""
    if "zones" not in findings.frames:
        return {}
    import shapely

    surfaces = pl.concat([findings.tables[name] for name in ("roofs", "grounds")], how="diagonal")
    found = {}
    for name, column in (("exclusion_zones", "outline"), ("barriers", "barrier")):
        rows = surfaces.drop_nulls(column)
        found[name] = Layer(rows[ON_SURFACE], shapely.from_wkt(rows[column].to_numpy()))
    placed = pl.col("latitude" if on_earth else "x_m").is_not_null()
    boxes = findings.tables["zones"].filter(pl.col("front_m") > 0, placed)
    rectangles = plans.rectangles(boxes, np.zeros((boxes.height, 2)))
    shapes = plans.on_map(rectangles, Arrays(boxes.select(ground_columns())), on_earth)
    return found | {"antenna_boxes": Layer(boxes.drop(POSITION), shapes)}

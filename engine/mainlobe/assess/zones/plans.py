"""Buildings and boxes as shapely geometry, in metres east and north of some anchor."""

from typing import Any

import numpy as np
import polars as pl

from mainlobe.assess.preparation.network import Network
from mainlobe.frames.geometry import Outlines
from mainlobe.frames.zones import BoxSizes
from mainlobe.physics import geometry, outlines
from mainlobe.physics.arrays import Array, Arrays, filled
from mainlobe.physics.geometry import DEGREE, POSITION, Vector
from mainlobe.physics.grid import Grid


def footprints(rows: Outlines) -> Array:
    """Turn the edges of each outline back into a multipolygon. The anchors are numbered from 0."""
    import shapely

    found, edges = np.full(rows.height, shapely.MultiPolygon()), outlines.edges_of(rows)
    if edges.is_empty():
        return found
    goes_on = pl.all_horizontal(
        pl.col(start) == pl.col(end).shift()
        for start, end in (("anchor", "anchor"), ("e0", "e1"), ("n0", "n1"))
    )
    edges = edges.with_columns(ring=(~goes_on.fill_null(False)).cum_sum() - 1)
    # An outer ring runs anticlockwise, and the courtyards after it run clockwise.
    area = (pl.col("e0") * pl.col("n1") - pl.col("e1") * pl.col("n0")).sum()
    rings = edges.group_by("ring", maintain_order=True).agg(
        pl.col("anchor").first(), is_outer=area >= 0
    )
    rings = rings.with_columns(pl.col("is_outer") | pl.col("anchor").is_first_distinct())
    closing = edges.unique("ring", keep="last").with_columns(e0="e1", n0="n1")
    corners = pl.concat([edges, closing]).sort("ring", maintain_order=True)
    polygons = shapely.polygons(
        shapely.linearrings(corners["e0", "n0"].to_numpy(), indices=corners["ring"].to_numpy()),
        indices=(rings["is_outer"].cum_sum() - 1).to_numpy(),
    )
    shapely.multipolygons(
        polygons, indices=rings.filter("is_outer")["anchor"].to_numpy(), out=found
    )
    return found


def valid(shapes: Any) -> Any:
    import shapely

    return shapely.make_valid(shapes, method="structure", keep_collapsed=False)


def spots(anchor: Arrays, places: Arrays) -> Array:
    """Return how far each place lies east and north of its anchor, as two columns."""
    return np.column_stack(geometry.east_north_m(geometry.offset_m(anchor, places), anchor))


def moved(shapes: Array, by: Array) -> Array:
    """Move each shape east and north by its row of `by`."""
    import shapely

    corners, index = shapely.get_coordinates(shapes, return_index=True)
    return np.asarray(shapely.set_coordinates(shapes.copy(), corners + by[index]))


def on_map(shapes: Array, anchors: Arrays, on_earth: bool) -> Array:
    """Put shapes from the plans of their anchors into longitude and latitude, or onto the plane."""
    import shapely

    corners, index = shapely.get_coordinates(shapes, return_index=True)
    own = anchors.take(index)
    places = pl.DataFrame(geometry.on_plan(own, *corners.T))
    found = geometry.positions(places, Vector.of(), on_earth).select(POSITION[2:])
    if on_earth:
        # This keeps a shape in one piece where it crosses the 180th meridian.
        middle = pl.Series(np.arctan2(own["y"], own["x"]) / DEGREE)
        north, east = geometry.latitude_longitude(Vector.of())
        found = places.select(east=middle + (east - middle + 180) % 360 - 180, north=north)
    return np.asarray(shapely.set_coordinates(shapes.copy(), found.to_numpy()))


def rectangles(boxes: BoxSizes, at: Array) -> Array:
    """Return each box as it is seen from above, round the spot of its antenna."""
    import shapely

    own = Arrays(boxes)
    azimuth = filled(own["azimuth_deg"], 0) * DEGREE
    ahead = np.array([own["front_m"], own["front_m"], -own["back_m"], -own["back_m"]])
    right = own["side_m"] * np.array([[1], [-1], [-1], [1]])
    east = at[:, 0] + ahead * np.sin(azimuth) + right * np.cos(azimuth)
    north = at[:, 1] + ahead * np.cos(azimuth) - right * np.sin(azimuth)
    return np.asarray(shapely.polygons(np.stack([east.T, north.T], axis=-1)))


def buildings_round(network: Network, masts: Array, within_m: Array) -> tuple[Array, Array, Array]:
    """Return each mast's index, each volume so near to it, and that outline on the mast's plan."""
    town = network.town
    own = network.masts[masts].with_columns(within_m=pl.Series(within_m)).with_row_index("index")
    volumes = Arrays(town.columns, space=np.zeros(town.volumes.height, np.intp))
    volume, index = Grid(own, "index", pl.col("within_m")).pairs(volumes, volumes["radius_m"])
    at = spots(Arrays(own).take(index), volumes.take(volume))
    is_near = np.hypot(*at.T) <= within_m.take(index) + volumes["radius_m"].take(volume)
    is_near &= own["space"].to_numpy().take(index) == 0
    index, volume, at = index[is_near], volume[is_near], at[is_near]
    shapes = footprints(town.volumes.select("outline")[volume].with_row_index("anchor"))
    return index, volume, valid(moved(shapes, at))

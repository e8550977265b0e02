"""Calculate the map of one site. Its plan is in metres east and north of the site's first mast."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from mainlobe.assess.exposure.ledger import LIMIT
from mainlobe.assess.zones import grounds, plans
from mainlobe.assess.zones.find import find_zones
from mainlobe.assess.zones.populations import People
from mainlobe.assess.zones.roofs import hosts
from mainlobe.assess.zones.scan import Grid
from mainlobe.assess.zones.surfaces import Patch, Surfaces
from mainlobe.assess.zones.tables import antennas_of
from mainlobe.frames.declaration import Partly, names_of
from mainlobe.frames.results import PointTable, ResultTables
from mainlobe.frames.zones import Boxes, PlacedAntennas, PlacedPoints
from mainlobe.physics import geometry, model
from mainlobe.physics.arrays import Array, Arrays, as_array
from mainlobe.rules.schema import Population

# The map of the ground reaches this many times as far as the zone does in the air, or this far.
GROUND_VIEW, LEAST_VIEW_M = 1.25, 10
# The buildings are drawn up to this many times as far, or this far.
NEIGHBOURS, NEIGHBOURS_M = 3, 90


class Surface(NamedTuple):
    """A roof or the ground, with one population's zone on it. The shapes are shapely's."""

    population: Population
    point: int | None  # The building. There is none for the ground.
    area: Any
    zone: Any
    barrier: Any
    grid: Grid | None
    anchor: Array  # Where the origin of the grid lies on the site's plan.


class Building(NamedTuple):
    point: int
    outline: Any
    foot_m: float  # Its ground and its top are measured from the ground at the first mast.
    top_m: float


@dataclass(frozen=True)
class SitePlan:
    tables: Partly[ResultTables]
    antennas: PlacedAntennas
    boxes: Boxes  # The public's.
    hosts: list[int]  # The buildings that carry its antennas, as points.
    surfaces: list[Surface]
    buildings: list[Building]
    places: PlacedPoints  # The other listed points, the most exposed first.
    under_boxes: Any  # All that lies under the boxes, and so may be in the zone at some height.


def site_plan(everyone: list[People], site: int, points: PointTable) -> SitePlan:
    """Map one site. `points` has the run's results."""
    import shapely

    public, sites = everyone[0], pl.Series("site", [site], pl.UInt32)
    first = grounds.first_masts(sites, public)
    origin = public.field.masts.take(as_array(first))

    def on_plan(rows: pl.DataFrame) -> Array:
        return plans.spots(origin, public.field.masts.take(as_array(rows["mast"])))

    def round_site(boxes: Boxes) -> tuple[Any, float, list[Building]]:
        under = shapely.union_all(plans.rectangles(boxes, on_plan(boxes)))
        reach_m = float(np.hypot(*shapely.get_coordinates(under).T).max(initial=0))
        return under, reach_m, _buildings(first, max(NEIGHBOURS * reach_m, NEIGHBOURS_M), public)

    def reached(boxes: Boxes) -> pl.Series:
        under, _, near = round_site(boxes)
        touched = [each.point for each in near if under.dwithin(each.outline, 1)]
        own = pl.Series("point", touched, pl.UInt32)
        return own.filter(points["roof_ratio"].gather(own) > LIMIT)

    zones = find_zones(everyone, sites, reached, is_drawn=True)
    boxes, (under, reach_m, buildings) = zones.boxes[0], round_site(zones.boxes[0])
    carrying = hosts(public.prepared).filter(site=site)["point"].unique().sort().to_list()
    surfaces = []
    if boxes["below_m"].count() and (not carrying or zones.tables["grounds"].height):
        view_m = max(GROUND_VIEW * reach_m, LEAST_VIEW_M)
        square = np.array([shapely.box(-2 * view_m, -view_m, 2 * view_m, view_m)])
        for ground in grounds.open_ground(first, square, everyone):
            windows = shapely.bounds(square) if ground.people is public else None
            surfaces += _placed(ground, ground.patches(np.array([0]), windows), origin, site)
    for roofs in zones.roofs:
        surfaces += _placed(roofs.surfaces, roofs.patches, origin, site)
    antennas = antennas_of(public.network).filter(site=site).with_row_index("number", 1)
    east, north = on_plan(antennas).T
    antennas = antennas.with_columns(east=pl.Series(east), north=pl.Series(north))
    return SitePlan(
        zones.tables,
        antennas[names_of(PlacedAntennas)],
        boxes,
        carrying,
        surfaces,
        buildings,
        _places(points, antennas, origin, public),
        under,
    )


def _placed(surfaces: Surfaces, patches: list[Patch], origin: Arrays, site: int) -> list[Surface]:
    """Move the surfaces onto the site's plan. Those of a site that is not known are left out."""
    if site in surfaces.people.unknown_sites:
        return []
    columns, found = surfaces.around.regions.columns, []
    for region, (anchor, patch) in enumerate(
        zip(plans.spots(origin, columns), patches, strict=True)
    ):
        shapes = np.empty(3, object)
        shapes[:] = surfaces.areas[region], patch.zone, patch.barrier
        point = None if columns.uses("inner_m") else int(columns["point"][region])
        area, zone, barrier = plans.moved(shapes, np.tile(anchor, (3, 1)))
        found.append(Surface(surfaces.people.name, point, area, zone, barrier, patch.grid, anchor))
    return found


def _places(
    points: PointTable, antennas: pl.DataFrame, origin: Arrays, people: People
) -> PlacedPoints:
    """Put on the plan each point that has a position, or is measured from the site."""
    prepared = people.prepared
    own = prepared.points.select(
        "point", "relative", "has_position", "is_building", "ground_elevation_m"
    )
    shown = [
        "point_id",
        "verdict",
        "worst_ratio",
        "distance_m",
        "bearing_deg",
        "vertical_distance_m",
    ]
    rows = own.hstack(
        points.select(*shown, *geometry.POSITION, level_m=pl.coalesce("worst_height_m", "height_m"))
    )
    placed = rows.filter(
        "has_position", ~pl.col("relative"), ~pl.col("is_building"), not origin["space"].any()
    )
    east, north = plans.spots(origin, Arrays(placed.select(geometry.ground_columns()))).T
    rise = (pl.col("ground_elevation_m") - origin["ground_elevation_m"][0]).fill_nan(0).fill_null(0)
    placed = placed.with_columns(
        pl.col("level_m") + rise, east=pl.Series(east), north=pl.Series(north)
    )
    masts = antennas.unique("station", keep="first").select("station", "east", "north", "height_m")
    angle, distance = pl.col("bearing_deg").radians(), pl.col("distance_m")
    measured = rows.filter("relative").join(prepared.ties.join(masts, on="station"), on="point")
    measured = measured.with_columns(
        pl.col("east") + distance * angle.sin(),
        pl.col("north") + distance * angle.cos(),
        level_m=(pl.col("height_m") - pl.col("vertical_distance_m")).fill_null(pl.col("level_m")),
    )
    found = pl.concat(each[names_of(PlacedPoints)] for each in (placed, measured)).drop_nulls(
        "east"
    )
    near = found.filter(
        pl.max_horizontal(pl.col("east", "north").abs()) < people.prepared.criteria.method.radius_m
    )
    return near.sort(
        pl.col("worst_ratio").cast(pl.Float32), "point_id", "east", descending=True, nulls_last=True
    )


def _buildings(first: pl.Series, within_m: float, people: People) -> list[Building]:
    """Return the buildings round a mast. One with no outline stands as a small square."""
    import shapely

    network, mast = people.network, as_array(first)
    _, volume, shapes = plans.buildings_round(network, mast, np.array([within_m]))
    own, origin = network.town.columns.take(volume), people.field.masts.take(mast)
    east, north = plans.spots(origin, own).T
    squares = shapely.box(east - 1, north - 1, east + 1, north + 1)
    foot = -model.ground_drop_m(origin["ground_elevation_m"], own["ground_m"])
    outlines = np.where(shapely.is_empty(shapes), squares, shapes)
    return list(map(Building, own["point"].tolist(), outlines, foot, foot + own["top_m"]))

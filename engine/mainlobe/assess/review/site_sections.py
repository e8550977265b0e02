"""Cut through a site on two bearings, to show its zones against the ground and the buildings."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from mainlobe.assess.exposure.evaluation_points import regions_round_masts
from mainlobe.assess.review.cuts import terrain_along
from mainlobe.assess.review.site_plans import Building, SitePlan
from mainlobe.assess.zones.populations import People
from mainlobe.assess.zones.scan import STEP_M, Plane, scan
from mainlobe.assess.zones.surfaces import OUTLINED_AT, as_seen_by_scan, carriers_in
from mainlobe.assess.zones.surroundings import Surroundings
from mainlobe.frames.review import TerrainCuts
from mainlobe.physics.arrays import Array, Arrays, filled
from mainlobe.physics.geometry import DEGREE, degrees_apart
from mainlobe.rules.schema import Population
from mainlobe.support.batches import side_by_side

# The second section is turned at least this far from the first.
APART_DEG = 30
# A building is shown behind the section if it comes within this share of the zone's width of it.
BESIDE = 0.25
LEAST_BORDER_M = 5
# A section has at most about this many steps along it.
STEPS = 150


@dataclass(frozen=True)
class Line:
    """A line on a site's plan, on which distances are measured from an antenna along a bearing."""

    east: float
    north: float
    bearing_deg: float

    def along_and_across(self, east: Any, north: Any) -> tuple[Any, Any]:
        sin, cos = math.sin(self.bearing_deg * DEGREE), math.cos(self.bearing_deg * DEGREE)
        east, north = east - self.east, north - self.north
        return east * sin + north * cos, east * cos - north * sin


@dataclass(frozen=True)
class Stretch:
    """Where a building stands along a section. It is cut through, or else it stands beside it."""

    building: Building
    near_m: float
    far_m: float
    is_cut: bool


@dataclass(frozen=True)
class Section:
    number: int  # That of the antenna through which it passes.
    line: Line
    ends_m: tuple[float, float]
    top_m: float
    beside_m: float  # What stands this near to the line is shown too.
    zones: dict[Population, Any]  # Shapely geometry, by distance and by height.
    stretches: list[Stretch]
    terrain: TerrainCuts


def site_sections(plan: SitePlan, everyone: list[People], ratios: pl.Series) -> list[Section]:
    """Return two sections, if some antenna has a height. `ratios` has each point's highest."""
    import shapely

    antennas = plan.antennas.join(
        plan.boxes.select("mast", "antenna", "front_m", "above_m"), on=["mast", "antenna"]
    ).drop_nulls("above_m")
    if antennas.is_empty():
        return []
    antennas = antennas.with_columns(pl.col("azimuth_deg").fill_null(0))
    antennas = antennas.sort("front_m", "number", descending=[True, False])
    # The first section looks towards the most exposed building or point beyond the site's own roof.
    others = [each for each in plan.buildings if each.point not in plan.hosts]
    exposed = [(ratios[each.point] or 0, *each.outline.centroid.coords[0]) for each in others]
    roofs = shapely.union_all([each.outline for each in plan.buildings if each.point in plan.hosts])
    places = plan.places.select(pl.col("worst_ratio").fill_null(0), "east", "north")
    exposed += (
        places.filter(~shapely.intersects_xy(roofs, places["east", "north"].to_numpy()))
        .head(1)
        .rows()
    )
    first = _facing(antennas, *max(exposed)[1:]) if exposed else antennas.row(0, named=True)
    off_line = 90 - (degrees_apart(pl.col("azimuth_deg"), first["azimuth_deg"]) - 90).abs()
    across = antennas.filter(off_line >= APART_DEG, pl.col("front_m") > 0)
    turned = first | {"azimuth_deg": (first["azimuth_deg"] + 90) % 360}
    second = across.row(0, named=True) if across.height else turned
    top_m = antennas.select((pl.col("height_m") + pl.col("above_m")).max()).item()
    return list(side_by_side(lambda own: _section(own, plan, everyone, top_m), (first, second)))


def _facing(antennas: pl.DataFrame, east: float, north: float) -> dict[str, Any]:
    """Return the antenna whose zone goes farthest towards a spot."""
    bearing = pl.arctan2(east - pl.col("east"), north - pl.col("north"))
    towards = pl.col("front_m") * (bearing - pl.col("azimuth_deg").radians()).cos()
    return antennas.sort(towards.round(2), descending=True, maintain_order=True).row(0, named=True)


def _section(
    antenna: dict[str, Any], plan: SitePlan, everyone: list[People], top_m: float
) -> Section:
    import shapely

    line = Line(antenna["east"], antenna["north"], antenna["azimuth_deg"])
    along, across = line.along_and_across(*shapely.get_coordinates(plan.under_boxes).T)
    border_m = max(np.ptp(along) / 8, LEAST_BORDER_M)
    beside_m = np.ptp(across) * BESIDE + 2 * STEP_M
    stretches = _stretches(plan.buildings, line, beside_m)
    ends = [along.min() - border_m, along.max() + border_m]
    ahead = [
        each for each in stretches if each.near_m > 0 and each.building.point not in plan.hosts
    ]
    if ahead:  # The nearest neighbour in front is always shown.
        ends[1] = max(ends[1], min(each.near_m for each in ahead) + border_m)
    shown = [each for each in stretches if each.far_m > ends[0] and each.near_m < ends[1]]
    window = ends[0], 0.0, ends[1], 1.1 * top_m + 1
    site = antenna["site"]
    zones = {
        people.name: _zone(people, antenna["mast"], line.bearing_deg, window)
        for people in everyone
        if site not in people.unknown_sites
    }
    terrain = terrain_along(
        antenna["mast"], line.bearing_deg, (ends[0], ends[1]), everyone[0].network
    )
    return Section(
        antenna["number"], line, (ends[0], ends[1]), window[3], beside_m, zones, shown, terrain
    )


def _stretches(buildings: list[Building], line: Line, beside_m: float) -> list[Stretch]:
    import shapely

    found = []
    for building in buildings:
        turned = shapely.transform(building.outline, line.along_and_across, interleaved=False)
        for half_m in (beside_m, STEP_M):
            strip = shapely.clip_by_rect(turned, -1e6, -half_m, 1e6, half_m)
            spans = shapely.bounds(shapely.get_parts(strip))[:, ::2]
            found += [Stretch(building, near, far, half_m == STEP_M) for near, far in spans]
    return found


def _zone(
    people: People, mast: int, bearing_deg: float, window: tuple[float, float, float, float]
) -> Any:
    """Scan the vertical plane through a mast, on a bearing."""
    ring = pl.select(
        mast=pl.lit(mast, pl.UInt32), distance_m=0.0, bearing_deg=0.0, level_m=0.0, top_m=window[3],
        inner_m=0.0, extent_m=max(-window[0], window[2]),
    )  # fmt: skip
    around = Surroundings.of(people.at_any_height, regions_round_masts(ring, people.network))
    own, line = carriers_in(around), Line(0, 0, bearing_deg)
    along, across = line.along_and_across(own["e"], own["n"])
    fineness = np.minimum(own["fineness"], 2 * DEGREE / own["v_beamwidths_per_deg"])
    level = filled(own["height_m"] + own["rise_m"], 0)
    antennas = as_seen_by_scan(Arrays(own, u=along, v=level, off_m=abs(across), fineness=fineness))
    sin, cos = math.sin(bearing_deg * DEGREE), math.cos(bearing_deg * DEGREE)

    def ratios(region: Array, distance_m: Array, level_m: Array) -> Array:
        return around.ratios(region, distance_m * sin, distance_m * cos, level_m)

    plane = Plane(window, antennas, step_m=max(STEP_M, (window[2] - window[0]) / STEPS))
    return scan([plane], ratios, is_drawn=False)[0].over(OUTLINED_AT)

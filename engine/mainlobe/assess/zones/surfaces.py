"""Map roofs and the ground: the highest ratio over a person's height at each place."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from mainlobe.assess.zones import plans
from mainlobe.assess.zones.populations import People
from mainlobe.assess.zones.scan import STEP_M, Grid, Plane, polygons_of, scan
from mainlobe.assess.zones.surroundings import LEFT_OUT, Surroundings, strength
from mainlobe.frames.exposure import RegionRows
from mainlobe.physics import model, reach
from mainlobe.physics.arrays import (
    Array,
    Arrays,
    Runs,
    best_few,
    clipped,
    distinct,
    expand,
    filled,
    highest,
    pair,
)
from mainlobe.physics.geometry import DEGREE

# The outline is drawn at this ratio, for what may lie between two nodes or two heights.
OUTLINED_AT = 0.98
# This near to an antenna, exposure changes too quickly for the grid, so the outline is moved out.
STEEP_WITHIN_M, STEEP_MARGIN_M = 1.0, 0.15
# Beside an antenna, a cell measures at most this share of the distance to it, or half a beamwidth.
FINENESS, FINENESS_OF_PATTERNS = 0.4, 0.15
# An antenna is taken to matter as far as it gives this share of a limit by itself.
MATTERS_FROM = 0.25
# A zone's edge that is this near to a wall, or to the edge of its roof, needs no barrier.
AT_THE_EAVES_M = 0.01


@dataclass(frozen=True)
class Patch:
    """The zone on one surface, on that surface's plan."""

    zone: Any
    barrier: Any
    worst_ratio: float
    grid: Grid | None = None


@dataclass(frozen=True)
class Surfaces:
    """Some regions that are roofs, or that are grounds, as one population's limits see them."""

    people: People
    rows: RegionRows
    areas: Array  # The shapely geometry of each.
    walls: Array  # The lines round each that nobody can cross.

    @cached_property
    def around(self) -> Surroundings:
        return Surroundings.of(self.people.at_any_height, self.rows)

    @cached_property
    def carriers(self) -> Arrays:
        return carriers_in(self.around)

    def patches(self, chosen: Array, windows: Array | None = None) -> list[Patch]:
        """Scan the chosen surfaces. With `windows`, all that lies in each is scanned for a map."""
        import shapely

        shapely.prepare(self.areas[chosen])
        bounds = shapely.bounds(self.areas[chosen]) if windows is None else windows
        own = Arrays(self.carriers, u=self.carriers["e"], v=self.carriers["n"])
        runs = Runs.of(own["region"], self.rows.height)
        planes = [
            Plane(
                tuple(window), as_seen_by_scan(own.take(runs.rows_of(np.array([region]))[1])), area
            )
            for region, window, area in zip(chosen, bounds, self.areas[chosen], strict=True)
        ]
        grids = scan(
            planes,
            lambda plane, e, n: self.highest(chosen.take(plane), e, n)[0],
            is_drawn=windows is not None,
        )
        return list(map(_patch, grids, self.walls[chosen]))

    def highest(self, region: Array, e: Array, n: Array) -> tuple[Array, Array]:
        """Return the highest ratio over a person's height at each place, and where that is."""
        levels, runs = self._levels
        place, row = runs.rows_of(region)
        around, level = self.around, levels.take(row)
        # A mean over the body is much the same wherever on the body it is asked for.
        has_means = any(table.body for table in around.field.tables)
        if has_means and len(place) == len(region):
            return around.ratios(region, e, n, level), level
        at_spots = around.judged_by(self.people.at_spots)
        ratios = at_spots.ratios(region.take(place), e.take(place), n.take(place), level)
        best = best_few(1, ratios, place) if len(place) > len(region) else np.arange(len(place))
        level = level.take(best)
        return around.ratios(region, e, n, level) if has_means else ratios.take(best), level

    @cached_property
    def _levels(self) -> tuple[Array, Runs]:
        """Return the heights that are tried on each surface.

        Under a beam exposure rises with height, so only those are tried at which some axis passes.
        A vendor's pattern may have a lobe at any height.
        """
        own, count, columns = self.carriers, self.rows.height, self.around.regions.columns
        region, low, top = own["region"], columns["level_m"], columns["top_m"]
        centre = clipped(
            filled(own["highest_m"] + own["rise_m"], np.inf), own["low_m"], own["top_m"]
        )
        tilt = clipped(0 * centre, own["used_tilt_deg"], own["used_tilt_to_deg"]) * DEGREE
        axis = filled(own["highest_m"] + own["rise_m"], np.inf) - own["upper_within_m"] * np.sin(
            tilt
        )
        axis = clipped(axis, own["low_m"], own["top_m"])
        first = np.where(own["has_pattern"], own["low_m"], np.minimum(axis, centre))
        last = np.where(own["has_pattern"], own["top_m"], np.maximum(axis, centre))
        first = np.minimum(-highest(-first, region, count), top)
        last = np.maximum(highest(last, region, count), np.maximum(first, low))
        steps = np.ceil((last - first) / STEP_M - 1e-9).astype(np.intp)
        owner, step = expand(0 * steps, steps + 1)
        even = first.take(owner) + (last - first).take(owner) * step / np.maximum(steps, 1).take(
            owner
        )
        owner, level = np.append(owner, region), np.append(even, centre)
        kept = distinct(owner, level.round(2))[0]
        kept = kept.take(np.argsort(owner.take(kept), kind="stable"))
        return level.take(kept), Runs.of(owner.take(kept), count)


def carriers_in(around: Surroundings) -> Arrays:
    """Put each carrier that is evaluated in a `region` on its plan, with what a scan asks of it."""
    field, near = around.field, around.near
    index, row = Runs.of(field.carriers["mast"], len(field.close_m)).rows_of(near["mast"])
    own, region = field.carriers.take(row), near["region"].take(index)
    anchor = around.regions.columns.take(region)
    e, n = plans.spots(anchor, field.masts.take(own["mast"])).T
    rise = model.ground_drop_m(own["ground_elevation_m"], anchor["ground_m"])
    above = own["lowest_m"] + rise - own["most_length_m"] / 2 - anchor["top_m"]
    below = anchor["level_m"] - own["highest_m"] - rise - own["most_length_m"] / 2
    antenna = np.unique(pair(index, own["antenna"]), return_inverse=True)[1]
    at_1_m = np.bincount(antenna, strength(field, own)).take(antenna)
    narrowest_rad = DEGREE / np.maximum(own["h_beamwidths_per_deg"], 1e-9)
    finest = np.where(own["has_pattern"], FINENESS_OF_PATTERNS, FINENESS)
    return Arrays(
        own, region=region, e=e, n=n, rise_m=rise, low_m=anchor["level_m"], top_m=anchor["top_m"],
        off_m=filled(np.maximum(np.maximum(above, below), 0), 0),
        within_m=reach.lengthened_m(np.ones(()), at_1_m / MATTERS_FROM),
        fineness=np.minimum(narrowest_rad / 2, finest),
    )  # fmt: skip


def as_seen_by_scan(carriers: Arrays) -> Arrays:
    """Keep one of the carriers that ask the same of a scan, unless they are out of its reach."""
    own = carriers.where(carriers["off_m"] < carriers["within_m"])
    return own.take(distinct(*(own[name] for name in ("u", "v", "off_m", "fineness")))[0])


def _patch(grid: Grid, walls: Any) -> Patch:
    import shapely

    zone, area, own = grid.over(OUTLINED_AT), grid.plane.area, grid.plane.antennas
    spots = shapely.multipoints(np.c_[own["u"], own["v"]][own["off_m"] < STEEP_WITHIN_M])
    if (steep := zone & spots.buffer(STEEP_WITHIN_M, quad_segs=3)).area:
        zone = polygons_of(zone | (steep.buffer(STEEP_MARGIN_M, quad_segs=2) & area))
    on_area = shapely.intersects_xy(area, *grid.places(np.nonzero(grid.known)))
    worst = np.exp(grid.logs[grid.known][on_area].max(initial=-np.inf))
    return Patch(zone, barrier_of(zone, walls), worst, grid)


def barrier_of(zone: Any, walls: Any) -> Any:
    """Return the edge of a zone as lines, less what runs along these walls or eaves."""
    import shapely

    if zone.is_empty:
        return shapely.MultiLineString()
    edge = shapely.clip_by_rect(walls, *zone.envelope.buffer(1).bounds)
    lines = shapely.line_merge(zone.boundary - edge.buffer(AT_THE_EAVES_M, quad_segs=1))
    return shapely.MultiLineString([each for each in shapely.get_parts(lines) if each.length > 0])


def with_peak(patch: Patch, area: Any, ratio: float, e: float, n: float) -> Patch:
    """Give a patch the peak that a search found, which may lie between the nodes of its grid."""
    import shapely

    zone, peak = patch.zone, shapely.Point(e, n)
    if ratio <= 1 and patch.worst_ratio <= 1 + 2 * LEFT_OUT:
        return Patch(shapely.MultiPolygon(), shapely.MultiLineString(), ratio, patch.grid)
    if ratio > 1 and not shapely.dwithin(zone, peak, AT_THE_EAVES_M):
        zone = polygons_of(zone | (peak.buffer(STEP_M, quad_segs=2) & area))
    barrier = patch.barrier if zone is patch.zone else barrier_of(zone, area.boundary)
    return Patch(zone, barrier, ratio if ratio > 1 else patch.worst_ratio, patch.grid)

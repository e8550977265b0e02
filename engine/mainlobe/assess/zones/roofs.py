"""Find the zones on the roofs that carry antennas, or that a zone reaches."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from mainlobe.assess.buildings.bounds import Bound
from mainlobe.assess.buildings.regions import roofs_of
from mainlobe.assess.buildings.roofs import roof_peaks
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.zones import plans
from mainlobe.assess.zones.populations import People
from mainlobe.assess.zones.power_down import power_downs
from mainlobe.assess.zones.surfaces import Patch, Surfaces, with_peak
from mainlobe.frames.zones import Cuts, Hosts
from mainlobe.physics.arrays import Array, Arrays, as_frame

# The cuts in power start from at most about this many places of each roof.
MOST_PLACES = 150


@dataclass(frozen=True)
class Roofs:
    """Some roofs with one population's zone on each. A building of several parts has several."""

    surfaces: Surfaces
    patches: list[Patch]
    peaks: Arrays

    def cuts(self) -> Cuts:
        """Return the cuts in power after which no place on each building's roof exceeds."""
        peaks = self.peaks.where(self.peaks["value"] > 1)
        spots = [(peaks["region"], peaks["e"], peaks["n"])]
        spots += (_in_zone(region, own) for region, own in enumerate(self.patches) if own.grid)
        region, e, n = map(np.concatenate, zip(*spots, strict=True))
        level = self.surfaces.highest(region, e, n)[1]
        level[: len(peaks["region"])] = peaks["level_m"]
        around = self.surfaces.around
        found = power_downs(around, Arrays(region=region, e=e, n=n, level_m=level))
        first = around.field.beams_of_sources.first.take(found["source"])
        beams = {name: around.field.beams[name].take(first) for name in ("mast", "antenna")}
        return as_frame(point=found["point"], **beams, cut_db=found["cut_db"])


def hosts(prepared: PreparedInventory) -> Hosts:
    """Pair each building with each mast on it, unless all that mast's rows are out of scope."""
    network = prepared.network
    found = network.town.hosts.select(
        network.town.volumes["point"].gather(network.town.hosts["volume"]), "mast"
    )
    found = found.hstack(network.masts["site", "site_name", "beams", "assessable"][found["mast"]])
    found = found.filter((pl.col("beams") > 0) | ~pl.col("assessable"))
    return found.select("point", "mast", "site", "site_name").unique().sort("point", "mast")


def scan_roofs(people: People, points: pl.Series, *, is_drawn: bool) -> Roofs:
    """Search and scan the roofs of these points, as far as their heights are known."""
    import shapely

    prepared = people.prepared
    rows = roofs_of(prepared.points[points], prepared.ties, people.field)
    areas = plans.valid(plans.footprints(rows.select("outline").with_row_index("anchor")))
    areas = _uncovered(areas, rows)
    surfaces = Surfaces(people, rows, areas, shapely.boundary(areas))
    bound = Bound.of(rows, people.field)
    peaks = roof_peaks(bound, prepared.criteria.exposure_checks, by="place")
    ratio, at = np.zeros(rows.height), np.zeros((rows.height, 2))
    ratio[peaks["region"]], at[peaks["region"]] = peaks["value"], np.c_[peaks["e"], peaks["n"]]
    chosen = np.flatnonzero(((ratio > 1) | is_drawn) & ~shapely.is_empty(surfaces.areas))
    windows = shapely.bounds(surfaces.areas[chosen]) if is_drawn else None
    nothing = shapely.MultiPolygon(), shapely.MultiLineString()
    patches = [Patch(*nothing, each) for each in ratio]
    for region, patch in zip(chosen, surfaces.patches(chosen, windows), strict=True):
        patches[region] = with_peak(patch, surfaces.areas[region], ratio[region], *at[region])
    return Roofs(surfaces, patches, peaks)


def _uncovered(areas: Array, rows: pl.DataFrame) -> Array:
    """Take out of each part's roof what the higher parts of its building stand on."""
    import shapely

    parts = rows.select("point", "top_m").with_row_index("region")
    under = parts.join(parts, on="point").filter(pl.col("top_m") < pl.col("top_m_right"))
    for region, higher in under.group_by("region").agg("region_right").iter_rows():
        areas[region] = areas[region] - shapely.union_all(areas[higher])
    return areas


def _in_zone(region: int, patch: Patch) -> tuple[Array, Array, Array]:
    import shapely

    assert patch.grid
    e, n = patch.grid.places(np.nonzero(patch.grid.known & (patch.grid.logs > 0)))
    inside = np.flatnonzero(shapely.intersects_xy(patch.zone, e, n))
    inside = inside[:: len(inside) // MOST_PLACES + 1]
    return np.full(len(inside), region), e.take(inside), n.take(inside)

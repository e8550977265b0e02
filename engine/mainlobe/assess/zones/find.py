"""Find the zones of some sites: each antenna's box, and what lies on roofs and on the ground."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import polars as pl

from mainlobe.assess.zones import grounds, tables
from mainlobe.assess.zones.boxes import find_boxes
from mainlobe.assess.zones.populations import People
from mainlobe.assess.zones.roofs import Roofs, hosts, scan_roofs
from mainlobe.frames.declaration import Partly, no_rows
from mainlobe.frames.results import ResultTables
from mainlobe.frames.zones import Boxes, Cuts, SurfaceRows
from mainlobe.physics.arrays import as_array, in_slices
from mainlobe.support.batches import side_by_side

# This many roofs, or grounds, are scanned together. Grounds are fewer if they cover this much.
BATCH_SURFACES, BATCH_AREA_M2 = 150, 100_000


@dataclass(frozen=True)
class Zones:
    """The tables of some sites' zones. The lists have an entry for each population."""

    tables: Partly[ResultTables]
    boxes: list[Boxes]
    roofs: list[Roofs]  # These are kept only if they are to be drawn.


def find_zones(
    everyone: list[People],
    sites: pl.Series,
    reached: Callable[[Boxes], pl.Series],
    progress: Callable[[int, int], None] | None = None,
    *,
    is_drawn: bool = False,
) -> Zones:
    """Find the zones of these sites. Given the public's boxes, `reached` names other roofs."""
    carried = hosts(everyone[0].prepared)
    own_roofs = carried.filter(pl.col("site").is_in(sites.implode()))["point"]
    work = _Work(len(sites) * len(everyone) + own_roofs.n_unique(), progress)
    boxes = [find_boxes(people, sites, work.done) for people in everyone]
    points = pl.concat([own_roofs, reached(boxes[0])]).unique().sort()
    on_roofs, cuts, roofs = [no_rows(SurfaceRows)], [no_rows(Cuts)], []

    def of_roofs(batch: pl.Series) -> tuple[list[Roofs], Cuts]:
        public, *workers = everyone  # Of the workers' zone, only the outline is drawn.
        scanned = [scan_roofs(public, batch, is_drawn=is_drawn)]
        scanned += (scan_roofs(people, batch, is_drawn=False) for people in workers)
        return scanned, scanned[-1].cuts()

    known = points.filter(everyone[0].prepared.points["top_height_m"].gather(points).is_not_null())
    size = max(len(known), 1) if is_drawn else BATCH_SURFACES
    batches = (known[start : start + size] for start in range(0, len(known), size))
    for scanned, own in side_by_side(of_roofs, batches):
        on_roofs += [tables.surface_rows(each.surfaces, each.patches, "point") for each in scanned]
        cuts.append(own)
        roofs += scanned * is_drawn
        work.done(on_roofs[-1].height)
    roof_table = tables.roof_table(pl.concat(on_roofs), points, carried, everyone)
    # Cuts that leave out a row which cannot be assessed would not make a roof safe.
    unknown = carried.filter(pl.col("site").is_in(everyone[-1].unknown_sites.implode()))
    sound_cuts = pl.concat(cuts).join(unknown, on="point", how="anti")
    by_antenna = (tables.zone_table(*each, sites) for each in zip(boxes, everyone, strict=True))
    found = {
        "zones": tables.in_order_of_antennas(list(by_antenna)),
        "roofs": roof_table,
        "grounds": tables.ground_table(_on_grounds(boxes[0], everyone), everyone),
        "power_downs": tables.power_down_table(sound_cuts, everyone[-1]),
    }
    work.done(work.total)
    return Zones(found, boxes, roofs)


def _on_grounds(boxes: Boxes, everyone: list[People]) -> SurfaceRows:
    """Scan the ground under the boxes that reach it. A workers' zone lies within the public's."""
    low = grounds.reaching_ground(boxes, everyone[0])

    def of_sites(sites: pl.Series) -> SurfaceRows:
        own = low.filter(pl.col("site").is_in(sites.implode()))
        found = [no_rows(SurfaceRows)]
        for surfaces in grounds.open_ground(*grounds.under_boxes(own, everyone[0]), everyone):
            patches = surfaces.patches(np.arange(surfaces.rows.height))
            found.append(tables.surface_rows(surfaces, patches, "own_site"))
        return pl.concat(found)

    sites = low.group_by("site").agg(area_m2=(2 * pl.col("front_m").max()) ** 2).sort("site")
    costs = as_array(sites["area_m2"]) + BATCH_AREA_M2 / BATCH_SURFACES
    batches = (sites["site"][run] for run in in_slices(costs, BATCH_AREA_M2) if sites.height)
    return pl.concat([no_rows(SurfaceRows), *side_by_side(of_sites, batches)])


@dataclass
class _Work:
    total: int
    progress: Callable[[int, int], None] | None
    so_far: int = 0

    def done(self, count: int) -> None:
        self.so_far = min(self.so_far + count, self.total)
        if self.progress:
            self.progress(self.so_far, self.total)

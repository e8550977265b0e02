"""Find quickly what other settings of one station would do to it and to the points near it."""

from dataclasses import dataclass, replace

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.queries import subset_around
from mainlobe.assess.run import Extras, assess
from mainlobe.assess.scale.partitioner import Partitioner
from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.changes import with_changes


@dataclass(frozen=True)
class Trial:
    """The rows that a full run would give after the changes."""

    station: AnyRows
    points: AnyRows
    point_numbers: list[int]  # The indexes of those points in the whole run.


def try_changes(findings: Findings, index: Partitioner, station: int, changes: list[str]) -> Trial:
    """Assess the changed station with its neighbours. `index` is that of the unchanged run."""
    inventory = with_changes(findings.lazy_inventory, changes)
    frames = inventory.frames | {"antennas": inventory.frames["antennas"].collect().lazy()}
    changed = replace(findings, lazy_inventory=replace(inventory, frames=frames))
    # The index takes every mast to reach equally far all round, so only more power outgrows it.
    if _has_more_power(findings, changed):
        index = Partitioner(changed.lazy_inventory, findings.run.criteria)
    near = sorted(index.points_of(pl.Series([station], dtype=pl.UInt32)))
    part, stations, points = subset_around(changed, [station], near, index)
    tables = assess(part.inventory, findings.run.criteria, Extras())
    return Trial(
        tables["stations"][stations], tables["points"].select(pl.all().gather(points)), near
    )


def _has_more_power(before: Findings, after: Findings) -> bool:
    old, new = (
        each.lazy_inventory.frames["antennas"].select("power_w", "declared_eirp_w").collect()
        for each in (before, after)
    )
    return any((new[name] > old[name]).any() for name in old.columns)

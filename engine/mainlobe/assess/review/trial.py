"""Find quickly what other settings of one station would do to it and to the points near it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from mainlobe.assess.buildings.bounds import Bound, in_bounds
from mainlobe.assess.buildings.regions import regions_of
from mainlobe.assess.evaluation import evaluate
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.findings import Findings
from mainlobe.assess.planning.highest import with_highest_shares
from mainlobe.assess.plans.tables import with_before
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory, prepare
from mainlobe.assess.review.queries import subset_around
from mainlobe.assess.run import Extras, judge_with_plan, tables_of
from mainlobe.assess.scale.partitioner import Partitioner
from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.structures.inventory import LazyInventory
from mainlobe.physics.arrays import Array, as_array, marked

# A building is not searched again if the station cannot move its ratio by this share, which is less
# than the search's tolerance.
UNNOTICED = 0.005
AS_THEY_REACH = ["frequency_mhz", "gain_dbi", "height_m", "v_beamwidth_deg"]
RATIOS = ("worst_ratio", "main_lobe_ratio", "sure_ratio")


@dataclass(frozen=True)
class Trial:
    """The verdicts and ratios of a full run, for the station and the points that may move."""

    station: AnyRows
    points: AnyRows
    point_numbers: list[int]  # The indexes of those points in the whole run.
    # The station reaches these buildings, but moves their ratios by less than a search can tell.
    hardly_moved: list[int]
    prepared: PreparedInventory  # The station and its neighbours, as changed.
    number: int  # The station's number among those.


def try_changes(
    findings: Findings, index: Partitioner, station: int, inventory: LazyInventory
) -> Trial:
    """Assess one station of a changed inventory. `index` is that of the unchanged run."""
    frames = inventory.frames | {"antennas": inventory.frames["antennas"].collect().lazy()}
    changed = replace(findings, lazy_inventory=replace(inventory, frames=frames))
    # The index takes a mast to reach equally far all round, so a turned antenna cannot outgrow it.
    if _may_reach_farther(findings, changed, station):
        index = Partitioner(changed.lazy_inventory, findings.run.criteria)
    near = sorted(index.points_of(pl.Series([station], dtype=pl.UInt32)))
    part, (own,), points = subset_around(changed, [station], near, index)
    prepared = prepare(part.inventory, findings.run.criteria)
    is_tried = marked(np.array(points, int), prepared.points.height)
    reached = prepared.points["point"].clear()
    if prepared.points["is_building"].any():
        filed = subset_around(findings, [station], near, index)[0]
        most = np.maximum(
            _bounds(prepare(filed.inventory, prepared.criteria), own), _bounds(prepared, own)
        )
        is_tried &= ~as_array(prepared.points["is_building"]) | _may_move(filed, *most)
        reached = pl.Series("point", np.flatnonzero(most.any(axis=0) & ~is_tried), pl.UInt32)
    which = pl.lit(pl.Series(is_tried)) | pl.col("has_reading")
    evaluation = evaluate(prepared, which)
    # The station's own highest ratio may be in a building that it cannot move.
    cases = with_highest_shares(prepared, replace(evaluation, searched=reached)).cases
    before = part.verdicts_as_built
    judged = judge_with_plan(prepared, replace(evaluation, cases=cases), before)
    tables = with_before(tables_of(prepared, judged, Extras()), before, None, prepared)
    kept, numbers = is_tried.take(points), np.array(near, int)
    tried = tables["points"].select(pl.all().gather(np.array(points, int)[kept]))
    hardly = numbers[np.isin(points, as_array(reached))]
    return Trial(
        tables["stations"][own], tried, numbers[kept].tolist(), hardly.tolist(), prepared, own
    )


def _bounds(prepared: PreparedInventory, station: int) -> Array:
    """Return the most that a station adds in each building: to a shared sum, and to its own."""
    checks, found = prepared.criteria.binding, np.zeros((2, prepared.points.height))
    field = Field.of(prepared).for_checks(checks, ["envelope"])
    masts = prepared.network.masts.filter(station=station)
    buildings = prepared.points.filter("is_building", IS_CALCULATED, prepared.may_reach(masts))

    def of_batch(bounds: Iterator[Bound]) -> list[tuple[bool, Array, Array]]:
        accounts = (bound.ledger.of(check) for bound in bounds for check in checks)
        return [
            (a.check.is_own, a.shares.rows["point"], a.share() * (a.station == station))
            for a in accounts
        ]

    for batch in in_bounds(regions_of(buildings, prepared.ties, field), field, of_batch):
        for is_own, point, share in batch:
            np.maximum.at(found[int(is_own)], point, share)
    return found


def _may_move(filed: Findings, shared: Array, own: Array) -> Array:
    """Return whether so much could change a building's verdict or ratio, or the station's part."""
    worst, main, sure = (as_array(filed.points[name]) for name in RATIOS)
    answers_from = min(t.method.responsibility_share for t in filed.run.criteria.limit_tables)
    from_limit = np.fmin.reduce([abs(ratio - 1) for ratio in (worst, main, sure)])
    least = np.fmin(from_limit, UNNOTICED * worst).clip(max=answers_from)
    # A bound that is not a number rules nothing out.
    moves = ~((shared <= least) & (own <= np.fmin(worst, 1) * (1 - UNNOTICED)))
    # The station may have to give way at an excess that an earlier change has caused.
    return moves | (as_array(filed.points["caused_by_plan"].fill_null(False)) & (shared > 0))


def _may_reach_farther(before: Findings, after: Findings, station: int) -> bool:
    old, new = (
        each.lazy_inventory.frames["antennas"].filter(station=station).collect()
        for each in (before, after)
    )
    if old.height != new.height or not old[AS_THEY_REACH].equals(new[AS_THEY_REACH]):
        return True
    return any((new[name] > old[name]).any() for name in ("power_w", "declared_eirp_w"))

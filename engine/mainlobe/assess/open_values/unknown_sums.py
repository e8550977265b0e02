"""Find the stations whose verdicts depend on a point that no complete check covers.

Beside a row that cannot be assessed, a sum may be anything. Every station that gives enough of it
to answer for an excess is then unsettled too.
"""

from collections.abc import Iterator

import numpy as np
import polars as pl

from mainlobe.assess.buildings.by_station import own_peaks, with_subjects
from mainlobe.assess.buildings.places import at_points
from mainlobe.assess.buildings.regions import regions_of
from mainlobe.assess.buildings.worst_places import Goal
from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import Account, Evaluated, evaluated, is_responsible
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.inventory import Ties
from mainlobe.frames.judgement import DecidedPoints
from mainlobe.physics.arrays import Array, as_array, as_frame

NO_SEARCH = Goal([])
# A row whose only fault is its id cannot be assessed either, but it is in the sums.
IS_MISSING = ~pl.col("assessable") & ~pl.col("out_of_scope")
IS_MISSING &= ~(pl.col("counts") & pl.col("has_position"))


def answering_for_unknown_sums(prepared: PreparedInventory, evaluation: Evaluation) -> Ties:
    """Pair each point beside an unassessable row with the stations that may answer for its sum."""
    checks = [check for check in prepared.criteria.exposure_checks if not check.is_own]
    broken = prepared.network.rows.filter(IS_MISSING)
    if not checks or broken.is_empty():
        return no_rows(Ties)
    near = pl.concat([evaluation.unassessed, prepared.ties]).join(broken, on="station", how="semi")
    is_near = pl.col("point").is_in(near["point"].implode())
    unknown = _searchable(prepared.points.filter(is_near | prepared.unplaced_station.is_not_null()))
    if unknown.is_empty():
        return no_rows(Ties)
    field = Field.of(prepared).for_checks(checks, ["envelope"])

    def of_batch(parts: Iterator[Evaluated]) -> pl.DataFrame:
        accounts = (part.ledger.of(check) for part in parts for check in checks)
        own = (a.frame(np.flatnonzero(_answers(a, broken)), "station") for a in accounts)
        return pl.concat([no_rows(Ties), *(rows.select("point", "station") for rows in own)])

    found = pl.concat(at_points(unknown, prepared.ties, field, NO_SEARCH, of_batch)).unique()
    # For a building that is only a bound, so each station's own worst place is searched for.
    buildings = unknown.filter("is_building").join(found, on="point", how="semi")
    if buildings.is_empty():
        return found
    trials = found.join(buildings, on="point", how="semi").sort(pl.all())
    regions = with_subjects(regions_of(buildings, prepared.ties, field), trials)
    places = own_peaks(regions, field, checks, at_any_distance=False)
    searched = of_batch(evaluated(places, field))
    return pl.concat([found.join(buildings, on="point", how="anti"), searched]).unique()


def _answers(account: Account, broken: pl.DataFrame) -> Array:
    """Return whether each station answers for its sum, and that sum has an unassessable row."""
    check = account.check
    answers = account.binds & is_responsible(check, account.share())
    # A station with no position may belong to any site.
    if check.definition.scope == "all" or not broken["has_position"].all():
        return answers
    return answers & np.isin(account.group, as_array(broken[check.group]))


def reaching_unchecked_points(prepared: PreparedInventory, points: DecidedPoints) -> Ties:
    """Pair each point that the rule set leaves unchecked by a slip with the stations in range."""
    unchecked = _searchable(prepared.points.filter(points["reason_code"] == "unchecked"))
    if unchecked.is_empty():
        return no_rows(Ties)

    def of_batch(parts: Iterator[Evaluated]) -> pl.DataFrame:
        rays = (part.ledger.exposure.rays for part in parts)
        counted = (own.where(own["counts"]) for own in rays)
        pairs = (as_frame(point=own["point"], station=own["station"]) for own in counted)
        return pl.concat([no_rows(Ties), *pairs])

    field = Field.of(prepared).only([])
    return pl.concat(at_points(unchecked, prepared.ties, field, NO_SEARCH, of_batch)).unique()


def _searchable(points: pl.DataFrame) -> pl.DataFrame:
    return points.filter(IS_CALCULATED).with_columns(in_large_layer=False)

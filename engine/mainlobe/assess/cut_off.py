"""Find the points at which the stations that are too far away to count would matter together."""

from collections.abc import Iterable

import numpy as np
import polars as pl

from mainlobe.assess.buildings.bounds import Bound, in_bounds
from mainlobe.assess.buildings.regions import regions_of
from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.evaluation_points import find_evaluation_points
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import LIMIT, Evaluated, in_ledgers
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.physics import reach
from mainlobe.physics.arrays import Array, Arrays, as_array, highest
from mainlobe.physics.outlines import RADIUS

# Masts are looked for up to this far beyond the distance at which they stop counting.
BEYOND_M = 1_000
# What they add is not reported if it is less than this share of a limit. The cut-off is there to
# leave such a remainder out.
LEAST_SHARE = 0.5


def cut_off_ratios(prepared: PreparedInventory, evaluation: Evaluation) -> pl.Series:
    """Return what the far stations would add to each point's total, where that matters.

    It matters if they exceed the limit by themselves, or take a point that meets it over it.
    """
    points, criteria, places = prepared.points, prepared.criteria, evaluation.evaluation_points
    checks, masts = criteria.totals, prepared.network.masts
    near, far = np.zeros((2, len(checks), points.height))
    meets = evaluation.highest_sums(criteria.binding, points.height) <= LIMIT
    for sums, check in zip(near, checks, strict=True):
        sums += evaluation.highest_sums([check], points.height) * meets
    enough, relevance = np.fmax(LIMIT - near, LEAST_SHARE), criteria.method.relevance
    if evaluation.searched.len():  # A search finds no place in a building that no station reaches.
        searched = points[evaluation.searched.unique()]
        middles = find_evaluation_points(searched, prepared.ties, prepared.network)
        places = pl.concat([places, middles])
    # A building's evaluation points may be at one end of it.
    point, span_m = as_array(places["point"]), points.select(2 * RADIUS.fill_null(0)).to_series()
    own = Arrays(Arrays(places), span_m=as_array(span_m).take(point))
    at_most = np.zeros(len(point))
    if checks and relevance:
        at_most = relevance * reach.beyond_reach(masts, own, BEYOND_M, LEAST_SHARE / relevance)
    may_matter = (highest(at_most, point, points.height, 0) > enough).any(axis=0)

    def of_batch(parts: Iterable[Bound | Evaluated]) -> list[tuple[Array, list[Array]]]:
        ledgers = (part.ledger.counting(False) for part in parts)
        return [(own.places["point"], [own.highest([c]) for c in checks]) for own in ledgers]

    if may_matter.any():
        field = Field.of(prepared).for_checks(checks, ["envelope"])
        field = field.reaching(masts["reach_m"] + BEYOND_M)
        is_building = as_array(points["is_building"])
        spots = places.filter((may_matter & ~is_building).take(point))
        regions = regions_of(points.filter(may_matter & is_building), prepared.ties, field)
        for batch in (*in_ledgers(spots, field, of_batch), *in_bounds(regions, field, of_batch)):
            for numbers, by_check in batch:
                np.maximum.at(far.T, numbers, np.transpose(by_check))
    ratios = np.where(far > enough, far, 0).max(axis=0, initial=0)
    return pl.Series("cut_off_ratio", ratios).replace(0, None)

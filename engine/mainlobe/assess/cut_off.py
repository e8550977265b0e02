"""Find the points at which the stations that are too far away to count would matter together."""

from collections.abc import Iterable

import numpy as np
import polars as pl

from mainlobe.assess.buildings.bounds import Bound, in_bounds
from mainlobe.assess.buildings.regions import regions_of
from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import LIMIT, Evaluated, in_ledgers
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.physics import reach
from mainlobe.physics.arrays import Array, as_array, highest
from mainlobe.physics.outlines import RADIUS

# Masts are looked for up to this far beyond the distance at which they stop counting.
BEYOND_M = 2_000


def cut_off_ratios(prepared: PreparedInventory, evaluation: Evaluation) -> pl.Series:
    """Return what the far stations would add to each point's total, where that matters.

    It matters if they exceed the limit by themselves, or take a point that meets it over it.
    """
    points, criteria, places = prepared.points, prepared.criteria, evaluation.evaluation_points
    checks, masts = criteria.totals, prepared.network.masts
    near, far = np.zeros((2, len(checks), points.height))
    meets = evaluation.highest_sums(criteria.binding, points.height) <= LIMIT
    for own, check in zip(near, checks, strict=True):
        own += evaluation.highest_sums([check], points.height) * meets
    # A building's evaluation points may be at one end of it.
    point, span_m = as_array(places["point"]), points.select(2 * RADIUS.fill_null(0)).to_series()
    at_most = reach.beyond_reach(masts, places.with_columns(span_m=span_m.gather(point)), BEYOND_M)
    at_most = criteria.method.relevance * highest(at_most, point, points.height, 0)
    may_matter = (near + at_most > LIMIT).any(axis=0)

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
            for own, sums in batch:
                np.maximum.at(far.T, own, np.transpose(sums))
    ratios = np.where(near + far > LIMIT, far, 0).max(axis=0, initial=0)
    return pl.Series("cut_off_ratio", ratios).replace(0, None)

"""Split places into batches, so that memory does not grow with their number."""

from collections.abc import Iterator

import numpy as np

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.preparation.network import Network
from mainlobe.frames.declaration import Extended
from mainlobe.frames.exposure import EvaluationPoints
from mainlobe.physics.arrays import Array, Arrays, as_array, distinct, in_slices

# A batch holds about this many figures: one for each place and each carrier that may reach it, and
# one for each such mast and each check and limit table.
BATCH_PAIRS = 4_000_000
# A place's own columns take as much as this many of those figures, even if no mast reaches it.
PLACE_COST = 20


def cost_of_masts(network: Network, criteria: Criteria) -> Array:
    """Return how many of a batch's figures each mast takes, at each place."""
    carriers = np.bincount(as_array(network.beams.carriers["mast"]), minlength=network.masts.height)
    sources = as_array(network.masts["beams"]) if criteria.by_antenna else 1
    return carriers + sources * (len(criteria.checks) + len(criteria.limit_tables))


def in_batches(
    rows: Extended[EvaluationPoints], network: Network, criteria: Criteria, times: Array | int = 1
) -> Iterator[list[Extended[EvaluationPoints]]]:
    """Yield batches of neighbouring places, each of which will be evaluated so many `times`.

    The places of one point stay in one batch. If they are too many, the batch has several parts.
    """
    places = Arrays(rows)
    cost = network.grid.load(places, cost_of_masts(network, criteria)) + PLACE_COST
    if places.uses("own_site"):  # A place that is measured from a site counts all of it.
        of_sites = np.bincount(as_array(network.masts["site"]), cost_of_masts(network, criteria))
        cost += of_sites.take(places["own_site"]) * (places["own_site"] >= 0)
    if (cost * times).sum() <= BATCH_PAIRS:
        yield [rows]
        return
    first, point = distinct(places["point"])
    by_nearness = np.lexsort(network.grid.nearness(places.take(first)))
    turn = np.argsort(by_nearness).take(point)
    order, starts = np.argsort(turn, kind="stable"), np.cumsum([0, *np.bincount(turn).tolist()])
    for points in in_slices(np.bincount(turn, cost * times), BATCH_PAIRS):
        own = np.sort(order[starts[:-1][points][0] : starts[1:][points][-1]])
        yield [rows[own[part]] for part in in_slices(cost.take(own), 2 * BATCH_PAIRS)]

"""Find where to evaluate points of any kind: buildings are bounded or searched first."""

from collections.abc import Iterator

import polars as pl

from mainlobe.assess.buildings import bounds, search
from mainlobe.assess.buildings.anchors import anchors_of, as_extents
from mainlobe.assess.criteria import Criteria
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.checks import RATIO
from mainlobe.assess.exposure.evaluation_points import find_evaluation_points
from mainlobe.assess.preparation.network import Network
from mainlobe.frames.exposure import Batch
from mainlobe.frames.inventory import Ties
from mainlobe.frames.network import PreparedPoints

POINT = pl.col("point")


def evaluation_batches(
    points: PreparedPoints, ties: Ties, network: Network, criteria: Criteria
) -> Iterator[Batch]:
    """Yield the evaluation points of these points, with each building's worst places among them.

    A building that a bound clears has evaluation points that stand for the whole of it.
    """
    if not points["is_building"].any():
        for chunk in search.in_chunks(points) or [points]:
            yield from in_batches(find_evaluation_points(chunk, ties, network), network)
        return

    def anchors(buildings: pl.DataFrame) -> pl.DataFrame:
        places = find_evaluation_points(buildings, ties, network)
        return anchors_of(places, buildings, criteria, network.beams.favourable)

    cleared = points["point"].clear()
    if (many := points.filter(bounds.MAY_BE_BOUNDED)).height:
        found = bounds.bounds_of(anchors(many), criteria.checks, network, criteria)
        cleared = found.filter(RATIO < bounds.CLEARED_BELOW)["point"]
    for chunk in search.in_chunks(points.with_columns(bounded=POINT.is_in(cleared.implode()))):
        own = [find_evaluation_points(chunk.filter(~pl.col("is_building")), ties, network)]
        if (searched := chunk.filter("is_building", ~pl.col("bounded"))).height:
            own.append(search.worst_places(anchors(searched), network, criteria))
        if (places := pl.concat(own)).height:
            yield from in_batches(places, network)
        if chunk["bounded"].any():
            yield from in_batches(as_extents(anchors(chunk.filter("bounded"))), network)

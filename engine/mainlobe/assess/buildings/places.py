"""Evaluate points of any kind, a batch at a time. Buildings are bounded or searched first."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from mainlobe.assess.buildings.bounds import Bound, in_bounds
from mainlobe.assess.buildings.regions import regions_of
from mainlobe.assess.buildings.worst_places import Goal, WorstPlaces
from mainlobe.assess.exposure.evaluation_points import find_evaluation_points, in_chunks
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import Evaluated, in_ledgers
from mainlobe.frames.declaration import names_of
from mainlobe.frames.exposure import EvaluationPoints
from mainlobe.frames.inventory import Ties
from mainlobe.frames.network import PreparedPoints

Found = TypeVar("Found")


def at_points(
    points: PreparedPoints,
    ties: Ties,
    field: Field,
    goal: Goal,
    work: Callable[[Iterator[Evaluated]], Found],
) -> Iterator[Found]:
    """Give `work` the places of each batch of points, and yield what it makes of them."""

    def of_buildings(bounds: Iterator[Bound]) -> Found:
        return work(found for bound in bounds for found in _bounded_or_searched(bound, goal))

    for chunk in in_chunks(points):
        is_building = chunk["is_building"]
        if not is_building.all() or chunk.is_empty():
            own = chunk.filter(~is_building) if is_building.any() else chunk
            yield from in_ledgers(find_evaluation_points(own, ties, field.network), field, work)
        if is_building.any():
            regions = regions_of(chunk.filter(is_building), ties, field)
            yield from in_bounds(regions, field, of_buildings)


def _bounded_or_searched(bound: Bound, goal: Goal) -> Iterator[Evaluated]:
    """Yield the bounds, with the middles of the buildings that they clear, and the worst places."""
    is_cleared = bound.clears([each.check for each in goal.sums])
    middles = bound.regions.rows[names_of(EvaluationPoints)]
    searched = bound.only(~is_cleared) if is_cleared.any() else bound
    if is_cleared.any():
        yield Evaluated(middles.filter(is_cleared), bound.only(is_cleared).ledger)
    if not is_cleared.all():
        yield Evaluated(middles.filter(~is_cleared), searched.ledger, decides=False)
        yield from WorstPlaces(searched, goal)

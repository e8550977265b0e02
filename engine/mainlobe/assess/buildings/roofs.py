"""Find the highest ratio on each building's roof, over the heights at which it is judged."""

from collections.abc import Iterator

import numpy as np
import polars as pl

from mainlobe.assess.buildings.bounds import Bound, in_bounds
from mainlobe.assess.buildings.regions import roofs_of
from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.exposure.evaluation_points import in_chunks
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.search import Quest, maximise
from mainlobe.physics.arrays import Array, Arrays, as_array


def roof_peaks(bound: Bound, checks: list[ActiveCheck], by: str) -> Arrays:
    """Search some roofs for the highest ratio of each `point`, or of each region (`place`)."""
    rays = bound.ledger.exposure.rays
    sources = Arrays(rays, target=rays[by], region=rays["place"])
    quest = Quest(sources, lambda ledger, _: [ledger.highest(checks)])
    return maximise(bound.field, bound.regions, quest)


def roof_ratios(prepared: PreparedInventory, in_range: pl.Series) -> pl.Series:
    """Return each point's `roof_ratio`. It is null unless it is a building of known height.

    It is 0 unless the point's number is among those `in_range` of some station.
    """
    points, checks = prepared.points, prepared.criteria.exposure_checks
    buildings = points.filter("is_building", IS_CALCULATED, pl.col("top_height_m").is_not_null())

    def of_batch(bounds: Iterator[Bound]) -> list[tuple[Array, Array]]:
        found = []
        for bound in bounds:
            point, is_cleared = bound.regions.columns["point"], bound.clears(checks)
            found.append((point[is_cleared], bound.ledger.highest(checks)[is_cleared]))
            peaks = roof_peaks(bound.only(~is_cleared), checks, by="point")
            found.append((peaks["target"], peaks["value"]))
        return found

    ratios = np.full(points.height, -np.inf)
    ratios[as_array(buildings["point"])] = 0
    buildings = buildings.filter(pl.col("point").is_in(in_range.implode()))
    for chunk in in_chunks(buildings) if buildings.height else []:
        field = Field.of(prepared).for_checks(checks, ["envelope"])
        for batch in in_bounds(roofs_of(chunk, prepared.ties, field), field, of_batch):
            for point, ratio in batch:
                np.maximum.at(ratios, point, ratio)
    return pl.Series("roof_ratio", ratios).scatter(np.flatnonzero(ratios < 0), None)

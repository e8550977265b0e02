"""Search, for each station, only those buildings in which one of its own figures may be worst.

A bound ranks a station's buildings. The most promising are searched first, and the rest only as
long as their bounds beat what is known. No result of a point depends on these searches.
"""

from collections.abc import Callable, Iterator

import numpy as np
import polars as pl

from mainlobe.assess.buildings.regions import as_evaluation_points
from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import Ledger
from mainlobe.assess.search import Quest, maximise
from mainlobe.frames.exposure import EvaluationPoints, Prospects, RegionRows
from mainlobe.frames.inventory import Ties
from mainlobe.physics.arrays import Array, Arrays, highest, pair

# This many buildings are searched for each station at first, and then eight times as many.
FIRST_TRIED = 4
PROMISE = pl.col("promise")


def best_first(prospects: Prospects, known: Callable[[], pl.Series]) -> Iterator[Ties]:
    """Yield the stations and buildings to search next, until none promises more than is `known`."""
    prospects = prospects.group_by("station", "point").agg(PROMISE.max())
    prospects = prospects.sort("station", -PROMISE.cast(pl.Float32), "point")
    count = FIRST_TRIED
    while True:
        best = known().gather(prospects["station"]).fill_null(0)
        prospects = prospects.filter(best * (1 + 1e-6) < PROMISE)
        if prospects.is_empty():
            return
        is_next = pl.int_range(pl.len()).over("station") < count
        yield prospects.filter(is_next).select("point", "station")
        prospects, count = prospects.filter(~is_next), count * 8


def with_subjects(regions: RegionRows, trials: Ties) -> RegionRows:
    """Repeat each region for each station that is tried at its building, as the `subject`."""
    own = regions.drop("subject").join(trials, on="point", maintain_order="left")
    ordered = own.sort("point", "station", maintain_order=True)
    return ordered.rename({"station": "subject"}).select(regions.columns)


def own_peaks(
    rows: RegionRows, field: Field, checks: list[ActiveCheck], at_any_distance: bool = True
) -> EvaluationPoints:
    """Return the places at which each building's `subject`, by itself, gives most of each limit."""
    own = Arrays(rows)
    rows = rows if at_any_distance else rows.with_columns(pl.col("subject") * None)
    regions = field.regions(rows)
    region, mast = field.masts_of("station", own["subject"])
    trial = np.unique(pair(own["point"], own["subject"]), return_inverse=True)[1]

    def figures(ledger: Ledger, _: Array) -> list[Array]:
        return [highest(a.share(), a.place, ledger.size, 0) for a in map(ledger.of, checks)]

    quest = Quest(Arrays(target=trial.take(region), region=region, mast=mast), figures)
    peaks = maximise(field.for_checks(checks, ["envelope"]), regions, quest)
    return as_evaluation_points(regions, peaks)

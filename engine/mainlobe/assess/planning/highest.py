"""Find the highest ratio in any building of each station that answers for no excess."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import polars as pl

from mainlobe.assess import notable
from mainlobe.assess.buildings.bounds import Bound, in_bounds
from mainlobe.assess.buildings.by_station import best_first, own_peaks, with_subjects
from mainlobe.assess.buildings.regions import regions_of
from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import MET, evaluated
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.declaration import names_of
from mainlobe.frames.exposure import Cases
from mainlobe.physics.arrays import Arrays, highest


def with_highest_shares(prepared: PreparedInventory, evaluation: Evaluation) -> Evaluation:
    """Add those cases. The search for verdicts leaves out the stations that cannot change one."""
    checks = prepared.criteria.binding
    if evaluation.searched.is_empty():
        return evaluation
    field, cases = Field.of(prepared).for_checks(checks), [evaluation.cases]
    regions = regions_of(prepared.points[evaluation.searched.unique().sort()], prepared.ties, field)

    def known() -> pl.Series:
        own = Arrays(pl.concat(cases))
        is_settled = (own["outcome"] > MET) & (own["measured_point"] < 0)
        ratio = np.where(is_settled, np.inf, own["share"] * (own["outcome"] == MET))
        return pl.Series(highest(ratio, own["station"], prepared.network.stations.height, 0))

    def promise(bounds: Iterator[Bound]) -> pl.DataFrame:
        accounts = (bound.ledger.of(check) for bound in bounds for check in checks)
        return pl.concat(
            own.frame(np.flatnonzero(own.binds), "station", promise=own.share()[own.binds])
            for own in accounts
        )

    prospects = pl.concat(in_bounds(regions, field.for_checks(checks, ["envelope"]), promise))
    for trials in best_first(prospects, known):
        places = own_peaks(with_subjects(regions, trials), field, checks, at_any_distance=False)
        for ledger in (part.ledger for part in evaluated(places, field)):
            cases += [notable.highest_shares(ledger.of(c))[names_of(Cases)] for c in checks]
    return replace(evaluation, cases=pl.concat(cases))

"""Judge each point as it stands before the planned antennas are built."""

import polars as pl

from mainlobe.assess.evaluation import evaluate
from mainlobe.assess.open_values.sure import settle
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.scenario import AS_BUILT
from mainlobe.assess.verdicts.decision import judge_points
from mainlobe.frames.judgement import ComparedPoints, JudgedPoints


def with_state_before(points: JudgedPoints, prepared: PreparedInventory) -> ComparedPoints:
    """Add `before_verdict` and `before_ratio`, which are blank if no row is planned."""
    if not prepared.network.rows["planned"].any():
        return points.with_columns(
            before_verdict=pl.lit(None, pl.String), before_ratio=pl.lit(None, pl.Float64)
        )
    before = judge_points(prepared, *settle(prepared, evaluate(prepared, scenario=AS_BUILT)))
    return points.with_columns(before_verdict=before["verdict"], before_ratio=before["worst_ratio"])

"""The method, step by step."""

import polars as pl

from mainlobe.assess import alone, reasons, tables, verdicts
from mainlobe.assess.headroom import headroom_db
from mainlobe.assess.plan import Plan
from mainlobe.assess.remedies import find_remedies
from mainlobe.assess.study import Study, prepare
from mainlobe.assess.survey import Progress
from mainlobe.inventory.read import Inventory


def assess(
    inventory: Inventory,
    plan: Plan,
    progress: Progress | None = None,
    *,
    remedies: bool = False,
    clearances: bool = False,
) -> dict[str, pl.DataFrame]:
    """The tables of docs/outputs.md, by name."""
    study = prepare(inventory, plan)
    network, ties = study.network, study.ties
    found = study.survey(progress=progress)
    points = _with_state_before(study.judged(found), study)
    points = reasons.explain_points(points, found.failures, network, plan)
    stations = verdicts.judge_stations(network, points, ties, found, plan)
    stations = stations.with_columns(headroom_db(found, network, plan))
    stations = reasons.explain_stations(stations, points, network, plan)
    wanted = clearances or points["problem"].null_count() == 0
    profiled = stations["station"] if wanted else stations["station"].clear()
    results = {
        "stations": tables.station_table(
            stations, alone.ground_peaks(profiled, network, plan), plan
        ),
        "points": tables.point_table(points, network, plan),
        "antennas": tables.antenna_table(network.rows),
        "checks": tables.check_table(found.groups, points, network, plan),
    }
    if wanted:
        results["clearances"] = tables.named(alone.clearances(profiled, network, plan), network)
    if remedies:
        results["remedies"] = tables.named(find_remedies(stations, found, study), network)
    return results | {"problems": inventory.problems}


def _with_state_before(points: pl.DataFrame, study: Study) -> pl.DataFrame:
    if not study.network.rows["planned"].any():
        return points.with_columns(
            before_verdict=pl.lit(None, pl.String), before_ratio=pl.lit(None, pl.Float64)
        )
    earlier = study.before_the_plan()
    before = earlier.judged(earlier.survey())
    return points.with_columns(before_verdict=before["verdict"], before_ratio=before["worst_ratio"])

"""The method, step by step."""

from dataclasses import dataclass, replace

import polars as pl

from mainlobe.assess import reasons, tables, verdicts
from mainlobe.assess.plan import Plan
from mainlobe.assess.planning import alone
from mainlobe.assess.planning.headroom import headroom_db
from mainlobe.assess.planning.remedies import find_remedies
from mainlobe.assess.readings import evidence
from mainlobe.assess.readings.measurements import Measured, judge_readings
from mainlobe.assess.screening import declared, monitoring, ranking
from mainlobe.assess.study import Study, prepare
from mainlobe.assess.survey import Progress, Survey
from mainlobe.inventory.model import Inventory

Tables = dict[str, pl.DataFrame]


@dataclass(frozen=True)
class Extras:
    remedies: bool = False
    clearances: bool = False
    seed: int = 0


def assess(
    inventory: Inventory, plan: Plan, extras: Extras, progress: Progress | None = None
) -> Tables:
    """The tables of docs/outputs.md, but for what `tiles.assess_stock` does with the whole."""
    study, measured = with_readings(prepare(inventory, plan))
    network, found = study.network, study.survey(progress=progress)
    stations, points = judge(study, found, measured)
    points = _with_state_before(points, study)
    profiled = stations.filter(extras.clearances or points["problem"].null_count() == 0)["station"]
    ground = alone.ground_peaks(profiled, network, plan)
    results = {
        "stations": tables.station_table(stations, ground, plan),
        "points": tables.point_table(points, network, plan),
        "antennas": tables.antenna_table(network.rows),
        "checks": tables.check_table(found.groups, points, network, plan),
    }
    if measured:
        results["measurements"] = evidence.reading_table(measured, points, study)
    by_station = {
        "declared": declared.recompute(stations, points, study),
        "monitoring": monitoring.due(found.close, measured, study),
    }
    results["inspect"] = ranking.rank(stations, found.close, by_station, measured, study)
    if len(profiled):
        by_station["clearances"] = alone.clearances(profiled, network, plan)
    if extras.remedies:
        by_station["remedies"] = find_remedies(stations, found, study)
    results |= {name: tables.named(rows, network) for name, rows in by_station.items()}
    return results


def with_readings(study: Study) -> tuple[Study, Measured | None]:
    """What the readings show, and the study with the points that they clear marked."""
    if study.inventory.readings.is_empty():
        return study, None
    measured = judge_readings(study)
    cleared = pl.col("point").is_in(measured.points.filter("cleared")["point"].implode())
    return replace(study, points=study.points.with_columns(cleared=cleared)), measured


def judge(
    study: Study, found: Survey, measured: Measured | None
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The stations and the points, with their verdicts and reasons."""
    network, plan = study.network, study.plan
    points = reasons.explain_points(study.judged(found), found.failures, network, plan)
    stations = verdicts.judge_stations(network, points, study.ties, found, plan)
    stations = stations.with_columns(headroom_db(found, network, plan), predicted_ratio="ratio")
    stations = reasons.explain_stations(stations, points, network, plan)
    if measured:
        return evidence.on_stations(stations, points, measured, study), evidence.on_points(
            points, measured, study
        )
    nothing = pl.lit(None, pl.Float64)
    return stations, points.with_columns(
        predicted_verdict=pl.lit(None, pl.String), measured_w_m2=nothing, measured_ratio=nothing
    )


def _with_state_before(points: pl.DataFrame, study: Study) -> pl.DataFrame:
    if not study.network.rows["planned"].any():
        return points.with_columns(
            before_verdict=pl.lit(None, pl.String), before_ratio=pl.lit(None, pl.Float64)
        )
    earlier = study.before_the_plan()
    before = earlier.judged(earlier.survey())
    return points.with_columns(before_verdict=before["verdict"], before_ratio=before["worst_ratio"])

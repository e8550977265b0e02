"""The assessment, step by step. docs/method.md describes the same steps in the same order."""

from dataclasses import dataclass, replace

import polars as pl

from mainlobe.assess.buildings.roofs import roof_ratios
from mainlobe.assess.criteria import Criteria
from mainlobe.assess.cut_off import cut_off_ratios
from mainlobe.assess.evaluation import Evaluation, Progress, evaluate
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import LIMIT
from mainlobe.assess.ground import Ground, judge_ground
from mainlobe.assess.open_values.stakes import Dependence, find_dependence
from mainlobe.assess.open_values.sure import Sure, settle
from mainlobe.assess.open_values.waiting import find_waiting
from mainlobe.assess.planning import single_station
from mainlobe.assess.planning.headroom import headroom_db
from mainlobe.assess.planning.highest import with_highest_shares
from mainlobe.assess.planning.remedies import find_remedies
from mainlobe.assess.planning.rings import ring_maxima
from mainlobe.assess.plans import tables as plan_tables
from mainlobe.assess.plans.standing import Verdicts
from mainlobe.assess.plans.verdicts import judge_plan
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory, prepare
from mainlobe.assess.readings import evidence
from mainlobe.assess.readings.measurements import Measured, judge_readings
from mainlobe.assess.readings.table import reading_table
from mainlobe.assess.screening import declared, monitoring, ranking
from mainlobe.assess.screening.idle_checks import applied_checks
from mainlobe.assess.verdicts import decision, reasons, tables
from mainlobe.assess.zones.find import find_zones
from mainlobe.assess.zones.populations import populations
from mainlobe.frames.judgement import DecidedPoints, JudgedPoints, JudgedStations
from mainlobe.frames.results import Tables
from mainlobe.inventory.structures.inventory import Inventory
from mainlobe.physics.arrays import Arrays, highest
from mainlobe.support.batches import side_by_side


@dataclass(frozen=True)
class Extras:
    """What the user asks for beyond the verdicts."""

    remedies: bool = False
    clearances: bool = False
    seed: int = 0
    zones: bool = False


@dataclass(frozen=True)
class Judgement:
    """The verdicts, with the calculation and the readings on which they rest."""

    stations: JudgedStations
    points: JudgedPoints
    evaluation: Evaluation
    sure: Sure
    dependence: Dependence
    measured: Measured | None  # There is none if the inventory has no readings.
    reported: pl.Series
    before: Verdicts | None = None  # The verdicts as built, if these are the ones with a plan.


def assess(
    inventory: Inventory,
    criteria: Criteria,
    extras: Extras,
    progress: Progress | None = None,
    with_caps: bool = True,
) -> Tables:
    """Assess an inventory that fits in memory, and return its tables by name.

    `scale.partitions.assess_inventory` adds the steps that need every station of the run at once.
    """
    prepared = prepare(inventory, criteria)
    if inventory.planned_stations.is_empty():
        found = tables_of(prepared, judge(prepared, evaluate(prepared, progress=progress)), extras)
    else:
        found = _with_and_without_plan(prepared, extras, progress, with_caps)
    if extras.zones:
        over = (found["points"]["roof_ratio"] > LIMIT).arg_true().alias("point")
        sites = prepared.network.masts["site"].unique()
        if progress:  # The count of points ends, even if there were none, before another starts.
            progress(prepared.points.height, prepared.points.height)
        found |= find_zones(populations(prepared), sites, lambda _: over, progress).tables
    return found


def _with_and_without_plan(
    prepared: PreparedInventory, extras: Extras, progress: Progress | None, with_caps: bool
) -> Tables:
    is_planned = _is_planned(prepared)

    def judged_in(is_of_plan: bool) -> Judgement:
        state, shown = (prepared, progress) if is_of_plan else (prepared.as_built, None)
        return judge(state, evaluate(state, progress=shown), is_planned == is_of_plan)

    built, planned = side_by_side(judged_in, (False, True))
    before = Verdicts.of(built.stations, built.points)
    planned, headroom = _beside(planned, before, prepared, with_caps)
    states = (prepared.as_built, built), (prepared, planned)
    as_built, found = (tables_of(*each, extras) for each in states)
    found = plan_tables.with_before(found, before, headroom, prepared)
    return plan_tables.together(found, as_built, prepared)


def judge_with_plan(
    prepared: PreparedInventory, evaluation: Evaluation, before: Verdicts
) -> Judgement:
    """Judge the inventory as its plan leaves it, given the verdicts as built. It gets no caps."""
    return _beside(judge(prepared, evaluation, _is_planned(prepared)), before, prepared, False)[0]


def _beside(
    judged: Judgement, before: Verdicts, prepared: PreparedInventory, with_caps: bool
) -> tuple[Judgement, pl.Series | None]:
    """Let planned stations answer for what they cause. Also return their `plan_headroom_db`."""
    plan = judge_plan(
        judged.stations, judged.points, before, judged.evaluation, prepared, with_caps
    )
    return replace(judged, stations=plan.stations, before=before), plan.headroom_db


def _is_planned(prepared: PreparedInventory) -> pl.Series:
    return prepared.network.stations["station"].is_in(prepared.inventory.planned_stations.implode())


def tables_of(prepared: PreparedInventory, judged: Judgement, extras: Extras) -> Tables:
    alone = _assessed_alone(judged, extras)
    return (
        {"idle_checks": applied_checks(prepared, judged.evaluation, judged.measured)}
        | _verdict_tables(prepared, judged, alone)
        | _screening_tables(prepared, judged)
        | _planning_tables(prepared, judged, alone, extras)
    )


def judge(
    prepared: PreparedInventory, evaluation: Evaluation, reported: pl.Series | None = None
) -> Judgement:
    """Give each point and station its verdict: first by calculation, and then by the readings.

    If only some stations are `reported` from this state, no other gets a headroom or a remedy.
    """
    evaluation, sure = settle(prepared, with_highest_shares(prepared, evaluation))
    dependence = find_dependence(prepared, evaluation, sure)
    points = decision.judge_points(prepared, evaluation, sure)
    measured = judge_readings(prepared, evaluation, points)
    if measured:
        evaluation = evaluation.after_clearing(measured.cleared)
    roofs = roof_ratios(prepared, evaluation.points["point"])
    points = points.with_columns(roofs, cut_off_ratios(prepared, evaluation))
    points = reasons.explain_points(points, evaluation.failures, dependence, prepared)
    ground = _ground(prepared, evaluation, points)
    stations = decision.judge_stations(prepared, evaluation, sure, points, ground.excesses)
    # An INCOMPLETE station shows no headroom, but a reading may yet give it another verdict.
    wanted = (stations["verdict"] != "INCOMPLETE") | (measured is not None)
    wanted &= stations["ban"].is_null()  # No change of power lifts a ban.
    reported = stations["station"].is_not_null() if reported is None else reported
    stations = stations.with_columns(
        headroom_db(prepared, evaluation, ground.power_factors, wanted & reported)
    )
    stakes = dependence.of_stations(evaluation.cleared)
    stations = reasons.explain_stations(stations, points, stakes, prepared)
    if measured:
        stations = evidence.on_stations(stations, points, measured, prepared)
        points = evidence.on_points(points, measured, prepared)
    else:
        stations, points = evidence.with_no_readings(stations, points)
    return Judgement(stations, points, evaluation, sure, dependence, measured, reported)


def _ground(prepared: PreparedInventory, evaluation: Evaluation, points: DecidedPoints) -> Ground:
    """Judge the ground round every station, but for those that a reading on the ground clears."""
    stations, found = prepared.network.stations, Arrays(evaluation.power_factors)
    factors = -highest(-found["factor"], found["station"], stations.height)
    return judge_ground(Field.of(prepared), stations["station"], factors).after_clearing(
        evaluation.cleared, points
    )


def _verdict_tables(prepared: PreparedInventory, judged: Judgement, alone: pl.Series) -> Tables:
    network, criteria = prepared.network, prepared.criteria
    points = judged.points
    over = judged.stations.drop_nulls("ground_ratio")["station"]
    ground = single_station.ground_peaks(pl.concat([alone, over]).unique(), prepared)
    found = {
        "stations": tables.station_table(judged.stations, ground, criteria),
        "points": tables.point_table(points, network, criteria),
        "antennas": tables.antenna_table(network.rows),
        "checks": tables.check_table(
            judged.evaluation.groups, judged.sure.groups, points, network, criteria
        ),
        "questions": find_waiting(
            judged.stations, judged.points, judged.dependence, judged.evaluation, prepared
        ),
    }
    if judged.measured:
        found["measurements"] = reading_table(judged.measured, points, prepared)
    return found


def _screening_tables(prepared: PreparedInventory, judged: Judgement) -> Tables:
    evaluation = judged.evaluation
    figures = declared.recompute(judged.stations, judged.points, prepared)
    due = monitoring.due(evaluation.close, judged.measured, prepared)
    return {
        "inspect": ranking.rank(
            judged.stations, evaluation, figures, due, judged.measured, prepared
        ),
        "declared": tables.named(figures, prepared.network),
        "monitoring": tables.named(due, prepared.network),
    }


def _planning_tables(
    prepared: PreparedInventory, judged: Judgement, alone: pl.Series, extras: Extras
) -> Tables:
    network, found = prepared.network, {}
    if len(alone):
        found["clearances"] = single_station.clearances(alone, prepared)
    if prepared.criteria.rules.rings:
        found["rings"] = ring_maxima(prepared)
    if extras.remedies:
        own = judged.stations.filter(judged.reported)
        found["remedies"] = find_remedies(own, judged.evaluation, prepared, judged.before)
    return {name: tables.named(rows, network) for name, rows in found.items()}


def _assessed_alone(judged: Judgement, extras: Extras) -> pl.Series:
    """Return every station if clearances are asked for or no point is readable, and else none."""
    no_points = not judged.points.select(IS_CALCULATED.any()).item()
    return judged.stations.filter(extras.clearances or no_points)["station"]

"""The method, step by step."""

import polars as pl

from mainlobe.assess import antennas, reasons, tables, verdicts
from mainlobe.assess import points as point_steps
from mainlobe.assess.findings import Findings, Run
from mainlobe.assess.network import build_network
from mainlobe.assess.plan import Plan
from mainlobe.assess.survey import Progress, survey
from mainlobe.inventory.read import Inventory
from mainlobe.inventory.supplied import with_assumptions


def assess(inventory: Inventory, plan: Plan, progress: Progress | None = None) -> Findings:
    points, ties = point_steps.with_kinds(inventory.points, plan), inventory.ties
    points_have_ground = points["ground_elevation_m"].is_not_null().any()
    rows = antennas.prepare(inventory.antennas, plan, points_have_ground)
    network = build_network(rows, points, ties, plan)
    points = point_steps.prepare(points, ties, network, plan)
    found = survey(points.filter(pl.col("problem").is_null()), ties, network, plan, progress)
    points = verdicts.judge_points(points, ties, found, network, plan)
    points = points.with_columns(assumed=with_assumptions({"indoor": pl.col("has_indoor")}))
    points = reasons.explain_points(points, found.failures, network, plan)
    stations = verdicts.judge_stations(network, points, ties, found, plan)
    stations = reasons.explain_stations(stations, points, network, plan)
    return Findings(
        tables.station_table(stations, plan),
        tables.point_table(points, network, plan),
        tables.antenna_table(network.rows),
        tables.check_table(found.groups, points, network, plan),
        inventory.problems,
        Run(plan.rules, inventory.inputs, inventory.gaps),
    )

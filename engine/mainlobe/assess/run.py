"""The method, step by step."""

import polars as pl

from mainlobe.assess import antennas, reasons, tables, verdicts
from mainlobe.assess.findings import Findings, Run
from mainlobe.assess.network import Network, build_network
from mainlobe.assess.plan import Plan, make_plan
from mainlobe.assess.survey import Progress, survey
from mainlobe.inventory.read import Inventory
from mainlobe.inventory.supplied import with_assumptions
from mainlobe.rules.schema import RuleSet


def assess(
    inventory: Inventory,
    rules: RuleSet,
    basis: str,
    progress: Progress | None = None,
) -> Findings:
    plan, ties = make_plan(rules), inventory.ties
    points_have_ground = inventory.points["ground_elevation_m"].is_not_null().any()
    rows = antennas.prepare(inventory.antennas, plan, basis, points_have_ground)
    network = build_network(rows, plan)
    points = _prepare_points(inventory.points, ties, network, plan)
    found = survey(points.filter(pl.col("problem").is_null()), ties, network, plan, progress)
    points = verdicts.judge_points(points, ties, found, network)
    points = points.with_columns(assumed=with_assumptions({"indoor": pl.col("has_indoor")}))
    points = reasons.explain_points(points, found.failures, network, plan)
    stations = verdicts.judge_stations(network, points, ties, found)
    stations = reasons.explain_stations(stations, points, network, plan)
    return Findings(
        tables.station_table(stations, plan),
        tables.point_table(points, network, plan),
        tables.antenna_table(network.rows),
        tables.check_table(found.groups, points, network, plan),
        inventory.problems,
        Run(rules, inventory.inputs, inventory.gaps),
    )


def _prepare_points(
    points: pl.DataFrame, ties: pl.DataFrame, network: Network, plan: Plan
) -> pl.DataFrame:
    """Give points their default height, and record what is assumed about each."""
    relative, readable = pl.col("relative"), pl.col("problem").is_null()
    from_antenna = relative & pl.col("vertical_distance_m").is_not_null()
    no_height = pl.col("height_m").is_null() & ~from_antenna & readable
    stations_have_ground = network.rows["ground_elevation_m"].is_not_null().any()

    def tied_to(stations: pl.DataFrame) -> pl.Expr:
        tied = ties.join(stations, on="station", how="semi")
        return relative & pl.col("point").is_in(tied["point"].implode())

    def several(rows: pl.DataFrame, name: str) -> pl.DataFrame:
        return rows.group_by("station").agg(pl.col(name).n_unique() > 1).filter(name)

    gaps = {
        "point_height_m": no_height,
        "bearing_deg": relative & pl.col("bearing_deg").is_null(),
        "ground_elevation_m": pl.col("ground_elevation_m").is_null()
        & ~from_antenna
        & stations_have_ground,
        "antenna": tied_to(several(network.masts, "mast"))
        | (from_antenna & tied_to(several(network.rows, "height_m"))),
        "neighbours": tied_to(network.masts.filter(pl.col("frame") > 0)),
    }
    return points.with_columns(
        assumed=with_assumptions({name: gap & readable for name, gap in gaps.items()}),
        height_m=pl.when(no_height).then(plan.method.point_height_m).otherwise("height_m"),
    )

"""Build the main result tables. `frames.results` declares their columns."""

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.exposure.ledger import MAIN, MET, OUTCOME, RATIO
from mainlobe.assess.open_values.sure import EXCESS, SURELY_FAILS
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.verdicts.decision import OUTCOME_VERDICTS
from mainlobe.frames import common, plans
from mainlobe.frames.declaration import AnyRows, Columns, names_of, only, schema_of
from mainlobe.frames.exposure import StationRows, WorstGroups
from mainlobe.frames.judgement import JudgedPoints, JudgedStations
from mainlobe.frames.network import NetworkRows
from mainlobe.frames.planning import GroundPeaks
from mainlobe.frames.questions import SureGroups
from mainlobe.frames.results import FROM_REPORTS, AntennaTable, CheckTable, PointTable, StationTable
from mainlobe.physics.geometry import POSITION, Vector, latitude_longitude
from mainlobe.physics.model import e_field_v_m

SOURCE = names_of(common.SOURCE)
# These columns identify a station in the result tables.
STATION_KEY = names_of(common.STATION_ID + common.OPERATOR)
# This holds for the rows of the table `antennas` that no plan adds.
IS_FILED = ~pl.col("planned") | pl.col("plan_note").is_null()
# This holds for a station or a point that passes only because nothing listed is in its range.
PASSES_ALONE = (pl.col("verdict") == "PASS") & (pl.col("reason_code") == "nothing-in-range")
ASSUMED = pl.when(pl.col("assumed").list.len() > 0).then(pl.col("assumed").list.join("; "))


def _check_name(column: str, criteria: Criteria) -> pl.Expr:
    return criteria.describe(column, lambda check: check.name)


def _blank(columns: Columns) -> list[pl.Expr]:
    """Return columns that a later step fills, in the runs that have something for them."""
    return [pl.lit(None, kind).alias(name) for name, kind in schema_of(columns).items()]


def named(rows: StationRows, network: Network) -> AnyRows:
    """Replace each row's station number with `station_id` and `operator`."""
    return network.stations.select("station_id", "operator")[rows["station"]].hstack(
        rows.drop("station")
    )


def station_table(
    stations: JudgedStations, ground: GroundPeaks, criteria: Criteria
) -> StationTable:
    can_pass = pl.col("assessable") & (pl.col("verdict") != "INCOMPLETE")
    return stations.join(ground, on="station", how="left", maintain_order="left").select(
        "station_id",
        "operator",
        "name",
        "verdict",
        "decided_by",
        "deciding_ratio",
        *_blank(FROM_REPORTS),
        "points_in_range",
        # A distance that leaves out a row would be too short to rely on.
        pl.when("assessable").then("protection_distance_m").alias("protection_distance_m"),
        "site_distance_m",
        "installation_class",
        "worst_point_id",
        "worst_point_station_id",
        RATIO.alias("worst_ratio"),
        "sure_ratio",
        pl.coalesce(_check_name(name, criteria) for name in ("ban", "check_number")).alias(
            "worst_check"
        ),
        pl.when(can_pass).then("headroom_db"),
        "action",
        "reason",
        "reason_code",
        ASSUMED,
        *ground.columns[2:],
        "planned",
        "antenna_rows",
        pl.col("site_name").alias("site_id"),
        "district",
        "source_file",
        *POSITION,
        "ground_ratio",
        *_blank(plans.OF_STATIONS),
        "reason_points",
    )


def antenna_table(rows: NetworkRows) -> AntennaTable:
    return rows.select(
        "station_id", "operator", "antenna_id", "frequency_mhz", "frequency_to_mhz", "technology",
        "power_w",
        "gain_dbi", "loss_db", "eirp_w",
        pl.when(pl.col("averaging_factor") < 1).then("averaging_factor"), "limit_w_m2",
        "straight_distance_m", "horizontal_distance_m", "vertical_distance_m", "height_m",
        "azimuth_deg", "downtilt_deg", "downtilt_to_deg", "h_beamwidth_deg", "v_beamwidth_deg",
        "pattern_file", pl.col("far_field_m").round(1), "indoor", "planned", ASSUMED,
        "problem", *POSITION, *SOURCE, *_blank(plans.OF_ANTENNAS),
    )  # fmt: skip


def point_table(points: JudgedPoints, network: Network, criteria: Criteria) -> PointTable:
    main = network.stations[points["main_station"]]
    zone = (
        pl.when(pl.col("main_distance_m") > main["protection_distance_m"])
        .then(pl.lit("beyond the protection distance"))
        .otherwise(
            pl.col("in_main_lobe").replace_strict(
                {True: "main lobe", False: "side lobe"}, default=None
            )
        )
    )
    density = pl.col("power_density_w_m2")
    height = pl.when("is_building").then(pl.col("worst_level_m").round(2))
    return points.select(
        "point_id",
        "name",
        "category",
        "verdict",
        "decided_by",
        "deciding_ratio",
        density,
        e_field_v_m(density).alias("e_field_v_m"),
        "worst_ratio",
        "main_lobe_ratio",
        "sure_ratio",
        "roof_ratio",
        "cut_off_ratio",
        "shielded",
        "bounded",
        _check_name("worst_check_number", criteria).alias("worst_check"),
        main["station_id"].alias("main_station_id"),
        main["operator"].alias("main_operator"),
        "main_distance_m",
        zone.alias("zone"),
        "in_main_lobe",
        pl.when(network.masts["far_field_m"].count() > 0)
        .then(pl.col("near_field").fill_null(False))
        .alias("near_field"),
        "stations_in_range",
        height.alias("worst_height_m"),
        floor_at(height).alias("worst_floor"),
        "predicted_verdict",
        "predicted_ratio",
        "measured_w_m2",
        "measured_ratio",
        *_blank((*plans.BEFORE, *only(plans.OF_STATIONS, "caused_by_plan"))),
        "action",
        "reason",
        "reason_code",
        ASSUMED,
        "building_loss_db",
        "height_m",
        "top_height_m",
        "station_id",
        "distance_m",
        pl.when(pl.col("bearing_spread_deg").is_null())
        .then("worst_bearing_deg")
        .fill_null(pl.col("bearing_deg"))
        .alias("bearing_deg"),
        "vertical_distance_m",
        *POSITION,
        *worst_position(network),
        *SOURCE,
        "reason_stations",
    )


def floor_count() -> pl.Expr:
    """Return how many floors each prepared point has, if it is a building that says so."""
    by_height = (pl.col("top_height_m") / pl.col("floor_height_m")).round().clip(1)
    return pl.col("floors").ceil().fill_null(by_height)


def floor_at(height: pl.Expr) -> pl.Expr:
    """Return the floor that a height is on. A roof counts as the floor above the top one."""
    on_roof = pl.when(height > pl.col("top_height_m") + 0.01, ~pl.col("relative"))
    inside = ((height / pl.col("floor_height_m")).floor() + 1).clip(1, floor_count())
    return on_roof.then(floor_count() + 1).otherwise(inside).cast(pl.Int64)


def worst_position(network: Network) -> list[pl.Expr]:
    """Return the position of a point's worst place, within its footprint or round its station."""
    searched = (pl.col("relative") | pl.col("outline").is_not_null()) & (pl.col("worst_space") == 0)
    place, on_earth = Vector.of("worst_"), network.masts["latitude"].is_not_null().any()
    figures = (*latitude_longitude(place), place.x, place.y)
    return [
        pl.when(searched & (on_earth == (index < 2))).then(figure).alias(f"worst_{name}")
        for index, (name, figure) in enumerate(zip(POSITION, figures, strict=True))
    ]


def check_table(
    groups: WorstGroups,
    sure: SureGroups,
    points: JudgedPoints,
    network: Network,
    criteria: Criteria,
) -> CheckTable:
    scopes = {check.number: check.definition.scope for check in criteria.checks}
    names = pl.concat(
        _group_names(scope, network).with_columns(scope=pl.lit(scope))
        for scope in set(scopes.values())
    )
    rows = (
        groups.with_columns(
            scope=pl.col("check_number").replace_strict(scopes, return_dtype=pl.String)
        )
        .join(names, on=["scope", "group"], how="left")
        .join(sure, on=EXCESS, how="left")
        .sort(
            "point",
            "check_number",
            RATIO.cast(pl.Float32),
            "group",
            descending=[False, False, True, False],
        )
    )
    own = points.select("point_id", "unassessed_station", *SOURCE)[rows["point"]]
    action = criteria.describe("check_number", lambda check: check.definition.action)
    verdict = pl.when(action.is_null()).then(
        OUTCOME.replace_strict(OUTCOME_VERDICTS, return_dtype=pl.String)
    )
    open_ended = own["unassessed_station"].is_not_null() & (verdict != "FAIL")
    open_ended |= (verdict == "FAIL") & ~SURELY_FAILS
    return rows.select(
        own["point_id"], _check_name("check_number", criteria).alias("check"),
        pl.col("name").alias("group"), "operator", RATIO, MAIN.alias("main_lobe_ratio"),
        pl.when(open_ended).then(pl.lit("INCOMPLETE")).otherwise(verdict).alias("verdict"),
        pl.when(OUTCOME > MET).then(action).alias("action"),
        *own.select(SOURCE),
    )  # fmt: skip


def _group_names(scope: str, network: Network) -> pl.DataFrame:
    nobody = pl.lit(None, pl.String)
    if scope == "all":
        return pl.select(group=pl.lit(0, pl.UInt32), name=pl.lit("all"), operator=nobody)
    if scope == "station":
        return network.stations.select(group="station", name="station_id", operator="operator")
    if scope == "antenna":
        number = pl.col("antenna") - pl.col("antenna").min().over("station") + 1
        name = pl.format("{}/{}", "station_id", pl.coalesce("antenna_id", pl.format("#{}", number)))
        return network.rows.select(group="antenna", name=name, operator="operator").unique("group")
    masts = network.masts.with_columns(
        network.stations["operator"].gather(network.masts["station"])
    )
    if scope == "network":
        names = masts.group_by(group="operator_network").agg(pl.col("operator").min())
        return names.select("group", name="operator", operator="operator")
    if scope == "site":
        return masts.select(group="site", name="site_name", operator=nobody).unique("group")
    name = pl.concat_str("operator", "site_name", separator=" @ ", ignore_nulls=True)
    own = masts.select(group="operator_at_site", name=name, operator="operator")
    return own.group_by("group").min()

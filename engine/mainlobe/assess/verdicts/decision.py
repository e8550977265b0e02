"""Give each point and station its verdict, with the code of its reason."""

import polars as pl

from mainlobe.assess.criteria import Criteria, is_among
from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.ledger import FAILED, MAIN, MET, OUTCOME, RATIO, TO_MEASURE
from mainlobe.assess.open_values import unknown_sums
from mainlobe.assess.open_values.sure import CASE, EXCESS, SURE, SURELY_FAILS, Sure
from mainlobe.assess.preparation.points import IS_CALCULATED, NUMBERED_BY, point_label
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.verdicts.bans import banned_stations
from mainlobe.frames.exposure import GroundExcesses
from mainlobe.frames.judgement import DecidedPoints, DecidedStations

VERDICTS = ("FAIL", "INCOMPLETE", "MEASURE", "EXEMPT", "PASS")
OUTCOME_VERDICTS = {FAILED: "FAIL", TO_MEASURE: "MEASURE", MET: "PASS"}

# Of two failures at the worst open values, one that is sure decides. Of two excesses to be
# measured, one that only blocking keeps from failing does.
SHIELDED = pl.col("shielded").fill_null(False)
GRAVITY = 2 * (OUTCOME + SURELY_FAILS.cast(pl.Int8)) + SHIELDED.cast(pl.Int8)

# A rule is a condition, the verdict that it gives, and the code of the reason.
Rule = tuple[pl.Expr, str, str]


def _decide(rows: pl.DataFrame, rules: list[Rule]) -> pl.DataFrame:
    """Give each row the verdict of the first rule that holds.

    A null or a NaN could leave a row to which no rule applies. Such a row is INCOMPLETE.
    """
    code = pl.coalesce(
        *(pl.when(when).then(pl.lit(code)) for when, _, code in rules), pl.lit("not-assessed")
    )
    verdicts = {code: verdict for _, verdict, code in rules}
    return rows.with_columns(reason_code=code).with_columns(
        verdict=pl.col("reason_code").replace_strict(verdicts, default="INCOMPLETE")
    )


def _actions(exceeded: pl.DataFrame, key: str, criteria: Criteria) -> pl.DataFrame:
    """List, for each value of `key`, the action of each advisory check that it exceeds."""
    if not any(check.definition.action for check in criteria.on_stations):
        return pl.DataFrame(schema={key: pl.UInt32, "action": pl.String})
    action = criteria.describe("check_number", lambda check: check.definition.action)
    named = exceeded.select(key, action=action).drop_nulls().unique()
    return named.group_by(key).agg(pl.col("action").sort().str.join("; "))


def judge_points(prepared: PreparedInventory, evaluation: Evaluation, sure: Sure) -> DecidedPoints:
    """Give each point its verdict by calculation, as the table in docs/method.md sets out."""
    points, ties = prepared.points, prepared.ties
    network, criteria = prepared.network_in(evaluation.scenario), prepared.criteria
    ordered = (
        evaluation.groups.filter(is_among(criteria.binding))
        .join(sure.groups, on=EXCESS, how="left")
        .with_columns(gravity=GRAVITY)
        .sort(RATIO.cast(pl.Float32), "check_number", "group", descending=[True, False, False])
    )
    decides = pl.col("gravity") == pl.col("gravity").max()
    worst = ordered.group_by("point").agg(
        OUTCOME.max(),
        worst_ratio=RATIO.max(),
        main_lobe_ratio=pl.col("top_main").max(),
        worst_check_number=pl.col("check_number").first(),
        check_number=pl.col("check_number").filter(decides).first(),
        shielded=(pl.col("shielded") & decides).any(),
        ratio=RATIO.filter(decides).first(),
        main_ratio=MAIN.filter(decides).first(),
    )
    broken = network.stations.filter(~pl.col("assessable")).select("station")
    own = (
        ties.join(broken, on="station")
        .group_by("point")
        .agg(own_unassessed=pl.col("station").min())
    )
    actions = _actions(evaluation.groups.filter(OUTCOME > MET), "point", criteria)
    highest = sure.groups.group_by("point").agg(SURE.max())
    for part in (evaluation.points, worst, highest, own, actions):
        points = points.join(part, on="point", how="left", maintain_order="left")
    readable = pl.col("problem").is_null()
    points = points.with_columns(
        pl.when(readable).then(
            pl.col(
                "power_density_w_m2", "worst_ratio", "main_lobe_ratio", "stations_in_range"
            ).fill_null(0)
        ),
        pl.col("shielded", "bounded").fill_null(False),
        unassessed_station=pl.coalesce(
            "own_unassessed", "unassessed_station", prepared.unplaced_station
        ),
    ).drop("own_unassessed")
    clear = pl.col("worst_ratio").is_finite() & pl.col("power_density_w_m2").is_finite()
    return _decide(
        points,
        [
            (SURELY_FAILS & ~is_among(criteria.exposure_checks), "FAIL", "too-close"),
            (SURELY_FAILS, "FAIL", "over-limit"),
            (~readable, "INCOMPLETE", "unreadable"),
            (pl.col("unassessed_station").is_not_null(), "INCOMPLETE", "unassessable-station"),
            (OUTCOME == FAILED, "INCOMPLETE", "open-value"),
            (SHIELDED, "MEASURE", "shielded"),
            ((OUTCOME == TO_MEASURE) & pl.col("beside_antenna"), "MEASURE", "near-field"),
            (OUTCOME == TO_MEASURE, "MEASURE", "side-lobes"),
            (pl.col("stations_in_range") == 0, "PASS", "nothing-in-range"),
            (OUTCOME.is_null() & criteria.rules.has_unchecked_places, "INCOMPLETE", "unchecked"),
            (clear & OUTCOME.is_null(), "PASS", "no-check"),
            (clear, "PASS", "within-limits"),
        ],
    )


def judge_stations(
    prepared: PreparedInventory,
    evaluation: Evaluation,
    sure: Sure,
    points: DecidedPoints,
    on_ground: GroundExcesses,
) -> DecidedStations:
    """Give each station its verdict by calculation, as the table in docs/method.md sets out."""
    network, criteria = prepared.network, prepared.criteria
    failures = evaluation.failures.join(sure.cases, on=CASE)
    shielded = sure.cases.filter("shielded").with_columns(outcome=pl.lit(TO_MEASURE, pl.Int8))
    lesser = evaluation.cases.filter(OUTCOME < FAILED).join(
        shielded, on=[*CASE, "outcome"], how="left"
    )
    cases = pl.concat([failures, lesser])
    names = points.select(worst_point_id="point_id", worst_point_station_id=NUMBERED_BY)
    worst = (
        cases.hstack(names[cases["point"]])
        .sort(
            GRAVITY, RATIO.cast(pl.Float32), "worst_point_id", "worst_point_station_id", "point",
            "check_number", RATIO, "share", MAIN,
            descending=[True, True, False, False, False, False, True, True, True],
        )
        .with_columns(SURE.max().over("station"))
        .unique("station", keep="first")
        .drop("measured_point")
    )  # fmt: skip
    unreadable = (
        prepared.awaited.join(points.select("point", "point_id"), on="point")
        .group_by("station")
        .agg(unreadable_point_id=pl.col("point_id").min())
    )
    stations = network.stations.select(pl.exclude(r"^(lifted|lifted_up_to|setback)_\d+$"))
    banned = banned_stations(prepared)
    advised = pl.concat(
        each.select("station", "check_number") for each in (evaluation.advised, banned)
    )
    bans = (
        banned.filter(is_among([ban for ban in criteria.bans if not ban.definition.action]))
        .sort("is_sure", "check_number", descending=[True, False])
        .unique("station", keep="first")
        .select("station", ban="check_number", surely_banned="is_sure")
    )
    in_range = evaluation.in_range.group_by("station").sum()
    unknown, unchecked = (
        pairs.hstack(names[pairs["point"]])
        .group_by("station")
        .agg(
            point_label(pl.col("worst_point_id"), pl.col("worst_point_station_id"))
            .min()
            .alias(name)
        )
        for name, pairs in (
            ("unknown", unknown_sums.answering_for_unknown_sums(prepared, evaluation)),
            ("unchecked", unknown_sums.reaching_unchecked_points(prepared, points)),
        )
    )
    actions = _actions(advised, "station", criteria)
    for part in (worst, unreadable, unknown, unchecked, in_range, actions, bans, on_ground):
        stations = stations.join(part, on="station", how="left", maintain_order="left")
    stations = stations.with_columns(
        pl.col("points_in_range").fill_null(0),
        predicted_ratio=RATIO,
        unsettled_point_id=pl.coalesce("unknown", "unchecked"),
    )
    no_points = not points.select(IS_CALCULATED.any()).item()
    shared = pl.col("share") < RATIO
    is_beside = pl.lit(points["beside_antenna"].gather(stations["point"]))
    return _decide(
        stations,
        [
            (pl.col("is_absent"), "PASS", "removed"),
            (pl.col("surely_banned"), "FAIL", "forbidden"),
            (SURELY_FAILS & ~is_among(criteria.exposure_checks), "FAIL", "too-close"),
            (SURELY_FAILS & shared, "FAIL", "share-of-excess"),
            (SURELY_FAILS, "FAIL", "over-limit"),
            (~pl.col("assessable"), "INCOMPLETE", "unassessable-row"),
            (pl.col("unreadable_point_id").is_not_null(), "INCOMPLETE", "unreadable-point"),
            (pl.col("ban").is_not_null(), "INCOMPLETE", "maybe-forbidden"),
            (pl.lit(no_points), "INCOMPLETE", "no-points"),
            (OUTCOME == FAILED, "INCOMPLETE", "open-value"),
            (pl.col("unknown").is_not_null(), "INCOMPLETE", "unknown-sum"),
            (pl.col("unchecked").is_not_null(), "INCOMPLETE", "unchecked"),
            (SHIELDED, "MEASURE", "shielded"),
            ((OUTCOME == TO_MEASURE) & shared, "MEASURE", "share-of-side-lobes"),
            ((OUTCOME == TO_MEASURE) & is_beside, "MEASURE", "near-field"),
            (OUTCOME == TO_MEASURE, "MEASURE", "side-lobes"),
            (pl.col("ground_ratio").is_not_null(), "MEASURE", "ground-excess"),
            (pl.col("exemption") == "indoor", "EXEMPT", "indoor"),
            (pl.col("exemption").is_not_null(), "EXEMPT", "exempt"),
            (pl.col("points_in_range") == 0, "PASS", "nothing-in-range"),
            (RATIO.fill_null(0).is_finite(), "PASS", "within-limits"),
        ],
    ).drop("unknown", "unchecked")

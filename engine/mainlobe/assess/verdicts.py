"""The verdict on each point and station, with its reason's code. The first that applies wins."""

import polars as pl

from mainlobe.assess.checks import FAILED, LEVEL, MAIN, MET, RATIO, TO_MEASURE
from mainlobe.assess.network import Network
from mainlobe.assess.plan import Plan, Test
from mainlobe.assess.survey import Survey

VERDICTS = ("FAIL", "INCOMPLETE", "MEASURE", "EXEMPT", "PASS")
LEVEL_VERDICTS = {FAILED: "FAIL", TO_MEASURE: "MEASURE", MET: "PASS"}

Rule = tuple[pl.Expr, str, str]  # when, the verdict, the reason's code


def _decide(rows: pl.DataFrame, rules: list[Rule]) -> pl.DataFrame:
    """A row that no rule claims, as a null or a NaN could leave it, does not pass."""
    code = pl.coalesce(
        *(pl.when(when).then(pl.lit(code)) for when, _, code in rules), pl.lit("not-assessed")
    )
    verdicts = {code: verdict for _, verdict, code in rules}
    return rows.with_columns(reason_code=code).with_columns(
        verdict=pl.col("reason_code").replace_strict(verdicts, default="INCOMPLETE")
    )


def _is_among(tests: list[Test]) -> pl.Expr:
    return pl.col("test").is_in([test.number for test in tests])


def _actions(exceeded: pl.DataFrame, key: str, plan: Plan) -> pl.DataFrame:
    """For each `key`, the `action` of each advisory check that it exceeds."""
    action = plan.each("test", lambda test: test.check.action)
    named = exceeded.select(key, action=action).drop_nulls().unique()
    return named.group_by(key).agg(pl.col("action").sort().str.join("; "))


def judge_points(
    points: pl.DataFrame, ties: pl.DataFrame, found: Survey, network: Network, plan: Plan
) -> pl.DataFrame:
    ordered = found.groups.filter(_is_among(plan.binding)).sort(
        RATIO.cast(pl.Float32), "test", "group", descending=[True, False, False]
    )
    decides = LEVEL.max() == LEVEL
    worst = ordered.group_by("point").agg(
        LEVEL.max(),
        worst_ratio=RATIO.max(),
        main_lobe_ratio=pl.col("top_main").max(),
        worst_test=pl.col("test").first(),
        test=pl.col("test").filter(decides).first(),
        ratio=RATIO.filter(decides).first(),
        main_ratio=MAIN.filter(decides).first(),
    )
    broken = network.stations.filter(~pl.col("assessable")).select("station")
    own = (
        ties.join(broken, on="station")
        .group_by("point")
        .agg(own_unassessed=pl.col("station").min())
    )
    actions = _actions(found.groups.filter(LEVEL > MET), "point", plan)
    for part in (found.points, worst, own, actions):
        points = points.join(part, on="point", how="left", maintain_order="left")
    readable = pl.col("problem").is_null()
    points = points.with_columns(
        pl.when(readable).then(
            pl.col(
                "power_density_w_m2", "worst_ratio", "main_lobe_ratio", "stations_in_range"
            ).fill_null(0)
        ),
        unassessed_station=pl.coalesce("own_unassessed", "unassessed_station"),
    )
    clear = pl.col("worst_ratio").is_finite() & pl.col("power_density_w_m2").is_finite()
    return _decide(
        points,
        [
            ((LEVEL == FAILED) & ~_is_among(plan.limits), "FAIL", "too-close"),
            (LEVEL == FAILED, "FAIL", "over-limit"),
            (~readable, "INCOMPLETE", "unreadable"),
            (pl.col("unassessed_station").is_not_null(), "INCOMPLETE", "unassessable-station"),
            (LEVEL == TO_MEASURE, "MEASURE", "side-lobes"),
            (pl.col("stations_in_range") == 0, "PASS", "nothing-in-range"),
            (clear & LEVEL.is_null(), "PASS", "no-check"),
            (clear, "PASS", "within-limits"),
        ],
    )


def judge_stations(
    network: Network, points: pl.DataFrame, ties: pl.DataFrame, found: Survey, plan: Plan
) -> pl.DataFrame:
    worst = (
        found.shares.with_columns(worst_point_id=points["point_id"].gather(found.shares["point"]))
        .sort(
            LEVEL, RATIO.cast(pl.Float32), "worst_point_id", "point", "test", RATIO, "share", MAIN,
            descending=[True, True, False, False, False, True, True, True],
        )
        .unique("station", keep="first")
    )  # fmt: skip
    unreadable = (
        ties.join(points.drop_nulls("problem").select("point", "point_id"), on="point")
        .group_by("station")
        .agg(unreadable_point_id=pl.col("point_id").min())
    )
    stations = network.stations
    actions = _actions(found.advised, "station", plan)
    for part in (worst, unreadable, found.in_range.group_by("station").sum(), actions):
        stations = stations.join(part, on="station", how="left", maintain_order="left")
    stations = stations.with_columns(pl.col("points_in_range").fill_null(0))
    no_points = points.drop_nulls("problem").height == points.height
    shared = pl.col("share") < RATIO
    return _decide(
        stations,
        [
            ((LEVEL == FAILED) & ~_is_among(plan.limits), "FAIL", "too-close"),
            ((LEVEL == FAILED) & shared, "FAIL", "share-of-excess"),
            (LEVEL == FAILED, "FAIL", "over-limit"),
            (~pl.col("assessable"), "INCOMPLETE", "unassessable-row"),
            (pl.col("unreadable_point_id").is_not_null(), "INCOMPLETE", "unreadable-point"),
            (pl.lit(no_points), "INCOMPLETE", "no-points"),
            ((LEVEL == TO_MEASURE) & shared, "MEASURE", "share-of-side-lobes"),
            (LEVEL == TO_MEASURE, "MEASURE", "side-lobes"),
            (pl.col("exemption") == "indoor", "EXEMPT", "indoor"),
            (pl.col("exemption").is_not_null(), "EXEMPT", "exempt"),
            (pl.col("points_in_range") == 0, "PASS", "nothing-in-range"),
            (RATIO.fill_null(0).is_finite(), "PASS", "within-limits"),
        ],
    )

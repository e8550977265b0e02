"""Each verdict's reason in plain words."""

import polars as pl

from mainlobe.assess.checks import MAIN, RATIO
from mainlobe.assess.network import Network
from mainlobe.assess.plan import Plan
from mainlobe.inventory.supplied import with_assumptions
from mainlobe.messages import say, say_each, section
from mainlobe.physics.antenna import ON_AXIS_M
from mainlobe.rules.values import worded

ASSUMED = pl.col("assumed")
# These lower exposure or leave something out, which can never be why a check fails.
OMISSIONS = ["neighbours", "indoor", "building_loss_db", "duty_cycle", "power_reduction"]


def assumption_words(token: str) -> str:
    """`height_m` is a cautious value, `height_m=30` the user's, `height_m=?` the file author's."""
    name, _, value = token.partition("=")
    if value:
        return say(
            "assumed.declared" if value == "?" else "assumed.supplied", name=name, value=value
        )
    return section("assumed").get(token, token)


def in_words(assumed: pl.Series) -> pl.Series:
    """A column of lists of assumptions as a column of text."""
    joined = assumed.list.join("\0")
    separator = say("word.semicolon")
    words = {
        text: separator.join(map(assumption_words, text.split("\0"))) if text else None
        for text in joined.unique().drop_nulls()
    }
    return joined.replace_strict(words, default=None, return_dtype=pl.String)


def figure(ratio: pl.Expr) -> pl.Expr:
    """Three digits, rounded up just over the limit so that 1.001 does not read as 1."""
    shown = pl.when(ratio.is_between(1, 1.01, closed="right")).then(1.01).otherwise(ratio)
    digits = shown.round_sig_figs(3).round(3).cast(pl.String).str.strip_suffix(".0")
    return pl.when(digits == "0", ratio > 0).then(pl.lit("<0.001")).otherwise(digits)


def _worded(rows: pl.DataFrame, table: str, plan: Plan, **blanks: pl.Expr) -> pl.DataFrame:
    setback = plan.each("test", lambda test: f"{test.check.setback_m or 0:g}")
    blanks |= {
        "ratio": figure(RATIO),
        "main": figure(MAIN),
        "check": plan.each("test", lambda test: plan.rules.check_titles[test.name]),
        "setback": setback,
        "distance": (setback.cast(pl.Float64) / RATIO).round(1),
    }
    texts = [
        part.select("place", reason=say_each(f"{table}-reason.{code}", **blanks))
        for (code,), part in rows.with_row_index("place")
        .partition_by("reason_code", as_dict=True)
        .items()
    ]
    reason = pl.concat(texts).sort("place")["reason"] if texts else pl.Series([], dtype=pl.String)
    rests_on = pl.lit(in_words(rows["rests_on"].list.filter(~pl.element().is_in(OMISSIONS))))
    caveat = pl.when((pl.col("verdict") == "FAIL") & rests_on.is_not_null()).then(
        say_each("word.rests-on", assumptions=rests_on)
    )
    return rows.with_columns(reason=pl.concat_str(reason, caveat, ignore_nulls=True))


def explain_points(
    points: pl.DataFrame, failures: pl.DataFrame, network: Network, plan: Plan
) -> pl.DataFrame:
    inside = pl.col("is_building") & (pl.col("main_distance_m") < ON_AXIS_M)
    points = points.with_columns(
        assumed=with_assumptions({"indoor": pl.col("has_indoor"), "antenna_inside": inside})
    )
    ids, stations = network.stations["station_id"], network.stations.select("station", ASSUMED)
    failed = points.filter(pl.col("verdict") == "FAIL")
    mains = failed.select("point", station="main_station", test="test", share=0.0)
    behind = pl.concat([failures, mains]).join(stations, on="station")
    causes = (
        behind.join(failed.select("point", decisive="test"), on="point")
        .sort(
            pl.col("test") == pl.col("decisive"),
            pl.col("share").cast(pl.Float32),
            "station",
            descending=[True, True, False],
        )
        .group_by("point")
        .agg(cause=pl.col("station").first(), rests_on=ASSUMED.explode().unique())
    )
    points = points.join(causes, on="point", how="left", maintain_order="left")
    points = points.with_columns(
        cause_id=ids.gather(points["cause"].fill_null(points["main_station"])),
        unassessed_id=ids.gather(points["unassessed_station"]),
        rests_on=pl.col("rests_on").list.set_union(ASSUMED).list.sort(),
    )
    blanks = {"station": "cause_id", "unassessed": "unassessed_id", "problem": "problem"}
    points = _worded(points, "point", plan, **{key: pl.col(name) for key, name in blanks.items()})
    near_field = pl.when("near_field").then(pl.lit(say("word.near-field")))
    return points.with_columns(reason=pl.concat_str("reason", near_field, ignore_nulls=True))


def explain_stations(
    stations: pl.DataFrame, points: pl.DataFrame, network: Network, plan: Plan
) -> pl.DataFrame:
    faults = (
        network.rows.drop_nulls("problem")
        .group_by("station")
        .agg(pl.col("problem").first(), faults=pl.len())
    )
    exemptions = {
        name: " ".join(
            filter(None, (worded(each.title) or name, each.clause and f"({each.clause})"))
        )
        for name, each in plan.rules.exemptions.items()
    }
    there = points.select(pl.coalesce("rests_on", ASSUMED)).to_series().gather(stations["point"])
    stations = stations.join(faults, on="station", how="left", maintain_order="left").with_columns(
        rests_on=pl.when(pl.col("reason_code") == "share-of-excess").then(there)
        .otherwise(points["assumed"].gather(stations["point"]))
        .list.set_union(ASSUMED).list.sort()
    )  # fmt: skip
    return _worded(
        stations,
        "station",
        plan,
        point=pl.coalesce(
            pl.when(pl.col("reason_code") == "unreadable-point").then("unreadable_point_id"),
            "worst_point_id",
        ),
        share=(100 * pl.col("share")).round().cast(pl.Int64, strict=False),
        problem=pl.col("problem"),
        count=pl.col("faults"),
        exemption=pl.col("exemption").replace(exemptions),
    )

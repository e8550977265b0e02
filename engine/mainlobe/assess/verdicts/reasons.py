"""Put the reason for each verdict into words."""

import polars as pl

from mainlobe.assess.criteria import Criteria, is_among
from mainlobe.assess.exposure.ledger import FAILED, LIMIT, MAIN, OUTCOME, RATIO
from mainlobe.assess.open_values.stakes import Dependence
from mainlobe.assess.open_values.sure import SURE
from mainlobe.assess.preparation.points import point_label
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.exposure import Cases
from mainlobe.frames.judgement import (
    DecidedPoints,
    DecidedStations,
    ExplainedPoints,
    ExplainedStations,
)
from mainlobe.frames.questions import StationStakes
from mainlobe.inventory.structures.assumptions import ANSWERED, with_assumptions
from mainlobe.inventory.vocabulary.labels import in_users_words
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.physics.model import ON_AXIS_M
from mainlobe.rules.values import worded
from mainlobe.support.messages import blanks_of, ratios_are_percentages, say, say_each, section

ASSUMED, CODE, NO_NAME = pl.col("assumed"), pl.col("reason_code"), pl.lit(None, pl.String)
# These assumptions lower exposure, leave something out or only say where a value came from. So they
# are never why a check fails.
OMISSIONS = [
    "from_terrain",
    "neighbours",
    "indoor",
    "building_loss_db",
    "duty_cycle",
    "power_reduction",
    "roof_loss_db",
    "site_factor",
]
# These mark open values. Unless the rule set takes those at their worst, no FAIL rests on them.
OPEN = [
    "impossible_gain", "placeholder_gain", "channels", "carriers", "maybe_copy", "other_column",
    "doubtful_ground", "maybe_one_site", "inside_building", "top_height_m",
]  # fmt: skip
# The same holds for these, except in a table that has no heights.
OPEN_DIRECTIONS = [
    "azimuth_deg", "h_beamwidth_deg", "v_beamwidth_deg", "height_m", "downtilt_deg", "tilt_sign",
]  # fmt: skip
# A reason names the open values of at most this many stations.
MOST_STATIONS = 3
# For each table, the column that lists what its reasons name, and the blanks that hold such names.
NAMING = {
    "station": ("reason_points", ("point",)),
    "point": ("reason_stations", ("station", "unassessed", "open-stations")),
}


def one_to_a_line(*names: pl.Expr) -> pl.Expr:
    """Return the names in a reason, as `reason_points` and `reason_stations` hold them."""
    return pl.concat_str(NO_NAME, *names, separator="\n", ignore_nulls=True).replace("", None)


def named_in(key: str, table: str, blanks: dict[str, pl.Expr]) -> pl.Expr:
    """Return the points that a station's message names, or the stations that a point's does."""
    used = blanks_of(key)
    used |= {"open-stations"} if "open" in used else set()
    return one_to_a_line(*(blanks[name] for name in NAMING[table][1] if name in used))


def assumption_words(token: str) -> str:
    """Describe one entry of an `assumed` list.

    `height_m` is Mainlobe's cautious value, `height_m=30` is a value that the user supplied, and
    `height_m=?` is one that the file itself marks as assumed.
    """
    if token.startswith(ANSWERED):
        return say("assumed.answered", name=in_users_words(token.removeprefix(ANSWERED)))
    name, _, value = token.partition("=")
    if value:
        key = "assumed.declared" if value == "?" else "assumed.supplied"
        return say(key, name=in_users_words(name), value=value)
    return section("assumed").get(token, token)


def in_words(assumed: pl.Series) -> pl.Series:
    """Turn a column of lists of assumptions into a column of text."""
    joined = assumed.list.join("\0")
    separator = say("word.semicolon")
    words = {
        text: separator.join(map(assumption_words, text.split("\0"))) if text else None
        for text in joined.unique().drop_nulls()
    }
    return joined.replace_strict(words, default=None, return_dtype=pl.String)


def figure(ratio: pl.Expr) -> pl.Expr:
    """Write a ratio with three digits. Just over the limit it is rounded up, so 1.001 is not 1."""
    shown = pl.when(ratio.is_between(1, 1.01, closed="right")).then(1.01).otherwise(ratio)
    scale, places, least = (100, 1, "<0.1") if ratios_are_percentages() else (1, 3, "<0.001")
    rounded = (shown * scale * (1 + 1e-12)).round_sig_figs(3).round(places)
    digits = rounded.pipe(as_digits)
    digits = pl.when(digits == "0", ratio > 0).then(pl.lit(least)).otherwise(digits)
    return digits + say("word.ratio-sign")


def limit_names(criteria: Criteria) -> dict[str, str]:
    """Return each check's title as it stands before the word "limit" in a sentence."""
    titles = criteria.rules.check_titles.items()
    return {name: title.removesuffix(say("word.limit")) or title for name, title in titles}


def limit_name(column: str, criteria: Criteria) -> pl.Expr:
    """Do the same for a column of check numbers."""
    return criteria.describe(column, lambda check: limit_names(criteria)[check.name])


def _with_setbacks(
    rows: pl.DataFrame, prepared: PreparedInventory, failures: Cases | None = None
) -> pl.DataFrame:
    """Add the setback that each row's station surely has under its check, and the distance kept.

    The rows are stations, or else points, whose stations are found among their `failures`.
    """
    setbacks = prepared.criteria.setbacks
    if not setbacks:
        return rows.with_columns(setback_m=0.0, kept_m=0.0)
    station = rows["station"] if failures is None else _nearest(rows, failures)
    worst, sure = (
        pl.coalesce(
            pl.when(check_number=check.number).then(network.stations[check.setback].gather(station))
            for check in setbacks
        )
        for network in (prepared.network, prepared.favourable)
    )
    return rows.with_columns(setback_m=sure, kept_m=worst / RATIO)


def _worded(rows: pl.DataFrame, table: str, criteria: Criteria, **blanks: pl.Expr) -> pl.DataFrame:
    blanks |= {
        "ratio": figure(RATIO),
        "main": figure(MAIN),
        "sure": figure(SURE),
        "open": pl.col("open").fill_null(say("topic.unknown")),
        "open-stations": pl.col("open_stations"),
        "check": limit_name("check_number", criteria),
        "setback": pl.col("setback_m").round(1).pipe(as_digits),
        "distance": pl.col("kept_m").round(1),
    }
    # At the antenna itself a figure would only alarm, so those reasons have words of their own.
    is_inside = pl.col("antenna_inside") & (SURE < MAIN / 2)
    beside_inside = is_inside & CODE.is_in(["over-limit", "share-of-excess"])
    by_mean = [check for check in criteria.checks if check.definition.body_mean]
    wording = (
        pl.when(is_inside, CODE == "open-value").then(pl.lit("antenna-inside"))
        .when(beside_inside).then(pl.lit("beside-inside"))
        .when(is_among(criteria.setbacks), CODE == "open-value").then(pl.lit("maybe-too-close"))
        .when(is_among(by_mean), CODE == "near-field").then(pl.lit("body-mean"))
        .when("beside_antenna", CODE == "over-limit", MAIN < RATIO).then(pl.lit("close-over-limit"))
        .otherwise(CODE)
    )  # fmt: skip
    marked = rows.with_columns(wording=wording).with_row_index("place")
    # Lazily, only the columns that a sentence needs are filtered.
    texts = [
        marked.lazy()
        .filter(wording=code)
        .select("place", reason=say_each(key, **blanks), named=named_in(key, table, blanks))
        .collect(engine="in-memory")
        for code in marked["wording"].unique()
        for key in [f"{table}-reason.{code}"]
    ]
    nothing = marked.clear().select("place", reason=NO_NAME, named=NO_NAME).clear()
    _, reason, named = pl.concat([nothing, *texts]).sort("place")
    is_no_cause = pl.element().is_in(OMISSIONS) | pl.element().str.starts_with(ANSWERED)
    rests_on = pl.lit(in_words(rows["rests_on"].list.filter(~is_no_cause)))
    is_calculated = (pl.col("verdict") == "FAIL") & (CODE != "forbidden")
    caveat = pl.when(is_calculated & rests_on.is_not_null()).then(
        say_each("word.rests-on", assumptions=rests_on)
    )
    lowered = pl.when(
        is_calculated, SURE < MAIN * (1 - 1e-3), ~beside_inside.fill_null(False)
    ).then(say_each("word.still", sure=figure(SURE)))
    return rows.with_columns(
        named.alias(NAMING[table][0]),
        reason=pl.concat_str(reason, lowered, caveat, ignore_nulls=True),
    ).drop("open", "open_stations", "antenna_inside", "setback_m", "kept_m")


def _with_clause(title: str, clause: str) -> str:
    return f"{title} ({clause})" if clause else title


def _trusted(rows: pl.DataFrame, criteria: Criteria) -> pl.Series:
    """Return the assumptions of each station or point, less those that only mark open values."""
    if criteria.method.open_values == "worst":
        return rows["assumed"]

    def without(names: list[str]) -> pl.Expr:
        return ASSUMED.list.filter(~pl.element().is_in(names))

    screened = pl.col("screened") if "screened" in rows.columns else pl.lit(True)
    # A gain that is too high for its beam is taken as filed only if it is not impossible.
    capped = ASSUMED.list.contains("impossible_gain")
    rows = rows.with_columns(pl.when(capped).then(without(["doubtful_gain"])).otherwise(ASSUMED))
    return rows.select(
        pl.when(screened).then(without(OPEN)).otherwise(without(OPEN + OPEN_DIRECTIONS))
    ).to_series()


def _with_open_values(
    rows: pl.DataFrame, stakes: pl.DataFrame, key: str, whose: pl.Expr, station: pl.Expr
) -> pl.DataFrame:
    """Add, in words, the `open` values for which each point or station waits, gravest first.

    `whose` names the station that each value belongs to. It is null for the row's own values.
    `station` is that station's id, if `whose` gives it.
    """
    if stakes.is_empty():
        return rows.with_columns(open=NO_NAME, open_stations=NO_NAME)
    topics = pl.col("topic").replace(section("topic")).unique(maintain_order=True)
    owner = pl.when(pl.col("whose").is_not_null()).then(
        say_each("word.brackets", text=pl.col("whose"))
    )
    named = (
        stakes.filter("major", OUTCOME == FAILED)
        .join(rows.filter(reason_code="open-value"), on=key, how="semi")
        .with_columns(whose=whose, named=station)
        .sort("gap", "topic", "whose", descending=[True, False, False])
        .group_by(key, "whose", "named", maintain_order=True)
        .agg(topics.str.join(say("topic.comma")))
        .select(key, "named", open=pl.concat_str("topic", owner, ignore_nulls=True))
        .group_by(key)
        .agg(
            pl.col("open").head(MOST_STATIONS).str.join(say("word.semicolon")),
            open_stations=pl.col("named").head(MOST_STATIONS).str.join("\n"),
        )
        .with_columns(pl.col("open_stations").replace("", None))
    )
    return rows.join(named, on=key, how="left", maintain_order="left")


def explain_points(
    points: DecidedPoints, failures: Cases, dependence: Dependence, prepared: PreparedInventory
) -> ExplainedPoints:
    """Add each point's reason, which names the main source and the assumptions of a FAIL."""
    network, criteria = prepared.network, prepared.criteria
    inside = pl.col("is_building") & (pl.col("main_distance_m") < ON_AXIS_M)
    under_masts = network.town.hosts.filter("on_roof", network.town.has_roof_loss)["volume"]
    roofed = pl.col("volume").is_in(under_masts.implode()) & pl.col("top_height_m").is_not_null()
    points = points.with_columns(
        assumed=with_assumptions(
            {"indoor": pl.col("has_indoor"), "antenna_inside": inside, "roof_loss_db": roofed}
        ),
        antenna_inside=inside,
    )
    ids = network.stations["station_id"]
    stations = network.stations.select("station", _trusted(network.stations, criteria))
    failed = points.filter(pl.col("verdict") == "FAIL")
    mains = failed.select("point", station="main_station", check_number="check_number", share=0.0)
    behind = pl.concat([failures.select(mains.columns), mains]).join(stations, on="station")
    causes = (
        behind.join(failed.select("point", decisive="check_number"), on="point")
        .sort(
            pl.col("check_number") == pl.col("decisive"),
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
        rests_on=pl.col("rests_on").list.set_union(_trusted(points, criteria)).list.sort(),
    )
    source = pl.lit(ids).gather(pl.col("source"))
    whose = pl.when(source.is_not_null()).then(say_each("topic.station", station=source))
    points = _with_open_values(points, dependence.stakes, "point", whose, source)
    points = _with_setbacks(points, prepared, failures)
    blanks = {"station": "cause_id", "unassessed": "unassessed_id", "problem": "problem"}
    points = _worded(
        points, "point", criteria, **{key: pl.col(name) for key, name in blanks.items()}
    )
    near_field = pl.when("near_field").then(pl.lit(say("word.near-field")))
    is_apart = ~pl.col("roof_access") & (criteria.method.roofs != "all")
    roof = pl.when(pl.col("roof_ratio") > LIMIT, is_apart, pl.col("verdict") == "PASS").then(
        say_each("word.roof", ratio=figure(pl.col("roof_ratio")))
    )
    cut_off = pl.when(pl.col("cut_off_ratio").is_not_null()).then(
        say_each("word.cut-off", ratio=figure(pl.col("cut_off_ratio")))
    )
    lost = _beside_a_lost_station(~pl.col("relative"), prepared)
    return points.with_columns(
        reason=pl.concat_str("reason", roof, cut_off, lost, near_field, ignore_nulls=True)
    ).drop("cause", "cause_id", "unassessed_id")


def _beside_a_lost_station(may_be_undone: pl.Expr, prepared: PreparedInventory) -> pl.Expr:
    """Say, of each PASS that it could undo, that some station's place is not known at all."""
    is_needed = prepared.has_lost_station
    return pl.when(is_needed, pl.col("verdict") == "PASS", may_be_undone).then(
        pl.lit(say("word.lost-station"))
    )


def _nearest(points: pl.DataFrame, failures: Cases) -> pl.Series:
    """Return each point's station with the highest ratio under the check that decides it."""
    key = ["point", "check_number"]
    highest = failures.sort(RATIO.cast(pl.Float32), -pl.col("station").cast(pl.Int64)).unique(
        key, keep="last"
    )
    return points.select(key).join(highest, on=key, how="left", maintain_order="left")["station"]


def explain_stations(
    stations: DecidedStations,
    points: ExplainedPoints,
    stakes: StationStakes,
    prepared: PreparedInventory,
) -> ExplainedStations:
    """Add each station's reason, which names its worst point and the assumptions of a FAIL."""
    network, criteria = prepared.network, prepared.criteria
    faults = (
        network.rows.drop_nulls("problem")
        .group_by("station")
        .agg(pl.col("problem").first(), faults=pl.len())
    )
    exemptions = {
        name: _with_clause(worded(each.title) or name, each.clause)
        for name, each in criteria.rules.exemptions.items()
    }
    at_points = points.select("rests_on", "beside_antenna", ASSUMED)[stations["point"]]
    of_point = _trusted(at_points, criteria)
    there = at_points["rests_on"].fill_null(of_point)
    stations = stations.join(faults, on="station", how="left", maintain_order="left").with_columns(
        rests_on=pl.when(pl.col("reason_code") == "share-of-excess").then(there)
        .otherwise(of_point)
        .list.set_union(_trusted(stations, criteria)).list.sort(),
        antenna_inside=at_points["assumed"].list.contains("antenna_inside"),
        beside_antenna=at_points["beside_antenna"],
    )  # fmt: skip
    # The reason goes back to the station's operator, so it names no other station.
    whose = pl.when(pl.col("source") != pl.col("station")).then(pl.lit(say("topic.neighbour")))
    stations = _with_open_values(stations, stakes, "station", whose, NO_NAME)
    answers = pl.col("predicted_ratio") > criteria.method.responsibility_share
    lost = _beside_a_lost_station(answers, prepared)
    on_ground = say_each(
        "word.on-ground",
        ratio=figure(pl.col("ground_ratio")),
        check=limit_name("ground_check", criteria),
        distance=pl.col("ground_distance_m").round(1),
        bearing=pl.col("ground_bearing_deg").round().cast(pl.Int64) % 360,
    )
    also = pl.when(pl.col("ground_ratio").is_not_null(), CODE != "ground-excess").then(
        say_each("word.also", sentence=on_ground)
    )
    stations = _worded(
        _with_setbacks(stations, prepared),
        "station",
        criteria,
        point=pl.coalesce(
            pl.when(pl.col("reason_code") == "unreadable-point").then("unreadable_point_id"),
            pl.when(CODE.is_in(["unknown-sum", "unchecked"])).then("unsettled_point_id"),
            point_label(pl.col("worst_point_id"), pl.col("worst_point_station_id")),
        ),
        share=(100 * pl.col("share")).round().cast(pl.Int64, strict=False),
        ban=criteria.describe(
            "ban",
            lambda ban: _with_clause(criteria.rules.check_titles[ban.name], ban.definition.clause),
        ),
        problem=pl.col("problem"),
        count=pl.col("faults"),
        exemption=pl.col("exemption").replace(exemptions),
        ground=on_ground,
    ).drop("problem", "faults", "rests_on", "beside_antenna")
    return stations.with_columns(reason=pl.concat_str("reason", also, lost, ignore_nulls=True))

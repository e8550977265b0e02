"""Let readings change the calculated verdicts, and say so either way."""

import polars as pl

from mainlobe.assess.checks import FAILED, LEVEL, LIMIT, MET, RATIO, TO_MEASURE
from mainlobe.assess.readings.attribution import MEAN
from mainlobe.assess.readings.measurements import VALUE, Measured
from mainlobe.assess.reasons import figure
from mainlobe.assess.study import Study
from mainlobe.assess.tables import SOURCE
from mainlobe.assess.verdicts import LEVEL_VERDICTS
from mainlobe.messages import say, say_each, section
from mainlobe.physics.power import e_field_v_m, to_db

VERDICT, CODE = pl.col("verdict"), pl.col("reason_code")
Rule = tuple[pl.Expr, str | None, str]  # when; the verdict, if it changes; the sentence's name


def _overruled(rows: pl.DataFrame, rules: list[Rule], **blanks: pl.Expr) -> pl.DataFrame:
    """The first rule that holds puts its sentence before the calculation's."""

    def first(values: list[pl.Expr]) -> pl.Expr:
        return pl.coalesce(pl.when(rule[0]).then(v) for rule, v in zip(rules, values, strict=True))

    said = first([say_each(f"measured.{name}", **blanks) for _, _, name in rules])
    calculated = pl.when(~pl.col("alone")).then(
        say_each("measured.calculated", reason=pl.col("reason"))
    )
    return rows.with_columns(
        verdict=first([pl.lit(word) if word else VERDICT for _, word, _ in rules]).fill_null(
            VERDICT
        ),
        reason_code=first([pl.lit(name) if word else CODE for _, word, name in rules]).fill_null(
            CODE
        ),
        reason=pl.concat_str(said, calculated.fill_null("")).fill_null(pl.col("reason")),
    )


def on_points(points: pl.DataFrame, measured: Measured, study: Study) -> pl.DataFrame:
    plan, alone = study.plan, study.network.rows.is_empty()
    visits = measured.points.select(
        "point",
        "flaw",
        "unreadable",
        VALUE,
        "visit_ratio",
        "visit_test",
        read_level=LEVEL,
        measured_ratio="read_ratio",
    )
    points = points.join(visits, on="point", how="left", maintain_order="left")
    points = points.with_columns(
        pl.when(not alone).then(pl.col("power_density_w_m2", "worst_ratio", "main_lobe_ratio")),
        predicted_verdict=pl.when(not alone).then(VERDICT),
        alone=alone,
    )
    level = pl.col("read_level")
    read, over = level.is_not_null(), VERDICT.is_in(["FAIL", "MEASURE"])
    idle = (level == TO_MEASURE) & pl.col("visit_ratio").is_infinite()
    cleared = pl.col("cleared") & over & (CODE != "too-close")
    rules: list[Rule] = [
        (level == FAILED, "FAIL", "measured-over"),
        (pl.col("unreadable") & (VERDICT != "FAIL"), "INCOMPLETE", "unreadable-reading"),
        (idle & (VERDICT == "PASS"), "MEASURE", "measured-idle"),
        (idle, None, "measured-idle"),
        ((level == TO_MEASURE) & (VERDICT == "PASS"), "MEASURE", "measured-unsettled"),
        (
            cleared & pl.col("unassessed_station").is_not_null(),
            "INCOMPLETE",
            "cleared-but-incomplete",
        ),
        (cleared, "PASS", "cleared"),
        (read & over & pl.col("flaw").is_not_null(), None, "flawed"),
        (level == TO_MEASURE, None, "measured-unsettled"),
        (read & (VERDICT == "FAIL"), None, "not-allowed"),
        (read & (VERDICT == "PASS") & alone, "PASS", "measured-within"),
        (read, None, "measured-within"),
        ((VERDICT == "PASS") & alone, "INCOMPLETE", "no-reading"),
    ]
    advice = measured.advised.select(
        "point", more=plan.each("test", lambda test: test.check.action)
    )
    points = points.join(
        advice.group_by("point").agg("more"), on="point", how="left", maintain_order="left"
    )
    points = points.with_columns(
        pl.when(level == FAILED).then(new).otherwise(old).alias(old)
        for old, new in (("worst_ratio", "visit_ratio"), ("worst_test", "visit_test"))
    )
    actions = pl.concat_list(
        pl.col("action").str.split("; ").fill_null([]), pl.col("more").fill_null([])
    )
    return _overruled(
        points.with_columns(
            action=actions.list.unique().list.sort().list.join("; ").replace("", None)
        ),
        rules,
        ratio=figure(pl.col("visit_ratio").fill_null(0)),
        check=plan.each("visit_test", lambda test: plan.rules.check_titles[test.name]),
        flaw=pl.col("flaw").replace(section("flaw")),
    )


def on_stations(
    stations: pl.DataFrame, points: pl.DataFrame, measured: Measured, study: Study
) -> pl.DataFrame:
    plan = study.plan
    blame = measured.blame.with_columns(points["point_id"].gather(measured.blame["point"]))
    blame = blame.sort(LEVEL, RATIO.cast(pl.Float32), "point_id", "test").unique(
        "station", keep="last"
    )
    blame = blame.select(
        "station", pl.col("level", "ratio", "test", "point_id").name.prefix("read_")
    )
    lost = measured.readings.filter(pl.col("band").is_null())
    in_doubt = pl.concat(
        [lost["station"], study.ties.join(lost, on="point", how="semi")["station"]]
    )
    stations = stations.join(blame, on="station", how="left", maintain_order="left")
    level, passes = pl.col("read_level"), VERDICT.is_in(["PASS", "EXEMPT"])
    decides = (level == FAILED) | ((level == TO_MEASURE) & passes)
    cleared = points["cleared"].gather(stations["point"]).fill_null(False)
    scaled = pl.col("read_ratio").is_finite()  # Not so if it was read at no load.
    room_db = pl.when(scaled).then((-100 * to_db(pl.col("read_ratio"))).floor() / 100)
    stations = stations.with_columns(
        *(
            pl.when(decides & scaled).then(f"read_{read}").otherwise(name).alias(name)
            for name, read in (("worst_point_id", "point_id"), ("ratio", "ratio"), ("test", "test"))
        ),
        headroom_db=pl.when(~decides.fill_null(False) | scaled).then(
            pl.min_horizontal("headroom_db", room_db)
        ),
        alone=False,
    )
    rules: list[Rule] = [
        (level == FAILED, "FAIL", "station-measured-over"),
        (
            passes & pl.col("station").is_in(in_doubt.implode()),
            "INCOMPLETE",
            "unreadable-reading",
        ),
        (decides & ~scaled, "MEASURE", "station-measured-idle"),
        (decides, "MEASURE", "station-measured-unsettled"),
        (cleared & (VERDICT == "PASS"), "PASS", "station-cleared"),
    ]
    check = plan.each("test", lambda test: plan.rules.check_titles[test.name])
    return _overruled(
        stations,
        rules,
        ratio=figure(RATIO),
        check=check,
        point=pl.when(decides).then("read_point_id").otherwise("worst_point_id"),
    )


def reading_table(measured: Measured, points: pl.DataFrame, study: Study) -> pl.DataFrame:
    readings, plan = measured.readings, study.plan
    source = readings.select(pl.coalesce("station", "source")).to_series()
    # A reading is judged as it was read. What it may mean at full load is for its point.
    as_read = (
        pl.when((LEVEL == TO_MEASURE) & (pl.col("as_read") <= LIMIT)).then(MET).otherwise(LEVEL)
    )
    full = pl.when(pl.col("to_full_load").is_finite()).then("to_full_load")
    flags = [
        pl.when("above_prediction").then(pl.lit("above-prediction")),
        pl.col("flaw"),
    ]
    notes = [flag.replace(section("flaw")) for flag in flags]
    return readings.select(
        *points.select("point_id", "name")[readings["point"]],
        as_read.replace_strict(LEVEL_VERDICTS, default="INCOMPLETE").alias("verdict"),
        VALUE.alias("power_density_w_m2"),
        e_field_v_m(VALUE).alias("e_field_v_m"),
        "below_detection",
        "repeats",
        pl.when(pl.col("repeats") > 1).then(MEAN),
        "limit_w_m2",
        plan.each("test", lambda test: test.name).alias("check"),
        RATIO,
        pl.when(pl.col("low_mhz").is_not_null()).then("read_ratio").alias("all_bands_ratio"),
        "predicted_w_m2",
        points["predicted_verdict"].gather(readings["point"]),
        "above_prediction",
        (MEAN * full).alias("full_load_w_m2"),
        (RATIO * full).alias("full_load_ratio"),
        pl.concat_str(flags, separator="; ", ignore_nulls=True).replace("", None).alias("flags"),
        pl.concat_str(*notes, "problem", separator=say("word.semicolon"), ignore_nulls=True)
        .replace("", None)
        .alias("note"),
        *study.network.stations.select("station_id", "operator")[source],
        pl.coalesce("distance_m", "horizontal_m").round(2).alias("distance_m"),
        pl.col("bearing_deg").round(1),
        pl.coalesce("height_m", "level_m").alias("height_m"),
        pl.col("low_mhz").alias("frequency_mhz"),
        pl.col("high_mhz").alias("frequency_to_mhz"),
        "load",
        "date",
        "instrument",
        *SOURCE,
    )

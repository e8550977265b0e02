"""Let readings change the calculated verdicts, and say in each reason what the reading showed."""

import polars as pl

from mainlobe.assess.exposure.checks import FAILED, OUTCOME, RATIO, TO_MEASURE
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings.measurements import VALUE, Measured
from mainlobe.assess.verdicts.reasons import figure
from mainlobe.frames.judgement import ExplainedPoints, JudgedPoints, JudgedStations
from mainlobe.physics.decibels import to_db
from mainlobe.support.messages import say_each, section

VERDICT, CODE = pl.col("verdict"), pl.col("reason_code")
# A rule is a condition, the new verdict or None, and the name of the sentence that says why.
Rule = tuple[pl.Expr, str | None, str]


def _overruled(rows: pl.DataFrame, rules: list[Rule], **blanks: pl.Expr) -> pl.DataFrame:
    """Apply the first rule that holds, and put its sentence before the calculation's reason."""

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


def on_points(
    points: ExplainedPoints, measured: Measured, prepared: PreparedInventory
) -> JudgedPoints:
    """Return the points with their verdicts and reasons after the readings."""
    criteria, alone = prepared.criteria, prepared.network.rows.is_empty()
    calculated = points.columns
    visits = measured.points.select(
        "point",
        "flaw",
        "unreadable",
        VALUE,
        "visit_ratio",
        "visit_check_number",
        read_outcome=OUTCOME,
        measured_ratio="read_ratio",
    )
    points = points.join(visits, on="point", how="left", maintain_order="left")
    points = points.with_columns(
        pl.when(not alone).then(pl.col("power_density_w_m2", "worst_ratio", "main_lobe_ratio")),
        predicted_verdict=pl.when(not alone).then(VERDICT),
        alone=alone,
    )
    outcome = pl.col("read_outcome")
    read = outcome.is_not_null()
    over = VERDICT.is_in(["FAIL", "MEASURE"]) | (CODE == "open-value")
    idle = (outcome == TO_MEASURE) & pl.col("visit_ratio").is_infinite()
    cleared = pl.col("point").is_in(measured.cleared.implode()) & over & (CODE != "too-close")
    rules: list[Rule] = [
        (outcome == FAILED, "FAIL", "measured-over"),
        (pl.col("unreadable") & (VERDICT != "FAIL"), "INCOMPLETE", "unreadable-reading"),
        (idle & (VERDICT == "PASS"), "MEASURE", "measured-idle"),
        (idle, None, "measured-idle"),
        ((outcome == TO_MEASURE) & (VERDICT == "PASS"), "MEASURE", "measured-unsettled"),
        (
            cleared & pl.col("unassessed_station").is_not_null(),
            "INCOMPLETE",
            "cleared-but-incomplete",
        ),
        (cleared, "PASS", "cleared"),
        (read & over & pl.col("flaw").is_not_null(), None, "flawed"),
        (outcome == TO_MEASURE, None, "measured-unsettled"),
        (read & (VERDICT == "FAIL"), None, "not-allowed"),
        (read & (VERDICT == "PASS") & alone, "PASS", "measured-within"),
        (read, None, "measured-within"),
        ((VERDICT == "PASS") & alone, "INCOMPLETE", "no-reading"),
    ]
    advice = measured.advised.select(
        "point", more=criteria.describe("check_number", lambda check: check.definition.action)
    )
    points = points.join(
        advice.group_by("point").agg("more"), on="point", how="left", maintain_order="left"
    )
    points = points.with_columns(
        pl.when(outcome == FAILED).then(new).otherwise(old).alias(old)
        for old, new in (
            ("worst_ratio", "visit_ratio"),
            ("worst_check_number", "visit_check_number"),
        )
    )
    actions = pl.concat_list(
        pl.col("action").str.split("; ").fill_null([]), pl.col("more").fill_null([])
    )
    points = _overruled(
        points.with_columns(
            action=actions.list.unique().list.sort().list.join("; ").replace("", None)
        ),
        rules,
        ratio=figure(pl.col("visit_ratio").fill_null(0)),
        check=criteria.describe(
            "visit_check_number", lambda check: criteria.rules.check_titles[check.name]
        ),
        flaw=pl.col("flaw").replace(section("flaw")),
    )
    return points.select(*calculated, "predicted_verdict", "measured_w_m2", "measured_ratio")


def with_no_readings(points: ExplainedPoints) -> JudgedPoints:
    """Add, as blanks, the columns that `on_points` would add."""
    nothing = pl.lit(None, pl.Float64)
    return points.with_columns(
        predicted_verdict=pl.lit(None, pl.String), measured_w_m2=nothing, measured_ratio=nothing
    )


def on_stations(
    stations: JudgedStations,
    points: ExplainedPoints,
    measured: Measured,
    prepared: PreparedInventory,
) -> JudgedStations:
    """Return the stations with their verdicts, reasons and headroom after the readings."""
    criteria, calculated = prepared.criteria, stations.columns
    responsible = measured.responsible.with_columns(
        points["point_id"].gather(measured.responsible["point"])
    )
    responsible = responsible.sort(
        OUTCOME, RATIO.cast(pl.Float32), "point_id", "check_number"
    ).unique("station", keep="last")
    responsible = responsible.select(
        "station", pl.col("outcome", "ratio", "check_number", "point_id").name.prefix("read_")
    )
    lost = measured.readings.filter(pl.col("band").is_null())
    in_doubt = pl.concat(
        [lost["station"], prepared.ties.join(lost, on="point", how="semi")["station"]]
    )
    stations = stations.join(responsible, on="station", how="left", maintain_order="left")
    outcome, passes = pl.col("read_outcome"), VERDICT.is_in(["PASS", "EXEMPT"])
    decides = (outcome == FAILED) | ((outcome == TO_MEASURE) & passes)
    cleared = pl.col("point").is_in(measured.cleared.implode()).fill_null(False)
    # A reading that was taken at no load cannot be scaled.
    scaled = pl.col("read_ratio").is_finite()
    spare_db = pl.when(scaled).then((-100 * to_db(pl.col("read_ratio"))).floor() / 100)
    stations = stations.with_columns(
        *(
            pl.when(decides & scaled).then(f"read_{read}").otherwise(name).alias(name)
            for name, read in (
                ("worst_point_id", "point_id"),
                ("ratio", "ratio"),
                ("check_number", "check_number"),
            )
        ),
        headroom_db=pl.when(~decides.fill_null(False) | scaled).then(
            pl.min_horizontal("headroom_db", spare_db)
        ),
        alone=False,
    )
    rules: list[Rule] = [
        (outcome == FAILED, "FAIL", "station-measured-over"),
        (
            passes & pl.col("station").is_in(in_doubt.implode()),
            "INCOMPLETE",
            "unreadable-reading",
        ),
        (decides & ~scaled, "MEASURE", "station-measured-idle"),
        (decides, "MEASURE", "station-measured-unsettled"),
        (cleared & (VERDICT == "PASS"), "PASS", "station-cleared"),
    ]
    title = criteria.describe("check_number", lambda check: criteria.rules.check_titles[check.name])
    stations = _overruled(
        stations,
        rules,
        ratio=figure(RATIO),
        check=title,
        point=pl.when(decides).then("read_point_id").otherwise("worst_point_id"),
    )
    return stations.select(calculated)

"""Let readings change the calculated verdicts, and say in each reason what the reading showed."""

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.evaluation import is_cleared
from mainlobe.assess.exposure.ledger import FAILED, LIMIT, MET, OUTCOME, RATIO, TO_MEASURE
from mainlobe.assess.preparation.points import IS_PLACED, NUMBERED_BY, point_label
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings import wording
from mainlobe.assess.readings.measurements import FLAW, Measured
from mainlobe.assess.verdicts.reasons import NAMING, figure, limit_name, named_in, one_to_a_line
from mainlobe.frames.declaration import schema_of
from mainlobe.frames.judgement import (
    BESIDE_A_READING,
    OF_THE_READING,
    ExplainedPoints,
    ExplainedStations,
    JudgedPoints,
    JudgedStations,
)
from mainlobe.physics.decibels import to_db
from mainlobe.support.messages import say, say_each, section

VERDICT, CODE, READ = pl.col("verdict"), pl.col("reason_code"), pl.col("read_outcome")
IS_OVER = VERDICT.is_in(["FAIL", "MEASURE"]) | (CODE == "open-value")
# A rule is a condition, the new verdict or None, and the name of the sentence that says why.
Rule = tuple[pl.Expr, str | None, str]
# After these sentences, the calculation's own reason would only contradict them.
SETTLING = ("cleared", "station-cleared")


def _overruled(
    rows: pl.DataFrame, table: str, rules: list[Rule], **blanks: pl.Expr
) -> pl.DataFrame:
    """Apply the first rule that holds, and put its sentence before the calculation's reason."""

    def first(values: list[pl.Expr]) -> pl.Expr:
        return pl.coalesce(pl.when(rule[0]).then(v) for rule, v in zip(rules, values, strict=True))

    rows = rows.with_columns(value.alias(f"blank {name}") for name, value in blanks.items())
    blanks = {name: pl.col(f"blank {name}") for name in blanks}
    said = first([say_each(f"measured.{name}", **blanks) for _, _, name in rules])
    is_settled = first([pl.lit(name in SETTLING) for _, _, name in rules])
    goes_on, names = ~pl.col("alone") & ~is_settled, NAMING[table][0]
    calculated = pl.when(goes_on).then(say_each("measured.calculated", reason=pl.col("reason")))
    # Without the blank text, a sentence that names nothing would give way to the next rule's.
    named = first([named_in(f"measured.{n}", table, blanks).fill_null("") for _, _, n in rules])
    return rows.with_columns(
        one_to_a_line(named.replace("", None), pl.when(goes_on | said.is_null()).then(names)).alias(
            names
        ),
        verdict=first([pl.lit(word) if word else VERDICT for _, word, _ in rules]).fill_null(
            VERDICT
        ),
        reason_code=first([pl.lit(name) if word else CODE for _, word, name in rules]).fill_null(
            CODE
        ),
        reason=pl.concat_str(said, calculated.fill_null("")).fill_null(pl.col("reason")),
    )


def _visits(measured: Measured, criteria: Criteria) -> pl.DataFrame:
    """Return what the deciding visit of each point shows, in figures and in words."""
    has_figure = OUTCOME.is_not_null() & (pl.col("measured_w_m2") > 0)
    check = limit_name("visit_check_number", criteria)
    is_checked = pl.col("visit_check_number").is_not_null()
    value = (
        pl.when(is_checked, pl.col("read_w_m2") > 0).then("read_w_m2").otherwise("measured_w_m2")
    )
    predicted = pl.col("predicted_w_m2")
    return measured.points.select(
        "point",
        FLAW,
        "unreadable",
        "visit_ratio",
        "visit_check_number",
        "uncertainty_db",
        "upper_ratio",
        pl.when(has_figure).then("measured_w_m2").alias("measured_w_m2"),
        read_outcome=OUTCOME,
        measured_ratio=pl.when(has_figure).then("read_ratio"),
        reading=wording.against_limit(
            value, pl.col("read_ratio"), check, pl.col("bands") > 1, criteria
        ),
        prediction=pl.when(predicted > 0)
        .then(say_each("measured.prediction", value=wording.density(predicted, criteria)))
        .otherwise(pl.lit("")),
    )


def _blanks(criteria: Criteria) -> dict[str, pl.Expr]:
    """Return the blanks that the sentences about points and about stations share."""
    is_a_share = criteria.describe(
        "check_number", lambda check: "share" if check.definition.power_fraction < 1 else "limit"
    )
    said = {name: say(f"measured.over-{name}") for name in ("share", "limit")}
    return {
        "reading": pl.col("reading"),
        "prediction": pl.col("prediction"),
        "disagreement": is_a_share.replace(said),
        "flaw": FLAW.fill_null("another-station").replace(section("flaw")),
        "predicted": figure(pl.col("predicted_ratio")),
    }


def _with_decider(rows: pl.DataFrame) -> pl.DataFrame:
    """Add what decided each verdict, and by which ratio. `read_ratio` is the reading's."""
    by_reading = CODE.str.contains("measured|cleared$")
    calculated = pl.when(VERDICT == "FAIL").then("sure_ratio").fill_null(pl.col("predicted_ratio"))
    is_decided = (VERDICT != "INCOMPLETE") | (CODE == "open-value")
    ratio = pl.when(by_reading).then("read_ratio").otherwise(calculated)
    return rows.with_columns(
        decided_by=pl.when(is_decided, by_reading).then(pl.lit("reading"))
        .when(is_decided).then(pl.lit("calculation")),
        deciding_ratio=pl.when(is_decided, ratio.is_finite()).then(ratio),
    )  # fmt: skip


def on_points(
    points: ExplainedPoints, measured: Measured, prepared: PreparedInventory
) -> JudgedPoints:
    """Return the points with their verdicts and reasons after the readings."""
    criteria = prepared.criteria
    alone = pl.col("alone")
    points = (
        points.join(_visits(measured, criteria), on="point", how="left", maintain_order="left")
        .with_columns(alone=~IS_PLACED | prepared.network.rows.is_empty())
        .with_columns(
            pl.when(~alone).then(pl.col("power_density_w_m2", "worst_ratio", "main_lobe_ratio")),
            pl.when(~alone | prepared.network.rows.is_empty()).then("stations_in_range"),
            assumed=pl.col("assumed").list.head(pl.when(alone).then(0).otherwise(99)),
            predicted_verdict=pl.when(~alone).then(VERDICT),
            predicted_ratio=pl.when(~alone).then("worst_ratio"),
            read_ratio="visit_ratio",
        )
    )
    # A point that cannot be placed keeps the reason that says so.
    points = points.with_columns(alone=alone & pl.col("problem").is_null())
    read, is_bare = READ.is_not_null(), alone & (CODE != "unreadable")
    idle = (READ == TO_MEASURE) & pl.col("visit_ratio").is_infinite()
    is_whole = pl.col("point").is_in(measured.points.filter("cleared")["point"].implode())
    cleared = is_whole & IS_OVER & (CODE != "too-close")
    passes = (VERDICT == "PASS") | is_bare
    is_unchecked = pl.col("visit_check_number").is_null() & criteria.rules.has_unchecked_places
    rules: list[Rule] = [
        (READ == FAILED, "FAIL", "measured-over"),
        (pl.col("unreadable") & (VERDICT != "FAIL"), "INCOMPLETE", "unreadable-reading"),
        (idle & passes, "MEASURE", "measured-idle"),
        (idle, None, "measured-idle"),
        ((READ == TO_MEASURE) & passes, "MEASURE", "measured-unsettled"),
        (
            cleared & pl.col("unassessed_station").is_not_null(),
            "INCOMPLETE",
            "cleared-but-incomplete",
        ),
        (cleared, "PASS", "cleared"),
        ((FLAW == "zero") & is_bare, "INCOMPLETE", "zero-reading"),
        ((FLAW == "zero") & ~IS_OVER, None, "zero-reading"),
        (read & IS_OVER & FLAW.is_in(["zero", "unreadable", "undetected"]), None, "unusable"),
        (read & IS_OVER & FLAW.is_not_null(), None, "flawed"),
        (READ == TO_MEASURE, None, "measured-unsettled"),
        (read & (VERDICT == "FAIL"), None, "not-allowed"),
        (read & is_bare & is_unchecked, "INCOMPLETE", "unchecked"),
        (read & is_bare, "PASS", "measured-within"),
        (read, None, "measured-within"),
        (is_bare, "INCOMPLETE", "no-reading"),
    ]
    points = _overruled(
        _with_advice(points, measured, criteria),
        "point",
        rules,
        ratio=figure(pl.col("visit_ratio").fill_null(0)),
        check=limit_name("visit_check_number", criteria),
        **_blanks(criteria),
    )
    said = wording.uncertainty(wording.IS_UNCERTAIN, read, criteria)
    points = points.with_columns(reason=pl.concat_str("reason", said, ignore_nulls=True))
    points = _with_decider(points).with_columns(
        pl.when(READ == FAILED).then(new).otherwise(old).alias(old)
        for old, new in (
            ("worst_ratio", "visit_ratio"),
            ("worst_check_number", "visit_check_number"),
        )
    )
    return points.select(list(schema_of(JudgedPoints)))


def _with_advice(points: pl.DataFrame, measured: Measured, criteria: Criteria) -> pl.DataFrame:
    """Add the action of each advisory check that a reading exceeds."""
    advice = measured.advised.select(
        "point", more=criteria.describe("check_number", lambda check: check.definition.action)
    )
    actions = pl.concat_list(
        pl.col("action").str.split("; ").fill_null([]), pl.col("more").fill_null([])
    )
    return points.join(
        advice.group_by("point").agg("more"), on="point", how="left", maintain_order="left"
    ).with_columns(action=actions.list.unique().list.sort().list.join("; ").replace("", None))


def with_no_readings(
    stations: ExplainedStations, points: ExplainedPoints
) -> tuple[JudgedStations, JudgedPoints]:
    """Add, as blanks, the columns that readings would add."""

    def blank(rows: pl.DataFrame, columns: object) -> pl.DataFrame:
        return rows.with_columns(
            pl.lit(None, kind).alias(n) for n, kind in schema_of(columns).items()
        )

    return blank(stations, BESIDE_A_READING), blank(points, (*OF_THE_READING, *BESIDE_A_READING))


def on_stations(
    stations: ExplainedStations,
    points: ExplainedPoints,
    measured: Measured,
    prepared: PreparedInventory,
) -> JudgedStations:
    """Return the stations with their verdicts, reasons and headroom after the readings."""
    criteria, visits = prepared.criteria, _visits(measured, prepared.criteria)
    stations = (
        stations.join(_gravest(measured, points), on="station", how="left", maintain_order="left")
        .join(measured.power_factors, on="station", how="left", maintain_order="left")
        .join(visits, on="point", how="left", maintain_order="left")
    )
    broken = measured.readings.filter("is_broken")
    in_doubt = pl.concat(
        [broken["station"], prepared.ties.join(broken, on="point", how="semi")["station"]]
    )
    outcome, passes = pl.col("own_outcome"), VERDICT.is_in(["PASS", "EXEMPT"])
    decides = ((outcome == FAILED) | ((outcome == TO_MEASURE) & passes)).fill_null(False)
    cleared = is_cleared(measured.cleared) & (pl.col("predicted_ratio") > LIMIT)
    # A reading that was taken at no load cannot be scaled.
    scaled = pl.col("own_ratio").is_finite()
    allowed_db = (100 * to_db(pl.col("factor") * LIMIT)).floor() / 100
    is_known = pl.when(decides).then(scaled).otherwise(pl.col("headroom_db").is_not_null())
    is_low = (READ == MET) & FLAW.is_in(["zero", "unreadable", "undetected"]).not_().fill_null(True)
    is_low &= ~CODE.is_in(["too-close", "forbidden", "maybe-forbidden", "ground-excess"])
    is_known &= pl.col("ban").is_null()
    rules: list[Rule] = [
        (outcome == FAILED, "FAIL", "station-measured-over"),
        (passes & pl.col("station").is_in(in_doubt.implode()), "INCOMPLETE", "unreadable-reading"),
        (decides & ~scaled, "MEASURE", "station-measured-idle"),
        (decides, "MEASURE", "station-measured-unsettled"),
        (cleared & (VERDICT == "PASS"), "PASS", "station-cleared"),
        (is_low & (VERDICT == "FAIL") & FLAW.is_null(), None, "station-measured-low"),
        (is_low & IS_OVER, None, "station-not-cleared"),
    ]

    def own(name: str, otherwise: str) -> pl.Expr:
        return pl.when(decides).then(f"own_{name}").otherwise(otherwise)

    stations = _overruled(
        stations.with_columns(
            headroom_db=pl.when(is_known).then(pl.min_horizontal("headroom_db", allowed_db)),
            read_ratio=own("ratio", "measured_ratio"),
            alone=False,
        ),
        "station",
        rules,
        ratio=figure(pl.col("own_ratio")),
        check=limit_name("own_check_number", criteria),
        point=point_label(
            own("point_id", "worst_point_id"), own("owner", "worst_point_station_id")
        ),
        **_blanks(criteria),
    )
    stations = _with_uncertainty(stations, measured, criteria, decides)
    on_ground = pl.when(CODE == "ground-excess").then("ground_ratio")
    stations = _with_decider(stations).with_columns(
        deciding_ratio=on_ground.fill_null(pl.col("deciding_ratio"))
    )
    stations = stations.with_columns(
        pl.when(decides & scaled).then(f"own_{read}").otherwise(name).alias(name)
        for name, read in (
            ("worst_point_id", "point_id"),
            ("worst_point_station_id", "owner"),
            ("ratio", "ratio"),
            ("check_number", "check_number"),
        )
    )
    return stations.select(list(schema_of(JudgedStations)))


def _with_uncertainty(
    stations: pl.DataFrame, measured: Measured, criteria: Criteria, by_reading: pl.Expr
) -> pl.DataFrame:
    """Add to each station's reason what the uncertainty of its readings means for its verdict."""
    is_added = criteria.rules.measurements.adds_uncertainty
    own = measured.readings.filter(wording.IS_UNCERTAIN | is_added)
    margins = own.group_by(station=pl.coalesce("station", "source")).agg(
        pl.col("uncertainty_db").max()
    )
    said = wording.uncertainty(pl.lit(True), by_reading, criteria)
    return (
        stations.drop("uncertainty_db")
        .join(margins, on="station", how="left", maintain_order="left")
        .with_columns(reason=pl.concat_str("reason", said, ignore_nulls=True))
    )


def _gravest(measured: Measured, points: ExplainedPoints) -> pl.DataFrame:
    """Return the gravest measured excess that each station answers for."""
    names = points.select("point_id", owner=NUMBERED_BY)
    return (
        measured.responsible.hstack(names[measured.responsible["point"]])
        .sort(OUTCOME, RATIO.cast(pl.Float32), "point_id", "owner", "check_number")
        .unique("station", keep="last")
        .select(
            "station",
            pl.col("outcome", "ratio", "check_number", "point_id", "owner").name.prefix("own_"),
        )
    )

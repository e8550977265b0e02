"""Hold readings to the checks, and settle what they show about each point and station.

A *band* is the mean of repeated readings. A *visit* is the bands read at one place on one day with
one instrument; a broadband reading is a visit by itself.
"""

import math
from dataclasses import dataclass
from datetime import timedelta

import polars as pl

from mainlobe.assess.criteria import Criteria, is_among
from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.checks import FAILED, LIMIT, MET, OUTCOME, RATIO, TO_MEASURE
from mainlobe.assess.open_values.sure import SURELY_FAILS
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings import places
from mainlobe.assess.readings.attribution import HIGH, LOW, MEAN, check_readings
from mainlobe.assess.readings.prediction import predict_carriers, takes_in
from mainlobe.frames.judgement import (
    DecidedPoints,
    JudgedReadings,
    MeasuredAdvice,
    MeasuredExcesses,
    MeasuredPoints,
)
from mainlobe.inventory.linking.attachment import OWN_PLACE, SAME_HEIGHT_M, SAME_SPOT_M
from mainlobe.physics.model import actual_share

VALUE = pl.col("measured_w_m2")
AVERAGES = {"power": VALUE.mean(), "field": VALUE.sqrt().mean() ** 2, "max": VALUE.max()}


@dataclass(frozen=True)
class Measured:
    """What the readings show."""

    readings: JudgedReadings
    points: MeasuredPoints
    responsible: MeasuredExcesses
    advised: MeasuredAdvice

    @property
    def cleared(self) -> pl.Series:
        """Return the points whose calculated excess a valid low reading clears."""
        return self.points.filter("cleared")["point"]


def judge_readings(
    prepared: PreparedInventory, evaluation: Evaluation, judged: DecidedPoints
) -> Measured | None:
    """Hold the readings to the checks, given the points' calculated verdicts in `judged`."""
    if prepared.inventory.readings.is_empty():
        return None
    criteria, readings = prepared.criteria, _numbered(prepared)
    visits = (
        readings.select("visit", "point", *OWN_PLACE).drop_nulls("visit").unique().sort("visit")
    )
    carriers = predict_carriers(visits, judged, evaluation, prepared)
    bands = _band_means(readings, criteria)
    measured, unmeasured = _split_carriers(carriers, bands)
    bands = _with_prediction(bands, measured, prepared)
    checked = [
        check_readings(check, bands, measured, unmeasured, prepared)
        for check in criteria.checks
        if not check.definition.setback_m
    ]
    ratios = pl.concat(each.bands for each in checked)
    sums = pl.concat(each.visits for each in checked)
    responsible = pl.concat(each.responsible for each in checked)
    binding = is_among(criteria.exposure_checks)
    readings = _with_results(readings, bands, ratios.filter(binding), sums.filter(binding))
    # A failure that is not sure can be cleared like an excess of the side lobes.
    predicted = judged.select(OUTCOME.clip(upper_bound=TO_MEASURE) + SURELY_FAILS.cast(pl.Int8))
    readings = readings.with_columns(
        predicted_outcome=predicted["outcome"].gather(readings["point"])
    )
    offsets = places.offsets_from_worst_place(readings, carriers, judged)
    readings = _with_flaws(readings.hstack(offsets), prepared)
    points = visits.select("visit", "point")
    advised = sums.filter(~binding, OUTCOME == FAILED).join(points, on="visit")
    return Measured(
        readings,
        _by_point(readings, prepared),
        responsible.filter(binding).join(points, on="visit"),
        advised.select("point", "check_number"),
    )


def _band_means(readings: pl.DataFrame, criteria: Criteria) -> pl.DataFrame:
    """Average the repeats of each band, in the way that the rule set asks for."""
    # A station that is named beside a distance only says where a broadband reading was taken.
    names_source = pl.col("distance_m").is_null() | LOW.is_not_null()
    return (
        readings.drop_nulls("band")
        .group_by("band")
        .agg(
            pl.col("visit", "point", "load", "low_mhz", "high_mhz").first(),
            mean_w_m2=AVERAGES[criteria.rules.measurements.average],
            repeats=pl.len(),
            named=pl.col("station").filter(names_source).first(),
        )
    )


def _split_carriers(
    carriers: pl.DataFrame, bands: pl.DataFrame
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Return each carrier with each band that measured it, and the carriers that none measured."""
    carriers = carriers.with_row_index("carrier")
    read = bands.select("visit", "band", LOW, HIGH, "named", read_load="load")
    measured = carriers.join(read, on="visit").filter(takes_in(LOW, HIGH))
    return measured, carriers.join(measured, on="carrier", how="anti")


def _with_results(
    readings: pl.DataFrame, bands: pl.DataFrame, ratios: pl.DataFrame, sums: pl.DataFrame
) -> pl.DataFrame:
    """Give each reading its band's strictest check, and its visit's worst outcome."""
    strictest = ratios.sort("sure", RATIO, -pl.col("check_number").cast(pl.Int32)).unique(
        "band", keep="last"
    )
    outcomes = (
        sums.sort(OUTCOME, pl.col("visit_ratio").cast(pl.Float32), "check_number")
        .group_by("visit")
        .agg(
            pl.col("outcome", "visit_ratio").last(),
            pl.col("at_most", "as_read").max(),
            visit_check_number=pl.col("check_number").last(),
        )
        # `visit_ratio` may be scaled to full load, but `read_ratio` never is.
        .with_columns(read_ratio=pl.min_horizontal("visit_ratio", "as_read"))
    )
    figures = bands.drop("visit", "point", "load", "low_mhz", "high_mhz")
    for part, key in ((figures, "band"), (strictest, "band"), (outcomes, "visit")):
        readings = readings.join(part, on=key, how="left", maintain_order="left")
    return readings


def _numbered(prepared: PreparedInventory) -> pl.DataFrame:
    """Number the `visit` and `band` of each reading. Both are null if it cannot be used."""
    readings = places.with_places(prepared.inventory.readings, prepared.points).rename(
        {"frequency_mhz": "low_mhz", "frequency_to_mhz": "high_mhz"}
    )
    usable = pl.col("problem").is_null() & VALUE.is_not_null()
    visit = [pl.col("point", *OWN_PLACE, "date", "instrument", "load"), LOW.is_null().alias("wide")]
    return readings.with_columns(
        visit=pl.when(usable).then(pl.struct(visit).rank("dense")),
        band=pl.when(usable).then(pl.struct(*visit, LOW, HIGH, "station").rank("dense")),
    )


def _with_prediction(
    bands: pl.DataFrame, measured_carriers: pl.DataFrame, prepared: PreparedInventory
) -> pl.DataFrame:
    """Add `predicted_w_m2`, the factor `to_full_load`, and the place as the main source sees it."""
    density, blocks = pl.col(prepared.criteria.density.lobe), (pl.col("ssb_rb"), pl.col("total_rb"))
    load = pl.coalesce("read_load", "load")
    sent = actual_share(pl.col("load"), *blocks) if prepared.criteria.basis == "actual" else 1
    full = (density / sent).fill_nan(0)  # An idle carrier gives 0 / 0.
    sums = measured_carriers.group_by("band").agg(
        predicted_w_m2=density.sum(),
        to_full_load=pl.when(load.is_not_null().any()).then(
            (full.sum() / (full * actual_share(load, *blocks)).sum()).fill_nan(math.inf)
        ),
    )
    source = (
        measured_carriers.sort(
            pl.col("station").eq_missing(pl.col("named")),
            density.sum().over("band", "station").cast(pl.Float32),
            "station",
            density.sum().over("band", "mast").cast(pl.Float32),
            "mast",
        )
        .unique("band", keep="last")
        .select("band", "horizontal_m", "bearing_deg", "level_m", source="station")
    )
    evaluated = prepared.points["problem"].gather(bands["point"]).is_null() & (
        prepared.network.rows.height > 0
    )
    bands = (
        bands.with_columns(evaluated=evaluated)
        .join(sums, on="band", how="left")
        .join(source, on="band", how="left")
    )
    return bands.with_columns(
        pl.when("evaluated").then(pl.col("predicted_w_m2").fill_null(0)),
        pl.col("to_full_load").fill_null(1 / pl.col("load")),
    ).drop("evaluated")


def _with_flaws(readings: pl.DataFrame, prepared: PreparedInventory) -> pl.DataFrame:
    """Add `flaw`: the first reason why a low reading proves nothing, if there is one."""
    criteria, day = prepared.criteria, pl.col("date")
    flaws = {
        "unreadable": pl.col("band").is_null() | pl.col("doubtful"),
        "copied": pl.col("copied"),
        "stale": day < criteria.as_of - timedelta(criteria.rules.measurements.max_age_days),
        "future": day > criteria.as_of,
        "zero": (VALUE.max().over("visit") == 0),
        "height": pl.col("upright_m") > SAME_HEIGHT_M,
        "place": pl.col("sideways_m") > SAME_SPOT_M,
        "not-low": (pl.col("at_most") > LIMIT) & (OUTCOME < FAILED),
    }
    return readings.with_columns(
        flaw=pl.coalesce(pl.when(holds).then(pl.lit(name)) for name, holds in flaws.items()),
        outcome=pl.when(pl.col("band").is_not_null()).then(OUTCOME.fill_null(MET)),
        above_prediction=(pl.col("predicted_w_m2") < MEAN) & ~pl.col("below_detection"),
    )


def _by_point(readings: pl.DataFrame, prepared: PreparedInventory) -> pl.DataFrame:
    """Choose the visit that decides each point, which is the one with the worst outcome.

    Among equal outcomes a valid visit decides, and after that the one with the highest ratio.
    """
    visits = readings.group_by("point", "visit").agg(
        pl.col(
            "outcome",
            "visit_ratio",
            "read_ratio",
            "visit_check_number",
            "predicted_outcome",
            "date",
        ).first(),
        flaw=pl.col("flaw").drop_nulls().first(),
        measured_w_m2=MEAN.filter(pl.col("band").is_first_distinct()).sum(),
    )
    valid = pl.col("flaw").is_null()
    clearable = FAILED if prepared.criteria.rules.measurements.clears_fail else TO_MEASURE
    current = (
        pl.col("flaw").is_in(["unreadable", "copied", "stale", "future"]).not_().fill_null(True)
    )
    return (
        visits.with_columns(
            unreadable=pl.col("visit").is_null().any().over("point"),
            monitored=current.any().over("point"),
            last_date=pl.col("date").max().over("point"),
        )
        .sort(OUTCOME, valid, "visit_ratio", "visit")
        .unique("point", keep="last")
        .with_columns(
            cleared=(
                valid
                & (OUTCOME == MET)
                & ~pl.col("unreadable")
                & pl.col("predicted_outcome").is_between(TO_MEASURE, clearable)
            ).fill_null(False)
        )
    )

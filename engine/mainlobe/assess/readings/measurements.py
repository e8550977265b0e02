"""Hold readings to the checks, and settle what they show about each point and station.

`combining` explains the words band, series and visit.
"""

import math
from dataclasses import dataclass
from datetime import timedelta

import polars as pl

from mainlobe.assess.criteria import Criteria, is_among
from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.ledger import FAILED, LIMIT, MET, OUTCOME, RATIO, TO_MEASURE
from mainlobe.assess.open_values.sure import SURELY_FAILS
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings import clearing, combining, coverage, places
from mainlobe.assess.readings.attribution import check_readings
from mainlobe.assess.readings.combining import MEAN, VALUE
from mainlobe.assess.readings.prediction import predict_carriers
from mainlobe.frames.exposure import Cleared
from mainlobe.frames.judgement import (
    DecidedPoints,
    JudgedReadings,
    MeasuredAdvice,
    MeasuredExcesses,
    MeasuredFactors,
    MeasuredPoints,
)
from mainlobe.inventory.linking.attachment import OWN_PLACE, SAME_HEIGHT_M, SAME_SPOT_M
from mainlobe.inventory.plans.new_rows import CHANGED
from mainlobe.physics.model import actual_share

FLAW, PREDICTED = pl.col("flaw"), pl.col("predicted_w_m2")
# With one of these flaws, a reading proves nothing anywhere.
INVALID = ["unreadable", "zero", "stale", "future", "copied", "changed"]
VISIT_RESULTS = ["outcome", "visit_ratio", "read_ratio", "read_w_m2", "bands"]


@dataclass(frozen=True)
class Measured:
    """What the readings show."""

    readings: JudgedReadings
    points: MeasuredPoints
    responsible: MeasuredExcesses
    advised: MeasuredAdvice
    cleared: Cleared
    power_factors: MeasuredFactors
    checks: list[int]  # The numbers of the checks that some reading was held to.


def judge_readings(
    prepared: PreparedInventory, evaluation: Evaluation, judged: DecidedPoints
) -> Measured | None:
    """Hold the readings to the checks, given the points' calculated verdicts in `judged`."""
    if prepared.inventory.readings.is_empty():
        return None
    criteria, readings = prepared.criteria, combining.numbered(prepared)
    visits = (
        readings.select("visit", "point", *OWN_PLACE).drop_nulls("visit").unique().sort("visit")
    )
    carriers = predict_carriers(visits, judged, evaluation, prepared).with_row_index("carrier")
    bands = combining.band_means(readings, criteria)
    heard = coverage.heard(carriers, bands)
    carriers = coverage.with_unmeasured_share(carriers, heard)
    bands = _with_prediction(bands, heard, prepared)
    bands, heard = coverage.with_unheard_stations(bands, heard, prepared.network)
    checked = [
        check_readings(check, bands, heard, carriers, prepared)
        for check in criteria.checks
        if not check.definition.setback_m
    ]
    binding = is_among(criteria.exposure_checks)
    sums = pl.concat(each.visits for each in checked)
    ratios, of_stations, responsible = (
        pl.concat(getattr(each, name) for each in checked).filter(binding)
        for name in ("bands", "stations", "responsible")
    )
    readings = _with_results(readings, bands, ratios, sums.filter(binding))
    # A failure that is not sure can be cleared like an excess of the side lobes.
    predicted = judged.select(OUTCOME.clip(upper_bound=TO_MEASURE) + SURELY_FAILS.cast(pl.Int8))
    readings = readings.with_columns(
        predicted_outcome=predicted["outcome"].gather(readings["point"])
    )
    worst = judged.select(pl.col("worst_x", "worst_y", "worst_z", "worst_level_m"))
    offsets = places.offsets(readings.hstack(worst[readings["point"]]), carriers, prepared)
    changed = prepared.network.rows.filter(pl.col("assumed").list.contains(CHANGED))
    outdated = carriers.join(changed, on="station", how="semi")["visit"]
    readings = _with_flaws(readings.hstack(offsets), outdated, criteria)
    clearable = _able_to_clear(readings, criteria)
    stations = clearing.cleared_stations(clearable, of_stations, carriers, evaluation, prepared)
    by_point = _by_point(readings, clearable, stations)
    points = visits.select("visit", "point")
    advised = sums.filter(~binding, OUTCOME == FAILED).join(points, on="visit")
    cleared = [by_point.filter("cleared").select("point"), stations.filter("cleared")]
    return Measured(
        readings,
        by_point,
        responsible.join(points, on="visit"),
        advised.select("point", "check_number"),
        pl.concat(cleared, how="diagonal").select("point", "station"),
        _power_factors(of_stations),
        sums.filter(pl.col("bands") > 0)["check_number"].unique().to_list(),
    )


def _with_results(
    readings: pl.DataFrame, bands: pl.DataFrame, ratios: pl.DataFrame, sums: pl.DataFrame
) -> pl.DataFrame:
    """Give each reading its band's strictest check and worst sum, and its visit's worst outcome."""
    first_check = -pl.col("check_number").cast(pl.Int32)
    strictest = ratios.sort("sure", RATIO, first_check).unique("band", keep="last")
    together = ratios.sort(OUTCOME, pl.col("all_bands_ratio").cast(pl.Float32), first_check)
    together = together.unique("band", keep="last").select(
        "band", "all_bands_ratio", band_outcome=OUTCOME, all_bands_check_number="check_number"
    )
    outcomes = (
        sums.sort(OUTCOME, pl.col("visit_ratio").cast(pl.Float32), "check_number", "read_w_m2")
        .group_by("visit")
        .agg(
            pl.col(VISIT_RESULTS).last(),
            pl.col("at_most", "upper_ratio").max(),
            visit_check_number=pl.col("check_number").last(),
        )
    )
    figures = bands.select(
        "band", MEAN, "repeats", "source", "horizontal_m", "level_m", PREDICTED, "to_full_load",
        "source_bearing_deg",
    )  # fmt: skip
    for part, key in (
        (figures, "band"),
        (strictest.select("band", "check_number", "limit_w_m2", RATIO), "band"),
        (together, "band"),
        (outcomes, "visit"),
    ):
        readings = readings.join(part, on=key, how="left", maintain_order="left")
    return readings


def _with_prediction(
    bands: pl.DataFrame, heard: pl.DataFrame, prepared: PreparedInventory
) -> pl.DataFrame:
    """Add `predicted_w_m2`, the factor `to_full_load`, and the place as the main source sees it."""
    density, blocks = pl.col(prepared.criteria.density.lobe), (pl.col("ssb_rb"), pl.col("total_rb"))
    load = pl.coalesce("read_load", "load")
    sent = actual_share(pl.col("load"), *blocks) if prepared.criteria.basis == "actual" else 1
    full = (density / sent).fill_nan(0)  # An idle carrier gives 0 / 0.
    heard = heard.filter(pl.col("unlisted_station").is_null())
    sums = heard.group_by("band").agg(
        predicted_w_m2=density.sum(),
        to_full_load=pl.when(load.is_not_null().any()).then(
            (full.sum() / (full * actual_share(load, *blocks)).sum()).fill_nan(math.inf)
        ),
    )
    source = (
        heard.sort(
            pl.col("station").eq_missing(pl.col("named")),
            density.sum().over("band", "station").cast(pl.Float32),
            "station",
            density.sum().over("band", "mast").cast(pl.Float32),
            "mast",
        )
        .unique("band", keep="last")
        .select(
            "band", "horizontal_m", "level_m", source="station", source_bearing_deg="bearing_deg"
        )
    )
    calculated = prepared.points.select(IS_CALCULATED & (prepared.network.rows.height > 0))
    is_predicted = pl.col("calculated") & pl.col("unlisted_station").is_null()
    return (
        bands.with_columns(calculated=calculated.to_series().gather(bands["point"]))
        .join(sums, on="band", how="left")
        .join(source, on="band", how="left")
        .with_columns(
            pl.when(is_predicted).then(PREDICTED.fill_null(0)).alias("predicted_w_m2"),
            pl.col("to_full_load").fill_null(1 / pl.col("load")),
        )
    )


def _with_flaws(readings: pl.DataFrame, outdated: pl.Series, criteria: Criteria) -> pl.DataFrame:
    """Add `flaw`: the first reason why a low reading proves nothing, if there is one.

    `outdated` are the visits at which a station counts whose settings a plan has changed.
    """
    day, has_figure = pl.col("date"), pl.col("band").is_not_null()
    is_zero = has_figure & (VALUE.max().over("visit") == 0)
    # Stations that are too weak to count at a place still give a faint reading there.
    is_cut_off = (PREDICTED == 0) & (criteria.method.relevance >= RATIO).fill_null(False)
    flaws = {
        "unreadable": ~has_figure | pl.col("problem").is_not_null() | pl.col("doubtful"),
        "zero": is_zero & ~pl.col("undetected"),
        "stale": day < criteria.as_of - timedelta(criteria.rules.measurements.max_age_days),
        "future": day > criteria.as_of,
        "copied": pl.col("copied"),
        "changed": pl.col("visit").is_in(outdated.implode()),
        "undetected": is_zero,
        "height": pl.col("upright_m") > SAME_HEIGHT_M,
        "place": pl.col("sideways_m") > SAME_SPOT_M,
        "not-low": (pl.col("at_most") > LIMIT) & (OUTCOME < FAILED),
    }
    return readings.with_columns(
        flaw=pl.coalesce(pl.when(holds).then(pl.lit(name)) for name, holds in flaws.items()),
        outcome=pl.when(has_figure).then(OUTCOME.fill_null(MET)),
        above_prediction=(PREDICTED < MEAN) & ~pl.col("below_detection") & ~is_cut_off,
        is_broken=~has_figure | pl.col("problem").is_not_null(),
    )


def _able_to_clear(readings: pl.DataFrame, criteria: Criteria) -> pl.DataFrame:
    """Keep the valid visits of points at which no reading is high or broken."""
    clearable = FAILED if criteria.rules.measurements.clears_fail else TO_MEASURE
    return readings.filter(
        ~FLAW.is_in([*INVALID, "undetected"]).any().over("visit"),
        ~pl.col("is_broken").any().over("point"),
        OUTCOME.max().over("point") == MET,
        pl.col("predicted_outcome").is_between(TO_MEASURE, clearable),
    )


def _by_point(
    readings: pl.DataFrame, clearable: pl.DataFrame, stations: pl.DataFrame
) -> pl.DataFrame:
    """Choose the visit that decides each point, which is the one with the worst outcome.

    Among equal outcomes a visit with no flaw decides, and then the one with the highest ratio.
    """
    highest = readings.group_by("visit", "series").agg(pl.col("mean_w_m2", "predicted_w_m2").max())
    totals = highest.group_by("visit").agg(
        measured_w_m2=MEAN.sum(),
        predicted_w_m2=pl.when(PREDICTED.is_not_null().any()).then(PREDICTED.sum()),
    )
    visits = readings.group_by("point", "visit").agg(
        pl.col(*VISIT_RESULTS, "visit_check_number", "predicted_outcome", "date").first(),
        pl.col("is_broken").any(),
        pl.col("uncertainty_db", "upper_ratio").max(),
        FLAW.min(),
    )
    is_current = FLAW.is_in(INVALID).not_().fill_null(True)
    is_left = pl.col("point").is_in(stations.filter(~pl.col("cleared"))["point"].implode())
    is_low = FLAW.is_null() & pl.col("visit").is_in(clearable["visit"].implode())
    return (
        visits.join(totals, on="visit", how="left")
        .with_columns(
            unreadable=pl.col("is_broken").any().over("point"),
            monitored=is_current.any().over("point"),
            last_date=pl.col("date").max().over("point"),
            uncertainty_db=pl.col("uncertainty_db").max().over("point"),
            upper_ratio=pl.col("upper_ratio").max().over("point"),
        )
        .sort(
            OUTCOME, FLAW.is_null(), pl.col("visit_ratio").cast(pl.Float32), "date", "flaw", "visit"
        )
        .unique("point", keep="last")
        .with_columns(
            cleared=(is_low & ~is_left).fill_null(False),
            flaw=pl.when(is_low, is_left).then(pl.lit("another-station")).otherwise(FLAW),
        )
        .drop("is_broken")
    )


def _power_factors(of_stations: pl.DataFrame) -> pl.DataFrame:
    """Return the greatest factor on each station's power that the readings allow.

    A reading that may be a station's is taken to be all its own. What was not measured can use up
    the rest of the limit, but only a reading can take the factor below 1.
    """
    possible = pl.col("possible")
    factor = pl.max_horizontal(1 / (possible + pl.col("rest")), (1 / possible).clip(upper_bound=1))
    sources = of_stations.filter("is_source", possible > 0, possible.is_finite())
    return sources.group_by("station").agg(factor=factor.min())

"""Hold readings to the checks, and settle what they show about each point and station.

A *band* is the mean of repeated readings. A *visit* is the bands read at one place on one day with
one instrument; a broadband reading is a visit by itself.
"""

import math
from dataclasses import dataclass
from datetime import timedelta

import polars as pl

from mainlobe.assess.checks import FAILED, LEVEL, LIMIT, MET, RATIO, TO_MEASURE
from mainlobe.assess.readings import places
from mainlobe.assess.readings.attribution import HIGH, LOW, MEAN, hold
from mainlobe.assess.readings.expected import expected_terms, takes_in
from mainlobe.assess.study import Study
from mainlobe.inventory.attachment import OWN_PLACE, SAME_HEIGHT_M, SAME_SPOT_M
from mainlobe.physics.power import actual_share

VALUE = pl.col("measured_w_m2")
AVERAGES = {"power": VALUE.mean(), "field": VALUE.sqrt().mean() ** 2, "max": VALUE.max()}


@dataclass(frozen=True)
class Measured:
    readings: pl.DataFrame  # each with its band's and its visit's figures
    points: pl.DataFrame  # each measured point's decisive visit, and whether it is `cleared`
    blame: pl.DataFrame  # `station`, `point`, `test`, `ratio`, `level`
    advised: pl.DataFrame  # `point`, `test`


def judge_readings(study: Study) -> Measured:
    plan, readings = study.plan, _numbered(study)
    bands = (
        readings.drop_nulls("band")
        .group_by("band")
        .agg(
            pl.col("visit", "point", "load", "low_mhz", "high_mhz").first(),
            mean_w_m2=AVERAGES[plan.rules.measurements.average],
            repeats=pl.len(),
            # Beside a distance, a station only says where a broadband reading was taken.
            named=pl.col("station")
            .filter(pl.col("distance_m").is_null() | LOW.is_not_null())
            .first(),
        )
    )
    visits = (
        readings.select("visit", "point", *OWN_PLACE).drop_nulls("visit").unique().sort("visit")
    )
    judged = study.judged(study.survey(pl.col("point").is_in(readings["point"].implode())))
    terms = expected_terms(visits, judged, study).with_row_index("term")
    heard = terms.join(
        bands.select("visit", "band", LOW, HIGH, "named", read_load="load"), on="visit"
    )
    heard = heard.filter(takes_in(LOW, HIGH))
    bands = _with_prediction(bands, heard, study)
    unheard = terms.join(heard, on="term", how="anti")
    tests = [test for test in plan.tests if not test.check.setback_m]
    held, sums, blame = map(
        pl.concat, zip(*(hold(t, bands, heard, unheard, study) for t in tests), strict=True)
    )
    binding = pl.col("test").is_in([test.number for test in plan.limits])
    strictest = (
        held.filter(binding)
        .sort("sure", RATIO, -pl.col("test").cast(pl.Int32))
        .unique("band", keep="last")
    )
    outcomes = (
        sums.filter(binding)
        .sort(LEVEL, pl.col("visit_ratio").cast(pl.Float32), "test")
        .group_by("visit")
        .agg(
            pl.col("level", "visit_ratio").last(),
            pl.col("at_most", "as_read").max(),
            visit_test=pl.col("test").last(),
        )
        # `visit_ratio` may be scaled to full load; this never is.
        .with_columns(read_ratio=pl.min_horizontal("visit_ratio", "as_read"))
    )
    readings = (
        readings.join(
            bands.drop("visit", "point", "load", "low_mhz", "high_mhz"),
            on="band",
            how="left",
            maintain_order="left",
        )
        .join(strictest, on="band", how="left", maintain_order="left")
        .join(outcomes, on="visit", how="left", maintain_order="left")
        .with_columns(predicted_level=judged["level"].gather(readings["point"]))
    )
    readings = _with_flaws(readings.hstack(places.gaps(readings, terms, judged)), study)
    advised = (
        sums.filter(~binding, LEVEL == FAILED).join(visits, on="visit").select("point", "test")
    )
    return Measured(
        readings,
        _by_point(readings, study),
        blame.filter(binding).join(visits, on="visit"),
        advised,
    )


def _numbered(study: Study) -> pl.DataFrame:
    """With `visit` and `band`, which are null for a reading that cannot be used."""
    readings = places.with_places(study.inventory.readings, study.points).rename(
        {"frequency_mhz": "low_mhz", "frequency_to_mhz": "high_mhz"}
    )
    usable = pl.col("problem").is_null() & VALUE.is_not_null()
    visit = [pl.col("point", *OWN_PLACE, "date", "instrument", "load"), LOW.is_null().alias("wide")]
    return readings.with_columns(
        visit=pl.when(usable).then(pl.struct(visit).rank("dense")),
        band=pl.when(usable).then(pl.struct(*visit, LOW, HIGH, "station").rank("dense")),
    )


def _with_prediction(bands: pl.DataFrame, heard: pl.DataFrame, study: Study) -> pl.DataFrame:
    """Add `predicted_w_m2`, the factor `to_full_load`, and the place as the main source sees it."""
    density, blocks = pl.col(study.plan.density.lobe), (pl.col("ssb_rb"), pl.col("total_rb"))
    load = pl.coalesce("read_load", "load")
    sent = actual_share(pl.col("load"), *blocks) if study.plan.basis == "actual" else 1
    full = (density / sent).fill_nan(0)  # An idle carrier gives 0 / 0.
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
        .select("band", "horizontal_m", "bearing_deg", "level_m", source="station")
    )
    surveyed = study.points["problem"].gather(bands["point"]).is_null() & (
        study.network.rows.height > 0
    )
    bands = (
        bands.with_columns(surveyed=surveyed)
        .join(sums, on="band", how="left")
        .join(source, on="band", how="left")
    )
    return bands.with_columns(
        pl.when("surveyed").then(pl.col("predicted_w_m2").fill_null(0)),
        pl.col("to_full_load").fill_null(1 / pl.col("load")),
    ).drop("surveyed")


def _with_flaws(readings: pl.DataFrame, study: Study) -> pl.DataFrame:
    """Add `flaw`: the first reason why a low reading proves nothing, if there is one."""
    plan, day = study.plan, pl.col("date")
    flaws = {
        "unreadable": pl.col("band").is_null() | pl.col("doubtful"),
        "copied": pl.col("copied"),
        "stale": day < plan.as_of - timedelta(plan.rules.measurements.max_age_days),
        "future": day > plan.as_of,
        "zero": (VALUE.max().over("visit") == 0),
        "height": pl.col("upright_m") > SAME_HEIGHT_M,
        "place": pl.col("sideways_m") > SAME_SPOT_M,
        "not-low": (pl.col("at_most") > LIMIT) & (LEVEL < FAILED),
    }
    return readings.with_columns(
        flaw=pl.coalesce(pl.when(holds).then(pl.lit(name)) for name, holds in flaws.items()),
        level=pl.when(pl.col("band").is_not_null()).then(LEVEL.fill_null(MET)),
        above_prediction=(pl.col("predicted_w_m2") < MEAN) & ~pl.col("below_detection"),
    )


def _by_point(readings: pl.DataFrame, study: Study) -> pl.DataFrame:
    """The gravest visit decides. Among equals, a valid one does, and then the highest."""
    visits = readings.group_by("point", "visit").agg(
        pl.col(
            "level", "visit_ratio", "read_ratio", "visit_test", "predicted_level", "date"
        ).first(),
        flaw=pl.col("flaw").drop_nulls().first(),
        measured_w_m2=MEAN.filter(pl.col("band").is_first_distinct()).sum(),
    )
    valid = pl.col("flaw").is_null()
    clearable = FAILED if study.plan.rules.measurements.clears_fail else TO_MEASURE
    current = (
        pl.col("flaw").is_in(["unreadable", "copied", "stale", "future"]).not_().fill_null(True)
    )
    return (
        visits.with_columns(
            unreadable=pl.col("visit").is_null().any().over("point"),
            monitored=current.any().over("point"),
            last_date=pl.col("date").max().over("point"),
        )
        .sort(LEVEL, valid, "visit_ratio", "visit")
        .unique("point", keep="last")
        .with_columns(
            cleared=(
                valid
                & (LEVEL == MET)
                & ~pl.col("unreadable")
                & pl.col("predicted_level").is_between(TO_MEASURE, clearable)
            ).fill_null(False)
        )
    )

"""Build the `measurements` table."""

import polars as pl

from mainlobe.assess.exposure.ledger import FAILED, LIMIT, MET, RATIO
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings.combining import MEAN, VALUE
from mainlobe.assess.readings.measurements import Measured
from mainlobe.assess.readings.wording import IS_UNCERTAIN, UNCERTAIN
from mainlobe.assess.verdicts.decision import OUTCOME_VERDICTS
from mainlobe.assess.verdicts.tables import SOURCE
from mainlobe.frames.judgement import JudgedPoints
from mainlobe.frames.results import MeasurementTable
from mainlobe.physics.model import e_field_v_m
from mainlobe.support.messages import say, section


def reading_table(
    measured: Measured, points: JudgedPoints, prepared: PreparedInventory
) -> MeasurementTable:
    readings, criteria = measured.readings, prepared.criteria
    source = prepared.network.stations.select("station_id", "operator")[readings["source"]]
    # A 0 is unusable beside other bands too, unless it is an empty band of a meter's scan.
    is_lone_zero = (MEAN == 0) & ~pl.col("undetected") & ~pl.col("scanned")
    readings = readings.with_columns(
        flaw=pl.when(is_lone_zero).then(pl.lit("zero")).otherwise("flaw")
    )
    # This row judges the reading as it was read. What it may mean at full load is shown at its
    # point.
    outcome, is_zero = pl.col("band_outcome").fill_null(MET), pl.col("flaw").eq_missing("zero")
    as_read = pl.when((outcome == FAILED) | ~(pl.col("is_broken") | is_zero)).then(outcome)
    readings = _without_zeros(readings.with_columns(as_read=as_read))
    is_named = pl.col("station_id").is_not_null()
    is_banded = pl.col("low_mhz").is_not_null() | pl.col("part").is_not_null()
    is_summed = is_banded | (pl.col("all_bands_ratio") > RATIO * LIMIT)
    full = pl.when(pl.col("to_full_load").is_finite()).then("to_full_load")
    flags = [
        pl.when("above_prediction").then(pl.lit("above-prediction")),
        pl.col("flaw"),
        pl.when(pl.col("as_read") == MET, IS_UNCERTAIN).then(pl.lit(UNCERTAIN)),
    ]
    notes = [flag.replace(section("flaw")) for flag in flags]
    return readings.select(
        *points.select("point_id", "name")[readings["point"]],
        pl.col("as_read").replace_strict(OUTCOME_VERDICTS, default="INCOMPLETE").alias("verdict"),
        VALUE.alias("power_density_w_m2"),
        e_field_v_m(VALUE).alias("e_field_v_m"),
        "below_detection",
        "repeats",
        pl.when("mean_shown").then(MEAN),
        "limit_w_m2",
        criteria.describe("check_number", lambda check: check.name).alias("check"),
        RATIO,
        pl.when(is_summed).then("all_bands_ratio"),
        pl.when(is_summed)
        .then(criteria.describe("all_bands_check_number", lambda check: check.name))
        .alias("all_bands_check"),
        "predicted_w_m2",
        points["predicted_verdict"].gather(readings["point"]),
        "above_prediction",
        (MEAN * full).alias("full_load_w_m2"),
        (RATIO * full).alias("full_load_ratio"),
        pl.concat_str(flags, separator="; ", ignore_nulls=True).replace("", None).alias("flags"),
        pl.concat_str(*notes, "problem", separator=say("word.semicolon"), ignore_nulls=True)
        .replace("", None)
        .alias("note"),
        *(pl.when(is_named).then(own.name).otherwise(own).alias(own.name) for own in source),
        pl.coalesce("distance_m", "horizontal_m").round(2).alias("distance_m"),
        pl.coalesce("bearing_deg", "source_bearing_deg").round(1) % 360,
        pl.coalesce("height_m", "level_m").alias("height_m"),
        pl.col("low_mhz").alias("frequency_mhz"),
        pl.col("high_mhz").alias("frequency_to_mhz"),
        "load",
        "date",
        "instrument",
        "scenario",
        *SOURCE,
        "uncertainty_db",
    )


def _without_zeros(readings: pl.DataFrame) -> pl.DataFrame:
    """Blank each figure that rests on a reading of 0, and say where the mean is to be shown."""
    figures = pl.col(
        "measured_w_m2", "mean_w_m2", "limit_w_m2", "ratio", "check_number", "all_bands_ratio",
        "all_bands_check_number",
    )  # fmt: skip
    # A 0 among other repeats was left out of their mean, which stands for it.
    is_gap = ((VALUE == 0) & (MEAN > 0)).fill_null(False)
    is_unusable = is_gap & ~pl.col("undetected")
    return readings.with_columns(
        pl.when(pl.col("flaw").ne_missing("zero")).then(figures)
    ).with_columns(
        pl.when(~is_unusable).then(VALUE),
        mean_shown=(pl.col("repeats") > 1) | is_gap,
        flaw=pl.when(is_unusable).then(pl.lit("zero")).otherwise("flaw"),
    )

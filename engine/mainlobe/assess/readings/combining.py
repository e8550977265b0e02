"""Decide which readings are averaged, which add up, and which only compete for the highest.

A *band* is the mean of repeats: readings of one quantity, at one place and under one condition. A
*series* is one frequency range of one source under all of its conditions, and its highest band
governs. A *visit* is the series that were read at one place on one day, and these add up.
"""

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings import places
from mainlobe.inventory.linking.attachment import OWN_PLACE
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics.decibels import from_db
from mainlobe.physics.geometry import POSITION

VALUE, MEAN = pl.col("measured_w_m2"), pl.col("mean_w_m2")
LOW, HIGH = pl.col("low_mhz"), pl.col("high_mhz")
# A 0 among other repeats is a gap in the record, and would lower their mean.
COUNTED = VALUE.filter((VALUE > 0) | (VALUE.max() == 0))
AVERAGES = {"power": COUNTED.mean(), "field": COUNTED.sqrt().mean() ** 2, "max": VALUE.max()}


def numbered(prepared: PreparedInventory) -> pl.DataFrame:
    """Number each reading's `visit`, `series` and `band`. All are null if it has no figure."""
    condition = pl.struct("scenario", "load", "instrument", "condition", *POSITION)
    readings = prepared.inventory.readings.with_columns(occasion=condition.rank("dense"))
    readings = places.with_places(readings, prepared.points).rename(
        {"frequency_mhz": "low_mhz", "frequency_to_mhz": "high_mhz"}
    )
    here = ["point", *OWN_PLACE, "date"]
    source = ["low_mhz", "high_mhz", "station", "station_id", "operator", "part"]
    minutes = pl.col("minute") - pl.col("minute").min().over(*here, *source, "occasion")
    window = minutes // data("readings")["rows"]["repeats_within_minutes"]
    # A reading over the whole range of two or more others is their total, and is not added to them.
    ranges = pl.struct(LOW, HIGH).filter(LOW.is_not_null()).n_unique()
    spans_all = (LOW.min() == LOW) & (HIGH.max() == HIGH) & (ranges > 2)
    readings = readings.with_columns(
        occasion=pl.struct("occasion", window).rank("dense"),
        is_total=(LOW.is_null() & pl.col("part").is_null()) | spans_all.over(here).fill_null(False),
    )
    # The bands of one scan were read together, so each scan is a visit of its own.
    visit = pl.struct(*here, "is_total", pl.when("scanned").then("occasion"))
    own_maximum = pl.when(statistic="maximum").then(VALUE)
    return (
        readings.with_columns(visit=pl.when(VALUE.is_not_null()).then(visit.rank("dense")))
        .with_columns(series=_numbered_within("visit", *source))
        .with_columns(band=_numbered_within("series", "occasion", "statistic", own_maximum))
        .drop("occasion", "is_total")
    )


def _numbered_within(whole: str, *keys: str | pl.Expr) -> pl.Expr:
    return pl.when(pl.col(whole).is_not_null()).then(pl.struct(whole, *keys).rank("dense"))


def band_means(readings: pl.DataFrame, criteria: Criteria) -> pl.DataFrame:
    """Average the repeats of each band, in the way that the rule set asks for.

    `named` is the station whose signal the band is said to be. A station that is named beside a
    distance only says where a broadband reading was taken, and is `beside` it. The mean includes
    the stated uncertainty if the rule set adds it, and otherwise `to_upper_end` is that factor.
    """
    names_source = pl.col("distance_m").is_null() | LOW.is_not_null()
    margin = from_db(pl.col("uncertainty_db").max().fill_null(0))
    is_added = criteria.rules.measurements.adds_uncertainty
    unlisted = pl.when("unlisted").then(pl.struct("station_id", "operator").rank("dense"))
    return (
        readings.with_columns(unlisted_station=unlisted)
        .drop_nulls("band")
        .group_by("band")
        .agg(
            pl.col("visit", "series", "point", "load", "low_mhz", "high_mhz").first(),
            pl.col("part", "unlisted_station", "operator").first(),
            mean_w_m2=AVERAGES[criteria.rules.measurements.average] * (margin if is_added else 1),
            to_upper_end=pl.lit(1.0) if is_added else margin,
            repeats=COUNTED.len(),
            band_is_unread=(LOW.is_null() & pl.col("part").is_not_null()).first()
            & pl.col("problem").is_not_null().all(),
            named=pl.col("station").filter(names_source).first(),
            beside=pl.col("station").first(),
        )
    )

"""Count the rates that a bureau reports, as far as the inputs show them."""

import polars as pl

from mainlobe.assess.screening.unlisted import IS_CURRENT, VERDICT
from mainlobe.assess.verdicts.tables import STATION_KEY
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.results import RateTable
from mainlobe.rules.schema import RuleSet

# For each rate, the stations that count, and those among which they are counted.
RATES = {
    "registration": ("registered", "any"),
    "monitoring": ("monitored", "due"),
    "publication": ("published", "measured"),
    "compliance": ("within_limits", "measured"),
}


def count(
    stations: pl.DataFrame,
    readings: pl.DataFrame,
    facts: pl.DataFrame,
    monitoring: pl.DataFrame,
    rules: RuleSet,
) -> RateTable:
    """Return each rate for all stations, and by operator and district.

    A rate is left out if no input could show a station that falls short of it. For example, a run
    that knows its stations only from their reports says nothing of the monitoring rate. Nor is
    there such a rate under a rule set that does not say which stations need readings.
    """
    marks = _marks(stations, readings, facts, monitoring)
    has_a_list = facts["is_listed"].any() or (stations["antenna_rows"] > 0).any()
    shown = {
        "registration": facts["asks_registration"].any(),
        "monitoring": has_a_list and readings.height and rules.measurements.monitor_within_m,
        "publication": facts["is_published"].any(),
        "compliance": readings.height,
    }
    parts = [no_rows(RateTable).drop("share")]
    for by in ("all", "operator", "district"):
        if by == "all" or marks[by].is_not_null().any():
            name = pl.lit(None, pl.String) if by == "all" else pl.col(by)
            parts += [
                marks.with_columns(name=name)
                .filter(among)
                .group_by("name")
                .agg(counted=pl.col(counted).sum(), among=pl.len())
                .sort("name")
                .select(
                    pl.lit(by).alias("by"), "name", pl.lit(rate).alias("rate"), "counted", "among"
                )
                for rate, (counted, among) in RATES.items()
                if shown[rate]
            ]
    return pl.concat(parts).with_columns(share=pl.col("counted") / pl.col("among"))


def _marks(
    stations: pl.DataFrame, readings: pl.DataFrame, facts: pl.DataFrame, monitoring: pl.DataFrame
) -> pl.DataFrame:
    """Return, for each station, whether each word of `RATES` holds for it."""
    marks = stations.select(*STATION_KEY, "district", "antenna_rows", "registration")
    for name, rows in {
        "measured": readings,
        "monitored": readings.filter(IS_CURRENT),
        "unclear": readings.filter(VERDICT != "PASS"),
        "published": facts.filter("is_published"),
        "waiting": monitoring,
    }.items():
        own = rows.select(STATION_KEY).unique().with_columns(pl.lit(True).alias(name))
        marks = marks.join(own, on=STATION_KEY, how="left", nulls_equal=True)
        marks = marks.with_columns(pl.col(name).fill_null(False))
    # Nothing says whether a station with no antenna rows has homes nearby, so it is taken to.
    is_due = pl.col("measured") | pl.col("waiting") | (pl.col("antenna_rows") == 0)
    return marks.with_columns(
        any=True,
        registered=pl.col("registration").is_not_null(),
        due=is_due,
        within_limits=~pl.col("unclear"),
    )

"""Find readings that look copied from other points."""

import math

import polars as pl

from mainlobe.frames.declaration import Extended
from mainlobe.frames.reading import CopiedReadings, ReadingsAtPoints
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY

LONGEST_RUN = 5
# No meter shows more digits. A longer figure was calculated from a shorter one.
MOST_DIGITS = 6


def with_copies(readings: ReadingsAtPoints, log: Log) -> Extended[CopiedReadings]:
    """Mark each run of readings that recurs at other points with too many digits for chance.

    The readings are taken by station and point, so that the order of the rows does not matter. A
    station's published maximum is one of its readings by rights.
    """
    numbered = readings.with_row_index("place")
    order = [
        pl.col("station_id", "operator"),
        pl.col("point_id").str.len_chars().alias("length"),
        pl.col("point_id", "date"),
    ]
    # Repeats in one row keep their order there.
    of_row = pl.col("measured_w_m2").first().over(ROW_KEY)
    ordered = numbered.filter(~pl.col("of_station")).sort(*order, of_row, "place")
    copied = ordered["place"].filter(_in_recurring_runs(ordered))
    readings = numbered.with_columns(copied=pl.col("place").is_in(copied.implode()))
    log.flag(readings.filter("copied"), None, "warning", "copied-reading", value=None)
    return readings.drop("place", "typed")


def _in_recurring_runs(readings: pl.DataFrame) -> pl.Series:
    value = pl.col("measured_w_m2")
    typed = pl.col("typed").str.replace(r"(?:0{6}|9{6})\d*$", "")  # This is a float's noise.
    digits = typed.str.extract(r"([1-9][0-9.,]*[1-9]|[1-9])").str.count_matches("[0-9]")
    telling: pl.Expr = pl.when(value > 0, ~pl.col("below_detection")).then(
        digits.clip(upper_bound=MOST_DIGITS) - 0.5
    )
    # A figure that equals the one before tells nothing more. A table sorted by value has many.
    telling = pl.when(value == value.shift(), telling > 0).then(0).otherwise(telling)
    chance = math.log10(max(readings.height, 5) ** 2 / 2) + 2
    copied = [pl.lit(False)]
    for length in range(1, min(LONGEST_RUN, readings.height) + 1):
        run = pl.struct(value.shift(n).alias(str(n)) for n in range(length))
        rare = (
            pl.sum_horizontal((telling.shift(n) for n in range(length)), ignore_nulls=False)
            >= chance
        )
        runs = readings.select(run=run, point="point", rare=rare)
        ends = runs.select(
            pl.col("rare") & (pl.col("point").n_unique().over("run") > 1)
        ).to_series()
        copied += [pl.lit(ends.shift(-n)) for n in range(length)]
    return readings.with_columns(copied=pl.any_horizontal(copied).fill_null(False))["copied"]

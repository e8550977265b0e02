"""Find readings that look copied from other points."""

import math

import polars as pl

from mainlobe.frames.declaration import Extended
from mainlobe.frames.reading import CopiedReadings, ReadingsAtPoints
from mainlobe.inventory.structures.problems import Log

LONGEST_RUN = 5


def with_copies(readings: ReadingsAtPoints, log: Log) -> Extended[CopiedReadings]:
    """Mark each run of readings that recurs at other points with too many digits for chance."""
    value = pl.col("measured_w_m2")
    digits = pl.col("typed").str.extract(r"([1-9][0-9.,]*[1-9]|[1-9])").str.count_matches("[0-9]")
    telling = pl.when(value > 0, ~pl.col("below_detection")).then(digits - 0.5)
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
    readings = readings.with_columns(copied=pl.any_horizontal(copied).fill_null(False)).drop(
        "typed"
    )
    log.flag(readings.filter("copied"), None, "warning", "copied-reading", value=None)
    return readings

"""Measured readings. Any table of points may have them, and a row may only refer to a point."""

import math
from dataclasses import replace

import polars as pl

from mainlobe.inventory.cells import BELOW, Cells
from mainlobe.inventory.dates import read_dates
from mainlobe.inventory.frequencies import read_frequency
from mainlobe.inventory.problems import Log
from mainlobe.inventory.vocabulary import READING_FIELDS
from mainlobe.physics.power import IMPEDANCE_OHM

# Errors in these spoil the reading, but not the point on its row.
FIELDS = (*READING_FIELDS, "frequency", "band", "load", "date")
# What a row may say about its point, besides where it is.
TRAITS = (
    "category", "material", "top_height", "floors", "floor_height", "footprint", "ground_elevation"
)  # fmt: skip
LONGEST_RUN = 5
SOURCE = ["table", "source_row"]
SCHEMA = pl.Schema(
    {
        "table": pl.UInt32(),
        "source_row": pl.UInt32(),
        "given": pl.Boolean(),
        **dict.fromkeys(
            ("measured_w_m2", "frequency_mhz", "frequency_to_mhz", "load"), pl.Float64()
        ),
        "below_detection": pl.Boolean(),
        "date": pl.Date(),
        "instrument": pl.String(),
        "doubtful": pl.Boolean(),  # its date or load was typed, and cannot be read
        "typed": pl.String(),
        "traits": pl.String(),
    }
)


def read_readings(cells: Cells, bands: pl.DataFrame, coverage: tuple[float, float]) -> pl.DataFrame:
    """A row for each row of a table that has a column of readings."""
    table = cells.table
    if not table.has(*READING_FIELDS):
        return SCHEMA.to_frame()
    density, field = (cells.number(name, "error") for name in READING_FIELDS)
    typed = cells.first("power_density").fill_null(cells.first("e_field"))
    day, load = read_dates(cells.text("date")), cells.span("load")
    band, (low, high) = _band(cells, bands), coverage
    outside = cells.rows.filter((band["frequency_to_mhz"] < low) | (band["frequency_mhz"] > high))
    cells.log.flag(outside, "frequency", "error", "no-limit", low=f"{low:g}", high=f"{high:g}")
    bad_date = day.is_null() & ~cells.blank("date")
    cells.log.flag(cells.rows.filter(bad_date), "date", "warning", "bad-date")
    return (
        cells.rows.with_columns(
            *band,
            given=~cells.blank(*READING_FIELDS),
            measured_w_m2=pl.max_horizontal(density, field**2 / IMPEDANCE_OHM),
            load=load["low"],
            below_detection=typed.str.contains(BELOW).fill_null(False),
            date=day,
            instrument=cells.text("instrument"),
            doubtful=bad_date | load["failed"],
            typed=typed,
            traits=pl.when(~cells.blank(*TRAITS)).then(
                pl.concat_str((cells.first(name).fill_null("") for name in TRAITS), separator="|")
            ),
        )
        .select(list(SCHEMA))
        .cast(SCHEMA)
    )


def _band(cells: Cells, bands: pl.DataFrame) -> pl.DataFrame:
    """Null for a broadband reading."""
    table = cells.table
    banded = ~cells.blank("frequency", "band")
    for name in ("frequency", "band"):
        banded &= ~cells.says(name, "broadband")
    own = Cells(replace(table, body=table.body.filter(banded)), cells.log)
    spans = own.rows.hstack(read_frequency(own, bands)) if banded.any() else SCHEMA.to_frame()
    joined = cells.rows.join(spans, on=SOURCE, how="left", maintain_order="left")
    return joined.select("frequency_mhz", "frequency_to_mhz")


def with_copies(readings: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Mark runs of figures that recur at other points, with too many digits for chance."""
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

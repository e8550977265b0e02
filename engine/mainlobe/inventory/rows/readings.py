"""Read measured readings. Any table of points may have them, and a row may only name its point."""

from dataclasses import replace

import polars as pl

from mainlobe.frames.declaration import schema_of
from mainlobe.frames.reading import FiledReadings, NamedBands
from mainlobe.inventory.cells.dates import read_dates
from mainlobe.inventory.cells.frequencies import read_frequency
from mainlobe.inventory.cells.reader import BELOW, Cells
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.inventory.vocabulary.fields import READING_FIELDS
from mainlobe.physics.model import IMPEDANCE_OHM

# An error in one of these fields spoils the reading, but not the point on the same row.
FIELDS = (*READING_FIELDS, "frequency", "band", "load", "date")
# A row may say these things about its point, besides where it is.
TRAITS = (
    "category", "material", "top_height", "floors", "floor_height", "footprint", "ground_elevation"
)  # fmt: skip
SCHEMA = schema_of(FiledReadings)


def read_readings(cells: Cells, bands: NamedBands, coverage: tuple[float, float]) -> FiledReadings:
    """Return a row for each row of the table, or none if it has no column of readings."""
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
    """Return the frequency range of each reading. It is null for a broadband reading."""
    table = cells.table
    banded = ~cells.blank("frequency", "band")
    for name in ("frequency", "band"):
        banded &= ~cells.says(name, "broadband")
    own = Cells(replace(table, body=table.body.filter(banded)), cells.log)
    spans = own.rows.hstack(read_frequency(own, bands)) if banded.any() else SCHEMA.to_frame()
    joined = cells.rows.join(spans, on=ROW_KEY, how="left", maintain_order="left")
    return joined.select("frequency_mhz", "frequency_to_mhz")

"""A row's position: latitude and longitude, or metres on a plane."""

import polars as pl

from mainlobe.inventory.cells import Cells

POSITION_FIELDS = ("latitude", "longitude", "x", "y")
LATITUDE, LONGITUDE = pl.col("latitude"), pl.col("longitude")


def read_position(cells: Cells) -> pl.DataFrame:
    """`latitude`, `longitude`, `x_m` and `y_m`; each pair is whole and usable, or null."""
    frame = cells.rows.with_columns(cells.number(name, "error") for name in POSITION_FIELDS)
    swapped = (LATITUDE.abs() > 90) & (LONGITUDE.abs() <= 90)
    beyond = (LATITUDE.abs() > 90) & ~swapped.fill_null(False)
    origin = (LATITUDE == 0) & (LONGITUDE == 0)
    for wrong, code in (
        (swapped, "swapped-coordinates"),
        (beyond, "bad-latitude"),
        (origin, "null-island"),
    ):
        cells.log.flag(frame.filter(wrong), "latitude", "error", code)
    for given, blank in (
        ("latitude", "longitude"),
        ("longitude", "latitude"),
        ("x", "y"),
        ("y", "x"),
    ):
        if cells.table.has(given):
            half = frame.filter(~cells.blank(given) & cells.blank(blank))
            cells.log.flag(half, blank, "error", "missing-position")
    on_earth = ~(swapped | beyond | origin) & LATITUDE.is_not_null() & LONGITUDE.is_not_null()
    on_plane = pl.col("x").is_not_null() & pl.col("y").is_not_null()
    return frame.select(
        latitude=pl.when(on_earth).then(LATITUDE),
        longitude=pl.when(on_earth).then(LONGITUDE),
        x_m=pl.when(on_plane).then("x"),
        y_m=pl.when(on_plane).then("y"),
    )

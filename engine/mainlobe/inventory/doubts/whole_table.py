"""Doubt a column whose figures, taken together, are unlike those of any real network.

Each figure alone may be possible. `data/networks.yaml` has the bounds.
"""

from typing import Any

import polars as pl

from mainlobe.frames.reading import NamedBands
from mainlobe.inventory.cells.frequencies import read_frequency
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.doubts import grid_references
from mainlobe.inventory.rows.stations import REAL_HEIGHTS_M
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.tables.figures import figures_in
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import (
    FED_POWER_FIELDS,
    FREQUENCY_FIELDS,
    POWER_FIELDS,
    data,
    fields,
)
from mainlobe.physics.decibels import from_db
from mainlobe.support.messages import say, say_each

VALUE, IS_MOBILE = pl.col("value"), pl.col("is_mobile")


def put_in_doubt(cells: Cells, bands: NamedBands) -> None:
    table = cells.table
    _doubt_lengths_beside_feet(table)
    grid_references.compare(cells)
    if table.kind != "stations" or table.body.height < 2:
        return
    for column in table.sources("height", *POWER_FIELDS):
        if column.letter is None:
            continue
        if column.field == "height":
            _doubt_heights(cells.quietly, column, bands)
        elif column.unit in ("dBm", "dBW"):
            _doubt_decibels(cells.quietly, column, bands)


def _doubt_lengths_beside_feet(table: Table) -> None:
    """Doubt each length with no unit in a table whose coordinate system is not in metres."""
    if not (table.crs and crs.is_projected(table.crs)):
        return
    if crs.pyproj_system(table.crs).axis_info[0].unit_conversion_factor == 1:
        return
    for column in table.columns:
        is_length = fields()[column.field].units == "length" and column.field not in ("x", "y")
        if is_length and column.letter and column.unit is None:
            table.doubt_because(column, pl.lit(say("doubt.feet", name=crs.title(table.crs))))


def _doubt_heights(cells: Cells, column: Column, bands: NamedBands) -> None:
    bounds, read = data("networks")["tables"], cells.quantity(cells.table.body[column.key], column)
    # A placeholder has a question of its own.
    is_placeholder = (pl.col("low") <= REAL_HEIGHTS_M[0]) | (pl.col("low") == REAL_HEIGHTS_M[1])
    heights = read.select(pl.when(~is_placeholder).then("low")).to_series()
    mobile, other, low = (bounds[n] for n in ("high_mobile_masts", "high_masts", "low_panels"))
    if heights.is_between(low["metres"], mobile["metres"]).all():
        return
    is_panel = pl.col("gain") >= bounds["panel_dbi"]
    tests = [
        ("high-masts", mobile, IS_MOBILE, mobile["metres"] < VALUE),
        ("high-masts", other, pl.lit(True), other["metres"] < VALUE),
        ("low-masts", low, IS_MOBILE & is_panel, low["metres"] > VALUE),
    ]
    _doubt(cells, column, heights, tests, bands)


def _doubt_decibels(cells: Cells, column: Column, bands: NamedBands) -> None:
    bounds, unit = data("networks")["tables"], fields()[column.field].family[column.unit or ""]
    typed = cells.table.body[column.key]
    figures = pl.lit(typed.cast(pl.Float64, strict=False))
    if cells.table.decimal == ",":
        figures = figures_in(pl.lit(typed))
    watts = pl.select(from_db(figures) * unit.scale).to_series()
    has_gain = cells.table.has("gain", "pattern_file", "antenna_model", "eirp", "erp")
    of_power = "strong_power" if has_gain else "strong_power_with_no_gain"
    strong = bounds[of_power if column.field in FED_POWER_FIELDS else "strong_radiation"]
    weak = bounds["weak_power"]
    if watts.is_between(weak["watts"], strong["watts"]).all():
        return
    is_panel = (pl.col("gain") >= bounds["panel_dbi"]).fill_null(True)
    is_whole = column.field != "power_per_channel"
    on_masts = IS_MOBILE & is_panel & (pl.col("height") >= bounds["mast_m"]) & is_whole
    tests = [
        ("strong-powers", strong, IS_MOBILE, strong["watts"] < VALUE),
        ("weak-powers", weak, on_masts, weak["watts"] > VALUE),
    ]
    _doubt(cells, column, watts, tests, bands)


def _doubt(
    cells: Cells,
    column: Column,
    values: pl.Series,
    tests: list[tuple[str, dict[str, Any], pl.Expr, pl.Expr]],
    bands: NamedBands,
) -> None:
    """Doubt the figures of the table, or of one operator's upload, if they break a bound.

    A test has the name of its message, its bound, the rows that it is about, and those past it.
    """
    rows = _described(cells, bands).with_columns(value=values)
    # A register is made of its operators' uploads, each with habits of its own.
    groups: list[list[str]] = [["operator", "uploaded"]]
    groups += [] if cells.table.has("uploaded") else [["whole"]]
    for name, bound, is_about, is_past in tests:
        counted = is_about & ~pl.col("indoor") & VALUE.is_not_null()
        past = (counted & is_past).fill_null(False)
        is_broken = past.sum() >= pl.max_horizontal(bound["share"] * counted.sum(), 1)
        is_broken &= pl.col("station").filter(counted).n_unique() >= bound["stations"]
        doubted = rows.select(pl.any_horizontal(is_broken.over(own) for own in groups)).to_series()
        if doubted.any():
            figure = pl.lit(f"{bound.get('metres') or bound['watts']:,}")
            reason = say_each(f"doubt.{name}", figure=figure, unit=pl.lit(column.unit or ""))
            cells.table.doubt_because(column, pl.when(doubted & values.is_not_null()).then(reason))


def _described(cells: Cells, bands: NamedBands) -> pl.DataFrame:
    """Return what tells each row's kind of antenna, and whose it is."""
    mhz = pl.lit(None, pl.Float64)
    if cells.table.has(*FREQUENCY_FIELDS):
        mhz = pl.lit(read_frequency(cells, bands)["frequency_mhz"])
    return cells.rows.with_columns(
        *(cells.first(name).alias(name) for name in ("operator", "uploaded")),
        *(cells.number(name) for name in ("gain", "height")),
        whole=0,
        station=cells.first("station_id"),
        indoor=cells.says("indoor", "indoor"),
        is_mobile=(mhz >= data("networks")["tables"]["mobile_from_mhz"]).fill_null(True),
    )

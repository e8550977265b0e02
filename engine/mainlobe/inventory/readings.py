"""Measured readings. Any table of points may have them, and a row may only refer to a point."""

import math
from dataclasses import replace

import polars as pl

from mainlobe.inventory import numbers
from mainlobe.inventory.cells import BELOW, Cells
from mainlobe.inventory.dates import read_dates
from mainlobe.inventory.frequencies import read_frequency
from mainlobe.inventory.problems import Log
from mainlobe.inventory.vocabulary import READING_FIELDS
from mainlobe.physics.geometry import Vector, on_earth, on_plane
from mainlobe.physics.power import IMPEDANCE_OHM

# Errors in these spoil the reading, but not the point on its row.
FIELDS = (*READING_FIELDS, "frequency", "band", "load", "date")
# A reading that gives its own place is at a listed point if it is this near.
SAME_SPOT_M, SAME_HEIGHT_M = 5, 1.5
LONGEST_RUN = 5
SOURCE = ["table", "source_row"]
PLACE = ["station_id", "distance_m", "bearing_deg", "vertical_distance_m", "height_m"]
PLACE += ["latitude", "longitude", "x_m", "y_m"]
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


def attach(
    rows: pl.DataFrame, readings: pl.DataFrame, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The numbered points, each once however often it was measured; and each reading's `point`."""
    rows = rows.with_row_index("row")
    placed = (
        pl.col("has_position")
        | (pl.col("station_id") + pl.col("distance_m").cast(pl.String)).is_not_null()
    )
    measured = rows.join(readings, on=SOURCE, how="semi", maintain_order="left").with_columns(
        placed=placed
    )
    same = pl.struct("source_file", "operator", *PLACE, pl.when("named").then("point_id"))
    homes = measured.select(
        "row",
        home=pl.when(placed | pl.col("named"))
        .then(pl.col("row").min().over(same))
        .otherwise("row"),
    )
    if measured.height:
        listed = rows.join(readings, on=SOURCE, how="anti")
        homes = homes.update(_at_listed_spots(measured.filter("placed"), listed), on="row")
        own = measured.filter("placed").join(
            homes.filter(pl.col("row") == pl.col("home")), on="row", how="semi"
        )
        named = _by_id(
            measured.filter(~pl.col("placed")), pl.concat([listed, own.drop("placed")]), log
        )
        homes = homes.update(named, on="row")
    empty = measured.filter(~pl.col("placed")).join(
        readings.filter(~pl.col("given")), on=SOURCE, how="semi"
    )
    log.flag(empty, None, "warning", "no-reading", value=pl.col("point_id"))
    points = rows.join(
        homes.filter(pl.col("row") != pl.col("home")), on="row", how="anti", maintain_order="left"
    )
    points = points.with_row_index("point")
    own_facts = measured.select(
        "row",
        *SOURCE,
        "source_file",
        "source_sheet",
        "station_id",
        "operator",
        "height_m",
        "distance_m",
    )
    readings = (
        readings.filter("given")
        .drop("given")
        .join(own_facts, on=SOURCE, maintain_order="left")
        .join(homes, on="row", maintain_order="left")
        .join(points.select("point", home="row"), on="home", maintain_order="left")
        .drop("row", "home")
    )
    return points.drop("row", "named"), _with_copies(readings, log)


def _at_listed_spots(measured: pl.DataFrame, listed: pl.DataFrame) -> pl.DataFrame:
    """`row` and `home`, for rows whose own place is that of a listed point with no other id."""
    axes = zip(
        "xyz",
        on_earth(pl.col("latitude"), pl.col("longitude")).place,
        on_plane(pl.col("x_m"), pl.col("y_m")).place,
        strict=True,
    )
    place = [pl.coalesce(a, b).alias(axis) for axis, a, b in axes]
    corner = pl.element().struct["e0"].abs() + pl.element().struct["n0"].abs()
    building = pl.any_horizontal(pl.col("outline", "top_height_m", "floors").is_not_null())
    there = listed.select(
        "row",
        "point_id",
        *PLACE,
        *place,
        size=pl.col("outline").list.eval(corner).list.max().fill_null(0),
        building=building,
    )
    there = there.select(pl.all().name.prefix("its_"))
    here = measured.with_columns(place)
    cell = [(pl.col(f"its_{axis}") / (2 * SAME_SPOT_M)).floor() for axis in "xy"]
    round_about = pl.DataFrame({"i": [-1.0, 0.0, 1.0]})
    nearby = here.filter(~pl.col("named")).join(
        round_about.join(round_about.rename({"i": "j"}), how="cross"), how="cross"
    )
    own_cell = [
        (pl.col(axis) / (2 * SAME_SPOT_M)).floor() + pl.col(step) for axis, step in ("xi", "yj")
    ]
    pairs = pl.concat(
        [
            here.filter("named").join(
                there, left_on="point_id", right_on="its_point_id", coalesce=False
            ),
            nearby.join(there, left_on=own_cell, right_on=cell, coalesce=False).drop("i", "j"),
        ]
    )

    def agrees(name: str, margin: float) -> pl.Expr:
        return ((pl.col(name) - pl.col(f"its_{name}")).abs() <= margin).fill_null(True)

    apart = Vector.of().minus(Vector.of("its_")).length()
    by_station = (
        (pl.col("station_id") == pl.col("its_station_id"))
        & agrees("distance_m", 1)
        & agrees("bearing_deg", 10)
    )
    level = pl.col("its_building") | agrees("height_m", SAME_HEIGHT_M) & agrees(
        "vertical_distance_m", SAME_HEIGHT_M
    )
    return (
        pairs.filter((apart <= SAME_SPOT_M + pl.col("its_size")).fill_null(by_station), level)
        .sort(apart, (pl.col("height_m") - pl.col("its_height_m")).abs(), "its_row")
        .unique("row", keep="first")
        .select("row", home="its_row")
    )


def _by_id(references: pl.DataFrame, points: pl.DataFrame, log: Log) -> pl.DataFrame:
    """A point of the same file comes first, as each filing numbers its points for itself."""
    key = numbers.tidy(pl.col("point_id")).alias("key")
    known = points.select(key, home="row", its_file="source_file", its_station="station_id")
    same_file = pl.col("source_file") == pl.col("its_file")
    same_station = (pl.col("station_id") == pl.col("its_station")).fill_null(False)
    fit = 2 * same_file.cast(pl.Int8) + same_station.cast(pl.Int8)
    found = references.with_columns(key).join(known, on="key").filter(fit == fit.max().over("row"))
    several = pl.len().over("row") > 1
    log.flag(found.filter(several), "point_id", "error", "ambiguous-point")
    if points.height:
        log.flag(references.join(found, on="row", how="anti"), "point_id", "error", "unknown-point")
    return found.filter(~several).select("row", "home")


def _with_copies(readings: pl.DataFrame, log: Log) -> pl.DataFrame:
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

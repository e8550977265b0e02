"""Warnings about values that can be read, but are probably not what was meant."""

import polars as pl

from mainlobe.inventory.cells import Cells
from mainlobe.inventory.identity import folded
from mainlobe.inventory.mapping import letter_of
from mainlobe.inventory.problems import Log
from mainlobe.inventory.supplied import with_assumptions
from mainlobe.inventory.vocabulary import data, squash
from mainlobe.physics import antenna
from mainlobe.physics.geometry import POSITION, Vector, on_earth, on_plane
from mainlobe.physics.power import to_db

GAIN_TOLERANCE_DB = 6
NARROWEST_BEAM_DEG = 1.5
STATION_SPREAD_M = 5_000
# A row is an outlier beyond this, and beyond this many times the distance that holds 3 rows in 4.
OUTLIER_M, OUTLIER_SPREADS = 200_000, 10
POLAR_DEG = 84
LATITUDE, LONGITUDE = pl.col("latitude"), pl.col("longitude")


def check_repeats(cells: Cells) -> None:
    """Flag each row that repeats an earlier one in every cell. Both still count."""
    table = cells.table
    ignored = {letter_of(table, name) for name in table.profile.ignore} if table.profile else set()
    ignored |= {n for n in table.labels if squash(table.header(n)) in data("words")["serial"]}
    letters = [name for name in table.labels if name not in ignored]
    rows = cells.rows.with_columns(key=table.body.select(letters).hash_rows())
    if rows["key"].n_unique() < rows.height:
        rows = rows.with_columns(first=pl.col("source_row").min().over("key"))
        repeats = rows.filter(pl.col("source_row") != pl.col("first"))
        cells.log.flag(repeats, None, "warning", "repeated-row", first=pl.col("first"))


def check_antennas(rows: pl.DataFrame, log: Log) -> pl.DataFrame:
    """The rows, marked where a FAIL would rest on a gain that is probably too high."""
    gain, h, v = pl.col("gain_dbi"), pl.col("h_beamwidth_deg"), pl.col("v_beamwidth_deg")
    needed = antenna.implied_v_beamwidth_deg(gain, h)
    implied = gain + to_db(needed / v)
    outdoors = rows.filter(~pl.col("indoor"))
    odd = outdoors.filter((implied - gain).abs() > GAIN_TOLERANCE_DB)
    log.flag(odd, "gain", "warning", "gain-beamwidth", implied=implied.round(1))
    odd = outdoors.filter(implied.is_null() & (needed < NARROWEST_BEAM_DEG))
    log.flag(odd, "gain", "warning", "gain-too-high")
    log.flag(outdoors.filter(pl.col("power_w") <= 0.0013), "power", "warning", "placeholder-power")
    mast = pl.col("indoor") & (pl.col("height_m") >= 10) & (gain >= 12) & (h < 180)
    log.flag(rows.filter(mast), "indoor", "warning", "indoor-mast")
    rounded = pl.col("station_id").str.contains(r"^\d\.\d+[eE]\+\d+$")
    log.flag(rows.filter(rounded), "station_id", "warning", "mangled-id")
    high = (gain - implied > GAIN_TOLERANCE_DB).fill_null(needed < NARROWEST_BEAM_DEG)
    return rows.with_columns(assumed=with_assumptions({"doubtful_gain": high & ~pl.col("indoor")}))


def check_ids(stations: pl.DataFrame, points: pl.DataFrame, log: Log) -> None:
    earth, plane = on_earth(LATITUDE, LONGITUDE).place, on_plane(pl.col("x_m"), pl.col("y_m")).place
    places = stations.unique(["station", *POSITION], keep="first", maintain_order=True)
    _flag_lookalikes(places, log)
    places = (
        places.filter("has_position")
        .filter(pl.col("station").is_duplicated())
        .with_columns(
            pl.coalesce(a, b).alias(axis) for axis, a, b in zip("xyz", earth, plane, strict=True)
        )
    )
    first = Vector(*(axis.first().over("station") for axis in Vector.of()))
    apart = places.with_columns(km=(Vector.of().minus(first).length() / 1000).round(1))
    far = apart.filter(pl.col("km") > STATION_SPREAD_M / 1000)
    log.flag(far, "station_id", "warning", "distant-id", km=pl.col("km"))
    again = points.filter(~pl.col("point_id").is_first_distinct())
    log.flag(again, "point_id", "warning", "repeated-id")


def _flag_lookalikes(rows: pl.DataFrame, log: Log) -> None:
    """Ids are text, but `007` and `7` of one operator at one position may be one station."""
    spot = ["operator_key", *POSITION]
    rows = rows.filter(pl.len().over(spot) > 1)
    key = folded(pl.col("station_key").str.replace(r"\.0+$", "")).str.strip_chars_start("0")
    rows = rows.with_columns(key=key).with_columns(
        other=pl.col("station_id").min().over(*spot, "key")
    )
    alike = rows.filter(pl.col("station_id") != pl.col("other"))
    log.flag(alike, "station_id", "warning", "lookalike-id", other=pl.col("other"))


def without_slips(
    stations: pl.DataFrame, points: pl.DataFrame, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Warn of outlying positions, and drop those that a swap or a sign would bring home.

    Such a row would otherwise pass for having nothing in range.
    """
    if stations["latitude"].null_count() == stations.height:
        return stations, points
    home, radius_m = _cluster(stations)
    cleaned = []
    for rows in (stations, points):
        far = rows.filter(_distance(LATITUDE, LONGITUDE, home) > radius_m)
        slips = ((LONGITUDE, LATITUDE), (-LATITUDE, LONGITUDE), (LATITUDE, -LONGITUDE))
        swapped, *signs = (_distance(*slip, home) <= radius_m for slip in slips)
        swapped &= LONGITUDE.abs() <= 90
        log.flag(far.filter(swapped), "latitude", "error", "swapped-coordinates")
        for at, sign in zip(("latitude", "longitude"), signs, strict=True):
            log.flag(far.filter(sign & ~swapped), at, "error", "lost-sign")
        slipped = far.filter(pl.any_horizontal(swapped, *signs))
        if slipped.height:
            key = pl.struct("table", "source_row")
            kept = ~key.is_in(slipped.select(key).to_series().implode())
            rows = rows.with_columns(pl.when(kept).then(pl.col("latitude", "longitude")))
        if far.height > slipped.height:
            _flag_outliers(rows.filter(_distance(LATITUDE, LONGITUDE, home) > radius_m), rows, log)
        log.flag(rows.filter(LATITUDE.abs() > POLAR_DEG), "latitude", "warning", "polar")
        cleaned.append(rows)
    return cleaned[0], cleaned[1]


def _flag_outliers(far: pl.DataFrame, rows: pl.DataFrame, log: Log) -> None:
    """Of the rows far from the stations, those far from the rest of their own table too."""
    for (index,), part in far.partition_by("table", as_dict=True).items():
        centre, radius_m = _cluster(rows.filter(table=index))
        apart = _distance(LATITUDE, LONGITUDE, centre)
        km = (apart / 1000).round().cast(pl.Int64)
        log.flag(part.filter(apart > radius_m), "latitude", "warning", "outlier", km=km)


def _cluster(rows: pl.DataFrame) -> tuple[Vector, float]:
    """A row in the middle of the others, and the distance beyond which one is an outlier."""
    places = rows.select(LATITUDE, LONGITUDE).drop_nulls().unique().sort(LATITUDE, LONGITUDE)
    places = places.gather_every(places.height // 10_000 + 1)
    middle = places.row((places.height - 1) // 2)
    centre = on_earth(pl.lit(middle[0]), pl.lit(middle[1])).place
    spread = places.select(_distance(LATITUDE, LONGITUDE, centre).quantile(0.75, "lower")).item()
    return centre, max(OUTLIER_M, OUTLIER_SPREADS * spread)


def _distance(latitude: pl.Expr, longitude: pl.Expr, to: Vector) -> pl.Expr:
    return on_earth(latitude, longitude).place.minus(to).length()

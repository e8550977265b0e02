"""Warn of ids that are repeated, or that nearly match."""

import polars as pl

from mainlobe.frames.reading import IdentifiedAntennas, PointsToLink
from mainlobe.inventory.checking.positions import LATITUDE, LONGITUDE
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.vocabulary.text import folded
from mainlobe.physics.geometry import POSITION, Vector, on_earth, on_plane

STATION_SPREAD_M = 5_000


def check_ids(stations: IdentifiedAntennas, points: PointsToLink, log: Log) -> None:
    """Log a station id at distant places, look-alike station ids, and repeated point ids."""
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
    """Log ids such as `007` and `7`. Of one operator at one position, they may be one station."""
    spot = ["operator_key", *POSITION]
    rows = rows.filter(pl.len().over(spot) > 1)
    key = folded(pl.col("station_key").str.replace(r"\.0+$", "")).str.strip_chars_start("0")
    rows = rows.with_columns(key=key).with_columns(
        other=pl.col("station_id").min().over(*spot, "key")
    )
    alike = rows.filter(pl.col("station_id") != pl.col("other"))
    log.flag(alike, "station_id", "warning", "lookalike-id", other=pl.col("other"))

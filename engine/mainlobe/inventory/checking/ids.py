"""Warn of ids that are repeated."""

import polars as pl

from mainlobe.frames.reading import IdentifiedAntennas, PointsToLink
from mainlobe.inventory.checking.positions import LATITUDE, LONGITUDE
from mainlobe.inventory.structures.problems import Log
from mainlobe.physics.geometry import POSITION, Vector, on_earth, on_plane

STATION_SPREAD_M = 5_000


def check_ids(stations: IdentifiedAntennas, points: PointsToLink, log: Log) -> None:
    """Log a station id at distant places, and a point id that is repeated for one station."""
    earth, plane = on_earth(LATITUDE, LONGITUDE).place, on_plane(pl.col("x_m"), pl.col("y_m")).place
    places = stations.unique(["station", *POSITION], keep="first", maintain_order=True)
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
    # Forms number the points of each station from 1.
    again = points.filter(pl.col("point_id").is_duplicated())
    again = again.filter(~pl.struct("point_id", "station_id", "operator").is_first_distinct())
    log.flag(again, "point_id", "warning", "repeated-id")

"""Positions as Cartesian metres, so that no latitude or meridian is a special case.

A place is `x, y, z`. It is Earth-centred on the WGS 84 ellipsoid, or it lies on a plane with z = 0.
Up to 900 km, the straight line between two places is within 0.1% of the geodesic, and it is never
longer than the geodesic.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
import polars as pl

from mainlobe.frames import common
from mainlobe.frames.declaration import AnyRows, names_of
from mainlobe.physics.arrays import Array, Arrays, Values, clipped

DEGREE = math.pi / 180
EQUATORIAL_RADIUS_M = 6378137.0
ECCENTRICITY_SQUARED = 6.69437999014e-3
# This is near enough for the scale of a map or a margin, but not for a distance to an antenna.
METRES_PER_DEGREE = 111_200
# These columns hold a position as people give it. A row has one pair or the other.
POSITION = names_of(common.POSITION)


class Vector(NamedTuple):
    """Three expressions that are the x, y and z of a vector, in metres."""

    x: pl.Expr
    y: pl.Expr
    z: pl.Expr

    @classmethod
    def of(cls, prefix: str = "") -> "Vector":
        return cls(*(pl.col(prefix + axis) for axis in "xyz"))

    def columns(self, prefix: str = "") -> dict[str, pl.Expr]:
        return {prefix + axis: part for axis, part in zip("xyz", self, strict=True)}

    def minus(self, other: "Vector") -> "Vector":
        return Vector(*(a - b for a, b in zip(self, other, strict=True)))

    def dot(self, other: "Vector") -> pl.Expr:
        return self.x * other.x + self.y * other.y + self.z * other.z

    def length(self) -> pl.Expr:
        return self.dot(self).sqrt()


class Ground(NamedTuple):
    """A place, with the unit vectors that point east and north there."""

    place: Vector
    east: Vector
    north: Vector

    @classmethod
    def of(cls, prefix: str = "") -> "Ground":
        return cls(Vector.of(prefix), Vector.of(f"{prefix}east_"), Vector.of(f"{prefix}north_"))

    def columns(self) -> dict[str, pl.Expr]:
        return self.place.columns() | self.east.columns("east_") | self.north.columns("north_")


GROUND = list(Ground.of().columns())


def on_earth(latitude: pl.Expr, longitude: pl.Expr) -> Ground:
    """Return the place at a latitude and longitude (degrees) on the WGS 84 ellipsoid."""
    sin_lat, cos_lat = latitude.radians().sin(), latitude.radians().cos()
    sin_lon, cos_lon = longitude.radians().sin(), longitude.radians().cos()
    radius = EQUATORIAL_RADIUS_M / (1 - ECCENTRICITY_SQUARED * sin_lat * sin_lat).sqrt()
    height = radius * (1 - ECCENTRICITY_SQUARED) * sin_lat
    return Ground(
        Vector(radius * cos_lat * cos_lon, radius * cos_lat * sin_lon, height),
        Vector(-sin_lon, cos_lon, pl.lit(0.0)),
        Vector(-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat),
    )


def on_plane(east_m: pl.Expr, north_m: pl.Expr) -> Ground:
    """Return the place at these coordinates on a plane."""
    zero, one = pl.lit(0.0), pl.lit(1.0)
    return Ground(Vector(east_m, north_m, zero), Vector(one, zero, zero), Vector(zero, one, zero))


@cache
def ground_columns() -> tuple[pl.Expr, ...]:
    """Return the columns of a `Ground` at each row's position, or at the origin if it has none."""
    earth = on_earth(pl.col("latitude"), pl.col("longitude")).columns()
    plane = on_plane(pl.col("x_m").fill_null(0), pl.col("y_m").fill_null(0)).columns()
    geographic = pl.col("latitude").is_not_null()
    return tuple(pl.when(geographic).then(earth[n]).otherwise(plane[n]).alias(n) for n in GROUND)


def bearing_deg(east_m: Values, north_m: Values) -> Values:
    """Return the bearing of an offset, from 0 to 360 degrees clockwise from north."""
    arctan2 = pl.arctan2 if isinstance(east_m, pl.Expr) else np.arctan2
    return 180 + arctan2(-east_m, -north_m) * (1 / DEGREE)


def degrees_apart(bearing: pl.Expr, other: pl.Expr | float) -> pl.Expr:
    """Return the angle between two bearings, from 0 to 180."""
    return ((bearing - other + 180) % 360 - 180).abs()


def half_angle_deg(radius_m: Array, distance_m: Array) -> Array:
    """Return the angle from a disc's middle to its rim, seen from a distance. From inside, 180."""
    seen = np.arcsin(clipped(radius_m / (distance_m + 1e-300), 0, 1)) / DEGREE
    return np.where(radius_m >= distance_m, 180.0, seen)


def offset_m(start: Arrays, end: Arrays) -> list[Array]:
    """Return the x, y and z of the straight line from each `start` to each `end`."""
    return [end[axis] - start[axis] for axis in "xyz"]


def east_north_m(offset: list[Array], ground: Arrays) -> tuple[Array, Array]:
    """Return how far an offset goes east and north, as those directions lie at `ground`."""
    x, y, z = offset
    east = x * ground["east_x"] + y * ground["east_y"]  # East has no z anywhere.
    return east, x * ground["north_x"] + y * ground["north_y"] + z * ground["north_z"]


def on_plan(ground: Arrays, east_m: Array, north_m: Array) -> dict[str, Array]:
    """Do what `shifted` does, for arrays."""
    return {
        axis: ground[axis] + east_m * ground[f"east_{axis}"] + north_m * ground[f"north_{axis}"]
        for axis in "xyz"
    }


def step(start: Ground, bearing: pl.Expr, distance_m: pl.Expr) -> Vector:
    """Return the place that lies `distance_m` from `start` on a bearing (degrees)."""
    angle = bearing.radians()
    return shifted(start, distance_m * angle.sin(), distance_m * angle.cos())


def shifted(start: Ground, east_m: pl.Expr, north_m: pl.Expr) -> Vector:
    """Return the place that lies these distances east and north of `start`."""
    return Vector(*(at + east_m * e + north_m * n for at, e, n in zip(*start, strict=True)))


def latitude_longitude(place: Vector) -> tuple[pl.Expr, pl.Expr]:
    """Return the latitude and longitude (degrees) of a place on the ellipsoid."""
    from_axis = (place.x**2 + place.y**2).sqrt() * (1 - ECCENTRICITY_SQUARED)
    return pl.arctan2(place.z, from_axis).degrees(), pl.arctan2(place.y, place.x).degrees()


def positions(rows: AnyRows, place: Vector, on_earth: bool) -> AnyRows:
    """Return the `POSITION` of each row's place. The other pair of coordinates is null."""
    figures = (*latitude_longitude(place), place.x, place.y)
    return rows.select(
        pl.when(on_earth == (index < 2)).then(figure).alias(name)
        for index, (name, figure) in enumerate(zip(POSITION, figures, strict=True))
    )

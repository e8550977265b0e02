"""Convert positions from other coordinate systems to WGS 84."""

import math
import warnings

import polars as pl

from mainlobe.frames.reading import Coordinates
from mainlobe.inventory.vocabulary.crs import OFFSET_SYSTEMS, WGS84, is_of_pyproj, pyproj_system
from mainlobe.support.batches import in_halves, side_by_side

EAST, NORTH = pl.col("east"), pl.col("north")
# People use a system a little outside its official area, but not this far outside.
AREA_MARGIN_DEG = 5
# From this many places on, two threads share their conversion.
MANY_PLACES = 500_000
KRASOVSKY_RADIUS_M, KRASOVSKY_ECCENTRICITY_SQUARED = 6378245.0, 0.00669342162296594323
WORLD = (-180, -90, 180, 90)
CHINA = (72.004, 0.8293, 137.8347, 55.8271)  # West, south, east and north.


def to_wgs84(places: Coordinates, name: str, in_metres: bool) -> Coordinates:
    """Convert positions to degrees in WGS 84. One far outside its system's area becomes null."""
    if name == WGS84:
        return places
    if name not in OFFSET_SYSTEMS:
        return _by_pyproj(places, name, in_metres)
    if name == "bd09":
        places = _undo(places, _bd09_from_gcj02())
    west, south, east, north = CHINA
    inside = EAST.is_between(west, east) & NORTH.is_between(south, north)
    true = _undo(places, _gcj02_from_wgs84())
    return places.select(
        pl.when(inside).then(true[c]).otherwise(c).alias(c) for c in places.columns
    )


def lacks_datum_shift(name: str, places: Coordinates) -> bool:
    """Return whether the system has an older datum with no published shift at some of the places.

    Beijing 1954 has shifts for a few oil fields only, and Xian 1980 has none.
    """
    if not is_of_pyproj(name) or pyproj_system(name).ellipsoid.semi_major_metre == 6378137:
        return False
    from pyproj.transformer import TransformerGroup

    with warnings.catch_warnings():  # It warns of each better shift whose grid is not installed.
        warnings.simplefilter("ignore")
        shifts = TransformerGroup(name, "EPSG:4326", allow_ballpark=False).transformers
    areas = [shift.area_of_use.bounds for shift in shifts if shift.area_of_use]
    covered = (
        ((EAST - west) % 360 <= ((east - west) % 360 or 360)) & NORTH.is_between(south, north)
        for west, south, east, north in areas
    )
    return not places.drop_nulls().filter(~pl.any_horizontal(False, *covered)).is_empty()


def _by_pyproj(places: pl.DataFrame, name: str, in_metres: bool) -> pl.DataFrame:
    import pyproj

    system = pyproj_system(name)
    if in_metres and system.is_projected:
        places = places / system.axis_info[0].unit_conversion_factor
    transformer = pyproj.Transformer.from_crs(system, "EPSG:4326", always_xy=True)

    def transformed(some: pl.DataFrame) -> pl.DataFrame:
        lon, lat = transformer.transform(some["east"].to_numpy(), some["north"].to_numpy())
        return pl.DataFrame({"east": lon, "north": lat}, schema=places.schema)

    halves = in_halves(places.fill_null(math.nan), MANY_PLACES)
    converted = pl.concat(side_by_side(transformed, halves))
    west, south, east, north = system.area_of_use.bounds if system.area_of_use else WORLD
    inside = NORTH.is_between(south - AREA_MARGIN_DEG, north + AREA_MARGIN_DEG) & EAST.is_finite()
    width = (east - west) % 360 or 360
    inside &= (EAST - west + AREA_MARGIN_DEG) % 360 <= width + 2 * AREA_MARGIN_DEG
    return converted.select(pl.when(inside).then(pl.all()))


def _undo(places: pl.DataFrame, forward: tuple[pl.Expr, pl.Expr]) -> pl.DataFrame:
    """Invert an offset that changes slowly with position. Three rounds leave less than 1 mm."""
    guess = places
    for _ in range(3):
        guess = guess.select(
            east=EAST + places["east"] - forward[0], north=NORTH + places["north"] - forward[1]
        )
    return guess


def _waves(angle: pl.Expr, *terms: tuple[float, float]) -> pl.Expr:
    sines = (metres * (angle * math.pi * rate).sin() for metres, rate in terms)
    return pl.sum_horizontal(sines) * 2 / 3


def _gcj02_from_wgs84() -> tuple[pl.Expr, pl.Expr]:
    """Apply the offset of Chinese maps. It is not published, so this is the fit in common use."""
    x, y = EAST - 105, NORTH - 35
    ripple = _waves(x, (20, 6), (20, 2))
    east_m = 300 + x + 2 * y + 0.1 * (x * x + x * y + x.abs().sqrt()) + ripple
    east_m += _waves(x, (20, 1), (40, 1 / 3), (150, 1 / 12), (300, 1 / 30))
    north_m = -100 + 2 * x + 3 * y + 0.2 * y * y + 0.1 * x * y + 0.2 * x.abs().sqrt() + ripple
    north_m += _waves(y, (20, 1), (40, 1 / 3), (160, 1 / 12), (320, 1 / 30))
    flat = 1 - KRASOVSKY_ECCENTRICITY_SQUARED * NORTH.radians().sin() ** 2
    parallel_m = KRASOVSKY_RADIUS_M / flat.sqrt() * NORTH.radians().cos()
    meridian_m = KRASOVSKY_RADIUS_M * (1 - KRASOVSKY_ECCENTRICITY_SQUARED) / flat**1.5
    return EAST + (east_m / parallel_m).degrees(), NORTH + (north_m / meridian_m).degrees()


def _bd09_from_gcj02() -> tuple[pl.Expr, pl.Expr]:
    radius = (EAST**2 + NORTH**2).sqrt() + 2e-5 * (NORTH * 3000).radians().sin()
    angle = pl.arctan2(NORTH, EAST) + 3e-6 * (EAST * 3000).radians().cos()
    return radius * angle.cos() + 0.0065, radius * angle.sin() + 0.006

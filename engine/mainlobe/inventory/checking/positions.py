"""Find positions that lie far from the rest of the inventory."""

import numpy as np
import polars as pl

from mainlobe.frames.declaration import Extended
from mainlobe.frames.reading import AntennasToLink, PointsToLink
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.physics.geometry import Vector, on_earth
from mainlobe.physics.grid import neighbours

# A row is an outlier if it is farther from the middle than this distance, and also farther than
# this many times the distance that holds three rows in four.
OUTLIER_M, OUTLIER_SPREADS = 200_000, 10
POLAR_DEG = 84
# A row has lost its sign if its mirror image is this near to a station.
MIRRORED_POINT_M, MIRRORED_STATION_M = 3_000, 50_000
LATITUDE, LONGITUDE = pl.col("latitude"), pl.col("longitude")


def without_misplaced_positions(
    stations: AntennasToLink, points: PointsToLink, log: Log
) -> tuple[Extended[AntennasToLink], Extended[PointsToLink]]:
    """Warn of outlying positions, and drop those that look swapped or have lost a sign.

    Such a row would otherwise pass, because nothing is in range of it.
    """
    if stations["latitude"].null_count() == stations.height:
        return stations, points
    middle, radius_m = _cluster(stations)
    cleaned = []
    for rows in (stations, points):
        far = _beyond(rows, middle, radius_m)
        slips = ((LONGITUDE, LATITUDE), (-LATITUDE, LONGITUDE), (LATITUDE, -LONGITUDE))
        swapped, *signs = (_distance(*slip, middle) <= radius_m for slip in slips)
        swapped &= LONGITUDE.abs() <= 90
        # Either side of Greenwich or of the equator, the mirror image of a sound row can be near.
        within_m = MIRRORED_STATION_M if rows is stations else MIRRORED_POINT_M
        far = far.with_columns(
            _is_beside(far.filter(sign), slip, stations, within_m).alias(f"lost {n}")
            for n, (sign, slip) in enumerate(zip(signs, slips[1:], strict=True))
        )
        signs = [pl.col("lost 0"), pl.col("lost 1")]
        log.flag(far.filter(swapped), "latitude", "error", "swapped-coordinates")
        for at, sign in zip(("latitude", "longitude"), signs, strict=True):
            log.flag(far.filter(sign & ~swapped), at, "error", "lost-sign")
        slipped = far.filter(pl.any_horizontal(swapped, *signs))
        if slipped.height:
            key = pl.struct(ROW_KEY)
            kept = ~key.is_in(slipped.select(key).to_series().implode())
            rows = rows.with_columns(pl.when(kept).then(pl.col("latitude", "longitude")))
        if far.height > slipped.height:
            _flag_outliers(_beyond(rows, middle, radius_m), rows, log)
        log.flag(rows.filter(LATITUDE.abs() > POLAR_DEG), "latitude", "warning", "polar")
        cleaned.append(rows)
    return cleaned[0], cleaned[1]


def _beyond(rows: pl.DataFrame, middle: Vector, radius_m: float) -> pl.DataFrame:
    """Return the rows outside a circle. A lazy query works out each sine and cosine only once."""
    distances = rows.lazy().select(_distance(LATITUDE, LONGITUDE, middle)).collect()
    return rows.filter(distances.to_series() > radius_m)


def _is_beside(
    suspects: pl.DataFrame, slip: tuple[pl.Expr, pl.Expr], stations: pl.DataFrame, within_m: float
) -> pl.Expr:
    """Return whether a row is a suspect that this change of its position puts beside a station."""
    if suspects.is_empty():
        return pl.lit(False)
    world = pl.lit(0, pl.UInt32)
    moved = suspects.select(**on_earth(*slip).place.columns(), space=world)
    masts = stations.select(LATITUDE, LONGITUDE).drop_nulls().unique()
    masts = masts.select(**on_earth(LATITUDE, LONGITUDE).place.columns(), space=world)
    near = [np.unique(row) for _, row in neighbours(masts, moved, within_m)]
    beside = suspects[np.concatenate(near)]
    return pl.struct(ROW_KEY).is_in(beside.select(pl.struct(ROW_KEY)).to_series().implode())


def _flag_outliers(far: pl.DataFrame, rows: pl.DataFrame, log: Log) -> None:
    """Log the rows that are far from the stations and also from the rest of their own table."""
    for (index,), part in far.partition_by("table", as_dict=True).items():
        centre, radius_m = _cluster(rows.filter(table=index))
        apart = _distance(LATITUDE, LONGITUDE, centre)
        km = (apart / 1000).round().cast(pl.Int64)
        log.flag(part.filter(apart > radius_m), "latitude", "warning", "outlier", km=km)


def _cluster(rows: pl.DataFrame) -> tuple[Vector, float]:
    """Return a place in the middle of the rows, and the distance beyond which one is an outlier."""
    places = rows.select(LATITUDE, LONGITUDE).drop_nulls().unique().sort(LATITUDE, LONGITUDE)
    places = places.gather_every(places.height // 10_000 + 1)
    middle = places.row((places.height - 1) // 2)
    centre = on_earth(pl.lit(middle[0]), pl.lit(middle[1])).place
    spread = places.select(_distance(LATITUDE, LONGITUDE, centre).quantile(0.75, "lower")).item()
    return centre, max(OUTLIER_M, OUTLIER_SPREADS * spread)


def _distance(latitude: pl.Expr, longitude: pl.Expr, to: Vector) -> pl.Expr:
    return on_earth(latitude, longitude).place.minus(to).length()

"""A made-up city, the same for the same seed: stations of 9 antenna rows, and points among them."""

import math
import sys
from pathlib import Path

import numpy as np
import polars as pl
import xlsxturbo

STATIONS_PER_KM2 = 12
CENTRE = (30.0, 114.0)
METRES_PER_DEGREE = 111_000
# A station has one carrier from each layer on each of three sectors:
# MHz, W, dBi, vertical beamwidth, and metres below the top of the mast.
LAYERS = (
    ((773, 40, 14.5, 14, 0), (942, 40, 15.5, 12, 0), (955, 20, 15.5, 12, 0)),
    ((1815, 40, 17.5, 7, 0), (1870, 60, 17.5, 7, 0), (2120, 40, 18, 6.5, 0)),
    ((2595, 160, 20, 7, 2), (3450, 200, 21, 6, 2), (3550, 200, 21, 6, 2)),
)
OPERATORS = ("Red", "Blue", "White")


def make_city(stations=10_000, points=100_000, seed=1):
    """Return frames of antenna rows and of points. A quarter of the stations share a mast."""
    random = np.random.default_rng(seed)
    side_m = math.sqrt(stations / STATIONS_PER_KM2) * 1000

    def scatter(count):
        east, north = random.uniform(-side_m / 2, side_m / 2, (2, count))
        latitude = CENTRE[0] + north / METRES_PER_DEGREE
        longitude = CENTRE[1] + east / (METRES_PER_DEGREE * np.cos(np.radians(latitude)))
        return latitude.round(6), longitude.round(6)

    sites = max(stations * 3 // 4, 1)
    site = np.concatenate([np.arange(sites), random.integers(0, sites, stations - sites)])
    latitude, longitude = scatter(sites)
    operator = random.integers(0, len(OPERATORS), stations)
    station = np.repeat(np.arange(stations), 9)
    sector, layer = np.tile(np.arange(9) // 3, stations), np.tile(np.arange(9) % 3, stations)
    carrier = np.array(LAYERS, dtype=float)[layer, operator[station]]
    antennas = pl.DataFrame(
        {
            "station_id": station,
            "operator": pl.Series(OPERATORS).gather(operator[station]),
            "frequency_mhz": carrier[:, 0],
            "power_w": carrier[:, 1],
            "gain_dbi": carrier[:, 2],
            "latitude": latitude[site][station],
            "longitude": longitude[site][station],
            "height_m": random.integers(20, 50, stations)[station] - carrier[:, 4],
            "azimuth_deg": (random.integers(0, 24, stations)[station] * 5 + 120 * sector) % 360,
            "downtilt_deg": random.integers(2, 11, len(station)),
            "h_beamwidth_deg": np.full(len(station), 65),
            "v_beamwidth_deg": carrier[:, 3],
            "loss_db": np.where(layer == 2, 0, 1.0),
        }
    ).with_columns(station_id=pl.format("S{}", "station_id"))
    latitude, longitude = scatter(points)
    floor = np.minimum(random.geometric(0.35, points) - 1, 25)
    places = pl.DataFrame(
        {
            "point_id": np.arange(points),
            "category": pl.Series(["home", "school", "hospital"]).gather(
                random.choice(3, points, p=[0.97, 0.02, 0.01])
            ),
            "latitude": latitude,
            "longitude": longitude,
            "height_m": 1.7 + 3 * floor,
        }
    ).with_columns(point_id=pl.format("P{}", "point_id"))
    return antennas, places


def write_city(path: Path, **size):
    antennas, points = make_city(**size)
    xlsxturbo.dfs_to_xlsx([(antennas, "Stations"), (points, "Points")], path)


def write_tables(folder: Path, tables, kind="parquet"):
    paths = [folder / f"{name}.{kind}" for name in ("stations", "points")]
    for table, path in zip(tables, paths, strict=True):
        getattr(table, f"write_{kind}")(path)
    return paths


if __name__ == "__main__":
    folder, stations, points, kind = sys.argv[1:]
    write_tables(Path(folder), make_city(int(stations), int(points)), kind)

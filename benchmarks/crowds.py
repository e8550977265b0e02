"""How time and memory grow where many antennas meet: `python benchmarks/crowds.py`.

Both towns are made up and seeded. Each is checked with ten times as many antennas, twice over.
"""

import tempfile
from pathlib import Path

import numpy as np
import polars as pl
import shapely

from timing import check


def blocks(across, plot_m, side_m, tops):
    """Return a square of equal, square buildings, with their middles."""
    x, y = (axis.ravel() * plot_m for axis in np.indices((across, across)))
    shapes = shapely.box(x - side_m / 2, y - side_m / 2, x + side_m / 2, y + side_m / 2)
    columns = {"footprint": shapely.to_wkt(shapes).tolist(), "top_height_m": tops.round(1)}
    return pl.DataFrame(columns).with_row_index("point_id"), np.stack([x, y], axis=1)


def sectors(random, station, places, heights, azimuths, power_w):
    columns = {
        "station_id": station,
        "x_m": places[:, 0].round(2),
        "y_m": places[:, 1].round(2),
        "height_m": heights.round(1),
        "azimuth_deg": azimuths,
        "downtilt_deg": random.integers(2, 10, len(station)),
        "frequency_mhz": random.choice([800, 1800, 2600, 3500], station.max() + 1)[station],
    }
    return pl.DataFrame(columns).with_columns(
        power_w=power_w, gain_dbi=17, h_beamwidth_deg=65, v_beamwidth_deg=8
    )


def on_one_roof(count):
    """So many antennas, each at its own position on the middle roof of 25."""
    random = np.random.default_rng(1)
    tops = random.uniform(10, 45, 25)
    buildings, middles = blocks(5, 60, 40, tops)
    places = middles[12] + random.uniform(-18, 18, (count, 2))
    heights, azimuths = tops[12] + random.uniform(3, 8, count), random.integers(0, 360, count)
    return sectors(random, np.arange(count) // 10, places, heights, azimuths, 40), buildings


def in_one_square_kilometre(count):
    """So many stations of three sectors, on the roofs of 400 buildings."""
    random = np.random.default_rng(1)
    tops = random.uniform(10, 35, 400)
    buildings, middles = blocks(20, 50, 30, tops)
    host, station = random.integers(0, 400, count), np.arange(3 * count) // 3
    places = (middles[host] + random.uniform(-12, 12, (count, 2)))[station]
    azimuths = random.integers(0, 120, count)[station] + np.arange(3 * count) % 3 * 120
    return sectors(random, station, places, tops[host][station] + 5, azimuths, 20), buildings


def main(folder):
    files = folder / "stations.csv", folder / "buildings.csv"
    for town in (on_one_roof, in_one_square_kilometre):
        before = None
        for count in (20, 200, 2000):
            for table, path in zip(town(count), files, strict=True):
                table.write_csv(path)
            taken, peak = check(*files, "--format", "parquet", "--out", folder / "out")
            growth = f", {taken / before:.1f} times the last" if before else ""
            print(
                f"{town.__name__} {count}: {taken:.1f} s, peak {peak:.2f} GiB{growth}", flush=True
            )
            before = taken


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))

"""Made-up buildings and terrain, and the files in which maps hold them."""

import json
import math
import random
import warnings

import numpy as np
import pyogrio
import rasterio
import shapely
from rasterio.transform import Affine

from helpers import ROOT, antenna, frame, sector
from mainlobe.inventory.vocabulary.fields import data

TOWN = ROOT / "inputs" / "made-up-town"
# A sector at 114 E, 30 N, and an outline whose nearest wall is 0.0003 degrees north of it.
ON_EARTH = sector(x_m=..., y_m=..., latitude=30, longitude=114)
NORTH_M = 33.256


def wkt(corners):
    return "POLYGON ((" + ", ".join(f"{x} {y}" for x, y in [*corners, corners[0]]) + "))"


def box(west, south, east, north):
    return wkt([(west, south), (east, south), (east, north), (west, north)])


NEARBY = box(113.9999, 30.0003, 114.0001, 30.0004)


def block(west, south, east, north, top=None, name="P", **more):
    return {
        "point_id": name,
        "footprint": box(west, south, east, north),
        "top_height_m": top,
    } | more


def random_town(seed, side_m=150, count=12, masts=2):
    """Return stations, some on roofs, and separate turned boxes with their `corners`."""
    draw, buildings, stations = random.Random(seed), [], []
    across = math.ceil(math.sqrt(2 * count))
    plot = side_m / across
    for number in draw.sample(range(across**2), count):
        x, y = (number % across + 0.5) * plot, (number // across + 0.5) * plot
        turn, radius, spread = (
            draw.uniform(0, 7),
            draw.uniform(0.2, 0.49) * plot,
            draw.uniform(0.3, 1.2),
        )
        angles = [turn - spread, turn + spread, turn + math.pi - spread, turn + math.pi + spread]
        corners = [(x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles]
        buildings.append(
            {"point_id": f"B{number}", "footprint": wkt(corners), "corners": corners}
            | {"top_height_m": round(draw.uniform(5, 40), 1), "middle": (x, y)}
        )
    for number in range(masts):
        host = buildings[number]
        place = [middle + draw.uniform(0.1, 0.5) for middle in host["middle"]]
        height = host["top_height_m"] + draw.uniform(3, 8)
        if number % 2:  # This one stands in a street.
            place = [plot * draw.randint(1, across - 1) for _ in "xy"]
            height = draw.uniform(10, 35)
        stations += [
            antenna(
                station_id=f"S{number}", x_m=place[0], y_m=place[1], gain_dbi=17,
                height_m=height + draw.choice([0, 2]), power_w=draw.uniform(20, 200),
                azimuth_deg=draw.uniform(0, 360), downtilt_deg=draw.uniform(0, 9),
                v_beamwidth_deg=draw.uniform(6, 12),
            )
            for _ in range(draw.randint(1, 3))
        ]  # fmt: skip
    return stations, buildings


def filed(buildings):
    """Return buildings without what only a test knows of them."""
    return [{k: v for k, v in row.items() if k not in ("corners", "middle")} for row in buildings]


def use_bounds(monkeypatch):
    """Treat any layer as a large one."""
    monkeypatch.setitem(data("layers"), "large_layer", 0)


def save_layer(path, rows, crs="EPSG:4326", **options):
    """Save rows with a `footprint` in WKT through GDAL, in the format of the name's ending."""
    table = frame(rows)
    shapes = shapely.to_wkb(shapely.from_wkt(table["footprint"].to_numpy()))
    own = table.drop("footprint")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # It warns of a layer with no system.
        pyogrio.raw.write(
            path, shapes, [c.to_numpy() for c in own], own.columns, crs=crs,
            geometry_type="Unknown", **options,
        )  # fmt: skip
    return path


def save_geojson(path, rows, **members):
    features = [
        {
            "type": "Feature",
            "properties": {key: value for key, value in row.items() if key != "footprint"},
            "geometry": shapely.from_wkt(row["footprint"]).__geo_interface__,
        }
        for row in rows
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features} | members))
    return path


def save_terrain(path, cells, west=0, north=0, cell_m=10, crs=None, **options):
    """Save rows of elevations, from the north-west corner on."""
    cells = np.array(cells, "float32")
    place = Affine(cell_m, 0, west, 0, -cell_m, north)
    with rasterio.open(
        path, "w", "GTiff", *cells.shape[::-1], 1, crs, place, "float32", **options
    ) as file:
        file.write(cells, 1)
    return path

"""Write `made-up-town/`: a made-up register, layer of buildings and terrain model.

Run `python inputs/make_town.py`.
"""

import csv
import json
import math
import random
from pathlib import Path

import numpy as np
import rasterio
from rasterio.transform import Affine

FOLDER = Path(__file__).parent / "made-up-town"
LONGITUDE, LATITUDE = 114.0, 30.0
METRES_EAST, METRES_NORTH = 96_486, 110_852  # These are the lengths of a degree there.
# Each has its id, its place, its height, its azimuths and its power (W) for each sector.
STATIONS = [
    ("Market", -210, 62, 27, (0, 110, 240), 160),
    ("Offices", 22, -58, 36, (20, 140, 260), 120),
    ("Mill", -130, -120, 19, (60, 180, 300), 40),
    ("Hill", 250, 70, 20, (90, 200, 290), 200),
]
# Each has its id, its middle, its size and its attributes.
LANDMARKS = [
    ("Market hall", -210, 62, 34, 24, {"height": 21}),
    ("Tower", -158, 42, 22, 22, {"height": 45, "floors": 15}),
    ("Flats behind the tower", -128, 31, 12, 14, {"height": 27, "floors": 9}),
    ("Offices", 22, -58, 44, 26, {"height": 30, "floors": 8}),
    ("School", 42, -8, 40, 16, {"height": 29, "floors": 7, "roof_access": "yes"}),
    ("Mill", -130, -120, 26, 18, {"height": 22}),
    ("New block", 58, -104, 24, 16, {"height": -1}),
    ("Clinic", 304, 74, 24, 30, {"height": 15, "floors": 4}),
]


def degrees(east, north):
    return [round(LONGITUDE + east / METRES_EAST, 7), round(LATITUDE + north / METRES_NORTH, 7)]


def ground_m(east, north):
    """Return the elevation of a plain with one hill."""
    return 20 + 16 * math.exp(-((east - 330) ** 2 + (north - 90) ** 2) / (2 * 55**2))


def houses():
    """Yield two rows of houses in each block of a grid of streets."""
    draw = random.Random(7)
    for east in range(-320, 340, 22):
        for north in range(-170, 180, 24):
            is_street = east // 22 % 5 == 0 or north // 24 % 3 == 0
            is_taken = any(
                abs(east - x) < wide / 2 + 14 and abs(north - y) < deep / 2 + 12
                for _, x, y, wide, deep, _ in LANDMARKS
            )
            if not (is_street or is_taken or math.hypot(east - 250, north - 70) < 25):
                floors = draw.choice([2, 2, 3, 3, 4, 5, 6])
                yield east, north, draw.randint(14, 19), draw.randint(11, 16), {"floors": floors}


def feature(name, east, north, wide, deep, attributes):
    corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
    ring = [degrees(east + x * wide / 2, north + y * deep / 2) for x, y in corners]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return {"type": "Feature", "properties": {"id": name} | attributes, "geometry": geometry}


def write_buildings(path):
    features = [feature(*landmark) for landmark in LANDMARKS]
    features += [feature(f"House {n}", *house) for n, house in enumerate(houses(), 1)]
    lines = ",\n".join(map(json.dumps, features))
    start = '{"type": "FeatureCollection", "name": "A made-up town", "features": [\n'
    path.write_text(f"{start}{lines}\n]}}\n", encoding="utf-8")


def write_stations(path):
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        header = "station_id,operator,longitude,latitude,height_m,azimuth_deg,power_w"
        header += ",frequency_mhz,gain_dbi,downtilt_deg,h_beamwidth_deg,v_beamwidth_deg"
        writer.writerow(header.split(","))
        for name, east, north, height, azimuths, power in STATIONS:
            for azimuth in azimuths:
                own = [name, "Made-up Mobile", *degrees(east, north), height, azimuth, power]
                writer.writerow([*own, 2600, 17, 4, 65, 7])


def write_terrain(path, cell_m=10):
    easts, norths = range(-400, 450, cell_m), range(250, -250, -cell_m)
    cells = [[ground_m(x + cell_m / 2, y - cell_m / 2) for x in easts] for y in norths]
    west, north = degrees(easts[0], norths[0])
    place = Affine(cell_m / METRES_EAST, 0, west, 0, -cell_m / METRES_NORTH, north)
    with rasterio.open(
        path, "w", "GTiff", len(easts), len(norths), 1, "EPSG:4326", place, "float32", -9999,
        compress="deflate",
    ) as file:  # fmt: skip
        file.write(np.round(cells, 1).astype("float32"), 1)
        file.update_tags(TIFFTAG_IMAGEDESCRIPTION="Made-up terrain")


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    write_stations(FOLDER / "stations.csv")
    write_buildings(FOLDER / "buildings.geojson")
    write_terrain(FOLDER / "terrain.tif")

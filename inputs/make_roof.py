"""Write the made-up shared roof: `python inputs/make_roof.py`. Nothing in it is real."""

import math
from pathlib import Path

import polars as pl

FOLDER = Path(__file__).with_name("made-up-roof")
# The site lies in the open sea, so that nobody takes it for a real one.
LATITUDE, LONGITUDE, METRES_PER_DEGREE = 45.0, -30.0, 111_132
# Each has its name, its use, its height, and its corners in metres east and north.
BUILDINGS = [
    ("Harbour House", "office", 21, [(-18, -10), (18, -10), (18, 3), (4, 3), (4, 11), (-18, 11)]),
    ("Quay Flats", "home", 30, [(42, 6), (58, 6), (58, 30), (42, 30)]),
    ("Net Loft", "office", 9, [(-16, -32), (10, -32), (10, -20), (-16, -20)]),
]
# Each sector has its operator, its place, its height and its azimuth.
SECTORS = [
    ("Blue", 10, -3, 23.3, 70),
    ("Blue", 9, -6, 23.3, 190),
    ("Blue", -10, 4, 23.3, 310),
    ("Red", -5, -1, 24.4, 20),
    ("Red", -5, -1, 24.4, 140),
    ("Red", -5, -1, 24.4, 260),
]
# Each carrier has its frequency, its power, its gain and its vertical beamwidth.
CARRIERS = {
    "Blue": [(800, 120, 15.5, 10), (1830, 160, 17.5, 6)],
    "Red": [(940, 40, 16, 9), (2140, 60, 18, 5.5)],
}
PLANNED_ARRAY = {
    "status": "planned", "frequency_mhz": 3600, "power_w": 200, "gain_dbi": 24, "downtilt_deg": 3,
    "h_beamwidth_deg": 14, "v_beamwidth_deg": 7, "antenna_length_m": 0.8, "h_steering_deg": 55,
    "v_steering_deg": 10, "duty_cycle": 0.75, "power_reduction": 0.32,
}  # fmt: skip


def position(east, north):
    narrowing = math.cos(math.radians(LATITUDE))
    return (
        round(LONGITUDE + east / METRES_PER_DEGREE / narrowing, 7),
        round(LATITUDE + north / METRES_PER_DEGREE, 7),
    )


def antenna(operator, east, north, height, azimuth):
    longitude, latitude = position(east, north)
    return {
        "station_id": f"{operator[0]}-17", "operator": operator, "site_id": "HARBOUR",
        "name": "Made-up shared roof", "status": "existing", "latitude": latitude,
        "longitude": longitude, "height_m": height, "azimuth_deg": azimuth, "downtilt_deg": 4,
        "h_beamwidth_deg": 65, "antenna_length_m": 2.0,
    }  # fmt: skip


def main():
    FOLDER.mkdir(exist_ok=True)
    names = ("frequency_mhz", "power_w", "gain_dbi", "v_beamwidth_deg")
    rows = [
        antenna(*sector) | dict(zip(names, carrier, strict=True))
        for sector in SECTORS
        for carrier in CARRIERS[sector[0]]
    ]
    rows.append(antenna("Blue", 15, 0, 24.2, 70) | PLANNED_ARRAY)
    pl.DataFrame(rows, infer_schema_length=None).write_csv(FOLDER / "stations.csv")
    buildings = [
        {
            "point_id": name,
            "category": use,
            "top_height_m": top,
            "footprint": "POLYGON (({}))".format(
                ", ".join("{} {}".format(*position(*at)) for at in [*corners, corners[0]])
            ),
        }
        for name, use, top, corners in BUILDINGS
    ]
    pl.DataFrame(buildings).write_csv(FOLDER / "buildings.csv")


if __name__ == "__main__":
    main()

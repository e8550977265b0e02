"""The bound that clears most buildings of a large layer, and the headroom that buildings allow."""

import math
import random

import polars as pl
import pytest
from polars.testing import assert_frame_equal

import mainlobe
import reference
from disorder import disorder
from helpers import check, frame, save_pattern, sector
from mainlobe.assess.buildings import bounds
from mainlobe.assess.scale import partitions
from towns import block, filed, random_town, save_terrain, use_bounds

FIGURES = ["worst_ratio", "main_lobe_ratio", "power_density_w_m2", "roof_ratio"]
METHODS = ["", "near_field_model: cylindrical, roof_loss_db: 6", "roofs: all"]


def untidy_town(seed, folder):
    """Make up a town with every kind of antenna and building for which the bound has a case."""
    draw, (stations, buildings) = random.Random(seed), random_town(seed, side_m=300, count=25)
    stations += reference.random_inventory(seed, side_m=300, stations=4)[0]
    for row in stations:
        row["power_w"] /= 4
        row["antenna_length_m"] = draw.choice([None, 2.5])
        row["pattern_file"] = draw.choice([None, None, save_pattern(folder / "a.msi", tilt=4).name])
        row["h_steering_deg"] = draw.choice([None, None, 30])
        row["ground_elevation_m"] = 10
    stations.append(sector(station_id="broken", x_m=-240, power_w="?"))
    for row in buildings:
        row["ground_elevation_m"] = draw.uniform(5, 15)
        row |= draw.choice([{}, {}, {"top_height_m": None}, {"roof_access": "yes"}])
        row["part_of"] = draw.choice([None] * 5 + ["complex"])
    return stations, filed(buildings)


@pytest.mark.parametrize("seed", range(3))
def test_the_bound_is_never_too_low_and_changes_no_verdict(seed, tmp_path, monkeypatch, rules):
    town, own = untidy_town(seed, tmp_path), rules(f"method: {{{METHODS[seed % 3]}}}")
    searched = check(*town, own, patterns=tmp_path)
    use_bounds(monkeypatch)
    quick = check(*town, own, patterns=tmp_path)
    assert quick.points["bounded"].any() and not searched.points["bounded"].any()
    for name in ("points", "stations"):
        assert getattr(quick, name)["verdict"].equals(getattr(searched, name)["verdict"])
    assert (quick.stations["headroom_db"] <= searched.stations["headroom_db"] + 0.06).all()
    # With no threshold every building is bounded, however near it is to an antenna.
    monkeypatch.setattr(bounds, "CLEARED_BELOW", float("inf"))
    everywhere = check(*town, own, patterns=tmp_path).points
    for name in FIGURES:
        assert (everywhere[name] >= searched.points[name] * (1 - 1e-9)).all(), name


def test_a_bounded_building_is_placed_where_it_is_nearest_to_its_source(monkeypatch, cli):
    use_bounds(monkeypatch)
    result = check(sector(), block(-5, 200, 5, 210, 12))
    found = result.points.select(
        "bounded", "worst_x_m", "worst_y_m", "worst_height_m", "worst_floor"
    )
    assert found.row(0) == pytest.approx((True, 0, 200, 12, 4))
    result.write("outputs", "csv")
    assert "cleared by an upper bound" in cli("explain", "P").stdout


@pytest.mark.parametrize("seed", range(3))
def test_headroom_against_buildings_is_never_too_high(seed):
    """The measure is a dense scan of single points, which need no search."""
    stations, buildings = random_town(seed, side_m=[120, 300, 900][seed % 3], count=6, masts=4)
    stations = [row | {"power_w": row["power_w"] / 8} for row in stations]
    places = []
    for own in buildings:
        (ax, ay), (bx, by), _, (dx, dy) = own["corners"]
        top = own["top_height_m"]
        places += [
            (
                ax + (bx - ax) * i / 30 + (dx - ax) * j / 30,
                ay + (by - ay) * i / 30 + (dy - ay) * j / 30,
                z,
            )
            for i in range(31)
            for j in range(31)
            for z in (
                [top] if i % 30 and j % 30 else [1.7 + (top - 1.7) * k / 40 for k in range(41)]
            )
        ]
    for row in (row for row in stations if row["station_id"] in ("S0", "S2")):
        # Under a mast on a roof, exposure changes within centimetres.
        aim, top = (
            math.radians(row["azimuth_deg"]),
            buildings[int(row["station_id"][1])]["top_height_m"],
        )
        places += [
            (
                row["x_m"] + far * math.sin(aim + n / 10),
                row["y_m"] + far * math.cos(aim + n / 10),
                top,
            )
            for n in range(63)
            for far in (0.002, 0.02, 0.5)
        ]
    grid = pl.DataFrame(places, schema=["x_m", "y_m", "height_m"], orient="row")
    scan = mainlobe.check(frame(stations), points=grid.with_row_index("point_id")).stations
    found = check(stations, filed(buildings)).stations
    difference = found["headroom_db"] - scan["headroom_db"]
    assert difference.count() == 4 and -0.3 < difference.min() <= difference.max() <= 0


def test_partitions_give_the_same_tables_for_a_town_on_a_hill(tmp_path, monkeypatch):
    use_bounds(monkeypatch)
    stations, buildings = random_town(3, side_m=100, count=10)
    # The far mast reaches the last building, past a wall that is near no other mast or point.
    stations += [sector(station_id="far", y_m=-9000, power_w=2e6, downtilt_deg=0, azimuth_deg=90)]
    buildings += [block(4000, -9100, 4020, -8900, 60, "wall"), block(8000, -9010, 8020, -8990, 40)]
    terrain = save_terrain(tmp_path / "t.tif", [[0, 2], [4, 9]], north=100, cell_m=50)
    whole = check(stations, filed(buildings), terrain=terrain)
    assert whole.points["shielded"][-1]
    monkeypatch.setattr(partitions, "PARTITION_ROWS", 4)
    disorder(monkeypatch, seed=1)
    tiled = check(stations, filed(buildings), terrain=terrain)
    for name in ("stations", "points", "checks", "questions", "inspect", "monitoring"):
        assert_frame_equal(getattr(whole, name), getattr(tiled, name), rel_tol=1e-9, abs_tol=1e-12)

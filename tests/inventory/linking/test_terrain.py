"""Ground elevations from a GeoTIFF."""

import numpy as np
import pyproj
import pytest

from helpers import check, codes, on_axis, only, point, sector
from mainlobe import MainlobeError
from mainlobe.inventory.opening import geotiff
from towns import NORTH_M, ON_EARTH, save_terrain

# The ground rises by half a metre for each metre north, from 100 m at the station.
SLOPE = [[100 + (95 - 10 * row) / 2] * 20 for row in range(20)]


def elevations(result):
    inventory = result._findings.inventory
    return [*inventory.antennas["ground_elevation_m"], *inventory.points["ground_elevation_m"]]


def test_a_low_point_up_a_hill_is_in_the_beam(tmp_path):
    terrain = save_terrain(tmp_path / "t.tif", SLOPE, west=-100, north=100)
    result = check(sector(height_m=22), point(0, 40, 2), terrain=terrain)
    assert elevations(result) == [100, 120]
    assert only(result.points)["sure_ratio"] == pytest.approx(on_axis(40, 18, 40))


def test_the_model_is_read_in_its_own_system_and_block_by_block(tmp_path, monkeypatch):
    monkeypatch.setattr(geotiff, "BLOCK", 4)
    x, y = pyproj.Transformer.from_crs(4326, 4547, always_xy=True).transform(114, 30)
    terrain = save_terrain(tmp_path / "t.tif", SLOPE, x - 100, y + 100, crs="EPSG:4547")
    place = point(..., ..., latitude=30.0003, longitude=114)
    result = check(ON_EARTH, place, terrain=terrain)
    assert elevations(result) == pytest.approx([100, 100 + NORTH_M / 2], abs=0.01)


def test_a_filed_elevation_stays_and_a_place_off_the_model_is_level(tmp_path):
    terrain = save_terrain(tmp_path / "t.tif", SLOPE, west=-100, north=100)
    places = [point(0, 90, ground_elevation_m=110), point(0, 200, point_id="Q")]
    result = check(sector(), places, terrain=terrain)
    assert elevations(result) == [100, 110, None]
    assert sorted(codes(result)) == ["terrain-differs", "terrain-gaps"]


@pytest.mark.parametrize(("blank", "declared"), [(7, 7), (-9999, None), (np.nan, None), (0, None)])
def test_a_gap_in_the_model_is_no_elevation(tmp_path, blank, declared):
    cells = 8 + np.random.default_rng(1).random((20, 20))
    cells[:, 12:] = blank
    terrain = save_terrain(tmp_path / "t.tif", cells, west=-100, north=100, nodata=declared)
    at_station, at_point = elevations(check(sector(), point(70, 0), terrain=terrain))
    assert 8 < at_station < 9 and at_point is None


def test_a_plain_at_sea_level_is_no_gap(tmp_path):
    terrain = save_terrain(tmp_path / "t.tif", [[0] * 15 + [30] * 5] * 20, west=-100, north=100)
    assert elevations(check(sector(), point(70, 0), terrain=terrain)) == [0, 30]


def test_a_map_in_feet_must_say_the_unit_of_its_elevations(tmp_path):
    x, y = pyproj.Transformer.from_crs(4326, 2263, always_xy=True).transform(-74, 40.7)
    terrain = save_terrain(tmp_path / "t.tif", [[100] * 4] * 4, x - 20, y + 20, crs="EPSG:2263")
    station = ON_EARTH | {"latitude": 40.7, "longitude": -74}
    with pytest.raises(MainlobeError, match="--unit terrain=ft"):
        check(station, terrain=terrain)
    result = check(station, terrain=terrain, units={"terrain": "ft"})
    assert elevations(result) == pytest.approx([30.48])


def test_a_model_that_cannot_be_used_is_refused(tmp_path):
    (tmp_path / "text.tif").write_text('<VRTDataset rasterXSize="1" rasterYSize="1"/>')
    (tmp_path / "cut.tif").write_bytes(save_terrain(tmp_path / "t.tif", SLOPE).read_bytes()[:99])
    save_terrain(tmp_path / "far.tif", SLOPE, crs="EPSG:4547")
    for name, words in {
        "text.tif": "not a terrain model",
        "cut.tif": "cut.tif is damaged",
        "t.tif": "--crs",
        "far.tif": "no elevation at any station",
        "absent.tif": "absent.tif",
    }.items():
        with pytest.raises(MainlobeError, match=words):
            check(ON_EARTH, terrain=tmp_path / name)


@pytest.mark.parametrize(("system", "warned"), [(2435, True), (4547, False)])
def test_a_model_on_a_datum_with_no_known_shift_is_warned_of(tmp_path, system, warned):
    x, y = pyproj.Transformer.from_crs(4326, system, always_xy=True).transform(114, 30)
    terrain = save_terrain(tmp_path / "t.tif", SLOPE, x - 100, y + 100, crs=f"EPSG:{system}")
    place = {"point_id": "P", "latitude": 30.0003, "longitude": 114}
    assert codes(check(ON_EARTH, place, terrain=terrain)) == ["no-datum-shift"] * warned

"""A station does not pass because nobody listed a point on the ground that it exposes."""

import json
import math
from pathlib import Path

import polars as pl
import pytest

from helpers import Asked, by_id, check, frame, only, point, sector
from towns import save_terrain

# By hand, 1,265 W of EIRP exceeds 3.9 W/m2 out to 5.1 m, at the height of a head.
LOW = sector(station_id="LOW", frequency_mhz=780, gain_dbi=15, v_beamwidth_deg=14, height_m=2)
HIGH = sector(station_id="HIGH", x_m=9000)
# The lower edge of this beam comes down to 2 m after 16 m, and gives 0.7 of 10 W/m2 there.
STEEP = sector(height_m=10, downtilt_deg=27, power_w=0.7 * 10 * 4 * math.pi * 16**2 / 10**1.8)
POINTS = Path(__file__).with_name("point-sources.yaml")
AWAY = point(0, -400)


@pytest.mark.parametrize("zones", [False, True])
def test_a_low_station_is_measured_and_inspected_with_or_without_zones(zones):
    result = check([HIGH, LOW], point(9000), "icnirp-1998", zones=zones)
    assert by_id(result.stations) == {"HIGH": "PASS", "LOW": "MEASURE"}
    assert by_id(result.stations, "reason_code")["LOW"] == "ground-excess"
    first = result.inspect.row(0, named=True)
    assert first["station_id"] == "LOW" and "on the ground" in first["reasons"]


@pytest.mark.parametrize("changes", [{"indoor": "yes"}, {"height_m": None}])
def test_an_indoor_row_and_an_unknown_height_draw_no_such_verdict(changes):
    found = check([HIGH, LOW | changes], point(9000), "icnirp-1998").stations
    assert found["ground_ratio"].count() == 0 and "ground-excess" not in found["reason_code"]


def test_a_ground_elevation_that_cannot_be_read_does_not_let_a_low_station_pass():
    found = check([HIGH, LOW | {"ground_elevation_m": "hill"}], point(9000), "icnirp-1998").stations
    assert by_id(found, "reason_code")["LOW"] == "ground-excess"


def test_the_height_is_asked_for_and_the_answer_settles_it():
    asked = Asked([HIGH, LOW], point(9000), rules="icnirp-1998")
    assert set(asked.answer("low-antenna", "25").stations["verdict"]) == {"PASS"}
    assert by_id(asked.answer("low-antenna", "2").stations)["LOW"] == "MEASURE"


def test_the_stations_of_one_site_add_up_on_the_ground():
    assert only(check(STEEP, AWAY, POINTS).stations)["verdict"] == "PASS"
    found = check([STEEP, STEEP | {"station_id": "T"}], AWAY, POINTS).stations
    assert set(found["verdict"]) == {"MEASURE"}
    assert found["ground_ratio"].to_numpy() == pytest.approx(1.4, rel=0.03)


def test_side_lobes_and_a_single_projects_share_draw_no_such_verdict():
    under_side_lobes = sector(height_m=5, downtilt_deg=0, power_w=300)
    assert only(check(under_side_lobes, AWAY, POINTS).stations)["verdict"] == "PASS"
    # This gives 0.7 of the total limit of 0.4 W/m2, and so 3.5 times a single project's share.
    weaker = STEEP | {"power_w": STEEP["power_w"] / 25}
    assert only(check(weaker, AWAY, "cn-gb8702").stations)["ground_ratio"] is None


def test_the_headroom_stops_where_the_ground_would_exceed():
    found = only(check(STEEP, AWAY, POINTS).stations)["headroom_db"]
    assert -0.25 < found - 10 * math.log10(1 / 0.7) <= 0


def test_ground_that_rises_into_the_beam_is_judged_where_it_is(tmp_path):
    """The slope starts 5 m north of the mast, and is level with the antenna 5 m farther on."""
    cells = [[min(max(y - 5, 0) * 2, 10)] * 81 for y in range(40, -41, -1)]
    slope = save_terrain(tmp_path / "slope.tif", cells, west=-40.5, north=40.5, cell_m=1)
    row = sector(height_m=10, downtilt_deg=0, power_w=400, v_beamwidth_deg=8)
    assert only(check(row, AWAY, POINTS).stations)["verdict"] == "PASS"
    result = check(row, AWAY, POINTS, terrain=slope, zones=True)
    assert only(result.stations)["reason_code"] == "ground-excess"
    assert result.grounds.filter(pl.col("area_m2") > 0).height


def test_a_reading_that_clears_the_worst_place_clears_the_ground(rules):
    row = STEEP | {"power_w": 2 * STEEP["power_w"]}
    trusting = rules("measurements: {clears_fail: yes}", json.dumps(str(POINTS)))
    reading = frame({"point_id": "P", "e_field_v_m": 1, "date": "2026-05-01"})
    for y_m, verdict in ((14.5, "PASS"), (60, "MEASURE")):
        result = check(row, point(0, y_m, 1.7), trusting, measurements=reading, as_of="2026-06-01")
        assert only(result.stations)["verdict"] == verdict

"""Points that are measured from their station."""

import math

import pytest

from helpers import antenna, by_id, check, density, measured, only

ON_AXIS_AT_100_M = 3200 / (4 * math.pi * 100**2)


def test_a_measured_point_counts_the_rest_of_its_site_without_any_position():
    unplaced = {"x_m": ..., "y_m": ...}
    stations = [
        antenna(site_id="roof", **unplaced),
        antenna(station_id="T", site_id="roof", **unplaced),
        antenna(station_id="U", site_id="elsewhere", **unplaced),
    ]
    assert density(stations, measured(100, height_m=30)) == pytest.approx(2 * ON_AXIS_AT_100_M)


def test_a_measured_point_counts_neighbours_at_its_worst_bearing():
    stations = [antenna(power_w=1), antenna(station_id="T", x_m=130, azimuth_deg=270)]
    result = check(stations, measured(100, height_m=30))
    found = only(result.points)
    assert (found["verdict"], found["main_station_id"]) == ("FAIL", "T")
    assert found["bearing_deg"] == pytest.approx(90)
    assert by_id(result.stations) == {"S": "EXEMPT", "T": "FAIL"}


def test_a_measured_point_counts_its_own_station_at_any_distance():
    assert density(antenna(), measured(10_000, height_m=30)) == pytest.approx(
        ON_AXIS_AT_100_M / 1e4
    )


def test_a_vertical_distance_needs_no_antenna_height():
    found = density(antenna(height_m=None, downtilt_deg=37), measured(80, vertical_distance_m=60))
    assert found == pytest.approx(ON_AXIS_AT_100_M)

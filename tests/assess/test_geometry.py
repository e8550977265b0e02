import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyproj import Geod

from helpers import antenna, by_id, check, measured, only, point

ON_AXIS_AT_100_M = 3200 / (4 * math.pi * 100**2)


def density(stations, place, **options):
    return only(check(stations, place, **options).points)["power_density_w_m2"]


def loss_db(row, bearing=0, below_deg=0):
    flat, drop = 100 * math.cos(math.radians(below_deg)), 100 * math.sin(math.radians(below_deg))
    place = measured(flat, bearing_deg=bearing, vertical_distance_m=drop)
    return 10 * math.log10(ON_AXIS_AT_100_M / density(row, place))


def test_azimuth_wraps_round_north():
    assert loss_db(antenna(azimuth_deg=350), bearing=10) == pytest.approx(12 * (20 / 65) ** 2)


def test_downtilt_points_below_the_horizon():
    assert loss_db(antenna(), below_deg=6) == pytest.approx(0, abs=1e-9)
    assert loss_db(antenna(), below_deg=-3) == pytest.approx(3)


def test_a_tilt_range_widens_the_lobe():
    assert loss_db(antenna(downtilt_deg="2-12"), below_deg=14) == pytest.approx(0, abs=1e-9)
    assert loss_db(antenna(downtilt_deg=2), below_deg=8) == pytest.approx(3)


@pytest.mark.parametrize("gap", ["azimuth_deg", "h_beamwidth_deg"])
def test_no_direction_means_no_horizontal_loss(gap):
    assert loss_db(antenna(**{gap: None}), bearing=180) == pytest.approx(0, abs=1e-9)


def test_no_antenna_height_is_level_with_the_point():
    assert density(antenna(height_m=None), point(z=70)) == pytest.approx(ON_AXIS_AT_100_M)


def test_ground_elevations_count_only_when_both_are_given():
    low, uphill = antenna(ground_elevation_m=800), point(z=2, ground_elevation_m=828)
    assert density(low, uphill) == pytest.approx(ON_AXIS_AT_100_M)
    level = only(check(low, point()).points)
    assert level["power_density_w_m2"] == pytest.approx(ON_AXIS_AT_100_M)
    assert level["assumed"] == "ground_elevation_m"


def test_a_point_at_the_antenna_fails():
    found = only(check(antenna(), point(0, 0, 30)).points)
    assert found["verdict"] == "FAIL"
    assert math.isfinite(found["worst_ratio"])


def test_within_a_metre_the_full_gain_applies_behind_the_antenna():
    assert density(antenna(), point(0, -0.5, 30)) == pytest.approx(3200 / (4 * math.pi * 0.25))


def test_on_axis_model_and_reflection(rules):
    plain = rules("method: {model: on-axis, reflection: 2.56}")
    assert density(antenna(), point(0, -100), rules=plain) == pytest.approx(2.56 * ON_AXIS_AT_100_M)


@given(st.floats(-89.99, 89.99), st.floats(-180, 180), st.floats(0, 360), st.floats(5, 240))
def test_distance_and_bearing_match_the_geodesic_anywhere(latitude, longitude, bearing, metres):
    longitude = longitude or 179.9999  # 0, 0 is refused as a placeholder.
    there = Geod(ellps="WGS84").fwd(longitude, latitude, bearing, metres)
    mast = antenna(x_m=..., y_m=..., latitude=latitude, longitude=longitude, azimuth_deg=bearing)
    place = point(..., ..., latitude=there[1], longitude=there[0])
    assert density(mast, place) == pytest.approx(3200 / (4 * math.pi * metres**2), rel=1e-4)


def test_neighbours_are_found_on_every_side_of_the_earth():
    geod, spots = Geod(ellps="WGS84"), [(0, 179.9995), (1, 0), (89.9995, 20), (-60, -90), (5, 90)]
    masts = [
        antenna(
            station_id=n, x_m=..., y_m=..., latitude=lat, longitude=lon, azimuth_deg=90, power_w=9e6
        )
        for n, (lat, lon) in enumerate(spots)
    ]
    ends = [geod.fwd(lon, lat, 90, 40_000) for lat, lon in spots]
    places = [
        point(..., ..., point_id=n, latitude=e[1], longitude=e[0]) for n, e in enumerate(ends)
    ]
    found = check(masts, places).points
    assert found["main_distance_m"].to_list() == pytest.approx([40_000] * 5, rel=1e-3)
    assert found["stations_in_range"].to_list() == [1] * 5


def test_a_stations_far_antenna_counts_where_it_stands():
    result = check([antenna(), antenna(x_m=9000)], [point(9000, 100)])
    assert only(result.points)["power_density_w_m2"] == pytest.approx(ON_AXIS_AT_100_M)
    assert only(result.stations)["protection_distance_m"] == pytest.approx(56.42, rel=0.001)


def test_sectors_on_the_corners_of_a_roof_are_not_added_head_on():
    corners = [
        antenna(x_m=x, y_m=y, azimuth_deg=a) for x, y, a in ((0, 5, 0), (4, -3, 120), (-4, -3, 240))
    ]
    assert 56.42 < only(check(corners).stations)["protection_distance_m"] < 58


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

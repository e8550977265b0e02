"""A reading speaks only for the place at which it was taken."""

import math

import pytest

from helpers import antenna, by_id, check, frame, measured, only, point

LOW_MAST = antenna(gain_dbi=19, height_m=15)
# One low storey, 10 to 50 m north of the mast. Side lobes are worst on its roof at the near wall.
HALL = {"point_id": "P", "footprint": "POLYGON ((-3 10, 3 10, 3 50, -3 50, -3 10))", "height_m": 2}


def read(points, *readings):
    rows = [{"point_id": "P", "power_density_uw_cm2": 1.1} | reading for reading in readings]
    return check(LOW_MAST, points, measurements=frame(rows))


@pytest.mark.parametrize("listed", [point(0, 10, 1.7), measured(10, vertical_distance_m=13.3)])
@pytest.mark.parametrize(
    ("place", "flag"),
    [
        ({}, None),
        ({"vertical_distance_m": 13, "distance_m": 11}, None),
        ({"vertical_distance_m": 4}, "height"),
        ({"distance_m": 40}, "place"),
    ],
)
def test_a_reading_by_id_must_agree_with_its_point(listed, place, flag):
    result = read(listed, place)
    assert only(result.measurements)["flags"] == flag
    assert only(result.points)["verdict"] == ("MEASURE" if flag else "PASS")


@pytest.mark.parametrize(
    ("place", "flag"),
    [
        ({"x_m": 1, "y_m": 9, "height_m": 2}, None),
        ({"distance_m": 10, "vertical_distance_m": 13}, None),
        ({"x_m": 0, "y_m": 50, "height_m": 2}, "place"),
        ({"distance_m": 50, "height_m": 2}, "place"),
        ({"height_m": 2}, "place"),
        ({"x_m": 1, "y_m": 9}, "height"),
    ],
)
def test_a_building_is_cleared_only_at_its_worst_place(place, flag):
    result = read(HALL, place | {"power_density_uw_cm2": 0.01})
    assert only(result.points)["predicted_verdict"] == "MEASURE"
    assert only(result.measurements)["flags"] == flag
    assert only(result.points)["verdict"] == ("MEASURE" if flag else "PASS")


@pytest.mark.parametrize(
    "places",
    [
        [{"x_m": 0, "y_m": y, "height_m": 2} for y in (10, 50)],
        [{"vertical_distance_m": drop} for drop in (13, 14.5)],
        [{"distance_m": far} for far in (10, 50)],
    ],
)
def test_readings_at_two_places_of_a_building_are_not_averaged(places):
    """12 and 1 uW/cm2 average 6.5, under the 8 that one station may give."""
    result = read(HALL, places[0] | {"power_density_uw_cm2": 12}, places[1])
    assert result.measurements["verdict"].to_list() == ["FAIL", "PASS"]
    assert only(result.points)["verdict"] == "FAIL"


@pytest.mark.parametrize(("place", "far"), [({"x_m": 0, "y_m": 140}, 140), ({}, 100)])
def test_a_reading_in_a_building_is_predicted_where_it_was_taken_or_else_at_the_worst(place, far):
    tower = HALL | {"footprint": "POLYGON ((-3 100, 3 100, 3 140, -3 140, -3 100))", "height_m": 40}
    reading = {"point_id": "P", "e_field_v_m": 1, "height_m": 30} | place
    found = only(check(antenna(), tower, measurements=frame(reading)).measurements)
    assert found["predicted_w_m2"] == pytest.approx(3200 / (4 * math.pi * far**2), rel=1e-3)


@pytest.mark.parametrize(("x", "y", "joins"), [(0, 48, True), (7, 12, True), (15, 30, False)])
def test_a_reading_with_no_id_joins_a_building_within_5_m_of_its_outline(x, y, joins):
    result = check(LOW_MAST, HALL, measurements=frame({"x_m": x, "y_m": y, "e_field_v_m": 1}))
    assert (only(result.measurements)["point_id"] == "P") == joins


def test_rows_at_one_place_that_describe_it_differently_are_each_judged():
    low = point(0, 45, ..., floors=1, e_field_v_m=1)
    repeat = low | {"floors": None}
    assert check(antenna(), [low, repeat]).points["verdict"].to_list() == ["PASS"]
    result = check(antenna(), [low, repeat, low | {"floors": 12}])
    assert result.points["verdict"].to_list() == ["PASS", "FAIL"]


def test_a_building_with_a_reading_is_not_swallowed_by_a_point_beside_it():
    tower = frame({"x_m": 1, "y_m": 45, "floors": 12, "e_field_v_m": 1})
    result = check(antenna(), point(0, 45, 1.7), measurements=tower)
    assert sorted(result.points["verdict"]) == ["FAIL", "PASS"]


def test_an_unreadable_reading_leaves_the_station_that_it_names_incomplete():
    reading = {"point_id": "P", "station_id": "T", "power_density_uw_cm2": "high"}
    stations = [antenna(), antenna(station_id="T")]
    result = check(stations, point(0, 200), measurements=frame(reading))
    assert by_id(result.stations) == {"S": "PASS", "T": "INCOMPLETE"}

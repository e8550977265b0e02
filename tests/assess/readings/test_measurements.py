"""What readings do to the verdicts of points and stations."""

import math

import pytest

import mainlobe
from helpers import (
    BELOW,
    LOW_MAST,
    ROOT,
    SHARED,
    URUMQI,
    antenna,
    by_id,
    check,
    codes,
    frame,
    needs_real_data,
    only,
    point,
)
from mainlobe.assess.buildings import places

DAY = "2026-06-01"


def read(stations, points, *readings, **options):
    rows = [
        {"point_id": "P"} | (r if isinstance(r, dict) else {"power_density_uw_cm2": r})
        for r in readings
    ]
    return check(stations, points, measurements=frame(rows), as_of=DAY, **options)


def verdicts(result):
    return only(result.points)["verdict"], *result.stations["verdict"]


def test_the_papers_readings():
    result = mainlobe.check(URUMQI, measurements=ROOT / "inputs" / "urumqi-readings.csv")
    table = result.measurements
    assert table["verdict"].to_list() == ["PASS"] * 5
    assert (table["power_density_w_m2"] < 0.08).all() and not table["above_prediction"].any()
    b4 = only(table.filter(point_id="B4"))
    assert (b4["power_density_w_m2"], b4["predicted_verdict"]) == (pytest.approx(0.05229), "FAIL")
    assert b4["full_load_w_m2"] == pytest.approx(0.0974, abs=5e-5)
    assert b4["predicted_w_m2"] == pytest.approx(0.1858, abs=5e-5)
    assert "does not clear it" in by_id(result.points, "reason")["B4"]


def test_a_valid_low_reading_turns_measure_into_pass():
    assert verdicts(check(LOW_MAST, BELOW)) == ("MEASURE", "MEASURE")
    result = read(LOW_MAST, BELOW, "1.1")
    assert verdicts(result) == ("PASS", "PASS")
    assert only(result.points)["reason"].startswith("Cleared by a reading")
    assert only(result.stations)["headroom_db"] == 0


@pytest.mark.parametrize(
    "flaw",
    [
        {"date": "2020-01-01"},
        {"date": "2027-01-01"},
        {"date": "soon"},
        {"load": "10%"},
        {"height_m": 9},
        {"frequency_mhz": 900},
        {"power_density_uw_cm2": 0},
    ],
)
def test_a_flawed_reading_clears_nothing(flaw):
    result = read(LOW_MAST, BELOW, {"power_density_uw_cm2": 1.1} | flaw)
    assert verdicts(result) == ("MEASURE", "MEASURE")
    assert "does not clear it" in only(result.points)["reason"]


def test_no_reading_clears_an_antenna_that_is_not_built():
    assert verdicts(read(LOW_MAST | {"status": "planned"}, BELOW, "0.1")) == ("MEASURE", "MEASURE")


def test_a_predicted_failure_is_cleared_only_where_the_rule_set_allows(rules):
    assert verdicts(read(antenna(), point(0, 40), "1")) == ("FAIL", "FAIL")
    allowed = rules("measurements: {clears_fail: yes}")
    assert verdicts(read(antenna(), point(0, 40), "1", rules=allowed)) == ("PASS", "PASS")


def test_a_station_still_answers_for_its_points_that_were_not_measured():
    result = read(LOW_MAST, [BELOW, point(0, 12, 1.7, point_id="Q")], "1")
    assert by_id(result.points) == {"P": "PASS", "Q": "MEASURE"}
    assert only(result.stations)["worst_point_id"] == "Q"


TWO = [antenna(), antenna(station_id="T", frequency_mhz=1850)]


@pytest.mark.parametrize(
    ("reading", "expected"),
    [
        ({"power_density_uw_cm2": 41}, ("FAIL", "FAIL", "FAIL")),
        ({"power_density_uw_cm2": 41, "date": "2015-01-01"}, ("FAIL", "FAIL", "FAIL")),
        ({"power_density_uw_cm2": 9}, ("MEASURE", "MEASURE", "MEASURE")),
        ({"power_density_uw_cm2": 9, "station_id": "T"}, ("FAIL", "PASS", "FAIL")),
        ({"power_density_uw_cm2": 9, "frequency_mhz": "n41"}, ("FAIL", "FAIL", "PASS")),
        ({"e_field_v_m": 5.4}, ("PASS", "PASS", "PASS")),
        ({"power_density_uw_cm2": "high"}, ("INCOMPLETE", "PASS", "PASS")),
    ],
)
def test_an_exceedance_fails_whoever_it_belongs_to(reading, expected):
    assert verdicts(read(TWO, point(0, 200), reading)) == expected


def test_bands_add_up_each_against_its_own_limit_and_broadband_takes_the_strictest():
    bands = [{"e_field_v_m": 30, "frequency_mhz": 700}, {"e_field_v_m": 40, "frequency_mhz": 3500}]
    table = read(TWO, point(0, 200), *bands, rules="icnirp-1998").measurements
    ratios = [30**2 / 376.73 / 3.5, 40**2 / 376.73 / 10]
    assert table["ratio"].to_list() == pytest.approx(ratios)
    assert table["verdict"].to_list() == ["FAIL", "FAIL"]
    assert (
        only(read(TWO, point(0, 200), {"e_field_v_m": 20}, rules="icnirp-1998").measurements)[
            "limit_w_m2"
        ]
        == 2
    )


@pytest.mark.parametrize(("average", "mean"), [("power", 0.05), ("field", 0.04), ("max", 0.09)])
def test_repeats_are_averaged_as_the_rule_set_says(rules, average, mean):
    result = read(
        antenna(), point(0, 200), "1", "9", rules=rules(f"measurements: {{average: {average}}}")
    )
    assert result.measurements["mean_w_m2"].to_list() == pytest.approx([mean] * 2)


def test_a_reading_finds_its_point_by_position_or_stands_as_one():
    rows = [{"x_m": 1, "y_m": 10, "e_field_v_m": 1}, {"x_m": 0, "y_m": 90, "e_field_v_m": 1}]
    result = check(LOW_MAST, BELOW, measurements=frame(rows))
    assert result.points["reason_code"][0] == "cleared"
    assert (result.points.height, result.measurements["point_id"][0]) == (2, "P")


def test_a_reading_of_an_unknown_point_is_not_lost():
    result = read(antenna(), point(0, 200), {"point_id": "X", "power_density_uw_cm2": 50})
    assert (codes(result), only(result.measurements)["verdict"]) == (
        ["unknown-point"],
        "FAIL",
    )


def test_readings_alone_are_judged():
    rows = [
        {"point_id": name, "e_field_v_m": e}
        for name, e in (("A", 2), ("B", 10), ("C", 30), ("D", None))
    ]
    result = mainlobe.check(measurements=frame(rows), rules="fr-2002-775", as_of=DAY)
    assert by_id(result.points) == {"A": "PASS", "B": "PASS", "C": "FAIL", "D": "INCOMPLETE"}
    assert [action is not None for action in result.points["action"]] == [False, True, True, False]


@needs_real_data
def test_anfrs_measurements():
    result = mainlobe.check(SHARED / "france" / "anfr-bordeaux.csv", rules="fr-2002-775")
    assert result.measurements.height == 3844
    assert result.measurements["e_field_v_m"][0] == pytest.approx(3.23)


def test_a_reading_outside_the_rule_sets_table_never_passes():
    result = read(antenna(), point(0, 200), {"e_field_v_m": 1, "frequency_mhz": "400GHz"})
    assert (codes(result), only(result.points)["verdict"]) == (["no-limit"], "INCOMPLETE")


@pytest.mark.parametrize(("reading", "expected"), [("50", "FAIL"), ("6", "MEASURE")])
def test_an_idle_neighbour_does_not_hide_a_reading(reading, expected):
    """At half load, 6 uW/cm2 is 12 at full load, over the 8 that one station may give."""
    stations = [LOW_MAST | {"load": 0.5}, antenna(station_id="T", load=0)]
    result = read(stations, BELOW, reading, basis="actual")
    assert only(result.points)["verdict"] == expected


def test_a_reading_at_no_load_asks_for_another_and_spoils_no_figure():
    idle = {"power_density_uw_cm2": 1, "load": 0}
    result = read(antenna(), point(0, 200), idle, remedies=True)
    assert verdicts(result) == ("MEASURE", "MEASURE")
    assert "no load" in only(result.points)["reason"]
    assert only(result.points)["measured_ratio"] == pytest.approx(1 / 8)
    assert only(result.stations)["worst_ratio"] == pytest.approx(
        3200 / (4 * math.pi * 200**2) / 0.08
    )
    assert only(result.stations)["headroom_db"] is None
    assert verdicts(read(LOW_MAST, BELOW, idle)) == ("MEASURE", "MEASURE")
    failing = read(antenna(), point(0, 40), idle, remedies=True)
    assert only(failing.remedies)["power_cut_db"] == pytest.approx(3, abs=0.1)


def test_a_figure_scaled_to_full_load_is_never_given_as_measured():
    stations = [antenna(), antenna(station_id="T", power_w=None)]
    result = read(
        stations, point(0, 200), {"power_density_uw_cm2": 6, "load": 0.5, "frequency_mhz": 2600}
    )
    assert only(result.points)["reason"].startswith("A reading may mean 1.5 times")
    assert only(result.points)["measured_ratio"] == pytest.approx(6 / 8)
    assert only(result.measurements)["all_bands_ratio"] == pytest.approx(6 / 8)


def test_a_measured_point_is_evaluated_only_once(monkeypatch):
    evaluated, find = [], places.find_evaluation_points

    def counted(points, *rest):
        evaluated.extend(points["point_id"])
        return find(points, *rest)

    monkeypatch.setattr(places, "find_evaluation_points", counted)
    assert only(read(LOW_MAST, BELOW, "0.5").points)["reason_code"] == "cleared"
    assert evaluated == ["P"]

"""Where and when each check applies, and what a check may do in its own way."""

import math

import pytest

import mainlobe
from helpers import antenna, by_id, check, codes, only, point

AT_100_M = 3200 / (4 * math.pi * 100**2)
STRICT = "scope: all, limits: {power_density_w_m2: 0.01}"  # broken at 100 m


def test_a_blank_or_unknown_category_takes_the_strictest_checks_and_says_so(rules):
    kinds = {"a": "小学", "b": "Home", "c": None, "d": "observatory"}
    points = [point(point_id=name, category=kind) for name, kind in kinds.items()]
    for condition in ("when: {category: school}", "unless: {category: home}"):
        result = check(antenna(), points, rules=rules(f"checks: {{x: {{{STRICT}, {condition}}}}}"))
        assert by_id(result.points) == {"a": "FAIL", "b": "PASS", "c": "FAIL", "d": "FAIL"}
        assert result.points["assumed"].to_list() == [None, None, "category", "category"]


@pytest.mark.parametrize(("operator", "verdict"), [("ACME", "FAIL"), ("B", "PASS"), (None, "FAIL")])
def test_a_check_for_one_operator(rules, operator, verdict):
    own = rules(f"checks: {{x: {{{STRICT}, when: {{operator: Acme}}}}}}")
    result = check(antenna(operator=operator), point(), rules=own)
    assert only(result.stations)["verdict"] == verdict
    assert ("operator-absent" in codes(result)) == (operator != "ACME")


@pytest.mark.parametrize(("school_m", "verdict"), [(-49, "FAIL"), (-51, "PASS")])
def test_a_check_for_stations_near_a_school_holds_at_other_points(rules, school_m, verdict):
    own = rules(f"checks: {{x: {{{STRICT}, when: {{near: {{category: school, within_m: 50}}}}}}}}")
    points = [point(category="home"), point(0, school_m, 0, point_id="Q", category="school")]
    assert by_id(check(antenna(), points, rules=own).points)["P"] == verdict


def test_a_day_on_which_nothing_is_in_force_is_an_error():
    with pytest.raises(mainlobe.MainlobeError, match="2015-01-01"):
        check(antenna(), point(), as_of="2014-12-31")
    assert only(check(antenna(), point(), as_of="2015-01-01").points)["verdict"] == "PASS"


def test_an_advisory_check_sets_an_action_and_changes_no_figure(rules):
    stations = [antenna(), antenna(station_id="far", y_m=-400)]
    plain = check(stations, point())
    advised = check(stations, point(), rules=rules(f"checks: {{x: {{{STRICT}, action: monitor}}}}"))
    assert only(advised.points)["action"] == by_id(advised.stations, "action")["S"] == "monitor"
    for name in ("points", "stations"):
        assert getattr(advised, name).drop("action").equals(getattr(plain, name).drop("action"))


@pytest.mark.parametrize(("y", "verdict"), [(-399, "FAIL"), (-401, "PASS")])
def test_a_setback_reaches_past_the_radius(rules, y, verdict):
    result = check(
        antenna(), point(y=y), rules=rules("checks: {x: {scope: station, setback_m: 400}}")
    )
    assert only(result.points)["verdict"] == only(result.stations)["verdict"] == verdict


def test_within_m_sums_only_what_stands_that_near(rules):
    stations = [antenna(), antenna(station_id="T", y_m=-100)]
    result = check(stations, point(), rules=rules("checks: {x: {scope: all, within_m: 150}}"))
    assert only(result.checks.filter(check="x"))["ratio"] == pytest.approx(AT_100_M / 0.4)


@pytest.mark.parametrize(
    ("method", "share", "noted"),
    [
        ("{}", 1, "duty_cycle_refused"),
        ("{duty_cycle: {least: 0.5}}", 0.6, "duty_cycle"),
        ("{duty_cycle: {least: 0.75}}", 0.75, "duty_cycle_refused"),
        ("{duty_cycle: {least: 0.5, from_mhz: 3000}}", 1, "duty_cycle_refused"),
        ("{power_reduction: {least: 0.2, default: 0.25}}", 0.25, "power_reduction"),
    ],
)
def test_averaging_lowers_exposure_only_as_far_as_allowed(rules, method, share, noted):
    result = check(antenna(duty_cycle="60%"), point(), rules=rules(f"method: {method}"))
    assert only(result.points)["power_density_w_m2"] == pytest.approx(AT_100_M * share)
    assert noted in only(result.antennas)["assumed"].split("; ")


def test_building_loss_needs_the_rule_set_and_can_be_for_one_check_alone(rules):
    behind = point(material="砖墙")
    assert only(check(antenna(), behind).points)["building_loss_db"] is None
    own = rules("checks: {single-project: {method: {building_loss_db: {brick: 10}}}}")
    result = check(antenna(), behind, rules=own)
    ratios = dict(result.checks.select("check", "ratio").rows())
    assert ratios == pytest.approx({"total": AT_100_M / 0.4, "single-project": AT_100_M / 0.8})
    assert only(result.points)["building_loss_db"] == 10


@pytest.mark.parametrize(("edges", "expected"), [("lower-band", [5, 1]), ("upper-band", [1, 5])])
def test_the_band_that_owns_an_edge(rules, edges, expected):
    table = [(10, 100, 5), (100, 200, 1), (200, 300, 5)]
    rows = [{"from_mhz": a, "to_mhz": b, "power_density_w_m2": s} for a, b, s in table]
    own = rules(f"edges: {edges}\nlimits: {rows}", "icnirp-1998")
    result = check([antenna(frequency_mhz=f) for f in (100, 200)], rules=own)
    assert result.antennas["limit_w_m2"].to_list() == expected


def test_each_site_takes_the_limit_of_its_own_bands():
    """NISV: 4 V/m for a site on 900 MHz alone, and 6 V/m for one on 1800 MHz alone."""
    sites = [(0, 900), (5, 900), (1000, 1800), (2000, 900)]
    rows = [antenna(station_id=f"S{x}", x_m=x, frequency_mhz=mhz) for x, mhz in sites]
    limits = check(rows, rules="ch-nisv").antennas["limit_w_m2"]
    assert (limits * 376.73).sqrt().to_list() == pytest.approx([4, 4, 6, 4])
    places = [point(x, 60, point_id=str(x)) for x in (1000, 2000)]  # 5.16 V/m at each
    assert by_id(check(rows, places, rules="ch-nisv").points) == {"1000": "PASS", "2000": "FAIL"}


@pytest.mark.parametrize(
    ("first", "second", "share"),
    [
        ({}, {}, 2),
        ({}, {"height_m": None}, 2),
        ({}, {"azimuth_deg": None}, 2),
        ({"antenna_id": "1"}, {}, 2),
        ({"antenna_id": "1"}, {"antenna_id": "2"}, 1),
        ({}, {"azimuth_deg": 180}, 1),
    ],
)
def test_a_blank_never_splits_an_antennas_carriers(rules, first, second, share):
    each = rules("checks: {each: {scope: antenna, fraction: 1/10, of: power}}")
    checks = check([antenna(**first), antenna(**second)], point(0, 200), rules=each).checks
    one = 3200 / (4 * math.pi * 200**2) / 0.04
    assert only(checks.filter(check="each"))["ratio"] == pytest.approx(share * one)

"""What is built is judged as built, and an excess that only a plan causes is the plan's."""

import math

import pytest

from helpers import BELOW, LOW_MAST, antenna, by_id, check, far_field, frame, only, point, sector
from reference import random_inventory

ICNIRP = far_field("icnirp-2020")
# 20 m from a mast, this EIRP gives the limit of 10 W/m2.
FULL_W = 4 * math.pi * 20**2 * 10
HOME = point(0, 20, 20, point_id="H")


def station(name, share, **more):
    """Return a sector that gives this share of the limit at the home."""
    figures = {"eirp_w": share * FULL_W, "power_w": ..., "gain_dbi": ..., "downtilt_deg": 0}
    return sector(station_id=name, height_m=20, **figures | more)


def test_a_built_neighbour_is_not_blamed_inspected_or_given_remedies():
    rows = [
        station("OLD", 0.4, operator="Beta"),
        station("NEW", 0.9, operator="Alpha", status="拟建"),
    ]
    result = check(rows, HOME, ICNIRP, remedies=True)
    new, old = result.stations.iter_rows(named=True)
    assert (old["verdict"], old["before_verdict"], old["after_verdict"]) == ("PASS", "PASS", "FAIL")
    assert (old["worst_ratio"], old["after_ratio"]) == pytest.approx((0.4, 1.3))
    assert (new["before_verdict"], new["verdict"], new["caused_by_plan"]) == (None, "FAIL", True)
    home = only(result.points)
    assert (home["before_verdict"], home["verdict"], home["caused_by_plan"]) == (
        "PASS",
        "FAIL",
        True,
    )
    assert (home["before_ratio"], home["worst_ratio"]) == pytest.approx((0.4, 1.3))
    assert result.inspect.select("station_id", "reason_codes").rows() == [("OLD", "sample")]
    assert result.remedies["station_id"].to_list() == ["NEW"]


def test_the_smallest_share_fails_if_it_is_what_takes_a_home_over_the_limit():
    def verdicts(share):
        result = check(
            [station("OLD", 0.985), station("NEW", share, status="planned")], HOME, ICNIRP
        )
        return result, by_id(result.stations) | by_id(result.points)

    fitting, found = verdicts(0.01)
    assert found == {"NEW": "PASS", "OLD": "PASS", "H": "PASS"}
    assert only(fitting.plan)["fit"] == "fits"
    assert only(fitting.plan)["plan_headroom_db"] == pytest.approx(10 * math.log10(1.5), abs=0.011)
    assert only(fitting.plan)["plan_max_eirp_w"] == pytest.approx(0.015 * FULL_W, rel=0.003)
    too_much, found = verdicts(0.04)
    assert found == {"NEW": "FAIL", "OLD": "PASS", "H": "FAIL"}
    assert only(too_much.plan)["fit"] == "lower-power"
    assert "takes point H from 0.985 to 1.03" in too_much.stations["reason"][0]


def test_the_station_that_adds_most_gives_way_and_one_that_hardly_matters_does_not():
    shares = {"A": 0.5, "B": 0.3, "C": 0.01}
    rows = [
        station("OLD", 0.59),
        *(station(n, share, status="planned") for n, share in shares.items()),
    ]
    result = check(rows, HOME, ICNIRP)
    assert by_id(result.stations) == {"A": "FAIL", "B": "FAIL", "C": "PASS", "OLD": "PASS"}
    # C keeps its 0.01, and A and B share the 0.40 that is left.
    caps = [watts / FULL_W for watts in result.plan["plan_max_eirp_w"]]
    assert caps == pytest.approx([0.2, 0.2, 0.01], rel=0.003)
    assert result.plan["fit"].to_list() == ["lower-power", "lower-power", "fits"]


def test_beside_an_excess_that_is_there_already_a_plan_may_add_what_it_does_not_answer_for():
    result = check([station("OLD", 1.2), station("NEW", 0.2, status="planned")], HOME, ICNIRP)
    assert only(result.plan)["plan_max_eirp_w"] == pytest.approx(0.05 * FULL_W, rel=0.003)
    assert by_id(result.stations)["OLD"] == "FAIL" and not only(result.points)["caused_by_plan"]


def test_a_plan_that_would_mend_an_excess_clears_no_neighbour_and_no_visit():
    rows, line = [station("A", 0.7), station("B", 0.7)], {"change": "remove", "station_id": "A"}
    result = check(rows, HOME, ICNIRP, plan=frame(line))
    found = result.stations.select("before_verdict", "after_verdict", "verdict", "reason_code")
    assert found.rows() == [
        ("FAIL", "PASS", "PASS", "removed"),
        ("FAIL", "PASS", "FAIL", "share-of-excess"),
    ]
    assert only(result.points)["worst_ratio"] == pytest.approx(0.7)
    assert sorted(result.inspect["station_id"]) == ["A", "B"]
    assert "removes 2600 MHz at azimuth 0°" in only(result.plan)["plan_note"]


def test_a_station_that_fails_as_built_does_not_fit_whatever_is_added():
    line = {
        "change": "add",
        "station_id": "S",
        "frequency_mhz": 900,
        "power_w": 0.01,
        "gain_dbi": 5,
    }
    plan = only(check(sector(), point(0, 30, 27), plan=frame(line)).plan)
    assert plan["fit"] == "another-change" and "does not pass as built" in plan["advice"]


def test_no_power_fits_inside_a_setback(rules):
    setback = rules("checks:\n  apart: {scope: station, setback_m: 50}", "icnirp-1998")
    plan = only(check(sector(status="planned"), point(0, -30, 2), setback).plan)
    assert (plan["verdict"], plan["fit"], plan["plan_headroom_db"]) == (
        "FAIL",
        "another-change",
        None,
    )


@pytest.mark.parametrize("power_w", [1, 40])
def test_a_small_cell_may_send_as_much_as_keeps_it_exempt(power_w):
    plan = only(check(sector(power_w=power_w, status="planned"), point(0, 9, 29)).plan)
    # GB 8702 exempts under 100 W EIRP above 1 GHz. The single-project limit allows less at 9 m.
    assert plan["plan_max_power_w"] * 10**1.8 == pytest.approx(100, rel=0.003)


def test_a_plan_that_ends_a_neighbours_exemption_answers_for_that(rules):
    small = rules(
        "exemptions:\n  small: {scope: site, below: [{from_mhz: 30, to_mhz: 6000, eirp_w: 3000}]}"
    )
    rows = [sector(), sector(station_id="N", azimuth_deg=180, status="planned")]
    result = check(rows, point(0, 40, 26), small)
    assert by_id(result.stations) == {"N": "FAIL", "S": "EXEMPT"}
    assert "ends the exemption" in only(result.plan)["advice"]
    weak = check([rows[0], rows[1] | {"power_w": 1}], point(0, 40, 26), small)
    assert only(weak.plan)["plan_max_power_w"] * 10**1.8 <= 3000 - 40 * 10**1.8


def test_a_reading_holds_for_what_is_built_and_a_high_one_fails_a_replacement_too():
    line = {"change": "replace", "station_id": "S", "power_w": 320, "gain_dbi": 19}
    line |= {"h_beamwidth_deg": 65, "v_beamwidth_deg": 6}
    low, high = (
        check(LOW_MAST, BELOW | {"power_density_w_m2": read}, plan=frame(line))
        for read in (0.001, 0.5)
    )
    assert low.points.select("before_verdict", "verdict").row(0) == ("PASS", "MEASURE")
    assert high.stations.select("before_verdict", "verdict").row(0) == ("FAIL", "FAIL")


def test_a_trial_of_a_planned_row_gives_the_value_that_was_filed_for_it():
    result = check(sector(status="planned"), point(), change="S:1:power_w=9")
    assert "power from 40 W as filed to 9 W" in only(result.stations)["plan_note"]
    assert only(result.stations)["before_verdict"] is None


def test_a_plan_makes_no_filed_conclusion_a_reason_for_a_visit():
    filed = {"declared_verdict": "PASS", "registration": "R1"}
    rows = [
        station("S", 0.1, **filed),
        station("S", 2, frequency_mhz=3500, status="planned", **filed),
    ]
    result = check(rows, HOME, ICNIRP)
    assert only(result.stations)["verdict"] == "FAIL"
    assert only(result.inspect)["reason_codes"] == "sample"


def test_a_run_with_no_plan_has_no_before():
    result = check(antenna(), point())
    assert result.plan is None and result.summary["plan"] is None
    assert only(result.stations)["before_verdict"] is None


@pytest.mark.parametrize("seed", range(2))
def test_with_any_plan_the_built_stations_and_the_visits_are_those_of_a_run_without_it(seed):
    rows, points = random_inventory(seed)
    first, second, third = list(dict.fromkeys(row["station_id"] for row in rows))[:3]
    lines = [
        {
            "change": "add",
            "station_id": first,
            "frequency_mhz": 3500,
            "power_w": 900,
            "gain_dbi": 20,
        },
        {"change": "set", "station_id": second, "downtilt_deg": 11, "power_w": 3},
        {"change": "remove", "station_id": third},
        {"change": "add"} | sector(station_id="~new", x_m=rows[-1]["x_m"], y_m=rows[-1]["y_m"]),
    ]
    built, planned = check(rows, points), check(rows, points, plan=frame(lines))
    assert planned.points["caused_by_plan"].any()
    for name in ("points", "stations"):
        was, now = getattr(built, name), getattr(planned, name).drop_nulls("before_verdict")
        assert now["before_verdict"].to_list() == was["verdict"].to_list()
        assert now["before_ratio"].to_list() == pytest.approx(was["worst_ratio"].to_list())
    same = ["station_id", "verdict", "reason", "headroom_db"]
    others = planned.stations.filter(planned.stations["plan_note"].is_null()).select(same)
    assert others.height == built.stations.height - 3
    assert others.join(built.stations, on=same, how="anti", nulls_equal=True).is_empty()
    shown = ["station_id", "verdict", "reasons"]
    assert planned.inspect[shown].equals(built.inspect[shown])
    assert planned.monitoring.equals(built.monitoring)

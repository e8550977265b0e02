"""A PASS holds over every gap, and so does a FAIL."""

import math

import pytest
from pytest import approx

from helpers import (
    Asked,
    by_id,
    check,
    codes,
    far_field,
    figures,
    only,
    point,
    save_pattern,
    sector,
)  # fmt: skip

ICNIRP = far_field("icnirp-1998")


def strong(**changes):
    """This gives 0.6 of ICNIRP's 10 W/m2 on its axis at 20 m."""
    return sector(power_w=0.6 * 10 * 4 * math.pi * 400 / 10**1.8, downtilt_deg=0, **changes)


@pytest.mark.parametrize("blank", ["power_w", "gain_dbi", "frequency_mhz"])
def test_a_station_that_would_answer_for_an_unknown_sum_does_not_pass(blank):
    facing = strong(station_id="B", y_m=40, azimuth_deg=180)
    weak = sector(station_id="C", y_m=-60, power_w=5)
    whole = check([strong(), facing, weak], point(0, 20), ICNIRP)
    assert by_id(whole.stations) == {"S": "FAIL", "B": "FAIL", "C": "PASS"}
    result = check([strong(), facing | {blank: None}, weak], point(0, 20), ICNIRP)
    assert by_id(result.stations) == {"S": "INCOMPLETE", "B": "INCOMPLETE", "C": "PASS"}
    own = only(result.stations.filter(station_id="S"))
    assert (own["reason_code"], own["headroom_db"]) == ("unknown-sum", None)


@pytest.mark.parametrize("blank", ["frequency_mhz", "gain_dbi"])
def test_a_far_row_that_cannot_be_assessed_holds_up_the_points_that_its_power_may_reach(blank):
    # At 400 m this gives 1e5 x 63 / (4 pi 400^2) = 3.1 W/m2, against 2 at 100 MHz.
    mast = sector(frequency_mhz=100, power_w=1e5, downtilt_deg=0)
    places = [point(0, 400), point(0, 40_000, point_id="far")]
    assert by_id(check(mast, places, ICNIRP).points) == {"P": "FAIL", "far": "PASS"}
    spoilt = [mast | {blank: None}, sector(station_id="other", x_m=-9000)]
    assert by_id(check(spoilt, places, ICNIRP).points) == {"P": "INCOMPLETE", "far": "PASS"}


OTHERS = [sector(station_id=f"O{number}", x_m=-9000 * number) for number in (1, 2)]


def test_half_a_position_holds_up_the_points_along_its_line():
    places = [point(20, 5000), point(5000, 20, point_id="aside")]
    result = check([sector(y_m=None), *OTHERS], places)
    assert by_id(result.points) == {"P": "INCOMPLETE", "aside": "PASS"}


def test_a_pass_says_that_a_station_with_no_position_could_undo_it():
    lost = check([sector(x_m=None, y_m=None), *OTHERS], point(20, 5000))
    assert "no usable position is not counted" in only(lost.points)["reason"]
    assert "not counted" not in only(check(OTHERS, point(20, 5000)).points)["reason"]


def test_a_blank_vertical_beamwidth_covers_the_widest_beam_that_can_have_the_gain():
    widest, place = 41253 / (10**1.8 * 65), point(0, 22, 22.3)
    filed = [figures(check(sector(v_beamwidth_deg=v), place)) for v in (0.75 * widest, widest)]
    blank = figures(check(sector(v_beamwidth_deg=None), place))
    assert filed[0][1] < filed[1][1] <= blank[1] == approx(filed[1][1], rel=0.01)


@pytest.mark.parametrize("blanks", [["h_beamwidth_deg"], ["h_beamwidth_deg", "v_beamwidth_deg"]])
def test_a_dishs_blank_beamwidth_fails_no_point_beside_its_beam(blanks):
    dish = sector(gain_dbi=25, h_beamwidth_deg=10, v_beamwidth_deg=10, downtilt_deg=0)
    aside, ahead = point(15, 42), point(0, 45)
    assert figures(check(dish, aside))[0] == "PASS"
    spoilt = dish | dict.fromkeys(blanks)
    assert [figures(check(spoilt, place))[0] for place in (aside, ahead)] == ["INCOMPLETE", "FAIL"]


@pytest.mark.parametrize("name", ["cut.msi", "missing.msi"])
def test_a_row_with_a_broken_pattern_fails_no_point(tmp_path, name):
    whole = save_pattern(tmp_path / "a.msi", gain="18 dBi").read_text()
    (tmp_path / "cut.msi").write_text(whole[: len(whole) // 3])
    result = check(sector(pattern_file=name), point(0, 30), patterns=tmp_path)
    assert (figures(result)[0], only(result.stations)["verdict"]) == ("INCOMPLETE", "INCOMPLETE")


def test_one_operators_count_of_channels_does_not_multiply_anothers_power():
    rows = [
        sector(operator="Red", mimo="64T64R"),
        sector(station_id="B", operator="Blue", x_m=5000),
    ]
    assert figures(check(rows, point(5000, 60)))[0] == "PASS"
    own_names = check([sector(channels=64)], point(0, 60))
    assert (figures(own_names)[0], codes(own_names)) == ("PASS", [])


def test_a_radio_link_is_no_part_of_a_swiss_installation():
    """E = 7 sqrt(ERP) / d is 4.5 V/m, which is over the low bands' 4 and under the mixed 5."""
    low = sector(power_w=..., erp_w=400, frequency_mhz=900, downtilt_deg=0, technology="LTE")
    link = low | {"frequency_mhz": 23_000, "erp_w": 50, "azimuth_deg": 180, "technology": "link"}
    home = point(0, 31, category="home")
    assert [figures(check(rows, home, "ch-nisv"))[0] for rows in (low, [low, link])] == ["FAIL"] * 2
    run = Asked([low, link | {"technology": None}], home, rules="ch-nisv")
    assert figures(run.result)[0] == "INCOMPLETE"
    assert [figures(run.answer("maybe-link", said))[0] for said in ("link", "5G")] == [
        "FAIL",
        "PASS",
    ]


def test_a_total_that_is_narrowed_by_a_slip_passes_nothing_that_it_no_longer_covers(rules):
    text = "checks:\n  total: {fraction: 1/10, of: power, when: {category: school}}"
    home = point(0, 8, category="home")
    slipped = check(strong(), home, rules(text, "icnirp-1998"))
    for table in (slipped.points, slipped.stations):
        assert table.select("verdict", "reason_code").row(0) == ("INCOMPLETE", "unchecked")
    meant = check(strong(), home, rules(f"{text}  # meant: narrowed", "icnirp-1998"))
    assert meant.points.select("verdict", "reason_code").row(0) == ("PASS", "no-check")

"""Each kind of open value: when it is found, its range, and what its answers do."""

import math

import polars as pl
import pytest
from pytest import approx

import mainlobe
import reference
from helpers import (
    WORST,
    Asked,
    by_id,
    check,
    codes,
    far_field,
    figures,
    frame,
    measured,
    on_axis,
    only,
    point,
    save_csv,
    sector,
)

# Each of these is over the limit only if the antenna tilts down by 10°, or sends more than 40 W.
BELOW, FAR = point(0, 30, 30 - 30 * math.tan(math.radians(10))), point(0, 100)
ELSEWHERE = sector(station_id="T", x_m=9000)


def main_lobe(rows, place):
    rows = [rows] if isinstance(rows, dict) else rows
    return approx(reference.judge(rows, [place])[0]["P"][3])


def asked(result):
    return result.questions["code"].to_list()


def test_a_blank_beamwidth_is_a_sectors_only_where_the_mast_has_several_azimuths():
    alone, behind = sector(h_beamwidth_deg=None), point(0, -20)
    assert figures(check(alone, behind, far_field()))[:2] == (
        "INCOMPLETE",
        approx(on_axis(40, 18, 20)),
    )
    rows = [alone, alone | {"azimuth_deg": 10}]
    widest = [row | {"h_beamwidth_deg": 120} for row in rows]
    assert figures(check(rows, behind, far_field()))[:2] == ("PASS", main_lobe(widest, behind))
    aside, narrowest = point(15, 15), [row | {"h_beamwidth_deg": 33} for row in rows]
    assert figures(check(rows, aside, far_field()))[2] == main_lobe(narrowest, aside)


def test_a_blank_vertical_beamwidth_runs_from_half_its_estimate_to_all_that_the_gain_allows():
    estimate, place = 31000 / (10**1.8 * 65), point(0, 25, 24)
    ends = [main_lobe(sector(v_beamwidth_deg=v), place) for v in (estimate * 1.331, estimate / 2)]
    assert figures(check(sector(v_beamwidth_deg=None), place)) == ("INCOMPLETE", *ends)


def test_the_bounds_are_the_rule_sets(rules):
    tight = rules("method: {assumed_downtilt_deg: [8, 12]}")
    assert figures(check(sector(downtilt_deg=None), BELOW))[0] == "INCOMPLETE"
    assert figures(check(sector(downtilt_deg=None), BELOW, tight))[0] == "FAIL"


def test_a_filed_range_is_no_open_value():
    result = check(sector(downtilt_deg="0~12"), BELOW)
    assert (figures(result)[0], asked(result)) == ("FAIL", [])


def test_a_supplied_value_is_no_open_value():
    result = check(sector(downtilt_deg=None), BELOW, assume={"downtilt_deg": 10})
    assert (figures(result)[0], asked(result)) == ("FAIL", [])


def test_a_missing_part_of_the_tilt_is_asked_for_by_name():
    row = sector(downtilt_deg=..., mechanical_tilt_deg=2, electrical_tilt_deg=None)
    run = Asked(row, BELOW)
    assert "electrical downtilt" in only(run.result.questions)["question"]
    settled = run.answer("missing-tilt", "8")
    assert figures(settled)[:2] == ("FAIL", main_lobe(sector(downtilt_deg=10), BELOW))


def test_a_table_with_no_heights_is_screened_at_its_worst():
    row = sector(height_m=..., azimuth_deg=None, downtilt_deg=...)
    result = check(row, point(0, -20, 1.7), far_field())
    assert figures(result) == ("FAIL", *[approx(on_axis(40, 18, 20))] * 2)
    assert "rests on assumptions" in only(result.points)["reason"]
    assert asked(result) == []


def test_a_blank_height_is_any_height_unless_the_point_gives_its_drop():
    row = sector(height_m=None)
    assert figures(check(row, point(0, 20)))[::2] == ("INCOMPLETE", approx(0))
    assert figures(check(row, measured(20, bearing_deg=0, vertical_distance_m=1)))[0] == "FAIL"


def test_an_antenna_of_any_azimuth_faces_a_point_of_no_bearing():
    row, place = sector(azimuth_deg=None), measured(20, height_m=30)
    assert figures(check(row, place, far_field()))[::2] == ("FAIL", approx(on_axis(40, 18, 20)))
    # Two weaker antennas exceed only if they point the same way, which one antenna id says.
    halves, place = [row | {"power_w": 20}] * 2, measured(40, height_m=30)
    assert figures(check(halves, place))[::2] == ("INCOMPLETE", approx(on_axis(20, 18, 40)))
    assert figures(check([half | {"antenna_id": "A"} for half in halves], place))[0] == "FAIL"


def test_the_sign_of_tilts_is_doubted_for_each_operator_by_itself():
    def of(operator, *tilts):
        return [
            sector(station_id=f"{operator}{n}", operator=operator, x_m=2000 * n, downtilt_deg=tilt)
            for n, tilt in enumerate(tilts)
        ]

    rows = of("Red", -10, -4, 0, 0, 0, 2) + [r | {"y_m": 9000} for r in of("Blue", 4, 6, 5, 3, -2)]
    run = Asked(rows, BELOW)
    assert run.result.questions.select("code", "operator", "cell").rows() == [
        ("tilt-sign", "Red", "I1")
    ]
    down, up = (main_lobe(sector(downtilt_deg=tilt), BELOW) for tilt in (10, -10))
    assert figures(run.result) == ("INCOMPLETE", down, up)
    assert figures(run.answer("tilt-sign", "Yes"))[:2] == ("FAIL", down)
    assert figures(run.answer("tilt-sign", "否"))[:2] == ("PASS", up)


def test_only_the_tilt_column_that_is_mostly_negative_is_reversed():
    row = sector(downtilt_deg=..., mechanical_tilt_deg=2, electrical_tilt_deg=-8)
    run = Asked(row, BELOW)
    assert only(run.answer("tilt-sign", "yes").antennas)["downtilt_deg"] == 10


def test_an_impossible_gain_runs_from_the_implied_one_to_the_ceiling():
    implied = 10 * math.log10(31000 / (65 * 6))
    assert figures(check(sector(gain_dbi=69), FAR)) == (
        "INCOMPLETE",
        approx(on_axis(40, 30, 100)),
        approx(on_axis(40, implied, 100)),
    )
    assert figures(check(sector(gain_dbi=69), FAR, WORST))[1] == approx(on_axis(40, 69, 100))


def test_an_impossible_gain_decides_nothing_far_away_and_is_asked_about_first():
    rows = [sector(gain_dbi=69), sector(station_id="T", x_m=5000, downtilt_deg=None)]
    places = [point(0, 3000 + n, point_id=n) for n in range(30)] + [BELOW | {"x_m": 5000}]
    result = check(rows, places)
    assert result.points["verdict"].to_list() == ["PASS"] * 30 + ["INCOMPLETE"]
    assert result.questions.select("code", "points_waiting", "points_overruled").rows() == [
        ("impossible-gain", 0, 31),
        ("missing-tilt", 1, None),
    ]


@pytest.mark.parametrize(
    "cells",
    [
        {"gain_dbi": 10},  # It is only lower than its beam implies.
        {"gain_dbi": 38, "h_beamwidth_deg": 2, "v_beamwidth_deg": 2, "frequency_mhz": 18000},
        {"gain_dbi": 0, "h_beamwidth_deg": 360, "v_beamwidth_deg": 80},
        {"gain_dbi": 0, "indoor": "yes"},
        {"gain_dbi": 0, "eirp_w": 2000},
    ],
)
def test_a_gain_that_can_be_true_stays_as_filed(cells):
    assert asked(check(sector(**cells), FAR)) == []


def test_a_placeholder_gain_runs_up_to_that_of_its_model_or_else_the_ceiling():
    place, blank = point(0, 40), sector(power_w=200, gain_dbi=0, antenna_model="M1")
    other = sector(station_id="T", x_m=9000, gain_dbi=17, antenna_model="M1")
    least = approx(on_axis(200, 0, 40))
    assert figures(check([blank, other], place))[1:] == (approx(on_axis(200, 17, 40)), least)
    assert figures(check(blank, place))[1:] == (approx(on_axis(200, 30, 40)), least)


@pytest.mark.parametrize(
    ("column", "typed", "count"),
    [
        ("通道数", "64", 64),
        ("Tx/Rx mode", "32T32R", 32),
        ("AAU", "AAU 64TRX 64T64R", 64),
        ("载波数", 4, 4),
    ],
)
def test_a_power_beside_a_count_may_be_for_each(column, typed, count):
    row = sector(**{column: typed})
    run = Asked(row, FAR)
    ends = [approx(on_axis(40 * times, 18, 100)) for times in (count, 1)]
    assert figures(run.result) == ("INCOMPLETE", *ends)
    (kind,) = asked(run.result)
    assert figures(run.answer(kind, "yes"))[:2] == ("FAIL", ends[0])
    assert figures(run.answer(kind, "no"))[:2] == ("PASS", ends[1])


@pytest.mark.parametrize("typed", [None, "N/A", "NaN", "#REF!", "多"])
@pytest.mark.parametrize(("column", "most"), [("通道数", 64), ("Carriers", 12)])
def test_a_count_that_is_blank_or_unreadable_may_be_the_most(column, most, typed):
    run = Asked([sector(**{column: typed}), ELSEWHERE | {column: 1}], FAR)
    ends = [approx(on_axis(40 * times, 18, 100)) for times in (most, 1)]
    assert figures(run.result) == ("INCOMPLETE", *ends)
    (kind,) = asked(run.result)
    assert figures(run.answer(kind, "no"))[:2] == ("PASS", ends[1])
    each = run.answer(kind, "yes")
    assert (figures(each), asked(each)) == (("INCOMPLETE", *ends), ["missing-count"])
    assert only(each.questions)["cell"] == "L2"


@pytest.mark.parametrize(
    ("cells", "verdict"),
    [
        ({"载波数": "多个"}, "INCOMPLETE"),
        ({"Carriers": "#REF!"}, "INCOMPLETE"),
        ({"Carriers": "Red and Blue"}, "PASS"),
        ({"载波数": None}, "PASS"),
    ],
)
def test_a_column_with_no_digits_holds_counts_unless_it_is_empty_or_may_hold_names(cells, verdict):
    assert figures(check(sector(**cells), FAR))[0] == verdict


def test_a_blank_among_models_lacks_its_count_but_one_among_remarks_does_not():
    models = [sector(), ELSEWHERE | {"AAU": "64T64R"}]
    assert figures(check(models, FAR))[0] == "INCOMPLETE"
    assert figures(check([*models, ELSEWHERE | {"azimuth_deg": 120}], FAR))[0] == "PASS"


def test_a_filed_eirp_that_includes_the_channels_settles_it():
    whole = 8 * 40 * 10**1.8
    assert asked(check(sector(mimo="8T8R", eirp_w=whole), FAR)) == []
    ends = [approx(on_axis(40 * times, 18, 100)) for times in (8, 2)]
    assert figures(check(sector(mimo="8T8R", eirp_w=whole / 4), FAR)) == ("INCOMPLETE", *ends)


def test_a_header_that_says_total_settles_it():
    row = sector(power_w=..., **{"小区功率(W)": 40, "通道数": 64})
    assert asked(check(row, FAR)) == []


@pytest.mark.parametrize(
    ("cells", "place", "answer", "true"),
    [
        ({"downtilt_deg": 2, "Remote tilt 2": 8}, BELOW, "add", {"downtilt_deg": 10}),
        ({"Boosted power (dBm)": 53}, FAR, "replace", {"power_w": 10**2.3}),
        ({"Power offset (dB)": 7}, FAR, "add", {"power_w": 40 * 10**0.7}),
        ({"Traffic beam gain": 25}, FAR, "replace", {"gain_dbi": 25}),
        ({"Surveyed azimuth": 90}, point(30, 0), "replace", {"azimuth_deg": 90}),
        ({"Surveyed height": 12}, point(0, 30, 12), "replace", {"height_m": 12}),
    ],
)
def test_an_unread_column_puts_its_field_in_doubt(cells, place, answer, true):
    row = sector(**cells)
    run = Asked(row, place)
    assert (figures(run.result)[0], asked(run.result)) == ("INCOMPLETE", ["unread-column"])
    assert list(cells)[-1] in only(run.result.questions)["question"]
    settled = run.answer("unread-column", answer)
    assert figures(settled)[:2] == ("FAIL", main_lobe(sector(**true), place))
    assert figures(run.answer("unread-column", "no"))[0] != "INCOMPLETE"


@pytest.mark.parametrize("typed", ["steep", "NaN", "#REF!", 800])
def test_an_unreadable_cell_in_such_a_column_cannot_pass_until_the_answer_is_no(typed):
    rows = [sector(downtilt_deg=2, **{"Remote tilt 2": typed}), ELSEWHERE | {"Remote tilt 2": 8}]
    run = Asked(rows, BELOW)
    assert figures(run.result)[0] == "INCOMPLETE"
    assert only(run.result.problems.filter(code="needed-figure"))["cell"] == "L2"
    assert figures(run.answer("unread-column", "add"))[0] == "INCOMPLETE"
    assert figures(run.answer("unread-column", "no"))[:2] == (
        "PASS",
        main_lobe(sector(downtilt_deg=2), BELOW),
    )


def test_an_unreadable_floor_cannot_pass():
    places = [point(0, 30, ..., 所在楼层="顶层"), point(0, 900, ..., point_id="Q", 所在楼层=3)]
    assert by_id(check(sector(), places).points) == {"P": "INCOMPLETE", "Q": "PASS"}


def test_a_column_that_adds_to_a_blank_tilt_moves_its_range():
    place = point(0, 15, 30 - 15 * math.tan(math.radians(40)))
    run = Asked(sector(downtilt_deg=None, **{"Extra tilt": 30}), place, rules=far_field())
    on_its_axis = ("INCOMPLETE", main_lobe(sector(downtilt_deg=40), place))
    assert figures(run.result)[:2] == on_its_axis
    assert figures(run.answer("unread-column", "add"))[:2] == on_its_axis


def test_an_answer_is_never_taken_for_no():
    in_decibels = Asked(sector(**{"Power offset (dB)": 7}), FAR).answer("unread-column", "replace")
    assert (figures(in_decibels)[0], asked(in_decibels)) == ("INCOMPLETE", ["unread-column"])
    raised = Asked(sector(), point(0, 30, 10, **{"Terrace height": 17}))
    assert figures(raised.answer("unread-column", "add"))[:2] == (
        "FAIL",
        main_lobe(sector(), point(0, 30, 27)),
    )


@pytest.mark.parametrize("cells", [{"Tower height": 45}, {"Rx gain": 25}, {"Power supply": "AC"}])
def test_a_harmless_column_draws_no_question(cells):
    assert asked(check(sector(**cells), FAR)) == []


def test_an_unread_floor_puts_a_points_height_in_doubt():
    place = point(0, 30, ..., 住户楼层="10F")
    run = Asked(sector(), place)
    assert figures(run.result)[0] == "INCOMPLETE"
    assert figures(run.answer("unread-column", "replace"))[0] == "FAIL"


def test_a_ground_elevation_on_one_row_is_its_masts():
    rows = [sector(azimuth_deg=180, ground_elevation_m=800), sector(ground_elevation_m=None)]
    place = point(0, 30, 4, ground_elevation_m=826)
    level = [sector(azimuth_deg=180), sector()]
    assert figures(check(rows, place))[:2] == ("FAIL", main_lobe(level, point(0, 30)))


@pytest.mark.parametrize(("mast", "home"), [(0, 826), (826, 0), (8260, 826)])
def test_an_impossible_slope_may_be_level_ground(mast, home):
    row, place = sector(ground_elevation_m=mast), point(0, 30, ground_elevation_m=home)
    run = Asked(row, place)
    assert figures(run.result)[:2] == ("INCOMPLETE", approx(on_axis(40, 18, 30)))
    assert "impossible-slope" in codes(run.result)
    assert figures(run.answer("impossible-slope", "826"))[0] == "FAIL"


def test_a_hillside_is_taken_as_filed():
    result = check(sector(ground_elevation_m=100), point(0, 100, ground_elevation_m=60))
    assert (figures(result)[0], asked(result)) == ("PASS", [])


def test_masts_at_one_place_with_two_site_ids_are_one_site_or_two():
    rows = [
        sector(station_id=name, site_id=name, operator=name, power_w=10, frequency_mhz=1850)
        for name in "AB"
    ]
    place, each = point(0, 25), 10 * 10**1.8 / (4 * math.pi * 25**2) / (6**2 / 376.73)
    swiss = {"rules": "ch-nisv"}
    run = Asked(rows, place, **swiss)
    assert figures(run.result) == ("INCOMPLETE", approx(2 * each), approx(each))
    assert figures(run.answer("shared-site", "yes"))[0] == "FAIL"
    assert figures(run.answer("shared-site", "no"))[0] == "PASS"
    assert asked(check(rows, place)) == []  # No check of this rule set adds up a site.


def test_a_repeated_row_counts_once_or_twice():
    rows, place = [sector(name="Cell 1")] * 2, point(0, 60)
    once = on_axis(40, 18, 60)
    run = Asked(rows, place)
    assert figures(run.result) == ("INCOMPLETE", approx(2 * once), approx(once))
    assert figures(run.answer("repeated-row", "yes"))[:2] == ("PASS", approx(once))
    assert figures(run.answer("repeated-row", "no"))[0] == "FAIL"


@pytest.mark.parametrize(("answer", "watts"), [("copy", 40), ("update", 50), ("both", 90)])
def test_a_carrier_in_two_files_counts_as_its_answer_says(tmp_path, answer, watts):
    files = [save_csv(tmp_path / f"{power}.csv", sector(power_w=power)) for power in (40, 50)]
    place = frame(point(0, 60))
    result = mainlobe.check(files, points=place)
    assert figures(result) == ("INCOMPLETE", *(approx(on_axis(w, 18, 60)) for w in (90, 40)))
    both = result.questions.with_columns(answer=pl.lit("both"))
    asked = mainlobe.check(files, points=place, answers=both).questions
    assert "50.csv and 40.csv" in only(asked)["question"]
    answers = [both, asked.with_columns(answer=pl.lit(answer))]
    settled = mainlobe.check(files, points=place, answers=answers)
    assert figures(settled)[1] == approx(on_axis(watts, 18, 60))


def test_an_indoor_row_that_is_in_no_sum_holds_nothing_up(rules):
    rows = [sector(indoor="no"), sector(station_id="D", indoor="yes", gain_dbi=None)]
    result = check(rows, FAR, rules=rules("method: {indoor: exempt}"))
    assert by_id(result.points) | by_id(result.stations) == {
        "P": "PASS",
        "S": "PASS",
        "D": "EXEMPT",
    }

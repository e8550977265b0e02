"""Words about a column that are not understood, and the columns and notes that qualify it."""

import pytest
from pytest import approx

import mainlobe
from helpers import (
    Asked,
    Read,
    cells,
    check,
    codes,
    figures,
    measured,
    on_axis,
    only,
    point,
    save_book,
    sector,
)

NO_HEIGHT = sector(height_m=...)
LEVEL = point(0, 40)


def test_unknown_words_are_quoted_and_the_unit_option_does_not_lift_the_doubt(tmp_path):
    run = Asked(NO_HEIGHT | {"Height (m over roof)": 30}, LEVEL, units={"height": "m"})
    question = only(run.result.questions)
    assert (figures(run.result)[0], question["cell"], question["points_waiting"]) == (
        "INCOMPLETE",
        "K1",
        1,
    )
    assert '"over roof"' in question["question"] and "above the ground" in question["question"]
    assert figures(run.answer("unclear-column", "yes"))[0] == "FAIL"
    assert only(run.answer("unclear-column", "ft").antennas)["height_m"] == approx(9.144)
    assert run.answer("unclear-column", "no").questions["code"].to_list() == ["missing-height"]
    (tmp_path / "p.yaml").write_text("id: p\ncolumns: {height_m: Height (m over roof)}")
    assert figures(run.again(profile=tmp_path / "p.yaml"))[0] == "FAIL"


def test_a_cells_own_unit_does_not_lift_it_either():
    assert Read(sector(power_w=..., **{"Power (backoff)": "40 W"})).asked == ["unclear-column"]


def test_an_answer_can_say_that_a_power_is_for_each_channel():
    run = Asked(sector(power_w=..., channels=8, **{"Power (W je Zweig)": 5}), LEVEL)
    assert figures(run.answer("unclear-column", "per channel"))[1] == approx(on_axis(40, 18, 40))


def test_points_wait_for_stations_whose_positions_are_in_doubt():
    run = Asked(sector(x_m=..., **{"X (local)": 9000}), LEVEL)
    assert (figures(run.result)[0], only(run.result.questions)["points_waiting"]) == (
        "INCOMPLETE",
        1,
    )
    assert figures(run.answer("unclear-column", "yes"))[0] == "PASS"


@pytest.mark.parametrize(
    "cells",
    [
        {"Antenna height ASL (m)": 212},
        {"天线海拔(m)": 212},
        {"Height": "212 m ASL"},
        {"Height": 212, "heightType": "AMSL"},
        {"Height": 212, "Col17": "amsl"},
        {"挂高": 212, "高度基准": "海拔"},
    ],
    ids=str,
)
def test_a_height_above_sea_level_needs_the_grounds(cells):
    read = Read(
        [
            NO_HEIGHT | cells | {"ground_elevation_m": ground, "x_m": n}
            for n, ground in enumerate((187, None))
        ]
    )
    assert (read.antennas["height_m"].to_list(), codes(read)) == ([25, None], ["above-sea-level"])


def test_a_points_height_above_sea_level():
    run = Asked(sector(), point(0, 40, ..., **{"Height AMSL": 217}))
    assert figures(run.result)[0] == "INCOMPLETE"
    assert figures(run.answer("unreadable-cell", "30"))[:2] == ("FAIL", approx(on_axis(40, 18, 40)))


def test_a_qualifying_column_is_read_row_by_row():
    rows = [
        sector(station_id=n, height_m=100, HeightUnits=unit)
        for n, unit in enumerate(["m", "ft", "rods"])
    ]
    read = Read(rows)
    assert (read.antennas["height_m"].to_list(), read.asked) == (
        [100, approx(30.48), None],
        ["unclear-column"],
    )


@pytest.mark.parametrize(
    "cells",
    [
        {"Power type": "AC"},
        {"Height type": "AGL"},
        {"Cable length": 30, "Unit": "ft"},
        {"Size": "M", "Grade": "W"},
        {"Remarks": "Power supply renewed"},
        {"Band type": "FDD"},
    ],
    ids=str,
)
def test_a_column_that_changes_nothing_draws_no_question(cells):
    read = Read(sector(**cells))
    assert (read.antennas.select("power_w", "height_m").row(0), read.asked) == ((40, 30), [])


@pytest.mark.parametrize(
    ("above", "below"),
    [([["Heights are above sea level"]], []), ([], [["注：表中功率为每通道功率。"]])],
)
def test_a_title_or_a_note_that_changes_a_column_is_asked_about(tmp_path, above, below):
    read = Read(save_book(tmp_path / "a.xlsx", Sheet=[*above, *cells(sector()), *below]))
    assert read.asked == ["unclear-column"]


def test_so_is_a_remark_on_its_own_row():
    read = Read([sector(Remarks="power per port"), sector(station_id="T", Remarks="ok")])
    assert read.antennas["power_w"].to_list() == [None, 40]


@pytest.mark.parametrize(
    "place",
    [
        measured(40, **{"Surveyed vertical distance": 1}),
        point(0, 40, 1.7, **{"Site B ground elevation": 28}),
    ],
    ids=str,
)
def test_a_column_whose_loss_could_lower_the_exposure_is_not_left_out(place):
    assert figures(check(sector(ground_elevation_m=0), place))[0] == "INCOMPLETE"


def test_a_limit_beside_the_points_is_no_reading():
    assert Read(sector(), point(**{"功率密度标准限值(μW/cm2)": 40})).asked == []


@pytest.mark.parametrize(
    ("header", "name"),
    [
        ("RRU output power rev2 (dBm)", "power_dbm"),
        ("Powr_kW", "power_kw"),
        ("PA power", "power_w or power_dbm, whichever unit its figures are in"),
    ],
)
def test_a_suggestion_keeps_the_headers_unit_and_says_what_the_column_must_hold(header, name):
    with pytest.raises(
        mainlobe.MainlobeError, match=rf"total power over all channels.*it is {name}\."
    ):
        Read(sector(power_w=..., **{header: 52}))


@pytest.mark.parametrize(
    "header",
    ["Power per antenna element (W)", "Average power (W)", "Power consumption (W)", "Tower"],
)
def test_a_part_of_the_power_is_never_suggested(header):
    with pytest.raises(mainlobe.MainlobeError) as refusal:
        Read(sector(power_w=..., **{header: 5}))
    assert header not in str(refusal.value)


@pytest.mark.parametrize(
    ("line", "header", "right"),
    [
        ("power_w", "Sendeleistung [dBm]", "power_dbm"),
        ("power_dbm", "PA (0.1dBm)", r"power \(0.1dBm\)"),
        ("power_w", "每通道功率(W)", "power_per_channel_w"),
        ("gain_dbi", "Gewinn_dBd", "gain_dbd"),
        ("height_m", "Hoehe (ft)", "height_ft"),
    ],
)
def test_a_profile_line_that_contradicts_its_header_is_refused(tmp_path, line, header, right):
    (tmp_path / "p.yaml").write_text(f'id: p\ncolumns: {{{line}: "{header}"}}', encoding="utf-8")
    with pytest.raises(mainlobe.MainlobeError, match=f"Write {right} instead"):
        Read(sector(**{header: 20}), profile=tmp_path / "p.yaml")


@pytest.mark.parametrize(
    "other", [{"业务波束增益": 24}, {"波束方位角偏移": 20}, {"SSB tilt change": 6}], ids=str
)
def test_a_figure_of_another_beam_is_not_dropped(other):
    assert Read(sector(downtilt_deg=3, **other)).asked == ["unread-column"]


@pytest.mark.parametrize("header", ["SSB tilt change", "下倾调整量"])
def test_a_change_of_tilt_that_equals_the_tilt_is_no_copy_of_it(header):
    assert Read(sector(downtilt_deg=6, **{header: 6})).asked == ["unread-column"]


@pytest.mark.parametrize(
    "header", ["天线挂高(m)\nm", "Height m m", "Height m (m)", "Height\nm\n[m]", "Height in (m)"]
)
def test_metres_that_are_stated_twice_are_not_millimetres(header):
    run = Read(NO_HEIGHT | {header: 30})
    assert (only(run.antennas)["height_m"], run.asked) == (30, [])


def test_a_row_of_units_that_repeats_the_header_changes_nothing(tmp_path):
    path = tmp_path / "points.csv"
    path.write_text("point_id,x(m),y(m),高度(m)\n,m,m,m\nP1,0,40,28\n", encoding="utf-8")
    assert only(Read(sector(), path).points.select("y_m", "height_m")) == {
        "y_m": 40,
        "height_m": 28,
    }


def test_a_letter_above_a_unit_is_not_its_prefix():
    run = Read(sector(power_w=...) | {"Power (m)\nW": 40})
    assert (only(run.antennas)["power_w"], run.asked) == (None, ["unclear-column"])

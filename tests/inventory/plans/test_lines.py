"""The lines of a plan: which rows they mean, and what they make of them."""

import random

import polars as pl
import pytest

import mainlobe
from helpers import Asked, Read, cells, check, codes, frame, only, point, save_book, sector

# Two bands on each of three sectors. The higher band hangs 2 m lower, and is tilted less.
SITE = [
    sector(
        operator="Red",
        azimuth_deg=azimuth,
        frequency_mhz=mhz,
        height_m=height,
        downtilt_deg=tilt,
        antenna_id=f"A{azimuth}-{mhz}",
    )
    for azimuth in (0, 120, 240)
    for mhz, height, tilt in ((900, 30, 6), (2600, 28, 4))
]
OTHERS = [
    sector(station_id="T", operator="Red", x_m=900),
    sector(station_id="U", operator="Blue", x_m=1800, technology="LTE"),
]
UNIT = {"frequency_mhz": 3500, "power_w": 200, "gain_dbi": 18, "h_beamwidth_deg": 65}
FIGURES = ["station_id", "frequency_mhz", "azimuth_deg", "height_m", "downtilt_deg", "power_w"]


def planned(*lines, filed=SITE + OTHERS):
    return Read(filed, list(lines))


def changed(found, *columns):
    return found.antennas.drop_nulls("change").select(columns or FIGURES).rows()


def errors(found):
    return found.problems.filter(severity="error").select("code", "cell").rows()


def test_an_added_unit_goes_on_each_sector_and_is_mounted_like_its_nearest_band():
    found = planned({"change": "add", "station_id": "S"} | UNIT)
    assert changed(found) == [("S", 3500, azimuth, 28, 4, 200) for azimuth in (0, 120, 240)]
    assert changed(found, "x_m", "operator", "planned") == [(0, "Red", True)] * 3
    # The width of its beam is the unit's own, and so is not taken from the station.
    assert changed(found, "v_beamwidth_deg") == [(None,)] * 3
    assert errors(found) == []


def test_an_added_unit_with_an_azimuth_is_added_once():
    found = planned({"change": "add", "station_id": "S", "azimuth_deg": 60, "height_m": 35} | UNIT)
    assert changed(found) == [("S", 3500, 60, 35, 4, 200)]


@pytest.mark.parametrize(
    ("names", "operator", "stations"),
    [
        ("*", None, "STU"),
        ("*", "red", "ST"),
        ("全部", "Blue", "U"),
        ("T, U", None, "TU"),
        ("T；U", None, "TU"),
        ("T、S", None, "ST"),
        ("T U", None, "TU"),
        ("T\nT", None, "T"),
    ],
)
def test_a_line_names_one_station_or_several_or_all(names, operator, stations):
    found = planned({"station_id": names, "change": "Add", "operator": operator} | UNIT)
    assert sorted({row[0] for row in changed(found)}) == list(stations)
    assert len(changed(found)) == len(stations) + 2 * ("S" in stations)
    assert errors(found) == []


@pytest.mark.parametrize(
    ("narrowed", "rows"),
    [
        ({}, range(6)),
        ({"frequency_mhz": 2600}, [1, 3, 5]),
        ({"band": "n41"}, [1, 3, 5]),
        ({"azimuth_deg": 120}, [2, 3]),
        ({"azimuth_deg": "0/240", "frequency_mhz": 900}, [0, 4]),
        ({"antenna_id": "a120-900"}, [2]),
        ({"old_azimuth_deg": 240, "old_height_m": 28}, [5]),
        ({"old_frequency_mhz": 900, "which": "2 of 3"}, [2]),
    ],
)
def test_other_columns_narrow_a_line(narrowed, rows):
    found = planned({"change": "set", "station_id": "S", "Power (kW)": 0.01} | narrowed)
    expected = [
        ("S", row["frequency_mhz"], row["azimuth_deg"], row["height_m"], row["downtilt_deg"], 10)
        for row in map(SITE.__getitem__, rows)
    ]
    assert changed(found) == expected
    left = planned({"change": "remove", "station_id": "S"} | narrowed).antennas
    kept = left.filter(~pl.col("is_absent"), station_id="S")["antenna_id"].to_list()
    assert kept == [row["antenna_id"] for n, row in enumerate(SITE) if n not in rows]


@pytest.mark.parametrize("named", [{"old_azimuth_deg": 120}, {"antenna_id": "A120-900"}])
def test_a_sector_that_is_named_otherwise_is_turned(named):
    line = {"change": "set", "station_id": "S", "frequency_mhz": 900, "azimuth_deg": 140}
    assert changed(planned(line | named | {"power_w": 5})) == [("S", 900, 140, 30, 6, 5)]


def test_a_removal_goes_by_every_figure_that_it_gives():
    found = planned({"change": "remove", "station_id": "*", "downtilt_deg": 4})
    assert found.antennas["frequency_mhz"].to_list() == [900, 900, 900, 2600, 2600]
    found = planned({"change": "remove", "station_id": "*", "technology": "4G"})
    assert found.antennas.filter("is_absent")["station_id"].to_list() == ["U"]


def test_a_replacement_takes_the_place_of_the_rows_that_it_names():
    found = planned({"change": "replace", "station_id": "S", "old_frequency_mhz": 900} | UNIT)
    assert changed(found) == [("S", 3500, azimuth, 30, 6, 200) for azimuth in (0, 120, 240)]
    assert 900.0 not in found.antennas["frequency_mhz"]
    alike = planned({"change": "replace", "station_id": "S"} | UNIT | {"frequency_mhz": 2600})
    assert changed(alike) == [("S", 2600, azimuth, 28, 4, 200) for azimuth in (0, 120, 240)]
    assert alike.antennas.height == 8
    two = [sector(frequency_mhz=2550), sector(frequency_mhz=2650)]
    line = {"change": "replace", "station_id": "S", "band": "n41", "power_w": 9, "gain_dbi": 18}
    assert planned(line, filed=two).antennas["power_w"].to_list() == [9]


def test_lines_are_applied_in_their_order():
    found = planned(
        {"change": "remove", "station_id": "T"},
        {"change": "add", "station_id": "T"} | UNIT,
        {"change": "set", "station_id": "*", "frequency_mhz": 3500, "power_w": 50},
    )
    assert found.antennas.filter(station_id="T").select(*FIGURES, "change").rows() == [
        ("T", 3500, 0, 30, 6, 50, "add")
    ]


def test_a_filed_eirp_follows_the_gain_and_one_part_of_a_tilt_keeps_the_other():
    filed = sector(power_w=..., eirp_w=1000, downtilt_deg=...)
    filed |= {"mechanical_tilt_deg": 2, "electrical_tilt_deg": 5}
    line = {"change": "set", "station_id": "S", "gain_dbi": 21}
    for part, total in (({"mechanical_tilt_deg": 4}, 9), ({"electrical_tilt_deg": 8}, 10)):
        found = planned(line | part, filed=filed)
        assert changed(found, "declared_eirp_w", "downtilt_deg", "partial_tilt") == [
            pytest.approx((1000 * 10**0.3, total, False))
        ]


@pytest.mark.parametrize(
    ("line", "code", "cell"),
    [
        ({"station_id": "X", "power_w": 1}, "plan-station", "B2"),
        ({"station_id": "U", "operator": "Red", "power_w": 1}, "plan-station", "B2"),
        ({"station_id": "*", "operator": "Green", "power_w": 1}, "plan-station", "B2"),
        ({"station_id": "S", "frequency_mhz": 1800, "power_w": 1}, "plan-antenna", "C2"),
        ({"station_id": "*", "power_w": 1, "band": "n78"}, "plan-antenna", "D2"),
        ({"station_id": "S", "power_w": 1, "azimuth_deg": 121}, "plan-antenna", "D2"),
        ({"station_id": "S", "power_w": 1, "antenna_id": "B"}, "plan-antenna", "D2"),
        ({"station_id": "S", "power_w": 1, "which": "2 of 5"}, "plan-antenna", "D2"),
        ({"station_id": "S", "power_w": 1, "which": "the left"}, "unknown-which", "D2"),
        ({"station_id": "S", "power_w": 1, "old_azimuth_deg": "x"}, "unreadable", "D2"),
        ({"station_id": "S", "power_w": 1, "sector": 2}, "cannot-narrow", "D2"),
        ({"station_id": "S", "height_m": 9, "carriers": 3}, "cannot-narrow", "D2"),
        ({"change": "remove", "station_id": "*", "status": "planned"}, "cannot-narrow", "C2"),
        ({"station_id": "S", "azimuth_deg": "10/130/250"}, "plan-twice", "A2"),
        ({"station_id": "S", "frequency_mhz": 900}, "plan-sets-nothing", "A2"),
        ({"station_id": "S", "mechanical_tilt_deg": 3}, "plan-tilt", "A2"),
        ({"change": "boost", "station_id": "S", "power_w": 1}, "unknown-change", "A2"),
        ({"change": "remove", "station_id": "S", "height_m": "top"}, "plan-unclear", "2:2"),
        ({"change": "remove", "station_id": "S", "indoor": "partly"}, "plan-unclear", "2:2"),
        ({"change": "remove", "station_id": "S", "technology": "WiMAX"}, "cannot-narrow", "C2"),
    ],
)
def test_a_line_that_is_not_clear_changes_nothing_and_is_a_problem_at_its_cell(line, code, cell):
    found = Read(SITE + OTHERS, plan=frame({"change": "set"} | line))
    assert (code, cell) in errors(found)
    assert changed(found) == [] and found.antennas.height == 8
    assert "1 line of the plan was not applied" in found.gaps[0]


def test_a_total_under_a_plan_is_no_line_and_a_blank_power_is_not_to_be_assumed():
    line = {"change": "add", "station_id": "S"} | UNIT
    total = dict.fromkeys(line) | {"change": "Total", "power_w": 400}
    found = Read(SITE, plan=frame([line, line | {"frequency_mhz": 4900}, total]))
    assert errors(found) == [] and found.antennas.height == 12
    blank = Read(SITE, plan=frame([line, line | {"power_w": None}])).problems
    assert "--assume" not in only(blank.filter(code="missing-power"))["message"]


def test_a_list_is_applied_to_the_stations_that_exist_and_the_others_are_named(cli, tmp_path):
    frame(SITE).write_csv("s.csv")
    frame(point(0, 900)).write_csv("p.csv")
    frame({"change": "set", "station_id": "S, X", "power_w": 1}).write_csv("plan.csv")
    run = cli("check", "s.csv", "p.csv", "--plan", "plan.csv", "--fail-on", "INCOMPLETE")
    assert run.exit_code == 1 and "No station is called X" in run.stdout
    assert "power from 40 W as filed to 1 W" in " ".join(run.stdout.split())


def test_two_operators_with_one_id_must_be_told_apart():
    filed = [sector(operator="Red"), sector(operator="Blue", x_m=900)]
    line = {"change": "set", "station_id": "S", "power_w": 1}
    assert errors(planned(line, filed=filed)) == [("plan-stations", "B2")]
    assert changed(planned(line | {"operator": "Blue"}, filed=filed), "x_m") == [(900,)]


@pytest.mark.parametrize("cell", [{"power_w": "lots"}, {"power_w": None}, {"gain_dbi": None}])
def test_a_unit_that_cannot_be_read_never_passes(cell):
    line = {"change": "add", "station_id": "S"} | UNIT | cell
    result = check(sector(), point(0, 100), plan=frame(line))
    assert only(result.stations.select("before_verdict", "verdict")) == {
        "before_verdict": "PASS",
        "verdict": "INCOMPLETE",
    }
    assert only(result.plan)["fit"] == "waits" and only(result.plan)["plan_headroom_db"] is None


def test_a_line_with_a_position_adds_a_station_that_points_can_name():
    new = sector(station_id="N", x_m=500) | {"change": "add"}
    near = {"point_id": "P", "station_id": "N", "distance_m": 30, "vertical_distance_m": 0}
    result = check(sector(x_m=5000), near, plan=frame(new))
    assert result.stations.select("station_id", "before_verdict", "verdict").rows() == [
        ("N", None, "FAIL"),
        ("S", "PASS", "PASS"),
    ]
    assert codes(result) == []


def test_a_blank_of_a_line_is_one_question_whose_answer_holds_for_all_its_stations():
    filed = [sector(station_id=n, x_m=2000 * n, power_w=1) for n in range(3)]
    homes = [point(2000 * n + 40, 25, point_id=n) for n in range(3)]
    line = {"change": "add", "station_id": "*", "v_beamwidth_deg": 6} | UNIT
    asked = Asked(filed, homes, plan=frame(line | {"h_beamwidth_deg": None}))
    assert asked.result.plan["fit"].to_list() == ["waits"] * 3
    question = only(asked.result.questions.filter(code="missing-h-beamwidth"))
    assert (question["cell"], question["stations_waiting"]) == ("G2", 3)
    assert asked.answer("missing-h-beamwidth", "30").plan["fit"].to_list() == ["fits"] * 3


def test_a_blank_that_a_unit_takes_from_its_station_waits_for_the_stations_answer():
    line = {"change": "add", "station_id": "S", "v_beamwidth_deg": 6} | UNIT
    asked = Asked(sector(power_w=0.1, downtilt_deg=None), point(0, 100, 10), plan=frame(line))
    assert only(asked.result.stations)["verdict"] == "INCOMPLETE"
    assert only(asked.result.questions.filter(code="missing-tilt"))["file"] == "frame 1"
    assert asked.answer("missing-tilt", "12").antennas["downtilt_deg"].to_list() == [12, 12]


def test_what_is_assumed_for_the_filing_is_not_set_by_a_line():
    line = {"change": "set", "station_id": "S", "power_w": 1}
    found = Read(sector(), line, assume={"height_m": "50", "gain_dbi": "3"})
    assert changed(found, "height_m", "gain_dbi") == [(30, 18)]


@pytest.mark.parametrize("noted", [("new", "new"), ("add", None), ("add", "unchanged")])
def test_a_filing_that_notes_its_changes_is_still_a_filing(noted):
    found = Read([sector(change=noted[0]), sector(azimuth_deg=120, change=noted[1])])
    assert found.antennas.height == 2 and changed(found) == []


def test_a_file_with_no_column_of_changes_is_refused_as_a_plan():
    with pytest.raises(mainlobe.MainlobeError, match="a column 'change'"):
        check(sector(), plan=frame(sector(station_id="N")))


@pytest.mark.parametrize(("lang", "word"), [("en", "add"), ("zh", "新增")])
def test_the_template_has_a_sheet_for_a_plan(cli, tmp_path, lang, word):
    import openpyxl

    assert cli("template", "t.xlsx", "--lang", lang).exit_code == 0
    book = openpyxl.load_workbook("t.xlsx")
    book.worksheets[3].append([word, "S", None, 3500, 200, 18])
    book.save("t.xlsx")
    assert len(changed(Read(SITE, plan=tmp_path / "t.xlsx"))) == 3


def test_a_plan_may_be_a_sheet_beside_the_stations_with_a_title_and_a_star_first(tmp_path):
    lines = [["Roll-out 2027"], [], ["station_id", "change", "band"], ["*", "remove", "GSM900"]]
    book = save_book(
        tmp_path / "b.xlsx",
        Stations=cells(*[r | {"frequency_mhz": 940} for r in SITE[:2]]),
        Plan=lines,
    )
    assert Read(book).antennas["is_absent"].all()


@pytest.mark.parametrize("seed", range(3))
def test_a_line_means_the_same_rows_in_whatever_order_they_are_filed(seed):
    lines = [
        {"change": "set", "station_id": "S", "azimuth_deg": 120, "power_w": 7},
        {"change": "add", "station_id": "*"} | UNIT,
        {"change": "replace", "station_id": "S", "old_frequency_mhz": 900} | UNIT,
    ]
    shuffled = random.Random(seed).sample(SITE + OTHERS, 8)
    assert sorted(changed(planned(*lines, filed=shuffled))) == sorted(changed(planned(*lines)))

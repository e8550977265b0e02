"""An answer lasts as long as its cells do, and brings back no row that was left out."""

import pytest
from pytest import approx

import mainlobe
from helpers import by_id, only, point
from mainlobe import Project
from year import OVER_W, answering, at_home, filed, home, station


def unclear(*powers, operator="Alpha"):
    """Return stations under a header that does not say whether they are in W or in dBm."""
    return [station(n, ..., operator, power=power) for n, power in enumerate(powers, 1)]


@pytest.mark.parametrize("operator", ["Alpha", ...])
def test_an_answer_about_a_column_outlives_a_name_but_not_its_cells(tmp_path, operator):
    homes = filed(tmp_path, "p.csv", home(1))
    rows = unclear(40, 43, operator=operator)
    answers = answering(
        mainlobe.check(filed(tmp_path, "a.csv", *rows), homes), "unclear-unit", "dBm"
    )
    refiled = [row | {"height_m": 31} for row in rows[::-1]]
    again = mainlobe.check(filed(tmp_path, "b.csv", *refiled), homes, answers=answers)
    assert by_id(again.antennas, "power_w") == approx({"S1": 10, "S2": 10**1.3})
    for other in (unclear(10, 20, operator=operator), unclear(40, 43, operator="Beta")):
        result = mainlobe.check(filed(tmp_path, "a.csv", *other), homes, answers=answers)
        assert not only(result.answered)["used"]


def test_in_a_project_it_also_outlives_the_withdrawal_of_some_rows(tmp_path):
    project = Project.new(tmp_path / "p", filed(tmp_path, "a.csv", *unclear(40, 43, 46)))
    project.answer(dict(answering(project.check(), "unclear-unit", "dBm").rows()))
    for name, powers, is_used in (
        ("b", (40, 43), True),
        ("c", (40,), True),
        ("d", (40, 20), False),
    ):
        project.add(
            filed(tmp_path, f"{name}.csv", *unclear(*powers)),
            replaces=project.contents.given_as("files")[-1].name,
        )
        assert only(project.check().answered)["used"] == is_used


def test_an_answer_outlives_the_naming_of_its_files_operator(tmp_path):
    files = (
        filed(tmp_path, "a.csv", station(1, OVER_W, ..., downtilt_deg=None)),
        filed(tmp_path, "p.csv", home(1)),
    )
    answers = answering(mainlobe.check(files), "missing-tilt", "14")
    named = mainlobe.check(files, operator={"a.csv": "Alpha"}, answers=answers)
    assert named.stations.select("operator", "verdict").rows() == [("Alpha", "FAIL")]


@pytest.mark.parametrize("point_id", [..., "Twin"])
def test_an_answer_stays_with_its_point_when_rows_move(tmp_path, point_id):
    stations = filed(tmp_path, "s.csv", station(0))
    first, second = (point(0, y, "high", point_id=point_id, category="home") for y in (40, 80))
    asked = mainlobe.check(stations, filed(tmp_path, "a.csv", first, second))
    answers = answering(asked, "unreadable-cell", "30").head(1)
    again = mainlobe.check(stations, filed(tmp_path, "b.csv", second, first), answers=answers)
    assert again.points.filter(height_m=30)["y_m"].to_list() == [40]


BLANK = {"downtilt_deg": None, "height_m": 1, "cell_id": "C"}
COPIES = {
    "an older upload": [[station(1, OVER_W, **BLANK, uploaded=f"2026-0{n}-01") for n in (1, 2)]],
    "a network code": [[station(1, OVER_W, **BLANK, network_code=n) for n in ("46000", "46015")]],
    "a partner's row": [
        [station(1, OVER_W, own, **BLANK, builder="Alpha") for own in ("Alpha", "Beta")]
    ],
    "a second file": [[station(1, OVER_W, **BLANK)]] * 2,
}


@pytest.mark.parametrize("kind", COPIES)
def test_no_answer_revives_a_copy(tmp_path, kind):
    files = [filed(tmp_path, f"{n}.csv", *rows) for n, rows in enumerate(COPIES[kind])]
    files.append(filed(tmp_path, "p.csv", home(1)))
    asked = mainlobe.check(files)
    assert asked.antennas.height == 1
    answers = [answering(asked, "missing-height", "30"), answering(asked, "missing-tilt", "14")]
    result = mainlobe.check(files, answers=answers)
    assert only(result.points)["worst_ratio"] == approx(at_home(OVER_W))
    assert result.antennas.height == 1 and result.questions.is_empty()

"""Where each operator stands, and how one period follows another."""

import shutil
from datetime import date

import docx
import polars as pl
import pytest

import mainlobe
from helpers import by_id, codes, only
from mainlobe import Project
from towns import block, save_layer
from year import OVER_W, answering, filed, home, states, station


def last_filing(project):
    return [entry.name for entry in project.contents.given_as("files")[-1:]]


def operators(project, *columns):
    rows = project.status().operators.select(pl.coalesce("operator", "files"), *columns).rows()
    return {name: tuple(rest) for name, *rest in rows}


@pytest.mark.parametrize("operator", ["Alpha", ...])
def test_a_failure_is_closed_only_when_its_station_passes_or_is_withdrawn(
    project, tmp_path, operator
):
    def refile(*rows):
        name = f"a{len(project.runs)}.csv"
        rows = [station(n, watts, operator, **more) for n, watts, more in rows]
        project.add(filed(tmp_path, name, *rows), replaces=last_filing(project))
        project.check()
        return states(project)

    assert refile(*((n, OVER_W, {}) for n in (1, 2, 3)), (4, 1, {})) == dict.fromkeys(
        ("S1", "S2", "S3"), "new"
    )
    # S2 is withdrawn, and a blank tilt leaves S3 unsettled.
    later = refile((1, 1, {}), (3, OVER_W, {"downtilt_deg": None}), (4, OVER_W, {}))
    assert later == {"S1": "closed", "S2": "closed", "S3": "open", "S4": "new"}
    counts = ("new_failures", "open_failures", "closed_failures", "open_questions")
    assert list(operators(project, *counts).values()) == [(1, 1, 2, 1)]
    # S4 gets another id, twice over, which closes nothing.
    for name in ("X", "Y"):
        last = refile((1, OVER_W, {}), (3, 1, {}), (4, OVER_W, {"station_id": name}))
    assert last == {"S1": "open", "S2": "closed", "S3": "closed", "Y": "open"}


def test_a_failure_that_comes_back_is_new_and_one_in_an_unreadable_file_stays_open(
    project, tmp_path
):
    project.add(filed(tmp_path, "other.csv", station(2)))
    for number, watts in enumerate((OVER_W, 1, OVER_W)):
        project.add(
            filed(tmp_path, f"{number}.csv", station(1, watts)),
            replaces=last_filing(project)[:number],
        )
        project.check()
    assert states(project) == {"S1": "new"}
    (tmp_path / "cut.xlsx").write_bytes(b"PK\x03\x04")
    project.add(tmp_path / "cut.xlsx", replaces="2.csv")
    project.check()
    assert states(project) == {"S1": "open"}


def test_the_status_says_who_has_filed_and_when_even_before_a_check(project, tmp_path):
    project.add(filed(tmp_path, "a.csv", station(1)), received="2026-01-15")
    both = filed(tmp_path, "both.csv", station(2, operator="Beta"), station(3, operator="Gamma"))
    project.add(both, received=date(2026, 2, 1))
    assert operators(project, "received") == {"Alpha": (date(2026, 1, 15),)}
    project.check()
    assert project.status().is_current
    project.add(filed(tmp_path, "b.csv", station(1, 5)), replaces="a.csv", received="2026-03-02")
    assert not project.status().is_current
    assert operators(project, "files", "received") == {
        "Alpha": ("b.csv", date(2026, 3, 2)),
        "Beta": ("both.csv", date(2026, 2, 1)),
        "Gamma": ("both.csv", date(2026, 2, 1)),
    }


@pytest.fixture
def last_year(tmp_path):
    """Alpha's blank tilt is answered and Beta fails, under a rule set of the user's own."""
    (tmp_path / "city.yaml").write_text("id: city\nextends: cn-gb8702")
    save_layer(tmp_path / "town.gpkg", [block(0, 900, 9, 909, 9, "hall")], "EPSG:28992")
    project = Project.new(
        tmp_path / "2025",
        filed(tmp_path, "homes.csv", home(1), home(2)),
        rules=tmp_path / "city.yaml",
        as_of="2025-12-31",
        remedies=True,
    )
    project.add(buildings=tmp_path / "town.gpkg", crs="plane")
    project.add(filed(tmp_path, "a.csv", alpha(downtilt_deg=None)), units={"power": "dBm"})
    project.add(filed(tmp_path, "b.csv", station(2, OVER_W, "Beta"), station(3, operator="Beta")))
    project.add(filed(tmp_path, "readings.csv", {"point_id": "hall", "e_field_v_m": 1}))
    project.answer(dict(answering(project.check(), "missing-tilt", "0").rows()))
    assert by_id(project.check().stations) == {"S1": "PASS", "S2": "FAIL", "S3": "PASS"}
    return project


def alpha(**changes):
    return station(1, ..., power=46, **changes)


def test_a_new_period_starts_from_the_last(cli, last_year, tmp_path):
    assert cli("project", "new", "2026", "--previous", "2025").exit_code == 0
    project = Project("2026")
    assert project.contents.settings.options() == {"rules": "inputs/city.yaml", "remedies": True}
    assert {each.name for each in project.contents.entries} == {
        "city.yaml",
        "homes.csv",
        "town.gpkg",
        "answers.csv",
    }
    assert operators(project, "filed", "open_failures") == {"Alpha": (False, 0), "Beta": (False, 1)}
    project.add(filed(tmp_path, "alpha-2026.csv", alpha(downtilt_deg=None)))
    result = project.check(formats="docx,csv")
    # The answer holds, and Alpha's power is read in dBm as it was last year.
    assert (only(result.stations)["verdict"], only(result.antennas)["downtilt_deg"]) == ("PASS", 0)
    assert only(result.antennas)["power_w"] == pytest.approx(10**1.6)
    assert "Beta has filed nothing" in result.summary["totals_may_be_low"][0]
    changes = pl.read_csv(result.folder / "since-last-period-stations.csv")
    assert by_id(changes, "change") == {"S2": "not-filed", "S3": "not-filed"}
    assert states(project) == {"S2": "open"}
    assert "Beta has not filed." in cli("project", "status", "2026").stdout

    summary = docx.Document(result.folder / "documents" / "summary.docx")
    tables = [[[cell.text for cell in row.cells] for row in own.rows] for own in summary.tables]
    by_period = next(table for table in tables if table[0][0] == "Period")
    assert by_period[1:] == [
        ["2025", "1", "0", "0", "0", "2", "3"],
        ["2026", "0", "0", "0", "0", "1", "1"],
    ]
    assert ["Beta", "1 of 2", "not filed"] in [row for table in tables for row in table]
    letter = docx.Document(result.folder / "documents" / "letter-1-Alpha.docx")
    assert "Beta" not in letter.element.xml


def test_points_in_a_listed_folder_are_taken_over_and_the_rest_is_named(tmp_path):
    filed(tmp_path, "old/in/deep/homes.csv", home(1))
    filed(tmp_path, "old/in/a.csv", station(1, operator=...))
    (tmp_path / "old" / "mainlobe.yaml").write_text("files: in")
    project = Project.new(tmp_path / "new", previous=tmp_path / "old")
    assert [entry.name for entry in project.contents.entries] == ["homes.csv"]
    assert any("Not taken over" in line and "in/a.csv" in line for line in project.remarks)


def test_an_answer_of_last_period_lapses_quietly_with_its_cells(last_year, tmp_path):
    project = Project.new(tmp_path / "2026", previous=last_year.folder)
    project.add(filed(tmp_path, "a.csv", alpha(downtilt_deg=None, frequency_mhz=1800)))
    result = project.check()
    assert only(result.questions)["code"] == "missing-tilt"
    assert only(result.answered.select("used", "outdated")) == {"used": False, "outdated": True}
    assert "outdated-answer" in codes(result, "info") and "stale-answer" not in codes(result)


def test_a_period_that_is_moved_away_from_the_last_still_knows_it(last_year, tmp_path):
    Project.new(tmp_path / "2026", previous=last_year.folder).add(filed(tmp_path, "a.csv", alpha()))
    (tmp_path / "elsewhere").mkdir()
    project = Project(shutil.move(tmp_path / "2026", tmp_path / "elsewhere"))
    assert (
        by_id(project.check().changes["since-last-period"]["stations"], "change")["S2"]
        == "not-filed"
    )
    assert "the copy that was made" in project.status().notes[-1]
    third = Project.new(
        tmp_path / "2027", filed(tmp_path, "c.csv", station(1)), previous=project.folder
    )
    third.check()
    assert [period.name for period in third.status().periods] == ["2025", "2026", "2027"]


def test_a_folder_of_results_can_be_the_previous_period(tmp_path):
    mainlobe.check(
        filed(tmp_path, "b.csv", station(2, OVER_W, ...)), filed(tmp_path, "p.csv", home(2))
    ).write(tmp_path / "old", [])
    project = Project.new(
        tmp_path / "new", filed(tmp_path, "a.csv", station(1)), previous=tmp_path / "old"
    )
    project.check()
    assert operators(project, "filed", "open_failures") == {"Alpha": (True, 0), "b.csv": (False, 1)}

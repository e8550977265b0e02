"""Files arrive in a project, are refiled, and draw replies."""

import os
import shutil
import sys
from datetime import date

import docx
import openpyxl
import polars as pl
import pytest
from pytest import approx

import mainlobe
from helpers import by_id, cells, codes, only, save_book, save_pattern
from mainlobe import MainlobeError, Project
from towns import block, save_layer
from year import OVER_W, UNDER_W, at_home, filed, home, station


def roles(project):
    return {entry.name: entry.role for entry in project.contents.entries}


def test_a_plan_in_a_project_closes_no_failure_and_is_no_filing(project, tmp_path):
    project.add(filed(tmp_path, "alpha.csv", station(1, OVER_W)))
    project.check()
    line = {"change": "set", "station_id": "S1", "operator": "Alpha", "power_w": UNDER_W}
    project.add(filed(tmp_path, "plan.csv", line))
    assert only(project.check().stations)["verdict"] == "PASS"
    assert project.status().failures.select("state", "verdict").rows() == [("open", "FAIL")]
    assert "That run has a plan" in " ".join(project.status().notes)
    assert project.contents.entries[-1].operator is None


@pytest.mark.parametrize("name", ["alpha.csv", "alpha-march.csv"])
def test_a_refiling_replaces_its_forerunner_whole_and_that_is_kept(project, tmp_path, name):
    rows = [station(n, OVER_W, operator=...) for n in (1, 2)]
    first = filed(tmp_path, "alpha.csv", *rows)
    project.add(first, operator="Alpha")
    as_received = first.read_bytes()
    for power_w, old in ((20, "alpha.csv"), (UNDER_W, name)):
        project.add(filed(tmp_path, name, station(1, power_w, operator=...)), replaces=old)
    result = project.check()
    assert result.stations.select("station_id", "operator", "verdict").rows() == [
        ("S1", "Alpha", "PASS")
    ]
    assert only(result.stations)["worst_ratio"] == approx(at_home(UNDER_W))
    assert result.questions.is_empty()
    assert (project.folder / "inputs" / "alpha.csv").read_bytes() == as_received
    project.remove(project.contents.current[-1].path)
    assert only(project.check().stations)["worst_ratio"] == approx(at_home(20))
    assert len(list(project.folder.glob("removed/*/*.csv"))) == 1


def test_a_refiling_may_come_in_two_parts(project, tmp_path):
    project.add(filed(tmp_path, "all.csv", station(1), station(2), station(3)))
    project.add(filed(tmp_path, "east.csv", station(1, OVER_W)), replaces="all.csv")
    assert (
        "both count" in project.add(filed(tmp_path, "west.csv", station(2)), replaces="all.csv")[-1]
    )
    assert by_id(project.check().stations) == {"S1": "FAIL", "S2": "PASS"}


def test_a_file_that_was_added_by_itself_can_be_made_a_refiling(project, tmp_path):
    project.add(filed(tmp_path, "a.csv", station(1, OVER_W)), skip_sheet="Old")
    later = filed(tmp_path, "b.csv", station(1))
    assert "both count" in project.add(later)[-1]
    assert only(project.check().questions)["code"] == "overlapping-files"
    project.add(later, replaces="a.csv")
    assert only(project.check().stations)["verdict"] == "PASS"
    assert project.contents.current[-1].settings.skip_sheet == ("Old",)


@pytest.mark.parametrize(
    ("rows", "name", "says"),
    [
        ([station(2, operator="Beta")], "a.csv", "is Beta's, so it cannot replace a.csv"),
        ([{"question_id": "Q1", "answer": "2"}], "a.csv", "only one of them is a filing"),
        ([station(2)], "absent.csv", "no file called absent.csv"),
    ],
)
def test_a_filing_is_not_dropped_for_a_file_that_cannot_be_its_refiling(
    project, tmp_path, rows, name, says
):
    project.add(filed(tmp_path, "a.csv", station(1)))
    with pytest.raises(MainlobeError, match=says):
        project.add(filed(tmp_path, "b.csv", *rows), replaces=name)
    assert list(roles(project)) == ["homes.csv", "a.csv"]
    assert project.contents.unlisted() == []


def test_options_given_to_check_hold_for_that_run_only(cli, project, tmp_path):
    project.add(filed(tmp_path, "a.csv", station(1, OVER_W)))
    settings = (project.folder / "mainlobe.yaml").read_bytes()
    assert cli("check", project.folder, "--fail-on", "FAIL").exit_code == 1
    assert (
        cli("check", project.folder, "--fail-on", "FAIL", "--rules", "icnirp-1998").exit_code == 0
    )
    assert (
        only(mainlobe.check(project.folder, change="S1:1:power_w=10").stations)["verdict"] == "PASS"
    )
    status = project.status()
    assert (status.run.name, status.is_current) == ("001", True)
    assert only(status.failures)["state"] == "new"
    assert "runs/003 was a trial of changes, and does not count" in status.notes[-1]
    last = mainlobe.check(project.folder)
    assert only(last.stations)["verdict"] == "FAIL"
    assert last.changes["since-last-run"]["stations"].is_empty()
    assert (project.folder / "mainlobe.yaml").read_bytes() == settings


def test_an_option_that_is_typed_overrides_the_projects_even_if_it_is_the_default(cli, tmp_path):
    rows = filed(tmp_path, "a.csv", station(1, OVER_W)), filed(tmp_path, "p.csv", home(1))
    assert (
        cli(
            "project",
            "new",
            "p",
            *rows,
            "--rules",
            "icnirp-1998",
            "--lang",
            "zh",
            "--format",
            "csv",
        ).exit_code
        == 0
    )
    run = cli("check", "p", "--fail-on", "FAIL")
    assert (run.exit_code, "结论" in run.stdout) == (0, True)
    run = cli(
        "--lang", "en", "check", "p", "--fail-on", "FAIL", "--rules", "cn-gb8702", "--out", "o"
    )
    assert (run.exit_code, "Verdicts" in run.stdout) == (1, True)
    assert pl.read_csv("o/since-last-run-stations.csv")["cause"].to_list() == ["rules"]
    assert [(run / "stations.csv").exists() for run in Project("p").runs] == [True, False]


def test_settings_can_belong_to_one_file(project, tmp_path):
    (profile := tmp_path / "own.yaml").write_text("id: own\ncolumns: {power_dbm: XQ}")
    for number, operator in ((1, "Alpha"), (2, "Beta")):
        rows = [station(n, operator=operator) for n in (number, number + 2)]
        sheets = {"Cells": cells(rows[0]), "Sheet1": cells(rows[1])}
        project.add(
            save_book(tmp_path / f"{operator}.xlsx", **sheets),
            skip_sheet=["Sheet1"] * (number == 1),
        )
    project.add(filed(tmp_path, "c.csv", station(5, ..., XQ=40)), profile=profile)
    project.add(filed(tmp_path, "d.csv", station(6, None)), assume={"power_w": 7})
    project.add(filed(tmp_path, "e.csv", station(7, None)))
    project.add(filed(tmp_path, "f.csv", station(8, ..., power=30)), units={"power": "dBm"})
    project.add(filed(tmp_path, "g.csv", station(9, ..., XQ=40)))
    result = project.check()
    powers = {"S1": 10, "S2": 10, "S4": 10, "S5": 10, "S6": 7, "S7": None, "S8": 1}
    assert by_id(result.antennas, "power_w") == approx(powers)
    assert result.summary["files_not_checked"] == ["g.csv"]


def test_a_coordinate_system_belongs_to_one_file_and_to_its_refiling(tmp_path):
    earth = {"x_m": ..., "y_m": ..., "latitude": 39.9, "longitude": 116.4}
    project = Project.new(tmp_path / "p", crs={"a.csv": "gcj02"})
    project.add(
        filed(tmp_path, "a.csv", station(1, **earth)),
        filed(tmp_path, "b.csv", station(2, operator="B", **earth)),
    )
    project.add(filed(tmp_path, "later.csv", station(3, **earth)), replaces="a.csv")
    # In Beijing, GCJ-02 lies about 0.006 degrees east of WGS 84.
    assert by_id(project.check().antennas, "longitude") == approx(
        {"S3": 116.394, "S2": 116.4}, abs=1e-3
    )


@pytest.mark.parametrize("place", ["", "inputs", "inputs/replies", "runs/001/by-operator", None])
def test_a_reply_is_known_wherever_it_is_dropped(project, tmp_path, place):
    project.add(filed(tmp_path, "a.csv", station(1, OVER_W, downtilt_deg=None)))
    first = project.check(split_by="operator")
    assert only(first.stations)["verdict"] == "INCOMPLETE"
    book = openpyxl.load_workbook(first.folder / "by-operator" / "1-Alpha.xlsx")
    book["Questions"].cell(2, [cell.value for cell in book["Questions"][1]].index("Answer") + 1, 14)
    (folder := tmp_path if place is None else project.folder / place).mkdir(exist_ok=True)
    book.save(folder / "1-Alpha.xlsx")
    if place is None:
        assert project.add(folder / "1-Alpha.xlsx") == ["1-Alpha.xlsx: a reply with 1 answer"]
    for result in (project.check(), project.check()):
        assert (only(result.stations)["verdict"], result.measurements) == ("FAIL", None)
        assert only(result.answered)["used"]
    assert project.status().operators["answered_questions"].to_list() == [1]


def test_each_kind_of_file_is_recognised_and_keeps_what_belongs_to_it(cli, project, tmp_path):
    (drop := tmp_path / "drop").mkdir()
    (tmp_path / "base.yaml").write_text("id: base\nextends: icnirp-1998")
    (drop / "city.yaml").write_text("id: city\nextends: ../base.yaml")
    (drop / "columns.yaml").write_text("id: own\ncolumns: {power_dbm: XQ}")
    (drop / "photo.png").write_bytes(b"\x89PNG")
    save_pattern(drop / "vendor.msi")
    filed(drop, "a.csv", station(1, ..., XQ=46, pattern_file="vendor.msi", gain_dbi=...))
    save_layer(drop / "town.shp", [block(5000, 90, 5010, 99, 9)], "EPSG:28992")
    document = docx.Document()
    document.add_paragraph("{{ conclusion }}")
    document.save(drop / "letter.docx")
    project.add(drop)
    project.add(project.folder / "inputs/drop/town.shp", crs="plane")
    shutil.rmtree(drop)
    (tmp_path / "base.yaml").unlink()
    found = {name.rpartition("/")[2]: role for name, role in roles(project).items()}
    assert found == {
        "homes.csv": "points", "a.csv": "files", "town.shp": "files", "base.yaml": "rules",
        "city.yaml": "rules", "columns.yaml": "profile", "photo.png": "unused",
        "vendor.msi": "patterns", "letter.docx": "templates",
    }  # fmt: skip
    result = project.check()
    assert (result.summary["rules"]["id"], result.points.height) == ("city", 5)
    assert only(result.antennas)["gain_dbi"] == 17
    assert codes(result, "error") == []


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_any_name_of_a_file_or_an_operator_can_be_listed(project, tmp_path):
    names = [".hidden [1] #a.csv", "back\\slash.csv", os.fsdecode(b"\xd2\xc6.csv")]
    for number, name in enumerate(names):
        path = filed(tmp_path, "a.csv", station(number)).rename(tmp_path / name)
        project.add(path, operator='a: #b\n"')
    assert project.check().stations.height == 3 and project.status().is_current


def test_a_shipped_rule_set_or_profile_is_added_by_its_id(project):
    project.add(rules="gr")
    project.add(profile="ised")
    assert project.contents.settings.options() == {"rules": "gr", "profile": ("ised",)}


def test_a_replaced_pattern_is_not_used(project, tmp_path):
    project.add(filed(tmp_path, "a.csv", station(1, pattern_file="v.msi", gain_dbi=...)))
    project.add(save_pattern(tmp_path / "v.msi"))
    project.add(save_pattern(tmp_path / "v.msi", gain="18 dBi"), replaces="v.msi")
    assert only(project.check().antennas)["gain_dbi"] == 18


def test_a_folder_of_filings_becomes_a_project_where_it_lies(tmp_path):
    filed(tmp_path, "sub/a.csv", station(1, OVER_W))
    filed(tmp_path, "p.csv", home(1))
    project = Project.new(tmp_path)
    assert "takes in 2 files" in project.status().notes[-1]
    assert only(project.check().stations)["verdict"] == "FAIL"
    assert only(project.status().operators)["received"] == date.today()
    with pytest.raises(MainlobeError, match="is a project already"):
        Project.new(tmp_path)


def test_a_project_inside_a_folder_is_not_read_as_loose_files(project, tmp_path):
    with pytest.raises(MainlobeError, match="2026 is a project"):
        mainlobe.check(tmp_path)


def test_the_other_commands_take_a_project(cli, project, tmp_path):
    project.add(filed(tmp_path, "a.csv", station(1, OVER_W)))
    project.add(filed(tmp_path, "b.csv", station(1)), replaces="a.csv")
    assert "a.csv" not in cli("inspect", "2026").stdout
    assert cli("compare", "2026", "--rules", "gr", "--rules", "jp").exit_code == 0
    project.check()
    assert "Station S1 (Alpha): PASS" in cli("explain", "S1", "--run", "2026").stdout
    assert "Verified." in cli("verify", "2026").stdout
    assert cli("report", "--run", "2026").exit_code == cli("diff", "2026", "2026").exit_code == 0

"""A project outlives a kill, a second program and a move."""

import os
import shutil
import subprocess
import sys
import time

import pytest

from helpers import ROOT, by_id, only
from mainlobe import Project
from mainlobe.report.files import record
from year import OVER_W, filed, states, station

COMMAND = [sys.executable, "-m", "mainlobe"]


def moments(monkeypatch, folder, work):
    """Do some work, and return a copy of the folder before and after each file is put in place.

    That is what a kill at each of those moments would leave.
    """
    copies = []

    def copy():
        copies.append(folder.with_name(f"moment-{len(copies)}"))
        shutil.copytree(folder, copies[-1])

    def watched(function):
        def call(source, target):
            copy()
            function(source, target)
            copy()

        return call

    with monkeypatch.context() as patch:
        for name in ("replace", "rename"):
            patch.setattr(os, name, watched(getattr(os, name)))
        work()
    assert len(copies) >= 2
    return copies


def test_a_kill_while_a_refiling_is_added_leaves_it_out_or_in_or_asks(
    project, tmp_path, monkeypatch
):
    project.add(filed(tmp_path, "a.csv", station(1, OVER_W)))
    later = filed(tmp_path, "b.csv", station(1))
    seen = set()
    for copy in moments(monkeypatch, project.folder, lambda: project.add(later, replaces="a.csv")):
        seen.add(only(Project(copy).check(formats=[]).stations)["verdict"])
        Project(copy).add(later, replaces="a.csv")
        assert only(Project(copy).check(formats=[]).stations)["verdict"] == "PASS"
    assert seen == {"FAIL", "INCOMPLETE", "PASS"}


def test_a_kill_while_a_file_is_removed_or_an_answer_saved_loses_neither(
    project, tmp_path, monkeypatch
):
    project.add(filed(tmp_path, "a.csv", station(1)), filed(tmp_path, "b.csv", station(2)))
    project.answer({"Q1": "1"})

    def work():
        project.remove("b.csv")
        project.answer({"Q2": "2"})

    for copy in moments(monkeypatch, project.folder, work):
        result = Project(copy).check(formats=[])
        assert "Q1" in result.answered["question_id"] and "S1" in result.stations["station_id"]
        assert len(list(copy.rglob("b.csv"))) == 1


def test_a_kill_while_a_run_is_stored_leaves_it_whole_or_not_at_all(
    cli, project, tmp_path, monkeypatch
):
    project.add(filed(tmp_path, "a.csv", station(1, OVER_W)))
    project.check(formats=[])
    copies = moments(monkeypatch, project.folder, lambda: project.check(formats=[]))
    assert [len(Project(copy).runs) for copy in copies] == [1] * (len(copies) - 1) + [2]
    for copy in (copies[0], copies[len(copies) // 2], *copies[-2:]):
        assert cli("verify", copy).exit_code == 0
        Project(copy).check(formats=[])
        assert states(Project(copy)) == {"S1": "open"}
        assert not list(copy.glob("runs/.unfinished"))


def test_a_check_that_is_really_killed_holds_no_lock(project, tmp_path):
    project.add(filed(tmp_path, "a.csv", station(1, OVER_W)))
    with subprocess.Popen([*COMMAND, "check", project.folder, "--format", "docx"]) as check:
        while not (project.folder / "runs/.unfinished").exists() and check.poll() is None:
            time.sleep(0.005)
        check.kill()
    assert only(project.check().stations)["verdict"] == "FAIL"


def test_programs_that_work_at_once_lose_no_file_and_no_run(project, tmp_path):
    project.add(filed(tmp_path, "first.csv", station(0)))
    files = [filed(tmp_path, f"{n}/same.csv", station(n, operator=f"O{n}")) for n in (1, 2, 3)]
    commands = [["project", "add", project.folder, path] for path in files]
    commands += [["check", project.folder, "--format", "csv"]] * 2
    programs = [subprocess.Popen([*COMMAND, *own], stdout=subprocess.DEVNULL) for own in commands]
    assert [each.wait() for each in programs] == [0] * 5
    assert [record.load(run).stations.height >= 1 for run in project.runs] == [True, True]
    assert set(by_id(project.check().stations)) == {"S0", "S1", "S2", "S3"}


def test_a_moved_project_names_no_old_place_and_still_works(cli, project, tmp_path):
    (tmp_path / "city.yaml").write_text("id: city\nextends: cn-gb8702")
    project.add(tmp_path / "city.yaml", filed(tmp_path, "a.csv", station(1, OVER_W)))
    project.add(filed(tmp_path, "a.csv", station(2)))
    project.check(formats="csv")
    texts = [path.read_bytes() for path in project.folder.rglob("*") if path.is_file()]
    assert not any(tmp_path.name.encode() in text for text in texts)
    shutil.unpack_archive(shutil.make_archive("packed", "zip", project.folder), "新 文件夹[1]")
    shutil.rmtree(project.folder)
    moved = Project("新 文件夹[1]")
    assert moved.status().is_current
    assert "not there" not in (run := cli("verify", moved.folder)).stdout and run.exit_code == 0
    assert moved.check().changes["since-last-run"]["stations"].is_empty()
    (moved.folder / "inputs" / "homes.csv").write_text("edited")
    assert cli("verify", moved.folder).exit_code == 1


def test_old_runs_can_be_deleted_and_a_damaged_one_is_passed_over(project, tmp_path):
    project.add(filed(tmp_path, "a.csv", station(1, OVER_W)))
    first, _, third = (project.check(formats=[]).folder for _ in range(3))
    shutil.rmtree(first)
    (third / "record" / "stations.parquet").write_bytes(b"")
    assert (project.status().run.name, "003 is damaged" in project.status().notes[-1]) == (
        "002",
        True,
    )
    assert project.check().folder.name == "004"
    assert states(project) == {"S1": "open"}


@pytest.mark.parametrize("name", ["2026-12-25-1000-made_up1", "renamed"])
def test_a_folder_of_the_released_app_opens_with_its_corrections_and_answers(tmp_path, name):
    """That app read the power by a correction, had a tilt answered, and kept one file unused."""
    folder = shutil.copytree(ROOT / "tests" / "stored" / "app-format-6", tmp_path / name)
    for path in folder.rglob("*"):  # As a copy or a checkout would, this loses the files' times.
        os.utime(path)
    before = {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    project, stored = Project(folder), record.load(next(folder.glob("run-*")))
    assert project.status().is_current and states(project) == {"S1": "new"}
    assert {entry.name: entry.role for entry in project.contents.entries} == {
        "profiles/columns-1.yaml": "unused", "profiles/columns-2.yaml": "profile",
        "alpha.xlsx": "files", "blocks.csv": "buildings", "city.yaml": "rules",
        "old.csv": "unused", "points": "files", "answers.csv": "answers",
    }  # fmt: skip
    again = project.check()
    assert again.answered["used"].to_list() == [True, True]
    assert (again.summary["rules"]["id"], again.summary["options"]["as_of"]) == (
        "city",
        "2026-12-25",
    )
    assert (by_id(again.stations), by_id(again.points)) == (
        by_id(stored.stations),
        by_id(stored.points),
    )
    assert all(table.is_empty() for table in again.changes["since-last-run"].values())
    assert {path: path.read_bytes() for path in before} == before


def test_a_folder_of_the_released_app_with_no_run_has_its_corrections(tmp_path):
    stored, skipped = (
        ROOT / "tests" / "stored" / "app-format-6",
        shutil.ignore_patterns("run-*", "old.csv"),
    )
    project = Project(
        shutil.copytree(stored, tmp_path / "2026-12-25-1000-made_up1", ignore=skipped)
    )
    result = project.check(skip_sheet="Draft")
    assert by_id(result.stations) == {"S1": "FAIL", "S2": "PASS"}


def test_a_users_own_folder_with_such_names_is_no_project(cli, tmp_path):
    filed(tmp_path, "inputs/a.csv", station(1))
    assert cli("check", ".", "--out", "run-1").exit_code == cli("check", ".").exit_code == 0
    assert (tmp_path / "outputs" / "results.xlsx").exists() and not (tmp_path / "runs").exists()


def test_the_stored_project_of_format_10_opens_whole(cli, tmp_path):
    project = Project(
        shutil.copytree(ROOT / "tests" / "stored" / "project-format-10", tmp_path / "p")
    )
    assert project.status().is_current
    assert states(project) == {"S1": "closed", "S3": "open"}
    assert project.status().operators["filed"].to_list() == [True, False]
    assert cli("verify", project.folder).exit_code == 0
    again = project.check()
    assert by_id(again.stations) == {"S1": "PASS", "S2": "PASS"} and only(again.answered)["used"]


def test_a_run_whose_stations_cannot_be_read_closes_no_failure(project, tmp_path):
    """The file's end, which describes its columns, is whole. So the run seems to open."""
    project.add(filed(tmp_path, "a.csv", station(1, OVER_W)))
    path = [project.check(formats=[]).folder for _ in range(2)][-1] / "record" / "stations.parquet"
    path.write_bytes(b"PAR1" + bytes(200) + path.read_bytes()[204:])
    assert states(project) == {"S1": "new"}
    assert "002 is damaged" in project.status().notes[-1]
    assert project.check().changes["since-last-run"]["stations"].is_empty()

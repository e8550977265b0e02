"""The app on projects, without a browser."""

import re
import shutil

import pytest

from helpers import NASTY, ROOT, by_id, frame
from mainlobe import Project
from year import OVER_W, home, station


def csv(*rows):
    return frame(list(rows)).write_csv().encode()


def text(page):
    return " ".join(re.sub("<[^>]*>", " ", page).split())


def test_a_refiling_is_compared_with_the_run_before_and_with_the_previous_period(user):
    assert "Your projects" in user.get("/")
    user.post("/projects", name="2025")
    user.upload({"a.csv": csv(station(1)), "b.csv": csv(station(2, operator="Beta"))})
    user.upload({"p.csv": csv(home(9), home(1, point_id="School", height_m=2))})
    user.post("/run")
    assert "is taken" in user.post("/projects", name="2025")
    assert "p.csv" in user.post("/projects", name="2026", previous="2025")
    user.upload({"a.csv": csv(station(1, OVER_W, ...))})
    user.post("/files/change", name="a.csv", role="files", operator="Alpha")
    user.post("/run")
    user.upload({"corrected.csv": csv(home(1, point_id="School"), home(9))})
    assert "Replaced by corrected.csv" in user.post(
        "/files/change", name="corrected.csv", role="files", replaces="p.csv"
    )
    assert text(user.post("/run")).count("Point School PASS FAIL") == 2
    assert "height (m) 2 -> 20" in user.get("/changes/since-last-run/points")
    changes = user.get("/changes/since-last-period/stations", verdict="FAIL")
    assert "Beta has filed nothing" in changes and ">S1<" in changes and ">S2<" not in changes
    status = text(user.get("/status"))
    assert "Beta has not filed" in status and "Alpha 0 of 1 1 of 1" in status
    assert "since-last-period.xlsx" in user.post("/downloads/changes")


def test_a_project_reopens_with_its_results_settings_answers_and_trial(user):
    user.upload({"a.csv": csv(station(1, OVER_W, downtilt_deg=None), station(2, OVER_W))})
    user.upload({"p.csv": csv(home(1), home(2))})
    user.post("/rules", rules="cn-gb8702-per-operator", as_of="2026-05-01")
    user.post("/questions", **{user.work.run.findings.questions["question_id"][0]: "14"})
    user.post("/stations/1/trial", **{"power_w-1": "5"})
    user.post("/language", lang="zh")
    pages = ["/", "/rules", "/summary", "/questions", "/status", "/tables/stations"]
    before, name = list(map(user.get, pages)), user.work.project.folder.name
    user.post("/afresh")
    user.post("/language", lang="en")
    assert user.post("/projects/open", name=name) == before[2]
    assert list(map(user.get, pages)) == before
    # The trial is no setting of the project.
    assert by_id(user.work.project.check().stations) == {"S1": "FAIL", "S2": "FAIL"}


@pytest.mark.parametrize("top", ["", "mainlobe-app/2026-12-25-1000-made_up1/"])
def test_a_dropped_folder_of_the_released_app_runs_as_it_did(user, top):
    folder = ROOT / "tests" / "stored" / "app-format-6"
    files = [path for path in folder.rglob("*") if path.is_file()]
    page = user.upload({top + p.relative_to(folder).as_posix(): p.read_bytes() for p in files})
    assert "Of the 2 stations checked" in page and "settings have changed" not in page
    assert "No verdict has changed" in user.post("/run")
    assert user.get("/questions").count('value="14"') == 1
    assert "power_dbm" in user.get("/profiles/0")


def test_a_faulty_project_names_its_line_and_the_app_goes_on(user):
    Project.new(folder := user.work.parent / NASTY.replace("/", ""))
    shutil.copytree(folder, user.work.parent / "faulty")
    (user.work.parent / "faulty" / "mainlobe.yaml").write_text("rules: gr\nbasis: peak")
    assert "<img" not in user.send("GET", "/").text
    assert "line 2" in user.post("/projects/open", name="faulty")
    assert "Add your files" in user.post("/projects/open", name=folder.name)
    assert "no such page" in user.post("/projects/open", name="..")
    assert "cannot be 'soon'" in user.post("/rules", rules="gr", as_of="soon")
    assert Project(folder).contents.settings.options() == {}


@pytest.mark.parametrize("is_open", [False, True])
def test_every_address_answers_before_there_is_anything_to_show(user, is_open):
    for rule in user.app.url_map.iter_rules():
        user.work.leave()
        if is_open:
            user.work.own_project()
        address = re.sub("<[^>]*>", "0", rule.rule)
        page = user.get(address) if "GET" in rule.methods else user.post(address)
        assert "a fault in Mainlobe" not in page, address

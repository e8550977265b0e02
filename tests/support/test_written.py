"""Nobody's own work is lost to results, and edited results are not taken for whole."""

import json
import shutil

import polars as pl
import pytest

import mainlobe
from helpers import ROOT, URUMQI
from mainlobe.errors import MainlobeWarning
from year import OVER_W, filed, home, station


def kept(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*.kept-*")}


@pytest.mark.parametrize(
    ("command", "name"),
    [
        (["check", URUMQI, "--format", "csv", "--out", "own"], "points.csv"),
        (["check", URUMQI, "--format", "csv", "--out", "own"], "summary.json"),
        (["report", "--station", "A", "--out", "own"], "index.html"),
        (["report", "--public", "--out", "own/public.html"], "public.html"),
        (["diff", "outputs", "outputs", "--out", "own"], "diff.xlsx"),
        (["instrument", ROOT / "inputs" / "made-up-meter.csv", "--out", "own"], "instrument.xlsx"),
    ],
)
def test_a_foreign_or_edited_file_is_kept_and_our_own_is_replaced(cli, tmp_path, command, name):
    shutil.copytree(ROOT / "tests" / "stored" / "format-12", tmp_path / "outputs")
    (own := tmp_path / "own").mkdir()
    (own / name).write_bytes(b"mine")
    first, second = (name.replace(".", f".kept-{number}.") for number in (1, 2))
    run = cli(*command)
    assert (run.exit_code, kept(own)) == (0, {first: b"mine"}) and first in run.stderr
    assert cli(*command).stderr == "" and len(kept(own)) == 1
    edited = (own / name).read_bytes() + b" "
    (own / name).write_bytes(edited)
    cli(*command)
    assert kept(own) == {first: b"mine", second: edited}


def test_the_folder_of_an_earlier_release_is_known_by_its_summary(tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "stored" / "format-6", tmp_path / "old")
    (folder / "results.xlsx").write_bytes(b"mine")
    with pytest.warns(MainlobeWarning, match=r"results\.kept-1\.xlsx"):
        mainlobe.check(URUMQI).write(folder)
    assert kept(folder) == {"results.kept-1.xlsx": b"mine"}


def test_an_edited_page_of_a_station_stays_when_the_others_go(cli, tmp_path):
    cli("check", URUMQI)
    cli("report", "--all")
    edited, other = sorted(tmp_path.glob("outputs/report/station-*"))
    edited.write_text("my notes")
    cli("check", URUMQI, "--rules", "icnirp-1998")
    assert cli("report").exit_code == 0
    assert (edited.read_text(), other.exists()) == ("my notes", False)


def make_it_pass(run):
    for name in ("stations", "points"):
        path = run / "record" / f"{name}.parquet"
        pl.read_parquet(path).with_columns(verdict=pl.lit("PASS")).write_parquet(path)


def test_no_command_reports_an_edited_run(cli, tmp_path):
    cli("check", URUMQI)
    make_it_pass(tmp_path / "outputs")
    for command in (
        "report",
        "report --public",
        "explain B4",
        "enquiry B4",
        "diff outputs outputs",
    ):
        run = cli(*command.split())
        assert (run.exit_code, "record/stations.parquet has changed" in run.stderr) == (2, True)
    run = cli("verify", "outputs")
    assert run.exit_code == 1 and "summary.json has changed" not in run.stdout
    (tmp_path / "outputs" / "summary.json").unlink()
    assert "it is not known whether" in cli("explain", "B4").stderr


def test_an_edited_run_closes_no_failure_of_a_project(tmp_path):
    files = filed(tmp_path, "s.csv", station(1, OVER_W)), filed(tmp_path, "p.csv", home(1))
    project = mainlobe.Project.new(tmp_path / "year", *files)
    project.check(formats=[])
    make_it_pass(project.check(formats=[]).folder)
    status = project.status()
    assert status.failures["verdict"].to_list() == ["FAIL"] and status.run.name == "001"


def test_a_run_whose_line_ends_git_has_changed_is_whole(cli, tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "stored" / "format-12", tmp_path / "outputs")
    manifest = folder / "record" / "manifest.json"
    manifest.write_bytes(manifest.read_bytes().replace(b"\n", b"\r\n"))
    assert cli("explain", "B4").exit_code == 0
    manifest.write_text(json.dumps(json.loads(manifest.read_bytes()) | {"created": "2020-01-01"}))
    assert cli("explain", "B4").exit_code == 2

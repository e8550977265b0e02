"""Stored runs: verifying them, and opening those of earlier releases."""

import json
import shutil

import polars as pl
import pytest

import mainlobe
from helpers import ROOT, URUMQI, by_id
from mainlobe.report.files import migrations, record
from mainlobe.rules.load import load_rules
from mainlobe.support.sentences import options_in


def test_verify_catches_a_changed_output_input_or_verdict(cli, tmp_path):
    shutil.copy(URUMQI, "u.xlsx")
    cli("check", "u.xlsx")
    assert cli("verify", "outputs").exit_code == 0
    for name in ("u.xlsx", "outputs/results.xlsx"):
        original = (tmp_path / name).read_bytes()
        (tmp_path / name).write_bytes(original + b" ")
        run = cli("verify", "outputs")
        assert (run.exit_code, "has changed" in run.stdout) == (1, True)
        (tmp_path / name).write_bytes(original)
    stored = tmp_path / "outputs/record/points.parquet"
    pl.read_parquet(stored).with_columns(verdict=pl.lit("PASS")).write_parquet(stored)
    assert (
        "B4 differs in verdict or figures: stored PASS, recomputed FAIL"
        in cli("verify", "outputs").stdout
    )


@pytest.mark.parametrize(
    "run", sorted((ROOT / "tests" / "stored").glob("format-*")), ids=lambda p: p.name
)
def test_a_run_stored_by_an_earlier_release_opens(cli, run):
    """Never write these folders again: add a new one for each new format."""
    assert json.loads((run / "record" / "manifest.json").read_bytes())["format"] == int(
        run.name[7:]
    )
    for arguments in (
        ["verify", run],
        ["explain", "B4", "--run", run],
        ["report", "--run", run, "--out", "r"],
        ["diff", run, run, "--out", "d"],
    ):
        assert cli(*arguments).exit_code == 0, arguments


@pytest.mark.parametrize("number", [6, 7])
def test_an_earlier_run_whose_buildings_were_searched_is_verified(cli, number):
    """Each run holds two buildings of the made-up town, whose figures depend on the search."""
    assert cli("verify", ROOT / "tests" / "stored" / f"buildings-format-{number}").exit_code == 0


def test_a_rule_set_of_format_2_loads():
    assert (
        load_rules(ROOT / "tests/stored/format-2/rules.yaml").method.least_v_beamwidth_share == 0.6
    )


def test_a_profile_of_format_3_loads_and_its_run_keeps_the_users_columns():
    folder = ROOT / "tests" / "stored" / "format-3"
    result = mainlobe.check(
        folder / "filing", profile=folder / "profile.yaml", keep_column=["Ticket"]
    )
    for run in (result, record.load(folder)):
        assert run.antennas.sort("frequency_mhz")["power_w"].to_list() == [80, 60]
    assert result.stations["Ticket"].to_list() == ["T-1"]


def test_a_profile_of_format_4_loads_and_its_run_keeps_a_station_with_no_antennas():
    folder = ROOT / "tests" / "stored" / "format-4"
    result = mainlobe.check(folder / "filing", profile=folder / "profile.yaml", as_of="2026-06-01")
    for run in (result, record.load(folder)):
        highest = dict(run.stations.select("station_id", "highest_reading_w_m2").rows())
        # 120 dBuV/m is 1 V/m, and the form's repeats average 50 uW/cm2.
        assert highest == pytest.approx({"A": 1 / 376.73, "示例1号": 0.5}, rel=1e-4)


def test_a_rule_set_and_a_profile_of_format_5_load_and_their_run_keeps_its_town():
    folder = ROOT / "tests" / "stored" / "format-5"
    result = mainlobe.check(
        folder / "filing", rules=folder / "rules.yaml", profile=folder / "profile.yaml",
        terrain=folder / "terrain.tif",
    )  # fmt: skip
    for run in (result, record.load(folder)):
        codes = dict(run.points.select("point_id", "reason_code").rows())
        assert (codes["B4"], codes["Behind the ridge"]) == ("over-limit", "shielded")


def test_a_rule_set_of_format_6_loads_and_its_run_keeps_its_classes_and_rings():
    folder = ROOT / "tests" / "stored" / "format-6"
    result = mainlobe.check(
        folder / "filing", rules=folder / "rules.yaml", profile=folder / "profile.yaml"
    )
    for run in (result, record.load(folder)):
        assert run.stations.select("verdict", "installation_class").rows() == [("FAIL", "large")]
        assert run.antennas["technology"].to_list() == ["5G"]
    assert record.load(folder).tables["rings"]["to_m"].to_list() == [50, 100]


def test_a_run_of_format_7_keeps_its_warning_of_far_stations_and_an_earlier_one_has_none():
    earlier, run = (record.load(ROOT / "tests" / "stored" / f"format-{n}") for n in (6, 7))
    assert run.points["cut_off_ratio"].item() > 1 and "too far away" in run.run.gaps[0]
    assert earlier.points["cut_off_ratio"].is_null().all()


def test_a_run_of_format_8_keeps_its_apertures_and_an_earlier_one_its_point_sources():
    earlier, run = (record.load(ROOT / "tests" / "stored" / f"format-{n}") for n in (7, 8))
    assert run.run.criteria.has_apertures and not earlier.run.criteria.has_apertures
    stored = run.inventory.antennas.select("antenna_width_m", "is_one_beam").rows()
    assert stored == [(0.3, False), (0.4, True)]


def test_a_run_of_format_9_keeps_its_uncertainty_and_an_earlier_one_has_none():
    earlier, run = (record.load(ROOT / "tests" / "stored" / f"format-{n}") for n in (8, 9))
    assert run.tables["measurements"]["uncertainty_db"].to_list() == [3]
    assert run.inventory.antennas["line_from"].to_list() == [None, None, 5000]
    assert earlier.inventory.antennas["line_from"].is_null().all()


def test_a_project_and_a_rule_set_of_format_11_load_and_their_run_keeps_its_zones(tmp_path):
    earlier, run = (record.load(ROOT / "tests" / "stored" / f"format-{n}") for n in (10, 11))
    filing = shutil.copytree(ROOT / "tests" / "stored" / "format-11" / "filing", tmp_path / "p")
    for own in (run, mainlobe.Project(filing).check()._findings):
        assert own.tables["roofs"]["sign"].to_list() == ["SWITCH OFF"] * 2
        assert by_id(own.stations, "reason_code")["LOW"] == "ground-excess"
        assert own.run.rules.workers.id == "icnirp-1998-occupational"
    assert earlier.stations["ground_ratio"].is_null().all() and "zones" not in earlier.frames


def test_a_project_of_format_12_loads_and_its_run_keeps_its_plan(tmp_path):
    folder = ROOT / "tests" / "stored" / "format-12"
    run, filing = record.load(folder), shutil.copytree(folder / "filing", tmp_path / "p")
    again = mainlobe.Project(filing).check(plan=folder / "trial-plan.csv")._findings
    for own in (run, again):
        assert by_id(own.stations, "before_verdict") == {"A": "PASS", "B": "PASS", "C": "PASS"}
        assert by_id(own.stations) == {"A": "FAIL", "B": "PASS", "C": "PASS"}
        assert own.inventory.outgoing["power_w"].to_list() == [5]
    assert run.run.options["trial"][0]["old_frequency_mhz"] == "1800"


def test_a_run_of_format_13_keeps_its_codes_and_an_earlier_one_is_given_them(tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "stored" / "format-13", tmp_path / "run")
    run = record.load(folder)
    assert [own.code for own in options_in(run.run.gaps[0])] == ["advice.encoding"]
    # The same run, as format 12 would have stored it.
    added = ["reason_points", "reason_stations", "note_code", "message_parts"]
    tables = {name: table.drop(added, strict=False) for name, table in run.frames.items()}
    tables, gaps = migrations.with_codes(tables, list(map(str, run.run.gaps)))
    for own, gap in ((run.frames, run.run.gaps[0]), (tables, gaps[0])):
        assert (gap.code, gap.arguments["file"]) == ("gap.unreadable-file", "broken.csv")
        assert by_id(own["remedies"].collect(), "note_code")["A"] == "neighbours"
        assert by_id(own["stations"].collect(), "reason_points")["A"] == "B4"


@pytest.mark.parametrize("number", range(1, 14))
def test_a_stored_run_keeps_every_column_and_value(number):
    folder = ROOT / "tests" / "stored" / f"format-{number}"
    findings = record.load(folder)
    opened = findings.frames | {f"input-{n}": t for n, t in findings.lazy_inventory.frames.items()}
    for path in (folder / "record").glob("*.parquet"):
        stored = pl.read_parquet(path)
        assert opened[path.stem].select(stored.columns).collect().equals(stored), path.name
    assert findings.questions.is_empty() == (number not in (2, 5, 8, 9, 10, 11, 12, 13))

import os
import subprocess
import sys

import openpyxl
import pytest
from rich.cells import cell_len

import mainlobe
from helpers import DISTRICT, URUMQI, antenna, by_id, point, save_csv
from mainlobe import checking


def test_the_example_runs_and_its_summary_fits_80_columns(cli, tmp_path):
    run = cli("check", DISTRICT, "--verbose")
    assert run.exit_code == 0
    assert {path.name for path in tmp_path.glob("outputs/[!.]*")} == {
        "record",
        "results.xlsx",
        "summary.json",
    }
    assert max(map(cell_len, run.stdout.splitlines())) <= 80
    assert "\x1b" not in run.output
    for wanted in ("cn-gb8702", "Stations by operator", "Worst points", "E38", "results.xlsx"):
        assert wanted in run.stdout


@pytest.mark.parametrize(
    ("verdicts", "status"), [("FAIL", 1), ("measure, incomplete", 0), ("FAILED", 2)]
)
def test_fail_on(cli, verdicts, status):
    assert cli("check", URUMQI, "--fail-on", verdicts).exit_code == status


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.xlsx"], "absent.xlsx was not found"),
        (["no-gain.csv"], "It needs gain_dbi"),
        (["points.csv"], "list no station"),
        ([URUMQI, "--rules", "cn-gb8720"], "Did you mean cn-gb8702?"),
        ([URUMQI, "--rules", "broken.yaml"], "broken.yaml, line 3: checks.total.scop: unknown key"),
        ([URUMQI, "--basis", "real"], "nominal, actual"),
        ([URUMQI, "--format", "pdf"], "xlsx, csv, parquet"),
        ([URUMQI, "--lang", "xx"], "--lang cannot be"),
        ([URUMQI, "--assume", "powr_w=40"], "Did you mean power_w?"),
        (["no-gain.csv", "--assume", "gain_dbi=lots"], "'lots' supplied for gain_dbi"),
        ([URUMQI, "--profile", "anatel"], "fits none of the tables"),
        ([URUMQI, "--out", "points.csv"], "cannot be written"),
    ],
)
def test_what_cannot_run_gets_one_message_and_status_2(cli, tmp_path, arguments, message):
    save_csv(tmp_path / "no-gain.csv", antenna(gain_dbi=...))
    save_csv(tmp_path / "points.csv", point())
    (tmp_path / "broken.yaml").write_text("id: x\nextends: cn-gb8702\nchecks: {total: {scop: all}}")
    run = cli("check", *arguments)
    assert run.exit_code == 2
    assert message in run.stderr
    assert "Traceback" not in run.output
    assert not (tmp_path / "outputs").exists()


def test_an_internal_error_has_its_own_status(cli, monkeypatch):
    monkeypatch.setattr(checking, "assess_inventory", lambda *arguments: 1 / 0)
    assert cli("check", URUMQI).exit_code == 70


def test_users_text_reaches_the_console_inert(cli, tmp_path):
    names = ["[dBm]", "[/x]", "a\x1b[2Jb", "long " * 40]
    stations = save_csv(tmp_path / "s.csv", [antenna(station_id=n, operator=n) for n in names])
    run = cli("check", stations, "--points", save_csv(tmp_path / "p.csv", point(y=1)))
    assert "[dBm]" in run.stdout
    assert "[/x]" in run.stdout
    assert "\x1b" not in run.stdout
    assert max(map(cell_len, run.stdout.splitlines())) <= 80


@pytest.mark.parametrize("encoding", ["gbk", "cp1252"])
def test_a_windows_console_that_lacks_a_character_does_not_end_the_run(tmp_path, encoding):
    stations = save_csv(tmp_path / "s.csv", antenna(operator="移动 µ² ✓"))
    command = [sys.executable, "-m", "mainlobe", "check", stations, "--out", tmp_path / "out"]
    run = subprocess.run(
        command, env=os.environ | {"PYTHONIOENCODING": encoding}, capture_output=True
    )
    assert (run.returncode, run.stderr) == (0, b"")


def test_a_filled_in_template_is_read_whole(cli, tmp_path):
    assert cli("template").exit_code == 0
    book = openpyxl.load_workbook(tmp_path / "template.xlsx")
    stations, points = book.worksheets[:2]
    assert all(cell.comment for sheet in (stations, points) for cell in sheet[1])
    assert sum(rule.type == "decimal" for rule in stations.data_validations.dataValidation) > 10
    stations.append(["007", "Red", None, "n41", 320, 10, None, 30, 110, 20, 0, 6, 65, 6])
    points.append(["P", None, None, 30.0003, 110, 20])
    book.save(tmp_path / "filled.xlsx")
    result = mainlobe.check(tmp_path / "filled.xlsx")
    assert by_id(result.stations) == {"007": "FAIL"}
    assert set(result.problems["code"]) <= {"gain-beamwidth"}
    assert cli("template", "filled.xlsx").exit_code == 2

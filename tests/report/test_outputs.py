import csv
import hashlib
import json
import os

import openpyxl
import polars as pl
import pytest
from polars.testing import assert_frame_equal

import mainlobe
from helpers import DISTRICT, URUMQI, antenna, check, point, save_csv
from mainlobe.report.files import folder
from mainlobe.report.workbooks import xlsx

PROMISED = {
    "stations": "station_id operator verdict points_in_range protection_distance_m worst_point_id "
    "worst_ratio reason",
    "antennas": "station_id source_row frequency_mhz power_w eirp_w limit_w_m2 straight_distance_m "
    "horizontal_distance_m vertical_distance_m assumed",
    "points": "point_id verdict power_density_w_m2 e_field_v_m worst_ratio main_lobe_ratio "
    "worst_check main_station_id zone reason",
    "checks": "point_id check group ratio verdict",
    "problems": "severity code file sheet cell value message",
}
HOSTILE = ["=1+1", "[dBm]", "[/x]", "<b>", "@SUM(A1)", "+cmd|x", "a\x1b[2Jb", "007"]


@pytest.fixture(scope="module")
def result():
    return mainlobe.check(URUMQI)


def contents(path):
    return {
        each.name: each.is_dir() or each.read_bytes()
        for each in path.rglob("*")
        if each.name != ".mainlobe.lock"
    }


def test_every_format_has_the_promised_columns(result, tmp_path):
    result.write(tmp_path, "csv,parquet")
    for name, columns in PROMISED.items():
        table = getattr(result, name)
        assert set(columns.split()) <= set(table.columns)
        assert_frame_equal(pl.read_parquet(tmp_path / f"{name}.parquet"), table)
        assert_frame_equal(pl.read_csv(tmp_path / f"{name}.csv", schema=table.schema), table)


def test_summary_records_counts_options_and_hashes(result, tmp_path):
    result.write(tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_text("utf-8"))
    assert summary["stations"] == {"FAIL": 1, "INCOMPLETE": 0, "MEASURE": 0, "EXEMPT": 0, "PASS": 1}
    assert summary["inputs"][0]["sha256"] == hashlib.sha256(URUMQI.read_bytes()).hexdigest()
    assert (summary["version"], summary["options"]["basis"]) == (mainlobe.__version__, "nominal")
    assert len(summary["rules"]["sha256"]) == 64


def test_the_workbook_is_for_people(result, tmp_path):
    book = openpyxl.load_workbook(result.write(tmp_path)[0])
    assert book.sheetnames[:5] == ["Summary", "Stations", "Points", "Antennas", "Checks"]
    summary = " ".join(str(value) for row in book["Summary"].values for value in row if value)
    assert "HJ/T 10.3-1996 4.2" in summary
    assert "within 300 m" in summary
    sheet = book["Points"]
    first = dict(zip(*list(sheet.values)[:2], strict=True))
    assert (first["Point"], first["Verdict"]) == ("B4", "FAIL")
    assert first["Power density (µW/cm²)"] == pytest.approx(18.58, abs=0.005)
    assert sheet.freeze_panes == "B2"
    assert sheet.auto_filter.ref.startswith("A1:")
    assert [len(each.rules) for each in sheet.conditional_formatting] == [5]


def test_users_text_stays_text(tmp_path):
    stations = [antenna(station_id=text, operator=text, name=text) for text in HOSTILE]
    check(stations, [point(y=9, point_id=text, name=text) for text in HOSTILE]).write(
        tmp_path, ["xlsx", "csv"]
    )
    book = openpyxl.load_workbook(tmp_path / "results.xlsx")
    assert not [c for sheet in book for row in sheet.iter_rows() for c in row if c.data_type == "f"]
    assert set(HOSTILE[:6]) | {"007"} <= {cell.value for cell in book["Stations"]["A"]}
    with (tmp_path / "stations.csv").open(encoding="utf-8-sig", newline="") as handle:
        ids = {row["station_id"] for row in csv.DictReader(handle)}
    assert {"'=1+1", "'@SUM(A1)", "'+cmd|x", "[dBm]", "007"} <= ids


def test_rows_past_excels_limit_continue_on_further_sheets(result, tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "MAX_DATA_ROWS", 7)
    book = openpyxl.load_workbook(result.write(tmp_path)[0])
    assert (book["Points"].max_row, book["Points 2"].max_row) == (8, 5)
    assert any("11 rows of Points" in str(cell.value) for cell in book["Summary"]["A"])


def test_an_input_is_never_overwritten(tmp_path):
    source = save_csv(tmp_path / "stations.csv", antenna())
    before = contents(tmp_path)
    with pytest.raises(mainlobe.MainlobeError, match=r"stations\.csv is an input"):
        mainlobe.check(source).write(tmp_path, "xlsx,csv")
    assert contents(tmp_path) == before


def test_a_failed_write_leaves_the_earlier_results_whole(result, tmp_path, monkeypatch):
    result.write(tmp_path, "xlsx,csv")
    before = contents(tmp_path)

    def full(table, path):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(folder, "write_csv", full)
    with pytest.raises(mainlobe.MainlobeError, match="No space left"):
        mainlobe.check(DISTRICT).write(tmp_path, "xlsx,csv")
    assert contents(tmp_path) == before


def test_a_workbook_held_open_is_named_and_nothing_changes(result, tmp_path, monkeypatch):
    result.write(tmp_path, "xlsx,csv")
    before, replace = contents(tmp_path), os.replace

    def like_windows(source, target):
        if tmp_path / "results.xlsx" in (source, target):
            raise PermissionError(13, "in use")
        replace(source, target)

    monkeypatch.setattr(os, "replace", like_windows)
    with pytest.raises(mainlobe.MainlobeError, match=r"results\.xlsx is open in Excel"):
        mainlobe.check(DISTRICT).write(tmp_path, "xlsx,csv")
    assert contents(tmp_path) == before


def test_excels_lock_file_is_respected(result, tmp_path):
    result.write(tmp_path)
    (tmp_path / "~$results.xlsx").touch()
    with pytest.raises(mainlobe.MainlobeError, match="open in Excel"):
        result.write(tmp_path)


def test_an_earlier_runs_files_go_unless_somebody_changed_them(result, tmp_path):
    result.write(tmp_path, "csv")
    (tmp_path / "points.csv").write_text("my notes")
    result.write(tmp_path)
    assert {p.name for p in tmp_path.glob("[!.]*")} == {
        "results.xlsx",
        "summary.json",
        "points.csv",
        "record",
    }

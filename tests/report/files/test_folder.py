"""The files that a run writes, and the earlier ones that it keeps safe."""

import hashlib
import json
import os

import polars as pl
import pytest
from polars.testing import assert_frame_equal

import mainlobe
from helpers import DISTRICT, URUMQI, antenna, frame, save_csv
from mainlobe.report.files import folder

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


@pytest.fixture(scope="module")
def result():
    return mainlobe.check(URUMQI)


def contents(path):
    return {
        each.name: each.is_dir() or each.read_bytes()
        for each in path.rglob("*")
        if each.name != ".mainlobe.lock"
    }


def test_the_stored_tables_are_those_handed_out_but_without_kept_columns(tmp_path):
    rows = save_csv(tmp_path / "s.csv", antenna(Remark="by the mill"))
    mainlobe.check(rows, keep_column="Remark").write(out := tmp_path / "out", "parquet")
    for name, kept in (("stations", ["Remark"]), ("clearances", [])):
        given, stored = (pl.read_parquet(at / f"{name}.parquet") for at in (out, out / "record"))
        assert_frame_equal(stored, given.drop(kept))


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


@pytest.mark.parametrize("header", ["=note", "＝note"])
def test_a_kept_header_is_no_formula_in_a_csv(tmp_path, header):
    mainlobe.check(frame(antenna(**{header: "a"})), keep_column=[header]).write(tmp_path, "csv")
    assert f"'{header}" in pl.read_csv(tmp_path / "antennas.csv").columns

"""The workbook of results."""

import csv

import openpyxl
import pytest

import mainlobe
from helpers import URUMQI, antenna, check, point
from mainlobe.report.workbooks import xlsx

HOSTILE = ["=1+1", "[dBm]", "[/x]", "<b>", "@SUM(A1)", "+cmd|x", "a\x1b[2Jb", "007"]


@pytest.fixture(scope="module")
def result():
    return mainlobe.check(URUMQI)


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

"""Tables that are too large for a workbook."""

import openpyxl
import polars as pl

import mainlobe
from helpers import URUMQI
from mainlobe.report.workbooks import workbook


def test_a_table_too_large_for_the_workbook_goes_to_parquet_with_a_note(monkeypatch, tmp_path):
    monkeypatch.setattr(workbook, "MAX_CELLS", 800)
    monkeypatch.setattr(workbook, "SAMPLE_ROWS", 2)
    mainlobe.check(URUMQI).write(tmp_path)
    book = openpyxl.load_workbook(tmp_path / "results.xlsx")
    assert "all are in points.parquet" in book["Summary"]["A5"].value
    assert [row[0] for row in book["Points"].values][1:] == ["B4", "B5"]
    assert pl.read_parquet(tmp_path / "points.parquet").height == 11

"""Long sheets are written by another route, and must come out as xlsxturbo would write them."""

import shutil
import subprocess
import zipfile
from dataclasses import replace

import fastexcel
import openpyxl
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import mainlobe
from helpers import DISTRICT
from mainlobe.report.workbooks import long_sheets, saving, xlsx

TEXTS = [
    "=1+1",
    " a\n",
    "<b>&amp;",
    "\x01\r\ufffe",
    "_x0041_",
    "007",
    "中山路" * 20,
    "{}",
    "",
    None,
]
FIGURES = [1.0, -0.5, 1e-70, 1e22, 0.1 + 0.2, float("nan"), float("inf"), None, 0.0, 12345.678]
AWKWARD = pl.DataFrame(
    {"Text": TEXTS, "Figure": FIGURES, "Count": [*range(-4, 5), None], "Answer": [None] * 10}
)


def write(path, table, is_long):
    style = xlsx.Style({"Figure": xlsx.FIGURE}, verdicts=["Text"], leading=2, answer="Answer")
    sheets = xlsx.table_sheets("It's", table, style)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(saving, "LONG_ROWS", 0 if is_long else table.height)
        patch.setattr(long_sheets, "PIECE_CELLS", 12)
        saving.save(path, [*sheets, replace(sheets[0], name="Second")])
    return path


def contents(path):
    book = openpyxl.load_workbook(path)
    with zipfile.ZipFile(path) as archive:
        found = [archive.read("xl/workbook.xml")]
    for sheet in book:
        found += [sheet.auto_filter.ref, [each.sqref for each in sheet.conditional_formatting]]
        # xlsxturbo rounds heights to whole pixels.
        found += [{n: round(row.height / 2) for n, row in sheet.row_dimensions.items()}]
        found += [
            (cell.coordinate, cell.value, cell.data_type, cell.number_format, cell.fill.fgColor.rgb)
            for row in sheet.iter_rows()
            for cell in row
        ]
    return found


def test_both_routes_give_the_same_cells_styles_and_ranges(tmp_path):
    short, long = (write(tmp_path / f"{n}.xlsx", AWKWARD, is_long=n) for n in (False, True))
    assert contents(long) == contents(short)
    assert len(openpyxl.load_workbook(long).active.row_dimensions) == 2  # The header and 中山路.
    assert openpyxl.load_workbook(long, read_only=True)["Second"].max_row == 11


@given(st.lists(st.text("_x0A1<&\r\n\x00 é", min_size=1), min_size=1))
def test_any_text_reads_back_as_it_was(tmp_path, texts):
    table = pl.DataFrame({"Text": texts, "Figure": 1.0, "Answer": "a"})
    book = fastexcel.read_excel(write(tmp_path / "a.xlsx", table, is_long=True))
    assert book.load_sheet("Second", dtypes="string").to_polars().to_series().to_list() == texts


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_reads_a_long_sheet(monkeypatch, tmp_path):
    monkeypatch.setattr(saving, "LONG_ROWS", 5)
    result = mainlobe.check(DISTRICT)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    third_sheet = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,3"
    command = ["soffice", profile, "--headless", "--convert-to", third_sheet, "--outdir", tmp_path]
    subprocess.run([*command, result.write(tmp_path)[0]], check=True, capture_output=True)
    shown = pl.read_csv(tmp_path / "results-Points.csv").select("Point", "Verdict", "Reason")
    assert sorted(shown.rows()) == sorted(result.points["point_id", "verdict", "reason"].rows())

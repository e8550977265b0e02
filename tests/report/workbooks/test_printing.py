"""The workbook on paper."""

import re
import shutil
import subprocess

import openpyxl
import pytest

import mainlobe
from helpers import DISTRICT


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return mainlobe.check(DISTRICT, remedies=True).write(tmp_path_factory.mktemp("print"))[0]


def test_the_summary_is_one_page_that_says_what_to_do_next(path):
    sheet = openpyxl.load_workbook(path).active
    lines = [cell.value for cell in sheet["A"] if cell.value]
    assert lines[3].startswith("Of the 10 stations checked, 2 are predicted to exceed a limit")
    assert "R-101, B-301. See the Remedies sheet." in lines[lines.index("What to do next") + 1]
    assert (sheet.title, sheet.page_setup.fitToHeight) == ("Summary", 1)
    assert sheet.sheet_properties.pageSetUpPr.fitToPage


def test_each_table_prints_its_leading_columns_legibly_and_keeps_the_rest(path):
    book = openpyxl.load_workbook(path)
    for sheet in book.worksheets[1:-1]:
        columns = [sheet.column_dimensions[cell.column_letter] for cell in sheet[1]]
        shown = [column for column in columns if not column.hidden]
        assert shown == columns[: len(shown)]
        assert all(column.outlineLevel == 1 for column in columns[len(shown) :])
        assert sheet.print_area.endswith(f"$A$1:${shown[-1].index}${sheet.max_row}")
        assert (sheet.print_title_rows, sheet.page_setup.paperSize) == ("$1:$1", 9)
        assert "&P" in sheet.oddFooter.right.text
        # At 7 pixels a letter, 11-point text is not shrunk below 9 points.
        inches = 10.7 if sheet.page_setup.orientation == "landscape" else 7.27
        assert 11 * inches * 96 / (7 * sum(column.width for column in shown)) > 9, sheet.title
    points = book["Points"]
    assert {"Its operator", "Latitude", "Main-lobe ratio", "Row"} <= {c.value for c in points[1]}
    assert points.print_area.endswith("$H$13")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_the_district_prints_on_at_most_15_pages(path, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path, path]
    subprocess.run(command, check=True, capture_output=True)
    pages = re.findall(rb"/Type\s*/Page\b", (tmp_path / "results.pdf").read_bytes())
    assert 12 <= len(pages) <= 15

"""The marked-up copy of an input."""

import openpyxl

from helpers import antenna, cells, save_book


def test_mark_up_colours_and_comments_a_copy(cli, tmp_path):
    rows = cells(antenna(gain_dbi=18), antenna(gain_dbi=18, power_w="forty", height_m="high"))
    before = save_book(tmp_path / "a.xlsx", Mine=rows).read_bytes()
    assert cli("check", "a.xlsx", "--mark-up").exit_code == 0
    sheet = openpyxl.load_workbook(tmp_path / "outputs" / "a.marked.xlsx")["Mine"]
    marked = {c.coordinate: c.fill.fgColor.rgb[2:] for row in sheet for c in row if c.comment}
    assert marked == {"C3": "FFC7CE", "G3": "FFEB9C"}
    assert "40 W" in sheet["C3"].comment.text
    assert [[cell.value for cell in row] for row in sheet] == rows
    assert (tmp_path / "a.xlsx").read_bytes() == before

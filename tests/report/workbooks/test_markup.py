"""The marked-up copy of an input."""

import openpyxl
import xlsxwriter

from helpers import Read, antenna, cells, save_book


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


def test_a_marked_copy_keeps_each_formula_with_its_result(cli, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(cells(antenna(gain_dbi=18, height_m="high"))):
            sheet.write_row(number, 0, row)
        sheet.write_formula("C2", "=20*2", None, 40)
    cli("check", "a.xlsx", "--mark-up")
    copy = tmp_path / "outputs" / "a.marked.xlsx"
    assert openpyxl.load_workbook(copy).active["C2"].value == "=20*2"
    assert Read(copy).antennas["power_w"].to_list() == [40]

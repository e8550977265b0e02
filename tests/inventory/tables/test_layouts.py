"""Sheets as people lay them out. Each must give what the clean table gives."""

import pytest
import xlsxwriter

import mainlobe
from helpers import antenna, cells, check, codes, only, point, save_book

HEADER = ["基站编号", "频率(MHz)", "功率(W)", "增益(dBi)", "方位角", "挂高"]
ROWS = [
    ["007", 2600, 40, 15, 0, 30],
    ["007", 2600, 80, 15, 120, 30],
    [1001843867, 900, 20, 12, 0, 25],
]
CLEAN = [("007", 40, 0, 30), ("007", 80, 120, 30), ("1001843867", 20, 0, 25)]


def antennas(result):
    return result.antennas.select("station_id", "power_w", "azimuth_deg", "height_m").rows()


def merge(*ranges):
    return lambda book: [book.worksheets[0].merge_cells(each) for each in ranges]


@pytest.mark.parametrize(
    ("rows", "edit"),
    [
        ([["某市基站工参表"], [], ["填报日期", "2026"], HEADER, *ROWS], merge("A1:F1")),
        ([[None, None, *row] for row in (HEADER, *ROWS)], None),
        (
            [
                ["基站编号", "频率", "功率", "增益", "方位角", "挂高"],
                [None, "MHz", "W", "dBi", "°", "m"],
                *ROWS,
            ],
            None,
        ),
        (
            [[*HEADER[:3], "天线", None, None], [None, None, None, *HEADER[3:]], *ROWS],
            merge("A1:A2", "B1:B2", "C1:C2", "D1:F1"),
        ),
        ([HEADER, *ROWS], merge("A2:A3", "F2:F3")),
        ([HEADER, ROWS[0], [], [], *ROWS[1:]], None),
        ([HEADER, *ROWS, ["合计", None, 140], ["注：功率为标称值。"]], None),
        ([HEADER, *ROWS, ["Total", 6100, 140, 42, 120, 85]], None),
        ([HEADER, ROWS[0], HEADER, *ROWS[1:]], None),
        ([[*HEADER, "功率(W)"], *([*row, row[2]] for row in ROWS)], None),
        ([HEADER, *ROWS], lambda book: book.worksheets[0].cell(1_048_576, 16_384, "x")),
    ],
    ids=[
        "title",
        "offset",
        "units",
        "two-rows",
        "merged",
        "blank",
        "footer",
        "sums",
        "page",
        "duplicate",
        "far-corner",
    ],
)
def test_layout(tmp_path, rows, edit):
    result = mainlobe.check(save_book(tmp_path / "a.xlsx", edit, Sheet=rows))
    assert antennas(result) == CLEAN
    assert codes(result) == []


def test_a_station_called_total_is_a_station():
    rows = [antenna(station_id=name) for name in ("A", "B", "Total")]
    assert check(rows).stations.height == 3


def test_duplicate_headers_that_disagree_give_no_figure(tmp_path):
    result = mainlobe.check(
        save_book(tmp_path / "a.xlsx", Sheet=[[*HEADER, "功率(W)"], [*ROWS[0], 400]])
    )
    assert only(result.problems.filter(code="conflict"))["cell"] == "G2"
    assert only(result.antennas)["power_w"] is None


def test_sheets_are_added_up_and_hidden_things_are_told_of(tmp_path):
    def hide(book):
        book["旧"].sheet_state = "hidden"
        book["甲区"].row_dimensions[2].hidden = True

    sheets = {
        "封面": [["年度报告"]],
        "旧": [HEADER, ROWS[0]],
        "甲区": [HEADER, *ROWS[:2]],
        "乙区": [HEADER, ROWS[2]],
    }
    result = mainlobe.check(save_book(tmp_path / "a.xlsx", hide, **sheets))
    assert antennas(result) == CLEAN
    assert set(result.problems.select("sheet", "code").rows()) == {
        ("封面", "unread-sheet"),
        ("旧", "hidden-sheet"),
        ("甲区", "hidden-rows"),
    }
    assert "旧" in result.summary["totals_may_be_low"][0]


@pytest.mark.parametrize(
    ("typed", "code"), [("#DIV/0!", "error-cell"), ("=10*3", "uncomputed-formula")]
)
def test_a_cell_with_no_value_is_not_a_blank(tmp_path, typed, code):
    book = save_book(
        tmp_path / "a.xlsx", Stations=cells(antenna()), Points=cells(point(y=20, z=typed))
    )
    result = mainlobe.check(book)
    assert only(result.problems.filter(code=code))["cell"] == "D2"
    assert only(result.points)["verdict"] == "INCOMPLETE"


def test_the_zero_that_a_library_stores_for_a_formula_is_not_its_value(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(cells(antenna(gain_dbi="=10+7"))):
            sheet.write_row(number, 0, row)
    assert codes(mainlobe.check(tmp_path / "a.xlsx")) == ["uncomputed-formula"]


def test_a_flood_of_bad_cells_is_grouped():
    problems = check([antenna(station_id=n, power_w=f"bad{n}") for n in range(5000)]).problems
    unreadable = problems.filter(code="unreadable")
    assert (unreadable.height, unreadable["count"].sum()) == (1001, 5000)

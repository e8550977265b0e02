"""Vendors' planning templates, sheets to leave out, and tables that are not what they seem."""

import openpyxl
import polars as pl
import pytest
from pytest import approx

import mainlobe
from helpers import (
    Read,
    cells,
    check,
    codes,
    figures,
    frame,
    only,
    point,
    save_book,
    save_csv,
    sector,
)

LTE = {
    "eNodeB标识\neNodeB ID\nLong:[0..1048575]": 1,
    "小区标识\nCell ID\nInteger": 1,
    "基站经度\neNodeB Longitude\nDouble:[-180..180]": 113.10001,
    "基站纬度\neNodeB Latitude\nDouble:[-90..90]": 23.10001,
    "小区经度\nCell Longitude\nDouble:[-180..180]": None,
    "小区纬度\nCell Latitude\nDouble:[-90..90]": None,
    "*天线挂高(必填)\nAntenna Height\n单位：米": 25,
    "机械下倾角\nMechanical Downtilt\nfloat:[-90..90]": 2,
    "电子下倾角\nElectrical Downtilt\n取值范围:0~15": 4,
    "下行中心频点\nDownlink Center Frequency\nDouble Step:0.1\nUnit: MHz": 1867.5,
    "参考信号功率\nRS Power\ndouble:[-60..50]dBm": 15.2,
    "小区发射功率\nCell Transmit Power\ndouble:[0..60]dBm": 46,
    "天线增益\nAntennaGAIN\nfloat dBi": None,
    "备注\nRemark\nString[0..255]": None,
}
REMOTE = dict(
    zip(
        [name for name in LTE if name.startswith("小区")], (2, 113.10201, 23.10101, 46), strict=True
    )
)
NR = {
    "gNodeB ID": 2,
    "经度": 113.2,
    "纬度": 23.2,
    "挂高": 30,
    "SSB频点": 627264,
    "小区功率(W)": 200,
}


@pytest.fixture
def template(tmp_path):
    sheets = {
        "封面": [["工参模板"]],
        "4G": cells(LTE, LTE | REMOTE),
        "5G": cells(NR),
        "3G": cells(NR)[:1],
    }
    return save_book(
        tmp_path / "a.xlsx",
        **sheets,
        删除4G小区=cells({"eNodeB ID": 9, "经度": 113.3, "纬度": 23.3}),
    )


def test_a_template_runs_with_only_assume_and_skip_sheet(template):
    result = mainlobe.check(template, assume={"gain_dbi": 18}, skip_sheet="删除*")
    columns = ["station_id", "frequency_mhz", "power_w", "height_m", "longitude", "downtilt_to_deg"]
    assert result.antennas.select(columns).rows() == [
        ("1", 1867.5, approx(10**1.6), 25, 113.10001, 6),
        ("1", 1867.5, approx(10**1.6), 25, 113.10201, 6),
        ("2", 3408.96, 200, 30, 113.2, 15),
    ]
    assert (codes(result), result.questions.height, result.summary["totals_may_be_low"]) == (
        [],
        0,
        [],
    )


def test_the_option_is_named_in_the_refusal_and_must_fit_a_sheet(template, cli):
    assert '--skip-sheet "删除4G小区"' in " ".join(
        cli("check", template, "--assume", "gain_dbi=18").stderr.split()
    )
    run = cli(
        "check",
        template,
        "--assume",
        "gain_dbi=18",
        "--skip-sheet",
        "删除4G小区",
        "--skip-sheet",
        "2G",
    )
    assert (run.exit_code, "no input has such a sheet" in run.stderr) == (2, True)


def test_a_sheet_of_deleted_cells_counts_or_not(tmp_path):
    book = save_book(
        tmp_path / "a.xlsx",
        Live=cells(sector(x_m=9000)),
        **{"Removed cells": cells(sector(station_id="T"))},
    )
    result = mainlobe.check(book, points=frame(point(0, 30)))
    assert figures(result)[0] == "INCOMPLETE"
    assert (
        '--skip-sheet "Removed cells"'
        in only(result.problems.filter(code="deleted-sheet"))["message"]
    )
    for word, verdict in (("yes", "FAIL"), ("no", "PASS")):
        answers = result.questions.with_columns(answer=pl.lit(word))
        assert (
            figures(mainlobe.check(book, points=frame(point(0, 30)), answers=answers))[0] == verdict
        )


def test_a_header_in_rows_of_names_types_and_explanations(tmp_path):
    rows = [
        ["基站编号", "频率", "发射功率", "增益", "挂高"],
        ["Station ID", "Frequency", "Tx Power", "Gain", "Height"],
        ["String[0..32]", "Double MHz", "float:[0..60]dBm", "dBi", "float:[0..200]"],
        [
            "网管中的编号",
            "填写下行的中心频率",
            "按网管中的配置填写",
            "按天线规格书填写",
            "按现场测量结果填写",
        ],
        [1, 2, 3, 4, 5],
        ["S", 1800, 46, 17, 30],
    ]
    read = Read(save_book(tmp_path / "a.xlsx", Sheet=rows))
    assert (read.antennas.select("station_id", "power_w").rows(), codes(read)) == (
        [("S", approx(10**1.6))],
        [],
    )


def test_traditional_characters():
    read = Read(
        {"基站編號": "S", "頻率(MHz)": 1800, "發射功率(W)": 40, "天線增益(dBi)": 17, "天線掛高": 25}
    )
    assert only(read.antennas)["height_m"] == 25


@pytest.mark.parametrize("others", [["2G", "3G", "4G"], ["700", "800", "900", "1800", "2100"]])
def test_a_header_may_hold_cells_like_figures(others):
    row = {"station_id": "S", "x_m": 0, "y_m": 0} | dict.fromkeys(others, 1)
    assert Read(row, assume={"frequency_mhz": "1800", "eirp_w": "2000"}).antennas.height == 1


@pytest.mark.parametrize(
    "sheets",
    [
        {"Other": [["Objekt", "Seite", "Abstand"], ["Haus", "Nord", "40"]]},
        {"Live": [["Kennung", "MHz", "Watt", "dBi"], ["T", 900, 40, 17], [], *cells(sector())]},
    ],
    ids=["sheet", "rows"],
)
def test_a_table_that_is_not_read_may_make_totals_low(tmp_path, sheets):
    assert len(Read(save_book(tmp_path / "a.xlsx", **{"Live": cells(sector())} | sheets)).gaps) == 1


def test_a_list_of_cells_is_not_taken_for_points_in_silence():
    unknown = {"site": "B7", "Sector no": 1, "x_m": 0, "y_m": 20}
    assume = {"frequency_mhz": "1800", "eirp_w": "2000"}
    assert Read(sector(), unknown, assume=assume).antennas.height == 2
    read = Read(sector(), {"site": "B7", "Dir": 120, "x_m": 0, "y_m": 20})
    assert (codes(read), len(read.gaps)) == (["probably-stations", "unknown-station"], 1)


def test_a_total_must_be_shown_to_be_one():
    def points_of(*last):
        rows = [
            point(point_id=name, y=n, e_field_v_m=volts)
            for n, (name, volts) in enumerate([("1", 1), ("2", 2)])
        ]
        return (
            Read(sector(), [*rows, dict(zip(("point_id", "e_field_v_m"), last, strict=True))])
            .inputs[1]
            .tables[0]
            .rows
        )

    assert [
        points_of(*row)
        for row in [("Average", 1.5), ("合计", 3), ("Average", 55), ("*3", 55), (None, 55)]
    ] == [2, 2, 3, 3, 3]


def test_kept_columns_reach_every_table_and_the_workbook(tmp_path):
    rows = [sector(PCI=pci, verdict="ours", azimuth_deg=f"{pci}/200") for pci in ("007", "8")]
    result = check(rows, point(备注="=1+1"), keep_column=["PCI", "备注", "verdict"])
    assert result.antennas["PCI"].to_list() == ["007", "007", "8", "8"]
    assert result.stations.select("PCI", "verdict", "verdict (2)").row(0) == (
        "007; 8",
        "PASS",
        "ours",
    )
    assert "PCI" not in result.points.columns
    result.write(tmp_path, "xlsx,parquet")
    assert pl.read_parquet(tmp_path / "points.parquet")["备注"].to_list() == ["=1+1"]
    sheet = openpyxl.load_workbook(tmp_path / "results.xlsx")["Points"]
    _, cell = next(column for column in sheet.columns if column[0].value == "备注")
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert not sheet.column_dimensions[cell.column_letter].hidden
    with pytest.raises(mainlobe.MainlobeError, match="no table has this header"):
        check(sector(), keep_column="PCI")


def test_dittos_work_across_the_parts_of_a_large_file(tmp_path, monkeypatch):
    monkeypatch.setattr("mainlobe.inventory.opening.formats.parts.PART_CHARACTERS", 300)
    rows = [
        sector(azimuth_deg=0),
        *(sector(station_id="同上", power_w="〃", azimuth_deg=n) for n in range(1, 20)),
    ]
    read = Read(save_csv(tmp_path / "a.csv", rows))
    assert len(read.inputs[0].tables) > 2
    assert read.antennas.select("station_id", "power_w").rows() == [("S", 40)] * 20


@pytest.mark.parametrize(
    ("header", "typed", "mhz"),
    [
        ("下行链路的中心载频\nearfcnDl\ndouble Step：0.1 \nUnite：MHz", 1825, 1825),
        ("请填写SSB频点\nSSB Frequency\nDouble Step：0.01\nUnite：MHz", 2524.95, 2524.95),
        ("下行频点\nearfcnDl\nlong:[0..65535]", 1825, 1867.5),
    ],
)
def test_rows_that_say_which_columns_are_required_change_nothing(tmp_path, header, typed, mhz):
    others = {name: value for name, value in LTE.items() if "频点" not in name}
    names, figures = cells(others | {header: typed})
    marks = [["非必填", "必填"] * 7, ["Optional", "Mandatory"] * 7]
    read = Read(
        save_book(tmp_path / "a.xlsx", Sheet=[names, *marks, figures]), assume={"gain_dbi": "17"}
    )
    row = read.antennas.select("frequency_mhz", "power_w", "height_m").row(0)
    assert (row, read.asked, codes(read)) == ((mhz, approx(10**1.6), 25), [], [])


@pytest.mark.parametrize(
    ("header", "indoor", "warned"),
    [
        ("是否室分", [True, False], ["indoor-unknown"]),
        ("小区覆盖类型", [False, False], ["indoor-code"]),
        ("Coverage type (1=outdoor, 4=indoor)", [False, True], []),
        ("覆盖类型\nCover Type\nlong:1:室分,4:宏站", [True, False], []),
        (
            "Coverage type (of the donor; 1=outdoor, 4=indoor)",
            [False, False],
            ["indoor-unknown", "unclear-column"],
        ),
    ],
)
def test_a_code_of_1_is_not_taken_for_indoor(header, indoor, warned):
    read = Read([sector(station_id=str(code), height_m=3, **{header: code}) for code in (1, 4)])
    assert (read.antennas["indoor"].to_list(), sorted(set(codes(read)))) == (indoor, warned)


def test_rows_that_differ_in_an_unread_angle_are_no_repeats():
    rows = [sector(azimuth_deg=..., angle=angle, ticket=n) for n, angle in enumerate((0, 120, 120))]
    assert Read(rows).problems.filter(code="repeated-row")["cell"].to_list() == ["4:4"]

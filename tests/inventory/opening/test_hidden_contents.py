"""Cells that only look blank, words in number formats, and text in older encodings."""

import re
import zipfile

import pytest
import xlsxwriter
import xlwt
from pytest import approx

import mainlobe
from helpers import Read, cells, frame, point, save_book, sector
from mainlobe.inventory.opening.files import open_source
from mainlobe.inventory.opening.formats.number_formats import has_words, shown

POINTS = cells(point(point_id="A", z=2), point(point_id="B", z=28))
ODF = "urn:oasis:names:tc:opendocument:xmlns:{}:1.0"


def edited(path, change):
    """Change the XML of a workbook's first sheet."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, change(content.decode()) if "sheet1" in name else content)
    return path


def problems(path):
    return Read(sector(), path).problems.filter(severity="error").select("code", "cell").rows()


def save_ods(path, *last_cells):
    """Save points whose heights are these cells of XML."""
    rows = [[*row[:3], "height_m"] for row in POINTS[:1]] + [
        [n, 0, 50] for n in range(len(last_cells))
    ]
    texts = [
        "".join(f"<table:table-cell><text:p>{c}</text:p></table:table-cell>" for c in row)
        for row in rows
    ]
    body = "".join(
        f"<table:table-row>{a}{b}</table:table-row>"
        for a, b in zip(texts, ["", *last_cells], strict=True)
    )
    spaces = " ".join(f'xmlns:{name}="{ODF.format(name)}"' for name in ("office", "table", "text"))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document {spaces}>"
            f'<table:table table:name="P">{body}</table:table></office:document>',
        )
    return path


def test_every_cell_of_an_array_formula_is_uncomputed(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(POINTS):
            sheet.write_row(number, 0, row)
        sheet.write_array_formula("D2:D3", "{=C2:C3/4}")
    assert problems(tmp_path / "a.xlsx") == [
        ("uncomputed-formula", "D2"),
        ("uncomputed-formula", "D3"),
    ]


def test_formulas_beyond_the_last_value_are_seen(tmp_path):
    last_row = save_book(tmp_path / "a.xlsx", Sheet=[*POINTS, ["=A3", "=B3", "=C3", "=D3"]])
    assert ("uncomputed-formula", "D4") in problems(last_row)
    last_column = save_book(
        tmp_path / "b.xlsx", Sheet=[[*row[:3], f'="{row[3]}"'] for row in POINTS]
    )
    assert problems(last_column) == [("broken-header", "D2"), ("broken-header", "D3")]


@pytest.mark.parametrize("error", ["#REF!", "#SPILL!", "#CALC!"])
@pytest.mark.parametrize("addresses", [True, False])
def test_an_error_cell_of_any_kind_is_a_problem_at_that_cell(tmp_path, error, addresses):
    def change(xml):
        return (xml if addresses else re.sub(r' r="\w+"', "", xml)).replace("#NUM!", error)

    path = save_book(tmp_path / "a.xlsx", Sheet=[*POINTS[:2], [*POINTS[2][:3], "#NUM!"]])
    assert problems(edited(path, change)) == [("error-cell", "D3")]


def test_a_formula_that_gives_empty_text_is_a_blank_once_it_is_calculated(tmp_path):
    def change(xml):
        return re.sub(r'<c r="D3".*?</c>', '<c r="D3" t="str"><f>""</f><v></v></c>', xml)

    def calculated(book):
        book.calculation.fullCalcOnLoad = False

    assert problems(edited(save_book(tmp_path / "a.xlsx", calculated, Sheet=POINTS), change)) == []
    assert len(problems(edited(save_book(tmp_path / "b.xlsx", Sheet=POINTS), change))) == 1


def test_xls_formulas_and_formats(tmp_path):
    book = xlwt.Workbook()
    book.add_sheet("Notes")
    sheet = book.add_sheet("Points")
    for row, values in enumerate([*POINTS[:2], [*POINTS[2][:3], xlwt.Formula("D2+26")]]):
        for column, value in enumerate(values):
            sheet.write(
                row,
                column,
                value,
                xlwt.easyxf(num_format_str='0" ft"' if (row, column) == (1, 3) else "General"),
            )
    book.save(tmp_path / "a.xls")
    assert problems(tmp_path / "a.xls") == [("uncomputed-formula", "D3")]
    assert Read(sector(), tmp_path / "a.xls").points["height_m"][0] == approx(0.6096)


def test_ods_values_that_are_not_in_a_paragraph(tmp_path):
    path = save_ods(
        tmp_path / "a.ods",
        '<table:table-cell office:value-type="string" office:string-value="28"/>',
        '<table:table-cell office:value-type="float" office:value="82.4">'
        "<text:p>82 ft</text:p></table:table-cell>",
        '<table:table-cell table:formula="of:=1+2" office:value-type="float" '
        'table:number-matrix-rows-spanned="2"/>',
        "<table:table-cell/>",
    )
    assert Read(sector(), path).points["height_m"].to_list() == [
        28,
        approx(82.4 * 0.3048),
        None,
        None,
    ]
    assert problems(path) == [("uncomputed-formula", "D4"), ("uncomputed-formula", "D5")]


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (82.25, '0" ft"', "82.25 ft"),
        (46, r"0.0\ \d\B\m", "46 dBm"),
        (-3, '0"°";[Red]-0"°"', "-3°"),
        (-33.9, '0.0"N";0.0"S"', "33.9S"),
        (2500, '0.0,"kW"', "2.5kW"),
        (40, '[>=1000]0.0,"kW";0"W"', "40W"),
        (7, '"S"000', "S007"),
        (10, 'General"层"', "10层"),
        (303031.5, '00"°"00"′"00.0"″"', "30°30′31.5″"),
        (114.305 / 24, '[h]"°"mm"′"ss"″"', "114°18'18.0000\""),
        (30.5 / 24, "[h]:mm:ss", "30°30'0.0000\""),
    ],
)
def test_the_words_of_a_number_format(value, code, text):
    assert (has_words(code), shown(value, code)) == (True, text)


@pytest.mark.parametrize(
    "code",
    [
        "General",
        "0.00E+00",
        "0%",
        "@",
        'yyyy"年"m"月"d"日"',
        "h:mm AM/PM",
        "mm:ss.0",
        '_("$"* #,##0_);[Red]\\(#,##0\\);"-"??',
        "[$€-407]0.00",
        "0_ ",
        "G/通用格式",
    ],
)
def test_an_ordinary_format_has_none(code):
    assert not has_words(code)


def test_they_count_as_typed_in_a_workbook(tmp_path):
    def with_formats(book):
        for cell, code in {
            "C2": '0" dBm"',
            "E2": '[h]"°"mm"′"ss"″"',
            "F2": "[h]:mm:ss",
            "G2": '@" ft"',
        }.items():
            book.worksheets[0][cell].number_format = code

    row = {
        "station_id": "S",
        "frequency_mhz": 900,
        "Power": 46,
        "gain_dbi": 17,
        "latitude": 30.5 / 24,
        "longitude": 114.3 / 24,
        "Height": "82",
    }
    read = Read(save_book(tmp_path / "a.xlsx", with_formats, Sheet=cells(row)))
    assert read.antennas.select("power_w", "latitude", "longitude", "height_m").row(0) == approx(
        (10**1.6, 30.5, 114.3, 82 * 0.3048)
    )


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Школа 5", "Детский сад"]),
        ("koi8-r", ["Больница", "Жилой дом"]),
        ("cp932", ["さくら小学校", "中央病院"]),
        ("euc-jp", ["みどり保育園", "市民センター"]),
        ("cp949", ["한빛초등학교", "중앙병원"]),
        ("big5", ["中山國小", "市立醫院"]),
        ("cp950", ["中山國小", "市立醫院", "恒春分院"]),  # Plain Big5 lacks 恒.
        ("cp1253", ["Σχολείο Αθηνών", "Νοσοκομείο", "Κατοικία"]),
        ("cp1254", ["Şişli Okulu", "Üsküdar Hastanesi", "Kadıköy Çarşı"]),
        ("gb18030", ["第一小学", "示例花园"]),
        ("gb18030", ["北京"]),
        ("gb18030", ["乌鲁木齐"]),
        ("gb18030", ["王府井", "酒店"]),
        ("cp1252", ["École São João", "Conceição", "Größe"]),
    ],
)
def test_an_older_encoding_is_detected(tmp_path, encoding, names):
    (tmp_path / "a.csv").write_bytes(
        "\n".join(["id,name", *(f"1,{name}" for name in names)]).encode(encoding)
    )
    (sheet,) = open_source(tmp_path / "a.csv", "a.csv").sheets
    assert sheet.cells["B"].to_list()[1:] == names


def test_an_encoding_other_than_utf_8_is_named_and_can_be_overridden(cli, tmp_path):
    text = frame(sector(name="中山國小、市立醫院")).write_csv()
    for encoding in ("utf-8", "big5"):
        (tmp_path / f"{encoding[0]}.csv").write_bytes(text.encode(encoding))
    for command in (["inspect"], ["check", "--verbose"]):
        assert "big5" in cli(*command, "b.csv").stdout
        assert "gb18030" in cli(*command, "b.csv", "--encoding", "gb18030").stdout
    assert "utf-8" not in cli("check", "u.csv", "--verbose").stdout


def test_two_stray_quotes_cannot_swallow_the_rows_between_them(tmp_path):
    lines = ["point_id,name,x_m,y_m", 'A,"Rose,0,10', "B,Elm,0,20", 'C,Mast 5",0,30']
    (tmp_path / "a.csv").write_text("\n".join(lines))
    with pytest.raises(mainlobe.MainlobeError, match="line 2, has a quotation mark"):
        Read(sector(), tmp_path / "a.csv")
    (tmp_path / "b.csv").write_text(
        'point_id,name,x_m,y_m\nA,"Rose, Elm\nand Oak",0,10\nB,Ash,0,20'
    )
    assert Read(sector(), tmp_path / "b.csv").points.height == 2

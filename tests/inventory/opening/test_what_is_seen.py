"""A cell is read as a person sees it: without its struck-out text, and with its raised digits."""

import shutil
import subprocess

import docx
import pytest
import xlsxwriter
import xlwt
from pytest import approx

import mainlobe
from books import write_xlsb
from forms import DOWN, save_xlsx
from helpers import Read, cells, frame, only, point, sector

# Each is the height of a point, as runs of text with their fonts.
HEIGHTS = [
    [("4", "struck"), ("27", "plain")],
    [("27", "plain"), ("4", "struck")],
    [("2", "plain"), ("9", "struck"), ("7", "plain")],
    [("27", "plain"), ("1", "raised")],
    [("27", "struck")],
    [("27", "plain")],
]
ROWS = cells(*(point(point_id=f"P{n}", z=runs) for n, runs in enumerate(HEIGHTS)))


def each_cell():
    return ((r, c, value) for r, row in enumerate(ROWS) for c, value in enumerate(row))


def as_xlsx(path, **options):
    with xlsxwriter.Workbook(path, options) as book:
        styles = {"plain": {}, "struck": {"font_strikeout": True}, "raised": {"font_script": 1}}
        fonts, sheet = {n: book.add_format(s) for n, s in styles.items()}, book.add_worksheet()
        for row, column, value in each_cell():
            if not isinstance(value, list):
                sheet.write(row, column, value)
            elif len(value) == 1:
                sheet.write(row, column, float(value[0][0]), fonts[value[0][1]])
            else:
                parts = (part for text, font in value for part in (fonts[font], text))
                sheet.write_rich_string(row, column, *parts)


def as_xlsx_with_inline_strings(path):
    as_xlsx(path, constant_memory=True)


def as_xls(path):
    book = xlwt.Workbook()
    styles = {"plain": "bold off", "struck": "struck_out on", "raised": "escapement superscript"}
    sheet = book.add_sheet("P")
    for row, column, value in each_cell():
        if not isinstance(value, list):
            sheet.write(row, column, value)
        elif len(value) == 1:
            sheet.write(row, column, float(value[0][0]), xlwt.easyxf("font:" + styles[value[0][1]]))
        else:
            runs = [(text, xlwt.easyfont(styles[font])) for text, font in value]
            sheet.write_rich_text(row, column, runs)
    book.save(path)


def as_xlsb(path):
    write_xlsb(path, dict(enumerate(ROWS)))


def as_ods(path):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    as_xlsx(path.with_suffix(".xlsx"))
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "ods", f"{path.stem}.xlsx"]
    subprocess.run(command, cwd=path.parent, check=True, capture_output=True)
    path.with_suffix(".ods").rename(path)


def as_docx(path, line="strike"):
    document = docx.Document()
    table = document.add_table(len(ROWS), len(ROWS[0]))
    for row, column, value in each_cell():
        for text, font in value if isinstance(value, list) else [(str(value), "plain")]:
            run = table.cell(row, column).paragraphs[0].add_run(text)
            setattr(run.font, line, font == "struck")
            run.font.superscript = font == "raised"
    document.save(path)


def as_docx_with_double_lines(path):
    as_docx(path, "double_strike")


@pytest.mark.parametrize(
    "save",
    [
        as_xlsx, as_xlsx_with_inline_strings, as_xls, as_xlsb, as_ods, as_docx,
        as_docx_with_double_lines,
    ],
)  # fmt: skip
def test_struck_and_raised_digits_never_join_a_figure(tmp_path, save):
    save(tmp_path / "points.dat")
    read = Read(sector(), tmp_path / "points.dat")
    assert read.points["height_m"].to_list() == [27, 27, 27, None, None, 27]
    found = read.problems.filter(read.problems["severity"] != "info")
    assert sorted(found.select("code", "cell").rows()) == [
        ("struck-out", "D6"),
        ("unreadable", "D5"),
    ]


@pytest.mark.parametrize(("column", "watts"), [("power_w", 30), ("eirp_w", 1900)])
def test_one_power_merged_down_several_bands_is_shared_or_in_each(tmp_path, column, watts):
    row = sector(power_w=..., height_m=10, downtilt_deg=0) | {column: watts}
    rows = [row | {"frequency_mhz": 900}]
    rows += [row | {"frequency_mhz": mhz, column: DOWN} for mhz in (1800, 2100)]
    merged = save_xlsx(tmp_path / "a.xlsx", Stations=cells(*rows))
    result = mainlobe.check(merged, points=frame(point(0, 60, 10)))
    judged = only(result.points)
    assert (judged["verdict"], result.questions["code"].to_list()) == (
        "INCOMPLETE",
        ["power-per-band"],
    )
    assert judged["main_lobe_ratio"] == approx(3 * judged["sure_ratio"])


def test_a_power_merged_down_the_sectors_of_one_band_is_each_sectors(tmp_path):
    rows = [sector(), *(sector(azimuth_deg=turn, power_w=DOWN) for turn in (120, 240))]
    read = Read(save_xlsx(tmp_path / "a.xlsx", Stations=cells(*rows)))
    assert (read.antennas["power_w"].to_list(), read.asked) == ([40] * 3, [])

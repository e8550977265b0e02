"""One small made-up table, saved as each kind of workbook."""

import struct
import zipfile
from itertools import accumulate
from xml.sax.saxutils import escape

import xlwt

from helpers import save_book

FONTS = ["plain", "struck", "raised"]
ROWS = [
    ["station_id", "name", "frequency_mhz", "power_w", "gain_dbi", "height_m"],
    ["007", "北门", 2600, 40.5, 15, 30],
    [None, "南门", 900, 20, 15, "#DIV/0!"],
]


def write_xls(path):
    book = xlwt.Workbook()
    page = book.add_sheet("S")
    for row, values in enumerate(ROWS):
        for column, value in enumerate(values):
            if value == "007":
                page.write_merge(1, 2, 0, 0, value)
            elif value == "#DIV/0!":
                page.row(row).set_cell_error(column, value)
            elif value is not None:
                page.write(row, column, value)
    page.row(2).hidden = True
    book.save(path)


def write_ods(path):
    def cell(value):
        if value is None:
            return "<t:covered-table-cell/>"
        extra = {
            "007": 't:number-rows-spanned="2"',
            "#DIV/0!": 't:formula="of:=1/0" o:value="0"',
        }.get(value, "")
        extra += "" if isinstance(value, str) else f'o:value="{value}"'
        return f"<t:table-cell {extra}><x:p>{escape(str(value))}</x:p></t:table-cell>"

    shown = ["visible", "visible", "collapse"]
    rows = "".join(
        f'<t:table-row t:visibility="{v}">{"".join(map(cell, r))}</t:table-row>'
        for r, v in zip(ROWS, shown, strict=True)
    )
    rows += '<t:table-row t:number-rows-repeated="1048000"><t:table-cell/></t:table-row>'
    spaces = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in (("o", "office"), ("t", "table"), ("x", "text"))
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml", f'<o:document {spaces}><t:table t:name="S">{rows}</t:table></o:document>'
        )


def record(kind, body=b""):
    """Return one short record of a binary workbook."""
    head = bytes([kind]) if kind < 128 else bytes([kind & 0x7F | 0x80, kind >> 7])
    return head + bytes([len(body)]) + body


def text(value):
    return struct.pack("<I", len(value)) + value.encode("utf-16-le")


def xlsb_fonts(strings):
    """Return the members that hold a style for each of `FONTS`, and these lists of runs."""
    fonts = [(0, 0), (8, 0), (0, 1)]  # Each has its flags, and its position.
    styles = b"".join(record(43, struct.pack("<4H", 220, on, 400, at)) for on, at in fonts)
    styles += record(617, struct.pack("<I", 3))
    styles += b"".join(record(47, struct.pack("<3H10x", 0, 0, font)) for font in range(3))
    shared = record(159, struct.pack("<II", len(strings), len(strings)))
    for runs in strings:
        starts = accumulate((len(own) for own, _ in runs), initial=0)
        marks = [struct.pack("<HH", next(starts), FONTS.index(font)) for _, font in runs]
        whole = text("".join(own for own, _ in runs))
        shared += record(19, b"\x01" + whole + struct.pack("<I", len(runs)) + b"".join(marks))
    return {"xl/styles.bin": styles + record(618), "xl/sharedStrings.bin": shared + record(160)}


def write_xlsb(path, rows=None):
    """Save rows by their numbers. A cell may be a list of runs, each a text and one of `FONTS`."""
    strings = []

    def cell(column, value):
        at = struct.pack("<II", column, 0)
        if isinstance(value, list) and len(value) == 1:
            ((figure, font),) = value
            return record(5, struct.pack("<IId", column, FONTS.index(font), float(figure)))
        if isinstance(value, list):
            strings.append(value)
            return record(7, at + struct.pack("<I", len(strings) - 1))
        if value == "#DIV/0!":
            return record(3, at + b"\x07")
        return (
            record(6, at + text(value))
            if isinstance(value, str)
            else record(5, at + struct.pack("<d", value))
        )

    page = record(129) + record(148, struct.pack("<4I", 0, 2, 0, 5)) + record(145)
    for row, values in (rows or dict(enumerate(ROWS))).items():
        page += record(0, struct.pack("<IIHBBBI", row, 0, 300, 0, 0x10 * (row == 2), 0, 0))
        page += b"".join(cell(column, v) for column, v in enumerate(values) if v is not None)
    page += record(146) + record(176, struct.pack("<4I", 1, 2, 0, 0)) + record(130)
    book = record(143) + record(156, struct.pack("<II", 0, 1) + text("r") + text("S")) + record(144)
    link = '<Relationship Id="r" Type="x/worksheet" Target="worksheets/sheet1.bin"/>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("xl/workbook.bin", book + record(157) + record(132))
        archive.writestr("xl/_rels/workbook.bin.rels", f"<Relationships>{link}</Relationships>")
        archive.writestr("xl/worksheets/sheet1.bin", page)
        for name, content in xlsb_fonts(strings).items():
            archive.writestr(name, content)


def write_xlsx(path):
    def edit(book):
        book["S"].merge_cells("A2:A3")
        book["S"].row_dimensions[3].hidden = True

    save_book(path, edit, S=ROWS)

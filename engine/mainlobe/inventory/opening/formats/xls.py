"""Read Excel 97-2003 workbooks with xlrd, which reports error cells, merges and hidden rows."""

import io
import struct
from typing import Any

import xlrd

from mainlobe.inventory.opening.formats import number_formats, runs
from mainlobe.inventory.opening.formats.runs import Font
from mainlobe.inventory.structures.sheet import ERROR_CODES, UNCOMPUTED, Sheet, sparse_grid
from mainlobe.support.messages import error

# These are kinds of record in the file (MS-XLS). Only a spreadsheet program writes the last ones.
START, FORMULA, BY_A_SPREADSHEET = 0x0809, 0x0006, (0x020B, 0x01C1)
WORKSHEET = 0x0010
# A library that cannot calculate stores one of these as each result: empty text, or the number 0.
NO_RESULTS = (b"\x03\0\0\0\0\0\xff\xff", bytes(8))


def read(file: str, data: bytes) -> list[Sheet]:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise error("password", file=file)
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as cause:
        if "encrypted" in str(cause):
            raise error("password", file=file) from None
        if "Can't find workbook" in str(cause):
            raise error("wrong-kind", file=file) from None
        raise
    codes = (book.format_map.get(style.format_key) for style in book.xf_list)
    formats = {
        number: code.format_str
        for number, code in enumerate(codes)
        if code and number_formats.is_telling(code.format_str or "")
    }
    uncomputed = _uncomputed_formulas(data)
    return [
        _sheet(file, sheet, formats, uncomputed.get(sheet.number, [])) for sheet in book.sheets()
    ]


def _sheet(
    file: str, sheet: Any, formats: dict[int, str], uncomputed: list[tuple[int, int]]
) -> Sheet:
    texts, book = {}, sheet.book
    fonts = {
        own.font_index: Font(bool(own.struck_out), runs.POSITIONS.get(own.escapement))
        for own in book.font_list
    }
    of_styles = [fonts.get(style.font_index, runs.PLAIN) for style in book.xf_list]
    is_plain = all(font == runs.PLAIN for font in fonts.values())
    for row in range(sheet.nrows):
        values = zip(sheet.row_types(row), sheet.row_values(row), strict=True)
        for column, (kind, value) in enumerate(values):
            if value != "":
                code = formats.get(sheet.cell_xf_index(row, column)) if formats else None
                text = _text(kind, value, code, book.datemode)
                if not is_plain:
                    starts = sheet.rich_text_runlist_map.get((row, column), [])
                    own = runs.from_starts(text, ((at, fonts[font]) for at, font in starts))
                    text = runs.shown(own, of_styles[sheet.cell_xf_index(row, column)])
                texts[row + 1, column + 1] = text
    texts |= dict.fromkeys(uncomputed, UNCOMPUTED)
    cells = [(row, column, text) for (row, column), text in texts.items()]
    hidden_rows = sum(bool(info.hidden) for info in sheet.rowinfo_map.values())
    merged = [(top + 1, left + 1, bottom, right) for top, bottom, left, right in sheet.merged_cells]
    hidden = bool(sheet.visibility)
    return Sheet(file, sheet.name, sparse_grid(file, cells), hidden, hidden_rows, merged)


def _text(kind: int, value: Any, code: str | None, datemode: Any) -> str:
    if code and kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return number_formats.shown(value, code)
    if code and kind == xlrd.XL_CELL_TEXT and (around := number_formats.around_text(code)):
        return str(value).join(around)
    if kind == xlrd.XL_CELL_ERROR:
        return ERROR_CODES.get(value, "#N/A")
    if kind == xlrd.XL_CELL_DATE and 0 < value < 2_900_000:
        return str(xlrd.xldate_as_datetime(value, datemode))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return str(bool(value)).lower()
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _uncomputed_formulas(data: bytes) -> dict[int, list[tuple[int, int]]]:
    """Return the row and column of each formula, by worksheet, if none of them has a result."""
    document = xlrd.compdoc.CompDoc(data, logfile=io.StringIO())
    stream = document.get_named_stream("Workbook") or document.get_named_stream("Book") or b""
    found: dict[int, list[tuple[int, int]]] = {}
    at, sheet = 0, -1
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, at)
        record, at = stream[at + 4 : at + 4 + length], at + 4 + length
        if kind in BY_A_SPREADSHEET or (kind == FORMULA and record[6:14] not in NO_RESULTS):
            return {}
        if kind == START and int.from_bytes(record[2:4], "little") == WORKSHEET:
            sheet += 1
        elif kind == FORMULA:
            row, column = struct.unpack_from("<HH", record)
            found.setdefault(sheet, []).append((row + 1, column + 1))
    return found

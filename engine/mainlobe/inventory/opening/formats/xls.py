"""Read Excel 97-2003 workbooks with xlrd, which reports error cells, merges and hidden rows."""

import io
from typing import Any

import xlrd

from mainlobe.inventory.structures.sheet import ERROR_CODES, Sheet, sparse_grid
from mainlobe.support.messages import error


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
    return [_sheet(file, sheet, book.datemode) for sheet in book.sheets()]


def _sheet(file: str, sheet: Any, datemode: Any) -> Sheet:
    cells = [
        (row + 1, column, _text(kind, value, datemode))
        for row in range(sheet.nrows)
        for column, (kind, value) in enumerate(
            zip(sheet.row_types(row), sheet.row_values(row), strict=True), 1
        )
        if value != ""
    ]
    hidden_rows = sum(bool(info.hidden) for info in sheet.rowinfo_map.values())
    merged = [(top + 1, left + 1, bottom, right) for top, bottom, left, right in sheet.merged_cells]
    hidden = bool(sheet.visibility)
    return Sheet(file, sheet.name, sparse_grid(file, cells), hidden, hidden_rows, merged)


def _text(kind: int, value: Any, datemode: Any) -> str:
    if kind == xlrd.XL_CELL_ERROR:
        return ERROR_CODES.get(value, "#N/A")
    if kind == xlrd.XL_CELL_DATE and 0 < value < 2_900_000:
        return str(xlrd.xldate_as_datetime(value, datemode))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return str(bool(value)).lower()
    return f"{value:.15g}" if isinstance(value, float) else str(value)

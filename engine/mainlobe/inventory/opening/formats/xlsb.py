"""Read binary Excel workbooks. fastexcel gives the values, and the MS-XLSB records the rest."""

import struct
import zipfile
from collections.abc import Iterator

import fastexcel
import polars as pl

from mainlobe.inventory.opening.formats.bulk import Scan, read_dense, with_marks
from mainlobe.inventory.opening.formats.xlsx import sheet_members
from mainlobe.inventory.structures.sheet import ERROR_CODES, MAX_BOOK_CELLS, Sheet, letter
from mainlobe.support.messages import error

ROW, SHEET, MERGE = 0, 156, 176
VALUES, ERRORS = range(2, 12), (3, 11)


def read(file: str, data: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    members = sheet_members(archive, "xl/_rels/workbook.bin.rels")
    reader = fastexcel.read_excel(data)
    sheets = []
    for kind, record in _records(archive.read("xl/workbook.bin")):
        if kind != SHEET:
            continue
        link, end = _string(record, 8)
        name, _ = _string(record, end)
        if link not in members:
            continue
        scan = _scan(archive.read(members[link]))
        if scan.cells > MAX_BOOK_CELLS:
            raise error("too-many-cells", file=file, limit=MAX_BOOK_CELLS)
        if scan.is_sparse:
            raise error(
                "stray-cell", file=file, sheet=name, cell=f"{letter(scan.columns)}{scan.rows}"
            )
        cells = with_marks(read_dense(file, reader, name), scan.marks)
        sheets.append(Sheet(file, name, cells, bool(record[0]), scan.hidden_rows, scan.merged))
    return sheets


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Yield each record's type and body. The type and the length are stored seven bits a byte."""
    at = 0
    while at < len(data):
        header = []
        for _ in range(2):
            number = shift = 0
            while data[at] & 0x80 and shift < 21:
                number, shift, at = number | (data[at] & 0x7F) << shift, shift + 7, at + 1
            header.append(number | data[at] << shift)
            at += 1
        yield header[0], data[at : at + header[1]]
        at += header[1]


def _string(record: bytes, at: int) -> tuple[str, int]:
    (length,) = struct.unpack_from("<i", record, at)
    end = at + 4 + 2 * max(length, 0)
    return record[at + 4 : end].decode("utf-16-le"), end


def _scan(data: bytes) -> Scan:
    scan, row, errors = Scan(), 0, []
    for kind, record in _records(data):
        if kind == ROW:
            row = int.from_bytes(record[:4], "little") + 1
            scan.hidden_rows += bool(record[11] & 0x10)
        elif kind in VALUES:
            column = int.from_bytes(record[:4], "little") + 1
            scan.rows, scan.columns = max(scan.rows, row), max(scan.columns, column)
            scan.cells += 1
            if kind in ERRORS:
                errors.append((letter(column), row, ERROR_CODES.get(record[8], "#N/A")))
        elif kind == MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", record)
            scan.merged.append((top + 1, left + 1, bottom + 1, right + 1))
    schema = {"letter": pl.String, "source_row": pl.UInt32, "text": pl.String}
    scan.marks.append(pl.DataFrame(errors, schema=schema, orient="row"))
    return scan

"""Read binary Excel workbooks. fastexcel gives the values, and the MS-XLSB records the rest."""

import struct
import zipfile
from collections.abc import Iterator
from typing import NamedTuple

import fastexcel
import polars as pl

from mainlobe.inventory.opening.formats import number_formats, runs
from mainlobe.inventory.opening.formats.bulk import MARKS, Scan, read_dense, with_marks
from mainlobe.inventory.opening.formats.xlsx import sheet_members
from mainlobe.inventory.structures.sheet import (
    ERROR_CODES,
    MAX_BOOK_CELLS,
    Sheet,
    check_size,
    letter,
)
from mainlobe.support.messages import error

ROW, SHEET, MERGE = 0, 156, 176
FONT, FORMAT, STYLE, CELL_STYLES = 43, 44, 47, 617
STRING, SHARED_STRING = 19, 7
VALUES, ERRORS, SHORT_NUMBER, NUMBERS = range(2, 12), (3, 11), 2, (5, 9)


class _Looks(NamedTuple):
    """What changes the text that a cell shows."""

    formats: dict[int, str]  # The number formats that have words, by the number of their style.
    fonts: dict[int, runs.Font]  # Likewise, each style's font.
    strings: dict[int, list[runs.Run]]  # The shared strings that have runs, by their numbers.


def read(file: str, data: bytes, archive: zipfile.ZipFile) -> list[Sheet]:
    members = sheet_members(archive, "xl/_rels/workbook.bin.rels")
    reader = fastexcel.read_excel(data)
    sheets, looks = [], _looks(archive)
    for kind, record in _records(archive.read("xl/workbook.bin")):
        if kind != SHEET:
            continue
        link, end = _string(record, 8)
        name, _ = _string(record, end)
        if link not in members:
            continue
        scan = _scan(archive.read(members[link]), looks)
        if scan.cells > MAX_BOOK_CELLS:
            raise error("too-many-cells", file=file, limit=MAX_BOOK_CELLS)
        if scan.is_sparse:
            raise error(
                "stray-cell", file=file, sheet=name, cell=f"{letter(scan.columns)}{scan.rows}"
            )
        check_size(file, scan.rows, scan.columns)
        cells = with_marks(file, read_dense(file, reader, name), scan.marks)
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


def _looks(archive: zipfile.ZipFile) -> _Looks:
    def records(member: str) -> Iterator[tuple[int, bytes]]:
        return _records(archive.read(member) if member in archive.namelist() else b"")

    codes, fonts, styles = dict(number_formats.BUILT_IN), [], list[tuple[int, int]]()
    for kind, record in records("xl/styles.bin"):
        if kind == FORMAT:
            codes[int.from_bytes(record[:2], "little")] = _string(record, 2)[0]
        elif kind == FONT:
            fonts.append(runs.Font(bool(record[2] & 8), runs.POSITIONS.get(record[6])))
        elif kind == CELL_STYLES:  # The styles before this record are not those of cells.
            styles = []
        elif kind == STYLE:
            styles.append(struct.unpack_from("<HH", record, 2))
    by_number, strings = dict(enumerate(fonts)), {}
    shared = records("xl/sharedStrings.bin") if set(fonts) - {runs.PLAIN} else ()
    for number, record in enumerate(record for kind, record in shared if kind == STRING):
        if record[0] & 1:  # It has runs, each with its first character and its font.
            text, end = _string(record, 1)
            count = int.from_bytes(record[end : end + 4], "little")
            starts = struct.iter_unpack("<HH", record[end + 4 : end + 4 + 4 * count])
            strings[number] = runs.from_starts(text, ((at, fonts[n]) for at, n in starts))
    formats = {n: codes.get(code, "") for n, (code, _) in enumerate(styles)}
    return _Looks(
        {n: code for n, code in formats.items() if number_formats.is_telling(code)},
        {n: by_number.get(font, runs.PLAIN) for n, (_, font) in enumerate(styles)},
        strings,
    )


def _number(kind: int, record: bytes) -> float:
    """Return a cell's number. The short form has two flags: hundredths, and a whole number."""
    if kind != SHORT_NUMBER:
        return float(struct.unpack_from("<d", record, 8)[0])
    (short,) = struct.unpack_from("<i", record, 8)
    value = short >> 2 if short & 2 else struct.unpack("<d", struct.pack("<ii", 0, short & ~3))[0]
    return float(value / 100 if short & 1 else value)


def _scan(data: bytes, looks: _Looks) -> Scan:
    scan, row, marks = Scan(), 0, []
    for kind, record in _records(data):
        if kind == ROW:
            row = int.from_bytes(record[:4], "little") + 1
            scan.hidden_rows += bool(record[11] & 0x10)
        elif kind in VALUES:
            column = int.from_bytes(record[:4], "little") + 1
            scan.rows, scan.columns = max(scan.rows, row), max(scan.columns, column)
            scan.cells += 1
            style = int.from_bytes(record[4:7], "little")
            font = looks.fonts.get(style, runs.PLAIN)
            number = int.from_bytes(record[8:12], "little") if kind == SHARED_STRING else -1
            if number in looks.strings:
                marks.append((letter(column), row, runs.shown(looks.strings[number], font)))
            elif font.is_struck:
                marks.append((letter(column), row, runs.STRUCK))
            elif kind in ERRORS:
                marks.append((letter(column), row, ERROR_CODES.get(record[8], "#N/A")))
            elif kind in (SHORT_NUMBER, *NUMBERS) and (code := looks.formats.get(style)):
                marks.append(
                    (letter(column), row, number_formats.shown(_number(kind, record), code))
                )
        elif kind == MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", record)
            scan.merged.append((top + 1, left + 1, bottom + 1, right + 1))
    scan.marks.append(pl.DataFrame(marks, schema=MARKS, orient="row"))
    return scan

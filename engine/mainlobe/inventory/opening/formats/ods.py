"""Read OpenDocument spreadsheets from their XML, as faster readers hide merges and error cells."""

import zipfile
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, iterparse

from mainlobe.inventory.structures.sheet import UNCOMPUTED, Range, Sheet, sparse_grid
from mainlobe.support.messages import error

# One repeated row can stand for millions of cells, and each is held as a Python object.
MAX_CELLS = 10_000_000
_ODF = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
OFFICE, TABLE, TEXT, STYLE = (_ODF % name for name in ("office", "table", "text", "style"))
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


@dataclass
class _Rows:
    count: int = 0
    hidden: int = 0
    cells: list[tuple[int, int, str]] = field(default_factory=list)
    merged: list[Range] = field(default_factory=list)


def read(file: str, archive: zipfile.ZipFile) -> list[Sheet]:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise error("password", file=file)
    sheets, hidden_styles, rows = [], set(), _Rows()
    with archive.open("content.xml") as stream:
        for _, element in iterparse(stream):
            if element.tag == f"{TABLE}table-row":
                _add_row(file, element, rows)
                element.clear()
            elif element.tag == f"{STYLE}style":
                if any(part.get(f"{TABLE}display") == "false" for part in element):
                    hidden_styles.add(element.get(f"{STYLE}name"))
            elif element.tag == f"{TABLE}table":
                name, cells = element.get(f"{TABLE}name"), sparse_grid(file, rows.cells)
                hidden = element.get(f"{TABLE}style-name") in hidden_styles
                sheets.append(Sheet(file, name, cells, hidden, rows.hidden, rows.merged))
                rows = _Rows()
    return sheets


def _add_row(file: str, row: Element, rows: _Rows) -> None:
    first, repeats, column = rows.count + 1, _count(row, "rows-repeated"), 1
    rows.count += repeats
    before = len(rows.cells)
    for cell in row:
        width = _count(cell, "columns-repeated")
        if text := _text(cell):
            if len(rows.cells) + repeats * width > MAX_CELLS:
                raise error("too-many-cells", file=file, limit=MAX_CELLS)
            rows.cells += [
                (first + r, column + c, text) for r in range(repeats) for c in range(width)
            ]
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            if down * across > 1:
                rows.merged.append((first, column, first + down - 1, column + across - 1))
        column += width
    if len(rows.cells) > before and row.get(f"{TABLE}visibility", "visible") != "visible":
        rows.hidden += repeats


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{TABLE}number-{what}", 1)), 1)


def _text(cell: Element) -> str | None:
    for space in cell.iter(f"{TEXT}s"):
        space.text = " "
    shown = "\n".join("".join(line.itertext()) for line in cell.iterfind(f"{TEXT}p"))
    if cell.get(_CALC_TYPE) == "error" or (shown.startswith("#") and cell.get(f"{TABLE}formula")):
        return shown if shown.startswith("#") else "#VALUE!"
    stored = (cell.get(f"{OFFICE}{name}") for name in ("value", "date-value", "boolean-value"))
    if cell.get(f"{TABLE}formula") and not len(cell) and not cell.get(f"{OFFICE}value-type"):
        return UNCOMPUTED
    return next(filter(None, stored), shown)

"""Read OpenDocument spreadsheets from their XML, as faster readers hide merges and error cells."""

import re
import zipfile
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, iterparse

from mainlobe.inventory.opening.formats import runs
from mainlobe.inventory.opening.formats.runs import Font
from mainlobe.inventory.structures.sheet import (
    MAX_COLUMNS,
    MAX_ROWS,
    UNCOMPUTED,
    Range,
    Sheet,
    check_size,
    sparse_grid,
)
from mainlobe.support.messages import error

# One repeated row can stand for millions of cells, and each is held as a Python object.
MAX_CELLS = 10_000_000
_ODF = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
OFFICE, TABLE, TEXT, STYLE = (_ODF % name for name in ("office", "table", "text", "style"))
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
Styles = dict[str | None, dict[str, str]]  # What each style says of how its text is drawn.


@dataclass
class _Rows:
    count: int = 0
    hidden: int = 0
    cells: list[tuple[int, int, str]] = field(default_factory=list)
    uncomputed: list[tuple[int, int]] = field(default_factory=list)
    merged: list[Range] = field(default_factory=list)
    styles: list[str | None] = field(default_factory=list)  # That of each column's cells.

    def completed(self) -> list[tuple[int, int, str]]:
        marked = set(self.uncomputed)
        kept = [cell for cell in self.cells if cell[:2] not in marked] if marked else self.cells
        return kept + [(*place, UNCOMPUTED) for place in marked]


def read(file: str, archive: zipfile.ZipFile) -> list[Sheet]:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise error("password", file=file)
    sheets, hidden_styles, rows = [], set(), _Rows()
    styles: Styles = {}
    with archive.open("content.xml") as stream:
        for _, element in iterparse(stream):
            if element.tag == f"{TABLE}table-row":
                _add_row(file, element, rows, styles)
                element.clear()
            elif element.tag == f"{STYLE}style":
                if any(part.get(f"{TABLE}display") == "false" for part in element):
                    hidden_styles.add(element.get(f"{STYLE}name"))
                if (own := element.find(f"{STYLE}text-properties")) is not None:
                    styles[element.get(f"{STYLE}name")] = _telling(own)
            elif element.tag == f"{TABLE}table-column":
                style = element.get(f"{TABLE}default-cell-style-name")
                room = MAX_COLUMNS - len(rows.styles)
                rows.styles += [style] * min(_count(element, "columns-repeated"), room)
            elif element.tag == f"{TABLE}table":
                name, cells = element.get(f"{TABLE}name"), sparse_grid(file, rows.completed())
                hidden = element.get(f"{TABLE}style-name") in hidden_styles
                sheets.append(Sheet(file, name, cells, hidden, rows.hidden, rows.merged))
                rows = _Rows()
    return sheets


def _add_row(file: str, row: Element, rows: _Rows, styles: Styles) -> None:
    first, repeats, column = rows.count + 1, _count(row, "rows-repeated"), 1
    rows.count += repeats
    before = len(rows.cells)
    for cell in row:
        width = _count(cell, "columns-repeated")
        of_column = rows.styles[column - 1] if column <= len(rows.styles) else None
        own = styles.get(cell.get(f"{TABLE}style-name", of_column), {})
        if text := _text(cell, own, styles):
            if len(rows.cells) + repeats * width > MAX_CELLS:
                raise error("too-many-cells", file=file, limit=MAX_CELLS)
            rows.cells += [
                (first + r, column + c, text) for r in range(repeats) for c in range(width)
            ]
            if text == UNCOMPUTED:  # An array formula stands only in the first of its cells.
                rows.uncomputed += _array(file, cell, first, column)
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            down, across = min(down, MAX_ROWS), min(across, MAX_COLUMNS)
            if down * across > 1:
                rows.merged.append((first, column, first + down - 1, column + across - 1))
        column += width
    if len(rows.cells) > before and row.get(f"{TABLE}visibility", "visible") != "visible":
        rows.hidden += repeats


def _array(file: str, cell: Element, top: int, left: int) -> list[tuple[int, int]]:
    down, across = _count(cell, "matrix-rows-spanned"), _count(cell, "matrix-columns-spanned")
    check_size(file, down, across, MAX_CELLS)
    return [(top + row, left + column) for row in range(down) for column in range(across)]


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{TABLE}number-{what}", 1)), 1)


def _telling(properties: Element) -> dict[str, str]:
    """Return what a style says of a line through its text, and of the text's position."""
    lines = {properties.get(f"{STYLE}text-line-through-{key}") for key in ("style", "type")}
    said = {
        "line": "none" if "none" in lines else next(filter(None, lines), None),
        "position": properties.get(f"{STYLE}text-position"),
    }
    return {key: value for key, value in said.items() if value}


def _runs(span: Element, own: dict[str, str], styles: Styles) -> list[runs.Run]:
    """Return the runs of a paragraph. A span keeps what its style does not change."""
    moved = own.get("position", "0")
    position = "subscript" if moved.startswith(("sub", "-")) else "superscript"
    font = Font(own.get("line", "none") != "none", None if moved.startswith("0") else position)
    found: list[runs.Run] = [(span.text or "", font)]
    for inner in span:
        found += _runs(inner, own | styles.get(inner.get(f"{TEXT}style-name"), {}), styles)
        found.append((inner.tail or "", font))
    return found


def _text(cell: Element, own: dict[str, str], styles: Styles) -> str | None:
    for space in cell.iter(f"{TEXT}s"):
        space.text = " "
    lines = ([("\n", runs.PLAIN), *_runs(each, own, styles)] for each in cell.iterfind(f"{TEXT}p"))
    shown = runs.shown([run for line in lines for run in line][1:])
    if shown == runs.STRUCK:
        return shown
    if cell.get(_CALC_TYPE) == "error" or (shown.startswith("#") and cell.get(f"{TABLE}formula")):
        return shown if shown.startswith("#") else "#VALUE!"
    names = ("value", "date-value", "boolean-value", "string-value")
    stored = next(filter(None, (cell.get(f"{OFFICE}{name}") for name in names)), None)
    has_text = cell.find(f"{TEXT}p") is not None or cell.get(f"{OFFICE}string-value") is not None
    if time := re.fullmatch(r"(-?)PT(\d+)H(\d+)M([\d.]+)S", cell.get(f"{OFFICE}time-value", "")):
        return shown or f"{time[1]}{time[2]}:{time[3]}:{time[4]}"
    if cell.get(f"{TABLE}formula") and not (stored or has_text):
        return UNCOMPUTED
    if stored and cell.get(f"{OFFICE}value-type") == "float":
        return _with_shown_words(stored, shown)
    if stored and cell.get(f"{OFFICE}value-type") == "percentage":
        return f"{100 * float(stored):.15g}%"
    return stored or shown


def _with_shown_words(value: str, shown: str) -> str:
    """Return a number with all of its digits, and with any words that its format shows."""
    if not re.search(r"[^\W\d_]|°", re.sub(r"\d[eE][-+]?\d", "", shown)):
        return value
    figures = list(re.finditer(r"-?\d+(?:[.,\s]\d+)*", shown))
    if len(figures) != 1:
        return shown
    # The format may also scale the figure, or leave out its sign. Then it stays as it is shown.
    digits = re.sub(r"[^\d-]", "", figures[0][0])
    rounded = (f"{float(value):.{places}f}".replace(".", "") for places in range(10))
    return shown.replace(figures[0][0], value, 1) if digits in rounded else shown

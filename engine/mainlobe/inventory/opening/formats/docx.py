"""Read the tables of a Word document. Each becomes a sheet, with the paragraphs above it."""

import re
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

import polars as pl
from docx.oxml.ns import qn
from docx.oxml.parser import parse_xml

from mainlobe.inventory.opening.formats import runs
from mainlobe.inventory.structures.sheet import (
    MAX_BOOK_CELLS,
    Range,
    Sheet,
    check_size,
    letter,
)
from mainlobe.support.messages import error

# A document's text is held in memory whole, at about ten times this size.
MAX_TEXT_BYTES = 200_000_000
TABLE, ROW, CELL, PARAGRAPH = map(qn, ("w:tbl", "w:tr", "w:tc", "w:p"))
RUNS, VALUE = (qn("w:r"), qn("m:r")), qn("w:val")
# These hold a second copy of a text box, text that was deleted or moved away, and settings.
_PASSED_OVER = (
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
    *map(qn, ("w:del", "w:moveFrom", "w:pPr", "w:tcPr", "w:trPr", "w:tblPr", "w:tblGrid")),
)
_MARKS = {qn("w:br"): "\n", qn("w:cr"): "\n", qn("w:tab"): " ", qn("w:noBreakHyphen"): "-"}
_TEXTS = (qn("w:t"), qn("m:t"))
# In the Symbol font, `m` is μ. Word may store its characters in a private range.
_SYMBOLS = {"m": "μ", "\xb1": "±", "\xa3": "≤", "\xb3": "≥", "\xb4": "×", "\xb0": "°"}

Element = Any  # This is an element of python-docx, which is one of lxml's.
Styles = dict[str | None, dict[str, str]]  # The properties that each style gives a run.


def read(file: str, archive: zipfile.ZipFile) -> list[Sheet]:
    """Return a sheet for each table, and a last one with no cells for the paragraphs after them."""
    members = archive.namelist()
    member = next((n for n in members if re.fullmatch(r"word/document\d*\.xml", n)), None)
    if member is None:
        raise error("wrong-kind", file=file)
    if archive.getinfo(member).file_size > MAX_TEXT_BYTES:
        raise error("too-much-text", file=file, limit=MAX_TEXT_BYTES // 1_000_000)
    sheets: list[Sheet] = []
    paragraphs: list[str] = []
    styles = _styles(archive)
    for block in _blocks(parse_xml(archive.read(member))):
        if block.tag == TABLE:
            sheets.append(_sheet(file, f"#{len(sheets) + 1}", block, paragraphs, styles))
            paragraphs = []
        elif (text := _text([block], styles)) not in ("", runs.STRUCK):
            paragraphs.append(text)
    nothing = pl.DataFrame(schema={"source_row": pl.UInt32})
    embedded = any(re.match(r"(?i)word/(?:embeddings/.*\.xls|afchunk)", name) for name in members)
    pictures = any(name.startswith("word/media/") for name in members)
    last = Sheet(file, None, nothing, paragraphs=paragraphs)
    last.unseen = "embedded" if embedded else "pictures" if pictures else None
    return [*sheets, last]


def _within(parent: Element, *tags: str) -> Iterator[Element]:
    """Yield the nearest elements with these tags, also from inside content controls."""
    for child in parent:
        if child.tag in tags:
            yield child
        elif child.tag not in _PASSED_OVER:
            yield from _within(child, *tags)


def _blocks(parent: Element) -> Iterator[Element]:
    """Yield the paragraphs and the tables in order. A table inside another follows it."""
    for block in _within(parent, PARAGRAPH, TABLE):
        yield block
        if next(block.iterdescendants(TABLE), None) is not None:
            yield from (inner for inner in _blocks(block) if inner.tag == TABLE)


def _sheet(file: str, name: str, table: Element, paragraphs: list[str], styles: Styles) -> Sheet:
    texts: list[dict[int, str]] = []
    spans: dict[int, Range] = {}  # By its first column, the cell that a later row may continue.
    merged, numbered, width = [], 0, 0
    for number, row in enumerate(_within(table, ROW), 1):
        texts.append({})
        column = row.grid_before + 1
        for cell in _within(row, CELL):
            last = column + cell.grid_span - 1
            if last < column or column < 1:
                raise ValueError(f"table {name}, row {number}")
            if cell.vMerge == "continue" and column in spans:
                spans[column] = (*spans[column][:2], number, spans[column][3])
            else:
                merged += [spans[column]] if column in spans else []
                spans[column] = (number, column, number, last)
            text = _text(_within(cell, PARAGRAPH), styles)
            # Word does not store the numbers of an automatic list, such as a column of 序号.
            if not text and next(cell.iter(qn("w:numPr")), None) is not None:
                text = str(numbered := numbered + 1) if spans[column][0] == number else ""
            if text:
                texts[-1][column] = text
            column, width = last + 1, max(width, last)
        check_size(file, number, width, MAX_BOOK_CELLS)
    cells = pl.DataFrame(
        {letter(n): [row.get(n) for row in texts] for n in range(1, width + 1)},
        schema={letter(n): pl.String for n in range(1, width + 1)},
    )
    merged = [span for span in (*merged, *spans.values()) if span[:2] != span[2:]]
    return Sheet(
        file, name, cells.with_row_index("source_row", 1), merged=merged, paragraphs=paragraphs
    )


def _text(paragraphs: Iterable[Element], styles: Styles) -> str:
    """Return the text of some paragraphs as Word shows it, a line for each."""
    lines = [runs.shown(_run(run, styles) for run in _within(own, *RUNS)) for own in paragraphs]
    standing = [line.strip() for line in lines if line != runs.STRUCK]
    return "\n".join(filter(None, standing)) or (runs.STRUCK if runs.STRUCK in lines else "")


def _run(run: Element, styles: Styles) -> runs.Run:
    text, own = "", {}
    for child in run:
        if child.tag in _TEXTS:
            text += child.text or ""
        elif child.tag == qn("w:sym"):
            text += chr(int(child.get(qn("w:char"), "3F"), 16) | 0xF000)
        elif child.tag == qn("w:rPr"):
            own = _properties(child)
            own = styles.get(own.get("rStyle"), {}) | own
        else:
            text += _MARKS.get(child.tag, "")
    is_on = {name for name, value in own.items() if value not in ("0", "false", "off")}
    is_symbol = own.get("rFonts") == "Symbol"
    text = re.sub("m|[\uf020-\uf0ff]" if is_symbol else "[\uf020-\uf0ff]", _symbol, text)
    font = runs.Font(bool(is_on & {"strike", "dstrike"}), own.get("vertAlign"))
    return "" if "vanish" in is_on else text, font


def _properties(of_run: Element) -> dict[str, str]:
    """Return the value of each property of a run, by its name."""
    named = (each for each in of_run if isinstance(each.tag, str))
    return {
        each.tag.rpartition("}")[2]: each.get(VALUE, each.get(qn("w:ascii"), "")) for each in named
    }


def _styles(archive: zipfile.ZipFile) -> Styles:
    if "word/styles.xml" not in archive.namelist():
        return {}
    found = parse_xml(archive.read("word/styles.xml")).iterfind(f"{qn('w:style')}/{qn('w:rPr')}")
    return {own.getparent().get(qn("w:styleId")): _properties(own) for own in found}


def _symbol(found: re.Match[str]) -> str:
    plain = chr(ord(found[0]) & 0xFF)
    return _SYMBOLS.get(plain, plain)

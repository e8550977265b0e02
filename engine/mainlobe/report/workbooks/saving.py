"""Save sheets as a workbook. No other module calls xlsxturbo."""

import io
import secrets
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.report.workbooks import long_sheets
from mainlobe.report.workbooks.page_setup import set_up_book, set_up_sheet
from mainlobe.report.workbooks.xlsx import Sheet
from mainlobe.support.marks import KEYWORD

# xlsxturbo is the quicker up to about this many rows.
LONG_ROWS = 500
HEIGHTS = "row_heights"
# A cell's XML has under 70 bytes, and a member of a plain zip file holds 2 GiB.
ZIP64_CELLS = zipfile.ZIP64_LIMIT // 70
WORKBOOK, SHARED_STRINGS = "xl/workbook.xml", "xl/sharedStrings.xml"
PROPERTIES = "docProps/core.xml"
RICH_TEXT = "<r>"


def save(path: Path, sheets: list[Sheet]) -> None:
    """Let xlsxturbo write a draft, and copy it to `path` with what the draft lacks."""
    members = {f"xl/worksheets/sheet{n}.xml": sheet for n, sheet in enumerate(sheets, 1)}
    draft = _draft([_stub(sheet) if _is_long(sheet) else sheet for sheet in sheets])
    strings = long_sheets.SharedStrings(draft.pop(SHARED_STRINGS))
    draft[WORKBOOK] = set_up_book(draft[WORKBOOK], {sheet.name: sheet.setup for sheet in sheets})
    end = "</cp:coreProperties>"
    draft[PROPERTIES] = draft[PROPERTIES].replace(end, f"<cp:keywords>{KEYWORD}</cp:keywords>{end}")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name, xml in draft.items():
            sheet = members.get(name)
            xml = set_up_sheet(xml, sheet.setup) if sheet else xml
            if sheet and _is_long(sheet):
                pieces = long_sheets.sheet_xml(xml, sheet.rows, sheet.options[HEIGHTS], strings)
                _pack(pieces, target, name, sheet.rows.height * sheet.rows.width > ZIP64_CELLS)
            else:
                target.writestr(name, xml)
        target.writestr(SHARED_STRINGS, strings.xml())


def _is_long(sheet: Sheet) -> bool:
    return sheet.rows.height > LONG_ROWS


def _stub(sheet: Sheet) -> Sheet:
    """Return the sheet with its header, and with only blank rows under it."""
    options = sheet.options | {HEIGHTS: {0: sheet.options[HEIGHTS][0]}}
    return replace(sheet, rows=sheet.rows.clear(long_sheets.STUB_ROWS), options=options)


def _draft(sheets: list[Sheet]) -> dict[str, str]:
    """Return the XML of each member of the workbook that xlsxturbo writes."""
    import xlsxturbo

    mark = secrets.token_hex()
    tables = [(_marked(own.rows, mark), own.name, _marked(own.options, mark)) for own in sheets]
    xlsxturbo.dfs_to_xlsx(tables, packed := io.BytesIO(), compression_level=1)
    with zipfile.ZipFile(packed) as archive:
        return {name: archive.read(name).decode().replace(mark, "") for name in archive.namelist()}


def _marked(value: Any, mark: str) -> Any:
    """Put a mark before each text that starts as rich text does, wherever it stands in `value`.

    xlsxturbo would write such a text into the workbook as XML.
    """
    if isinstance(value, str):
        return mark + value if value.startswith(RICH_TEXT) else value
    if isinstance(value, dict):
        return {_marked(key, mark): _marked(own, mark) for key, own in value.items()}
    if isinstance(value, list | tuple):
        return type(value)(_marked(own, mark) for own in value)
    if isinstance(value, pl.DataFrame):
        texts = pl.col(pl.String).str.replace(f"^{RICH_TEXT}", mark + RICH_TEXT)
        return value.with_columns(texts).rename(lambda header: _marked(header, mark))
    return value


def _pack(pieces: Iterator[bytes], target: zipfile.ZipFile, name: str, is_huge: bool) -> None:
    with target.open(name, "w", force_zip64=is_huge) as member:
        member.writelines(pieces)

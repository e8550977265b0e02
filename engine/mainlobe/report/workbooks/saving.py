"""Save sheets as a workbook. No other module calls xlsxturbo."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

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

    tables = [(sheet.rows, sheet.name, sheet.options) for sheet in sheets]
    xlsxturbo.dfs_to_xlsx(tables, packed := io.BytesIO(), compression_level=1)
    with zipfile.ZipFile(packed) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def _pack(pieces: Iterator[bytes], target: zipfile.ZipFile, name: str, is_huge: bool) -> None:
    with target.open(name, "w", force_zip64=is_huge) as member:
        member.writelines(pieces)

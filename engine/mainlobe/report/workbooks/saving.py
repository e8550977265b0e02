"""Save sheets as a workbook. No other module calls xlsxturbo."""

import io
import zipfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import IO

from mainlobe.report.workbooks import long_sheets
from mainlobe.report.workbooks.page_setup import set_up_book, set_up_sheet
from mainlobe.report.workbooks.xlsx import Sheet

# A cell's XML has under 70 bytes, and a member of a plain zip file holds 2 GiB.
ZIP64_CELLS = zipfile.ZIP64_LIMIT // 70
WORKBOOK, SHARED_STRINGS = "xl/workbook.xml", "xl/sharedStrings.xml"


def save(path: Path, sheets: list[Sheet]) -> None:
    """Let xlsxturbo write a draft, and copy it to `path` with what the draft lacks."""
    members = {f"xl/worksheets/sheet{n}.xml": sheet for n, sheet in enumerate(sheets, 1)}
    draft = _draft(sheets)
    strings = long_sheets.SharedStrings(draft.pop(SHARED_STRINGS))
    draft[WORKBOOK] = set_up_book(draft[WORKBOOK], {sheet.name: sheet.setup for sheet in sheets})
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name, xml in draft.items():
            sheet = members.get(name)
            xml = set_up_sheet(xml, sheet.setup) if sheet else xml
            is_huge = sheet is not None and sheet.rows.height * sheet.rows.width > ZIP64_CELLS
            with target.open(name, "w", force_zip64=is_huge) as member:
                if sheet and sheet.is_long:
                    _pack(long_sheets.sheet_xml(xml, sheet.rows, strings), member)
                else:
                    member.write(xml.encode())
        target.writestr(SHARED_STRINGS, strings.xml())


def _pack(pieces: Iterator[bytes], member: IO[bytes]) -> None:
    """Compress each piece while another thread makes the next."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, pieces, b"")
        while piece := coming.result():
            coming = pool.submit(next, pieces, b"")
            member.write(piece)


def _draft(sheets: list[Sheet]) -> dict[str, str]:
    """Return the XML of each member of a workbook in which long sheets are only stubs."""
    import xlsxturbo

    tables = [
        (s.rows.clear(long_sheets.STUB_ROWS) if s.is_long else s.rows, s.name, s.options)
        for s in sheets
    ]
    xlsxturbo.dfs_to_xlsx(tables, packed := io.BytesIO(), compression_level=1)
    with zipfile.ZipFile(packed) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}

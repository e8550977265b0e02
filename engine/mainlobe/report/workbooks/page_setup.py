"""Set a written workbook up for printing, and group its lesser columns away.

xlsxturbo can do neither, and the libraries that can take several times as long over a city's
cells. So each sheet is copied as a stream, and only what stands before and after its cells changes.
"""

import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO
from xml.sax.saxutils import escape

from mainlobe.inventory.structures.sheet import letter
from mainlobe.support.messages import say

# This many characters fit between the margins of A4 at full size.
PORTRAIT_WIDTH, LANDSCAPE_WIDTH = 98, 142
A4 = 9
# What stands before a sheet's cells is shorter than this, and so is what follows its margins.
CHUNK_BYTES = 1 << 20


@dataclass(frozen=True)
class PageSetup:
    widths: Sequence[float]
    shown: int  # This many columns are shown and printed.
    rows: int
    is_table: bool = False  # Its first row is repeated on every page.
    is_one_page: bool = False


def set_up_pages(draft: IO[bytes], path: Path, setups: dict[str, PageSetup]) -> None:
    """Copy a workbook to `path`. `setups` has its sheets in order, by their names."""
    sheets = {f"xl/worksheets/sheet{n}.xml": each for n, each in enumerate(setups.values(), 1)}
    with (
        zipfile.ZipFile(draft) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for part in source.infolist():
            name, is_huge = part.filename, part.file_size > zipfile.ZIP64_LIMIT - CHUNK_BYTES
            with source.open(part) as old, target.open(name, "w", force_zip64=is_huge) as new:
                if name in sheets:
                    new.writelines(_sheet(old, sheets[name]))
                elif name == "xl/workbook.xml":
                    new.write(_with_print_areas(old.read().decode(), setups).encode())
                else:
                    new.write(old.read())


def _sheet(old: IO[bytes], setup: PageSetup) -> Iterator[bytes]:
    head, mark, cells = old.read(CHUNK_BYTES).partition(b"<sheetData")
    yield _head(head.decode(), setup).encode() + mark
    # The margins may lie across the last two chunks, so two are always held back.
    following = old.read(CHUNK_BYTES)
    while chunk := old.read(CHUNK_BYTES):
        yield cells
        cells, following = following, chunk
    before, mark, after = (cells + following).rpartition(b"<pageMargins")
    assert mark, "xlsxturbo gives every sheet its margins"
    yield before + _page(setup).encode() + after.partition(b"/>")[2]


def _head(head: str, setup: PageSetup) -> str:
    is_grouped = setup.shown < len(setup.widths)
    properties = '<sheetPr><outlinePr summaryRight="0"/><pageSetUpPr fitToPage="1"/></sheetPr>'
    head = re.sub("<cols>.*</cols>", "", head).replace("<dimension", properties + "<dimension")
    if is_grouped:
        head = head.replace("<sheetFormatPr", '<sheetFormatPr outlineLevelCol="1"')
    if not setup.is_table:
        head = head.replace("<sheetView ", '<sheetView showGridLines="0" ')
    columns = []
    for place, width in enumerate(setup.widths, 1):
        state = ' hidden="1" outlineLevel="1"' if place > setup.shown else ""
        # The button that opens the group stands over the last column that is shown.
        state += ' collapsed="1"' if is_grouped and place == setup.shown else ""
        size = f'width="{width + 0.7:.1f}" customWidth="1"'
        columns.append(f'<col min="{place}" max="{place}" {size}{state}/>')
    return f"{head}<cols>{''.join(columns)}</cols>"


def _page(setup: PageSetup) -> str:
    # A table is shrunk a little to stand upright, as that takes fewer pages.
    is_upright = sum(setup.widths[: setup.shown]) <= 1.1 * PORTRAIT_WIDTH
    orientation = "portrait" if is_upright else "landscape"
    footer = "&R" + say("digest.page", page="&P", pages="&N")
    header = "<oddHeader>&amp;L&amp;B&amp;A</oddHeader>" if setup.is_table else ""  # Its name.
    return (
        ('<printOptions gridLines="1"/>' if setup.is_table else "")
        + '<pageMargins left="0.5" right="0.5" top="0.7" bottom="0.7" header="0.4" footer="0.35"/>'
        f'<pageSetup paperSize="{A4}" fitToWidth="1" fitToHeight="{int(setup.is_one_page)}" '
        f'orientation="{orientation}"/>'
        f"<headerFooter>{header}<oddFooter>{escape(footer)}</oddFooter></headerFooter>"
    )


def _with_print_areas(workbook: str, setups: dict[str, PageSetup]) -> str:
    names = ""
    for index, (sheet, setup) in enumerate(setups.items()):
        ranges = {"Print_Area": f"$A$1:${letter(setup.shown)}${setup.rows}"}
        ranges |= {"Print_Titles": "$1:$1"} if setup.is_table else {}
        quoted = escape(sheet.replace("'", "''"))
        for name, cells in ranges.items():
            opening = f'<definedName name="_xlnm.{name}" localSheetId="{index}">'
            names += f"{opening}'{quoted}'!{cells}</definedName>"
    if "</definedNames>" not in workbook:
        workbook = workbook.replace("</sheets>", "</sheets><definedNames></definedNames>")
    return workbook.replace("</definedNames>", names + "</definedNames>")

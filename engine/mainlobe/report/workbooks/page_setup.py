"""Set a written workbook up for printing, and group its lesser columns away.

xlsxturbo can do neither, and the libraries that can take several times as long over a city's
cells. So what stands before and after each sheet's cells is changed in the XML.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from mainlobe.inventory.structures.sheet import letter
from mainlobe.support.messages import say

# This many characters fit between the margins of A4 at full size.
PORTRAIT_WIDTH, LANDSCAPE_WIDTH = 98, 142
A4 = 9


@dataclass(frozen=True)
class PageSetup:
    widths: Sequence[float]
    shown: int  # This many columns are shown and printed.
    rows: int
    is_table: bool = False  # Its first row is repeated on every page.
    is_one_page: bool = False


def set_up_sheet(sheet: str, setup: PageSetup) -> str:
    """Return a sheet's XML with its columns and its page set up."""
    head, mark, rest = sheet.partition("<sheetData")
    cells, margins, rest = rest.rpartition("<pageMargins")
    assert margins, "xlsxturbo gives every sheet its margins"
    return _head(head, setup) + mark + cells + _page(setup) + rest.partition("/>")[2]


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
        f"<headerFooter>{header}<oddFooter>{escape(footer, quote=False)}</oddFooter></headerFooter>"
    )


def set_up_book(workbook: str, setups: dict[str, PageSetup]) -> str:
    """Return `workbook.xml` with each sheet's print area. `setups` has the sheets in order."""
    names = ""
    for index, (sheet, setup) in enumerate(setups.items()):
        # A long sheet's filter was made for its stub.
        filtered = rf'(_FilterDatabase" localSheetId="{index}"[^<]*\$)\d+<'
        workbook = re.sub(filtered, rf"\g<1>{setup.rows}<", workbook)
        ranges = {"Print_Area": f"$A$1:${letter(setup.shown)}${setup.rows}"}
        ranges |= {"Print_Titles": "$1:$1"} if setup.is_table else {}
        quoted = escape(sheet.replace("'", "''"), quote=False)
        for name, cells in ranges.items():
            opening = f'<definedName name="_xlnm.{name}" localSheetId="{index}">'
            names += f"{opening}'{quoted}'!{cells}</definedName>"
    if "</definedNames>" not in workbook:
        workbook = workbook.replace("</sheets>", "</sheets><definedNames></definedNames>")
    return workbook.replace("</definedNames>", names + "</definedNames>")

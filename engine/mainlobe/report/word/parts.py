"""Write blocks and charts into a Word document. Users' text is only ever the text of a run."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Emu, Mm, RGBColor
from docx.table import Table, _Cell
from docx.text.paragraph import Paragraph
from rich.cells import cell_len

from mainlobe.report.content.basics.blocks import Block, Verdict, figure_text, inert
from mainlobe.report.content.basics.colours import COLOURS
from mainlobe.report.drawing.chart import Chart
from mainlobe.report.drawing.pictures import as_png
from mainlobe.report.word.styles import CELL, MINOR_HEADING, SUBHEADING

# A column is as wide as its longest cell, within these numbers of letters.
NARROWEST, WIDEST, BLANK_WIDTH, PADDING = 5, 120, 13, 3
# A cell of up to this many letters, such as a verdict or a question's id, is not wrapped.
UNBROKEN = 19
LETTER_WIDTH, CAPITAL, BOLD = Mm(1.7), 1.4, 1.2
# A table of at most this many rows is kept on one page.
SHORT_TABLE = 10
BORDERS = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:color="999999"/>'
    for side in ("top", "left", "bottom", "right", "insideH", "insideV")
)


@dataclass(frozen=True)
class Heading:
    """A heading over several blocks, whose own titles then stand a level lower."""

    words: str


class Page(Heading):
    """A heading that starts a new page."""


class Lines(list[str]):
    """Several lines in one cell of a table."""


# A part is what one tag of a template stands for. A list of charts is set two abreast.
Part = list[Block | Heading | list[Chart]]


def write_part(document: Document, part: Part, tag: Paragraph) -> None:
    """Put a part before the paragraph that held its tag. Its text takes that paragraph's style."""
    title_style = SUBHEADING
    for item in part:
        if isinstance(item, Heading):
            made: list[Any] = [document.add_paragraph(inert(item.words), SUBHEADING)]
            made[0].paragraph_format.page_break_before = isinstance(item, Page) or None
            title_style = MINOR_HEADING
        elif isinstance(item, Block):
            made = list(_block(document, item, title_style, tag))
        else:
            made = [_figures(document, item)] if item else []
        for each in made:
            tag._element.addprevious(each._element)
        if made and isinstance(made[-1], Table):  # Word would join two tables that touch.
            tag.insert_paragraph_before(style=CELL)


def _block(
    document: Document, block: Block, title_style: str, tag: Paragraph
) -> Iterator[Paragraph | Table]:
    if block.title:
        yield document.add_paragraph(inert(block.title), title_style)
    if block.rows:
        yield _table(document, block)
    for index, line in enumerate(block.lines):
        paragraph = document.add_paragraph(style=tag.style)
        run = paragraph.add_run(inert(line))
        if block.alarm:
            run.font.color.rgb = RGBColor.from_string(COLOURS["FAIL"][0][1:])
        if block.rows and index == 0:
            paragraph.paragraph_format.space_before = Mm(1.5)
        yield paragraph


def _text_width(document: Document) -> int:
    section = document.sections[-1]
    margins = (section.left_margin or 0) + (section.right_margin or 0)
    return (section.page_width or Mm(210)) - margins


def _table(document: Document, block: Block) -> Table:
    columns = list(zip(*block.rows, strict=True))
    are_figures = [any(isinstance(value, int | float) for value in own) for own in columns]
    widths = _widths(block, columns, _text_width(document))
    table: Table = document.add_table(0, len(columns))
    table.autofit = False
    borders = parse_xml(f"<w:tblBorders {nsdecls('w')}>{BORDERS}</w:tblBorders>")
    table._element.tblPr.insert_element_before(borders, "w:tblLayout", "w:tblLook")
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Emu(width)
    # Looking the style up for each cell would take most of the time.
    style = document.styles[CELL].style_id
    for values in (block.header, *block.rows):
        row, is_header = table.add_row(), values is block.header
        for name in ("cantSplit", "tblHeader")[: 1 + is_header]:
            row._element.get_or_add_trPr().append(parse_xml(f"<w:{name} {nsdecls('w')}/>"))
        for cell, value, is_figure in zip(row.cells, values, are_figures, strict=True):
            _fill(cell, value, style, is_figure=is_figure, is_header=is_header)
        if is_header or (len(block.rows) <= SHORT_TABLE and values is not block.rows[-1]):
            for cell in row.cells:
                cell.paragraphs[0].paragraph_format.keep_with_next = True
    return table


def _widths(block: Block, columns: list[tuple[Any, ...]], room: int) -> list[int]:
    """Share the room out. Short cells stay on one line, and sentences take what is left."""
    wanted = []
    for title, values in zip(block.header, columns, strict=True):
        longest = max(_length(figure_text(value)) for value in values) or BLANK_WIDTH
        words = [min(BOLD * _length(word), 12) for word in str(title).split()]
        wanted.append(min(max(longest, *words, NARROWEST), WIDEST) + PADDING)
    least = [each if each <= UNBROKEN + PADDING else BLANK_WIDTH for each in wanted]
    spare = max(room / LETTER_WIDTH - sum(least), 0) / (sum(wanted) - sum(least) or 1)
    shares = [own + min(spare, 1) * (most - own) for own, most in zip(least, wanted, strict=True)]
    return [round(room * share / sum(shares)) for share in shares]


def _length(words: str) -> float:
    """Return the width of a text, in small letters. A digit is as wide as a capital."""
    return cell_len(words) + (CAPITAL - 1) * len(re.findall("[A-Z0-9]", words))


def _fill(cell: _Cell, value: Any, style: str, *, is_figure: bool, is_header: bool) -> None:
    paragraph = cell.paragraphs[0]
    paragraph._element.style = style
    lines = value if isinstance(value, Lines) else [figure_text(value)]
    run = paragraph.add_run("\n".join(map(inert, lines)))
    if is_figure:
        paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    if is_header:
        run.bold = True
    fill = COLOURS[value.colour][1] if isinstance(value, Verdict) else "#F2F2F2" * is_header
    if fill:
        shade = f'<w:shd {nsdecls("w")} w:val="clear" w:color="auto" w:fill="{fill[1:]}"/>'
        cell._element.get_or_add_tcPr().append(parse_xml(shade))


def _figures(document: Document, charts: list[Chart]) -> Table:
    """Set charts as pictures, because WPS and older versions of Word cannot show SVG."""
    abreast = min(len(charts), 2)
    table: Table = document.add_table(0, abreast)
    width = _text_width(document) // abreast - Mm(4)
    for start in range(0, len(charts), abreast):
        row = table.add_row()
        row._element.get_or_add_trPr().append(parse_xml(f"<w:cantSplit {nsdecls('w')}/>"))
        for cell, chart in zip(row.cells, charts[start:], strict=False):
            caption = cell.paragraphs[0]
            caption.style = document.styles[CELL]
            caption.add_run(inert(chart.title)).bold = True
            run = cell.add_paragraph(style=CELL).add_run()
            picture = run.add_picture(io.BytesIO(as_png(chart)), Emu(width))
            picture._inline.docPr.set("descr", inert(chart.title))
    return table

"""Give a Word document the page and the styles that Mainlobe's documents use."""

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor
from docx.styles.style import ParagraphStyle

from mainlobe.support.messages import current_language, say
from mainlobe.support.sentences import parts_of

TITLE, HEADING, SUBHEADING, MINOR_HEADING = "Title", "Heading 1", "Heading 2", "Heading 3"
CELL = "Table Text"
# Each style has a size, and a space before and after it, in points.
SIZES = {
    TITLE: (20, 6, 12),
    HEADING: (14, 14, 6),
    SUBHEADING: (11.5, 10, 4),
    MINOR_HEADING: (10.5, 8, 3),
    CELL: (9, 1, 1),
}
SIGNATURE_SPACE = Pt(12)
LATIN_FONT, CHINESE_FONT, CHINESE_HEADING_FONT = "Calibri", "宋体", "黑体"


def blank_document() -> Document:
    """Return an empty document on A4, with page numbers."""
    document = docx.Document()
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(22)
    # The library's own headings are blue, and its file names the library as the author.
    for name in (TITLE, HEADING, SUBHEADING, MINOR_HEADING):
        document.styles[name].delete()
    properties = document.core_properties
    properties.author = properties.last_modified_by = properties.comments = ""
    normal = document.styles["Normal"]
    _set_fonts(normal, CHINESE_FONT)
    normal.font.size, normal.paragraph_format.space_after = Pt(10.5), Pt(4)
    for lang in document.styles.element.iter(qn("w:lang")):
        lang.set(qn("w:eastAsia"), "zh-CN")
    footer = section.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    counters = {"page": "PAGE", "pages": "NUMPAGES"}
    for piece in parts_of(say("digest.page", **counters)):
        run = footer.add_run("1" if piece in counters.values() else piece)
        if piece in counters.values():
            field = parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="{piece}"/>')
            run.element.addprevious(field)
            field.append(run.element)
    return with_styles(document)


def with_styles(document: Document) -> Document:
    """Add each of our styles that the document lacks. Those that it has stay as they are."""
    # Word 2010 kept a second copy of the styles, which would now disagree with the first.
    for key, related in list(document.part.rels.items()):
        if related.reltype.endswith("/stylesWithEffects"):
            del document.part.rels[key]
    for name, (size, before, after) in SIZES.items():
        if name in document.styles:
            continue
        style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name != CELL)
        style.base_style = document.styles.default(WD_STYLE_TYPE.PARAGRAPH)
        style.font.size, shape = Pt(size), style.paragraph_format
        shape.space_before, shape.space_after, shape.line_spacing = Pt(before), Pt(after), 1
        shape.first_line_indent = Pt(0)
        if name != CELL:
            _set_fonts(style, CHINESE_HEADING_FONT)
            style.font.bold = shape.keep_with_next = style.quick_style = True
            style.font.color.rgb = RGBColor(0, 0, 0)
        if name.startswith("Heading"):
            level = f'<w:outlineLvl {nsdecls("w")} w:val="{int(name[-1]) - 1}"/>'
            style.element.get_or_add_pPr().append(parse_xml(level))
        if name == TITLE and current_language() == "zh":
            shape.alignment = WD_ALIGN_PARAGRAPH.CENTER
    return document


def _set_fonts(style: ParagraphStyle, chinese: str) -> None:
    style.font.name = LATIN_FONT
    style.element.rPr.rFonts.set(qn("w:eastAsia"), chinese)

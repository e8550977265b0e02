"""Word templates: the shipped ones, the user's own, and how their tags are filled."""

import io
import re
import secrets
import zipfile
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path

import docx
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.part import XmlPart
from docx.oxml.ns import qn
from docx.text.paragraph import Paragraph
from docxtpl import DocxTemplate
from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup, escape

from mainlobe.assess.findings import Run
from mainlobe.errors import MainlobeError
from mainlobe.report.content.basics.blocks import day_text, inert
from mainlobe.report.word import styles
from mainlobe.report.word.parts import Part, write_part
from mainlobe.support.marks import KEYWORD
from mainlobe.support.messages import current_language, error
from mainlobe.support.package_data import read_data
from mainlobe.support.publish import Writer
from mainlobe.version import __version__

OF_A_RUN = ("summary", "letter", "site")
KINDS, LETTERHEAD = (*OF_A_RUN, "enquiry"), "letterhead"
MOST_MB = 50
# Every template may use these tags, besides those that the shipped one of its kind has.
COMMON_TAGS = ("date", "rules", "version")
TAG = re.compile(r"{{ (\w+) }}")
# A template is the user's file, so it may not reach into Python.
JINJA = SandboxedEnvironment(autoescape=True, undefined=StrictUndefined)


@cache
def _layout(lang: str, kind: str) -> str:
    return str(read_data(Path(__file__).with_name("layouts.yaml"))[lang][kind])


def shipped_writers() -> dict[str, Writer]:
    """Return a writer of each shipped template, by the name that it must have."""
    return {
        f"{kind}.docx": partial(Path.write_bytes, data=_laid_out(styles.blank_document(), kind))
        for kind in KINDS
    }


def common_texts(run: Run) -> dict[str, str]:
    return {
        "date": day_text(run.created),
        "rules": run.rules.source or run.rules.id,
        "version": __version__,
    }


def load_templates(own: Path | None, kinds: Sequence[str] = KINDS) -> dict[str, bytes]:
    """Return the template of each kind. `own` is a folder of the user's, or one letterhead."""
    files: dict[str, Path] = {}
    if own and own.is_dir():
        files = {
            path.stem.lower(): path for path in own.iterdir() if path.suffix.lower() == ".docx"
        }
        if not files.keys() & {*KINDS, LETTERHEAD}:
            names = ", ".join(f"{name}.docx" for name in (*KINDS, LETTERHEAD))
            raise error("no-templates", folder=own, names=names)
    elif own:
        files = {own.stem.lower() if own.stem.lower() in KINDS else LETTERHEAD: own}
    return {
        kind: _own_template(path, kind)
        if (path := files.get(kind) or files.get(LETTERHEAD))
        else _laid_out(styles.blank_document(), kind)
        for kind in kinds
    }


def _laid_out(document: Document, kind: str) -> bytes:
    """Add the shipped text and tags of a kind to the end of a document."""
    for line in _layout(current_language(), kind).splitlines():
        mark, _, words = line.partition(" ")
        style = {"#": styles.TITLE, "##": styles.HEADING}.get(mark.removesuffix("+"))
        paragraph = document.add_paragraph(words if style or mark == ">" else line, style)
        paragraph.paragraph_format.page_break_before = mark == "##+" or None
        if mark == ">":
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            for earlier in document.paragraphs[-2:-1]:  # A signature never starts a page.
                earlier.paragraph_format.keep_with_next = True
            paragraph.paragraph_format.space_before = styles.SIGNATURE_SPACE
    document.save(saved := io.BytesIO())
    return saved.getvalue()


def tags_in(template: bytes) -> set[str]:
    return set(DocxTemplate(io.BytesIO(template)).get_undeclared_template_variables(JINJA))


def _own_template(path: Path, kind: str) -> bytes:
    """Read and try out a user's template. One with no part of its own is a letterhead."""
    known = {*COMMON_TAGS, *TAG.findall(_layout("en", kind))}
    try:
        with zipfile.ZipFile(path) as package:
            if sum(part.file_size for part in package.infolist()) > MOST_MB * 2**20:
                raise error("large-template", file=path, limit=MOST_MB)
        template = path.read_bytes()
        used = tags_in(template)
        if unknown := sorted(used - known):
            allowed = ", ".join(sorted(known))
            raise error("unknown-tag", file=path, name=unknown[0], allowed=allowed)
        if used <= set(COMMON_TAGS):
            template = _laid_out(styles.with_styles(docx.Document(io.BytesIO(template))), kind)
        # The conclusion carries the warnings, such as that a file could not be read.
        marks = {name: secrets.token_hex() for name in known}
        if not _holding(_rendered(template, marks), marks["conclusion"]):
            raise error("no-conclusion", file=path)
    except MainlobeError:
        raise
    except FileNotFoundError:
        raise error("no-file", file=path) from None
    except TemplateError as cause:
        raise error("bad-tag", file=path, cause=cause) from None
    except Exception as cause:  # The libraries raise all kinds of errors for a damaged file.
        raise error("not-a-template", file=path, cause=str(cause)[:100]) from None
    return template


def write_document(
    template: bytes, texts: dict[str, str], parts: dict[str, Part], path: Path
) -> None:
    """Fill a template's tags. A text stands where its tag does, and a part takes whole lines."""
    marks = {name: secrets.token_hex() for name in parts}
    document = styles.with_styles(_rendered(template, texts | marks))
    for name, mark in marks.items():
        for paragraph in _holding(document, mark):
            for run in paragraph.runs:
                if mark in run.text:
                    run.text = run.text.replace(mark, "")
            tag = document.add_paragraph(style=paragraph.style)
            paragraph._element.addnext(tag._element)
            write_part(document, parts[name], tag)
            # A cell of a table must keep a paragraph.
            is_in_body = paragraph._element.getparent() is document.element.body
            for each in (paragraph, tag) if is_in_body else ():
                if not each._element.xpath(".//w:t[normalize-space()]|.//w:drawing|.//w:sectPr"):
                    document.element.body.remove(each._element)
    _number_pictures(document)
    document.core_properties.keywords = KEYWORD
    document.save(str(path))


def _number_pictures(document: Document) -> None:
    """Give each picture an id of its own. python-docx overlooks those of a letterhead."""
    parts = (part for part in document.part.package.iter_parts() if isinstance(part, XmlPart))
    pictures = [own for part in parts for own in part.element.iter(qn("wp:docPr"))]
    for number, picture in enumerate(pictures, 1):
        picture.set("id", str(number))


def _rendered(template: bytes, texts: dict[str, str]) -> Document:
    filled = DocxTemplate(io.BytesIO(template))
    filled.render({name: _as_text(words) for name, words in texts.items()}, JINJA, autoescape=True)
    filled.save(saved := io.BytesIO())
    return docx.Document(saved)


def _as_text(words: str) -> Markup:
    """Escape a text for XML. docxtpl would also turn `{_{` into `{{`."""
    return Markup(str(escape(inert(words))).replace("_", "&#95;"))


def _holding(document: Document, mark: str) -> list[Paragraph]:
    every = (Paragraph(each, document) for each in document.element.body.iter(qn("w:p")))
    return [paragraph for paragraph in every if mark in paragraph.text]

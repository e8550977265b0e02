"""Find the cells in a sheet's XML that fastexcel would give as blank, as 0, or with no unit."""

import re
import zipfile
from dataclasses import dataclass
from xml.etree import ElementTree

import polars as pl

from mainlobe.inventory.opening.formats import number_formats, xlsx_fonts
from mainlobe.inventory.opening.formats.bulk import MARKS, OWN_TEXT
from mainlobe.inventory.structures.sheet import (
    MAX_BOOK_CELLS,
    UNCOMPUTED,
    check_size,
    column_number,
    letter,
)

TAG = r"<(?:\w+:)?"
REFERENCE = r"""\sr\s*=\s*["']"""
XML = pl.col("xml")


@dataclass(frozen=True)
class Book:
    """What the whole workbook says about its cells."""

    file: str
    # Libraries that cannot calculate store 0 for each formula, and ask Excel to recalculate.
    uncalculated: bool
    formats: dict[str, str]  # The number formats that have words, by the number of their style.
    fonts: xlsx_fonts.Fonts

    @classmethod
    def of(cls, file: str, uncalculated: bool, archive: zipfile.ZipFile) -> "Book":
        member = next((n for n in archive.namelist() if n.lower() == "xl/styles.xml"), None)
        styles = ElementTree.fromstring(archive.read(member) if member else "<none/>")
        return cls(
            file, uncalculated, _formats_with_words(styles), xlsx_fonts.read(archive, styles)
        )


def _formats_with_words(styles: ElementTree.Element) -> dict[str, str]:
    own = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = {str(number): code for number, code in number_formats.BUILT_IN.items()}
    codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in own}
    used = (codes.get(each.get("numFmtId", ""), "") for each in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(n): code for n, code in enumerate(used) if number_formats.is_telling(code)}


@dataclass
class Addresses:
    """Gives cells their addresses where a file leaves them out. They then follow one another."""

    row: int = 0
    column: int = 0

    def added_to(self, chunk: str) -> str:
        return re.sub(rf"({TAG})(row|c)((?:\s[^>]*?)?)(/?>)", self._add, chunk)

    def _add(self, tag: re.Match[str]) -> str:
        own = re.search(rf"{REFERENCE}([A-Za-z]*)(\d+)", tag[3])
        if tag[2] == "row":
            self.row, self.column = int(own[2]) if own else self.row + 1, 0
        else:
            self.column = column_number(own[1].upper()[:4]) if own else self.column + 1
        address = f"{letter(self.column)}{self.row}"
        return tag[0] if own else f'{tag[1]}{tag[2]} r="{address}"{tag[3]}{tag[4]}'


def lacks_addresses(xml: pl.Series) -> bool:
    """Return whether some cell has no address. Nearly every file has it as the first attribute."""
    if not xml.str.contains(r"[<:]c(?:\s+[^r\s]|\s*/?>)").item():
        return False
    cells, addressed = (
        xml.str.count_matches(rf"{TAG}c{rest}").item()
        for rest in (r"[\s/>]", rf"(?:\s[^>]*)?{REFERENCE}")
    )
    return bool(cells > addressed)


def find(xml: pl.Series, book: Book) -> list[pl.DataFrame]:
    """Return the marks of error cells, formulas with no result, formats with words and fonts."""
    wanted = rf"""t=["']e["']|[<:]f[\s>/]|{book.fonts.wanted}"""
    if book.formats:
        wanted += rf"""|\ss=["'](?:{"|".join(book.formats)})["']"""
    if not xml.str.contains(wanted).item():
        return []

    def attribute(name: str) -> pl.Expr:
        return XML.str.extract(rf"""^[^>]*?\s{name}\s*=\s*["']([^"']*)""")

    cells = (
        xml.str.extract_all(rf"(?s){TAG}c\s[^>]*[^/]>.*?</(?:\w+:)?c>")
        .explode()
        .to_frame("xml")
        .filter(XML.str.contains(wanted))
        .with_columns(
            letter=attribute("r").str.to_uppercase().str.extract("([A-Z]+)"),
            source_row=attribute("r").str.extract("([0-9]+)").cast(pl.UInt32),
            kind=attribute("t").fill_null("n"),
            style=attribute("s"),
            value=XML.str.extract(rf"{TAG}v(?:\s[^>]*)?>([^<]+)<"),
        )
        .drop_nulls(["letter", "source_row"])
    )
    value, kind = pl.col("value"), pl.col("kind")
    # Empty text is a result, if there is a place for it and a spreadsheet put it there.
    has_text = XML.str.contains(rf"{TAG}t[\s>]") | (
        XML.str.contains(rf"{TAG}(?:v|is)[\s>/]") & (not book.uncalculated)
    )
    no_result = value.is_null() & ~(kind.is_in(["str", "inlineStr"]) & has_text)
    formulas = cells.filter(
        XML.str.contains(rf"{TAG}f[\s>/]"), no_result | ((value == "0") & book.uncalculated)
    )
    errors = cells.filter(kind="e").with_columns(
        text=pl.when(value.str.starts_with("#")).then(value).otherwise(pl.lit("#VALUE!"))
    )
    found = [
        xlsx_fonts.marks(cells, book.fonts),
        formulas.with_columns(text=pl.lit(UNCOMPUTED)),
        *_arrays(formulas, book),
        errors,
        _formatted(cells, book),
    ]
    return [marks.select(list(MARKS)).cast(MARKS) for marks in found]


def _arrays(formulas: pl.DataFrame, book: Book) -> list[pl.DataFrame]:
    """Mark every cell of each array formula. Only its first cell holds the formula."""
    arrays = formulas.filter(XML.str.contains("""t=["'](?:array|dataTable)["']"""))["xml"]
    spans = arrays.str.extract_groups(r"""\sref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})""")
    found, count = [], 0
    for left, top, right, bottom in spans.struct.unnest().drop_nulls().iter_rows():
        columns = range(column_number(left), column_number(right) + 1)
        count += (int(bottom) - int(top) + 1) * len(columns)
        check_size(book.file, count, 1, MAX_BOOK_CELLS)
        rows = pl.select(
            source_row=pl.int_range(int(top), int(bottom) + 1), text=pl.lit(UNCOMPUTED)
        )
        found += [rows.with_columns(letter=pl.lit(letter(column))) for column in columns]
    return found


def _formatted(cells: pl.DataFrame, book: Book) -> pl.DataFrame:
    def text(style: str, kind: str, value: float | None) -> str | None:
        if kind == "n":
            return None if value is None else number_formats.shown(value, book.formats[style])
        around = number_formats.around_text(book.formats[style])
        return around and OWN_TEXT.join(around)

    figure = pl.when(kind="n").then("value").cast(pl.Float64, strict=False)
    cells = cells.filter(pl.col("style").is_in(list(book.formats))).with_columns(
        figure=pl.when(figure.is_finite()).then(figure)
    )
    distinct = cells.select("style", "kind", "figure").unique()
    texts = pl.Series("text", [text(*row) for row in distinct.iter_rows()], dtype=pl.String)
    return cells.join(
        distinct.with_columns(texts), on=distinct.columns, nulls_equal=True
    ).drop_nulls("text")

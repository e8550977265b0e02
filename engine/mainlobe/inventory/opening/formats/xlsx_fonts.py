"""Find the cells whose text is struck out or raised, which fastexcel runs together."""

import re
import zipfile
from dataclasses import dataclass
from xml.etree import ElementTree

import polars as pl

from mainlobe.inventory.opening.formats.bulk import MARKS
from mainlobe.inventory.opening.formats.runs import PLAIN, STRUCK, Font, Run, shown

# One of these words stands in each font that changes how its text is read.
TELLING = "strike|vertAlign"
_RUN = r"<(?:\w+:)?r>"


@dataclass(frozen=True)
class Fonts:
    of_styles: dict[str, Font]  # The fonts that are not plain, by the number of a cell's style.
    of_strings: dict[str, list[Run]]  # The shared strings that have runs, by their numbers.

    @property
    def wanted(self) -> str:
        """Return a pattern that the XML of every such cell matches."""
        parts = [TELLING]
        parts += [rf"""\ss=["'](?:{"|".join(self.of_styles)})["']"""] if self.of_styles else []
        return "|".join([*parts, r"""\st=["']s["']"""] if self.of_strings else parts)


def read(archive: zipfile.ZipFile, styles: ElementTree.Element) -> Fonts:
    fonts = [_font(each) for each in styles.iterfind("{*}fonts/{*}font")]
    by_number = {str(number): font for number, font in enumerate(fonts) if font != PLAIN}
    used = (by_number.get(xf.get("fontId", "")) for xf in styles.iterfind("{*}cellXfs/{*}xf"))
    of_styles = {str(number): font for number, font in enumerate(used) if font}
    member = next((n for n in archive.namelist() if n.lower() == "xl/sharedstrings.xml"), None)
    xml = archive.read(member) if member else b""
    if not re.search((_RUN if of_styles else TELLING).encode(), xml):
        return Fonts(of_styles, {})
    strings = enumerate(map(_runs, ElementTree.fromstring(xml).iterfind("{*}si")))
    return Fonts(
        of_styles,
        {
            str(number): runs
            for number, runs in strings
            if runs and (of_styles or any(font not in (None, PLAIN) for _, font in runs))
        },
    )


def marks(cells: pl.DataFrame, fonts: Fonts) -> pl.DataFrame:
    """Return the marks of these cells, given their `xml`, `style`, `kind` and `value`."""
    is_rich = (pl.col("kind") == "s") & pl.col("value").is_in(list(fonts.of_strings))
    is_rich |= pl.col("xml").str.contains(_RUN)
    is_filled = pl.col("value").is_not_null() | (pl.col("kind") == "inlineStr")
    struck = [style for style, font in fonts.of_styles.items() if font.is_struck]
    whole = cells.filter(is_filled, pl.col("style").is_in(struck), ~is_rich.fill_null(False))
    rich = cells.filter(is_rich)

    def text(xml: str, style: str | None, kind: str, value: str | None) -> str:
        runs = fonts.of_strings[value or ""] if kind == "s" else _inline_runs(xml)
        return shown(runs, fonts.of_styles.get(style or "0", PLAIN))

    texts = [text(*row) for row in rich["xml", "style", "kind", "value"].iter_rows()]
    marked = (
        whole.with_columns(text=pl.lit(STRUCK)),
        rich.with_columns(text=pl.Series(texts, dtype=pl.String)),
    )
    return pl.concat(each.select(list(MARKS)).cast(MARKS) for each in marked)


def _inline_runs(xml: str) -> list[Run]:
    """Parse a cell that was cut out of its sheet, where each character stands for one byte."""
    plain = re.sub(r"(</?)\w+:", r"\1", xml).encode("latin-1")
    inline = ElementTree.fromstring(re.sub(rb"^<c[^>]*>", b"<c>", plain)).find("is")
    return [] if inline is None else _runs(inline)


def _runs(string: ElementTree.Element) -> list[Run]:
    return [
        (run.findtext("{*}t", ""), None if (own := run.find("{*}rPr")) is None else _font(own))
        for run in string.iterfind("{*}r")
    ]


def _font(properties: ElementTree.Element) -> Font:
    strike, position = properties.find("{*}strike"), properties.find("{*}vertAlign")
    return Font(
        strike is not None and strike.get("val") not in ("0", "false"),
        None if position is None or position.get("val") == "baseline" else position.get("val"),
    )

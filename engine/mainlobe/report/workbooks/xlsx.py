"""Lay tables out as sheets, with their widths, formats and colours as xlsxturbo takes them."""

import math
from dataclasses import dataclass
from typing import Any

import polars as pl
from rich.cells import cell_len

from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.inventory.structures.sheet import MAX_CELL_LENGTH
from mainlobe.report.content.basics.blocks import MEASURED, PREDICTED, Verdict
from mainlobe.report.content.basics.colours import COLOURS
from mainlobe.report.workbooks.page_setup import (
    LANDSCAPE_WIDTH,
    PageSetup,
)
from mainlobe.support.messages import ratios_are_percentages, say

MAX_DATA_ROWS = 1_048_575
# A longer sheet is kept small, so that it opens quickly. Its figures are rounded and not formatted,
# except in columns whose values may be small enough to need an exponent.
PLAIN_ROWS = 20_000
NAVY = "#1F3864"
HEADER = {
    "bold": True,
    "font_color": "#FFFFFF",
    "bg_color": NAVY,
    "wrap_text": True,
    "align_vertical": "top",
}
# These formats keep a small value from showing as 0.000.
FIGURE = "[=0]0;[<0.001]0.0E+00;#,##0.000"
PERCENTAGE = '[=0]0%;[<0.001]"<0.1%";0.0%'
LINE_HEIGHT = 15
# Room is left for letters this much wider than a digit.
WIDE_LETTER = 1.1
# Names and ids wrap past the first width. A column of sentences gets what is left of the page, but
# at least the second width.
NAME_WIDTH, SENTENCE_WIDTH = 26, 36
# A column is one of sentences if its text is longer than this.
LONGEST_NAME = 45
# A column is made wide enough for this many of its texts with the most bytes.
LONGEST_TEXTS = 50


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: pl.DataFrame
    options: Any
    setup: PageSetup


@dataclass(frozen=True)
class Style:
    """How to show a table. Its columns are named by their headers."""

    formats: dict[str, str]  # The number formats.
    verdicts: list[str]  # The columns to colour.
    leading: int  # This many columns are shown and printed. The rest are grouped away.
    answer: str | None = None  # The column to fill in, if the table is a form.


def coloured(word: str) -> dict[str, Any]:
    return {"font_color": COLOURS[word][0], "bg_color": COLOURS[word][1], "bold": True}


def number(pattern: str) -> dict[str, Any]:
    """Return a number format that ends in a space, to keep a figure clear of the next cell."""
    return {"num_format": ";".join(f"{part}_W" for part in pattern.split(";"))}


def ratio_format() -> str:
    return PERCENTAGE if ratios_are_percentages() else FIGURE


def table_sheets(name: str, table: pl.DataFrame, style: Style) -> list[Sheet]:
    """Return a sheet for a table, and further sheets for any rows past Excel's limit."""
    table = table.with_columns(pl.col(pl.String).str.head(MAX_CELL_LENGTH // 2))
    verdicts = map(Verdict, (*VERDICTS, PREDICTED, MEASURED))
    colours = [
        {"type": "cell", "criteria": "equal_to", "value": shown, "format": coloured(colour)}
        for shown, colour in {str(verdict): verdict.colour for verdict in verdicts}.items()
    ]
    is_plain = table.height > PLAIN_ROWS
    formats = style.formats
    patterns = {c.name: formats.get(c.name, "General") for c in table if c.dtype.is_numeric()}
    if is_plain:
        places = {n: p.rpartition(".")[2].count("0") for n, p in formats.items() if _is_fixed(p)}
        table = table.with_columns(pl.col(n).round(d) for n, d in places.items())
        patterns = {name: pattern for name, pattern in patterns.items() if not _is_fixed(pattern)}
    cells = {name: number(pattern) for name, pattern in patterns.items()}
    if not is_plain:
        for header in table.columns[: style.leading]:
            cells[header] = cells.get(header, {"wrap_text": True}) | {"align_vertical": "center"}
    if style.answer:  # Its cells hold text, or `2-12` would become a date.
        marked = {"num_format": "@", "bg_color": "#FFF9DB", "border": True}
        cells[style.answer] = cells.get(style.answer, {}) | marked
    widths = _widths(table, style, wraps=not is_plain)
    leading = table.select(table.columns[: style.leading])
    options = {
        "header_format": HEADER,
        "row_heights": _heights(leading.clear() if is_plain else leading, widths),
        "freeze_panes": (1, 1),
        "autofilter": True,
        "column_formats": {name: own for name, own in cells.items() if "*" not in name},
        "conditional_formats": dict.fromkeys(style.verdicts, colours),
    }
    parts = [table.slice(n, MAX_DATA_ROWS) for n in range(0, table.height or 1, MAX_DATA_ROWS)]
    return [
        Sheet(
            f"{name} {count}" if count > 1 else name,
            part,
            options,
            PageSetup(widths, style.leading, part.height + 1, is_table=True),
        )
        for count, part in enumerate(parts, 1)
    ]


def _is_fixed(pattern: str) -> bool:
    """Return whether rounding a figure shows it as this number format would."""
    return "E" not in pattern and "%" not in pattern


def _widths(table: pl.DataFrame, style: Style, wraps: bool) -> list[float]:
    """Return the columns' widths. The leading ones fit across a page, if their text may wrap."""
    least = [_header_width(header) for header in table.columns]
    wanted = [
        20
        if column.name == style.answer
        else max(own, _cell_width(column, style.formats.get(column.name, "")))
        for own, column in zip(least, table, strict=True)
    ]
    if not wraps:
        return wanted
    leading = wanted[: style.leading]
    sentences = [index for index, width in enumerate(leading) if width > LONGEST_NAME]
    names = [min(width, NAME_WIDTH) for width in leading if width <= LONGEST_NAME]
    left = max((LANDSCAPE_WIDTH - sum(names)) / (len(sentences) or 1), SENTENCE_WIDTH)
    fitted = [min(width, left if width > LONGEST_NAME else NAME_WIDTH) for width in leading]
    return fitted + wanted[style.leading :]


def _heights(leading: pl.DataFrame, widths: list[float]) -> dict[int, float]:
    """Return the heights of the header, and of rows that wrap. LibreOffice would not find them."""
    # A Chinese character has three bytes, and is two letters wide.
    lines = [
        (pl.nth(place).str.len_bytes() + pl.nth(place).str.len_chars()) / 2 * WIDE_LETTER / width
        for place, (dtype, width) in enumerate(zip(leading.dtypes, widths, strict=False))
        if dtype == pl.String
    ]
    counts = leading.select(pl.max_horizontal(1, *lines).ceil()).to_series()
    heights = {row: min(n * (LINE_HEIGHT + 1), 400) for row, n in enumerate(counts, 1) if n > 1}
    header = max(
        math.ceil(cell_len(name) * 1.3 / width)
        for name, width in zip(leading.columns, widths, strict=False)
    )
    # The filter buttons get a line of their own.
    return {0: (min(max(header, 2), 4) + 1) * LINE_HEIGHT, **heights}


def _header_width(header: str) -> float:
    """Return a width that fits a header on three lines, above its filter button."""
    words = [
        cell_len(word) if word.isascii() else min(cell_len(word), 8) for word in header.split()
    ]
    return max(*words, cell_len(header) / 2.6, 7) + 1.5


def _cell_width(column: pl.Series, pattern: str) -> float:
    if column.dtype != pl.String:
        ends = (column.min(), column.max())
        largest = max((abs(end) for end in ends if isinstance(end, int | float)), default=0)
        places = pattern.rpartition(".")[2].count("0") if "." in pattern else 1
        return max(9, len(f"{largest:,.{places}f}") + (5 if "%" in pattern else 2))
    if len(column) > LONGEST_TEXTS:
        column = column.top_k_by(column.str.len_bytes(), LONGEST_TEXTS)
    widths = (cell_len(text) * WIDE_LETTER + 2 for text in column.to_list() if text is not None)
    return min(max(widths, default=0), 110)


def overflow_note(name: str, rows: int) -> list[str]:
    sheets = math.ceil(rows / MAX_DATA_ROWS)
    return [say("digest.continued", name=name, rows=rows, sheets=sheets)] if sheets > 1 else []

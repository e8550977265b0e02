"""Write sheets of tables and of prose in bulk. No other module knows xlsxturbo."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import polars as pl
from rich.cells import cell_len

from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.inventory.structures.sheet import MAX_CELL_LENGTH, letter
from mainlobe.report.content.blocks import PREDICTED, Block, Verdict
from mainlobe.report.content.colours import COLOURS
from mainlobe.support.messages import say

MAX_DATA_ROWS = 1_048_575
# A formatted cell takes twice as long to write. So on a longer sheet, figures are rounded and not
# formatted, except in columns whose values may be small enough to need an exponent.
PLAIN_ROWS = 20_000
NAVY = "#1F3864"
HEADER = {
    "bold": True,
    "font_color": "#FFFFFF",
    "bg_color": NAVY,
    "wrap_text": True,
    "align_vertical": "center",
}
# This format keeps a small value from showing as 0.000.
FIGURE = "[=0]0;[<0.001]0.0E+00;#,##0.000"
# These seven columns fit across a page of A4.
PROSE_WIDTHS = (27, 12, 12, 10, 9, 9, 8)
LINE_HEIGHT = 15

Sheet = tuple[pl.DataFrame, str, Any]


class Form(NamedTuple):
    """The headers of the two columns that make a table a form to fill in."""

    question: str
    answer: str


def _coloured(word: str) -> dict[str, Any]:
    return {"font_color": COLOURS[word][0], "bg_color": COLOURS[word][1], "bold": True}


def _number(pattern: str) -> dict[str, Any]:
    """Return a number format that ends in a space, to keep a figure clear of the next cell."""
    return {"num_format": ";".join(f"{part}_W" for part in pattern.split(";"))}


def table_sheets(
    name: str,
    table: pl.DataFrame,
    formats: dict[str, str],
    verdicts: list[str],
    form: Form | None = None,
) -> list[Sheet]:
    """Return a sheet for a table, and further sheets for any rows past Excel's limit.

    `formats` gives number formats by column, and `verdicts` names the columns to colour.
    """
    table = table.with_columns(pl.col(pl.String).str.head(MAX_CELL_LENGTH // 2))
    words = {str(Verdict(word)): Verdict(word).colour for word in (*VERDICTS, PREDICTED)}
    colours = [
        {
            "type": "cell",
            "criteria": "equal_to",
            "value": shown,
            "format": _coloured(colour),
        }
        for shown, colour in words.items()
    ]
    patterns = {c.name: formats.get(c.name, "General") for c in table if c.dtype.is_numeric()}
    if table.height > PLAIN_ROWS:
        places = {n: p.rpartition(".")[2].count("0") for n, p in formats.items() if "E" not in p}
        table = table.with_columns(pl.col(n).round(d) for n, d in places.items())
        patterns = {name: pattern for name, pattern in patterns.items() if "E" in pattern}
    options: dict[str, Any] = {
        "header_format": HEADER,
        "row_heights": {0: 3 * LINE_HEIGHT},
        "freeze_panes": (1, 1),
        "autofilter": True,
        "column_widths": dict(enumerate(map(_width, table))),
        "column_formats": {name: _number(pattern) for name, pattern in patterns.items()},
        "conditional_formats": dict.fromkeys(verdicts, colours),
    }
    if form:
        options |= _as_form(table, form, options)
    starts = range(0, max(table.height, 1), MAX_DATA_ROWS)
    return [
        (table.slice(start, MAX_DATA_ROWS), f"{name} {number}" if start else name, options)
        for number, start in enumerate(starts, 1)
    ]


def _as_form(table: pl.DataFrame, form: Form, options: dict[str, Any]) -> dict[str, Any]:
    """Wrap the text, and mark the cells to fill in. They hold text, or `2-12` would be a date."""
    top = {"align_vertical": "top"}
    styles = {
        name: options["column_formats"].get(name, {"wrap_text": True}) | top
        for name in table.columns
    }
    styles[form.answer] |= {"num_format": "@", "bg_color": "#FFF9DB", "border": True}
    widths = {index: min(width, 28) for index, width in options["column_widths"].items()}
    widths |= {table.get_column_index(form.question): 64, table.get_column_index(form.answer): 20}
    lines = [min(math.ceil(cell_len(text) / 58), 20) for text in table[form.question]]
    heights = {row: max(count, 2) * LINE_HEIGHT + 4 for row, count in enumerate(lines, 1)}
    return {
        "column_formats": styles,
        "column_widths": widths,
        "row_heights": options["row_heights"] | heights,
    }


def _width(column: pl.Series) -> float:
    """Return a width that fits most cells, and the header on three lines by its filter button."""
    words = [
        cell_len(word) if word.isascii() else min(cell_len(word), 10)
        for word in column.name.split()
    ]
    header = max(*words, cell_len(column.name) / 2.4) + 4
    if column.dtype != pl.String:
        return max(header, 14)
    longest = column.drop_nulls().to_frame("text").top_k(5, by=pl.col("text").str.len_bytes())
    return min(max([header, *(cell_len(text) * 1.05 + 3 for text in longest["text"])]), 110)


@dataclass
class _Page:
    cells: dict[str, Any] = field(default_factory=dict)
    merged: list[tuple[str, str, dict[str, Any]]] = field(default_factory=list)
    heights: dict[int, float] = field(default_factory=dict)
    row: int = 1

    def put(self, first: int, last: int, value: Any, style: dict[str, Any]) -> None:
        """Write across columns `first` to `last`, making the row tall enough for the text."""
        style = {"wrap_text": True, "align_vertical": "top", **style}
        address = f"{letter(first)}{self.row}"
        if isinstance(value, int | float) and math.isfinite(value):
            plain = value < 0 or value == round(value, 2)
            pattern = ("#,##0" if isinstance(value, int) else "General") if plain else FIGURE
            self.cells[address] = {"value": value, "format": style | _number(pattern)}
            return
        text = ("" if value is None else str(value))[:2000]
        room = sum(PROSE_WIDTHS[first - 1 : last]) * (1.08 if text.isascii() else 0.95)
        height = (
            math.ceil(cell_len(text) / room or 1) * LINE_HEIGHT * style.get("font_size", 11) / 11
        )
        self.heights[self.row - 1] = min(max(self.heights.get(self.row - 1, 0), height), 400)
        if first == last:
            self.cells[address] = {"value": text, "format": style}
        else:
            self.merged.append((f"{address}:{letter(last)}{self.row}", text, style))

    def line(self, text: str, **style: Any) -> None:
        self.put(1, len(PROSE_WIDTHS), text, style)
        self.row += 1

    def table_row(self, values: list[Any], right: list[bool], style: dict[str, Any]) -> None:
        """Write one row.

        In a table narrower than the page, the last columns of text are widened.
        """
        spread = len(values) == 5 and not right[3]
        starts = (1, 2, 3, 4, 6) if spread else range(1, len(values) + 1)
        ends = [start - 1 for start in starts[1:]] + [
            starts[-1] if right[-1] else len(PROSE_WIDTHS)
        ]
        for first, last, value, figures in zip(starts, ends, values, right, strict=True):
            own = style | (_coloured(value.colour) if isinstance(value, Verdict) else {})
            own |= {"align_horizontal": "right", **_number("@")} if figures else {}
            self.put(first, last, value, own)
        self.row += 1


def prose_sheet(name: str, title: str, subtitle: str, blocks: list[Block]) -> Sheet:
    page = _Page()
    page.line(title, bold=True, font_size=16, font_color=NAVY)
    page.line(subtitle, font_color="#595959")
    for block in blocks:
        page.row += 1
        alarm = _coloured("FAIL") if block.alarm else {}
        page.line(
            block.title,
            **{"bold": True, "font_size": 12, "font_color": NAVY, "border_bottom": True} | alarm,
        )
        right = [
            any(isinstance(v, int | float) for v in column)
            for column in zip(*block.rows, strict=True)
        ]
        if block.header and block.rows:
            page.table_row(
                block.header, right, {"bold": True, "font_size": 9, "bg_color": "#F2F2F2"}
            )
        for row in block.rows:
            page.table_row(row, right, {"font_size": 10})
        for text in block.lines:
            page.line(text, **alarm)
    options = {
        "header": False,
        "cells": page.cells,
        "merged_ranges": page.merged,
        "row_heights": page.heights,
        "column_widths": dict(enumerate(PROSE_WIDTHS)),
    }
    return pl.DataFrame(), name, options


def overflow_note(name: str, rows: int) -> list[str]:
    sheets = math.ceil(rows / MAX_DATA_ROWS)
    return [say("digest.continued", name=name, rows=rows, sheets=sheets)] if sheets > 1 else []


def write(path: Path, sheets: list[Sheet]) -> None:
    import xlsxturbo

    xlsxturbo.dfs_to_xlsx(sheets, path, compression_level=3)

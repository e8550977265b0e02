"""Lay out blocks as a sheet that reads like a page."""

import math
from dataclasses import dataclass, field
from typing import Any

import polars as pl
from rich.cells import cell_len

from mainlobe.inventory.structures.sheet import letter
from mainlobe.report.content.basics.blocks import Block, Ratio, Verdict
from mainlobe.report.workbooks.page_setup import PageSetup
from mainlobe.report.workbooks.xlsx import (
    FIGURE,
    LINE_HEIGHT,
    NAVY,
    Sheet,
    coloured,
    number,
    ratio_format,
)
from mainlobe.support.sentences import code_of

# These seven columns fit across a page of A4.
PROSE_WIDTHS = (26, 13, 13, 12, 11, 11, 10)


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
            pattern = ratio_format() if isinstance(value, Ratio) else pattern
            self.cells[address] = {"value": value, "format": style | number(pattern)}
            return
        text = ("" if value is None else str(value))[:2000]
        room = sum(PROSE_WIDTHS[first - 1 : last]) * (1.08 if text.isascii() else 0.95)
        size = style.get("font_size", 11) / 11
        height = math.ceil(cell_len(text) * size / room or 1) * LINE_HEIGHT * size + 1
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
            own = style | (coloured(value.colour) if isinstance(value, Verdict) else {})
            own |= {"align_horizontal": "right", **number("@")} if figures else {}
            self.put(first, last, value, own)
        self.row += 1


def prose_sheet(name: str, title: str, subtitle: str, blocks: list[Block]) -> Sheet:
    page = _Page()
    page.line(title, bold=True, font_size=16, font_color=NAVY)
    page.line(subtitle, font_color="#595959")
    for block in blocks:
        page.row += 1
        alarm = coloured("FAIL") if block.alarm else {}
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
        for index, text in enumerate(block.lines):
            leads = index == 0 and code_of(block.title) == "conclusion.title"
            page.line(text, **{"bold": leads, "font_size": 11 if leads else 10} | alarm)
    options = {
        "header": False,
        "cells": page.cells,
        "merged_ranges": page.merged,
        "row_heights": page.heights,
    }
    return Sheet(
        name, pl.DataFrame(), options, PageSetup(PROSE_WIDTHS, len(PROSE_WIDTHS), page.row - 1)
    )

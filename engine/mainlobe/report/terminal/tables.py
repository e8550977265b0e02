"""Fit a block's table to the console. No column is ever cut off."""

from dataclasses import dataclass
from typing import Any

from rich.table import Table
from rich.text import Text

from mainlobe.report.content.basics.blocks import Block, Verdict, figure_text, inert

STYLES = {
    "FAIL": "bold red",
    "INCOMPLETE": "bold magenta",
    "MEASURE": "bold yellow",
    "EXEMPT": "cyan",
    "PASS": "green",
}
# A column of text is folded down to this width, and this much room is left before every column.
NARROWEST, GAP = 8, 2


@dataclass(frozen=True)
class Column:
    title: Text
    cells: list[Text]
    has_figures: bool
    is_fixed: bool  # Figures and verdicts are never folded.

    def title_lines(self, fold_titles: bool) -> list[Text]:
        return list(self.title.split(" ")) if fold_titles and self.is_fixed else [self.title]

    def least_width(self, fold_titles: bool) -> int:
        widest = max(cell.cell_len for cell in (*self.title_lines(fold_titles), *self.cells))
        return widest if self.is_fixed else min(widest, NARROWEST)


def of_block(block: Block, width: int) -> list[Table]:
    """Return one table, or several if its columns do not fit. Each of them has the first column."""
    if not block.rows:
        return []
    columns = [
        _column(block.header[index] if block.header else "", values)
        for index, values in enumerate(zip(*block.rows, strict=True))
    ]

    def fits(some: list[Column], fold_titles: bool = True) -> bool:
        return sum(own.least_width(fold_titles) + GAP for own in some) <= width

    parts = [columns[:2]]
    for column in columns[2:]:
        if fits([*parts[-1], column]):
            parts[-1].append(column)
        else:
            parts.append([columns[0], column])
    return [_table(part, bool(block.header), not fits(part, False)) for part in parts]


def _column(title: Any, values: tuple[Any, ...]) -> Column:
    has_figures = any(isinstance(value, int | float) for value in values)
    is_fixed = has_figures or isinstance(values[0], Verdict)
    return Column(_cell(title), list(map(_cell, values)), has_figures, is_fixed)


def _table(columns: list[Column], has_header: bool, fold_titles: bool) -> Table:
    table = Table(box=None, padding=(0, 0, 0, GAP), header_style="", show_header=has_header)
    for column in columns:
        title = Text("\n").join(column.title_lines(fold_titles))
        title.stylize("underline")
        table.add_column(
            title,
            justify="right" if column.has_figures else "left",
            no_wrap=column.is_fixed,
            min_width=column.least_width(fold_titles),
            overflow="fold",
        )
    for row in zip(*(column.cells for column in columns), strict=True):
        table.add_row(*row)
    return table


def _cell(value: Any) -> Text:
    if isinstance(value, Verdict):
        return Text(str(value), STYLES[value.colour])
    text = inert(figure_text(value))
    return Text(text if len(text) <= 200 else text[:197] + "...", "dim" if text == "0" else "")

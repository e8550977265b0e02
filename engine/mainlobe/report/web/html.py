"""Turn blocks and charts into a self-contained web page. All text is escaped."""

import base64
import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from mainlobe.assess.findings import Period
from mainlobe.report.content.basics.blocks import Block, Verdict, figure_text
from mainlobe.report.content.basics.colours import COLOURS
from mainlobe.report.content.basics.markup import tag, text
from mainlobe.report.content.comparing.trend import blocks as trend_blocks
from mainlobe.report.drawing.chart import Chart
from mainlobe.report.drawing.pictures import as_svg
from mainlobe.report.drawing.trend import trend_charts
from mainlobe.support.messages import current_language, say

LONG_ROWS = 25
ENDINGS = (".html", ".htm")
POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
HERE = Path(__file__).parent
Markup = Callable[[Any], str]


@dataclass(frozen=True)
class Link:
    words: str
    target: str


@cache
def style() -> str:
    colours = "".join(f".{word}{{color:{a};background:{b}}}" for word, (a, b) in COLOURS.items())
    return (HERE / "page.css").read_text(encoding="utf-8") + colours


@cache
def script() -> str:
    names = ("search.js", "map-view.js", "map.js")
    return "".join((HERE / name).read_text(encoding="utf-8") for name in names)


def document(title: str, body: str) -> str:
    """Return a whole page. Its security policy lets it load nothing and run only its own script."""
    digest = base64.b64encode(hashlib.sha256(script().encode()).digest()).decode()
    policy = f"{POLICY}; script-src 'sha256-{digest}'"
    return (
        f'<!doctype html>\n<html lang="{current_language()}"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        '<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">'
        f"{tag('title', text(title))}{tag('style', style())}</head>\n"
        f"<body>{body}{tag('script', script())}</body></html>\n"
    )


def markup(value: Any) -> str:
    if isinstance(value, Verdict):
        return tag("span", text(value), class_=f"verdict {value.colour}")
    if isinstance(value, Link):
        return tag("a", text(value.words), href=value.target)
    return text(figure_text(value))


def section(block: Block, shown: Markup = markup) -> str:
    """Show a block. `shown` writes each of its texts and values."""
    parts = [tag("h2", shown(block.title))] if block.title else []
    if block.rows:
        kinds = [
            "figure" if any(isinstance(value, int | float) for value in column) else None
            for column in zip(*block.rows, strict=True)
        ]

        def line(name: str, values: list[Any]) -> str:
            cells = (
                tag(name, shown(v), class_=kind) for v, kind in zip(values, kinds, strict=False)
            )
            return tag("tr", "".join(cells))

        rows = "\n".join(line("td", row) for row in block.rows)
        parts.append(tag("table", tag("thead", line("th", block.header)) + tag("tbody", rows)))
    parts += [tag("p", shown(words)) for words in block.lines]
    kind = "alarm" if block.alarm else "long" if len(block.rows) > LONG_ROWS else None
    return tag("section", "".join(parts), class_=kind)


def searched(tables: list[Block]) -> str:
    """Show long tables under a box that hides the rows without the typed words."""
    label = text(say("page.search"))
    box = f'<input type="search" id="search" placeholder="{label}" aria-label="{label}">'
    return box + tag("div", "".join(section(own) for own in tables if own.rows), class_="searched")


def opening(block: Block, shown: Markup = markup) -> str:
    """Show a conclusion, with its first sentence large."""
    first, *rest = block.lines
    lines = [tag("p", shown(first), class_="lead"), *(tag("p", shown(line)) for line in rest)]
    return tag("div", "".join(lines), class_="conclusion")


def figures(charts: list[Chart], *, abreast: bool = True) -> str:
    drawn = "".join(tag("figure", tag("figcaption", text(c.title)) + as_svg(c)) for c in charts)
    return tag("div", drawn, class_="figures" if abreast else "wide")


def trend(periods: list[Period]) -> str:
    if not periods:
        return ""
    drawn = "".join(tag("figure", as_svg(c), class_="trend") for c in trend_charts(periods))
    return (
        tag("h2", text(say("trend.title"))) + drawn + "".join(map(section, trend_blocks(periods)))
    )

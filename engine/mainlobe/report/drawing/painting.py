"""Paint a chart with matplotlib, at one point for each unit of its width and height."""

import math
from functools import cache
from itertools import groupby
from typing import Any

import matplotlib
import numpy as np
from matplotlib import font_manager, ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path
from rich.cells import cell_len

from mainlobe.report.content.basics.blocks import Ratio, figure_text, inert
from mainlobe.report.drawing.chart import Axis, Chart, Dot, Key, Pointer, Ring
from mainlobe.support.messages import say

# Chinese words take the first of these fonts that the machine has, or else any that has them.
CHINESE_FONTS = (
    "Microsoft YaHei", "SimHei", "PingFang SC", "Hiragino Sans GB", "Noto Sans CJK SC",
    "WenQuanYi Micro Hei",
)  # fmt: skip
# A map has cool colours under the limit and warm ones over it. Each starts at its ratio.
HEAT = {
    0: "#FAFBFC", 0.02: "#EDF3F6", 0.1: "#DAE8EE", 0.2: "#C1DAE4", 0.5: "#A3C8D8",
    1: "#FFE08A", 2: "#FDB760", 5: "#F0803C", 10: "#D1492E", 50: "#8E1B1B",
}  # fmt: skip
INK, LINE_OF_KEYS, LONGEST_KEY = "#222222", 17, 30
HALO: Any = {"boxstyle": "round,pad=0.12", "facecolor": "white", "alpha": 0.7, "linewidth": 0}


def settings() -> Any:
    """Return matplotlib's own defaults with ours, so that no file of the user's changes a chart."""
    own = {
        "font.family": ["DejaVu Sans", *_chinese_font()],
        "font.size": 10,
        "text.parse_math": False,  # A name may hold dollar signs.
        "text.hinting": "none",
        "axes.edgecolor": "#888888",
        "axes.axisbelow": True,
        "grid.color": "#E4E4E4",
        "svg.fonttype": "none",
        "svg.hashsalt": "mainlobe",  # The same chart then gives the same file.
    }
    defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    return defaults | own


@cache
def _chinese_font() -> list[str]:
    rank = {name: number for number, name in enumerate(CHINESE_FONTS)}
    for font in sorted(font_manager.fontManager.ttflist, key=lambda f: rank.get(f.name, len(rank))):
        # matplotlib's font of last resort has a box for every character.
        if "Last Resort" not in font.name and _has_chinese(font.fname):
            return [font.name]
    return []


def _has_chinese(file: str) -> bool:
    try:
        return bool(font_manager.get_font(file).get_char_index(ord("图")))
    except (OSError, RuntimeError):  # The font was removed, or is damaged.
        return False


def painted(chart: Chart) -> tuple[Figure, list[str]]:
    """Return a chart's figure, and the tips whose numbers stand as links on its shapes and dots."""
    # Each key takes the room of its sample, and of about half a letter's height for each letter.
    rooms = [33 + 5.2 * cell_len(name[:LONGEST_KEY]) for name in chart.legend] or [1]
    abreast = len(rooms) if sum(rooms) < chart.width else max(int(chart.width // max(rooms)), 1)
    keys = LINE_OF_KEYS * math.ceil(len(chart.legend) / abreast)
    width, height = chart.width, chart.height + keys
    figure, tips = Figure((width / 72, height / 72), dpi=72), list[str]()
    (across, up), (left, _, _, bottom) = chart.plot, chart.margins
    axes = figure.add_axes((left / width, (bottom + keys) / height, across / width, up / height))
    _axes(axes, chart)

    def links(own: list[str]) -> Any:
        tips.extend(own)
        return [str(n) if tips[n] else None for n in range(len(tips) - len(own), len(tips))]

    shapes = PathCollection(
        [_path(shape.rings) for shape in chart.shapes],
        facecolors=[to_rgba(shape.colour, shape.opacity) for shape in chart.shapes],
        edgecolors=[shape.colour for shape in chart.shapes],
        linewidths=0.7,
        urls=links([shape.tip for shape in chart.shapes]),
        zorder=2,
    )
    axes.add_collection(shapes, autolim=False)
    for line in chart.lines:
        style = "--" if line.is_dashed else "-"
        axes.plot(*np.transpose(line.places), style, color=line.colour, lw=line.width, zorder=3)
    for dots, order in ((chart.shading, 1), (chart.dots[::-1], 4)):
        for is_square, own in groupby(sorted(dots, key=_is_square), _is_square):
            _dots(axes, some := list(own), is_square, order).set_urls(links([d.tip for d in some]))
    for pointer in chart.pointers:
        _pointer(axes, pointer)
    for place, words, colour, shift in chart.labels:
        side = "right" if shift[0] < 0 else "left"
        _words(axes, words, place, shift, color=colour, ha=side, bbox=HALO)
    if chart.is_site_map:
        _heat(figure, axes, chart)
        _scale_and_north(axes, chart)
    if chart.legend:
        figure.legend(
            list(map(_key, chart.legend.values())),
            [inert(name[:LONGEST_KEY]) for name in chart.legend],
            loc="lower center", ncols=abreast, frameon=False, borderaxespad=0, borderpad=0.3,
            columnspacing=1.2, handlelength=1.6, handletextpad=0.5, fontsize=9.5,
        )  # fmt: skip
    return figure, tips


def _axes(axes: Axes, chart: Chart) -> None:
    axes.set(
        xscale="log" if chart.x.log else "linear", xlim=(chart.x.low, chart.x.high),
        yscale="log" if chart.y.log else "linear", ylim=(chart.y.low, chart.y.high),
        xlabel=inert(chart.x.label), ylabel=inert(chart.y.label),
    )  # fmt: skip
    for side, axis, room in zip(
        (axes.xaxis, axes.yaxis), (chart.x, chart.y), chart.plot, strict=True
    ):
        side.set_minor_locator(ticker.NullLocator())
        side.set_major_locator(_ticks(axis, room))
        side.set_major_formatter(
            lambda value, _: np.format_float_positional(value + 0, 6, fractional=False, trim="-")
        )
        if axis.names:
            side.set_ticks(range(len(axis.names)), list(map(inert, axis.names)))
    axes.tick_params(length=0)
    axes.grid()
    if chart.is_site_map:
        axes.set(xticks=[], yticks=[])


def _ticks(axis: Axis, room: int) -> ticker.Locator:
    if axis.log:
        return ticker.LogLocator(subs=(1,) if axis.high / axis.low > 1e3 else (1, 2, 5))
    return ticker.MaxNLocator(min(max(room // 35, 4), 8), steps=(1, 2, 5, 10))


def _path(rings: list[Ring]) -> Path:
    closed = (Path([*ring, ring[0]], closed=True) for ring in rings if len(ring))
    return Path.make_compound_path(*closed)


def _is_square(dot: Dot) -> bool:
    return dot.is_square


def _dots(axes: Axes, dots: list[Dot], is_square: bool, order: int) -> PathCollection:
    east, north = np.transpose([dot.place for dot in dots])
    sizes, colours = [(2 * dot.radius) ** 2 for dot in dots], [dot.colour for dot in dots]
    marker = "s" if is_square else "o"
    return axes.scatter(east, north, sizes, colours, marker=marker, linewidths=0, zorder=order)


def _words(axes: Axes, words: str, place: Any, shift: Any, **style: Any) -> None:
    axes.annotate(inert(words), place, shift, textcoords="offset points", zorder=6, **style)


def _pointer(axes: Axes, pointer: Pointer) -> None:
    """Draw an antenna as a wedge that opens along its azimuth, with its number ahead of it."""
    angle = math.radians(45 if pointer.azimuth_deg is None else pointer.azimuth_deg)
    corners = [(math.sin(angle + side), math.cos(angle + side)) for side in (-0.4, 0.4)]
    is_round = pointer.azimuth_deg is None
    axes.plot(
        *pointer.place, marker="o" if is_round else _path([[(0, 0), *corners]]), mec=INK, zorder=5,
        markersize=7 if is_round else 22, mfc="white" if pointer.is_hollow else INK,
    )  # fmt: skip
    shift = pointer.words_at * math.sin(angle), pointer.words_at * math.cos(angle)
    _words(axes, pointer.words, pointer.place, shift, ha="center", va="center", bbox=HALO)


def _heat(figure: Figure, axes: Axes, chart: Chart) -> None:
    """Colour each surface by its ratios, under the outlines, and explain the colours."""
    levels = [math.log(max(ratio, 1e-12)) for ratio in HEAT] + [99]
    for heat in chart.heats:
        logs = np.log(heat.ratios)
        filled = axes.contourf(heat.east, heat.north, logs, levels, colors=list(HEAT.values()))
        filled.set_clip_path(_path(heat.rings), axes.transData)
        filled.set(zorder=1, clip_box=axes.bbox)
    box = axes.get_position()
    bar = figure.add_axes((box.x1 + 10 / chart.width, box.y0, 11 / chart.width, box.height))
    bar.barh(range(len(HEAT)), 1, 1, align="edge", color=list(HEAT.values()))
    bar.set(xlim=(0, 1), ylim=(0, len(HEAT)), xticks=[])
    bar.set_yticks(range(len(HEAT)), [figure_text(Ratio(ratio)) for ratio in HEAT])
    bar.axhline(list(HEAT).index(1), color=INK, lw=1.5)
    bar.yaxis.set_label_position("right")
    bar.set_ylabel(say("figure.ratios"))
    bar.tick_params(length=0, labelleft=False, labelright=True)


def _scale_and_north(axes: Axes, chart: Chart) -> None:
    span = chart.x.high - chart.x.low
    unit = 10 ** math.floor(math.log10(span / 5))
    length = max(times * unit for times in (1, 2, 5) if times * unit <= span / 5)
    start = chart.x.low + span * 12 / chart.plot[0], chart.y.low + span * 10 / chart.plot[0]
    ends = [start[0], start[0] + length], [start[1]] * 2
    axes.plot(*ends, "|-", color=INK, lw=2, mew=1.5, zorder=6, solid_capstyle="butt")
    _words(axes, f"{length:g} m", (start[0] + length / 2, start[1]), (0, 6), ha="center", bbox=HALO)
    tip = chart.x.high - span * 16 / chart.plot[0], chart.y.high - span * 6 / chart.plot[0]
    arrow = {"arrowstyle": "-|>", "color": INK}
    _words(axes, say("figure.n"), tip, (0, -34), ha="center", arrowprops=arrow, bbox=HALO)


def _key(key: Key) -> Artist:
    if key.kind == "area":
        return Patch(facecolor=to_rgba(key.colour, key.opacity), edgecolor=key.colour)
    if key.kind in ("line", "dashed"):
        return Line2D([], [], color=key.colour, lw=2, ls="--" if key.kind == "dashed" else "-")
    fill = "white" if key.kind == "hollow" else key.colour
    return Line2D([], [], ls="", marker="o" if key.kind == "dot" else "<", mec=key.colour, mfc=fill)

"""Lay a map out for `map.js`, which moves its dots and redraws its ticks and names as it is zoomed.

matplotlib draws every picture, but its SVG gives a script no hold on each dot.
"""

import json

from mainlobe.report.content.basics.colours import VERDICT_COLOURS
from mainlobe.report.content.basics.markup import tag, text
from mainlobe.report.drawing.chart import Chart, Dot, Place, Shape
from mainlobe.support.messages import say

# The script needs these messages.
SAID = ("station", "point", "building", "here", "nothing", "everywhere")


def zoomable(chart: Chart, **addresses: str) -> str:
    """Show a map with the controls that its scripts bring to life.

    The app gives the `addresses` that take a position: `enquiry`, and `building` for those that are
    only shaded. Its `search` finds what the map does not show.
    """
    lines = [say("page.zoom-how"), *([say("page.shading")] if chart.shading else [])]
    facts = {
        "data_x": f"{chart.x.low} {chart.x.high}",
        "data_y": f"{chart.y.low} {chart.y.high}",
        "data_origin": json.dumps(chart.origin) if addresses else None,
        **{f"data_{n}": own for n, own in addresses.items() if n != "building" or chart.shading},
        **{f"data_say_{name}": say(f"page.map-{name}") for name in SAID},
    }
    choice = tag("ul", class_="choice", hidden="", aria_label=say("page.map-choice"))
    parts = [
        tag("figcaption", text(chart.title)),
        _controls(chart),
        tag("div", choice + _svg(chart), class_="stage"),
        tag("div", text(say("sentence.between").join(lines)), class_="controls"),
    ]
    return tag("figure", "".join(parts), class_="map", **facts)


def _controls(chart: Chart) -> str:
    """Return the search, the zoom and the filters. Those of the verdicts are the legend too."""
    label = say("page.map-find")
    first = [f'<input type="search" placeholder="{text(label)}" aria-label="{text(label)}">']
    operators = sorted({name for dot in chart.dots if (name := dot.facts["data_operator"])})
    if len(operators) > 1:
        options = [tag("option", text(say("page.map-every-operator")), value="")]
        options += [tag("option", text(name), value=name) for name in operators]
        first.append(tag("select", "".join(options), aria_label=say("column.operator")))
    first += [
        tag("button", text(say(f"page.zoom-{name}")), type="button", data_zoom=name)
        for name in ("in", "out", "all")
    ]
    states = [
        tag("button", text(state), type="button", value=state, class_=word, aria_pressed="false")
        for word, colour in VERDICT_COLOURS.items()
        for state, key in chart.legend.items()
        if (key.colour, key.kind) == (colour, "dot")
    ]
    every = tag("button", text(say("page.map-all")), type="button", value="", aria_pressed="true")
    second = [tag("span", text(say("page.show"))), every, *states]
    return "".join(tag("div", "".join(own), class_="controls") for own in (first, second))


def _svg(chart: Chart) -> str:
    (across, up), (left, _, top, _) = chart.plot, chart.margins
    layers = {
        "shapes": [_shading(chart), *(_shape(chart, shape) for shape in chart.shapes)],
        "dots": [_dot(chart, dot) for dot in reversed(chart.dots)],
        "labels": [],
        "aim": [tag("path", d=f"M{across / 2 - 9} {up / 2}h18m-9 -9v18")],
    }
    plot = "".join(tag("g", "".join(parts), class_=name) for name, parts in layers.items())
    upright = f"translate({12 - left} {up / 2}) rotate(-90)"
    parts = [
        tag("g", class_="ticks"),
        tag("rect", width=across, height=up, fill="none", stroke="#888"),
        tag("text", text(chart.x.label), x=across / 2, y=up + 30, text_anchor="middle"),
        tag("text", text(chart.y.label), transform=upright, text_anchor="middle"),
        tag("svg", plot, class_="plot", width=across, height=up, overflow="hidden"),
    ]
    whole = tag("g", "".join(parts), transform=f"translate({left} {top})")
    view = f"0 0 {chart.width} {chart.height}"
    return tag(
        "svg",
        tag("title", text(chart.title)) + whole,
        viewBox=view,
        role="application",
        font_size=11,
    )


def _at(chart: Chart, place: Place) -> str:
    return "{:.3f} {:.3f}".format(*chart.at(place))


def _shape(chart: Chart, shape: Shape) -> str:
    path = "".join(
        "M" + "L".join(_at(chart, place) for place in ring) + "Z" for ring in shape.rings
    )
    style = {"fill": shape.colour, "fill_opacity": shape.opacity, "stroke": shape.colour}
    tip = tag("title", text(shape.tip))
    return tag("path", tip, d=path, stroke_width=0.5, **style, **shape.facts or {})


def _shading(chart: Chart) -> str:
    """Draw many small squares as one shape, which a browser shows at once."""
    if not chart.shading:
        return ""
    path = "".join("M{:.0f} {:.0f}h0".format(*chart.at(dot.place)) for dot in chart.shading)
    first = chart.shading[0]
    return tag(
        "path", d=path, stroke=first.colour, stroke_width=2 * first.radius, stroke_linecap="square"
    )


def _dot(chart: Chart, dot: Dot) -> str:
    x, y = (round(middle - dot.radius, 3) for middle in chart.at(dot.place))
    size = {
        "width": 2 * dot.radius,
        "height": 2 * dot.radius,
        "rx": None if dot.is_square else dot.radius,
    }
    return tag("rect", tag("title", text(dot.tip)), x=x, y=y, fill=dot.colour, **size, **dot.facts)

"""Lay a map out for `map.js`, which moves its dots and redraws its ticks and names as it is zoomed.

matplotlib draws every picture, but its SVG gives a script no hold on each dot.
"""

from mainlobe.report.content.blocks import Verdict
from mainlobe.report.content.colours import COLOURS
from mainlobe.report.content.markup import tag, text
from mainlobe.report.drawing.chart import Chart, Dot, Place, Shape
from mainlobe.support.messages import say


def zoomable(chart: Chart) -> str:
    """Show a map with the controls that `map.js` brings to life. Its filters are its legend."""
    buttons = "".join(
        tag("button", text(say(f"page.zoom-{name}")), type="button", data_zoom=name)
        for name in ("in", "out", "all")
    )
    filters = "".join(
        tag("button", text(Verdict(w)), type="button", value=w, class_=w, aria_pressed="true")
        for w in COLOURS
        if str(Verdict(w)) in chart.legend
    )
    controls = tag(
        "div", buttons + tag("span", text(say("page.show"))) + filters, class_="controls"
    )
    lines = [say("page.zoom-how"), *([say("page.shading")] if chart.shading else [])]
    advice = tag("div", text(" ".join(lines)), class_="controls")
    ranges = {"data_x": f"{chart.x.low} {chart.x.high}", "data_y": f"{chart.y.low} {chart.y.high}"}
    caption = tag("figcaption", text(chart.title))
    return tag("figure", caption + controls + _svg(chart) + advice, class_="map", **ranges)


def _svg(chart: Chart) -> str:
    (across, up), (left, _, top, _) = chart.plot, chart.margins
    layers = {
        "shapes": [_shading(chart), *(_shape(chart, shape) for shape in chart.shapes)],
        "dots": [_dot(chart, dot) for dot in reversed(chart.dots)],
        "labels": [],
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
        "svg", tag("title", text(chart.title)) + whole, viewBox=view, role="img", font_size=11
    )


def _at(chart: Chart, place: Place) -> str:
    return "{:.3f} {:.3f}".format(*chart.at(place))


def _shape(chart: Chart, shape: Shape) -> str:
    path = "".join(
        "M" + "L".join(_at(chart, place) for place in ring) + "Z" for ring in shape.rings
    )
    style = {"fill": shape.colour, "fill_opacity": shape.opacity, "stroke": shape.colour}
    tip = tag("title", text(shape.tip))
    return tag("path", tip, d=path, data_name=shape.name, stroke_width=0.5, **style)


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

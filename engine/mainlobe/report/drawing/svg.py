"""Draw small charts as SVG. All text is escaped, so that users' words cannot become markup."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from html import escape

from mainlobe.report.content.blocks import inert

PALETTE = ("#1F5FA8", "#C0392B", "#B07A00", "#2E7D32", "#7B4FA3", "#00838F", "#6D4C41")
GRID = "#e4e4e4"
LEFT, RIGHT, TOP, BOTTOM = 58, 14, 12, 42

Place = tuple[float, float]


def text(words: object) -> str:
    return escape(inert(words))


def tag(name: str, inside: str = "", /, **attributes: object) -> str:
    """Return an element. `inside` is markup, and `stroke_width` is written as `stroke-width`."""
    pairs = (
        f' {key.rstrip("_").replace("_", "-")}="{text(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name}{''.join(pairs)}>{inside}</{name}>"


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    log: bool = False
    names: tuple[str, ...] = ()  # These stand at 0, 1, 2 and so on, in place of figures.

    def share(self, value: float) -> float:
        if self.log:
            return math.log(max(value, self.low / 1e3) / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def words(self, tick: float) -> str:
        return text(self.names[int(tick)]) if self.names else f"{tick:g}"

    def ticks(self) -> list[float]:
        if self.names:
            return list(range(len(self.names)))
        if self.log:
            decades = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
            marks = [
                m * 10.0**n for n in decades for m in ((1,) if len(decades) > 4 else (1, 2, 5))
            ]
        else:
            unit = 10 ** math.floor(math.log10((self.high - self.low) / 6))
            step = next(m * unit for m in (1, 2, 5, 10) if (self.high - self.low) / (m * unit) <= 7)
            marks = [
                n * step
                for n in range(math.floor(self.low / step), math.ceil(self.high / step) + 1)
            ]
        return [mark for mark in marks if self.low <= mark <= self.high]


@dataclass
class Chart:
    title: str
    x: Axis
    y: Axis
    width: int = 480
    height: int = 300
    shapes: list[str] = field(default_factory=list)
    legend: dict[str, str] = field(default_factory=dict)
    dots: list[str] = field(default_factory=list)  # Earlier dots lie on top.
    labels: list[str] = field(default_factory=list)
    decimals: int = 1  # Of a pixel. A map that is zoomed into needs more.
    labelled: list[Place] = field(default_factory=list)

    @property
    def plot(self) -> tuple[int, int]:
        """Return the width and the height inside the axes."""
        return self.width - LEFT - RIGHT, self.height - TOP - BOTTOM

    def at(self, place: Place) -> Place:
        """Return a place in pixels from the corner of the plot."""
        across, down = self.x.share(place[0]), 1 - self.y.share(place[1])
        return round(across * self.plot[0], self.decimals), round(
            down * self.plot[1], self.decimals
        )

    def _shape(
        self, kind: str, places: Iterable[Place], colour: str, name: str, **style: object
    ) -> None:
        path = " ".join("{},{}".format(*self.at(place)) for place in places)
        self.shapes.append(tag(kind, points=path, stroke=colour, **style))
        self.legend |= {name: colour} if name else {}

    def line(
        self, places: Iterable[Place], colour: str, name: str = "", *, dashed: bool = False
    ) -> None:
        style = {"stroke_width": 1.6, "stroke_dasharray": "5 3" if dashed else None}
        self._shape("polyline", places, colour, name, fill="none", **style)

    def area(
        self, places: Iterable[Place], colour: str, name: str = "", opacity: float = 0.2
    ) -> None:
        self._shape("polygon", places, colour, name, fill=colour, fill_opacity=opacity)

    def outline(
        self, edges: Iterable[tuple[Place, Place]], colour: str, opacity: float, name: str, tip: str
    ) -> None:
        """Fill the rings that these edges make."""
        path, last = "", None
        for start, end in edges:
            path += "M{} {}".format(*self.at(start)) * (start != last) + "L{} {}".format(
                *self.at(end)
            )
            last = end
        style = {"fill": colour, "fill_opacity": opacity, "stroke": colour, "stroke_width": 0.5}
        self.shapes.append(tag("path", tag("title", text(tip)), d=path, data_name=name, **style))

    def squares(self, middles: Iterable[Place], side: int, colour: str, name: str) -> None:
        """Draw many small squares as one shape, which a browser shows at once."""
        path = "".join("M{:.0f} {:.0f}h0".format(*self.at(middle)) for middle in middles)
        style = {"stroke": colour, "stroke_width": side + 0.5, "stroke_linecap": "square"}
        self.shapes.append(tag("path", d=path, **style))
        self.legend[name] = colour

    def dot(
        self,
        place: Place,
        colour: str,
        tip: str = "",
        *,
        radius: float = 3.5,
        square: bool = False,
        **attributes: object,
    ) -> None:
        x, y = (round(middle - radius, self.decimals) for middle in self.at(place))
        size = {"width": 2 * radius, "height": 2 * radius, "rx": None if square else radius}
        title = tag("title", text(tip)) if tip else ""
        self.dots.append(tag("rect", title, x=x, y=y, fill=colour, **size, **attributes))

    def label(self, place: Place, words: str, colour: str = "#222") -> None:
        """Write a label above a place, or else below it, unless it would cover an earlier label."""
        x, middle = self.at(place)
        near = [other[1] for other in self.labelled if abs(x - other[0]) < 45]
        free = [y for y in (middle, middle + 17) if all(abs(y - other) >= 11 for other in near)]
        if not free:
            return
        y = free[0]
        self.labelled.append((x, y))
        shift, anchor = (-5, "end") if x > 0.75 * self.plot[0] else (5, None)
        where = {"x": round(x + shift), "y": round(max(y - 5, 10)), "text_anchor": anchor}
        self.labels.append(
            tag(
                "text", text(words if len(words) <= 14 else words[:12] + ".."), fill=colour, **where
            )
        )

    def _axes(self) -> list[str]:
        (across, up), parts = self.plot, []
        for tick in self.x.ticks():
            x = self.at((tick, self.y.low))[0]
            parts.append(tag("path", d=f"M{x} 0V{up}", stroke=GRID))
            parts.append(tag("text", self.x.words(tick), x=x, y=up + 14, text_anchor="middle"))
        for tick in self.y.ticks():
            y = self.at((self.x.low, tick))[1]
            parts.append(tag("path", d=f"M0 {y}H{across}", stroke=GRID))
            parts.append(tag("text", f"{tick:g}", x=-5, y=round(y + 4), text_anchor="end"))
        upright = f"translate({12 - LEFT} {up / 2}) rotate(-90)"
        return [
            tag("g", "".join(parts), class_="ticks"),
            tag("rect", width=across, height=up, fill="none", stroke="#888"),
            tag("text", text(self.x.label), x=across / 2, y=up + 30, text_anchor="middle"),
            tag("text", text(self.y.label), transform=upright, text_anchor="middle"),
        ]

    def _keys(self) -> list[str]:
        keys = []
        for number, (name, colour) in enumerate(self.legend.items()):
            x, y = number % 3 * self.width // 3 - LEFT + 10, self.height - 6 + number // 3 * 16
            keys.append(tag("rect", x=x, y=y - 8, width=12, height=8, fill=colour))
            keys.append(tag("text", text(name[:28]), x=x + 16, y=y))
        return keys

    def svg(self, font: str = "sans-serif") -> str:
        across, up = self.plot
        layers = {"shapes": self.shapes, "dots": self.dots[::-1], "labels": self.labels}
        plot = tag(
            "svg",
            "".join(tag("g", "".join(parts), class_=name) for name, parts in layers.items()),
            class_="plot",
            width=across,
            height=up,
            overflow="hidden",
        )
        drawing = "".join([*self._axes(), plot, *self._keys()])
        return tag(
            "svg",
            tag("title", text(self.title))
            + tag("rect", width="100%", height="100%", fill="#fff")
            + tag("g", drawing, transform=f"translate({LEFT} {TOP})"),
            xmlns="http://www.w3.org/2000/svg",
            viewBox=f"0 0 {self.width} {self.height + 16 * math.ceil(len(self.legend) / 3)}",
            role="img",
            font_family=font,
            font_size=11,
        )

"""Say what a chart shows. `pictures` draws it with matplotlib, which is loaded only then."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from rich.cells import cell_len

from mainlobe.physics.arrays import Array

PALETTE = ("#1F5FA8", "#C0392B", "#B07A00", "#2E7D32", "#7B4FA3", "#00838F", "#6D4C41")
LONGEST_LABEL = 14
LETTER = 6.2  # About the width of one, in the units of a chart.

Place = tuple[float, float]
Ring = list[Place]


class Margins(NamedTuple):
    """The room round the plot, in the units of a chart's width and height."""

    left: int
    right: int
    top: int
    bottom: int


ROUND_AXES, ROUND_SITE_MAP = Margins(58, 14, 10, 36), Margins(1, 88, 6, 6)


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


class Line(NamedTuple):
    places: list[Place]
    colour: str
    is_dashed: bool = False
    width: float = 1.6


class Shape(NamedTuple):
    rings: list[Ring]  # The outer ones run anticlockwise, and the holes clockwise.
    colour: str
    opacity: float
    name: str = ""
    tip: str = ""
    facts: dict[str, Any] | None = None  # The zoomable map keeps these as attributes.


class Dot(NamedTuple):
    place: Place
    colour: str
    tip: str
    radius: float
    is_square: bool
    facts: dict[str, Any]  # The zoomable map keeps these as attributes.


class Label(NamedTuple):
    place: Place
    words: str
    colour: str
    shift: Place  # From the place to the start of the words, or to their end if it is leftward.


class Heat(NamedTuple):
    """Ratios to a limit on a grid, of which only the part within some rings is shown."""

    east: Array
    north: Array
    ratios: Array
    rings: list[Ring]


class Pointer(NamedTuple):
    """A numbered antenna on a plan. With no azimuth it is round."""

    place: Place
    azimuth_deg: float | None
    words: str
    is_hollow: bool
    words_at: float = 19  # How far ahead of it they stand.


class Key(NamedTuple):
    colour: str
    kind: Literal["area", "line", "dashed", "dot", "pointer", "hollow"]
    opacity: float = 1


class Origin(NamedTuple):
    """The position of a map's middle, and what a kilometre adds to each coordinate."""

    columns: tuple[str, str]  # The names of the coordinates that run east and north.
    middle: Place
    per_km: Place


@dataclass
class Chart:
    title: str
    x: Axis
    y: Axis
    width: int = 480
    height: int = 300
    is_site_map: bool = False  # In place of axes it has a scale, north and a bar of colours.
    heats: list[Heat] = field(default_factory=list)
    shapes: list[Shape] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)  # Earlier dots lie on top.
    pointers: list[Pointer] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    shading: list[Dot] = field(default_factory=list)  # Many small squares under all else.
    legend: dict[str, Key] = field(default_factory=dict)
    origin: Origin | None = None

    @property
    def margins(self) -> Margins:
        return ROUND_SITE_MAP if self.is_site_map else ROUND_AXES

    @property
    def plot(self) -> tuple[int, int]:
        """Return the width and the height inside the axes."""
        left, right, top, bottom = self.margins
        return self.width - left - right, self.height - top - bottom

    def at(self, place: Place) -> Place:
        """Return a place in the chart's units, from the top left corner of the plot."""
        return self.x.share(place[0]) * self.plot[0], (1 - self.y.share(place[1])) * self.plot[1]

    def line(
        self,
        places: Iterable[Place],
        colour: str,
        name: str = "",
        *,
        dashed: bool = False,
        width: float = 1.6,
    ) -> None:
        self.lines.append(Line(list(places), colour, dashed, width))
        self.legend |= {name: Key(colour, "dashed" if dashed else "line")} if name else {}

    def area(
        self, places: Iterable[Place], colour: str, name: str = "", opacity: float = 0.2
    ) -> None:
        self.shape(Shape([list(places)], colour, opacity), name)

    def shape(self, shape: Shape, name: str = "") -> None:
        self.shapes.append(shape)
        self.legend |= {name: Key(shape.colour, "area", shape.opacity)} if name else {}

    def dot(
        self,
        place: Place,
        colour: str,
        tip: str = "",
        *,
        radius: float = 3.5,
        square: bool = False,
        **facts: Any,
    ) -> None:
        self.dots.append(Dot(place, colour, tip, radius, square, facts))

    def label(self, place: Place, words: str, colour: str = "#222222") -> None:
        """Write a label beside a place, on a side where it covers no other label and no antenna."""
        short = words if len(words) <= LONGEST_LABEL else words[: LONGEST_LABEL - 2] + ".."
        taken = [self._box(each) for each in self.labels]
        taken += [
            (x - 26, y - 26, x + 26, y + 26) for x, y in (self.at(p.place) for p in self.pointers)
        ]
        for shift in ((5, 5), (-5, 5), (5, -12), (-5, -12)):
            left, top, right, bottom = self._box(label := Label(place, short, colour, shift))
            is_inside = left >= 0 and top >= 0 and right <= self.plot[0] and bottom <= self.plot[1]
            if is_inside and not any(
                left < box[2] and box[0] < right and top < box[3] and box[1] < bottom
                for box in taken
            ):
                self.labels.append(label)
                return

    def _box(self, label: Label) -> tuple[float, float, float, float]:
        """Return about where a label's left, top, right and bottom are."""
        (x, y), (right, up), width = (
            self.at(label.place),
            label.shift,
            LETTER * cell_len(label.words),
        )
        left = x + right - width * (right < 0)
        return left, y - up - 10, left + width, y - up + 2

"""Draw a rule set's limits against frequency, in characters or as SVG."""

import math
from collections.abc import Callable, Iterator
from itertools import cycle

from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.rules.rulebook import as_field_v_m, variant_name
from mainlobe.report.drawing import pictures
from mainlobe.report.drawing.chart import PALETTE, Axis, Chart, Place
from mainlobe.rules.limits import Variant, check_limits_w_m2, samples_mhz
from mainlobe.rules.schema import Check, RuleSet
from mainlobe.support.messages import say

COLUMNS, LINES = 66, 16
PARENT_COLOUR = "#777777"
Curves = dict[Variant, list[Place]]


def _curves(rules: RuleSet) -> Curves:
    tables = [rules.limits, *(check.limits for check in rules.checks.values() if check.limits)]
    edges = {f for table in tables for row in table for f in samples_mhz(row)}
    mhz = sorted(f * nudge for f in edges for nudge in (1 - 1e-9, 1 + 1e-9))
    return {
        variant: [(f, limit) for f, limit in zip(mhz, values, strict=True) if limit]
        for variant, values in check_limits_w_m2(rules, mhz).items()
    }


def _axes(curves: list[list[Place]], unit: str) -> tuple[Axis, Axis]:
    across, up = zip(*(place for curve in curves for place in curve), strict=True)
    return Axis("MHz", min(across), max(across), log=True), Axis(
        unit, min(up) / 1.5, max(up) * 1.5, log=True
    )


def _of_the_parent(rules: RuleSet, name: str | None = None) -> dict[str, list[Place]]:
    """Return the parent's curves for the check of this name, or else that of its main table."""
    parent = rules.origin.parent
    if parent is None:
        return {}
    if name in parent.checks and parent.checks[name].limits_exposure:
        own = {
            variant: curve for variant, curve in _curves(parent).items() if variant.check == name
        }
        return {f"{parent.id}: {variant_name(variant)}": curve for variant, curve in own.items()}
    whole = parent.model_copy(update={"checks": {"": Check(scope="all")}})
    return {parent.id: _curves(whole)[Variant("")]}


def as_svg(rules: RuleSet) -> str:
    curves, inherited = _curves(rules), _of_the_parent(rules)
    chart = Chart(rules.id, *_axes([*curves.values(), *inherited.values()], "W/m2"), 720, 400)
    for name, curve in inherited.items():
        chart.line(curve, PARENT_COLOUR, name, dashed=True)
    for (variant, curve), colour in zip(curves.items(), cycle(PALETTE)):
        chart.line(
            curve, colour, variant_name(variant), dashed=bool(rules.checks[variant.check].action)
        )
    return pictures.as_svg(chart)


def against_parent(rules: RuleSet) -> Iterator[Chart]:
    """Yield two charts for each limit on exposure, in V/m and in W/m², each with the parent's."""
    curves = _curves(rules)
    units: dict[str, Callable[[float], float]] = {"V/m": as_field_v_m, "W/m²": float}
    for name in dict.fromkeys(variant.check for variant in curves):
        own = [(variant_name(v), curve) for v, curve in curves.items() if v.check == name]
        lines = [(label, curve, colour) for (label, curve), colour in zip(own, cycle(PALETTE))]
        lines += [
            (label, curve, PARENT_COLOUR) for label, curve in _of_the_parent(rules, name).items()
        ]
        for unit, convert in units.items():
            drawn = [[(f, convert(limit)) for f, limit in curve] for _, curve, _ in lines]
            chart = Chart(name + say("word.brackets", text=unit), *_axes(drawn, unit))
            for (label, _, colour), curve in zip(lines, drawn, strict=True):
                chart.line(curve, colour, label, dashed=colour == PARENT_COLOUR)
            yield chart


def _marks(axis: Axis) -> list[float]:
    """Return the round figures along a logarithmic axis, for the drawing in characters."""
    decades = range(math.floor(math.log10(axis.low)), math.ceil(math.log10(axis.high)) + 1)
    marks = (m * 10.0**n for n in decades for m in ((1,) if len(decades) > 4 else (1, 2, 5)))
    return [mark for mark in marks if axis.low <= mark <= axis.high]


def as_text(rules: RuleSet) -> Block:
    curves = {variant_name(variant): curve for variant, curve in _curves(rules).items()}
    x, y = _axes(list(curves.values()), "W/m2")
    marks = dict(zip(curves, cycle("*o+x#=%@")))
    grid = [[" "] * COLUMNS for _ in range(LINES)]

    def line_of(limit: float) -> int:
        return round((1 - y.share(limit)) * (LINES - 1))

    for name, curve in curves.items():
        for f, limit in curve:
            grid[line_of(limit)][round(x.share(f) * (COLUMNS - 1))] = marks[name]
    scale = {line_of(tick): f"{tick:g}" for tick in _marks(y)}
    lines = [f"{scale.get(number, ''):>7} |{''.join(row)}" for number, row in enumerate(grid)]
    footer = ""
    for tick in _marks(x):
        if (column := 9 + round(x.share(tick) * (COLUMNS - 1))) > len(footer) and column < 72:
            footer = footer.ljust(column) + f"{tick:g}"
    key = [f"{mark} {name}" for name, mark in marks.items()]
    return Block(
        say("rulebook.curves"), drawing=[*lines, f"{'+':>9}{'-' * COLUMNS}", footer], lines=key
    )

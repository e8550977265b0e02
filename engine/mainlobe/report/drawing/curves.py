"""Draw a rule set's limits against frequency, in characters or as SVG."""

from itertools import cycle

from mainlobe.report.content.blocks import Block
from mainlobe.report.drawing.svg import PALETTE, Axis, Chart
from mainlobe.rules.consistency import samples_mhz
from mainlobe.rules.limits import check_limits_w_m2
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say

COLUMNS, LINES = 66, 16


def _curves(rules: RuleSet) -> tuple[Axis, Axis, dict[str, list[tuple[float, float]]]]:
    tables = [rules.limits, *(check.limits for check in rules.checks.values() if check.limits)]
    mhz = sorted(
        f * nudge
        for table in tables
        for row in table
        for f in samples_mhz(row)
        for nudge in (1 - 1e-9, 1 + 1e-9)
    )
    curves = {
        name: [(f, limit) for f, limit in zip(mhz, values, strict=True) if limit]
        for name, values in check_limits_w_m2(rules, mhz).items()
    }
    across, up = zip(*(place for curve in curves.values() for place in curve), strict=True)
    return (
        Axis("MHz", min(across), max(across), log=True),
        Axis("W/m2", min(up) / 1.5, max(up) * 1.5, log=True),
        curves,
    )


def as_svg(rules: RuleSet) -> str:
    x, y, curves = _curves(rules)
    chart = Chart(rules.id, x, y, 720, 400)
    for (name, curve), colour in zip(curves.items(), cycle(PALETTE)):
        chart.line(curve, colour, name, dashed=bool(rules.checks[name].action))
    return chart.svg()


def as_text(rules: RuleSet) -> Block:
    x, y, curves = _curves(rules)
    marks = dict(zip(curves, cycle("*o+x#=%@")))
    grid = [[" "] * COLUMNS for _ in range(LINES)]

    def line_of(limit: float) -> int:
        return round((1 - y.share(limit)) * (LINES - 1))

    for name, curve in curves.items():
        for f, limit in curve:
            grid[line_of(limit)][round(x.share(f) * (COLUMNS - 1))] = marks[name]
    scale = {line_of(tick): f"{tick:g}" for tick in y.ticks()}
    lines = [f"{scale.get(number, ''):>7} |{''.join(row)}" for number, row in enumerate(grid)]
    footer = ""
    for tick in x.ticks():
        if (column := 9 + round(x.share(tick) * (COLUMNS - 1))) > len(footer) and column < 72:
            footer = footer.ljust(column) + f"{tick:g}"
    key = [f"{mark} {name}" for name, mark in marks.items()]
    return Block(
        say("rulebook.curves"), drawing=[*lines, f"{'+':>9}{'-' * COLUMNS}", footer], lines=key
    )

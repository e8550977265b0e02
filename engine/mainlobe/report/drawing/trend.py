"""Draw the stations that do not pass, period by period."""

from mainlobe.assess.findings import Period
from mainlobe.report.content.basics.blocks import Verdict
from mainlobe.report.content.basics.colours import VERDICT_COLOURS
from mainlobe.report.drawing.chart import Axis, Chart
from mainlobe.support.messages import say

DRAWN, BAR_WIDTH = ("FAIL", "INCOMPLETE", "MEASURE"), 0.22
# An axis that reaches this high has whole numbers for its ticks.
LEAST_TOP = 4


def trend_charts(periods: list[Period]) -> list[Chart]:
    if not periods:
        return []
    top = max(each.stations[word] for each in periods for word in DRAWN)
    across = Axis("", -0.5, len(periods) - 0.5, names=tuple(each.name[:20] for each in periods))
    up = Axis(say("sheet.stations"), 0, max(1.1 * top, LEAST_TOP))
    chart = Chart(say("trend.chart"), across, up, width=720, height=190)
    for place, each in enumerate(periods):
        for number, word in enumerate(DRAWN):
            left = place + (number - len(DRAWN) / 2) * BAR_WIDTH
            right, height = left + 0.9 * BAR_WIDTH, each.stations[word]
            corners = [(left, 0), (left, height), (right, height), (right, 0)]
            chart.area(corners, VERDICT_COLOURS[word], str(Verdict(word)), opacity=0.85)
    return [chart]

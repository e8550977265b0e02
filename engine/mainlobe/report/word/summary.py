"""What the summary report of a run holds."""

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.queries import questions_about
from mainlobe.report.content.basics import wording
from mainlobe.report.content.comparing import trend
from mainlobe.report.content.run import digest, highlights, measured, overview
from mainlobe.report.content.run.conclusion import next_steps
from mainlobe.report.drawing.area import area
from mainlobe.report.drawing.trend import trend_charts
from mainlobe.report.word import tables
from mainlobe.report.word.parts import Page, Part
from mainlobe.support.messages import say


def summary_parts(findings: Findings) -> dict[str, Part]:
    run, brief = findings.run, findings.brief
    points = findings.frames["points"].filter(tables.NEEDS_ATTENTION).collect()
    points = wording.with_point_labels(tables.needing_attention(points), brief.points)
    stations = tables.needing_attention(brief.stations)
    periods = trend.shown_periods(findings)
    return {
        "conclusion": [tables.untitled(overview.opening(brief)), *overview.alarms(brief)],
        "next_steps": [tables.untitled(next_steps(brief.tables, run))],
        "verdicts": [
            tables.untitled(digest.verdicts(brief)),
            *overview.findings_in_full(brief, most=20),
            *measured.stations(brief, most=50),
        ],
        "failures": [
            *tables.with_reasons(
                say("document.stations"), stations, ["station_id", "operator", "name"], run.rules
            ),
            *tables.with_reasons(say("document.points"), points, ["point_id", "name"], run.rules),
            *highlights.remedies(brief, most=50),
            *highlights.visits(brief, most=20),
        ],
        "map": [area(findings)],
        "trend": [Page(say("trend.title")), trend_charts(periods), *trend.blocks(periods)]
        if periods
        else [],
        "questions": tables.or_none(
            tables.questions(questions_about(brief), ["operator", "station_id"], to_fill_in=False)
        ),
        "basis": [*overview.method(brief)],
    }

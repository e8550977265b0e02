"""The command `mainlobe explain`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session

MOST = 5


def explain(
    name: Annotated[
        str, typer.Argument(metavar="ID", help="A station, a point, or STATION/POINT.")
    ],
    run: options.Run = Path("outputs"),
    operator: Annotated[
        str | None, typer.Option(metavar="NAME", help="Whose station, if several have this id.")
    ] = None,
    lang: options.RunLang = None,
) -> None:
    """Print the calculation behind a verdict, so that it can be redone on paper.

    \b
    Examples:
      mainlobe explain B4
      mainlobe explain R-101 --run outputs/2026
    """
    run = session.run_of(run)
    with session.stored_run(run, lang) as findings:
        from mainlobe.assess.preparation.prepared import prepare
        from mainlobe.assess.review.queries import (
            in_current_language,
            points_called,
            rows_with_id,
            subset_around,
        )
        from mainlobe.report.content.basics.blocks import Block
        from mainlobe.report.content.run import digest, plans
        from mainlobe.report.content.verdict import explanation
        from mainlobe.report.terminal import console
        from mainlobe.support.messages import error, say
        from mainlobe.support.validation import suggestion

        brief = findings.brief
        stations = rows_with_id(brief.stations, "station_id", name, operator)
        points = [] if operator and stations else points_called(findings, name)
        if not stations and not points:
            known = [*brief.stations["station_id"][:5000], *brief.points["point_id"][:5000]]
            raise error("no-such-id", name=name, folder=run, suggestion=suggestion(name, known))
        lines = [say("explain.run", folder=run, time=findings.run.created[:16].replace("T", " "))]
        if (count := len(stations) + len(points)) > 1:
            lines.append(say("explain.several", count=count, most=MOST))
        blocks = [Block(say("explain.title"), lines=lines), *digest.alarm(findings.run)]
        findings, stations, points = subset_around(findings, stations[:MOST], points[:MOST])
        findings, prepared = (
            in_current_language(findings),
            prepare(findings.inventory, findings.run.criteria),
        )
        blocks += plans.notice(findings, stations)
        for number in stations:
            blocks += explanation.of_station(findings, prepared, number)
        for point in points:
            blocks += explanation.of_point(findings, prepared, point)
        console.show(blocks)

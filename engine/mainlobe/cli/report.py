"""The command `mainlobe report`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session

MOST_SHEETS = 300


def report(
    run: options.Run = Path("outputs"),
    station: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="A station to make a sheet for. Repeatable."),
    ] = None,
    every: Annotated[bool, typer.Option("--all", help="Make a sheet for every station.")] = False,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR|FILE.html", help="A folder, or one file. Default: RUN/report."),
    ] = None,
    lang: options.RunLang = None,
) -> None:
    """Write web pages that work offline: an overview, and sheets for the stations that need one.

    \b
    Examples:
      mainlobe report
      mainlobe report --station B --lang zh --out B.html
    """
    with session.stored_run(run, lang) as findings:
        from mainlobe.assess.review.queries import rows_with_id
        from mainlobe.report.content import digest
        from mainlobe.report.content.blocks import Block
        from mainlobe.report.terminal import console
        from mainlobe.report.web import pages
        from mainlobe.support.messages import error, say

        rows = digest.worst_first(findings.brief.stations.with_row_index("row"), "worst_ratio")
        may_fail = rows["verdict"].is_in(["FAIL", "MEASURE"]) | (
            rows["reason_code"] == "open-value"
        )
        failing = rows.filter(may_fail)["row"].to_list()
        if (readings := findings.brief.tables.get("measurements")) is not None:
            read = rows.join(
                readings,
                on=["station_id", "operator"],
                how="semi",
                nulls_equal=True,
                maintain_order="left",
            )
            failing = list(dict.fromkeys([*failing, *read["row"]]))
        chosen = rows["row"].to_list() if every else [] if station else failing[:MOST_SHEETS]
        for name in station or []:
            if not (found := rows_with_id(findings.brief.stations, "station_id", name)):
                raise error("no-such-id", name=name, folder=run, suggestion="")
            chosen += [number for number in found if number not in chosen]
        notes = [say("page.sheets", count=len(chosen))]
        if not every and not station and len(failing) > MOST_SHEETS:
            notes.append(say("page.more-sheets", count=len(failing) - MOST_SHEETS))
        with session.progress(say("stage.writing")):
            written = pages.write(findings, chosen, out or run / "report", notes)
        console.show([Block(say("page.overview"), lines=notes)], written)

"""The command `mainlobe report`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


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
    kind: Annotated[
        str, typer.Option("--format", metavar="html|docx", help="Web pages, or Word documents.")
    ] = "html",
    public: Annotated[
        bool,
        typer.Option("--public", help="Write one page that can be published. Default: RUN/public."),
    ] = False,
    templates: options.Templates = None,
    lang: options.RunLang = None,
) -> None:
    """Write web pages or Word documents from a stored run.

    \b
    Examples:
      mainlobe report
      mainlobe report --station B --lang zh --out B.html
      mainlobe report --format docx --station B
      mainlobe report --public
    """
    run = session.run_of(run)
    with session.stored_run(run, lang) as findings:
        from mainlobe.assess.review.queries import points_called, rows_with_id
        from mainlobe.report.content.basics.blocks import Block
        from mainlobe.report.content.run import digest
        from mainlobe.report.files import folder
        from mainlobe.report.terminal import console
        from mainlobe.support.messages import error, say

        if kind not in ("html", "docx"):
            raise error("choice", option="--format", value=kind, allowed="html, docx")
        if public and (station or every or kind != "html"):
            raise error("public-alone")
        folder.check_templates(templates, [kind])
        stations = findings.brief.stations
        rows = digest.worst_first(stations.with_row_index("row"), "worst_ratio")
        chosen = rows["row"].to_list() if every else []
        for name in station or []:
            if not (found := rows_with_id(stations, "station_id", name)):
                why = "only-stations" if points_called(findings, name) else "no-such-id"
                raise error(why, name=name, folder=run, suggestion="")
            chosen += [number for number in found if number not in chosen]
        with session.progress(say("stage.writing")):
            if public:
                from mainlobe.report.web.public import write_public

                written, notes = write_public(findings, out or run / "public"), list[str]()
            elif kind == "html":
                from mainlobe.report.web import pages

                written, notes = pages.write_report(findings, chosen, out or run / "report")
            else:
                from mainlobe.report.word import documents

                written = documents.write(findings, templates, chosen, out or run / "report")
                notes = [] if chosen else documents.left_out(findings)
        console.show([Block(say("page.overview"), lines=notes)] if notes else [], written)

"""The command `mainlobe check`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


def check(
    files: options.AnyFiles = None,
    rules: options.Rules = "cn-gb8702",
    points: options.Points = None,
    measurements: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="A file of readings. Repeatable.", readable=False),
    ] = None,
    buildings: options.Buildings = None,
    terrain: options.Terrain = None,
    basis: options.Basis = "nominal",
    as_of: options.AsOf = None,
    profile: options.Profiles = None,
    assume: options.Assume = None,
    unit: options.Units = None,
    crs: options.Crs = None,
    encoding: options.Encoding = None,
    patterns: options.Patterns = None,
    skip_sheet: options.SkipSheet = None,
    keep_column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="HEADER", help="A column of yours to show in the results. Repeatable."
        ),
    ] = None,
    answers: options.Answers = None,
    change: Annotated[
        list[str] | None,
        typer.Option(
            metavar="STATION:N:COLUMN=VALUE",
            help="Try another downtilt_deg, azimuth_deg, power_w or eirp_w on a station's Nth "
            "antenna row. Repeatable.",
        ),
    ] = None,
    remedies: Annotated[
        bool, typer.Option("--remedies", help="Find the changes that would make stations pass.")
    ] = False,
    clearances: Annotated[
        bool,
        typer.Option(
            "--clearances", help="Give ground exposure and building heights, with points too."
        ),
    ] = False,
    seed: Annotated[
        int | None,
        typer.Option(metavar="N", help="For the random sample to inspect. Default: the year."),
    ] = None,
    split_by: Annotated[
        str | None,
        typer.Option(metavar="operator", help="Also write a workbook for each operator."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Do the calculation on this Dask cluster.")
    ] = None,
    out: options.Out = Path("outputs"),
    formats: options.Formats = "xlsx",
    templates: options.Templates = None,
    mark_up: Annotated[
        bool, typer.Option("--mark-up", help="Also copy each xlsx input, with problems marked.")
    ] = False,
    lang: options.Lang = "en",
    fail_on: options.FailOn = "",
) -> None:
    """Check stations and sensitive points against a rule set.

    \b
    Examples:
      mainlobe check inputs/urumqi.xlsx
      mainlobe check plan.xlsx --remedies --format xlsx,kml
      mainlobe check inputs/filings-2026 --split-by operator --format xlsx,docx
      mainlobe check inputs/filings-2026 --answers replies
      mainlobe check stations.csv --points schools.csv --rules icnirp-1998
      mainlobe check register.csv --buildings city.gpkg --format xlsx,gpkg
    """
    with session.command(lang):
        from mainlobe import api
        from mainlobe.report.drawing import maps
        from mainlobe.report.files import folder
        from mainlobe.report.terminal import console
        from mainlobe.support import publish
        from mainlobe.support.messages import error, say

        wanted, failing = folder.parse_formats(formats), options.verdicts(fail_on)
        folder.check_split(split_by)
        folder.check_templates(templates, wanted)
        if not (
            named := [*(files or []), *(points or []), *(buildings or []), *(measurements or [])]
        ):
            raise error("no-input")
        if "xlsx" in wanted:  # Find this out now, and not after a long run.
            publish.refuse_to_overwrite([out / folder.WORKBOOK], [*named, *(answers or [])])
        with session.progress(say("stage.reading")) as show:

            def report(done: int, total: int) -> None:
                # Roofs, blocking and headroom come after the last point, and cannot be counted.
                is_done = done == total
                show(
                    say("stage.judging" if is_done else "stage.checking"),
                    done,
                    None if is_done else total,
                )

            result = api.check(
                files or [],
                measurements=measurements,
                answers=answers,
                change=change,
                keep_column=keep_column,
                seed=seed,
                scheduler=scheduler,
                rules=rules,
                points=points,
                buildings=buildings,
                terrain=terrain,
                basis=basis,
                as_of=as_of,
                **options.reading(profile, assume, unit, crs, encoding, patterns, skip_sheet),
                remedies=remedies,
                clearances=clearances,
                lang=lang,
                progress=report,
            )
            show(say("stage.writing"), 0, None)
            written = result.write(
                out, wanted, mark_up=mark_up, split_by=split_by, templates=templates
            )
        console.print_summary(result._findings, written)
        if mark_up and not any(".marked." in path.name for path in written):
            print(say("digest.nothing-to-mark"))
        if {"geojson", "kml"} & set(wanted) and (count := maps.unmapped(result._findings)):
            print(say("map.unmapped", count=count))
        if "docx" in wanted:
            from mainlobe.report.word import documents

            for line in documents.left_out(result._findings):
                print(line)
        brief = result._findings.brief
        found = {*brief.stations["verdict"].unique(), *brief.points["verdict"].unique()}
        found |= {"INCOMPLETE"} if brief.unchecked_files else set()
        if found & failing:
            raise typer.Exit(session.FOUND)

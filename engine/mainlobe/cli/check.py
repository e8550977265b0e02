"""The command `mainlobe check`."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mainlobe.cli import options, session
from mainlobe.request import OPTIONS, RECORD_ONLY, Request

if TYPE_CHECKING:
    from mainlobe.api import Project, Result


@options.taking(*OPTIONS)
def check(
    typed: options.Typed,
    out: options.Out = Path("outputs"),
    fail_on: options.FailOn = "",
    verbose: Annotated[
        bool, typer.Option("--verbose", help="Print the whole summary, and not only one screen.")
    ] = False,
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
      mainlobe check my-project
    """
    with session.on_files(typed) as (project, given):
        from mainlobe.checking import in_stages
        from mainlobe.report.terminal import summary
        from mainlobe.result import write_as_asked
        from mainlobe.support.messages import say

        failing = options.verdicts(fail_on)
        request = project.contents.request().beneath(given) if project else given
        # A project keeps its runs. Their files go elsewhere only if the user says so.
        target = out if not project or "out" in typed.others else None
        _refuse_early(request, given, target)
        with session.progress(say("stage.reading")) as show:
            report = in_stages(lambda stage, *counts: show(say(f"stage.{stage}"), *counts))
            result = _result(project, given, target, report)
            show(say("stage.writing"), 0, None)
            if target:
                written = write_as_asked(result._findings, target, request, result._differences)
            else:
                written = list(map(_from_here, result._written))
        remarks = [*(project.remarks if project else ()), *result._notes]
        remarks += _left_out(result, request, written)
        outcome = summary.Outcome(result._findings, result._differences, remarks, written)
        (summary.print_in_full if verbose else summary.print_in_brief)(outcome)
        brief = result._findings.brief
        found = {*brief.stations["verdict"].unique(), *brief.points["verdict"].unique()}
        found |= {"INCOMPLETE"} if brief.unchecked_files or brief.lacks_plan_lines else set()
        if found & failing:
            raise typer.Exit(session.FOUND)


def _from_here(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def _refuse_early(request: Request, given: Request, out: Path | None) -> None:
    """Find out now, and not after a long run, whether the files can be written."""
    from mainlobe.report.files import folder
    from mainlobe.result import check_writing
    from mainlobe.support import publish
    from mainlobe.support.messages import error

    wanted = check_writing(request, given)
    if not (request.home or any(request.tables.values())):
        raise error("no-input")
    if out and "xlsx" in wanted:
        publish.refuse_to_overwrite([out / folder.WORKBOOK], [Path(p) for _, p in request.paths()])


def _result(
    project: "Project | None", given: Request, out: Path | None, report: Callable[[int, int], None]
) -> "Result":
    from mainlobe import checking
    from mainlobe.api import Result

    if project is None:
        return Result(checking.findings_of(given, report))
    return project.run(given.with_options(**RECORD_ONLY) if out else given, report)


def _left_out(result: "Result", request: Request, written: list[Path]) -> list[str]:
    """Say what the files that were written lack."""
    from mainlobe.report.content.sharing.filers import unnamed_files
    from mainlobe.report.drawing import maps
    from mainlobe.report.files import folder
    from mainlobe.support.messages import say

    findings, wanted, lines = result._findings, folder.parse_formats(request.formats), []
    if request.mark_up and not any(".marked." in path.name for path in written):
        lines.append(say("digest.nothing-to-mark"))
    if {"geojson", "kml"} & set(wanted) and (count := maps.unmapped(findings)):
        lines.append(say("map.unmapped", count=count))
    if request.split_by or "docx" in wanted:
        count = unnamed_files(findings)["source_file"].n_unique()
        lines += [say("split.unnamed", count=count)] if count > 1 else []
    if "docx" in wanted:
        from mainlobe.report.word import documents

        lines += documents.left_out(findings)
    return lines

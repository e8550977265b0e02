"""Check a project, compare the run with earlier ones, and store it."""

from dataclasses import replace
from pathlib import Path

from mainlobe import checking
from mainlobe.assess.findings import Findings, InProject, Period
from mainlobe.assess.review import changes
from mainlobe.project import runs
from mainlobe.project.contents import Contents
from mainlobe.project.status import previous_notes
from mainlobe.report.content.comparing import trend
from mainlobe.report.content.comparing.changes import not_filed
from mainlobe.report.files import folder
from mainlobe.request import OPTIONS, Request
from mainlobe.result import Result, check_writing
from mainlobe.support.messages import error

SINCE_LAST_RUN, SINCE_LAST_PERIOD = "since-last-run", "since-last-period"


def earlier_runs(contents: Contents, run: Path | None = None) -> dict[str, tuple[Path, Findings]]:
    """Return the two runs with which a stored run, or else the next one, is compared."""
    every = runs.every(contents.folder)
    before = every[: every.index(run)] if run in every else every
    found = {
        SINCE_LAST_RUN: runs.last_whole(runs.counted_among(before)),
        SINCE_LAST_PERIOD: runs.last_whole(runs.of_previous_period(contents)),
    }
    return {name: own for name, own in found.items() if own}


def check_in(contents: Contents, given: Request, progress: checking.Progress | None) -> Result:
    """Make and store a run, with the `given` options over the project's own."""
    own, state = contents.request(), runs.state_of(contents)
    request = own.beneath(given)
    if not any(request.tables.values()):
        raise error("empty-project", folder=contents.folder)
    formats = check_writing(request, given)
    found = earlier_runs(contents)
    earlier = {name: findings for name, (_, findings) in found.items()}
    findings = checking.findings_of(request, progress, runs.asked_in(list(earlier.values())))
    periods, absent = list[Period](), dict[str, int]()
    if last_period := earlier.get(SINCE_LAST_PERIOD):
        absent = changes.who_has_not_filed(last_period, findings)
        periods = _periods_up_to(last_period, Path(contents.previous or "").name)
    run = replace(findings.run, gaps=[*not_filed(absent), *findings.run.gaps])
    periods.append(trend.period_of(replace(findings, run=run), contents.folder.name, list(absent)))
    facts = InProject(state, _own_options(own, given), periods)
    findings = replace(findings, run=replace(run, project=facts))
    result = Result(findings, earlier)
    # Comparing costs time, so it is left for later if there is no table to write.
    compared = result._differences if set(formats) & set(folder.TABLE_FORMATS) else {}
    result.folder, result._written = runs.store(findings, contents, request, compared)
    result._notes = previous_notes(contents, found.get(SINCE_LAST_PERIOD, [None])[0])
    return result


def _periods_up_to(last: Findings, name: str) -> list[Period]:
    """Return the figures of the previous period, and of those that it knew of."""
    known = last.run.project.periods if last.run.project else []
    return list(known) or [trend.period_of(last, name, [])]


def _own_options(of_project: Request, given: Request) -> list[str]:
    """Return the options by which a run's verdicts may differ from the project's own."""

    def differs(name: str) -> bool:
        value, usual = getattr(given, name), getattr(of_project, name)
        return OPTIONS[name].form == "many" or str(value) != str(usual)

    names = [name for name in given.options() if OPTIONS[name].decides and differs(name)]
    is_trial = bool(of_project.change or given.trial)
    return names + ["change"] * (is_trial and "change" not in names)

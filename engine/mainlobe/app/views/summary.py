"""The first page of the results: the conclusion, what it rests on, and what can be settled."""

import polars as pl
from flask import Blueprint
from flask.typing import ResponseReturnValue as Reply
from markupsafe import Markup

from mainlobe.app.reading import IS_UNREADABLE, by_file
from mainlobe.app.views import settings
from mainlobe.app.views.common import linker
from mainlobe.app.views.results import loaded_run, render
from mainlobe.assess.findings import UNREADABLE_FILE, Findings
from mainlobe.report.content.basics.counts import count_verdicts
from mainlobe.report.content.comparing.changes import in_brief
from mainlobe.report.content.run import digest, overview
from mainlobe.report.content.run.conclusion import next_steps
from mainlobe.report.web import html
from mainlobe.request import Request
from mainlobe.rules import regions
from mainlobe.rules.load import shipped
from mainlobe.rules.values import worded
from mainlobe.support.messages import say

views = Blueprint("summary", __name__)
MOST_CHANGES, MOST_LISTED = 10, 8


@views.get("/summary")
def summary() -> Reply:
    findings = loaded_run().findings
    return render(
        "summary.html",
        "summary",
        conclusion=Markup(html.opening(overview.opening(findings), linker().markup)),
        is_foreign=_is_foreign(findings),
        rests_on=_rests_on(findings),
        made=overview.made(findings.run),
        alarms=overview.alarms(findings),
        unreadable_file=UNREADABLE_FILE,
        to_settle=_to_settle(findings),
        changes={
            since: in_brief(say(f"diff.{since}"), found, MOST_CHANGES)
            for since, found in loaded_run().differences.items()
        },
        counts={name: count_verdicts(findings.tables[name]) for name in ("stations", "points")},
        verdicts=digest.verdicts(findings),
        steps=next_steps(findings.tables, findings.run),
        more=overview.findings_in_full(findings, most=10),
        method=overview.method(findings),
    )


def _is_foreign(findings: Findings) -> bool:
    """Return whether the rule set is that of a country in which the run's places do not lie."""
    tables = (
        findings.tables[n].select(pl.col("latitude", "longitude").median())
        for n in ("stations", "points")
    )
    middles = pl.concat(tables).drop_nulls().rows()
    name = findings.run.rules.id
    return bool(middles) and name in shipped() and regions.is_foreign(name, middles[0])


def _rests_on(findings: Findings) -> list[str]:
    """List what the user has chosen or supplied, on which any verdict may turn."""
    run, colon = findings.run, say("word.colon")
    title = worded(run.rules.title)
    lines = [
        f"{say('digest.rules')}{colon}{title or run.rules.id}"
        + say("word.brackets", text=run.rules.id) * bool(title)
    ]
    lines += [digest.basis(run)] * (run.options["basis"] != "nominal")
    is_another_day = run.options["as_of"] != run.created[:10]
    lines += [say("digest.as-of", date=run.options["as_of"])] * is_another_day
    lines += digest.supplied(findings)
    for file, options in ({"": run.options} | run.options.get("by_file", {})).items():
        given = Request.of(**{name: options.get(name) for name in ("units", "crs", "skip_sheet")})
        whose = say("word.brackets", text=file.removeprefix("inputs/")) if file else ""
        lines += [
            f"{own.words}{colon}{own.value}{whose}" for own in settings.described(given, file)
        ]
    return lines[:MOST_LISTED] + digest.more(len(lines), MOST_LISTED)


def _to_settle(findings: Findings) -> list[tuple[str, str]]:
    """Return the problems that a setting would settle, each with its file."""
    problems = findings.problems.filter(~IS_UNREADABLE, pl.col("severity") != "info")
    return by_file(problems.drop_nulls("message_parts"))[:MOST_LISTED]

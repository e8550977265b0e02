"""Describe a run in figures, for scripts. This is what `summary.json` holds."""

from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.plans import PlanTable
from mainlobe.report.content.basics.counts import (
    count_alone,
    count_assumptions,
    count_verdicts,
    problem_kinds,
)
from mainlobe.report.content.run import plans
from mainlobe.rules.values import worded
from mainlobe.version import __version__

FORMAT = 1


def summarise(findings: Findings) -> dict[str, Any]:
    sizes, findings = findings.sizes, findings.brief
    run, rules = findings.run, findings.run.rules
    judged = {"stations": findings.stations, "points": findings.points}
    return {
        "format": FORMAT,
        "version": __version__,
        **{name: count_verdicts(table) for name, table in judged.items()},
        "passed_with_nothing_in_range": {
            name: count_alone(table) for name, table in judged.items()
        },
        "plan": _plan(findings),
        "tables": sizes,
        "idle_checks": dict(findings.tables.get("idle_checks", pl.DataFrame()).iter_rows()),
        "antenna_rows": findings.antennas.height,
        "totals_may_be_low": run.gaps,
        "incomplete": bool(findings.unchecked_files),
        "files_not_checked": findings.unchecked_files,
        "rates": {
            row["rate"]: {name: row[name] for name in ("counted", "among", "share")}
            for row in findings.tables.get("rates", pl.DataFrame()).iter_rows(named=True)
            if row["by"] == "all"
        },
        "assumptions": {
            "antennas": count_assumptions(findings.antennas),
            "points": count_assumptions(findings.points),
        },
        "problems": problem_kinds(findings.problems).select("severity", "code", "count").to_dicts(),
        "options": run.options,
        "rules": {
            "id": rules.id,
            "title": worded(rules.title),
            "source": rules.source,
            "sha256": rules.sha256,
            "radius_m": rules.method.radius_m,
            "relevance": rules.method.relevance,
        },
        "inputs": run.described(run.inputs),
        "side_files": run.described(run.side_files),
    }


def _plan(findings: Findings) -> dict[str, Any] | None:
    """Say what a plan or a trial changes, and count how its stations fit."""
    if not findings.is_trial:
        return None
    plan = findings.tables.get("plan", no_rows(PlanTable))
    return {
        "statement": plans.statement(findings.stations, True),
        **{fit: int((plan["fit"] == fit).sum()) for fit in plans.FITS},
    }

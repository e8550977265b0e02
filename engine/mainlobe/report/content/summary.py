"""Describe a run in figures, for scripts. This is what `summary.json` holds."""

from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.frames.results import VerdictRows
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
            name: int((table["reason_code"] == "nothing-in-range").sum())
            for name, table in judged.items()
        },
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


def count_verdicts(table: VerdictRows) -> dict[str, int]:
    counts = dict(table["verdict"].value_counts().iter_rows())
    return {verdict: counts.get(verdict, 0) for verdict in VERDICTS}


def count_assumptions(table: pl.DataFrame) -> dict[str, int]:
    """Count the rows that have each assumption. The commonest comes first."""
    counts = (
        table.lazy()  # An eager grouping would list every row of a country.
        .group_by("assumed")
        .len()
        .select(pl.col("assumed").str.split("; "), "len")
        .explode("assumed")
        .drop_nulls()
        .group_by("assumed")
        .sum()
        .collect()
    )
    return dict(counts.sort("len", "assumed", descending=[True, False]).iter_rows())


def problem_kinds(problems: pl.DataFrame) -> pl.DataFrame:
    """Return each kind of problem once, with its `count` and first instance. Errors come first."""
    return problems.group_by("severity", "code", maintain_order=True).agg(
        pl.col("file", "sheet", "cell", "value", "message").first(), pl.col("count").sum()
    )

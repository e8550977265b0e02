"""Count a period's results, and set them beside those of the periods before it."""

from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings, Period
from mainlobe.assess.plans.standing import as_built
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.inventory.vocabulary.text import operator_keys
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.basics.counts import count_alone, count_verdicts
from mainlobe.report.content.run import digest
from mainlobe.support.messages import say

# With this many of each, the trend fits on one page.
MOST_PERIODS, MOST_OPERATORS = 5, 10


def period_of(findings: Findings, name: str, not_filed: list[str]) -> Period:
    stations = (
        as_built(findings.frames["stations"]).select("operator", "verdict", "reason_code").collect()
    )
    points = as_built(findings.frames["points"]).select("verdict", "reason_code").collect()
    counts = stations.group_by(pl.col("operator").fill_null("")).agg(
        pl.len(), (pl.col("verdict") == "FAIL").sum()
    )
    return Period(
        name,
        findings.run.rules.id,
        count_verdicts(stations),
        count_verdicts(points),
        {operator: own for operator, *own in counts.sort("operator").iter_rows()},
        not_filed,
        bool(findings.run.gaps),
        {"stations": count_alone(stations), "points": count_alone(points)},
    )


def shown_periods(findings: Findings) -> list[Period]:
    """Return the latest periods of a project's run, if there is more than one."""
    periods = findings.run.project.periods if findings.run.project else []
    return periods[-MOST_PERIODS:] if len(periods) > 1 else []


def blocks(periods: list[Period]) -> list[Block]:
    """Tabulate the verdicts and each operator's failures, and say what limits the comparison."""
    if not periods:
        return []
    found = [
        Block(
            say(f"sheet.{kind}"),
            digest.count_header(say("trend.period")),
            [
                [each.name, *(own[word] for word in VERDICTS), sum(own.values())]
                for each, own in rows
            ],
            digest.alone_by_name({each.name: each.alone.get(kind) for each in periods}, kind),
        )
        for kind, rows in (
            ("stations", [(each, each.stations) for each in periods]),
            ("points", [(each, each.points) for each in periods]),
        )
    ]
    rows = _by_operator(periods)
    lines = digest.more(len(rows), MOST_OPERATORS)
    if partial := [each.name for each in periods if each.has_gaps]:
        lines.append(say("trend.gaps", names=say("topic.comma").join(partial)))
    if len({each.rules for each in periods}) > 1:
        listed = (each.name + say("word.brackets", text=each.rules) for each in periods)
        lines.append(say("trend.rules", names=say("topic.comma").join(listed)))
    header = [say("by.operator"), *(each.name for each in periods)]
    return [*found, Block(say("trend.operators"), list(header), rows[:MOST_OPERATORS], lines)]


def _by_operator(periods: list[Period]) -> list[list[Any]]:
    """Give each operator a row, under its latest spelling. Those with most failures come first."""
    names = list(dict.fromkeys(name for each in periods for name in each.operators))
    keys = dict(zip(names, operator_keys(pl.Series(names, dtype=pl.String)), strict=True))
    counts = [{keys[name]: own for name, own in each.operators.items()} for each in periods]

    def cell(key: str, period: Period, own: dict[str, list[int]]) -> str:
        if key in own:
            return say("trend.failing", fail=own[key][1], count=own[key][0])
        return say("change.not-filed") if key in map(keys.get, period.not_filed) else "–"

    latest = {key: name for name, key in keys.items()}
    order = sorted(latest, key=lambda key: (-counts[-1].get(key, [0, 0])[1], key))
    return [
        [latest[key] or say("word.unnamed"), *map(cell, [key] * len(periods), periods, counts)]
        for key in order
    ]

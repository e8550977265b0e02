"""Describe the results of one inventory under two rule sets."""

from dataclasses import replace

import polars as pl

from mainlobe.assess.review.comparison import Comparison
from mainlobe.report.content.basics.blocks import Block, Verdict, as_cell
from mainlobe.report.content.basics.counts import count_alone, count_verdicts
from mainlobe.report.content.run import digest, plans
from mainlobe.support.messages import say


def blocks(comparison: Comparison, most: int, *, full: bool) -> list[Block]:
    sides = {"A": comparison.a, "B": comparison.b}
    rule_sets = [
        replace(digest.rule_set(f.run, full=full), title=say("compare.rules", side=s))
        for s, f in sides.items()
    ]
    counts = [
        [f"{say(f'sheet.{name}')} {side}", *count_verdicts(table).values(), table.height]
        for name in ("stations", "points")
        for side, findings in sides.items()
        for table in [getattr(findings, name)]
    ]
    alone = [
        line
        for name in ("stations", "points")
        for line in digest.alone_by_name(
            {side: count_alone(getattr(own, name)) for side, own in sides.items()}, name
        )
    ]
    found = [
        *plans.notice(comparison.a),
        Block(say("digest.verdicts"), digest.count_header(""), counts, alone),
    ]
    for name, key in (("stations", "station_id"), ("points", "point_id")):
        changed = comparison.tables[name].filter("changed")
        shown = changed.head(most).select(
            key, "verdict_a", "verdict_b", "worst_ratio_a", "worst_ratio_b"
        )
        rows = [
            [first, Verdict(a), Verdict(b), *(as_cell("ratio", each) for each in ratios)]
            for first, a, b, *ratios in shown.iter_rows()
        ]
        ratio = say("short.worst_ratio")
        lines = digest.more(changed.height, most)
        header = [say(f"short.{key}"), "A", "B", f"{ratio} A", f"{ratio} B"]
        found.append(Block(say(f"compare.{name}", count=changed.height), list(header), rows, lines))
    problems = pl.concat(f.problems for f in sides.values()).unique(maintain_order=True)
    return [
        *([] if full else rule_sets),
        *found,
        _distances(comparison.tables["stations"]),
        *(rule_sets if full else []),
        digest.problems(problems, most),
        *(
            replace(block, title=f"{side}{say('word.colon')}{block.title}")
            for side, findings in sides.items()
            for block in [*digest.rule_warnings(findings.problems), *digest.idle_checks(findings)]
        ),
        *digest.alarm(comparison.a.run),
    ]


def _distances(stations: pl.DataFrame) -> Block:
    a, b = pl.col("protection_distance_m_a"), pl.col("protection_distance_m_b")
    both = stations.filter(a.is_not_null() & b.is_not_null())
    rows = [
        [side, *both.select(low=d.min(), middle=d.median(), high=d.max()).row(0)]
        for side, d in (("A", a), ("B", b))
    ]
    longer, shorter = (both.filter(moved).height for moved in (b > a * 1.001, b < a / 1.001))
    line = say("compare.moved", longer=longer, shorter=shorter, same=both.height - longer - shorter)
    header = ["", *(say(f"compare.{name}") for name in ("least", "median", "most"))]
    return Block(say("column.protection_distance_m"), list(header), rows, [line])

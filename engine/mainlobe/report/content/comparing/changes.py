"""Describe what changed between two runs."""

from typing import Any

import polars as pl

from mainlobe.assess.review.changes import NOT_FILED, Difference
from mainlobe.report.content.basics.blocks import Block, Verdict, point_name, station_name
from mainlobe.report.content.run import digest, plans
from mainlobe.support.messages import say, section


def blocks(found: Difference, most: int | None = None) -> list[Block]:
    """Describe every change, or the `most` worst of each kind."""
    runs = [
        say(
            f"diff.{side}",
            rules=each.run.rules.id,
            date=each.run.options["as_of"],
            count=each.sizes["stations"],
        )
        for side, each in (("old", found.old), ("new", found.new))
    ]
    absent = not_filed(found.not_filed)
    return [
        Block(say("diff.title"), lines=runs),
        *([Block(say("diff.not-filed-title"), lines=absent, alarm=True)] if absent else []),
        *plans.notice(found.old, title="diff.old-plan"),
        *plans.notice(found.new, title="diff.new-plan"),
        *digest.alarm(found.old.run),
        *digest.alarm(found.new.run),
        *(_edits(name, table, most) for name, table in found.tables.items()),
        *(_verdicts(name, table, most) for name, table in found.tables.items()),
    ]


def not_filed(counts: dict[str, int]) -> list[str]:
    return [say("gap.not-filed", name=name, count=count) for name, count in counts.items()]


def in_brief(title: str, found: Difference, most: int) -> Block:
    """Count the changes, and list the worst of those that are in a verdict or bring a failure."""
    rows, lines, count = [], not_filed(found.not_filed), 0
    for name, table in found.tables.items():
        if counts := _counts(table):
            listed = say("word.comma").join(f"{words} {number:,}" for words, number in counts)
            lines.append(say(f"sheet.{name}") + say("word.colon") + listed)
        is_new = pl.col("old_verdict").is_null() & (pl.col("new_verdict") == "FAIL")
        turned = table.filter(pl.col("cause").is_not_null() | is_new)
        count += turned.height
        rows += [
            [say(f"short.{table.columns[0]}"), _name(row), *_both_verdicts(row)]
            for row in turned.head(most).iter_rows(named=True)
        ]
    header = ["", say("diff.id"), say("column.old_verdict"), say("column.new_verdict")]
    closing = _rest(count, len(rows)) if rows else [say("diff.no-verdict")]
    return Block(title, list(header), rows, [*closing, *lines])


def _rest(count: int, shown: int | None) -> list[str]:
    return [say("diff.rest", count=count - shown)] if shown is not None and count > shown else []


def _name(row: dict[str, Any]) -> str:
    return station_name(row) if "station_id" in row else point_name(row["point_id"])


def _both_verdicts(row: dict[str, Any]) -> list[Verdict | None]:
    return [row[name] and Verdict(row[name]) for name in ("old_verdict", "new_verdict")]


def _counts(table: pl.DataFrame) -> list[list[Any]]:
    """Count each kind of change, in the order in which the messages list the kinds."""
    counts = dict(table["change"].drop_nulls().str.split("; ").explode().value_counts().rows())
    return [[words, counts[name]] for name, words in section("change").items() if name in counts]


def _edits(name: str, table: pl.DataFrame, most: int | None) -> Block:
    def line(row: dict[str, Any]) -> str:
        verdict = Verdict(row["new_verdict"] or row["old_verdict"])
        words = row["details"] or say(f"change.{row['change']}")
        return say("diff.line", name=_name(row), change=words, verdict=verdict)

    edited = table.drop_nulls("change")
    listed = edited.filter(pl.col("change") != NOT_FILED)
    lines = list(map(line, listed[:most].iter_rows(named=True)))
    title = say(f"diff.{name}", count=edited.height)
    return Block(title, [], _counts(table), lines + _rest(listed.height, most))


def _verdicts(name: str, table: pl.DataFrame, most: int | None) -> Block:
    turned, first = table.drop_nulls("cause"), table.columns[0]
    rows = [
        [row[first], *_both_verdicts(row), section("cause")[row["cause"]]]
        for row in turned[:most].iter_rows(named=True)
    ]
    header = [say(f"column.{n}") for n in (first, "old_verdict", "new_verdict", "cause")]
    title = say(f"compare.{name}", count=turned.height)
    return Block(title, list(header), rows, _rest(turned.height, most))

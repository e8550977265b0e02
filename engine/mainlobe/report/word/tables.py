"""The tables that the summary report and the letters share."""

from dataclasses import replace

import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.run import digest, plans
from mainlobe.report.content.run.open_values import answerable
from mainlobe.report.word.parts import Part
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say, say_each

# A document lists at most this many rows of a table, and says how many more the workbook has.
MOST_ROWS = 500
# Of rows that are INCOMPLETE for the very same reason, it lists this many and counts the others.
MOST_ALIKE = 20
NEEDS_ATTENTION = ~pl.col("verdict").is_in(["PASS", "EXEMPT"])


def or_none(part: Part) -> Part:
    return part or [Block("", lines=[say("word.none")])]


def untitled(block: Block) -> Block:
    """Leave out a block's title, where the template has a heading for it."""
    return replace(block, title="")


def rest(count: int) -> list[str]:
    return [say("document.more", count=count - MOST_ROWS)] if count > MOST_ROWS else []


def needing_attention(rows: AnyRows) -> AnyRows:
    """Keep the stations or points that neither pass nor are exempt, the worst first."""
    return digest.worst_first(rows.filter(NEEDS_ATTENTION), "worst_ratio")


def with_reasons(title: str, rows: AnyRows, columns: list[str], rules: RuleSet) -> Part:
    """List stations or points by these columns, each with its verdict and the reason."""
    place = pl.int_range(pl.len()).over("verdict", "reason")
    is_surplus = (pl.col("verdict") == "INCOMPLETE") & (place >= MOST_ALIKE)
    alike = rows.filter(is_surplus).group_by("reason", maintain_order=True).len()
    lines = [say("document.alike", reason=why, count=count) for why, count in alike.iter_rows()]
    rows = rows.filter(~is_surplus)
    top = wording.with_verdict_words(rows.head(MOST_ROWS), rules)
    if top["caused_by_plan"].count():
        told = [" ".join(plans.before_and_after(row)) for row in top.iter_rows(named=True)]
        reason = pl.concat_str("reason", pl.Series(told), separator=say("sentence.between"))
        top = top.with_columns(reason)
    top = top.select(*(name for name in columns if top[name].count()), "verdict", "reason")
    return [digest.as_block(title, top, [*lines, *rest(rows.height)])] if rows.height else []


def questions(table: AnyRows, whom: list[str], *, to_fill_in: bool) -> Part:
    """List questions. With `to_fill_in`, the table is one that `--answers` takes back."""
    top = table.head(MOST_ROWS)
    cell = wording.cell_in_words(pl.col("cell")).str.replace(r"^((?:[^,]+, ){3}).*", "${1}…")
    value = say_each("word.brackets", text=pl.col("value").str.head(40))
    place = pl.concat_str("file", "sheet", cell, separator=" ", ignore_nulls=True)
    place = pl.concat_str(
        place, pl.when(pl.col("value").is_not_null()).then(value), ignore_nulls=True
    )
    about = pl.concat_str([*whom, "point_id"], separator=say("word.comma"), ignore_nulls=True)
    columns = {"question_id": pl.col("question_id"), "about": about, "place": place}
    columns |= {"question": pl.col("question")} | (
        {"answer": pl.col("answer")} if to_fill_in else {}
    )
    lines = [say("document.fill-in")] if to_fill_in and answerable(table).height else []
    header = [say(f"column.{name}") for name in columns]
    rows = [list(row) for row in top.select(**columns).iter_rows()]
    return [Block("", list(header), rows, [*rest(table.height), *lines])] if rows else []

"""Show the questions of a run, and the open values behind one verdict."""

from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.queries import questions_about
from mainlobe.assess.review.trace import Calculation, Trace
from mainlobe.frames.results import AnsweredTable, QuestionTable
from mainlobe.inventory.questions.kinds import answerable_kinds
from mainlobe.physics.model import OUT_OF_REACH_M
from mainlobe.report.content.basics.blocks import (
    Block,
    Ratio,
    as_cell,
    density_unit,
    figure_text,
    name_of,
    point_name,
    station_name,
)
from mainlobe.report.content.basics.wording import cell_in_words
from mainlobe.report.content.run.digest import as_block, more
from mainlobe.support.messages import say, section
from mainlobe.support.sentences import joined

MOST_STAKES, MOST_ROWS = 10, 24


def questions(findings: Findings, most: int, numbers: pl.Series | None = None) -> list[Block]:
    """List the first questions, each with whom to ask and how many verdicts wait for it.

    With `numbers`, only those questions are listed, and nothing is said of how to answer.
    """
    if findings.questions.is_empty():
        return []
    table = questions_about(findings, numbers, in_short=True)
    if table.is_empty():
        return []
    rows = table.head(most).with_columns(cell=cell_in_words(pl.col("cell"))).iter_rows(named=True)
    lines = [_line(rank, row) for rank, row in enumerate(rows, 1)] + more(table.height, most)
    lines += [say("digest.how-to-answer")] if numbers is None and answerable(table).height else []
    return [Block(say("digest.questions"), lines=lines)]


def answerable(table: QuestionTable) -> QuestionTable:
    """Keep the questions that take an answer. The others are settled by correcting a file."""
    return table.filter(pl.col("code").is_in(answerable_kinds()))


def _line(rank: int, row: dict[str, Any]) -> str:
    whom = station_name(row) if row["station_id"] else row["operator"] or ""
    whom = point_name(row["point_id"]) if row["point_id"] else whom
    cells = (row["cell"] or "").split(", ")
    cell = ", ".join(cells[:3]) + ("..." if len(cells) > 3 else "")
    place = " ".join(filter(None, (row["file"], row["sheet"], cell)))
    place += say("word.brackets", text=row["value"][:30]) if row["value"] else ""
    counts = [
        say(f"digest.{name}", count=row[name])
        for name in ("points_waiting", "stations_waiting")
        if row[name]
    ]
    waiting = say("digest.holds-up", counts=say("word.comma").join(counts)) if counts else ""
    waiting += say("digest.overruled", count=count) if (count := row["points_overruled"]) else ""
    asked = name_of("questions", row["question"], question_id=row["question_id"])
    between = say("word.comma") * bool(whom and place)
    return joined(f"{rank}. ", whom, between, place, say("word.colon"), asked, waiting)


def answers(answered: AnsweredTable | None) -> list[Block]:
    """Say how many answers were used, and raise the alarm if any was not."""
    if answered is None:
        return []
    used, outdated = answered.select("used", "outdated").sum().row(0)
    unused = answered.height - used - outdated
    lines = [say("digest.answers-used", count=used)]
    lines += [say("digest.answers-outdated", count=outdated)] if outdated else []
    lines += [say("digest.answers-unused", count=unused)] if unused else []
    return [Block(say("sheet.answered"), lines=lines, alarm=bool(unused))]


def of_station(findings: Findings, station: int) -> list[Block]:
    """List the run's questions about one station's rows."""
    numbers = findings.inventory.antenna_doubts.filter(station=station)["question_number"]
    return questions(findings, MOST_STAKES, numbers)


def of_point(findings: Findings, point: int, traced: Trace | None) -> list[Block]:
    """List the run's questions about one point's row, and those on which its excess depends."""
    numbers = findings.inventory.point_doubts.filter(point=point)["question_number"]
    if traced:
        numbers = pl.concat([numbers, traced.stakes.filter("major")["question_number"]])
    return questions(findings, MOST_STAKES, numbers)


def both_figures(
    traced: Trace, deciding: Calculation, row: dict[str, Any], findings: Findings
) -> list[Block]:
    """Show the figure at the worst open values beside the sure one, and what parts them.

    `row` is the stored result of the point or the station that is being explained.
    """
    if traced.stakes.is_empty():
        return []
    names = findings.stations["station_id"]
    stakes = (
        traced.stakes.group_by("source", "topic", "question_number")
        .agg(pl.col("gap").max())
        .filter(pl.col("gap") > 0)
        .sort("gap", "question_number", descending=[True, False])
    )
    shown = stakes.head(MOST_STAKES)
    ids = findings.lazy_inventory.frames["catalogue"].select("question_id").collect().to_series()
    table = shown.select(
        station_id=names.gather(shown["source"]),
        topic=pl.col("topic").replace(section("topic")),
        gap="gap",
        question_id=ids.gather(shown["question_number"]),
    )
    lines = [say("explain.at-worst", ratio=figure_text(as_cell("ratio", row["worst_ratio"])))]
    if row["sure_ratio"] is not None:
        lines.append(say("explain.at-best", ratio=figure_text(Ratio(round(row["sure_ratio"], 6)))))
    lines += [say("explain.gap-how"), *more(stakes.height, MOST_STAKES)]
    blocks = [as_block(say("explain.open-values"), table, lines)]
    if row["sure_ratio"] is not None:
        blocks.append(_favourable_terms(deciding.favourable, shown["source"], findings))
    return blocks


def _favourable_terms(terms: pl.DataFrame, stations: pl.Series, findings: Findings) -> Block:
    unit, per_w_m2 = density_unit(findings.run.rules)
    if stations.count():
        terms = terms.filter(pl.col("station").is_in(stations.implode()))
    terms = terms.filter(pl.col("drop_m").abs() < OUT_OF_REACH_M / 2)
    shown = terms.top_k(MOST_ROWS, by=["main_w_m2", "row"]).sort("row")
    table = shown.select(
        findings.stations["station_id"].gather(shown["station"]),
        "source_row",
        "eirp_w",
        pl.col("straight_m", "horizontal_loss_db", "vertical_loss_db").round(2),
        (pl.col("main_w_m2") * per_w_m2).round(9),
    )
    lines = [say("explain.favourable-how"), *more(terms.height, MOST_ROWS)]
    return as_block(say("explain.favourable", unit=unit), table, lines)

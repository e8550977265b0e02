"""The run in words, for people. The console and the Summary sheet both show these blocks."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings, Run
from mainlobe.assess.reasons import assumption_words
from mainlobe.assess.verdicts import VERDICTS
from mainlobe.messages import say, section
from mainlobe.report.summary import count_assumptions, count_verdicts, problem_kinds
from mainlobe.rules.schema import Check
from mainlobe.rules.values import worded


@dataclass(frozen=True)
class Verdict:
    """A verdict word in a table, for the output to translate and colour."""

    word: str

    def __str__(self) -> str:
        return say(f"verdict.{self.word}")


@dataclass(frozen=True)
class Block:
    title: str
    header: list[str | Verdict] = field(default_factory=list)
    rows: list[list[Any]] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    alarm: bool = False


def by_gravity(table: pl.DataFrame, ratio: str) -> pl.DataFrame:
    """Failures first, and the highest ratio first within each verdict."""
    keys = [pl.col("verdict").cast(pl.Enum(VERDICTS)), pl.col(ratio).cast(pl.Float32)]
    return table.sort(keys, descending=[False, True], nulls_last=True, maintain_order=True)


def alarm(run: Run) -> list[Block]:
    return [Block(say("digest.totals-low"), lines=run.gaps, alarm=True)] if run.gaps else []


def inputs(run: Run, most: int | None = None) -> Block:
    lines = []
    for record in run.inputs:
        for table in record.tables:
            facts = [say(f"digest.{table.kind}-rows", count=table.rows)]
            if table.skipped_rows:
                facts.append(say("digest.skipped", count=table.skipped_rows))
            if table.profile:
                facts.append(say("digest.profile", name=table.profile))
            if table.crs:
                facts.append(section("crs").get(table.crs, table.crs))
            if table.encoding not in (None, "utf-8"):
                facts.append(str(table.encoding))
            name = f"{record.file} [{table.sheet}]" if table.sheet else record.file
            lines.append(f"{name}{say('word.colon')}{say('word.comma').join(facts)}")
    return Block(say("digest.read"), lines=_cut(lines, most))


def rule_set(run: Run, *, full: bool) -> Block:
    rules, method = run.rules, run.rules.method
    lines = [say("word.colon").join(filter(None, (rules.id, worded(rules.title))))]
    if full and rules.source:
        lines.append(say("digest.source", source=rules.source))
    lines += [
        describe_check(title, rules.checks[name]) for name, title in rules.check_titles.items()
    ]
    lines.append(say(f"digest.basis-{run.options['basis']}"))
    cut_off = {"radius": f"{method.radius_m:g}", "relevance": f"{method.relevance * 100:g}"}
    lines.append(say("digest.cut-off", **cut_off) if method.relevance else say("digest.no-cut-off"))
    if full:
        lines.append(say(f"digest.model-{method.model}", reflection=f"{method.reflection:g}"))
        lines += map(worded, rules.notes)
    return Block(say("digest.rules"), lines=lines)


def describe_check(title: str, check: Check) -> str:
    limit = say("digest.whole-limit")
    if check.fraction != 1:
        simple = Fraction(check.fraction).limit_denominator(100)
        exact = simple.numerator == 1 and abs(simple - check.fraction) < 1e-12
        fraction = str(simple) if exact else f"{check.fraction * 100:g}%"
        limit = say(f"digest.fraction-of-{check.of}", fraction=fraction)
    text = say("digest.check", name=title, scope=say(f"scope.{check.scope}"), limit=limit)
    return text + (say("word.brackets", text=check.clause) if check.clause else "")


def verdicts(findings: Findings) -> Block:
    rows, lines = [], []
    for name, table in (("stations", findings.stations), ("points", findings.points)):
        rows.append([say(f"sheet.{name}"), *count_verdicts(table).values(), table.height])
        if alone := (table["reason_code"] == "nothing-in-range").sum():
            lines.append(say(f"digest.{name}-alone", count=alone))
    if findings.points.is_empty():
        lines.append(say("digest.no-points"))
    return Block(say("digest.verdicts"), _count_header(""), rows, lines)


def operators(findings: Findings, most: int) -> list[Block]:
    counts = findings.stations.group_by("operator").agg(
        *((pl.col("verdict") == word).sum().alias(word) for word in VERDICTS), pl.len()
    )
    if counts["operator"].is_null().all():
        return []
    counts = counts.sort("FAIL", "len", "operator", descending=[True, True, False])
    rows = [list(row) for row in counts.head(most).fill_null(say("word.unnamed")).iter_rows()]
    lines = [say("digest.more", count=counts.height - most)] if counts.height > most else []
    return [Block(say("digest.by-operator"), _count_header(say("column.operator")), rows, lines)]


def _count_header(first: str) -> list[str | Verdict]:
    return [first, *map(Verdict, VERDICTS), say("word.all")]


def worst_cases(findings: Findings, most: int) -> list[Block]:
    layouts = {
        "stations": (
            findings.stations,
            ["station_id", "verdict", "worst_ratio", "worst_point_id", "operator"],
        ),
        "points": (
            findings.points,
            ["point_id", "verdict", "worst_ratio", "main_station_id", "name"],
        ),
    }
    blocks = []
    for name, (table, columns) in layouts.items():
        exposed = table.filter((pl.col("worst_ratio") > 0) | (pl.col("verdict") == "FAIL"))
        grave = pl.col("verdict") == "FAIL"
        top = exposed.top_k(
            most,
            by=[grave, pl.col("worst_ratio").cast(pl.Float32), columns[0]],
            reverse=[False, False, True],
        )
        top = top.sort(grave, "worst_ratio", descending=True).select(columns)
        top = top.select(column for column in top if column.null_count() < top.height)
        rows = [[first, Verdict(verdict), *rest] for first, verdict, *rest in top.iter_rows()]
        if rows:
            header: list[str | Verdict] = [say(f"short.{column}") for column in top.columns]
            blocks.append(Block(say(f"digest.worst-{name}"), header, rows))
    return blocks


def assumptions(findings: Findings, most: int) -> Block:
    lines = [
        say(f"digest.assumed-{name}", count=count, what=assumption_words(token))
        for name, table in (("antennas", findings.antennas), ("points", findings.points))
        for token, count in count_assumptions(table).items()
    ]
    if indoor := findings.antennas["indoor"].sum():
        method = findings.run.rules.method
        lines.append(
            say(f"digest.indoor-{method.indoor}", count=indoor, loss=f"{method.indoor_loss_db:g}")
        )
    return Block(say("digest.assumptions"), lines=_cut(lines, most) or [say("word.none")])


def problems(table: pl.DataFrame, most: int) -> Block:
    lines = []
    for kind in problem_kinds(table).iter_rows(named=True):
        place = " ".join(filter(None, (kind["sheet"] or kind["file"], kind["cell"])))
        if kind["value"]:
            place += say("word.brackets", text=kind["value"][:30])
        message = kind["message"] if len(kind["message"]) < 260 else kind["message"][:160] + "..."
        severity = say(f"severity.{kind['severity']}")
        key = "digest.problem" if kind["count"] == 1 else "digest.problems-like"
        lines.append(say(key, severity=severity, count=kind["count"], place=place, message=message))
    return Block(say("sheet.problems"), lines=_cut(lines, most) or [say("word.none")])


def _cut(lines: list[str], most: int | None) -> list[str]:
    if most is None or len(lines) <= most:
        return lines
    return [*lines[:most], say("digest.more", count=len(lines) - most)]

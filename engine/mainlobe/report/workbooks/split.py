"""Write a workbook to send back to each operator."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from mainlobe.assess.findings import Findings
from mainlobe.report.content import digest, highlights, measured, open_values, wording
from mainlobe.report.content.blocks import Block, slug
from mainlobe.report.content.summary import count_verdicts
from mainlobe.report.workbooks.confidence import Share
from mainlobe.report.workbooks.workbook import write_tables
from mainlobe.support.messages import say

FOLDER = "by-operator"


def writers(findings: Findings) -> dict[str, Callable[[Path], object]]:
    """Return a writer for each operator.

    The files are numbered, because two names may differ only in what a file name cannot hold.
    """
    names = findings.stations["operator"].unique().sort(nulls_last=True)
    return {
        f"{FOLDER}/{number}-{slug(name or say('word.unnamed'))}.xlsx": partial(
            _write, findings, name
        )
        for number, name in enumerate(names, 1)
    }


def _write(findings: Findings, operator: str | None, path: Path) -> None:
    run, share = findings.run, Share(findings, operator)
    tables = share.tables()
    stations = tables["stations"]
    counts = [[say("sheet.stations"), *count_verdicts(stations).values(), stations.height]]
    notes = [say("split.note"), *([say("digest.totals-low")] if run.gaps else [])]
    notes += [say("split.please-answer")] if tables["questions"].height else []
    rules = digest.rule_set(run, full=True)
    page = [
        Block(say("digest.verdicts"), digest.count_header(""), counts, notes),
        *open_values.questions(tables["questions"], most=10, with_advice=False),
        *measured.conclusions(tables, most=20),
        *highlights.screening(tables),
        digest.problems(tables["problems"], most=50),
        Block(say("digest.meanings"), lines=digest.meanings()),
        replace(rules, lines=share.without_other_operators(rules.lines)),
    ]
    filled = {name: table for name, table in tables.items() if table.height}
    filled["stations"] = wording.with_predicted(stations)
    filled |= {"points": wording.with_predicted(tables["points"])} if "points" in filled else {}
    write_tables(
        say("split.title", operator=operator or say("word.unnamed")), page, filled, run.rules, path
    )

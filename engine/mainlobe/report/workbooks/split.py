"""Write a workbook to send back to each operator."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from mainlobe.assess.findings import Findings
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.basics.counts import count_verdicts
from mainlobe.report.content.run import digest, highlights, measured, open_values, overview
from mainlobe.report.content.run.conclusion import conclusion
from mainlobe.report.content.run.readable import with_verdict_words
from mainlobe.report.content.sharing import obligations
from mainlobe.report.content.sharing.confidence import Share, as_each_sees_it
from mainlobe.report.content.sharing.filers import Filer, filers
from mainlobe.report.workbooks.workbook import Book
from mainlobe.support.messages import say

FOLDER = "by-operator"


def writers(findings: Findings) -> dict[str, Callable[[Path], object]]:
    seen_by = as_each_sees_it(findings)
    return {
        f"{FOLDER}/{name}.xlsx": partial(_write, seen_by, filer)
        for name, filer in filers(findings).items()
    }


def _write(seen_by: Callable[[Filer], Findings], filer: Filer, path: Path) -> None:
    findings = seen_by(filer)
    run, share = findings.run, Share(findings, filer)
    tables = share.tables()
    stations = tables["stations"]
    counts = [[say("sheet.stations"), *count_verdicts(stations).values(), stations.height]]
    notes = [*digest.passed_alone({"stations": stations}), say("split.note")]
    notes += (
        [say("split.please-answer")] if open_values.answerable(tables["questions"]).height else []
    )
    header = digest.count_header("", "measurements" not in findings.frames)
    summary = [
        Block(
            say("conclusion.title"),
            lines=conclusion(tables, run, with_points=False, is_trial=findings.is_trial),
        ),
        Block(say("digest.verdicts"), header, counts, notes),
        obligations.steps(share, tables, with_sheets=True),
        overview.basis(share.rule_set(full=False)),
    ]
    details = [
        *obligations.assumptions(share, tables),
        *obligations.advised(share, most=500),
        *measured.conclusions(tables, run.rules, most=20),
        *highlights.screening(tables),
        digest.problems(tables["problems"], most=50, for_others=True),
        Block(say("digest.meanings"), lines=digest.meanings()),
        share.rule_set(full=True),
    ]
    filled = {name: table for name, table in tables.items() if table.height}
    title = say("split.title", operator=filer.name)
    Book(title, summary, with_verdict_words(filled, run.rules), run.rules, details).write(path)

"""The files that `mainlobe compare` and `mainlobe diff` write."""

from pathlib import Path

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.comparison import Comparison
from mainlobe.frames.comparisons import ChangeTables
from mainlobe.report.content import changes, digest
from mainlobe.report.content import comparison as comparison_content
from mainlobe.report.files.folder import table_writers
from mainlobe.support.messages import say
from mainlobe.support.publish import publish

# The Summary sheet lists at most this many rows of each table.
MOST_ROWS = 30


def write_comparison(comparison: Comparison, out: Path, formats: list[str]) -> list[Path]:
    """Write one inventory's results under two rule sets, and return the files' paths."""
    run = comparison.a.run
    page = [*comparison_content.blocks(comparison, MOST_ROWS, full=True), digest.inputs(run)]
    tables = comparison.tables | {"problems": comparison.b.problems}
    writers = table_writers("comparison", say("compare.title"), page, tables, run.rules, formats)
    return publish(out, writers, run.input_paths)


def write_changes(
    tables: ChangeTables, old: Findings, new: Findings, out: Path, formats: list[str]
) -> list[Path]:
    """Write what changed between two runs, and return the files' paths."""
    page = changes.blocks(tables, old, new, MOST_ROWS)
    writers = table_writers("diff", say("diff.title"), page, tables, new.run.rules, formats)
    return publish(out, writers, [*old.run.input_paths, *new.run.input_paths])

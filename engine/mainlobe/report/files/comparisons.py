"""The files that `mainlobe compare`, `mainlobe diff` and `mainlobe project status` write."""

from pathlib import Path

from mainlobe.assess.review.changes import Difference
from mainlobe.assess.review.comparison import Comparison
from mainlobe.frames.comparisons import StatusTables
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.comparing import changes
from mainlobe.report.content.comparing import comparison as comparison_content
from mainlobe.report.content.run import digest
from mainlobe.report.files.folder import table_writers
from mainlobe.support.messages import say
from mainlobe.support.publish import Writer, publish

# The Summary sheet lists at most this many rows of each table.
MOST_ROWS = 30


def write_comparison(comparison: Comparison, out: Path, formats: list[str]) -> list[Path]:
    """Write one inventory's results under two rule sets, and return the files' paths."""
    run = comparison.a.run
    page = [*comparison_content.blocks(comparison, MOST_ROWS, full=True), digest.inputs(run)]
    tables = comparison.tables | {"problems": comparison.b.problems}
    writers = table_writers("comparison", say("compare.title"), page, tables, run.rules, formats)
    return publish(out, writers, run.input_paths)


def change_writers(every: dict[str, Difference], formats: list[str]) -> dict[str, Writer]:
    """Return the writers of several comparisons, which go by the stems of their files."""
    return {
        name: writer
        for stem, found in every.items()
        for name, writer in table_writers(
            stem,
            say("diff.title"),
            changes.blocks(found, MOST_ROWS),
            found.tables,
            found.new.run.rules,
            formats,
        ).items()
    }


def write_changes(found: Difference, out: Path, formats: list[str]) -> list[Path]:
    """Write what changed between two runs, and return the files' paths."""
    inputs = [*found.old.run.input_paths, *found.new.run.input_paths]
    return publish(out, change_writers({"diff": found}, formats), inputs)


def write_status(
    page: list[Block], tables: StatusTables, out: Path, formats: list[str]
) -> list[Path]:
    return publish(out, table_writers("status", page[0].title, page, tables, None, formats), [])

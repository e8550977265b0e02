"""Print blocks on the console, in at most 80 columns, and as plain text when it is piped."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rich.table import Table
from rich.text import Text

from mainlobe.assess.findings import Findings
from mainlobe.report.content import digest, highlights, measured, open_values, plans, zones
from mainlobe.report.content.blocks import Block, Verdict, figure_text, inert
from mainlobe.report.terminal.screen import open_console
from mainlobe.support.messages import say
from mainlobe.support.wrapping import wrapped

STYLES = {
    "FAIL": "bold red",
    "INCOMPLETE": "bold magenta",
    "MEASURE": "bold yellow",
    "EXEMPT": "cyan",
    "PASS": "green",
}


def print_summary(findings: Findings, written: list[Path], changes: Sequence[Block] = ()) -> None:
    run, findings = findings.run, findings.brief
    show(
        [
            digest.inputs(run, most=10),
            digest.rule_set(run, full=False, for_others=False),
            digest.assumptions(findings, most=10),
            digest.problems(findings.problems, most=10),
            *highlights.worst_cases(findings, most=5),
            *highlights.remedies(findings, most=5),
            *zones.highlights(findings, most=5),
            *highlights.ground(findings, most=5),
            *highlights.sites(findings, most=5),
            *measured.highest(findings, most=5),
            *measured.disagreements(findings, most=5),
            *measured.stations(findings, most=10),
            *measured.conclusions(findings.tables, run.rules, most=5),
            *measured.rates(findings),
            *highlights.screening(findings.tables),
            *highlights.visits(findings, most=3),
            *open_values.answers(findings.tables.get("answered")),
            *open_values.questions(findings, most=3),
            *digest.groups(findings, most=10),
            *digest.rule_warnings(findings.problems),
            *digest.idle_checks(findings),
            *changes,
            *plans.notice(findings),
            *plans.fits(findings.tables.get("plan"), run.rules, most=5),
            digest.verdicts(findings),
            *digest.alarm(run),
        ],
        written,
    )


def show_remarks(lines: Sequence[str]) -> None:
    """Print sentences that stand under no title."""
    console = open_console()
    for line in lines:
        parts = wrapped(console.printable(inert(line)), console.width, "", "  ")
        console.print(Text("\n".join(parts)), soft_wrap=True)


def show(blocks: list[Block], written: Sequence[Path] = ()) -> None:
    console = open_console()
    if written:
        blocks = [*blocks, Block(say("digest.results"), lines=[str(path) for path in written])]
    for number, block in enumerate(blocks):
        if number:
            console.print()
        console.print(
            Text(console.printable(inert(block.title)), "bold red" if block.alarm else "bold")
        )
        for line in block.drawing:
            console.print(Text(line.rstrip()), soft_wrap=True)
        if block.rows:
            table = _table(block, fold_titles=False)
            if sum((column.min_width or 3) + 2 for column in table.columns) > console.width:
                table = _table(block, fold_titles=True)
            console.print(table, crop=False)
        lines = (console.printable(inert(line)) for line in block.lines)
        if parts := [part for line in lines for part in wrapped(line, console.width, "  ", "    ")]:
            console.print(Text("\n".join(parts), "red" if block.alarm else ""), soft_wrap=True)


def _table(block: Block, fold_titles: bool) -> Table:
    table = Table(box=None, padding=(0, 0, 0, 2), header_style="", show_header=bool(block.header))
    for index, values in enumerate(zip(*block.rows, strict=True)):
        title = _cell(block.header[index]) if block.header else Text()
        figures = any(isinstance(value, int | float) for value in values)
        fixed = figures or isinstance(values[0], Verdict)  # These are never cut or folded.
        lines = title.split(" ") if fold_titles and fixed else [title]
        title = Text("\n").join(lines)
        width = max(cell.cell_len for cell in (*lines, *map(_cell, values))) if fixed else None
        title.stylize("underline")
        table.add_column(
            title,
            justify="right" if figures else "left",
            no_wrap=fixed,
            min_width=width,
            overflow="fold",
        )
    for row in block.rows:
        table.add_row(*map(_cell, row))
    return table


def _cell(value: Any) -> Text:
    if isinstance(value, Verdict):
        return Text(str(value), STYLES[value.colour])
    text = inert(figure_text(value))
    return Text(text if len(text) <= 200 else text[:197] + "...", "dim" if text == "0" else "")

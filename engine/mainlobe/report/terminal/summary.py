"""Sum a run up on the console: on one screen, or in full."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl
from rich.cells import cell_len, set_cell_size

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.changes import Difference
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.comparing.changes import in_brief
from mainlobe.report.content.run import (
    digest,
    highlights,
    measured,
    open_values,
    overview,
    plans,
    zones,
)
from mainlobe.report.content.run.conclusion import conclusion, next_steps
from mainlobe.report.terminal import console
from mainlobe.report.terminal.screen import open_console
from mainlobe.support.messages import say
from mainlobe.support.sentences import code_of

MOST_LINES, FEW = 40, 3
# On one screen, a sentence is cut at this width, which is about three lines.
LONGEST = 220
# Of the conclusion, the first sentences are always shown, and other blocks say the second again.
NEEDED = [f"conclusion.{name}" for name in ("stations", "points", "measured-points", "trial")]
SAID_AGAIN = [f"conclusion.{n}" for n in ("stations-alone", "points-alone", "supplied", "gaps")]


@dataclass(frozen=True)
class Outcome:
    """All that a run of `mainlobe check` has to tell."""

    findings: Findings
    changes: dict[str, Difference]
    remarks: list[str]
    written: list[Path]

    def changes_in_brief(self, most: int) -> list[Block]:
        return [in_brief(say(f"diff.{name}"), own, most) for name, own in self.changes.items()]

    @property
    def notes(self) -> list[Block]:
        return [Block(say("sheet.notes"), lines=self.remarks)] if self.remarks else []


def print_in_full(outcome: Outcome) -> None:
    run, findings = outcome.findings.run, outcome.findings.brief
    blocks = [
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
        *outcome.changes_in_brief(most=10),
        *plans.fits(findings.tables.get("plan"), run.rules, most=5),
        Block(say("digest.meanings"), lines=digest.meanings()),
        overview.opening(findings),
        digest.verdicts(findings),
        *digest.alarm(run),
        *outcome.notes,
        next_steps(findings.tables, run),
    ]
    console.show(blocks, outcome.written)


def print_in_brief(outcome: Outcome) -> None:
    """Print what must be said, and as much more as one screen holds, the most important first."""
    findings = outcome.findings.brief
    opening, counts = _conclusion(findings), digest.verdicts(findings)
    worst = highlights.worst_cases(findings, FEW) or measured.stations(findings, FEW)
    asked, warnings = _asked_for(outcome), [*_warnings(findings), *outcome.notes]
    used = [own for own in open_values.answers(findings.tables.get("answered")) if not own.alarm]
    questions = [*used, *open_values.questions(findings, most=1)]
    steps, results = next_steps(findings.tables, findings.run), _results(outcome.written)
    page = _Page([opening, counts, *worst, *asked, *warnings, *questions, steps, results])
    alone = digest.passed_alone({"stations": findings.stations, "points": findings.points})
    needed = sum(code_of(line) in NEEDED for line in opening.lines)
    page.insist([opening], needed)
    page.insist([counts], len(alone))
    page.insist(warnings, 0)
    page.insist([steps, results], 1)
    page.offer(worst[:1], 0)
    page.offer(warnings, 1)
    page.offer([opening], needed + findings.is_trial)
    page.offer(asked, 0)
    page.offer(asked[:1], 2)
    page.offer([opening])
    page.offer([steps], 2)
    page.offer([results, *asked, *worst[:1], counts])
    page.offer(warnings, FEW)
    page.offer(warnings)
    page.offer(questions)
    for count in range(FEW, len(steps.lines) + 1):
        page.offer([steps], count)
    page.offer(worst[1:])
    console.show(page.blocks)


class _Page:
    """Some blocks in a fixed order, of which only so many lines are shown as there is room for."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self._order, self._console = list(map(id, blocks)), open_console()
        self._shown: dict[int, tuple[Block, int]] = {}  # Each block as it is cut, and its height.

    @property
    def blocks(self) -> list[Block]:
        return [self._shown[key][0] for key in self._order if key in self._shown]

    def insist(self, blocks: Sequence[Block], count: int | None) -> None:
        """Show each block with its table, and `count` of its lines or else all of them whole."""
        for block in blocks:
            title = block.title
            lines = block.lines if count is None else list(map(_shortened, block.lines[:count]))
            # The conclusion and the results, which stand first and last, are no lists.
            is_list = not block.rows and id(block) in self._order[1:-1]
            if is_list and len(lines) < len(block.lines):
                title += say("console.first-of", shown=len(lines), count=len(block.lines))
            cut = replace(block, title=title, lines=lines)
            self._shown[id(block)] = cut, console.height(cut, self._console)

    def offer(self, blocks: Sequence[Block], count: int | None = None) -> None:
        """Do the same for each block with which the page still fits on the screen."""
        for block in blocks:
            before = dict(self._shown)
            self.insist([block], count)
            if sum(height + 1 for _, height in self._shown.values()) - 1 > MOST_LINES:
                self._shown = before


def _shortened(line: str) -> str:
    return line if cell_len(line) <= LONGEST else set_cell_size(line, LONGEST - 3) + "..."


def _conclusion(findings: Findings) -> Block:
    """Give the conclusion without the sentences that the other blocks say again."""
    told = conclusion(findings.tables, findings.run, is_trial=findings.is_trial)
    lines = [line for line in told if code_of(line) not in SAID_AGAIN]
    return Block(say("console.conclusion", rules=findings.run.rules.id[:40]), lines=lines)


def _warnings(findings: Findings) -> list[Block]:
    """Return all that makes the run unsafe to rely on."""
    is_told = pl.col("code") == "unreadable-file"  # Those files are among the alarms.
    problems = findings.problems.filter(~is_told, pl.col("severity") != "info")
    titled = {
        "console.supplied": digest.supplied(findings),
        "console.problems": digest.problem_lines(problems),
    }
    return [
        *overview.alarms(findings),
        *(Block(say(title), lines=lines) for title, lines in titled.items() if lines),
        *digest.idle_checks(findings),
    ]


def _asked_for(outcome: Outcome) -> list[Block]:
    """Return the tables of a plan, of remedies, of zones and of a project's changes."""
    findings = outcome.findings.brief
    return [
        *plans.fits(findings.tables.get("plan"), findings.run.rules, FEW),
        *highlights.remedies(findings, FEW),
        *zones.highlights(findings, FEW),
        *outcome.changes_in_brief(FEW),
    ]


def _results(written: list[Path]) -> Block:
    """Name the first file, and what else its folder has of the run."""
    folder = min((path.parent for path in written), key=lambda path: len(path.parts))
    first, *others = dict.fromkeys(path.relative_to(folder).parts[0] for path in written)
    lines = [str(folder / first)]
    names = say("topic.comma").join(others[:FEW]) + "..." * (len(others) > FEW)
    lines += [say("console.beside", names=names)] if others else []
    return Block(say("console.results"), lines=lines)

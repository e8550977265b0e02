"""Choose what the summaries of a run say, in a workbook, on a page and in a Word report."""

from dataclasses import replace

from mainlobe.assess.findings import Findings, Run
from mainlobe.report.content.basics.blocks import Block, shortened
from mainlobe.report.content.run import digest, highlights, measured, open_values, plans, zones
from mainlobe.report.content.run.conclusion import conclusion, next_steps
from mainlobe.support.messages import say

# On a page that must not run over, a list has at most this many lines, each at most so long.
FEW, LONGEST_LINE = 5, 300


def made(run: Run) -> str:
    """Say when the run was made, under which rules and from which files."""
    files = say("topic.comma").join(run.read_files[:3]) + "…" * (len(run.read_files) > 3)
    time = run.created[:16].replace("T", " ")
    return say("page.made", time=time, files=files, rules=run.rules.source or run.rules.id)


def opening(findings: Findings) -> Block:
    lines = conclusion(findings.tables, findings.run, is_trial=findings.is_trial)
    return Block(say("conclusion.title"), lines=lines)


def alarms(findings: Findings) -> list[Block]:
    """Return all that a reader must know before relying on the verdicts."""
    answers = open_values.answers(findings.tables.get("answered"))
    return [
        *digest.alarm(findings.run),
        *digest.rule_warnings(findings.problems),
        *(block for block in answers if block.alarm),
    ]


def one_page(findings: Findings) -> list[Block]:
    """Return what the first page says. `details` has the rest, and what is cut short here."""
    worst = plans.fits(findings.tables.get("plan"), findings.run.rules, FEW)
    worst = worst or measured.stations(findings, FEW) or highlights.worst_cases(findings, FEW)[:1]
    return [
        cut_short(opening(findings), 20),
        *(cut_short(block, 1) for block in alarms(findings)),
        cut_short(digest.verdicts(findings), 3),
        next_steps(findings.tables, findings.run, with_sheets=True),
        *worst,
        basis(digest.rule_set(findings.run, full=False)),
    ]


def basis(rules: Block) -> Block:
    block = cut_short(rules, FEW)
    return replace(block, lines=[*block.lines, say("digest.see-details")])


def cut_short(block: Block, most: int) -> Block:
    lines = [shortened(line, LONGEST_LINE) for line in block.lines[:most]]
    is_cut = lines != block.lines
    return replace(block, lines=[*lines, say("digest.rest-in-details")] if is_cut else lines)


def findings_in_full(findings: Findings, most: int) -> list[Block]:
    """Return the counts and the highlights that no other table of the run shows at a glance."""
    return [
        *plans.fits(findings.tables.get("plan"), findings.run.rules, most, with_notes=True),
        *digest.groups(findings, most=50),
        *measured.conclusions(findings.tables, findings.run.rules, most),
        *measured.rates(findings),
        *highlights.screening(findings.tables),
        *measured.disagreements(findings, most),
        *zones.highlights(findings, most),
        *highlights.ground(findings, most),
        *highlights.sites(findings, most),
    ]


def method(findings: Findings) -> list[Block]:
    """Return what the results rest on: the rules, the assumptions and the inputs."""
    return [
        Block(say("digest.meanings"), lines=digest.meanings()),
        digest.rule_set(findings.run, full=True),
        *digest.idle_checks(findings),
        digest.assumptions(findings, most=50),
        digest.problems(findings.problems, most=50, for_others=True),
        replace(digest.inputs(findings.run), title=say("digest.inputs")),
    ]


def details(findings: Findings) -> list[Block]:
    run = findings.run
    hashes = [f"{run.rules.id}: {run.rules.sha256}"]
    hashes += [f"{each.file}: {each.sha256}" for each in (*run.inputs, *run.side_files)]
    return [
        *digest.alarm(run),
        *digest.rule_warnings(findings.problems),
        *open_values.answers(findings.tables.get("answered")),
        digest.verdicts(findings),
        *findings_in_full(findings, most=10),
        *method(findings),
        Block(say("digest.hashes"), lines=[*hashes, say("digest.seed", seed=run.options["seed"])]),
    ]

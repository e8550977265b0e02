"""Describe rule sets in words, for the `rules` commands and for summaries."""

import math

from mainlobe.physics.model import IMPEDANCE_OHM
from mainlobe.report.content.basics.blocks import Block, Verdict
from mainlobe.report.content.rules import rule_words
from mainlobe.report.content.rules.rule_words import (
    STATUSES,
    describe_check,
    flat,
    is_told,
    weaker_parts,
)
from mainlobe.rules import limits
from mainlobe.rules.schema import CREDITS, OTHERS, Example, LimitRow, RuleSet
from mainlobe.rules.values import worded
from mainlobe.support.messages import error, say

SHOWN_UNITS = ("power_density_w_m2", "power_density_uw_cm2", "e_field_v_m")
USUAL_MHZ = (700, 900, 1800, 2100, 2600, 3500, 26000)


def heading(rules: RuleSet, *, full: bool, for_others: bool = False) -> list[str]:
    lines = [say("word.colon").join(filter(None, (rules.id, worded(rules.title))))]
    if full and rules.extends:
        lines.append(say("rulebook.extends", parent=rules.extends))
    if full and rules.source:
        lines.append(say("digest.source", source=rules.source))
    if (full or rules.verification != "primary") and is_told(rules.verification, for_others):
        lines.append(say("rulebook.figures", status=say(f"verification.{rules.verification}")))
    weaker = weaker_parts(rules)
    for status in STATUSES[1:] if full and not for_others else STATUSES[2:]:
        if names := [name for name in weaker if weaker[name] == status]:
            blanks = {"names": rule_words.listed(names), "status": say(f"verification.{status}")}
            lines.append(say("rulebook.figures-of", **blanks))
    return lines


def remarks(rules: RuleSet) -> list[str]:
    left_out = (
        [say("rulebook.leaves-out", text=worded(rules.leaves_out))] if rules.leaves_out else []
    )
    return [*left_out, *map(worded, rules.notes)]


def catalogue(all_rules: list[RuleSet]) -> Block:
    def status(rules: RuleSet) -> str:
        weakest = max(weaker_parts(rules).values(), key=STATUSES.index, default=None)
        return (
            say("rulebook.partly", most=rules.verification, some=weakest)
            if weakest
            else rules.verification
        )

    rows = [[rules.id, worded(rules.title), status(rules)] for rules in all_rules]
    header = ["id", say("column.name"), say("rulebook.status")]
    key = [f"{name}{say('word.colon')}{say(f'verification.{name}')}" for name in STATUSES]
    return Block(say("rulebook.shipped"), list(header), rows, key)


def show(rules: RuleSet) -> list[Block]:
    """State a whole rule set for a reader who knows the law. Its settings come last, as keys."""
    return [
        *terms(rules),
        *at_usual_bands(rules),
        *tables(rules),
        *settings(rules),
        *warnings(rules),
    ]


def terms(rules: RuleSet) -> list[Block]:
    opening = [*heading(rules, full=True), *rule_words.in_force(rules), *remarks(rules)]
    checks = [rule_words.state_check(rules, name) for name in rules.checks]
    if any(c.when.is_on_points or c.unless.is_on_points for c in rules.checks.values()):
        checks.append(say("sentence.unknown-place"))
    found = [Block(say("digest.rules"), lines=opening), Block(say("sheet.checks"), lines=checks)]
    for key, named in (("exemptions", rules.exemptions), ("classes", rules.classes)):
        lines = [rule_words.state_power_rule(rules, name, rule) for name, rule in named.items()]
        found += [Block(say(f"rulebook.{key}"), lines=lines)] if lines else []
    found += for_zones(rules)
    lines = rule_words.method_sentences(rules.method)
    if rings := rules.rings:
        edges = rule_words.listed(f"{edge:g}" for edge in rings.edges_m)
        said = say("sentence.rings", height=f"{rings.height_m:g}", edges=edges)
        lines.append(say("sentence.between").join([said, rule_words.credit(rules, rings)]))
    return found + ([Block(say("rulebook.calculation"), lines=lines)] if lines else [])


def for_zones(rules: RuleSet) -> list[Block]:
    """State the workers' limits and the signs, if the rule set has them."""
    found = []
    if workers := rules.workers:
        lines = [
            *heading(workers, full=True),
            *(describe_check(workers, n) for n in workers.checks),
        ]
        found.append(Block(say("rulebook.workers"), lines=lines))
    if signs := rules.signs:
        lines = [
            say(
                f"rulebook.sign-{step.limit if step.above else 'least'}",
                word=worded(step.word), ratio=f"{step.above:g}", requires=worded(step.requires),
            )
            for step in signs.steps
        ]  # fmt: skip
        found.append(Block(say("rulebook.signs"), lines=[*lines, rule_words.credit(rules, signs)]))
    return found


def at_usual_bands(rules: RuleSet) -> list[Block]:
    """Give each check's limit at the usual bands, as a field strength and as a power density."""
    found: dict[str, list[float | None]] = {}
    summed = {
        n: c.model_copy(
            update={
                "limits": limits.governed_by(limits.table_of(rules, c), c.summed_by, rules.governs)
            }
        )
        for n, c in rules.checks.items()
        if c.summed_by
    }
    mixed = limits.check_limits_w_m2(rules.model_copy(update={"checks": summed}), USUAL_MHZ)
    for variant, values in limits.check_limits_w_m2(rules, USUAL_MHZ).items():
        low, high = rules.checks[variant.check].when.only_mhz or (0, math.inf)
        named = {variant_name(variant): values}
        if variant in mixed:
            named[say("rulebook.mixed", name=variant_name(variant))] = mixed[variant]
        found |= {
            n: [v if low <= f <= high else None for f, v in zip(USUAL_MHZ, own, strict=True)]
            for n, own in named.items()
        }
    header: list[str | Verdict] = ["MHz", *map(str, USUAL_MHZ)]
    return [
        Block(
            say("rulebook.usual", unit=unit),
            header,
            [[n, *(v and convert(v) for v in own)] for n, own in found.items()],
        )
        for unit, convert in (("V/m", as_field_v_m), ("W/m²", float))
    ]


def tables(rules: RuleSet) -> list[Block]:
    """Give the main table as it is written, and each other table with the checks that use it."""
    users: dict[tuple[LimitRow, ...], list[str]] = {}
    for name, check in rules.checks.items():
        if check.limits and len(check.limits) > 1:
            users.setdefault(check.limits, []).append(name)
    how = [
        say("sentence.governs", quantity=say(f"quantity.{rules.governs}")),
        say(f"sentence.edges-{rules.edges}"),
    ]
    return [
        _table(rules, say("rulebook.main-table"), rules.limits, how),
        *(
            _table(rules, say("rulebook.table-of", names=rule_words.listed(names)), table, [])
            for table, names in users.items()
        ),
    ]


def _table(rules: RuleSet, title: str, table: tuple[LimitRow, ...], lines: list[str]) -> Block:
    rows, sources = [], {row.source for row in table}
    # A source that all rows share is given once.
    shared = sources.pop() if len(sources) == 1 else ""
    lines = [say("digest.source", source=shared), *lines] if shared else lines
    for row in table:
        notes = (
            [
                say(
                    "rulebook.only-for",
                    names="/".join(map(rule_words.technology_name, row.technology)),
                )
            ]
            if row.technology
            else []
        )
        notes.append(rule_words.citation("" if shared else row.source, row.clause))
        if row.verification and rule_words.is_weaker(row.verification, rules):
            notes.append(say(f"verification.{row.verification}"))
        span = f"{row.from_mhz:.10g} - {row.to_mhz:.10g}"
        rows.append(
            [span, rule_words.row_figures(row), say("word.semicolon").join(filter(None, notes))]
        )
    return Block(title, ["f (MHz)", say("rulebook.limits"), ""], rows, lines)


def settings(rules: RuleSet) -> list[Block]:
    whole, found = rules.model_dump(mode="json", exclude_none=True), []
    for key in ("categories", "operators", "method"):
        given = [
            f"{name}: {value}" for name, value in flat(whole[key]) if value and name not in CREDITS
        ]
        found += [Block(say(f"rulebook.key-{key}"), lines=["; ".join(given)])] if given else []
    if rules.bands:
        bands = (f"{name} {b.from_mhz:g}-{b.to_mhz:g}" for name, b in rules.bands.items())
        found.append(Block(say("rulebook.key-bands"), lines=["; ".join(bands)]))
    return found


def variant_name(variant: limits.Variant) -> str:
    operator = say("sentence.others") if variant.operator == OTHERS else variant.operator
    return " ".join(filter(None, (variant.check, operator, variant.technology)))


def as_field_v_m(density_w_m2: float) -> float:
    return math.sqrt(density_w_m2 * IMPEDANCE_OHM)


def warnings(rules: RuleSet) -> list[Block]:
    return (
        [Block(say("severity.warning"), lines=rules.warnings, alarm=True)] if rules.warnings else []
    )


def limits_at(rules: RuleSet, mhz: float) -> Block:
    low, high = rules.coverage_mhz
    if not low <= mhz <= high:
        raise error(
            "outside-table", mhz=f"{mhz:g}", name=rules.id, low=f"{low:g}", high=f"{high:g}"
        )
    rows = [
        [variant_name(variant), limit, (limit or 0) * 100, as_field_v_m(limit or 0)]
        for variant, (limit,) in limits.check_limits_w_m2(rules, [mhz]).items()
    ]
    header = [say("column.check"), *(say(f"unit.{key}") for key in SHOWN_UNITS)]
    lines = [describe_check(rules, name) for name in rules.checks]
    return Block(say("rulebook.at", name=rules.id, mhz=f"{mhz:g}"), list(header), rows, lines)


def trials(rules: RuleSet, results: list[tuple[Example, list[str]]]) -> Block:
    lines = [] if results else [say("examples.none")]
    for example, failures in results:
        lines += [
            say("examples.failed" if failures else "examples.passed", title=example.title),
            *failures,
        ]
    passed = sum(not failures for _, failures in results)
    title = say("examples.tally", name=rules.id, passed=passed, count=len(results))
    return Block(title, lines=lines, alarm=passed < len(results))

"""Describe rule sets in words, for the `rules` commands and for summaries."""

import json
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import polars as pl
import yaml

from mainlobe.physics.model import e_field_v_m
from mainlobe.report.content.blocks import Block
from mainlobe.rules import limits
from mainlobe.rules.schema import Check, Condition, Example, LimitRow, RuleSet
from mainlobe.rules.values import worded
from mainlobe.support.messages import error, say

USUAL_MHZ = (700, 900, 1800, 2100, 2600, 3500, 26000)


def heading(rules: RuleSet, *, full: bool) -> list[str]:
    lines = [say("word.colon").join(filter(None, (rules.id, worded(rules.title))))]
    if full and rules.source:
        lines.append(say("digest.source", source=rules.source))
    if full or rules.verification != "primary":
        lines.append(say("rulebook.figures", status=say(f"verification.{rules.verification}")))
    return lines


def remarks(rules: RuleSet) -> list[str]:
    left_out = (
        [say("rulebook.leaves-out", text=worded(rules.leaves_out))] if rules.leaves_out else []
    )
    return [*left_out, *map(worded, rules.notes)]


def describe_check(rules: RuleSet, name: str) -> str:
    check = rules.checks[name]
    parts = [say(f"scope.{check.scope}"), _limit(check)]
    if check.within_m:
        parts.insert(1, say("rulebook.within", distance=f"{check.within_m:g}"))
    for side in ("when", "unless"):
        parts += [say(f"rulebook.{side}", what=what) for what in _conditions(getattr(check, side))]
    parts += _dates(check)
    own = check.method.model_dump(exclude_unset=True, exclude={"source", "clause", "verification"})
    parts += [f"{key} {value}" for key, value in _flat(own)]
    if check.action:
        parts.append(say("rulebook.advisory", action=check.action))
    text = say("digest.check", name=rules.check_titles[name], terms=say("word.comma").join(parts))
    notes = [" ".join(filter(None, (check.source, check.clause)))]
    if check.verification and check.verification != rules.verification:
        notes.append(say(f"verification.{check.verification}"))
    note = say("word.semicolon").join(filter(None, notes))
    return text + (say("word.brackets", text=note) if note else "")


def _limit(check: Check) -> str:
    if check.setback_m:
        return say("rulebook.setback", distance=f"{check.setback_m:g}")
    limit = say("digest.whole-limit")
    if check.fraction != 1:
        simple = Fraction(check.fraction).limit_denominator(100)
        exact = simple.numerator == 1 and abs(simple - check.fraction) < 1e-12
        fraction = str(simple) if exact else f"{check.fraction * 100:.4g}%"
        limit = say(f"digest.fraction-of-{check.of}", fraction=fraction)
    if not check.limits:
        return limit
    own = _figures(check.limits[0]) if len(check.limits) == 1 else say("rulebook.own-table")
    return own if check.fraction == 1 else limit + say("word.brackets", text=own)


def _figures(row: LimitRow) -> str:
    return ", ".join(f"{getattr(row, key)} {say(f'unit.{key}')}" for key in limits.given_keys(row))


def _dates(dated: Check | RuleSet) -> list[str]:
    ends = (("from", dated.effective_from), ("to", dated.effective_to))
    return [say(f"rulebook.{end}", date=day) for end, day in ends if day]


def _conditions(condition: Condition) -> Iterator[str]:
    for key in ("category", "operator"):
        if names := getattr(condition, key):
            yield say(f"rulebook.{key}", names="/".join(names))
    if condition.only_mhz:
        yield say(
            "rulebook.only", low=f"{condition.only_mhz[0]:g}", high=f"{condition.only_mhz[1]:g}"
        )
    if near := condition.near:
        yield say("rulebook.near", names="/".join(near.category), distance=f"{near.within_m:g}")


def catalogue(all_rules: list[RuleSet]) -> Block:
    rows = [[rules.id, worded(rules.title), rules.verification] for rules in all_rules]
    header = ["id", say("column.name"), say("rulebook.status")]
    key = [
        f"{n}{say('word.colon')}{say(f'verification.{n}')}"
        for n in ("primary", "secondary", "unconfirmed")
    ]
    return Block(say("rulebook.shipped"), list(header), rows, key)


def show(rules: RuleSet) -> list[Block]:
    tables = {"": rules.limits} | {
        n: c.limits for n, c in rules.checks.items() if c.limits and len(c.limits) > 1
    }
    found = [
        Block(
            say("digest.rules"), lines=[*heading(rules, full=True), *_dates(rules), *remarks(rules)]
        )
    ]
    for name, table in tables.items():
        rows = [
            [f"{row.from_mhz:.10g} - {row.to_mhz:.10g}", _figures(row), row.clause] for row in table
        ]
        lines = [] if name else [f"governs: {rules.governs}, edges: {rules.edges}"]
        found.append(
            Block(
                f"{say('rulebook.limits')} {name}".strip(),
                ["f (MHz)", say("rulebook.limits"), ""],
                rows,
                lines,
            )
        )
    found.append(
        Block(say("sheet.checks"), lines=[describe_check(rules, name) for name in rules.checks])
    )
    whole = rules.model_dump(mode="json", exclude_none=True)
    for key in ("exemptions", "categories", "method"):
        settings = [f"{name}: {value}" for name, value in _flat(whole[key]) if value]
        found += [Block(key, lines=["; ".join(settings)])] if settings else []
    if rules.bands:
        bands = (f"{name} {b.from_mhz:g}-{b.to_mhz:g}" for name, b in rules.bands.items())
        found.append(Block("bands (MHz)", lines=["; ".join(bands)]))
    return found + warnings(rules)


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
        [name, limit, (limit or 0) * 100, pl.select(e_field_v_m(pl.lit(limit))).item()]
        for name, (limit,) in limits.check_limits_w_m2(rules, [mhz]).items()
    ]
    header = [say("column.check"), "W/m2", "uW/cm2", "V/m"]
    lines = [describe_check(rules, name) for name in rules.checks]
    return Block(say("rulebook.at", name=rules.id, mhz=f"{mhz:g}"), list(header), rows, lines)


def differences(a: RuleSet, b: RuleSet) -> list[Block]:
    """List each setting that differs, and the strictest limit of each at the usual bands."""
    skipped = {"id", "extends", "title", "notes", "leaves_out", "examples"}
    first, second = (
        dict(_flat(r.model_dump(mode="json", exclude=skipped, exclude_none=True))) for r in (a, b)
    )
    lines = [
        f"{key}: {first.get(key) or '-'} -> {second.get(key) or '-'}"
        for key in first | second
        if first.get(key, "") != second.get(key, "")
        and not key.startswith("bands.")
        and ".title." not in key
        if not (
            key.startswith("checks.") and key.split(".")[1] not in a.checks.keys() & b.checks.keys()
        )
    ]
    for sign, own, other in (("-", a, b), ("+", b, a)):
        lines += [
            f"{sign} {describe_check(own, name)}" for name in own.checks if name not in other.checks
        ]
        if names := [
            name for name, span in own.band_names.items() if other.band_names.get(name) != span
        ]:
            lines.append(f"{sign} bands: {', '.join(names)}")
    columns = [_strictest(rules) for rules in (a, b)]
    rows = [[f, x, y, x and y and y / x] for f, x, y in zip(USUAL_MHZ, *columns, strict=True)]
    return [
        Block(f"{a.id} -> {b.id}", lines=lines or [say("rulebook.same")]),
        Block(say("rulebook.strictest"), ["MHz", a.id, b.id, say("rulebook.times")], rows),
    ]


def _strictest(rules: RuleSet) -> list[float | None]:
    binding = [
        v
        for n, v in limits.check_limits_w_m2(rules, USUAL_MHZ).items()
        if not rules.checks[n].action
    ]
    return [min(filter(None, values), default=None) for values in zip(*binding, strict=True)]


def _flat(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    """Yield each value with its dotted key. Each row of a table stays whole."""
    if isinstance(value, dict):
        for name, each in value.items():
            yield from _flat(each, f"{key}.{name}".lstrip("."))
    elif isinstance(value, list | tuple) and value and isinstance(value[0], dict):
        for number, row in enumerate(value, 1):
            yield f"{key}[{number}]", ", ".join(f"{k} {v}" for k, v in _flat(row) if v)
    elif isinstance(value, list | tuple):
        yield key, ", ".join(text for each in value for _, text in _flat(each))
    else:
        yield key, f"{value:.10g}" if isinstance(value, float) else str(value)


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


def starter(name: str, parent: RuleSet, extends: str) -> str:
    """Return a commented file that extends `parent`, with one of its examples to begin from."""
    check = next(reversed(parent.checks))
    lines = [
        f"# {say('rulebook.new-note')}",
        f"id: {json.dumps(name, ensure_ascii=False)}",
        f"extends: {json.dumps(extends, ensure_ascii=False)}",
        f"title: {json.dumps(name, ensure_ascii=False)}",
        "# source: ...",
        "# effective_from: 2027-01-01",
        "",
        "# checks:",
        f"#   {check}: {{fraction: 1/10, of: power}}",
        "#   schools: {scope: all, limits: {e_field_v_m: 6}, when: {category: school}}",
        "",
        f"# {say('rulebook.new-examples')}",
    ]
    examples = {"examples": parent.resolved.get("examples", [])[:1]}
    return "\n".join(
        [
            *lines,
            yaml.safe_dump(examples, allow_unicode=True, sort_keys=False, default_flow_style=None),
        ]
    )

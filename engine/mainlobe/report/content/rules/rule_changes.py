"""Say how two rule sets differ."""

from typing import Any

from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.rules import rule_words
from mainlobe.report.content.rules.rule_words import describe_check, flat
from mainlobe.report.content.rules.rulebook import USUAL_MHZ
from mainlobe.rules import limits
from mainlobe.rules.schema import CREDITS, RuleSet
from mainlobe.rules.values import worded
from mainlobe.support.messages import say


def differences(a: RuleSet, b: RuleSet) -> list[Block]:
    """List each setting that differs, and the strictest limit of each at the usual bands."""
    skipped = {"id", "extends", "title", "notes", "leaves_out", "examples", "workers", "signs"}
    first, second = (
        dict(flat(_without_credits(r.model_dump(mode="json", exclude=skipped, exclude_none=True))))
        for r in (a, b)
    )
    for settings, rules in ((first, a), (second, b)):
        settings |= {"workers": rules.workers.id} if rules.workers else {}
        if rules.signs:
            steps = (f"{worded(s.word)} > {s.above:g} ({s.limit})" for s in rules.signs.steps)
            settings["signs"] = ", ".join(steps)
    added = tuple(
        f"{part}.{name}."
        for part in ("checks", "exemptions", "classes")
        for name in getattr(a, part).keys() ^ getattr(b, part).keys()
    )
    lines = [
        f"{key}: {first.get(key) or '-'} -> {second.get(key) or '-'}"
        for key in first | second
        if first.get(key, "") != second.get(key, "")
        and not key.startswith("bands.")
        and ".title." not in key
        and not key.startswith(added)
    ]
    for sign, own, other in (("-", a, b), ("+", b, a)):
        lines += [
            f"{sign} {describe_check(own, name)}" for name in own.checks if name not in other.checks
        ]
        for part in ("exemptions", "classes"):
            named, lacking = getattr(own, part), getattr(other, part)
            lines += [
                f"{sign} {rule_words.state_power_rule(own, n, named[n])}"
                for n in named
                if n not in lacking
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


def _without_credits(value: Any, depth: int = 0) -> Any:
    """Leave out the sources of the parts, which a child restates for all that it inherits."""
    if isinstance(value, dict):
        kept = [key for key in value if not (depth and key in CREDITS)]
        return {key: _without_credits(value[key], depth + 1) for key in kept}
    return (
        [_without_credits(each, depth + 1) for each in value] if isinstance(value, list) else value
    )


def _strictest(rules: RuleSet) -> list[float | None]:
    binding = [
        v
        for n, v in limits.check_limits_w_m2(rules, USUAL_MHZ).items()
        if not rules.checks[n.check].action
    ]
    return [min(filter(None, values), default=None) for values in zip(*binding, strict=True)]

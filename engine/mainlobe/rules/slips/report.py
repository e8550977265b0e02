"""Gather a rule set's slips as warnings, less those that its author has marked as meant.

The mark is a comment, so that it stays on its line however the file is inherited.
"""

import re
from collections.abc import Iterator, Sequence
from datetime import date

from mainlobe.rules.schema import OTHERS, Quota, RuleSet
from mainlobe.rules.slips import figures, idle, names, tables
from mainlobe.rules.slips.slip import Slip
from mainlobe.support.messages import say
from mainlobe.support.yamlfile import Fault, Key, Node

MARK = re.compile(r"\bmeant *[:：] *([a-z-]+(?: *[,，] *[a-z-]+)*)", re.IGNORECASE)
# One value draws one warning. These kinds say least about its cause, and so give way to others.
VAGUE = ("never-applies", "never-binds")


def note_slips(generations: Sequence[RuleSet | None], lineage: Sequence[Node]) -> set[str]:
    """Fill in the `origin` of the first rule set, and return the codes of its warnings.

    Each of the other rule sets is the parent of the one before it.
    """
    rules, root = generations[0], lineage[0]
    assert rules is not None
    alone = (
        *tables.in_tables(rules),
        *figures.in_figures(rules, date.today()),
        *idle.in_checks(rules),
        *names.in_names(rules),
    )
    slips = _without_consequences([*alone, *_against_parents(generations, lineage)])
    by_place: dict[tuple[str, int, Key], Slip] = {}
    for found in sorted(slips, key=lambda each: each.code in VAGUE):
        node = root.at(found.key)
        # A value that several checks share through an alias is still one value.
        by_place.setdefault((node.file, node.line, found.key[-1:]), found)
    unmarked = [each for each in by_place.values() if not _is_meant(root, each.key, each.code)]
    rules.origin.warnings.extend(map(str, sorted(_warning(root, each) for each in unmarked)))
    rules.origin.operator_places.update(_operator_places(rules, root))
    rules.origin.quotas.extend(_quotas(rules, root))
    return {each.code for each in unmarked}


def _against_parents(
    generations: Sequence[RuleSet | None], lineage: Sequence[Node]
) -> Iterator[Slip]:
    """Compare each generation with its parent, and keep the slips that no child has replaced."""
    for rules, parent, node in zip(generations, [*generations[1:], None], lineage, strict=True):
        for module in (tables, figures, idle) if rules else ():
            for found in module.against_parent(rules, parent):
                then, now = node.at(found.key), lineage[0].at(found.key)
                if (then.file, then.line) == (now.file, now.line):
                    yield found


def _without_consequences(slips: list[Slip]) -> list[Slip]:
    """Leave out a step or a far-off figure that another slip in its table or row explains."""

    def is_explained(effect: Slip, cause: Slip) -> bool:
        in_table, in_row = (effect.key[:end] == cause.key[:end] for end in (-2, -1))
        if effect.code == "step":
            return in_table and cause.code in ("power-of-f", "far-off", "ghz", "columns")
        causes = {"power-of-f": in_table, "columns": in_row}
        return effect.code == "far-off" and causes.get(cause.code, False)

    return [each for each in slips if not any(is_explained(each, other) for other in slips)]


def _is_meant(root: Node, key: Key, code: str) -> bool:
    marked = MARK.search(root.at(key).comment)
    return bool(marked and code in re.findall("[a-z-]+", marked[1].lower()))


def _warning(root: Node, found: Slip) -> Fault:
    return root.fault(found.key, found.text + say("slip.mark", code=found.code))


def _place(root: Node, key: Key) -> str:
    return str(root.fault(key, ""))


def _operator_places(rules: RuleSet, root: Node) -> dict[str, str]:
    keys = {
        name: ("checks", own, "when", "operator")
        for own, check in rules.checks.items()
        for name in check.when.operator
    }
    return {
        name: _place(root, key)
        for name, key in keys.items()
        if not _is_meant(root, key, "operator")
    }


def _quotas(rules: RuleSet, root: Node) -> Iterator[Quota]:
    """Yield each table of shares, and the checks that share a limit out by `when: {operator}`."""
    seen = set()
    for name, check in rules.checks.items():
        key: Key = ("checks", name, "shares")
        if check.shares and (operators := tuple(check.shares)) not in seen:
            seen.add(operators)
            is_quiet = OTHERS in operators or _is_meant(root, key, "no-quota")
            named = tuple(operator for operator in operators if operator != OTHERS)
            yield Quota(
                None if is_quiet else _place(root, key),
                named,
                "others" if OTHERS in operators else "shares",
            )
    limits = {n: c for n, c in rules.checks.items() if c.limits_exposure and not c.action}
    own = {name: check for name, check in limits.items() if check.when.operator}
    are_shares = len({c.when.operator for c in own.values()}) > 1 or any(
        c.fraction < 1 for c in own.values()
    )
    if are_shares and not any(check.unless.operator for check in limits.values()):
        key = ("checks", next(iter(own)), "when", "operator")
        if not _is_meant(root, key, "no-quota"):
            held = dict.fromkeys(name for check in own.values() for name in check.when.operator)
            yield Quota(_place(root, key), tuple(held), "quota")

"""Find the checks that can never apply, or never bind."""

import math
import re
from collections.abc import Iterator
from datetime import date

from mainlobe.rules import places
from mainlobe.rules.limits import (
    GENERATIONS,
    LOWEST_BROADBAND_MHZ,
    governing_key,
    rows_for,
    table_of,
)
from mainlobe.rules.schema import CREDITS, Check, Condition, RuleSet, StationCondition
from mainlobe.rules.slips.slip import Slip, conditional_rules, slip, usual
from mainlobe.rules.slips.tables import USUAL_SHARE, inner_samples_mhz, likely_unit, limit_at
from mainlobe.support.yamlfile import Key

# For each scope, these scopes add up at least as much.
WIDER = {
    "antenna": ("antenna", "station", "operator", "site", "network", "all"),
    "station": ("station", "operator", "site", "network", "all"),
    "operator": ("operator", "site", "network", "all"),
    "site": ("site", "all"),
    "network": ("network", "all"),
    "all": ("all",),
}


def in_checks(rules: RuleSet) -> Iterator[Slip]:
    for key, rule in conditional_rules(rules):
        yield from _contradictions(key, rule.when, rule.unless, rules)
    for name, check in rules.checks.items():
        key = ("checks", name)
        if not _days(check)[0] <= _days(rules)[1] or not _days(rules)[0] <= _days(check)[1]:
            ends = "effective_from" if _days(check)[0] > _days(rules)[1] else "effective_to"
            yield slip((*key, ends), "never-applies/dates")
        if check.action and not _is_advisory(check.action):
            yield slip((*key, "action"), "action", action=check.action)
        for own, exemption in rules.exemptions.items():
            if check.setback_m and exemption.lifts is None:
                others = [
                    n
                    for n, c in rules.checks.items()
                    if c.limits_exposure and exemption.lifts_check(n, c)
                ]
                yield slip((*key, "setback_m"), "lifted", exemption=own, others=", ".join(others))
    binding = {n: c for n, c in rules.checks.items() if c.limits_exposure and not c.action}
    if all(check.scope == "antenna" for check in binding.values()):
        yield from (slip(("checks", name, "scope"), "scope", scope="antenna") for name in binding)
    yield from _unreachable_classes(rules)


def _is_advisory(action: str) -> bool:
    """Return whether an action has a word that is known to be advisory, and refuses nothing."""
    words = re.findall(r"\w+", action.lower().replace("-", ""))
    if not words or words[0] in usual()["binding_actions"]:
        return False
    return any(
        word.startswith(stem) if stem.isascii() else stem in word
        for word in words
        for stem in usual()["advisory_actions"]
    )


def _narrowed(rules: RuleSet, parent: RuleSet) -> Iterator[Slip]:
    """Find an inherited limit for everyone that now covers less, with no other in its place."""

    def is_for_everyone(check: Check) -> bool:
        is_plain = check.when == check.unless == Condition() and not check.action
        return check.limits_exposure and check.scope == "all" and is_plain

    if any(map(is_for_everyone, rules.checks.values())):
        return
    for name, check in rules.checks.items():
        if name in parent.checks and is_for_everyone(parent.checks[name]):
            if check.when != Condition():
                yield slip(("checks", name, "when"), "narrowed", name=name)
            if check.scope != "all":
                yield slip(("checks", name, "scope"), "scope", scope=check.scope)


def against_parent(rules: RuleSet, parent: RuleSet | None) -> Iterator[Slip]:
    """Find each new or changed limit that another always undercuts.

    A child may well undercut what it inherits, and a standard may undercut one of its own tables.
    """
    yield from _narrowed(rules, parent) if parent else ()
    limits = {name: check for name, check in rules.checks.items() if check.limits_exposure}
    for name, check in limits.items():
        before = parent.checks.get(name) if parent else None
        is_inherited = before and _terms(before) == _terms(check)
        is_plain = not (check.limits or check.shares) and check.fraction == 1
        is_main = is_plain and check.scope == "all" and check.when == check.unless == Condition()
        is_a_standards_table = len(check.limits or ()) > 1 and (before or not parent)
        if is_inherited or is_main or is_a_standards_table:
            continue
        for own, other in limits.items():
            if own != name and _covers(rules, own, other, name, check):
                factors = _factors(rules, check, other)
                if factors and min(factors) > (0.999 if is_plain else 1.001):
                    yield _never_binds(rules, name, own, min(factors))
                    break


def _terms(check: Check) -> list[dict[str, object]]:
    """Return what a check demands, without its title and its sources."""
    parts = (check, *(check.limits or ()))
    return [part.model_dump(exclude={*CREDITS, "title", "limits"}) for part in parts]


def _never_binds(rules: RuleSet, name: str, other: str, factor: float) -> Slip:
    check, key = rules.checks[name], ("checks", name)
    if not check.limits:
        kind = "plain" if check.fraction == 1 else "fraction"
        return slip((*key, "fraction"), f"never-binds/{kind}", other=other)
    row = check.limits[0]
    hint = likely_unit(rules, row, factor * USUAL_SHARE)
    return slip(
        (*key, "limits", 0, governing_key(row, rules.governs)),
        "never-binds",
        other=other,
        hint=hint,
    )


def _days(dated: Check | RuleSet) -> tuple[date, date]:
    return dated.effective_from or date.min, dated.effective_to or date.max


def _contradictions(
    key: Key, when: StationCondition, unless: StationCondition, rules: RuleSet
) -> Iterator[Slip]:
    for name in ("category", "operator", "technology"):
        wanted, refused = ({n.casefold(): n for n in getattr(c, name, ())} for c in (when, unless))
        if both := [wanted[each] for each in wanted if each in refused]:
            yield slip((*key, "unless", name), "never-applies/both", names=", ".join(both))
    for name in ("only_mhz", "any_mhz"):
        span, (first, last) = getattr(when, name), rules.coverage_mhz
        if span and (span[1] < first or span[0] > last):
            yield slip((*key, "when", name), "never-applies/table", low=first, high=last)
        if (span := getattr(unless, name)) and span[0] <= first and span[1] >= min(last, 300_000):
            yield slip((*key, "unless", name), "never-applies/covered")
    for name in _always_met(when, unless):
        yield slip((*key, "unless", name), "never-applies/covered")
    if isinstance(when, Condition) and isinstance(unless, Condition):
        indoors = places.indoors(rules.categories, rules.outdoors)
        if when.indoors is not None and when.indoors == unless.indoors:
            yield slip((*key, "unless", "indoors"), "never-applies/covered")
        if when.category and when.indoors and not any(indoors.get(n, True) for n in when.category):
            yield slip((*key, "when", "indoors"), "never-applies/outdoors")
        if not when.category and set(unless.category) >= set(
            places.kinds(rules.categories, rules.named_categories).values()
        ):
            yield slip((*key, "unless", "category"), "never-applies/covered")


def _always_met(when: StationCondition, unless: StationCondition) -> Iterator[str]:
    """Yield each key of `unless` that holds for every station for which `when` does."""

    def inside(span: tuple[float, float] | None, wider: tuple[float, float] | None) -> bool:
        return bool(span and wider and wider[0] <= span[0] and span[1] <= wider[1])

    if inside(when.only_mhz, unless.only_mhz):
        yield "only_mhz"
    if inside(when.only_mhz, unless.any_mhz) or inside(when.any_mhz, unless.any_mhz):
        yield "any_mhz"
    if (when.min_height_m or 0) >= (unless.min_height_m or math.inf):
        yield "min_height_m"
    if (when.max_height_m or math.inf) <= (unless.max_height_m or 0):
        yield "max_height_m"
    near, refused = when.near, unless.near
    if (
        near
        and refused
        and near.within_m <= refused.within_m
        and set(near.category) <= set(refused.category)
    ):
        yield "near"


def _covers(rules: RuleSet, wide_name: str, wide: Check, name: str, check: Check) -> bool:
    """Return whether `wide` binds wherever and whenever `check` does, and adds up no less."""
    methods = [rules.method_with(c.method).model_dump(exclude=CREDITS) for c in (wide, check)]
    # A laxer limit beside a mean of the author's own is meant for the peak. Beside an inherited
    # mean, it is as likely to be a slip.
    inherited = rules.origin.parent and rules.origin.parent.checks.get(wide_name)
    is_peak = wide.body_mean > check.body_mean and not (inherited and inherited.body_mean)
    return (
        not (wide.action or wide.shares or check.summed_by)
        and not is_peak
        and wide.scope in WIDER[check.scope]
        and (wide.within_m or math.inf) >= (check.within_m or math.inf)
        and _days(wide)[0] <= _days(check)[0] <= _days(check)[1] <= _days(wide)[1]
        and methods[0] == methods[1]
        and _follows(wide, check)
        and all(
            e.lifts_check(name, check)
            for e in rules.exemptions.values()
            if e.lifts_check(wide_name, wide)
        )
    )


def _follows(wide: Check, check: Check) -> bool:
    """Return whether the conditions of `wide` surely hold where those of `check` do."""
    wanted = set(check.when.category)
    for key in set(Condition.model_fields) - {"category"}:
        for side in ("when", "unless"):
            own, other = (getattr(getattr(c, side), key) for c in (wide, check))
            if own not in (None, ()) and (
                own != other or (key != "indoors" and wide.scope != check.scope)
            ):
                return False
    refused = set(wide.unless.category)
    return (not wide.when.category or bool(wanted and wanted <= set(wide.when.category))) and (
        refused <= set(check.unless.category) or bool(wanted and not wanted & refused)
    )


def _factors(rules: RuleSet, check: Check, other: Check) -> list[float]:
    """Return the check's strictest limit over the other's, across the bands of base stations."""
    own_table, other_table = table_of(rules, check), table_of(rules, other)
    tried = [f for row in (*rules.limits, *own_table, *other_table) for f in inner_samples_mhz(row)]
    share = check.power_fraction * min(check.power_shares.values(), default=1)
    lowest, highest = max(rules.coverage_mhz[0], LOWEST_BROADBAND_MHZ), rules.coverage_mhz[1]
    factors = []
    for technology in GENERATIONS if rules.asks_technology else [None]:
        own_rows, other_rows = rows_for(own_table, technology), rows_for(other_table, technology)
        for f in tried:
            own, against = limit_at(rules, own_rows, f), limit_at(rules, other_rows, f)
            if own and against and lowest <= f <= highest:
                factors.append(own * share / (against * other.power_fraction))
    return factors


def _unreachable_classes(rules: RuleSet) -> Iterator[Slip]:
    """A station takes the first class that it fits, so none gets past one that fits all."""
    catches_all = None
    for name, kind in rules.classes.items():
        if catches_all:
            yield slip(("classes", name), "never-applies/class", other=catches_all)
        elif not (kind.below or kind.beyond_m) and kind.when == kind.unless == StationCondition():
            catches_all = name

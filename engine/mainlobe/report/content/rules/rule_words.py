"""Put the parts of a rule set into words: its checks, exemptions and classes, and their sources.

`describe_check` gives a check in one short line, for a run's summary. The others give whole
sentences, for a reader who knows the law and no YAML.
"""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, get_args

from mainlobe.rules import limits
from mainlobe.rules.schema import (
    CREDITS,
    OTHERS,
    TOP_MHZ,
    Calculation,
    Check,
    Condition,
    Dated,
    Exemption,
    LimitRow,
    PowerRule,
    RuleSet,
    Sourced,
    Span,
    StationCondition,
    Verification,
)
from mainlobe.rules.thresholds import threshold_of
from mainlobe.rules.values import worded
from mainlobe.support.messages import say, section

# The best confirmed comes first.
STATUSES: tuple[Verification, ...] = get_args(Verification)


def status_of(rules: RuleSet, part: Sourced) -> Verification:
    """Return how well a part's figures are confirmed. A check is no better than its table."""
    found = [part.verification or rules.verification]
    if isinstance(part, Check) and part.limits_exposure:
        default = found[0] if part.limits else rules.verification
        found += [row.verification or default for row in limits.table_of(rules, part)]
    return max(found, key=STATUSES.index)


def weaker_parts(rules: RuleSet) -> dict[str, Verification]:
    """Return the parts that are less well confirmed than the rule set as a whole, by title."""
    parts: dict[str, Sourced] = {rules.check_titles[n]: check for n, check in rules.checks.items()}
    for named in (rules.exemptions, rules.classes):
        parts |= {worded(rule.title) or name: rule for name, rule in named.items()}
    parts |= {say("sheet.rings"): rules.rings} if rules.rings else {}
    statuses = {name: status_of(rules, part) for name, part in parts.items()}
    return {name: status for name, status in statuses.items() if is_weaker(status, rules)}


def is_weaker(status: Verification, rules: RuleSet) -> bool:
    return STATUSES.index(status) > STATUSES.index(rules.verification)


def is_told(status: Verification, for_others: bool) -> bool:
    """Return whether to say how well a figure is confirmed.

    Where we read it is of no concern to those to whom a result is sent, but a doubt about it is.
    """
    return status == "unconfirmed" or not for_others


def citation(source: str, clause: str) -> str:
    """Join a source and a clause, unless the clause names its source itself."""
    opening = re.match(r"(?:\d+ )?[^\W\d]+", clause)
    names_it = opening and opening[0] in source
    return clause if names_it else say("word.comma").join(filter(None, (source, clause)))


def credit(rules: RuleSet, part: Sourced) -> str:
    """Say where a part's figures come from. None is shown as better confirmed than the whole."""
    cited, status = citation(part.source or rules.source, part.clause), status_of(rules, part)
    text = say("sentence.source", source=cited) if cited else say("sentence.no-source")
    if status == rules.verification or is_weaker(status, rules):
        text += say("word.brackets", text=say(f"verification.{status}"))
    return text + say("sentence.stop")


def describe_check(rules: RuleSet, name: str, *, for_others: bool = False) -> str:
    check = rules.checks[name]
    parts = [say(f"scope.{check.scope}"), _short_limit(check)]
    if check.within_m:
        parts.insert(1, say("rulebook.within", distance=f"{check.within_m:g}"))
    for side in ("when", "unless"):
        condition = getattr(check, side)
        parts += [
            say(f"rulebook.{side}", what=what)
            for what in (*_on_points(condition), *_on_stations(condition, say("sentence.it")))
        ]
    parts += [say("rulebook.body-mean")] if check.body_mean else []
    parts += dates(check)
    parts += [
        f"{key} {value}"
        for key, value in flat(check.method.model_dump(exclude_unset=True, exclude=CREDITS))
    ]
    if check.action:
        parts.append(
            say("rulebook.advisory", action=section("action").get(check.action, check.action))
        )
    text = say("digest.check", name=rules.check_titles[name], terms=say("word.comma").join(parts))
    notes = [citation(check.source, check.clause)]
    if is_weaker(status := status_of(rules, check), rules) and is_told(status, for_others):
        notes.append(say(f"verification.{status}"))
    note = say("word.semicolon").join(filter(None, notes))
    return text + (say("word.brackets", text=note) if note else "")


def state_check(rules: RuleSet, name: str) -> str:
    """State a check in sentences: what it demands, of whom and when, and on whose authority."""
    check, must = rules.checks[name], "should" if rules.checks[name].action else "must"
    if check.forbidden:
        terms = list(_on_stations(check.when, say("sentence.it")))
        who = say(f"sentence.any-{check.scope}")
        case = say("sentence.if", terms=listed(terms)) if terms else ""
        said = [say(f"sentence.ban-{must}", who=who, case=case)]
    elif check.setback_m:
        said = [say(f"sentence.setback-{must}", distance=_setback(check), where=_where(check))]
    else:
        who = say(f"sentence.from-{check.scope}")
        if check.within_m:
            who = say("sentence.within", who=who, distance=f"{check.within_m:g}")
        said = [
            say(f"sentence.limit-{must}", where=_where(check), who=who, limit=_long_limit(check))
        ]
    said += _conditions(check, ("unless",) if check.forbidden else ("when", "unless"))
    said += _left_out(check)
    if check.shares:
        said.append(say("sentence.shares", shares=_shares(check)))
        said += [] if OTHERS in check.shares else [say("sentence.no-share")]
    if check.summed_by:
        said.append(say("sentence.summed-by", quantity=say(f"quantity.{check.summed_by}")))
    said += [say("sentence.body-mean")] if check.body_mean else []
    said += method_sentences(check.method)
    said += in_force(check)
    if check.action:
        said.append(
            say("sentence.advisory", action=section("action").get(check.action, check.action))
        )
    return _named(name, check.title, [*said, credit(rules, check)])


def _left_out(rule: Check | PowerRule) -> list[str]:
    return [say("sentence.without", names=listed(list(rule.without)))] if rule.without else []


def state_power_rule(rules: RuleSet, name: str, rule: PowerRule) -> str:
    """State an exemption or a class of installation in sentences."""
    kind = "exempt" if isinstance(rule, Exemption) else "class"
    said = [say(f"sentence.{kind}-any")]
    if rule.below:
        rows = [(row, *threshold_of(row)) for row in rule.below]
        thresholds = say("word.semicolon").join(
            say(f"sentence.{key}", figure=value if isinstance(value, str) else f"{value:g}")
            + _over(row)
            for row, key, value in rows
        )
        blanks = {"who": say(f"sentence.of-{rule.scope}"), "thresholds": thresholds}
        said = [
            say(
                f"sentence.{kind}",
                **blanks,
                under=say("sentence.at-most" if rule.inclusive else "sentence.under"),
            )
        ]
        if any(isinstance(value, str) and "R" in value for _, _, value in rows):
            said.append(say("sentence.distance-r"))
    said += [say("sentence.beyond", distance=f"{rule.beyond_m:g}")] if rule.beyond_m else []
    said += [*_conditions(rule), *_left_out(rule)]
    if isinstance(rule, Exemption):
        lifted = [rules.check_titles[n] for n, c in rules.checks.items() if rule.lifts_check(n, c)]
        said.append(
            say("sentence.lifts", checks=listed(dict.fromkeys(lifted)))
            if lifted
            else say("sentence.lifts-none")
        )
    return _named(name, rule.title, [*said, credit(rules, rule)])


def method_sentences(method: Calculation) -> list[str]:
    """State the settings that a law may prescribe, where they differ from Mainlobe's own."""
    said = []
    for key in section("method"):
        value = getattr(method, key, None)
        default = getattr(type(method).model_fields.get(key), "default", None)
        if value != default:
            said.append(say(f"method.{key}", value=_setting(key, value)))
    return said


def row_figures(row: LimitRow) -> str:
    return ", ".join(f"{getattr(row, key)} {say(f'unit.{key}')}" for key in limits.given_keys(row))


def dates(dated: Dated) -> list[str]:
    ends = (("from", dated.effective_from), ("to", dated.effective_to))
    return [say(f"rulebook.{end}", date=day) for end, day in ends if day]


def in_force(dated: Dated) -> list[str]:
    days = dates(dated)
    return [say("sentence.dates", dates=say("word.comma").join(days))] if days else []


def listed(names: Iterable[str], last: str = "and") -> str:
    *others, final = names
    return (
        say(f"sentence.{last}", first=say("topic.comma").join(others), last=final)
        if others
        else final
    )


def flat(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    """Yield each value with its dotted key. Each row of a table stays whole."""
    if isinstance(value, dict):
        for name, each in value.items():
            yield from flat(each, f"{key}.{name}".lstrip("."))
    elif isinstance(value, list | tuple) and value and isinstance(value[0], dict):
        for number, row in enumerate(value, 1):
            yield f"{key}[{number}]", ", ".join(f"{k} {v}" for k, v in flat(row) if v)
    elif isinstance(value, list | tuple):
        yield key, ", ".join(text for each in value for _, text in flat(each))
    else:
        yield key, f"{value:.10g}" if isinstance(value, float) else str(value)


def _named(name: str, title: dict[str, str], sentences: list[str]) -> str:
    words = worded(title)
    if words and words.replace(" ", "-") != name:
        name += say("word.brackets", text=words)
    return name + say("word.colon") + say("sentence.between").join(sentences)


def _fraction(value: float) -> str:
    simple = Fraction(value).limit_denominator(100)
    is_exact = simple.numerator == 1 and abs(simple - value) < 1e-12
    return str(simple) if is_exact else f"{value * 100:.4g}%"


def _shares(check: Check) -> str:
    names = {name: say("sentence.others") if name == OTHERS else name for name in check.shares}
    return listed(f"{names[name]} {share * 100:.4g}%" for name, share in check.shares.items())


def _setback(check: Check) -> str:
    text = say(
        "sentence.more-than" if check.inclusive else "rulebook.setback",
        distance=f"{check.setback_m:g}",
    )
    if check.setback_per_height:
        return say("sentence.or-heights", distance=text, times=f"{check.setback_per_height:g}")
    return text


def _short_limit(check: Check) -> str:
    if not check.limits_exposure:
        return say("rulebook.forbidden") if check.forbidden else _setback(check)
    parts = [say("rulebook.shares", shares=_shares(check))] if check.shares else []
    if check.fraction != 1:
        parts.append(say(f"digest.fraction-of-{check.of}", fraction=_fraction(check.fraction)))
    limit = say("word.comma").join(parts)
    if not check.limits:
        return limit or say("digest.whole-limit")
    own = row_figures(check.limits[0]) if len(check.limits) == 1 else say("rulebook.own-table")
    return limit + say("word.brackets", text=own) if limit else own


def _long_limit(check: Check) -> str:
    limit = say("sentence.own-table" if check.limits else "sentence.main-table")
    if check.limits and len(check.limits) == 1:
        limit = row_figures(check.limits[0])
    if check.fraction != 1:
        limit = say(
            f"sentence.fraction-{check.of}", fraction=_fraction(check.fraction), limit=limit
        )
    return say(f"sentence.share-{check.of}", limit=limit) if check.shares else limit


def _places(names: Iterable[str], last: str) -> str:
    return listed((section("place").get(name, name) for name in names), last)


def _where(check: Check) -> str:
    when, unless = check.when, check.unless
    where = say("sentence.every-point")
    if when.category:
        where = say("sentence.every-place", places=_places(when.category, "and"))
    for condition, is_wanted in ((when, True), (unless, False)):
        if condition.indoors is not None:
            where = say(
                "sentence.indoors" if condition.indoors == is_wanted else "sentence.outdoors",
                where=where,
            )
    return (
        say("sentence.except", where=where, places=_places(unless.category, "or"))
        if unless.category
        else where
    )


def _conditions(
    rule: Check | PowerRule, sides: tuple[str, ...] = ("when", "unless")
) -> Iterator[str]:
    subject = say(f"sentence.the-{rule.scope if rule.scope in ('antenna', 'site') else 'station'}")
    for side in sides:
        if terms := list(_on_stations(getattr(rule, side), subject)):
            yield say(f"sentence.{side}", terms=listed(terms, "and" if side == "when" else "or"))


def _on_points(condition: Condition) -> Iterator[str]:
    if condition.category:
        yield say(
            "rulebook.category",
            names="/".join(section("place").get(n, n) for n in condition.category),
        )
    if condition.indoors is not None:
        yield say("rulebook.indoors" if condition.indoors else "rulebook.outdoors")


def _on_stations(condition: StationCondition, subject: str) -> Iterator[str]:
    if condition.operator:
        yield say("rulebook.operator", names=listed(condition.operator, "or"))
    if condition.technology:
        yield say(
            "rulebook.technology",
            it=subject,
            names=listed((technology_name(n) for n in condition.technology), "or"),
        )
    for key, span in (("only", condition.only_mhz), ("any", condition.any_mhz)):
        if span:
            yield say(f"rulebook.{key}", it=subject, low=f"{span[0]:g}", high=f"{span[1]:g}")
    for key, height in (
        ("min-height", condition.min_height_m),
        ("max-height", condition.max_height_m),
    ):
        if height:
            yield say(f"rulebook.{key}", height=f"{height:g}")
    if near := condition.near:
        yield say(
            "rulebook.near", names=_places(near.category, "or"), distance=f"{near.within_m:g}"
        )


def technology_name(name: str) -> str:
    return say("rulebook.link") if name == "link" else name


def _over(span: Span) -> str:
    if span.from_mhz == 0 and span.to_mhz >= TOP_MHZ:
        return ""
    return say("sentence.over", low=f"{span.from_mhz:g}", high=f"{span.to_mhz:g}")


def _setting(key: str, value: Any) -> str:
    if key == "building_loss_db":
        return listed(
            f"{section('material').get(name, name)} {db:g} dB" for name, db in value.items()
        )
    if key == "reflection_bands":
        return listed(f"{row.reflection:g}{_over(row)}" for row in value)
    if key in limits.AVERAGING:
        status = value.verification and say(f"verification.{value.verification}")
        return f"{value.least:g}{_over(value)}" + (
            say("word.brackets", text=status) if status else ""
        )
    if key == "near_field_model":
        return say(f"word.{value}-formula")
    return f"{value:g}" if isinstance(value, float) else str(value)

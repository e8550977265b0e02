"""Find the faults in a rule set that no single value shows.

Faults are looked for in every part that can be understood, so that the author is told of all of
them at once.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from mainlobe.rules import formula, places
from mainlobe.rules.limits import LIMIT_KEYS, given_keys, samples_mhz, technologies_of
from mainlobe.rules.schema import (
    Band,
    Calculation,
    Check,
    Dated,
    Exemption,
    InstallationClass,
    LimitRow,
    Method,
    PowerRow,
    PowerRule,
    Rings,
    Signs,
    Span,
    StationCondition,
    as_table,
    common_rows,
)
from mainlobe.rules.thresholds import POWER_KEYS
from mainlobe.support.messages import say
from mainlobe.support.validation import salvage, suggestion
from mainlobe.support.yamlfile import Key

Finding = tuple[Key, str]
# A check that is no limit on exposure takes none of these.
LIMIT_ONLY = ("limits", "fraction", "within_m", "shares", "summed_by")


def faults(data: dict[str, Any]) -> Iterator[Finding]:
    yield from _dates((), salvage(Dated, data))
    yield from _table(("limits",), data.get("limits"))
    yield from _method(("method",), salvage(Method, data.get("method")))
    known = set(places.categories({}).values()) | set(_entries(data, "categories"))
    checks = _entries(data, "checks")
    for name, given in checks.items():
        if check := salvage(Check, given):
            yield from _check(("checks", name), check, given, known)
            yield from _cover(("checks", name, "limits"), check.limits, _rows(data.get("limits")))
    if checks and not any(map(_may_bind, checks.values())):
        yield ("checks",), say("rules.none-binding")
    for name, given in _entries(data, "exemptions").items():
        if exemption := salvage(Exemption, given):
            yield from _power_rule(("exemptions", name), exemption, known)
            yield from _names(("exemptions", name, "lifts"), exemption.lifts or (), set(checks))
            if not any(given.get(key) for key in ("below", "beyond_m", "when")):
                yield ("exemptions", name), say("rules.exempts-all")
    for name, given in _entries(data, "classes").items():
        if kind := salvage(InstallationClass, given):
            yield from _power_rule(("classes", name), kind, known)
    if isinstance(outdoors := data.get("outdoors"), list | str):
        listed = [outdoors] if isinstance(outdoors, str) else [str(name) for name in outdoors]
        yield from _categories(("outdoors",), listed, known)
    rings = salvage(Rings, data.get("rings"))
    if rings and list(rings.edges_m) != sorted(set(rings.edges_m)):
        yield ("rings", "edges_m"), say("rules.reversed")
    if signs := salvage(Signs, data.get("signs")):
        for index, (milder, graver) in enumerate(pairwise(signs.steps), 1):
            if (graver.limit, graver.above) <= (milder.limit, milder.above):
                yield ("signs", "steps", index), say("rules.sign-order")
    for name, given in _entries(data, "bands").items():
        yield from _span(("bands", name), salvage(Band, given))


def _entries(data: dict[str, Any], key: str) -> dict[str, Any]:
    return data[key] if isinstance(data.get(key), dict) else {}


def _may_bind(given: Any) -> bool:
    """Return whether a check, as far as it can be understood, is a binding limit on exposure."""
    check = salvage(Check, given)
    is_other = isinstance(given, dict) and (given.get("action") or given.get("setback_m"))
    return not (is_other or (check and check.forbidden))


def _rows(given: Any) -> list[LimitRow | None]:
    table = as_table(given)
    return [salvage(LimitRow, row) for row in table] if isinstance(table, list) else []


def _span(key: Key, span: Span | None) -> Iterator[Finding]:
    if span and span.from_mhz >= span.to_mhz:
        yield (*key, "to_mhz"), say("rules.empty-span")


def _dates(key: Key, dated: Dated | None) -> Iterator[Finding]:
    if dated and dated.effective_from and not dated.in_force(dated.effective_from):
        yield (*key, "effective_to"), say("rules.dates-reversed")


def _table(key: Key, given: Any) -> Iterator[Finding]:
    rows = _rows(given)
    for index, row in enumerate(rows):
        if row is None:
            continue
        yield from _span((*key, index), row)
        if not given_keys(row) and row.model_fields_set == set(as_table(given)[index]):
            yield (*key, index), say("rules.no-limit", allowed=", ".join(LIMIT_KEYS))
        for name in given_keys(row):
            if text := _formula_fault(getattr(row, name), row):
                yield (*key, index, name), text
        if row.governs and row.governs not in [LIMIT_KEYS[name][0] for name in given_keys(row)]:
            yield (*key, index, "governs"), say("rules.governs-absent")
    if rows and all(rows):
        yield from _edges(key, [row for row in rows if row])


def _edges(key: Key, rows: list[LimitRow]) -> Iterator[Finding]:
    """Require the common rows to join. A technology's own rows may leave gaps, but not overlap."""
    if not common_rows(rows):
        yield key, say("rules.no-common-row")
    ordered = sorted(enumerate(rows), key=lambda item: item[1].from_mhz)
    for technology in [None, *technologies_of(rows)]:
        own = [(i, row) for i, row in ordered if technology in (row.technology or [None])]
        for (_, lower), (index, upper) in pairwise(own):
            is_gap = lower.to_mhz < upper.from_mhz
            if lower.to_mhz != upper.from_mhz and not (is_gap and technology):
                edges = {"end": f"{lower.to_mhz:g}", "start": f"{upper.from_mhz:g}"}
                yield (
                    (*key, index, "from_mhz"),
                    say(f"rules.{'gap' if is_gap else 'overlap'}", **edges),
                )


def _cover(
    key: Key, own: Sequence[LimitRow] | None, main: list[LimitRow | None]
) -> Iterator[Finding]:
    """Require a check's own table to be as wide as the main one, so that no source escapes it."""
    own, rows = common_rows(own or ()), common_rows([row for row in main if row])
    if own and rows:
        low, high = min(row.from_mhz for row in rows), max(row.to_mhz for row in rows)
        if min(row.from_mhz for row in own) > low or max(row.to_mhz for row in own) < high:
            yield key, say("rules.too-narrow", low=f"{low:g}", high=f"{high:g}")


def _check(
    key: Key, check: Check, given: dict[str, Any], categories: set[str]
) -> Iterator[Finding]:
    yield from _dates(key, check)
    yield from _table((*key, "limits"), given.get("limits"))
    yield from _method((*key, "method"), check.method)
    if (check.fraction != 1 or check.shares) and "of" not in given:
        yield (*key, "shares" if check.shares else "fraction"), say("rules.fraction-of")
    if check.fraction > 10:
        yield (*key, "fraction"), say("rules.percent", value=f"{check.fraction:g}")
    if check.setback_m and (check.scope != "station" or given.keys() & LIMIT_ONLY):
        yield (*key, "setback_m"), say("rules.setback-alone")
    for name in ("setback_per_height", "inclusive"):
        if getattr(check, name) and "setback_m" not in given:
            yield (*key, name), say("rules.needs-setback")
    if check.shares and check.scope in ("site", "all"):
        yield (*key, "shares"), say("rules.shares-scope")
    if check.forbidden and not _is_sound_ban(check, given):
        yield (*key, "forbidden"), say("rules.ban-alone")
    for side, condition in (("when", check.when), ("unless", check.unless)):
        yield from _categories((*key, side, "category"), condition.category, categories)
        yield from _condition((*key, side), condition, categories)


def _is_sound_ban(check: Check, given: dict[str, Any]) -> bool:
    """Return whether a ban says which stations it forbids, and nothing that only a limit can."""
    return (
        (check.when.is_on_stations or check.unless.is_on_stations)
        and not (check.when.is_on_points or check.unless.is_on_points)
        and check.scope not in ("network", "all")
        and not given.keys() & {*LIMIT_ONLY, "setback_m"}
    )


def _condition(key: Key, condition: StationCondition, categories: set[str]) -> Iterator[Finding]:
    for name in ("only_mhz", "any_mhz"):
        if (span := getattr(condition, name)) and span[0] > span[1]:
            yield (*key, name), say("rules.reversed")
    if (condition.min_height_m or 0) > (condition.max_height_m or math.inf):
        yield (*key, "max_height_m"), say("rules.heights-reversed")
    if condition.near:
        yield from _categories((*key, "near", "category"), condition.near.category, categories)


def _power_rule(key: Key, rule: PowerRule, categories: set[str]) -> Iterator[Finding]:
    yield from _condition((*key, "when"), rule.when, categories)
    yield from _condition((*key, "unless"), rule.unless, categories)
    for index, row in enumerate(rule.below):
        yield from _span((*key, "below", index), row)
        given = [name for name in POWER_KEYS if getattr(row, name) is not None]
        if len(given) != 1:
            yield (*key, "below", index), say("rules.one-of", allowed=", ".join(POWER_KEYS))
        elif text := _threshold_fault(getattr(row, given[0]), row):
            yield (*key, "below", index, given[0]), text


def _threshold_fault(threshold: float | str, row: PowerRow) -> str | None:
    """Require a formula to be sound at every distance, and never to fall with the distance."""
    if not isinstance(threshold, str):
        return None
    distances_m = (0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000)
    faults = (_formula_fault(threshold, row, distance) for distance in distances_m)
    if fault := next(filter(None, faults), None):
        return fault
    values = [formula.value_at(threshold, row.to_mhz, distance) for distance in distances_m]
    return None if values == sorted(values) else say("rules.falls-with-distance", value=threshold)


def _categories(key: Key, names: Sequence[str], known: set[str]) -> Iterator[Finding]:
    return _names(key, names, known, places.categories({}))


def _names(
    key: Key, names: Sequence[str], known: set[str], words: dict[str, str] | None = None
) -> Iterator[Finding]:
    for name in names:
        if name not in known:
            text = say("yaml.choice", value=name, allowed=", ".join(sorted(known)))
            meant = (words or {}).get(name.lower())
            yield (
                key,
                text + (say("yaml.suggestion", name=meant) if meant else suggestion(name, known)),
            )


def _method(key: Key, method: Calculation | None) -> Iterator[Finding]:
    if method is None:
        return
    for index, row in enumerate(method.reflection_bands):
        yield from _span((*key, "reflection_bands", index), row)
    for kind in ("downtilt", "v_beamwidth", "h_beamwidth", "sector_beamwidth"):
        name = f"assumed_{kind}_deg"
        low, high = getattr(method, name, (0, 0))
        if low > high:
            yield (*key, name), say("rules.reversed")


def _formula_fault(text: str, span: Span, distance_m: float | None = None) -> str | None:
    try:
        values = [formula.value_at(text, f, distance_m) for f in samples_mhz(span)]
    except ValueError as cause:
        return str(cause)
    if min(values) <= 0:
        return say("rules.not-positive", value=text)
    if min(values) < 1e-12 or max(values) > 1e12:
        return say("formula.not-finite", value=text)
    rounded = [float(f"{value:.9e}") for value in values]
    if rounded not in (sorted(rounded), sorted(rounded, reverse=True)):
        return say("rules.not-monotonic", value=text)
    return None

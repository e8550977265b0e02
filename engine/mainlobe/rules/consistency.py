"""Find the faults in a rule set that no single value shows, and the likely mistakes.

Faults are looked for in every part that can be understood, so that the author is told of all of
them at once.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from mainlobe.rules import formula, places
from mainlobe.rules.limits import LIMIT_KEYS, density_w_m2, given_keys
from mainlobe.rules.schema import (
    Band,
    Calculation,
    Check,
    Dated,
    Exemption,
    LimitRow,
    Method,
    RuleSet,
    Span,
    as_table,
)
from mainlobe.support.messages import say
from mainlobe.support.validation import salvage, suggestion
from mainlobe.support.yamlfile import Key

Finding = tuple[Key, str]
# Standards round each column separately. For example, 20 V/m beside 1 W/m2 is 6% off.
ROUNDING = 1.2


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
    if checks and all(
        isinstance(c, dict) and c.keys() & {"action", "setback_m"} for c in checks.values()
    ):
        yield ("checks",), say("rules.none-binding")
    for name, given in _entries(data, "exemptions").items():
        exemption = salvage(Exemption, given)
        for index, row in enumerate(exemption.below if exemption else ()):
            key = ("exemptions", name, "below", index)
            yield from _span(key, row)
            if (row.erp_w is None) == (row.eirp_w is None):
                yield key, say("rules.one-of", allowed="erp_w, eirp_w")
    for name, given in _entries(data, "bands").items():
        yield from _span(("bands", name), salvage(Band, given))


def warnings(rules: RuleSet) -> Iterator[Finding]:
    """Find rows whose columns disagree by more than rounding, which suggests a wrong unit."""
    tables: dict[Key, Sequence[LimitRow]] = {("limits",): rules.limits}
    tables |= {("checks", name, "limits"): c.limits for name, c in rules.checks.items() if c.limits}
    for key, table in tables.items():
        for index, row in enumerate(table):
            first, *others = given_keys(row)
            for other in others:
                ratios = [
                    density_w_m2(row, other, f) / density_w_m2(row, first, f)
                    for f in samples_mhz(row)
                ]
                if (factor := max(*ratios, 1 / min(ratios))) > ROUNDING:
                    yield (
                        (*key, index, other),
                        say("rules.columns-disagree", other=first, factor=f"{factor:.3g}"),
                    )


def samples_mhz(span: Span) -> list[float]:
    """Return frequencies across a span, evenly spaced on a log scale."""
    low = span.from_mhz or span.to_mhz / 1e7
    return [low * (span.to_mhz / low) ** (step / 64) for step in range(64)] + [span.to_mhz]


def _entries(data: dict[str, Any], key: str) -> dict[str, Any]:
    return data[key] if isinstance(data.get(key), dict) else {}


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
    whole = [(index, row) for index, row in enumerate(rows) if row]
    ordered = sorted(whole, key=lambda item: item[1].from_mhz) if len(whole) == len(rows) else []
    for (_, lower), (index, upper) in pairwise(ordered):
        if lower.to_mhz != upper.from_mhz:
            name = "gap" if lower.to_mhz < upper.from_mhz else "overlap"
            text = say(f"rules.{name}", end=f"{lower.to_mhz:g}", start=f"{upper.from_mhz:g}")
            yield (*key, index, "from_mhz"), text


def _cover(
    key: Key, own: Sequence[LimitRow] | None, main: list[LimitRow | None]
) -> Iterator[Finding]:
    """Require a check's own table to be as wide as the main one, so that no source escapes it."""
    if own and (rows := [row for row in main if row]):
        low, high = min(row.from_mhz for row in rows), max(row.to_mhz for row in rows)
        if min(row.from_mhz for row in own) > low or max(row.to_mhz for row in own) < high:
            yield key, say("rules.too-narrow", low=f"{low:g}", high=f"{high:g}")


def _check(
    key: Key, check: Check, given: dict[str, Any], categories: set[str]
) -> Iterator[Finding]:
    yield from _dates(key, check)
    yield from _table((*key, "limits"), given.get("limits"))
    yield from _method((*key, "method"), check.method)
    if check.fraction != 1 and "of" not in given:
        yield (*key, "fraction"), say("rules.fraction-of")
    if check.fraction > 10:
        yield (*key, "fraction"), say("rules.percent", value=f"{check.fraction:g}")
    if check.setback_m and (
        check.scope != "station" or given.keys() & {"limits", "fraction", "within_m"}
    ):
        yield (*key, "setback_m"), say("rules.setback-alone")
    for side, condition in (("when", check.when), ("unless", check.unless)):
        if condition.only_mhz and condition.only_mhz[0] > condition.only_mhz[1]:
            yield (*key, side, "only_mhz"), say("rules.reversed")
        yield from _names((*key, side, "category"), condition.category, categories)
        if condition.near:
            yield from _names((*key, side, "near", "category"), condition.near.category, categories)


def _names(key: Key, names: Sequence[str], known: set[str]) -> Iterator[Finding]:
    for name in names:
        if name not in known:
            text = say("yaml.choice", value=name, allowed=", ".join(sorted(known)))
            yield key, text + suggestion(name, known)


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


def _formula_fault(text: str, span: Span) -> str | None:
    try:
        values = [formula.value_at(text, f) for f in samples_mhz(span)]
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

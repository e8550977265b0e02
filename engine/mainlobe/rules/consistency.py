"""Faults in a rule set that no single value shows."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from mainlobe.messages import say
from mainlobe.rules import formula
from mainlobe.rules.limits import LIMIT_KEYS, given_keys
from mainlobe.rules.schema import LimitRow, RuleSet, Span
from mainlobe.yamlfile import Key

Finding = tuple[Key, str]


def faults(rules: RuleSet) -> Iterator[Finding]:
    yield from _table(("limits",), rules.limits)
    for name, check in rules.checks.items():
        if check.fraction != 1 and check.of is None:
            yield ("checks", name, "fraction"), say("rules.fraction-of")
    for name, exemption in rules.exemptions.items():
        for index, row in enumerate(exemption.below):
            key = ("exemptions", name, "below", index)
            yield from _span(key, row)
            if (row.erp_w is None) == (row.eirp_w is None):
                yield key, say("rules.one-of", allowed="erp_w, eirp_w")
    for name, band in rules.bands.items():
        yield from _span(("bands", name), band)
    for name in ("assumed_downtilt_deg", "assumed_v_beamwidth_deg"):
        low, high = getattr(rules.method, name)
        if low > high:
            yield ("method", name), say("rules.reversed")


def _span(key: Key, span: Span) -> Iterator[Finding]:
    if span.from_mhz >= span.to_mhz:
        yield (*key, "to_mhz"), say("rules.empty-span")


def _table(key: Key, rows: Sequence[LimitRow]) -> Iterator[Finding]:
    for index, row in enumerate(rows):
        yield from _span((*key, index), row)
        if not given_keys(row):
            yield (*key, index), say("rules.no-limit", allowed=", ".join(LIMIT_KEYS))
        for name in given_keys(row):
            if text := _formula_fault(getattr(row, name), row):
                yield (*key, index, name), text
    ordered = sorted(enumerate(rows), key=lambda item: item[1].from_mhz)
    for (_, lower), (index, upper) in pairwise(ordered):
        if lower.to_mhz != upper.from_mhz:
            name = "gap" if lower.to_mhz < upper.from_mhz else "overlap"
            text = say(f"rules.{name}", end=f"{lower.to_mhz:g}", start=f"{upper.from_mhz:g}")
            yield (*key, index, "from_mhz"), text


def samples_mhz(span: Span) -> list[float]:
    """Frequencies across a span, evenly spaced on a log scale."""
    low = span.from_mhz or span.to_mhz / 1e9
    return [low * (span.to_mhz / low) ** (step / 64) for step in range(65)]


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

"""Find slips in single figures: fractions, distances, frequencies, thresholds and dates."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise
from typing import Any

from mainlobe.physics.model import DIPOLE_GAIN
from mainlobe.rules import formula
from mainlobe.rules.limits import AVERAGING, LOWEST_BROADBAND_MHZ
from mainlobe.rules.schema import OTHERS, Calculation, Dated, PowerRow, RuleSet
from mainlobe.rules.slips.slip import Slip, conditional_rules, slip, usual
from mainlobe.rules.thresholds import threshold_of
from mainlobe.support.messages import say
from mainlobe.support.yamlfile import Key

# These parts of a rule set hold figures that have a usual range.
PARTS = ("checks", "exemptions", "classes", "rings", "method", "measurements", "inspection")


def in_figures(rules: RuleSet, today: date) -> Iterator[Slip]:
    yield from _fractions(rules)
    yield from _frequencies(rules)
    yield from _factors(("method",), rules.method)
    for name, check in rules.checks.items():
        yield from _factors(("checks", name, "method"), check.method)
    given = rules.resolved
    for part in PARTS:
        yield from _outside_their_ranges((part,), given.get(part))
    for name, exemption in rules.exemptions.items():
        rows = sorted(enumerate(exemption.below), key=lambda item: item[1].from_mhz)
        for (_, lower), (index, upper) in pairwise(rows):
            if lower.to_mhz == upper.from_mhz:
                yield from _threshold(
                    ("exemptions", name, "below", index), upper, lower, "neighbour"
                )
    yield from _dates((), rules, today)
    for name, check in rules.checks.items():
        yield from _dates(("checks", name), check, today)


def against_parent(rules: RuleSet, parent: RuleSet | None) -> Iterator[Slip]:
    """Compare each threshold of an exemption with the parent's at the same frequency."""
    for name in rules.exemptions.keys() & (parent.exemptions if parent else {}):
        for index, row in enumerate(rules.exemptions[name].below):
            before = parent.exemptions[name].below if parent else ()
            other = next((r for r in before if r.from_mhz <= row.from_mhz < r.to_mhz), None)
            if other:
                yield from _threshold(("exemptions", name, "below", index), row, other, "parent")


def _fractions(rules: RuleSet) -> Iterator[Slip]:
    for name, check in rules.checks.items():
        key, fraction = ("checks", name), check.fraction
        if fraction > 1:
            yield slip((*key, "fraction"), "fraction/large", value=fraction)
        elif fraction < usual()["least_fraction"]:
            yield slip(
                (*key, "fraction"), "fraction/small", percent=100 * fraction, likely=1e4 * fraction
            )
        for operator, share in check.shares.items():
            if share < usual()["least_fraction"]:
                yield slip(
                    (*key, "shares", operator),
                    "fraction/small",
                    percent=100 * share,
                    likely=1e4 * share,
                )
        total = sum(share for operator, share in check.power_shares.items() if operator != OTHERS)
        if total > 1.005:
            yield slip((*key, "shares"), "shares", percent=100 * total)


def _factors(key: Key, method: Calculation) -> Iterator[Slip]:
    """Find slips in the factors that lower or raise every row's power."""
    for name in AVERAGING:
        own = getattr(method, name)
        if own and own.default < 1 and own.from_mhz < usual()["averaged_from_mhz"]:
            yield slip((*key, name, "default"), "default", value=own.default, name=name)
    if (own := method.power_reduction) and own.least < usual()["least_power_reduction"]:
        hint = say("slip.likely-figure", likely=f"{10 * own.least:g}")
        values = {"value": own.least, "low": usual()["least_power_reduction"], "high": 1.0}
        yield slip((*key, "power_reduction", "least"), "unusual/figure", hint=hint, **values)
    factors = {key: method.reflection}
    for index, row in enumerate(method.reflection_bands):
        factors[*key, "reflection_bands", index] = row.reflection
    for place, factor in factors.items():
        if factor == usual()["reflection_on_field"]:
            yield slip((*place, "reflection"), "reflection", value=factor, likely=factor**2)


def _frequencies(rules: RuleSet) -> Iterator[Slip]:
    spans: dict[Key, tuple[float, float]] = {
        ("bands", name): (band.from_mhz, band.to_mhz) for name, band in rules.bands.items()
    }
    spans["limits",] = rules.coverage_mhz
    for key, rule in conditional_rules(rules):
        for side in ("when", "unless"):
            for name in ("only_mhz", "any_mhz"):
                if span := getattr(getattr(rule, side), name):
                    spans[*key, side, name] = span
        if rows := getattr(rule, "below", ()):
            spans[*key, "below"] = min(r.from_mhz for r in rows), max(r.to_mhz for r in rows)
    for key, (low, high) in spans.items():
        if high < usual()["least_top_mhz"] and high != LOWEST_BROADBAND_MHZ:
            yield slip(
                key, "ghz", low=low, high=high, likely_low=1000 * low, likely_high=1000 * high
            )
        elif low >= 300_000:
            yield slip(
                key, "ghz/khz", low=low, high=high, likely_low=low / 1000, likely_high=high / 1000
            )


def _outside_their_ranges(key: Key, value: Any) -> Iterator[Slip]:
    if isinstance(value, dict | list):
        for step, each in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _outside_their_ranges((*key, step), each)
        return
    name = "building_loss_db" if key[-2:-1] == ("building_loss_db",) else str(key[-1])
    low, high = usual()["ranges"].get(name, (0, 0))
    if high and isinstance(value, float) and value and not low <= value <= high:
        factors = (
            (1000, 100) if value < low else (0.001, 0.01) if name.endswith("_w") else (0.01, 0.001)
        )
        if name.endswith("_db"):
            factors = (0.1, 0.01)
        likely = next((value * factor for factor in factors if low <= value * factor <= high), None)
        hint = (
            say("slip.likely-figure", likely=f"{likely:g}")
            if likely
            else say("slip.check-the-figure")
        )
        kind = "metres" if name.endswith("_m") else "figure"
        yield slip(key, f"unusual/{kind}", value=value, low=float(low), high=float(high), hint=hint)


def _threshold(key: Key, row: PowerRow, other: PowerRow, whose: str) -> Iterator[Slip]:
    own, reference = (_watts(each, row.from_mhz or row.to_mhz) for each in (row, other))
    if (factor := max(own / reference, reference / own)) >= usual()["off_a_neighbour"]:
        side, hint = "above" if own > reference else "below", say("slip.check-the-figure")
        yield slip(
            (*key, threshold_of(row)[0]), f"far-off/{side}-{whose}", factor=factor, hint=hint
        )


def _watts(row: PowerRow, mhz: float) -> float:
    """Return a threshold at one metre, with an ERP as an EIRP."""
    name, value = threshold_of(row)
    within = min(max(mhz, row.from_mhz), row.to_mhz)
    watts = formula.value_at(value, within, 1) if isinstance(value, str) else value
    return watts * (DIPOLE_GAIN if name == "erp_w" else 1)


def _dates(key: Key, dated: Dated, today: date) -> Iterator[Slip]:
    last_usual = today.year + usual()["most_years_ahead"]
    for name in ("effective_from", "effective_to"):
        day = getattr(dated, name)
        is_endless = name == "effective_to" and day and day.year >= usual()["endless_year"]
        if day and day.year > last_usual and not is_endless:
            yield slip(
                (*key, name),
                f"far-date/{name}",
                day=day,
                years=day.year - today.year,
                hint=_likely_year(day.year, today.year),
            )


def _likely_year(year: int, now: int) -> str:
    """Name the nearest year that two swapped digits, or else one wrong digit, would explain."""
    digits = str(year)
    swapped = [
        digits[:i] + digits[i + 1] + digits[i] + digits[i + 2 :] for i in range(len(digits) - 1)
    ]
    changed = [digits[:i] + str(now)[i] + digits[i + 1 :] for i in range(len(digits) - 1)]
    for years in (swapped, changed):
        if near := [
            int(each) for each in years if -30 <= int(each) - now <= usual()["most_years_ahead"]
        ]:
            return say("slip.likely-figure", likely=min(near, key=lambda each: abs(each - now)))
    return say("slip.check-the-figure")

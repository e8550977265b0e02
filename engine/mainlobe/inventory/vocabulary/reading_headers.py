"""Work out what the header of a column of readings says: its unit, its band and which repeat."""

import re
from dataclasses import dataclass
from functools import cache

from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import any_of, data, fields, squash
from mainlobe.inventory.vocabulary.header_words import account_for, has_word, plain, unknown_words

_FIGURE = r"\d+(?:\.\d+)?"
_MINUTES = r"(?i)\d+ ?(?:min(?:utes?)?|分钟)"
# A mean may be given with its standard deviation, as in `平均值±标准偏差`.
_SPREAD = r"(?:±|\+/-) ?(?:标准偏?差|[Ss][Dd]|σ)"


@dataclass(frozen=True)
class ReadingHeader:
    """What a header says about its readings."""

    field: str = "reading"
    unit: str | None = None
    band: str | None = None  # The band's name or its range, as `read_mhz` takes it.
    part: str = ""  # The words that tell this band from the others. Different parts add up.
    is_repeat: bool = False
    is_maximum: bool = False
    is_peak: bool = False
    of_field: bool = False  # A percentage is one of the field strength.
    is_named: bool = False  # The header names a quantity, or calls the column a reading.
    is_guess: bool = False  # Only its place and its figures suggest that it is a band.
    scenario: str | None = None
    unknown: str = ""  # The words that are not understood.


@cache
def describe(labels: tuple[str, ...]) -> ReadingHeader | None:
    """Return what a header says, given from the top down, or None if it is not about readings."""
    words = data("readings")["headers"]
    is_numbered = len(labels) > 1 and is_repeat_number(labels[-1])
    text = plain("\n".join(labels[:-1] if is_numbered else labels))
    if len(text) > headers.MAX_HEADER_LENGTH:
        return None
    text = re.sub(f"{_MINUTES}|{_SPREAD}", " ", text)
    band, part, text = _without_band(text)
    if "%" in text or has_word(text, ["percent", "pct", "占标率"]):
        return _percentage(text, band, part, is_numbered)
    scenarios = rf"(?i)(?<![a-z]){any_of(words['scenarios'])}(?![a-z])"
    scenario, text = next(iter(re.findall(scenarios, text)), None), re.sub(scenarios, " ", text)
    account = account_for(text, fields()["reading"], "points")
    units, rest = set(account.values("unit")), unknown_words(text, account)
    is_named = bool(account.values("name") or account.values("base"))
    if not (units or is_named or band) or has_word(rest, words["not_read"]):
        return None
    said = {name: has_word(rest, words[name]) for name in ("maximum", "peak")}
    rest = squash(re.sub(f"(?i){any_of([*words['maximum'], *words['peak']])}", "", rest))
    of_source = re.fullmatch(f"{any_of(words['sources'])}+", rest)
    if of_source and not band and (units or is_named):
        part, rest = rest, ""
    elif band:
        own = rf"(?:{any_of(data('readings')['parts_of_bands'])}|\d)*"
        part, rest = (part + rest, "") if re.fullmatch(own, rest) else (part + rest, rest)
    elif is_repeat_number(rest):
        is_numbered, rest = True, ""
    # The letters of a unit may be part of another column's name, as `a m` is of `above_sea_m`.
    is_another = any(not meant.unknown for meant in headers.mentions(labels[-1], "points"))
    if rest and (not units or (is_another and not is_named and not band)):
        return None
    if not units and any(meant.field == "e_field" for meant in headers.mentions(text, "points")):
        units = {fields()["e_field"].unit}
    return ReadingHeader(
        unit=headers.UNCLEAR if len(units) > 1 else next(map(str, units), None),
        band=band,
        part=part,
        is_repeat=is_numbered,
        is_maximum=said["maximum"],
        is_peak=said["peak"],
        is_named=is_named,
        scenario=scenario,
        unknown=rest and unknown_words(text, account),
    )


def is_repeat_number(label: str) -> bool:
    """Return whether a label only counts a repeat, as `3` and `第三次` do."""
    pattern = data("readings")["headers"]["repeat"]
    return "." not in label.rstrip(".").lstrip("No.") and bool(re.fullmatch(pattern, squash(label)))


def _percentage(text: str, band: str | None, part: str, is_repeat: bool) -> ReadingHeader | None:
    words = data("readings")["percent"]
    named = [
        each["unit"] for each in words["standards"] if re.search(each["pattern"], text.lower())
    ]
    if not (named or has_word(text, words["words"])):
        return None
    if has_word(text, ["predicted", "calculated", "uncertainty", "预测", "计算"]):
        return None
    return ReadingHeader(
        "percent_of_limit",
        next(iter(named), None),
        band,
        part,
        is_repeat,
        has_word(text, data("readings")["headers"]["maximum"]),
        of_field=has_word(text, words["of_field"]),
        is_named=True,
    )


@cache
def _band_pattern() -> re.Pattern[str]:
    words = data("readings")
    technologies = rf"(?:{any_of(data('channels')['everyday']['technologies'])}[ _/-]*)+"
    spellings = (
        rf"(?P<range>{_FIGURE} ?(?:[kmg]hz)? ?[-~] ?{_FIGURE} ?(?:[kmg]hz|m\b)"
        r"|\d{3,} ?[-~] ?\d{3,})",
        rf"(?P<service>{any_of(words['services']).replace('wifi', 'wi-?fi')})(?:hz)?(?![a-z])",
        rf"{technologies}(?P<nominal>\d{{3,4}})(?: ?m(?:hz)?\b)?",
        rf"(?:{technologies})?(?P<figure>{_FIGURE} ?[kmg]hz|\d{{3,4}}m\b|\d\.\dg\b)",
        rf"(?:{technologies})?(?P<number>(?:band ?|n)\d{{1,3}})(?![\d.])",
    )
    return re.compile(rf"(?i)(?<![a-z\d.])(?:{'|'.join(spellings)})")


def _without_band(text: str) -> tuple[str | None, str, str]:
    """Return the band that a header names, the words for it, and the rest of the header."""
    text = text.replace("_", " ")
    found = list(_band_pattern().finditer(text))
    if not found:
        return None, "", text
    best = next((each for each in found if each["range"]), found[0])
    band = best[best.lastgroup or 0]
    if best["nominal"]:
        band = re.sub(r"(?i)m(?:hz)?$", "", best[0])
    return band, squash("".join(each[0] for each in found)), _band_pattern().sub(" ", text)

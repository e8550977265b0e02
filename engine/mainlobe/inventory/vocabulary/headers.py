"""Work out what a header means: its field, its unit, and any words that are not understood."""

import re
from dataclasses import dataclass, replace
from functools import cache
from itertools import permutations

from mainlobe.inventory.vocabulary.fields import Field, any_of, data, fields, squash
from mainlobe.inventory.vocabulary.header_words import (
    Account,
    account_for,
    names_of_field,
    parted,
    plain,
    unknown_words,
)

# This stands for the unit of a column that may be in one of several.
UNCLEAR = "?"
MAX_HEADER_LENGTH = 240
_BRACKET = r"[(\[【（/]"


@dataclass(frozen=True)
class Meaning:
    field: str
    rank: int = 0
    unit: str | None = None
    crs: str | None = None
    technology: str | None = None
    hemisphere: str | None = None
    unknown: str = ""  # The words of the header that are not understood.


@cache
def _names(kind: str) -> list[tuple[str, Field]]:
    """Return each squashed name that can be a part of a header, with the field that it may mean."""
    return [
        (alias, field)
        for field in fields().values()
        if kind in field.tables
        for name in (field.name, *field.variant.get("of", []))
        for alias in names_of_field(name)
    ]


@cache
def mentions(header: str, kind: str) -> tuple[Meaning, ...]:
    """Return the fields of a `kind` table that a header names, among whatever other words.

    Those that leave the fewest words unknown come first. There can be several of them, because a
    station's name can also serve as its id.
    """
    text = plain(header[: 4 * MAX_HEADER_LENGTH])
    if len(text) > MAX_HEADER_LENGTH:
        return ()
    key, trapped = squash(text), data("headers")["traps"].get(trap(header), {}).get("fields", [])
    found = []
    for field in {field.name: field for alias, field in _names(kind) if alias in key}.values():
        account = account_for(text, field, kind)
        if account.names_the_field and field.name not in trapped:
            meaning = _meaning(field, account, unknown_words(text, account))
            named = max((term.length for term in account.terms if term.role == "name"), default=0)
            found.append(((len(squash(meaning.unknown)), len(account.terms), -named), meaning))
    best = min((fit for fit, _ in found), default=None)
    return tuple(meaning for fit, meaning in found if fit == best)


def _meaning(field: Field, account: Account, unknown: str) -> Meaning:
    units = {str(unit) for unit in account.values("unit")}
    if "dms" in units:
        units -= {"deg"}
    unit = UNCLEAR if len(units) > 1 else next(iter(units), None)
    rank = int(next(iter(account.values("name")), 0) or 0)
    system, technology, hemisphere = (
        next(map(str, account.values(role)), None) for role in ("crs", "technology", "hemisphere")
    )
    return Meaning(field.name, rank, unit, system, technology, hemisphere, unknown)


@cache
def meanings(header: str, kind: str) -> tuple[Meaning, ...]:
    """Return the fields that a header names with all of its words, or else with its main part.

    The main part is what stands before a bracket. In a header of two languages, it is any line.
    """
    found = mentions(header, kind)
    if not found or not found[0].unknown:
        return found
    text = plain(header)
    lines = [line for line in text.split("\n") if squash(line)]
    bilingual = len({re.split(_BRACKET, line)[0].isascii() for line in lines}) > 1
    for line in lines if bilingual else [text]:
        named = [m for m in mentions(re.split(_BRACKET, line)[0], kind) if not m.unknown]
        if named and not trap(header):
            return tuple(_with_the_rest(meaning, text, found, kind) for meaning in named)
    return ()


def _with_the_rest(meaning: Meaning, text: str, found: tuple[Meaning, ...], kind: str) -> Meaning:
    """Add what the whole header says to the meaning of its main part."""
    if variants := [m for m in found if meaning.field in fields()[m.field].variant.get("of", [])]:
        return variants[0]
    field = fields()[meaning.field]
    account = account_for(text, field, kind)
    return replace(_meaning(field, account, unknown_words(text, account)), rank=meaning.rank)


def is_unit(label: str) -> bool:
    return any(squash(label) in field.spellings for field in fields().values())


def is_serial(label: str) -> bool:
    """Return whether a header only says that its column counts the rows, as 序号 does."""
    return squash(label) in data("words")["serial"]


@cache
def is_remark(label: str) -> bool:
    """Return whether a cell holds only a unit, or what a template says of a column's type."""
    rest = _without_remarks(label)
    return not rest or is_unit(rest)


@cache
def _without_remarks(label: str) -> str:
    return re.sub(any_of(map(squash, data("headers")["remarks"])), "", squash(plain("\n" + label)))


@cache
def _is_heading(label: str) -> bool:
    return not re.sub(any_of(map(squash, data("headers")["headings"])), "", squash(label))


@cache
def stacked_meanings(labels: tuple[str, ...], kind: str) -> tuple[Meaning, ...]:
    """Return the meanings of a header of several rows, whose cells are given from the top down."""
    labels = tuple(label for label in labels if _without_remarks(label)) or labels
    if len(labels) < 2:
        return meanings(labels[0], kind) if labels else ()
    parts = [
        re.split(_BRACKET, plain(label), maxsplit=1) for label in labels if not is_remark(label)
    ]
    remarks = [plain("\n" + label) for label in labels if is_remark(label)]
    remarks += [part[1] for part in parts if len(part) > 1]
    names = [part[0] for part in parts if squash(part[0])]
    offers = []
    for chosen in [*permutations(names, 2), *((name,) for name in names[::-1])]:
        others = [name for name in names if name not in chosen and not _is_heading(name)]
        found = meanings("\n".join(chosen) + f"({'; '.join([*others, *remarks])})", kind)
        # A heading over several columns names a column only if that has no heading of its own.
        if found and not (names[-1] in others and fields()[found[0].field].units):
            offers.append(found)
    return min(offers, key=lambda found: len(found[0].unknown), default=())


@cache
def position_order(header: str) -> str | None:
    """If a column may hold both coordinates, return the one that comes first, or `either`."""
    name = squash(header if "/" in header else re.split(_BRACKET, plain(header))[0])
    whole = squash(header)
    orders = data("headers")["positions"].items()
    known = [order for order, names in orders if name in map(squash, names)]
    stated = [
        order
        for order, names in orders
        if order != "either" and any(whole.endswith(squash(each)) for each in names)
    ]
    return next(iter(stated or known), None) if known else None


def column_name(field: Field, unit: str | None) -> str:
    """Return the header, such as `power_dbm`, that stands for a field in this unit."""
    if unit is None:
        return field.column if field.unit or not field.units else field.name
    written = re.sub(r"\W", "_", unit.lower())
    return f"{field.name}_{written}" if unit[0].isalpha() else f"{field.name} ({unit})"


@cache
def trap(header: str) -> str | None:
    """If it is a known mistake to read the column with this header, return the mistake's name."""
    text = f"{parted(header)} | {header.lower()}"
    for name, entry in data("headers")["traps"].items():
        if re.search(entry["about"], text) and re.search(entry["pattern"], text):
            return str(name)
    return None


def units_in(header: str, field: Field) -> list[str]:
    """Return the units of a field that stand in a header, whatever else it says.

    A unit of one letter counts only in brackets or at the end, as the W in `PA W`.
    """
    text = plain(header)
    account = account_for(text, field, field.tables[0])
    marked = squash(" ".join(re.findall(rf"{_BRACKET}[^)\]】]*|(?<=[\s_])\w$", text)))
    words = {squash(word) for word in re.findall(r"[A-Za-z]+|[^A-Za-z\s]", text)}
    return [
        unit
        for unit in dict.fromkeys(map(str, account.values("unit")))
        if any(
            meant == unit and (len(word) > 1 or (word in marked and word in words))
            for word, meant in field.spellings.items()
            if word in squash(text)
        )
    ]

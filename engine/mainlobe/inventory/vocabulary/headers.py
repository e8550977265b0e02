"""Work out what a header means: which field it names, and in which unit."""

import difflib
import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cache
from itertools import permutations

from mainlobe.inventory.vocabulary.fields import Field, data, fields, squash

# This stands for the unit of a header that names one in words that are not understood.
UNCLEAR = "?"
MAX_HEADER_LENGTH = 80


@dataclass(frozen=True)
class Meaning:
    field: str
    rank: int = 0
    unit: str | None = None
    crs: str | None = None


@cache
def _aliases(kind: str) -> dict[str, list[tuple[Field, int]]]:
    index: dict[str, list[tuple[Field, int]]] = {}
    for field in fields().values():
        if kind in field.tables:
            for rank, names in enumerate(field.aliases):
                for name in names:
                    index.setdefault(squash(name), []).append((field, rank))
    return index


@cache
def _remarks() -> re.Pattern[str]:
    words = "|".join(sorted(data("words")["remarks"], key=len, reverse=True))
    return re.compile(f"^(?:{words})+|(?:{words})+$")


@cache
def meanings(header: str, kind: str) -> tuple[Meaning, ...]:
    """Return every field of a `kind` table that this header names.

    There can be several, because a station's name can also serve as its id.
    """
    if len(header) > MAX_HEADER_LENGTH:
        return ()
    key = squash(header)
    bracket = len(squash(re.split(r"[(\[【/]", unicodedata.normalize("NFKC", header))[0]))
    for cut in range(len(key), 0, -1):
        found = [
            meaning
            for field, rank in _aliases(kind).get(key[:cut], [])
            if (meaning := _qualified(Meaning(field.name, rank), key[cut:], cut == bracket))
        ]
        if found:
            return tuple(found)
    return ()


def _qualified(meaning: Meaning, rest: str, in_brackets: bool) -> Meaning | None:
    """Apply the rest of a header to its meaning. Return None if it then names something else."""
    field = fields()[meaning.field]
    if meaning.field in ("latitude", "longitude"):
        for word, crs in data("words")["crs"].items():
            if rest.endswith(word) or rest.startswith(word):
                meaning, rest = replace(meaning, crs=crs), rest.replace(word, "")
        rest = "" if rest in ("n", "e", "°n", "°e") else rest
    if rest not in field.spellings and (in_brackets or rest != "in"):
        rest = _remarks().sub("", rest) if rest != "in" else rest
    if not rest:
        return meaning
    if rest in field.spellings:
        return replace(meaning, unit=field.spellings[rest])
    if in_brackets:
        return replace(meaning, unit=UNCLEAR if field.units else None)
    return None


def is_unit(label: str) -> bool:
    return any(squash(label) in field.spellings for field in fields().values())


def stacked_meanings(labels: tuple[str, ...], kind: str) -> tuple[Meaning, ...]:
    """Return the meanings of a header of several rows, whose cells are given from the top down."""
    if len(labels) < 2:
        return meanings(labels[0], kind) if labels else ()
    parts = [re.split(r"[(\[【（/]", label, maxsplit=1) for label in labels]
    units = [part[-1] for part in parts if len(part) > 1 or is_unit(part[0])]
    names = [part[0] for part in parts if squash(part[0]) and not is_unit(part[0])]
    for name in ["".join(pair) for pair in permutations(names, 2)] + names[::-1]:
        found = meanings(name, kind)
        # A heading over several columns names a column only if that has no heading of its own.
        if found and name in names[:-1] and fields()[found[0].field].units:
            return ()
        if found:
            return tuple(_with_units(meaning, units) for meaning in found)
    return ()


def _with_units(meaning: Meaning, labels: list[str]) -> Meaning:
    said = [meaning] + [_qualified(replace(meaning, unit=None), squash(x), True) for x in labels]
    units = {each.unit for each in said if each and each.unit}
    crs = next((each.crs for each in said if each and each.crs), None)
    return replace(meaning, unit=UNCLEAR if len(units) > 1 else next(iter(units), None), crs=crs)


def trap(header: str) -> str | None:
    """If it is a known mistake to read the column with this header, return the mistake's name."""
    name = squash(re.split(r"[(\[【（/]", header)[0])
    traps = data("words")["traps"].items()
    return next((key for key, names in traps if name in map(squash, names)), None)


def has_word(header: str, words: list[str]) -> bool:
    """Return whether a header holds one of these words, or of these runs of words.

    A word in Latin letters must stand whole, as `tilt` does in `DigitalTilt2` and not in `stilts`.
    """
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", header))
    spaced = f" {' '.join(re.findall('[a-z]+', parted.lower()))} "
    whole = f" {' '.join(re.findall('[a-z]+', header.lower()))} "
    return any(
        f" {word} " in spaced or f" {word} " in whole if word.isascii() else word in squash(header)
        for word in words
    )


def resembles(header: str, kind: str, wanted: set[str]) -> str | None:
    """Return the one of the `wanted` fields that this header nearly names, if there is one."""
    key = squash(header)[:MAX_HEADER_LENGTH]
    owners = {
        alias: field.name
        for alias, entries in _aliases(kind).items()
        for field, _ in entries
        if field.name in wanted
    }
    owners |= {squash(fields()[name].column): name for name in wanted}
    close = difflib.get_close_matches(key, owners, n=1, cutoff=0.8)
    inside = [
        alias
        for alias in owners
        if alias in key and len(alias) >= (4 if alias.isascii() else 2)
        if fields()[owners[alias]].units
    ]
    return next((owners[alias] for alias in close + inside), None)

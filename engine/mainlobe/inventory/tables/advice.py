"""Suggest what an unread column may hold, but never in a way that would understate a figure."""

import difflib
import re
from dataclasses import dataclass

from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import (
    FREQUENCY_FIELDS,
    POWER_FIELDS,
    READING_FIELDS,
    any_of,
    data,
    fields,
    squash,
    variants_of,
)
from mainlobe.inventory.vocabulary.header_words import has_word, names_of_field, parted
from mainlobe.inventory.vocabulary.labels import in_users_words
from mainlobe.support.messages import section


@dataclass(frozen=True)
class Suggestion:
    field: str
    name: str  # The header to give the column. It has the unit that the column's own header names.

    @property
    def header(self) -> str:
        return in_users_words(self.name)

    @property
    def holds(self) -> str:
        return what_it_holds()[self.field]


def what_it_holds() -> dict[str, str]:
    """Return, by field, the words for exactly what its column must hold."""
    return section("field") | section("holds")


def is_harmless(header: str, kind: str, results_too: bool = True) -> bool:
    """Return whether a header has a word which shows that its column is about something else."""
    words = data("open_values")["unread_columns"]["harmless"]
    # A height above the ground is not about the ground.
    rest = re.sub(any_of(fields()["height"].remarks), " ", parted(header))
    results = words["results"] if results_too else []
    return has_word(rest, words["all"] + words.get(kind, []) + results)


def suggestions(table: Table, supplied: set[str]) -> dict[str, Suggestion]:
    """Return, by letter, the absent field that each unread column nearly names."""
    kind, have = table.kind or "stations", {column.field for column in table.columns} | supplied
    for alternatives in (FREQUENCY_FIELDS, READING_FIELDS):
        have |= set(alternatives) if have & set(alternatives) else set()
    # A field such as the power of each channel is known by its words, and never by a likeness.
    have |= {field.name for name in ("power", "height") for field in variants_of(name)}
    have |= set(data("headers")["never_suggested"])
    absent = [f for f in fields().values() if kind in f.tables and f.name not in have]
    owners = {alias: field.name for field in absent for alias in names_of_field(field.name)}
    owners |= {squash(fields()[name].column): name for name in set(owners.values())}
    found = {}
    for letter in table.unread_letters:
        header = table.header(letter)
        if (name := _resembles(header, owners)) and _is_safe(header, name, kind):
            units = headers.units_in(header, fields()[name])
            unit = units[0] if len(units) == 1 else None
            found[letter] = Suggestion(name, headers.column_name(fields()[name], unit))
    return found


def _resembles(header: str, owners: dict[str, str]) -> str | None:
    key = squash(header)[: headers.MAX_HEADER_LENGTH]
    close = difflib.get_close_matches(
        key, [a for a in owners if len(a.encode()) > 3], n=1, cutoff=0.8
    )
    inside = [
        alias
        for alias, name in owners.items()
        if alias in key and len(alias) >= (4 if alias.isascii() else 2) and fields()[name].units
    ]
    return next((owners[alias] for alias in close + inside), None)


def _is_safe(header: str, name: str, kind: str) -> bool:
    """Return whether a header has no word against taking its column for this field."""
    if headers.trap(header):
        return False
    if any(not meant.unknown for meant in headers.mentions(header, kind)):
        return False  # It names another field.
    said = next((m.unknown for m in headers.mentions(header, kind) if m.field == name), None)
    if said is not None and is_harmless(said, kind):
        return False
    is_a_part = "/" in header or has_word(header, data("headers")["not_the_whole_power"])
    return not (name in POWER_FIELDS and (is_a_part or is_harmless(header, kind)))

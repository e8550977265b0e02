"""Suggest what an unread column may hold, but never in a way that would understate a figure."""

import difflib
import re
from dataclasses import dataclass

from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables.figures import are_possible
from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import (
    FED_POWER_FIELDS,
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
from mainlobe.support.messages import say, section


@dataclass(frozen=True)
class Suggestion:
    field: str
    unit: str | None  # The unit that the column's own header names.

    @property
    def names(self) -> list[str]:
        """Return the header to give the column, or one for each unit that it may be in."""
        field = fields()[self.field]
        usual = [] if self.field in ("x", "y") else data("headers")["usual_units"].get(field.units)
        units = usual if usual and not self.unit else [self.unit]
        return [headers.column_name(field, unit) for unit in units]

    @property
    def header(self) -> str:
        first, *others = map(in_users_words, self.names)
        return say("needs.by-unit", first=first, other=others[0]) if others else first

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
    present = have | (set(FED_POWER_FIELDS) if have & set(POWER_FIELDS) else set())
    # A field such as the power of each channel is known by its words, and never by a likeness.
    have |= {field.name for name in ("power", "height") for field in variants_of(name)}
    have |= set(data("headers")["never_suggested"])
    absent = [f for f in fields().values() if kind in f.tables and f.name not in have]
    owners = {alias: field.name for field in absent for alias in names_of_field(field.name)}
    owners |= {squash(fields()[name].column): name for name in set(owners.values())}
    found = {}
    for letter in table.unread_letters:
        header = table.header(letter)
        name = _power_of(header, kind) or _resembles(header, owners)
        if not name or name in present or not _is_safe(header, name, kind):
            continue
        if are_possible(table, letter, fields()[name]):
            # Two columns under one header would be taken for copies, and two powers may add up.
            present |= {name} & set(POWER_FIELDS)
            units = headers.units_in(header, fields()[name])
            found[letter] = Suggestion(name, units[0] if len(units) == 1 else None)
    return found


def _power_of(header: str, kind: str) -> str | None:
    """Return the radiated power or the part of a power that a header names, among other words."""
    if kind != "stations":
        return None
    words = data("open_values")["unread_columns"]["stations"]
    radiated = [name for name in ("eirp", "erp") if has_word(header, words[name])]
    parts = [
        field.name
        for field in variants_of("power")
        if has_word(header, words["power"])
        and has_word(header, [word for word in field.variant["words"] if word[0] != "/"])
    ]
    return next(iter(radiated or parts), None)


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
    if name not in POWER_FIELDS and has_word(header, ["power", "功率"]) and "beam" not in name:
        return False
    said = next((m.unknown for m in headers.mentions(header, kind) if m.field == name), None)
    if said is not None and is_harmless(said, kind):
        return False
    is_a_part = "/" in header or has_word(header, data("headers")["not_the_whole_power"])
    if name in FED_POWER_FIELDS[1:]:
        return not has_word(header, data("headers")["not_a_ports_power"])
    return not (name in POWER_FIELDS and (is_a_part or is_harmless(header, kind)))

"""Show how each layout of table is read, and turn the user's corrections into a profile."""

import copy
from dataclasses import dataclass, field
from typing import Any

from mainlobe.inventory.inspection import Inspection
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables.by_profile import letter_of
from mainlobe.inventory.vocabulary import headers, profile
from mainlobe.inventory.vocabulary.fields import fields, squash
from mainlobe.inventory.vocabulary.labels import label
from mainlobe.report.content import inspection
from mainlobe.support.messages import error, say

IGNORE = "ignore"


@dataclass(frozen=True)
class ShownColumn:
    letter: str
    header: str
    key: str  # What a profile calls it: its header, or `$C` if that is not its alone.
    values: list[str]
    read_as: str
    lines: list[str]  # The lines of the table's profile that read it.
    is_label: bool  # It stands above a form's table, and a profile cannot map it.


@dataclass
class Layout:
    """The tables that have the same headers, or else a sheet that is not read."""

    places: list[str]
    sheet: str | None
    lacking: list[str]
    kind: str = ""
    notes: list[str] = field(default_factory=list)
    columns: list[ShownColumn] = field(default_factory=list)
    profile: dict[str, Any] = field(default_factory=dict)  # The one that reads it, if any.


def layouts_of(inspections: list[Inspection]) -> list[Layout]:
    found: dict[object, Layout] = {}
    for each in inspections:
        table = each.table
        key = (table.kind, *table.labels.items()) if table else each.sheet.label
        if key in found:
            found[key].places.append(each.sheet.label)
            continue
        found[key] = layout = Layout([each.sheet.label], each.sheet.name, inspection.lacking(each))
        if table:
            layout.columns = [_column(each, table, letter) for letter in table.labels]
        if table and table.kind:
            facts = say("word.comma").join(inspection.table_facts(table))
            layout.kind, layout.notes = table.kind, [facts, *inspection.left_open(each)]
        if table and table.profile:
            layout.profile = table.profile.model_dump(
                mode="json", by_alias=True, exclude_defaults=True
            )
    return sorted(found.values(), key=lambda layout: not layout.kind)


def _column(found: Inspection, table: Table, letter: str) -> ShownColumn:
    header = table.header(letter)
    is_unique = [squash(table.header(each)) for each in table.labels].count(squash(header)) == 1
    mapped = table.profile.columns if table.profile else {}
    return ShownColumn(
        letter,
        header,
        header if is_unique and squash(header) and header[0] != "$" else f"${letter}",
        inspection.first_values(table, letter, 3),
        say("word.comma").join(inspection.read_as(found, letter, in_words=True)),
        [
            n
            for n, source in mapped.items()
            if letter in (letter_of(table, h) for h in source.headers)
        ],
        letter in table.facts.values(),
    )


def choices(kind: str) -> dict[str, str]:
    """Return, by its name in a profile, each field and unit that a column of this kind may hold."""
    found = {}
    for own in (each for each in fields().values() if kind in each.tables):
        for unit in own.family if own.units not in (None, "count") else [None]:
            name = headers.column_name(own, unit)
            meant = profile.meaning(name, kind)
            if meant and meant.field == own.name and unit in (None, meant.unit):
                found[name] = label(own.name, unit)
    return found


def corrected_profile(
    layout: Layout, name: str, kind: str, chosen: dict[str, str]
) -> dict[str, Any]:
    """Return the layout's profile with these choices in it. `chosen` goes by column letter."""
    own = copy.deepcopy(layout.profile) if kind == layout.kind else {}
    lines, ignored = own.get("columns", {}), own.get("ignore", [])
    corrected = [column for column in layout.columns if column.letter in chosen]
    for column in corrected:
        lines = {line: source for line, source in lines.items() if line not in column.lines}
        ignored = [header for header in ignored if header != column.key]
    ignored += [column.key for column in corrected if chosen[column.letter] == IGNORE]
    taken: dict[str | None, str] = {}
    for column in (column for column in corrected if chosen[column.letter] != IGNORE):
        choice = chosen[column.letter]
        if (meant := _field(choice, kind)) is None:
            raise error("other-kind", header=column.header)
        if taken.setdefault(meant, column.letter) != column.letter:
            raise error("same-field", first=taken[meant], second=column.letter)
        lines = {line: source for line, source in lines.items() if _field(line, kind) != meant}
        lines[choice] = column.key
    # With all the headers to recognise, the profile applies to no table of another layout.
    known = [c.key for c in layout.columns if not c.is_label and c.key[0] != "$"]
    own |= {"id": name, "table": kind, "recognise": known, "columns": lines, "ignore": ignored}
    return {"id": name} | {key: value for key, value in own.items() if value and key != "title"}


def _field(name: str, kind: str) -> str | None:
    meant = profile.meaning(name, kind)
    return meant.field if meant else None

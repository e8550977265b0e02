"""Show how each layout of table is read, and turn the user's corrections into a profile."""

import copy
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any, NamedTuple

from mainlobe.inventory.inspection import Inspection
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables.by_profile import letter_of
from mainlobe.inventory.vocabulary import headers, profile
from mainlobe.inventory.vocabulary.fields import fields, squash
from mainlobe.inventory.vocabulary.labels import label
from mainlobe.inventory.vocabulary.profile import Profile
from mainlobe.report.content.basics.blocks import slug
from mainlobe.report.content.inputs import inspection
from mainlobe.support.messages import error, say

IGNORE, AS_AT_FIRST = "ignore", "as-at-first"


@dataclass(frozen=True)
class ShownColumn:
    letter: str
    header: str
    key: str  # What a profile calls it: its header, or `$C` if that is not its alone.
    values: list[str]
    read_as: str
    lines: list[str]  # The lines of the table's profile that read it.
    is_corrected: bool  # Those lines are not the ones that it would be read by without a profile.
    is_label: bool  # It stands above a form's table, and a profile cannot map it.


class Place(NamedTuple):
    label: str
    file: str
    sheet: str | None


@dataclass
class Layout:
    """The tables that have the same headers, or else a sheet that is not read."""

    places: list[Place]
    lacking: list[str]
    kind: str = ""
    notes: list[str] = field(default_factory=list)
    columns: list[ShownColumn] = field(default_factory=list)
    profile: dict[str, Any] = field(default_factory=dict)  # The one that reads it, if any.
    # By letter, the lines with which a shipped profile reads a register's column.
    shipped_lines: dict[str, dict[str, Any]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        """Return a name for its profile, after its first file and sheet."""
        first = self.places[0]
        place = slug(f"{PurePath(first.file).stem[:26]} {first.sheet or ''}")
        return f"{place}-columns".lstrip("-")


def layouts_of(inspections: list[Inspection]) -> list[Layout]:
    found: dict[object, Layout] = {}
    for each in inspections:
        table = each.table
        key = (table.kind, *table.labels.items()) if table else each.sheet.label
        place = Place(each.sheet.label, each.sheet.file, each.sheet.name)
        if key in found:
            found[key].places += [place] * (place not in found[key].places)
            continue
        found[key] = layout = Layout([place], inspection.lacking(each))
        if table:
            layout.columns = [_column(each, table, letter) for letter in table.labels]
        if table and table.kind:
            facts = say("word.comma").join(inspection.table_facts(table))
            layout.kind, layout.notes = table.kind, [facts, *inspection.left_open(each)]
        if table and table.profile:
            layout.profile = _as_written(table.profile)
            layout.shipped_lines = {n: _lines(table.register, table, n) for n in table.labels}
    return sorted(found.values(), key=lambda layout: not layout.kind)


def _as_written(own: Profile) -> dict[str, Any]:
    return own.model_dump(mode="json", by_alias=True, exclude_defaults=True)


def _lines(own: Profile | None, table: Table, letter: str) -> dict[str, Any]:
    """Return the lines of a profile that read one column."""
    return {
        name: _as_written(own)["columns"][name]
        for name, source in (own.columns if own else {}).items()
        if own and letter in (letter_of(table, header) for header in source.headers)
    }


def _column(found: Inspection, table: Table, letter: str) -> ShownColumn:
    header, lines = table.header(letter), _lines(table.profile, table, letter)
    is_unique = [squash(table.header(each)) for each in table.labels].count(squash(header)) == 1
    is_ignored = (
        letter in table.ignored_letters - replace(table, profile=table.register).ignored_letters
    )
    return ShownColumn(
        letter,
        header,
        header if is_unique and squash(header) and header[0] != "$" else f"${letter}",
        inspection.first_values(table, letter, 3),
        say("word.comma").join(inspection.read_as(found, letter, in_words=True)),
        list(lines),
        is_ignored or lines != _lines(table.register, table, letter),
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


def corrected_profile(layout: Layout, kind: str, chosen: dict[str, str]) -> dict[str, Any]:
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
        if (choice := chosen[column.letter]) == AS_AT_FIRST:
            shipped = layout.shipped_lines.get(column.letter, {})
            filled = {_field(line, kind) for line in lines}
            lines |= {n: line for n, line in shipped.items() if _field(n, kind) not in filled}
            continue
        if (meant := _field(choice, kind)) is None:
            raise error("other-kind", header=column.header)
        if taken.setdefault(meant, column.letter) != column.letter:
            raise error("same-field", first=taken[meant], second=column.letter)
        lines = {line: source for line, source in lines.items() if _field(line, kind) != meant}
        lines[choice] = column.key
    # With all the headers to recognise, the profile applies to no table of another layout.
    known = [c.key for c in layout.columns if not c.is_label and c.key[0] != "$"]
    name = layout.name
    own |= {"id": name, "table": kind, "recognise": known, "columns": lines, "ignore": ignored}
    return {"id": name} | {key: value for key, value in own.items() if value and key != "title"}


def _field(name: str, kind: str) -> str | None:
    meant = profile.meaning(name, kind)
    return meant.field if meant else None

"""Describe how a file is understood, for `mainlobe inspect`, and write its starter profile."""

import json

from mainlobe.inventory.inspection import Inspection
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.headers import UNCLEAR
from mainlobe.report.content.blocks import Block
from mainlobe.support.messages import say, section


def describe(found: Inspection) -> Block:
    table = found.table
    if table is None:
        return Block(found.sheet.label, lines=found.missing)
    rows, ignored = [], []
    for letter in table.labels:
        names = [_name(column) for column in table.columns if column.letter == letter]
        if not names and letter in table.read_letters:
            names = [say("inspect.part")]
        elif letter in found.near:
            names = [say("inspect.near", name=fields()[found.near[letter]].column)]
        if names:
            sample = table.body[letter].drop_nulls().head(1).to_list()
            rows.append([letter, table.header(letter), ", ".join(names), "".join(sample)[:24]])
        else:
            ignored.append(f"{letter} {table.header(letter)}")
    lines = [say("word.comma").join(_facts(table))] if table.kind else []
    lines += [say("inspect.missing", what=what) if table.kind else what for what in found.missing]
    if table.kind:
        absent = [n for n in section("inspect-absent") if table.kind in fields()[n].tables]
        lines += [say(f"inspect-absent.{n}") for n in absent if _lacks(table, n)]
    if ignored:
        lines.append(say("inspect.ignored", names=", ".join(ignored)))
    header = [say(f"inspect.{name}") for name in ("letter", "header", "read-as", "sample")]
    return Block(found.sheet.label, list(header), rows, lines)


def _lacks(table: Table, name: str) -> bool:
    return not table.has(name, *{"downtilt": ["electrical_tilt", "mechanical_tilt"]}.get(name, []))


def _facts(table: Table) -> list[str]:
    facts = [
        say(f"digest.{table.kind}-rows", count=table.body["source_row"].n_unique()),
        say("inspect.header-row", row=table.header_row),
        table.profile and say("digest.profile", name=table.profile.id),
        table.crs and section("crs").get(table.crs, table.crs),
        table.sheet.encoding,
    ]
    return [fact for fact in facts if fact]


def _unit(column: Column) -> str | None:
    unit = column.unit or fields()[column.field].unit
    return None if unit == UNCLEAR else unit


def _name(column: Column) -> str:
    field = fields()[column.field]
    if field.units in (None, "count"):
        return field.name
    return f"{field.name} ({_unit(column) or say('inspect.unit-open')})"


def starter_profile(name: str, inspections: list[Inspection]) -> str | None:
    """Return a profile of the widest table, for the user to complete."""
    found = max(inspections, key=lambda i: len(i.table.labels) if i.table else 0, default=None)
    if found is None or found.table is None:
        return None
    table = found.table
    kind = table.kind or "stations"

    def quoted(letter: str) -> str:
        repeated = [table.header(each) for each in table.labels].count(table.header(letter)) > 1
        return json.dumps(f"${letter}" if repeated else table.header(letter), ensure_ascii=False)

    lines = [f"# {say('inspect.profile-note')}", f"id: {json.dumps(name, ensure_ascii=False)}"]
    lines += [f"table: {kind}", "# crs: gcj02"]
    if table.crs not in (None, "plane", "wgs84"):
        lines[-1] = f"crs: {table.crs}"
    mapped = {c.field: c for c in reversed(table.columns) if c.letter and c.key == c.letter}
    lines.append("columns:" if mapped else "# columns:")
    for field in (f for f in fields().values() if kind in f.tables):
        if column := mapped.get(field.name):
            unit = _unit(column) if column.unit else None
            key = f"{field.name} ({unit})" if unit else field.name
            hint = (
                f"  # {say('inspect.name-unit')}"
                if field.units in ("power", "gain") and not unit
                else ""
            )
            lines.append(f"  {key}: {quoted(column.letter or '')}{hint}")
        else:
            near = next((quoted(at) for at, meant in found.near.items() if meant == field.name), "")
            lines.append(f"  # {field.column}: {near}".rstrip())
    lines += ["", f"# {say('inspect.unused')}"]
    lines += [
        f"#   {quoted(letter)}" for letter in table.labels if letter not in table.read_letters
    ]
    return "\n".join(lines) + "\n"

"""Describe how a file is understood, for `mainlobe inspect`."""

from mainlobe.inventory.inspection import Inspection
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.headers import UNCLEAR
from mainlobe.report.content.blocks import Block
from mainlobe.support.messages import say, section


def describe(found: Inspection) -> Block:
    table = found.table
    if table is None:
        return Block(found.sheet.label, lines=found.missing)
    rows, ignored = [], []
    labels = {letter: name for name, letter in table.facts.items()}
    for letter in table.labels:
        own = [column for column in table.columns if column.letter == letter]
        names = list(dict.fromkeys(map(_name, own)))
        names += [say("inspect.in-doubt")] if any(map(table.is_in_doubt, own)) else []
        if not names and letter in labels:
            names = [labels[letter]]
        elif not names and letter in table.read_letters:
            names = [say("inspect.part" if table.profile else "inspect.qualifies")]
        elif letter in found.near:
            names = [say("inspect.near", name=found.near[letter].name)]
        if names:
            sample = table.body[letter].drop_nulls().head(1).to_list()
            place = say("inspect.label") if letter in labels else letter
            rows.append([place, table.short_header(letter), ", ".join(names), "".join(sample)[:24]])
        else:
            ignored.append(f"{letter} {table.short_header(letter)}")
    lines = [say("word.comma").join(_facts(table))] if table.kind else []
    lines += [say("inspect.missing", what=what) if table.kind else what for what in found.missing]
    if table.kind:
        absent = [
            n
            for n in section("inspect-absent")
            if n in fields() and table.kind in fields()[n].tables
        ]
        keys = {"height": "point-height"} if table.kind == "points" else {}
        lines += [say(f"inspect-absent.{keys.get(n, n)}") for n in absent if _lacks(table, n)]
    if ignored:
        lines.append(say("inspect.ignored", names=", ".join(ignored)))
    header = [say(f"inspect.{name}") for name in ("letter", "header", "read-as", "sample")]
    return Block(found.sheet.label, list(header), rows, lines)


def _lacks(table: Table, name: str) -> bool:
    others = {
        "downtilt": ["electrical_tilt", "mechanical_tilt"],
        "height": ["height_above_sea", "floor", "floors", "top_height", "footprint"],
    }
    if table.forms:  # A form has a column for this, so its rows do not leave it out.
        others["height"].append("vertical_distance")
    return not table.has(name, *others.get(name, []))


def _facts(table: Table) -> list[str]:
    facts = [
        say(f"digest.{table.kind}-rows", count=table.body["source_row"].n_unique()),
        say("inspect.header-row", row=table.header_row),
        table.profile and say("digest.profile", name=table.profile.id),
        table.crs and section("crs").get(table.crs, crs.title(table.crs)),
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

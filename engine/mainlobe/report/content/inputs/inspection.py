"""Describe how a file is understood, for `mainlobe inspect`."""

from mainlobe.inventory.inspection import Inspection
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.tables.advice import Suggestion
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.headers import UNCLEAR
from mainlobe.inventory.vocabulary.labels import in_users_words, label
from mainlobe.report.content.basics.blocks import Block
from mainlobe.support.messages import current_language, say, section


def describe(found: Inspection) -> Block:
    table = found.table
    if table is None:
        return Block(found.sheet.label, lines=found.missing)
    rows, ignored = [], []
    for letter in table.labels:
        # In English, a column goes by the name that a profile or an option would give it.
        if names := read_as(found, letter, in_words=current_language() != "en"):
            place = say("inspect.label") if letter in table.facts.values() else letter
            sample = first_values(table, letter, 1)
            rows.append([place, table.short_header(letter), ", ".join(names), "".join(sample)])
        else:
            ignored.append(f"{letter} {table.short_header(letter)}")
    lines = [say("word.comma").join(table_facts(table))] if table.kind else []
    lines += [*lacking(found), *left_open(found)]
    if ignored:
        lines.append(say("inspect.ignored", names=", ".join(ignored)))
    header = [say(f"inspect.{name}") for name in ("letter", "header", "read-as", "sample")]
    return Block(found.sheet.label, list(header), rows, lines)


def read_as(found: Inspection, letter: str, *, in_words: bool) -> list[str]:
    """Say what a column of a table is read as. The list is empty if it is ignored."""
    table = found.table
    assert table, "only a table has columns"
    own = [column for column in table.columns if column.letter == letter]
    names = list(dict.fromkeys(_name(column, in_words) for column in own))
    names += [say("inspect.in-doubt")] if any(map(table.is_in_doubt, own)) else []
    labels = {letter: name for name, letter in table.facts.items()}
    if not names and letter in labels:
        return [in_users_words(labels[letter])]
    if not names and letter in table.read_letters:
        return [say("inspect.part" if table.profile else "inspect.qualifies")]
    return [say("inspect.near", name=_named(found.near[letter]))] if letter in found.near else names


def _named(near: Suggestion) -> str:
    return " / ".join(map(in_users_words, near.names))


def first_values(table: Table, letter: str, most: int) -> list[str]:
    values = table.body[letter].drop_nulls().head(200).unique(maintain_order=True)
    return [value[:24] for value in values.head(most)]


def lacking(found: Inspection) -> list[str]:
    """Say what keeps a sheet or a table from being read."""
    is_known = found.table and found.table.kind
    return [say("inspect.missing", what=what) if is_known else what for what in found.missing]


def left_open(found: Inspection) -> list[str]:
    """Say what is assumed for each column that the table may lack, and does."""
    table = found.table
    assert table, "only a table has columns"
    if found.is_list:
        return [say("problem.only-a-list")]
    if table.is_plan:
        return [say("inspect.plan")]
    absent = [
        name
        for name in section("inspect-absent")
        if name in fields() and table.kind in fields()[name].tables and _lacks(table, name)
    ]
    keys = {"height": "point-height"} if table.kind == "points" else {}
    return [say(f"inspect-absent.{keys.get(name, name)}") for name in absent]


def _lacks(table: Table, name: str) -> bool:
    others = {
        "downtilt": ["electrical_tilt", "mechanical_tilt"],
        "height": ["height_above_sea", "floor", "floors", "top_height", "footprint"],
    }
    if table.forms:  # A form has a column for this, so its rows do not leave it out.
        others["height"].append("vertical_distance")
    return not table.has(name, *others.get(name, []))


def table_facts(table: Table) -> list[str]:
    kind = "plan" if table.is_plan else table.kind
    facts = [
        say(f"digest.{kind}-rows", count=table.body["source_row"].n_unique()),
        say("inspect.header-row", row=table.header_row),
        table.profile and say("digest.profile", name=table.profile.id),
        table.crs and section("crs").get(table.crs, crs.title(table.crs)),
        table.sheet.encoding,
    ]
    return [fact for fact in facts if fact]


def _unit(column: Column) -> str | None:
    unit = column.unit or fields()[column.field].unit
    return None if unit == UNCLEAR else unit


def _name(column: Column, in_words: bool) -> str:
    field = fields()[column.field]
    has_unit = field.units not in (None, "count")
    unit = (_unit(column) or say("inspect.unit-open")) if has_unit else None
    if in_words:
        return label(field.name, unit)
    return f"{field.name} ({unit})" if unit else field.name

"""Write a profile with a commented line for each thing that Mainlobe does not understand."""

import json
import textwrap

from mainlobe.inventory.inspection import Inspection
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables import position_cells
from mainlobe.inventory.tables.advice import Suggestion, what_it_holds
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, POWER_FIELDS, TILT_PARTS, fields
from mainlobe.inventory.vocabulary.headers import UNCLEAR
from mainlobe.support.messages import say

# By kind of table, these are the fields worth a line if absent, each with those that stand for it.
WANTED = {
    "stations": {
        "station_id": (),
        "frequency": FREQUENCY_FIELDS,
        "power": POWER_FIELDS,
        "gain": ("eirp", "erp"),
        "latitude": ("x",),
        "longitude": ("y",),
        "height": ("height_above_sea",),
        "azimuth": (),
        "downtilt": TILT_PARTS,
    },
    "points": {
        "latitude": ("x", "distance", "footprint"),
        "longitude": ("y", "distance", "footprint"),
        "height": ("height_above_sea", "floor", "floors", "top_height", "vertical_distance"),
    },
}
MOST_UNUSED = 30


def starter_profile(name: str, inspections: list[Inspection]) -> str | None:
    """Return a profile for the table that needs one most, for the user to correct."""
    tables = [(found, found.table) for found in inspections if found.table]
    if not tables:
        return None

    def need(found: Inspection, table: Table) -> tuple[bool, bool, int]:
        return (
            bool(table.kind and found.missing),
            any(map(table.is_in_doubt, table.columns)),
            len(table.labels),
        )

    found, table = max(tables, key=lambda pair: need(*pair))
    links = _links([own for each, own in tables if each.missing])
    # A profile that joins tables speaks of the columns of them all.
    joined = [pair for pair in tables if any(pair[1] is own for own, _ in links)]
    covered = joined or [(found, table)]
    own_tables = [own for _, own in covered]
    kind = "stations" if joined else table.kind or "stations"
    files = ", ".join(own.sheet.label for own in own_tables)
    lines = [*_comment(say("starter.note", file=files)), f"id: {_quoted(name)}"]
    lines += [f"table: {kind}", *_join(links)]
    if table.crs in ("gcj02", "bd09") or (table.crs or "").startswith("EPSG"):
        lines.append(f"crs: {table.crs}")
    elif not any(own.has("x") for own in own_tables):
        lines.append(f"# crs: gcj02  # {say('starter.crs')}")
    understood = dict.fromkeys(
        column.field for own in own_tables for column in own.columns if not own.is_in_doubt(column)
    )
    if understood:
        lines += _comment(say("starter.understood", names=", ".join(understood)))
    lines += ["columns:", *(line for own in own_tables for line in _doubted(own))]
    return "\n".join([*lines, *_absent(covered, kind), *_unused(own_tables)]) + "\n"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, 98, initial_indent="# ", subsequent_indent="# ")


def _header(table: Table, letter: str) -> str:
    repeated = [table.header(each) for each in table.labels].count(table.header(letter)) > 1
    return _quoted(f"${letter}" if repeated else table.short_header(letter))


def _line(name: str, source: str, field: str) -> str:
    """Return a line that does nothing until the user has read it and removed its `#`."""
    return f"  # {name}: {source}  # {what_it_holds()[field]}"


def _with_open_unit(name: str, source: str) -> str:
    units = say("starter.unit", units=", ".join(fields()[name].family))
    return _line(f"{name}_UNIT", source, name) + units


def _suggested(near: Suggestion, source: str) -> str:
    name, *others = near.names
    return _with_open_unit(near.field, source) if others else _line(name, source, near.field)


def _doubted(table: Table) -> list[str]:
    lines = []
    for column in table.columns:
        field = fields()[column.field]
        is_open = column.unit == UNCLEAR or (field.units in ("power", "gain") and not column.unit)
        if column.letter and not column.is_mapped and (is_open or table.is_in_doubt(column)):
            unit = None if is_open else column.unit
            lines.append(_suggested(Suggestion(field.name, unit), _header(table, column.letter)))
    if (power := table.filed_source("power")) and not table.has("gain", "eirp", "erp"):
        lines.append(_suggested(Suggestion("eirp", power.unit), _header(table, power.letter or "")))
    return list(dict.fromkeys(lines))


def _absent(covered: list[tuple[Inspection, Table]], kind: str) -> list[str]:
    tables = [table for _, table in covered]
    lines = {
        near.field: _suggested(near, _header(table, letter))
        for found, table in covered
        for letter, near in found.near.items()
        if table.body[letter].count() and not any(own.has(near.field) for own in tables)
    }
    both = [_header(table, letter) for table in tables if (letter := position_cells.find(table))]
    for name, others in WANTED[kind].items():
        if any(table.has(name, *others) for table in tables) or name in lines:
            continue
        if both and name in ("latitude", "longitude"):
            part = 1 if name == "latitude" else 2
            source = f'{{from: {both[0]}, split: ",", part: {part}}}'
            lines[name] = _line(name, source, name) + say("starter.order")
        else:
            lines[name] = _line(fields()[name].column, "", name)
    return list(lines.values())


def _unused(tables: list[Table]) -> list[str]:
    values = {
        _header(table, letter): _first_value(table, letter)
        for table in tables
        for letter in table.unread_letters
        if table.body[letter].count()
    }
    lines = [f"#   {header}  ({value})" for header, value in values.items()]
    if len(lines) > MOST_UNUSED:
        lines[MOST_UNUSED:] = [f"#   {say('starter.more', count=len(lines) - MOST_UNUSED)}"]
    return ["", f"# {say('starter.unused')}", *lines] if lines else []


def _first_value(table: Table, letter: str) -> str:
    return " ".join(table.body[letter].drop_nulls()[0].split())[:24]


def _links(incomplete: list[Table]) -> list[tuple[Table, str]]:
    """Return the tables that shared headers link, each but the first with the letter of its key."""
    rest = sorted(incomplete, key=lambda table: -table.body.height)
    links = [(table, "") for table in rest[:1]]
    for table in rest[1:] * 2:  # A table may link only to one that comes after it.
        known = {own.header(letter) for own, _ in links for letter in own.labels}
        keys = [
            n for n in table.labels if table.header(n) in known and table.body[n].is_unique().all()
        ]
        adds = any(table.header(letter) not in known for letter in table.labels)
        # Tables that give the same figures, as one sheet for each technology does, are not parts.
        figures = [column.field for column in table.columns if fields()[column.field].units]
        if keys and adds and not any(own.has(*figures) for own, _ in links):
            links.append((table, keys[0]))
    is_of_antennas = any(table.kind != "points" for table, _ in links)
    return links if len(links) > 1 and is_of_antennas else []


def _join(links: list[tuple[Table, str]]) -> list[str]:
    lines = [
        f"#   - {{table: {_name(table)}{f', key: {_header(table, key)}' if key else ''}}}"
        for table, key in links
    ]
    return [f"# join:  # {say('starter.join')}", *lines] if lines else []


def _name(table: Table) -> str:
    return _quoted(table.sheet.name or table.sheet.file)

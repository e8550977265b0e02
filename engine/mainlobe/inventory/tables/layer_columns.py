"""Give a table with outlines the columns that public maps use, and set their other tags aside.

A map has thousands of tags, and some share a name with one of Mainlobe's columns. OpenStreetMap's
`material` is that of a facade, whatever its windows, and its `power` is electricity.
"""

import re

import polars as pl

from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import POSITION_FIELDS, POWER_FIELDS, data, fields
from mainlobe.inventory.vocabulary.text import FIGURE


def is_of_buildings(table: Table) -> bool:
    """Return whether a table with outlines is no list of stations, whatever its other headers."""
    if not _has_outlines(table):
        return False
    powers = _letters_of(table, "stations", (*POWER_FIELDS, "gain"))
    has_figures = any(table.body[n].str.contains(FIGURE).any() for n in powers)
    return not has_figures and (bool(powers) or is_from_a_map(table))


def is_from_a_map(table: Table) -> bool:
    known, letters = data("layers"), _by_header(table)
    if any(re.fullmatch(r"\w+(:\w+)+", h, re.ASCII) or h in known["map_headers"] for h in letters):
        return True
    kinds = table.body[letters["building"]] if "building" in letters else None
    return kinds is not None and bool(kinds.is_in(known["building_kinds"]).any())


def set_tags_aside(table: Table) -> None:
    """Mark the columns that must not be read by their headers."""
    if not _has_outlines(table):
        return
    known, letters = data("layers"), _by_header(table)
    ours = {field.column for field in fields().values() if "points" in field.tables}
    aside = {letters[header] for header in known["not_the_top"] if header in letters}
    if is_from_a_map(table):
        read = ours - set(known["also_map_tags"])
        aside |= {
            letter
            for letter in table.labels
            if re.fullmatch(r"[\w:@.-]+", header := table.header(letter).lower(), re.ASCII)
            if header not in read
        }
        aside -= set(_letters_of(table, "points", ("footprint",)))
    shapes = table.sheet.shapes
    if shapes is not None and not shapes["shape"].has_nulls():
        # The shapes say where the features are. A copy of that may be in another system.
        copies = _letters_of(table, "points", POSITION_FIELDS)
        aside |= {n for n in copies if table.sheet.crs or table.header(n) not in ours}
        # Some programs fill a column of ids with zeros.
        ids = _letters_of(table, "points", ("point_id",)) if table.body.height > 1 else []
        aside |= {n for n in ids if table.body[n].n_unique() == 1 and table.body[n][0] == "0"}
    table.tags = aside - table.read_letters


def add_columns(table: Table) -> None:
    """Add a column for each field that is still missing and that a known tag gives."""
    if not table.has("footprint"):
        return
    known, letters = data("layers"), _by_header(table)
    for name, tags in known["tags"].items():
        if table.has(name) or (name != "point_id" and table.has("top_above_sea")):
            continue
        own = [letters[tag] for tag in tags if tag in letters]
        own = [n for n in own if n in table.tags or n in table.unread_letters]
        if name == "point_id":
            own = [n for n in own if table.body[n].n_unique() > 1 or table.body.height == 1]
        if own:
            _add(table, name, own[0], pl.coalesce(own))
    for letter in (letters[tag] for tag in known["roof_floors"] if tag in letters):
        for column in table.sources("floors"):
            table.read_letters.add(letter)
            both = _figure(column.key) + _figure(letter).clip(0)
            table.rewrite(column, both.cast(pl.String).fill_null(pl.col(column.key)))
    hollow = [_figure(letters[tag]) > 0 for tag in known["not_solid"]["raised"] if tag in letters]
    hollow += [
        pl.col(letters[tag]).is_in(values)
        for tag, values in known["not_solid"]["values"].items()
        if tag in letters
    ]
    if hollow and not table.has("solid"):
        _add(table, "solid", None, pl.when(pl.any_horizontal(hollow)).then(pl.lit("no")))


def is_tagged_as_building(table: Table) -> pl.Expr:
    """Return whether each feature of a public map is a building, and not an entrance or a tree."""
    letters = _by_header(table)
    own = [letters[tag] for tag in ("building", "building:part") if tag in letters]
    return pl.coalesce(own).is_not_null() if own else pl.lit(True)


def is_tagged_as_part(table: Table) -> pl.Expr:
    letters = _by_header(table)
    own = (pl.col(letters[tag]) for tag in data("layers")["parts"]["tags"] if tag in letters)
    return pl.any_horizontal(False, *((each != "no").fill_null(False) for each in own))


def _add(table: Table, name: str, letter: str | None, text: pl.Expr) -> None:
    key = f"tag {name}"
    table.body = table.body.with_columns(text.alias(key))
    table.columns.append(Column(name, key, letter, table.header(letter) if letter else name))
    table.read_letters |= {letter} if letter else set()


def _figure(key: str) -> pl.Expr:
    return pl.col(key).cast(pl.Float64, strict=False)


def _has_outlines(table: Table) -> bool:
    return table.has("footprint") or bool(_letters_of(table, "points", ("footprint",)))


def _by_header(table: Table) -> dict[str, str]:
    return {table.header(letter).lower(): letter for letter in reversed(table.labels)}


def _letters_of(table: Table, kind: str, names: tuple[str, ...]) -> list[str]:
    """Return the columns whose headers name one of these fields."""
    return [
        letter
        for letter, labels in table.labels.items()
        if any(m.field in names and not m.unknown for m in headers.stacked_meanings(labels, kind))
    ]

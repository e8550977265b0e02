"""Apply the columns that say how another is to be read: in which unit, or from which datum.

Such a column is known by its header, as `EIRP_UNIT` is, or by its values, as `AMSL` is. Its value
is put after each figure, as if it were typed there. A value that is not understood puts the figure
in doubt.
"""

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary import crs, headers
from mainlobe.inventory.vocabulary.fields import Field, data, fields, squash, variants_of
from mainlobe.inventory.vocabulary.header_words import account_for, has_word, plain
from mainlobe.inventory.vocabulary.text import FIGURE, is_blank

# A column with more different values than this holds something else.
MOST_VALUES = 20
_SIDES = {
    "latitude": {"n": "N", "north": "N", "北纬": "N", "s": "S", "south": "S", "南纬": "S"},
    "longitude": {"e": "E", "east": "E", "东经": "E", "w": "W", "west": "W", "西经": "W"},
}


def is_qualifier(table: Table, letter: str) -> bool:
    """Return whether a column names a field in its header, but holds only its part or unit."""
    named = [
        m for m in headers.mentions(table.header(letter), table.kind) if fields()[m.field].units
    ]
    if not named:
        return False
    if _part_of_angle(table, letter):
        return True
    if not has_word(table.header(letter), data("headers")["qualifying"]):
        return False
    typed = table.body[letter].drop_nulls().head(200)
    figures = typed.str.contains(FIGURE) & ~typed.str.contains(r"^0\.1 ?\p{L}")
    return len(typed) > 0 and not figures.any()


def apply(table: Table) -> None:
    parts = sorted(
        (part, name) for name in table.unread_letters if (part := _part_of_angle(table, name))
    )
    for part, letter in parts:
        _add_part_of_angle(table, letter, part)
    for letter in table.unread_letters:
        if _names_a_system(table, letter):
            _apply_system(table, letter)
        elif values := _few_values(table.body[letter]):
            _apply_to_figures(table, letter, values)


def followed_by(key: str, word: pl.Expr) -> pl.Expr:
    """Return a column's cells with a word after each figure, unless the cell has it already."""
    text = pl.col(key)
    is_bare = ~is_blank(text) & ~text.str.to_lowercase().str.ends_with(word.str.to_lowercase())
    return pl.when(is_bare).then(text + " " + word).otherwise(text)


def _few_values(text: pl.Series) -> list[str]:
    if text.head(200).n_unique() > MOST_VALUES:
        return []
    values = text.unique().to_frame("text").filter(~is_blank(pl.col("text")))["text"]
    return values.sort().to_list() if len(values) <= MOST_VALUES else []


def _apply_to_figures(table: Table, letter: str, values: list[str]) -> None:
    named = {meant.field for meant in headers.mentions(table.header(letter), table.kind)}
    figures = [
        c for c in table.columns if c.letter and fields()[c.field].units not in (None, "count")
    ]
    if is_qualifier(table, letter):
        targets, is_sure = [column for column in figures if column.field in named], True
    else:
        targets, is_sure = _by_values(table, letter, values, figures)
    for column in targets:
        said = {value: _suffix(value, fields()[column.field], table.kind) for value in values}
        known = {value: suffix for value, suffix in said.items() if suffix and is_sure}
        doubted = [value for value, suffix in said.items() if suffix != "" and value not in known]
        if doubted:
            words = pl.format("{}: {}", pl.lit(table.header(letter)), letter)
            table.put_in_doubt(column, pl.when(pl.col(letter).is_in(doubted)).then(words))
        if known:
            suffix = pl.col(letter).replace_strict(known, default=None)
            table.rewrite(column, followed_by(column.key, suffix))
        table.read_letters.add(letter)


def _by_values(
    table: Table, letter: str, values: list[str], figures: list[Column]
) -> tuple[list[Column], bool]:
    """Return the columns that these values may qualify, and whether it is sure that they do."""

    def fits(column: Column) -> bool:
        suffixes = [_suffix(value, fields()[column.field], table.kind) for value in values]
        changing = [suffix for suffix in suffixes if suffix not in (None, "", "N", "E")]
        return bool(changing) and suffixes.count(None) * 2 <= len(values)

    letters = list(table.labels)
    place = letters.index(letter)
    before, fitting = letters[place - 1] if place else None, list(filter(fits, figures))
    says_so = has_word(table.header(letter), data("headers")["qualifying"])
    # A single letter may well be a grade or a size.
    is_telling = says_so or any(len(value) > 1 or not value.isascii() for value in values)
    if beside := [column for column in fitting if column.letter == before]:
        return beside, is_telling
    # A unit after a column of figures that is not read belongs to that column.
    is_anothers = before in table.unread_letters and all(map(headers.is_unit, values))
    if not is_telling or (is_anothers and table.body[before or ""].str.contains(FIGURE).any()):
        return [], False
    # A unit in a header is not overruled from afar, only doubted.
    unitless = [c for c in fitting if not (c.unit and all(map(headers.is_unit, values)))]
    if unitless or not says_so:
        return unitless, len(unitless) == 1
    return [
        c
        for c in fitting
        if {_suffix(v, fields()[c.field], table.kind) for v in values} != {c.unit}
    ], False


def _suffix(value: str, field: Field, kind: str) -> str | None:
    """Return what a value puts after a figure: nothing if it is idle, and None if it is unknown."""
    key = squash(value)
    if key in _SIDES.get(field.name, {}):
        return _SIDES[field.name][key]
    if key in field.spellings:
        return field.spellings[key]
    words = (word for other in variants_of(field.name) for word in other.variant["words"])
    if word := next((word for word in words if squash(word) == key), None):
        return word
    account = account_for(plain(value[:60]), field, kind)
    is_idle = not account.unknown and all(t.role in ("remark", "technology") for t in account.terms)
    is_idle |= key in map(squash, field.remarks)
    return "" if is_idle or key in data("headers")["idle_values"] else None


def _part_of_angle(table: Table, letter: str) -> str | None:
    """Return `minutes` or `seconds` if the column holds that part of a coordinate."""
    for meant in headers.mentions(table.header(letter), table.kind):
        for part in ("minutes", "seconds"):
            if meant.field in _SIDES and squash(meant.unknown) in data("headers")[part]:
                return part
    return None


def _add_part_of_angle(table: Table, letter: str, part: str) -> None:
    name = headers.mentions(table.header(letter), table.kind)[0].field
    for column in table.sources(name)[:1]:
        # A blank part leaves a mark with no figure before it, which cannot be read.
        mark, figure = "°" if part == "minutes" else "'", pl.col(letter).fill_null("?")
        table.rewrite(column, pl.col(column.key) + mark + figure)
        table.read_letters.add(letter)


def _names_a_system(table: Table, letter: str) -> bool:
    """Return whether a column gives the coordinate system of latitude and longitude."""
    if not table.has("latitude", "longitude"):
        return False
    values = [squash(value) for value in _few_values(table.body[letter])]
    by_header = squash(table.header(letter)) in map(squash, data("headers")["crs_columns"])
    # The name of a map's maker is also a company's, so it needs the header.
    coded = [value for value in values if value in crs.by_word() and value[-1].isdigit()]
    is_height = any(_suffix(value, fields()["height"], table.kind) is not None for value in values)
    return bool(coded or (by_header and values and not is_height))


def _apply_system(table: Table, letter: str) -> None:
    """Take the system that most rows name. The positions of any other rows are in doubt."""

    def system(value: str) -> str | None:
        try:
            name = crs.canonical(value)
        except MainlobeError:
            return None
        return None if crs.is_projected(name) else name

    text = table.body[letter]
    systems = {value: system(value) for value in _few_values(text)}
    named = text.replace_strict(systems, default=None, return_dtype=pl.String)
    table.crs = table.crs or next(iter(named.drop_nulls().mode().sort()), None)
    others = [value for value, name in systems.items() if name is None or name != table.crs]
    words = pl.format("{}: {}", pl.lit(table.header(letter)), letter)
    for column in table.sources("latitude") if others else []:
        table.put_in_doubt(column, pl.when(pl.col(letter).is_in(others)).then(words))
    table.read_letters.add(letter)

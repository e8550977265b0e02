"""Decide what kind of table this is, and what each of its columns holds."""

from dataclasses import replace

import polars as pl

from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.tables.crs_choice import choose
from mainlobe.inventory.tables.decimal_marks import decimal_mark
from mainlobe.inventory.vocabulary import crs, headers, profile
from mainlobe.inventory.vocabulary.fields import (
    FREQUENCY_FIELDS,
    POWER_FIELDS,
    READING_FIELDS,
    TILT_PARTS,
    data,
    fields,
    squash,
)
from mainlobe.inventory.vocabulary.profile import Profile, Source
from mainlobe.support.messages import error


def map_columns(table: Table, options: ReadOptions, given_as: str) -> None:
    """Set the table's kind, profile, columns, coordinate system and decimal mark.

    `given_as` is the kind of table that the user says the file holds, if any.
    """
    table.profile = next(
        (p for p in (*options.profiles, *profile.shipped().values()) if _fits(p, table, given_as)),
        None,
    )
    table.kind = table.profile.table if table.profile else _kind(table, given_as)
    if not table.kind:
        return
    mapped = _from_profile(table, table.profile) if table.profile else []
    table.columns = [_with_unit(c, options.units) for c in mapped + _by_header(table, mapped)]
    table.crs = choose(table, options.crs)
    table.decimal = (table.profile and table.profile.decimal) or decimal_mark(
        [table.body[c.key] for c in table.columns if fields()[c.field].units], table.sheet.separator
    )


def letter_of(table: Table, header: str) -> str | None:
    """Return the letter of the column with this header. `$C` names column C itself."""
    if header.startswith("$") and header[1:] in table.body.columns:
        return header[1:]
    exact = (name for name in table.labels if table.header(name) == header)
    alike = (
        name
        for name, labels in table.labels.items()
        if squash(header) in map(squash, (table.header(name), *labels))
    )
    return next(exact, None) or next(alike, None)


def _fits(candidate: Profile, table: Table, given_as: str) -> bool:
    if given_as and candidate.table != given_as:
        return False
    if candidate.sheets and table.sheet.name not in candidate.sheets:
        return False
    if not all(letter_of(table, header) for header in candidate.needs):
        return False
    return bool(candidate.columns) or _kind(table, given_as) == candidate.table


def _kind(table: Table, given_as: str) -> str:
    if given_as == "calibration":
        return given_as
    station, point = (
        {m.field for labels in table.labels.values() for m in headers.stacked_meanings(labels, kind)
         if m.rank == 0 or m.field not in ("point_id", "station_id", "category")}
        for kind in ("stations", "points")
    )  # fmt: skip
    located = {"latitude", "longitude"} <= point or {"x", "y"} <= point or "footprint" in point
    transmits = station & {*POWER_FIELDS, "gain"}
    if given_as and not (transmits and station & set(FREQUENCY_FIELDS)):
        return (
            "points"
            if located or point & {"distance", "point_id", "latitude", "x", *READING_FIELDS}
            else ""
        )
    if transmits:
        return "stations"
    if point & {"point_id", "distance"} or (
        point & set(READING_FIELDS) and not station & {"azimuth", "downtilt"}
    ):
        return "points"
    antenna = {*FREQUENCY_FIELDS, *TILT_PARTS, "downtilt", "azimuth", "h_beamwidth"}
    if station & antenna or (located and "station_id" in station and "category" not in point):
        return "stations"
    return "points" if located else ""


def _from_profile(table: Table, chosen: Profile) -> list[Column]:
    columns = []
    for name, source in chosen.columns.items():
        meant = profile.meaning(name, table.kind)
        assert meant, "checked when the profile was read"
        letters = [letter for header in source.headers if (letter := letter_of(table, header))]
        table.body = table.body.with_columns(_text(source, letters).alias(name))
        table.read_letters.update(letters)
        letter, header = (letters[0], " + ".join(source.headers)) if letters else (None, name)
        own = [m for m in headers.meanings(header, table.kind) if m.field == meant.field]
        unit = meant.unit or (own[0].unit if own else None)
        columns.append(Column(meant.field, name, letter, header, unit, source.sign))
    return columns


def comparable(text: pl.Expr) -> pl.Expr:
    """Return a cell's text as a profile compares it: without case, and numbers by their value."""
    plain = text.str.strip_chars().str.to_lowercase()
    return plain.cast(pl.Float64, strict=False).cast(pl.String).fill_null(plain).fill_null("")


def is_one_of(letter: str, values: tuple[str, ...]) -> pl.Expr:
    return comparable(pl.col(letter)).is_in(comparable(pl.lit(pl.Series(values))).implode())


def _text(source: Source, letters: list[str]) -> pl.Expr:
    if not letters:
        return pl.lit(source.value)
    # If one part is blank, the whole is blank. Half an id would join the wrong station.
    text = pl.concat_str(letters, separator=source.separator)
    if not source.values:
        return text
    keys = pl.select(comparable(pl.lit(pl.Series(list(source.values))))).to_series()
    rest = text if source.otherwise is None else pl.lit(source.otherwise)
    mapping = dict(zip(keys, source.values.values(), strict=True))
    return comparable(text).replace_strict(mapping, default=rest, return_dtype=pl.String)


def _by_header(table: Table, mapped: list[Column]) -> list[Column]:
    """For each field that the profile does not map, return the columns with the best header."""
    unwanted = table.read_letters | table.ignored_letters
    taken = {column.field for column in mapped}
    found = [
        (letter, meant)
        for letter, labels in table.labels.items()
        if letter not in unwanted
        for meant in headers.stacked_meanings(labels, table.kind)
        if meant.field not in taken
    ]
    # In such a table, a station's name or position is not the point's own.
    if table.kind == "points":
        found = [(letter, m) for letter, m in found if not _names_the_station(table, letter, m)]

    if any(
        squash(table.header(name)) in map(squash, data("words")["calculated"])
        for name in table.labels
    ):
        found = [(letter, meant) for letter, meant in found if meant.field not in READING_FIELDS]

    def standing(letter: str, meant: headers.Meaning) -> tuple[bool, int, bool]:
        # A column that is mostly empty gives way to a well-filled one with a less exact header.
        sparse = table.body[letter].null_count() * 2 > table.body.height
        return sparse, meant.rank, meant.crs in crs.OFFSET_SYSTEMS

    columns = []
    for name in dict.fromkeys(meant.field for _, meant in found):
        own = [(letter, meant) for letter, meant in found if meant.field == name]
        best = min(standing(*entry) for entry in own)
        for letter, meant in own:
            if standing(letter, meant) == best or standing(letter, meant)[1:] == best[1:]:
                columns.append(Column(name, letter, letter, table.header(letter), meant.unit))
                table.crs = meant.crs or table.crs
    table.read_letters.update(column.key for column in columns)
    return columns


def _names_the_station(table: Table, letter: str, meant: headers.Meaning) -> bool:
    if meant.field == "station_id":
        return any(
            m.field == "point_id" for m in headers.stacked_meanings(table.labels[letter], "points")
        )
    words = ("天线", "挂高", "站", "aau", "rru", "antenna", "station", "site", "nodeb")
    about_station = any(word in squash(table.header(letter)) for word in words)
    return about_station and meant.field in ("name", "latitude", "longitude", "height")


def _with_unit(column: Column, units: dict[str, str]) -> Column:
    """Apply `--unit` to a column.

    The option may name a field, and then sets the unit of headers that give none. Or it may name
    one header, and then overrules that header's unit.
    """
    field = fields()[column.field]
    for name, unit in units.items():
        is_open = column.unit in (None, headers.UNCLEAR)
        if (name == field.name and is_open) or (
            name != field.name and squash(name) == squash(column.header)
        ):
            if squash(unit) not in field.spellings:
                raise error(
                    "choice", option=f"--unit {name}", value=unit, allowed=", ".join(field.family)
                )
            return replace(column, unit=field.spellings[squash(unit)])
    return column

"""Give a table the columns that its profile maps."""

import polars as pl

from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary import headers, profile
from mainlobe.inventory.vocabulary.fields import Field, any_of, data, fields, squash, variants_of
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.inventory.vocabulary.profile import Profile, Source
from mainlobe.support.messages import error, say


def letter_of(table: Table, header: str) -> str | None:
    """Return the letter of the column with this header. `$C` names column C itself.

    Any one line of a header of several lines names it too. `TABLE:HEADER` names a joined column.
    """
    if header.startswith("$") and header[1:] in table.body.columns:
        return header[1:]
    for name, origin in table.origins.items():
        if header == f"{origin.table}:{table.header(name)}":
            return name
    exact = (name for name in table.labels if table.header(name) == header)
    alike = (
        name
        for name, labels in table.labels.items()
        if squash(header) in map(squash, (table.header(name), *labels))
    )
    by_line = (
        name
        for name, labels in table.labels.items()
        if squash(header) in map(squash, "\n".join(labels).splitlines())
    )
    return next(exact, None) or next(alike, None) or next(by_line, None)


def is_accounted_for(table: Table) -> bool:
    """Return whether the table is a register whose unread columns are known not to matter.

    They may matter if the user's own profile leaves out a column that the shipped one reads.
    """
    if not (shipped := table.register):
        return False
    read = [header for source in shipped.columns.values() for header in source.headers]
    read += [entry.header for entry in shipped.readings]
    return {letter_of(table, header) for header in read}.isdisjoint(table.unread_letters)


def add_columns(table: Table, chosen: Profile) -> None:
    words = data("open_values")["unread_columns"]["stations"]
    for name, source in chosen.columns.items():
        meant = profile.meaning(name, table.kind)
        assert meant, "checked when the profile was read"
        letters = [letter for header in source.headers if (letter := letter_of(table, header))]
        table.body = table.body.with_columns(_text(source, letters).alias(name))
        table.read_letters.update(letters)
        letter, header = (letters[0], " + ".join(source.headers)) if letters else (None, name)
        unit = meant.unit
        if len(letters) == 1 and letters[0] in table.labels and not source.values:
            unit = _agreed_unit(name, meant, "\n".join(table.labels[letters[0]]), chosen)
        column = Column(meant.field, name, letter, header, unit, source.sign, True, source.several)
        table.columns.append(column)
        if meant.field == "power" and has_word(header, [*words["eirp"], *words["erp"]]):
            table.doubt_because(column, pl.lit(say("doubt.radiated")))


def _agreed_unit(name: str, meant: headers.Meaning, header: str, chosen: Profile) -> str | None:
    """Return the unit of a profile's line, or else of its header. Refuse two that contradict."""
    field = fields()[meant.field]
    stated = headers.units_in(header, field)
    if field.units == "coordinate":  # The line is how a user says that the figures are decimal.
        return meant.unit or ("dms" if "dms" in stated else None)
    right = _field_of_header(header, field)
    unit = stated[0] if len(stated) == 1 else None
    if right is not field or (meant.unit and stated and meant.unit not in stated):
        raise error(
            "profile-unit", profile=chosen.id, line=name, header=" ".join(header.split()),
            name=headers.column_name(right, unit or meant.unit),
        )  # fmt: skip
    return meant.unit or unit or (headers.UNCLEAR if stated else None)


def _field_of_header(header: str, mapped: Field) -> Field:
    """Return the mapped field, unless it is the whole power and the header says otherwise."""
    said = [each.field for each in headers.mentions(header, "stations")]
    parts = variants_of("power") if mapped.name == "power" else []
    return next((field for field in parts if field.name in said), mapped)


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
    if source.strip:
        text = text.str.replace_all(f"(?i){any_of(source.strip)}", "").str.strip_chars()
    if source.split is not None:
        text = _part(text, source.split, source.part)
    if not source.values:
        return text
    keys = pl.select(comparable(pl.lit(pl.Series(list(source.values))))).to_series()
    rest = text if source.otherwise is None else pl.lit(source.otherwise)
    mapping = dict(zip(keys, source.values.values(), strict=True))
    return comparable(text).replace_strict(mapping, default=rest, return_dtype=pl.String)


def _part(text: pl.Expr, mark: str, number: int) -> pl.Expr:
    """Return one part of each cell. A cell with too few parts stays whole, to be reported."""
    parts = text.str.split(mark) if mark else text.str.extract_all(r"\S+")
    part = parts.list.get(number - 1, null_on_oob=True).str.strip_chars()
    return pl.when(part.is_null()).then(text + "?").otherwise(part)

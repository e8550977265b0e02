"""Give a table its columns of readings: one for each band, for each repeat, or just one."""

import re
from dataclasses import replace
from functools import cache
from itertools import pairwise

import polars as pl

from mainlobe.inventory.structures.form import Labels
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.tables.advice import is_harmless
from mainlobe.inventory.tables.by_profile import is_accounted_for, letter_of
from mainlobe.inventory.vocabulary import headers, profile
from mainlobe.inventory.vocabulary.fields import (
    POWER_FIELDS,
    READING_FIELDS,
    data,
    fields,
    squash,
)
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.inventory.vocabulary.profile import Profile
from mainlobe.inventory.vocabulary.reading_headers import ReadingHeader, describe
from mainlobe.inventory.vocabulary.text import FIGURE, is_blank
from mainlobe.support.messages import say

# This many columns under one header are repeats, even if they have no numbers.
FEWEST_UNNUMBERED_REPEATS = 3


@cache
def letters_in(labels: tuple[tuple[str, tuple[str, ...]], ...]) -> tuple[str, ...]:
    """Return the columns whose headers name readings, other than by a band alone."""
    described = ((letter, describe(stack)) for letter, stack in labels)
    return tuple(letter for letter, said in described if said and (said.is_named or said.unit))


def speaks_of_power(labels: Labels) -> bool:
    meant = (m for stack in labels.values() for m in headers.stacked_meanings(stack, "stations"))
    return any(each.field in (*POWER_FIELDS, "gain", "azimuth", "downtilt") for each in meant)


def is_table_of_readings(labels: Labels) -> bool:
    letters = letters_in(tuple(labels.items()))
    return bool(letters) and not speaks_of_power(labels) and not is_our_own(labels)


def is_our_own(labels: Labels) -> bool:
    """Return whether this is a table of Mainlobe's results, whose figures are not readings."""
    own = {squash(header) for header in data("words")["calculated"]}
    return any(squash(" ".join(stack)) in own for stack in labels.values())


def add_columns(table: Table, profiles: list[Profile]) -> None:
    """Add the columns that the profiles list, or else those that their headers describe."""
    for chosen in profiles:
        _add_listed(table, chosen)
    if table.has(*READING_FIELDS) or is_our_own(table.labels):
        return
    found = {
        letter: said
        for letter in table.unread_letters
        if (said := describe(table.labels[letter]) or _by_cells(table, letter))
        and _holds_readings(table, letter, said)
    }
    found |= _further_bands(table, found)
    found = {letter: found[letter] for letter in table.labels if letter in found}
    stacks = [table.labels[letter] for letter in found]
    for letter, said in _without_lesser(found).items():
        is_one_of_many = stacks.count(table.labels[letter]) >= FEWEST_UNNUMBERED_REPEATS
        _add(table, letter, replace(said, is_repeat=said.is_repeat or is_one_of_many))


def _further_bands(table: Table, found: dict[str, ReadingHeader]) -> dict[str, ReadingHeader]:
    """Describe a meter's columns whose bands are not known. Each may be at any frequency.

    One whose header ends as a known band's does, as in `(RMS)`, is a band. One that only stands
    next to the bands, with figures like theirs, may be.
    """
    bands = {letter: said for letter, said in found.items() if said.part}
    by_ending = {squash(_parted(table.header(n))[1]): said for n, said in bands.items()}
    known = [*data("networks")["columns"]["other_things"], *data("readings")["headers"]["not_read"]]
    alike = [
        letter
        for letter in (table.unread_letters if bands and not is_accounted_for(table) else [])
        if letter not in found and not headers.stacked_meanings(table.labels[letter], "points")
        if not has_word(table.header(letter), known) and not is_harmless(table.header(letter), "")
        if _holds_readings(table, letter, ReadingHeader(unknown="?"))
    ]
    more = {}
    for letter in alike:
        name, ending = _parted(table.header(letter))
        if ending and (like := by_ending.get(squash(ending))):
            more[letter] = replace(like, band=None, part=squash(name), unknown="")
    letters = list(table.labels)
    alike = [own for own in alike if _holds_readings(table, own, ReadingHeader(band="?"))]
    for ordered in (letters, letters[::-1]) if len(bands) + len(more) > 1 else ():
        for before, letter in pairwise(ordered):
            if letter in alike and letter not in more and (like := (bands | more).get(before)):
                part = squash(table.header(letter))
                more[letter] = replace(like, band=None, part=part, unknown="", is_guess=True)
    return more


def _parted(header: str) -> tuple[str, str]:
    """Return a header without its last bracket, and that bracket."""
    found = re.fullmatch(r"(.*)[(\[（]([^()\[\]（）]*)[)\]）]([\d. ]*)", header)
    return (found[1] + found[3], found[2]) if found else (header, "")


def _add(table: Table, letter: str, said: ReadingHeader) -> None:
    plain = headers.stacked_meanings(table.labels[letter], "points")
    # A plain header keeps its own field, so that messages and options can name it.
    own = [m.field for m in plain if m.field in READING_FIELDS and not m.unknown]
    name = own[0] if own and (said.unit is None or said.unit in fields()[own[0]].family) else None
    name = said.field if said.field != "reading" else name or said.field
    column = Column(name, letter, letter, table.header(letter), said.unit, reading=said)
    table.columns.append(column)
    table.read_letters.add(letter)
    if said.is_guess:
        table.doubt_because(column, pl.lit(say("doubt.band")))
    if said.unknown:
        table.put_in_doubt(column, pl.lit(said.unknown))


def _by_cells(table: Table, letter: str) -> ReadingHeader | None:
    """Describe a column such as `Result` or `最大值`, if something else gives it a unit."""
    said = describe(("reading", *table.labels[letter]))
    if not said or said.unknown:
        return None
    beside = [name for name in table.labels if name > letter][:1]
    texts = [table.body[name].drop_nulls().head(20) for name in (letter, *beside)]
    has_unit = any(text.str.contains(r"(?i)[vw] ?/ ?c?m").any() for text in texts)
    return said if has_unit or "unit" in table.facts else None


def _holds_readings(table: Table, letter: str, said: ReadingHeader) -> bool:
    """Return whether the cells fit the header. A band's name may also head a column of flags."""
    text = table.body[letter].drop_nulls().head(200)
    if said.band and not (said.unit or said.is_named):
        is_figure = text.str.contains(FIGURE) & ~text.str.starts_with("-")
        return bool(is_figure.sum() * 2 > len(text) and text.str.contains(r"\d[.,]\d").any())
    if said.unknown:
        return bool(text.str.contains(FIGURE).any())
    # A unit's own column, or a verdict under `Result`, is no reading.
    is_filled = text.to_frame("text").select(~is_blank(pl.col("text"))).to_series()
    return bool(said.unit or text.str.contains(r"\d").any() or not is_filled.any())


def _without_lesser(found: dict[str, ReadingHeader]) -> dict[str, ReadingHeader]:
    """Leave out peaks beside the averages of their band, and percentages beside any reading."""
    averaged = {said.part for said in found.values() if not said.is_peak}
    kept = {n: said for n, said in found.items() if not (said.is_peak and said.part in averaged)}
    absolute = {n: said for n, said in kept.items() if said.field != "percent_of_limit"}
    return absolute or kept


def _add_listed(table: Table, chosen: Profile) -> None:
    """Add the columns of a profile's `readings`.

    A further profile that maps one reading in one fixed band adds that band too.
    """
    for entry in chosen.readings if chosen is table.profile else profile.as_readings(chosen):
        if letter := letter_of(table, entry.header):
            name, unit = profile.reading_unit(entry.unit)
            said = ReadingHeader(name, unit, entry.band, squash(entry.header) if entry.band else "")
            table.columns.append(
                Column(
                    name, letter, letter, table.header(letter), unit, is_mapped=True, reading=said
                )
            )
            table.read_letters.add(letter)

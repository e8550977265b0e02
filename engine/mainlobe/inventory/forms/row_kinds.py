"""Tell what a row of a report is: a header, a reading, a row of labels or a title."""

import re
from itertools import pairwise

from mainlobe.inventory.forms import labels
from mainlobe.inventory.structures.form import Fact, Form, Row
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.tables import layout, reading_columns
from mainlobe.inventory.vocabulary.fields import data

# This matches a figure, with perhaps a unit or a range after it, but not a word such as 5G终端.
_FIGURE = r"[<＜≤>＞≥]? ?[-+−]?\.?\d[\d.,]*(?:$|[^\w.,]|[eE][-+]?\d|[uµμmn]?[VW]|m\b|dB|[xX]10)"
STATION = ("station_id", "station_name")


def has_hint(texts: list[str]) -> bool:
    return bool(re.search(data("readings")["hint"], "\n".join(texts), re.IGNORECASE))


def header_at(number: int, rows: dict[int, Row], ahead: list[Row], sheet: Sheet) -> Form | None:
    """Return a form with no rows yet, if the header of a table of readings starts at this row."""
    if len(ahead[0]) < 2 or not has_hint([text for row in ahead for text in row.values()]):
        return None
    near = {n: rows[n] for n in range(number, number + layout.MAX_HEADER_ROWS) if n in rows}
    if not layout.has_known_neighbours(ahead[0]):
        return None
    first, last, found = layout.header_from(number, near, (), after=number - 1)
    if not reading_columns.is_table_of_readings(found):
        return None
    return Form(sheet, first, last, found, {}, [])


def has_reading(row: Row, form: Form | None) -> bool:
    """Return whether a row has a figure under a form's readings, and is no row of a block.

    A row that starts with a label is a block's, unless the form has no block or the row has figures
    side by side. A point may be called `address`.
    """
    letters = reading_columns.letters_in(tuple(form.labels.items())) if form else ()
    if not (form and any(re.match(_FIGURE, row.get(name, "")) for name in letters)):
        return False
    label = labels.field_of(next(iter(row.values())))
    figures = (bool(re.match(_FIGURE, text)) for text in row.values())
    is_plain = not form.facts and label not in STATION and len(row) <= len(form.labels)
    return not label or is_plain or any(map(all, pairwise(figures)))


def facts_of(
    row: Row, is_reading: bool, number: int, sheet: Sheet, ends: dict[str, int]
) -> list[Fact]:
    if is_reading:
        return []
    facts = labels.facts_in(row, number, sheet, ends)
    title = labels.station_in_title(next(iter(row.values())), sheet, next(iter(row)), number)
    return [title, *facts] if title and facts else facts


def is_row_of_labels(row: Row, ahead: list[Row]) -> bool:
    """Return whether a row holds labels only, with a row of their values under it."""
    known = [labels.field_of(text) for text in row.values()]
    if len(ahead) < 2 or len(row) < 2 or not (known[0] and known[1]) or not set(known) & {*STATION}:
        return False
    return not any(map(labels.field_of, ahead[1].values())) and set(ahead[1]) <= set(row)


def is_table(ahead: list[Row]) -> bool:
    """Return whether more than one row of values follows, or the labels speak of an antenna."""
    has_more = len(ahead) > 2 and len(ahead[2]) > 1 and not is_wordy(ahead[2])
    return has_more or reading_columns.speaks_of_power({n: (t,) for n, t in ahead[0].items()})


def is_wordy(row: Row) -> bool:
    return not any(re.match(_FIGURE, text) for text in row.values())


def is_other_header(rows: list[Row]) -> bool:
    """Return whether the first of these rows heads a table. Under a row of a block come labels."""
    if len(rows) < 2 or len(rows[0]) < 2 or not is_wordy(rows[0]):
        return False
    is_block = all(labels.field_of(text) for text in list(rows[0].values())[::2])
    is_block = is_block or any(map(labels.field_of, rows[1].values()))
    is_above_readings = is_wordy(rows[1]) and has_hint(list(rows[1].values()))
    return not is_block and not is_above_readings and layout.has_known_neighbours(rows[0])


def is_title(ahead: list[Row], sheet: Sheet, number: int) -> bool:
    """Return whether a lone cell heads the next form, and so is no row of the table above it."""
    at, text = next(iter(ahead[0].items()))
    if labels.station_in_title(text, sheet, at, number):
        return True
    below = ahead[1] if len(ahead) > 1 else {}
    return any(map(labels.field_of, below.values())) or is_other_header(ahead[1:])


def may_be_a_table(rows: list[Row]) -> bool:
    """Return whether rows have a header, several figures, or a figure beside a reading's name."""
    for place, row in enumerate(rows):
        figures = sum(bool(re.fullmatch(r"[-<]?\d[\d.,]*", text)) for text in row.values())
        if figures >= 3 or is_other_header(rows[place : place + 2]):
            return True
        if figures and reading_columns.letters_in(tuple((n, (t,)) for n, t in row.items())):
            return True
    return False

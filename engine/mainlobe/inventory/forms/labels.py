"""Read the labels and values that stand above or below a form's table, and its title."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from mainlobe.inventory.structures.form import Fact, Row
from mainlobe.inventory.structures.sheet import Sheet, column_number
from mainlobe.inventory.vocabulary.fields import data, fields, squash
from mainlobe.inventory.vocabulary.header_words import plain
from mainlobe.inventory.vocabulary.headers import is_unit

# The headers of these fields are labels too.
FIELDS = ("operator", "date", "instrument", "scenario", "load", "registration", "district")
LONGEST_LABEL, LONGEST_TITLE = 60, 100
OTHER = "other"
TIME_OF_DAY = r"(?:[上下]午 ?)?\d\d?[:：时]\d\d(?:\D{1,4}\d\d?[:：时]\d\d)?分?"


@cache
def _known() -> dict[str, str]:
    """Map each label, squashed, to the field that it gives."""
    aliases = {name: fields()[name].aliases for name in (*FIELDS, "station_name")}
    aliases |= {name: fields()[name].aliases[2:3] for name in ("latitude", "longitude")}
    aliases["station_id"] = fields()["station_id"].aliases[:2]
    known = {squash(a): name for name, ranks in aliases.items() for own in ranks for a in own}
    listed = data("readings")["labels"].items()
    return known | {squash(label): name for name, labels in listed for label in labels}


def field_of(label: str) -> str | None:
    """Return the field that a label gives. Words in brackets, such as a unit, do not matter."""
    if len(label) > LONGEST_LABEL:
        return None
    return _known().get(squash.__wrapped__(re.sub(r"[(（].*?[)）]", "", label)))


def facts_in(row: Row, number: int, sheet: Sheet, ends: dict[str, int]) -> list[Fact]:
    """Return each label of a row with its value. `ends` gives the last column of merged cells."""
    letters, found = list(row), list[Fact]()
    for place, letter in enumerate(letters):
        if found and found[-1].letter == letter and found[-1].label != row[letter]:
            continue  # This cell is the value of the label before it.
        if not (name := field_of(row[letter])):
            found += in_prose(row[letter], sheet, letter, number)
            continue
        value, after = letters[place + 1 : place + 2], letters[place + 2 : place + 3]
        if value and _is_value(row, ends.get(letter, column_number(letter)), value[0], after):
            found.append(Fact(name, row[letter], row[value[0]], sheet, value[0], number))
        else:
            found.append(Fact(name, row[letter], None, sheet, letter, number))
    return found


def _is_value(row: Row, label_ends: int, letter: str, after: list[str]) -> bool:
    """Return whether the cell after a label is its value, and not the next label."""
    text = row[letter]
    if field_of(text) or text.endswith((":", "：")):
        return False
    # After an empty cell, a text with another beside it is a label that is not known.
    is_apart = column_number(letter) > label_ends + 1
    return not (is_apart and after and not field_of(row[after[0]]))


def facts_under(labels: Row, values: Row, number: int, sheet: Sheet) -> list[Fact]:
    """Return the facts of a block that has its labels in one row and their values in the next."""
    return [
        Fact(name, label, values.get(letter), sheet, letter, number)
        for letter, label in labels.items()
        if (name := field_of(label))
    ]


def in_prose(text: str, sheet: Sheet, letter: str | None, number: int | None) -> Iterator[Fact]:
    """Yield the facts of a text such as `基站名称：示例花园　监测日期：2026年5月12日`."""
    parts = re.split(r"[:：]", text)
    label = _label_at_end(parts[0]) if len(parts) > 1 else None
    value: list[str] = []
    for place, part in enumerate(parts[1:], 1):
        following = _label_at_end(part) if place < len(parts) - 1 else None
        value.append(part.removesuffix(following or ""))
        if following or place == len(parts) - 1:
            if label and (name := field_of(label)):
                typed = ":".join(value).strip(" \t\n\u3000,，;；。")
                typed = typed if name == "declared_verdict" else _up_to_next_label(typed)
                yield Fact(name, label.strip(), typed or None, sheet, letter, number)
            label, value = following, []


def _label_at_end(text: str) -> str | None:
    """Return the longest known label with which a text ends, if it starts a word."""
    starts = [0, *(gap.end() for gap in re.finditer(r"[\s,，;；。、(（.]+", text))]
    return next((text[start:] for start in starts[-6:] if field_of(text[start:])), None)


def _up_to_next_label(value: str) -> str:
    value = re.sub(r"(?:^|[\s,，;；]+)(?![东西]经|[南北]纬)[^\W\d]{2,}:.*", "", value, flags=re.S)
    return value.rstrip(")）") if not re.search("[(（]", value) else value


def station_in_title(
    text: str, sheet: Sheet, letter: str | None, number: int | None
) -> Fact | None:
    """Return the station that a title such as `示例花园基站电磁辐射环境监测结果` names."""
    if len(text) >= LONGEST_TITLE:
        return None
    words, title = data("readings")["title"], plain.__wrapped__(text)
    found = re.match(words["pattern"], title)
    if heading := not found and re.match(words["heading"], title):
        is_merged = any(top == number and right > left for top, left, _, right in sheet.merged)
        found = heading if letter is None or is_merged else None
    if not found or re.search(words["no_name"], found["name"]) or re.search("[,。]", found[0]):
        return None
    return Fact("title", "", found["name"].strip(), sheet, letter, number)


def station_in_conclusion(conclusion: Fact) -> Fact | None:
    """Return the station with which a conclusion such as `示例花园基站各点位均达标` starts."""
    words = data("readings")["title"]
    found = re.match(words["conclusion"], plain.__wrapped__(conclusion.value or ""))
    if not found or re.search(words["no_name"], found["name"]):
        return None
    return replace(conclusion, field="station_name", label="基站名称", value=found["name"].strip())


def is_sound(fact: Fact) -> bool:
    """Return whether a fact is what its label says. `单位` may also name a company.

    `监测时间` may give only the time of day, beside another label that gives the date.
    """
    if fact.field == "date" and re.fullmatch(TIME_OF_DAY, fact.value or ""):
        return False
    return fact.field != "unit" or is_unit(fact.value or "?")

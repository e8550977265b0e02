"""Apply the words that change what a column's figures mean, and doubt those that may.

They may follow a figure, as in `3 W/channel`, or stand in a title, a note or a remark.
"""

import re
from dataclasses import replace

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.table import Column, Table, doubt_key
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import any_of, data, fields, variants_of
from mainlobe.inventory.vocabulary.text import tidy

MOST_QUOTED = 80


def apply(cells: Cells, answers: Answers) -> None:
    table = cells.table
    for column in [column for column in table.columns if column.letter]:
        _doubt_if_spoken_of(table, column)
    _settle_by_answers(cells, answers)
    for column in table.sources("power", "height"):
        _move_by_suffix(table, column)


def _move_by_suffix(table: Table, column: Column) -> None:
    """Read a figure such as `212 m AMSL` as the field that its last words make it."""
    if not table.body[column.key].str.contains(r"[^0-9.\-]").any():
        return
    for variant in variants_of(column.field):
        words = any_of(word.replace("/", "/ ") for word in variant.variant["words"])
        text, pattern = tidy(pl.col(column.key)), rf"(?i)^{words}:? ?([0-9])|[ (]*{words}\)?$"
        said = text.str.contains(pattern) & text.str.contains("[0-9]")
        if table.body.select(said.any()).item():
            moved = replace(column, field=variant.name)
            column = table.divert(column, said, moved, text.str.replace(pattern, "$1"))


def _doubt_if_spoken_of(table: Table, column: Column) -> None:
    """Doubt a column if a note, or a remark on its row, gives it another meaning or unit.

    Prose is never acted on, as it may as well say that a power is *not* for each channel.
    """
    topic = data("headers")["spoken_of"].get(column.field)
    if not topic or not (table.captions or table.unread_letters) or column.is_mapped:
        return
    about, changing = f"(?i){any_of(topic)}", _changing_words(table, column)
    for caption in table.captions:
        for sentence in re.split(r"[。；;\n]|\. ", caption):
            if re.search(about, sentence) and re.search(changing, sentence):
                table.put_in_doubt(column, pl.lit(sentence.strip()[:MOST_QUOTED]))
    for letter in table.unread_letters:
        text = table.body[letter]
        if (said := text.str.contains(about)).any() and (
            said := said & text.str.contains(changing)
        ).any():
            table.put_in_doubt(column, pl.when(said).then(pl.col(letter).str.head(MOST_QUOTED)))


def _changing_words(table: Table, column: Column) -> str:
    """Return a pattern for the words that would change how this column is read."""
    field = fields()[column.field]
    words = [word for variant in variants_of(field.name) for word in variant.variant["words"]]
    if column.unit is None:
        others = [unit for unit in field.family.values() if unit.name != field.unit and field.unit]
        words += [word for unit in others for word in (unit.name, *unit.names)]
    if field.units == "coordinate":
        systems = data("headers")["crs"].items()
        foreign = [own for name, own in systems if table.crs == crs.WGS84 != name]
        words += [re.sub(r"(?<=\D)(?=\d)", " ", word) for own in foreign for word in own]
    latin = any_of(word for word in words if word.isascii() and word[0].isalpha())
    rest = [word for word in words if not (word.isascii() and word[0].isalpha())]
    return rf"(?i)(?:^|[^a-z]){latin}(?:[^a-z]|$)|{any_of(rest)}"


def _settle_by_answers(cells: Cells, answers: Answers) -> None:
    """Lift the doubts that are answered, and read those rows as the answer says."""
    table = cells.table
    doubted = [column for column in table.columns if doubt_key(column) in table.body.columns]
    for column in doubted if answers.rows.height else []:
        answer = answers.to("unclear-column", cells.rows, header=column.header)
        key = doubt_key(column)
        reasons = table.body[key]
        table.body = table.body.with_columns(pl.when(answer.is_null()).then(key))
        for said in answer.drop_nulls().unique().sort():
            rows, text = pl.lit(answer == said), pl.col(column.key)
            if said == "no":
                column = table.rewrite(column, pl.when(rows).then(None).otherwise(text))
            elif said in fields() and table.kind not in fields()[said].tables:
                table.doubt_because(column, pl.when(rows).then(pl.lit(reasons)))
            elif said in fields():
                column = table.divert(column, rows, replace(column, field=said), text)
            elif said != "yes":
                column = table.divert(column, rows, replace(column, unit=said), text)

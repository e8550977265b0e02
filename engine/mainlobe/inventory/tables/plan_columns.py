"""Know a table of changes from a table of stations, and find the columns that only it has."""

import polars as pl

from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, POWER_FIELDS, data
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.inventory.vocabulary.text import tidy


def change_of(text: pl.Expr) -> pl.Expr:
    """Return `add`, `set`, `replace` or `remove` for a cell, or null if it says none of these."""
    meant = {word: own for own, words in data("words")["changes"].items() for word in words}
    return tidy(text).str.to_lowercase().replace_strict(meant, default=None, return_dtype=pl.String)


def is_plan(table: Table, is_stated: bool) -> bool:
    """Return whether a table has a column of changes. `is_stated` says that `--plan` names it.

    A filing may note what is new since last year. So elsewhere every row must give a change, unless
    the sheet is called a plan.
    """
    for letter, labels in table.labels.items():
        for meant in headers.stacked_meanings(labels, "plan"):
            if meant.field == "change" and (is_stated or meant.rank == 0):
                is_called_so = has_word(table.sheet.name or "", data("words")["plans"])
                is_note = pl.sum_horizontal(pl.col(table.letters).is_not_null()) < 2
                is_line = is_note | change_of(pl.col(letter)).is_not_null()
                return is_stated or is_called_so or table.body.select(is_line.all()).item()
    return False


def add_columns(table: Table) -> None:
    for letter in table.unread_letters:
        for meant in headers.stacked_meanings(table.labels[letter], "plan")[:1]:
            if not table.has(meant.field):
                header = table.header(letter)
                table.columns.append(Column(meant.field, letter, letter, header, meant.unit))
                table.read_letters.add(letter)


def add_blank_columns(table: Table) -> None:
    """Give a plan the columns that every table of stations has. A line need not fill them."""
    table.body = table.body.with_columns(pl.lit(None, pl.String).alias("left blank"))
    for names, header, unit in (
        (FREQUENCY_FIELDS, "frequency_mhz", "MHz"),
        (POWER_FIELDS, "power_w", "W"),
    ):
        if not table.has(*names):
            table.columns.append(Column(names[0], "left blank", None, header, unit))

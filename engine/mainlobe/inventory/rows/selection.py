"""Decide which rows of a table are data, and which are totals, notes or damaged lines."""

import re

import polars as pl

from mainlobe.inventory.cells.numbers import ERROR_CELL
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.structures.sheet import column_number
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.tables.by_profile import is_one_of, letter_of
from mainlobe.inventory.tables.layout import numbers_the_columns
from mainlobe.inventory.tables.plan_columns import change_of
from mainlobe.inventory.vocabulary.fields import (
    FREQUENCY_FIELDS,
    POSITION_FIELDS,
    READING_FIELDS,
    any_of,
    data,
    fields,
)
from mainlobe.inventory.vocabulary.text import is_blank

# A row that fills none of these is no station, point or reading.
PLACING_FIELDS = (
    *FREQUENCY_FIELDS, *POSITION_FIELDS, *READING_FIELDS, "distance", "footprint", "reference",
)  # fmt: skip
SHORT_FIGURE = r"^\D{0,4}\d.{0,24}$"
FIRST_ROWS, SENTENCE_BYTES, MAX_NOTES = 3, 18, 50


def drop_filtered(cells: Cells) -> None:
    """Leave out the rows that the profile's `keep` and `drop` exclude."""
    table, profile = cells.table, cells.table.profile
    if not profile or not (profile.keep or profile.drop):
        return
    keep = [is_one_of(letter_of(table, h) or "", values) for h, values in profile.keep.items()]
    keep += [~is_one_of(letter_of(table, h) or "", values) for h, values in profile.drop.items()]
    skip(cells, ~pl.all_horizontal(keep), "filtered-row", profile=profile.id)


def drop_notes(cells: Cells) -> None:
    """Leave out totals, footnotes and headings, but no row that could be a station or a point.

    A row with a figure in a column that is read is data, unless it is shown to be a total.
    """
    table, words = cells.table, data("words")
    if table.body.is_empty() or (table.sheet.shapes is not None and table.kind == "points"):
        return
    texts = [pl.col(name) for name in table.letters]
    first = pl.col("first_text")
    is_total = first.str.contains(
        rf"(?i)^[#*\s]*{any_of(words['totals'])}(?:\s*[:：(（]|\s|$)|[合小总]计$"
    )
    is_footnote = first.str.contains(
        rf"(?i)^{any_of(words['footnotes'])}(?:\s*[:：(（\d]|\s|$)|^[#*]"
    )
    # Most rows need no closer look, and most tables have no other rows.
    odd = pl.any_horizontal(
        "is_total", "is_footnote", "unplaced", pl.col("filled") == 1, pl.col("place") < FIRST_ROWS
    )
    rows = (
        table.body.with_row_index("place")
        .with_columns(first_text=pl.coalesce(texts).str.replace_all(r"(\p{Han})\s+", "$1"))
        .with_columns(
            is_total=is_total,
            is_footnote=is_footnote,
            filled=pl.sum_horizontal(text.is_not_null() for text in texts),
            unplaced=cells.blank(*PLACING_FIELDS),
            has_id=~cells.blank("station_id", "point_id", "name"),
            unread=cells.blank(*{column.field for column in table.columns}),
        )
        .with_columns(odd=odd)
    )
    if table.is_plan:  # A line that starts with `*` is no footnote.
        is_no_change = change_of(pl.lit(cells.first("change"))).is_null() & pl.col("is_total")
        rows = rows.with_columns(pl.col("odd") & (is_no_change | cells.blank("change")))
    notes = _notes(rows, table)
    if table.has(*READING_FIELDS):
        own = rows.filter(_is_meters_note(cells) | _quotes_a_limit(cells))
        notes = pl.concat([notes, own], how="diagonal")
    if notes.height:
        said = notes.head(MAX_NOTES).select(pl.concat_str(texts, separator=" ", ignore_nulls=True))
        table.captions += said.to_series().to_list()
        skip(cells, pl.col("source_row").is_in(notes["source_row"].implode()), "not-data")


def _is_meters_note(cells: Cells) -> pl.Expr:
    """Return whether a row of a meter's log gives the widths of its bands, or is a last word."""
    readings = [pl.col(column.key) for column in cells.table.sources(*READING_FIELDS)]
    is_width = pl.all_horizontal(text.str.contains(r"(?i)hz$").fill_null(True) for text in readings)
    about = [*PLACING_FIELDS, "station_id", "point_id", "name"]
    is_about_nothing = cells.blank(*(name for name in about if name not in READING_FIELDS))
    return is_width & is_about_nothing & ~pl.col("unread") & (pl.col("filled") > 1)


def _quotes_a_limit(cells: Cells) -> pl.Expr:
    """Return whether a row under the readings gives their limit, as `标准限值 40` does."""
    is_limit = pl.col("first_text").str.contains(f"(?i){data('readings')['limit_rows']}")
    return is_limit & pl.lit(cells.blank("distance", *POSITION_FIELDS))


def _notes(rows: pl.DataFrame, table: Table) -> pl.DataFrame:
    """Return those of the marked rows that are not data."""
    texts = [pl.col(name) for name in table.letters]
    numeric = [pl.col(column.key) for column in table.columns if fields()[column.field].units]
    is_total, unplaced, alone = pl.col("is_total"), pl.col("unplaced"), pl.col("filled") == 1
    if rows.select((is_total | alone).any()).item():
        rows = rows.with_columns(adds_up=_adds_up(table, is_total | alone))
    else:
        rows = rows.with_columns(adds_up=False)
    rows = rows.with_columns(is_last=unplaced.reverse().cum_min().reverse()).filter("odd")
    has_figures = pl.any_horizontal(False, *(text.str.contains(SHORT_FIGURE) for text in numeric))
    has_figures = has_figures.fill_null(False)
    # An id that is alone in its row is a station with everything missing. A sentence is a note.
    is_sentence = pl.coalesce(texts).str.contains(r"[:：。，]|\s.*\s|^\W+$")
    # A template explains its columns in the first rows, in sentences where the figures will be.
    explained = pl.sum_horizontal(0, *(text.str.len_bytes() >= SENTENCE_BYTES for text in numeric))
    is_first = pl.col("place") < FIRST_ROWS
    return rows.filter(
        (is_total & unplaced)
        | ((is_total | alone) & has_figures & pl.col("adds_up"))
        | (pl.col("is_footnote") & ~has_figures & (unplaced | is_sentence))
        | (alone & ~has_figures & (~pl.col("has_id") | is_sentence))
        | (pl.col("unread") & pl.col("is_last"))
        | (is_first & ~has_figures & (explained >= 3))
        | (is_first & numbers_the_columns(table.letters))
        | pl.all_horizontal(map(is_blank, texts))
    )


def _adds_up(table: Table, is_candidate: pl.Expr) -> pl.Expr:
    """Return whether a row's first figure is the sum of other rows', or the mean of their readings.

    Those are all the other rows, or the rows since the last total. A figure that would place the
    row, such as its frequency, goes first.
    """
    block = is_candidate.cum_sum().shift(fill_value=0)

    def fits(column: Column) -> pl.Expr:
        figure = pl.col(column.key).str.replace(",", ".").cast(pl.Float64, strict=False)
        others = pl.when(~is_candidate).then(figure)
        # A mean is rounded to the digits that it shows.
        digits = pl.col(column.key).str.extract(r"[.,](\d+)").str.len_chars().fill_null(0)
        margin = 0.51 * pl.lit(0.1).pow(digits)
        # The mean of a frequency or a position would as well be that of a real row.
        kinds = [others.sum(), *([others.mean()] if column.field in READING_FIELDS else [])]
        near = [
            (own - figure).abs().le(margin) & (count > 1)
            for kind in kinds
            for own, count in (
                (kind, others.count()),
                (kind.over(block), others.count().over(block)),
            )
        ]
        return pl.when(figure.is_not_null()).then(pl.any_horizontal(near).fill_null(False))

    numeric = [column for column in table.columns if fields()[column.field].units]
    numeric.sort(key=lambda column: column.field not in PLACING_FIELDS)
    return pl.coalesce(*map(fits, numeric), False)


def skip(cells: Cells, which: pl.Expr, code: str, **blanks: str) -> None:
    """Leave some rows out of the table, and log each with the problem of this code."""
    table = cells.table
    marked = table.body.with_columns(skip=which.fill_null(False))
    skipped = marked.filter("skip").with_columns(table=pl.lit(table.index, pl.UInt32))
    cells.log.flag(skipped, None, "info", code, value=pl.coalesce(table.letters), **blanks)
    table.body = marked.filter(~pl.col("skip")).drop("skip")
    table.skipped_rows += skipped.height


def report_damage(cells: Cells) -> None:
    """Log the rows that a join could not complete, and those with a cell under a broken header."""
    table = cells.table
    for key, at in table.faults:
        for code in table.body[key].drop_nulls().unique().sort():
            cells.log.flag(cells.rows.filter(table.body[key] == code), at, "error", code)
    for letter in table.unread_letters:
        if re.search(ERROR_CELL, table.labels[letter][-1]):
            at = Column("row", letter, letter, table.header(letter))
            rows = cells.rows.filter(table.body[letter].is_not_null())
            cells.log.flag(rows, at, "error", "broken-header")


def shifted(cells: Cells) -> pl.Series:
    """Log and return the lines of a text file whose cells may be under the wrong headers."""
    table, widths = cells.table, cells.table.sheet.widths
    if widths is None or table.body.is_empty():
        return pl.repeat(False, table.body.height, eager=True)
    headed = max(map(column_number, table.labels))
    expected = widths.filter(source_row=table.header_row)["width"].item()
    rows = cells.rows.join(widths, on="source_row", how="left", maintain_order="left")
    beyond = [name for name in table.letters if column_number(name) > max(headed, expected)]
    overflows = table.body.select(
        pl.any_horizontal(
            pl.col("source_row").is_null(), *(pl.col(n).is_not_null() for n in beyond)
        )
    ).to_series()
    # A separator at the end of every line is harmless. At the end of only some, it is a mistake.
    long: pl.Series = overflows | (
        (rows["width"] > expected) & (rows["width"] > rows["width"].min())
    )
    blanks: dict[str, pl.Expr | str] = {"found": pl.col("width"), "wanted": str(expected)}
    cells.log.flag(rows.filter(long), None, "error", "long-row", value=None, **blanks)
    short = (pl.col("width") < headed) & (pl.col("width") < pl.col("width").max())
    cells.log.flag(rows.filter(short), None, "warning", "short-row", value=None, **blanks)
    return long

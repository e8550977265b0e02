"""Decide which rows of a table are data, and which are totals, notes or damaged lines."""

import re

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.structures.sheet import column_number
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables.mapping import is_one_of, letter_of
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, READING_FIELDS, data
from mainlobe.inventory.vocabulary.text import is_blank


def drop_filtered(cells: Cells) -> None:
    """Leave out the rows that the profile's `keep` and `drop` exclude."""
    table, profile = cells.table, cells.table.profile
    if not profile or not (profile.keep or profile.drop):
        return
    keep = [is_one_of(letter_of(table, h) or "", values) for h, values in profile.keep.items()]
    keep += [~is_one_of(letter_of(table, h) or "", values) for h, values in profile.drop.items()]
    _skip(cells, ~pl.all_horizontal(keep), "filtered-row", profile=profile.id)


def drop_notes(cells: Cells) -> None:
    """Leave out totals, footnotes and headings, but no row that could be a station or a point."""
    table = cells.table
    unplaced = cells.blank(
        *FREQUENCY_FIELDS,
        "latitude",
        "longitude",
        "x",
        "y",
        "distance",
        "footprint",
        *READING_FIELDS,
        "reference",
    )
    texts = [pl.col(name) for name in _letters(table)]
    first = pl.coalesce(texts)
    words = "|".join(map(re.escape, data("words")["footers"]))
    labelled = first.str.replace_all(r"(\p{Han})\s+", "$1").str.contains(
        rf"(?i)^[#*\s]*(?:{words})(?:\s*[:：(（\d]|\s|$)|^[#*]|[合小总]计$"
    )
    filled = pl.sum_horizontal(text.is_not_null() for text in texts)
    # An id that is alone in its row is a station with everything missing. A sentence is a note.
    lone_id = ~cells.blank("station_id", "point_id", "name") & ~first.str.contains(
        r"[:：。，]|\s.*\s|^\W+$"
    )
    last_rows = unplaced.reverse().cum_min().reverse()
    bare = cells.blank("latitude", "x", "distance", "azimuth", "footprint") & _is_last(table)
    summed = labelled & (unplaced | bare | _sums_the_rest(table))
    unread = cells.blank(*{column.field for column in table.columns})
    is_note = (
        summed | ((filled == 1) & ~lone_id & (unplaced | _is_last(table))) | (unread & last_rows)
    )
    dashes = pl.all_horizontal(map(is_blank, texts))
    _skip(cells, is_note | dashes, "not-data")


def _sums_the_rest(table: Table) -> pl.Expr:
    """Return whether a row's frequency or position is the sum of the others, as in a total."""
    sums = [pl.lit(False)]
    for column in table.sources("frequency", "latitude", "x", "distance")[:1]:
        figure = pl.col(column.key).str.replace(",", ".").cast(pl.Float64, strict=False)
        sums.append((2 * figure).is_close(figure.sum(), rel_tol=1e-6) & (figure != 0))
    return pl.any_horizontal(sums) & (table.body.height > 2)


def _is_last(table: Table) -> pl.Expr:
    return pl.int_range(pl.len()) >= table.body.height - 5


def _letters(table: Table) -> list[str]:
    return [name for name in table.body.columns if name.isupper()]


def _skip(cells: Cells, which: pl.Expr, code: str, **blanks: str) -> None:
    table = cells.table
    marked = table.body.with_columns(skip=which.fill_null(False))
    skipped = marked.filter("skip").with_columns(table=pl.lit(table.index, pl.UInt32))
    cells.log.flag(skipped, None, "info", code, value=pl.coalesce(_letters(table)), **blanks)
    table.body = marked.filter(~pl.col("skip")).drop("skip")
    table.skipped_rows += skipped.height


def shifted(cells: Cells) -> pl.Series:
    """Log and return the lines of a text file whose cells may be under the wrong headers."""
    table, widths = cells.table, cells.table.sheet.widths
    if widths is None or table.body.is_empty():
        return pl.repeat(False, table.body.height, eager=True)
    headed = max(map(column_number, table.labels))
    expected = widths.filter(source_row=table.header_row)["width"].item()
    rows = cells.rows.join(widths, on="source_row", how="left", maintain_order="left")
    beyond = [name for name in _letters(table) if column_number(name) > max(headed, expected)]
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

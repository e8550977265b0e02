"""Let a row that may be a copy, or may be out of service, count or not."""

import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.doubts.ranges import scaled
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.inventory.vocabulary.header_words import has_word


def with_repeats_open(
    rows: pl.DataFrame, cells: Cells, repeated: pl.Series, answers: Answers
) -> pl.DataFrame:
    """Let the power of each repeat run down to nothing, or drop it if an answer says so.

    A table of figures alone can list two equal carriers only as two equal rows. So a repeat is in
    doubt only if it also repeats a name, or a cell that is not read, such as a cell's id.
    """
    if repeated.is_empty():
        return rows
    table = cells.table
    telling = [column.key for column in table.sources("name", "cell_id")] + table.unread_letters
    described = pl.any_horizontal(False, *(pl.col(key).is_not_null() for key in telling))
    doubted = table.body.select(described & pl.col("source_row").is_in(repeated.implode()))
    answer = answers.to("repeated-row", cells.sectors)
    is_open = pl.lit(doubted.to_series() & answer.is_null())
    is_copy = pl.lit(answer == "yes")
    cells.log.doubt(rows.filter(is_open), "row", "repeated-row", "copy")
    return with_copies(rows, is_open, is_copy)


def with_deleted_open(rows: pl.DataFrame, cells: Cells, answers: Answers) -> pl.DataFrame:
    """Let the rows of a sheet whose name says that they are deleted count or not."""
    sheet = cells.table.sheet
    if rows.is_empty() or not has_word(sheet.name or "", data("headers")["deleted_sheets"]):
        return rows
    answer = pl.lit(answers.to("deleted-sheet", cells.sectors))
    asked = rows.filter(answer.is_null())
    cells.log.doubt(asked, "row", "deleted-sheet", "copy", message=sheet.name or "")
    if asked.height:
        cells.log.note(sheet, "warning", "deleted-sheet", name=sheet.name)
    most = pl.when(answer == "no").then(0.0).when(answer.is_null()).then(1.0)
    marks = {"maybe_deleted": answer.is_null(), "deleted": answer == "no"}
    return rows.with_columns(**scaled(most * 0, most), assumed=with_assumptions(marks))


def with_copies(rows: AnyRows, is_open: pl.Expr, is_copy: pl.Expr) -> AnyRows:
    """Let the rows that may be copies count or not, and the rows that are copies not at all."""
    most = pl.when(is_copy).then(0.0).when(is_open).then(1.0)
    return rows.with_columns(
        **scaled(most * 0, most),
        assumed=with_assumptions({"maybe_copy": is_open, "copy": is_copy}),
    )

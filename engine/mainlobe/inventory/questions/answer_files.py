"""Read files of answers, which are `questions` tables with their last column filled in."""

from collections.abc import Sequence

import polars as pl

from mainlobe.frames.declaration import no_rows
from mainlobe.frames.reading import GivenAnswers
from mainlobe.inventory.opening.files import Source, open_source
from mainlobe.inventory.opening.sources import list_inputs, printable
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.structures.inventory import InputRecord
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.tables.layout import SPACE
from mainlobe.inventory.vocabulary.fields import data, squash
from mainlobe.inventory.vocabulary.text import tidy
from mainlobe.support.messages import error, say

# The header must be among this many rows at the top of its sheet.
HEADER_ROWS = 50


def read_answers(
    sources: Sequence[Source], options: ReadOptions, log: Log
) -> tuple[GivenAnswers, list[InputRecord]]:
    """Return every answer that is filled in, and the facts about the files."""
    found, records = [no_rows(GivenAnswers)], []
    for each in list_inputs({"": sources}, options.home):
        if each.is_paperwork:
            continue
        name = (
            each.name.replace("frame", "answers")
            if isinstance(each.source, pl.DataFrame)
            else each.name
        )
        document = open_source(each.source, name, options.naming([each]).of(each.name).encoding)
        tables = [table for sheet in document.sheets if (table := answers_on(sheet)) is not None]
        if not tables and not each.in_folder:
            raise error("no-answers", file=name)
        # An operator who was asked nothing may still send its workbook back.
        if not (tables or options.home):
            whole_file = Sheet(name, None, pl.DataFrame())
            log.note(whole_file, "warning", "no-answers", cause=say("error.no-answers", file=name))
        if document.more is not None:
            raise error("too-many-answers", file=name)
        found += tables
        path = printable(document.path) if document.path else None
        records.append(InputRecord(name, path, document.sha256, []))
    return pl.concat(found), records


def answers_on(sheet: Sheet) -> GivenAnswers | None:
    """Return the sheet's answers, or None if it is no table of questions."""
    top = sheet.cells.head(HEADER_ROWS)
    wanted = [set(map(squash, headers)) for headers in data("own_files")["answers"].values()]
    for row in top.iter_rows(named=True):
        ids, answers = (
            [letter for letter in sheet.letters if squash(row[letter] or "") in headers]
            for headers in wanted
        )
        if ids and answers:
            below = sheet.cells.filter(pl.col("source_row") > row["source_row"])
            return pl.concat(_filled(below, ids[0], letter, sheet) for letter in answers)
    return None


def _filled(cells: pl.DataFrame, ids: str, answers: str, sheet: Sheet) -> pl.DataFrame:
    # Mainlobe's own CSV puts an apostrophe before text that Excel would take for a formula.
    answer = pl.col(answers).str.strip_chars(SPACE).str.replace(r"^'([-+=@])", "$1")
    return cells.select(
        question_id=tidy(pl.col(ids)).str.to_uppercase(),
        answer=answer,
        file=pl.lit(sheet.file),
        sheet=pl.lit(sheet.name, pl.String),
        letter=pl.lit(answers),
        source_row="source_row",
    ).filter(pl.col("answer") != "")

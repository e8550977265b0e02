"""Keep the answers that were typed in the app, or taken over from the previous period."""

from functools import partial

import polars as pl

from mainlobe.inventory.opening.files import open_source
from mainlobe.inventory.questions.answer_files import answers_on
from mainlobe.project.contents import TYPED_ANSWERS, Contents, Entry
from mainlobe.report.files.folder import write_csv
from mainlobe.support.publish import replace_file


def read(contents: Contents) -> dict[str, str]:
    """Return them by the ids of their questions."""
    if not (path := contents.at(TYPED_ANSWERS)).is_file():
        return {}
    tables = [answers_on(sheet) for sheet in open_source(path, path.name).sheets]
    rows = (table.select("question_id", "answer") for table in tables if table is not None)
    return {name: text for table in rows for name, text in table.drop_nulls().iter_rows()}


def save(contents: Contents, typed: dict[str, str]) -> Contents:
    """Add answers to the earlier ones. A blank one takes an earlier answer back."""
    earlier = read(contents)
    answers = {name: text for name, text in (earlier | typed).items() if text}
    if answers == earlier:
        return contents
    schema = dict.fromkeys(("question_id", "answer"), pl.String)
    table = pl.LazyFrame(list(answers.items()), schema, orient="row")
    replace_file(contents.at(TYPED_ANSWERS), partial(write_csv, table))
    return contents.with_entry(Entry(TYPED_ANSWERS, "answers"))

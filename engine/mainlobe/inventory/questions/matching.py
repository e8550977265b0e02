"""Match answers to their questions, and work out what each one says about each row."""

from dataclasses import replace
from pathlib import PurePath

import polars as pl

from mainlobe.frames.declaration import Partly, names_of, no_rows
from mainlobe.frames.inventory import FIRST_PLANNED_SECTOR, LazyInventoryFrames
from mainlobe.frames.reading import Doubts, GivenAnswers, MatchedAnswers, NamedBands, RowAnswers
from mainlobe.frames.results import AnsweredTable
from mainlobe.inventory.cells import counts, readings
from mainlobe.inventory.cells.floors import read_floors
from mainlobe.inventory.cells.frequencies import read_frequency
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.questions import question_ids, wording
from mainlobe.inventory.questions.kinds import CODE, FIELD, kinds_with
from mainlobe.inventory.structures.answers import AskedBefore
from mainlobe.inventory.structures.problems import CELL, Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.structures.table import ROW_KEY, Column
from mainlobe.inventory.vocabulary.fields import READING_FIELDS, data, fields, squash, variants_of
from mainlobe.inventory.vocabulary.text import commas_make_a_list, is_blank, tidy

ANSWER, FAULT = pl.col("answer"), pl.col("fault")
# The answer to a question about a position gives these two fields, in this order.
POSITIONS = {"latitude": ["latitude", "longitude"], "x": ["x", "y"]}
# These columns say where an answer stands, and so tell it from every other.
CELL_KEY = ["file", "sheet", "letter", "source_row"]


def match(
    given: GivenAnswers,
    frames: Partly[LazyInventoryFrames],
    bands: NamedBands,
    log: Log,
    before: AskedBefore,
) -> tuple[MatchedAnswers, RowAnswers]:
    """Return the answers whose questions this inventory has, and what the usable ones say.

    `log` holds the tables from which the inventory was read. An answer may name its question by
    an earlier id, and is returned with today's.
    """
    if log.id_parts is None:
        return no_rows(MatchedAnswers), no_rows(RowAnswers)
    meant = question_ids.meant_by(given["question_id"], log.id_parts, before)
    given = given.join(meant, on="question_id", maintain_order="left").drop("question_id")
    asked = frames["catalogue"].join(given.lazy(), on="question_number", how="semi").collect()
    asked = asked.with_columns(question=wording.in_words(asked), unit=wording.answer_unit())
    answers = given.join(asked.drop("file", "sheet"), on="question_number", maintain_order="left")
    differ = tidy(ANSWER).str.to_lowercase().n_unique().over("question_id") > 1
    answers = answers.with_columns(fault=pl.when(differ).then(pl.lit("conflicting-answers")))
    # A row that a plan makes has its doubts from a filed row or a line, which gets the answer.
    filed = frames["antenna_doubts"].filter(pl.col("sector") < FIRST_PLANNED_SECTOR)
    doubts = pl.concat([filed, frames["outgoing_doubts"], frames["point_doubts"]], how="diagonal")
    rows = (
        doubts.select("question_number", "table", "source_row", pl.col("sector").fill_null(0))
        .join(
            answers.lazy().filter(FAULT.is_null()).unique("question_id").drop("source_row"),
            on="question_number",
        )
        .sort("question_number", "table", "source_row", "sector")
        .collect()
    )
    said = pl.concat(
        [_choices(rows), _files(rows), _units(rows), _readable(_values(rows), bands, log)],
        how="diagonal",
    )
    usable = said.filter(ANSWER.is_not_null().all().over("question_id"))
    takes_none = CODE.is_in(kinds_with("takes", None))
    fault = (
        pl.when(takes_none).then(pl.lit("answer-not-taken")).otherwise(pl.lit("unreadable-answer"))
    )
    used = pl.col("question_id").is_in(usable["question_id"].implode())
    answers = answers.with_columns(fault=FAULT.fill_null(pl.when(~used).then(fault)))
    return answers.select(names_of(MatchedAnswers)), usable.select(names_of(RowAnswers))


def _meant(words: dict[str, str], keys: pl.Series) -> pl.Series:
    """Look each of `keys` up among `words`, without case or punctuation."""
    known = {squash(word): meaning for word, meaning in words.items()}
    meant = {key: known.get(squash(key)) for key in keys.unique()}
    return keys.replace_strict(meant, default=None, return_dtype=pl.String)


def _choices(rows: pl.DataFrame) -> pl.DataFrame:
    words = {
        f"{code} {word}": choice
        for code, kind in data("questions")["kinds"].items()
        if isinstance(kind.get("takes"), list)
        for choice in kind["takes"]
        for word in data("questions")["choices"][choice]
    }
    rows = rows.filter(CODE.is_in([key.split()[0] for key in words]))
    qualified = _meant(_qualifiers(), rows["field"] + " " + rows["answer"])
    choice = _meant(words, rows["code"] + rows["answer"])
    return rows.with_columns(
        answer=pl.coalesce(choice, pl.when(CODE.is_in(kinds_with("qualified"))).then(qualified))
    )


def _files(rows: pl.DataFrame) -> pl.DataFrame:
    """Read the answers that name one of two files, with or without its folder and its ending."""
    rows = rows.filter(CODE.is_in(kinds_with("takes", "file")))

    def meant(pair: str, offered: str, answer: str) -> str | None:
        if squash(answer) in map(squash, data("questions")["choices"]["both"]):
            return "both"
        typed = answer.strip("'\"“”‘’。").replace("\\", "/").casefold()
        spellings = {n: (n, PurePath(n).name, PurePath(n).stem) for n in pair.split("\n")}
        found = [name for name, own in spellings.items() if typed in map(str.casefold, own)]
        found = [name for name in found if name.casefold() == typed] or found
        return found[0] if len(found) == 1 and found[0] in offered.split("\n") else None

    said = rows.select("question_id", "header", "message", "answer").unique().iter_rows()
    answers = {name: meant(*texts) for name, *texts in said}
    return rows.with_columns(
        answer=pl.col("question_id").replace_strict(answers, default=None, return_dtype=pl.String)
    )


def replaced_files(answers: RowAnswers) -> pl.DataFrame:
    """Return each `file` that is outdated by the one which the `answer` to a question names."""
    named = answers.filter(CODE.is_in(kinds_with("takes", "file")), ANSWER != "both")
    named = named.select("question_id", ANSWER, file=pl.col("header").str.split("\n")).unique()
    return named.explode("file").filter(pl.col("file") != ANSWER).sort("file", ANSWER)


def _unit_words() -> dict[str, str]:
    return {
        f"{name} {spelling}": unit
        for name, field in fields().items()
        for spelling, unit in field.spellings.items()
    }


def _qualifiers() -> dict[str, str]:
    """Map a field with a word for one of its units, or for one of its variants, to that."""
    return (
        _unit_words()
        | {
            f"{name} {word}": variant.name
            for name in fields()
            for variant in variants_of(name)
            for word in variant.variant["words"]
        }
        | {
            f"{name} {word}": other
            for name, others in data("questions")["instead"].items()
            for other in others
            for aliases in fields()[other].aliases
            for word in aliases
        }
    )


def _units(rows: pl.DataFrame) -> pl.DataFrame:
    rows = rows.filter(CODE.is_in(kinds_with("takes", "unit")))
    unit = _meant(_unit_words(), rows["field"] + " " + rows["answer"])
    return rows.with_columns(answer=unit, unit=unit)


def _values(rows: pl.DataFrame) -> pl.DataFrame:
    """Give each row its part of the answer: the whole, or its item of a list that has one each."""
    text = tidy(ANSWER)
    listed = commas_make_a_list(text)
    listed |= CODE.is_in(kinds_with("takes", "position")) & ~text.str.contains("[;/|]")
    text = pl.when(listed).then(text.str.replace_all(",", ";")).otherwise(text)
    items = text.str.replace_all(r"\s*[;/|]\s*", ";").str.strip_suffix(";").str.split(";")
    count = items.list.len()
    own = items.list.get(pl.int_range(pl.len()).over("question_id"), null_on_oob=True)
    is_text = FIELD.is_in([name for name, field in fields().items() if field.units is None])
    values = rows.filter(CODE.is_in(kinds_with("takes", "value"))).with_columns(
        answer=pl.when(is_text).then(ANSWER)
        # For two rows, `10,5` could be one figure or two.
        .when(pl.col("rows") == 2, count == 1, text.str.contains(",")).then(None)
        .when((count == 1) | FIELD.is_in(READING_FIELDS)).then(ANSWER)
        .when(count == pl.col("rows")).then(own)
    )  # fmt: skip
    positions = rows.filter(CODE.is_in(kinds_with("takes", "position")))
    coordinates = [
        positions.filter(field=first).with_columns(
            field=pl.lit(name),
            unit=pl.lit(fields()[name].unit),
            answer=pl.when(count == 2).then(items.list.get(index, null_on_oob=True)),
        )
        for first, names in POSITIONS.items()
        for index, name in enumerate(names)
    ]
    return pl.concat([values, *coordinates])


def _readable(rows: pl.DataFrame, bands: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Blank each answer that could not be read if it stood in its table."""
    parts = [rows.clear()]
    for (index, name, unit), part in rows.partition_by(
        "table", "field", "unit", as_dict=True
    ).items():
        column = Column(name, "answer", "A", name, unit)
        body = part.select("source_row", "answer")
        table = replace(log.tables[index], index=0, body=body, columns=[column], on_disk=None)
        cells = Cells(table, Log([table]))
        if name == "frequency":
            read = read_frequency(cells, bands)["frequency_mhz"]
        elif name in READING_FIELDS:
            read = readings.read_column(cells, column, part["answer"])["measured_w_m2"]
        elif name in ("channels", "carriers"):
            read = counts.known(replace(table, labels={}), name)
        elif name in ("floor", "floors"):
            read = read_floors(
                part["answer"], fields()[name], table.decimal, pl.Series([], dtype=pl.Float64)
            )["low"]
        else:
            read = cells.number(name) if fields()[name].units else cells.text(name)
        parts.append(part.with_columns(pl.when(read.is_not_null(), ~is_blank(ANSWER)).then(ANSWER)))
    return pl.concat(parts)


def refused(answers: RowAnswers, log: Log) -> pl.Series:
    """Return the questions whose answers, read in place of their cells, are impossible."""
    values = answers.filter(CODE.is_in(kinds_with("takes", "value")))
    again = pl.concat([no_rows(Doubts), *log.doubts]).filter(CODE.is_in(kinds_with("refuses")))
    return values.join(again, on=[*ROW_KEY, "sector", "field"], how="semi")["question_id"].unique()


def report(
    given: GivenAnswers, matched: MatchedAnswers, before: AskedBefore, log: Log
) -> AnsweredTable:
    """Log each answer that was not used, at its own cell, and return the record of them all."""
    facts = matched.sort(FAULT, "question_id", nulls_last=True).unique(CELL_KEY, keep="first")
    facts = facts.drop("question_id", "answer").with_columns(known=True)
    answers = given.join(facts, on=CELL_KEY, how="left", nulls_equal=True, maintain_order="left")
    answers = answers.with_columns(
        outdated=pl.col("known").is_null() & pl.col("question_id").is_in(before.ids)
    ).with_columns(
        fault=pl.when("known").then(FAULT)
        .when("outdated").then(pl.lit("outdated-answer"))
        .otherwise(pl.lit("stale-answer"))
    )  # fmt: skip
    for row in answers.drop_nulls("fault").iter_rows(named=True):
        log.note(
            Sheet(row["file"], row["sheet"], pl.DataFrame()),
            "info" if row["outdated"] else "warning", row["fault"],
            cell=(row["letter"], row["source_row"]), value=row["answer"], question=row["question"],
        )  # fmt: skip
    return answers.with_columns(used=FAULT.is_null(), cell=CELL).select(names_of(AnsweredTable))

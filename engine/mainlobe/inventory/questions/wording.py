"""Put questions into plain words, with the answers that they take."""

import polars as pl

from mainlobe.frames.inventory import Catalogue
from mainlobe.inventory.questions.kinds import CODE, FIELD, kinds_with
from mainlobe.inventory.tables.advice import what_it_holds
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.support.messages import say, say_each, section


def answer_unit() -> pl.Expr:
    """Return the unit of a bare figure in an answer: its column's, or else the field's first."""
    known = pl.concat_str(FIELD, "unit", separator=" ").is_in(
        [f"{name} {unit}" for name, field in fields().items() for unit in field.family]
    )
    first = {name: next(iter(field.family), None) for name, field in fields().items()}
    usual = FIELD.replace_strict(first, default=None, return_dtype=pl.String)
    return pl.when(known).then("unit").otherwise(usual)


def in_words(questions: Catalogue, in_short: bool = False) -> pl.Series:
    """Return the text of each question. `in_short` leaves out how to answer for several rows."""
    with_unit = [name for name, field in fields().items() if field.units not in (None, "count")]
    units = {name: ", ".join(field.family) for name, field in fields().items()}
    blanks = {
        "field": FIELD.replace(section("field")),
        "holds": FIELD.replace(what_it_holds()),
        "others": pl.when(FIELD == "height", CODE == "unknown-height")
        .then(pl.lit("point-height"))
        .otherwise(FIELD)
        .replace_strict(section("otherwise"), default=""),
        "column": pl.col("header"),
        "file": pl.col("file"),
        "files": pl.col("header").str.replace("\n", say("word.and"), literal=True),
        "choices": pl.col("message").str.replace("\n", say("word.or"), literal=True),
        "message": pl.col("message"),
        "units": FIELD.replace(units),
        "radius": pl.col("high").pipe(as_digits),
        "unit": pl.when(FIELD.is_in(with_unit)).then(
            say_each("question.unit", unit=answer_unit().replace({"deg": say("question.degrees")}))
        ),
    }
    several = (pl.col("rows") > 1) & CODE.is_in(kinds_with("takes", "value"))
    listed = pl.when(several, not in_short).then(say_each("question.several", count=pl.col("rows")))
    texts = [
        part.select(
            "row",
            text=pl.concat_str(say_each(f"question.{code}", **blanks), listed, ignore_nulls=True),
        )
        for (code,), part in questions.with_row_index("row")
        .partition_by("code", as_dict=True)
        .items()
    ]
    return pl.concat(texts).sort("row")["text"] if texts else questions["code"]

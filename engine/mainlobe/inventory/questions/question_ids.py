"""Name each question by what it asks, so that its answer lasts as long as the doubted cells do.

The file is a part of an id only where two questions would otherwise share one.
"""

import hashlib

import polars as pl

from mainlobe.frames.declaration import Partly, names_of
from mainlobe.frames.inventory import ColumnQuestions
from mainlobe.frames.reading import IdParts
from mainlobe.inventory.questions.kinds import CODE, kinds_with
from mainlobe.inventory.structures.answers import AskedBefore

OPERATOR = pl.col("operator")


def _of_column() -> pl.Expr:
    return CODE.is_in(kinds_with("scope", "column"))


def _joined(*parts: str | pl.Expr) -> pl.Expr:
    texts = [pl.col(part) if isinstance(part, str) else part for part in parts]
    return pl.concat_str((text.cast(pl.String).fill_null("") for text in texts), separator="\n")


def _hashed(names: pl.Series) -> pl.Series:
    # polars has a hash of its own, but that may change between its releases.
    digests = [hashlib.sha256(text.encode()).hexdigest()[:12] for text in names]
    return "Q" + pl.Series(digests, dtype=pl.String).str.to_uppercase()


def _with_names(parts: Partly[IdParts]) -> pl.DataFrame:
    """Add each question's `name`, and the other names that it has, or had in an earlier release."""
    of_column, bare, placed = _of_column(), pl.col("bare"), pl.col("placed")
    of_rows = _joined("code", "field", OPERATOR, "station_id", "typed")
    # A point with no id of its own is called after its file and row, and both of those may change.
    is_by_place = ~pl.col("has_own_id") & (pl.col("place") != "")
    typed = pl.col("values").list.join("|")
    parts = parts.with_columns(
        of_rows=of_rows,
        subject=_joined("code", "field", OPERATOR, pl.coalesce("header", "sheet")),
        # With no operator, only the stations tell one filer's column from another's.
        doubted=pl.when(OPERATOR.is_null()).then("owned_values").otherwise("values"),
    )
    of_rows = pl.col("of_rows")
    parts = parts.with_columns(
        bare=pl.when(of_column).then(_joined("subject", pl.col("doubted").list.join("|")))
        .when(is_by_place).then(_joined("code", "field", OPERATOR, "station_id", "place", typed))
        .otherwise(of_rows),
        released=pl.when(of_column).then(_joined(of_rows, "file", "sheet", "header"))
        .when(of_rows.is_duplicated())
        .then(_joined(of_rows, "file", "sheet", "header", "source_row"))
        .otherwise(of_rows),
    )  # fmt: skip
    return parts.with_columns(placed=_joined(bare, "header", "place")).with_columns(
        name=pl.when(bare.is_unique()).then(bare)
        .when(placed.is_unique()).then(placed)
        .otherwise(_joined(placed, "file", "sheet", "source_row"))
    )  # fmt: skip


def of_questions(parts: Partly[IdParts]) -> pl.Series:
    return _hashed(_with_names(parts)["name"])


def _other_ids(parts: IdParts) -> pl.DataFrame:
    """Pair each question with the ids that it had before, or would have among other files."""

    def others(rows: pl.DataFrame) -> pl.DataFrame:
        rows, is_of_point = _with_names(rows), pl.col("point_id").is_not_null()
        # Two rows of one station's carrier take one answer. Two points that share an id do not.
        names = pl.concat_list(
            "name", "released", pl.when(is_of_point).then("placed").otherwise("bare")
        )
        return rows.select("question_number", "is_named_by_option", name=names.list.unique())

    found = [others(parts)]
    if parts["is_named_by_option"].any():  # They may have been asked before the operator was named.
        unnamed = parts.with_columns(pl.when(~pl.col("is_named_by_option")).then(OPERATOR))
        found.append(others(unnamed).filter("is_named_by_option"))
    names = pl.concat(found).explode("name")
    return names.select("question_number", question_id=_hashed(names["name"]))


def of_columns(parts: IdParts | None, asked: AskedBefore) -> ColumnQuestions:
    """Add this reading's questions about whole columns to those that were asked before."""
    if parts is None or (parts := parts.filter(_of_column())).is_empty():
        return asked.columns
    own = _with_names(parts).drop("question_id").join(_other_ids(parts), on="question_number")
    both = pl.concat([asked.columns, own.select(names_of(ColumnQuestions))])
    return both.unique("question_id", keep="first").sort("question_id")


def meant_by(given: pl.Series, parts: IdParts, asked: AskedBefore) -> pl.DataFrame:
    """Pair each of these ids with the `question_number` of each question that it stands for."""
    is_given = pl.col("question_id").is_in(given.implode())
    exact = parts.filter(is_given).select("question_number", "question_id")
    if exact.height == given.n_unique():
        return exact
    # An answer about a column also holds for a refiling that has no cell but those it was about.
    fewer = (
        _with_names(parts.filter(_of_column()))
        .select("question_number", "subject", own="doubted")
        .join(asked.columns, on="subject")
        .filter(pl.col("own").list.set_difference("doubted").list.len() == 0)
    )
    others = (
        pl.concat([_other_ids(parts), fewer.select(exact.columns)])
        .filter(is_given)
        .join(exact, on="question_id", how="anti")
        .join(parts.select("question_number", OPERATOR), on="question_number")
        .filter(OPERATOR.n_unique().over("question_id") == 1)
    )
    return pl.concat([exact, others.select(exact.columns).unique()])

"""Doubt a power that stands beside a count of channels or carriers.

Vendors file the power of each channel as often as that of the cell, under the same header.
"""

import math

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.doubts.ranges import COMPUTED_EIRP, SAME_POWER, scaled
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import POWER_FIELDS, data
from mainlobe.inventory.vocabulary.text import is_blank, tidy

# `64T64R` means 64 channels that transmit and 64 that receive.
TRANSCEIVERS = r"(?i)(?:^|[^0-9a-z])(\d{1,3}) ?T(?:x|RX?)? ?[/,]? ?\d{1,3} ?Rx?(?:$|[^a-z])"
# A channel's power is never multiplied into an EIRP, but a carrier's is.
KINDS = {
    "channels": ("power-per-channel", ("power",)),
    "carriers": ("power-per-carrier", POWER_FIELDS),
}
UNKNOWN = math.inf


def with_counts(rows: pl.DataFrame, cells: Cells, answers: Answers) -> pl.DataFrame:
    """Let the power run up to its product with each count, or multiply it if an answer says so."""
    table = cells.table
    for kind, (code, fields) in KINDS.items():
        power, words = table.filed_source(*fields), data("open_values")["counts"][kind]
        if power is None or headers.has_word(power.header, words["settled_by"]):
            continue
        found = _counts(table, kind)
        if not found:
            continue
        letter = max(found, key=lambda each: found[each].count())
        count, unknown = _greatest(found, table, kind)
        factor = _on_eirp(count) if kind == "channels" else count
        several = factor > 1 + SAME_POWER
        several &= ~pl.lit(cells.supplied(*fields))
        answer = pl.lit(answers.to(code, cells.sectors))
        is_open, each = several & answer.is_null(), several & (answer == "yes")
        column = Column(power.field, letter, letter, table.header(letter))
        asked = rows.with_columns(count=count, typed=table.body[letter]).filter(is_open)
        facts = {"low": pl.lit(1), "high": pl.col("count"), "value": pl.col("typed")}
        cells.log.doubt(asked, column, code, "power", message=power.header, **facts)
        cells.log.flag(rows.filter(each & unknown), column, "error", "needed-figure")
        if asked.height:
            cells.log.note(
                table.sheet, "warning", "multiplier", cell=(letter, table.header_row),
                value=column.header, column=column.header,
            )  # fmt: skip
        surely = pl.when(each, ~unknown).then(count)
        rows = _multiplied(rows, pl.when(is_open).then(factor), surely, kind)
    return rows


def _greatest(found: dict[str, pl.Series], table: Table, kind: str) -> tuple[pl.Expr, pl.Expr]:
    """Return the greatest count that each row may have, and whether its true count is unknown."""
    count = pl.max_horizontal(found.values())
    # A remark that mentions a count on a few rows says nothing of the others.
    if any(
        _names(table.header(letter), kind) or counts.count() * 2 >= len(counts)
        for letter, counts in found.items()
    ):
        count = count.fill_null(UNKNOWN)
    unknown = count.eq_missing(UNKNOWN)
    known = pl.when(~unknown).then(count)
    most = pl.max_horizontal(known.max(), data("open_values")["counts"][kind]["most"])
    return pl.when(unknown).then(most).otherwise(known), unknown


def _on_eirp(channels: pl.Expr) -> pl.Expr:
    """Return the factor on a row's EIRP if its power is for each channel.

    A filed EIRP may include the channels already.
    """
    declared = pl.col("declared_eirp_w")
    # An open gain can make the power count where it would not as filed.
    is_fixed = declared.is_not_null() & pl.col("most_gain_dbi").is_null()
    share = pl.when(is_fixed).then(COMPUTED_EIRP / declared).otherwise(1.0)
    return pl.when(pl.col("power_w").is_not_null()).then(channels * share)


def _multiplied(rows: pl.DataFrame, perhaps: pl.Expr, surely: pl.Expr, kind: str) -> pl.DataFrame:
    figures = pl.col("power_w", "declared_eirp_w") if kind == "carriers" else pl.col("power_w")
    return rows.with_columns(
        figures * surely.fill_null(1),
        **scaled(pl.when(perhaps.is_not_null()).then(1.0), perhaps),
        assumed=with_assumptions(
            {kind: perhaps.is_not_null(), f"times_{kind}": surely.is_not_null()}
        ),
    )


def holds_a_count(header: str) -> bool:
    """Return whether a header names a count of channels or carriers."""
    return any(_names(header, kind) for kind in KINDS)


def _names(header: str, kind: str) -> bool:
    words = data("open_values")["unread_columns"]
    # `Power of all channels` is a power, and `Rx channels` send nothing.
    other = [*words["stations"]["power"], *data("open_values")["counts"]["not_with"]]
    return headers.has_word(header, data("open_values")["counts"][kind]["headers"]) and (
        not headers.has_word(header, other)
    )


def _counts(table: Table, kind: str) -> dict[str, pl.Series]:
    """Return, by letter, the counts in each unread column that holds some.

    A count that is typed and cannot be read is `UNKNOWN`.
    """
    found = {}
    for letter in table.unread_letters:
        named, text = _names(table.header(letter), kind), pl.col(letter)
        if not (named or kind == "channels"):
            continue
        if not (named or table.body[letter].str.contains(TRANSCEIVERS).any()):
            continue
        count = (
            tidy(text).str.extract(TRANSCEIVERS).cast(pl.Float64) if kind == "channels" else None
        )
        if named:
            leading = tidy(text).str.extract(r"^([0-9]{1,3})(?:\.0+)?(?:$|[^0-9.,/;+~-])")
            count = pl.coalesce(count, leading.cast(pl.Float64))
            # A column such as `Carriers` may hold names, and then it has no digit and no `#REF!`.
            plain = headers.has_word(table.header(letter), data("open_values")["counts"]["plain"])
            numeric = text.str.contains(r"[\d#]").any() | plain
            count = pl.when(~is_blank(text), numeric).then(count.fill_null(UNKNOWN))
        found[letter] = table.body.select(count).to_series()
    return {letter: counts for letter, counts in found.items() if counts.count()}

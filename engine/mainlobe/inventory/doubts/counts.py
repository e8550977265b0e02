"""Doubt a power that stands beside a count of channels or carriers.

Vendors file the power of each channel as often as that of the cell, under the same header.
"""

from dataclasses import replace

import polars as pl

from mainlobe.inventory.cells import compounds, counts
from mainlobe.inventory.cells.counts import UNKNOWN
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.doubts.ranges import COMPUTED_EIRP, SAME_POWER, scaled
from mainlobe.inventory.rows.power import PARTS, count_of_parts
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.table import Column
from mainlobe.inventory.vocabulary.fields import POWER_FIELDS, data, fields
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.inventory.vocabulary.headers import column_name

# A channel's power is never multiplied into an EIRP, but a carrier's is.
KINDS = {
    "channels": ("power-per-channel", ("power", "power_per_carrier")),
    "carriers": ("power-per-carrier", ("power", "power_per_channel", "eirp", "erp")),
}


def with_counts(rows: pl.DataFrame, cells: Cells, answers: Answers) -> pl.DataFrame:
    """Let the power run up to its product with each count, or multiply it if an answer says so."""
    for part, kind in PARTS.items():
        if cells.table.has(part):
            rows = _with_unknown_count(rows, cells, part, kind)
        powers = [c for c in cells.table.sources(*KINDS[kind][1]) if c.letter]
        powers.sort(key=lambda column: POWER_FIELDS.index(column.field))
        if powers and not _is_the_total(powers[0].header, kind):
            rows = _with_either_meaning(rows, cells, answers, powers[0], part)
    return rows


def _is_the_total(header: str, kind: str) -> bool:
    words = data("open_values")["counts"][kind]
    of_cell = has_word(header, words.get("of_the_cell", []))
    return has_word(header, words["settled_by"]) or (
        of_cell and not has_word(header, words["maximum"])
    )


def _with_unknown_count(rows: pl.DataFrame, cells: Cells, part: str, kind: str) -> pl.DataFrame:
    """Ask for the count where the power is that of each channel or carrier, and it has none."""
    each, count = cells.quietly.number(part), count_of_parts(cells, part)
    most = pl.max_horizontal(pl.lit(count).max(), data("open_values")["counts"][kind]["most"])
    # A greater power on the same row is the total.
    is_open = pl.lit(count.is_null()) & (pl.col("power_w") <= each * (1 + SAME_POWER))
    asked = rows.with_columns(most=most).filter(is_open)
    cells.log.doubt(asked, kind, "missing-count", "power", low=pl.lit(1), high=pl.col("most"))
    factor = pl.when(is_open).then(most)
    return rows.with_columns(
        **scaled(factor / factor, factor), assumed=with_assumptions({f"no_{kind}": is_open})
    )


def _with_either_meaning(
    rows: pl.DataFrame, cells: Cells, answers: Answers, power: Column, part: str
) -> pl.DataFrame:
    """Ask whether a power is the total, or is that of each channel or carrier."""
    table, kind = cells.table, PARTS[part]
    code, names = KINDS[kind]
    found, unit = counts.by_column(table, kind), data("open_values")["counts"][kind].get("unit")
    is_filed = any(column.letter for column in found)
    if not is_filed and unit and any(column.unit == unit for column in table.sources(*names)):
        found = {power: pl.repeat(UNKNOWN, rows.height, eager=True)}
    if not found:
        return rows
    # Our own columns say what they hold: `power_w` is the total, whatever `channels` are.
    if all(_has_our_name(column) for column in (power, *found)):
        return rows
    column = replace(max(found, key=lambda each: found[each].count()), field=power.field)
    count, is_unknown = _greatest(found, cells, kind)
    factor = _on_eirp(count) if kind == "channels" else count
    typed = pl.lit(cells.first(power.field))
    is_settled = pl.lit(cells.supplied(*names) | ~cells.blank(part)) | compounds.is_multiplied_by(
        typed, count
    )
    several = (factor > 1 + SAME_POWER) & ~is_settled
    answer = pl.lit(answers.to(code, cells.sectors))
    is_open, each = several & answer.is_null(), several & (answer == "yes")
    asked = rows.with_columns(count=count, typed=table.body[column.key]).filter(is_open)
    facts = {"low": pl.lit(1), "high": pl.col("count"), "value": pl.col("typed")}
    cells.log.doubt(asked, column, code, "power", message=power.header, **facts)
    if asked.height:
        cells.log.note(
            table.sheet, "warning", "multiplier", cell=(column.letter, table.header_row),
            value=column.header, column=power.header,
        )  # fmt: skip
    lacking = rows.with_columns(most=count).filter(each & is_unknown)
    cells.log.doubt(lacking, kind, "missing-count", "power", low=pl.lit(1), high=pl.col("most"))
    perhaps = pl.when(is_open | (each & is_unknown)).then(factor)
    return _multiplied(rows, perhaps, pl.when(each, ~is_unknown).then(count), kind)


def _has_our_name(column: Column) -> bool:
    own = column_name(fields()[column.field], column.unit)
    return column.header == own and not column.is_mapped


def _greatest(found: dict[Column, pl.Series], cells: Cells, kind: str) -> tuple[pl.Expr, pl.Expr]:
    """Return the greatest count that each row may have, and whether its true count is unknown."""
    count = pl.lit(counts.known(cells.table, kind)).fill_null(pl.max_horizontal(found.values()))
    # A remark that mentions a count on a few rows says nothing of the others.
    if any(
        (column.letter and counts.names_a_count(column.header, kind)) or own.count() * 2 >= len(own)
        for column, own in found.items()
    ):
        # Nor do one operator's counts say anything of an operator that files none.
        own = pl.select(count=count, operator=cells.first("operator"))
        files_counts = (pl.col("count").count().over("operator") > 0) | pl.col("operator").is_null()
        count = count.fill_null(pl.when(own.select(files_counts).to_series()).then(UNKNOWN))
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

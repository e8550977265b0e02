"""Doubt what a cell with several figures means, where it can be read in more than one way."""

import polars as pl

from mainlobe.inventory.cells import compounds
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.doubts.ranges import TILT_OFFSETS, scaled, widened
from mainlobe.inventory.rows.sectors import SECTORS, SHARED_POWER
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.sheet import letter
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary.fields import FED_POWER_FIELDS, POWER_FIELDS
from mainlobe.inventory.vocabulary.text import tidy


def with_lists_open(rows: pl.DataFrame, cells: Cells, answers: Answers) -> pl.DataFrame:
    body = cells.table.body
    for column in cells.table.sources(*POWER_FIELDS):
        if column.field == "power_per_channel" and not column.several:
            continue  # The ports of one row feed one antenna.
        if column.letter and body[column.key].str.contains(r"[0-9].*[^0-9.].*[0-9]").any():
            rows = _added_or_each(rows, cells, column, answers)
    rows = _for_each_band_or_all(rows, cells)
    if (tilt := cells.table.filed_source("downtilt")) and body[tilt.key].str.contains(
        "[/／]"
    ).any():
        rows = _settings_or_parts(rows, cells, tilt)
    return rows


def _added_or_each(
    rows: pl.DataFrame, cells: Cells, column: Column, answers: Answers
) -> pl.DataFrame:
    """Let listed powers be those of one antenna's ports, or each that of an antenna of its own.

    The same holds for `3×20` beside three azimuths.
    """
    body = cells.table.body
    text = body[column.key]
    added, each = (cells.quantity(text, column, how)["low"] for how in ("add", "each"))
    sectors = pl.lit(body[SECTORS] if SECTORS in body.columns else 1)
    counts_sectors = compounds.is_multiplied_by(pl.lit(text), sectors)
    share = pl.when(counts_sectors).then(1 / sectors).otherwise(each / added)
    answer = pl.coalesce(
        pl.lit(column.several, pl.String),
        answers.to("several-powers", cells.sectors, header=column.header),
    )
    is_open, is_each = (share < 1) & answer.is_null(), (share < 1) & (answer == "each")
    asked = rows.with_columns(typed=text).filter(is_open)
    cells.log.doubt(asked, column, "several-powers", "power", value=pl.col("typed"))
    figure = pl.col("power_w" if column.field in FED_POWER_FIELDS else "declared_eirp_w")
    return rows.with_columns(
        figure * pl.when(is_each).then(share).otherwise(1),
        **scaled(pl.when(is_open).then(share), pl.when(is_open).then(1.0)),
        assumed=with_assumptions({"several_powers": is_open}),
    )


def _for_each_band_or_all(rows: pl.DataFrame, cells: Cells) -> pl.DataFrame:
    """Let one power beside several bands be that of each, or else be shared among them.

    The bands may stand in one cell, or in the rows down which the power's cell is merged. At the
    least it is all in the highest band, whose limit is the most lenient.
    """
    table, column = cells.table, cells.table.filed_source(*POWER_FIELDS)
    first_row = _first_rows_of_merges(table)
    if column is None or (first_row is None and SHARED_POWER not in table.body.columns):
        return rows
    mhz = pl.col("frequency_mhz")
    antenna = [
        pl.coalesce(first_row, "source_row"), "station_id", "azimuth_deg", "antenna_id",
    ]  # fmt: skip
    is_open = pl.lit(table.body.get_column(SHARED_POWER, default=False))
    if first_row is not None:
        is_open |= pl.lit(first_row.is_not_null()) & (mhz.n_unique().over(antenna) > 1)
    is_open &= pl.lit(~cells.supplied(*POWER_FIELDS))
    is_highest = mhz.rank("ordinal", descending=True).over(antenna) == 1
    cells.log.doubt(rows.filter(is_open), column, "power-per-band", "power")
    least = pl.when(is_open).then(is_highest.fill_null(False).cast(pl.Float64))
    return rows.with_columns(
        **scaled(least, pl.when(is_open).then(1.0)),
        assumed=with_assumptions({"power_per_band": is_open}),
    )


def _first_rows_of_merges(table: Table) -> pl.Series | None:
    """Return the row from which each row's power is merged down, or None if none is."""
    letters = {c.letter for c in table.sources(*POWER_FIELDS)} - set(table.origins)
    spans = [(top, last) for top, left, last, _ in table.sheet.merged if letter(left) in letters]
    if not spans:
        return None
    merges = pl.DataFrame(sorted(spans), {"top": pl.UInt32, "last": pl.Int64}, orient="row")
    found = table.body.select("source_row").join_asof(merges, left_on="source_row", right_on="top")
    return found.select(pl.when(pl.col("source_row") <= pl.col("last")).then("top")).to_series()


def _settings_or_parts(rows: pl.DataFrame, cells: Cells, column: Column) -> pl.DataFrame:
    """Let a total tilt such as `3/6` be two settings, or a mechanical and an electrical part."""
    text = cells.table.body[column.key]
    is_pair = tidy(pl.lit(text)).str.contains("^[^/;]+/[^/;]+$")
    lesser = pl.lit(cells.quietly.span("downtilt")["low"])
    is_open = is_pair & (lesser > 0)
    asked = rows.with_columns(typed=text).filter(is_open)
    cells.log.doubt(asked, column, "tilt-pair", "downtilt", value=pl.col("typed"))
    more = pl.when(is_open).then(lesser)
    return rows.with_columns(
        **widened(TILT_OFFSETS, more * 0, more), assumed=with_assumptions({"tilt_pair": is_open})
    )

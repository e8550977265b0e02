"""Read a row's frequency range from a figure, a band name or a channel number."""

import re
from dataclasses import replace
from functools import partial

import polars as pl

from mainlobe.frames.reading import Frequencies, NamedBands, ParsedCells
from mainlobe.inventory.cells import numbers
from mainlobe.inventory.cells.band_names import band_key, with_everyday_names
from mainlobe.inventory.cells.channels import LIKELY_MHZ, is_near, read_channel
from mainlobe.inventory.cells.numbers import CODE, HIGH, LOW, TEXT, UNIT
from mainlobe.inventory.cells.reader import Cells, Parser
from mainlobe.inventory.structures.problems import Severity
from mainlobe.inventory.structures.table import Column
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, fields


def read_mhz(
    text: pl.Series, column: Column, bands: NamedBands, decimal: str | None
) -> ParsedCells:
    """Read a column of frequencies or band names as ranges in MHz."""
    field = fields()[column.field]

    def unusual(tidied: pl.DataFrame) -> pl.DataFrame:
        frame = numbers.split_quantity(tidied, field, decimal).with_columns(tidied["text"])
        frame = frame.join(
            with_everyday_names(bands, tidied["text"]),
            left_on=band_key(TEXT),
            right_on="key",
            how="left",
            maintain_order="left",
        )
        named = pl.col("from").is_not_null()
        generation = TEXT.str.contains(r"^[1-6] ?[gG]$")  # 5G is not 5 GHz.
        return frame.select(
            low=pl.coalesce("from", "low"),
            high=pl.coalesce("to", "high"),
            unit=pl.when(named).then(pl.lit("MHz")).otherwise(UNIT),
            code=pl.when(named).then(None)
            .when(generation | (LOW.is_null() & TEXT.str.contains(r"\p{L}")))
            .then(pl.lit("unknown-band"))
            .otherwise(CODE),
        )  # fmt: skip

    if column.field == "band" and column.unit is None:
        text = _numbered_bands(text, bands)
    likely = pl.when(LOW.is_between(*LIKELY_MHZ) & HIGH.is_between(*LIKELY_MHZ)).then(pl.lit("MHz"))
    frame = numbers.parse(text, decimal, unusual)
    return numbers.in_base_unit(frame, field, pl.lit(column.unit) if column.unit else likely)


def _numbered_bands(text: pl.Series, bands: pl.DataFrame) -> pl.Series:
    """Name the bands that are typed as bare numbers: 3 is band 3, and 900 is the band 900M."""
    keys = set(bands["key"])
    names = {
        typed: name
        for typed in text.unique().drop_nulls()
        if re.fullmatch("[0-9]{1,4}", typed)
        for name in (f"{typed}m", f"n{typed}")
        if name in keys
    }
    return text.replace(names) if names else text


def read_frequency(cells: Cells, bands: NamedBands) -> Frequencies:
    """Return each row's frequency range, from the most exact column that has a value."""
    table = cells.table
    by_name = partial(read_mhz, bands=bands, decimal=table.decimal)
    present = [name for name in FREQUENCY_FIELDS if table.has(name)]
    # An unreadable cell is an error only if no other column gives the frequency. That is known only
    # at the end.
    severity: Severity = "warning" if len(present) > 1 else "error"
    # A band's name is reported last, as it matters only where nothing more exact is given.
    spans: dict[str, pl.DataFrame] = {
        name: own.span(name, severity, by_name)
        for name, own in (("frequency", cells), ("band", cells.quietly))
        if name in present
    }
    hint = _first_given(cells.rows, list(spans.values()))
    for name in ("earfcn", "nr_arfcn", "channel"):
        if name in present:
            spans[name] = cells.span(name, severity, partial(read_channel, cells=cells, hint=hint))
    found = _first_given(cells.rows, [spans[name] for name in present])
    if "band" in present:
        _report_bands(cells, spans["band"]["failed"], found["low"].is_null(), severity, by_name)
    for name in present[1:]:
        other = spans[name]
        apart = found.select(~is_near(LOW, HIGH, *map(pl.lit, other["low", "high"]))).to_series()
        cells.log.flag(found.filter(apart), name, "warning", "frequencies-disagree")
        found = found.with_columns(
            low=pl.when(apart).then(pl.min_horizontal(LOW, other["low"])).otherwise(LOW),
            high=pl.when(apart).then(pl.max_horizontal(HIGH, other["high"])).otherwise(HIGH),
        )
    unreported = cells.blank(*present) | (severity == "warning")
    cells.log.flag(
        found.filter(LOW.is_null() & unreported), present[0], "error", "missing-frequency"
    )
    return found.select(frequency_mhz=LOW, frequency_to_mhz=HIGH)


def _report_bands(
    cells: Cells, failed: pl.Series, is_needed: pl.Series, severity: Severity, parser: Parser
) -> None:
    """Log the bands that cannot be read. One note serves for all on rows that do not need them."""
    body, column = cells.table.body, cells.table.sources("band")[0]
    if (failed & ~is_needed).any():
        cell, header = (column.letter, cells.table.header_row), column.header
        cells.log.note(cells.table.sheet, "info", "idle-band", cell=cell, column=header)
        cells = Cells(replace(cells.table, body=body.filter(is_needed)), cells.log)
    if failed.any():
        cells.span("band", severity, parser)


def _first_given(rows: pl.DataFrame, spans: list[pl.DataFrame]) -> pl.DataFrame:
    nothing = pl.lit(None, pl.Float64)
    return rows.with_columns(
        pl.coalesce(*(span[end] for span in spans), nothing).alias(end) for end in ("low", "high")
    )

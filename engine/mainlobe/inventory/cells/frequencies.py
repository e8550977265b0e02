"""Read a row's frequency range from a figure, a band name or a channel number."""

import re
from functools import partial

import polars as pl

from mainlobe.frames.reading import Frequencies, NamedBands, ParsedCells
from mainlobe.inventory.cells import numbers
from mainlobe.inventory.cells.numbers import CODE, HIGH, LOW, TEXT, UNIT
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.structures.problems import Severity
from mainlobe.inventory.structures.table import Column
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, data, fields
from mainlobe.inventory.vocabulary.headers import UNCLEAR

Bands = dict[str, tuple[float, float]]
# Under a header with no unit, only figures in this range are taken as MHz. For example, 3.5 would
# be GHz, and 38400 a channel number.
LIKELY_MHZ = (400, 7125)
# A band is named by a round number within this share of it. The 900 band is at 925 to 960 MHz.
BAND_MARGIN = 0.12


def band_key(name: pl.Expr) -> pl.Expr:
    """Return a band's name for comparing. `2.6 GHz`, `2.6G频段` and `2.6g` are the same name."""
    return (
        name.str.to_lowercase()
        .str.replace_all(r"\s|_|频段$|hz", "")
        .str.replace(r"^band", "b")
        .str.replace(r"^([0-9]+),([0-9]{1,2}g)$", "$1.$2")
    )


def known_bands(named: Bands) -> NamedBands:
    """Return the rule set's bands, and the 3GPP bands whose names the rule set does not use."""
    channels = data("channels")
    standard = {f"{p}{n}": span[:2] for n, span in channels["lte"].items() for p in "bn"}
    standard |= {f"n{n}": span for n, span in channels["nr"].items()}
    rows = [(name, *span) for name, span in [*named.items(), *standard.items()]]
    frame = pl.DataFrame(
        rows, schema={"text": pl.String, "from": pl.Float64, "to": pl.Float64}, orient="row"
    )
    return frame.select("from", "to", key=band_key(TEXT)).unique("key", keep="first")


def read_mhz(
    text: pl.Series, column: Column, bands: NamedBands, decimal: str | None
) -> ParsedCells:
    """Read a column of frequencies or band names as ranges in MHz."""
    field = fields()[column.field]

    def unusual(tidied: pl.DataFrame) -> pl.DataFrame:
        frame = numbers.split_quantity(tidied, field, decimal).with_columns(tidied["text"])
        frame = frame.join(
            bands, left_on=band_key(TEXT), right_on="key", how="left", maintain_order="left"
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


def earfcn_mhz(channel: pl.Expr) -> pl.Expr:
    """Return the downlink frequency of an LTE channel, or null if no known band has the channel."""
    return pl.coalesce(
        pl.when(channel.is_between(first, first + (high - low) * 10 - 1) & (channel % 1 == 0)).then(
            (low + (channel - first) / 10).round(3)
        )
        for low, high, first in data("channels")["lte"].values()
    )


def nr_arfcn_mhz(channel: pl.Expr) -> pl.Expr:
    """Return the frequency of an NR channel.

    It is null below every NR band, because such a number is an EARFCN in the wrong column.
    """
    mhz = pl.coalesce(
        pl.when(channel >= first).then((start + (channel - first) * step).round(3))
        for first, start, step in data("channels")["nr_raster"][::-1]
    )
    return pl.when((mhz >= LIKELY_MHZ[0]) & (channel % 1 == 0)).then(mhz)


def read_frequency(cells: Cells, bands: NamedBands) -> Frequencies:
    """Return each row's frequency range, from the most exact column that has a value."""
    table = cells.table
    by_name = partial(read_mhz, bands=bands, decimal=table.decimal)
    present = [name for name in FREQUENCY_FIELDS if table.has(name)]
    # An unreadable cell is an error only if no other column gives the frequency. That is known only
    # at the end.
    severity: Severity = "warning" if len(present) > 1 else "error"
    spans: dict[str, pl.DataFrame] = {
        n: cells.span(n, severity, by_name) for n in ("frequency", "band") if n in present
    }
    hint = _first_given(cells.rows, list(spans.values()))
    for name in ("earfcn", "nr_arfcn", "channel"):
        if name in present:
            spans[name] = cells.span(name, severity, partial(_read_channel, cells=cells, hint=hint))
    found = _first_given(cells.rows, [spans[name] for name in present])
    for name in present[1:]:
        other = spans[name]
        apart = found.select(~_near(LOW, HIGH, other["low"], other["high"])).to_series()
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


def _first_given(rows: pl.DataFrame, spans: list[pl.DataFrame]) -> pl.DataFrame:
    nothing = pl.lit(None, pl.Float64)
    return rows.with_columns(
        pl.coalesce(*(span[end] for span in spans), nothing).alias(end) for end in ("low", "high")
    )


def _near(low: pl.Expr, high: pl.Expr, other_low: pl.Series, other_high: pl.Series) -> pl.Expr:
    return (high >= other_low * (1 - BAND_MARGIN)) & (low <= other_high * (1 + BAND_MARGIN))


def _read_channel(
    text: pl.Series, column: Column, cells: Cells, hint: pl.DataFrame
) -> pl.DataFrame:
    """Read a column of channel numbers.

    A column that is only called `channel` may hold MHz, EARFCN or NR-ARFCN. The rest of the table
    must show which, or the cell is a problem.
    """
    field, decimal = fields()[column.field], cells.table.decimal
    frame = numbers.parse(text, decimal, lambda odd: numbers.split_quantity(odd, field, decimal))
    stated = {"earfcn": "EARFCN", "nr_arfcn": "NR-ARFCN"}.get(column.field, column.unit)
    lte, nr = earfcn_mhz(LOW), nr_arfcn_mhz(LOW)
    could_be_mhz = LOW.is_between(*LIKELY_MHZ)
    shows_channels = (~could_be_mhz & pl.coalesce(lte, nr).is_not_null()).any()
    shown = (
        pl.when(nr.is_not_null()).then(pl.lit("NR-ARFCN"))
        .when(_near(lte, lte, hint["low"], hint["high"])).then(pl.lit("EARFCN"))
        .when(_near(LOW, HIGH, hint["low"], hint["high"])).then(pl.lit("MHz"))
        .when(hint["low"].is_not_null()).then(None)
        .when(could_be_mhz & ((LOW % 1 != 0) | (LOW != HIGH))).then(pl.lit("MHz"))
        .when(shows_channels).then(pl.lit("EARFCN"))
    )  # fmt: skip
    unit = pl.lit(stated) if stated not in (None, UNCLEAR) else shown
    frame = frame.with_columns(unit=pl.when(UNIT == "MHz").then(UNIT).otherwise(unit))
    mhz = pl.when(UNIT == "MHz").then(LOW).when(UNIT == "EARFCN").then(lte).otherwise(nr)
    code = (
        pl.when(LOW.is_null()).then(None)
        .when(UNIT.is_null()).then(pl.lit("ambiguous-unit"))
        .when(mhz.is_null() | (LOW > HIGH) | ((UNIT != "MHz") & (LOW != HIGH)))
        .then(pl.lit("unknown-channel"))
    )  # fmt: skip
    high = pl.when(UNIT == "MHz").then(HIGH).otherwise(mhz)
    return numbers.settled(frame.select(low=mhz, high=high, code=CODE.fill_null(code)))

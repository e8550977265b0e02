"""Read a row's frequency range from a figure, a band name or a channel number."""

import re
from functools import partial

import polars as pl

from mainlobe.frames.reading import Frequencies, NamedBands, ParsedCells
from mainlobe.inventory.cells import numbers
from mainlobe.inventory.cells.channels import LIKELY_MHZ, is_near, read_channel
from mainlobe.inventory.cells.numbers import CODE, HIGH, LOW, TEXT, UNIT
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.structures.problems import Severity
from mainlobe.inventory.structures.table import Column
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, data, fields
from mainlobe.inventory.vocabulary.reading_headers import nominal_band

Bands = dict[str, tuple[float, float]]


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


def with_meters_bands(bands: NamedBands, typed: pl.Series) -> NamedBands:
    """Add the bands that meters mean by those of these names that nothing else explains."""
    meant = {name: band for name in typed.unique().drop_nulls() if (band := nominal_band(name))}
    if not meant:
        return bands
    spans = read_mhz(pl.Series(list(meant.values())), Column("band", "", None, ""), bands, ".")
    more = spans.select(
        LOW.alias("from"), HIGH.alias("to"), key=band_key(pl.lit(pl.Series(list(meant))))
    )
    return pl.concat([bands, more]).unique("key", keep="first")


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
            spans[name] = cells.span(name, severity, partial(read_channel, cells=cells, hint=hint))
    found = _first_given(cells.rows, [spans[name] for name in present])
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


def _first_given(rows: pl.DataFrame, spans: list[pl.DataFrame]) -> pl.DataFrame:
    nothing = pl.lit(None, pl.Float64)
    return rows.with_columns(
        pl.coalesce(*(span[end] for span in spans), nothing).alias(end) for end in ("low", "high")
    )

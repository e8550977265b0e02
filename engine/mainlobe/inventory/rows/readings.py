"""Read measured readings. Any table of points may have them, and a row may hold several."""

from dataclasses import replace
from itertools import takewhile

import polars as pl

from mainlobe.frames.declaration import no_rows, schema_of
from mainlobe.frames.reading import FiledReadings, NamedBands
from mainlobe.inventory.cells import readings, uncertainty
from mainlobe.inventory.cells.band_names import with_everyday_names
from mainlobe.inventory.cells.frequencies import read_frequency, read_mhz
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.rows import reading_conditions
from mainlobe.inventory.structures.table import ROW_KEY, Column, doubt_key
from mainlobe.inventory.vocabulary.fields import READING_FIELDS, fields
from mainlobe.inventory.vocabulary.headers import UNCLEAR
from mainlobe.inventory.vocabulary.reading_headers import ReadingHeader, is_repeat_number
from mainlobe.inventory.vocabulary.text import FIGURE
from mainlobe.support.messages import error

# An error in one of these fields spoils the reading, but not the point on the same row.
FIELDS = (
    *READING_FIELDS,
    "frequency",
    "band",
    "band_from",
    "band_to",
    "load",
    "date",
    "uncertainty",
)
# A sum under this share of the strictest limit stays under it at full load too.
FAR_BELOW = 0.25
SCHEMA = schema_of(FiledReadings)
BAND = ["frequency_mhz", "frequency_to_mhz"]
VALUE, CODE, REPEAT = pl.col("measured_w_m2"), pl.col("code"), pl.col("is_repeat")


def read_readings(cells: Cells, bands: NamedBands, options: ReadOptions) -> FiledReadings:
    """Return a row for each reading, and one for each row of the table that has none."""
    table = cells.table
    if not table.has(*READING_FIELDS):
        return no_rows(FiledReadings)
    of_rows = _band_of_rows(cells, bands, options.coverage_mhz)
    _without_idle_guesses(cells, of_rows, bands, options)
    found = _columns(cells, of_rows, bands, options)
    _report(cells, found)
    conditions = reading_conditions.read(cells)
    return (
        _one_for_each_band(found, cells)
        .join(conditions, on=ROW_KEY)
        .sort("source_row", "column")
        .with_columns(
            # A band that cannot be read is still one band among others.
            part=pl.concat_str(
                "part",
                "source",
                pl.when(pl.col("frequency_mhz").is_null()).then("typed_band"),
                separator="|",
                ignore_nulls=True,
            ).replace("", None),
            scenario=pl.coalesce("own_scenario", "scenario"),
            statistic=pl.when("is_maximum").then(pl.lit("maximum")).otherwise("quantity"),
        )
        .select(list(SCHEMA))
        .cast(SCHEMA)
    )


def _columns(
    cells: Cells, of_rows: pl.DataFrame, bands: NamedBands, options: ReadOptions
) -> pl.DataFrame:
    return pl.concat(
        _column(cells, column, of_rows, bands, options).with_columns(column=place)
        for place, column in enumerate(cells.table.sources(*READING_FIELDS))
    )


def _without_idle_guesses(
    cells: Cells, of_rows: pl.DataFrame, bands: NamedBands, options: ReadOptions
) -> None:
    """Leave out a column that may be a band, on rows that stay far below every limit with it."""
    table = cells.table
    guesses = [c for c in table.sources(*READING_FIELDS) if c.reading and c.reading.is_guess]
    if not guesses:
        return
    assert options.least_limit_w_m2, "given with every rule set"
    trusting = replace(table, body=table.body.drop(set(map(doubt_key, guesses))))
    found = _columns(Cells(trusting, cells.quietly.log), of_rows, bands, options)
    # A cell that cannot be read may hold any figure.
    totals = found.group_by("source_row").agg(VALUE.sum(), is_unread=CODE.is_not_null().any())
    is_high = FAR_BELOW * options.least_limit_w_m2() < VALUE
    matters = totals.filter(is_high | pl.col("is_unread"))["source_row"]
    for column in guesses:
        is_kept = (
            pl.col("source_row").is_in(matters.implode()) | pl.col(doubt_key(column)).is_null()
        )
        table.rewrite(column, pl.when(is_kept).then(column.key))


def _column(
    cells: Cells, column: Column, of_rows: pl.DataFrame, bands: NamedBands, options: ReadOptions
) -> pl.DataFrame:
    """Return the readings of one column, each with its band."""
    said, text = column.reading or ReadingHeader(), cells.table.body[column.key]
    answered = options.answers.to("unreadable-cell", cells.rows, header=column.header)
    unit = options.answers.to("unclear-unit", cells.rows, header=_asked(cells, column).header)
    text = answered.fill_null(text)
    is_open = column.unit in (None, UNCLEAR, "%")
    # Where the rule set adds the uncertainty, a reading cannot pass without it.
    stated = uncertainty.in_columns(
        cells, column, "error" if options.adds_uncertainty else "warning"
    )
    parts = []
    for given in unit.unique().sort() if is_open and unit.count() else [None]:
        own = readings.with_unit(column, given) if given else column
        read = cells.rows.hstack(readings.read_column(cells, own, text, stated))
        read = read.hstack(_band_of_column(said, of_rows, bands))
        if own.field == "percent_of_limit":
            read = _as_power_density(read, own, options)
        parts.append(read.filter(unit.eq_missing(given)) if is_open else read)
    return pl.concat(parts).with_columns(
        part=pl.lit(said.part or None, pl.String),
        quantity=pl.lit(_quantity(column)),
        own_scenario=pl.lit(said.scenario, pl.String),
        is_repeat=said.is_repeat,
        is_maximum=said.is_maximum,
        scanned=any(c.reading and c.reading.part for c in cells.table.columns)
        and not any(c.reading and c.reading.scenario for c in cells.table.columns),
    )


def _quantity(column: Column) -> str:
    is_field = column.field == "e_field" or column.unit in fields()["e_field"].family
    return "field" if is_field else "power"


def _asked(cells: Cells, column: Column) -> Column:
    """Return the column that is asked about for the unit. Those with none share one question."""
    open_ones = [c for c in cells.table.sources(column.field) if c.unit == column.unit]
    return open_ones[0]


def _report(cells: Cells, found: pl.DataFrame) -> None:
    for place, column in enumerate(cells.table.sources(*READING_FIELDS)):
        own = cells.rows.join(
            found.filter(column=place), on=ROW_KEY, how="left", maintain_order="left"
        )
        of_unit = CODE.is_in(["ambiguous-unit", "which-limit"])
        cells.report(own.select(pl.when(~of_unit).then(CODE)), column, "error")
        cells.report(own.select(pl.when(of_unit).then(CODE)), _asked(cells, column), "error")
        _report_stray_figures(cells, column)


def _report_stray_figures(cells: Cells, column: Column) -> None:
    """Report figures that follow a reading and are not read, as they may be its further repeats.

    Their columns have no header, or only a number. A plain table may have one such column.
    """
    table = cells.table
    if column.is_mapped or column.letter not in table.letters:
        return
    after = table.letters[table.letters.index(column.letter) + 1 :]
    stray = [
        pl.col(letter).str.contains(FIGURE)
        for letter in takewhile(lambda letter: letter not in table.read_letters, after)
        if letter not in table.labels or is_repeat_number(table.header(letter))
    ]
    if len(stray) >= (1 if table.facts else 2):
        has_figures = table.body.select(pl.any_horizontal(stray).fill_null(False)).to_series()
        cells.log.flag(cells.rows.filter(has_figures), column, "error", "stray-figures")


def _as_power_density(read: pl.DataFrame, column: Column, options: ReadOptions) -> pl.DataFrame:
    """Turn shares of a standard's limit into power densities. With none named, take the run's."""
    assert options.limit_of, "given with every rule set"
    standard = fields()[column.field].family[column.unit or "%"].limits
    limits = [(*band, options.limit_of(standard, *band)) for band in read[BAND].unique().rows()]
    schema = dict.fromkeys([*BAND, "limit"], pl.Float64)
    return (
        read.join(
            pl.DataFrame(limits, schema=schema, orient="row"),
            on=BAND,
            how="left",
            nulls_equal=True,
            maintain_order="left",
        )
        .with_columns(VALUE * pl.col("limit"))
        .drop("limit")
    )


def _one_for_each_band(found: pl.DataFrame, cells: Cells) -> pl.DataFrame:
    """Keep each repeat of a row's band, or else the highest figure that the row gives for it.

    A mean or a maximum beside the repeats is left out, unless it is higher than they allow.
    """
    within = [*ROW_KEY, "part", "own_scenario"]
    repeats = pl.when(REPEAT).then(VALUE)
    allowed = pl.when("is_maximum").then(repeats.max()).otherwise(repeats.mean()).over(within)
    # A figure is rounded to its last digit, and a field's rounding counts twice in power.
    figure = pl.col("typed").str.extract(r"(\d*[.,]?\d+)").str.replace(",", ".")
    step = pl.lit(0.1).pow(figure.str.extract(r"\.(\d+)").str.len_chars().fill_null(0))
    rounding = 1.005 + step / figure.cast(pl.Float64, strict=False)
    found = found.with_columns(is_extra=~REPEAT & (allowed * rounding < VALUE))
    for place, column in enumerate(cells.table.sources(*READING_FIELDS)):
        cells.log.flag(found.filter("is_extra", column=place), column, "warning", "mean-too-high")
    has_repeats = repeats.is_not_null().any().over(within)
    summaries = (
        found.filter("given", ~REPEAT, ~has_repeats | pl.col("is_extra"))
        # One figure may be calculated from another, and so have more digits than were read.
        .with_columns(
            pl.col("typed").sort_by(pl.col("typed").str.len_bytes(), "column").first().over(within)
        )
        .sort(VALUE, -pl.col("column"))
        .unique(within, keep="last")
        .with_columns(is_maximum=pl.col("is_maximum") | pl.col("is_extra").fill_null(False))
    )
    given = pl.concat([found.filter("given", REPEAT), summaries])
    empty = found.filter(column=0).join(given, on=ROW_KEY, how="anti")
    return pl.concat([given, empty])


def _band_of_column(said: ReadingHeader, of_rows: pl.DataFrame, bands: NamedBands) -> pl.DataFrame:
    """Return the band that a column's header names, or else that of each row."""
    if said.band is None:
        return of_rows
    name = pl.Series([said.band])
    column = Column("frequency", "", None, said.band)
    low, high, code = read_mhz(
        name, column, with_everyday_names(bands, name, services=True), "."
    ).row(0)
    if code:
        raise error("profile-band", name=said.band)
    return of_rows.with_columns(frequency_mhz=pl.lit(low), frequency_to_mhz=pl.lit(high))


def _band_of_rows(cells: Cells, bands: NamedBands, coverage: tuple[float, float]) -> pl.DataFrame:
    """Return the frequency range of each row. It is null for a broadband reading."""
    table = cells.table
    banded = ~cells.blank("frequency", "band")
    for name in ("frequency", "band"):
        banded &= ~cells.says(name, "broadband")
    own = Cells(replace(table, body=table.body.filter(banded)), cells.log)
    spans = no_rows(FiledReadings)
    if banded.any():
        typed = pl.concat([own.first("frequency"), own.first("band")])
        spans = own.rows.hstack(
            read_frequency(own, with_everyday_names(bands, typed, services=True))
        )
    found = cells.rows.join(spans, on=ROW_KEY, how="left", maintain_order="left")
    if table.has("band_from", "band_to"):
        edges = cells.number("band_from", "error"), cells.number("band_to", "error")
        found = found.with_columns(
            frequency_mhz=pl.min_horizontal("frequency_mhz", *edges),
            frequency_to_mhz=pl.max_horizontal("frequency_to_mhz", *edges),
        )
    low, high = coverage
    outside = found.filter((pl.col("frequency_to_mhz") < low) | (pl.col("frequency_mhz") > high))
    cells.log.flag(outside, "frequency", "error", "no-limit", low=f"{low:g}", high=f"{high:g}")
    return found.select(BAND)

"""Tell from the figures of a column that is not read which fields it could hold."""

import polars as pl

from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables.by_profile import is_accounted_for
from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import Field, data
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.inventory.vocabulary.text import is_blank, tidy

SAMPLE_ROWS = 2_000
FOOT_M = 0.3048
FEET_IN_A_METRE = 1 / FOOT_M
# A figure may be followed by a short unit. One with a leading zero is a code.
_MEASURE = r"(?i)^([-+]?(?:0|[1-9]\d*)(?:[.,]\d+)?) ?(?:m|ft|f|米|层|楼|°|度)?$"
FIGURE = pl.col("figure")


def figures_in(text: pl.Expr) -> pl.Expr:
    """Return the figure of each cell that holds one and nothing else, in whatever unit."""
    return tidy(text).str.extract(_MEASURE).str.replace(",", ".").cast(pl.Float64, strict=False)


def could_hold(table: Table, name: str, letters: list[str]) -> list[str]:
    """Return those of these columns whose figures are like those of a field in a real network.

    A shipped profile or a form has accounted for its columns, so those tables have none.
    """
    if is_accounted_for(table) or table.forms or table.facts:
        return []
    return [
        letter
        for letter in letters
        if not _names_another_thing(table, letter, name)
        and _is_like(_sample(table, letter), data("networks")["columns"][table.kind][name])
    ]


def _names_another_thing(table: Table, letter: str, name: str) -> bool:
    header, harmless = table.header(letter), data("open_values")["unread_columns"]["harmless"]
    words = [*data("networks")["columns"]["other_things"], *harmless["all"]]
    words += harmless[table.kind] if name != "ground_elevation" else []
    meant = (m for kind in ("stations", "points") for m in headers.meanings(header, kind))
    is_known = any(each.field != name and not each.unknown for each in meant)
    return is_known or has_word(header, words) or headers.is_serial(header)


def _sample(table: Table, letter: str) -> pl.DataFrame:
    typed = table.typed.select(text=letter).drop_nulls().head(SAMPLE_ROWS).collect()
    return typed.filter(~is_blank(pl.col("text"))).with_columns(figure=figures_in(pl.col("text")))


def _is_like(sample: pl.DataFrame, bounds: dict[str, list[float]]) -> bool:
    known = data("networks")["columns"]
    is_serial = (FIGURE.diff() == 1).all() & (pl.len() >= known["serial_rows"])
    is_flag = FIGURE.is_in([0.0, 1.0]).all()
    (least, most), (low, high) = bounds["most"], bounds["middle"]
    fits = FIGURE.is_between(least, most).mean() >= known["share"]
    fits &= FIGURE.median().is_between(low, high) & (2 * FIGURE.count() >= pl.len())
    return bool(sample.select(fits & ~is_serial & ~is_flag).item())


def are_possible(table: Table, letter: str, field: Field) -> bool:
    """Return whether most cells of a column could be read as a field, in some unit."""
    sample = _sample(table, letter)
    if sample.is_empty() or field.units in (None, "frequency", "channel"):
        return True
    text, (least, most) = pl.col("text"), field.range
    has_figures = (
        text.str.contains(r"\d").mean() >= 0.5 if field.name != "azimuth" else pl.lit(True)
    )
    if field.units == "coordinate":  # A whole number of degrees is no position.
        most = 90 if field.name == "latitude" else 180
        fits = (FIGURE.abs() <= most) & ((FIGURE.round() != FIGURE).any() | (FIGURE.abs() > most))
        fits |= FIGURE.abs() >= 10_000  # These are packed degrees, minutes and seconds.
    elif field.units in ("length", "angle", "count", "decibel"):
        fits = FIGURE.is_between(least, most * (FEET_IN_A_METRE if field.units == "length" else 1))
    else:
        fits = pl.lit(True)
    return bool(sample.select(has_figures & (fits.mean() >= 0.5).fill_null(True)).item())

"""Doubt a field when a column of figures that is not read speaks of it.

The field then runs from its read value to what that column would make it, by replacing it or by
adding to it.
"""

import re
from dataclasses import replace

import polars as pl

from mainlobe.inventory.cells import floors, numbers
from mainlobe.inventory.cells.counts import names_a_count
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.doubts import ranges
from mainlobe.inventory.options import MethodFacts, Storeys
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.tables.advice import is_harmless
from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import POWER_FIELDS, data, fields, squash
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.inventory.vocabulary.text import is_blank
from mainlobe.physics import model
from mainlobe.physics.decibels import from_db

FIGURE = pl.col("figure")
# A column in plain decibels can only be added to a power or a gain.
DECIBELS = "dB"


def find(cells: Cells) -> list[Column]:
    """Return each unread column of figures whose header speaks of a field, with that field."""
    table, words = cells.table, data("open_values")["unread_columns"]
    found = []
    for letter in table.unread_letters:
        header = table.header(letter)
        name = next((n for n, own in words[table.kind].items() if has_word(header, own)), "")
        is_count = any(names_a_count(header, kind) for kind in ("channels", "carriers"))
        is_given = table.has(name) or name in POWER_FIELDS
        if not name or is_harmless(header, table.kind, results_too=is_given) or is_count:
            continue
        # A header that Mainlobe knows is unread only because a better one gives its field.
        known = headers.stacked_meanings(table.labels[letter], table.kind)
        if headers.trap(header) or any(not meant.unknown for meant in known):
            continue
        column = Column(name, letter, letter, header, _unit(header, name, table))
        if _figures(column, table).count():
            found.append(column)
    return found


def _unit(header: str, name: str, table: Table) -> str | None:
    """Return the unit that the header names, or else the one in which the field is read."""
    field = fields()[name]
    words = [squash(word) for word in re.findall(r"[A-Za-z]+|[°度米瓦]", header)]
    if squash(DECIBELS) in words and field.units in ("power", "gain"):
        return DECIBELS
    named = next((field.spellings[word] for word in words[::-1] if word in field.spellings), None)
    read = next((c.unit for c in table.sources(name) if c.unit in field.family), None)
    return named or read or field.unit or next(iter(field.family))


def _figures(column: Column, table: Table) -> pl.Series:
    """Read the column in the field's first unit. Of a range, the upper end is taken."""
    field, text = fields()[column.field], table.body[column.key]
    if column.field == "floors":
        return floors.read_floors(text, field, table.decimal, text.clear().cast(pl.Float64))["high"]
    if column.unit == DECIBELS:
        field = replace(fields()["loss"], range=[-60, 60])
    elif field.units == "angle":
        field = replace(field, range=[-field.range[1], field.range[1]])
    read = numbers.read_quantity(text, replace(field, spans=True), column.unit, table.decimal)
    mostly_figures = read["high"].count() * 2 >= pl.select((~is_blank(pl.lit(text))).sum()).item()
    return read["high"] if mostly_figures else read["high"].clear(len(text))


def on_antennas(
    rows: pl.DataFrame, columns: list[Column], cells: Cells, answers: Answers, method: MethodFacts
) -> pl.DataFrame:
    """Widen the ranges of antenna rows for these columns, or apply the answers about them."""
    for column in columns:
        rows = rows.with_columns(figure=_figures(column, cells.table))
        replacing, adding = _changes_to_antennas(column, method)
        topic = "power" if column.field in POWER_FIELDS else column.field
        low, high, sure = _outcomes(rows, column, topic, replacing, adding, cells, answers)
        rows = _CHANGE[topic](rows, low, high, sure)
        if topic in ("downtilt", "azimuth", "height"):
            rows = _filling_blanks(rows, column, answers, cells)
        rows = _marked(rows, low, sure)
    return rows


def on_points(
    rows: pl.DataFrame, columns: list[Column], cells: Cells, answers: Answers, storeys: Storeys
) -> pl.DataFrame:
    """Do the same for the heights of points. A vertical distance leaves no height in doubt."""
    storey = pl.col("floor_height_m").fill_null(storeys.floor_height_m)
    top = pl.max_horizontal("top_height_m", pl.col("floors") * storey)
    # A footprint with no height is searched up to the antennas already.
    person = pl.when(pl.col("outline").is_null()).then(storeys.point_height_m)
    read = pl.when(pl.col("vertical_distance_m").is_null()).then(
        pl.max_horizontal(top, "height_m").fill_null(person)
    )
    for column in columns:
        rows = rows.with_columns(figure=_figures(column, cells.table))
        metres = FIGURE * storey if column.field == "floors" else FIGURE
        adding = pl.when(read.is_not_null()).then(metres)
        # A height on the floor that the column names agrees with it.
        on_floor = read.is_between(metres - storey, metres) & (column.field == "floors")
        replacing = pl.when(~on_floor).then(metres - read)
        low, high, sure = _outcomes(rows, column, "point_height", replacing, adding, cells, answers)
        whole = top.is_not_null() | (column.field == "floors")  # The change makes it a building.
        rows = rows.with_columns(
            **ranges.widened(ranges.HEIGHT_OFFSETS, low, high),
            top_height_m=pl.when(whole).then(read + sure).fill_null(pl.col("top_height_m")),
            floors=pl.when(sure.is_null()).then("floors"),
            height_m=pl.when(~whole).then(read + sure).fill_null(pl.col("height_m")),
        )
        rows = _marked(rows, low, sure)
    return rows


def _only_adds(column: Column) -> bool:
    words = data("open_values")["unread_columns"]["adds"]
    return column.unit == DECIBELS or has_word(column.header, words)


def _changes_to_antennas(column: Column, method: MethodFacts) -> tuple[pl.Expr, pl.Expr]:
    """Return the change to the field if the column replaces it, and if it adds to it.

    A change to a power is a share of the read power. Any other is in the field's unit.
    """
    if column.field in POWER_FIELDS:
        if column.unit == DECIBELS:
            return pl.lit(None), from_db(FIGURE) - 1
        eirp = pl.coalesce("declared_eirp_w", ranges.COMPUTED_EIRP)
        read = {"power": pl.col("power_w"), "eirp": eirp, "erp": eirp / model.DIPOLE_GAIN}
        share = FIGURE / read[column.field]
        return share - 1, share
    if column.field == "downtilt":
        assumed = FIGURE.clip(*method.assumed_downtilt_deg)
        return FIGURE - pl.col("downtilt_to_deg").fill_null(assumed), FIGURE
    if column.field == "azimuth":
        azimuth = pl.col("azimuth_deg")
        return (FIGURE - azimuth + 180) % 360 - 180, (FIGURE + 180) % 360 - 180 + 0 * azimuth
    read_figure = pl.col(fields()[column.field].column)
    return FIGURE - read_figure, pl.when(read_figure.is_not_null()).then(FIGURE)


def _outcomes(
    rows: pl.DataFrame,
    column: Column,
    topic: str,
    replacing: pl.Expr,
    adding: pl.Expr,
    cells: Cells,
    answers: Answers,
) -> tuple[pl.Expr, pl.Expr, pl.Expr]:
    """Log the doubt. Return the least and the greatest change, and the one that an answer makes."""
    answer = pl.lit(answers.to("unread-column", cells.sectors, header=column.header))
    sure = pl.when(answer == "replace").then(replacing).when(answer == "add").then(adding)
    # Equal figures may well add up, as two polarisations do. Only one quantity that is written in
    # two units shows itself to be a copy.
    same = replacing.abs() <= (ranges.SAME_POWER if topic == "power" else ranges.SAME_FIGURE)
    units = {own.unit or fields()[own.field].unit for own in cells.table.sources(column.field)}
    is_copy = same.fill_null(False) & (column.unit not in units and not _only_adds(column))
    is_copy &= topic != "downtilt"
    options = [adding] if _only_adds(column) else [replacing, adding]
    if topic in ("gain", "azimuth", "point_height") and not _only_adds(column):
        options = [replacing]
    low, high = pl.min_horizontal(0, *options), pl.max_horizontal(0, *options)
    # An answer that gives no change, such as `replace` for plain decibels, settles nothing.
    unsettled = answer.ne_missing("no") & sure.is_null()
    is_open = unsettled & ~is_copy & (low < high)
    typed = cells.table.body[column.key]
    found = rows.select(
        low=pl.when(is_open).then(low),
        high=pl.when(is_open).then(high),
        sure=sure.cast(pl.Float64),
        unreadable=unsettled & FIGURE.is_null() & ~is_blank(pl.lit(typed)),
    )
    found = cells.sectors.hstack(found).with_columns(typed=typed)
    cells.log.flag(found.filter("unreadable"), column, "error", "needed-figure")
    asked = found.filter(pl.col("low").is_not_null() | pl.col("unreadable"))
    cells.log.doubt(asked, column, "unread-column", topic, value=pl.col("typed"))
    if asked.height:
        cells.log.note(
            cells.table.sheet, "warning", "unread-figures", value=column.header,
            cell=(column.letter, cells.table.header_row), column=column.header,
        )  # fmt: skip
    return pl.lit(found["low"]), pl.lit(found["high"]), pl.lit(found["sure"])


def _marked(rows: pl.DataFrame, low: pl.Expr, sure: pl.Expr) -> pl.DataFrame:
    marks = {"other_column": low.is_not_null(), "from_other_column": sure.is_not_null()}
    return rows.drop("figure").with_columns(
        assumed=with_assumptions(marks).list.unique(maintain_order=True)
    )


def _filling_blanks(
    rows: pl.DataFrame, column: Column, answers: Answers, cells: Cells
) -> pl.DataFrame:
    """Apply the answer to the rows on which the field is blank.

    A column that replaces the field fills them. One that adds to a blank tilt moves its range.
    """
    answer = answers.to("unread-column", cells.sectors, header=column.header)
    figure = pl.when(answer == "replace").then(FIGURE)
    if column.field != "downtilt":
        return rows.with_columns(pl.col(fields()[column.field].column).fill_null(figure))
    added = pl.when(answer == "add", pl.col("downtilt_deg").is_null()).then(FIGURE)
    return rows.with_columns(
        pl.col("downtilt_deg", "downtilt_to_deg").fill_null(figure),
        pl.col("partial_tilt") & figure.is_null(),
        **ranges.widened(ranges.TILT_OFFSETS, added, added),
    )


def _power(rows: pl.DataFrame, low: pl.Expr, high: pl.Expr, sure: pl.Expr) -> pl.DataFrame:
    changed = pl.col("power_w", "declared_eirp_w") * (1 + sure.fill_null(0))
    return rows.with_columns(changed, **ranges.scaled(1 + low, 1 + high))


def _gain(rows: pl.DataFrame, low: pl.Expr, high: pl.Expr, sure: pl.Expr) -> pl.DataFrame:
    gain, ends = pl.col("gain_dbi"), {"least_gain_dbi": low, "most_gain_dbi": high}
    return rows.with_columns(
        gain + sure.fill_null(0),
        *((pl.col(n).fill_null(gain) + more).fill_null(pl.col(n)) for n, more in ends.items()),
    )


def _downtilt(rows: pl.DataFrame, low: pl.Expr, high: pl.Expr, sure: pl.Expr) -> pl.DataFrame:
    changed = pl.col("downtilt_deg", "downtilt_to_deg") + sure.fill_null(0)
    return rows.with_columns(changed, **ranges.widened(ranges.TILT_OFFSETS, low, high))


def _azimuth(rows: pl.DataFrame, low: pl.Expr, high: pl.Expr, sure: pl.Expr) -> pl.DataFrame:
    changed = (pl.col("azimuth_deg") + sure.fill_null(0)) % 360
    return rows.with_columns(changed, **ranges.widened(ranges.AZIMUTH_OFFSETS, low, high))


def _height(rows: pl.DataFrame, low: pl.Expr, high: pl.Expr, sure: pl.Expr) -> pl.DataFrame:
    changed = pl.col("height_m") + sure.fill_null(0)
    return rows.with_columns(changed, **ranges.widened(ranges.HEIGHT_OFFSETS, low, high))


_CHANGE = {
    "power": _power,
    "gain": _gain,
    "downtilt": _downtilt,
    "azimuth": _azimuth,
    "height": _height,
}

"""Find the open values of one table's rows. docs/reference/questions.md lists them."""

import polars as pl

from mainlobe.frames.declaration import names_of
from mainlobe.frames.inventory import (
    ANTENNA_RANGES,
    HEIGHT_OFFSETS,
    FiledAntennas,
    OpenAntennas,
    OpenPoints,
)
from mainlobe.frames.reading import DescribedPoints
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.doubts import (
    blanks,
    building_heights,
    counts,
    digital_settings,
    gains,
    lists,
    other_columns,
    point_heights,
    repeats,
    steered_beams,
    tilt_signs,
    unknown_columns,
)
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.structures.table import Column

NO_RANGE = pl.lit(None, pl.Float64)


def in_antennas(
    rows: FiledAntennas, cells: Cells, repeated: pl.Series, options: ReadOptions
) -> OpenAntennas:
    """Add the range of each open value. `repeated` lists the rows that repeat an earlier one."""
    rows = rows.with_columns(**dict.fromkeys(names_of(ANTENNA_RANGES), NO_RANGE), screened=True)
    if options.method is None:
        return rows
    others = other_columns.find(cells)
    unknown = _besides(others, cells)
    has_heights = cells.table.is_plan or any(each.field == "height" for each in others)
    has_heights = has_heights or unknown_columns.may_give_heights(cells, options.answers, unknown)
    rows = rows.with_columns(screened=not has_heights)
    rows = tilt_signs.with_either_sign(rows, cells, options.answers)
    rows = gains.with_patterns_open(gains.with_gain_ranges(rows, cells), cells)
    rows = other_columns.on_antennas(rows, others, cells, options.answers, options.method)
    rows = unknown_columns.on_antennas(rows, unknown, cells, options.answers, options.method)
    rows = digital_settings.with_unreadable_open(rows, cells)
    rows = lists.with_lists_open(rows, cells, options.answers)
    rows = counts.with_counts(rows, cells, options.answers)
    rows = repeats.with_repeats_open(rows, cells, repeated, options.answers)
    rows = repeats.with_deleted_open(rows, cells, options.answers)
    if has_heights:
        blanks.ask_about_blanks(rows, cells)
        rows = steered_beams.with_steering_open(rows, cells)
    blanks.ask_what_the_rules_need(rows, cells, options.method, has_heights)
    return rows


def in_points(rows: DescribedPoints, cells: Cells, options: ReadOptions) -> OpenPoints:
    """Add the range of each point's height, if something on its row puts that in doubt."""
    rows = rows.with_columns(**dict.fromkeys(names_of(HEIGHT_OFFSETS), NO_RANGE))
    if options.method and options.storeys:
        rows = point_heights.with_other_height(rows, cells, options.storeys)
        rows = point_heights.with_either_sign(rows, cells, options.answers)
        others = other_columns.find(cells)
        rows = other_columns.on_points(rows, others, cells, options.answers, options.storeys)
        unknown = _besides(others, cells)
        rows = unknown_columns.on_points(rows, unknown, cells, options.answers, options.storeys)
        building_heights.ask_about_tops(rows, cells)
    return rows.drop("maybe_height_m")


def _besides(spoken_of: list[Column], cells: Cells) -> list[str]:
    """Return the unread columns whose headers speak of no field."""
    return [n for n in cells.table.unread_letters if n not in {own.letter for own in spoken_of}]

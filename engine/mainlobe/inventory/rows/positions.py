"""Read a row's position, as latitude and longitude in WGS 84 or as metres on a plane."""

import polars as pl

from mainlobe.inventory.cells.crs_conversion import EAST, NORTH, lacks_datum_shift, to_wgs84
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import POSITION_FIELDS
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.support.messages import error

# No northing is greater than this. An easting of a national grid is far less, but for its zone.
MOST_NORTHING_M, MOST_EASTING_M = 10_000_000, 1_000_000
# A missing coordinate may lie this far beyond those of the rest of its table.
LINE_MARGIN_M, LINE_MARGIN_DEG = 20_000, 0.2
_DIRECTIONS = ["north", "northing", "east", "easting", "n", "e", "北", "东", "纵", "横"]


def read_position(cells: Cells, answers: Answers) -> pl.DataFrame:
    """Return both pairs of coordinates. Each pair is either complete and usable, or null."""
    table, system = cells.table, cells.table.crs or crs.PLANE
    grid = _pair(cells, "x", "y")
    earth = plane = grid.clear(grid.height)
    if system == crs.PLANE or not table.has(*POSITION_FIELDS):
        _refuse_degrees(cells, grid)
        plane = _in_order(cells, grid, answers)
    elif crs.is_projected(system) or not table.has("latitude", "longitude"):
        earth = _on_earth(cells, grid, "y", system)
    else:
        earth = _on_earth(cells, _pair(cells, "longitude", "latitude"), "latitude", system)
        plane = grid
    return pl.select(
        latitude=earth["north"], longitude=earth["east"], x_m=plane["east"], y_m=plane["north"]
    )


def read_line(cells: Cells) -> pl.DataFrame:
    """Return the line on which each row lies that gives only one of its two coordinates.

    A line of another system is a strip of WGS 84, so its coordinate is a range.
    """
    table, system = cells.table, cells.table.crs or crs.PLANE
    in_degrees = table.has("latitude", "longitude") and not crs.is_projected(system)
    names = ("longitude", "latitude") if in_degrees else ("x", "y")
    filed = pl.DataFrame([cells.quietly.number(n) for n in names], schema=["east", "north"])
    margin, in_metres = (LINE_MARGIN_DEG, False) if in_degrees else (LINE_MARGIN_M, True)
    in_metres &= any(column.unit for column in table.sources("x", "y"))
    ends = [filed, filed]
    if system != crs.PLANE and filed["east"].null_count() + filed["north"].null_count():
        fills = (pl.all().min() - margin, pl.all().max() + margin)
        ends = [
            to_wgs84(filed.select(pl.all().fill_null(each)), system, in_metres) for each in fills
        ]
    is_east, is_half = filed["east"].is_not_null(), EAST.is_null() != NORTH.is_null()
    own = [pl.when(is_half, is_east).then(e["east"]).when(is_half).then(e["north"]) for e in ends]
    east, north = ("x_m", "y_m") if system == crs.PLANE else ("longitude", "latitude")
    axis = pl.when(is_east).then(pl.lit(east)).otherwise(pl.lit(north))
    return filed.select(
        line_axis=pl.when(pl.min_horizontal(own).is_not_null()).then(axis),
        line_from=pl.min_horizontal(own),
        line_to=pl.max_horizontal(own),
    )


def _pair(cells: Cells, east: str, north: str) -> pl.DataFrame:
    pair = pl.DataFrame(
        {"east": cells.number(east, "error"), "north": cells.number(north, "error")}
    )
    for given, blank in ((east, north), (north, east)):
        if cells.table.has(given):
            half = cells.rows.filter(~cells.blank(given) & cells.blank(blank))
            cells.log.flag(half, blank, "error", "missing-position")
    return pair.select(pl.when(EAST.is_not_null() & NORTH.is_not_null()).then(pl.all()))


def _on_earth(cells: Cells, places: pl.DataFrame, at: str, system: str) -> pl.DataFrame:
    faults = {"null-island": (EAST == 0) & (NORTH == 0)}
    if not crs.is_projected(system):
        faults["swapped-coordinates"] = (NORTH.abs() > 90) & (EAST.abs() <= 90)
        faults["bad-latitude"] = (NORTH.abs() > 90) | (EAST.abs() > 180)
    for code, wrong in faults.items():
        cells.log.flag(cells.rows.hstack(places).filter(wrong), at, "error", code)
        places = places.select(pl.when(~wrong).then(pl.all()))
    in_metres = any(column.unit for column in cells.table.sources("x", "y"))
    converted = to_wgs84(places, system, in_metres)
    outside = places["east"].is_not_null() & converted["east"].is_null()
    cells.log.flag(cells.rows.filter(outside), at, "error", "outside-crs", name=system)
    if lacks_datum_shift(system, converted):
        cells.log.note(cells.table.sheet, "warning", "no-datum-shift", name=system)
    return converted


def _in_order(cells: Cells, grid: pl.DataFrame, answers: Answers) -> pl.DataFrame:
    """Ask whether X is the northing, as surveyors have it, where the figures look that way.

    Taken the wrong way round, the map would be mirrored against the azimuths.
    """
    columns = [column for column in cells.table.sources("x", "y") if column.letter]
    if not columns or any(c.is_mapped or has_word(c.header, _DIRECTIONS) for c in columns):
        return grid
    is_chinese = not all(column.header.isascii() for column in cells.table.columns)
    x_is_northing = EAST.median().is_between(MOST_EASTING_M, MOST_NORTHING_M)
    y_is_easting = (NORTH.median() > MOST_NORTHING_M) | (
        NORTH.median().lt(MOST_EASTING_M) & is_chinese
    )
    if not grid.select(x_is_northing & y_is_easting).item():
        return grid
    answer = answers.to("axes-order", cells.rows)
    cells.log.flag(
        cells.rows.filter(answer.is_null() & grid["east"].is_not_null()), "x", "error", "axes-order"
    )
    swapped, kept = answer == "yes", answer == "no"
    return grid.select(
        east=pl.when(swapped).then(NORTH).when(kept).then(EAST),
        north=pl.when(swapped).then(EAST).when(kept).then(NORTH),
    )


def _refuse_degrees(cells: Cells, grid: pl.DataFrame) -> None:
    """Stop if columns called only X and Y may hold degrees.

    If degrees were read as metres, every station and point would be in one place.
    """
    if any(column.unit for column in cells.table.sources("x", "y")):
        return
    small = (EAST.abs().max() <= 180) & (NORTH.abs().max() <= 180)
    if grid.select(small & (EAST.round(3) != EAST).any()).item():
        raise error("grid-or-degrees", file=cells.table.sheet.label)

"""Hold latitude and longitude against a national grid reference that stands beside them."""

from typing import Any

import polars as pl

from mainlobe.inventory.cells.crs_conversion import EAST, NORTH, to_wgs84
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics.geometry import on_earth
from mainlobe.support.messages import say

SAMPLE_ROWS = 200
# The squares are lettered row by row from the north-west, five by five, with no I.
SQUARES = "ABCDEFGHJKLMNOPQRSTUVWXYZ"
REFERENCE = r"^([A-HJ-Z]{1,2})((?:\d\d){3,5})$"


def compare(cells: Cells) -> None:
    """Doubt the positions if a column of grid references puts the rows somewhere else."""
    table, (same_m, other_m) = cells.table, data("networks")["same_place_m"]
    if not (table.has("latitude") and table.has("longitude")) or crs.is_projected(
        table.crs or crs.WGS84
    ):
        return
    for letter in table.unread_letters:
        typed = table.body[letter].head(SAMPLE_ROWS).str.replace_all(" ", "").str.to_uppercase()
        if 2 * typed.str.contains(REFERENCE).sum() <= typed.count():
            continue
        read = [cells.quietly.number(name).head(SAMPLE_ROWS) for name in ("longitude", "latitude")]
        filed = pl.DataFrame(read, schema=["east", "north"])
        for grid in data("networks")["grids"]:
            apart = _apart_m(typed, grid, to_wgs84(filed, table.crs or crs.WGS84, False))
            if not same_m < apart < other_m:
                continue
            header, datum = table.header(letter), grid["datum"]
            fits = _apart_m(typed, grid, to_wgs84(filed, datum, False)) <= same_m
            advice = say(
                f"doubt.{'datum' if fits else 'no-datum'}", file=table.sheet.file, name=datum
            )
            cells.log.note(
                table.sheet, "warning", "second-position", cell=(letter, table.header_row),
                value=header, column=header, metres=round(apart), advice=advice,
            )  # fmt: skip
            reason = say(
                "doubt.other-datum" if fits else "doubt.second-position",
                column=header, name=datum,
            )  # fmt: skip
            table.doubt_because(table.sources("latitude")[0], pl.lit(reason))


def _apart_m(typed: pl.Series, grid: dict[str, Any], places: pl.DataFrame) -> float:
    """Return the median distance (m) from the places to the squares that the references name."""
    parts = typed.str.extract_groups(REFERENCE).struct.rename_fields(["letters", "digits"])
    letters, digits = pl.col("letters"), pl.col("digits")
    half = digits.str.len_chars() // 2
    side_m = pl.lit(10.0).pow(5 - half)
    east, north = (
        1000 * origin + (own.cast(pl.Float64) + 0.5) * side_m
        for origin, own in zip(
            grid["origin_km"], (digits.str.head(half), digits.str.tail(half)), strict=True
        )
    )
    for place in range(grid["letters"]):
        square = letters.str.slice(place, 1).replace_strict(list(SQUARES), range(25), default=None)
        size_m = 100_000 * 5 ** (grid["letters"] - 1 - place)
        east, north = east + square % 5 * size_m, north + (4 - square // 5) * size_m
    is_own = letters.str.len_chars() == grid["letters"]
    squares = parts.struct.unnest().select(
        east=pl.when(is_own).then(east), north=pl.when(is_own).then(north), side_m=side_m
    )
    middles = to_wgs84(squares.select(EAST, NORTH), grid["system"], False)
    there = on_earth(pl.lit(middles["north"]), pl.lit(middles["east"])).place
    beyond = on_earth(NORTH, EAST).place.minus(there).length() - squares["side_m"] / 2
    return float(places.select(beyond.median().fill_null(0)).item())

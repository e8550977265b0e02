"""Read how high a point is: from its height, its floor, or the floor that its description names."""

import polars as pl

from mainlobe.inventory.cells import floors
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.options import Storeys
from mainlobe.inventory.rows.buildings import top_above_sea
from mainlobe.inventory.rows.heights import above_ground
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import data, fields
from mainlobe.inventory.vocabulary.header_words import has_word

HEIGHT, FLOOR, FLOORS = pl.col("height_m"), pl.col("floor"), pl.col("floors")
STOREY = pl.col("storey_m")
# A height agrees with a floor if storeys between these heights would put it there.
LOWEST_STOREY_M, HIGHEST_STOREY_M = 2.5, 6
# A roof or a top floor with no height may be this high.
HIGHEST_ROOF_M = 300.0


def read_heights(cells: Cells, storeys: Storeys, outlined: pl.Series) -> pl.DataFrame:
    """Return each point's heights.

    Where the row leaves the height in doubt, `maybe_height_m` is the other that it may have.
    """
    ground = cells.number("ground_elevation", "error")
    rows = pl.DataFrame(
        {
            "height_m": above_ground(cells, ground, "error"),
            "top_height_m": cells.number("top_height", "error"),
            "floors": _floors(cells, "floors", ground.clear(len(ground)))["high"],
            "floor_height_m": cells.number("floor_height", "error"),
            "ground_elevation_m": ground,
            "vertical_distance_m": cells.number("vertical_distance", "error"),
        }
    )
    if cells.table.has("top_above_sea"):
        rows = rows.with_columns(pl.col("top_height_m").fill_null(top_above_sea(cells, ground)))
    nothing = pl.lit(None, pl.Float64)
    described = None if outlined.all() else _described(cells)
    if described is None and not cells.table.has("floor"):
        return rows.with_columns(maybe_height_m=nothing, from_floor=False, from_description=False)
    shares_column = {c.letter for c in cells.table.sources("floor")} & {
        c.letter for c in cells.table.sources("floors")
    }
    floor = _floors(cells.quietly if shares_column else cells, "floor", rows["floors"])
    rows = rows.with_columns(
        floor=floor["high"],
        # A range of floors is a building, and so is a footprint, whose floor is its top one.
        floors=FLOORS.fill_null(
            pl.when(outlined | (floor["low"] < floor["high"])).then(floor["high"])
        ),
        storey_m=pl.col("floor_height_m").fill_null(storeys.floor_height_m),
        by_height=pl.col("vertical_distance_m").is_null() & ~outlined,
    )
    rows = _on_floor(rows, storeys)
    if described is None:
        return rows.with_columns(from_description=False)
    says_nothing = cells.blank("floor", "floors", "top_height") & ~cells.supplied("height")
    return _as_described(rows, described, says_nothing, storeys)


def _floors(cells: Cells, name: str, top: pl.Series) -> pl.DataFrame:
    def parser(text: pl.Series, column: Column) -> pl.DataFrame:
        return floors.read_floors(text, fields()[name], cells.table.decimal, top)

    return cells.span(name, "error", parser)


def _on_floor(rows: pl.DataFrame, storeys: Storeys) -> pl.DataFrame:
    """Put each point on its floor. A height of less than a storey is counted from that floor."""
    counted = pl.col("by_height") & FLOOR.is_not_null()
    from_floor = counted & (HEIGHT.is_null() | ((HEIGHT < LOWEST_STOREY_M) & (FLOOR > 1)))
    agrees = HEIGHT.is_between((FLOOR - 1) * LOWEST_STOREY_M, FLOOR * HIGHEST_STOREY_M)
    level = (FLOOR - 1) * STOREY
    return rows.with_columns(
        height_m=pl.when(from_floor)
        .then(level + HEIGHT.fill_null(storeys.point_height_m))
        .otherwise(HEIGHT),
        maybe_height_m=pl.when(counted, ~from_floor, ~agrees).then(level + storeys.point_height_m),
        from_floor=from_floor,
    )


def _described(cells: Cells) -> pl.DataFrame | None:
    """Return what the columns that describe a point say of its floor, or None if nothing."""
    table = cells.table
    keys = [column.key for column in table.sources("name")] + [
        letter
        for letter in table.unread_letters
        if any(
            m.field == "name" and m.rank > 3
            for m in headers.meanings(table.header(letter), "points")
        )
    ]
    named, remarked = (_floors_in(table, own) for own in (keys, _remarks(table, keys)))
    if remarked is None:
        return named
    # A remark may as well speak of the building next door, so its floor is never sure.
    hinted = remarked.select(hint=pl.max_horizontal("floor", "floors"), aloft="unsure")
    if named is None:
        named = remarked.clear(remarked.height)
    is_hinted = pl.coalesce(FLOOR, FLOORS).is_null() & (
        pl.col("hint").is_not_null() | pl.col("aloft").fill_null(False)
    )
    return named.hstack(hinted).select(
        floor=pl.when(is_hinted).then("hint").otherwise(FLOOR),
        floors=FLOORS,
        unsure=pl.col("unsure") | is_hinted,
    )


def _remarks(table: Table, names: list[str]) -> list[str]:
    """Return the other unread columns that may describe a point, such as 备注 or 房屋结构."""
    words = data("open_values")["unread_columns"]
    # A column of floors has a question of its own.
    others = [*words["points"]["floors"], *data("headers")["of_the_station"], "id"]
    return [
        letter
        for letter in table.unread_letters
        if letter not in names and not has_word(table.header(letter), others)
    ]


def _floors_in(table: Table, keys: list[str]) -> pl.DataFrame | None:
    if not keys:
        return None
    text = table.body.select(pl.concat_str(keys, separator=" ", ignore_nulls=True)).to_series()
    return floors.described(text)


def _as_described(
    rows: pl.DataFrame, described: pl.DataFrame, says_nothing: pl.Series, storeys: Storeys
) -> pl.DataFrame:
    """Use the described floor where no height is given. Beside a low height it is a doubt."""
    floor, count, unsure = (pl.lit(described[name]) for name in ("floor", "floors", "unsure"))
    level = (floor - 1) * STOREY + storeys.point_height_m
    counted = pl.col("by_height") & says_nothing
    used = counted & HEIGHT.is_null() & ~unsure
    in_doubt = counted & ((HEIGHT.is_null() & unsure) | (HEIGHT < LOWEST_STOREY_M))
    maybe = pl.when(floor > 1).then(level).when(floor.is_null(), unsure).then(HIGHEST_ROOF_M)
    return rows.with_columns(
        height_m=pl.when(used).then(level).otherwise(HEIGHT),
        floors=pl.when(used).then(count).otherwise(FLOORS),
        maybe_height_m=pl.when(in_doubt).then(maybe).otherwise("maybe_height_m"),
        from_description=(used & pl.coalesce(floor, count).is_not_null()).fill_null(False),
    )

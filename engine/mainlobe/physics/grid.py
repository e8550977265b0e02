"""A spatial join, which finds the discs that may hold each place.

Each disc is listed in square cells that are about as wide as its radius. A far-reaching transmitter
therefore has large cells to itself, and does not slow the search for the others. The cells lie on
one plane. Projecting onto a plane never lengthens a distance, so no pair is missed anywhere on
Earth.
"""

import copy
import math
from functools import cache

import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.geometry import CellsOfPlaces, Places
from mainlobe.physics.geometry import Vector

# No two places on Earth are as far apart as this.
EVERYWHERE_M = 4e8
# Most buildings have a smaller radius than this.
SMALL_M = 20.0
_CELL = ["space", "cell_m", "i", "j"]


class Grid:
    """An index of discs, such as the area in which each mast counts."""

    def __init__(self, discs: Places, key: str, reach_m: pl.Expr) -> None:
        """Index a disc of radius `reach_m` round each place. The column `key` names the discs."""
        self.u, self.v = _axes(discs)
        own = discs.select(key, "space", "x", "y", "z", reach=reach_m)
        self._widened = cache(lambda by_m: Grid(own, key, pl.col("reach") + by_m))
        size, reach = pl.col("cell_m"), pl.col("reach")

        def span(centre: str) -> pl.Expr:
            first, last = (((pl.col(centre) + sign * reach) / size).floor() for sign in (-1, 1))
            return pl.int_ranges(first.cast(pl.Int32), last.cast(pl.Int32) + 1, dtype=pl.Int32)

        def gap(centre: str, index: str) -> pl.Expr:
            return ((pl.col(centre) - (pl.col(index) + 0.5) * size).abs() - size / 2).clip(0)

        filed = (
            own.lazy()
            .select(key, "space", u=self.u, v=self.v, reach=reach.clip(1, EVERYWHERE_M) + 0.01)
            .with_columns(cell_m=2 ** reach.log(2).floor())
            .with_columns(i=span("u"))
            .explode("i")
            .with_columns(j=span("v"))
            .explode("j")
            .filter(gap("u", "i") ** 2 + gap("v", "j") ** 2 <= reach**2)
        )
        cells = filed.group_by(_CELL).agg(key).with_row_index("cell").collect()
        self.cells, self.members = cells.drop(key), cells["cell", key].explode(key)
        self.sizes = cells["cell_m"].unique().to_frame()

    def only(self, among: pl.Expr) -> "Grid":
        """Return the same grid for `locate` and `candidates`, with only some of its discs."""
        fewer = copy.copy(self)
        fewer.members = self.members.filter(among)
        fewer.cells = self.cells.join(fewer.members, on="cell", how="semi")
        fewer.sizes = fewer.cells.select(pl.col("cell_m").unique())
        return fewer

    def locate(self, places: Places, key: str) -> CellsOfPlaces:
        """Pair the `key` of each place with each cell that holds both the place and some disc."""
        size = pl.col("cell_m")
        return (
            places.select(key, "space", u=self.u, v=self.v)
            .join(self.sizes, how="cross")
            .with_columns(
                i=(pl.col("u") / size).floor().cast(pl.Int32),
                j=(pl.col("v") / size).floor().cast(pl.Int32),
            )
            .join(self.cells, on=_CELL)
            .select(key, "cell")
        )

    def candidates(self, places: Places, key: str, *among: pl.Expr) -> AnyRows:
        """Pair the key of each place with the key of each disc that may hold it.

        The filters in `among` choose which discs are searched.
        """
        members = self.members.filter(*among) if among else self.members
        return self.locate(places, key).join(members, on="cell").drop("cell")

    def touching(self, places: Places, key: str, radius_m: pl.Expr) -> AnyRows:
        """Do the same for places that are discs themselves, with each disc that they may touch."""
        # Each class of sizes has a grid in which the indexed discs are wider by that size.
        size = SMALL_M * 4 ** (radius_m / SMALL_M).clip(1).log(4).ceil()
        classes = places.select(key, "space", "x", "y", "z", size=size).partition_by("size")
        found = [self._widened(own["size"][0]).candidates(own, key) for own in classes]
        return pl.concat(found) if found else self.candidates(places, key)

    @property
    def nearness(self) -> list[pl.Expr]:
        """Return sort keys that keep neighbouring places together."""
        return [pl.col("space"), (self.u / 4096).floor(), self.v]


def _axes(discs: pl.DataFrame) -> tuple[pl.Expr, pl.Expr]:
    """Return two coordinates on the plane that touches the ground in the middle of the discs."""
    shared = discs.filter(pl.col("space") == 0)
    x, y, z = shared.select(pl.col("x", "y", "z").mean().fill_null(0)).row(0)
    # The places are on a plane already, or on the equator, which projects onto itself.
    if (shared["z"] == 0).all():
        return pl.col("x"), pl.col("y")
    lon, lat = math.atan2(y, x), math.atan2(z, math.hypot(x, y))
    east = (-math.sin(lon), math.cos(lon), 0.0)
    north = (-math.sin(lat) * math.cos(lon), -math.sin(lat) * math.sin(lon), math.cos(lat))
    place = Vector.of()
    return place.dot(Vector(*map(pl.lit, east))), place.dot(Vector(*map(pl.lit, north)))

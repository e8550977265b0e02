"""A spatial join, which finds the discs that may hold each place.

Each disc is listed in square cells that are about as wide as its radius. A far-reaching transmitter
therefore has large cells to itself, and does not slow the search for the others. The cells lie on
one plane. Projecting onto a plane never lengthens a distance, so no pair is missed anywhere on
Earth.
"""

import math
from collections.abc import Iterator

import numpy as np
import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.geometry import Places
from mainlobe.physics.arrays import (
    Array,
    Arrays,
    Runs,
    as_array,
    clipped,
    expand,
    in_slices,
    length,
    mixed_key,
    pair,
)
from mainlobe.physics.geometry import offset_m

# No two places on Earth are as far apart as this.
EVERYWHERE_M = 4e8
# Most buildings have a smaller radius than this.
SMALL_M = 20.0
# About this many cells are filed at a time, and this many pairs of neighbours are listed.
BATCH = 500_000


class Grid:
    """An index of discs, such as the area in which each mast counts."""

    def __init__(self, discs: Places, key: str, reach_m: pl.Expr) -> None:
        """Index a disc of radius `reach_m` round each place. The column `key` names the discs."""
        self._discs = discs.select(key, "space", "x", "y", "z", reach=reach_m).drop_nulls()
        self._widened: dict[float, Grid] = {}
        own = Arrays(self._discs)
        self._key, self._axes = key, _axes(own)
        reach = clipped(own["reach"], 1, EVERYWHERE_M) + 0.01
        size = 2 ** np.floor(np.log2(reach))
        self._sizes = np.array(sorted(set(size.tolist())))
        centre = self._on_plane(own)
        filed = [
            _cells_of(np.arange(len(size))[part], own["space"], centre, reach, size)
            for part in in_slices(np.full(len(size), 25), BATCH)
        ]
        cell, disc = map(np.concatenate, zip(*filed, strict=True))
        order = np.argsort(cell)
        self._members, cell = disc.take(order), cell.take(order)
        is_first = np.ones(len(cell), bool)
        is_first[1:] = cell[1:] != cell[:-1]
        self._cells = cell[is_first]
        self._runs = Runs(np.diff(np.flatnonzero(is_first), append=len(cell)))

    def pairs(self, places: Arrays, radius_m: Array | None = None) -> tuple[Array, Array]:
        """Pair the index of each place with the key of each disc that may hold it, in their order.

        With `radius_m` the places are discs too, and are paired with the discs that they may touch.
        """
        found = [np.zeros(0, np.intp)]
        for grid, place, cell in self._locate(places, radius_m):
            owner, member = grid._runs.rows_of(cell)
            found.append(pair(place.take(owner), grid._members.take(member)))
        both = np.sort(np.concatenate(found))
        return both >> 32, as_array(self._discs[self._key]).take(both & (2**32 - 1))

    def load(self, places: Arrays, weights: Array, radius_m: Array | None = None) -> Array:
        """Add up, for each place, the weights by key of the discs that `pairs` would give it."""
        total, weights = np.zeros(len(places["x"])), weights.take(as_array(self._discs[self._key]))
        for grid, place, cell in self._locate(places, radius_m):
            sums = np.add.reduceat(weights.take(grid._members), grid._runs.first)
            total[place] += sums.take(cell)
        return total

    def holds(self, places: Places) -> pl.Series:
        """Return whether some disc may hold each place."""
        is_held = np.zeros(places.height, bool)
        for _, place, _ in self._locate(Arrays(places), None):
            is_held[place] = True
        return pl.Series(is_held)

    def candidates(self, places: Places, key: str, radius_m: pl.Series | None = None) -> AnyRows:
        """Return what `pairs` does as a frame, in which the column `key` names the places."""
        place, disc = self.pairs(Arrays(places), None if radius_m is None else as_array(radius_m))
        discs = pl.Series(self._key, disc, self._discs[self._key].dtype)
        return pl.DataFrame([places[key].gather(place), discs])

    def nearness(self, places: Arrays) -> list[Array]:
        """Return sort keys that keep neighbouring places together, the first key last."""
        u, v = self._on_plane(places)
        return [v, np.floor(u / 4096), places["space"]]

    def _on_plane(self, places: Arrays) -> list[Array]:
        return [places["x"] * x + places["y"] * y + places["z"] * z for x, y, z in self._axes]

    def _locate(
        self, places: Arrays, radius_m: Array | None
    ) -> Iterator[tuple["Grid", Array, Array]]:
        """Yield, for each size of cell, the places that lie in a cell with some disc, and it."""
        if radius_m is not None:
            # Each class of radii has a grid in which the indexed discs are wider by that radius.
            widths = SMALL_M * 4 ** np.ceil(np.log2(np.maximum(radius_m / SMALL_M, 1)) / 2)
            for width in set(widths.tolist()):
                if width not in self._widened:
                    self._widened[width] = Grid(self._discs, self._key, pl.col("reach") + width)
                own = np.flatnonzero(widths == width)
                for grid, place, cell in self._widened[width]._locate(places.take(own), None):
                    yield grid, own.take(place), cell
            return
        u, v = self._on_plane(places)
        for size in self._sizes:
            key = mixed_key(places["space"], size, np.floor(u / size), np.floor(v / size))
            cell = np.minimum(np.searchsorted(self._cells, key), len(self._cells) - 1)
            place = np.flatnonzero(self._cells.take(cell) == key)
            yield self, place, cell.take(place)


def neighbours(places: Places, others: Places, within_m: float) -> Iterator[tuple[Array, Array]]:
    """Yield the indexes of each place and each of the others that is this near to it.

    All pairs of one place are in one batch.
    """
    own, theirs, every = Arrays(places), Arrays(others), np.arange(places.height)
    numbered = others.select("space", "x", "y", "z").with_row_index("place")
    grid = Grid(numbered, "place", pl.lit(float(within_m)))
    for part in in_slices(grid.load(own, np.ones(others.height)), BATCH):
        place, other = grid.pairs(own.take(every[part]))
        place = every[part].take(place)
        x, y, z = offset_m(own.take(place), theirs.take(other))
        is_near = length(length(x, y), z) <= within_m
        yield place[is_near], other[is_near]


def _cells_of(
    discs: Array, space: Array, centre: list[Array], reach: Array, size: Array
) -> tuple[Array, Array]:
    """Return the key of each cell that one of these discs overlaps, and that disc."""
    indexes: list[Array] = []
    gap = np.zeros(len(discs))
    for along in centre:
        ends = (along.take(discs) + sign * reach.take(discs) for sign in (-1, 1))
        first, last = (np.floor(end / size.take(discs)).astype(np.intp) for end in ends)
        owner, index = expand(first, last + 1 - first)
        discs, indexes = discs.take(owner), [*(each.take(owner) for each in indexes), index]
        side = size.take(discs)
        beyond = np.maximum(abs(along.take(discs) - (index + 0.5) * side) - side / 2, 0)
        gap = length(gap.take(owner), beyond)
    overlaps = gap <= reach.take(discs)
    key = mixed_key(space.take(discs), size.take(discs), *indexes)
    return key[overlaps], discs[overlaps].astype(np.uint32)


def _axes(discs: Arrays) -> list[tuple[float, float, float]]:
    """Return two directions on the plane that touches the ground in the middle of the discs."""
    x, y, z = (discs[axis][discs["space"] == 0] for axis in "xyz")
    # The places are on a plane already, or on the equator, which projects onto itself.
    if not z.any():
        return [(1.0, 0.0, 0.0), (0.0, 1.0, 0.0)]
    lon, lat = math.atan2(y.sum(), x.sum()), math.atan2(z.sum(), math.hypot(x.sum(), y.sum()))
    return [
        (-math.sin(lon), math.cos(lon), 0.0),
        (-math.sin(lat) * math.cos(lon), -math.sin(lat) * math.sin(lon), math.cos(lat)),
    ]

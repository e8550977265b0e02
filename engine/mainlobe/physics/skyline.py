"""An index of the buildings round some masts, which finds those that a ray passes through."""

from collections.abc import Callable, Iterator

import numpy as np
import polars as pl

from mainlobe.physics import sight
from mainlobe.physics.arrays import (
    NONE,
    Array,
    Arrays,
    Figures,
    as_frame,
    expand,
    highest,
    in_slices,
    length,
)
from mainlobe.physics.grid import Grid
from mainlobe.physics.outlines import Plans

# Round each mast, buildings are listed by the sectors of this width in which they stand.
SECTOR_DEG = 2
SECTORS = 360 // SECTOR_DEG
# About this many buildings are tried against their rays at a time.
BATCH = 200_000
# This many of the buildings on a ray are tried at first, and then three times as many.
FIRST_TRIED = 3
# This gets the numbers of masts and of volumes, and puts each volume on the plan of its mast.
SeenFrom = Callable[[Array, Array], Arrays]


class Skyline:
    """The solid volumes that may block some rays, in order of mast, sector and distance."""

    def __init__(
        self, rays: Arrays, masts: Arrays, volumes: Arrays, plans: Plans, seen_from: SeenFrom
    ) -> None:
        self._masts, self._volumes, self._plans = masts, volumes, plans
        numbers, own = np.unique(rays["mast"], return_inverse=True)
        is_crossed = np.zeros((len(numbers), SECTORS), bool)
        ray, sector = _sectors(rays["bearing_deg"], rays["slack_deg"])
        is_crossed[own.take(ray), sector] = True
        farthest, is_near = highest(rays["farthest_m"], own), volumes["solid"].copy()
        margin = volumes["radius_m"] + (rays["extent_m"].max() if rays.uses("is_whole") else 0)
        for axis in "xyz":  # No ray leaves the box round the ends of all rays.
            ends = np.concatenate([rays[axis], masts[axis].take(numbers)])
            is_near &= volumes[axis] + margin >= ends.min()
            is_near &= volumes[axis] - margin <= ends.max()
        discs = as_frame(**{n: masts[n].take(numbers) for n in ("space", "x", "y", "z")})
        discs = discs.with_row_index("own")
        grid, solid = Grid(discs, "own", pl.lit(pl.Series(farthest))), np.flatnonzero(is_near)
        near = Arrays(volumes, solid, space=np.zeros(len(solid)))
        parts = []
        for part in in_slices(grid.load(near, np.ones(len(numbers)), near["radius_m"]), BATCH):
            some = near.take(np.arange(len(solid))[part])
            index, mast = grid.pairs(some, some["radius_m"])
            seen = seen_from(numbers.take(mast), solid[part].take(index))
            row, sector = _sectors(seen["bearing_deg"], seen["slack_deg"])
            matters = is_crossed[mast.take(row), sector] & seen["can_block"].take(row)
            matters &= (seen["nearest_m"] <= farthest.take(mast)).take(row)
            row, sector = row[matters], sector[matters]
            key = _in_order(seen["mast"].take(row) * SECTORS + sector, seen["nearest_m"].take(row))
            parts.append((key, seen["mast"].take(row), seen["plan"].take(row)))
        key, mast, volume = map(np.concatenate, zip(*parts, strict=True))
        order = np.argsort(key)
        listed = seen_from(mast.take(order), volume.take(order))
        self._listed = Arrays(listed, key=key.take(order))

    def blocking(self, rays: Arrays, hidden_below_m: Array | None) -> Iterator[Arrays]:
        """Yield each `ray` with each `blocker`, and the `height_m` from which it clears that.

        Those near the place come first. A ray is dropped once `hidden_below_m` is over its mast.
        """
        sector = rays["mast"] * SECTORS + np.floor(rays["bearing_deg"] / SECTOR_DEG) % SECTORS
        first = np.searchsorted(self._listed["key"], sector)
        end = np.searchsorted(self._listed["key"], _in_order(sector, rays["horizontal_m"]))
        own = np.where(rays["volume"] == NONE, NONE, self._volumes["point"].take(rays["volume"]))
        mast = self._masts.take(rays["mast"])
        rays, depth = Arrays(rays, own=own, lowest_m=mast["lowest_m"]), FIRST_TRIED
        while (end > first).any():
            count = np.minimum(end - first, depth)
            for part in in_slices(count, BATCH):
                ray, row = expand((end - count)[part], count[part])
                yield self._blocked(rays.take(ray + (part.start or 0)), self._listed.take(row))
            end, depth = end - count, depth * 3
            if hidden_below_m is not None:
                end = np.where(mast["highest_m"] < hidden_below_m.take(rays["ray"]), first, end)

    @np.errstate(all="ignore")
    def _blocked(self, ray: Arrays, volume: Arrays) -> Arrays:
        """Keep the pairs of a ray and a volume in which the volume blocks."""
        # The ray is lowest over the volume at its near side or its far side.
        rise = (ray["place_m"] - ray["lowest_m"]) / ray["horizontal_m"]
        far = np.minimum(volume["nearest_m"] + 2 * volume["radius_m"] + 0.1, ray["horizontal_m"])
        is_high = (
            ray["lowest_m"] + np.minimum(rise * volume["nearest_m"], rise * far) < volume["top_m"]
        )
        tried = np.flatnonzero(is_high & (volume["blocker"] != ray["own"]))
        names = ("ray", "ray_e", "ray_n", "place_m", "lowest_m")
        near, plans = Arrays(volume, tried, **{n: ray[n].take(tried) for n in names}), self._plans
        near = near.where(sight.passes_disc(near))
        near = Arrays(near, height_m=sight.over_walls_m(near, plans))
        near = near.where(near["lowest_m"] < near["height_m"])
        # A ray that ends well inside an outline, as at a listed flat, is not hidden by it.
        spot = near["ray_e"] - near["east"], near["ray_n"] - near["north"]
        may_hold = np.flatnonzero(length(*spot) < near["radius_m"])
        found = plans.locate(*(each.take(may_hold) for each in (near["plan"], *spot)))
        blocks = np.ones(len(near["ray"]), bool)
        blocks[may_hold] = ~(found.inside & (found.gap_m > sight.AT_THE_WALL_M))
        return near.where(blocks)


def _sectors(bearing_deg: Array, slack_deg: Array) -> tuple[Array, Array]:
    """Pair the index of each bearing with each sector that lies within its slack."""
    first, last = (
        np.floor((bearing_deg + end * (slack_deg + 0.01)) / SECTOR_DEG) for end in (-1, 1)
    )
    index, sector = expand(
        first.astype(np.intp), np.minimum(last + 1 - first, SECTORS).astype(np.intp)
    )
    return index, sector % SECTORS


def _in_order(sector: Figures, distance_m: Figures) -> Figures:
    """Return a key that sorts by the sector of a mast, and then by the distance from it."""
    return sector + distance_m / (distance_m + 1000)

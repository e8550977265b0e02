"""Exposure over a standing person, for limits that are means or peaks over the body.

Where the floor is known, the whole person on it is judged. A place that has only a height stands
for itself, and a mean is then taken over a person who has their head or their waist there.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Literal

import numpy as np

from mainlobe.physics import aperture
from mainlobe.physics.arrays import NONE, Array, Arrays, clipped, filled
from mainlobe.physics.paths import Losses, Paths

# A limit is on the mean alone if another check holds the `peak`. If not, the spot must meet it too.
Judged = Literal["mean", "mean-and-spot", "peak"]
# The field is calculated at the middles of this many equal slices of the body.
HEIGHT_M, SLICES = 1.8, 9
SLICE_M = HEIGHT_M / SLICES
# A place whose floor is not known is between a person's head and waist, this many slices apart.
HEAD_M, WAIST_M, HEAD_TO_WAIST = 1.7, 0.9, 4
# Up to a person's height, they stand on the ground. Above it, their feet may rise this much faster
# than the place does, so that nothing jumps.
LEAVING_GROUND = 3
# Where the main-lobe figure is under this share of a point source's, its mean is not worked out.
FAR_OFF_BEAM = 1e-4
# This gets the indexes of some paths, their rays at other heights, and whether the upper estimate
# is needed. It returns their losses.
LossesOn = Callable[[Array, Arrays, bool], Losses]


def feet_below_m(place: Arrays, part_m: float) -> Array:
    """Return how far below each place the feet are, if it is at this height on the body."""
    level = place["level_m"]
    lowest = filled(place["feet_from_m"], np.where(level < 0, level - HEAD_M, 0))
    highest = np.fmin(place["feet_to_m"], LEAVING_GROUND * (level - HEIGHT_M))
    return filled(level - clipped(level - part_m, lowest, np.maximum(highest, lowest)), part_m)


class People:
    """The people at the ends of some paths. Far from an antenna, a person has the spot's figure."""

    def __init__(self, ray: Arrays, beam: Arrays, paths: Paths, losses_on: LossesOn) -> None:
        self._ray, self._squared_m2, self._losses_on = ray, paths.squared_m2, losses_on
        self._weight = aperture.weight(np.sqrt(paths.squared_m2), beam["lower_surely_m"])
        self._rows = np.flatnonzero(self._weight)
        self._by_head_m, self._by_waist_m = (feet_below_m(ray, part) for part in (HEAD_M, WAIST_M))
        # Above the ground floor, the search of a building tries every height of a person anyway.
        is_searched = (ray["volume"] != NONE) & (ray["level_m"] > HEIGHT_M)
        is_placed = (self._by_head_m == self._by_waist_m) & ~is_searched
        self._placed = self._rows[is_placed.take(self._rows)]

    def share(self, judged: Judged, figure: str, spot: Array) -> Array:
        """Return the share of a beam's `lobe`, `floor` or `main` figure by which it is judged."""
        is_whole = self._ray.uses("is_whole")
        if not len(self._rows) or (figure == "main" and (judged == "peak" or is_whole)):
            return spot
        found = spot.copy()
        if is_whole:
            found[self._rows] = self._in_regions.share_of_1_m(figure)
            return found
        rows, over_body = self._over_body(judged, figure, spot)
        if figure == "main":  # A failure needs both the spot and the mean.
            over_body = np.minimum(over_body, spot.take(rows))
        elif judged != "mean":
            over_body = np.maximum(over_body, spot.take(rows))
        found[rows] += self._weight.take(rows) * (over_body - spot.take(rows))
        return found

    def _over_body(self, judged: Judged, figure: str, spot: Array) -> tuple[Array, Array]:
        """Return the paths on which the body counts, and its share on each."""
        if judged == "mean":
            shares = self._from_lowest_feet.share_of_1_m(figure)
            more = len(shares) - SLICES
            passed = clipped(self._higher - np.arange(more)[:, None], 0, 1)
            by_head = shares[:SLICES].mean(axis=0)
            by_waist = by_head + (passed * (shares[SLICES:] - shares[:more])).sum(0) / SLICES
            return self._rows, by_waist if figure == "main" else np.maximum(by_head, by_waist)
        is_in_beam = (spot * self._squared_m2).take(self._rows) > FAR_OFF_BEAM
        rows = self._rows[is_in_beam] if figure == "main" else self._placed
        if not len(rows):
            return rows, spot[:0]
        if figure == "main":
            losses = self._slices(rows, self._by_waist_m, SLICES, with_upper=False)
            return rows, losses.share_of_1_m(figure).mean(axis=0)
        shares = self._on_known_floors.share_of_1_m(figure)
        return rows, shares.max(axis=0) if judged == "peak" else shares.mean(axis=0)

    @cached_property
    def _higher(self) -> Array:
        """Return how many slices higher the person stands whose waist is at the place."""
        return np.asarray((self._by_head_m - self._by_waist_m).take(self._rows) / SLICE_M)

    @cached_property
    def _from_lowest_feet(self) -> Losses:
        count = SLICES + HEAD_TO_WAIST * bool(self._higher.any())
        return self._slices(self._rows, self._by_head_m, count, with_upper=True)

    @cached_property
    def _on_known_floors(self) -> Losses:
        return self._slices(self._placed, self._by_head_m, SLICES, with_upper=True)

    @cached_property
    def _in_regions(self) -> Losses:
        """A region is not sliced, but is taken a person's height lower and higher."""
        lifted = _lifted(self._ray.take(self._rows), np.array(-HEIGHT_M), np.array(HEIGHT_M))
        return self._losses_on(self._rows, lifted, True)

    def _slices(self, rows: Array, feet_m: Array, count: int, *, with_upper: bool) -> Losses:
        """Return the losses to so many slices, a row for each, from the feet up."""
        lift = (np.arange(count)[:, None] + 0.5) * SLICE_M - feet_m.take(rows)
        return self._losses_on(rows, _lifted(self._ray.take(rows), lift, lift), with_upper)


def _lifted(ray: Arrays, least_m: Array, most_m: Array) -> Arrays:
    lowest, highest = (filled(ray[end], 0) for end in ("lift_from_m", "lift_to_m"))
    return Arrays(ray, lift_from_m=lowest + least_m, lift_to_m=highest + most_m)

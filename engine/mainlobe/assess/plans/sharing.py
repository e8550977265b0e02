"""Share out the room that is left under the limits among the planned stations.

Each station's power moves from a least to a most, as its `step` goes from 0 to 1. Where a sum has
too little room for all, each may add the same amount to it. So the station that adds most gives way
first, and one that hardly matters there keeps its power.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mainlobe.physics.arrays import Array, highest

# Room that one station cannot use is offered to the others again, at most this often.
MOST_OFFERS = 40
# A station is offered no more once it has all but this share of what it could still get.
SETTLED = 1e-3


@dataclass(frozen=True)
class Claims:
    """What planned stations add to some sums. Arrays are by claim, but `room` is by sum."""

    station: Array
    sum_of: Array
    # The station's share at its least and at its most, each in the two parts of `share_parts`.
    low: Array
    high: Array
    room: Array  # What all claims on the sum may come to.

    @staticmethod
    def together(parts: Sequence["Claims"]) -> "Claims":
        parts = [NO_CLAIMS, *parts]
        firsts = np.cumsum([0, *(len(each.room) for each in parts)])
        return Claims(
            np.concatenate([each.station for each in parts]),
            np.concatenate([each.sum_of + n for each, n in zip(parts, firsts, strict=False)]),
            np.hstack([each.low for each in parts]),
            np.hstack([each.high for each in parts]),
            np.concatenate([each.room for each in parts]),
        )

    @staticmethod
    def up_to(station: Array, factor: Array, most: Array) -> "Claims":
        """Return claims that hold stations, whose least power is none, to these factors."""
        high = np.array([most.take(station)] * 2)
        return Claims(station, np.arange(len(station)), 0 * high, high, factor)

    def without(self, is_settled: Array, shares: Array) -> "Claims":
        """Leave some claims out, and take these shares of theirs off the room."""
        rows = np.flatnonzero(~is_settled)
        room = self.room - np.bincount(self.sum_of, shares * is_settled, len(self.room))
        own = self.station.take(rows), self.sum_of.take(rows)
        return Claims(*own, self.low.take(rows, axis=1), self.high.take(rows, axis=1), room)

    def share_at(self, steps: Array) -> Array:
        shares: Array = np.maximum(*(self.low + steps.take(self.station) * (self.high - self.low)))
        return shares

    @np.errstate(all="ignore")
    def steps_for(self, shares: Array, count: int) -> Array:
        """Return the greatest step of each station at which no claim exceeds these shares."""
        steps = np.where(self.high > self.low, (shares - self.low) / (self.high - self.low), 1)
        return (-highest(-np.minimum(*steps), self.station, count, -1)).clip(0)

    def left_by(self, shares: Array) -> Array:
        return (self.room - np.bincount(self.sum_of, shares, len(self.room))).clip(0)

    def must_give_way(self) -> Array:
        """Return whether each claim is too great, if only its own sum is looked at."""
        least = np.maximum(*self.low)
        wanted = np.maximum(*self.high) - least
        return np.asarray(
            wanted > _levels(wanted, self.sum_of, self.left_by(least)).take(self.sum_of)
        )


NO_CLAIMS = Claims(
    np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros((2, 0)), np.zeros((2, 0)), np.zeros(0)
)


def share_out(claims: Claims, count: int) -> Array:
    """Return a step for each of so many stations. Together they keep every sum within its room."""
    steps, most = np.zeros(count), np.ones(count)
    for _ in range(MOST_OFFERS):
        used = claims.share_at(steps)
        left = claims.left_by(used)
        most = np.minimum(most, claims.steps_for(used + left.take(claims.sum_of), count))
        level = _levels(claims.share_at(most) - used, claims.sum_of, left).take(claims.sum_of)
        offered = np.minimum(most, claims.steps_for(used + level, count))
        steps = np.maximum(steps, offered)
        is_done = steps >= most * (1 - SETTLED)
        most = np.where(is_done, steps, most)
        claims = claims.without(
            is_done.take(claims.station) | (level == np.inf), claims.share_at(most)
        )
        if is_done.all():
            break
    return steps


def _levels(wanted: Array, sum_of: Array, left: Array) -> Array:
    """Return the most that one claim gets of what is `left` in each sum, or inf if all fit."""
    is_short = np.bincount(sum_of, wanted, len(left)) > left * (1 + 1e-12)
    rows = np.flatnonzero(is_short.take(sum_of))
    rows = rows.take(np.argsort((sum_of + wanted / (1 + wanted)).take(rows)))
    own = sum_of.take(rows)
    amounts, counts = np.minimum(wanted.take(rows), left.take(own)), np.bincount(own)
    first, before = (np.cumsum(counts) - counts).take(own), np.cumsum(amounts) - amounts
    # The smaller claims are met in full, and this one shares the rest with the greater ones.
    rest = left.take(own) - (before - before.take(first))
    levels = highest(rest / (counts.take(own) - (np.arange(len(own)) - first)), own, len(left), 0)
    return np.where(is_short, levels, np.inf)

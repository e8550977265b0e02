"""Climb from some places to the peaks of their figures. All climbers take each step together.

A step is a share of the distance to the mast that is nearest to the start. It goes away from that
mast or towards it, round it, or up or down, because beams and lobes run along those directions.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mainlobe.physics.arrays import Array, Arrays, best_few, clipped, distinct, filled, length
from mainlobe.physics.regions import Regions
from mainlobe.physics.starts import BESIDE_M, Tries

# Each move goes outward, round the mast and upward by so many steps.
SIDEWAYS = [(out, turn, 0) for out in (-1, 0, 1) for turn in (-1, 0, 1) if out or turn]
MOVES = np.array([*SIDEWAYS, (0, 0, -1), (0, 0, 1)])
# The first step is this share of the distance, but at least this long. It shrinks by this factor
# whenever no move gains anything.
FIRST_STEP, FIRST_STEP_M, SHRINK = 0.1, 2.0, 3
MOST_TURN_RAD, MOST_STEPS = 0.5, 60


class Precision(NamedTuple):
    """When a climber stops. All three are shares."""

    last_step: float
    least_gain: float  # A move must gain this much.
    tolerance: float  # The climber cannot hope to beat the best one by this much.


SMOOTH = Precision(0.002, 1e-4, 0.002)
# At the edge of a shadow, the peak is a cliff, which shorter steps come nearer to.
AMONG_SHADOWS = SMOOTH._replace(last_step=0.0003)
ROUGH = Precision(0.03, 3e-3, 0.003)
FINE = Precision(0.0003, 1e-7, -1)


@dataclass(frozen=True)
class Climbers:
    """Each climber has a place and the `value` of its `figure` there. Climbing changes both."""

    at: Tries
    figure: Array
    value: Array
    goal: Array  # Climbers that seek the same peak share this number.
    pivot: Arrays  # The nearest mast, on the plan of the climber's region.
    regions: Regions

    def climb(
        self, moving: Array, values_at: Callable[[Tries], Array], until: Precision, enough: float
    ) -> None:
        """Move these climbers until each has stopped, or its goal's value is more than `enough`."""
        own, value = self.pivot, self.value
        straight = _distances_m(self.at, own)[1]
        size = np.maximum(own["extent_m"], (own["top_m"] - own["level_m"]) / 2) / 2
        step = np.minimum(size, np.maximum(FIRST_STEP * straight, FIRST_STEP_M)) / straight
        step = np.maximum(step, until.last_step) * (size > 0)
        for _ in range(MOST_STEPS):
            leader = best_few(1, value, self.goal).take(self.goal)
            is_done = (step < until.last_step) | (value.take(leader) > enough)
            # A climber that has come within a step of its leader is on the same hill.
            of, east, north, up = (column - column.take(leader) for column in self.at)
            is_behind = (leader != np.arange(len(leader))) & (of == 0)
            is_done |= is_behind & (length(length(east, north), up) < step * straight)
            if not len(moving := moving[~is_done.take(moving)]):
                return
            stayed, lowest = self._move(moving, step, values_at, until.least_gain)
            # Near a peak, what is left to gain is less than what a step away from it loses.
            hope = np.maximum(2 * value.take(stayed) - lowest, value.take(stayed))
            step[stayed] *= (hope >= value[leader[stayed]] * (1 + until.tolerance)) / SHRINK

    def _move(
        self, moving: Array, step: Array, values_at: Callable[[Tries], Array], least_gain: float
    ) -> tuple[Array, Array]:
        """Make each climber's best move. Return those that have none, and their worst's value."""
        # The climbers of a target's several figures mostly stand together.
        first, stand = distinct(*self.at.take(moving), step[moving], self.pivot["mast"][moving])
        tries, index = self._neighbours(moving.take(first), step[moving[first]])
        values, index = values_at(tries), index[:, stand]
        values = np.append(values, np.full((len(values), 1), -np.inf), axis=1)
        around, before = values[self.figure[moving], index], self.value.take(moving)
        # Gains that differ only by rounding tie, so that the order of a sum decides nothing.
        is_best = around >= around.max(axis=0) * (1 - least_gain / 1000)
        best = is_best.argmax(axis=0), np.arange(len(moving))
        gains = around[best] > before * (1 + least_gain)
        self.value[moving[gains]] = around[best][gains]
        for column, new in zip(self.at, tries, strict=True):
            column[moving[gains]] = new.take(index[best][gains])
        return moving[~gains], np.where(index < 0, np.inf, around).min(axis=0)[~gains]

    def _neighbours(self, rows: Array, step: Array) -> tuple[Tries, Array]:
        """Return the places one move from these climbers, and their indexes by move, or -1."""
        at, mast, (out, turn, up) = self.at.take(rows), self.pivot.take(rows), MOVES.T[:, :, None]
        apart, straight = _distances_m(at, mast)
        east, north = at.e - mast["e"], np.where(apart > 0, at.n - mast["n"], BESIDE_M)
        scale = np.maximum(apart + out * step * straight, BESIDE_M) / length(east, north)
        angle = np.minimum(step, MOST_TURN_RAD)
        cos, sin = np.where(turn, np.cos(angle), 1), turn * np.sin(angle)
        e = np.where(up, at.e, mast["e"] + scale * (east * cos + north * sin))
        n = np.where(up, at.n, mast["n"] + scale * (north * cos - east * sin))
        level = clipped(at.level_m + up * step * straight, mast["level_m"], mast["top_m"])
        sideways = (up == 0) & (mast["extent_m"] > 0)
        region = np.broadcast_to(mast["region"], e.shape)[sideways]
        e[sideways], n[sideways] = self.regions.confine(region, e[sideways], n[sideways])
        is_move = sideways & (abs(e - at.e) + abs(n - at.n) > 1e-6) | (level != at.level_m)
        index = np.where(is_move, np.cumsum(is_move).reshape(e.shape) - 1, -1)
        search = np.broadcast_to(at.of, e.shape)
        return Tries(search[is_move], e[is_move], n[is_move], level[is_move]), index


def _distances_m(at: Tries, mast: Arrays) -> tuple[Array, Array]:
    """Return how far each place is from a mast on the plan, and from its nearest antenna."""
    apart = length(at.e - mast["e"], at.n - mast["n"])
    drop = filled(clipped(at.level_m, mast["lowest_m"], mast["highest_m"]) - at.level_m, 0)
    return apart, np.maximum(length(apart, drop), 0.5)

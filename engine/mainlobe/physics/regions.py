"""The shapes in which exposure is searched, and how each is seen from a mast.

A region is a footprint or a ring round its anchor, from the height `level_m` up to `top_m`. So it
may be the floors of a building, a roof, a ring, the ground, or, with no extent, a vertical line.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from mainlobe.frames.exposure import RegionRows
from mainlobe.physics import geometry
from mainlobe.physics.arrays import Array, Arrays, clipped, distinct, expand, highest, length
from mainlobe.physics.outlines import Plans

# An even spread has at most this many spots round an outline, and along each side of the grid
# inside it. They are at least `SPACING_M` apart.
ROUND, ACROSS, SPACING_M = 24, 5, 4
# Where only a strip of a wall may be in sight, every corner is a spot. The steps between them are
# this long, unless it would take more than so many to go round.
CLOSE_ROUND, CLOSE_M = 200, 1
# In a ring, it has this many circles of `ROUND` spots.
CIRCLES = 4


class Spots(NamedTuple):
    """Spots on plans, each with the index of what it was made for."""

    of: Array
    e: Array
    n: Array


class View(NamedTuple):
    """How near to a mast a region comes, how far it goes, and how wide it is seen from there."""

    horizontal_m: Array
    farthest_m: Array
    slack_deg: Array
    e: Array  # The spot of the region that is nearest to the mast.
    n: Array


class Regions:
    """Regions, numbered by their rows."""

    def __init__(self, rows: RegionRows) -> None:
        self.rows, self.columns, self.plans = rows, Arrays(rows), Plans(rows["outline"])

    def spot_of(self, region: Array, place: Arrays) -> tuple[Array, Array]:
        """Return where each place lies on the plan of its region."""
        anchor = self.columns.take(region)
        return geometry.east_north_m(geometry.offset_m(anchor, place), anchor)

    def confine(self, region: Array, e: Array, n: Array) -> tuple[Array, Array]:
        """Move each spot that lies outside its region to the nearest spot within it."""
        if not self.columns.uses("inner_m"):
            return self.plans.confine(region, e, n)
        ring, radius = self.columns.take(region), length(e, n)
        scale = clipped(radius, ring["inner_m"], ring["extent_m"]) / (radius + 1e-300)
        return e * scale, np.where(radius > 0, n * scale, ring["inner_m"])

    def seen_from(self, region: Array, mast: Arrays, middle_m: Array) -> View:
        """Return each region as it is seen from a mast, which stands `middle_m` from its anchor."""
        extent, (mast_e, mast_n) = self.columns["extent_m"].take(region), self.spot_of(region, mast)
        e, n = self.confine(region, mast_e, mast_n)
        nearest = np.where(extent > 0, length(e - mast_e, n - mast_n), middle_m)
        return View(nearest, middle_m + extent, geometry.half_angle_deg(extent, middle_m), e, n)

    @cached_property
    def spread(self) -> Spots:
        """Return spots at even steps over each region, in the order of the regions."""
        every = np.arange(self.rows.height)
        if self.columns.uses("inner_m"):
            region, number = expand(0 * every, np.full(len(every), ROUND * CIRCLES))
            ring, (circle, turn) = self.columns.take(region), divmod(number, ROUND)
            radius = ring["inner_m"] + (ring["extent_m"] - ring["inner_m"]) * circle / (CIRCLES - 1)
            bearing = turn * (360 / ROUND * geometry.DEGREE)
            return Spots(region, radius * np.sin(bearing), radius * np.cos(bearing))
        parts = [self._on_walls(), self._inside(), Spots(every, 0.0 * every, 0.0 * every)]
        region, e, n = map(np.concatenate, zip(*parts, strict=True))
        order = np.argsort(region, kind="stable")
        return Spots(region[order], *self.confine(region[order], e[order], n[order]))

    @cached_property
    def along_walls(self) -> Spots:
        """Return every corner of each outline, and spots close together between its corners."""
        return self._steps_along_walls(CLOSE_ROUND, CLOSE_M)[0]

    def _on_walls(self) -> Spots:
        (region, e, n), step = self._steps_along_walls(ROUND, SPACING_M)
        apart = distinct(region, e // step, n // step)[0]
        return Spots(region[apart], e[apart], n[apart])

    def _steps_along_walls(self, count: int, least_m: float) -> tuple[Spots, Array]:
        """Cut each wall into equal steps. Return their starts, and how long they are at most."""
        edges, region = self.plans.edges, self.plans.runs.rows_of(np.arange(self.rows.height))[0]
        size = length(edges["de"], edges["dn"])
        step = np.maximum(np.bincount(region, size) / count, least_m).take(region)
        parts = np.ceil(size / step).astype(np.intp)
        index, part = expand(0 * parts, parts)
        edge, share = edges.take(index), part / parts.take(index)
        e, n = edge["e0"] + share * edge["de"], edge["n0"] + share * edge["dn"]
        return Spots(region.take(index), e, n), step.take(index)

    def _inside(self) -> Spots:
        edges, owner = self.plans.edges, self.plans.runs.rows_of(np.arange(self.rows.height))[0]
        east, north = (highest(abs(edges[n]), owner, self.rows.height, 0) for n in ("e0", "n0"))
        is_wide = np.maximum(east, north) > ACROSS * SPACING_M / 2
        region, number = expand(np.zeros(len(east), np.intp), is_wide * ACROSS**2)
        across, along = (2 * (each + 0.5) / ACROSS - 1 for each in divmod(number, ACROSS))
        return Spots(region, across * east.take(region), along * north.take(region))

"""Scan planes for the zone: roofs, the ground and sections. A grid is made finer where it matters.

All planes take each step together, because an evaluation costs much the same for few places as for
thousands.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from mainlobe.assess.zones.plans import valid
from mainlobe.physics.arrays import Array, Arrays

# The finest step. It grows for a plane that would have more than so many steps along a side.
STEP_M, MOST_STEPS = 0.25, 2_000
# The coarsest grid has at least this many cells along its longer side.
LEAST_CELLS = 6
# A cell is divided if a corner is within this factor of the limit, for each finest step in its
# side, or at most within the second. On a map, so is each one with a corner over the third.
BAND_PER_STEP, WIDEST_BAND, DRAWN_FROM = 0.05, 1.5, 0.5
# Straight below a mast every sector counts in full, so the grid keeps off round figures.
OFF_GRID_M = 0.0137
NOTHING = 1e-9
# This gets the index of a plane and two coordinates for each place, and returns the ratios.
Ratios = Callable[[Array, Array, Array], Array]


@dataclass(frozen=True)
class Plane:
    """What is to be scanned, in its own coordinates `u` and `v`."""

    window: tuple[float, float, float, float]  # The least u and v, and the greatest.
    # A row for each antenna: its `u` and `v`, how far `off_m` the plane it is, how far it can
    # matter (`within_m`), and the share of the distance to it that a cell may measure (`fineness`).
    antennas: Arrays
    area: Any = None  # If only a part of the window is wanted, this is its shapely geometry.
    step_m: float = STEP_M


class Grid:
    """The ratios on one plane. Those that are not `known` are interpolated."""

    def __init__(self, plane: Plane, is_drawn: bool) -> None:
        self.plane, self.is_drawn = plane, is_drawn
        west, south, east, north = plane.window
        longest = max(east - west, north - south, plane.step_m)
        self.finest = max(plane.step_m, longest / MOST_STEPS)
        self.halvings = max(math.floor(math.log2(longest / LEAST_CELLS / self.finest)), 0)
        self.step = self.finest * 2**self.halvings
        self.corner = west - OFF_GRID_M, south - OFF_GRID_M
        ends = zip((north, east), self.corner[::-1], strict=True)
        shape = [math.ceil((end - start) / self.step) + 1 for end, start in ends]
        self.logs, self.known = np.zeros(shape), np.zeros(shape, bool)
        self.wanted = np.nonzero(~self.known)

    @property
    def axes(self) -> tuple[Array, Array]:
        u, v = (
            start + self.step * np.arange(count)
            for start, count in zip(self.corner, self.logs.shape[::-1], strict=True)
        )
        return u, v

    def places(self, nodes: tuple[Array, ...]) -> tuple[Array, Array]:
        return self.corner[0] + self.step * nodes[1], self.corner[1] + self.step * nodes[0]

    def take(self, ratios: Array) -> None:
        """Note the ratios at the wanted nodes. One that is not a number exceeds."""
        self.logs[self.wanted] = np.log(np.nan_to_num(ratios, nan=1 / NOTHING).clip(NOTHING, 1e12))
        self.known[self.wanted] = True

    def refine(self) -> bool:
        """Halve the step, and want the nodes of the cells that need it. Return False at the end."""
        if not self.halvings:
            return False
        logs = self.logs
        corners = np.array([logs[:-1, :-1], logs[:-1, 1:], logs[1:, :-1], logs[1:, 1:]])
        lowest, most = corners.min(axis=0), corners.max(axis=0)
        band = math.log(min(1 + BAND_PER_STEP * self.step / self.finest, WIDEST_BAND))
        is_divided = (
            most > math.log(DRAWN_FROM) if self.is_drawn else (most > -band) & (lowest < band)
        )
        is_divided = self._on_area(is_divided | self._is_beside_antenna())
        if not self.is_drawn:  # Only the part that may hold the zone is kept.
            rows, columns = np.nonzero(is_divided | self._on_area(lowest >= band))
            if not len(rows):
                self.halvings = 0
                return False
            south, north, west, east = rows.min(), rows.max() + 1, columns.min(), columns.max() + 1
            self.corner = self.corner[0] + west * self.step, self.corner[1] + south * self.step
            is_divided, kept = (
                is_divided[south:north, west:east],
                np.s_[south : north + 1, west : east + 1],
            )
            self.logs, self.known = self.logs[kept], self.known[kept]
        self._halve(is_divided)
        return True

    def _middles(self) -> tuple[Array, Array]:
        u, v = self.axes
        return u[:-1] + self.step / 2, v[:-1] + self.step / 2

    def _is_beside_antenna(self) -> Array:
        """Return whether a beam could pass between the corners of each cell."""
        (u, v), own = self._middles(), self.plane.antennas
        found = np.zeros((len(v), len(u)), bool)
        radius = np.minimum(self.step / own["fineness"], own["within_m"]) + self.step
        squared = radius**2 - own["off_m"] ** 2
        for at_u, at_v, most in zip(own["u"], own["v"], squared, strict=True):
            if most > 0:
                found |= (v[:, None] - at_v) ** 2 + (u - at_u) ** 2 < most
        return found

    def _on_area(self, is_chosen: Array) -> Array:
        import shapely

        if self.plane.area is None:
            return is_chosen
        (u, v), (rows, columns) = self._middles(), np.nonzero(is_chosen)
        is_off = ~shapely.contains_xy(self.plane.area, u[columns], v[rows])
        rows, columns = rows[is_off], columns[is_off]
        middles = shapely.points(u[columns], v[rows])
        is_chosen[rows, columns] = shapely.dwithin(self.plane.area, middles, 0.75 * self.step)
        return is_chosen

    def _halve(self, is_divided: Array) -> None:
        shape = [2 * count - 1 for count in self.logs.shape]
        logs, known, wanted = np.empty(shape), np.zeros(shape, bool), np.zeros(shape, bool)
        logs[::2, ::2], known[::2, ::2] = self.logs, self.known
        logs[1::2, ::2] = (self.logs[:-1] + self.logs[1:]) / 2
        logs[:, 1::2] = (logs[:, :-1:2] + logs[:, 2::2]) / 2
        for row, column in np.ndindex(3, 3):
            wanted[row : row + shape[0] - 2 : 2, column : column + shape[1] - 2 : 2] |= is_divided
        self.logs, self.known, self.wanted = logs, known, np.nonzero(wanted & ~known)
        self.step, self.halvings = self.step / 2, self.halvings - 1

    def over(self, ratio: float) -> Any:
        """Return the shapely geometry in which this ratio is exceeded, within the plane's area."""
        import contourpy
        import shapely

        if self.logs.max() <= math.log(ratio):
            return shapely.MultiPolygon()
        lines = contourpy.contour_generator(*self.axes, self.logs, fill_type="OuterOffset")
        filled: Any = lines.filled(math.log(ratio), np.inf)
        polygons = []
        for corners, offsets in zip(*filled, strict=True):
            outer, *holes = np.split(corners, offsets[1:-1])
            if len(outer) > 3:
                polygons.append(shapely.Polygon(outer, [hole for hole in holes if len(hole) > 3]))
        found = valid(shapely.MultiPolygon(polygons).simplify(self.finest / 20))
        return found if self.plane.area is None else polygons_of(found & self.plane.area)


def polygons_of(shape: Any) -> Any:
    """Return the polygons among some geometry as one multipolygon."""
    import shapely

    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.MultiPolygon([part for part in parts if part.area > 0])


def scan(planes: Sequence[Plane], ratios: Ratios, *, is_drawn: bool) -> list[Grid]:
    """Return the grid of each plane. Unless it `is_drawn`, it is fine only at the zone's edge."""
    grids = [Grid(plane, is_drawn) for plane in planes]
    going = list(range(len(grids)))
    while going:
        u, v = zip(*(grids[n].places(grids[n].wanted) for n in going), strict=True)
        counts = list(map(len, u))
        found = ratios(np.repeat(going, counts), np.concatenate(u), np.concatenate(v))
        for number, own in zip(going, np.split(found, np.cumsum(counts)[:-1]), strict=True):
            grids[number].take(own)
        going = [number for number in going if grids[number].refine()]
    return grids

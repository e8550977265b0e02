"""Choose the directions in which an antenna's zone may reach farthest.

A ray is a `turn_deg` clockwise from the antenna's azimuth, and a `dip_deg` below the horizon.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from mainlobe.physics.arrays import Array, Arrays, clipped

# A beam whose axis is nearer to level than this is tried only level.
LEVEL_DEG = 1
# Rays go these shares of a beamwidth beside the beam and beyond the edges of the main lobe, and
# at these angles to either side, and up and down.
BESIDE_BEAM, BEYOND_LOBE = (0.6, 0.35, 0.9), (0.35, 0, 0.7)
TURNS_DEG, DIPS_DEG, PAST_ENDS_DEG = (90, 135), (15, 35, 60, 80), 83
SIDES = (-1, 1)


class Rays(NamedTuple):
    antenna: Array
    turn_deg: Array
    dip_deg: Array

    def take(self, rows: Array) -> "Rays":
        return Rays(*(column[rows] for column in self))


def fan(antenna: Array, turns: Iterable[Array | float], dips: Iterable[Array | float]) -> Rays:
    """Return each turn with each dip, for these antennas. An array has a figure for each."""
    across, down = (
        np.array(np.broadcast_arrays(antenna, *own)[1:], float) for own in (turns, dips)
    )
    rays = np.broadcast_arrays(antenna, across[:, None], clipped(down, -90, 90)[None])
    return Rays(*(each.ravel() for each in rays))


def joined(*parts: Rays) -> Rays:
    return Rays(*map(np.concatenate, zip(*parts, strict=True)))


def first_rays(antennas: Arrays, chosen: Array) -> Rays:
    """Return a ray along each chosen antenna's beam, one behind it, and one up and down."""
    upright = fan(chosen[antennas["has_height"].take(chosen)], [0], [-90, 90])
    return joined(_level(antennas, chosen, [0]), fan(chosen, [180], [0]), upright)


def further_rays(antennas: Arrays, chosen: Array) -> Iterator[Rays]:
    """Yield the other rays in waves. Each makes the box larger, so that fewer of the next do."""
    high = chosen[antennas["has_height"].take(chosen)]

    def beside_beam(rows: Array, *shares: float) -> list[Array]:
        own = antennas.take(rows)
        return [s * (own["steering_deg"] + x * own["h_deg"]) for s in SIDES for x in shares]

    def beyond_lobe(rows: Array, *shares: float) -> list[Array]:
        own = antennas.take(rows)
        edges = zip(SIDES, (own["lobe_top_deg"], own["lobe_bottom_deg"]), strict=True)
        return [edge + side * share * own["v_deg"] for side, edge in edges for share in shares]

    yield joined(
        _level(antennas, chosen, beside_beam(chosen, BESIDE_BEAM[0])),
        fan(high, [0], beyond_lobe(high, BEYOND_LOBE[0])),
    )
    yield joined(
        _level(antennas, chosen, [*beside_beam(chosen, *BESIDE_BEAM[1:]), *_both(TURNS_DEG)]),
        fan(high, [0], [*beyond_lobe(high, *BEYOND_LOBE[1:]), *_both(DIPS_DEG)]),
        # Past its ends an antenna radiates all round, so there the sectors add up between them.
        fan(high, [60, 180], _both([PAST_ENDS_DEG])),
    )
    odd = high[antennas["is_odd"].take(high)]
    yield joined(
        fan(odd, range(0, 360, 30), [-60, -30, -12, 0, 6, 15, 30, 60]),
        fan(odd, beside_beam(odd, 0, 0.3), beyond_lobe(odd, 0, 0.3)),
        fan(odd, _both((4, 8, 15)), [0]),
    )
    # A vendor's pattern has narrow side lobes.
    yield fan(high[antennas["has_pattern"].take(high)], [0], range(-88, 90, 2))


def _both(angles: Iterable[float]) -> list[float]:
    return [side * angle for angle in angles for side in SIDES]


def _level(antennas: Arrays, chosen: Array, turns: Sequence[Array | float]) -> Rays:
    """Return these turns level, and along the axis too where a beam is surely tilted."""
    level = fan(chosen, turns, [0])
    axis = antennas["axis_deg"].take(level.antenna)
    return joined(level, level._replace(dip_deg=axis).take(abs(axis) > LEVEL_DEG))


def beside(rays: Rays, across_deg: Array, down_deg: Array) -> Rays:
    """Return each ray turned both ways by the first angle, and dipped by the second, unless 0."""
    turned, dipped = rays.take(across_deg > 0), rays.take(down_deg > 0)
    across, down = across_deg[across_deg > 0], down_deg[down_deg > 0]
    return joined(
        *(turned._replace(turn_deg=turned.turn_deg + side * across) for side in SIDES),
        *(
            dipped._replace(dip_deg=clipped(dipped.dip_deg + side * down, -90, 90))
            for side in SIDES
        ),
    )

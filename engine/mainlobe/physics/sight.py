"""The geometry of a line of sight, from an antenna to a place.

A ray starts at the foot of its mast, and runs `ray_e` metres east and `ray_n` north on the plan.
Heights are above the ground at the mast. Whether something is in the way depends on the antenna's
height, so each obstacle is described by the least height from which the ray clears it.
"""

import numpy as np

from mainlobe.physics.arrays import Array, Arrays, Figures, clipped, length
from mainlobe.physics.outlines import Plans, meets_edge

# A wall this near to a place is the wall at which the place lies, and does not hide it.
AT_THE_WALL_M = 0.05


def height_to_clear_m(share: Figures, obstacle_m: Figures, place_m: Figures) -> Figures:
    """Return the antenna height (m) at which the ray grazes an obstacle. Source: geometry.

    `share` says how far along the ray (0 to 1) the obstacle stands.
    """
    return (obstacle_m - place_m * share) / (1 - share)


def over_walls_m(rays: Arrays, plans: Plans) -> Array:
    """Return the height from which each ray clears a building's walls, or NaN if it meets none.

    The building has the outline `plan`, its anchor at `east` and `north`, and its top at `top_m`.
    The ray ends at the height `place_m`.
    """
    heights = np.full(len(rays["plan"]), np.nan)
    for chosen, edge, _ in plans.edges_in_blocks(rays["plan"]):
        ray = rays.take(chosen)
        share = meets_edge(edge, -ray["east"], -ray["north"], ray["ray_e"], ray["ray_n"])
        is_before = share < 1 - AT_THE_WALL_M / length(ray["ray_e"], ray["ray_n"])
        over = height_to_clear_m(share, ray["top_m"], ray["place_m"])
        heights[chosen] = np.fmax.reduce(np.where(is_before, over, np.nan), axis=0)
    return heights


def passes_disc(rays: Arrays) -> Array:
    """Return whether each ray, on the plan, touches a disc of `radius_m` at `east` and `north`."""
    east, north, ray_e, ray_n = (rays[name] for name in ("east", "north", "ray_e", "ray_n"))
    nearest = clipped((east * ray_e + north * ray_n) / (ray_e * ray_e + ray_n * ray_n), 0, 1)
    return length(east - nearest * ray_e, north - nearest * ray_n) <= rays["radius_m"] + 0.01

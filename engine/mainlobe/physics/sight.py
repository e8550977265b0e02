"""The geometry of a line of sight, from an antenna to a place.

A ray starts at the foot of its mast, and runs `ray_e` metres east and `ray_n` north on the plan.
Heights are above the ground at the mast. Whether something is in the way depends on the antenna's
height, so each obstacle is described by the least height from which the ray clears it.
"""

import polars as pl

from mainlobe.physics.outlines import DE, DN, E0, N0

RAY_E, RAY_N = pl.col("ray_e"), pl.col("ray_n")
RAY_LENGTH = (RAY_E**2 + RAY_N**2).sqrt()
# A wall this near to a place is the wall at which the place lies, and does not hide it.
AT_THE_WALL_M = 0.05


def share_at_wall(anchor_e: pl.Expr, anchor_n: pl.Expr) -> pl.Expr:
    """On rows that join a ray to an edge, return how far along the ray (0 to 1) it meets the edge.

    The edge's anchor lies at `anchor_e` and `anchor_n`. The result is null if they do not meet.
    """
    start_e, start_n = anchor_e + E0, anchor_n + N0
    turn = RAY_E * DN - RAY_N * DE
    share = (start_e * DN - start_n * DE) / turn
    along = (start_e * RAY_N - start_n * RAY_E) / turn
    before_the_place = (1 - share) * RAY_LENGTH > AT_THE_WALL_M
    return pl.when(along.is_between(-1e-9, 1 + 1e-9), share > 0, before_the_place).then(share)


def height_to_clear_m(share: pl.Expr, obstacle_m: pl.Expr, place_m: pl.Expr) -> pl.Expr:
    """Return the antenna height (m) at which the ray grazes an obstacle. Source: geometry."""
    return (obstacle_m - place_m * share) / (1 - share)


def passes_disc(east: pl.Expr, north: pl.Expr, radius_m: pl.Expr) -> pl.Expr:
    """Return whether the ray, on the plan, touches a disc."""
    nearest = ((east * RAY_E + north * RAY_N) / RAY_LENGTH**2).clip(0, 1)
    return (east - nearest * RAY_E) ** 2 + (north - nearest * RAY_N) ** 2 <= (radius_m + 0.01) ** 2

"""Protection distances of one antenna row (HJ/T 10.2-1996; Li et al. 2023)."""

import math

import polars as pl


def straight_distance_m(eirp_w: pl.Expr, limit_w_m2: pl.Expr) -> pl.Expr:
    """r: the on-axis distance at which free-space power density falls to the limit."""
    return (eirp_w / (4 * math.pi * limit_w_m2)).sqrt()


def horizontal_distance_m(straight_m: pl.Expr, tilt_from: pl.Expr, tilt_to: pl.Expr) -> pl.Expr:
    """L = r cos(t), at the tilt in the range that is nearest to level."""
    flattest = pl.max_horizontal(tilt_from, pl.min_horizontal(tilt_to, 0))
    return straight_m * flattest.radians().cos()


def vertical_distance_m(straight_m: pl.Expr, tilt_to: pl.Expr, v_beamwidth: pl.Expr) -> pl.Expr:
    """H = r sin(t + v/2): how far the lower edge of the beam has dropped at r."""
    return straight_m * (tilt_to + v_beamwidth / 2).clip(0, 90).radians().sin()

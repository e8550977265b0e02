"""Widen the ranges of open values, when several doubts bear on one of them."""

import polars as pl

from mainlobe.physics.model import eirp_w

COMPUTED_EIRP = eirp_w(pl.col("power_w"), pl.col("gain_dbi"), pl.col("loss_db").fill_null(0))
# A figure this near to the read one is the same, rounded or in another unit.
SAME_POWER, SAME_FIGURE = 0.13, 0.51


def widened(ends: tuple[str, str], low: pl.Expr, high: pl.Expr) -> dict[str, pl.Expr]:
    """Return the two columns of an offset, with the range from `low` to `high` added to them.

    Where `low` is null, they stay as they are.
    """
    return {
        name: (pl.col(name).fill_null(0) + more).fill_null(pl.col(name))
        for name, more in zip(ends, (low, high), strict=True)
    }


def scaled(low: pl.Expr, high: pl.Expr) -> dict[str, pl.Expr]:
    """Do the same for the factors on power, which multiply."""
    return {
        name: (pl.col(name).fill_null(1) * more).fill_null(pl.col(name))
        for name, more in (("least_power_factor", low), ("most_power_factor", high))
    }


TILT_OFFSETS = ("tilt_offset_from_deg", "tilt_offset_to_deg")
AZIMUTH_OFFSETS = ("azimuth_offset_from_deg", "azimuth_offset_to_deg")
HEIGHT_OFFSETS = ("height_offset_from_m", "height_offset_to_m")

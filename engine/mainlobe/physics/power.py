"""Power, gain and field strength."""

import math

import polars as pl

IMPEDANCE_OHM = 376.73
DIPOLE_GAIN = 1.64


def from_db(db: pl.Expr) -> pl.Expr:
    """A power ratio from decibels. `exp` is several times faster than `10 **`."""
    return (db * (math.log(10) / 10)).exp()


def to_db(ratio: pl.Expr) -> pl.Expr:
    return 10 * ratio.log10()


def actual_share(load: pl.Expr, ssb_rb: pl.Expr, total_rb: pl.Expr) -> pl.Expr:
    """The share of nominal power that is sent at `load` (Li et al. 2023).

    The synchronisation block is always on; the other resource blocks follow the traffic.
    """
    always_on = (ssb_rb / total_rb).fill_null(0)
    return always_on + (1 - always_on) * load.fill_null(1)


def eirp_w(power_w: pl.Expr, gain_dbi: pl.Expr, loss_db: pl.Expr) -> pl.Expr:
    return power_w * from_db(gain_dbi - loss_db)


def density_at_1_m(eirp_w: pl.Expr) -> pl.Expr:
    """Free-space power density in W/m2 at one metre; it falls with the square of distance."""
    return eirp_w / (4 * math.pi)


def e_field_v_m(power_density_w_m2: pl.Expr) -> pl.Expr:
    """The plane-wave equivalent of a power density."""
    return (power_density_w_m2 * IMPEDANCE_OHM).sqrt()

"""The envelope of an antenna's pattern. Angles are in degrees and losses in dB."""

import polars as pl

from mainlobe.physics.power import from_db

# So close to an antenna, angles mean nothing and the full gain applies.
ON_AXIS_M = 1.0
SECTOR_BEAMWIDTH_DEG = 65
LIGHT_M_PER_US = 299.792458


def off_azimuth_deg(bearing: pl.Expr, azimuth: pl.Expr) -> pl.Expr:
    """The angle between two directions given from 0 to 360, wrapped to 180."""
    return 180 - ((bearing - azimuth).abs() - 180).abs()


def horizontal_loss_db(beamwidths_off: pl.Expr) -> pl.Expr:
    """12 x^2 inside the half-power width, then its tangent 12 x - 3: real beams have shoulders."""
    inside = beamwidths_off.clip(upper_bound=0.5)
    return 12 * (inside * inside + beamwidths_off - inside)


def lobe_top_deg(tilt_from: pl.Expr, v_beamwidth: pl.Expr) -> pl.Expr:
    """The main lobe's upper edge, as an angle below the horizon, which it always includes."""
    return (tilt_from - v_beamwidth / 2).clip(upper_bound=0)


def lobe_bottom_deg(tilt_to: pl.Expr, v_beamwidth: pl.Expr) -> pl.Expr:
    return (tilt_to + v_beamwidth / 2).clip(lower_bound=0)


def off_lobe_deg(depression: pl.Expr, top: pl.Expr, bottom: pl.Expr) -> pl.Expr:
    """By how much an angle below the horizon lies outside the main lobe."""
    return (depression - depression.clip(top, bottom)).abs()


def vertical_loss_db(beamwidths_off: pl.Expr) -> pl.Expr:
    return 12 * beamwidths_off * beamwidths_off


def capped_loss_db(
    horizontal_db: pl.Expr, vertical_db: pl.Expr, vertical_cap_db: float, total_cap_db: float
) -> pl.Expr:
    """The loss that can be relied on, given side lobes."""
    capped = horizontal_db + vertical_db.clip(upper_bound=vertical_cap_db)
    return capped.clip(upper_bound=total_cap_db)


def floor_loss_db(depression: pl.Expr, beamwidth: float, cap_db: float) -> pl.Expr:
    """The loss of the broad, low-gain pattern that stands for scatter around a station."""
    return vertical_loss_db(depression / beamwidth).clip(upper_bound=cap_db)


def implied_v_beamwidth_deg(gain_dbi: pl.Expr, h_beamwidth: pl.Expr) -> pl.Expr:
    """The vertical beamwidth that goes with a gain and a horizontal one (ITU-R F.1336)."""
    return 31000 / (from_db(gain_dbi) * h_beamwidth.fill_null(SECTOR_BEAMWIDTH_DEG))


def far_field_m(length_m: pl.Expr, frequency_mhz: pl.Expr) -> pl.Expr:
    """Where the near field ends: 2 D^2 / wavelength."""
    return 2 * length_m**2 * frequency_mhz / LIGHT_M_PER_US


def crossover_m(gain_dbi: pl.Expr, h_beamwidth: pl.Expr, length_m: pl.Expr) -> pl.Expr:
    """Where the cylindrical model of FCC OET Bulletin 65 meets the far-field formula.

    Its S = (180 / beamwidth) P / (pi R h) is that formula with R * crossover in place of R^2.
    """
    return from_db(gain_dbi) * h_beamwidth.fill_null(SECTOR_BEAMWIDTH_DEG) * length_m / 720

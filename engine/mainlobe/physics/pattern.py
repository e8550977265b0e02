"""A vendor's pattern: a horizontal and a vertical cut, whose losses in dB are added."""

import polars as pl

STEP_DEG = 0.5
SAMPLES = 720


def rotated(azimuth: pl.Expr, depression: pl.Expr, tilt: pl.Expr) -> tuple[pl.Expr, pl.Expr]:
    """A direction as an antenna sees it once it is tipped forward by `tilt`, all in degrees.

    The beam goes down in front and up behind, and stays level at the sides.
    """
    a, e, t = azimuth.radians(), depression.radians(), tilt.radians()
    ahead, aside, below = e.cos() * a.cos(), e.cos() * a.sin(), e.sin()
    return (
        pl.arctan2(aside, ahead * t.cos() + below * t.sin()).degrees(),
        (below * t.cos() - ahead * t.sin()).clip(-1, 1).arcsin().degrees(),
    )


def loss_db(cuts: pl.Series, cut: pl.Expr, angle: pl.Expr) -> pl.Expr:
    """The loss at an angle. `cuts` holds `SAMPLES` values for cut 0, then for cut 1, and so on."""
    steps = angle / STEP_DEG
    before = steps.floor()
    first, second = (
        pl.lit(cuts).gather(cut * SAMPLES + (before.cast(pl.Int64) + n) % SAMPLES) for n in (0, 1)
    )
    return first + (second - first) * (steps - before)

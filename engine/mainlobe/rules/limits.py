"""A rule set's figures as polars expressions."""

from collections.abc import Sequence

import polars as pl

from mainlobe.physics.power import DIPOLE_GAIN, IMPEDANCE_OHM
from mainlobe.rules import formula
from mainlobe.rules.schema import Exemption, LimitRow, Quantity, RuleSet

# Each key of a limit row: its quantity, and how it becomes a plane-wave power density in W/m2
# (factor * value ** exponent).
LIMIT_KEYS: dict[str, tuple[Quantity, float, int]] = {
    "power_density_w_m2": ("power_density", 1, 1),
    "e_field_v_m": ("e_field", 1 / IMPEDANCE_OHM, 2),
    "h_field_a_m": ("h_field", IMPEDANCE_OHM, 2),
}


def given_keys(row: LimitRow) -> list[str]:
    return [key for key in LIMIT_KEYS if getattr(row, key) is not None]


def governing_key(row: LimitRow, governs: Quantity) -> str:
    """The key for the quantity that governs, else the first of S, E and H that the row gives."""
    return min(given_keys(row), key=lambda key: LIMIT_KEYS[key][0] != governs)


def limit_w_m2(
    rules: RuleSet, table: Sequence[LimitRow], low_mhz: pl.Expr, high_mhz: pl.Expr
) -> pl.Expr:
    """The strictest limit from `low_mhz` to `high_mhz`, or null if the table misses part of it.

    Each formula only rises or only falls within its row, so the ends are enough to look at.
    """
    candidates = []
    for row in table:
        key = governing_key(row, rules.governs)
        _, factor, exponent = LIMIT_KEYS[key]
        tree = formula.parse(getattr(row, key))
        overlaps = (low_mhz <= row.to_mhz) & (high_mhz >= row.from_mhz)
        for end in (low_mhz, high_mhz):
            value = formula.evaluate(tree, end.clip(row.from_mhz, row.to_mhz))
            candidates.append(pl.when(overlaps).then(factor * value**exponent))
    covered = (low_mhz >= min(row.from_mhz for row in table)) & (
        high_mhz <= max(row.to_mhz for row in table)
    )
    return pl.when(covered).then(pl.min_horizontal(candidates))


def exempt_eirp_w(exemption: Exemption, low_mhz: pl.Expr, high_mhz: pl.Expr) -> pl.Expr:
    """The exemption's threshold as an EIRP, or null at a frequency that it does not name."""
    return pl.min_horizontal(
        pl.when((low_mhz <= row.to_mhz) & (high_mhz >= row.from_mhz)).then(
            row.eirp_w or (row.erp_w or 0) * DIPOLE_GAIN
        )
        for row in exemption.below
    )

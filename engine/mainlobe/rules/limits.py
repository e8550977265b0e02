"""Give a rule set's figures as polars expressions."""

from collections.abc import Sequence
from typing import Any

import polars as pl

from mainlobe.physics.model import DIPOLE_GAIN, IMPEDANCE_OHM
from mainlobe.rules import formula
from mainlobe.rules.schema import Calculation, Exemption, LimitRow, Quantity, RuleSet, Span

# Each key of a limit row has a quantity, a factor and an exponent. The plane-wave power density in
# W/m2 is factor * value ** exponent.
LIMIT_KEYS: dict[str, tuple[Quantity, float, int]] = {
    "power_density_w_m2": ("power_density", 1, 1),
    "power_density_uw_cm2": ("power_density", 0.01, 1),
    "power_density_mw_cm2": ("power_density", 10, 1),
    "e_field_v_m": ("e_field", 1 / IMPEDANCE_OHM, 2),
    "h_field_a_m": ("h_field", IMPEDANCE_OHM, 2),
}
LOWEST_BROADBAND_MHZ = 30
AVERAGING = ("duty_cycle", "power_reduction")


def given_keys(row: LimitRow) -> list[str]:
    return [key for key in LIMIT_KEYS if getattr(row, key) is not None]


def governing_key(row: LimitRow, governs: Quantity) -> str:
    """Return the key of the quantity that governs, or else the first of S, E and H in the row."""
    return min(given_keys(row), key=lambda key: LIMIT_KEYS[key][0] != (row.governs or governs))


def density_w_m2(row: LimitRow, key: str, f_mhz: Any) -> Any:
    """Return one column of a row as a power density, at a frequency or an expression for one."""
    _, factor, exponent = LIMIT_KEYS[key]
    return factor * formula.evaluate(formula.parse(getattr(row, key)), f_mhz) ** exponent


def limit_w_m2(
    rules: RuleSet, table: Sequence[LimitRow], low_mhz: pl.Expr, high_mhz: pl.Expr
) -> pl.Expr:
    """Return the strictest limit over a frequency range, or null if part of it has no limit.

    Each formula only rises or only falls within its row, so only the ends of the range are tried.
    """
    first, last = rules.coverage_mhz
    candidates = []
    for row in table:
        applies = _overlaps(row, low_mhz, high_mhz)
        if rules.edges == "lower-band" and row.from_mhz > first:
            applies &= high_mhz > row.from_mhz
        if rules.edges == "upper-band" and row.to_mhz < last:
            applies &= low_mhz < row.to_mhz
        key = governing_key(row, rules.governs)
        for end in (low_mhz, high_mhz):
            value = density_w_m2(row, key, end.clip(row.from_mhz, row.to_mhz))
            candidates.append(pl.when(applies).then(value))
    return pl.when((low_mhz >= first) & (high_mhz <= last)).then(pl.min_horizontal(candidates))


def check_limits_w_m2(rules: RuleSet, mhz: Sequence[float]) -> dict[str, list[float | None]]:
    """Return each exposure check's limit at these frequencies, whatever its conditions are."""
    f = pl.col("f")
    return (
        pl.DataFrame({"f": mhz}, schema={"f": pl.Float64})
        .select(
            (limit_w_m2(rules, check.limits or rules.limits, f, f) * check.power_fraction).alias(
                name
            )
            for name, check in rules.checks.items()
            if not check.setback_m
        )
        .to_dict(as_series=False)
    )


def full_scale_w_m2(
    rules: RuleSet, standard: RuleSet, low_mhz: float | None, high_mhz: float | None
) -> float | None:
    """Return the power density to judge by `rules` when a meter shows 100% of `standard`.

    Where in the band the power lies is not known, so the frequency is taken at which that is
    worst. With no band, it is any that both tables cover, from 30 MHz up.
    """
    totals = (
        c for c in standard.checks.values() if c.scope == "all" and not (c.limits or c.action)
    )
    fraction = next((check.power_fraction for check in totals), 1)
    first, last = rules.coverage_mhz
    low, high = max(low_mhz or first, first), min(high_mhz or last, last)
    start = low if low_mhz else max(low, LOWEST_BROADBAND_MHZ)
    f, tried = pl.col("f"), [start * (high / start) ** (step / 200) for step in range(201)]
    laxer = limit_w_m2(standard, standard.limits, f, f) / limit_w_m2(rules, rules.limits, f, f)
    strictest = limit_w_m2(rules, rules.limits, pl.lit(float(low)), pl.lit(float(high)))
    found: float | None = (
        pl.DataFrame({"f": tried}).select(fraction * laxer.max() * strictest).item()
    )
    return found


def exempt_eirp_w(exemption: Exemption, low_mhz: pl.Expr, high_mhz: pl.Expr) -> pl.Expr:
    """Return the exemption's threshold as an EIRP, or null at a frequency that it does not name."""
    return pl.min_horizontal(
        pl.when(_overlaps(row, low_mhz, high_mhz)).then(
            row.eirp_w or (row.erp_w or 0) * DIPOLE_GAIN
        )
        for row in exemption.below
    )


def reflection(method: Calculation, low_mhz: pl.Expr, high_mhz: pl.Expr) -> pl.Expr:
    """Return the highest reflection factor that the method sets over a frequency range."""
    return pl.max_horizontal(
        pl.lit(float(method.reflection)),
        *(
            pl.when(_overlaps(row, low_mhz, high_mhz)).then(row.reflection)
            for row in method.reflection_bands
        ),
    )


def averaging(method: Calculation, name: str, low_mhz: pl.Expr, high_mhz: pl.Expr) -> pl.Expr:
    """Return the row's time-averaging factor of this name, as far as the method allows it."""
    allowed = getattr(method, name)
    if allowed is None:
        return pl.lit(1.0)
    within = (low_mhz >= allowed.from_mhz) & (high_mhz <= allowed.to_mhz)
    return (
        pl.when(within)
        .then(pl.col(name).fill_null(allowed.default).clip(allowed.least))
        .otherwise(1.0)
    )


def _overlaps(span: Span, low_mhz: pl.Expr, high_mhz: pl.Expr) -> pl.Expr:
    return (low_mhz <= span.to_mhz) & (high_mhz >= span.from_mhz)

"""Give a rule set's limits and factors as polars expressions."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import polars as pl

from mainlobe.physics.model import IMPEDANCE_OHM
from mainlobe.rules import formula
from mainlobe.rules.schema import (
    Calculation,
    Check,
    LimitRow,
    Quantity,
    RuleSet,
    Span,
    common_rows,
)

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
# A carrier whose technology is not known may be of any of these.
GENERATIONS = ("2G", "3G", "4G", "5G")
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


def governed_by(
    table: Sequence[LimitRow], quantity: Quantity, governs: Quantity
) -> tuple[LimitRow, ...]:
    """Return the table with this quantity in place of `governs`, where a row gives it."""

    def changed(row: LimitRow) -> LimitRow:
        others = [key for key in given_keys(row) if key != governing_key(row, governs)]
        has_it = any(LIMIT_KEYS[key][0] == quantity for key in others)
        return row.model_copy(update={"governs": quantity}) if has_it else row

    return tuple(map(changed, table))


def technologies_of(table: Sequence[LimitRow]) -> list[str]:
    """Return the technologies that have rows of their own in a table."""
    return sorted({name for row in table for name in row.technology})


def rows_for(table: Sequence[LimitRow], technology: str | None) -> list[LimitRow]:
    """Return the table as it holds for one technology: its own rows, and the rest around them."""
    own = [row for row in table if technology in row.technology]
    rest = common_rows(table)
    for taken in own:
        pieces = [
            (row, low, high)
            for row in rest
            for low, high in (
                (row.from_mhz, min(row.to_mhz, taken.from_mhz)),
                (max(row.from_mhz, taken.to_mhz), row.to_mhz),
            )
            if low < high
        ]
        rest = [
            row.model_copy(update={"from_mhz": low, "to_mhz": high}) for row, low, high in pieces
        ]
    return sorted([*own, *rest], key=lambda row: row.from_mhz)


def carrier_limit_w_m2(
    rules: RuleSet,
    table: Sequence[LimitRow],
    span_mhz: tuple[pl.Expr, pl.Expr],
    technology: pl.Expr,
    favourable: bool = False,
) -> pl.Expr:
    """Return a carrier's limit. With no technology, it is the strictest or else the laxest."""
    common = limit_w_m2(rules, table, *span_mhz)
    own = {n: _strictest(rules, rows_for(table, n), *span_mhz) for n in technologies_of(table)}
    if not own:
        return common
    either = pl.max_horizontal if favourable else pl.min_horizontal
    return pl.coalesce(
        *(pl.when(technology == name).then(limit) for name, limit in own.items()),
        pl.when(technology.is_null()).then(either(own.get(name, common) for name in GENERATIONS)),
        common,
    )


def limit_w_m2(
    rules: RuleSet, table: Sequence[LimitRow], low_mhz: pl.Expr, high_mhz: pl.Expr
) -> pl.Expr:
    """Return the strictest common limit over a frequency range, or null if part of it has none."""
    return _strictest(rules, common_rows(table), low_mhz, high_mhz)


def _strictest(
    rules: RuleSet, rows: Sequence[LimitRow], low_mhz: pl.Expr, high_mhz: pl.Expr
) -> pl.Expr:
    """Each formula only rises or only falls within its row, so only the range's ends are tried."""
    first, last = rules.coverage_mhz
    candidates = []
    for row in rows:
        applies = overlaps(row, low_mhz, high_mhz)
        if rules.edges == "lower-band" and row.from_mhz > first:
            applies &= high_mhz > row.from_mhz
        if rules.edges == "upper-band" and row.to_mhz < last:
            applies &= low_mhz < row.to_mhz
        key = governing_key(row, rules.governs)
        for end in (low_mhz, high_mhz):
            value = density_w_m2(row, key, end.clip(row.from_mhz, row.to_mhz))
            candidates.append(pl.when(applies).then(value))
    return pl.when((low_mhz >= first) & (high_mhz <= last)).then(pl.min_horizontal(candidates))


class Variant(NamedTuple):
    """One check, as it holds for one operator of its shares and one technology of its table."""

    check: str
    operator: str | None = None
    technology: str | None = None


def check_limits_w_m2(rules: RuleSet, mhz: Sequence[float]) -> dict[Variant, list[float | None]]:
    """Return each exposure check's limits at these frequencies, whatever its conditions are."""
    f, limits = pl.col("f"), {}
    for name, check in rules.checks.items():
        table = table_of(rules, check)
        shares: list[tuple[str | None, float]] = [*check.power_shares.items()]
        for operator, share in shares or [(None, 1.0)]:
            for technology in [None, *technologies_of(table)] if check.limits_exposure else []:
                limit = _strictest(rules, rows_for(table, technology), f, f)
                limits[Variant(name, operator, technology)] = limit * check.power_fraction * share
    found = pl.DataFrame({"f": mhz}, schema={"f": pl.Float64}).select(
        limit.alias(str(number)) for number, limit in enumerate(limits.values())
    )
    return {variant: column.to_list() for variant, column in zip(limits, found, strict=True)}


def broadband_span(rules: RuleSet) -> tuple[pl.Expr, pl.Expr]:
    """Return the range (MHz) in which a source of unknown frequency may lie."""
    first, last = rules.coverage_mhz
    return pl.lit(float(max(first, min(LOWEST_BROADBAND_MHZ, last)))), pl.lit(float(last))


def least_limit_w_m2(rules: RuleSet) -> float:
    """Return the strictest limit of any binding check, at any frequency of a broadband reading."""
    span = broadband_span(rules)
    own = (
        _strictest(rules, table_of(rules, check), *span)
        * (check.power_fraction * min(check.power_shares.values(), default=1))
        for check in rules.checks.values()
        if check.limits_exposure and not check.action
    )
    return float(pl.select(pl.min_horizontal(*own, limit_w_m2(rules, rules.limits, *span))).item())


def table_of(rules: RuleSet, check: Check) -> tuple[LimitRow, ...]:
    return check.limits or rules.limits


def samples_mhz(span: Span, steps: int = 64) -> list[float]:
    """Return frequencies across a span, evenly spaced on a log scale."""
    low = span.from_mhz or span.to_mhz / 1e7
    return [low * (span.to_mhz / low) ** (step / steps) for step in range(steps)] + [span.to_mhz]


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


def reflection(method: Calculation, low_mhz: pl.Expr, high_mhz: pl.Expr) -> pl.Expr:
    """Return the highest reflection factor that the method sets over a frequency range."""
    return pl.max_horizontal(
        pl.lit(float(method.reflection)),
        *(
            pl.when(overlaps(row, low_mhz, high_mhz)).then(row.reflection)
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


def overlaps(span: Span, low_mhz: pl.Expr, high_mhz: pl.Expr) -> pl.Expr:
    return (low_mhz <= span.to_mhz) & (high_mhz >= span.from_mhz)

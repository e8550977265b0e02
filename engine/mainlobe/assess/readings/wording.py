"""Put a reading into words, in the unit that the rule set's users know."""

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.exposure.ledger import LIMIT
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.rules.values import DISPLAY_UNITS
from mainlobe.support.messages import say_each

# The stated uncertainty would take a reading over a limit. The reading then has this flag.
IS_UNCERTAIN = (pl.col("upper_ratio") > LIMIT) & pl.col("uncertainty_db").is_not_null()
UNCERTAIN = "limit-within-uncertainty"


def uncertainty(is_within: pl.Expr, by_reading: pl.Expr, criteria: Criteria) -> pl.Expr:
    """Say that a PASS has its limit within the `uncertainty_db`, or that the rule set adds that."""
    is_added = criteria.rules.measurements.adds_uncertainty
    holds = by_reading if is_added else is_within & (pl.col("verdict") == "PASS")
    margin = pl.col("uncertainty_db")
    return pl.when(holds, margin.is_not_null()).then(
        say_each(
            "measured.with-uncertainty" if is_added else "measured.uncertain", db=_digits(margin, 2)
        )
    )


def _digits(value: pl.Expr, count: int = 3) -> pl.Expr:
    # Without the nudge, 1.625 would often be stored as a little less, and be rounded down.
    rounded = (value * (1 + 1e-12)).round_sig_figs(count)
    # polars would give a very small figure an exponent.
    in_full = (
        rounded.cast(pl.Decimal(38, 18), strict=False).cast(pl.String).str.strip_chars_end("0")
    )
    return pl.when(rounded.is_between(1e-14, 1e-4)).then(in_full).otherwise(as_digits(rounded))


def density(w_m2: pl.Expr, criteria: Criteria) -> pl.Expr:
    """Write a power density with its unit, as in `2.09 µW/cm²`."""
    unit, per_w_m2 = DISPLAY_UNITS[criteria.rules.display_unit]
    return _digits(w_m2 * per_w_m2, 4) + f" {unit}"


def against_limit(
    w_m2: pl.Expr, ratio: pl.Expr, check: pl.Expr, is_sum: pl.Expr, criteria: Criteria
) -> pl.Expr:
    """Write a reading with its share of a limit. A sum of bands has no one limit to quote."""
    # Just over the limit the share is rounded up, so that it never reads as 100%.
    percent = pl.when(ratio.is_between(1, 1.01, closed="right")).then(101).otherwise(100 * ratio)
    blanks = {"value": density(w_m2, criteria), "percent": _digits(percent), "check": check}
    return (
        pl.when(w_m2 == 0)
        .then(say_each("measured.nothing"))
        .when(ratio.is_null() | (ratio == 0))
        .then(blanks["value"])
        .when(is_sum)
        .then(say_each("measured.sum", **blanks))
        .otherwise(say_each("measured.one", limit=density(w_m2 / ratio, criteria), **blanks))
    )

"""Find each station's exemption, the checks that this lifts, and its class of installation."""

import math
from typing import NamedTuple

import polars as pl

from mainlobe.assess.criteria import GROUPS
from mainlobe.assess.preparation.antennas import HIGH_MHZ, LOW_MHZ
from mainlobe.assess.preparation.conditions import Setting, holds, is_left_out
from mainlobe.assess.preparation.nearness import separation_m
from mainlobe.rules.schema import Exemption, PowerRule
from mainlobe.rules.thresholds import goes_by_distance, threshold_share

IN_SCOPE, SEPARATION = ~pl.col("out_of_scope"), pl.col("separation_m")


class Relief(NamedTuple):
    """An exemption, with whether each row's station has it and up to what factor on its power."""

    name: str
    rule: Exemption
    fits: pl.Expr
    up_to: pl.Expr


def with_exemptions(rows: pl.DataFrame, setting: Setting) -> pl.DataFrame:
    """Add the names of each row's `exemption` and `installation_class`, and what is lifted.

    For each check, `lifted_up_to` is the factor on the station's power up to which it is lifted.
    """
    criteria = setting.criteria
    rules, near = criteria.rules, pl.lit(0.0)
    if any(map(goes_by_distance, rules.reliefs)):
        near = pl.lit(separation_m(rows, setting.masts, setting.points, setting.ties, rules.method))
    placed = rows.with_columns(separation_m=near)
    # A station whose rows are all out of scope is free of what an exemption lifts by default.
    reliefs = [Relief("indoor", Exemption(), ~IN_SCOPE.any().over("station"), pl.lit(0.0))]
    reliefs += [
        Relief(n, each, *_fits(placed, each, setting)) for n, each in rules.exemptions.items()
    ]
    lifted = {}
    for check in criteria.on_stations:
        own = [each for each in reliefs if each.rule.lifts_check(check.name, check.definition)]
        lifted[check.lifted] = pl.any_horizontal(False, *(each.fits for each in own))
        lifted[check.lifted_up_to] = pl.max_horizontal(0.0, *(each.up_to for each in own))
    classes = [
        pl.when(_fits(placed, each, setting)[0]).then(pl.lit(n))
        for n, each in rules.classes.items()
    ]
    return rows.with_columns(
        **lifted,
        exemption=pl.coalesce(pl.when(each.fits).then(pl.lit(each.name)) for each in reliefs),
        installation_class=pl.coalesce(*classes, pl.lit(None, pl.String)),
    )


def _fits(rows: pl.DataFrame, rule: PowerRule, setting: Setting) -> tuple[pl.Expr, pl.Expr]:
    """Return whether a rule takes in each row's whole station, and up to what factor on power."""
    group, used, own = GROUPS[rule.scope], pl.col("used"), pl.col("own")
    meets = holds(rule, pl.col(group), setting, is_burden=False)
    if rule.beyond_m:
        meets &= (rule.beyond_m <= SEPARATION * (1 + 1e-9)).all().over(group)
    share = pl.lit(0.0)
    if rule.below:
        powers = pl.col("gross_eirp_w"), pl.col("input_power_w")
        share = threshold_share(rule, (LOW_MHZ, HIGH_MHZ), *powers, SEPARATION)
    # A row at a frequency that the rule does not name rules it out.
    share = pl.when(IN_SCOPE, ~is_left_out(rule.without, setting.scenario.is_favourable)).then(
        share.fill_nan(None).fill_null(math.inf)
    )
    sums = rows.select(
        "station",
        meets=meets,
        used=share.sum().over(group),
        own=share.sum().over("antenna" if rule.scope == "antenna" else "station"),
    )
    fits = pl.col("meets") & (used < (1 + 1e-9 if rule.inclusive else 1 - 1e-9))
    up_to = pl.when("meets").then((1 - 1e-6 - (used - own)) / own).fill_nan(0).fill_null(0)
    found = sums.select(fits=fits.all().over("station"), up_to=up_to)
    return pl.lit(found["fits"]), pl.lit(found["up_to"])

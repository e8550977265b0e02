"""Find the stations that the rule set exempts from checks of their own."""

import math

import polars as pl

from mainlobe.assess.criteria import GROUPS, Criteria
from mainlobe.assess.preparation.antennas import HIGH_MHZ, LOW_MHZ
from mainlobe.rules.limits import exempt_eirp_w


def with_exemptions(rows: pl.DataFrame, criteria: Criteria) -> pl.DataFrame:
    """Add the name of the station's `exemption`, if it has one.

    `exempt_up_to` is the factor on the station's power up to which it would be exempt.
    """
    in_scope = ~pl.col("out_of_scope")
    names = [pl.when(~in_scope.any().over("station")).then(pl.lit("indoor"))]
    factors = [pl.lit(0.0)]
    for name, each in criteria.rules.exemptions.items():
        # A row at a frequency that the exemption does not name rules the exemption out.
        share = (pl.col("gross_eirp_w") / exempt_eirp_w(each, LOW_MHZ, HIGH_MHZ)).fill_null(
            math.inf
        )
        used = pl.when(in_scope).then(share).sum().over(GROUPS[each.scope])
        names.append(pl.when(used < (1 + 1e-9 if each.inclusive else 1 - 1e-9)).then(pl.lit(name)))
        own = pl.when(in_scope).then(share).sum().over("station")
        factors.append(((1 - 1e-6 - (used - own)) / own).fill_nan(0))
    return rows.with_columns(exemption=pl.coalesce(names), exempt_up_to=pl.max_horizontal(factors))

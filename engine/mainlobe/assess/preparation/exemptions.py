"""TODO"""

import math

import polars as pl

from mainlobe.assess.criteria import GROUPS, Criteria
from mainlobe.assess.preparation.antennas import HIGH_MHZ, LOW_MHZ
from mainlobe.rules.limits import exempt_eirp_w


def with_exemptions(rows: pl.DataFrame, criteria: Criteria) -> pl.DataFrame:
    """Add `exemption`, the name of the one that the row's station has, if any.

    `exempt_up_to` is the factor on the station's power up to which it would have one.
    """
    in_scope = ~pl.col("out_of_scope")
    names = [pl.when(~in_scope.any().over("station")).then(pl.lit("indoor"))]
    factors = [pl.lit(0.0)]
    for name, each in criteria.rules.exemptions.items():
        # A frequency that the exemption does not name uses all of it up.
        share = (pl.col("gross_eirp_w") / exempt_eirp_w(each, LOW_MHZ, HIGH_MHZ)).fill_null(
            math.inf
        )
        used = pl.when(in_scope).then(share).sum().over(GROUPS[each.scope])
        names.append(pl.when(used < (1 + 1e-9 if each.inclusive else 1 - 1e-9)).then(pl.lit(name)))
        own = pl.when(in_scope).then(share).sum().over("station")
        factors.append(((1 - 1e-6 - (used - own)) / own).fill_nan(0))
    return rows.with_columns(exemption=pl.coalesce(names), exempt_up_to=pl.max_horizontal(factors))

"""Find the limit to which a check holds each band of readings, for each group that may own it."""

import polars as pl

from mainlobe.assess.criteria import ActiveCheck, Criteria
from mainlobe.assess.exposure.ledger import LIMIT, RATIO
from mainlobe.assess.preparation.antennas import own_limit_w_m2
from mainlobe.assess.preparation.operators import as_licensee
from mainlobe.assess.readings.combining import HIGH, LOW, MEAN
from mainlobe.inventory.vocabulary.text import operator_keys
from mainlobe.rules.limits import limit_w_m2, technologies_of

# A carrier that is calculated to give less of a broadband reading has no say in its limit.
LEAST_SHARE = 0.1
OWNER, SUM = ["band", "group"], ["visit", "group"]


def with_ratios(
    check: ActiveCheck,
    owners: pl.DataFrame,
    bands: pl.DataFrame,
    heard: pl.DataFrame,
    criteria: Criteria,
) -> pl.DataFrame:
    """Add each band's `limit_w_m2` for each of its owners, and its `ratio` and `least_ratio`.

    Reports print the check's own limit beside a reading. So the table for several frequencies is
    used only where it changes the outcome: the bands add up to more than it allows, and to no more
    than the printed limit.
    """
    own = _held_to(check, owners, bands, heard, criteria)
    if check.mixed_table:
        mixed = _held_to(check.as_mixed, owners, bands, heard, criteria)
        decided = _exceeded(mixed).filter("several").join(_exceeded(own), on=SUM, how="anti")
        own = pl.concat(
            [own.join(decided, on=SUM, how="anti"), mixed.join(decided, on=SUM, how="semi")]
        )
    return own.drop("low_mhz", "high_mhz")


def _exceeded(owners: pl.DataFrame) -> pl.DataFrame:
    """Return the sums that are over the limit, and whether they are of `several` frequencies."""
    highest = owners.group_by(*SUM, "series").agg(RATIO.max(), LOW.min(), HIGH.max())
    sums = highest.group_by(SUM).agg(RATIO.sum(), several=pl.struct(LOW, HIGH).n_unique() > 1)
    return sums.filter(RATIO > LIMIT)


def _held_to(
    check: ActiveCheck,
    owners: pl.DataFrame,
    bands: pl.DataFrame,
    heard: pl.DataFrame,
    criteria: Criteria,
) -> pl.DataFrame:
    """Apply one table, whose limit may depend on the technology and on the operator.

    `ratio` is for the strictest of the carriers that a band may come from, and `least_ratio` for
    the laxest.
    """
    table = check.limit_table
    strictest, laxest = (
        own_limit_w_m2(table, criteria, (LOW, HIGH), favourable) * check.definition.power_fraction
        for favourable in (False, True)
    )
    if table.shares or technologies_of(table.rows):
        named = as_licensee(pl.lit(operator_keys(bands["operator"])), criteria.rules)
        sources = heard.filter(pl.col("unlisted_station").is_null()).select(
            *OWNER, "technology", "licensee"
        )
        limits = (
            owners.join(sources, on=OWNER, how="left")
            .join(bands.select("band", named=named), on="band")
            .with_columns(pl.coalesce("licensee", "named"))
            .select(*OWNER, limit_w_m2=strictest, laxest=laxest)
            .group_by(OWNER)
            .agg(pl.col("limit_w_m2").min(), pl.col("laxest").max())
        )
        owners = owners.join(limits, on=OWNER)
    else:
        owners = owners.with_columns(limit_w_m2=strictest).with_columns(laxest="limit_w_m2")
    # A broadband reading surely exceeds only the limits of the carriers that are sent there.
    density = pl.col(criteria.density.lobe)
    sent = (
        heard.filter(density >= LEAST_SHARE * density.sum().over("band"), density > 0)
        .join(bands.filter("is_broadband"), on="band", how="semi")
        .filter(pl.col("unlisted_station").is_null())
        .group_by("band")
        .agg(of_carriers=_carriers_limit(check, criteria).max())
    )
    # With no carrier to go by, a band that cannot be read may lie at the laxest end of the table.
    rise = limit_w_m2(criteria.rules, table.rows, HIGH, HIGH) / limit_w_m2(
        criteria.rules, table.rows, LOW, HIGH
    )
    at_top = pl.when("band_is_unread").then(pl.col("laxest") * rise)
    laxest = pl.max_horizontal("laxest", pl.coalesce("of_carriers", at_top))
    return (
        owners.join(sent, on="band", how="left")
        .with_columns(ratio=MEAN / pl.col("limit_w_m2"), least_ratio=MEAN / laxest)
        .drop("of_carriers")
    )


def _carriers_limit(check: ActiveCheck, criteria: Criteria) -> pl.Expr:
    span = pl.col("frequency_mhz"), pl.col("frequency_to_mhz")
    return own_limit_w_m2(check.limit_table, criteria, span, True) * check.definition.power_fraction

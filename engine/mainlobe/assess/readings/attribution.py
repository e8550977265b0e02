"""Hold readings to one check, given which stations they come from or may come from."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.exposure.checks import MET, OUTCOME, RATIO, TO_MEASURE, outcome_of, with_groups
from mainlobe.assess.preparation import conditions
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.rules.limits import limit_w_m2

# A reading belongs to a station or a group if the calculation gives it this share of that band.
DOMINANT = 0.9
MEAN, LOW, HIGH = pl.col("mean_w_m2"), pl.col("low_mhz"), pl.col("high_mhz")
EXPECTED = pl.col("expected")
IS_NAMED = pl.col("station").eq_missing(pl.col("named"))


@dataclass(frozen=True)
class CheckedReadings:
    """What one check makes of the readings."""

    bands: pl.DataFrame  # Each band's limit and ratio.
    visits: pl.DataFrame  # The sums over each visit's bands.
    responsible: pl.DataFrame  # The stations that answer for a visit's excess.


def check_readings(
    check: ActiveCheck,
    bands: pl.DataFrame,
    measured_carriers: pl.DataFrame,
    unmeasured_carriers: pl.DataFrame,
    prepared: PreparedInventory,
) -> CheckedReadings:
    """Compare each band with the check's limit, and add up the bands that were read together."""
    bands = _with_ratios(check, bands, prepared)
    measured_carriers = _with_expected_ratio(check, measured_carriers, prepared.network)
    unmeasured_carriers = _with_expected_ratio(check, unmeasured_carriers, prepared.network)
    owners = _owners(check, bands, measured_carriers, prepared.network).join(
        bands.select("band", "visit", RATIO, "to_full_load"), on="band"
    )
    sums = _visit_sums(owners, unmeasured_carriers)
    responsible = _responsible(check, measured_carriers, sums)
    checked = owners.group_by("band").agg(pl.col("sure").any()).join(bands, on="band")
    number = pl.lit(check.number, pl.UInt16).alias("check_number")
    return CheckedReadings(
        checked.select("band", number, "limit_w_m2", RATIO, "sure"),
        sums.select("visit", number, OUTCOME, "visit_ratio", "at_most", "as_read"),
        responsible.select("visit", "station", number, RATIO, OUTCOME),
    )


def _with_ratios(
    check: ActiveCheck, bands: pl.DataFrame, prepared: PreparedInventory
) -> pl.DataFrame:
    """Add each band's limit and ratio. A broadband reading takes the lowest limit of the table."""
    rules = prepared.criteria.rules
    first, last = rules.coverage_mhz
    span = LOW.fill_null(first).clip(first), HIGH.fill_null(last).clip(upper_bound=last)
    limit = limit_w_m2(rules, check.limit_table.rows, *span) * check.definition.power_fraction
    return (
        bands.with_columns(prepared.points["kind"].gather(bands["point"]))
        .filter(conditions.at_point(check))
        .with_columns(limit_w_m2=limit, ratio=MEAN / limit)
    )


def _with_expected_ratio(
    check: ActiveCheck, carriers: pl.DataFrame, network: Network
) -> pl.DataFrame:
    """Add each carrier's group, its calculated ratio, and whether the check binds its group."""
    return with_groups(check, carriers, network).with_columns(
        expected=pl.col(check.limit_table.lobe) / check.definition.power_fraction,
        liable=(pl.col("liable") & pl.col("applies")).any().over("visit", "group"),
    )


def _owners(
    check: ActiveCheck, bands: pl.DataFrame, measured_carriers: pl.DataFrame, network: Network
) -> pl.DataFrame:
    """Pair each band with each group that the check binds and that the band may come from.

    `sure` is set if the reading names a station of the group, or the group dominates the band.
    """
    definition = check.definition
    groups = measured_carriers.group_by("band", "group").agg(
        EXPECTED.sum(),
        pl.col("liable").any(),
        named=IS_NAMED.any() & (definition.scope != "antenna"),
    )
    names_nobody = ~pl.col("named").any().over("band")
    dominant = names_nobody & (DOMINANT * EXPECTED.sum().over("band") <= EXPECTED)
    known = groups.with_columns(sure=pl.col("named") | dominant)
    known = known.filter("liable", pl.col("named") | names_nobody)
    # A check on the total holds whoever transmits, listed or not. If the inventory lists no
    # station at all, any other check may hold too.
    on_total = definition.scope == "all" and not any(
        c.operator or c.only_mhz or c.near for c in (definition.when, definition.unless)
    )
    unlisted = bands.join(measured_carriers, on="band", how="anti").filter(
        on_total or network.rows.is_empty()
    )
    return pl.concat(
        [
            known.select("band", "group", "sure"),
            unlisted.select("band").with_columns(group=pl.lit(0, pl.UInt32), sure=on_total),
        ]
    )


def _visit_sums(owners: pl.DataFrame, unmeasured_carriers: pl.DataFrame) -> pl.DataFrame:
    """Add up each group's bands in each visit.

    `sure` counts the bands that are known to be the group's. `possible` counts all that may be,
    at full load. `at_most` also has the calculated figure of each carrier that was not measured.
    """
    sure, possible = pl.col("sure"), pl.col("possible")
    rest = unmeasured_carriers.filter("liable").group_by("visit", "group").agg(rest=EXPECTED.sum())
    return (
        owners.group_by("visit", "group")
        .agg(
            sure=RATIO.filter("sure").sum(),
            as_read=RATIO.sum(),
            possible=(RATIO * pl.col("to_full_load").fill_null(1)).fill_nan(0).sum(),
        )
        .join(rest, on=["visit", "group"], how="full", coalesce=True)
        .fill_null(0)
        .with_columns(outcome=outcome_of(sure, possible), at_most=possible + pl.col("rest"))
        .with_columns(visit_ratio=pl.when(OUTCOME == TO_MEASURE).then(possible).otherwise(sure))
    )


def _responsible(
    check: ActiveCheck, measured_carriers: pl.DataFrame, sums: pl.DataFrame
) -> pl.DataFrame:
    """Share each measured excess among its stations, in proportion to the calculation."""
    part = EXPECTED / EXPECTED.sum().over("visit", "group")
    return (
        measured_carriers.join(sums.filter(OUTCOME > MET), on=["visit", "group"])
        .with_columns(share=part * pl.col("visit_ratio"), named=IS_NAMED)
        .group_by("visit", "group", "station")
        .agg(
            pl.col("share").sum(),
            OUTCOME.first(),
            pl.col("named").any(),
            ratio=pl.col("visit_ratio").first(),
        )
        .filter((pl.col("share") > check.limit_table.method.responsibility_share) | pl.col("named"))
    )

"""Hold the exposure at each evaluation point to each check."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.exposure.density import by_station
from mainlobe.assess.preparation import conditions
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.reach import INCLUDED_M
from mainlobe.frames.declaration import Extended
from mainlobe.frames.exposure import (
    EvaluationPoints,
    GroupedRows,
    GroupOutcomes,
    PairExposure,
    PlacedCases,
    PowerFactors,
    Shares,
    StationExposure,
    StationRows,
)
from mainlobe.physics.model import HORIZONTAL, TOUCHING_M

# The outcomes of a check, as numbers that sort from best to worst.
MET, TO_MEASURE, FAILED = 0, 1, 2
# A ratio is over the limit only above this, so that rounding cannot fail a sum that is exactly 1.
LIMIT = 1 + 1e-9
RATIO, MAIN, OUTCOME = pl.col("ratio"), pl.col("main_ratio"), pl.col("outcome")
MEASURED_POINT = pl.col("measured_point")


@dataclass(frozen=True)
class CheckResult:
    """What one check finds in one batch of evaluation points."""

    groups: GroupOutcomes  # Each group that is over the limit, and each point's worst group.
    cases: PlacedCases  # Each excess that a station answers for, and each station's highest ratio.
    power_factors: PowerFactors


def greatest(value: pl.Expr, *within: str) -> pl.Expr:
    """Return whether a row has its group's greatest value. Sums that differ by rounding tie."""
    coarse = value.cast(pl.Float32)
    return coarse == coarse.max().over(within)


def outcome_of(decisive: pl.Expr, envelope: pl.Expr) -> pl.Expr:
    """Return FAILED if both ratios exceed, TO_MEASURE if only the envelope does, and else MET."""
    return (decisive > LIMIT).cast(pl.Int8) + (envelope > LIMIT).cast(pl.Int8)


def decisive_ratio(check: ActiveCheck) -> pl.Expr:
    """Return the ratio by which a check fails: that of the main lobes, or else the envelope."""
    return RATIO if check.limit_table.method.calculation_is_final else MAIN


def with_groups(check: ActiveCheck, rows: StationRows, network: Network) -> GroupedRows:
    """Add the `group` that each row is added up in, and whether the check binds the row.

    `applies` says that the check's conditions hold, and `liable` that no exemption lifts it. An
    exempt station still counts in other stations' sums.
    """
    is_total = check.definition.scope == "all"
    applies = network.applies.get(check.number)
    liable = ~network.stations[check.lifted]
    return rows.with_columns(
        group=pl.lit(0, pl.UInt32) if is_total else pl.col(check.group),
        liable=liable.gather(rows["station"]),
        applies=True if applies is None else applies.gather(rows[check.subject]),
    )


def find_shares(
    check: ActiveCheck,
    evaluation_points: EvaluationPoints,
    exposure: PairExposure,
    station_sums: StationExposure | None,
    network: Network,
) -> Shares:
    """Return what each station adds to each of the check's groups at each evaluation point.

    `station_sums` is `exposure` added up by station. Give it if it is at hand, to save that work.
    """
    definition = check.definition
    if definition.scope in ("operator", "site", "network"):
        exposure = exposure.with_columns(network.masts[check.group].gather(exposure["mast"]))
    if definition.setback_m:
        sums = exposure.group_by("evaluation_point", "point", "station").agg(HORIZONTAL.min())
    elif definition.within_m:
        near = exposure.filter(definition.within_m * (1 + 1e-9) >= HORIZONTAL)
        sums = by_station(near, check.limit_tables, check.group)
    elif station_sums is None or check.group != "station":
        sums = by_station(exposure, check.limit_tables, check.group)
    else:
        sums = station_sums
    if definition.when.is_on_points or definition.unless.is_on_points:
        checked = evaluation_points.select(conditions.at_point(check)).to_series()
        sums = sums.filter(checked.gather(sums["evaluation_point"]))
    # No reading can clear a setback, which is a matter of distance.
    clearable = pl.col("has_reading") & (not definition.setback_m)
    measured = evaluation_points.select(pl.when(clearable).then("point")).to_series()
    sums = with_groups(check, sums, network)
    ratio, main = _ratios(check, sums, network)
    return sums.select(
        "evaluation_point",
        "point",
        "station",
        "group",
        "liable",
        "applies",
        ratio=ratio,
        main_ratio=main,
        measured_point=measured.gather(sums["evaluation_point"]),
    )


def _ratios(check: ActiveCheck, sums: pl.DataFrame, network: Network) -> tuple[pl.Expr, pl.Expr]:
    """Return each row's ratio to the check by the envelope, and by the main-lobe figure."""
    definition, table, mixed = check.definition, check.limit_table, check.mixed_table
    if definition.setback_m:
        setback = network.stations[check.setback].gather(sums["station"])
        ratio = pl.lit(setback + INCLUDED_M * definition.inclusive) / HORIZONTAL.clip(TOUCHING_M)
        return ratio, ratio
    ratio, main = table.envelope, pl.col(table.main)
    if mixed:
        several = pl.when(_several_frequencies(check, sums, network))
        ratio, main = (
            several.then(mixed.envelope).otherwise(ratio),
            several.then(mixed.main).otherwise(main),
        )
    return ratio / definition.power_fraction, main / definition.power_fraction


def _several_frequencies(check: ActiveCheck, rows: pl.DataFrame, network: Network) -> pl.Series:
    """Return whether the stations that each row is added up with send on several frequencies."""
    bands = network.stations["first_band", "last_band"][rows["station"]]
    alone = bands["first_band"] != bands["last_band"]
    if check.is_own or alone.all(ignore_nulls=False):  # No other station can make a difference.
        return alone
    keys = _group_keys(check)
    differ = pl.col("first_band").min().over(keys) != pl.col("last_band").max().over(keys)
    return bands.hstack(rows[keys]).lazy().select(differ).collect().to_series()


def run_check(check: ActiveCheck, shares: Shares) -> CheckResult:
    """Add the shares up by group, compare each sum with the limit, and find who is responsible."""
    method = check.limit_table.method
    decisive = decisive_ratio(check)
    factors = power_factors(check, shares)
    shares = shares.with_columns(pl.col("applies") & pl.col("liable"))
    if check.is_own:
        shares = shares.filter("applies")
        groups = shares.with_columns(outcome=outcome_of(decisive, RATIO))
        responsible = groups.filter(OUTCOME > MET).with_columns(share=RATIO)
    else:
        groups = (
            shares.group_by("evaluation_point", "point", "group")
            .agg(RATIO.sum(), MAIN.sum(), pl.col("applies").any())
            .filter("applies")
            .with_columns(outcome=outcome_of(decisive, RATIO))
        )
        responsible = _responsible(shares, groups, decisive, method.responsibility_share)
        if not shares["applies"].all():
            shares = shares.join(groups, on=["evaluation_point", "group"], how="semi")
    highest = shares.filter(greatest(RATIO, "station")).with_columns(
        share=RATIO, outcome=pl.lit(MET, pl.Int8), measured_point=pl.lit(None, pl.UInt32)
    )
    number = pl.lit(check.number, pl.UInt16).alias("check_number")
    notable = (OUTCOME > MET) | greatest(RATIO, "point") | greatest(MAIN, "point") & (MAIN > 0)
    return CheckResult(
        groups.filter(notable).select(
            "point", "evaluation_point", number, "group", RATIO, MAIN, OUTCOME
        ),
        pl.concat(
            rows.select(
                "station",
                "point",
                number,
                RATIO,
                MAIN,
                "share",
                OUTCOME,
                MEASURED_POINT,
                "evaluation_point",
            )
            for rows in (responsible, highest)
        ),
        factors,
    )


def allowed_ratio(check: ActiveCheck) -> pl.Expr:
    """Return the highest ratio that a station's share may have, for the station to pass.

    That is what the rest of its group leaves free, but at least the share at which it would start
    to answer for the group's excess.
    """
    others = pl.lit(0.0) if check.is_own else RATIO.sum().over(_group_keys(check)) - RATIO
    return (1 - others).clip(check.limit_table.method.responsibility_share)


def power_factors(
    check: ActiveCheck, shares: Shares, allowed: pl.Expr | None = None, apart: Sequence[str] = ()
) -> Extended[PowerFactors]:
    """Return the greatest factor on each station's power at which it still meets the check.

    There is one for each value of the columns in `apart`.
    """
    factor = (allowed_ratio(check) if allowed is None else allowed) / RATIO
    applies, liftable = pl.col("applies"), pl.lit(check.is_own)
    if check.definition.setback_m:  # Power makes no difference to a setback.
        factor = pl.when(RATIO > LIMIT).then(0.0)
    if not check.is_own and not (shares["applies"].all() and shares["liable"].all()):
        applies = applies.any().over(_group_keys(check))
        liftable = ~pl.col("liable").any().over(_group_keys(check))
    return (
        shares.select(
            *apart,
            "station",
            MEASURED_POINT,
            factor=pl.when(applies).then(factor),
            liftable=pl.when(liftable).then(pl.lit(check.number, pl.UInt16)),
        )
        .group_by(*apart, "station", "liftable", MEASURED_POINT)
        .min()
    )


def _group_keys(check: ActiveCheck) -> list[str]:
    is_total = check.definition.scope == "all"
    return ["evaluation_point"] if is_total else ["evaluation_point", "group"]


def _responsible(
    shares: pl.DataFrame, groups: pl.DataFrame, decisive: pl.Expr, least_share: float
) -> pl.DataFrame:
    """Return the stations that give more than `least_share` of a limit that their group exceeds."""
    own_outcome = (decisive > least_share).cast(pl.Int8) + 1
    keys = ["evaluation_point", "group"]
    return (
        shares.filter(least_share < RATIO)
        .select(*keys, "station", MEASURED_POINT, share=RATIO, own_outcome=own_outcome)
        .join(groups.filter(OUTCOME > MET), on=keys)
        .with_columns(outcome=pl.min_horizontal(OUTCOME, "own_outcome"))
    )

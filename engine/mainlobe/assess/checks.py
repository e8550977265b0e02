"""Hold the exposure at each probe to each check."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess import conditions
from mainlobe.assess.exposure import HORIZONTAL, TOUCHING_M
from mainlobe.assess.network import Network
from mainlobe.assess.plan import GROUPS, Gauge, Test

# How a check came out, as a number that sorts from best to worst.
MET, TO_MEASURE, FAILED = 0, 1, 2
# At the limit is not over it, however the last digit of a sum was rounded.
LIMIT = 1 + 1e-9
RATIO, MAIN, LEVEL = pl.col("ratio"), pl.col("main_ratio"), pl.col("level")


@dataclass(frozen=True)
class Outcome:
    groups: pl.DataFrame  # each group over the limit, and each point's worst
    shares: pl.DataFrame  # each station that is held responsible, and each station's worst
    room: pl.DataFrame  # see `room`


def greatest(value: pl.Expr, *within: str) -> pl.Expr:
    """Whether a row has its group's greatest value. Sums that differ by rounding alone tie."""
    coarse = value.cast(pl.Float32)
    return coarse == coarse.max().over(within)


def by_station(parts: pl.DataFrame, gauges: list[Gauge], *keys: str) -> pl.DataFrame:
    """Sum each station's lobes and floors at each probe, apart for each value of `keys`."""
    figures = {name for gauge in gauges for name in (gauge.lobe, gauge.floor, gauge.main)}
    by = dict.fromkeys(["probe", "point", "station", *keys])
    return parts.group_by(list(by)).agg(pl.col(figures & set(parts.columns)).sum())


def run_check(test: Test, shares: pl.DataFrame) -> Outcome:
    method = test.gauge.method
    decisive = RATIO if method.calculation_is_final else MAIN
    level = (decisive > LIMIT).cast(pl.Int8) + (RATIO > LIMIT).cast(pl.Int8)
    spare = room(test, shares)
    shares = shares.with_columns(pl.col("applies") & pl.col("liable"))
    if test.is_own:
        shares = shares.filter("applies")
        groups = shares.with_columns(level=level)
        blamed = groups.filter(LEVEL > MET).with_columns(share=RATIO)
    else:
        groups = (
            shares.group_by("probe", "point", "group")
            .agg(RATIO.sum(), MAIN.sum(), pl.col("applies").any())
            .filter("applies")
            .with_columns(level=level)
        )
        blamed = _responsible(shares, groups, decisive, method.responsibility_share)
        if not shares["applies"].all():
            shares = shares.join(groups, on=["probe", "group"], how="semi")
    blamed = blamed.filter(~pl.col("cleared"))
    worst = shares.filter(greatest(RATIO, "station")).with_columns(
        share=RATIO, level=pl.lit(MET, pl.Int8)
    )
    number = pl.lit(test.number, pl.UInt16).alias("test")
    return Outcome(
        groups.filter(
            (LEVEL > MET) | greatest(RATIO, "point") | greatest(MAIN, "point") & (MAIN > 0)
        ).select("point", "probe", number, "group", RATIO, MAIN, LEVEL),
        pl.concat(
            rows.select("station", "point", number, RATIO, MAIN, "share", LEVEL)
            for rows in (blamed, worst)
        ),
        spare,
    )


def allowed(test: Test) -> pl.Expr:
    """The most that a row of `find_shares` may be, for its station to pass."""
    others = pl.lit(0.0) if test.is_own else RATIO.sum().over(_group_keys(test)) - RATIO
    most = (1 - others).clip(test.gauge.method.responsibility_share)
    return pl.when("cleared").then(pl.max_horizontal(most, RATIO)).otherwise(most)


def _group_keys(test: Test) -> list[str]:
    return ["probe"] if test.check.scope == "all" else ["probe", "group"]


def room(test: Test, shares: pl.DataFrame, most: pl.Expr | None = None) -> pl.DataFrame:
    """The `factor` on each station's power that meets the check, and if exemption would lift it."""
    factor = (allowed(test) if most is None else most) / RATIO
    applies, liftable = pl.col("applies"), pl.lit(test.is_own)
    if test.check.setback_m:  # No power helps, or harms.
        factor = pl.when(RATIO > LIMIT).then(0.0)
    if not test.is_own and not (shares["applies"].all() and shares["liable"].all()):
        applies, liftable = (x.any().over(_group_keys(test)) for x in (applies, pl.col("liable")))
        liftable = ~liftable
    return (
        shares.select("station", factor=pl.when(applies).then(factor), liftable=liftable)
        .group_by("station", "liftable")
        .min()
    )


def find_shares(
    test: Test,
    probes: pl.DataFrame,
    parts: pl.DataFrame,
    stations: pl.DataFrame | None,
    network: Network,
) -> pl.DataFrame:
    """What each station adds to each of the check's groups at each probe, as a ratio.

    `parts` are the sums for each mast or antenna, and `stations`, if at hand, for each station.
    """
    check, gauge = test.check, test.gauge
    ratio, main = gauge.envelope / check.power_fraction, pl.col(gauge.main) / check.power_fraction
    if check.scope in ("operator", "site"):
        parts = parts.with_columns(network.masts[test.group].gather(parts["mast"]))
    if check.setback_m:
        stations = parts.group_by("probe", "point", "station").agg(HORIZONTAL.min())
        ratio = main = check.setback_m / HORIZONTAL.clip(TOUCHING_M)
    elif check.within_m:
        stations = by_station(
            parts.filter(check.within_m * (1 + 1e-9) >= HORIZONTAL), [gauge], test.group
        )
    elif stations is None or test.group != "station":
        stations = by_station(parts, [gauge], test.group)
    if check.when.category or check.unless.category:
        stations = stations.filter(
            probes.select(conditions.at_point(test)).to_series().gather(stations["probe"])
        )
    applies = network.applies.get(test.number)
    # An exempt station counts in other stations' sums, but brings no check on itself.
    liable = network.stations["exemption"].is_null() | (check.scope == "all")
    return stations.select(
        "probe",
        "point",
        "station",
        group=pl.col(test.group) if check.scope in GROUPS else pl.lit(0, pl.UInt32),
        ratio=ratio,
        main_ratio=main,
        cleared=probes["cleared"].fill_null(False).gather(stations["probe"])
        & (not check.setback_m),
        liable=liable.gather(stations["station"]),
        applies=True if applies is None else applies.gather(stations[test.group]),
    )


def _responsible(
    shares: pl.DataFrame, groups: pl.DataFrame, decisive: pl.Expr, least_share: float
) -> pl.DataFrame:
    """The stations that give more than `least_share` of a limit that their group exceeds."""
    own_level = (decisive > least_share).cast(pl.Int8) + 1
    return (
        shares.filter(least_share < RATIO)
        .select("probe", "group", "station", "cleared", share=RATIO, own_level=own_level)
        .join(groups.filter(LEVEL > MET), on=["probe", "group"])
        .with_columns(level=pl.min_horizontal(LEVEL, "own_level"))
    )

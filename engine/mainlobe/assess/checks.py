"""Hold the exposure at each probe to each check."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.network import Network
from mainlobe.assess.plan import Gauge, Test

# How a check came out, as a number that sorts from best to worst.
MET, TO_MEASURE, FAILED = 0, 1, 2
# At the limit is not over it, however the last digit of a sum was rounded.
LIMIT = 1 + 1e-9
RATIO, MAIN, LEVEL = pl.col("ratio"), pl.col("main_ratio"), pl.col("level")
# The column that numbers each scope's groups.
GROUPS = {
    "antenna": "antenna",
    "station": "station",
    "operator": "operator_at_site",
    "site": "site",
}


@dataclass(frozen=True)
class Outcome:
    groups: pl.DataFrame  # each group over the limit, and each point's worst
    shares: pl.DataFrame  # each station that is held responsible, and each station's worst


def greatest(value: pl.Expr, *within: str) -> pl.Expr:
    """Whether a row has its group's greatest value. Sums that differ by rounding alone tie."""
    coarse = value.cast(pl.Float32)
    return coarse == coarse.max().over(within)


def by_station(parts: pl.DataFrame, gauges: list[Gauge], *keys: str) -> pl.DataFrame:
    """Sum each station's lobes and floors at each probe, apart for each value of `keys`."""
    figures = {name for gauge in gauges for name in (gauge.lobe, gauge.floor, gauge.main)}
    by = dict.fromkeys(["probe", "point", "station", *keys])
    return parts.group_by(list(by)).agg(pl.col(figures & set(parts.columns)).sum())


def run_check(test: Test, parts: pl.DataFrame, stations: pl.DataFrame, network: Network) -> Outcome:
    """`parts` are the sums for each mast or antenna, and `stations` those for each station."""
    shares = _shares(test, parts, stations, network)
    method = test.gauge.method
    decisive = RATIO if method.calculation_is_final else MAIN
    level = (decisive > LIMIT).cast(pl.Int8) + (RATIO > LIMIT).cast(pl.Int8)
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
    )


def _shares(
    test: Test, parts: pl.DataFrame, stations: pl.DataFrame, network: Network
) -> pl.DataFrame:
    """What each station adds to each of the check's groups at each probe, as a ratio."""
    scope, gauge, fraction = test.check.scope, test.gauge, test.check.power_fraction
    if scope in ("operator", "site"):
        parts = parts.with_columns(network.masts[GROUPS[scope]].gather(parts["mast"]))
    if scope not in ("station", "all"):
        stations = by_station(parts, [gauge], GROUPS[scope])
    # An exempt station counts in other stations' sums, but brings no check on itself.
    liable = network.stations["exemption"].is_null() | (scope == "all")
    return stations.select(
        "probe",
        "point",
        "station",
        group=pl.col(GROUPS[scope]) if scope in GROUPS else pl.lit(0, pl.UInt32),
        ratio=gauge.envelope / fraction,
        main_ratio=pl.col(gauge.main) / fraction,
        applies=liable.gather(stations["station"]),
    )


def _responsible(
    shares: pl.DataFrame, groups: pl.DataFrame, decisive: pl.Expr, least_share: float
) -> pl.DataFrame:
    """The stations that give more than `least_share` of a limit that their group exceeds."""
    own_level = (decisive > least_share).cast(pl.Int8) + 1
    return (
        shares.filter(least_share < RATIO)
        .select("probe", "group", "station", share=RATIO, own_level=own_level)
        .join(groups.filter(LEVEL > MET), on=["probe", "group"])
        .with_columns(level=pl.min_horizontal(LEVEL, "own_level"))
    )

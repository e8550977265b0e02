"""How much more power each station could send and still pass."""

from dataclasses import replace

import polars as pl

from mainlobe.assess import checks, exposure
from mainlobe.assess.batching import in_batches
from mainlobe.assess.checks import LIMIT, RATIO
from mainlobe.assess.network import Network
from mainlobe.assess.plan import Plan
from mainlobe.assess.survey import Survey
from mainlobe.physics.grid import Grid
from mainlobe.physics.power import to_db

# More power brings farther points into range. They are looked at up to this distance, and no
# headroom is given that would take the protection distance beyond it.
FARTHEST_M = 2_000
# Points whose sums leave this much of every limit free need be looked at only from nearer by.
AMPLE = 0.25
FACTOR = pl.col("factor")


def headroom_db(found: Survey, network: Network, plan: Plan) -> pl.Series:
    """For each station, rounded down. Null where no change of power is known to make it pass."""
    sums = found.groups.filter(
        pl.col("test").is_in([t.number for t in plan.limits if not t.is_own])
    )
    sums = sums.group_by("point", "test").agg(RATIO.max())
    crowded = pl.col("point").is_in(sums.filter(RATIO > 1 - AMPLE)["point"].implode())
    least = min(test.gauge.method.responsibility_share for test in plan.limits) or 1e-9
    room = found.room
    for probes, free in (
        (found.probes.filter(~crowded), AMPLE),
        (found.probes.filter(crowded), least),
    ):
        wider = _widened(network, _factors(room, network), free, plan)
        room = pl.concat([room, *_beyond_reach(probes, sums, wider, plan)])
    decibels = (to_db(FACTOR * LIMIT) * 100).floor() / 100
    return (
        _factors(room, network)
        .to_frame()
        .select(headroom_db=pl.when(decibels.is_finite()).then(decibels))
        .to_series()
    )


def _factors(room: pl.DataFrame, network: Network) -> pl.Series:
    least = room.group_by("station").agg(
        liftable=FACTOR.filter("liftable").min(), fixed=FACTOR.filter(~pl.col("liftable")).min()
    )
    farthest = network.masts.group_by("station").agg(pl.col("reach_m").max().clip(FARTHEST_M))
    at_most = (pl.col("reach_m") / pl.col("protection_distance_m")) ** 2
    liftable = pl.col("liftable").clip(pl.col("exempt_up_to"))
    return (
        network.stations.join(least, on="station", how="left", maintain_order="left")
        .join(farthest, on="station", maintain_order="left")
        .select(factor=pl.when("sends").then(pl.min_horizontal(liftable, "fixed", at_most)))
        .to_series()
    )


def _widened(network: Network, factors: pl.Series, free: float, plan: Plan) -> Network:
    """Only the masts that, at these factors, could fail a point now out of their range."""
    widest = pl.max_horizontal(
        pl.col(t.alone) / (1 if t.is_own else free) ** 0.5 for t in plan.limits
    )
    reach = (widest * factors.gather(network.masts["station"]).sqrt()).clip(0, FARTHEST_M)
    masts = network.masts.with_columns(search_m=reach.fill_nan(0))  # An idle station's is 0 * inf.
    growing = masts.filter(pl.col("search_m") > pl.col("reach_m"))
    return replace(network, masts=masts, grid=Grid(growing, "mast", pl.col("search_m")))


def _beyond_reach(
    probes: pl.DataFrame, sums: pl.DataFrame, wider: Network, plan: Plan
) -> list[pl.DataFrame]:
    if probes.is_empty() or wider.grid.members.is_empty():
        return []
    found = []
    for batch in in_batches(probes, wider):
        pairs = exposure.pair_up(wider.grid.candidates(batch, "probe"), batch, wider)
        pairs = pairs.filter(~pl.col("counts")).drop("pair").with_row_index("pair")
        parts = exposure.expose(pairs, batch, wider, plan)
        for test in plan.limits:
            taken = sums.filter(test=test.number).select("point", taken=RATIO)
            shares = checks.find_shares(test, batch, parts, None, wider)
            free = (1 - pl.col("taken").fill_null(0)).clip(test.gauge.method.responsibility_share)
            found.append(checks.room(test, shares.join(taken, on="point", how="left"), free))
    return found

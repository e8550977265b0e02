"""Find how much more power each station could send and still pass."""

from dataclasses import replace

import polars as pl

from mainlobe.assess.buildings.anchors import anchors_of, as_extents
from mainlobe.assess.criteria import Criteria, is_among
from mainlobe.assess.evaluation import Evaluation, is_cleared
from mainlobe.assess.exposure import checks, density
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.checks import LIMIT, RATIO
from mainlobe.assess.exposure.evaluation_points import find_evaluation_points
from mainlobe.assess.exposure.pairs import candidates, find_pairs, pair_up
from mainlobe.assess.planning.building_headroom import searched_factors
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.physics.decibels import to_db
from mainlobe.physics.grid import Grid

# More power brings farther points into range. Points are searched up to this distance, so no
# headroom is given that would take the protection distance beyond it.
FARTHEST_M = 2_000
# If a point's sums leave this share of every limit free, a distant station cannot fail it. Such
# points are searched over a shorter distance.
AMPLE = 0.25
# This many buildings are searched for each station at first, and more while a bound asks for it.
FIRST_TRIED = 4
FACTOR = pl.col("factor")


def headroom_db(
    prepared: PreparedInventory, evaluation: Evaluation, wanted: pl.Series
) -> pl.Series:
    """Return each station's headroom (dB), rounded down.

    It is null where no change of power is known to make the station pass, and for the stations
    that are not `wanted`.
    """
    network, criteria = prepared.network, prepared.criteria
    shared = [check for check in criteria.exposure_checks if not check.is_own]
    sums = evaluation.groups.filter(is_among(shared))
    sums = sums.group_by("point", "check_number").agg(RATIO.max())
    crowded = pl.col("point").is_in(sums.filter(RATIO > 1 - AMPLE)["point"].implode())
    least = min(check.limit_table.method.responsibility_share for check in criteria.exposure_checks)
    factors = evaluation.power_factors
    for which, free in ((~crowded, AMPLE), (crowded, least or 1e-9)):
        if (evaluation_points := evaluation.evaluation_points.filter(which)).is_empty():
            continue
        wider = _widened(network, _factors(factors, prepared), free, criteria)
        beyond = _factors_at(evaluation_points, sums, wider, criteria)
        factors = pl.concat([factors, *(found.drop("point") for found in beyond)])
    factors = _with_buildings(factors, sums, least or 1e-9, prepared, evaluation, wanted)
    decibels = (to_db(FACTOR * LIMIT) * 100).floor() / 100
    return (
        _factors(factors, prepared)
        .to_frame()
        .select(headroom_db=pl.when(decibels.is_finite(), wanted).then(decibels))
        .to_series()
    )


def _with_buildings(
    factors: pl.DataFrame,
    sums: pl.DataFrame,
    free: float,
    prepared: PreparedInventory,
    evaluation: Evaluation,
    wanted: pl.Series,
) -> pl.DataFrame:
    """Add the factors that searched buildings allow at any of their places."""
    network, criteria = prepared.network, prepared.criteria
    searched = evaluation.evaluation_points.filter(pl.col("extent_m").is_null())
    buildings = prepared.points.filter("is_building").join(searched, on="point", how="semi")
    if buildings.is_empty():
        return factors
    extents = as_extents(
        anchors_of(find_evaluation_points(buildings, prepared.ties, network), buildings, criteria)
    )
    wider = _widened(network, _factors(factors, prepared), free, criteria)
    # The search may have ended a little below each sum's peak.
    sums = sums.with_columns(RATIO * 1.01)
    bounds = _factors_at(extents, sums, wider, criteria)
    bounds += _factors_at(extents, sums, network, criteria, in_reach=True)
    hopeful = pl.concat(bounds).group_by("station", "point").agg(FACTOR.min()).drop_nulls()
    hopeful = hopeful.filter(wanted.gather(hopeful["station"]))
    hopeful, count = hopeful.sort("station", FACTOR.cast(pl.Float32), "point"), FIRST_TRIED
    while True:
        known = _factors(factors, prepared).gather(hopeful["station"])
        hopeful = hopeful.filter((known * (1 - 1e-6) > FACTOR).fill_null(True))
        if hopeful.is_empty():
            return factors
        next_up = pl.int_range(pl.len()).over("station") < count
        found = searched_factors(hopeful.filter(next_up).select("point", "station"), prepared)
        is_gone = is_cleared(evaluation.cleared, checks.MEASURED_POINT)
        found = found.with_columns(factor=pl.when(is_gone).then(FACTOR.clip(1)).otherwise(FACTOR))
        factors, hopeful, count = pl.concat([factors, found]), hopeful.filter(~next_up), count * 8


def _factors(power_factors: pl.DataFrame, prepared: PreparedInventory) -> pl.Series:
    """Return the greatest factor on each station's power that every check and exemption allows."""
    network = prepared.network
    lifted_up_to = pl.coalesce(
        pl.when(liftable=check.number).then(
            network.stations[check.lifted_up_to].gather(power_factors["station"])
        )
        for check in prepared.criteria.binding
    )
    allowed = power_factors.with_columns(FACTOR.clip(lifted_up_to.fill_null(0)))
    least = allowed.group_by("station").agg(FACTOR.min())
    farthest = network.masts.group_by("station").agg(pl.col("reach_m").max().clip(FARTHEST_M))
    at_most = (pl.col("reach_m") / pl.col("protection_distance_m")) ** 2
    return (
        network.stations.join(least, on="station", how="left", maintain_order="left")
        .join(farthest, on="station", maintain_order="left")
        .select(factor=pl.when("transmits").then(pl.min_horizontal(FACTOR, at_most)))
        .to_series()
    )


def _widened(network: Network, factors: pl.Series, free: float, criteria: Criteria) -> Network:
    """Return the network with the reach that its masts would have at these factors on power.

    Its grid holds only the masts that could then fail a point that is now out of their range.
    """
    widest = pl.max_horizontal(
        pl.col(check.own_distance) / (1 if check.is_own else free) ** 0.5
        for check in criteria.exposure_checks
    )
    reach = (widest * factors.gather(network.masts["station"]).sqrt()).clip(0, FARTHEST_M)
    # An idle station gives 0 times infinity.
    masts = network.masts.with_columns(search_m=reach.fill_nan(0))
    growing = masts.filter(pl.col("search_m") > pl.col("reach_m"))
    return replace(network, masts=masts, grid=Grid(growing, "mast", pl.col("search_m")))


def _factors_at(
    evaluation_points: pl.DataFrame,
    sums: pl.DataFrame,
    wider: Network,
    criteria: Criteria,
    in_reach: bool = False,
) -> list[pl.DataFrame]:
    """Return the factors on power that each point allows the stations that do not yet reach it.

    With `in_reach` they are for the stations that do, and too low, as `sums` has their own shares.
    """
    if not evaluation_points["extent_m"].count():  # Most points are near none of these masts.
        near = wider.grid.locate(evaluation_points, "point")
        evaluation_points = evaluation_points.join(near, on="point", how="semi")
    if evaluation_points.is_empty() or wider.grid.members.is_empty():
        return []
    found = []
    for batch in in_batches(evaluation_points, wider):
        pairs = (
            find_pairs(batch, wider)
            if in_reach
            else pair_up(candidates(batch, wider), batch, wider)
        )
        pairs = pairs.filter(pl.col("counts") == in_reach).drop("pair").with_row_index("pair")
        exposure = density.exposure_of_pairs(pairs, batch, wider, criteria.without_density)
        of_stations = density.station_sums(exposure, wider, criteria)
        for check in criteria.exposure_checks:
            taken = sums.filter(check_number=check.number).select("point", taken=RATIO)
            # Only some of the stations are here, and the others may be on other frequencies.
            shares = checks.find_shares(check.as_mixed, batch, exposure, of_stations, wider)
            free = (1 - pl.col("taken").fill_null(0)).clip(
                check.limit_table.method.responsibility_share
            )
            found.append(
                checks.power_factors(
                    check, shares.join(taken, on="point", how="left"), free, ["point"]
                )
            )
    return found

"""Find the most power for each planned station at which no verdict is worse than it is as built.

The plan is first cut where it makes something worse. Then the stations that were not cut share what
room is left. Less power harms nothing, so all caps hold together, and so does any lower power.
"""

from dataclasses import replace

import numpy as np
import polars as pl

from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.open_values.unknown_sums import answering_for_unknown_sums
from mainlobe.assess.plans.excesses import Excess, Span, by_row
from mainlobe.assess.plans.sharing import Claims, share_out
from mainlobe.assess.plans.standing import INCOMPLETE, Ranks
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory, prepare
from mainlobe.assess.verdicts.bans import banned_stations
from mainlobe.inventory.structures.inventory import IS_IN_PLAN
from mainlobe.physics import reach
from mainlobe.physics.arrays import NONE, Array, as_array, highest, marked

# Buildings and the ground are searched again this often. The margin doubles each time.
MOST_SEARCHES = 7
# A factor up to this means that no power fits.
SILENT = 1e-9


def lowered(span: Span, found: list[Excess]) -> Array:
    """Return factors within the span at which none of these excesses is left.

    In a building or on the ground, the worst place moves as the powers change.
    """
    points, count = span.prepared.points, len(span.most)
    for _ in range(MOST_SEARCHES):
        if not (found := [each for each in found if len(each.point)]):
            return span.most
        steps = share_out(Claims.together([each.claims for each in found]), count)
        most = np.where(steps < 1, span.least + steps * (span.most - span.least), span.most)
        span = replace(span, most=most, margin=2 * span.margin)
        point = np.concatenate([each.point for each in found])
        station = np.concatenate([each.claims.station for each in found])
        buildings = points.filter("is_building", pl.col("point").is_in(point[point != NONE]))
        found = span.at_points(buildings) + span.on_ground(station[point == NONE])
    unsettled = np.concatenate([np.zeros(0, np.intp), *(each.claims.station for each in found)])
    return np.where(marked(unsettled, count), span.least, span.most)


def raised(
    prepared: PreparedInventory, evaluation: Evaluation, fitting: Array, ranks: Ranks
) -> Array:
    """Return the factors after each station that fits as planned has taken what room is left."""
    most = np.where(fitting < 1, fitting, _ceilings(prepared))
    if not (most > fitting).any():
        return fitting
    # More power brings more points into range. The known places show how far that can go.
    found = Span(prepared, fitting, most, ranks).at_places(evaluation.evaluation_points)
    steps = share_out(Claims.together([each.claims for each in found]), len(most))
    most = fitting + steps * (most - fitting)
    tried = most.clip(SILENT)
    wider = _at_power(prepared, tried)
    most = np.where(_gains_a_duty(prepared, wider, evaluation, ranks), fitting, most)
    span = Span(wider, fitting / tried, most / tried, ranks)
    found = span.at_points(wider.points.filter(IS_CALCULATED))
    return np.asarray(tried * lowered(span, found + span.on_ground(np.flatnonzero(most > fitting))))


def _ceilings(prepared: PreparedInventory) -> Array:
    """Return the factor at which each station's planned rows would reach as far as is searched."""
    rows, count = (
        prepared.network.rows.filter(IS_IN_PLAN, "counts"),
        prepared.network.stations.height,
    )
    at_1_m = pl.col(prepared.criteria.main_table.lobe)
    distance = pl.col("straight_distance_m").fill_null(reach.distance_m(at_1_m))
    most = reach.factor_to_reach(distance, pl.lit(reach.FARTHEST_M))
    own = rows.select("station", most=most).filter(pl.col("most").is_finite())
    least = -highest(-as_array(own["most"]), as_array(own["station"]), count)
    return np.where(np.isfinite(least), least, 1).clip(1)


def _at_power(prepared: PreparedInventory, factors: Array) -> PreparedInventory:
    powers = pl.col("power_w", "declared_eirp_w") * pl.Series(by_row(prepared, factors))
    rows = prepared.inventory.antennas.with_columns(powers)
    return prepare(replace(prepared.inventory, antennas=rows), prepared.criteria)


def _gains_a_duty(
    prepared: PreparedInventory, wider: PreparedInventory, evaluation: Evaluation, ranks: Ranks
) -> Array:
    """Return at which stations more power would worsen a verdict in a way that no sum shows."""
    count = len(ranks.stations)
    unknown = answering_for_unknown_sums(wider, evaluation)["station"]
    caught = marked(as_array(pl.concat([unknown, banned_stations(wider)["station"]])), count)
    is_other = ~marked(as_array(prepared.inventory.planned_stations), count)
    exempt = is_other & has_lost_an_exemption(prepared.network, wider.network)
    return (caught & (ranks.stations < INCOMPLETE)) | at_their_sites(exempt, prepared.network)


def has_lost_an_exemption(earlier: Network, later: Network) -> Array:
    lifted = pl.col(r"^lifted_\d+$")
    was, now = (each.stations.select(lifted).to_numpy() for each in (earlier, later))
    return np.asarray((was & ~now).any(axis=1))


def at_their_sites(is_given: Array, network: Network) -> Array:
    """Return which stations share a site with one of the given stations."""
    site, station = (as_array(network.masts[name]) for name in ("site", "station"))
    return marked(station[np.isin(site, site[is_given.take(station)])], len(is_given))

"""Find how much more power the searched buildings allow each station.

The place that allows a station least is seldom one that decides the building's verdict. So a bound
picks the buildings that may allow less than is known so far, and each is searched for that station.
"""

from dataclasses import replace

import polars as pl

from mainlobe.assess.buildings import search
from mainlobe.assess.buildings.anchors import anchors_of
from mainlobe.assess.exposure import checks, density
from mainlobe.assess.exposure.checks import LIMIT
from mainlobe.assess.exposure.evaluation_points import find_evaluation_points
from mainlobe.assess.exposure.pairs import candidates, pair_up
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.exposure import PowerFactors
from mainlobe.frames.inventory import Ties
from mainlobe.physics.decibels import from_db
from mainlobe.physics.grid import EVERYWHERE_M

# The search may end this far below a peak, so this much is taken off the headroom that it finds.
MARGIN_DB = 0.05
FACTOR = pl.col("factor")


def searched_factors(trials: Ties, prepared: PreparedInventory) -> PowerFactors:
    """Search each of these buildings for the place that allows its paired station least power."""
    network, criteria = prepared.network, prepared.criteria
    trials = trials.select("station", was="point").with_row_index("point")
    points = prepared.points[trials["was"]].with_columns(trials["point"])
    ties = trials.select("point", "was").join(prepared.ties.rename({"point": "was"}), on="was")
    own_masts = trials.join(network.masts.select("station", "mast"), on="station")
    everywhere = replace(network, masts=network.masts.with_columns(search_m=EVERYWHERE_M))

    liftable = {str(check.number): check.number for check in criteria.exposure_checks} | {
        "fixed": None
    }

    def figures(batch: pl.DataFrame, near: Network, at_start: bool) -> dict[str, pl.DataFrame]:
        """Return one over the factor at each place: of the fixed checks, and each liftable."""
        own = batch.select("evaluation_point", "point").join(own_masts, on="point")
        others = candidates(batch, near)
        pairs = pair_up(pl.concat([others, own.select(others.columns)]).unique(), batch, everywhere)
        is_tried = pl.col("station") == pl.lit(trials["station"]).gather(pl.col("point"))
        pairs = pairs.filter(pl.col("counts") | is_tried).drop("pair").with_row_index("pair")
        exposure = density.exposure_of_pairs(pairs, batch, near, criteria.without_density)
        sums = density.station_sums(exposure, network, criteria)
        factors = pl.concat(
            checks.power_factors(
                check, checks.find_shares(check, batch, exposure, sums, network),
                apart=["evaluation_point", "point"],
            )
            for check in criteria.exposure_checks
        )  # fmt: skip
        least = factors.filter(is_tried).group_by("evaluation_point", "liftable").agg(FACTOR.min())
        least = least.drop_nulls("factor").with_columns(
            group=pl.lit(0, pl.UInt32), value=1 / FACTOR, decides=True
        )
        return {
            name: least.filter(pl.col("liftable").eq_missing(number))
            for name, number in liftable.items()
        }

    found = []
    for chunk in search.in_chunks(points):
        places = find_evaluation_points(chunk, ties.drop("was"), network)
        anchors = anchors_of(places, chunk, criteria)
        found.append(search.climb(anchors, network, figures, own_masts.select("point", "mast")))
    best = pl.concat(found).join(trials, on="point")
    factor = 1 / pl.col("value")
    # The margin never gives a station that passes a headroom below 0.
    least = pl.when(factor * LIMIT >= 1).then(pl.min_horizontal(factor, 1)).otherwise(0)
    return best.select(
        "station",
        liftable=pl.col("figure").cast(pl.String).replace_strict(liftable, return_dtype=pl.UInt16),
        measured_point=pl.when(prepared.points["has_reading"].gather(best["was"])).then("was"),
        factor=pl.max_horizontal(factor * from_db(pl.lit(-MARGIN_DB)), least),
    )

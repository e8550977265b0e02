"""Clear the buildings of a large layer that are far below every limit, without searching them."""

import polars as pl

from mainlobe.assess.buildings.anchors import as_extents
from mainlobe.assess.criteria import ActiveCheck, Criteria
from mainlobe.assess.exposure import checks, density
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.checks import RATIO
from mainlobe.assess.preparation.network import Network
from mainlobe.frames.exposure import Batch, BuildingAnchors, Pairs, WorstPlaces
from mainlobe.physics import geometry, model
from mainlobe.physics.geometry import GROUND, Ground
from mainlobe.physics.outlines import E, N
from mainlobe.support.batches import side_by_side

# A building whose bound is below this share of every limit is not searched. Any figure under 1
# gives the same verdicts. This one keeps exact figures for the buildings near a limit.
CLEARED_BELOW = 0.75
# A building with a reading is searched, because the reading is compared with its worst place.
MAY_BE_BOUNDED = pl.col("in_large_layer") & pl.col("volume").is_not_null() & ~pl.col("has_reading")


def highest_ratios(
    evaluation_points: Batch, among: list[ActiveCheck], network: Network, criteria: Criteria
) -> pl.DataFrame:
    """Return the highest `ratio` of any of these checks at each evaluation point that has one."""
    exposure = density.exposure_at(evaluation_points, network, criteria.without_density)
    counted = exposure.filter("counts")
    stations = density.station_sums(counted, network, criteria)
    sums = []
    for check in among:
        sources, summed = (exposure, None) if check.definition.action else (counted, stations)
        shares = checks.find_shares(check, evaluation_points, sources, summed, network)
        sums.append(
            shares.group_by("evaluation_point", "group")
            .agg(RATIO.sum(), binds=(pl.col("applies") & pl.col("liable")).any())
            .filter("binds")
        )
    return pl.concat(sums).group_by("evaluation_point").agg(RATIO.nan_max())


def bounds_of(
    anchors: BuildingAnchors, among: list[ActiveCheck], network: Network, criteria: Criteria
) -> pl.DataFrame:
    """Return, for each `point` of these anchors, a `ratio` that none of its places exceeds."""

    def of_batch(batch: pl.DataFrame) -> pl.DataFrame:
        ratios = highest_ratios(batch, among, network, criteria)
        return ratios.select(batch["point"].gather(ratios["evaluation_point"]), RATIO)

    found = [anchors.select("point", ratio=0.0)]
    found += side_by_side(of_batch, in_batches(as_extents(anchors), network))
    return pl.concat(found).group_by("point").agg(RATIO.nan_max())


def nearest_places(pairs: Pairs, evaluation_points: Batch, network: Network) -> WorstPlaces:
    """For each bounded building of these pairs, find its place that is nearest to an antenna."""
    whole = pairs.filter(
        evaluation_points["extent_m"].gather(pairs["evaluation_point"]).is_not_null()
    )
    level = pl.col("height_m") + model.GROUND_DROP - model.DROP
    nearest = (
        model.trace_paths(whole.lazy(), network.beams)
        .select(
            "point",
            "evaluation_point",
            E,
            N,
            model.SQUARED,
            level=level.fill_null(pl.col("level_m")),
        )
        .sort(model.SQUARED.cast(pl.Float32), "level", E, N)
        .unique("point", keep="first")
        .collect()
    )
    volumes = evaluation_points["volume"].gather(nearest["evaluation_point"])
    return nearest.hstack(network.town.volumes.select(GROUND)[volumes]).select(
        "point", **geometry.shifted(Ground.of(), E, N).columns("worst_"), worst_level_m="level"
    )

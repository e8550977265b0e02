"""Find the highest ratio on each building's roof, at a person's height."""

import polars as pl

from mainlobe.assess.buildings import bounds, search
from mainlobe.assess.buildings.anchors import roofs_of
from mainlobe.assess.exposure.checks import RATIO
from mainlobe.assess.exposure.evaluation_points import find_evaluation_points
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory


def roof_ratios(prepared: PreparedInventory) -> pl.Series:
    """Return each point's `roof_ratio`. It is null unless it is a building of known height."""
    network, criteria, points = prepared.network, prepared.criteria, prepared.points
    buildings = points.filter("is_building", IS_CALCULATED, pl.col("top_height_m").is_not_null())
    if buildings.is_empty():
        return pl.repeat(None, points.height, dtype=pl.Float64, eager=True).alias("roof_ratio")

    def anchors(own: pl.DataFrame) -> pl.DataFrame:
        return roofs_of(find_evaluation_points(own, prepared.ties, network), own, criteria)

    def figures(batch: pl.DataFrame, near: Network, at_start: bool) -> dict[str, pl.DataFrame]:
        ratios = bounds.highest_ratios(batch, criteria.exposure_checks, near, criteria)
        return {"roof": ratios.with_columns(group=pl.lit(0, pl.UInt32), value=RATIO, decides=True)}

    found = [buildings.select("point", ratio=0.0)]
    if (many := buildings.filter(bounds.MAY_BE_BOUNDED)).height:
        bound = bounds.bounds_of(anchors(many), criteria.exposure_checks, network, criteria)
        found.append(bound.filter(RATIO < bounds.CLEARED_BELOW))
        buildings = buildings.join(found[-1], on="point", how="anti")
    for chunk in search.in_chunks(buildings):
        best = search.climb(anchors(chunk), network, figures)
        found.append(best.select("point", ratio="value"))
    highest = pl.concat(found).group_by("point").agg(roof_ratio=RATIO.max())
    return points.select("point").join(highest, on="point", how="left", maintain_order="left")[
        "roof_ratio"
    ]

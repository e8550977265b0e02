"""Apply the exposure model to pairs of an evaluation point and a mast."""

import polars as pl

from mainlobe.assess.criteria import Criteria, LimitTable
from mainlobe.assess.exposure.pairs import find_pairs
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.points import building_loss_db
from mainlobe.frames.declaration import Extended
from mainlobe.frames.exposure import (
    Batch,
    EvaluationPoints,
    MainLobeCover,
    PairExposure,
    Pairs,
    StationExposure,
)
from mainlobe.physics import model
from mainlobe.physics.model import HORIZONTAL, SQUARED, Beams


def beam_exposure(limit_table: LimitTable, beams: Beams) -> model.Exposure:
    """Return what each beam gives at its evaluation point, as ratios to a table's limits."""
    at_1_m = [pl.col(limit_table.lobe), pl.col(limit_table.floor)]
    if limit_table.method.roof_loss_db:
        at_1_m = [model.behind_wall_w_m2(each, roof_loss_db(limit_table, beams)) for each in at_1_m]
    return model.exposure(at_1_m[0], at_1_m[1], beams, limit_table.method)


def roof_loss_db(limit_table: LimitTable, beams: Beams) -> pl.Expr:
    """Return what a roof adds to the loss of each path. The greater of roof and wall counts."""
    wall = building_loss_db(limit_table, pl.coalesce("^material$", pl.lit(None, pl.String)))
    return (limit_table.method.roof_loss_db - wall).clip(0) * model.is_under_roof(beams)


def beam_ratios(limit_tables: list[LimitTable], beams: Beams) -> dict[str, pl.Expr]:
    """Return each beam's lobe, floor and main-lobe figure for each table, by their column names."""
    ratios: dict[str, pl.Expr] = {}
    for table in limit_tables:
        given = beam_exposure(table, beams)
        ratios |= {table.lobe: given.lobe, table.floor: given.floor, table.main: given.main_lobe}
    return ratios


def exposure_of_pairs(
    pairs: Pairs, evaluation_points: EvaluationPoints, network: Network, criteria: Criteria
) -> PairExposure:
    """Add up the beams of each pair. Antennas stay apart if a check asks for each antenna."""
    ratios = beam_ratios(criteria.limit_tables, network.beams)
    ratios.pop(criteria.density.main, None)  # No result needs it.
    keys = ["pair", "antenna"] if criteria.by_antenna else ["pair"]
    sums = (
        model.trace_paths(pairs.lazy(), network.beams)
        .select(*keys, **ratios)
        .group_by(keys)
        .sum()
        .collect()
    )
    described = pairs["evaluation_point", "point", "mast", "station", "counts", "horizontal_m"]
    sums = sums.hstack(described[sums["pair"]])
    for table in criteria.limit_tables:
        if table.method.building_loss_db:
            losses = evaluation_points.select(building_loss_db(table)).to_series()
            loss = pl.lit(losses.gather(sums["evaluation_point"]))
            figures = pl.col({table.lobe, table.floor, table.main} & set(ratios))
            sums = sums.with_columns(model.behind_wall_w_m2(figures, loss))
    return sums


def exposure_at(evaluation_points: Batch, network: Network, criteria: Criteria) -> PairExposure:
    """Return the exposure at these evaluation points from every mast that is in range."""
    pairs = find_pairs(evaluation_points, network)
    return exposure_of_pairs(pairs, evaluation_points, network, criteria)


def by_station(
    exposure: PairExposure, limit_tables: list[LimitTable], *keys: str
) -> Extended[StationExposure]:
    """Add up each station's figures at each evaluation point, apart for each value of `keys`."""
    figures = {name for table in limit_tables for name in (table.lobe, table.floor, table.main)}
    by = dict.fromkeys(["evaluation_point", "point", "station", *keys])
    summed = pl.col(figures & set(exposure.columns)).sum()
    return exposure.lazy().group_by(list(by)).agg(summed).collect()


def station_sums(
    exposure: PairExposure, network: Network, criteria: Criteria
) -> Extended[StationExposure]:
    """Return the exposure by station. Mostly a station has one mast, and it is that already."""
    already_summed = network.one_mast_each and not criteria.by_antenna
    return exposure if already_summed else by_station(exposure, criteria.limit_tables)


def main_lobe_cover(pairs: Pairs, network: Network) -> MainLobeCover:
    """For each point of these pairs, find the nearest antenna and whether a main lobe covers it."""
    # The envelope's vertical loss starts at the half-power edge, and a vendor's on the axis.
    edge_db = pl.col("pattern").is_not_null() * 3 if network.beams.has("pattern") else 0
    inside = (pl.col("horizontal_loss_db") <= 3 + 1e-9) & (
        pl.col("vertical_loss_db") <= edge_db + 1e-9
    )
    return (
        model.trace_paths(pairs.lazy(), network.beams)
        .group_by("point")
        .agg(in_main_lobe=inside.any(), main_distance_m=SQUARED.min().sqrt())
        .collect()
    )


def in_near_field(pairs: Pairs, network: Network) -> pl.Series:
    """Return the points of these pairs that are in the near field of an antenna of known length."""
    if not network.beams.has("far_field_m"):
        return pairs["point"].clear()
    near = pairs.filter(network.masts["far_field_m"].gather(pairs["mast"]) > HORIZONTAL)
    paths = model.trace_paths(near.lazy(), network.beams)
    inside = paths.filter(pl.col("far_field_m") ** 2 > SQUARED)
    return inside.select(pl.col("point").unique()).collect().to_series()

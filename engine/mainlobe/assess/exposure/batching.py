"""Split evaluation points into batches, so that memory does not grow with their number."""

from collections.abc import Iterator

import polars as pl

from mainlobe.assess.preparation.network import Network
from mainlobe.frames.declaration import Extended
from mainlobe.frames.exposure import Batch, EvaluationPoints
from mainlobe.support.batches import batches

# A batch has about this many pairs of an evaluation point and a beam that may reach it.
BATCH_PAIRS = 4_000_000


def in_batches(evaluation_points: EvaluationPoints, network: Network) -> Iterator[Extended[Batch]]:
    """Yield batches of neighbouring evaluation points. Those of one point stay in one batch."""
    members = network.grid.members
    load = members.with_columns(network.masts["beams"].gather(members["mast"]) + 1)
    load = load.group_by("cell").agg(pl.col("beams").cast(pl.Int64).sum())
    # A place lies in at most one cell of each size.
    heaviest = load.select(pl.col("beams").max().fill_null(0)).item() * network.grid.sizes.height
    if evaluation_points.height * (heaviest + 1) <= BATCH_PAIRS:
        yield evaluation_points.with_row_index("evaluation_point")
        return
    evaluation_points = evaluation_points.sort(*network.grid.nearness)
    order = evaluation_points.group_by("point", maintain_order=True).len("evaluation_points")
    costs = (
        network.grid.locate(evaluation_points, "point")
        .join(load, on="cell")
        .group_by("point")
        .agg(pl.col("beams").sum())
    )
    order = order.join(costs, on="point", how="left", maintain_order="left")
    evaluation_points = order.select("point").join(
        evaluation_points, on="point", maintain_order="left"
    )
    start = 0
    for batch in batches(
        order, pl.col("beams").fill_null(0) + pl.col("evaluation_points"), BATCH_PAIRS
    ):
        length = int(batch["evaluation_points"].sum())
        yield evaluation_points.slice(start, length).with_row_index("evaluation_point")
        start += length

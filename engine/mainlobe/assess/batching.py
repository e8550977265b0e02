"""Evaluate probes a batch at a time, so that memory does not grow with their number."""

from collections.abc import Iterator

import polars as pl

from mainlobe.assess.network import Network
from mainlobe.physics.grid import batches

# Pairs of a probe and a beam that may count, in one batch.
BATCH_PAIRS = 4_000_000


def in_batches(probes: pl.DataFrame, network: Network) -> Iterator[pl.DataFrame]:
    """Runs of neighbouring probes, each numbered by `probe`. All of a point's probes are in one."""
    members = network.grid.members
    load = members.with_columns(network.masts["beams"].gather(members["mast"]) + 1)
    load = load.group_by("cell").agg(pl.col("beams").cast(pl.Int64).sum())
    probes = probes.sort(*network.grid.nearness)
    order = probes.group_by("point", maintain_order=True).len("probes")
    costs = (
        network.grid.locate(probes, "point")
        .join(load, on="cell")
        .group_by("point")
        .agg(pl.col("beams").sum())
    )
    order = order.join(costs, on="point", how="left", maintain_order="left")
    probes = order.select("point").join(probes, on="point", maintain_order="left")
    if probes.is_empty():
        yield probes.with_row_index("probe")
    start = 0
    for batch in batches(order, pl.col("beams").fill_null(0) + pl.col("probes"), BATCH_PAIRS):
        length = int(batch["probes"].sum())
        yield probes.slice(start, length).with_row_index("probe")
        start += length

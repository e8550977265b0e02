"""Plane geometry on the outlines of buildings.

A spot is a place on a building's plan. It lies `e` metres east and `n` metres north of the
building's `anchor`, which is the middle of its footprint.
"""

import polars as pl

from mainlobe.frames.declaration import Extended
from mainlobe.frames.geometry import Anchors, Edges, Outlines, Spots

E, N = pl.col("e"), pl.col("n")
E0, N0 = pl.col("e0"), pl.col("n0")
DE, DN = pl.col("e1") - E0, pl.col("n1") - N0
LENGTH = (DE**2 + DN**2).sqrt()
SPOT = ["anchor", "e", "n"]
# Sampling takes at most this many spots round an outline, and along each side of the grid inside
# it.
ROUND, ACROSS = 24, 5
SPACING_M = 4
_CORNER = pl.element().struct["e0"] ** 2 + pl.element().struct["n0"] ** 2
RADIUS = pl.col("outline").list.eval(_CORNER).list.max().sqrt()


def edges_of(anchors: Outlines) -> Edges:
    """Return a row for each edge of each outline."""
    return anchors.select("anchor", "outline").drop_nulls().explode("outline").unnest("outline")


def nearest_on_edge() -> dict[str, pl.Expr]:
    """On rows that join a spot to an edge, find the edge's nearest spot and the `gap` to it."""
    along = (((E - E0) * DE + (N - N0) * DN) / LENGTH**2).clip(0, 1)
    e, n = E0 + along * DE, N0 + along * DN
    return {"e": e, "n": n, "gap": ((e - E) ** 2 + (n - N) ** 2).sqrt()}


def crossing(bearing: pl.Expr) -> dict[str, pl.Expr]:
    """On rows that join a spot to an edge, find where a ray from the spot meets the edge.

    The result is null if the ray, which runs on the given bearing, misses the edge.
    """
    east, north = bearing.radians().sin(), bearing.radians().cos()
    turn = east * DN - north * DE
    far = ((E0 - E) * DN - (N0 - N) * DE) / turn
    along = ((E0 - E) * north - (N0 - N) * east) / turn
    far = pl.when(along.is_between(0, 1) & (far >= 0)).then(far)
    return {"e": E + far * east, "n": N + far * north}


def confine(spots: Spots, edges: Edges) -> Extended[Spots]:
    """Move each spot that lies outside its outline to the nearest place on the outline.

    A spot whose anchor has no outline is moved to the anchor.
    """
    nearest = nearest_on_edge()
    passes = ((N0 > N) != (pl.col("n1") > N)) & (E < E0 + (N - N0) * DE / DN)
    numbered = spots.with_row_index("spot")
    moved = (
        numbered.lazy()
        .select("spot", *SPOT)
        .join(edges.lazy(), on="anchor")
        .select("spot", passes=passes, **nearest)
        .group_by("spot")
        .agg(
            to_e=E.get(pl.col("gap").arg_min()),
            to_n=N.get(pl.col("gap").arg_min()),
            inside=pl.col("passes").sum() % 2 == 1,
        )
        .collect()
    )
    return (
        numbered.join(moved, on="spot", how="left", maintain_order="left")
        .with_columns(
            pl.when("inside").then(axis).otherwise(pl.col(f"to_{axis}").fill_null(0)).alias(axis)
            for axis in "en"
        )
        .select(spots.columns)
    )


def spread(anchors: Anchors, edges: Edges) -> Spots:
    """Return spots at even steps round each outline and over its inside."""
    step = (LENGTH.sum().over("anchor") / ROUND).clip(SPACING_M)
    share = pl.col("part") / pl.col("parts")
    walls = (
        edges.with_columns(parts=(LENGTH / step).ceil().cast(pl.Int32), step=step)
        .with_columns(part=pl.int_ranges("parts"))
        .explode("part")
        .select("anchor", "step", e=E0 + share * DE, n=N0 + share * DN)
        .filter(
            pl.struct("anchor", *((x / pl.col("step")).floor() for x in (E, N))).is_first_distinct()
        )
    )
    shares = pl.DataFrame({"e": [2 * (n + 0.5) / ACROSS - 1 for n in range(ACROSS)]})
    inside = (
        edges.group_by("anchor")
        .agg(east=E0.abs().max(), north=N0.abs().max())
        .filter(pl.max_horizontal("east", "north") > ACROSS * SPACING_M / 2)
        .join(shares.join(shares.rename({"e": "n"}), how="cross"), how="cross")
        .select("anchor", E * pl.col("east"), N * pl.col("north"))
    )
    middles = anchors.select("anchor", e=0.0, n=0.0)
    return pl.concat([walls.select(SPOT), confine(pl.concat([inside, middles]), edges)])

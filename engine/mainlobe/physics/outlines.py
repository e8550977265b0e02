"""Plane geometry on the outlines of buildings.

A spot is a place on a building's plan. It lies `e` metres east and `n` metres north of the
building's `anchor`, which is the middle of its footprint.
"""

import polars as pl

from mainlobe.frames.declaration import AnyRows, Extended
from mainlobe.frames.geometry import (
    Anchors,
    Buildings,
    Edges,
    LocatedSpots,
    MastPlaces,
    Outlines,
    Spots,
    Stands,
    Volumes,
)
from mainlobe.physics.geometry import Ground, Vector, ground_columns
from mainlobe.physics.grid import SMALL_M, Grid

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


def spot_of(place: Vector, anchor: Ground) -> dict[str, pl.Expr]:
    """Return the columns `e` and `n`, which say where a place lies on an anchor's plan."""
    offset = place.minus(anchor.place)
    return {"e": offset.dot(anchor.east), "n": offset.dot(anchor.north)}


def top_m(floor_height_m: float) -> pl.Expr:
    """Return the top of each point that is a building: the greatest height that its row gives."""
    storey = pl.col("floor_height_m").fill_null(floor_height_m)
    top = pl.max_horizontal("top_height_m", pl.col("floors") * storey)
    is_building = top.is_not_null() | pl.col("outline").is_not_null()
    return pl.when(is_building).then(pl.max_horizontal(top, "height_m"))


def by_part(buildings: AnyRows) -> AnyRows:
    """Repeat each building that has parts, with each part's `outline` and `top_m`."""
    if not buildings["parts"].count():
        return buildings.drop("parts")
    own = (
        pl.col("parts").struct.field(name).fill_null(pl.col(name)) for name in ("top_m", "outline")
    )
    return buildings.explode("parts", keep_nulls=True).with_columns(own).drop("parts")


def volumes_of(buildings: Buildings) -> Volumes:
    own = buildings.select(
        "point", *ground_columns(), "outline", "top_m", "parts", ground_m="ground_elevation_m"
    )
    return by_part(own).with_columns(radius_m=RADIUS.fill_null(0)).with_row_index("anchor")


def standing_on(masts: MastPlaces, volumes: Volumes, within_m: float) -> Stands:
    """Pair each mast with each volume whose outline it stands in, or within `within_m` of."""
    world, mast = pl.lit(0, pl.UInt32), Vector.of("mast_")
    grid = Grid(masts.with_columns(space=world), "mast", pl.lit(within_m + SMALL_M))
    pairs = grid.touching(volumes.with_columns(space=world), "anchor", pl.col("radius_m"))
    near = (
        pairs.join(masts.select("mast", **Vector.of().columns("mast_")), on="mast")
        .join(volumes.drop("outline"), on="anchor")
        .filter(mast.minus(Vector.of()).length() <= pl.col("radius_m") + within_m)
        .select("mast", "anchor", **spot_of(mast, Ground.of()))
    )
    found = locate(near, edges_of(volumes[near["anchor"].unique()]))
    stands = near.select("mast", "anchor", found["inside"])
    return stands.filter(found["inside"] | (found["gap_m"] <= within_m))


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


def locate(spots: Spots, edges: Edges) -> LocatedSpots:
    """For each spot, find the nearest place on its outline. With no outline, that is the anchor."""
    passes = ((N0 > N) != (pl.col("n1") > N)) & (E < E0 + (N - N0) * DE / DN)
    numbered = spots.select(SPOT).with_row_index("spot")
    nearest = pl.col("gap").arg_min()
    found = (
        numbered.lazy()
        .join(edges.lazy(), on="anchor", maintain_order="left_right")
        .select("spot", passes=passes, **nearest_on_edge())
        .group_by("spot")
        .agg(to_e=E.get(nearest), to_n=N.get(nearest), inside=pl.col("passes").sum() % 2 == 1)
        .collect()
    )
    e, n = pl.col("to_e").fill_null(0), pl.col("to_n").fill_null(0)
    return numbered.join(found, on="spot", how="left", maintain_order="left").select(
        e=e,
        n=n,
        gap_m=((e - E) ** 2 + (n - N) ** 2).sqrt(),
        inside=pl.col("inside").fill_null(False),
    )


def confine(spots: Spots, edges: Edges) -> Extended[Spots]:
    """Move each spot that lies outside its outline to the nearest place on the outline."""
    found = locate(spots, edges)
    return spots.with_columns(spots[axis].zip_with(found["inside"], found[axis]) for axis in "en")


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

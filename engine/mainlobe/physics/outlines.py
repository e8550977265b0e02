"""Plane geometry on the outlines of buildings.

A spot is a place on a building's plan. It lies `e` metres east and `n` metres north of the
building's `anchor`, which is the middle of its footprint.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.geometry import Buildings, Edges, MastPlaces, Outlines, Stands, Volumes
from mainlobe.physics.arrays import Array, Arrays, Runs, as_array, clipped, length
from mainlobe.physics.geometry import Ground, Vector, ground_columns
from mainlobe.physics.grid import SMALL_M, Grid

E0, N0 = pl.col("e0"), pl.col("n0")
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
    pairs = grid.candidates(volumes.with_columns(space=world), "anchor", volumes["radius_m"])
    near = (
        pairs.join(masts.select("mast", **Vector.of().columns("mast_")), on="mast")
        .join(volumes.drop("outline"), on="anchor")
        .filter(mast.minus(Vector.of()).length() <= pl.col("radius_m") + within_m)
        .select("mast", "anchor", **spot_of(mast, Ground.of()))
    )
    anchors, plan = np.unique(as_array(near["anchor"]), return_inverse=True)
    plans = Plans(volumes["outline"].gather(anchors))
    found = plans.locate(plan, as_array(near["e"]), as_array(near["n"]))
    stands = near.select("mast", "anchor", inside=pl.Series(found.inside))
    return stands.filter(found.inside | (found.gap_m <= within_m))


def edges_of(anchors: Outlines) -> Edges:
    """Return a row for each edge of each outline."""
    return anchors.select("anchor", "outline").drop_nulls().explode("outline").unnest("outline")


class Located(NamedTuple):
    """The place on an outline that is nearest to each spot, and whether the spot lies inside."""

    e: Array
    n: Array
    gap_m: Array
    inside: Array


class Plans:
    """Some outlines, numbered from 0, as arrays of edges. A blank one is only its anchor."""

    def __init__(self, outlines: pl.Series) -> None:
        self.runs = Runs(np.maximum(as_array(outlines.list.len()), 0))
        ends = outlines.drop_nulls().explode().struct.unnest().drop_nulls()
        e0, n0, e1, n1 = map(as_array, ends)
        self.edges = Arrays(e0=e0, n0=n0, n1=n1, de=e1 - e0, dn=n1 - n0)

    def edges_in_blocks(self, plan: Array) -> Iterator[tuple[Array, Arrays, Array]]:
        """Yield the edges of each of these plans, as `Runs.in_blocks` yields rows."""
        for chosen, block, counts in self.runs.in_blocks(plan):
            yield chosen, self.edges.take(block), counts

    @np.errstate(all="ignore")
    def locate(self, plan: Array, e: Array, n: Array) -> Located:
        """For each spot, find the nearest place on the outline of its plan."""
        to_e, to_n, inside = np.zeros(len(e)), np.zeros(len(e)), np.zeros(len(e), bool)
        for chosen, edge, counts in self.edges_in_blocks(plan):
            de, dn, own_n = edge["de"], edge["dn"], n.take(chosen)
            east, north = e.take(chosen) - edge["e0"], own_n - edge["n0"]
            along = clipped((east * de + north * dn) / (de * de + dn * dn + 1e-300), 0, 1)
            off_e, off_n = along * de - east, along * dn - north
            nearest = (off_e * off_e + off_n * off_n).argmin(axis=0), np.arange(len(chosen))
            to_e[chosen], to_n[chosen] = e.take(chosen) + off_e[nearest], own_n + off_n[nearest]
            passes = ((north < 0) != (edge["n1"] > own_n)) & (east < north * de / dn) & counts
            inside[chosen] = np.logical_xor.reduce(passes, axis=0)
        return Located(to_e, to_n, length(to_e - e, to_n - n), inside)

    def confine(self, plan: Array, e: Array, n: Array) -> tuple[Array, Array]:
        """Move each spot that lies outside its outline to the nearest place on the outline."""
        found = self.locate(plan, e, n)
        return np.where(found.inside, e, found.e), np.where(found.inside, n, found.n)


def meets_edge(edge: Arrays, e: Array, n: Array, ray_e: Array, ray_n: Array) -> Array:
    """Return how far along a ray from a spot, in the ray's lengths, it meets an edge, or NaN."""
    start_e, start_n = edge["e0"] - e, edge["n0"] - n
    turn = ray_e * edge["dn"] - ray_n * edge["de"]
    share = (start_e * edge["dn"] - start_n * edge["de"]) / turn
    along = (start_e * ray_n - start_n * ray_e) / turn
    return np.where((abs(along - 0.5) <= 0.5 + 1e-9) & (share > 0), share, np.nan)

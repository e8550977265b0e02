"""Group antenna rows into antennas, masts and sites.

A mast is the antennas of one station at one position. Masts that stand together are a site.

Distances exist only between places in the same `space`. Space 0 is the world. A station with no
position gets a space of its own, which it shares with the rest of its site and with the points that
are measured from it.
"""

import numpy as np
import polars as pl

from mainlobe.frames.declaration import Extended
from mainlobe.frames.network import MastRows, PlacedMasts
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.physics.arrays import Array, Arrays, as_array
from mainlobe.physics.geometry import POSITION, ground_columns
from mainlobe.physics.grid import neighbours


def find_masts(
    rows: MastRows, site_radius_m: float
) -> tuple[Extended[MastRows], Extended[PlacedMasts]]:
    """Return the rows with the numbers of their mast, site and antenna, and return the masts."""
    rows = _borrow_positions(rows)
    place = ["station", *POSITION]
    masts = (
        rows.group_by(place)
        .agg(
            pl.col("site_id", "station_id", "licensee", "ground_elevation_m").min(),
            pl.col("may_join_site", "joins_site").any(),
        )
        .sort(place)
        .with_row_index("mast")
    )
    alone = pl.coalesce("site_id", pl.format("\0{}", "station"))
    unplaced = pl.col("latitude").is_null() & pl.col("x_m").is_null()
    space = pl.when(unplaced).then(alone).rank("dense").fill_null(0)
    masts = _with_sites(masts.with_columns(*ground_columns(), space=space), site_radius_m)
    rows = rows.join(
        masts.select("mast", "site", "operator_at_site", "operator_network", *place),
        on=place,
        nulls_equal=True,
        maintain_order="left",
    )
    return rows.with_columns(antenna=_antennas(rows)), masts.with_columns(stands_for="station")


def _antennas(rows: pl.DataFrame) -> pl.Series:
    """Number the antenna to which each row belongs.

    Rows with a blank height or azimuth join the antenna at the same position. Splitting them would
    let each half pass a per-antenna check.
    """
    name, mount = pl.col("antenna_id"), ["mast", "height_m", "azimuth_deg"]
    for trait, known in (("height_m", ["mast"]), ("azimuth_deg", ["mast", "height_m"])):
        in_doubt = (name.is_null() & pl.col(trait).is_null()).any().over(known)
        rows = rows.with_columns(pl.when(~in_doubt).then(trait))
    rows = rows.with_columns(name.fill_null(name.min().over(mount)))
    key = pl.struct("station", name, pl.when(name.is_null()).then(pl.col(mount)))
    return rows.select(key.rank("dense") - 1).to_series()


def _borrow_positions(rows: pl.DataFrame) -> pl.DataFrame:
    """Give a row that has no position the position of its station, or else of its site."""
    lost = ~pl.col("has_position")
    if rows.select(lost.all() | ~lost.any()).item():
        return rows
    placed = pl.col("latitude").is_not_null() | pl.col("x_m").is_not_null()
    for key in ("station", "site_id", "station"):
        known = rows.filter(placed).sort(POSITION).unique(key, keep="first").select(key, *POSITION)
        rows = rows.join(known, on=key, how="left", maintain_order="left").with_columns(
            pl.coalesce(name, f"{name}_right") for name in POSITION
        )
        rows = rows.drop(f"{name}_right" for name in POSITION)
    return rows.with_columns(
        assumed=with_assumptions({"position": lost & placed & pl.col("assessable")}),
        # If the missing position is an error, the borrowed one can make points INCOMPLETE, but it
        # cannot fail them.
        counts=pl.col("counts") & ~(lost & placed & ~pl.col("assessable")),
    )


def _with_sites(masts: pl.DataFrame, radius_m: float) -> pl.DataFrame:
    """Join masts into one site if they share a `site_id`, or are near and may be one.

    Near masts may be one site if one of them has no id, or if both are marked as joining.
    """
    masts = masts.with_columns(joins=pl.col("may_join_site") | pl.col("joins_site"))
    key = ["space", "x", "y", "z", "site_id", "joins"]
    spots = masts.select(key).unique(maintain_order=True).with_row_index("spot")
    own = Arrays(spots.select("joins", is_free=pl.col("site_id").is_null()))
    # The spots that share an id start as one site.
    first = pl.when(pl.col("site_id").is_not_null()).then(pl.col("spot").min().over("site_id"))
    labels = as_array(spots.select(first.otherwise("spot")).to_series())
    for spot, other in neighbours(spots, spots, radius_m):
        a, b = own.take(spot), own.take(other)
        are_one = a["is_free"] | b["is_free"] | (a["joins"] & b["joins"])
        labels = _joined(labels, spot[are_one], other[are_one])
    sites = spots.select(*key, site=pl.Series(labels).rank("dense") - 1)
    return masts.join(sites, on=key, nulls_equal=True, maintain_order="left").with_columns(
        site_name=pl.coalesce(pl.col("site_id").min(), pl.col("station_id").min()).over("site"),
        operator_at_site=pl.struct("site", "licensee").rank("dense") - 1,
        operator_network=pl.col("licensee").rank("dense") - 1,
    )


def _joined(labels: Array, first: Array, second: Array) -> Array:
    """Join these pairs of a graph's nodes. A node's label is the lowest that it is joined to."""
    while (labels.take(first) != labels.take(second)).any():
        a, b = labels.take(first), labels.take(second)
        np.minimum.at(labels, np.maximum(a, b), np.minimum(a, b))
        while ((shorter := labels.take(labels)) != labels).any():
            labels = shorter
    return labels

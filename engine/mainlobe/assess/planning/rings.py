"""Find the highest exposure from a whole site in each ring around it, above level ground."""

from itertools import pairwise

import polars as pl

from mainlobe.assess.exposure.evaluation_points import regions_round_masts
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.search import Quest, maximise
from mainlobe.frames.declaration import names_of
from mainlobe.frames.planning import RingMaxima
from mainlobe.physics import geometry
from mainlobe.physics.arrays import Arrays, as_frame, length
from mainlobe.physics.model import e_field_v_m

# Straight below a mast there is no bearing, and the model lets every sector face that one place.
NEAREST_M = 0.1
RING = ["site", "from_m", "to_m"]


def ring_maxima(prepared: PreparedInventory) -> RingMaxima:
    """Return a row for each station and ring, with the figures of the station's site.

    They are blank for a site with an antenna that has no height, or that cannot be assessed.
    """
    rules = prepared.criteria.rules.rings
    assert rules
    rings = pl.DataFrame(list(pairwise((0.0, *rules.edges_m))), schema=RING[1:], orient="row")
    rings = rings.with_columns(level_m=rules.height_m, top_m=rules.height_m)
    proposed = existing = _by_station(rings, prepared)
    if prepared.as_built is not prepared:
        existing = _by_station(rings, prepared.as_built)
    key = ["station", *RING[1:]]
    before = existing.select(*key, existing_w_m2="power_density_w_m2", existing_ratio="ratio")
    return (
        proposed.join(before, on=key)
        .with_columns(e_field_v_m=e_field_v_m(pl.col("power_density_w_m2")))
        .sort("station", "from_m")
        .select(names_of(RingMaxima))
    )


def _by_station(rings: pl.DataFrame, prepared: PreparedInventory) -> pl.DataFrame:
    return (
        prepared.network.masts.unique("station", keep="first")
        .select("station", "site", site_id="site_name")
        .join(rings, how="cross")
        .join(_maxima(rings, Field.of(prepared)), on=RING, how="left")
    )


def _maxima(rings: pl.DataFrame, field: Field) -> pl.DataFrame:
    """Search each ring of each site for its highest power density, and for its highest ratio."""
    is_known = pl.col("assessable") & (pl.col("height_m").is_not_null() | ~pl.col("counts"))
    sites = field.network.rows.group_by("site").agg(pl.col("mast").min(), is_known.all())
    rings = sites.filter("assessable").sort("site").join(rings, how="cross")
    placed = rings.with_columns(
        distance_m=0.0, bearing_deg=0.0, inner_m=pl.col("from_m").clip(NEAREST_M), extent_m="to_m"
    )
    regions = field.regions(regions_round_masts(placed, field.network))
    region, mast = field.masts_of("site", regions.columns["own_site"])
    tables = [field.criteria.density, field.criteria.main_table]
    quest = Quest(
        Arrays(target=region, region=region, mast=mast),
        lambda ledger, _: [ledger.total(table) for table in tables],
    )
    peaks = maximise(field.only(tables, ["envelope"]), regions, quest)
    densest, highest = (peaks.where(peaks["figure"] == figure) for figure in (0, 1))
    found = as_frame(
        power_density_w_m2=densest["value"],
        distance_m=length(densest["e"], densest["n"]).round(1),
        bearing_deg=geometry.bearing_deg(densest["e"], densest["n"]).round(0) % 360,
        ratio=highest["value"],
    )
    return rings[RING][densest["target"]].hstack(found)

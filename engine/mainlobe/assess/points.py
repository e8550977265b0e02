"""Each point on its own: what kind of place it is, and cautious values for its gaps."""

import polars as pl

from mainlobe.assess import conditions
from mainlobe.assess.exposure import building_loss_db
from mainlobe.assess.network import Network
from mainlobe.assess.plan import Plan
from mainlobe.inventory.supplied import with_assumptions
from mainlobe.physics.outlines import RADIUS
from mainlobe.rules import places


def with_kinds(points: pl.DataFrame, plan: Plan) -> pl.DataFrame:
    """Add `kind`, `building_loss_db` and a footprint's `radius_m`; name `material` properly."""
    own = {name: name for gauge in plan.gauges for name in gauge.method.building_loss_db}
    loss = pl.max_horizontal(map(building_loss_db, plan.gauges))
    return points.with_columns(
        variant=pl.lit(None, pl.UInt32),
        cleared=False,  # by a reading
        radius_m=RADIUS,
        kind=conditions.by_word(points["category"], places.categories(plan.rules.categories)),
        material=conditions.by_word(points["material"], places.materials() | own),
    ).with_columns(building_loss_db=pl.when(loss > 0).then(loss))


def prepare(points: pl.DataFrame, ties: pl.DataFrame, network: Network, plan: Plan) -> pl.DataFrame:
    """Give points their default height, and record what is assumed about each."""
    relative, readable = pl.col("relative"), pl.col("problem").is_null()
    from_antenna = relative & pl.col("vertical_distance_m").is_not_null()
    height, floors, outlined = pl.col("height_m"), pl.col("floors"), pl.col("outline").is_not_null()
    floor_height = pl.col("floor_height_m").fill_null(plan.method.floor_height_m)
    top = pl.max_horizontal("top_height_m", floors * floor_height)
    is_building = top.is_not_null() | outlined
    top = pl.when(is_building).then(pl.max_horizontal(top, height))
    no_height = height.is_null() & ~from_antenna & ~is_building & readable
    stations_have_ground = network.rows["ground_elevation_m"].is_not_null().any()

    def tied_to(stations: pl.DataFrame) -> pl.Expr:
        tied = ties.join(stations, on="station", how="semi")
        return relative & pl.col("point").is_in(tied["point"].implode())

    def several(rows: pl.DataFrame, name: str) -> pl.DataFrame:
        return rows.group_by("station").agg(pl.col(name).n_unique() > 1).filter(name)

    gaps = {
        "point_height_m": no_height & (network.rows.height > 0),
        "top_height_m": is_building & top.is_null(),
        "floor_height_m": floors.is_not_null() & pl.col("floor_height_m").is_null(),
        "category": conditions.KIND.is_null() & conditions.asks_category(plan),
        "building_loss_db": pl.col("building_loss_db").is_not_null(),
        "bearing_deg": relative & pl.col("bearing_deg").is_null(),
        "ground_elevation_m": pl.col("ground_elevation_m").is_null()
        & ~from_antenna
        & stations_have_ground,
        "antenna": tied_to(several(network.masts, "mast"))
        | (from_antenna & tied_to(several(network.rows, "height_m"))),
        "neighbours": tied_to(network.masts.filter(pl.col("frame") > 0)),
    }
    return points.with_columns(
        assumed=with_assumptions({name: gap & readable for name, gap in gaps.items()}),
        height_m=pl.when(no_height).then(plan.method.point_height_m).otherwise("height_m"),
        is_building=is_building,
        top_height_m=top,
        floor_height_m=pl.when(floors.is_not_null()).then(floor_height),
    )

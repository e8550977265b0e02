"""Prepare each point: find what kind of place it is, and give cautious values to its gaps."""

import polars as pl

from mainlobe.assess.criteria import Criteria, LimitTable
from mainlobe.assess.preparation import conditions
from mainlobe.assess.preparation.network import Network
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.physics import body
from mainlobe.physics.outlines import RADIUS, top_m
from mainlobe.rules import places

# A point given only by its distance from a station may be on any bearing from it.
ANY_BEARING = pl.col("relative") & pl.col("bearing_deg").is_null()
# A reading may stand at a point with no place. Nothing is calculated there.
IS_PLACED = pl.col("has_position") | pl.col("relative")
IS_CALCULATED = pl.col("problem").is_null() & IS_PLACED
# This is the station whose numbering a point's id belongs to, if other points have that id too.
NUMBERED_BY = pl.when("shares_id").then("station_id")
MATERIAL = pl.col("material")


def point_label(point_id: pl.Expr, numbered_by: pl.Expr) -> pl.Expr:
    """Return a point's id for people, as in `S1/2#` if the id alone is not enough."""
    return pl.concat_str(numbered_by, point_id, separator="/").fill_null(point_id)


def counts_as_building(floor_height_m: float) -> pl.Expr:
    """Return whether a point is a whole building, and not one place."""
    has_top = top_m(floor_height_m).is_not_null() | pl.col("top_is_open")
    return has_top | pl.col("outline").is_not_null()


def with_kinds(points: pl.DataFrame, measured: pl.Series, criteria: Criteria) -> pl.DataFrame:
    """Add each point's kind, material, building loss and radius, and its other traits."""
    own = {
        name: name
        for limit_table in criteria.limit_tables
        for name in limit_table.method.building_loss_db
    }
    loss = pl.max_horizontal(map(building_loss_db, criteria.limit_tables))
    rules = criteria.rules
    settings = {
        word: str(inside)
        for word, inside in places.indoors(rules.categories, rules.outdoors).items()
    }
    indoors = points["indoors"].fill_null(
        conditions.by_word(points["category"], settings) == "True"
    )
    material = conditions.by_word(points["material"], places.materials() | own)
    return points.with_columns(
        indoors,
        variant=pl.lit(None, pl.UInt32),
        has_reading=pl.col("point").is_in(measured.implode()),
        radius_m=RADIUS,
        lift_from_m="height_offset_from_m",
        lift_to_m="height_offset_to_m",
        doubtful_place="doubtful_ground",
        kind=conditions.by_word(
            points["category"],
            places.kinds(rules.categories, rules.named_categories | set(rules.inspection.places)),
        ),
        material=pl.when(indoors.fill_null(True)).then(material),  # There is no wall outdoors.
    ).with_columns(building_loss_db=pl.when(loss > 0).then(loss))


def prepare(
    points: pl.DataFrame, ties: pl.DataFrame, network: Network, criteria: Criteria
) -> pl.DataFrame:
    """Give points their default height, and record what is assumed about each."""
    relative, readable = pl.col("relative"), pl.col("problem").is_null()
    from_antenna = relative & pl.col("vertical_distance_m").is_not_null()
    height, floors = pl.col("height_m"), pl.col("floors")
    floor_height = pl.col("floor_height_m").fill_null(criteria.method.floor_height_m)
    top = top_m(criteria.method.floor_height_m)
    is_building = counts_as_building(criteria.method.floor_height_m)
    no_height = height.is_null() & ~from_antenna & ~is_building & readable
    has_own_top = pl.col("outline").is_not_null() & (
        pl.max_horizontal("top_height_m", height) >= top
    ).fill_null(False)
    stations_have_ground = network.rows["ground_elevation_m"].is_not_null().any()

    def tied_to(stations: pl.DataFrame) -> pl.Expr:
        tied = ties.join(stations, on="station", how="semi")
        return relative & pl.col("point").is_in(tied["point"].implode())

    def several(rows: pl.DataFrame, name: str) -> pl.DataFrame:
        return rows.group_by("station").agg(pl.col(name).n_unique() > 1).filter(name)

    gaps = {
        "point_height_m": no_height & (network.rows.height > 0),
        "top_height_m": is_building & top.is_null(),
        "floor_height_m": floors.is_not_null() & pl.col("floor_height_m").is_null() & ~has_own_top,
        "category": conditions.KIND.is_null() & conditions.asks_category(criteria),
        "indoors": conditions.INDOORS.is_null() & conditions.asks_indoors(criteria),
        "building_loss_db": pl.col("building_loss_db").is_not_null(),
        "bearing_deg": ANY_BEARING,
        "ground_elevation_m": pl.col("ground_elevation_m").is_null()
        & ~from_antenna
        & stations_have_ground,
        "antenna": tied_to(several(network.masts, "mast"))
        | (from_antenna & tied_to(several(network.rows, "height_m"))),
        "neighbours": tied_to(network.masts.filter(pl.col("space") > 0)),
    }
    by_floor = pl.any_horizontal(
        map(pl.col("assumed").list.contains, ("from_floor", "from_description"))
    )
    floor = pl.when(by_floor, ~is_building).then(height // floor_height * floor_height)
    return points.with_columns(
        feet_from_m=floor,
        feet_to_m=floor.fill_null(top - body.HEIGHT_M),
        assumed=with_assumptions({name: gap & readable for name, gap in gaps.items()}),
        height_m=pl.when(no_height).then(criteria.method.point_height_m).otherwise("height_m"),
        is_building=is_building,
        top_height_m=top,
        # A footprint's floors share its whole height.
        floor_height_m=pl.when(pl.col("outline").is_not_null())
        .then(pl.coalesce("floor_height_m", top / floors, floor_height))
        .when(floors.is_not_null())
        .then(floor_height),
    )


def building_loss_db(limit_table: LimitTable, material: pl.Expr = MATERIAL) -> pl.Expr:
    """Return the loss (dB) that a table's method allows for each point's `material`."""
    losses = limit_table.method.building_loss_db
    return material.replace_strict(losses, default=0.0, return_dtype=pl.Float64)

"""Find where each reading was taken, and how far that is from its point's worst place."""

import math

import polars as pl

from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.verdicts.tables import worst_position
from mainlobe.inventory.linking.attachment import OWN_PLACE
from mainlobe.physics.geometry import POSITION, Vector, ground_columns

PLACED = pl.any_horizontal(pl.col(POSITION).is_not_null())
FOOTPRINT = pl.col("outline").is_not_null()


def with_places(readings: pl.DataFrame, points: pl.DataFrame) -> pl.DataFrame:
    """Settle the place of each reading.

    A position that is as good as its point's is dropped, and `at_point` is set instead. A band that
    gives no place was read at the place of the band above it.
    """
    at_point = PLACED & points["outline"].is_null().gather(readings["point"])
    readings = readings.with_columns(pl.when(~at_point).then(pl.col(POSITION)), at_point=at_point)
    own = [*OWN_PLACE, "at_point"]
    stated = pl.any_horizontal(pl.col(OWN_PLACE).is_not_null(), "at_point")
    wide, row = pl.col("frequency_mhz").is_null(), pl.int_range(pl.len())
    above = pl.col("stated").forward_fill().over("table", "point", "date", "instrument", wide)
    placed_row = readings.with_columns(stated=pl.when(stated | wide).then(row)).select(
        above.fill_null(row)
    )
    return readings.with_columns(readings.select(own)[placed_row.to_series()])


def narrows_its_point(visits: pl.DataFrame, points: pl.DataFrame) -> pl.Series:
    """Return whether each visit is at one part of its point, or at another height."""
    own = points.select("is_building", "outline", point_height_m="height_m")[visits["point"]]
    height = pl.col("height_m")
    other_height = pl.col("is_building") | height.ne_missing(pl.col("point_height_m"))
    return visits.hstack(own).select(FOOTPRINT | (height.is_not_null() & other_height)).to_series()


def as_points(
    visits: pl.DataFrame, judged: pl.DataFrame, prepared: PreparedInventory
) -> pl.DataFrame:
    """Make a point of each visit, by narrowing its point down to the visit's height and position.

    A position matters only in a footprint. A visit there that gives none is at the worst place.
    """
    own = visits.select(pl.col("height_m", *POSITION).name.prefix("own_"))
    worst = judged[visits["point"]].select(worst_position(prepared.network))
    any_height = pl.col("own_height_m").is_null()
    return (
        pl.concat([prepared.points[visits["point"]], own, worst], how="horizontal")
        .with_columns(
            *(
                pl.when(FOOTPRINT)
                .then(pl.coalesce(f"own_{name}", f"worst_{name}", name))
                .otherwise(name)
                .alias(name)
                for name in POSITION
            ),
            point=visits["visit"],
            outline=pl.lit(None, prepared.points.schema["outline"]),
            height_m=pl.coalesce("own_height_m", "height_m"),
            top_height_m=pl.when(any_height).then("top_height_m"),
            is_building=pl.col("is_building") & any_height,
        )
        .select(prepared.points.columns)
    )


def offsets_from_worst_place(
    readings: pl.DataFrame, carriers: pl.DataFrame, judged: pl.DataFrame
) -> pl.DataFrame:
    """Return how far each reading was taken from the worst place, vertically and horizontally.

    A distance is infinite if the point extends that way and the reading does not say where it was.
    """
    seen = readings.select(
        "visit", "vertical_distance_m", "distance_m", station=pl.coalesce("station", "source")
    ).with_row_index("reading")
    from_station = (
        seen.join(carriers, on=["visit", "station"], how="left")
        .group_by("reading")
        .agg(
            drop_gap=(pl.col("vertical_distance_m") - pl.col("drop_m")).abs().min(),
            distance_gap=(pl.col("distance_m") - pl.col("horizontal_m")).abs().min(),
        )
        .sort("reading")
    )
    worst = judged.select("is_building", "worst_level_m", *Vector.of("worst_"), footprint=FOOTPRINT)
    own = readings.select("height_m", "at_point", *ground_columns()[:3], placed=PLACED)
    return pl.concat([own, from_station, worst[readings["point"]]], how="horizontal").select(
        upright_m=pl.coalesce(
            pl.max_horizontal((pl.col("height_m") - pl.col("worst_level_m")).abs(), "drop_gap"),
            pl.when("is_building").then(math.inf),
        ),
        sideways_m=pl.coalesce(
            pl.when("at_point").then(0.0),
            pl.when("placed").then(Vector.of().minus(Vector.of("worst_")).length()),
            "distance_gap",
            pl.when("footprint").then(math.inf),
        ),
    )

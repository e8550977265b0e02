"""Find where each reading was taken, and how far that is from its point's worst place."""

import math

import polars as pl

from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.verdicts.tables import worst_position
from mainlobe.inventory.linking.attachment import OWN_PLACE
from mainlobe.physics import geometry
from mainlobe.physics.geometry import GROUND, POSITION, Ground, Vector, ground_columns

PLACED = pl.any_horizontal(pl.col(POSITION).is_not_null())
FOOTPRINT = pl.col("outline").is_not_null()


def with_places(readings: pl.DataFrame, points: pl.DataFrame) -> pl.DataFrame:
    """Settle the place of each reading.

    A position that is as good as its point's is dropped, and `at_point` is set instead. A band that
    gives no place was read at the one place of the day's other bands, or else at that of the
    band above it.
    """
    is_one_spot = points.select(pl.col("has_position") & ~FOOTPRINT).to_series()
    at_point = PLACED & is_one_spot.gather(readings["point"])
    readings = readings.with_columns(pl.when(~at_point).then(pl.col(POSITION)), at_point=at_point)
    own = [*OWN_PLACE, "at_point"]
    stated = pl.any_horizontal(pl.col(OWN_PLACE).is_not_null(), "at_point")
    wide, row, given = pl.col("frequency_mhz").is_null(), pl.int_range(pl.len()), pl.col("given")
    visit = [pl.col("point", "date"), wide]
    is_one = pl.struct(own).filter(given.is_not_null()).n_unique().over(visit) == 1
    above = given.forward_fill().over("table", *visit)
    other = pl.when(is_one).then(given.max().over(visit)).otherwise(above)
    placed_row = readings.with_columns(given=pl.when(stated | wide).then(row)).select(
        pl.coalesce(given, other, row)
    )
    return readings.with_columns(readings.select(own)[placed_row.to_series()])


def _differs(name: str) -> pl.Expr:
    """Return whether a visit gives a value for a point round a station, and not the point's own."""
    own = pl.col(f"own_{name}")
    return pl.col("relative") & own.is_not_null() & own.ne_missing(pl.col(name))


def _beside_points(visits: pl.DataFrame, points: pl.DataFrame) -> pl.DataFrame:
    return points[visits["point"]].hstack(visits.select(pl.col(OWN_PLACE).name.prefix("own_")))


def narrows_its_point(visits: pl.DataFrame, points: pl.DataFrame) -> pl.Series:
    """Return whether each visit is at one part of its point, or at another height or bearing."""
    height = pl.col("own_height_m")
    other_height = pl.col("is_building") | height.ne_missing(pl.col("height_m"))
    elsewhere = FOOTPRINT | _differs("bearing_deg") | _differs("distance_m")
    narrows = elsewhere | (height.is_not_null() & other_height)
    return _beside_points(visits, points).select(narrows).to_series()


def as_points(
    visits: pl.DataFrame, judged: pl.DataFrame, prepared: PreparedInventory
) -> pl.DataFrame:
    """Make a point of each visit, by narrowing its point down to the visit's own place.

    A position matters only in a footprint. A visit there that gives none is at the worst place.
    """
    worst = judged[visits["point"]].select(worst_position(prepared.network))
    any_height = pl.col("own_height_m").is_null()
    return (
        _beside_points(visits, prepared.points)
        .hstack(worst)
        .with_columns(
            *(
                pl.when(FOOTPRINT)
                .then(pl.coalesce(f"own_{name}", f"worst_{name}", name))
                .otherwise(name)
                .alias(name)
                for name in POSITION
            ),
            *(
                pl.when(_differs(first)).then(own).otherwise(name).alias(name)
                for first, name, own in (
                    ("bearing_deg", "bearing_deg", "own_bearing_deg"),
                    ("bearing_deg", "bearing_spread_deg", "own_bearing_spread_deg"),
                    ("distance_m", "distance_m", "own_distance_m"),
                    ("distance_m", "distance_to_m", None),
                )
            ),
            point=visits["visit"],
            **{n: pl.lit(None, prepared.points.schema[n]) for n in ("outline", "parts", "volume")},
            roof_access=False,
            height_m=pl.coalesce("own_height_m", "height_m"),
            top_height_m=pl.when(any_height).then("top_height_m"),
            is_building=pl.col("is_building") & any_height,
        )
        .select(prepared.points.columns)
    )


def offsets(
    readings: pl.DataFrame, carriers: pl.DataFrame, prepared: PreparedInventory
) -> pl.DataFrame:
    """Return how far each reading was taken from a worst place, vertically and horizontally.

    The readings come with that place, as `worst_x`, `worst_y`, `worst_z` and `worst_level_m`. A
    distance is infinite if the point extends that way and the reading does not say where it was.
    """
    worst, level = Vector.of("worst_"), pl.col("worst_level_m")
    extents = prepared.points.select("is_building", footprint=FOOTPRINT)[readings["point"]]
    own = readings.select(
        "height_m", "at_point", level, *worst, *ground_columns()[:3], placed=PLACED
    )
    from_station = _gaps_from_station(readings, carriers, prepared.network)
    return pl.concat([own, from_station, extents], how="horizontal").select(
        upright_m=pl.coalesce(
            pl.max_horizontal((pl.col("height_m") - level).abs(), "drop_gap"),
            pl.when("is_building").then(math.inf),
        ),
        sideways_m=pl.coalesce(
            pl.when("at_point").then(0.0),
            pl.when("placed").then(Vector.of().minus(worst).length()),
            "distance_gap",
            pl.when("footprint").then(math.inf),
        ),
    )


def _gaps_from_station(
    readings: pl.DataFrame, carriers: pl.DataFrame, network: Network
) -> pl.DataFrame:
    """Compare the distances and the bearing that a reading gives with those of the worst place."""
    seen = readings.select(
        "visit", "vertical_distance_m", "distance_m", "bearing_deg", "bearing_spread_deg",
        "worst_level_m", *Vector.of("worst_"), station=pl.coalesce("station", "source"),
    ).with_row_index("reading")  # fmt: skip
    antennas = carriers.select("visit", "station", "mast", "drop_m", "level_m").unique()
    offset, mast = Vector.of("worst_").minus(Vector.of()), Ground.of()
    there, here = offset.length(), pl.col("distance_m")
    bearing = geometry.bearing_deg(offset.dot(mast.east), offset.dot(mast.north))
    apart = geometry.degrees_apart(bearing, pl.col("bearing_deg"))
    turn = (apart - pl.col("bearing_spread_deg").fill_null(0)).clip(0).radians()
    far = here.fill_null(pl.when(turn.is_not_null()).then(there))
    chord = ((far - there) ** 2 + 2 * far * there * (1 - turn.cos().fill_null(1))).sqrt()
    drop = pl.col("drop_m") + (pl.col("level_m") - pl.col("worst_level_m")).fill_null(0)
    return (
        seen.join(antennas, on=["visit", "station"], how="left")
        .join(network.masts.select("mast", *GROUND), on="mast", how="left")
        .with_columns(drop_gap=(pl.col("vertical_distance_m") - drop).abs(), distance_gap=chord)
        .group_by("reading")
        .agg(pl.col("drop_gap", "distance_gap").min())
        .sort("reading")
        .drop("reading")
    )

"""Attach each reading to the point at which it was taken."""

import polars as pl

from mainlobe.inventory.checking.copied_readings import with_copies
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.inventory.vocabulary.text import tidy
from mainlobe.physics import outlines
from mainlobe.physics.geometry import POSITION, Ground, Vector, ground_columns
from mainlobe.physics.grid import Grid
from mainlobe.physics.outlines import E, N

# A reading that gives its own place is at a listed point if it is this near.
SAME_SPOT_M, SAME_HEIGHT_M = 5, 1.5
# These columns say where a reading was taken.
OWN_PLACE = ["height_m", "vertical_distance_m", "distance_m", *POSITION]
PLACE = ["station_id", "bearing_deg", *OWN_PLACE]
ROW, POINT_ROW, NAMED = pl.col("row"), pl.col("point_row"), pl.col("named")
PLACED = (
    pl.col("has_position")
    | (pl.col("station_id") + pl.col("distance_m").cast(pl.String)).is_not_null()
)


def attach(
    rows: pl.DataFrame, readings: pl.DataFrame, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Return the numbered points and the readings, each with its `point`.

    A point is listed once, however often it was measured.
    """
    rows = rows.with_row_index("row")
    measured = rows.join(
        readings.select(*ROW_KEY, "given", "traits"), on=ROW_KEY, maintain_order="left"
    )
    point_rows = measured.select(ROW, point_row=ROW)
    if measured.height:
        point_rows = _point_rows(measured, rows.join(readings, on=ROW_KEY, how="anti"), log)
    empty = measured.filter(~PLACED, ~pl.col("given"))
    log.flag(empty, None, "warning", "no-reading", value=pl.col("point_id"))
    points = rows.join(
        point_rows.filter(ROW != POINT_ROW), on="row", how="anti", maintain_order="left"
    )
    points = points.with_row_index("point")
    own_facts = measured.select(
        ROW, *ROW_KEY, "source_file", "source_sheet", "station_id", "operator",
        # Beside a footprint, these describe the building.
        pl.when(pl.col("outline").is_null()).then(pl.col(OWN_PLACE)),
    )  # fmt: skip
    readings = (
        readings.filter("given")
        .join(own_facts, on=ROW_KEY, maintain_order="left")
        .join(point_rows, on="row", maintain_order="left")
        .join(points.select("point", point_row=ROW), on="point_row", maintain_order="left")
        .drop("row", "point_row", "given", "traits")
    )
    return points.drop("row", "named"), with_copies(readings, log)


def _point_rows(measured: pl.DataFrame, listed: pl.DataFrame, log: Log) -> pl.DataFrame:
    """For each `row` with a reading, find the row that stands for its point, as `point_row`."""
    same = pl.struct("source_file", "operator", *PLACE, pl.when(NAMED).then("point_id"))
    # A repeated reading need not describe its point again. If it describes the point differently,
    # it is at another point.
    measured = measured.with_columns(pl.col("traits").forward_fill().over(same))
    first = pl.when(PLACED | NAMED).then(ROW.min().over(same, "traits")).otherwise(ROW)
    movable = measured.filter(PLACED, NAMED | pl.col("traits").is_null())
    point_rows = measured.select(ROW, point_row=first).update(
        _at_listed_spots(movable, listed), on="row"
    )
    own = measured.filter(PLACED).join(point_rows.filter(ROW == POINT_ROW), on="row", how="semi")
    points = pl.concat([listed, own.select(listed.columns)])
    return point_rows.update(_by_id(measured.filter(~PLACED), points, log), on="row")


def _at_listed_spots(measured: pl.DataFrame, listed: pl.DataFrame) -> pl.DataFrame:
    """Match readings to the listed points at their own places, unless their ids differ."""
    world = pl.lit(0, pl.UInt32)
    here = measured.select(
        ROW, NAMED, "point_id", "has_position", *PLACE, *ground_columns()[:3], space=world
    )
    there = listed.with_columns(*ground_columns(), space=world).rename({"row": "point_row"})
    grid = Grid(
        there.filter("has_position"), "point_row", outlines.RADIUS.fill_null(0) + SAME_SPOT_M
    )
    pairs = pl.concat(
        [
            here.filter(NAMED).join(there, on="point_id").select(ROW, POINT_ROW),
            grid.candidates(here.filter(~NAMED, "has_position"), "row").select(ROW, POINT_ROW),
        ]
    )
    pairs = pairs.join(here, on="row").join(
        there.select(pl.all().name.prefix("its_")), left_on="point_row", right_on="its_point_row"
    )

    def off(name: str) -> pl.Expr:
        return (pl.col(name) - pl.col(f"its_{name}")).abs()

    def agrees(name: str, margin: float) -> pl.Expr:
        return (off(name) <= margin).fill_null(True)

    by_station = (
        (pl.col("station_id") == pl.col("its_station_id"))
        & agrees("distance_m", 1)
        & agrees("bearing_deg", 10)
    )
    building = pl.any_horizontal(
        pl.col("its_outline", "its_top_height_m", "its_floors").is_not_null()
    )
    level = agrees("height_m", SAME_HEIGHT_M) & agrees("vertical_distance_m", SAME_HEIGHT_M)
    return (
        pairs.with_columns(gap=pl.when("has_position", "its_has_position").then(_gaps(pairs)))
        .filter((pl.col("gap") <= SAME_SPOT_M).fill_null(by_station), building | level)
        .sort("gap", off("height_m"), POINT_ROW)
        .unique("row", keep="first")
        .select(ROW, POINT_ROW)
    )


def _gaps(pairs: pl.DataFrame) -> pl.Series:
    """Return how far (m) each reading is from its point, or from that point's footprint."""
    its = Ground.of("its_")
    offset = Vector.of().minus(its.place)
    spots = pairs.select(anchor=POINT_ROW, e=offset.dot(its.east), n=offset.dot(its.north))
    shapes = pairs.select(anchor=POINT_ROW, outline="its_outline").unique("anchor")
    nearest = outlines.confine(spots, outlines.edges_of(shapes))
    return spots.select(((E - nearest["e"]) ** 2 + (N - nearest["n"]) ** 2).sqrt()).to_series()


def _by_id(references: pl.DataFrame, points: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Match readings to points by id.

    A point of the same file comes first, because each filing numbers its own points.
    """
    key = tidy(pl.col("point_id")).alias("key")
    known = points.select(key, point_row="row", its_file="source_file", its_station="station_id")
    same_file = pl.col("source_file") == pl.col("its_file")
    same_station = (pl.col("station_id") == pl.col("its_station")).fill_null(False)
    fit = 2 * same_file.cast(pl.Int8) + same_station.cast(pl.Int8)
    found = references.with_columns(key).join(known, on="key").filter(fit == fit.max().over("row"))
    several = pl.len().over("row") > 1
    log.flag(found.filter(several), "point_id", "error", "ambiguous-point")
    if points.height:
        log.flag(references.join(found, on="row", how="anti"), "point_id", "error", "unknown-point")
    return found.filter(~several).select("row", "point_row")

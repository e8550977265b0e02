"""Attach each reading to the point at which it was taken."""

import numpy as np
import polars as pl

from mainlobe.inventory.checking.copied_readings import with_copies
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.inventory.vocabulary.text import BARE_NUMBER, tidy
from mainlobe.physics import outlines
from mainlobe.physics.arrays import as_array
from mainlobe.physics.geometry import POSITION, Ground, Vector, ground_columns
from mainlobe.physics.grid import Grid

# A reading that gives its own place is at a listed point if it is this near.
SAME_SPOT_M, SAME_HEIGHT_M = 5, 1.5
# These columns say where a reading was taken.
OWN_PLACE = [
    "height_m", "vertical_distance_m", "distance_m", "bearing_deg", "bearing_spread_deg", *POSITION
]  # fmt: skip
ROW, POINT_ROW, NAMED = pl.col("row"), pl.col("point_row"), pl.col("named")
OWNER, DESCRIPTION, TRAITS = pl.col("owner"), pl.col("description"), pl.col("traits")
PLACED = pl.col("has_position") | (OWNER.is_not_null() & pl.col("distance_m").is_not_null())


def attach(
    rows: pl.DataFrame, readings: pl.DataFrame, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Return the numbered points and the readings, each with its `point`.

    A point is listed once, however often it was measured. `owner` tells the rows' stations apart.
    """
    rows = rows.with_row_index("row")
    said = readings.group_by(ROW_KEY).agg(
        pl.col("given").any(),
        pl.col("traits", "description", "is_serial", "of_station").first(),
        is_one_of_several=pl.coalesce("frequency_mhz", "scenario", "part").is_not_null().any(),
    )
    measured = rows.join(said, on=ROW_KEY, maintain_order="left")
    point_rows = measured.select(ROW, point_row=ROW)
    if measured.height:
        measured = _with_descriptions(measured)
        point_rows = _point_rows(measured, rows.join(said, on=ROW_KEY, how="anti"), log)
    empty = measured.filter(~PLACED | pl.col("is_one_of_several"), ~pl.col("given"))
    log.flag(empty, None, "warning", "no-reading", value=pl.col("point_id"))
    points = rows.join(
        point_rows.filter(ROW != POINT_ROW), on="row", how="anti", maintain_order="left"
    )
    points = points.with_row_index("point").with_columns(
        is_measured=ROW.is_in(measured["row"].implode())
    )
    own_facts = measured.select(
        ROW, *ROW_KEY, DESCRIPTION,
        # Beside a footprint, these describe the building.
        pl.when(pl.col("outline").is_null()).then(pl.col(OWN_PLACE)),
    )  # fmt: skip
    readings = (
        readings.filter("given")
        .drop("description")
        .join(own_facts, on=ROW_KEY, maintain_order="left")
        .join(point_rows, on="row", maintain_order="left")
        .join(points.select("point", point_row=ROW), on="point_row", maintain_order="left")
        # Readings that describe their place differently are never repeats of one another.
        .with_columns(condition=pl.concat_str("condition", DESCRIPTION, ignore_nulls=True))
    )
    readings = with_copies(readings.hstack(points.select("point_id")[readings["point"]]), log)
    spent = ["row", "point_row", "given", "traits", "description", "is_serial", "point_id"]
    return points.drop("row", "named"), readings.drop(spent)


def _same_point() -> pl.Expr:
    """Return what the rows of one point share: their station, their number and their place.

    A serial number may count the rows of one point, so it gives way to a description. With no
    station and no position, each file numbers its own points.
    """
    counts_rows = pl.col("is_serial") & (DESCRIPTION.is_not_null() | pl.col("is_one_of_several"))
    return pl.struct(
        OWNER,
        *OWN_PLACE,
        pl.when(OWNER.is_null()).then("operator"),
        pl.when(OWNER.is_null(), ~pl.col("has_position")).then("source_file"),
        pl.when(NAMED, ~counts_rows).then(tidy(pl.col("point_id"))),
    )


def _with_descriptions(measured: pl.DataFrame) -> pl.DataFrame:
    """Fill in what a repeated reading need not say again of its point.

    If the rows describe it in several ways they are at several points, and a blank follows
    the row above.
    """
    measured = measured.with_columns(
        same=_same_point().rank("dense"),
        silence=DESCRIPTION.is_null().cast(pl.Int8) + TRAITS.is_null().cast(pl.Int8),
        description=tidy(DESCRIPTION).str.replace_all(" ", ""),
    )
    return measured.with_columns(
        pl.when(own.drop_nulls().n_unique() == 1)
        .then(own.max())
        .otherwise(own.forward_fill())
        .over("same")
        for own in (DESCRIPTION, TRAITS)
    )


def _point_rows(measured: pl.DataFrame, listed: pl.DataFrame, log: Log) -> pl.DataFrame:
    """For each `row` with a reading, find the row that stands for its point, as `point_row`."""
    fullest = ROW.sort_by("silence", ROW).first().over("same", DESCRIPTION, TRAITS)
    is_known = PLACED | NAMED | (OWNER + DESCRIPTION).is_not_null()
    movable = measured.filter(PLACED, NAMED | TRAITS.is_null())
    point_rows = measured.select(ROW, point_row=pl.when(is_known).then(fullest).otherwise(ROW))
    if listed.height:
        point_rows = point_rows.update(_at_listed_spots(movable, listed), on="row")
    own = measured.filter(PLACED).join(point_rows.filter(ROW == POINT_ROW), on="row", how="semi")
    references = measured.filter(~PLACED, NAMED, ~pl.col("is_serial"))
    found = _by_id(references, listed, own.select(listed.columns), log)
    return point_rows.update(found, on="row")


def _at_listed_spots(measured: pl.DataFrame, listed: pl.DataFrame) -> pl.DataFrame:
    """Match readings to the listed points at their own places, unless their ids differ."""
    world = pl.lit(0, pl.UInt32)
    here = measured.select(
        ROW,
        NAMED,
        "point_id",
        "has_position",
        OWNER,
        *OWN_PLACE,
        *ground_columns()[:3],
        space=world,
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
        (pl.col("its_owner") == OWNER) & agrees("distance_m", 1) & agrees("bearing_deg", 10)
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
    e, n = map(as_array, pairs.select(**outlines.spot_of(Vector.of(), Ground.of("its_"))))
    found = outlines.Plans(pairs["its_outline"]).locate(np.arange(pairs.height), e, n)
    return pl.Series(found.gap_m * ~found.inside)


def _by_id(
    references: pl.DataFrame, listed: pl.DataFrame, measured: pl.DataFrame, log: Log
) -> pl.DataFrame:
    """Match readings by id to the listed points, and to those that other readings have placed.

    A point of the reading's own station comes first, and then one of the same file.
    """
    key, points = tidy(pl.col("point_id")).alias("key"), pl.concat([listed, measured])
    known = points.select(key, point_row="row", its_file="source_file", its_owner=OWNER)
    same_file, same_station = (
        pl.col("source_file") == pl.col("its_file"),
        pl.col("its_owner") == OWNER,
    )
    is_counted = pl.col("key").str.contains(BARE_NUMBER) | OWNER.is_in(points["owner"].implode())
    fit = 2 * same_station.fill_null(False).cast(pl.Int8) + same_file.cast(pl.Int8)
    found = (
        references.with_columns(key)
        .join(known, on="key")
        .filter(same_station.fill_null(True) | ~is_counted)
        .filter(fit == fit.max().over("row"))
    )
    several = pl.len().over("row") > 1
    log.flag(found.filter(several), "point_id", "error", "ambiguous-point")
    if listed.height:  # A station with no listed point is free to number its own.
        lost = references.join(found, on="row", how="anti")
        lost = lost.filter(OWNER.is_null() | OWNER.is_in(listed["owner"].implode()))
        log.flag(lost, "point_id", "error", "unknown-point")
    return found.filter(~several).select("row", "point_row")

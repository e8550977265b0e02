"""Report the points at which nothing can be calculated, and the stations that have no antennas.

A reading needs no place to be held to the limits. So a point with a reading is an error only if
the calculation should have covered it.
"""

import polars as pl

from mainlobe.inventory.rows import readings
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.inventory.vocabulary.fields import POSITION_FIELDS
from mainlobe.support.messages import say

NOWHERE = ~pl.col("relative") & ~pl.col("has_position")
UNLISTED, MEASURED = pl.col("unlisted"), pl.col("is_measured")
PLACE_FIELDS = (
    *POSITION_FIELDS, "distance", "vertical_distance", "bearing", "height", "height_above_sea",
    "floor", "floors", "top_height", "floor_height", "ground_elevation", "footprint",
)  # fmt: skip


def with_stations_of_points(measured: pl.DataFrame, points: pl.DataFrame) -> pl.DataFrame:
    """Give a reading that names no station its point's, if that one has no antennas."""
    own = points.select("station_id", "operator", UNLISTED)[measured["point"]]
    takes = pl.col("station_id").is_null() & pl.lit(own["unlisted"])
    return measured.with_columns(
        pl.when(takes).then(c).otherwise(c.name).alias(c.name) for c in own
    )


def report(
    points: pl.DataFrame,
    measured: pl.DataFrame,
    facts: pl.DataFrame,
    ties: pl.DataFrame,
    antennas: pl.DataFrame,
    log: Log,
) -> None:
    _forgive_places(points.filter((UNLISTED & NOWHERE) | antennas.is_empty()), measured, log)
    has_station = UNLISTED | pl.col("point").is_in(ties["point"].implode())
    lost = points.filter(NOWHERE, ~(has_station & MEASURED))
    unexplained = lost.join(log.faults(readings.FIELDS), on=ROW_KEY, how="anti")
    for (index, is_read), rows in unexplained.partition_by(
        "table", "is_measured", as_dict=True
    ).items():
        table = log.tables[index]
        at, *_ = table.sources(
            "distance", *POSITION_FIELDS, "footprint", "point_id", *readings.FIELDS
        )
        if antennas.height:
            log.flag(rows, at, "error", "reading-nowhere" if is_read else "missing-place")
        elif is_read and table.has(*POSITION_FIELDS):
            log.flag(rows, at, "warning", "reading-nowhere")
    if antennas.is_empty():
        return
    if uncovered := lost.join(ties, on="point", how="anti").height:
        log.gaps.append(say("gap.no-place", count=uncovered))
    unlisted = facts.filter(UNLISTED).unique(
        ["station_id", "operator"], keep="first", maintain_order=True
    )
    log.flag(unlisted, "station_id", "warning", "no-antennas", value=pl.col("station_id"))
    if unlisted.height:
        log.gaps.append(say("gap.no-antennas", count=unlisted.height))


def _forgive_places(points: pl.DataFrame, measured: pl.DataFrame, log: Log) -> None:
    """Soften what is wrong with the places of these points, as no calculation needs them."""
    if points.is_empty():
        return
    rows = pl.concat(
        own.select(ROW_KEY) for own in (points, measured.join(points, on="point", how="semi"))
    )
    is_own = pl.struct(ROW_KEY).is_in(rows.select(pl.struct(ROW_KEY)).to_series().implode())
    log.soften(is_own & (pl.col("field").is_in(PLACE_FIELDS)))
    log.doubts[:] = [doubts.filter(~is_own) for doubts in log.doubts]

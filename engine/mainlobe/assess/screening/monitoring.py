"""Find the points that need a reading and have none."""

import polars as pl

from mainlobe.assess.preparation.points import NUMBERED_BY
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings.measurements import Measured
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.exposure import ClosePairs
from mainlobe.frames.judgement import MeasuredPoints
from mainlobe.frames.planning import MonitoringDue

# People only pass through these kinds of place, so they need no reading.
UNMONITORED_KINDS = ["street"]


def due(close: ClosePairs, measured: Measured | None, prepared: PreparedInventory) -> MonitoringDue:
    """Pair each point that has no current reading with each built station that is near enough."""
    within = prepared.criteria.rules.measurements.monitor_within_m or 0
    built = prepared.network.rows.filter(~pl.col("planned"), pl.col("exemption").is_null())
    near = close.filter(pl.col("horizontal_m") <= within * (1 + 1e-9), within > 0).join(
        built, on="station", how="semi"
    )
    near = near.hstack(
        prepared.points.select(
            "point_id", "name", "category", "kind", point_station_id=NUMBERED_BY
        )[near["point"]]
    )
    near = near.filter(~pl.col("kind").is_in(UNMONITORED_KINDS).fill_null(False))
    seen = measured.points if measured else no_rows(MeasuredPoints)
    seen = seen.select("point", "monitored", "last_date", "flaw")
    status = (
        pl.when(pl.col("monitored").is_null())
        .then(pl.lit("missing"))
        .when(pl.col("flaw") == "stale")
        .then(pl.lit("stale"))
        .otherwise(pl.lit("unusable"))
    )
    return (
        near.join(seen, on="point", how="left")
        .filter(pl.col("monitored").ne_missing(True))
        .sort("station", "horizontal_m", "point_id", "point_station_id")
        .select(
            "station",
            "point_id",
            "point_station_id",
            "name",
            "category",
            pl.col("horizontal_m").round(1).alias("distance_m"),
            status.alias("status"),
            "last_date",
        )
    )

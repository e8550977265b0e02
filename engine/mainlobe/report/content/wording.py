"""Word result tables for people: say which FAIL is only predicted, and whose a point is."""

import polars as pl

from mainlobe.assess.preparation.points import point_label
from mainlobe.assess.verdicts.tables import STATION_KEY
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.blocks import PREDICTED

POINT_ID = pl.col("point_id")


def with_predicted(table: AnyRows, stations: AnyRows | None = None) -> AnyRows:
    """Tell a calculated FAIL from a measured one, in a run that has readings.

    A table with no `decided_by` of its own is about stations, and takes it from `stations`.
    """
    columns = table.columns
    if "decided_by" not in columns and stations is not None:
        own = stations.select(*STATION_KEY, "decided_by")
        table = table.join(own, on=STATION_KEY, how="left", nulls_equal=True, maintain_order="left")
    is_calculated = pl.col("decided_by") == "calculation" if "decided_by" in table else False
    worded = [
        pl.when(pl.col(name) == "FAIL", holds).then(pl.lit(PREDICTED)).otherwise(name).alias(name)
        for name, holds in (
            ("verdict", is_calculated),
            ("station_verdict", is_calculated),
            ("predicted_verdict", True),
        )
        if name in columns
    ]
    return table.with_columns(worded).select(columns)


def verdict_of(row: dict[str, object]) -> str:
    """Do the same for one station or point."""
    is_predicted = row["verdict"] == "FAIL" and row.get("decided_by") == "calculation"
    return PREDICTED if is_predicted else str(row["verdict"])


def with_worst_point(table: AnyRows) -> AnyRows:
    """Put each worst point's station beside its id, where the id alone is not enough."""
    label = point_label(pl.col("worst_point_id"), pl.col("worst_point_station_id"))
    return table.with_columns(worst_point_id=label).drop("worst_point_station_id")


def with_point_labels(points: AnyRows, every: AnyRows) -> AnyRows:
    """Put each point's station beside its id, if another of `every` point has that id too."""
    shared = every.filter(POINT_ID.is_duplicated())["point_id"].implode()
    return points.with_columns(
        point_id=point_label(POINT_ID, pl.when(POINT_ID.is_in(shared)).then("station_id"))
    )

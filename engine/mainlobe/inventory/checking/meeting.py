"""Warn where points and stations do not meet, since a point that is out of range passes."""

import polars as pl

from mainlobe.frames.inventory import Ties
from mainlobe.frames.reading import IdentifiedAntennas, LinkedPoints
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables.mapping import speaks_of_antennas
from mainlobe.inventory.vocabulary.fields import READING_FIELDS
from mainlobe.physics.geometry import POSITION, ground_columns
from mainlobe.physics.grid import neighbours
from mainlobe.support.messages import say

# A table of points is suspect if none of them is within this distance of a station.
FAR_M = 2_000
# Positions that are all multiples of this may each be some 700 m off.
COARSE_DEG = 0.01
SAMPLE_ROWS = 200
# Each of these problems already says why some rows are far from the rest.
MISPLACED = ["swapped-coordinates", "lost-sign", "outlier"]


def check_meeting(
    stations: IdentifiedAntennas, points: LinkedPoints, radius_m: float, log: Log
) -> None:
    """Log each table whose positions are too coarse, and each whose points are all far away."""
    stations, points = (
        stations.filter("has_position"),
        points.filter("has_position", ~pl.col("relative")),
    )
    if stations.is_empty() or points.is_empty():
        return
    for rows, others in ((stations, points), (points, stations)):
        for index in _coarse_tables(rows):
            own = rows.filter(table=index).select(POSITION).unique()
            # One or two round positions may be chance, or examples.
            is_many = min(own["latitude"].n_unique(), own["longitude"].n_unique()) >= 3
            has_hundredths = not own.select(_on_grid(10 * COARSE_DEG).all()).item()
            is_coarser = not others.select(_on_grid(COARSE_DEG).all()).item()
            if is_many or (has_hundredths and is_coarser and not _meet(own, others, radius_m)):
                _warn(log.tables[index], "coarse-positions", log)
    if log.all()["code"].is_in(MISPLACED).any():
        return
    for (index,), own in (
        points.select("table", *POSITION).partition_by("table", as_dict=True).items()
    ):
        # In an ordinary run a sample of each is enough to show that they meet.
        tries = ((own.head(SAMPLE_ROWS), stations.head(10 * SAMPLE_ROWS)), (own, stations))
        if not any(_meet(some, others, max(FAR_M, radius_m)) for some, others in tries):
            table = log.tables[index]
            log.note(table.sheet, "warning", "nothing-near", km=f"{max(FAR_M, radius_m) / 1000:g}")


def _on_grid(step_deg: float) -> pl.Expr:
    steps = (pl.col(name) / step_deg for name in ("latitude", "longitude"))
    return pl.all_horizontal((each - each.round()).abs() < 1e-6 for each in steps).fill_null(False)


def _coarse_tables(rows: pl.DataFrame) -> pl.Series:
    tables = rows.group_by("table").agg(coarse=_on_grid(COARSE_DEG).all())
    return tables.filter("coarse")["table"].sort()


def _meet(some: pl.DataFrame, others: pl.DataFrame, within_m: float) -> bool:
    """Return whether any of some rows is within this distance of any of the others."""
    fewer, more = (
        rows.select(POSITION).unique().select(*ground_columns()[:3], space=pl.lit(0, pl.UInt32))
        for rows in sorted((some, others), key=len)
    )
    return any(len(near) for near, _ in neighbours(more, fewer, within_m))


def check_kinds(points: LinkedPoints, ties: Ties, log: Log) -> None:
    """Log each table of points that is tied to no station and looks like a list of antennas."""
    tied = set(points.join(ties, on="point", how="semi")["table"].unique())
    named = set(points.drop_nulls("station_id")["table"].unique())
    for index in points["table"].unique().sort():
        table = log.tables[index]
        if table.is_kind_stated or index in tied or table.has(*READING_FIELDS, "distance"):
            continue
        if (index in named and not table.has("point_id")) or speaks_of_antennas(table):
            _warn(table, "probably-stations", log)


def _warn(table: Table, code: str, log: Log) -> None:
    log.note(table.sheet, "warning", code, cell=(None, table.header_row))
    if (gap := say(f"gap.{code}", sheet=table.sheet.label)) not in log.gaps:
        log.gaps.append(gap)

"""Deal with stations that more than one filing lists."""

import polars as pl

from mainlobe.frames.inventory import FiledAntennas
from mainlobe.frames.reading import FingerprintedAntennas
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.physics.geometry import POSITION

ANTENNA = [*POSITION, "height_m", "azimuth_deg", "frequency_mhz"]
# Two filings of one station may differ in these columns, and still be the same.
PAPERWORK = (
    r"^(table|source_.*|station_id|operator|name|district|assumed|declared_(.*distance_m|verdict))$"
)
FILE = pl.col("source_file")


def with_fingerprint(rows: FiledAntennas) -> FingerprintedAntennas:
    """Add a hash of each row's technical values, by which two filings are compared."""
    return rows.with_columns(fingerprint=rows.select(pl.exclude(PAPERWORK)).hash_rows())


def without_second_copies(rows: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Drop a station's second copy, if all of its rows are the same in two files.

    Where two files overlap in any other way, both count and a warning is logged.
    """
    if rows["source_file"].n_unique() < 2:
        return rows
    spread = rows.filter(FILE.n_unique().over("station") > 1)
    filed = spread.group_by("station", FILE).agg(row=pl.col("fingerprint").sort())
    copies = filed.with_columns(first=FILE.min().over("station", "row")).filter(
        pl.col("first") != FILE
    )
    key = ["station", "source_file"]
    log.flag(
        rows.join(copies, on=key), "station_id", "warning", "filed-twice", first=pl.col("first")
    )
    rows = rows.join(copies, on=key, how="anti", maintain_order="left")
    first = FILE.min().over(ANTENNA)
    own_first = FILE.min().over("station", "azimuth_deg", "frequency_mhz")
    again = rows.with_columns(first=own_first).filter(pl.col("first") != FILE)
    log.flag(again, "station_id", "warning", "filed-twice-differently", first=pl.col("first"))
    twin = rows.with_columns(first=first).filter(
        "has_position", pl.col("first") != FILE, own_first == FILE
    )
    log.flag(twin, "station_id", "warning", "filed-under-two-ids", first=pl.col("first"))
    doubled = pl.col("station").is_in(pl.concat([again["station"], twin["station"]]).implode())
    return rows.with_columns(assumed=with_assumptions({"filed_twice": doubled}))

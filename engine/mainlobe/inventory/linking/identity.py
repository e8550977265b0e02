"""Decide which rows are one station, and which station a point names."""

import polars as pl

from mainlobe.frames.declaration import AnyRows, Extended, no_rows
from mainlobe.frames.inventory import Ties
from mainlobe.frames.reading import KeyedRows, NamingRows, StationsNamed
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.vocabulary.text import loose_id, operator_keys, tidy

STATION_KEY = ["operator_key", "station_key"]
HOST_KEY = ["host_operator_key", "host_station_key"]
# A point with no id of its own is called after its file and its row.
HAS_OWN_ID = ~pl.col("point_id").str.starts_with(pl.col("source_file") + ":")


def with_keys(rows: NamingRows) -> Extended[KeyedRows]:
    """Add `operator_key` and `station_key`. Each distinct spelling is worked out only once."""
    keys = rows.select(pl.col("station_id").unique())
    keys = keys.with_columns(station_key=tidy(pl.col("station_id")))
    return rows.with_columns(operator_key=operator_keys(rows["operator"])).join(
        keys, on="station_id", how="left", nulls_equal=True, maintain_order="left"
    )


def number_stations(rows: pl.DataFrame) -> pl.DataFrame:
    """Add `station`, a number that does not depend on the order of the rows."""
    numbers = rows.select(STATION_KEY).unique().sort(STATION_KEY).with_row_index("station")
    numbered = rows[STATION_KEY].join(numbers, on=STATION_KEY, how="left", maintain_order="left")
    return rows.with_columns(numbered["station"]).with_columns(
        operator=pl.col("operator").min().over("operator_key"),
        station_id=pl.col("station_id").min().over("station"),
    )


def known_names(stations: pl.DataFrame, aliases: pl.DataFrame) -> pl.DataFrame:
    """Return the keys and the names by which a point may name each station.

    `aliases` has the keys of stations that became part of another, with that `host_` station's.
    """
    own = stations.select("station", *STATION_KEY, "name")
    if aliases.is_empty():
        return own
    hosts = own.select("station", pl.col(STATION_KEY).name.prefix("host_")).unique()
    gone = aliases.join(own, on=STATION_KEY, how="anti").join(hosts, on=HOST_KEY)
    return pl.concat([own, gone.select(own.columns)])


def ties(points: pl.DataFrame, stations: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Pair each point with each station that it names, by id or else by name.

    A point that names no station, or several, gets an error if its place depends on the station.
    """
    if not points["station_id"].count():
        return no_rows(Ties)
    naming = with_keys(points.filter(pl.col("station_id").is_not_null(), ~pl.col("unlisted")))
    found = named_stations(naming, stations)
    if stations.is_empty():  # Readings alone need no station.
        return found
    counted = naming.join(
        found.group_by("point").len(), on="point", how="left", maintain_order="left"
    )
    for wrong, code in (
        (pl.col("len").is_null(), "unknown-station"),
        (pl.col("len") > 1, "ambiguous-station"),
    ):
        log.flag(counted.filter(wrong & ~pl.col("has_position")), "station_id", "error", code)
        log.flag(counted.filter(wrong & pl.col("has_position")), "station_id", "warning", code)
    lost = counted.filter(pl.col("len").is_null(), ~pl.col("has_position"))
    if lost.is_empty():
        return found
    # The station that such a point probably means must wait for it, and cannot pass meanwhile.
    loosely = loose_id(pl.col("station_key"))
    return pl.concat(
        [found, named_stations(lost.with_columns(loosely), stations.with_columns(loosely))]
    )


def with_filer(rows: pl.DataFrame, stations: pl.DataFrame) -> pl.DataFrame:
    """Add `filed_by` to points or readings, if they can be one operator's only.

    That is the operator that the row names, or whose stations alone its file or the run has.
    """
    sole = pl.when(pl.col("operator_key").n_unique() == 1).then(pl.col("operator_key").first())
    filers = stations.select("source_file", "operator_key").unique()
    of_files = filers.group_by("source_file").agg(filed_by=sole)
    return rows.join(of_files, on="source_file", how="left", maintain_order="left").with_columns(
        filed_by=pl.coalesce(
            pl.when(pl.col("operator").is_not_null()).then(operator_keys(rows["operator"])),
            "filed_by",
            pl.lit(filers.select(sole).item(), pl.String),
        )
    )


def named_stations(naming: KeyedRows, stations: AnyRows) -> StationsNamed:
    """Pair each `point` with each `station` that its keys name, by id or else by name."""
    if naming.is_empty():
        return naming.select("point").with_columns(stations["station"].clear())
    by_id = stations.select("station", "station_key", owner="operator_key").unique()
    by_name = stations.select("station", "name", owner="operator_key").drop_nulls().unique()
    by_name = by_name.select("station", station_key=tidy(pl.col("name")), owner="owner")
    known = pl.concat([by_id, by_name.join(by_id, on="station_key", how="anti")])
    own, owner = pl.col("operator_key"), pl.col("owner")
    return (
        naming.select("point", "station_key", "operator_key")
        .join(known, on="station_key")
        .filter(
            (own == owner) | (own == "") | ((owner == "") & ~(own == owner).any().over("point"))
        )
        .select("point", "station")
        .unique()
    )

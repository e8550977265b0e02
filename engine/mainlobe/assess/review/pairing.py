"""Find which stations and points of one run are which of another."""

from collections.abc import Callable

import polars as pl

from mainlobe.frames.comparisons import Pairs
from mainlobe.frames.declaration import AnyRows, Partly
from mainlobe.frames.inventory import Points
from mainlobe.frames.results import StationTable
from mainlobe.inventory.linking.identity import HAS_OWN_ID
from mainlobe.inventory.vocabulary.text import operator_keys, tidy
from mainlobe.physics.geometry import POSITION, Vector, ground_columns
from mainlobe.physics.grid import Grid

# A new id within this distance of a lost one is the same station, renumbered. Two points with no
# ids are the same within the second distance.
RENUMBERED_M, SAME_POINT_M = 30, 10
OLD, NEW, OPERATOR = pl.col("old"), pl.col("new"), pl.col("operator_key")
HAS_POSITION = pl.coalesce("latitude", "x_m").is_not_null()
# What is needed of a table of stations. Points are taken from the inventory.
STATION_COLUMNS = ["station_id", "operator", "source_file", *POSITION]
POINT_PLACE = [*POSITION, "height_m", "top_height_m", "distance_m", "bearing_deg"]
POINT_COLUMNS = ["point_id", "station_id", "name", "source_file", *POINT_PLACE]
Step = Callable[[pl.DataFrame, pl.DataFrame], pl.DataFrame]


def with_keys(stations: AnyRows, side: str) -> AnyRows:
    """Number the stations as the `old` or the `new` ones, and add the keys that identify them."""
    # The two runs may be of releases that compared operators' names differently.
    return stations.with_row_index(side).with_columns(
        operator_key=operator_keys(stations["operator"]), key=tidy(pl.col("station_id"))
    )


def of_stations(old: Partly[StationTable], new: Partly[StationTable]) -> Pairs:
    """Pair stations by operator and id, then by id if one names no operator, and then by place."""
    steps: list[Step] = [
        lambda a, b: _by_key(a, b, ["operator_key", "key"]),
        _by_id_alone,
        lambda a, b: by_position(a, b, RENUMBERED_M),
    ]
    return _in_turn(with_keys(old, "old"), with_keys(new, "new"), steps)


def of_points(old: Partly[Points], new: Partly[Points]) -> Pairs:
    """Pair points by id, and the rest by place. A row's number says nothing of which it is."""
    first, second = (
        rows.with_row_index(side).with_columns(has_own_id=HAS_OWN_ID, operator_key=pl.lit(""))
        for side, rows in (("old", old), ("new", new))
    )
    named, placed = pl.col("has_own_id"), HAS_POSITION | pl.col("distance_m").is_not_null()
    by_id, by_station = ["point_id", "station_id"], ["station_id", *POINT_PLACE]
    steps: list[Step] = [
        lambda a, b: _by_key(a.filter(named), b.filter(named), [*by_id, *POINT_PLACE]),
        lambda a, b: _by_key(a.filter(named), b.filter(named), by_id),
        lambda a, b: _by_key(a.filter(placed), b.filter(placed), by_station),
        lambda a, b: _by_key(a.filter(HAS_POSITION), b.filter(HAS_POSITION), POINT_PLACE),
        lambda a, b: by_position(a.filter(~named), b.filter(~named), SAME_POINT_M),
        lambda a, b: _by_key(a.drop_nulls("name"), b.drop_nulls("name"), ["name", "station_id"]),
        lambda a, b: _by_key(a.filter(~placed), b.filter(~placed), ["point_id"]),
    ]
    return _in_turn(first, second, steps)


def _in_turn(first: pl.DataFrame, second: pl.DataFrame, steps: list[Step]) -> pl.DataFrame:
    """Give each step what the earlier ones left. What none pairs has a null on its other side."""
    found = []
    for step in steps:
        if first.height and second.height:
            found.append(pairs := step(first, second))
            first = first.join(pairs, on="old", how="anti")
            second = second.join(pairs, on="new", how="anti")
    return pl.concat([first.select(OLD), second.select(NEW), *found], how="diagonal")


def _by_key(first: pl.DataFrame, second: pl.DataFrame, key: list[str]) -> pl.DataFrame:
    """Pair rows with the same key. Several with one key are paired in their order."""

    def numbered(rows: pl.DataFrame, side: str) -> pl.DataFrame:
        rows = rows.select(side, *key).sort(side)
        if rows.select(key).is_unique().all():
            return rows.with_columns(nth=pl.lit(0, pl.Int64))
        return rows.with_columns(nth=pl.int_range(pl.len()).over(key))

    both = numbered(first, "old").join(numbered(second, "new"), on=[*key, "nth"], nulls_equal=True)
    return both.select(OLD, NEW)


def _by_id_alone(first: pl.DataFrame, second: pl.DataFrame) -> pl.DataFrame:
    both = first.join(second, on="key").filter(_one_is_unnamed())
    return both.filter(OLD.is_unique(), NEW.is_unique()).select(OLD, NEW)


def _one_is_unnamed() -> pl.Expr:
    return (OPERATOR == "") | (pl.col("operator_key_right") == "")


def places(rows: pl.DataFrame, *kept: str) -> pl.DataFrame:
    """Return the rows that have a position, with that in metres."""
    return rows.filter(HAS_POSITION).select(*kept, *ground_columns(), space=pl.lit(0, pl.UInt32))


def apart_m() -> pl.Expr:
    """Return the distance between two `places` that are joined."""
    return Vector.of().minus(Vector(*(pl.col(f"{axis}_right") for axis in "xyz"))).length()


def by_position(gone: pl.DataFrame, come: pl.DataFrame, within_m: float) -> pl.DataFrame:
    """Pair lost and new rows of one operator that are each other's nearest."""
    first, second = places(gone, "old", "operator_key"), places(come, "new", "operator_key")
    if first.is_empty() or second.is_empty():
        return first.select(OLD).clear().with_columns(second["new"].clear())
    return (
        Grid(first, "old", pl.lit(within_m))
        .candidates(second, "new")
        .join(first, on="old")
        .join(second, on="new")
        .filter(pl.col("operator_key_right") == OPERATOR, apart_m() <= within_m)
        .sort(apart_m().cast(pl.Float32), OLD, NEW)
        .filter(OLD.is_first_distinct(), NEW.is_first_distinct())
        .select(OLD, NEW)
    )


def not_filed(
    old: pl.DataFrame, new: pl.DataFrame, pairs: pl.DataFrame, filers: list[str], files: list[str]
) -> pl.DataFrame:
    """Return each `old` station whose `filer` has nothing in the new run.

    A filer is an operator, or a file that names none. The new run has read these `files`, and has
    a list of antennas from each of these `filers`, though it may be empty.
    """
    present = operator_keys(pl.concat([new["operator"], pl.Series(filers, dtype=pl.String)]))
    kept = pairs.drop_nulls()["old"].implode()
    rows = with_keys(old, "old").with_columns(filer=pl.coalesce("operator", "source_file"))
    is_there = (
        pl.when(OPERATOR == "").then(pl.col("source_file").is_in(files))
        .otherwise(OPERATOR.is_in(present.implode()))
    ) | OLD.is_in(kept)  # fmt: skip
    return rows.filter(~is_there.any().over("filer")).select(OLD, "filer", "source_file", OPERATOR)

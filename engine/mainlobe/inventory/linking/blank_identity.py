"""Deal with rows whose operator or station id is blank.

A blank would separate a row from its station, and then each half of the station could pass.
"""

import polars as pl

from mainlobe.inventory.linking.identity import STATION_KEY
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.physics.geometry import POSITION, Vector, ground_columns

NO_OPERATOR = pl.col("operator_key") == ""
# Farther apart than this, rows of two filings may well have the same id by chance.
SAME_STATION_M = 300


def with_operators(rows: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Give a row with no operator the operator of the one nearby station that has its id."""
    if rows.select(NO_OPERATOR.all() | ~NO_OPERATOR.any()).item():
        return rows
    owners = _possible_owners(rows)
    near = owners.filter(pl.col("apart_m") <= SAME_STATION_M)
    near = near.filter(pl.col("together") | ~pl.col("together").any().over("row"))
    several = near.filter(pl.col("row").is_duplicated())
    rows = rows.with_row_index("row")
    for doubted in (
        rows.join(several, on="row", how="semi"),
        rows.join(several, on=STATION_KEY, how="semi"),
    ):
        log.flag(doubted, "operator", "error", "ambiguous-operator")
    distant = rows.join(owners, on="row", how="semi").join(near, on="row", how="anti")
    log.flag(distant, "operator", "warning", "blank-operator")
    found = near.filter(pl.col("row").is_unique()).select("row", owner="operator_key")
    return (
        rows.join(found, on="row", how="left", maintain_order="left")
        .with_columns(
            operator_key=pl.coalesce("owner", "operator_key"),
            assumed=with_assumptions({"operator": pl.col("owner").is_not_null()}),
        )
        .drop("row", "owner")
    )


def _possible_owners(rows: pl.DataFrame) -> pl.DataFrame:
    """Pair each `row` that has no operator with each operator's station that has its id.

    `apart_m` is measured from the box round that station's antennas. It is 0 if either side has no
    position.
    """
    places = rows.with_row_index("row").select("row", *STATION_KEY, *POSITION, *_place())
    named = places.filter(~NO_OPERATOR)
    axes = pl.col("x", "y", "z")
    boxes = named.group_by(STATION_KEY).agg(
        axes.min().name.prefix("low_"), axes.max().name.prefix("high_")
    )
    sides = zip(Vector.of(), Vector.of("low_"), Vector.of("high_"), strict=True)
    gap = Vector(*(pl.max_horizontal(low - at, at - high, 0) for at, low, high in sides))
    spots = named.select(*STATION_KEY, *POSITION, together=True).unique()
    return (
        places.filter(NO_OPERATOR)
        .drop("operator_key")
        .join(boxes, on="station_key")
        .join(spots, on=[*STATION_KEY, *POSITION], how="left", nulls_equal=True)
        .select("row", *STATION_KEY, pl.col("together").fill_null(False), apart_m=gap.length())
    )


def _place() -> list[pl.Expr]:
    return [pl.when("has_position").then(axis) for axis in ground_columns()[:3]]


def check_rows_with_no_id(rows: pl.DataFrame, log: Log) -> None:
    """Log each station to which a row with no id may belong.

    Such a row is probably a sector of the station above it, or of a station at its position.
    """
    named = pl.col("named")
    if rows["named"].all():
        return
    rows = rows.with_columns(_place())
    known = pl.col("station", "operator_key", "x", "y", "z")
    above = pl.when(named).then(pl.int_range(pl.len())).forward_fill()
    lost = rows.with_columns(known.gather(above).over("table").name.prefix("host_")).filter(~named)
    apart = Vector.of().minus(Vector.of("host_")).length().fill_null(0)
    spots = rows.filter(named).select(*POSITION, known.name.prefix("host_")).unique()
    beside = rows.filter(~named, "has_position").select("operator_key", *POSITION).unique()
    host = pl.col("host_operator_key")
    hosts = pl.concat(
        [lost.filter(apart <= SAME_STATION_M), beside.join(spots, on=POSITION, nulls_equal=True)],
        how="diagonal",
    ).filter(NO_OPERATOR | (host == "") | (host == pl.col("operator_key")))
    doubted = rows.join(hosts, left_on="station", right_on="host_station", how="semi")
    log.flag(doubted, "station_id", "error", "row-with-no-id")

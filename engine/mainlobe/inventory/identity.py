"""Which rows are one station, and which station a point means."""

import polars as pl

from mainlobe.inventory.numbers import tidy
from mainlobe.inventory.problems import Log
from mainlobe.inventory.supplied import with_assumptions
from mainlobe.inventory.vocabulary import data
from mainlobe.physics.geometry import POSITION, Vector, ground_columns

STATION_KEY = ["operator_key", "station_key"]
NO_OPERATOR = pl.col("operator_key") == ""
# Farther apart, rows of two filings may well have the same id by chance.
SAME_STATION_M = 300


def folded(name: pl.Expr) -> pl.Expr:
    """A name without case, accents, spaces or punctuation."""
    return name.str.normalize("NFKD").str.to_lowercase().str.replace_all(r"[^\p{L}\p{N}]", "")


def operator_key(name: pl.Expr) -> pl.Expr:
    pairs = [(alias, names[0]) for names in data("operators") for alias in names]
    aliases = pl.DataFrame(pairs, orient="row", schema=["alias", "name"]).select(folded(pl.all()))
    return folded(name).replace(aliases["alias"], aliases["name"]).fill_null("")


def absent_operators(names: tuple[str, ...], rows: pl.DataFrame) -> list[str]:
    """Those of `names` that no row has. A slip in spelling would switch a check off unseen."""
    named = pl.DataFrame({"name": names}, schema={"name": pl.String}).unique(maintain_order=True)
    present = operator_key(pl.col("name")).is_in(rows["operator_key"].unique().implode())
    return named.filter(~present)["name"].to_list()


def with_keys(rows: pl.DataFrame) -> pl.DataFrame:
    """Add `operator_key` and `station_key`, worked out once for each distinct spelling."""
    for source, key, expression in (
        ("operator", "operator_key", operator_key(pl.col("operator"))),
        ("station_id", "station_key", tidy(pl.col("station_id"))),
    ):
        keys = rows.select(pl.col(source).unique()).with_columns(expression.alias(key))
        rows = rows.join(keys, on=source, how="left", nulls_equal=True, maintain_order="left")
    return rows


def number_stations(rows: pl.DataFrame, log: Log) -> pl.DataFrame:
    """Add `station`, a number that does not depend on the order of the rows."""
    rows = _adopt_blank_operators(with_keys(rows), log)
    numbers = rows.select(STATION_KEY).unique().sort(STATION_KEY).with_row_index("station")
    return rows.join(numbers, on=STATION_KEY, maintain_order="left").with_columns(
        operator=pl.col("operator").min().over("operator_key"),
        station_id=pl.col("station_id").min().over("station"),
    )


def _adopt_blank_operators(rows: pl.DataFrame, log: Log) -> pl.DataFrame:
    """An operator typed only on a station's first row must not split the station's power in two."""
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
    """Each `row` with no operator, beside each operator's station that has its id.

    `apart_m` is from the box round that station's antennas, and 0 if either side has no position.
    """
    places = rows.with_row_index("row").select(
        "row",
        *STATION_KEY,
        *POSITION,
        *(pl.when("has_position").then(axis) for axis in ground_columns()[:3]),
    )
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


def ties(points: pl.DataFrame, stations: pl.DataFrame, log: Log) -> pl.DataFrame:
    """`point` and `station` for each station that a point names, by its id or else by its name.

    A point that names none, or several, gets an error if it depends on the station for its place.
    """
    naming = with_keys(points.filter(pl.col("station_id").is_not_null()))
    found = _named(naming, stations)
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
    return found


def with_named_station(readings: pl.DataFrame, stations: pl.DataFrame) -> pl.DataFrame:
    """With the one `station` that each reading names, if any, in place of its name."""
    naming = readings.select("station_id", "operator").with_row_index("point")
    found = _named(with_keys(naming), stations).filter(pl.col("point").is_unique())
    numbers = naming.join(found, on="point", how="left", maintain_order="left")["station"]
    return readings.drop("station_id", "operator").with_columns(numbers)


def _named(naming: pl.DataFrame, stations: pl.DataFrame) -> pl.DataFrame:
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

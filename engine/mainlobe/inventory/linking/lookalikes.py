"""Join two stations of one mast whose ids or operators are nearly the same, and ask about them.

Judged apart, each half could pass. So they are one station at worst, and at best the weaker is
absent.
"""

import polars as pl

from mainlobe.inventory.doubts.ranges import scaled
from mainlobe.inventory.linking.identity import HOST_KEY, STATION_KEY
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.vocabulary.text import loose_id
from mainlobe.physics.geometry import POSITION, Vector, ground_columns

SAME_MAST_M = 30
# Of more stations than this with one id, the id is only a number in a list.
MOST_ALIKE = 50
SHOWN = ["operator", "station_id"]


def joined(rows: pl.DataFrame, answers: Answers, log: Log) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Return the rows with the keys of their host station, and the keys that they had."""
    hosts = _hosts(rows, [table.index for table in log.tables if table.register])
    if hosts.is_empty():
        return rows, hosts
    marked = rows.join(hosts, on=STATION_KEY, how="left", maintain_order="left")
    marked = marked.with_columns(answer=answers.to("same-station", rows))
    joins = pl.col("host_station_key").is_not_null() & pl.col("answer").ne_missing("no")
    is_open = joins & pl.col("answer").is_null()
    own, other = (
        pl.concat_str(prefix + "operator", prefix + "station_id", separator=" ", ignore_nulls=True)
        for prefix in ("", "host_")
    )
    asked = marked.filter(is_open)
    log.doubt(asked, "station_id", "same-station", "copy", value=own, message=other)
    first_rows = asked.unique(STATION_KEY, keep="first", maintain_order=True)
    log.flag(first_rows, "station_id", "warning", "lookalike-id", other=other)
    most = pl.when(is_open).then(1.0)
    renamed = marked.with_columns(
        *(pl.when(joins).then(f"host_{n}").otherwise(n).alias(n) for n in (*STATION_KEY, *SHOWN)),
        **scaled(most * 0, most),
        assumed=with_assumptions({"maybe_one_station": is_open}),
    )
    return renamed.select(rows.columns), marked.filter(joins).select(
        *STATION_KEY, "name", *HOST_KEY
    )


def _hosts(rows: pl.DataFrame, registers: list[int]) -> pl.DataFrame:
    """Pair each station with the strongest of those that may be the same, if that is another.

    The tables in `registers` spell each name in one way, so two of their stations are two.
    """
    ids = rows.filter("named").select(STATION_KEY).unique()
    ids = ids.with_columns(loose=loose_id(pl.col("station_key")))
    ids = ids.filter(pl.len().over("loose").is_between(2, MOST_ALIKE), pl.col("loose") != "")
    if ids.is_empty():
        return ids
    own = rows.join(ids, on=STATION_KEY)
    stations = own.group_by(STATION_KEY).agg(
        pl.col(SHOWN).min(),
        pl.col("strength_w").sum(),
        registered=pl.col("table").is_in(registers).all(),
    )
    stations = stations.sort(-pl.col("strength_w").cast(pl.Float32), *STATION_KEY).with_row_index(
        "rank"
    )
    masts = own.select(*STATION_KEY, "loose", "has_position", *POSITION).unique()
    masts = masts.join(stations, on=STATION_KEY).select(
        *STATION_KEY,
        *SHOWN,
        "loose",
        "rank",
        "registered",
        *(pl.when("has_position").then(x) for x in ground_columns()[:3]),
    )
    operator, other = pl.col("operator_key"), pl.col("host_operator_key")
    is_part = operator.str.starts_with(other) | other.str.starts_with(operator)
    return (
        masts.join(
            masts.select(pl.all().name.prefix("host_")), left_on="loose", right_on="host_loose"
        )
        .filter(
            pl.col("host_rank") < pl.col("rank"),
            ~(pl.col("registered") & pl.col("host_registered")),
            Vector.of().minus(Vector.of("host_")).length().fill_null(0) <= SAME_MAST_M,
            (operator == other) | (is_part & (operator != "") & (other != "")),
        )
        .sort("host_rank")
        .unique(STATION_KEY, keep="first")
        .select(*STATION_KEY, *(f"host_{name}" for name in (*STATION_KEY, *SHOWN)))
    )

"""Add what monitoring reports say of whole stations, once all partitions are together.

Every station gets its highest reading. One that has no antenna rows gets a row and a verdict of its
own. Each filed conclusion is set beside the verdict.
"""

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.plans.standing import as_built
from mainlobe.assess.preparation.points import point_label
from mainlobe.assess.readings import wording
from mainlobe.assess.screening import declared, ranking, rates, unlisted
from mainlobe.assess.screening.unlisted import DENSITY
from mainlobe.assess.verdicts.reasons import one_to_a_line
from mainlobe.assess.verdicts.tables import SOURCE, STATION_KEY
from mainlobe.frames.inventory import LazyInventoryFrames
from mainlobe.frames.results import LazyTables
from mainlobe.support.messages import say, say_each, section


def with_reports(tables: LazyTables, inputs: LazyInventoryFrames, criteria: Criteria) -> LazyTables:
    facts = inputs["station_facts"].collect()
    if "measurements" not in tables and facts.is_empty():
        return tables
    stations, ranked = tables["stations"].collect(), tables["inspect"].collect()
    readings = unlisted.reading_rows(tables, inputs)
    stations = _with_highest(stations, readings)
    figures = declared.with_stations(tables["declared"].collect(), inputs["points"])
    if facts["unlisted"].any() or readings["unlisted"].any():
        points = unlisted.point_rows(tables, inputs)
        own = unlisted.judge(
            readings.filter("unlisted"), points, facts.filter("unlisted"), criteria
        )
        own = _with_highest(_completed(own, stations), readings)
        stations = pl.concat([stations, _with_reading_in_reason(own, criteria)])
        ranked = pl.concat([ranked, ranking.of_unlisted(own, readings, criteria.rules.inspection)])
    built = as_built(stations.lazy()).collect()
    figures = pl.concat([figures, declared.conclusions(facts, built)], how="diagonal")
    numbers = facts.group_by(STATION_KEY).agg(pl.col("registration").min())
    stations = _updated(stations, numbers)
    unbuilt = tables["antennas"].filter("planned").select(SOURCE).collect()
    understated = figures.filter("understated").join(
        unbuilt, on=SOURCE, how="anti", nulls_equal=True
    )
    understated = understated.group_by(STATION_KEY).len("count")
    found = {
        "stations": _with_disagreement(stations, figures) if readings.height else stations,
        "declared": figures,
        "inspect": ranking.with_reason(
            ranked, "understated", understated, criteria.rules.inspection
        ),
        "rates": rates.count(
            _updated(built, numbers),
            readings,
            facts,
            tables["monitoring"].collect(),
            criteria.rules,
        ),
    }
    return tables | {name: table.lazy() for name, table in found.items()}


def _completed(rows: pl.DataFrame, like: pl.DataFrame) -> pl.DataFrame:
    return (
        pl.concat([like.clear(), rows], how="diagonal_relaxed")
        .select(like.columns)
        .cast(like.schema)
    )


def _updated(stations: pl.DataFrame, values: pl.DataFrame) -> pl.DataFrame:
    """Replace some columns of the stations. A station with no operator is matched too."""
    kept = stations.drop(name for name in values.columns if name not in STATION_KEY)
    joined = kept.join(values, on=STATION_KEY, how="left", nulls_equal=True, maintain_order="left")
    return joined.select(stations.columns)


def _with_highest(stations: pl.DataFrame, readings: pl.DataFrame) -> pl.DataFrame:
    """Add each station's highest reading. A published maximum gives way to its equal at a point."""
    highest = (
        readings.filter(DENSITY.is_not_null())
        .sort(DENSITY.cast(pl.Float32), ~pl.col("of_station"), "date", "point_id", "owner")
        .unique(STATION_KEY, keep="last")
    )
    is_others = pl.col("owner") != pl.col("station_id")
    point = point_label(pl.col("point_id"), pl.when(is_others).then("owner"))
    return _updated(
        stations,
        highest.select(
            *STATION_KEY,
            highest_reading_w_m2=DENSITY,
            highest_reading_point_id=pl.when(~pl.col("of_station")).then(point),
            highest_reading_date="date",
        ),
    )


def _with_reading_in_reason(stations: pl.DataFrame, criteria: Criteria) -> pl.DataFrame:
    point, day = pl.col("highest_reading_point_id"), pl.col("highest_reading_date")
    value = pl.col("highest_reading_w_m2")
    highest = say_each(
        "unlisted.highest",
        value=pl.when(value == 0)
        .then(say_each("measured.nothing"))
        .otherwise(wording.density(value, criteria)),
        point=pl.when(point.is_not_null()).then(say_each("unlisted.at", point=point)),
        date=pl.when(day.is_not_null()).then(say_each("unlisted.dated", date=day)),
    )
    said = pl.concat_str("reason", pl.when(value.is_not_null()).then(highest), ignore_nulls=True)
    return stations.with_columns(
        reason=said, reason_points=one_to_a_line(pl.col("reason_points"), point)
    )


def _with_disagreement(stations: pl.DataFrame, figures: pl.DataFrame) -> pl.DataFrame:
    """End the reason of each station whose filed conclusion is not ours with a word on that."""
    filed = (
        figures.filter("disagrees", pl.col("declared_verdict").is_not_null())
        .group_by(STATION_KEY)
        .agg(
            filed=pl.col("declared_verdict")
            .min()
            .replace(section("verdict") | {"FAIL": say("verdict.MEASURED")})
        )
    )
    said = pl.when(pl.col("filed").is_not_null()).then(
        say_each("measured.filed", filed=pl.col("filed"))
    )
    return (
        stations.join(filed, on=STATION_KEY, how="left", nulls_equal=True, maintain_order="left")
        .with_columns(reason=pl.concat_str("reason", said, ignore_nulls=True))
        .drop("filed")
    )

"""Judge the stations that have no antenna rows, by their readings alone."""

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.exposure.ledger import LIMIT, RATIO
from mainlobe.assess.preparation.points import NUMBERED_BY
from mainlobe.assess.readings import wording
from mainlobe.assess.verdicts.reasons import figure, limit_names
from mainlobe.assess.verdicts.tables import STATION_KEY
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.inventory import LazyInventoryFrames
from mainlobe.frames.results import LazyTables, MeasurementTable
from mainlobe.support.messages import say_each

VERDICT, CODE, TOGETHER = pl.col("verdict"), pl.col("reason_code"), pl.col("together")
DENSITY = pl.coalesce("mean_w_m2", "power_density_w_m2")
IS_CURRENT = (VERDICT != "INCOMPLETE") & ~pl.col("flags").str.contains(
    "stale|future|unreadable"
).fill_null(False)
# The codes of the reasons, gravest first, with their verdicts.
REASONS = {
    "station-measured-over": "FAIL",
    "unreadable-reading": "INCOMPLETE",
    "unmeasured-point": "INCOMPLETE",
    "station-measured-unsettled": "MEASURE",
    "measured-within": "PASS",
    "no-current-reading": "INCOMPLETE",
    "no-reading": "INCOMPLETE",
}


def reading_rows(tables: LazyTables, inputs: LazyInventoryFrames) -> pl.DataFrame:
    """Return the `measurements` table, with what the inputs say of each reading's point."""
    table = tables.get("measurements", no_rows(MeasurementTable).lazy()).collect()
    own = inputs["readings"].select("point", "unlisted", "of_station", "copied")
    owners = inputs["points"].select("point", owner=NUMBERED_BY)
    return table.hstack(own.join(owners, on="point", how="left", maintain_order="left").collect())


def point_rows(tables: LazyTables, inputs: LazyInventoryFrames) -> pl.DataFrame:
    """Return the points of the stations with no antenna rows, each with the code of its reason."""
    codes = tables["points"].select(CODE).with_row_index("point")
    own = (
        inputs["points"].filter("unlisted").select("point", "point_id", "source_file", *STATION_KEY)
    )
    return own.join(codes, on="point").collect()


def judge(
    readings: pl.DataFrame, points: pl.DataFrame, facts: pl.DataFrame, criteria: Criteria
) -> pl.DataFrame:
    """Return a row for each station, with the columns of `stations` that readings can fill."""
    described = (
        facts.sort("latitude", "longitude", nulls_last=True)
        .group_by(STATION_KEY)
        .agg(
            pl.col("latitude", "longitude").first(),
            pl.col("district").min(),
            name=pl.col("station_name").min(),
        )
    )
    mentions = pl.concat(
        rows.select(*STATION_KEY, "source_file") for rows in (readings, points, facts)
    )
    files = (
        mentions.with_columns(is_list=pl.int_range(pl.len()) >= readings.height + points.height)
        .group_by(STATION_KEY)
        .agg(pl.col("source_file").sort_by("is_list", "source_file").first())
    )
    counts = (
        readings.filter(~pl.col("of_station"))
        .group_by(STATION_KEY)
        .agg(points_in_range=pl.col("point").n_unique())
    )
    stations = files
    for part in (described, counts, _deciding(readings, points, criteria)):
        stations = stations.join(part, on=STATION_KEY, how="left", nulls_equal=True)
    stations = stations.with_columns(CODE.fill_null("no-reading"))
    is_decided = VERDICT != "INCOMPLETE"
    return (
        stations.with_columns(verdict=CODE.replace_strict(REASONS))
        .with_columns(reason=_reason(criteria))
        .with_columns(
            pl.col("points_in_range").fill_null(0),
            worst_point_id=pl.when(~pl.col("of_station")).then("point_id"),
            reason_points=pl.when(~pl.col("of_station")).then("point_id"),
            worst_ratio=TOGETHER,
            worst_check="together_check",
            deciding_ratio=pl.when(is_decided).then(TOGETHER),
            decided_by=pl.when(is_decided).then(pl.lit("reading")),
            planned=False,
            antenna_rows=0,
        )
        .sort("operator", "station_id")
    )


def _deciding(readings: pl.DataFrame, points: pl.DataFrame, criteria: Criteria) -> pl.DataFrame:
    """Return the reading, or the point with no reading, that decides each station."""
    unsettled = points.filter(CODE.is_in(["measured-unsettled", "measured-idle"]))["point"]
    # Where several stations' bands exceed together, one that adds next to nothing does not answer.
    share = RATIO.sum().over("point", *STATION_KEY)
    is_over = (VERDICT == "FAIL") & (share > criteria.method.responsibility_share)
    may_be_over = (VERDICT == "MEASURE") | pl.col("point").is_in(unsettled.implode())
    may_be_over |= (pl.col("full_load_ratio") > LIMIT) | (pl.col("load") == 0)
    is_sum = pl.col("all_bands_ratio").is_not_null() & (is_over | (VERDICT != "FAIL"))
    code = (
        pl.when(is_over).then(pl.lit("station-measured-over"))
        .when(VERDICT == "INCOMPLETE").then(pl.lit("unreadable-reading"))
        .when(may_be_over).then(pl.lit("station-measured-unsettled"))
        .when(IS_CURRENT).then(pl.lit("measured-within"))
        .otherwise(pl.lit("no-current-reading"))
    )  # fmt: skip
    is_uncertain = pl.col("flags").str.contains(wording.UNCERTAIN).fill_null(False)
    judged = readings.select(
        *STATION_KEY, "point_id", "of_station", "date", RATIO,
        reason_code=code,
        density=DENSITY,
        together=pl.when(is_sum).then("all_bands_ratio").otherwise(RATIO),
        together_check=pl.when(is_sum).then("all_bands_check").otherwise("check"),
        is_copied=pl.col("copied").any().over(STATION_KEY),
        is_uncertain=is_uncertain.any().over(STATION_KEY),
        uncertainty_db=pl.col("uncertainty_db").filter(is_uncertain).max().over(STATION_KEY)
        .fill_null(pl.col("uncertainty_db")),
    )  # fmt: skip
    unmeasured = points.filter(CODE.is_in(["no-reading", "unreadable", "unchecked"])).select(
        *STATION_KEY, "point_id", of_station=False, reason_code=pl.lit("unmeasured-point")
    )
    return (
        pl.concat([judged, unmeasured], how="diagonal")
        .sort(
            CODE.cast(pl.Enum(list(REASONS))), TOGETHER.cast(pl.Float32), RATIO.cast(pl.Float32),
            "of_station", "date", "point_id",
            descending=[False, True, True, False, True, False], nulls_last=True,
        )
        .unique(STATION_KEY, keep="first")
    )  # fmt: skip


def _reason(criteria: Criteria) -> pl.Expr:
    check = pl.col("together_check").replace(limit_names(criteria))
    is_sum = (TOGETHER / RATIO - 1).abs() > 1e-6
    alone = wording.against_limit(pl.col("density"), TOGETHER, check, pl.lit(False), criteria)
    blanks = {
        "point": pl.when(~pl.col("of_station")).then(
            say_each("unlisted.at", point=pl.col("point_id"))
        ),
        "reading": pl.when(is_sum)
        .then(say_each("unlisted.together", ratio=figure(TOGETHER), check=check))
        .otherwise(alone),
        "days": pl.lit(f"{criteria.rules.measurements.max_age_days:g}"),
    }
    said = pl.coalesce(
        pl.when(code == CODE).then(say_each(f"unlisted.{code}", **blanks)) for code in REASONS
    )
    copied = pl.when("is_copied").then(say_each("unlisted.copied"))
    uncertain = wording.uncertainty(pl.col("is_uncertain"), pl.lit(True), criteria)
    return pl.concat_str(said, uncertain, copied, ignore_nulls=True)

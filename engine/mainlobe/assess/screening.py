"""What in a year's filings is understated, unmonitored, or worth a visit."""

import hashlib
import math

import polars as pl

from mainlobe.assess.checks import FAILED, LEVEL, RATIO
from mainlobe.assess.measurements import Measured
from mainlobe.assess.reasons import figure
from mainlobe.assess.study import Study
from mainlobe.assess.verdicts import VERDICTS
from mainlobe.messages import say, say_each
from mainlobe.rules.schema import Inspection

SOURCE = ["source_file", "source_sheet", "source_row"]
VERDICT = pl.col("verdict")
# Half of the last digit of a distance that is filed to a tenth of a metre.
ROUNDING_M = 0.05
# Passing through is not staying.
UNMONITORED_KINDS = ["street"]


def declared(stations: pl.DataFrame, points: pl.DataFrame, study: Study) -> pl.DataFrame:
    """Each declared figure beside ours. One given for a station stands for its blank rows too."""
    rows, tolerance = study.network.rows, study.plan.rules.inspection.declared_tolerance
    theirs, ours, word = pl.col("declared_m"), pl.col("recomputed_m"), pl.col("declared_verdict")
    parts = [
        rows.select(
            "station",
            *SOURCE,
            figure=pl.lit(name),
            recomputed_m=own,
            declared_m=pl.col(name).fill_null(pl.col(name).max().over("station")),
        )
        .drop_nulls("declared_m")
        .with_columns(understated=theirs + ROUNDING_M < ours * (1 - tolerance))
        for name, own in (
            ("declared_distance_m", "horizontal_distance_m"),
            ("declared_vertical_distance_m", "vertical_distance_m"),
        )
    ]
    claims = rows.drop_nulls("declared_verdict").unique(
        ["station", "declared_verdict"], keep="first", maintain_order=True
    )
    claims = claims.with_columns(stations.select("verdict", "exemption")[claims["station"]])
    tied = study.ties.group_by("point").agg(pl.col("station").min())
    at_points = points.drop_nulls("declared_verdict").join(
        tied, on="point", how="left", maintain_order="left"
    )
    at_points = at_points.with_columns(
        station=pl.coalesce("station", "main_station"), exemption=pl.lit("")
    )
    wrong = (word.is_in(["PASS", "EXEMPT"]) & (VERDICT == "FAIL")) | (
        (word == "EXEMPT") & pl.col("exemption").is_null()
    )
    for table, names in ((claims, []), (at_points, ["point_id"])):
        parts.append(
            table.select("station", *names, *SOURCE, word, VERDICT, understated=wrong).with_columns(
                figure=pl.lit("declared_verdict")
            )
        )
    columns = ["station", "point_id", "figure", "understated", theirs, ours, word, VERDICT, *SOURCE]
    return pl.concat(parts, how="diagonal").select(columns)


def understated_first(declared: pl.LazyFrame) -> pl.LazyFrame:
    return declared.sort(
        ~pl.col("understated").fill_null(False), *SOURCE, "figure", maintain_order=True
    )


def monitoring(close: pl.DataFrame, measured: Measured | None, study: Study) -> pl.DataFrame:
    """Each point with no current reading, and each built station near enough to it."""
    within = study.plan.rules.measurements.monitor_within_m or 0
    built = study.network.rows.filter(~pl.col("planned"), pl.col("exemption").is_null())
    near = close.filter(pl.col("horizontal_m") <= within * (1 + 1e-9), within > 0).join(
        built, on="station", how="semi"
    )
    near = near.hstack(study.points.select("point_id", "name", "category", "kind")[near["point"]])
    near = near.filter(~pl.col("kind").is_in(UNMONITORED_KINDS).fill_null(False))
    seen = pl.DataFrame(
        schema={
            "point": pl.UInt32,
            "monitored": pl.Boolean,
            "last_date": pl.Date,
            "flaw": pl.String,
        }
    )
    seen = measured.points.select(seen.columns) if measured else seen
    status = (
        pl.when(pl.col("monitored").is_null())
        .then(pl.lit("missing"))
        .when(pl.col("flaw") == "stale")
        .then(pl.lit("stale"))
        .otherwise(pl.lit("unusable"))
    )
    return (
        near.join(seen, on="point", how="left")
        .filter(pl.col("monitored").ne_missing(True))
        .sort("station", "horizontal_m", "point_id")
        .select(
            "station",
            "point_id",
            "name",
            "category",
            pl.col("horizontal_m").round(1).alias("distance_m"),
            status.alias("status"),
            "last_date",
        )
    )


def rank(
    stations: pl.DataFrame,
    close: pl.DataFrame,
    found: dict[str, pl.DataFrame],
    measured: Measured | None,
    study: Study,
) -> pl.DataFrame:
    """Every station with its `score` and `reasons`. `found` has `declared` and `monitoring`."""
    rules = study.plan.rules.inspection
    ratio = pl.col("predicted_ratio")
    visited = close.filter(pl.col("horizontal_m") <= rules.places_within_m).select(
        "station", "point"
    )
    visited = pl.concat(
        [visited, stations.filter(ratio >= rules.notable_ratio).select("station", "point")]
    )
    visited = visited.filter(
        study.points["kind"].gather(visited["point"]).is_in(rules.places)
    ).unique()
    events = {
        "sensitive_place": visited,
        "understated": found["declared"].filter("understated"),
        "monitoring": found["monitoring"],
    }
    if measured:
        readings = measured.readings.with_columns(station=pl.coalesce("station", "source"))
        events["measured"] = measured.blame.filter(LEVEL == FAILED).unique(["station", "point"])
        events |= {name: readings.filter(name) for name in ("above_prediction", "copied")}
    for name, rows in events.items():
        stations = stations.join(
            rows.group_by("station").len(name), on="station", how="left", maintain_order="left"
        )
    broken = ~pl.col("assessable") | pl.col("unreadable_point_id").is_not_null()
    signals = {name: (pl.col(name) > 0).cast(pl.Float64) for name in events} | {
        "predicted": pl.when(ratio >= rules.notable_ratio).then((ratio / 2).clip(0, 1)),
        "poor_data": pl.when(broken).then(1.0).when(pl.col("warnings") > 0).then(0.5),
    }
    weights = sorted(rules.weights.model_dump().items(), key=lambda pair: -pair[1])
    scores = {
        name: (signals[name] * weight).fill_null(0) for name, weight in weights if name in signals
    }

    def listed(words: dict[str, pl.Expr], separator: str) -> pl.Expr:
        return pl.concat_str(
            (pl.when(scores[n] > 0).then(words[n]) for n in scores),
            separator=separator,
            ignore_nulls=True,
        )

    sentences = {n: say_each(f"visit.{n}", count=pl.col(n), ratio=figure(ratio)) for n in scores}
    return stations.select(
        "station_id", "operator", "name", "district", VERDICT,
        worst_ratio=RATIO,
        score=pl.sum_horizontal(scores.values()).round(1),
        reasons=listed(sentences, say("word.semicolon")),
        reason_codes=listed({name: pl.lit(name) for name in scores}, "; "),
    )  # fmt: skip


def to_inspect(ranked: pl.DataFrame, rules: Inspection, seed: int) -> pl.DataFrame:
    """Those with a reason, highest first, and then a sample of the rest that the seed fixes."""
    key = ["operator", "station_id"]
    scored = ranked.filter(pl.col("score") > 0).sort(
        "score",
        pl.col("worst_ratio").cast(pl.Float32),
        *key,
        descending=[True, True, False, False],
        nulls_last=True,
    )
    rest = ranked.filter(pl.col("score") == 0)
    # A hash of our own choosing, as polars' may change between its releases.
    lots = [
        hashlib.sha256(f"{seed}\0{a}\0{b}".encode()).hexdigest()[:16]
        for a, b in rest.select(key).iter_rows()
    ]
    drawn = rest.sort(pl.lit(pl.Series(lots, dtype=pl.String))).head(
        math.ceil(rest.height * rules.sample)
    )
    drawn = drawn.with_columns(
        reasons=pl.lit(say("visit.sample", seed=seed)), reason_codes=pl.lit("sample")
    )
    return pl.concat([scored, drawn]).with_row_index("rank", 1)


def summaries(tables: dict[str, pl.LazyFrame], problems: pl.DataFrame) -> pl.DataFrame:
    """Stations by operator, filing and district. A filing with no readable station is there too."""
    key = ["station_id", "operator"]
    stations = tables["stations"].select(*key, "district", VERDICT, filing="source_file").collect()
    flagged = {
        "understating": tables["declared"].filter("understated"),
        "unmonitored": tables["monitoring"],
    }
    for name, rows in flagged.items():
        marks = rows.select(key).unique().with_columns(pl.lit(True).alias(name)).collect()
        stations = stations.join(marks, on=key, how="left", nulls_equal=True)
    counts = [
        pl.len().alias("stations"),
        *(VERDICT.eq(word).sum().alias(word.lower()) for word in VERDICTS),
        pl.col(list(flagged)).sum(),
    ]
    errors = (
        problems.filter(severity="error").group_by(name="file").agg(errors=pl.col("count").sum())
    )
    parts = []
    for by in ("operator", "filing", "district"):
        part = stations.group_by(name=by).agg(counts)
        if by == "filing":
            part = part.join(errors, on="name", how="full", coalesce=True).fill_null(0)
        if by == "filing" or part["name"].is_not_null().any():
            parts.append(part.sort("name").select(pl.lit(by).alias("by"), pl.all()))
    return pl.concat(parts, how="diagonal")

"""Decide which stations an inspector should visit, and why."""

import hashlib
import math

import polars as pl

from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.ledger import FAILED, OUTCOME, RATIO
from mainlobe.assess.open_values.sure import SURELY_FAILS
from mainlobe.assess.preparation.points import NUMBERED_BY, point_label
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings.measurements import Measured
from mainlobe.assess.verdicts.reasons import figure
from mainlobe.assess.verdicts.tables import STATION_KEY
from mainlobe.frames.judgement import JudgedStations
from mainlobe.frames.planning import DeclaredFigures, MonitoringDue
from mainlobe.frames.results import InspectTable, RankedStations
from mainlobe.rules.schema import Inspection
from mainlobe.support.messages import say, say_each

VERDICT = pl.col("verdict")
# A station that is drawn at random has this in place of the codes of its reasons.
SAMPLE = "sample"
IS_DRAWN = pl.col("reason_codes") == SAMPLE


def rank(
    stations: JudgedStations,
    evaluation: Evaluation,
    declared: DeclaredFigures,
    monitoring: MonitoringDue,
    measured: Measured | None,
    prepared: PreparedInventory,
) -> RankedStations:
    """Give every station a score, which is the sum of the weights of its reasons for a visit."""
    rules = prepared.criteria.rules.inspection
    # A failure counts with its sure figure. What open values may add has a weight of its own.
    is_open = pl.col("sure_ratio") < pl.col("main_ratio") * (1 - 1e-6)
    own = pl.when(is_open).then("sure_ratio").otherwise("predicted_ratio")
    stations = _with_totals(stations, evaluation, prepared)
    # People are exposed to the total at a place, however many stations share the mast.
    is_joint = (pl.col("total_ratio") > own.fill_null(0) * (1 + 1e-6)).fill_null(False)
    ratio = pl.when(is_joint).then("total_ratio").otherwise(own)
    place = pl.when(is_joint).then("total_point").otherwise("point").alias("point")
    near = evaluation.close.filter(pl.col("horizontal_m") <= rules.places_within_m)
    notable = stations.filter(ratio >= rules.notable_ratio).select("station", place)
    visited = pl.concat([near.select("station", "point"), notable])
    visited = visited.filter(
        prepared.points["kind"].gather(visited["point"]).is_in(rules.places)
    ).unique()
    events = {
        "sensitive_place": visited,
        "understated": declared.filter("understated"),
        "monitoring": monitoring,
    }
    if measured:
        readings = measured.readings.with_columns(station=pl.coalesce("station", "source"))
        events["measured"] = measured.responsible.filter(OUTCOME == FAILED).unique(
            ["station", "point"]
        )
        events |= {name: readings.filter(name) for name in ("above_prediction", "copied")}
    for name, rows in events.items():
        stations = stations.join(
            rows.group_by("station").len(name), on="station", how="left", maintain_order="left"
        )
    broken = ~pl.col("assessable") | pl.col("unreadable_point_id").is_not_null()
    may_fail = (OUTCOME == FAILED) & ~SURELY_FAILS
    signals = {name: (pl.col(name) > 0).cast(pl.Float64) for name in events} | {
        "predicted": pl.when(ratio >= rules.notable_ratio).then((ratio / 2).clip(0, 1)),
        # The open values that may fail a station would otherwise count twice.
        "ground": pl.when(~may_fail.fill_null(False)).then((pl.col("ground_ratio") / 2).clip(0, 1)),
        "open_value": pl.when(may_fail).then(1.0),
        # A doubtful cell is settled by a question, and is worth a visit only near a limit.
        "poor_data": pl.when(broken)
        .then(1.0)
        .when(pl.col("warnings") > 0, ratio >= rules.notable_ratio)
        .then(0.5),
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

    figures = {"ratio": figure(ratio), "ground": figure(pl.col("ground_ratio"))}
    sentences = {n: say_each(f"visit.{n}", count=pl.col(n), **figures) for n in scores}
    if "predicted" in sentences:
        together = say_each("visit.together", point=pl.col("total_label"), **figures)
        sentences["predicted"] = pl.when(is_joint).then(together).otherwise(sentences["predicted"])
    return stations.select(
        "station_id", "operator", "name", "district", VERDICT,
        worst_ratio=RATIO,
        score=pl.sum_horizontal(scores.values()).round(1),
        reasons=listed(sentences, say("word.semicolon")),
        reason_codes=listed({name: pl.lit(name) for name in scores}, "; "),
    )  # fmt: skip


def _with_totals(
    stations: pl.DataFrame, evaluation: Evaluation, prepared: PreparedInventory
) -> pl.DataFrame:
    """Add the highest sum of which each station is a chief source, with its point."""
    totals = evaluation.totals
    labels = prepared.points.select(total_label=point_label(pl.col("point_id"), NUMBERED_BY))
    highest = (
        totals.hstack(labels[totals["point"]])
        .sort(pl.col("total_ratio").cast(pl.Float32), "total_label", "point")
        .unique("station", keep="last")
        .rename({"point": "total_point"})
    )
    return stations.join(highest, on="station", how="left", maintain_order="left")


def of_unlisted(
    stations: pl.DataFrame, readings: pl.DataFrame, rules: Inspection
) -> RankedStations:
    """Score the stations that have no antenna rows."""
    code, nothing = pl.col("reason_code"), pl.lit("")
    ranked = stations.select(
        *STATION_KEY, "name", "district", VERDICT, "worst_ratio",
        score=0.0, reasons=nothing, reason_codes=nothing,
    )  # fmt: skip
    for name, rows in {
        "measured": stations.filter(VERDICT == "FAIL"),
        "copied": readings.filter("copied"),
        "poor_data": stations.filter(code == "unreadable-reading"),
        "monitoring": stations.filter(
            code.is_in(["unmeasured-point", "no-current-reading", "no-reading"])
        ),
    }.items():
        ranked = with_reason(ranked, name, rows.group_by(STATION_KEY).len("count"), rules)
    return ranked


def with_reason(
    ranked: RankedStations, name: str, counts: pl.DataFrame, rules: Inspection
) -> RankedStations:
    """Add one more reason for a visit to the stations in `counts`, unless they have it already."""
    weight = getattr(rules.weights, name)
    is_new = (pl.col("count") > 0) & ~pl.col("reason_codes").str.contains(name) & (weight > 0)

    def longer(column: str, more: pl.Expr, separator: str) -> pl.Expr:
        joined = pl.concat_str(
            pl.col(column).replace("", None), more, separator=separator, ignore_nulls=True
        )
        return pl.when(is_new).then(joined).otherwise(column).alias(column)

    return (
        ranked.join(counts, on=STATION_KEY, how="left", nulls_equal=True, maintain_order="left")
        .with_columns(
            longer(
                "reasons", say_each(f"visit.{name}", count=pl.col("count")), say("word.semicolon")
            ),
            longer("reason_codes", pl.lit(name), "; "),
            score=pl.col("score") + pl.when(is_new).then(weight).otherwise(0),
        )
        .drop("count")
    )


def to_inspect(ranked: RankedStations, rules: Inspection, seed: int) -> InspectTable:
    """List the stations that have a reason, highest score first, and then a random sample."""
    key = ["operator", "station_id"]
    scored = ranked.filter(pl.col("score") > 0).sort(
        "score",
        pl.col("worst_ratio").cast(pl.Float32),
        *key,
        descending=[True, True, False, False],
        nulls_last=True,
    )
    rest = ranked.filter(pl.col("score") == 0)
    # The sample is drawn by SHA-256, because the hash in polars may change between its releases.
    lots = [
        hashlib.sha256(f"{seed}\0{a}\0{b}".encode()).hexdigest()[:16]
        for a, b in rest.select(key).iter_rows()
    ]
    drawn = rest.sort(pl.lit(pl.Series(lots, dtype=pl.String))).head(
        math.ceil(rest.height * rules.sample)
    )
    drawn = drawn.with_columns(reasons=pl.lit(say("visit.sample")), reason_codes=pl.lit(SAMPLE))
    return pl.concat([scored, drawn]).with_row_index("rank", 1)

"""Let the planned stations answer for each excess that only the plan causes, and give them caps."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.plans import caps
from mainlobe.assess.plans.excesses import Excess, Span, by_row
from mainlobe.assess.plans.ranges import Ranges
from mainlobe.assess.plans.standing import FAIL, INCOMPLETE, MEASURE, WITHIN, Ranks, Verdicts
from mainlobe.assess.preparation.points import IS_CALCULATED, NUMBERED_BY, point_label
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.verdicts.reasons import figure, limit_name
from mainlobe.frames.declaration import no_rows, schema_of
from mainlobe.frames.judgement import JudgedPoints, JudgedStations
from mainlobe.frames.plans import Blame
from mainlobe.inventory.structures.inventory import IS_IN_PLAN
from mainlobe.physics.arrays import NONE, Array, as_array, marked
from mainlobe.physics.decibels import to_db
from mainlobe.support.messages import say, say_each

WORDS = {MEASURE: "MEASURE", INCOMPLETE: "INCOMPLETE", FAIL: "FAIL"}


@dataclass(frozen=True)
class JudgedPlan:
    stations: JudgedStations  # Those that must give way have the verdict of what they cause.
    headroom_db: pl.Series | None  # If it was asked for. It is null where no power fits.


def judge_plan(
    stations: JudgedStations,
    points: JudgedPoints,
    before: Verdicts,
    evaluation: Evaluation,
    prepared: PreparedInventory,
    with_caps: bool,
) -> JudgedPlan:
    """Compare the verdicts of stations and points with the plan and without it."""
    count, earlier, later = stations.height, before.ranks, Verdicts.of(stations, points).ranks
    sends = prepared.network.rows.filter(IS_IN_PLAN, "counts")["station"]
    is_planned, worse = marked(as_array(sends), count), earlier.where_worse(later)
    silent, is_harmless = (
        1.0 * ~is_planned,
        min(worse.stations.min(), worse.points.min(initial=FAIL)) == FAIL,
    )
    ranges = None if is_harmless else Ranges.of(prepared, is_planned, by_row(prepared, silent))
    span = Span(prepared, silent, np.ones(count), worse, ranges)
    is_worse = later.stations > earlier.stations
    on_ground = np.flatnonzero(is_worse & as_array(stations["ground_ratio"].is_not_null()))
    over = prepared.points.filter(later.points > WITHIN).filter(IS_CALCULATED)
    found = (
        [] if is_harmless else span.at_points(over, of_every_rank=True) + span.on_ground(on_ground)
    )
    lost = _ending_exemptions(is_planned, is_worse, later, prepared)
    blame = pl.concat([no_rows(Blame), *(_givers(each, later) for each in found), lost])
    factors = np.full(count, np.nan)
    if with_caps:
        factors = caps.raised(prepared, evaluation, caps.lowered(span, found), earlier)
    # A ban, a reading or a row that cannot be read leaves no figure to rely on.
    is_known = (pl.col("verdict") != "INCOMPLETE") | (pl.col("reason_code") == "open-value")
    is_known &= pl.col("assessable") & pl.col("ban").is_null()
    is_known &= ~pl.col("station").is_in(lost["station"].implode())
    factor = pl.lit(pl.Series(factors * is_planned, nan_to_null=True))
    decibels = (to_db(factor) * 100 + 1e-7).floor() / 100
    headroom = stations.select(
        plan_headroom_db=pl.when(is_known, factor > caps.SILENT).then(decibels)
    )
    blamed = _with_blame(stations.hstack(headroom), blame, later, points, before, prepared)
    return JudgedPlan(blamed.select(stations.columns), headroom.to_series() if with_caps else None)


def _givers(excess: Excess, later: Ranks) -> pl.DataFrame:
    """List the stations that must give way. None gets a graver verdict than the point itself."""
    claims, rows = excess.claims, np.flatnonzero(excess.claims.must_give_way())
    point = excess.point.take(rows)
    there = np.append(later.points, [MEASURE]).take(point)  # The ground can only need measuring.
    is_between = (excess.rank == INCOMPLETE) & (there != INCOMPLETE)
    found = {
        "station": claims.station.take(rows),
        "rank": np.where(is_between, MEASURE, np.minimum(excess.rank, there)),
        "point": pl.Series(point, dtype=pl.Int64).replace(NONE, None),
        "check_number": np.full(len(rows), excess.check),
        "ratio": excess.ratio.take(rows),
        "share": np.minimum(np.maximum(*claims.high).take(rows), excess.ratio.take(rows)),
    }
    return pl.DataFrame(found).cast(schema_of(Blame))


def _ending_exemptions(
    is_planned: Array, is_worse: Array, later: Ranks, prepared: PreparedInventory
) -> pl.DataFrame:
    """List the planned stations whose power ends the exemption of another station of their site."""
    found = [no_rows(Blame)]
    if (is_other := is_worse & ~is_planned).any() and prepared.criteria.rules.exemptions:
        is_other &= caps.has_lost_an_exemption(prepared.as_built.network, prepared.network)
        for rank in WORDS:
            own = caps.at_their_sites(is_other & (later.stations == rank), prepared.network)
            rows = pl.DataFrame({"station": np.flatnonzero(own & is_planned)})
            found.append(rows.with_columns(rank=rank))
    return pl.concat(found, how="diagonal_relaxed").cast(schema_of(Blame))


def _with_blame(
    stations: pl.DataFrame,
    blame: pl.DataFrame,
    later: Ranks,
    points: JudgedPoints,
    before: Verdicts,
    prepared: PreparedInventory,
) -> pl.DataFrame:
    """Give each station the verdict of the worst excess that it causes, if that is graver."""
    rank, ratio, point = pl.col("rank"), pl.col("ratio"), pl.col("point")
    is_unsettled = stations["verdict"].eq("INCOMPLETE").gather(blame["station"])
    own = pl.Series(later.stations).gather(blame["station"])
    worst = (
        blame.filter(rank > own, ~is_unsettled | (rank == FAIL))
        .sort(rank, ratio.cast(pl.Float32), "point", "check_number")
        .unique("station", keep="last")
    )
    if worst.is_empty():
        return stations
    there = points.select(
        "sure_ratio", worst_point_id="point_id", worst_point_station_id=NUMBERED_BY,
        envelope="worst_ratio", was=before.points["ratio"],
    )[worst["point"]]  # fmt: skip
    worst = worst.hstack(there).with_columns(pl.col("check_number").cast(pl.UInt16))
    blanks = {
        "point": point_label(pl.col("worst_point_id"), pl.col("worst_point_station_id")),
        "was": figure(pl.col("was")),
        "ratio": figure(pl.coalesce("envelope", ratio)),
        "check": limit_name("check_number", prepared.criteria),
    }
    reason = (
        pl.when(pl.col("check_number").is_null()).then(pl.lit(say("plan.ends-exemption")))
        .when(point.is_null()).then(say_each("plan.causes-on-ground", **blanks))
        .otherwise(say_each("plan.causes", **blanks))
    )  # fmt: skip
    has_readings = not prepared.inventory.readings.is_empty()
    worst = worst.select(
        "station", "point", "worst_point_id", "worst_point_station_id", "check_number", "share",
        pl.when(rank == FAIL).then("sure_ratio"),
        ratio=pl.coalesce("envelope", ratio),
        verdict=rank.replace_strict(WORDS, return_dtype=pl.String),
        reason_code=pl.lit("plan-excess"),
        reason=reason,
        reason_points=pl.when(pl.col("check_number").is_not_null()).then(blanks["point"]),
        decided_by=pl.when(has_readings).then(pl.lit("calculation")),
        deciding_ratio=pl.when(has_readings).then(ratio),
    )  # fmt: skip
    cut = pl.when(reason_code="plan-excess").then("plan_headroom_db").otherwise("headroom_db")
    blamed = stations.update(worst, on="station", include_nulls=True, maintain_order="left")
    return blamed.with_columns(headroom_db=cut)

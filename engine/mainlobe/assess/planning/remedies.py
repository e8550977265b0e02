"""For each station that does not pass, find the smallest single change of each kind that would."""

from collections.abc import Callable
from functools import partial

import numpy as np
import polars as pl

from mainlobe.assess.evaluation import Evaluation, is_cleared
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import LIMIT, RATIO, Shares, evaluated
from mainlobe.assess.planning import variants
from mainlobe.assess.planning.shared_cuts import shared_cuts
from mainlobe.assess.planning.variants import AMOUNT, REMEDY
from mainlobe.assess.plans.standing import WITHIN, Verdicts
from mainlobe.assess.preparation.points import NUMBERED_BY, point_label
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.exposure import Cleared
from mainlobe.frames.judgement import JudgedStations
from mainlobe.frames.planning import RemedyRows, SharedCuts
from mainlobe.inventory.structures.inventory import IS_IN_PLAN
from mainlobe.inventory.vocabulary.text import as_digits
from mainlobe.physics import reach
from mainlobe.physics.arrays import Arrays, as_array, pair
from mainlobe.physics.decibels import to_db
from mainlobe.physics.geometry import Vector
from mainlobe.physics.grid import Grid
from mainlobe.rules.schema import Remedies
from mainlobe.support.messages import say_each

# Each kind of remedy has the name of its output column, and is tried in steps of this size.
STEPS = {
    "power_cut_db": 0.05,
    "antenna_cut_db": 0.1,
    "raise_by_m": 0.5,
    "tilt_by_deg": 0.5,
    "turn_by_deg": 1.0,
}
# A cut on some antennas is tried up to this far beyond the cut on all of them.
EXTRA_CUT_DB = 6
# A sector matters if it gives this share of its station's exposure at a place where that exposure
# is too high.
MATTERS = 0.1
TOO_HIGH = pl.col("most") * LIMIT < RATIO


def find_remedies(
    stations: JudgedStations,
    evaluation: Evaluation,
    prepared: PreparedInventory,
    before: Verdicts | None = None,
) -> RemedyRows:
    """Return the remedies for each of these stations that is FAIL or MEASURE.

    If they are a plan's, `before` has the verdicts as built.
    """
    failing, is_movable = _with_movable_rows(stations, before, prepared)
    failing = failing.filter(pl.col("verdict").is_in(["FAIL", "MEASURE"]))
    watched = _watched_points(failing["station"], evaluation, prepared)
    evaluation_points = evaluation.evaluation_points.join(
        watched, on="point", how="semi"
    ).with_row_index("evaluation_point")
    allowed = _allowed_ratios(evaluation_points, watched, evaluation.cleared, prepared)
    allowed = _keeping_points_within(allowed, before)
    matter = (
        _antennas_that_matter(allowed.filter(TOO_HIGH), evaluation_points, prepared) & is_movable
    )
    failing = _with_obstacles(failing, allowed, prepared)
    rules = prepared.criteria.rules
    changes = _changes(failing.filter(pl.col("note_code").is_null()), allowed, rules.remedies)
    if rules.asks_height:  # A trial keeps the checks that hold at the present height.
        changes = changes.filter(pl.col("remedy") != "raise_by_m")
    to_clear = allowed.filter(TOO_HIGH, "must_pass").select("station", "point").unique()
    trial = variants.Trial(prepared, evaluation, evaluation_points, matter, is_movable, to_clear)
    least = _least_that_work(changes, allowed, watched, trial)
    shared = (
        shared_cuts(evaluation, as_array(is_movable), prepared)
        if failing.height
        else no_rows(SharedCuts)
    )
    failing = failing.join(shared, on="station", how="left", maintain_order="left")
    return _table(failing, least, matter, prepared)


def _with_movable_rows(
    stations: JudgedStations, before: Verdicts | None, prepared: PreparedInventory
) -> tuple[pl.DataFrame, pl.Series]:
    """Add whether only a station's `planned` rows may change. Also return which rows may.

    A plan leaves live carriers alone, unless it only adjusts a station that is over a limit today.
    """
    rows = prepared.network.rows
    if before is None:
        return stations.with_columns(planned=False, was_over=False), rows["station"].is_not_null()
    was_over = pl.Series("was_over", before.ranks.stations > WITHIN)
    is_spared = prepared.network.stations["planned"] | ~was_over
    is_free = ~is_spared.gather(rows["station"])
    is_free &= rows["station"].is_in(prepared.inventory.planned_stations.implode())
    own = (each.gather(stations["station"]) for each in (is_spared, was_over))
    return stations.with_columns(own), rows.select(IS_IN_PLAN | is_free).to_series()


def _keeping_points_within(allowed: pl.DataFrame, before: Verdicts | None) -> pl.DataFrame:
    """Let a plan take no point over a limit, however small its share there is."""
    if before is None:
        return allowed.with_columns(must_pass=False)
    free = 1 - pl.col("others")
    was_within = pl.Series(before.ranks.points == WITHIN).gather(allowed["point"])
    allowed = allowed.with_columns(must_pass=(free > 0) & was_within & ~pl.col("is_cleared"))
    return allowed.with_columns(most=pl.when("must_pass").then(free).otherwise("most"))


def _watched_points(
    stations: pl.Series, evaluation: Evaluation, prepared: PreparedInventory
) -> pl.DataFrame:
    """Pair each station with each point that a change to it could take over a limit.

    The test is generous: it puts all of the station's antennas on axis at the point.
    """
    network, criteria = prepared.network, prepared.criteria
    own = network.rows.filter("counts", pl.col("station").is_in(stations.implode()))
    on_axis = own.group_by("station").agg(
        pl.max_horizontal(check.limit_table.lobe, check.limit_table.floor)
        .sum()
        .truediv(check.definition.power_fraction)
        .alias(check.own_distance)
        for check in criteria.exposure_checks
    )
    masts = network.masts.select("mast", "station", "space", "reach_m", "x", "y", "z")
    masts = masts.join(on_axis, on="station", how="semi").with_columns(pl.col("reach_m") * 2)
    sizes = prepared.points.select(pl.col("radius_m").fill_null(0) * 2).to_series()
    evaluation_points = evaluation.evaluation_points.select(
        "point", "space", "x", "y", "z", size=sizes.gather(evaluation.evaluation_points["point"])
    )
    evaluation_points = evaluation_points.with_row_index("evaluation_point")
    pairs = Grid(masts, "mast", pl.col("reach_m")).candidates(evaluation_points, "evaluation_point")
    apart = (Vector.of("mast_").minus(Vector.of()).length() - pl.col("size")).clip(1e-3)
    near = (
        pairs.hstack(evaluation_points.drop("evaluation_point")[pairs["evaluation_point"]])
        .hstack(network.masts.select("station", **Vector.of().columns("mast_"))[pairs["mast"]])
        .group_by("station", "point")
        .agg(apart=apart.min())
        .join(on_axis, on="station")
    )
    at_risk = [prepared.ties.join(on_axis, on="station", how="semi").select("station", "point")]
    for check in criteria.exposure_checks:
        taken = evaluation.groups.filter(pl.col("check_number") == check.number, not check.is_own)
        taken = taken.group_by("point").agg(RATIO.max())
        most = reach.most_at(pl.col(check.own_distance), pl.col("apart")) + RATIO.fill_null(0)
        at_risk.append(
            near.join(taken, on="point", how="left").filter(most > 1).select("station", "point")
        )
    for check in criteria.setbacks:
        setback = network.stations[check.setback].gather(near["station"])
        at_risk.append(near.filter(pl.col("apart") <= setback).select("station", "point"))
    return pl.concat(at_risk).unique().join(evaluation.evaluation_points, on="point", how="semi")


def _allowed_ratios(
    evaluation_points: pl.DataFrame,
    watched: pl.DataFrame,
    cleared: Cleared,
    prepared: PreparedInventory,
) -> pl.DataFrame:
    """Find, for each station, evaluation point and check, how high its `ratio` may be.

    `most` is that highest ratio, and `others` is what the rest of its group gives.
    """
    checks, found = prepared.criteria.exposure_checks, []
    field = Field.of(prepared).for_checks(checks, ["envelope"])
    keys = pair(as_array(watched["point"]), as_array(watched["station"]))
    for part in evaluated(evaluation_points, field):
        for own in map(part.ledger.of, checks):
            point = own.shares.rows["point"]
            rows = np.flatnonzero(own.binds & np.isin(pair(point, own.station), keys))
            others = own.total() - own.share()
            figures = {"ratio": own.share(), "most": own.allowed(), "others": others}
            chosen = {name: values.take(rows) for name, values in figures.items()}
            found.append(own.frame(rows, "station", "evaluation_point", **chosen))
    most = pl.when("is_cleared").then(pl.max_horizontal("most", RATIO)).otherwise("most")
    return pl.concat(found).with_columns(is_cleared=is_cleared(cleared)).with_columns(most=most)


def _antennas_that_matter(
    excesses: pl.DataFrame, evaluation_points: pl.DataFrame, prepared: PreparedInventory
) -> pl.Series:
    """Return whether each antenna row is in a sector that matters to its station's excess."""
    network, table = prepared.network, prepared.criteria.main_table
    field, own = Field.of(prepared).only([table]), excesses["station", "evaluation_point"].unique()
    places = evaluation_points[own["evaluation_point"]].with_columns(subject=own["station"])
    found = []
    for part in evaluated(places, field, alone=True):
        terms = field.terms(part.ledger.exposure.rays)
        terms = Arrays(terms, part=Shares(terms).parts(table))
        found.append(terms.frame("row", "station", "evaluation_point", "part"))
    parts, at, share = pl.concat(found), ["station", "evaluation_point"], pl.col("share")
    sectors = (
        parts.hstack(network.rows["mast", "azimuth_deg"][parts["row"]])
        .group_by(*at, "mast", "azimuth_deg")
        .agg(pl.col("part").sum())
        .with_columns(share=pl.col("part") / pl.col("part").sum().over(at))
        .filter(share >= share.max().over(at).clip(upper_bound=MATTERS))
        .select("mast", "azimuth_deg", matter=True)
        .unique()
    )
    rows = network.rows.join(
        sectors, on=["mast", "azimuth_deg"], how="left", nulls_equal=True, maintain_order="left"
    )
    return rows["matter"].fill_null(False)


def _with_obstacles(
    failing: pl.DataFrame, allowed: pl.DataFrame, prepared: PreparedInventory
) -> pl.DataFrame:
    """Add a `note_code` for each station that no single change can make pass."""
    # A station that has an excess of its own making still gets the remedies that make it pass.
    crowded = allowed.filter(TOO_HIGH).filter((pl.col("others") > LIMIT).all().over("station"))
    names = prepared.points[crowded["point"]].select(point_label(pl.col("point_id"), NUMBERED_BY))
    crowded = crowded.with_columns(crowded_at=names.to_series())
    crowded = (
        crowded.sort("others", "crowded_at").group_by("station").agg(pl.col("crowded_at").last())
    )
    code = (
        pl.when(~pl.col("assessable") | pl.col("unreadable_point_id").is_not_null())
        .then(pl.lit("incomplete"))
        .when(pl.col("reason_code").str.starts_with("station-measured"))
        .then(pl.lit("measured"))
        .when(reason_code="too-close")
        .then(pl.lit("too-close"))
        .when(pl.col("ban").is_not_null())
        .then(pl.lit("forbidden"))
        .when("planned", (pl.col("reason_code") == "ground-excess") | pl.col("point").is_null())
        .then(pl.lit("see-plan"))
        .when(reason_code="ground-excess")
        .then(pl.lit("ground"))
        .when(pl.col("crowded_at").is_not_null())
        .then(pl.lit("neighbours"))
    )
    failing = failing.join(crowded, on="station", how="left", maintain_order="left")
    return failing.with_columns(note_code=code)


def _changes(stations: pl.DataFrame, allowed: pl.DataFrame, bounds: Remedies) -> pl.DataFrame:
    """List every change to try, numbered from the smallest to the largest."""
    of_all_rows = allowed.group_by("station").agg(least_db=to_db(RATIO / pl.col("most")).max())
    stations = stations.join(of_all_rows, on="station", how="left", maintain_order="left")
    # A cut on the planned rows alone may have to be any amount deeper than one on all rows.
    is_planned = pl.col("planned") | (pl.col("reason_code") == "plan-excess")
    needed = (
        pl.when(is_planned)
        .then(pl.col("least_db").clip(0, bounds.max_cut_db + 1))
        .otherwise(-pl.col("headroom_db"))
    )
    deepest = pl.when(is_planned).then(bounds.max_cut_db).otherwise(needed)
    spans = {
        "power_cut_db": (needed, (deepest + 1).clip(0, bounds.max_cut_db)),
        "antenna_cut_db": (needed, (deepest + EXTRA_CUT_DB).clip(0, bounds.max_cut_db)),
        "raise_by_m": (pl.lit(0), pl.lit(bounds.max_raise_m)),
        "tilt_by_deg": (pl.lit(-bounds.max_tilt_deg), pl.lit(bounds.max_tilt_deg)),
        "turn_by_deg": (pl.lit(-bounds.max_turn_deg), pl.lit(bounds.max_turn_deg)),
    }
    tried = []
    for kind, (low, high) in spans.items():
        step = STEPS[kind]
        steps = pl.int_ranges((low / step - 1e-6).ceil(), (high / step + 1e-6).floor() + 1)
        is_exact = ~is_planned & (kind == "power_cut_db")
        listed = stations.select(
            "station", remedy=pl.lit(kind), amount=steps, is_exact=is_exact
        ).explode("amount")
        tried.append(listed.with_columns((AMOUNT * step).round(2)))
    return pl.concat(tried).filter(AMOUNT != 0).sort(AMOUNT.abs(), AMOUNT).with_row_index("attempt")


def _least_that_work(
    changes: pl.DataFrame, allowed: pl.DataFrame, watched: pl.DataFrame, trial: variants.Trial
) -> pl.DataFrame:
    """Find the smallest change of each kind that works.

    The quick tests come first. The slower ones get only the smallest changes that are still left.
    """
    key, excesses = ["station", "remedy"], allowed.filter(TOO_HIGH)
    exceeded = excesses.select("station", "point").unique()
    rest = watched.join(exceeded, on=exceeded.columns, how="anti")

    def but_for_cuts(
        keep: Callable[[pl.DataFrame], pl.DataFrame], rows: pl.DataFrame
    ) -> pl.DataFrame:
        # Less power harms no point, and it may bring an exemption that only a full evaluation sees.
        cut = pl.col("is_exact")
        return pl.concat([rows.filter(cut), keep(rows.filter(~cut))])

    changes = but_for_cuts(partial(trial.promising, allowed=excesses), changes)
    settled, count = [changes.clear()], 1
    while changes.height:
        next_up = pl.col("attempt").rank().over(key) <= count
        hopeful = but_for_cuts(partial(trial.promising, allowed=allowed), changes.filter(next_up))
        good = but_for_cuts(
            partial(trial.verified, watched=rest), trial.verified(hopeful, exceeded)
        )
        settled.append(good.sort("attempt").unique(key, keep="first"))
        changes, count = changes.filter(~next_up).join(good, on=key, how="anti"), count * 3
    return pl.concat(settled)


def _table(
    failing: pl.DataFrame, least: pl.DataFrame, matter: pl.Series, prepared: PreparedInventory
) -> pl.DataFrame:
    def listed(name: str) -> pl.Expr:
        return pl.col(name).unique().sort().pipe(as_digits).str.join("; ").replace("", None)

    amounts = least.group_by("station").agg(
        AMOUNT.filter(REMEDY.eq(kind)).first().alias(kind) for kind in STEPS
    )
    sectors = (
        prepared.network.rows.filter(matter)
        .group_by("station")
        .agg(azimuths_deg=listed("azimuth_deg"), source_rows=listed("source_row"))
    )
    for part in (amounts, sectors):
        failing = failing.join(part, on="station", how="left", maintain_order="left")
    why = pl.when("planned", "was_over").then(pl.lit("was-over"))
    nothing = pl.when(pl.all_horizontal(pl.col(list(STEPS)).is_null())).then(
        why.otherwise(pl.lit("none"))
    )
    failing = failing.with_columns(pl.coalesce("note_code", nothing))
    blanks = {"cut": -pl.col("headroom_db"), "point": pl.col("crowded_at")}
    notes = [
        pl.when(note_code=code).then(say_each(f"remedy.{code}", **blanks))
        for code in failing["note_code"].drop_nulls().unique()
    ]
    return failing.select(
        "station",
        "verdict",
        "worst_point_id",
        "worst_point_station_id",
        *STEPS,
        "azimuths_deg",
        "source_rows",
        pl.coalesce(*notes, pl.lit(None, pl.String)).alias("note"),
        "shared_cut_db",
        "shared_by",
        "planned",
        "note_code",
        pl.when(note_code="neighbours").then("crowded_at").alias("reason_points"),
    )

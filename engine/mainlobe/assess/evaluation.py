"""Evaluate all points, a batch at a time, and keep only what the verdicts need."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields, replace

import numpy as np
import polars as pl

from mainlobe.assess import notable
from mainlobe.assess.buildings.places import at_points
from mainlobe.assess.buildings.worst_places import Goal
from mainlobe.assess.criteria import ActiveCheck, is_among
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import (
    FAILED,
    MAIN,
    MEASURED_POINT,
    MET,
    OUTCOME,
    RATIO,
    Evaluated,
    evaluated,
    greatest,
)
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import SIZE, PreparedInventory
from mainlobe.assess.scenario import Scenario
from mainlobe.frames.declaration import names_of, no_rows
from mainlobe.frames.exposure import (
    Advice,
    Cases,
    Cleared,
    ClosePairs,
    EvaluationPoints,
    MeasuredCases,
    NotableTotals,
    PointFigures,
    PointsInRange,
    PowerFactors,
    UnassessedPairs,
    WorstGroups,
)
from mainlobe.frames.inventory import Ties
from mainlobe.frames.network import PreparedPoints
from mainlobe.frames.questions import SureCases, SureGroups
from mainlobe.physics.arrays import Array, Arrays, highest

# This is called with the number of points that are done and the number in all.
Progress = Callable[[int, int], None]


POINT, STATION = pl.col("point"), pl.col("station")


def is_cleared(cleared: Cleared, point: pl.Expr = POINT) -> pl.Expr:
    """Return whether a reading clears a row's station at its point."""
    if cleared.is_empty():
        return pl.lit(False)

    def pair(point: pl.Expr) -> pl.Expr:
        return point.cast(pl.UInt64) * 2**32 + STATION

    whole = cleared.filter(STATION.is_null())["point"]
    pairs = cleared.select(pair(POINT)).to_series().drop_nulls()
    return (point.is_in(whole.implode()) | pair(point).is_in(pairs.implode())).fill_null(False)


@dataclass(frozen=True)
class Evaluation:
    """What the calculation finds, reduced to the worst cases of each point and each station.

    A low reading may later clear a point. So rows about stations keep each measured point apart,
    in `measured_point`, and `after_clearing` can take it out without evaluating anything again.
    """

    scenario: Scenario
    points: PointFigures
    groups: WorstGroups
    cases: Cases  # The candidates for each station's worst case.
    failures: Cases  # Every failed check, with each station that answers for it.
    advised: Advice  # The same for every advisory check that is exceeded.
    in_range: PointsInRange
    power_factors: PowerFactors
    close: ClosePairs
    totals: NotableTotals
    unassessed: UnassessedPairs
    evaluation_points: EvaluationPoints  # A building that a bound clears has only its middles.
    searched: pl.Series  # The buildings that no bound clears.
    measured_excesses: MeasuredCases
    cleared: Cleared  # What `after_clearing` has taken out.

    def after_clearing(self, cleared: Cleared) -> "Evaluation":
        """Return the evaluation with no station answering for an excess that a reading clears.

        A cleared point allows a station its present power, and no more unless it did already.
        """
        is_gone = is_cleared(cleared, MEASURED_POINT)
        factor = pl.col("factor")
        return replace(
            self,
            cleared=cleared,
            cases=self.cases.filter(~is_gone),
            failures=self.failures.filter(~is_gone),
            advised=self.advised.filter(~is_gone),
            power_factors=self.power_factors.with_columns(
                factor=pl.when(is_gone).then(factor.clip(1)).otherwise(factor)
            ),
        )

    def after_shielding(self, groups: SureGroups, cases: SureCases) -> "Evaluation":
        """Return the evaluation with each failure that blocking takes away left to be measured."""
        if not (groups["shielded"].any() or cases["shielded"].any()):
            return self

        def lowered(rows: pl.DataFrame, sure: pl.DataFrame) -> pl.DataFrame:
            key = [name for name in sure.columns if name in rows.columns]
            own = rows.select(key).join(sure, on=key, how="left", maintain_order="left")
            return rows.with_columns(
                OUTCOME - (own["shielded"].fill_null(False) & (OUTCOME == FAILED))
            )

        failures = lowered(self.failures, cases)
        return replace(
            self,
            groups=lowered(self.groups, groups),
            cases=pl.concat([lowered(self.cases, cases), failures.filter(OUTCOME < FAILED)]),
            failures=failures.filter(OUTCOME == FAILED),
        )

    def may_depend_on(self, open_topics: set[str]) -> pl.Expr:
        """Return whether a row's point may have other figures at other open values."""
        if open_topics != {SIZE}:
            return pl.lit(bool(open_topics))
        return POINT.is_in(self.points.filter("is_close")["point"].implode())

    def highest_sums(self, checks: list[ActiveCheck], count: int) -> Array:
        """Return, for each of so many points, the highest sum of these checks, or else 0."""
        sums = Arrays(self.groups)
        own = sums.where(np.isin(sums["check_number"], [check.number for check in checks]))
        return highest(own["ratio"], own["point"], count, 0)

    def worst_evaluation_points(self) -> EvaluationPoints:
        """Return the evaluation point that decides each point, if any station is in range of it."""
        place = ["x", "y", "z", "level_m"]
        worst = self.points.select(
            "point", *(pl.col(f"worst_{name}").alias(name) for name in place)
        )
        found = self.evaluation_points.join(worst, on=["point", *place], nulls_equal=True)
        return found.unique("point")


def evaluate(
    prepared: PreparedInventory,
    which: pl.Expr | bool = True,
    stations: Array | None = None,
    progress: Progress | None = None,
) -> Evaluation:
    """Evaluate the inventory's readable points, or only those that the filter `which` keeps."""
    points = prepared.points.filter(IS_CALCULATED, which)
    return evaluate_points(points, prepared.ties, Field.of(prepared), stations, progress)


def evaluate_points(
    points: PreparedPoints,
    ties: Ties,
    field: Field,
    stations: Array | None = None,
    progress: Progress | None = None,
) -> Evaluation:
    """Find where to evaluate each point, calculate the exposure there, and apply the checks.

    If `stations` are given, buildings are searched for the shares of no others.
    """
    goal, results, done = Goal.of_verdicts(field.criteria), [], 0
    if stations is not None:
        goal = replace(goal, wants_share=lambda check, point, station: np.isin(station, stations))
    for count, found in at_points(points, ties, field, goal, lambda parts: _of_batch(parts, field)):
        results.append(found)
        done += count
        if progress:
            progress(done, points.height)
    frames = (pl.concat(getattr(each, f.name) for each in results) for f in fields(Evaluation)[1:])
    return Evaluation(field.network.scenario, *frames)


def _of_batch(parts: Iterator[Evaluated], field: Field) -> tuple[int, Evaluation]:
    """Return the number of points in a batch, and the worst cases among all of their places."""
    criteria, places, outcomes, nearby = field.criteria, [], [], []
    points, searched = set(), [np.zeros(0, np.uint32)]
    for part in parts:
        places.append(part.places if part.decides else part.places.clear())
        points.update(part.ledger.places["point"].tolist())
        if part.decides:
            outcomes.append(notable.outcomes(part.ledger))
        else:
            searched.append(part.places["point"].to_numpy())
        nearby += [] if part.is_peak else [notable.nearby(part.ledger.exposure)]
    outcomes = outcomes or [notable.outcomes(next(evaluated(places[0], field)).ledger)]
    groups, cases, factors, figures, totals = map(pl.concat, zip(*outcomes, strict=True))
    surroundings, in_range, close, unassessed = notable.surroundings(nearby, field)
    is_binding, apart = is_among(criteria.binding), ["station", "measured_point"]
    advised = cases.filter(~is_binding, OUTCOME > MET).select(names_of(Advice)).unique()
    measured = cases.filter(is_binding, MEASURED_POINT.is_not_null(), OUTCOME > MET)
    measured = measured.filter(greatest(RATIO, "point", "station", "check_number"))
    cases = cases.filter(is_binding).select(names_of(Cases))
    return len(points), Evaluation(
        field.network.scenario,
        points=surroundings.join(_worst_places(figures), on="point", how="left"),
        groups=_worst_groups(groups),
        cases=cases.filter(OUTCOME.max().over(apart) == OUTCOME).filter(greatest(RATIO, *apart)),
        failures=cases.filter(OUTCOME == FAILED),
        advised=advised,
        in_range=in_range,
        power_factors=factors.group_by(names_of(PowerFactors)[:-1]).min(),
        close=close,
        totals=totals,
        unassessed=unassessed,
        evaluation_points=pl.concat(places),
        searched=pl.Series("point", np.concatenate(searched)),
        measured_excesses=measured[names_of(MeasuredCases)],
        cleared=no_rows(Cleared),
    )


def _worst_groups(groups: pl.DataFrame) -> pl.DataFrame:
    """For each point and check, keep every group that is over the limit, or else the worst one.

    Each group is taken at its own worst evaluation point.
    """
    return (
        groups.lazy()
        .group_by("point", "check_number", "group")
        .agg(RATIO.max(), MAIN.max(), OUTCOME.max())
        .with_columns(top_main=MAIN.max().over("point", "check_number"))
        .sort(RATIO.cast(pl.Float32), "group", descending=[True, False])
        .filter((OUTCOME > MET) | pl.struct("point", "check_number").is_first_distinct())
        .collect(engine="in-memory")
    )


def _worst_places(figures: pl.DataFrame) -> pl.DataFrame:
    """Choose the place that decides each point, and give it the point's highest power density."""
    if not figures["point"].is_unique().all():
        ratio, density = (pl.col(name).cast(pl.Float32) for name in ("ratio", "density"))
        ties = [f"worst_{name}" for name in ("bearing_deg", "x", "y", "z", "level_m")]
        figures = (
            figures.with_columns(pl.col("power_density_w_m2").nan_max().over("point"))
            .sort(-OUTCOME, -ratio, -density, *ties, nulls_last=True)
            .unique("point", keep="first")
        )
    return figures.drop("outcome", "ratio", "density")

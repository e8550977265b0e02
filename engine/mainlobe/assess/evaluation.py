"""Evaluate all points, a batch at a time, and keep only what the verdicts need."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import partial

import polars as pl

from mainlobe.assess.buildings import bounds
from mainlobe.assess.buildings.places import evaluation_batches
from mainlobe.assess.criteria import Criteria
from mainlobe.assess.exposure import checks, density
from mainlobe.assess.exposure.checks import (
    FAILED,
    MAIN,
    MEASURED_POINT,
    MET,
    OUTCOME,
    RATIO,
    greatest,
)
from mainlobe.assess.exposure.pairs import find_pairs
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.exposure import (
    Advice,
    Batch,
    Cases,
    Cleared,
    ClosePairs,
    EvaluationPoints,
    MeasuredCases,
    PointFigures,
    PointsInRange,
    PowerFactors,
    UnassessedPairs,
    WorstGroups,
)
from mainlobe.frames.inventory import Ties
from mainlobe.frames.network import PreparedPoints
from mainlobe.frames.questions import SureCases, SureGroups
from mainlobe.physics.model import HORIZONTAL
from mainlobe.support.batches import side_by_side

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

    points: PointFigures
    groups: WorstGroups
    cases: Cases  # The candidates for each station's worst case.
    failures: Cases  # Every failed check, with each station that answers for it.
    advised: Advice  # The same for every advisory check that is exceeded.
    in_range: PointsInRange
    power_factors: PowerFactors
    close: ClosePairs
    unassessed: UnassessedPairs
    evaluation_points: EvaluationPoints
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

    def worst_evaluation_points(self) -> EvaluationPoints:
        """Return the evaluation point that decides each point, if any station is in range of it."""
        place = ["x", "y", "z", "level_m"]
        worst = self.points.select(
            "point", *(pl.col(f"worst_{name}").alias(name) for name in place)
        )
        found = self.evaluation_points.join(worst, on=["point", *place], nulls_equal=True)
        return found.unique("point")


def evaluate(
    prepared: PreparedInventory, which: pl.Expr | bool = True, progress: Progress | None = None
) -> Evaluation:
    """Evaluate the inventory's readable points, or only those that the filter `which` keeps."""
    points = prepared.points.filter(IS_CALCULATED, which)
    return evaluate_points(points, prepared.ties, prepared.network, prepared.criteria, progress)


def evaluate_points(
    points: PreparedPoints,
    ties: Ties,
    network: Network,
    criteria: Criteria,
    progress: Progress | None = None,
) -> Evaluation:
    """Find where to evaluate each point, calculate the exposure there, and apply the checks."""
    results = []
    done = 0
    work = partial(_evaluate_batch, network=network, criteria=criteria)
    for found in side_by_side(work, evaluation_batches(points, ties, network, criteria)):
        results.append(found)
        done += found.evaluation_points["point"].n_unique()
        if progress:
            progress(done, points.height)
    return Evaluation(
        *(pl.concat(getattr(each, part.name) for each in results) for part in fields(Evaluation))
    )


def _evaluate_batch(evaluation_points: Batch, network: Network, criteria: Criteria) -> Evaluation:
    pairs = find_pairs(evaluation_points, network)
    network = replace(network, beams=network.beams.only(pairs["mast"]))
    exposure = density.exposure_of_pairs(pairs, evaluation_points, network, criteria)
    advisory = [
        checks.run_check(
            check, checks.find_shares(check, evaluation_points, exposure, None, network)
        )
        for check in criteria.advisory
    ]
    if advisory:  # Advisory checks may see masts that are too far away to count in the others.
        pairs, exposure = pairs.filter("counts"), exposure.filter("counts")
    sums = density.station_sums(exposure, network, criteria)
    binding = [
        checks.run_check(
            check, checks.find_shares(check, evaluation_points, exposure, sums, network)
        )
        for check in criteria.binding
    ]
    groups = pl.concat(result.groups for result in binding)
    cases = pl.concat(result.cases for result in binding)
    advised = pl.concat([cases.clear(), *(result.cases for result in advisory)])
    measured = cases.filter(MEASURED_POINT.is_not_null(), OUTCOME > MET)
    measured = measured.filter(greatest(RATIO, "point", "station", "check_number"))
    places = evaluation_points.select("x", "y", "z", "level_m")[measured["evaluation_point"]]
    cases = cases.drop("evaluation_point")
    in_range = pairs.select("point", "station")
    if not (network.one_mast_each and evaluation_points["point"].is_unique().all()):
        in_range = in_range.unique()
    near = pairs.filter(criteria.method.radius_m * (1 + 1e-9) >= HORIZONTAL)
    near = near.hstack(network.masts.select("assessable", "has_indoor")[near["mast"]])
    surroundings = _surroundings(pairs, near, in_range, network)
    figures = _figures(evaluation_points, pairs, sums, groups, network, criteria)
    apart = ["station", "measured_point"]
    close = pairs.filter(criteria.close_m * (1 + 1e-9) >= HORIZONTAL)
    return Evaluation(
        points=surroundings.join(figures, on="point", how="left"),
        groups=_worst_groups(pl.concat([groups, *(result.groups for result in advisory)])),
        cases=cases.filter(OUTCOME.max().over(apart) == OUTCOME).filter(greatest(RATIO, *apart)),
        failures=cases.filter(OUTCOME == FAILED),
        advised=advised.filter(OUTCOME > MET).select(*apart, "check_number").unique(),
        in_range=in_range.group_by("station").len("points_in_range"),
        power_factors=pl.concat(result.power_factors for result in binding),
        close=close.group_by("point", "station").agg(HORIZONTAL.min()),
        unassessed=near.filter(~pl.col("assessable")).select("point", "station").unique(),
        evaluation_points=evaluation_points.drop("evaluation_point"),
        measured_excesses=measured.select("point", "station", "check_number", RATIO).hstack(places),
        cleared=cases.select("point", "station").clear(),
    )


def _worst_groups(groups: pl.DataFrame) -> pl.DataFrame:
    """For each point and check, keep every group that is over the limit, or else the worst one.

    Each group is taken at its own worst evaluation point.
    """
    return (
        groups.group_by("point", "check_number", "group")
        .agg(RATIO.max(), MAIN.max(), OUTCOME.max())
        .with_columns(top_main=MAIN.max().over("point", "check_number"))
        .sort(RATIO.cast(pl.Float32), "group", descending=[True, False])
        .filter((OUTCOME > MET) | pl.struct("point", "check_number").is_first_distinct())
    )


def _surroundings(
    pairs: pl.DataFrame, near: pl.DataFrame, in_range: pl.DataFrame, network: Network
) -> pl.DataFrame:
    """For each point, count the stations in range and note what nearby could not be counted."""
    omitted = near.group_by("point").agg(
        pl.col("has_indoor").any(),
        unassessed_station=pl.col("station").filter(~pl.col("assessable")).min(),
    )
    counts = (
        in_range.with_columns(network.stations["transmits"].gather(in_range["station"]))
        .group_by("point")
        .agg(stations_in_range=pl.col("transmits").sum())
    )
    near_field = pl.col("point").is_in(density.in_near_field(pairs, network).implode())
    return counts.join(omitted, on="point", how="left").with_columns(near_field=near_field)


def _figures(
    evaluation_points: pl.DataFrame,
    pairs: pl.DataFrame,
    station_sums: pl.DataFrame,
    groups: pl.DataFrame,
    network: Network,
    criteria: Criteria,
) -> pl.DataFrame:
    """Find each point's power density, the place that decides it, and its main source there."""
    key = "evaluation_point"
    totals = station_sums.group_by(key, "point").agg(density=criteria.density.envelope.sum())
    where = evaluation_points.select("bearing_deg", "x", "y", "z", "level_m")
    worst = (
        totals.hstack(where[totals[key]])
        .join(groups.select(key, OUTCOME, RATIO), on=key, how="left")
        .sort(
            OUTCOME, RATIO.cast(pl.Float32), pl.col("density").cast(pl.Float32), *where.columns,
            descending=[True] * 3 + [False] * where.width, nulls_last=True,
        )
        .group_by("point")
        .agg(pl.col(key, "bearing_deg").first(), power_density_w_m2=pl.col("density").max())
    )  # fmt: skip
    strongest = (
        station_sums.filter(greatest(criteria.main_table.envelope, key))
        .group_by(key)
        .agg(pl.col("station").min())
        .join(worst, on=key)
    )
    own_pairs = pairs.join(strongest, on=[key, "station"], how="semi")
    place = evaluation_points.select(
        pl.col("space", "x", "y", "z", "level_m").name.prefix("worst_")
    )
    placed = strongest.hstack(place[strongest[key]])
    is_bounded = evaluation_points["extent_m"].count() > 0
    if is_bounded:
        placed = placed.update(
            bounds.nearest_places(own_pairs, evaluation_points, network), on="point"
        )
    return placed.join(density.main_lobe_cover(own_pairs, network), on="point").select(
        "point", "power_density_w_m2", "in_main_lobe", "main_distance_m", *place.columns,
        bounded=is_bounded,
        main_station="station", worst_bearing_deg="bearing_deg",
    )  # fmt: skip

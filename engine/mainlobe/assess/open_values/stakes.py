"""Trace each excess to the questions on whose answers it depends."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.criteria import ActiveCheck, Criteria, is_among
from mainlobe.assess.evaluation import Evaluation, is_cleared
from mainlobe.assess.exposure import checks, density
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.checks import FAILED, MET, OUTCOME, RATIO
from mainlobe.assess.exposure.pairs import find_pairs
from mainlobe.assess.open_values.gaps import (
    PLACE,
    Doubts,
    both_ends,
    find_gaps,
    find_open_blockers,
    gaps_by_blocking,
)
from mainlobe.assess.open_values.sure import EXCESS, SURELY_FAILS, Sure
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.declaration import names_of, no_rows
from mainlobe.frames.exposure import Cleared
from mainlobe.frames.questions import Answerable, Stakes, StationStakes
from mainlobe.support.batches import side_by_side

# A question is worth asking if its answer may lower an excess by this share of the limit.
WORTH_ASKING = 0.001
GAP = pl.col("gap")


@dataclass(frozen=True)
class Dependence:
    """Which answers the excesses depend on, and which stations may answer for them."""

    stakes: Stakes
    answerable: Answerable

    def of_stations(self, cleared: Cleared) -> StationStakes:
        """Return the stakes of each station, with the `outcome` of its own case.

        Where a sum exceeds anyway, only the station's own answers can free it.
        """
        own = self.answerable.filter(~is_cleared(cleared))
        found = own.join(self.stakes.drop("outcome"), on=EXCESS)
        is_own = (pl.col("source") == pl.col("station")).fill_null(True)
        return found.filter(is_own | ~pl.col("sure")).select(names_of(StationStakes))


def find_dependence(prepared: PreparedInventory, evaluation: Evaluation, sure: Sure) -> Dependence:
    """Return the questions that bear on each excess at the worst open values."""
    network, criteria = prepared.network, prepared.criteria
    exceeded = evaluation.groups.filter(OUTCOME > MET, is_among(criteria.binding))
    if exceeded.is_empty() or not prepared.open_topics:
        return Dependence(no_rows(Stakes), no_rows(Answerable))
    places = evaluation.evaluation_points.join(exceeded, on="point", how="semi")
    doubts = Doubts.of(prepared)
    is_hidden = pl.col("point").is_in(sure.maybe_hidden.implode())

    def of_batch(batch: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
        gaps, answerable = [], []
        pairs = _adding_to(exceeded, find_pairs(batch, network), criteria)
        exposure = density.exposure_of_pairs(pairs, batch, network, criteria.without_density)
        sums = density.station_sums(exposure, network, criteria)
        excesses = {
            check.number: _excesses(
                check, checks.find_shares(check, batch, exposure, sums, network)
            )
            for check in criteria.binding
        }
        paths = both_ends(pairs, pl.concat(excesses.values()), doubts, prepared)
        for check in criteria.binding:
            gaps.append(find_gaps(check, excesses[check.number], paths, doubts, prepared))
            answerable.append(_answerable(check, excesses[check.number]))
        if "top_height" in prepared.open_topics:
            blockers = find_open_blockers(pairs.filter(is_hidden), batch, doubts, prepared)
            gaps += [gaps_by_blocking(c, excesses[c.number], blockers) for c in criteria.binding]
        return pl.concat(gaps), pl.concat(answerable)

    gaps, answerable = zip(*side_by_side(of_batch, in_batches(places, network)), strict=True)
    outcomes = exceeded.join(sure.groups, on=EXCESS, how="left").select(
        *EXCESS, OUTCOME, sure=SURELY_FAILS
    )
    return Dependence(_stakes(pl.concat(gaps), outcomes), pl.concat(answerable))


def _adding_to(exceeded: pl.DataFrame, pairs: pl.DataFrame, criteria: Criteria) -> pl.DataFrame:
    """Keep the pairs that may add to an excess. A station's own check needs no neighbour."""
    of_station = is_among([c for c in criteria.binding if c.definition.scope == "station"])
    own = exceeded.filter(of_station).select("point", station="group").unique()
    shared = pl.col("point").is_in(exceeded.filter(~of_station)["point"].implode())
    kept = [pairs.filter(shared), pairs.filter(~shared).join(own, on=own.columns, how="semi")]
    return pl.concat(kept).filter("counts").drop("pair").with_row_index("pair")


def _excesses(check: ActiveCheck, shares: pl.DataFrame) -> pl.DataFrame:
    """Keep the shares of the groups that exceed, with the group's `outcome` at that place."""
    decisive, binds = checks.decisive_ratio(check), pl.col("applies") & pl.col("liable")
    total, envelope = decisive, RATIO
    if not check.is_own:
        total, envelope = decisive.sum().over(PLACE), RATIO.sum().over(PLACE)
        binds = binds.any().over(PLACE)
    outcome = checks.outcome_of(total, envelope) * binds
    return shares.select(
        *PLACE, "point", "station", RATIO, own=decisive, sum=envelope, outcome=outcome
    ).filter(OUTCOME > MET, RATIO > WORTH_ASKING)


def _answerable(check: ActiveCheck, excesses: pl.DataFrame) -> pl.DataFrame:
    least = check.limit_table.method.responsibility_share
    outcome = pl.min_horizontal(OUTCOME, (pl.col("own") > least).cast(pl.Int8) + 1)
    return (
        excesses.filter(least < RATIO)
        .group_by("point", "group", "station")
        .agg(outcome.max())
        .with_columns(check_number=pl.lit(check.number, pl.UInt16))
        .select(names_of(Answerable))
    )


def _stakes(gaps: pl.DataFrame, outcomes: pl.DataFrame) -> pl.DataFrame:
    """Keep the questions that are worth asking, and mark those that an excess waits for.

    An excess waits for each answer that is worth a responsible station's share of the limit. If
    none is, it waits for the greatest. A station's case always waits for its own greatest.
    """
    stakes = gaps.join(outcomes, on=EXCESS).with_columns(
        pl.col("topic").cast(pl.String),
        gap=pl.when(OUTCOME == FAILED).then("decisive").otherwise("envelope").cast(pl.Float32),
    )
    greatest = (
        pl.when("sure").then(GAP.max().over(*EXCESS, "source")).otherwise(GAP.max().over(EXCESS))
    )
    major = (GAP > 0) & (pl.min_horizontal("least_major", greatest) <= GAP)
    return (
        stakes.with_columns(GAP.cast(pl.Float64), major=major)
        .filter(pl.col("major") | (pl.col("most") >= WORTH_ASKING))
        .select(names_of(Stakes))
    )

"""Calculate the sure figure, at the points that fail at the worst open values."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import polars as pl

from mainlobe.assess.buildings.places import evaluation_batches
from mainlobe.assess.criteria import ActiveCheck, is_among
from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure import checks, density
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.checks import FAILED, LIMIT, OUTCOME
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.points import ANY_BEARING
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.questions import SureCases, SureGroups
from mainlobe.support.batches import side_by_side

SURE = pl.col("sure_ratio")
SURELY_FAILS = (SURE > LIMIT).fill_null(False)
EXCESS, CASE = ["point", "check_number", "group"], ["station", "point", "check_number"]
# A figure that keeps this share of itself at its worst place is not searched for again.
UNCHANGED = 0.99


class Figures(NamedTuple):
    """The `sure_ratio` of each group and of each station's case, at each place that was tried."""

    groups: pl.DataFrame
    cases: pl.DataFrame
    hidden: pl.DataFrame  # The points at which blocking took an excess away.


@dataclass(frozen=True)
class Sure:
    """The sure figures at the points that fail at the worst open values."""

    groups: SureGroups
    cases: SureCases
    # These points would fail, unless a building of unknown height stands in the way.
    maybe_hidden: pl.Series = field(default_factory=pl.Series([], dtype=pl.UInt32).clone)


def settle(prepared: PreparedInventory, evaluation: Evaluation) -> tuple[Evaluation, Sure]:
    """Return the evaluation without the failures that blocking takes away, and the sure figures."""
    sure = _find_sure(prepared, evaluation)
    return evaluation.after_shielding(sure.groups, sure.cases), sure


def _find_sure(prepared: PreparedInventory, evaluation: Evaluation) -> Sure:
    """Evaluate the failing points again: without the blocked sources, and at the best values."""
    criteria, can_block = prepared.criteria, prepared.network.town.can_block
    failed = evaluation.groups.filter(OUTCOME == FAILED, is_among(criteria.binding))
    if failed.is_empty() or not (prepared.open_topics or can_block):
        decisive = pl.coalesce(
            pl.when(is_among([check])).then(checks.decisive_ratio(check))
            for check in criteria.binding
        )
        return Sure(
            failed.select(*EXCESS, sure_ratio=decisive, shielded=False),
            evaluation.failures.group_by(CASE).agg(sure_ratio=decisive.max(), shielded=False),
        )
    points = prepared.points.join(failed, on="point", how="semi", maintain_order="left")
    points = points.with_columns(in_large_layer=False)  # A bound is no sure figure.
    seen = None
    if can_block:
        places = evaluation.evaluation_points.join(failed, on="point", how="semi")
        seen = _in_sight(points, in_batches(places, prepared.network), prepared.network, prepared)
    found = _at_best_values(points, prepared) if prepared.open_topics else seen
    assert found is not None, "there are open values, or something may block"
    highest = found.groups.filter(SURE.max().over("point") == SURE)
    groups = _greatest(pl.concat([failed.select(EXCESS), highest.select(EXCESS)]), found.groups)
    cases = _greatest(evaluation.failures.select(CASE), found.cases)
    if seen is None:
        return Sure(groups.with_columns(shielded=False), cases.with_columns(shielded=False))
    return Sure(
        _with_shielded(groups, _greatest(failed.select(EXCESS), seen.groups)),
        _with_shielded(cases, _greatest(cases.select(CASE), seen.cases)),
        found.hidden["point"].unique(),
    )


def _with_shielded(sure: pl.DataFrame, seen: pl.DataFrame) -> pl.DataFrame:
    """Mark the failures that the sources in sight do not give, even at the worst open values."""
    within = seen.select(pl.exclude("sure_ratio"), shielded=~SURELY_FAILS)
    marked = sure.join(within, on=within.columns[:-1], how="left")
    return marked.with_columns(pl.col("shielded").fill_null(False) & ~SURELY_FAILS)


def _at_best_values(points: pl.DataFrame, prepared: PreparedInventory) -> Figures:
    def searched(own: pl.DataFrame, network: Network) -> Iterator[pl.DataFrame]:
        return evaluation_batches(own, prepared.ties, network, prepared.criteria)

    network = prepared.favourable
    evaluate = partial(_in_sight, points) if network.town.can_block else _evaluate
    found = [evaluate(searched(points, network), network, prepared)]
    any_bearing = points.filter(ANY_BEARING)
    for facing in prepared.facing if any_bearing.height else []:
        found.append(_evaluate(searched(any_bearing, facing), facing, prepared))
    return _together(found)


def _in_sight(
    points: pl.DataFrame,
    places: Iterable[pl.DataFrame],
    network: Network,
    prepared: PreparedInventory,
) -> Figures:
    """Evaluate the worst places without the sources that are blocked there.

    Where that lowers an excess, another place may be in sight, so the building is searched again.
    """
    blocked, places = replace(network, is_blocked=True), list(places)
    free, seen = _evaluate(places, network, prepared), _evaluate(places, blocked, prepared)
    lowered, gone = [], []
    for key, before, after in ((EXCESS, free.groups, seen.groups), (CASE, free.cases, seen.cases)):
        excesses = before.filter(SURELY_FAILS).group_by(key).agg(was=SURE.max())
        now = excesses.join(_greatest(excesses.select(key), after), on=key)
        lowered.append(now.filter(~SURELY_FAILS | (UNCHANGED * pl.col("was") > SURE))["point"])
        gone.append(now.filter(~SURELY_FAILS).select("point"))
    seen = seen._replace(hidden=pl.concat(gone))
    again = points.filter("is_building", pl.col("point").is_in(pl.concat(lowered).implode()))
    if again.is_empty():
        return seen
    searched = evaluation_batches(again, prepared.ties, blocked, prepared.criteria)
    return _together([seen, _evaluate(searched, blocked, prepared)])


def _together(found: list[Figures]) -> Figures:
    return Figures(*(pl.concat(part) for part in zip(*found, strict=True)))


def _greatest(wanted: pl.DataFrame, found: pl.DataFrame) -> pl.DataFrame:
    """Return the greatest sure figure for each wanted key, or 0 if no antenna reaches there."""
    reached = found.join(wanted, on=wanted.columns, how="semi")
    joined = pl.concat([reached, wanted], how="diagonal")
    return joined.group_by(wanted.columns).agg(SURE.max().fill_null(0))


def _evaluate(
    places: Iterable[pl.DataFrame], network: Network, prepared: PreparedInventory
) -> Figures:
    criteria = prepared.criteria
    renumbered = {
        check.number: _worst_groups(check, network, prepared.network) for check in criteria.binding
    }

    def of_batch(batch: pl.DataFrame) -> Figures:
        exposure = density.exposure_at(batch, network, criteria.without_density).filter("counts")
        sums = density.station_sums(exposure, network, criteria)
        found = []
        for check in criteria.binding:
            shares = checks.find_shares(check, batch, exposure, sums, network)
            found.append(_sums(check, shares, renumbered[check.number]))
        return _together(found)

    return _together(list(side_by_side(of_batch, places)))


def _worst_groups(check: ActiveCheck, network: Network, worst: Network) -> pl.DataFrame:
    """Pair each `group` with the one that `holds` it at the worst open values.

    Antennas and sites that are in doubt are joined there, and so have other numbers.
    """
    if check.definition.scope == "all":
        return pl.select(group=pl.lit(0, pl.UInt32), holds=pl.lit(0, pl.UInt32))
    pairs = {"group": network.rows[check.group], "holds": worst.rows[check.group]}
    return pl.DataFrame(pairs).unique()


def _sums(check: ActiveCheck, shares: pl.DataFrame, worst_groups: pl.DataFrame) -> Figures:
    own, within = pl.col("own"), ["evaluation_point", "group"]
    binds = pl.col("applies") & pl.col("liable")
    shares = shares.with_columns(own=checks.decisive_ratio(check))
    if check.is_own:
        shares = shares.filter(binds).with_columns(total=own)
    else:
        shares = shares.filter(binds.any().over(within)).with_columns(total=own.sum().over(within))
    answers = own > check.limit_table.method.responsibility_share
    number = pl.lit(check.number, pl.UInt16).alias("check_number")
    groups = shares if check.is_own else shares.unique(within)
    return Figures(
        groups.join(worst_groups, on="group").select(
            "point", number, group="holds", sure_ratio="total"
        ),
        shares.select(
            "station", "point", number, sure_ratio=pl.when(answers).then("total").otherwise(own)
        ),
        shares.select("point").clear(),
    )

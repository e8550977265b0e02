"""Calculate the sure figure, at the points that fail at the worst open values."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.criteria import ActiveCheck, is_among
from mainlobe.assess.evaluation import Evaluation, evaluation_batches
from mainlobe.assess.exposure import checks, density
from mainlobe.assess.exposure.checks import FAILED, LIMIT, OUTCOME
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.points import ANY_BEARING
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.questions import SureCases, SureGroups

SURE = pl.col("sure_ratio")
SURELY_FAILS = (SURE > LIMIT).fill_null(False)
EXCESS, CASE = ["point", "check_number", "group"], ["station", "point", "check_number"]


@dataclass(frozen=True)
class Sure:
    """The sure figures at the points that fail at the worst open values."""

    groups: SureGroups
    cases: SureCases


def find_sure(prepared: PreparedInventory, evaluation: Evaluation) -> Sure:
    """Evaluate the failing points again, at the most favourable open values."""
    criteria = prepared.criteria
    failed = evaluation.groups.filter(OUTCOME == FAILED, is_among(criteria.binding))
    if failed.is_empty() or not prepared.open_topics:
        decisive = pl.coalesce(
            pl.when(is_among([check])).then(checks.decisive_ratio(check))
            for check in criteria.binding
        )
        return Sure(
            failed.select(*EXCESS, sure_ratio=decisive),
            evaluation.failures.group_by(CASE).agg(sure_ratio=decisive.max()),
        )
    points = prepared.points.join(failed, on="point", how="semi", maintain_order="left")
    found = _evaluate(points, prepared.favourable, prepared)
    any_bearing = points.filter(ANY_BEARING)
    for network in prepared.facing if any_bearing.height else []:
        found += _evaluate(any_bearing, network, prepared)

    groups = pl.concat(each.groups for each in found)
    highest = groups.filter(SURE.max().over("point") == SURE)
    return Sure(
        _greatest(pl.concat([failed.select(EXCESS), highest.select(EXCESS)]), groups),
        _greatest(evaluation.failures.select(CASE), pl.concat(each.cases for each in found)),
    )


def _greatest(wanted: pl.DataFrame, found: pl.DataFrame) -> pl.DataFrame:
    """Return the greatest sure figure for each wanted key, or 0 if no antenna reaches there."""
    reached = found.join(wanted, on=wanted.columns, how="semi")
    joined = pl.concat([reached, wanted], how="diagonal")
    return joined.group_by(wanted.columns).agg(SURE.max().fill_null(0))


def _evaluate(points: pl.DataFrame, network: Network, prepared: PreparedInventory) -> list[Sure]:
    criteria = prepared.criteria
    renumbered = {
        check.number: _worst_groups(check, network, prepared.network) for check in criteria.binding
    }
    found = []
    for batch in evaluation_batches(points, prepared.ties, network, criteria):
        exposure = density.exposure_at(batch, network, criteria.without_density).filter("counts")
        sums = density.station_sums(exposure, network, criteria)
        for check in criteria.binding:
            shares = checks.find_shares(check, batch, exposure, sums, network)
            found.append(_sums(check, shares, renumbered[check.number]))
    return found


def _worst_groups(check: ActiveCheck, network: Network, worst: Network) -> pl.DataFrame:
    """Pair each `group` with the one that `holds` it at the worst open values.

    Antennas and sites that are in doubt are joined there, and so have other numbers.
    """
    if check.definition.scope == "all":
        return pl.select(group=pl.lit(0, pl.UInt32), holds=pl.lit(0, pl.UInt32))
    pairs = {"group": network.rows[check.group], "holds": worst.rows[check.group]}
    return pl.DataFrame(pairs).unique()


def _sums(check: ActiveCheck, shares: pl.DataFrame, worst_groups: pl.DataFrame) -> Sure:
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
    return Sure(
        groups.join(worst_groups, on="group").select(
            "point", number, group="holds", sure_ratio="total"
        ),
        shares.select(
            "station", "point", number, sure_ratio=pl.when(answers).then("total").otherwise(own)
        ),
    )

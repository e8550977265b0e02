"""Follow how far the masts count while the power of a plan is lowered.

More power lets a mast count farther away, together with all that stand beside it. So a plan can
take a point over a limit with the exposure of built antennas, and a lower power can undo that.
"""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import Account
from mainlobe.assess.preparation.network import arrange, at_power
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.scenario import FAVOURABLE
from mainlobe.physics.arrays import Array, Arrays, Runs, as_array, highest
from mainlobe.physics.grid import neighbours


@dataclass(frozen=True)
class Ranges:
    """The squares of the masts' ranges. In between they are at most linear in the power."""

    without: Array  # The planned rows are silent.
    planned: Array
    # These pair each mast, in order, with each planned station that may lengthen its range.
    mast: Array
    station: Array

    @staticmethod
    def of(prepared: PreparedInventory, is_planned: Array, silent: Array) -> "Ranges":
        """`silent` has a factor of 0 for each row of the plan."""
        network, criteria = prepared.network, prepared.criteria
        rows = at_power(network, silent, criteria).rows
        # Protection distances are not wanted, and this scenario has none worked out.
        quiet = arrange(rows, network.masts, network.patterns, criteria, FAVOURABLE)
        masts, owners = network.masts, as_array(network.masts["station"])
        near = list(neighbours(masts, masts, criteria.method.site_radius_m))
        mast, other = (np.concatenate(each) for each in zip(*near, strict=True))
        pairs = np.unique([mast, owners.take(other)], axis=1)
        pairs = pairs[:, is_planned.take(pairs[1])].astype(np.intp)
        without, planned = (as_array(own.masts["reach_m"]) ** 2 for own in (quiet, network))
        return Ranges(np.minimum(without, planned), planned, pairs[0], pairs[1])

    def at(self, factors: Array, field: Field) -> Field:
        """Return the field with the ranges that hold at these factors on the stations' plans."""
        factor = highest(factors.take(self.station), self.mast, len(self.planned), 0)
        reach_m = np.sqrt(self.without + factor * (self.planned - self.without))
        own = pl.min_horizontal("reach_m", pl.lit(pl.Series(reach_m)))
        return replace(field, masts=Arrays(field.network.masts.with_columns(reach_m=own)))

    @np.errstate(all="ignore")
    def out_of_range_up_to(self, account: Account, field: Field) -> Array:
        """Return, by row, the factor up to which its station does not count there. It may be 0."""
        sources = account.shares.sources
        without, planned = (own.take(sources["mast"]) for own in (self.without, self.planned))
        factor = (sources["horizontal_m"] ** 2 * (1 - 1e-6) - without) / (planned - without)
        factor = np.where(field.counts_anywhere(sources), 0, np.nan_to_num(factor).clip(0, 1))
        return -highest(-factor, account.shares.of_sources, len(account.station))

    def stations_behind(self, account: Account, is_wanted: Array) -> tuple[Array, Array]:
        """Pair some rows of an account with each planned station that may lengthen their range."""
        sources = np.flatnonzero(is_wanted.take(account.shares.of_sources))
        masts = account.shares.sources["mast"].take(sources)
        index, pair = Runs.of(self.mast, len(self.planned)).rows_of(masts)
        return account.shares.of_sources.take(sources).take(index), self.station.take(pair)

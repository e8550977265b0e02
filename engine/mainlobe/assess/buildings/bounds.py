"""Bound each building's exposure, which clears most of a large layer without a search."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import polars as pl

from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import Ledger
from mainlobe.frames.exposure import RegionRows
from mainlobe.physics.arrays import Array, as_array, highest
from mainlobe.physics.regions import Regions
from mainlobe.support.batches import side_by_side

# A building whose bound is below this share of every limit is not searched. Any figure under 1
# gives the same verdicts. This one keeps exact figures for the buildings near a limit.
CLEARED_BELOW = 0.75
# A building takes the room of this many points in a batch: if a bound may clear it, and if not.
BOUND_COST, SEARCH_COST = 4, 10
Found = TypeVar("Found")


@dataclass(frozen=True)
class Bound:
    """Some regions, and the ledger of what each source gives at most in each."""

    field: Field
    regions: Regions
    ledger: Ledger

    @classmethod
    def of(cls, rows: RegionRows, field: Field) -> "Bound":
        regions = field.regions(rows)
        return cls(field, regions, Ledger(field.bound(regions)))

    def only(self, is_kept: Array) -> "Bound":
        return Bound(self.field, self.regions, Ledger(self.ledger.exposure.only(is_kept)))

    def clears(self, checks: list[ActiveCheck]) -> Array:
        """Return whether each region's building may be cleared, and is, under these checks."""
        if not self.regions.columns.uses("may_be_bounded"):
            return self.regions.columns["may_be_bounded"]
        point = np.unique(self.regions.columns["point"], return_inverse=True)[1]
        ratio = highest(self.ledger.highest(checks), point).take(point)
        return self.regions.columns["may_be_bounded"] & (ratio < CLEARED_BELOW)


def in_bounds(
    rows: RegionRows, field: Field, work: Callable[[Iterator[Bound]], Found]
) -> Iterator[Found]:
    """Work on regions in batches. A batch has several bounds only if one building is too large."""

    def of_batch(parts: list[pl.DataFrame]) -> Found:
        whole = pl.col("may_be_bounded") & (len(parts) == 1)
        return work(Bound.of(part.with_columns(whole), field) for part in parts)

    times = np.where(as_array(rows["may_be_bounded"]), BOUND_COST, SEARCH_COST)
    return side_by_side(of_batch, in_batches(rows, field.network, field.criteria, times))

"""Evaluate many places in some regions, leaving out the masts that hardly matter in each."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import Ledger
from mainlobe.frames.exposure import RegionRows
from mainlobe.physics import geometry, model
from mainlobe.physics.arrays import Array, Arrays, Runs, added, groups_of, in_slices, marked
from mainlobe.physics.regions import Regions
from mainlobe.support.batches import side_by_side

# The weakest masts are left out of a region while their bounds add up to less than this share of a
# limit. That sum is added to every ratio there in their place.
LEFT_OUT = 0.02
# About this many sources are evaluated at a time.
BATCH_SOURCES = 60_000


def strength(field: Field, sources: Arrays) -> Array:
    """Return the most that each source adds to any check's sum, as a ratio to its limit."""
    found: Array = np.maximum.reduce(
        [
            model.envelope(sources[table.lobe], sources[table.floor])
            / own.definition.power_fraction
            for own in field.criteria.exposure_checks
            for table in own.limit_tables
        ]
    )
    return found


@dataclass(frozen=True)
class Surroundings:
    """Some regions, each with the masts that matter in it. The arrays are by region."""

    field: Field
    regions: Regions
    near: Arrays  # A row for each `region` and `mast` that is evaluated.
    runs: Runs
    rest: Array  # The most that the other masts add.
    is_incomplete: Array  # A row that cannot be assessed may reach the region.

    @classmethod
    def of(cls, field: Field, rows: RegionRows) -> "Surroundings":
        regions, count = field.regions(rows), rows.height
        bound = field.bound(regions)
        first, ray = groups_of(bound.sources["place"], bound.sources["mast"])
        rays, most = bound.sources.take(first), added(strength(field, bound.sources), ray)
        order = np.lexsort((most, rays["place"]))
        so_far = np.cumsum(np.minimum(np.nan_to_num(most.take(order), nan=1), 1))
        before = np.append(0, so_far).take(Runs.of(rays["place"], count).first)
        is_near = np.zeros(len(order), bool)
        is_near[order] = so_far - before.take(rays["place"].take(order)) > LEFT_OUT
        for check in field.criteria.totals:  # One such station makes the check hold for the sum.
            if (applies := field.network.applies.get(check.number)) is not None:
                is_near |= applies.take(rays["station"])
        near = Arrays(region=rays["place"][is_near], mast=rays["mast"][is_near])
        is_unassessed = ~field.masts["assessable"].take(bound.rays["mast"])
        return cls(
            field,
            regions,
            near,
            Runs.of(near["region"], count),
            added(np.where(is_near, 0, most), rays["place"], count),
            marked(bound.rays["place"][is_unassessed], count),
        )

    def judged_by(self, field: Field) -> "Surroundings":
        return replace(self, field=field)

    def ledgers(self, region: Array, e: Array, n: Array, level_m: Array) -> Iterator[Ledger]:
        """Return, in order, the ledgers of these places on the plans of their regions."""
        of_masts = self.field.sources_of_masts.count.take(self.near["mast"])
        cost = added(of_masts, self.near["region"], len(self.rest)).take(region) + 1

        def ledger(part: slice) -> Ledger:
            own = region[part]
            anchors, (place, row) = self.regions.columns.take(own), self.runs.rows_of(own)
            on_plan = geometry.on_plan(anchors, e[part], n[part])
            places = Arrays(anchors, region=own, level_m=level_m[part], **on_plan)
            return Ledger(self.field.at(places, (place, self.near["mast"].take(row))))

        return side_by_side(ledger, in_slices(cost, BATCH_SOURCES))

    def ratio(self, ledger: Ledger) -> Array:
        """Return the highest ratio of any binding limit at each place of a ledger."""
        checks, rest = self.field.criteria.exposure_checks, self.rest.take(ledger.places["region"])
        found = ledger.highest(checks)
        if mixed := [check.as_mixed for check in checks if check.mixed_table]:
            # The masts that are left out may be on other frequencies.
            found = np.maximum(found, ledger.highest(mixed) * (rest > 0))
        return np.asarray(found + rest)

    def ratios(self, region: Array, e: Array, n: Array, level_m: Array) -> Array:
        return np.concatenate([self.ratio(each) for each in self.ledgers(region, e, n, level_m)])

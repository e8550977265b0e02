"""Find which antennas must be turned down for work anywhere on a roof, and by how much.

At the worst place, the strongest antennas are cut to one level until the sum there is under the
limit. Then the next worst place is taken. A search of the roof with all cuts made proves them.
"""

from dataclasses import replace

import numpy as np

from mainlobe.assess.exposure.ledger import LIMIT, Ledger
from mainlobe.assess.search import Quest, maximise
from mainlobe.assess.zones.surroundings import Surroundings
from mainlobe.physics import model
from mainlobe.physics.arrays import Array, Arrays, added, best_few, highest, marked, pair
from mainlobe.physics.decibels import left_after, loss_of

# Each place is brought down to this share of the limit, and each cut is rounded up to this step.
AIM, STEP_DB = 0.9, 1.0
# If the search still finds an excess after so many rounds, all antennas are cut alike.
ROUNDS = 4
HALVINGS = 30


def power_downs(around: Surroundings, over: Arrays) -> Arrays:
    """Return the `cut_db` of each `source` for each `point`.

    `over` has the `region`, `e`, `n` and `level_m` of some places at which the roofs exceed.
    """
    cuts = _Cuts(around)
    for turn in range(ROUNDS + 1):
        if not len(over["region"]):
            break
        if turn < ROUNDS:
            cuts.clear(over)
        else:
            cuts.lower_all(over)
        over = cuts.excesses(np.unique(around.regions.columns["point"].take(over["region"])))
    is_cut = cuts.cut_db > 0
    keys = cuts.keys[is_cut]
    return Arrays(point=keys >> 32, source=keys & (2**32 - 1), cut_db=cuts.cut_db[is_cut])


class _Cuts:
    """The cut on each source that matters on a roof. The parts of a building share their cuts."""

    def __init__(self, around: Surroundings) -> None:
        self.around, self.points = around, around.regions.columns["point"]
        index, source = around.field.sources_of_masts.rows_of(around.near["mast"])
        self.keys = np.unique(pair(self.points.take(around.near["region"].take(index)), source))
        self.cut_db = np.zeros(len(self.keys))

    def _index(self, sources: Arrays) -> Array:
        return np.searchsorted(self.keys, pair(sources["point"], sources["source"]))

    def clear(self, places: Arrays) -> None:
        """Deepen the cuts until these places are under the limit."""
        parts, total, key, count = [], [], [], 0
        for ledger in self.around.ledgers(*(places[n] for n in ("region", "e", "n", "level_m"))):
            for check in self.around.field.criteria.exposure_checks:
                account, table = ledger.of(check.as_mixed), check.as_mixed.limit_table
                own, sums = account.shares.sources, account.sum_of.take(account.shares.of_sources)
                free = AIM - self.around.rest.take(own["region"])
                part = model.envelope(own[table.lobe], own[table.floor]) * account.sum_binds.take(
                    sums
                )
                parts.append(part / check.definition.power_fraction / free)
                total.append(sums + count)
                key.append(self._index(own))
                count += len(account.first)
        terms = Arrays(
            **dict(
                zip(("part", "sum", "key"), map(np.concatenate, (parts, total, key)), strict=True)
            )
        )
        while len(terms["sum"]):
            part = terms["part"] * left_after(self.cut_db.take(terms["key"]))
            sums = added(part, terms["sum"]).take(terms["sum"])
            is_over = sums > 1.001
            worst = terms["sum"].take(
                best_few(1, sums * is_over, self.keys.take(terms["key"]) >> 32)
            )
            rows = np.flatnonzero(marked(worst, count).take(terms["sum"]) & is_over)
            group = np.unique(terms["sum"].take(rows), return_inverse=True)[1]
            more_db = loss_of(np.minimum(_level(part[rows], group) / (part[rows] + 1e-300), 1))
            np.add.at(self.cut_db, terms["key"].take(rows), more_db)
            terms = Arrays(**{name: terms[name][is_over] for name in ("part", "sum", "key")})
        self.cut_db = np.ceil(self.cut_db / STEP_DB - 1e-6) * STEP_DB

    def lower_all(self, peaks: Arrays) -> None:
        most = highest(peaks["value"], peaks["point"], self.points.max() + 1, AIM)
        self.cut_db += np.ceil(-loss_of(most / AIM) / STEP_DB).take(self.keys >> 32) * STEP_DB

    def excesses(self, points: Array) -> Arrays:
        """Search these points' roofs with the cuts made, and return the peaks that exceed."""
        around, near = self.around, self.around.near
        near = near.where(np.isin(self.points.take(near["region"]), points))

        def ratio(ledger: Ledger, _: Array) -> list[Array]:
            sources = ledger.exposure.sources
            factor = left_after(self.cut_db.take(self._index(sources)))
            names = (name for table in around.field.tables for name in (table.lobe, table.floor))
            cut = Arrays(sources, **{name: sources[name] * factor for name in names})
            return [around.ratio(Ledger(replace(ledger.exposure, sources=cut)))]

        least = np.full((1, len(self.points)), LIMIT)
        quest = Quest(Arrays(near, target=near["region"]), ratio, least)
        return maximise(around.field, around.regions, quest)


def _level(parts: Array, group: Array) -> Array:
    """Return, for each part, the level to which its group's parts must be cut to add up to 1."""
    low = 1 / np.bincount(group)
    high = np.ones(len(low))
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        is_over = added(np.minimum(parts, middle.take(group)), group, len(low)) > 1
        low, high = np.where(is_over, low, middle), np.where(is_over, middle, high)
    return low.take(group)

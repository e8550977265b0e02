"""Find the places in some regions at which figures are highest.

Many places are tried first. From the best few for each figure, the search then climbs in ever
smaller steps to the highest value.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from mainlobe.assess.exposure import batching
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import Ledger
from mainlobe.physics import climbing, geometry, starts
from mainlobe.physics.arrays import (
    Array,
    Arrays,
    Runs,
    best_few,
    distinct,
    filled,
    groups_of,
    highest,
    in_slices,
    length,
)
from mainlobe.physics.regions import Regions
from mainlobe.physics.starts import Tries

# This gets the ledger of some places and the target of each, and returns each figure's values.
Figures = Callable[[Ledger, Array], Sequence[Array]]
# A start is climbed only if it reaches this share of the best one, and of the value that matters.
WORTH_CLIMBING, NEGLIGIBLE = 0.6, 1e-6
# This many starts, which are about this far apart, are climbed for each figure.
CLIMBERS, APART_M = 4, 5
# Of the places in beams, a search tries those at which their own masts give most: this many by each
# figure. So its cost grows with the number of masts, and not with the square of it.
STRONGEST = 16
# A batch has about this many masts. Each search costs as much memory as some masts do.
BATCH_MASTS, SEARCH_COST = 100_000, 20


@dataclass(frozen=True)
class Quest:
    """What is to be found. A target is one thing whose figures are wanted, such as a building.

    `sources` has a row for each `mast` that is evaluated in each `region` of each `target`.
    """

    sources: Arrays
    figures: Figures
    least: Array | None = None  # By figure and target: a lower peak is of no interest.
    enough: float = np.inf  # A figure's search stops at the first place where it exceeds this.
    subjects: Array | None = None  # By target: a station whose beams are tried however weak.
    is_fine: bool = False  # The place of a peak is wanted exactly, and not only its value.
    # The search starts only in the beams, and climbs only from the best start. That is enough for
    # the main lobes of a station on open ground, and costs a tenth as much.
    is_light: bool = False


def maximise(field: Field, regions: Regions, quest: Quest) -> Arrays:
    """Return the `value` of each `figure` of each `target` at its peak, and that place.

    It has the columns of its `region`, with its own `e`, `n`, `level_m`, `x`, `y` and `z`.
    """
    order = np.lexsort([quest.sources[name] for name in ("mast", "region", "target")])
    sources = quest.sources.take(order)
    first, target = groups_of(sources["target"], 0 * order)
    searches = np.bincount(target.take(groups_of(target, sources["region"])[0]))
    ends = np.append(first, len(order))
    found = [[np.zeros(0, kind) for kind in 3 * [np.intp] + 4 * [float]]]
    for part in in_slices(np.diff(ends) + SEARCH_COST * searches, BATCH_MASTS) * bool(len(order)):
        rows = np.arange(ends[:-1][part][0], ends[1:][part][-1])
        found.append(_Search(field, regions, quest, sources.take(rows)).peaks())
    target, figure, region, value, *place = map(np.concatenate, zip(*found, strict=True))
    return Arrays(_places(regions, region, *place), target=target, figure=figure, value=value)


def _places(regions: Regions, region: Array, e: Array, n: Array, level_m: Array) -> Arrays:
    anchors = regions.columns.take(region)
    place = geometry.on_plan(anchors, e, n)
    return Arrays(anchors, region=region, e=e, n=n, level_m=level_m, **place)


class _Search:
    """The searches for some targets: one in each region of each."""

    def __init__(self, field: Field, regions: Regions, quest: Quest, sources: Arrays) -> None:
        self.field, self.regions, self.quest = field, regions, quest
        first, search = groups_of(sources["target"], sources["region"])
        masts = starts.on_plans(field.masts, regions, sources["region"], sources["mast"])
        own, (lowest, top) = masts.take(first), np.full((2, len(first)), np.nan)
        np.fmin.at(lowest, search, masts["lowest_m"])
        np.fmax.at(top, search, masts["highest_m"])
        self.searches = Arrays(
            own,
            target=sources["target"].take(first),
            nearest_m=-highest(-length(masts["e"], masts["n"]), search) - own["extent_m"],
            lowest_m=lowest,
            highest_m=top,
            # A building of unknown height is searched up to its highest antenna.
            top_m=np.fmax(filled(own["top_m"], top), own["level_m"]),
        )
        cost = batching.cost_of_masts(field.network, field.criteria).take(sources["mast"])
        self.masts = Arrays(masts, search=search, top_m=self.searches["top_m"][search], cost=cost)
        self.runs, self.cost = Runs.of(search, len(first)), np.bincount(search, cost)

    def peaks(self) -> list[Array]:
        """Return the target, figure, region, value and place of each peak that is of interest."""
        network, quest = self.field.network, self.quest
        has_shadows = network.scenario.blocking or network.town.has_roof_loss
        spread = []
        if not quest.is_light:
            spread.append(starts.all_over(self.regions, self.searches, has_shadows))
        if network.scenario.blocking:
            spread.append(starts.along_walls(self.regions, self.searches))
        tries = Tries.joined(self._in_strongest_beams(), *spread)
        tries = tries.take(distinct(*tries)[0])
        values = self._values_at(tries)
        chosen = [self._best_starts(tries, own) for own in values]
        figure = np.repeat(np.arange(len(values)), [len(rows) for rows in chosen])
        rows = np.concatenate(chosen)
        at, value, target = tries.take(rows), values[figure, rows], self._targets(tries).take(rows)
        goal = groups_of(figure, target)[1]
        least = 0 * value if quest.least is None else quest.least[figure, target]
        is_worth = highest(value, goal).take(goal) > np.maximum(WORTH_CLIMBING * least, NEGLIGIBLE)
        precision = climbing.AMONG_SHADOWS if has_shadows else climbing.SMOOTH
        precision = climbing.ROUGH if quest.is_light else precision
        climbing.Climbers(at, figure, value, goal, self._nearest_masts(at), self.regions).climb(
            np.flatnonzero(is_worth),
            self._values_at,
            climbing.FINE if quest.is_fine else precision,
            quest.enough,
        )
        best = best_few(1, value, goal)
        best = best[~(value < least).take(best)]
        region = self.searches["region"].take(at.of)
        return [column.take(best) for column in (target, figure, region, value, *at[1:])]

    def _targets(self, tries: Tries) -> Array:
        return self.searches["target"].take(tries.of)

    def _values_at(self, tries: Tries) -> Array:
        """Return the value of each figure at each place."""
        found = []
        for part in in_slices(self.cost.take(tries.of), batching.BATCH_PAIRS // 2):
            own = tries.take(part)
            ledger = self._ledger(self.field, own, *self.runs.rows_of(own.of))
            found.append(self.quest.figures(ledger, self._targets(own)))
        return np.concatenate(found, axis=1)

    def _ledger(self, field: Field, tries: Tries, place: Array, row: Array) -> Ledger:
        places = _places(self.regions, self.searches["region"].take(tries.of), *tries[1:])
        return Ledger(field.at(places, (place, self.masts["mast"].take(row))))

    def _nearest_masts(self, at: Tries) -> Arrays:
        nearest = np.zeros(len(at.of), np.intp)
        for chosen, block, _ in self.runs.in_blocks(at.of):
            mast = self.masts.take(block)
            apart = length(mast["e"] - at.e.take(chosen), mast["n"] - at.n.take(chosen))
            nearest[chosen] = block[0] + apart.astype(np.float32).argmin(axis=0)
        return self.masts.take(nearest)

    def _in_strongest_beams(self) -> Tries:
        """Return the places in the beams of each search, or the strongest if there are many."""
        field, masts = self.field, self.masts
        has_apertures = any(table.method.has_apertures for table in field.tables)
        beams = Arrays(field.beams, close_m=field.beams["close_m"] * has_apertures)
        found = starts.in_beams(beams, field.network.beams.cuts_db, self.regions, masts)
        tries = found._replace(of=masts["search"].take(found.of))
        is_kept = np.bincount(tries.of).take(tries.of) <= 2 * STRONGEST
        crowded, strengths = np.flatnonzero(~is_kept), []
        if not len(crowded):
            return tries
        table, row, own = field.criteria.main_table, found.of[crowded], tries.take(crowded)
        for part in in_slices(masts["cost"].take(row), batching.BATCH_PAIRS // 2):
            every = np.arange(len(row[part]))
            ledger = self._ledger(field.only([table]), own.take(part), every, row[part])
            strengths.append([ledger.total(table, figure) for figure in field.figures])
        rivals = 2 * own.of
        if (subjects := self.quest.subjects) is not None:
            rivals += field.masts["station"][masts["mast"][row]] == subjects[self._targets(own)]
        for strength in np.hstack(strengths):
            is_kept[crowded[best_few(STRONGEST, strength, rivals)]] = True
        # The nearest place is kept for the sake of setbacks.
        apart = length(own.e - masts["e"][row], own.n - masts["n"][row])
        is_kept[crowded[best_few(1, -apart, rivals)]] = True
        return tries.take(is_kept)

    def _best_starts(self, tries: Tries, values: Array) -> Array:
        """Choose, for one figure of each target, the best few places that are well apart."""
        target = self._targets(tries)
        rows = np.flatnonzero(~(values < WORTH_CLIMBING * highest(values, target).take(target)))
        rows = rows.take(np.argsort(-values.take(rows).astype(np.float32), kind="stable"))
        own = tries.take(rows)
        rows = rows.take(distinct(own.of, *(np.floor(each / APART_M) for each in own[1:]))[0])
        count = 1 if self.quest.is_light else CLIMBERS
        return rows.take(best_few(count, values.take(rows), target.take(rows)))

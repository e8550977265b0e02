"""Search buildings for the places on which their verdicts, and those of the stations, depend.

Each sum and each station has a worst place of its own. The total is searched first. A narrower sum
is searched, with its own sources alone, only if its bound lets it exceed or be the highest.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mainlobe.assess.buildings.bounds import Bound
from mainlobe.assess.buildings.regions import as_evaluation_points
from mainlobe.assess.criteria import ActiveCheck, Criteria, Figure
from mainlobe.assess.exposure.ledger import LIMIT, Evaluated, Ledger, evaluated, is_responsible
from mainlobe.assess.search import NEGLIGIBLE, Quest, maximise
from mainlobe.physics.arrays import EVERY, Array, Arrays, distinct, expand, highest, pair

# Sums are searched in the order of these columns, which number their groups.
GROUPS = ("operator_network", "site", "operator_at_site", "antenna", "station")
# The stations that share in a sum are searched if it is found this near to its limit, or above.
NEARLY = 0.97
SEEN = ("building", "group", "station", "answers", "exceeds")


class Sum(NamedTuple):
    check: ActiveCheck
    figure: Figure


def _every(*_: object) -> Array:
    return EVERY


@dataclass(frozen=True)
class Goal:
    """What the search of a building must find out."""

    sums: list[Sum]
    with_density: bool = False
    # These say whether a check's group is wanted at a point, and whether a station's share is.
    wants_sum: Callable[[ActiveCheck, Array, Array], Array] = _every
    wants_share: Callable[[ActiveCheck, Array, Array], Array] = _every
    # The sums that are wanted are searched even if their bounds are under the limit.
    is_for_values: bool = False
    enough: float = np.inf  # It is enough to know that a figure exceeds this somewhere.

    @classmethod
    def of_verdicts(cls, criteria: Criteria) -> "Goal":
        figures: tuple[Figure, ...] = ("envelope", "main")
        return cls([Sum(check, each) for check in criteria.checks for each in figures], True)


class WorstPlaces:
    """The search of one batch of buildings. It yields its places, evaluated with every source."""

    def __init__(self, bound: Bound, goal: Goal) -> None:
        self.bound, self.goal = bound, goal
        self.field = bound.field.round(bound.ledger.exposure)
        self.sources = bound.ledger.exposure.sources
        self.points, self.building = np.unique(bound.regions.columns["point"], return_inverse=True)
        self.known = [np.zeros(len(self.points)) for _ in goal.sums]  # The highest sums so far.
        self.shares: list[list[list[Array]]] = [[] for _ in goal.sums]

    def __iter__(self) -> Iterator[Evaluated]:
        yield from self._evaluated(self._of_totals())
        for column in GROUPS:
            yield from self._evaluated(self._of_groups(column))
        for index in range(len(self.goal.sums)):
            yield from self._evaluated(self._where_responsible(index))

    def _maximise(self, sums: list[Sum], quest: Quest, with_density: bool = False) -> Arrays:
        tables = [table for each in sums for table in each.check.limit_tables]
        tables += [self.field.criteria.density] * with_density
        field = self.field.only(tables, [each.figure for each in sums])
        return maximise(field, self.bound.regions, replace(quest, enough=self.goal.enough))

    def _sources(self, rows: Array, target: Array) -> Arrays:
        region, mast = self.sources["place"].take(rows), self.sources["mast"].take(rows)
        first = distinct(target, region, mast)[0]
        return Arrays(target=target, region=region, mast=mast).take(first)

    def _number(self, column: str) -> Array:
        own = self.sources
        return own[column] if column == "antenna" else self.field.masts[column].take(own["mast"])

    def _of_totals(self) -> Arrays | None:
        totals = [each for each in self.goal.sums if each.check.definition.scope == "all"]
        density = [self.field.criteria.density] * self.goal.with_density

        def figures(ledger: Ledger, _: Array) -> list[Array]:
            of_checks = (ledger.highest([check], figure) for check, figure in totals)
            return [*of_checks, *map(ledger.total, density)]

        if not (totals or density):
            return None
        building = self.building.take(self.sources["place"])
        is_wanted = np.full(len(building), self.goal.with_density)
        for check, _ in totals:
            is_wanted |= self.goal.wants_sum(check, self.points.take(building), 0 * building)
        sources = self._sources(np.flatnonzero(is_wanted), building[is_wanted])
        return self._maximise(totals, Quest(sources, figures), self.goal.with_density)

    def _of_groups(self, column: str) -> Arrays | None:
        """Search each group of one kind by itself. Stations are searched for their shares too."""
        sums, wanted = [], []
        for index, each in enumerate(self.goal.sums):
            if each.check.group == column and each.check.definition.scope != "all":
                wanted.append(self._sums_that_matter(index))
            elif column == "station" and not each.check.is_own:
                wanted.append(self._shares_that_matter(index))
            else:
                continue
            sums.append(each)
        if not any(len(own["number"]) for own in wanted):
            return None
        numbers, region = self._number(column), self.sources["place"]
        keys = np.concatenate([pair(own["region"], own["number"]) for own in wanted])
        rows = np.flatnonzero(np.isin(pair(region, numbers), keys))
        keys, target = np.unique(pair(self.building[region], numbers)[rows], return_inverse=True)
        least = np.full((len(sums), len(keys)), np.inf)
        for own, of_figure in zip(wanted, least, strict=True):
            key = pair(self.building[own["region"]], own["number"])
            of_figure[np.searchsorted(keys, key)] = own["least"]

        def figures(ledger: Ledger, target: Array) -> list[Array]:
            found = []
            for check, figure in sums:
                own = ledger.of(check)
                values = own.share(figure) if column == "station" else own.total(figure)
                if column == "antenna":  # Its mast may have other antennas too.
                    values = values * (own.group == keys.take(target.take(own.place)) % 2**32)
                found.append(highest(values, own.place, ledger.size, 0))
            return found

        return self._maximise(sums, Quest(self._sources(rows, target), figures, least))

    def _sums_that_matter(self, index: int) -> Arrays:
        """Return each `region` and group `number` that may exceed, or be its building's highest."""
        check, figure = self.goal.sums[index]
        account = self.bound.ledger.of(check)
        region, group = account.place.take(account.first), account.group.take(account.first)
        building = self.building.take(region)
        is_wanted = self.goal.wants_sum(check, self.points.take(building), group)
        least = np.maximum(np.minimum(self.known[index], LIMIT), NEGLIGIBLE).take(building)
        least *= not self.goal.is_for_values
        matters = account.sum_binds & is_wanted & (account.sums(figure) > least)
        return Arrays(region=region, number=group, least=least).where(matters)

    def _shares_that_matter(self, index: int) -> Arrays:
        """Do the same for each station that may answer for an excess, and is not yet seen to."""
        check, figure = self.goal.sums[index]
        account, seen = self.bound.ledger.of(check), self._seen(index)
        building = self.building.take(account.place)
        settled = pair(seen["building"], seen["station"])[seen["answers"] & seen["exceeds"]]
        matters = account.binds & is_responsible(check, account.share(figure))
        matters &= (account.total(figure) > LIMIT) & (self.known[index] > NEARLY).take(building)
        matters &= ~np.isin(pair(building, account.station), settled)
        matters &= self.goal.wants_share(check, self.points.take(building), account.station)
        least = np.full(len(building), check.limit_table.method.responsibility_share)
        return Arrays(region=account.place, number=account.station, least=least).where(matters)

    def _seen(self, index: int) -> Arrays:
        """Return the shares so far that are large enough to answer for, or whose sums exceed."""
        nothing = [np.zeros(0, kind) for kind in (np.intp, np.intp, np.intp, bool, bool)]
        columns = map(np.concatenate, zip(nothing, *self.shares[index], strict=True))
        return Arrays(**dict(zip(SEEN, columns, strict=True)))

    def _where_responsible(self, index: int) -> Arrays | None:
        """Search for a place at which a sum exceeds while a station gives enough to answer for it.

        That is needed only if each was found somewhere, and both together nowhere.
        """
        check, figure = self.goal.sums[index]
        seen = self._seen(index)
        building, group, station, answers, exceeds = (seen[name] for name in SEEN)
        of_sum, of_case = distinct(building, group)[1], distinct(building, group, station)[1]
        is_open = answers & (np.bincount(of_sum, exceeds) > 0).take(of_sum)
        is_open &= (np.bincount(of_case, answers & exceeds) == 0).take(of_case)
        is_open &= self.goal.wants_share(check, self.points.take(building), station)
        cases = np.flatnonzero(is_open)
        cases = cases.take(distinct(of_case.take(cases))[0])
        if not len(cases):
            return None
        numbers = self._number(check.group) * (check.definition.scope != "all")
        keys = pair(self.building.take(self.sources["place"]), numbers)
        order, wanted = np.argsort(keys, kind="stable"), pair(building, group).take(cases)
        first, end = (np.searchsorted(keys.take(order), wanted, side) for side in ("left", "right"))
        target, rows = expand(first, end - first)
        subjects = station.take(cases)
        least = max(check.limit_table.method.responsibility_share, 1e-9)

        def figures(ledger: Ledger, target: Array) -> list[Array]:
            own = ledger.of(check)
            both = np.minimum(own.share(figure) / least, own.total(figure))
            is_own = own.station == subjects.take(target.take(own.place))
            return [highest(both * is_own, own.place, ledger.size, 0)]

        sources, at_least = self._sources(order.take(rows), target), np.ones((1, len(cases)))
        quest = Quest(sources, figures, at_least, subjects=subjects, is_fine=True)
        return self._maximise([Sum(check, figure)], quest)

    def _evaluated(self, peaks: Arrays | None) -> Iterator[Evaluated]:
        """Evaluate the places of some peaks with every source, and note what they show."""
        if peaks is None or not len(peaks["value"]):
            return
        for found in evaluated(as_evaluation_points(self.bound.regions, peaks), self.field):
            building = np.searchsorted(self.points, found.ledger.places["point"])
            for index, (check, figure) in enumerate(self.goal.sums):
                np.maximum.at(self.known[index], building, found.ledger.highest([check], figure))
                if not check.is_own:
                    own = found.ledger.of(check)
                    answers = is_responsible(check, own.share(figure))
                    exceeds = own.total(figure) > LIMIT
                    is_notable = answers.copy()
                    is_notable[own.first] |= exceeds.take(own.first)
                    rows = np.flatnonzero(is_notable & own.binds)
                    columns = (building.take(own.place), own.group, own.station, answers, exceeds)
                    self.shares[index].append([column.take(rows) for column in columns])
            yield found._replace(is_peak=True)

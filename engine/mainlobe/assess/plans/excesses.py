"""Find the sums that would give a point or a station a worse verdict than it has as built."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, product
from typing import NamedTuple

import numpy as np
import polars as pl

from mainlobe.assess import ground
from mainlobe.assess.buildings.places import at_points
from mainlobe.assess.buildings.worst_places import Goal, Sum
from mainlobe.assess.criteria import ActiveCheck, Figure
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import (
    LIMIT,
    Evaluated,
    Ledger,
    in_ledgers,
    is_responsible,
)
from mainlobe.assess.plans.ranges import Ranges
from mainlobe.assess.plans.sharing import Claims
from mainlobe.assess.plans.standing import FAIL, INCOMPLETE, MEASURE, WITHIN, Ranks
from mainlobe.assess.preparation.points import ANY_BEARING
from mainlobe.assess.preparation.prepared import SIZE, PreparedInventory
from mainlobe.assess.scenario import WORST, Scenario
from mainlobe.frames.exposure import EvaluationPoints
from mainlobe.inventory.structures.inventory import IS_IN_PLAN
from mainlobe.physics.arrays import NONE, Array, as_array, marked

# Another search may end a little higher, so a searched place counts as over from this ratio on.
NEARLY = 0.997
# No power is low enough for a mast that stands inside a setback.
HOPELESS = 1e30
# These tell MEASURE from INCOMPLETE, and that from FAIL.
IN_SIGHT, SURE = Scenario(blocking=True), Scenario("favourable", blocking=True)


class Excess(NamedTuple):
    """The claims on the sums of one check that are too high. The other arrays are by claim."""

    claims: Claims
    rank: int
    check: int
    point: Array  # It is `NONE` on the ground.
    ratio: Array


def by_row(prepared: PreparedInventory, factors: Array) -> Array:
    """Give each row of the plan the factor of its station, and every other row 1."""
    rows = prepared.inventory.antennas.select("station", IS_IN_PLAN)
    return np.where(as_array(rows["change"]), factors.take(as_array(rows["station"])), 1.0)


@dataclass(frozen=True)
class Span:
    """The plan between two powers. Both are factors, by station, on the power in `prepared`."""

    prepared: PreparedInventory
    least: Array
    most: Array
    ranks: Ranks  # No point or station may get a higher one.
    ranges: Ranges | None = None  # Without these, masts count as far as they do in `prepared`.
    margin: float = 0.01  # This share of a limit is left free where a search found the place.

    def at_points(self, points: pl.DataFrame, of_every_rank: bool = False) -> list[Excess]:
        """Look for a graver excess only at the points that have a milder one.

        Where the point must pass, curing the mildest cures all, so only blame needs every rank.
        """
        steps = [([MEASURE], WORST), ([INCOMPLETE, FAIL], IN_SIGHT)]
        if self.prepared.open_topics - {SIZE}:
            steps[1:] = [([INCOMPLETE], IN_SIGHT), ([FAIL], SURE)]
        found: list[Excess] = []
        for ranks, scenario in steps:
            if points.is_empty():
                break
            if scenario is SURE and (round_masts := points.filter(ANY_BEARING)).height:
                for facing in self.prepared.facing:
                    found += self._at(round_masts, ranks, facing)[0]
            own, over = self._at(points, ranks, scenario)
            found += own
            over = over if of_every_rank else over[self.ranks.points.take(over) > WITHIN]
            points = points.filter(pl.col("point").is_in(over)).with_columns(in_large_layer=False)
        return found

    def at_places(self, places: EvaluationPoints) -> list[Excess]:
        """Find some of the excesses quickly: at these places, and from the stations that move."""
        high, low = self._fields(WORST, MEASURE)
        high = high.of_stations(self.most > self.least)
        batches = in_ledgers(places, high, partial(self._of_places, low, [MEASURE]))
        return [each for own, _ in batches for each in own]

    def on_ground(self, stations: Array) -> list[Excess]:
        """Search the ground round these stations' sites, where some station must still pass."""
        masts = self.prepared.network.masts
        site, station = as_array(masts["site"]), as_array(masts["station"])
        is_wanted = np.isin(site, site[np.isin(station, stations)])
        is_wanted &= np.isin(site, site[self.ranks.stations.take(station) < MEASURE])
        if not is_wanted.any():
            return []
        field, ones = ground.as_it_bears_on_ground(Field.of(self.prepared)), np.ones(len(self.most))
        high, low = (field.at_power(by_row(self.prepared, own)) for own in (self.most, self.least))
        found: list[Excess] = []
        for part in ground.worst_ground(high, masts["station"].filter(is_wanted).unique(), ones):
            ledgers = part.ledger, Ledger(low.on_rays(part.ledger.exposure))
            nowhere = np.full(part.ledger.size, NONE)
            for check in field.criteria.totals:
                found += self._excesses(ledgers, check, MEASURE, "main", nowhere)
        return found

    def _fields(self, scenario: Scenario, rank: int) -> list[Field]:
        """Return the field at the most power, and that at the least."""
        checks, field = self.prepared.criteria.binding, Field.of(self.prepared, scenario)
        field = field.for_checks(checks, [_figure(check, rank) for check in checks])
        field = self.ranges.at(self.most, field) if self.ranges else field
        return [field.at_power(by_row(self.prepared, own)) for own in (self.most, self.least)]

    def _at(
        self, points: pl.DataFrame, ranks: list[int], scenario: Scenario
    ) -> tuple[list[Excess], Array]:
        high, low = self._fields(scenario, ranks[0])
        goal = Goal([Sum(check, _figure(check, ranks[0])) for check in high.criteria.binding])
        work = partial(self._of_places, low, ranks)
        found, over = zip(*at_points(points, self.prepared.ties, high, goal, work), strict=True)
        return list(chain(*found)), np.concatenate(over)

    def _of_places(
        self, low: Field, ranks: list[int], parts: Iterable[Evaluated]
    ) -> tuple[list[Excess], Array]:
        """Return the excesses at some places, and the points at which any sum is over its limit."""
        figures = [(check, _figure(check, ranks[0])) for check in low.criteria.binding]
        found, over = list[Excess](), [np.zeros(0, np.uint32)]
        for ledger in (part.ledger for part in parts if part.decides):
            point = ledger.places["point"]
            ratio = np.max([ledger.highest([check], own) for check, own in figures], axis=0)
            is_over = ratio > np.where(self._is_searched(point), NEARLY, LIMIT)
            if is_over.any():
                over.append(point[is_over])
                exposure = ledger.exposure.only(is_over)
                ledgers = Ledger(exposure), Ledger(low.on_rays(exposure))
                for rank, (check, figure) in product(ranks, figures):
                    found += self._excesses(ledgers, check, rank, figure, point)
        return found, np.concatenate(over)

    def _is_searched(self, point: Array) -> Array:
        """Return whether each point is a building, or is `NONE` and so stands for the ground."""
        return np.append(as_array(self.prepared.points["is_building"]), True).take(point)

    def _excesses(
        self,
        ledgers: tuple[Ledger, Ledger],
        check: ActiveCheck,
        rank: int,
        figure: Figure,
        point: Array,
    ) -> Iterator[Excess]:
        """Find what must hold in each sum that is over the limit at the most power.

        The whole sum must stay within the limit if its point, or a station that would answer for
        it, has a milder rank as built. Otherwise a planned station with a milder rank may instead
        keep its share so small that it does not answer for the excess.
        """
        high, low = (each.of(check) for each in ledgers)
        sum_of, point, total = high.sum_of, point.take(high.place), high.total(figure)
        share, least, is_searched = high.share(figure), low.share(figure), self._is_searched(point)
        is_over = high.binds & (total > np.where(is_searched, NEARLY, LIMIT))
        is_planned = (self.most > self.least).take(high.station)
        suffers = self.ranks.stations.take(high.station) < rank
        suffers &= check.is_own | is_responsible(check, share)
        small = check.limit_table.method.responsibility_share
        ducks = is_planned & (1 - (low.total(figure) - least) <= small) & (not check.is_own)
        ducks &= ~is_responsible(check, least)  # Its live carriers alone would make it answer.
        holds = (suffers & ~ducks) | (np.append(self.ranks.points, [FAIL]).take(point) < rank)
        holds = is_over & marked(sum_of[holds], len(high.first)).take(sum_of)
        ducks &= suffers & is_over & ~holds
        if not (holds | ducks).any():
            return

        def by_sum(values: Array) -> Array:
            return np.bincount(sum_of, values, len(high.first)).take(sum_of)

        def excess(claims: Claims, rows: Array) -> Excess:
            return Excess(claims, rank, check.number, point.take(rows), total.take(rows))

        whole, leaves = 1 - self.margin * is_searched, np.zeros(len(share), bool)
        if self.ranges and not check.is_own and NONE not in point:
            # Masts that only the plan brings into range leave again, if they take most of the room.
            up_to = self.ranges.out_of_range_up_to(high, ledgers[0].exposure.field)
            taken = by_sum(least * (up_to > 0))
            leaves = holds & (up_to > 0) & (taken > whole - low.total(figure))
            rows, station = self.ranges.stations_behind(high, leaves)
            yield excess(Claims.up_to(station, up_to.take(rows), self.most), rows)
        rows = np.flatnonzero(is_planned & (holds | ducks) & ~leaves)
        room = np.where(ducks, small * whole, whole - by_sum(share * ~(is_planned | leaves)))
        own = np.where(ducks, -1 - np.arange(len(ducks)), sum_of).take(rows)
        _, first, numbers = np.unique(own, return_index=True, return_inverse=True)
        if check.definition.setback_m:
            parts = np.zeros((2, len(rows))), np.full((2, len(rows)), HOPELESS)
        else:
            parts = low.share_parts(figure)[:, rows], high.share_parts(figure)[:, rows]
        station = high.station.take(rows).astype(np.intp)
        claims = Claims(station, numbers, parts[0], parts[1], room.take(rows).take(first))
        if check.is_own:
            exempt = claims.share_at(self._steps_while_exempt(check)).take(first)
            claims = replace(claims, room=np.maximum(claims.room, exempt))
        yield excess(claims, rows)

    @np.errstate(all="ignore")
    def _steps_while_exempt(self, check: ActiveCheck) -> Array:
        """Return up to which step an exemption lifts a check from each wholly planned station."""
        rows = self.prepared.inventory.antennas.select("station", IS_IN_PLAN)
        is_whole = ~marked(as_array(rows.filter(~pl.col("change"))["station"]), len(self.most))
        up_to = as_array(self.prepared.network.stations[check.lifted_up_to]) * is_whole
        steps: Array = np.nan_to_num((up_to - self.least) / (self.most - self.least))
        return steps.clip(0, 1)


def _figure(check: ActiveCheck, rank: int) -> Figure:
    return "envelope" if rank == MEASURE else check.decisive

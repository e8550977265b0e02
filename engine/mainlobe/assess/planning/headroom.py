"""Find how much more power each station could send and still pass."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, starmap

import numpy as np
import polars as pl

from mainlobe.assess import notable
from mainlobe.assess.buildings.bounds import Bound, in_bounds
from mainlobe.assess.buildings.by_station import PROMISE, best_first, own_peaks, with_subjects
from mainlobe.assess.buildings.regions import as_evaluation_points, regions_of
from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.evaluation import Evaluation, is_cleared
from mainlobe.assess.exposure.evaluation_points import in_chunks
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import (
    LIMIT,
    MEASURED_POINT,
    Account,
    Evaluated,
    Ledger,
    evaluated,
)
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.search import Quest, maximise
from mainlobe.frames.exposure import EvaluationPoints, PowerFactors, Prospects
from mainlobe.physics import reach
from mainlobe.physics.arrays import Array, Arrays, as_array, filled, groups_of, highest, marked
from mainlobe.physics.decibels import from_db, to_db
from mainlobe.physics.reach import FARTHEST_M

# If a point's sums leave this share of every limit free, a distant station cannot fail it. Such
# points are searched over a shorter distance.
AMPLE = 0.25
# A search may end this far below a peak, so this much is taken off the headroom that it finds.
MARGIN_DB = 0.05
FACTOR = pl.col("factor")


def headroom_db(
    prepared: PreparedInventory, evaluation: Evaluation, on_ground: PowerFactors, wanted: pl.Series
) -> pl.Series:
    """Return each station's headroom (dB), rounded down.

    It is null where no change of power is known to make the station pass, and for the stations
    that are not `wanted`.
    """
    room = _Room(prepared, evaluation, wanted)
    room.factors.append(on_ground)
    room.add_points_out_of_range()
    if evaluation.searched.len():
        room.add_searched_buildings()
    decibels = (to_db(FACTOR * LIMIT) * 100).floor() / 100
    shown = pl.when(decibels.is_finite(), wanted).then(decibels)
    return room.known().to_frame().select(headroom_db=shown).to_series()


class _Room:
    """The factors on each station's power that the places tried so far allow."""

    def __init__(self, prepared: PreparedInventory, evaluation: Evaluation, wanted: pl.Series):
        self.prepared, self.evaluation, self.wanted = prepared, evaluation, wanted
        self.checks, self.factors = prepared.criteria.exposure_checks, [evaluation.power_factors]
        self.field = Field.of(prepared).for_checks(self.checks, ["envelope"])
        self.least_free = min(c.limit_table.method.responsibility_share for c in self.checks)
        self.is_searched = marked(as_array(evaluation.searched), prepared.points.height)
        self.sums = {  # Each point's highest sum, by shared check.
            check.number: evaluation.highest_sums([check], prepared.points.height)
            for check in self.checks
            if not check.is_own
        }

    def known(self) -> pl.Series:
        """Return the greatest factor on each station's power that the checks allow."""
        network, found = self.prepared.network, Arrays(pl.concat(self.factors))
        factor, count = found["factor"], network.stations.height
        for check in self.prepared.criteria.binding:
            up_to = as_array(network.stations[check.lifted_up_to]).take(found["station"])
            factor = np.where(found["liftable"] == check.number, np.fmax(factor, up_to), factor)
        least, masts = -highest(-factor, found["station"], count), self.field.masts
        farthest = pl.Series(highest(masts["reach_m"], masts["station"], count, FARTHEST_M))
        reached = pl.Series(highest(filled(masts["far_distance_m"], 0), masts["station"], count, 0))
        at_most = reach.factor_to_reach(pl.lit(reached), pl.lit(farthest))
        own = pl.when("transmits").then(pl.min_horizontal(pl.Series(least), at_most))
        return network.stations.select(factor=own).to_series()

    def add_points_out_of_range(self) -> None:
        """Add what points and bounded buildings allow the stations that do not reach them yet."""
        points, places = self.prepared.points, self.evaluation.evaluation_points
        is_crowded = np.max([0 * self.is_searched, *self.sums.values()], axis=0) > 1 - AMPLE
        is_building, own = as_array(points["is_building"]), as_array(places["point"])
        is_bounded = is_building & ~self.is_searched & marked(own, points.height)
        for which, free in ((~is_crowded, AMPLE), (is_crowded, self.least_free)):
            spots, buildings = places.filter((which & ~is_building).take(own)), which & is_bounded
            if spots.height:
                wider = self._wider(free)
                for part in evaluated(spots.filter(wider.network.grid.holds(spots)), wider):
                    self.factors.append(self._beyond([part]))
            if buildings.any():
                wider = self._wider(free)
                for chunk in in_chunks(points.filter(buildings)):
                    regions = regions_of(chunk, self.prepared.ties, self.field)
                    self.factors += in_bounds(regions, wider, self._beyond)

    def add_searched_buildings(self) -> None:
        """Search the buildings whose bounds say that they may allow a station less than is known.

        A building is first searched for the station by itself, which is quick. The neighbours are
        taken in only where what they leave free may matter.
        """
        buildings = self.prepared.points.filter(self.is_searched)
        regions = regions_of(buildings, self.prepared.ties, self.field)

        def at_own_peaks(field: Field, counts: bool) -> Iterator[EvaluationPoints]:
            prospects = in_bounds(regions, field, partial(self._promise, counts=counts))
            for trials in best_first(pl.concat(prospects), lambda: 1 / self.known()):
                yield own_peaks(with_subjects(regions, trials), self.field, self.checks)

        for places in at_own_peaks(self.field, True):
            self._add(places)
            crowded = self._promise(evaluated(places, self.field, alone=True), True)
            # The margin is taken off what is known, and so it is off what is promised.
            crowded = crowded.with_columns(PROMISE * from_db(pl.lit(MARGIN_DB / 5)))
            for check in (each for each in self.checks if not each.is_own):
                own = crowded.filter(check_number=check.number)
                for again in best_first(own, lambda: 1 / self.known()):
                    tried, search = with_subjects(regions, again), partial(self._least_room, check)
                    self._add(pl.concat(in_bounds(tried, self.field, search)))
        for places in at_own_peaks(self._wider(self.least_free), False):
            for part in evaluated(places, self.field, alone=True):
                self.factors += starmap(self._found, self._at_least(part.ledger, False))

    def _wider(self, free: float) -> Field:
        factors = self.known().zip_with(self.wanted, self.wanted.cast(pl.Float64))
        return self.field.reaching(self.field.reach(factors, free or 1e-9).clip(0, FARTHEST_M))

    def _at_least(self, ledger: Ledger, counts: bool) -> Iterator[tuple[Account, Arrays]]:
        """Yield each check's factors, with each sum as high as at its point's worst place.

        `counts` says whether these stations' own shares are in those sums.
        """
        for check in self.checks:
            # Only some of the stations are here, and the others may be on other frequencies.
            account = ledger.of(check.as_mixed)
            point, others = account.shares.rows["point"], 0.0 * account.place
            if not check.is_own:  # A search may end a little too low.
                others = self.sums[check.number][point] * (1 + 0.005 * self.is_searched[point])
                others -= account.share() * (counts & (others < 1))
            yield account, account.power_factors(others)

    def _beyond(self, parts: Iterable[Bound | Evaluated]) -> PowerFactors:
        found = (self._at_least(part.ledger.counting(False), False) for part in parts)
        return pl.concat(starmap(notable.least_factors, chain(*found)))

    def _promise(self, parts: Iterable[Bound | Evaluated], counts: bool) -> Prospects:
        """Return the most that each building can ask of each station: one over the least factor."""
        found = []
        for part in parts:
            for own, factors in self._at_least(part.ledger.counting(counts), counts):
                rows = np.flatnonzero(as_array(self.wanted).take(own.station))
                found.append(own.frame(rows, "station", promise=1 / factors["factor"].take(rows)))
        return pl.concat(found)

    def _found(self, account: Account, factors: Arrays) -> PowerFactors:
        """Return what each place that a search found allows its `subject`, less the margin."""
        is_tried = account.station == account.shares.rows["subject"]
        # The margin never gives a station that passes a headroom below 0, nor does a point that a
        # reading has cleared.
        passes = (FACTOR * LIMIT >= 1) | is_cleared(self.evaluation.cleared, MEASURED_POINT)
        lowered = (FACTOR * from_db(pl.lit(-MARGIN_DB))).clip(passes.cast(pl.Float64))
        return notable.least_factors(account, factors, is_tried).with_columns(lowered)

    def _add(self, places: EvaluationPoints) -> None:
        for part in evaluated(places, self.field):
            accounts = map(part.ledger.of, self.checks)
            self.factors += [self._found(own, own.power_factors()) for own in accounts]

    def _least_room(self, check: ActiveCheck, bounds: Iterator[Bound]) -> EvaluationPoints:
        """Search each building for the places at which a shared check allows its subject least."""

        def needs(ledger: Ledger, _: Array) -> list[Array]:
            own = ledger.of(check)
            factors, is_tried = own.power_factors(), own.station == own.shares.rows["subject"]
            # An exemption may lift a check at some places only.
            kinds = (is_tried & (factors["liftable"] == kind) for kind in (True, False))
            return [highest(kind / factors["factor"], own.place, ledger.size, 0) for kind in kinds]

        places, known = [], as_array(1 / self.known())
        for bound in bounds:
            rows = bound.regions.columns
            first, trial = groups_of(rows["point"], rows["subject"])
            # Only the sum that the subject is a part of is evaluated.
            own = bound.ledger.of(check)
            is_in = marked(own.sum_of[own.station == own.shares.rows["subject"]], len(own.first))
            sources = own.shares.sources.where(is_in.take(own.sum_of).take(own.shares.of_sources))
            subjects = rows["subject"].take(first)
            quest = Quest(
                Arrays(sources, target=trial.take(sources["place"]), region=sources["place"]),
                needs,
                np.array([known.take(subjects)] * 2),
                subjects=subjects,
            )
            peaks = maximise(self.field.for_checks([check]), bound.regions, quest)
            places.append(as_evaluation_points(bound.regions, peaks))
        return pl.concat(places)

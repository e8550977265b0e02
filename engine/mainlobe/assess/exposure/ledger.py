"""Add exposure up for each check: its groups, their shares, the outcome, and who answers for it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

import numpy as np
import polars as pl

from mainlobe.assess.criteria import ActiveCheck, Figure, LimitTable
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.field import Exposure, Field
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.reach import INCLUDED_M
from mainlobe.frames.declaration import AnyRows, Extended
from mainlobe.frames.exposure import EvaluationPoints
from mainlobe.physics import model
from mainlobe.physics.arrays import (
    NONE,
    Array,
    Arrays,
    Figures,
    Values,
    added,
    as_frame,
    groups_of,
    highest,
)
from mainlobe.support.batches import side_by_side

# The outcomes of a check, as numbers that sort from best to worst.
MET, TO_MEASURE, FAILED = 0, 1, 2
# A ratio is over the limit only above this, so that rounding cannot fail a sum that is exactly 1.
LIMIT = 1 + 1e-9
RATIO, MAIN, OUTCOME = pl.col("ratio"), pl.col("main_ratio"), pl.col("outcome")
MEASURED_POINT = pl.col("measured_point")
# Each source has these numbers itself. Those of the other groups are its mast's.
OF_ROWS = ("station", "antenna")
Found = TypeVar("Found")


def greatest(value: pl.Expr, *within: str) -> pl.Expr:
    """Return whether a row has its group's greatest value. Sums that differ by rounding tie."""
    coarse = value.cast(pl.Float32)
    return coarse == coarse.max().over(within)


def outcome_of(decisive: Values, envelope: Values) -> Values:
    """Return FAILED if both ratios exceed, TO_MEASURE if only the envelope does, and else MET.

    A ratio that is not a number exceeds.
    """
    one: Any = np.int8(1)
    outcome: Values = FAILED - (decisive <= LIMIT) * one - (envelope <= LIMIT) * one
    return outcome


def decisive_ratio(checks: Iterable[ActiveCheck]) -> pl.Expr:
    """Return the ratio by which the check of each row's `check_number` fails."""
    final = [check.number for check in checks if check.decisive == "envelope"]
    return pl.when(pl.col("check_number").is_in(final)).then(RATIO).otherwise(MAIN)


def is_responsible(check: ActiveCheck, share: Values) -> Values:
    """Return whether a station that gives this share of a limit answers for an excess of it."""
    return share > check.limit_table.method.responsibility_share


def membership(check: ActiveCheck, rows: Arrays, network: Network) -> Arrays:
    """Find the `group` that each row is added up in, and whether the check binds the row.

    `applies` says that the check's conditions hold, and `liable` that no exemption lifts it. An
    exempt station still counts in other stations' sums.
    """

    def number(name: str) -> Array:
        return rows[name] if name in OF_ROWS else network.masts[name].to_numpy().take(rows["mast"])

    station, applies = rows["station"], network.applies.get(check.number)
    holds = np.ones(len(station), bool) if applies is None else applies.take(number(check.subject))
    return Arrays(
        group=0 * station
        if check.definition.scope == "all"
        else number(check.group).astype(np.intp),
        liable=~network.lifted[check.number].take(station),
        applies=holds,
    )


class Shares:
    """What each station gives at each place. `apart` may split that by antenna or by site."""

    def __init__(self, sources: Arrays, apart: Array | None = None) -> None:
        first, self.of_sources = groups_of(sources["place"], sources["station"])
        if apart is not None:
            first, self.of_sources = groups_of(self.of_sources, apart)
        self.sources, self._envelopes = sources, dict[str, Array]()
        self._is_summed = len(first) == len(self.of_sources) and apart is None
        self.rows = sources if self._is_summed else sources.take(first)

    def ratio(self, table: LimitTable, figure: Figure) -> Array:
        if figure == "main":
            return self.sum(table.main)
        if table.name not in self._envelopes:
            self._envelopes[table.name] = model.envelope(*map(self.sum, (table.lobe, table.floor)))
        return self._envelopes[table.name]

    def parts(self, table: LimitTable) -> Array:
        """Return each source's lobe or floor, whichever the envelope of its share is made of."""
        is_of_lobes = (self.sum(table.lobe) >= self.sum(table.floor)).take(self.of_sources)
        return np.where(is_of_lobes, self.sources[table.lobe], self.sources[table.floor])

    def nearest_m(self) -> Array:
        return -highest(-self.sources["horizontal_m"], self.of_sources)

    def sum(self, name: str) -> Array:
        column = self.sources[name]
        return column if self._is_summed else added(column, self.of_sources)


class Account:
    """One check at some places. It has a row for each station in each of its sums.

    A sum is one group at one place. Arrays are by row, unless their names say that they are by sum.
    """

    def __init__(self, check: ActiveCheck, shares: Shares, network: Network) -> None:
        self.check, self.shares, self._network = check, shares, network
        rows, own = shares.rows, membership(check, shares.rows, network)
        self.place, self.station, self.group = rows["place"], rows["station"], own["group"]
        # `first` is the first row of each sum, and `sum_of` the sum of each row.
        self.first = self.sum_of = np.arange(len(self.place))
        if not check.is_own:
            self.first, self.sum_of = groups_of(self.place, self.group)
        self._applies = own["applies"] & (rows[check.holds_there] if check.is_on_points else True)
        self._liable = own["liable"]
        self.sum_binds = self._any(self._applies & self._liable)
        self._known: dict[object, Array] = {}

    @property
    def binds(self) -> Array:
        """Return whether the check binds some station of each row's sum, and so holds that sum."""
        return self.sum_binds.take(self.sum_of)

    def share(self, figure: Figure = "envelope") -> Array:
        """Return what each station adds to its sum, as a ratio to the check's limit."""
        if figure not in self._known:
            self._known[figure] = self._share(figure)
        return self._known[figure]

    def share_parts(self, figure: Figure) -> Array:
        """Return two figures, each proportional to power. A share is the greater of them."""

        def of(table: LimitTable) -> Array:
            names = (table.lobe, table.floor) if figure == "envelope" else (table.main, table.main)
            return np.array([self.shares.sum(name) for name in names])

        parts = of(self.check.limit_table)
        if self.check.mixed_table:
            parts = np.where(self.has_several_frequencies(), of(self.check.mixed_table), parts)
        return parts / self.check.definition.power_fraction

    def sums(self, figure: Figure = "envelope") -> Array:
        if (key := ("sums", figure)) not in self._known:
            share = self.share(figure)
            self._known[key] = share if self.check.is_own else added(share, self.sum_of)
        return self._known[key]

    def total(self, figure: Figure = "envelope") -> Array:
        """Return the sum that each row is a part of."""
        return self.sums(figure).take(self.sum_of)

    def sum_outcomes(self) -> Array:
        return outcome_of(self.sums(self.check.decisive), self.sums()) * self.sum_binds

    def answers_for(self) -> Array:
        """Return the outcome for each station: its sum's, as far as the station is responsible."""
        outcome = self.sum_outcomes().take(self.sum_of)
        if self.check.is_own:
            return outcome
        by_envelope, decisively = (
            is_responsible(self.check, self.share(each))
            for each in ("envelope", self.check.decisive)
        )
        return np.minimum(outcome, decisively + np.int8(1)) * by_envelope

    def allowed(self, others: Figures | None = None) -> Figures:
        """Return the highest share that each station may have, for the station to pass.

        That is what the rest of its sum leaves free, but at least the share at which it would start
        to answer for an excess. `others` takes the place of that rest.
        """
        rest: Figures = self.total() - self.share() if others is None else others
        return np.fmax(1 - rest, self.check.limit_table.method.responsibility_share)

    @np.errstate(all="ignore")
    def power_factors(self, others: Array | None = None, figure: Figure = "envelope") -> Arrays:
        """Return the greatest `factor` on each station's power at which it meets the check there.

        It is `liftable` if no station of the sum is liable, or if the sum is the station's own.
        """
        factor = self.allowed(others) / self.share(figure)
        if self.check.definition.setback_m:  # Power makes no difference to a setback.
            factor = np.where(self.share() > LIMIT, 0.0, np.inf)
        liftable = (~self._any(self._liable) | self.check.is_own).take(self.sum_of)
        applies = self._any(self._applies).take(self.sum_of)
        return Arrays(factor=np.where(applies, factor, np.inf), liftable=liftable)

    def frame(self, rows: Array, *names: str, **figures: Array) -> AnyRows:
        """Return some rows' `point` and `check_number`, the columns of these names, and figures."""
        own = self.shares.rows.take(rows)
        # No reading can clear a setback, which is a matter of distance.
        is_measured = own["has_reading"] & (not self.check.definition.setback_m)
        measured = np.where(is_measured, own["point"], NONE)
        own = Arrays(own, group=self.group.take(rows), measured_point=measured)
        number = np.full(len(rows), self.check.number, np.uint16)
        named = {name: own[name] for name in ("point", *names)}
        return as_frame(check_number=number, **named | figures)

    def _any(self, flags: Array) -> Array:
        if self.check.is_own:
            return flags
        return flags.take(self.first) if flags.all() else np.bincount(self.sum_of, flags) > 0

    def _share(self, figure: Figure) -> Array:
        check, definition = self.check, self.check.definition
        if definition.setback_m:
            setback: Figures = self._network.stations[check.setback].to_numpy().take(self.station)
            nearest: Figures = np.maximum(self.shares.nearest_m(), model.TOUCHING_M)
            return (setback + INCLUDED_M * definition.inclusive) / nearest
        ratio = self.shares.ratio(check.limit_table, figure)
        if check.mixed_table:
            mixed = self.shares.ratio(check.mixed_table, figure)
            ratio = np.where(self.has_several_frequencies(), mixed, ratio)
        return ratio / definition.power_fraction

    def has_several_frequencies(self) -> Array:
        """Return whether the stations of each row's sum send on several frequencies."""
        if "several" not in self._known:
            first, last = (
                self._network.stations[name].to_numpy().take(self.station)
                for name in ("first_band", "last_band")
            )
            several = first != last
            if not (self.check.is_own or several.all()):
                several = (-highest(-first, self.sum_of) != highest(last, self.sum_of))[self.sum_of]
            self._known["several"] = several
        return self._known["several"]


class Ledger:
    """The sums of some exposure. Each is worked out when it is first asked for."""

    def __init__(self, exposure: Exposure) -> None:
        self.exposure, self.places = exposure, exposure.places
        self.size = len(exposure.places["x"])  # The number of places.
        self._shares: dict[object, Shares] = {}
        self._accounts: dict[object, Account] = {}

    def of(self, check: ActiveCheck) -> Account:
        if (key := (check.number, check.limit_table.name)) not in self._accounts:
            shares = self.shares(
                check.group, check.definition.within_m, bool(check.definition.action)
            )
            self._accounts[key] = Account(check, shares, self.exposure.field.network)
        return self._accounts[key]

    def counting(self, counts: bool) -> "Ledger":
        """Return the ledger of the sources that count, or else of those too far away to count."""
        sources = self.exposure.sources
        own = Arrays(sources, counts=sources["counts"] == counts)
        return Ledger(replace(self.exposure, sources=own))

    def shares(
        self, apart: str = "station", within_m: float | None = None, is_advisory: bool = False
    ) -> Shares:
        """Return the stations' shares. An advisory check also sees masts that are out of range."""
        if (key := (apart, within_m, is_advisory)) not in self._shares:
            sources = self.exposure.sources
            is_counted = sources["counts"] | is_advisory
            if within_m:
                is_counted &= sources["horizontal_m"] <= within_m * (1 + 1e-9)
            sources, masts = sources.where(is_counted), self.exposure.field.masts
            numbers = None if apart == "station" else sources["antenna"]
            if apart not in OF_ROWS:
                numbers = masts[apart].take(sources["mast"])
            self._shares[key] = Shares(sources, numbers)
        return self._shares[key]

    def total(self, table: LimitTable, figure: Figure = "envelope") -> Array:
        """Return each place's ratio to a table, from all stations that count there."""
        shares = self.shares()
        return added(shares.ratio(table, figure), shares.rows["place"], self.size)

    def highest(self, checks: Iterable[ActiveCheck], figure: Figure = "envelope") -> Array:
        """Return the highest sum that one of these checks holds at each place, or else 0."""
        found = np.zeros(self.size)
        for account in map(self.of, checks):
            sums = np.where(account.sum_binds, account.sums(figure), 0)
            np.maximum.at(found, account.place.take(account.first), sums)
        return found


class Evaluated(NamedTuple):
    """Some evaluation points with their ledger, which for a building may be that of a bound."""

    places: Extended[EvaluationPoints]
    ledger: Ledger
    decides: bool = True  # It is false for the bound of a building that is searched too.
    is_peak: bool = False  # The places are what a search found, which leaves the rest out.


def evaluated(
    places: Extended[EvaluationPoints], field: Field, alone: bool = False
) -> Iterator[Evaluated]:
    """Evaluate any number of places, a part at a time: with all sources, or the `subject` alone."""
    for batch in in_batches(places, field.network, field.criteria):
        yield from _evaluated(batch, field, alone)


def in_ledgers(
    places: EvaluationPoints, field: Field, work: Callable[[Iterator[Evaluated]], Found]
) -> Iterator[Found]:
    """Give `work` the evaluated places of each batch of whole points, and yield its results."""
    batches = in_batches(places, field.network, field.criteria)
    return side_by_side(lambda batch: work(_evaluated(batch, field)), batches)


def _evaluated(parts: list[AnyRows], field: Field, alone: bool = False) -> Iterator[Evaluated]:
    for part in parts:
        places = field.places(part)
        pairs = field.masts_of("station", places["subject"]) if alone else None
        yield Evaluated(part, Ledger(field.at(places, pairs)))

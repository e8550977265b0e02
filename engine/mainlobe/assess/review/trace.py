"""Trace the calculation at one point, term by term.

A building, or a point with no bearing, has many places, and each of its figures may be highest at
another. So a figure is first found among the sums of all places, and then traced there.
"""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import polars as pl

from mainlobe.assess.buildings.by_station import own_peaks
from mainlobe.assess.buildings.regions import regions_of
from mainlobe.assess.criteria import ActiveCheck, LimitTable
from mainlobe.assess.evaluation import evaluate
from mainlobe.assess.exposure.evaluation_points import find_evaluation_points
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import (
    MAIN,
    RATIO,
    Ledger,
    Shares,
    evaluated,
    is_responsible,
    membership,
)
from mainlobe.assess.ground import as_it_bears_on_ground, worst_ground
from mainlobe.assess.open_values.stakes import find_dependence
from mainlobe.assess.open_values.sure import settle
from mainlobe.assess.preparation.points import IS_CALCULATED, NUMBERED_BY
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.scenario import FAVOURABLE
from mainlobe.assess.verdicts.decision import judge_points
from mainlobe.frames.declaration import names_of, no_rows
from mainlobe.frames.exposure import EvaluationPoints
from mainlobe.frames.questions import Stakes
from mainlobe.frames.review import Blockers, PlaceSums, StationSums, Terms
from mainlobe.physics import model
from mainlobe.physics.arrays import Arrays, as_frame
from mainlobe.physics.decibels import left_after

# Two figures that differ by less than the tolerance of a search are the same.
TOLERANCE = 0.005


@dataclass(frozen=True)
class Sum:
    """What one check adds up at one place: a whole group, or one station's share of it."""

    place: int
    check: ActiveCheck
    group: int
    stations: tuple[int, ...]
    ratio: float
    main_ratio: float

    def gives(self, figure: str, value: float) -> bool:
        return math.isclose(getattr(self, figure), value, rel_tol=TOLERANCE, abs_tol=1e-6)


@dataclass(frozen=True)
class Calculation:
    """The terms at the place of a sum. They follow the limits and the method of `check`."""

    check: ActiveCheck
    terms: Terms
    stations: StationSums
    favourable: Terms  # The same terms at the most favourable open values.
    blockers: Blockers
    checks: list[ActiveCheck]  # Each has the limits that it takes for the frequencies here.


@dataclass(frozen=True)
class Trace:
    """The places of one point, with every sum at each."""

    prepared: PreparedInventory
    judged: dict[str, Any]  # This is the point's row, as this version of Mainlobe judges it.
    places: EvaluationPoints
    sums: PlaceSums
    stakes: Stakes  # The open values on which the excess depends, if there is one.

    def find(
        self, check: ActiveCheck, figure: str, value: float | None, station: int | None = None
    ) -> Sum | None:
        """Return the check's sum whose `ratio` or `main_ratio` is nearest to a value, or highest.

        With a `station`, it is that station's own share, or an excess that it has a share in.
        """
        rows = self.sums.filter(check_number=check.number)
        found = rows.group_by("place", "group", maintain_order=True).agg(
            "station", RATIO.sum(), MAIN.sum()
        )
        if station is not None:
            own = rows.filter(station=station).with_columns(pl.concat_list("station"))
            shared = found.filter(
                pl.col("station").list.contains(station), RATIO > 1, value is not None
            )
            found = pl.concat([own.select(found.columns), shared])
        if found.is_empty():
            return None
        distance = -found[figure] if value is None else (found[figure] - value).abs()
        place, group, stations, ratio, main = found.row(distance.cast(pl.Float32).arg_min() or 0)
        return Sum(place, check, group, tuple(stations), ratio, main)

    def at(self, place: int | None) -> "Trace":
        """Return the trace with the sums of only one place. None stands for all."""
        return self if place is None else replace(self, sums=self.sums.filter(place=place))

    def seen_from(self, own: Sum, station: int | None = None) -> dict[str, Any]:
        """Return how a sum's place lies from the nearest mast of a station, or of its chief one."""
        if station is None:
            rows = self.sums.filter(place=own.place, check_number=own.check.number, group=own.group)
            station = rows.sort(-RATIO.cast(pl.Float32), "station")["station"][0]
        field = Field.of(self.prepared)
        rays = field.rays(field.places(self.places[own.place]))
        terms = field.only([]).terms(rays.where(rays["station"] == station))
        nearest = np.argmin(terms["horizontal_m"])
        return {
            name: terms[name][nearest].item() for name in ("station", "horizontal_m", "bearing_deg")
        }

    def calculation(self, own: Sum) -> Calculation:
        field = Field.of(self.prepared)
        ledger = Ledger(field.at(field.places(self.places[own.place])))
        rays = ledger.exposure.rays.where(ledger.exposure.rays["counts"])

        def as_applied(check: ActiveCheck, group: int | None = None) -> ActiveCheck:
            account = ledger.of(check)
            rows = account.binds if group is None else account.group == group
            return check.as_mixed if account.has_several_frequencies()[rows].any() else check

        check = as_applied(own.check, own.group)
        return Calculation(
            check,
            _terms(field, rays, check, own),
            _station_sums(ledger.shares(), check.limit_table),
            _terms(Field.of(self.prepared, FAVOURABLE), rays, check, own),
            _blockers(field, rays),
            [
                check if c.number == check.number else as_applied(c)
                for c in field.criteria.exposure_checks
            ],
        )


def trace(prepared: PreparedInventory, point: int, station: int | None = None) -> Trace:
    """Evaluate a point's places. With a `station`, these include the worst for it alone."""
    # A bound has no one place, so the building is searched.
    prepared = replace(prepared, points=prepared.points.with_columns(in_large_layer=False))
    evaluation, sure = settle(prepared, evaluate(prepared, pl.col("point") == point))
    judged = judge_points(prepared, evaluation, sure).row(point, named=True)
    dependence, places = find_dependence(prepared, evaluation, sure), evaluation.evaluation_points
    stakes = dependence.stakes
    if station is not None:
        stakes = dependence.of_stations(evaluation.cleared).filter(station=station)
        places = pl.concat([places, _own_places(prepared, point, station)])
    places = places.sort("bearing_deg", "x", "y", "z", "level_m")
    return Trace(prepared, judged, places, _sums(places, prepared), stakes.select(names_of(Stakes)))


def on_ground(prepared: PreparedInventory, station: int) -> tuple[Sum, float, Terms] | None:
    """Return the highest excess of main lobes on the ground that a station answers for.

    With it come the height of its place, and the terms there from the station's site.
    """
    field, stations = as_it_bears_on_ground(Field.of(prepared)), prepared.network.stations
    site = prepared.network.masts.filter(station=station)["site"].implode()
    sharing = prepared.network.masts.filter(pl.col("site").is_in(site))["station"].unique().sort()
    found = []
    for part in worst_ground(field, sharing, np.ones(stations.height)):
        for account in map(part.ledger.of, prepared.criteria.totals):
            answers = account.binds & is_responsible(account.check, account.share("main"))
            rows = np.flatnonzero(answers & (account.station == station))
            found += [(account.total("main")[row], row, account, part) for row in rows]
    if not found:
        return None
    ratio, row, account, part = max(found, key=lambda own: own[0])
    place, members = account.place[row], account.station[account.sum_of == account.sum_of[row]]
    check = account.check.as_mixed if account.has_several_frequencies()[row] else account.check
    own = Sum(place, check, account.group[row], tuple(members), float(ratio), float(ratio))
    rays = part.ledger.exposure.rays
    terms = _terms(field, rays.where(rays["counts"] & (rays["place"] == place)), check, own)
    return own, part.places["level_m"][int(place)], terms


def worst_point(prepared: PreparedInventory, station: dict[str, Any]) -> list[int]:
    """Return the calculated points that have the id of a station's worst one."""
    is_named = pl.col("point_id").eq_missing(station["worst_point_id"])
    is_named &= NUMBERED_BY.eq_missing(station["worst_point_station_id"])
    return prepared.points.filter(is_named, IS_CALCULATED)["point"].to_list()


def own_ratio(prepared: PreparedInventory, point: int, station: int) -> float:
    """Return the highest share of any limit that a station gives anywhere at a point."""
    sums = _sums(_own_places(prepared, point, station), prepared).filter(station=station)
    return max(sums["ratio"], default=0.0)


def _own_places(prepared: PreparedInventory, point: int, station: int) -> pl.DataFrame:
    field, row = Field.of(prepared), prepared.points[point]
    if not row["is_building"].item():
        return find_evaluation_points(row, prepared.ties, field.network)
    regions = regions_of(row, prepared.ties, field).with_columns(subject=pl.lit(station, pl.UInt32))
    return own_peaks(regions, field, prepared.criteria.binding, at_any_distance=False)


def _sums(places: pl.DataFrame, prepared: PreparedInventory) -> pl.DataFrame:
    found = [no_rows(PlaceSums)]
    for part in evaluated(places.with_row_index("place"), Field.of(prepared)):
        for account in map(part.ledger.of, prepared.criteria.exposure_checks):
            rows = np.flatnonzero(account.binds)
            own = account.frame(
                rows, "group", "station", ratio=account.share()[rows],
                main_ratio=account.share("main")[rows],
            )  # fmt: skip
            place = part.places["place"].gather(account.place[rows])
            found.append(own.with_columns(place).select(names_of(PlaceSums)))
    return pl.concat(found)


@np.errstate(all="ignore")
def _blockers(field: Field, rays: Arrays) -> pl.DataFrame:
    """Name, for each hidden station, the building that hides it most, or else the terrain."""
    is_hidden = field.masts["lowest_m"].take(rays["mast"]) < field.obstacles.hidden_below_m(rays)
    rays = rays.where(is_hidden)
    found = [as_frame(station=rays["station"])] + [
        as_frame(
            station=rays["station"].take(own["ray"]), over=own["height_m"], blocker=own["blocker"]
        )
        for own in field.obstacles.blocking_buildings(rays)
    ]
    return (
        pl.concat([no_rows(Blockers).with_columns(over=0.0), *found], how="diagonal")
        .sort("station", "over", "blocker", nulls_last=False)
        .unique("station", keep="last", maintain_order=True)
        .drop("over")
    )


def _terms(field: Field, rays: Arrays, check: ActiveCheck, of: Sum) -> pl.DataFrame:
    table = check.limit_table
    terms = field.only([table], ["envelope", "main"]).terms(rays, table)
    rows = field.network.rows[terms["row"]]
    limit, own = rows[table.limit].to_numpy(), Arrays(rows)
    off_axis = model.off_azimuth_deg(terms["bearing_deg"], own["boresight_deg"])
    spot_db = terms["capped_db"] + terms["obstacle_db"]
    is_in_sum = membership(check, own, field.network)["group"] == of.group
    is_in_sum &= np.isin(own["station"], of.stations)
    is_in_sum &= terms["horizontal_m"] <= (check.definition.within_m or np.inf) * (1 + 1e-9)
    path = ["horizontal_m", "drop_m", "bearing_deg", "depression_deg"]
    path += ["horizontal_loss_db", "vertical_loss_db"]
    found = as_frame(
        **{name: terms[name] for name in ("row", "station", *path)},
        is_in_sum=is_in_sum,
        off_axis_deg=np.where(own["h_beamwidths_per_deg"] > 0, off_axis, np.nan),
        straight_m=np.sqrt(terms["spread_m2"]),
        loss_db=terms["capped_db"],
        is_close=terms["is_close"] & bool(table.body or table.method.has_apertures),
        is_dish=own["is_dish"],
        length_m=own["most_length_m"],
        within_m=own["upper_within_m"],
        axis_db=terms["axis_db"] + 0 * limit,
        spot_w_m2=own[table.lobe] * limit * left_after(spot_db) / terms["spread_m2"],
        eirp_w=own[table.lobe] * limit * 4 * math.pi * left_after(terms["obstacle_db"]),
        **{
            f"{part}_w_m2": terms[getattr(table, part)] * limit
            for part in ("lobe", "floor", "main")
        },
    )
    facts = rows.select(
        "source_row",
        "antenna",
        "azimuth_deg",
        "frequency_mhz",
        gain_dbi="used_gain_dbi",
        limit_w_m2=table.limit,
    )
    return found.hstack(facts).with_columns(pl.col("axis_db").fill_nan(None)).sort("row")


def _station_sums(shares: Shares, table: LimitTable) -> pl.DataFrame:
    return as_frame(
        station=shares.rows["station"],
        lobes=shares.sum(table.lobe),
        floors=shares.sum(table.floor),
        main_ratio=shares.ratio(table, "main"),
        ratio=shares.ratio(table, "envelope"),
    ).sort(RATIO.cast(pl.Float32), "station", descending=[True, False])

"""Assess one place against a stored run, for a resident who asks about it.

The place is assessed as any listed point is, against the stations as they are built.
"""

from dataclasses import dataclass, replace
from typing import Any

import polars as pl

from mainlobe.assess.cut_off import cut_off_ratios
from mainlobe.assess.evaluation import evaluate
from mainlobe.assess.findings import Findings
from mainlobe.assess.open_values.sure import settle
from mainlobe.assess.preparation.points import IS_CALCULATED, counts_as_building
from mainlobe.assess.preparation.prepared import PreparedInventory, prepare
from mainlobe.assess.review.queries import inventory_of, refuse_plan_as_built
from mainlobe.assess.review.surroundings import (
    Position,
    building_at,
    measured_near,
    stations_near,
)
from mainlobe.assess.scale.partitioner import Members, Partitioner
from mainlobe.assess.verdicts.decision import judge_points
from mainlobe.assess.verdicts.tables import floor_count
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.inventory import Points
from mainlobe.frames.review import HighestSums, NearPoints, NearStations
from mainlobe.inventory.structures.inventory import LazyInventory
from mainlobe.inventory.structures.terrain import Terrain
from mainlobe.physics.geometry import POSITION
from mainlobe.rules.schema import Method
from mainlobe.support.messages import error

HIGHEST_FLOOR = 250
POINT = pl.col("point")


@dataclass(frozen=True)
class Prediction:
    judged: dict[str, Any]  # The place's row, with its verdict by calculation.
    sums: HighestSums
    main_station: int | None
    may_be_low: bool  # Some station is left out that may matter here.


@dataclass(frozen=True)
class Enquiry:
    point: int | None  # The listed point, if the place is one or lies in one's outline.
    position: Position | None  # There is none if the point is placed from its station.
    floor: int | None
    prediction: Prediction | None  # There is none if the run has no antennas.
    stations: NearStations
    measured: NearPoints


def enquire(findings: Findings, place: int | Position, floor: int | None = None) -> Enquiry:
    """Assess a listed point or a position. Floor 1 is the ground floor."""
    if floor is not None and not 1 <= floor <= HIGHEST_FLOOR:
        raise error("no-such-floor", floor=floor, count=HIGHEST_FLOOR)
    refuse_plan_as_built(findings)
    whole = findings.lazy_inventory.as_built() if findings.is_trial else findings.lazy_inventory
    storey = findings.run.rules.method.floor_height_m
    point = place if isinstance(place, int) else building_at(place, whole, storey)
    if point is None:
        assert not isinstance(place, int)
        row = _home_at(place, findings.sizes["points"], whole)
    else:
        row = whole.frames["points"].slice(point, 1).collect()
    position = row.select(POSITION).row(0, named=True) if row["has_position"][0] else None
    stations = stations_near(row, findings, whole)
    prediction = None
    if findings.sizes["antennas"] and row.select(IS_CALCULATED).item():
        prediction = _predict(row, floor, findings, whole)
    elif row["problem"][0]:
        raise error("unreadable-place", name=row["point_id"][0], problem=row["problem"][0])
    return Enquiry(point, position, floor, prediction, stations, measured_near(row, whole))


def _home_at(position: Position, number: int, whole: LazyInventory) -> pl.DataFrame:
    flags = [name for name, kind in no_rows(Points).schema.items() if kind == pl.Boolean]
    values: dict[str, Any] = dict.fromkeys(flags, False)
    values |= {"indoors": None, "has_position": True, **position}
    values |= {"point": number, "point_id": "", "category": "home", "assumed": []}
    row = pl.DataFrame([dict.fromkeys(no_rows(Points).columns) | values], no_rows(Points).schema)
    if terrain := Terrain.of(whole.frames["terrain"].collect()):
        ground = terrain.pixels(row.select(POSITION)).select(terrain.elevation_m())
        row = row.with_columns(ground_elevation_m=ground.to_series().cast(pl.Float64))
    return row


def _predict(
    row: pl.DataFrame, floor: int | None, findings: Findings, whole: LazyInventory
) -> Prediction:
    criteria, number = findings.run.criteria, row["point"]
    row = row.with_columns(in_large_layer=False)
    if floor and not row.select(counts_as_building(criteria.method.floor_height_m)).item():
        row, floor = _standing_on(floor, row, criteria.method), None
    others = whole.frames["points"].filter(number[0] != POINT)
    points = pl.concat([others, row.lazy().select(others.collect_schema().names())]).sort("point")
    whole = replace(whole, frames=whole.frames | {"points": points.collect().lazy()})
    needed = Partitioner(whole, criteria).around(Members(number.clear(), number))
    prepared = prepare(inventory_of(needed, whole)[0], criteria)
    own = needed.points.search_sorted(number)[0]
    prepared = _only_floor(floor, own, prepared) if floor else prepared
    evaluation, sure = settle(prepared, evaluate(prepared, own == POINT))
    judged = judge_points(prepared, evaluation, sure).row(own, named=True)
    sums = (
        evaluation.groups.join(sure.groups, on=["point", "check_number", "group"], how="left")
        .group_by("check_number")
        .agg(pl.col("ratio", "main_ratio", "sure_ratio").max())
    )
    main = None if judged["main_station"] is None else needed.stations[judged["main_station"]]
    is_cut_off = cut_off_ratios(prepared, evaluation)[own] is not None
    may_be_low = bool(findings.run.gaps) or is_cut_off or prepared.has_lost_station
    return Prediction(judged, sums.sort("check_number"), main, may_be_low)


def _standing_on(floor: int, row: pl.DataFrame, method: Method) -> pl.DataFrame:
    """Put a point that is no building on a floor, as a table's column of floors would."""
    storey = pl.col("floor_height_m").fill_null(method.floor_height_m)
    replaced = ("vertical_distance_m", "height_offset_from_m", "height_offset_to_m")
    return row.with_columns(
        *(pl.lit(None, pl.Float64).alias(name) for name in replaced),
        height_m=(floor - 1) * storey + method.point_height_m,
        assumed=pl.lit(["from_floor"]),
    )


def _only_floor(floor: int, point: int, prepared: PreparedInventory) -> PreparedInventory:
    """Have only one floor of a building searched. All of it still blocks, and carries masts."""
    storey = pl.col("floor_height_m").fill_null(prepared.criteria.method.floor_height_m)
    points, is_own = prepared.points.with_columns(storey), point == POINT
    if floor > (count := points[point].select(floor_count()).item() or floor):
        raise error("no-such-floor", floor=floor, count=int(count))
    own = {
        "feet_from_m": (floor - 1) * storey,
        "feet_to_m": (floor - 1) * storey,
        "top_height_m": pl.col("top_height_m").fill_null(floor * storey),
        "top_is_open": pl.lit(False),
    }
    changed = (pl.when(is_own).then(new).otherwise(name).alias(name) for name, new in own.items())
    return replace(prepared, points=points.with_columns(changed))

"""Calculate what a station's sheet draws: its surroundings, and two profiles of its exposure."""

from dataclasses import dataclass, fields, replace

import numpy as np
import polars as pl

from mainlobe.assess.buildings.by_station import own_peaks, with_subjects
from mainlobe.assess.buildings.regions import regions_of
from mainlobe.assess.criteria import ActiveCheck
from mainlobe.assess.evaluation import evaluate
from mainlobe.assess.exposure.evaluation_points import round_masts
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import RATIO, Ledger, evaluated
from mainlobe.assess.planning import single_station
from mainlobe.assess.preparation.points import NUMBERED_BY
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.review.cuts import CUT_BEARING, cut_through
from mainlobe.frames.declaration import names_of
from mainlobe.frames.planning import Clearances
from mainlobe.frames.review import (
    BuildingCuts,
    CloseExcess,
    DrawnMasts,
    DrawnPoints,
    DrawnZones,
    GroundProfile,
    HeightProfile,
    TerrainCuts,
    Views,
    WorstPoints,
)
from mainlobe.physics.arrays import Array, Arrays, as_array, as_frame, find, groups_of
from mainlobe.physics.circles import BEARING, DISTANCE
from mainlobe.physics.geometry import GROUND, Ground, Vector, ground_columns
from mainlobe.physics.model import ground_drop_m

SAMPLES = 120
# A sheet shows this many protection distances round the mast. It always shows the worst point.
VIEW, LEAST_VIEW_M = 1.4, 60
# A station that meets its limits within its near field is shown from closer by.
LEAST_CLOSE_VIEW_M = 15


@dataclass(frozen=True)
class Sections:
    """The figures behind the drawings of some stations."""

    views: Views
    masts: DrawnMasts
    zones: DrawnZones
    points: DrawnPoints  # Those that are in view.
    in_range: DrawnPoints
    along: GroundProfile
    upward: HeightProfile
    excess: CloseExcess
    clearances: Clearances
    buildings: BuildingCuts
    terrain: TerrainCuts

    def of(self, station: int) -> "Sections":
        return Sections(*(getattr(self, f.name).filter(station=station) for f in fields(self)))


def draw(prepared: PreparedInventory, worst_points: WorstPoints) -> Sections:
    """Return the figures for the drawings of each of these stations."""
    network = prepared.network
    stations = worst_points["station"]
    own = network.masts.filter(pl.col("station").is_in(stations.implode()))
    # A bound has no one place, so each station's worst building is searched.
    is_worst = pl.col("point_id").is_in(worst_points["worst_point_id"].implode())
    points = prepared.points.with_columns(pl.col("in_large_layer") & ~is_worst)
    seen = _seen_from(own, replace(prepared, points=points))
    ground = single_station.ground_peaks(stations, prepared)
    worst = seen.join(
        worst_points,
        left_on=["station", "point_id", "numbered_by"],
        right_on=["station", "worst_point_id", "worst_point_station_id"],
        nulls_equal=True,
        maintain_order="left",
    )
    worst = worst.unique("station", keep="first").select(
        "station",
        pl.col("mast", "point", "distance_m", "bearing_deg", "level_m").name.prefix("worst_"),
    )
    close_m = network.beams.table.group_by("mast").agg(pl.col("close_m").max())
    is_close = (
        pl.col("protection_distance_m") < pl.col("close_m")
    ) & prepared.criteria.has_apertures
    least_view = pl.when("is_close").then(LEAST_CLOSE_VIEW_M).otherwise(LEAST_VIEW_M)
    views = (
        own.join(close_m, on="mast", how="left")
        .group_by("station")
        .agg(
            first=pl.col("mast").min(),
            reach=pl.col("protection_distance_m").max(),
            is_close=is_close.fill_null(False).all(),
        )
        .join(worst, on="station", how="left")
        .join(ground.rename({"mast": "ground_mast"}), on="station", how="left")
        .with_columns(
            mast=pl.coalesce("worst_mast", "ground_mast", "first"),
            view_m=pl.max_horizontal(
                pl.col("reach") * VIEW, pl.col("worst_distance_m") * 1.15, least_view
            ),
        )
    )
    centres = views.select("station", "view_m").hstack(network.masts.select(GROUND)[views["mast"]])

    def around(rows: pl.DataFrame, **offsets: str) -> pl.DataFrame:
        rows = rows.join(centres, on="station", maintain_order="left")
        for name, prefix in offsets.items():
            apart, here = Vector.of(prefix).minus(Vector.of()), Ground.of()
            rows = rows.with_columns(
                apart.dot(here.east).alias(f"{name}east"),
                apart.dot(here.north).alias(f"{name}north"),
            )
        return rows.drop(GROUND)

    masts = around(own.select("station", "mast", **Vector.of().columns("at_")), **{"": "at_"})
    masts = masts.select(names_of(DrawnMasts))
    points = around(
        seen.unique(["station", "point"], keep="first", maintain_order=True),
        **{"": "at_", "middle_": "middle_"},
    )
    in_view = pl.max_horizontal(pl.col("east", "north").abs()) <= pl.col("view_m") * 1.4
    return Sections(
        views.select(names_of(Views)),
        masts,
        single_station.protection_rims(stations, prepared).join(
            masts, on="mast", maintain_order="left"
        ),
        points.filter(in_view).select(names_of(DrawnPoints)),
        points.select(names_of(DrawnPoints)),
        _along(views.drop_nulls("ground_mast"), prepared),
        _upward(views.drop_nulls("worst_level_m"), prepared),
        _close_excess(views.filter("is_close"), prepared),
        single_station.clearances(stations, prepared),
        *cut_through(views, network),
    )


def _seen_from(masts: pl.DataFrame, prepared: PreparedInventory) -> pl.DataFrame:
    """Return the evaluation points in range of these masts, with the station's own exposure.

    The highest exposure comes first. `level_m` is above the ground at the mast.
    """
    checks = prepared.criteria.exposure_checks
    field, seen = Field.of(prepared).for_checks(checks, ["envelope"]), []
    stations = masts.select("station").unique()
    evaluation = evaluate(prepared, prepared.may_reach(masts), stations=as_array(masts["station"]))
    found = evaluation.evaluation_points  # A bounded building is shown by its middle.
    if evaluation.searched.len():
        buildings = prepared.points[evaluation.searched.unique().sort()]
        trials = buildings.select("point").join(stations, how="cross")
        regions = with_subjects(regions_of(buildings, prepared.ties, field), trials)
        found = pl.concat([found, own_peaks(regions, field, checks, at_any_distance=False)])
    for ledger in (part.ledger for part in evaluated(found, field)):
        rays = ledger.exposure.rays
        own = rays.where(rays["counts"] & np.isin(rays["mast"], as_array(masts["mast"])))
        foot = -ground_drop_m(field.masts["ground_elevation_m"].take(own["mast"]), own["ground_m"])
        seen.append(
            as_frame(
                **{name: own[name] for name in ("point", "mast", "station", "bearing_deg")},
                **{f"at_{axis}": own[axis] for axis in "xyz"},
                distance_m=own["horizontal_m"],
                height_m=own["level_m"],
                foot_m=foot,
                level_m=own["level_m"] + foot,
                ratio=_own_ratios(ledger, own, checks),
            )
        )
    pairs = pl.concat(seen)
    middle = (
        each.alias(f"middle_{axis}") for axis, each in zip("xyz", ground_columns(), strict=False)
    )
    facts = prepared.points.select(
        "point_id", "outline", "top_height_m", "is_building", *middle, numbered_by=NUMBERED_BY
    )
    return pairs.hstack(facts[pairs["point"]]).sort(
        -RATIO.cast(pl.Float32), DISTANCE.cast(pl.Float32), "point", "mast", BEARING, "level_m"
    )


def _own_ratios(ledger: Ledger, rays: Arrays, checks: list[ActiveCheck]) -> Array:
    """Return the most that each ray's station adds to a sum at its place, with every loss there."""
    first, own = groups_of(rays["place"], rays["station"])
    found, keys = np.zeros(len(first)), [rays[name].take(first) for name in ("place", "station")]
    for account in map(ledger.of, checks):
        index = find([account.place, account.station], keys)
        np.maximum.at(found, index[index >= 0], (account.share() * account.binds)[index >= 0])
    return found.take(own)


def _shares() -> pl.DataFrame:
    return pl.DataFrame({"share": [n / SAMPLES for n in range(SAMPLES + 1)]})


def _profile(places: pl.DataFrame, prepared: PreparedInventory) -> pl.DataFrame:
    """Add the station's own exposure at each spot, and the ratio of a person who stands there."""
    at_spots = replace(prepared, criteria=prepared.criteria.at_spots())
    person = single_station.own_exposure(places, prepared)["ratio"]
    return single_station.own_exposure(places, at_spots).with_columns(person_ratio=person)


def _along(views: pl.DataFrame, prepared: PreparedInventory) -> pl.DataFrame:
    places = views.join(_shares(), how="cross").select(
        "station",
        mast="ground_mast",
        bearing_deg="ground_max_bearing_deg",
        distance_m=(pl.col("view_m") * pl.col("share")).clip(0.01),
        level_m=pl.lit(prepared.criteria.method.point_height_m),
    )
    return _profile(places, prepared).sort("station", DISTANCE)


def _close_excess(views: pl.DataFrame, prepared: PreparedInventory) -> pl.DataFrame:
    """Find the heights between which a station's own envelope exceeds, along its section."""
    masts = prepared.network.masts["lowest_m", "highest_m"][views["mast"]]
    lowest, highest, reach = map(pl.col, ("lowest_m", "highest_m", "reach"))
    places = (
        views.hstack(masts)
        .drop_nulls("lowest_m")
        .join(_shares()[1::2].rename({"share": "out"}), how="cross")
        .join(_shares(), how="cross")
        .select(
            "station",
            "mast",
            bearing_deg=CUT_BEARING,
            distance_m=reach * pl.col("out"),
            level_m=lowest - reach + (highest - lowest + 2 * reach) * pl.col("share"),
        )
    )
    over = single_station.own_exposure(places, prepared).filter(RATIO > 1)
    level = pl.col("level_m")
    found = over.group_by("station", DISTANCE).agg(lowest_m=level.min(), highest_m=level.max())
    return found.sort("station", DISTANCE)


def _upward(views: pl.DataFrame, prepared: PreparedInventory) -> pl.DataFrame:
    network, criteria = prepared.network, prepared.criteria
    tops = network.rows.group_by("mast").agg(pl.col("height_m").max())
    top = pl.max_horizontal("height_m", "worst_level_m", 10) * 1.3
    places = (
        views.join(tops, on="mast")
        .join(_shares(), how="cross")
        .select(
            "station",
            "mast",
            distance_m="worst_distance_m",
            bearing_deg="worst_bearing_deg",
            level_m=top * pl.col("share"),
        )
        .sort("station", "level_m")
    )
    total = np.zeros(places.height)
    for part in evaluated(
        round_masts(places, network), Field.of(prepared).only([criteria.density])
    ):
        total[part.ledger.places["point"]] = part.ledger.total(criteria.density)
    return _profile(places, prepared).with_columns(all_density=pl.Series(total))

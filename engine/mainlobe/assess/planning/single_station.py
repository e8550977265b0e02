"""Assess a station by itself, with no listed point: at ground level, and for new buildings."""

import numpy as np
import polars as pl

from mainlobe.assess.criteria import Figure
from mainlobe.assess.exposure.evaluation_points import regions_round_masts, round_masts
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import LIMIT, Ledger, evaluated
from mainlobe.assess.ground import grounds_of
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.scenario import FAVOURABLE, WORST
from mainlobe.assess.search import Quest, maximise
from mainlobe.frames.declaration import Extended, no_rows
from mainlobe.frames.planning import Clearances, GroundPeaks, OwnExposure, PlacesByMast, Zones
from mainlobe.physics import reach
from mainlobe.physics.arrays import Array, Arrays, as_array, as_frame, best_few
from mainlobe.physics.circles import BEARING, DISTANCE, strongest_bearings

DISTANCES = pl.DataFrame({"distance_m": [10.0, 20.0, 30.0, 50.0, 100.0]})  # Of new buildings.
KEY = ["station", "distance_m"]
ZONE_STEP_DEG = 5


def own_exposure(places: PlacesByMast, prepared: PreparedInventory) -> Extended[OwnExposure]:
    """Add the exposure at each place from the station of its mast, without any neighbour."""
    checks, figures = prepared.criteria.exposure_checks, np.zeros((3, places.height))
    for part in evaluated(round_masts(places, prepared.network), Field.of(prepared), alone=True):
        ledger = part.ledger
        ratios = ledger.highest(checks), ledger.highest(checks, "main")
        figures[:, ledger.places["point"]] = ledger.total(prepared.criteria.density), *ratios
    return places.hstack(as_frame(density=figures[0], ratio=figures[1], main_ratio=figures[2]))


def ground_peaks(stations: pl.Series, prepared: PreparedInventory) -> GroundPeaks:
    """Find each station's highest exposure at the rule set's height above level ground."""
    if stations.is_empty():
        return no_rows(GroundPeaks)
    network, density = prepared.network, prepared.criteria.density
    field, level = Field.of(prepared).only([density]), prepared.criteria.method.point_height_m
    regions = field.regions(grounds_of(_beams(stations, network)["station"], field, (level, level)))
    station = regions.columns["subject"]
    region, mast = field.masts_of("station", station)
    sources = Arrays(target=station.take(region), region=region, mast=mast)
    quest = Quest(sources, lambda ledger, _: [ledger.total(density)], is_fine=True)
    peaks = maximise(field, regions, quest)
    # The peak is reported as it lies from the nearest of the masts on its ground.
    rays = field.rays(peaks, field.masts_of("station", peaks["subject"]))
    foot = field.masts["ground_elevation_m"].take(rays["mast"])
    rays = rays.where(~(abs(foot - rays["ground_m"]) > 0))
    rays = rays.take(best_few(1, -rays["horizontal_m"], rays["place"]))
    places = as_frame(
        station=rays["station"], mast=rays["mast"], distance_m=rays["horizontal_m"],
        bearing_deg=rays["bearing_deg"], level_m=rays["level_m"],
    )  # fmt: skip
    return own_exposure(places, prepared).select(
        "station",
        "mast",
        ground_max_w_m2="density",
        ground_max_ratio="ratio",
        ground_max_distance_m=DISTANCE.round(1),
        ground_max_bearing_deg=BEARING.round(1) % 360,
    )


def clearances(stations: pl.Series, prepared: PreparedInventory) -> Clearances:
    """Find, at each distance, up to what height a building passes and above what it fails.

    It passes at the worst open values, and fails at the most favourable.
    """
    decisive: Figure = "envelope" if prepared.criteria.method.calculation_is_final else "main"
    table = (
        _beams(stations, prepared.network).select("station").unique().join(DISTANCES, how="cross")
    )
    for name, scenarios in (
        ("pass_below_m", [WORST]),
        ("fail_above_m", [FAVOURABLE, *prepared.facing]),
    ):
        figure: Figure = decisive if name == "fail_above_m" else "envelope"
        found = pl.concat(
            _clear_heights(stations, Field.of(prepared, s), figure) for s in scenarios
        )
        lowest = found.group_by(KEY).agg(pl.col("top_m").min().alias(name))
        table = table.join(lowest, on=KEY, how="left")
    return table.sort(KEY)


def _clear_heights(stations: pl.Series, field: Field, figure: Figure) -> pl.DataFrame:
    """Return, where a figure exceeds at some height, a `top_m` up to which it does not.

    Vertical lines are searched for their lowest excess, and again below that until they have none.
    """
    network, checks = field.network, field.criteria.exposure_checks
    field = field.for_checks(checks, [figure])
    lines = strongest_bearings(_beams(stations, network)).join(DISTANCES, how="cross")
    own = network.masts[lines["mast"]]
    # An antenna that is tilted up may be strongest above itself.
    lines = lines.with_columns(level_m=0.0, top_m=own["highest_m"] + own["protection_distance_m"])
    lines = lines.filter(own["protection_distance_m"] >= DISTANCE)
    lines = lines.with_columns(target=pl.struct(KEY).rank("dense"))

    def how_low(ledger: Ledger, _: Array) -> list[Array]:
        """Return the ratio up to the limit, and beyond it a figure that rises downward."""
        ratio = ledger.highest(checks, figure)
        return [np.where(ratio > LIMIT, 2 + 1000 / (1000 + ledger.places["level_m"]), ratio)]

    found = [lines.clear()]
    while lines.height:
        regions = field.regions(regions_round_masts(lines, network))
        region, mast = field.masts_of("station", regions.columns["subject"])
        sources = Arrays(target=as_array(lines["target"]).take(region), region=region, mast=mast)
        least = np.full((1, sources["target"].max() + 1), LIMIT)
        peaks = maximise(field, regions, Quest(sources, how_low, least, is_fine=True))
        below = np.maximum(np.floor(peaks["level_m"] * 10 - 1e-6) / 10, 0)
        lines = lines.drop("top_m").join(
            as_frame(target=peaks["target"], top_m=below), on="target", maintain_order="left"
        )
        found.append(lines.select(found[0].columns))
        lines = lines.filter(pl.col("top_m") > 0)
    return pl.concat(found)


def _beams(stations: pl.Series, network: Network) -> pl.DataFrame:
    """Return the beams of these stations, if they are assessable and have all their heights."""
    beams = network.beams.table
    beams = beams.hstack(network.masts["station", "assessable"][beams["mast"]])
    beams = beams.filter(pl.col("station").is_in(stations.implode()), "assessable")
    return beams.filter(pl.col("height_m").is_not_null().all().over("station"))


def protection_rims(stations: pl.Series, prepared: PreparedInventory) -> Zones:
    """Return each mast's protection distance on each bearing, in order of bearing."""
    network, table = prepared.network, prepared.criteria.exposure_checks[0].limit_table
    masts = network.masts.filter(pl.col("station").is_in(stations.implode()), "assessable")
    masts = masts.filter(pl.col("protection_distance_m") > 0).select("mast")
    even = pl.DataFrame({"bearing_deg": map(float, range(0, 360, ZONE_STEP_DEG))})
    axes = network.beams.table.join(masts, on="mast").select("mast", bearing_deg="boresight_deg")
    rims = pl.concat([masts.join(even, how="cross"), axes]).unique().sort("mast", BEARING)
    strength = network.beams.sectors(table).on_bearings(*map(as_array, rims["mast", "bearing_deg"]))
    # The poles of one station are added up as point sources, so their distance is a far field's.
    is_alone = pl.col("station").is_unique()
    far = pl.when(is_alone).then("far_distance_m").otherwise("protection_distance_m")
    own = network.masts.select("protection_distance_m", far_distance_m=far)[rims["mast"]]
    rims = rims.with_columns(strength=pl.Series(strength)).with_row_index("key")
    share = pl.col("strength") / pl.col("strength").max().over("mast")
    rims = rims.with_columns(distance_m=reach.lengthened_m(pl.lit(own["far_distance_m"]), share))
    shorter = rims.filter(own["protection_distance_m"] < own["far_distance_m"])
    carriers = network.beams.carriers.join(shorter.select("mast", "key"), on="mast")
    rims = rims.update(reach.shortened(shorter.select("key", DISTANCE), carriers), on="key")
    return rims.select("mast", BEARING, DISTANCE.clip(0, own["protection_distance_m"]))

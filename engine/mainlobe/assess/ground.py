"""Find where main lobes exceed a total limit on the ground, whether or not a point is listed there.

The stations of one site are added up. The ground follows the terrain, or else is level with the
foot of each mast. It is judged over the same heights as a roof.
"""

from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from mainlobe.assess import notable
from mainlobe.assess.buildings.regions import as_evaluation_points
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.evaluation_points import on_open_ground, regions_round_masts
from mainlobe.assess.exposure.field import Field, Pairs
from mainlobe.assess.exposure.ledger import LIMIT, Account, Evaluated, Ledger, is_responsible
from mainlobe.assess.preparation.beams import merge_carriers
from mainlobe.assess.search import Quest, maximise
from mainlobe.frames.declaration import names_of, no_rows
from mainlobe.frames.exposure import (
    Cleared,
    EvaluationPoints,
    GroundExcesses,
    PowerFactors,
    RegionRows,
)
from mainlobe.frames.judgement import DecidedPoints
from mainlobe.physics import body
from mainlobe.physics.arrays import Array, Arrays, as_array
from mainlobe.physics.decibels import from_db
from mainlobe.physics.starts import BESIDE_M
from mainlobe.support.batches import in_halves, side_by_side

# The ground is searched up to this far from a station.
GROUND_M = 10_000
# A terrain is also searched all over, up to this many times the station's protection distance.
SLOPES_WITHIN = 1.5
# A station's peak is followed up if its own main lobes may give this share of a limit, divided by
# the number of stations at its site. Where the site's sum then reaches the second share, that sum
# is searched too.
NOTABLE, CROWDED = 0.3, 0.5
# The search may end this far below a peak, so this much is taken off the power that it allows.
MARGIN_DB = 0.1
# A station whose main lobes hardly reach the ground gets this factor on power, not a greater one.
AMPLE = 1e30
# A point stands for the ground's worst place if the main lobes give it this share of their peak.
LIKE_THE_PEAK = 0.5
# An indoor row's position says nothing of the ground, and nor does a height that is not known.
BEARS_ON_GROUND = ~pl.col("indoor") & ~pl.col("inside_building") & pl.col("height_m").is_not_null()


@dataclass(frozen=True)
class Ground:
    excesses: GroundExcesses
    power_factors: PowerFactors

    def after_clearing(self, cleared: Cleared, points: DecidedPoints) -> "Ground":
        """Drop each excess that a low reading clears, at a point on the ground that stands for it.

        The station is then allowed its present power there.
        """
        if cleared.is_empty() or self.excesses.is_empty():
            return self
        read = cleared.hstack(
            points["main_station", "main_lobe_ratio", "worst_level_m"][cleared["point"]]
        )
        read = read.filter(pl.col("worst_level_m") <= body.HEIGHT_M)
        read = read.with_columns(station=pl.coalesce("station", "main_station"))
        is_like_peak = pl.col("main_lobe_ratio") >= LIKE_THE_PEAK * pl.col("ground_ratio")
        gone = read.join(self.excesses, on="station").filter(is_like_peak)["station"]
        is_gone, factor = pl.col("station").is_in(gone.implode()), pl.col("factor")
        allowed = pl.when(is_gone).then(factor.clip(1)).otherwise(factor)
        return Ground(self.excesses.filter(~is_gone), self.power_factors.with_columns(allowed))


def grounds_of(stations: pl.Series, field: Field, heights_m: tuple[float, float]) -> RegionRows:
    """Return the ground round these stations, between two heights: once for each elevation."""
    masts = field.network.masts[field.network.beams.table["mast"].unique().sort()]
    masts = masts.filter(pl.col("station").is_in(stations.implode()))
    masts = masts.unique(["station", "ground_elevation_m"], keep="first", maintain_order=True)
    lowest, top = map(float, heights_m)
    rings = masts.select(
        "mast", distance_m=0.0, bearing_deg=0.0, level_m=lowest, top_m=top,
        inner_m=BESIDE_M, extent_m=float(GROUND_M),
    )  # fmt: skip
    return regions_round_masts(rings, field.network)


def judge_ground(field: Field, stations: pl.Series, factors: Array) -> Ground:
    """Search the ground round these stations, at the worst open values.

    `factors` says by how much other places already let each station's power be multiplied. The
    ground's own factor is found only where it may be less.
    """
    field = as_it_bears_on_ground(field)
    ledgers = (own.ledger for own in worst_ground(field, stations, factors))
    accounts = [ledger.of(check) for ledger in ledgers for check in field.criteria.totals]
    excesses = pl.concat([no_rows(GroundExcesses), *map(_excesses, accounts)])
    return Ground(
        excesses.sort(pl.col("ground_ratio").cast(pl.Float32), "ground_check", "ground_distance_m")
        .unique("station", keep="last")
        .sort("station"),
        pl.concat([no_rows(PowerFactors), *map(_power_factors, accounts)]),
    )


def as_it_bears_on_ground(field: Field) -> Field:
    network, criteria = field.network, field.criteria
    if not network.rows.select((BEARS_ON_GROUND | ~pl.col("counts")).all()).item():
        rows = network.rows.with_columns(pl.coalesce("height_m", "mounted_m"))
        rows = rows.with_columns(pl.col("counts") & BEARS_ON_GROUND)
        network = replace(network, beams=merge_carriers(rows, network.patterns, criteria))
        field = Field.of_network(network, criteria)
    return field.for_checks(criteria.totals, ["main"])


def worst_ground(field: Field, stations: pl.Series, factors: Array) -> list[Evaluated]:
    """Return the places where these stations or their sites give most, evaluated site by site."""
    network, criteria = field.network, field.criteria
    regions = on_open_ground(grounds_of(stations, field, criteria.method.roof_heights_m), network)
    if regions.is_empty() or not criteria.totals:
        return []
    if network.scenario.changes is not None:
        regions = regions.with_columns(variant="subject")
    present = network.masts.group_by("site").agg(
        pl.col("stands_for").filter(pl.col("beams") > 0).n_unique()
    )
    crowds = as_array(present.sort("site")["stands_for"].gather(regions["own_site"]))
    least = 1 / np.maximum(factors.take(as_array(regions["subject"])), crowds / NOTABLE)
    regions = regions.with_columns(least=pl.Series(least), crowd=pl.Series(crowds))
    peaks = pl.concat(side_by_side(lambda own: _own_peaks(own, field), in_halves(regions, 500)))
    if (on_slopes := _within_reach(regions.drop_nulls("over_terrain_m"), field)).height:
        peaks = pl.concat([peaks, _own_peaks(on_slopes, field, is_light=False)])
    found = _evaluated(peaks, field)
    accounts = (own.ledger.of(check) for own in found for check in criteria.totals)
    crowded = [own.shares.rows["point"][own.total("main") > CROWDED] for own in accounts]
    shared = regions.filter(pl.col("point").is_in(np.concatenate([np.zeros(0, int), *crowded])))
    shared = shared.filter(pl.col("crowd") > 1)
    shared = shared.unique(["own_site", "ground_m", "variant"], keep="first", maintain_order=True)
    return found + (_evaluated(_peaks_of_sums(shared, field), field) if shared.height else [])


def _within_reach(rows: pl.DataFrame, field: Field) -> pl.DataFrame:
    """Narrow each region to where a slope could rise into its station's beams, and exceed there."""
    farthest = field.network.stations["protection_distance_m"].gather(rows["subject"])
    return rows.with_columns(extent_m=SLOPES_WITHIN * farthest).filter(pl.col("extent_m") > 1)


def _own_peaks(rows: pl.DataFrame, field: Field, is_light: bool = True) -> EvaluationPoints:
    """Return the place in each region at which its station's own main lobes give most."""
    # The neighbours that are left out here may be on other frequencies.
    regions, checks = field.regions(rows), [check.as_mixed for check in field.criteria.totals]
    region, mast = field.masts_of("station", regions.columns["subject"])
    quest = Quest(
        Arrays(target=region, region=region, mast=mast),
        lambda ledger, _: [ledger.highest(checks, "main")],
        regions.columns["least"][None],
        is_light=is_light,
    )
    return as_evaluation_points(regions, maximise(field, regions, quest))


def _peaks_of_sums(rows: pl.DataFrame, field: Field) -> EvaluationPoints:
    """Return the place in each region at which the main lobes of its whole site give most."""
    regions = field.regions(rows)
    region, mast = _of_sites(regions.columns, field)
    quest = Quest(
        Arrays(target=region, region=region, mast=mast),
        lambda ledger, _: [ledger.highest(field.criteria.totals, "main")],
    )
    return as_evaluation_points(regions, maximise(field, regions, quest))


def _of_sites(places: Arrays, field: Field) -> Pairs:
    """Pair each place with the masts of its site, among which a trial copy replaces its station."""
    return field.as_tried(places, *field.masts_of("site", places["own_site"]))


def _evaluated(rows: EvaluationPoints, field: Field) -> list[Evaluated]:
    parts = (part for batch in in_batches(rows, field.network, field.criteria) for part in batch)
    every = ((part, field.places(part)) for part in parts if part.height)
    return [Evaluated(part, Ledger(field.at(own, _of_sites(own, field)))) for part, own in every]


def _excesses(own: Account) -> GroundExcesses:
    """List the stations that answer for an excess, with where it lies from each one's mast."""
    answers = own.binds & (own.total("main") > LIMIT) & is_responsible(own.check, own.share("main"))
    rows = np.flatnonzero(answers)
    found = own.frame(rows, "station", "horizontal_m", "bearing_deg", ratio=own.total("main")[rows])
    return found.select(
        "station",
        ground_check="check_number",
        ground_ratio="ratio",
        ground_distance_m="horizontal_m",
        ground_bearing_deg="bearing_deg",
    )


def _power_factors(own: Account) -> PowerFactors:
    """Return the factors on power at which each station would start to answer for an excess."""
    factors = own.power_factors(own.total("main") - own.share("main"), "main")
    factors = Arrays(factors, factor=np.minimum(factors["factor"], AMPLE))
    factor, every = pl.col("factor"), np.ones(len(own.station), bool)
    lowered = (factor * from_db(pl.lit(-MARGIN_DB))).clip((factor * LIMIT >= 1).cast(pl.Float64))
    return notable.least_factors(own, factors, every).with_columns(lowered)[names_of(PowerFactors)]

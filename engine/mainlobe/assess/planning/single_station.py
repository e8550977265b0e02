"""Assess a station by itself, with no listed point: at ground level, and for new buildings."""

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.exposure import checks, density
from mainlobe.assess.exposure.batching import BATCH_PAIRS
from mainlobe.assess.exposure.checks import LIMIT, MAIN, RATIO
from mainlobe.assess.exposure.evaluation_points import BEARING, DISTANCE, unlisted_evaluation_points
from mainlobe.assess.exposure.pairs import pair_up
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.declaration import Extended, no_rows
from mainlobe.frames.planning import Clearances, GroundPeaks, OwnExposure, PlacesByMast, Zones
from mainlobe.physics import geometry, model
from mainlobe.physics.geometry import GROUND, Ground
from mainlobe.support.batches import batches

DISTANCES = pl.DataFrame({"distance_m": [10.0, 20.0, 30.0, 50.0, 100.0]})  # Of new buildings.
LEVEL, DENSITY = pl.col("level_m"), pl.col("density")
# Each round of a search tries this many steps around the best value of the round before.
STEPS, ROUNDS = 8, 3
ZONE_STEP_DEG = 5


def own_exposure(
    places: PlacesByMast, network: Network, criteria: Criteria
) -> Extended[OwnExposure]:
    """Add the exposure at each place from the station of its mast, without any neighbour."""
    masts = network.masts.with_columns(pl.col("beams").sum().over("station"))
    places = places.with_columns(cost=masts["beams"].gather(places["mast"]) + 1)
    parts = list(batches(places, pl.col("cost"), BATCH_PAIRS)) or [places]
    return pl.concat(_evaluate(part.drop("cost"), network, criteria) for part in parts)


def _evaluate(places: pl.DataFrame, network: Network, criteria: Criteria) -> pl.DataFrame:
    masts = network.masts.select(
        "site", "space", *GROUND, own="station", ground_m="ground_elevation_m"
    )
    placed = places.hstack(masts[places["mast"]]).with_columns(
        **geometry.step(Ground.of(), BEARING, DISTANCE).columns(), own_site="site", point=0
    )
    evaluation_points = unlisted_evaluation_points(placed)
    pairs = evaluation_points.select("evaluation_point", station=placed["own"]).join(
        network.masts.select("station", "mast"), on="station"
    )
    pairs = pair_up(pairs.drop("station"), evaluation_points, network).filter("counts")
    parts = density.exposure_of_pairs(
        pairs.drop("pair").with_row_index("pair"), evaluation_points, network, criteria
    )
    stations = density.by_station(parts, criteria.limit_tables)
    ratios = pl.concat(
        checks.find_shares(check, evaluation_points, parts, stations, network).filter(
            "applies", "liable"
        )
        for check in criteria.exposure_checks
    )
    figures = evaluation_points.select("evaluation_point")
    for part in (
        stations.select("evaluation_point", density=criteria.density.envelope),
        ratios.group_by("evaluation_point").agg(RATIO.max(), MAIN.max()),
    ):
        figures = figures.join(part, on="evaluation_point", how="left", maintain_order="left")
    return places.hstack(figures.drop("evaluation_point").fill_null(0))


def _rays(stations: pl.Series, network: Network) -> pl.DataFrame:
    """Return the bearings on which a mast can be strongest.

    These are the axes of its beams, the ends of their steering ranges, and steps between those that
    overlap. A station has none if one of its antennas has no height, or if one of its rows cannot
    be assessed.
    """
    beams = network.beams.table
    beams = beams.hstack(network.masts.select("station", "assessable")[beams["mast"]])
    beams = beams.filter(pl.col("station").is_in(stations.implode()), "assessable")
    beams = beams.filter(pl.col("height_m").is_not_null().all().over("station"))
    vendors = pl.col("pattern").is_not_null() if network.beams.has("pattern") else pl.lit(False)
    if network.beams.has("steering_deg"):
        aim, steering = model.BORESIGHT, model.STEERING.clip(0)
        ends = [beams.with_columns((aim + side * steering) % 360) for side in (-1, 1)]
        beams = pl.concat([beams, *ends])
    aims = (
        beams.with_columns(vendors=vendors)
        .group_by("station", "mast", "boresight_deg")
        .agg(
            pl.col("height_m").max(), pl.col("h_beamwidths_per_deg").min(), pl.col("vendors").any()
        )
        .with_columns(pl.col("height_m").max().over("mast"), pl.col("vendors").any().over("mast"))
        .sort("mast", "boresight_deg")
    )
    aim = pl.col("boresight_deg")
    gap = (aim.shift(-1).fill_null(aim.first() + 360) - aim).over("mast")
    per_deg = pl.col("h_beamwidths_per_deg")
    next_per_deg = per_deg.shift(-1).fill_null(per_deg.first()).over("mast")
    # Between equal beams a whole beamwidth apart, no step is stronger than both of their axes.
    apart = pl.when(per_deg == next_per_deg).then(1 - 1e-9).otherwise(1.5)
    overlap = (gap * per_deg < apart) & (gap < 360) & (per_deg > 0)
    parts = pl.when("vendors").then((gap / 10).ceil()).when(overlap).then(6).otherwise(1)
    return (
        aims.with_columns(gap=gap, parts=parts.cast(pl.Int32))
        .with_columns(part=pl.int_ranges("parts"))
        .explode("part")
        .select(
            "station",
            "mast",
            "height_m",
            bearing_deg=(aim + pl.col("gap") * pl.col("part") / pl.col("parts")) % 360,
        )
        .with_row_index("ray")
    )


def _between(rows: pl.DataFrame, steps: int) -> pl.DataFrame:
    """Repeat each row `steps + 1` times, with `at` running from its `low` to its `high`."""
    shares = pl.DataFrame({"share": [n / steps for n in range(steps + 1)]})
    span = pl.col("high") - pl.col("low")
    spread = rows.join(shares, how="cross").with_columns(
        at=pl.col("low") + pl.col("share") * span, step=span / steps
    )
    return spread.drop("share", "low", "high")


def ground_peaks(stations: pl.Series, network: Network, criteria: Criteria) -> GroundPeaks:
    """Find each station's highest exposure at the rule set's height above level ground."""
    if stations.is_empty():
        return no_rows(GroundPeaks)
    level = criteria.method.point_height_m
    # Even steps in the angle below the horizon are short near the mast and long far from it.
    rays = _rays(stations, network).with_columns(low=0.25, high=89.9, level_m=level)
    drop = (pl.col("height_m") - level).clip(1)
    at, step = pl.col("at"), pl.col("step")
    for steps in (60, *[STEPS] * ROUNDS):
        tried = _between(rays, steps).with_columns(distance_m=drop / at.radians().tan())
        tried = own_exposure(tried, network, criteria)
        best = tried.sort(
            DENSITY.cast(pl.Float32), "ray", "at", descending=[True, False, False]
        ).unique("ray", keep="first", maintain_order=True)
        rays = best.with_columns(low=(at - step).clip(0.01), high=(at + step).clip(0, 89.9)).select(
            rays.columns
        )
    return best.unique("station", keep="first").select(
        "station",
        "mast",
        ground_max_w_m2=DENSITY,
        ground_max_ratio=RATIO,
        ground_max_distance_m=DISTANCE.round(1),
        ground_max_bearing_deg=BEARING,
    )


def clearances(stations: pl.Series, prepared: PreparedInventory) -> Clearances:
    """Find, at each distance, up to what height a building passes and above what it fails.

    It passes at the worst open values, and fails at the most favourable.
    """
    criteria, key = prepared.criteria, ["station", "distance_m"]
    decisive = RATIO if criteria.method.calculation_is_final else MAIN
    worst = _by_height(stations, prepared.network, criteria)
    passes = _lowest_excess(worst, RATIO, prepared.network, criteria)
    fails = [
        _lowest_excess(
            worst if network is prepared.network else _by_height(stations, network, criteria),
            decisive,
            network,
            criteria,
        )
        for network in (prepared.favourable, *prepared.facing)
    ]
    table = (
        _rays(stations, prepared.network).select("station").unique().join(DISTANCES, how="cross")
    )
    for name, found in (("pass_below_m", passes), ("fail_above_m", pl.concat(fails))):
        lowest = found.group_by(key).agg(((pl.col("low").min() * 10).floor() / 10).alias(name))
        table = table.join(lowest, on=key, how="left")
    return table.sort(key)


def _by_height(stations: pl.Series, network: Network, criteria: Criteria) -> pl.DataFrame:
    """Evaluate even steps in height on each ray, at each distance that its mast can reach."""
    rays = _rays(stations, network).join(DISTANCES, how="cross")
    reach = network.masts["protection_distance_m"].gather(rays["mast"])
    rays = rays.filter(reach >= DISTANCE).drop("ray").with_row_index("ray")
    # An antenna that is tilted up may be strongest above itself.
    rays = rays.with_columns(low=0.0, high=pl.col("height_m") * 2)
    return own_exposure(_between(rays, 40).with_columns(level_m="at"), network, criteria)


def _lowest_excess(
    tried: pl.DataFrame, figure: pl.Expr, network: Network, criteria: Criteria
) -> pl.DataFrame:
    """Close in, on each ray, on the height `low` just below which `figure` first exceeds."""
    for number in range(ROUNDS):
        lowest = tried.filter(figure > LIMIT).sort("at").unique("ray", keep="first")
        lowest = lowest.select(
            "ray", "station", "mast", BEARING, DISTANCE,
            low=(pl.col("at") - pl.col("step")).clip(0), high="at",
        )  # fmt: skip
        if number < ROUNDS - 1:
            tried = own_exposure(
                _between(lowest, STEPS).with_columns(level_m="at"), network, criteria
            )
    return lowest


def zones(stations: pl.Series, network: Network, criteria: Criteria) -> Zones:
    """Return each mast's protection distance on each bearing, in order of bearing."""
    masts = network.masts.filter(pl.col("station").is_in(stations.implode()), "assessable")
    masts = masts.filter(pl.col("protection_distance_m") > 0).select(
        "mast", "protection_distance_m"
    )
    beams, limit_table = (
        network.beams.table.join(masts, on="mast", how="semi"),
        criteria.exposure_checks[0].limit_table,
    )
    even = pl.DataFrame({"bearing_deg": map(float, range(0, 360, ZONE_STEP_DEG))})
    bearings = pl.concat(
        [
            masts.select("mast").join(even, how="cross"),
            beams.select("mast", bearing_deg="boresight_deg"),
        ]
    )
    strength = pl.col("strength")
    lobe = model.strongest_lobe(
        pl.col(limit_table.lobe), BEARING, network.beams, limit_table.method
    )
    return (
        bearings.lazy()
        .unique()
        .join(beams.lazy(), on="mast")
        .with_columns(lobe.alias(limit_table.lobe))
        .group_by("mast", BEARING)
        .agg(pl.col(limit_table.lobe, limit_table.floor).sum())
        .with_columns(strength=limit_table.envelope)
        .join(masts.lazy(), on="mast")
        .select(
            "mast",
            BEARING,
            distance_m=pl.col("protection_distance_m")
            * (strength / strength.max().over("mast")).sqrt(),
        )
        .sort("mast", BEARING)
        .collect()
    )

"""A station by itself, with no listed point: at ground level, and against buildings yet to come."""

import polars as pl

from mainlobe.assess import checks, exposure
from mainlobe.assess.batching import BATCH_PAIRS
from mainlobe.assess.checks import LIMIT, MAIN, RATIO
from mainlobe.assess.network import Network
from mainlobe.assess.plan import Plan
from mainlobe.assess.probes import BEARING, DISTANCE, bare_probes
from mainlobe.assess.reach import level_lobe
from mainlobe.physics import geometry
from mainlobe.physics.geometry import GROUND, Ground
from mainlobe.physics.grid import batches

BUILDING_DISTANCES_M = (10.0, 20.0, 30.0, 50.0, 100.0)
LEVEL, DENSITY = pl.col("level_m"), pl.col("density")
# Each round of a search tries this many steps between the neighbours of the last round's best.
STEPS, ROUNDS = 8, 3
ZONE_STEP_DEG = 5
GROUND_PEAKS = pl.Schema(
    dict.fromkeys(("station", "mast"), pl.UInt32())
    | {
        f"ground_max_{name}": pl.Float64()
        for name in ("w_m2", "ratio", "distance_m", "bearing_deg")
    }
)


def exposure_at(places: pl.DataFrame, network: Network, plan: Plan) -> pl.DataFrame:
    """Add `density`, `ratio` and `main_ratio` to `mast`, `distance_m`, `bearing_deg`, `level_m`."""
    masts = network.masts.with_columns(pl.col("beams").sum().over("station"))
    places = places.with_columns(cost=masts["beams"].gather(places["mast"]) + 1)
    parts = list(batches(places, pl.col("cost"), BATCH_PAIRS)) or [places]
    return pl.concat(_evaluate(part.drop("cost"), network, plan) for part in parts)


def _evaluate(places: pl.DataFrame, network: Network, plan: Plan) -> pl.DataFrame:
    masts = network.masts.select(
        "site", "frame", *GROUND, own="station", ground_m="ground_elevation_m"
    )
    placed = places.hstack(masts[places["mast"]]).with_columns(
        **geometry.step(Ground.of(), BEARING, DISTANCE).columns(), own_site="site", point=0
    )
    probes = bare_probes(placed)
    pairs = probes.select("probe", station=placed["own"]).join(
        network.masts.select("station", "mast"), on="station"
    )
    pairs = exposure.pair_up(pairs.drop("station"), probes, network).filter("counts")
    parts = exposure.expose(pairs.drop("pair").with_row_index("pair"), probes, network, plan)
    stations = checks.by_station(parts, plan.gauges)
    ratios = pl.concat(
        checks.find_shares(test, probes, parts, stations, network).filter("applies", "liable")
        for test in plan.limits
    )
    figures = probes.select("probe")
    for part in (
        stations.select("probe", density=plan.density.envelope),
        ratios.group_by("probe").agg(RATIO.max(), MAIN.max()),
    ):
        figures = figures.join(part, on="probe", how="left", maintain_order="left")
    return places.hstack(figures.drop("probe").fill_null(0))


def _rays(stations: pl.Series, network: Network) -> pl.DataFrame:
    """The bearings on which a mast can be strongest: its beams' axes, and between overlapping ones.

    A station with an antenna of unknown height, or a row that cannot be assessed, has none.
    """
    beams = network.beams.table
    beams = beams.hstack(network.masts.select("station", "assessable")[beams["mast"]])
    beams = beams.filter(pl.col("station").is_in(stations.implode()), "assessable")
    beams = beams.filter(pl.col("height_m").is_not_null().all().over("station"))
    vendors = pl.col("pattern").is_not_null() if network.beams.has("pattern") else pl.lit(False)
    aims = (
        beams.with_columns(vendors=vendors)
        .group_by("station", "mast", "aim_deg")
        .agg(pl.col("height_m").max(), pl.col("per_h").min(), pl.col("vendors").any())
        .with_columns(pl.col("height_m").max().over("mast"), pl.col("vendors").any().over("mast"))
        .sort("mast", "aim_deg")
    )
    aim = pl.col("aim_deg")
    gap = (aim.shift(-1).fill_null(aim.first() + 360) - aim).over("mast")
    overlap = (gap * pl.col("per_h") < 1.5) & (gap < 360) & (pl.col("per_h") > 0)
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
    """Each row `steps + 1` times, with `at` running from its `low` to its `high`."""
    shares = pl.DataFrame({"share": [n / steps for n in range(steps + 1)]})
    span = pl.col("high") - pl.col("low")
    spread = rows.join(shares, how="cross").with_columns(
        at=pl.col("low") + pl.col("share") * span, step=span / steps
    )
    return spread.drop("share", "low", "high")


def ground_peaks(stations: pl.Series, network: Network, plan: Plan) -> pl.DataFrame:
    """Each station's highest exposure at the rule set's height above level ground, and where."""
    if stations.is_empty():
        return GROUND_PEAKS.to_frame()
    level = plan.method.point_height_m
    # Even steps in the angle below the horizon are fine near the mast and long far from it.
    rays = _rays(stations, network).with_columns(low=0.25, high=89.9, level_m=level)
    drop = (pl.col("height_m") - level).clip(1)
    at, step = pl.col("at"), pl.col("step")
    for steps in (60, *[STEPS] * ROUNDS):
        tried = _between(rays, steps).with_columns(distance_m=drop / at.radians().tan())
        tried = exposure_at(tried, network, plan)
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


def clearances(stations: pl.Series, network: Network, plan: Plan) -> pl.DataFrame:
    """By distance: the height up to which a building passes, and that above which it fails."""
    distances = pl.DataFrame({"distance_m": BUILDING_DISTANCES_M})
    rays = _rays(stations, network).join(distances, how="cross")
    table = rays.select("station", DISTANCE).unique()
    reach = network.masts["protection_distance_m"].gather(rays["mast"])
    rays = rays.filter(reach >= DISTANCE).drop("ray").with_row_index("ray")
    # An antenna that is tilted up may be strongest above itself.
    rays = rays.with_columns(low=0.0, high=pl.col("height_m") * 2)
    first = exposure_at(_between(rays, 40).with_columns(level_m="at"), network, plan)
    decisive = RATIO if plan.method.calculation_is_final else MAIN
    for name, figure in (("pass_below_m", RATIO), ("fail_above_m", decisive)):
        tried = first
        for number in range(ROUNDS):
            lowest = tried.filter(figure > LIMIT).sort("at").unique("ray", keep="first")
            lowest = lowest.with_columns(
                low=(pl.col("at") - pl.col("step")).clip(0), high="at"
            ).select(rays.columns)
            if number < ROUNDS - 1:
                tried = exposure_at(
                    _between(lowest, STEPS).with_columns(level_m="at"), network, plan
                )
        found = lowest.group_by("station", DISTANCE).agg(
            ((pl.col("low").min() * 10).floor() / 10).alias(name)
        )
        table = table.join(found, on=["station", "distance_m"], how="left")
    return table.sort("station", DISTANCE)


def zones(stations: pl.Series, network: Network, plan: Plan) -> pl.DataFrame:
    """For each mast, its protection `distance_m` on each `bearing_deg`, in order."""
    masts = network.masts.filter(pl.col("station").is_in(stations.implode()), "assessable")
    masts = masts.filter(pl.col("protection_distance_m") > 0).select(
        "mast", "protection_distance_m"
    )
    beams, gauge = network.beams.table.join(masts, on="mast", how="semi"), plan.limits[0].gauge
    even = pl.DataFrame({"bearing_deg": map(float, range(0, 360, ZONE_STEP_DEG))})
    bearings = pl.concat(
        [masts.select("mast").join(even, how="cross"), beams.select("mast", bearing_deg="aim_deg")]
    )
    strength = pl.col("strength")
    return (
        bearings.lazy()
        .unique()
        .join(beams.lazy(), on="mast")
        .with_columns(level_lobe(network.beams, BEARING, gauge).alias(gauge.lobe))
        .group_by("mast", BEARING)
        .agg(pl.col(gauge.lobe, gauge.floor).sum())
        .with_columns(strength=gauge.envelope)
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

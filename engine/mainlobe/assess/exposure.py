"""What each mast gives at each probe that it counts at."""

import polars as pl

from mainlobe.assess.masts import GROUND
from mainlobe.assess.network import Network
from mainlobe.assess.plan import Gauge, Plan
from mainlobe.physics import antenna, geometry
from mainlobe.physics.geometry import Ground, Vector
from mainlobe.physics.power import from_db

# Nearer than this a point is at the antenna: far over any limit, but not a division by zero.
TOUCHING_M = 1e-3
HORIZONTAL = pl.col("horizontal_m")
LEVELS = ["level_m", "ground_m", "own_drop_m"]


def find_pairs(probes: pl.DataFrame, network: Network) -> pl.DataFrame:
    """A row for each probe and each mast that counts there, with distance and bearing."""
    masts = network.masts
    pairs = network.grid.candidates(probes, "probe")
    tied = probes["own_site"].null_count() < probes.height
    if tied:
        own = probes.select("probe", site="own_site").join(masts.select("site", "mast"), on="site")
        pairs = pl.concat([pairs, own.select(pairs.columns)]).unique()
    offset = Vector.of("at_").minus(Vector.of())
    own_site = pl.col("site").eq_missing(pl.col("own_site")) if tied else False

    def within(name: str) -> pl.Expr:
        return (pl.col(name) * (1 + 1e-9) >= HORIZONTAL) | own_site

    here = probes.select("point", "own_site", "own_station", *LEVELS, **Vector.of().columns("at_"))
    there = masts.select("station", "site", "reach_m", "search_m", *GROUND)
    return (
        pairs.hstack(here[pairs["probe"]])
        .hstack(there[pairs["mast"]])
        .lazy()
        .with_columns(horizontal_m=offset.length())
        .filter(within("search_m"))
        .select(
            "probe",
            "point",
            "mast",
            "station",
            HORIZONTAL,
            "level_m",
            "ground_m",
            counts=within("reach_m"),  # The others are only for advisory checks.
            bearing_deg=geometry.bearing_deg(
                offset.dot(Ground.of().east), offset.dot(Ground.of().north)
            ),
            own_drop_m=pl.when(pl.col("station") == pl.col("own_station"))
            .then("own_drop_m")
            .fill_null(0),
        )
        .collect()
        .with_row_index("pair")
    )


def with_angles(pairs: pl.LazyFrame, beams: pl.DataFrame) -> pl.LazyFrame:
    """A row for each beam of each pair: the distance, and how many beamwidths off the lobe."""
    slope = (pl.col("ground_elevation_m") - pl.col("ground_m")).fill_null(0)
    drop = (pl.col("height_m") - pl.col("level_m") + slope).fill_null(pl.col("own_drop_m"))
    squared, depression = pl.col("squared_m2"), pl.col("depression_deg")
    angles_hold = squared > antenna.ON_AXIS_M**2
    off_azimuth = antenna.off_azimuth_deg(pl.col("bearing_deg"), pl.col("aim_deg"))
    off_lobe = antenna.off_lobe_deg(depression, pl.col("top_deg"), pl.col("bottom_deg"))
    return (
        pairs.join(beams.lazy(), on="mast")
        .with_columns(drop_m=drop)
        .with_columns(squared_m2=(HORIZONTAL**2 + pl.col("drop_m") ** 2).clip(TOUCHING_M**2))
        .with_columns(
            depression_deg=pl.when(angles_hold)
            .then(geometry.depression_deg(pl.col("drop_m"), HORIZONTAL))
            .otherwise(0.0),
            # Straight below a mast there is no bearing, and no sector is turned away.
            h_off=pl.when(angles_hold & (HORIZONTAL > TOUCHING_M))
            .then(off_azimuth * pl.col("per_h"))
            .otherwise(0.0),
        )
        .with_columns(v_off=off_lobe * pl.col("per_v"))
    )


def readings(gauge: Gauge) -> dict[str, pl.Expr]:
    """A beam's lobe, floor and main-lobe figure on one gauge, from the columns of `with_angles`."""
    method, squared = gauge.method, pl.col("squared_m2")
    lobe, floor = pl.col(gauge.lobe), pl.col(gauge.floor)
    if method.model == "on-axis":
        return {gauge.lobe: lobe / squared, gauge.floor: floor, gauge.main: lobe / squared}
    across = antenna.horizontal_loss_db(pl.col("h_off"))
    down = antenna.vertical_loss_db(pl.col("v_off"))
    capped = antenna.capped_loss_db(across, down, method.vertical_cap_db, method.total_cap_db)
    scatter = antenna.floor_loss_db(
        pl.col("depression_deg"), method.floor_beamwidth_deg, method.floor_cap_db
    )
    return {
        gauge.lobe: lobe * (from_db(-capped) / squared),
        gauge.floor: floor * (from_db(-scatter) / squared),
        gauge.main: lobe * (from_db(-(across + down)) / squared),
    }


def expose(pairs: pl.DataFrame, probes: pl.DataFrame, network: Network, plan: Plan) -> pl.DataFrame:
    """Each gauge's sums for each pair; for each antenna of it, if a check asks for antennas."""
    figures = {name: value for gauge in plan.gauges for name, value in readings(gauge).items()}
    del figures[plan.density.main]
    keys = ["pair", "antenna"] if plan.by_antenna else ["pair"]
    sums = (
        with_angles(pairs.lazy(), network.beams)
        .select(*keys, **figures)
        .group_by(keys)
        .sum()
        .collect()
    )
    sums = sums.hstack(
        pairs.select("probe", "point", "mast", "station", "counts", HORIZONTAL)[sums["pair"]]
    )
    for gauge in plan.gauges:
        if gauge.method.building_loss_db:
            factor = probes.select(from_db(-building_loss_db(gauge))).to_series()
            names = {gauge.lobe, gauge.floor, gauge.main} & set(figures)
            sums = sums.with_columns(pl.col(names) * factor.gather(sums["probe"]))
    return sums


def building_loss_db(gauge: Gauge) -> pl.Expr:
    """What the method allows for a point's `material`."""
    losses = gauge.method.building_loss_db
    return pl.col("material").replace_strict(losses, default=0.0, return_dtype=pl.Float64)


def placement(pairs: pl.DataFrame, network: Network) -> pl.DataFrame:
    """For each point of these pairs: how near an antenna is, and whether a main lobe covers it."""
    inside = (pl.col("h_off") <= 0.5 + 1e-9) & (pl.col("v_off") <= 1e-9)
    return (
        with_angles(pairs.lazy(), network.beams)
        .group_by("point")
        .agg(in_main_lobe=inside.any(), main_distance_m=pl.col("squared_m2").min().sqrt())
        .collect()
    )

"""What each mast gives at each probe that it counts at."""

import polars as pl

from mainlobe.assess.beams import Beams
from mainlobe.assess.network import Network
from mainlobe.assess.plan import Gauge, Plan
from mainlobe.physics import antenna, geometry
from mainlobe.physics.geometry import GROUND, Ground, Vector
from mainlobe.physics.power import from_db

# Nearer than this a point is at the antenna: far over any limit, but not a division by zero.
TOUCHING_M = 1e-3
HORIZONTAL, SQUARED = pl.col("horizontal_m"), pl.col("squared_m2")
SLOPE = (pl.col("ground_elevation_m") - pl.col("ground_m")).fill_null(0)
LEVELS = ["level_m", "ground_m", "own_drop_m"]


def find_pairs(probes: pl.DataFrame, network: Network) -> pl.DataFrame:
    """A row for each probe and each mast that counts there, with distance and bearing."""
    masts = network.masts
    pairs = network.grid.candidates(probes, "probe")
    tied = probes["own_site"].null_count() < probes.height
    if tied:
        own = probes.select("probe", site="own_site").join(masts.select("site", "mast"), on="site")
        pairs = pl.concat([pairs, own.select(pairs.columns)]).unique()
    return pair_up(pairs, probes, network)


def pair_up(pairs: pl.DataFrame, probes: pl.DataFrame, network: Network) -> pl.DataFrame:
    """Of these pairs of `probe` and `mast`, those within the mast's reach."""
    offset, station = Vector.of("at_").minus(Vector.of()), pl.col("station")
    tied = probes["own_site"].null_count() < probes.height
    own_site = pl.col("site").eq_missing(pl.col("own_site")) if tied else False

    def within(name: str) -> pl.Expr:
        return (pl.col(name) * (1 + 1e-9) >= HORIZONTAL) | own_site

    here = probes.select("point", "own_site", "own_station", *LEVELS, **Vector.of().columns("at_"))
    there = network.masts.select(station, "stands_for", "site", "reach_m", "search_m", *GROUND)
    if probes["variant"].null_count() < probes.height:
        pairs = pairs.filter(_in_variant(pairs, probes, network))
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
            station,
            HORIZONTAL,
            "level_m",
            "ground_m",
            counts=within("reach_m"),  # The others are only for advisory checks.
            bearing_deg=geometry.bearing_deg(
                offset.dot(Ground.of().east), offset.dot(Ground.of().north)
            ),
            own_drop_m=pl.when(pl.col("stands_for") == pl.col("own_station"))
            .then("own_drop_m")
            .fill_null(0),
        )
        .collect()
        .with_row_index("pair")
    )


def _in_variant(pairs: pl.DataFrame, probes: pl.DataFrame, network: Network) -> pl.Series:
    """A probe that tries out a changed copy of a station sees it in that station's place."""
    station, original = network.masts.select("station", "stands_for")[pairs["mast"]]
    variant = probes["variant"].gather(pairs["probe"])
    replaced = network.stations["stands_for"].gather(variant)
    return (station == variant) | ((station == original) & (station != replaced))


def with_angles(pairs: pl.LazyFrame, beams: Beams) -> pl.LazyFrame:
    """A row for each beam of each pair: the distance, and the losses `across_db` and `down_db`."""
    drop = (pl.col("height_m") - pl.col("level_m") + SLOPE).fill_null(pl.col("own_drop_m"))
    bearing, depression = pl.col("bearing_deg"), pl.col("depression_deg")
    angles_hold = SQUARED > antenna.ON_AXIS_M**2
    off_lobe = antenna.off_lobe_deg(depression, pl.col("top_deg"), pl.col("bottom_deg"))
    across = antenna.horizontal_loss_db(beams.off_azimuth_deg(bearing) * pl.col("per_h"))
    down = antenna.vertical_loss_db(off_lobe * pl.col("per_v"))
    if beams.has("pattern"):
        vendors = beams.vendor_losses_db(bearing, depression)
        across, down = vendors[0].fill_null(across), (vendors[1] * angles_hold).fill_null(down)
    return (
        pairs.join(beams.table.lazy(), on="mast")
        .with_columns(drop_m=drop)
        .with_columns(squared_m2=(HORIZONTAL**2 + pl.col("drop_m") ** 2).clip(TOUCHING_M**2))
        .with_columns(
            depression_deg=pl.when(angles_hold)
            .then(geometry.depression_deg(pl.col("drop_m"), HORIZONTAL))
            .otherwise(0.0)
        )
        .with_columns(
            # Straight below a mast there is no bearing, and no sector is turned away.
            across_db=pl.when(angles_hold & (HORIZONTAL > TOUCHING_M)).then(across).otherwise(0.0),
            down_db=down,
        )
    )


def losses(gauge: Gauge, beams: Beams) -> tuple[pl.Expr, pl.Expr, pl.Expr]:
    """The spreading area over 4 pi, the whole direction loss, and the part of it relied on."""
    method, across, down, spread = gauge.method, pl.col("across_db"), pl.col("down_db"), SQUARED
    if method.near_field_model == "cylindrical" and beams.has("crossover_m"):
        crossover = pl.col("crossover_m")
        beside = (pl.col("drop_m").abs() <= pl.col("antenna_length_m") / 2) & (
            crossover > HORIZONTAL
        )
        spread = pl.when(beside).then(HORIZONTAL.clip(TOUCHING_M) * crossover).otherwise(SQUARED)
        down = pl.when(beside).then(0.0).otherwise(down)
    if method.model == "on-axis":
        return spread, pl.lit(0.0), pl.lit(0.0)
    capped = antenna.capped_loss_db(across, down, method.vertical_cap_db, method.total_cap_db)
    if beams.has("pattern"):  # A vendor's pattern holds its own side lobes.
        vendors = (across + down).clip(upper_bound=method.total_cap_db)
        capped = pl.when(pl.col("pattern").is_null()).then(capped).otherwise(vendors)
    return spread, across + down, capped


def readings(gauge: Gauge, beams: Beams) -> dict[str, pl.Expr]:
    """A beam's lobe, floor and main-lobe figure on one gauge, from the columns of `with_angles`."""
    method, lobe = gauge.method, pl.col(gauge.lobe)
    spread, whole, capped = losses(gauge, beams)
    scatter = antenna.floor_loss_db(
        pl.col("depression_deg"), method.floor_beamwidth_deg, method.floor_cap_db
    )
    return {
        gauge.lobe: lobe * (from_db(-capped) / spread),
        gauge.floor: pl.col(gauge.floor) * (from_db(-scatter) / spread),
        gauge.main: lobe * (from_db(-whole) / spread),
    }


def expose(pairs: pl.DataFrame, probes: pl.DataFrame, network: Network, plan: Plan) -> pl.DataFrame:
    """Each gauge's sums for each pair; for each antenna of it, if a check asks for antennas."""
    figures = {
        name: value
        for gauge in plan.gauges
        for name, value in readings(gauge, network.beams).items()
    }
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
    edge_db = pl.col("pattern").is_not_null() * 3 if network.beams.has("pattern") else 0
    inside = (pl.col("across_db") <= 3 + 1e-9) & (pl.col("down_db") <= edge_db + 1e-9)
    return (
        with_angles(pairs.lazy(), network.beams)
        .group_by("point")
        .agg(in_main_lobe=inside.any(), main_distance_m=pl.col("squared_m2").min().sqrt())
        .collect()
    )


def in_near_field(pairs: pl.DataFrame, network: Network) -> pl.Series:
    """The points of these pairs that are in the near field of an antenna whose length is known."""
    if not network.beams.has("far_field_m"):
        return pairs["point"].clear()
    near = pairs.filter(network.masts["far_field_m"].gather(pairs["mast"]) > HORIZONTAL)
    inside = with_angles(near.lazy(), network.beams).filter(pl.col("far_field_m") ** 2 > SQUARED)
    return inside.select(pl.col("point").unique()).collect().to_series()

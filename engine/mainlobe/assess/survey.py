"""Evaluate all points, a batch at a time, keeping only what the verdicts need."""

from collections.abc import Callable
from dataclasses import dataclass, fields

import polars as pl

from mainlobe.assess import checks, exposure
from mainlobe.assess.batching import in_batches
from mainlobe.assess.buildings.search import search
from mainlobe.assess.checks import FAILED, LEVEL, MAIN, MET, RATIO, greatest
from mainlobe.assess.network import Network
from mainlobe.assess.plan import Plan
from mainlobe.assess.probes import make_probes
from mainlobe.physics.grid import batches

CHUNK_PROBES = 500_000
Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Survey:
    points: pl.DataFrame  # figures, for each point with a mast in range
    groups: pl.DataFrame  # for each point and check: each group over the limit, else the worst
    shares: pl.DataFrame  # candidates for each station's worst case
    failures: pl.DataFrame  # `point`, `station`, `share`: who is responsible for each failure
    in_range: pl.DataFrame  # `station`, `points_in_range`; to be summed
    advised: pl.DataFrame  # `station`, `test`: who is responsible for an advisory check's excess
    room: pl.DataFrame  # see `checks.room`; the least is to be taken
    close: pl.DataFrame  # `point`, `station`, `horizontal_m`, within the plan's `close_m`
    probes: pl.DataFrame


def survey(
    points: pl.DataFrame,
    ties: pl.DataFrame,
    network: Network,
    plan: Plan,
    progress: Progress | None = None,
) -> Survey:
    results = []
    done = 0
    open_bearing = pl.col("relative") & pl.col("bearing_deg").is_null()
    cost = 1 + 100 * open_bearing.cast(pl.Int64) + 500 * pl.col("is_building").cast(pl.Int64)
    for chunk in list(batches(points, cost, CHUNK_PROBES)) or [points]:
        probes = search(make_probes(chunk, ties, network), chunk, network, plan)
        for batch in in_batches(probes, network):
            results.append(_evaluate(batch, network, plan))
            done += batch["point"].n_unique()
            if progress:
                progress(done, points.height)
    return Survey(*(pl.concat(getattr(r, f.name) for r in results) for f in fields(Survey)))


def _evaluate(probes: pl.DataFrame, network: Network, plan: Plan) -> Survey:
    pairs = exposure.find_pairs(probes, network)
    parts = exposure.expose(pairs, probes, network, plan)
    advice = [
        checks.run_check(t, checks.find_shares(t, probes, parts, None, network))
        for t in plan.advisory
    ]
    if advice:
        pairs, parts = pairs.filter("counts"), parts.filter("counts")
    summed = network.one_mast_each and not plan.by_antenna
    stations = parts if summed else checks.by_station(parts, plan.gauges)
    outcomes = [
        checks.run_check(t, checks.find_shares(t, probes, parts, stations, network))
        for t in plan.binding
    ]
    groups = pl.concat(outcome.groups for outcome in outcomes)
    shares = pl.concat(outcome.shares for outcome in outcomes)
    met = pairs.select("point", "station")
    if not (network.one_mast_each and probes["point"].is_unique().all()):
        met = met.unique()
    figures = _figures(probes, pairs, stations, groups, network, plan)
    return Survey(
        _surroundings(pairs, met, network, plan).join(figures, on="point", how="left"),
        _per_point(pl.concat([groups, *(outcome.groups for outcome in advice)])),
        shares.filter(LEVEL.max().over("station") == LEVEL).filter(greatest(RATIO, "station")),
        shares.filter(LEVEL == FAILED).select("point", "station", "test", "share"),
        met.group_by("station").len("points_in_range"),
        pl.concat([shares.clear(), *(o.shares for o in advice)])
        .filter(LEVEL > MET)
        .select("station", "test")
        .unique(),
        pl.concat(outcome.room for outcome in outcomes),
        pairs.filter(plan.close_m * (1 + 1e-9) >= exposure.HORIZONTAL)
        .group_by("point", "station")
        .agg(exposure.HORIZONTAL.min()),
        probes.drop("probe"),
    )


def _per_point(groups: pl.DataFrame) -> pl.DataFrame:
    """Each group at its own worst probe. `top_main` is the check's greatest main-lobe figure."""
    return (
        groups.group_by("point", "test", "group")
        .agg(RATIO.max(), MAIN.max(), LEVEL.max())
        .with_columns(top_main=MAIN.max().over("point", "test"))
        .sort(RATIO.cast(pl.Float32), "group", descending=[True, False])
        .filter((LEVEL > MET) | pl.struct("point", "test").is_first_distinct())
    )


def _surroundings(
    pairs: pl.DataFrame, met: pl.DataFrame, network: Network, plan: Plan
) -> pl.DataFrame:
    """For each point: how many stations count, and what within the radius could not be counted."""
    near = pairs.filter(plan.method.radius_m * (1 + 1e-9) >= exposure.HORIZONTAL)
    near = near.hstack(network.masts.select("assessable", "has_indoor")[near["mast"]])
    omitted = near.group_by("point").agg(
        pl.col("has_indoor").any(),
        unassessed_station=pl.col("station").filter(~pl.col("assessable")).min(),
    )
    sending = network.stations["sends"].gather(met["station"])
    counts = (
        met.with_columns(sending=sending)
        .group_by("point")
        .agg(stations_in_range=pl.col("sending").sum())
    )
    near_field = pl.col("point").is_in(exposure.in_near_field(pairs, network).implode())
    return counts.join(omitted, on="point", how="left").with_columns(near_field=near_field)


def _figures(
    probes: pl.DataFrame,
    pairs: pl.DataFrame,
    stations: pl.DataFrame,
    groups: pl.DataFrame,
    network: Network,
    plan: Plan,
) -> pl.DataFrame:
    """Each point's power density, and its main source at the probe that decides its verdict."""
    totals = stations.group_by("probe", "point").agg(density=plan.density.envelope.sum())
    where = probes.select("bearing_deg", "x", "y", "z", "level_m")
    worst = (
        totals.hstack(where[totals["probe"]])
        .join(groups.select("probe", LEVEL, RATIO), on="probe", how="left")
        .sort(
            LEVEL, RATIO.cast(pl.Float32), pl.col("density").cast(pl.Float32), *where.columns,
            descending=[True] * 3 + [False] * where.width, nulls_last=True,
        )
        .group_by("point")
        .agg(pl.col("probe", "bearing_deg").first(), power_density_w_m2=pl.col("density").max())
    )  # fmt: skip
    strongest = (
        stations.filter(greatest(plan.base.envelope, "probe"))
        .group_by("probe")
        .agg(pl.col("station").min())
        .join(worst, on="probe")
    )
    own_pairs = pairs.join(strongest, on=["probe", "station"], how="semi")
    place = probes.select(pl.col("frame", "x", "y", "z", "level_m").name.prefix("worst_"))
    placed = strongest.hstack(place[strongest["probe"]])
    return placed.join(exposure.placement(own_pairs, network), on="point").select(
        "point", "power_density_w_m2", "in_main_lobe", "main_distance_m", *place.columns,
        main_station="station", worst_bearing_deg="bearing_deg",
    )  # fmt: skip

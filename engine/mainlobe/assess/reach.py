"""How far each mast matters: its protection distance, and where it stops counting in totals.

Every main lobe includes the horizon, so a mast is strongest level with its antennas and only the
azimuth needs a search. Antennas at different heights are taken as level, which never shortens.
"""

from dataclasses import replace

import polars as pl

from mainlobe.assess.beams import Beams
from mainlobe.assess.plan import Gauge, Plan, Test
from mainlobe.physics import antenna, pattern
from mainlobe.physics.geometry import Vector
from mainlobe.physics.grid import EVERYWHERE_M, batches
from mainlobe.physics.power import from_db

SAMPLES_PER_BEAMWIDTH = 16
# No sum of lobes curves more sharply than its narrowest, so between samples it rises this at most.
BETWEEN_SAMPLES_DB = 12 * (0.5 / SAMPLES_PER_BEAMWIDTH) ** 2
BATCH_SAMPLES = 2_000_000
PEAK = pl.col("peak")  # a gauge's reading at one metre in the strongest direction


def with_reach(masts: pl.DataFrame, beams: Beams, plan: Plan) -> pl.DataFrame:
    """Add `protection_distance_m`, `reach_m`, and for advisory checks `search_m`.

    Each binding limit's own distance is in the column `alone`.
    """
    peaks = {g.name: _peaks(beams, "mast", g) for g in plan.gauges if g.table}
    method, sends = plan.method, pl.col("beams") > 0
    protection, reach = {}, [pl.lit(float(method.radius_m))]
    search: list[pl.Expr] = []

    def by_mast(found: pl.DataFrame) -> pl.Expr:
        farthest = found.group_by("mast").agg(pl.col("distance").max())
        return pl.lit(
            masts.select("mast").join(farthest, on="mast", how="left", maintain_order="left")[
                "distance"
            ]
        )

    for test in plan.tests:
        check = test.check
        own = (
            pl.lit(check.setback_m) if check.setback_m else by_mast(_own(test, peaks, masts, beams))
        )
        own = pl.when(test.applies).then(own)
        (search if check.action else reach).append(pl.max_horizontal(own, check.within_m or 0.0))
        if test in plan.limits:
            protection[test.alone] = own
    totals = [(t.gauge, t.check.power_fraction) for t in plan.limits if t.check.scope == "all"]
    for gauge, fraction in totals or [(plan.base, 1)]:
        share = fraction * method.relevance
        reach.append(
            by_mast(_distances(peaks[gauge.name], share)) if share else sends * EVERYWHERE_M
        )
    return masts.with_columns(
        **protection,
        protection_distance_m=pl.max_horizontal(protection.values()),
        reach_m=pl.max_horizontal(reach),
        search_m=pl.max_horizontal(*reach, *search),
    )


def _own(
    test: Test, peaks: dict[str, pl.DataFrame], masts: pl.DataFrame, beams: Beams
) -> pl.DataFrame:
    """The `distance` from each `mast` at which its station alone meets the check."""
    gauge, fraction = test.gauge, test.check.power_fraction
    if test.check.scope == "antenna":
        own = _distances(_peaks(beams, "antenna", gauge), fraction)
        return own.join(beams.table.select("antenna", "mast").unique(), on="antenna")
    return _with_sister_masts(
        _distances(peaks[gauge.name], fraction), masts, beams, gauge, fraction
    )


def _distances(peaks: pl.DataFrame, fraction: float) -> pl.DataFrame:
    """Where the peak falls to `fraction`. Close in, every antenna adds its full gain."""
    close = (pl.col("all_lobes") / fraction).sqrt().clip(upper_bound=antenna.ON_AXIS_M)
    return peaks.with_columns(distance=pl.max_horizontal((PEAK / fraction).sqrt(), close))


def level_lobe(
    beams: Beams, bearing: pl.Expr, gauge: Gauge, slack: pl.Expr | None = None
) -> pl.Expr:
    """A beam's lobe at one metre and its strongest elevation, within `slack` of a bearing."""
    if gauge.method.model == "on-axis":
        return pl.col(gauge.lobe)
    off = beams.off_azimuth_deg(bearing)
    loss = antenna.horizontal_loss_db(
        (off if slack is None else (off - slack).clip(0)) * pl.col("per_h")
    )
    if beams.has("pattern"):
        turned = bearing - pl.col("aim_deg")
        vendors = pl.min_horizontal(
            beams.across_db(turned + n * pattern.STEP_DEG) for n in (-1, 0, 1)
        )
        loss = pl.coalesce(vendors if slack is None else vendors * (slack == 0), loss)
    return pl.col(gauge.lobe) * from_db(-loss.clip(upper_bound=gauge.method.total_cap_db))


def _peaks(beams: Beams, key: str, gauge: Gauge) -> pl.DataFrame:
    """For each `key`, its `peak`: never low, and at most 0.3% high."""
    optional = [name for name in ("slack_deg", "sweep_deg", "h_cut") if beams.has(name)]
    sectors = beams.table.group_by(key, "aim_deg", "per_h", *optional).agg(
        pl.col(gauge.lobe, gauge.floor).sum()
    )
    samples = (360 * SAMPLES_PER_BEAMWIDTH * pl.col("per_h").max()).ceil().cast(pl.Int32) + 1
    if beams.has("pattern"):
        samples = pl.max_horizontal(samples, pl.col("h_cut").is_not_null().any() * pattern.SAMPLES)
    groups = sectors.group_by(key).agg(
        pl.len(),
        all_lobes=pl.col(gauge.lobe).sum(),
        all_floors=pl.col(gauge.floor).sum(),
        samples=samples,
    )
    slack = pl.col("slack_deg") if beams.has("slack_deg") else None
    lobe = level_lobe(beams, pl.col("sample") * 360 / pl.col("samples"), gauge, slack)
    sampled = [groups.select(key, peak=0.0).clear()] + [
        batch.lazy()
        .select(key, "samples", sample=pl.int_ranges("samples", dtype=pl.Int32))
        .explode("sample")
        .join(sectors.lazy(), on=key)
        .group_by(key, "sample")
        .agg(peak=lobe.sum())
        .group_by(key)
        .agg(PEAK.max())
        .collect()
        for batch in batches(groups, pl.col("samples") * pl.col("len"), BATCH_SAMPLES)
    ]
    bound = pl.min_horizontal(PEAK * 10 ** (BETWEEN_SAMPLES_DB / 10), "all_lobes")
    return groups.join(pl.concat(sampled), on=key).select(
        key, "all_lobes", peak=pl.max_horizontal(bound, "all_floors")
    )


def _with_sister_masts(
    own: pl.DataFrame, masts: pl.DataFrame, beams: Beams, gauge: Gauge, fraction: float
) -> pl.DataFrame:
    """Lengthen each mast's distance by the most that its station's other masts can add.

    Take a point whose nearest mast is this one. A sister inside this mast's distance is seen from
    there on almost the same bearing, so its beams count, widened by the parallax. Any other counts
    at its peak, weakened if it is too far away to be as near to the point as this mast is.
    """
    placed = own.join(masts.select("mast", "station", "x", "y", "z"), on="mast")
    several = placed.filter(pl.len().over("station") > 1).with_columns(
        utmost=(pl.col("distance") ** 2).sum().over("station").sqrt()
    )
    if several.is_empty():
        return own
    apart, utmost, distance = pl.col("apart"), pl.col("utmost"), pl.col("distance")
    pairs = (
        several.lazy()
        .join(
            several.lazy().select(pl.all().name.prefix("sister_")),
            left_on="station",
            right_on="sister_station",
        )
        .with_columns(apart=Vector.of().minus(Vector.of("sister_")).length())
    )
    weakened = (pl.col("sister_distance") * utmost / pl.max_horizontal(apart - utmost, utmost)) ** 2
    far = pairs.group_by("mast").agg(far=weakened.filter(apart > distance).sum()).collect()
    near = (
        pairs.filter(apart <= distance)
        .select("mast", "sister_mast", slack_deg=(apart / distance).fill_nan(0).arcsin().degrees())
        .join(beams.table.lazy().rename({"mast": "sister_mast"}), on="sister_mast")
        .collect()
    )
    joint = _distances(_peaks(replace(beams, table=near), "mast", gauge), fraction).join(
        far, on="mast"
    )
    return own.update(
        joint.select("mast", distance=(distance**2 + pl.col("far")).sqrt()), on="mast"
    )

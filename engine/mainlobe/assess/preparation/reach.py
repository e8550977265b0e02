"""Find how far each mast matters: its protection distance, and where it stops counting in sums.

Every main lobe includes the horizon, so a mast is strongest level with its antennas, and only the
bearing needs a search. Antennas at different heights are taken as level with each other, which
never shortens a distance.
"""

from dataclasses import replace

import polars as pl

from mainlobe.assess.criteria import WIDE_SCOPES, ActiveCheck, Criteria, LimitTable
from mainlobe.physics import model
from mainlobe.physics.geometry import Vector
from mainlobe.physics.grid import EVERYWHERE_M
from mainlobe.physics.model import Beams
from mainlobe.support.batches import batches

SAMPLES_PER_BEAMWIDTH = 16
# A sum of lobes curves no more sharply than its narrowest lobe. So between two samples it can rise
# above them by at most this.
BETWEEN_SAMPLES_DB = 12 * (0.5 / SAMPLES_PER_BEAMWIDTH) ** 2
BATCH_SAMPLES = 2_000_000
# A setback that includes its edge is taken to be this much longer.
INCLUDED_M = 1e-4
# This is the ratio to a table's limits at one metre, in the strongest direction.
PEAK = pl.col("peak")


def with_reach(
    masts: pl.DataFrame, beams: Beams, stations: pl.DataFrame, criteria: Criteria
) -> pl.DataFrame:
    """Add each mast's protection distances, and the distances up to which it counts."""
    method, transmits = criteria.method, pl.col("beams") > 0
    protection, reach = {}, [pl.lit(float(method.radius_m))]
    search: list[pl.Expr] = []
    is_mixed = (stations["first_band"] != stations["last_band"]).gather(masts["station"])

    found_peaks: dict[str, pl.DataFrame] = {}

    def peaks(table: LimitTable) -> pl.DataFrame:
        if table.name not in found_peaks:
            found_peaks[table.name] = _peaks(beams, "mast", table)
        return found_peaks[table.name]

    def by_mast(found: pl.DataFrame) -> pl.Expr:
        farthest = found.group_by("mast").agg(pl.col("distance").max())
        return pl.lit(
            masts.select("mast").join(farthest, on="mast", how="left", maintain_order="left")[
                "distance"
            ]
        )

    for check in criteria.checks:
        definition = check.definition
        own = pl.col(check.setback) + INCLUDED_M
        if not definition.setback_m:
            own = by_mast(_own(check, peaks(check.limit_table), masts, beams))
        if check.mixed_table and is_mixed.any() and not _is_undercut(check, criteria):
            mixed = by_mast(_own(check.as_mixed, peaks(check.mixed_table), masts, beams))
            own = pl.when(is_mixed).then(mixed).otherwise(own)
        own = pl.when(check.applies).then(own)
        (search if definition.action else reach).append(
            pl.max_horizontal(own, definition.within_m or 0.0)
        )
        if check in criteria.exposure_checks:
            protection[check.own_distance] = own
    totals = [
        (check.limit_table, check.definition.power_fraction)
        for check in criteria.exposure_checks
        if check.definition.scope in WIDE_SCOPES
    ]
    for limit_table, fraction in totals or [(criteria.main_table, 1)]:
        share = fraction * method.relevance
        reach.append(
            by_mast(_distances(peaks(limit_table), share)) if share else transmits * EVERYWHERE_M
        )
    return masts.with_columns(
        **protection,
        protection_distance_m=pl.max_horizontal(protection.values()),
        reach_m=pl.max_horizontal(reach),
        search_m=pl.max_horizontal(*reach, *search),
    )


def _is_undercut(check: ActiveCheck, criteria: Criteria) -> bool:
    """Return whether a much stricter check always gives the longer distance, which saves work."""
    return any(
        other.limit_table is check.limit_table
        and other.definition.scope != "antenna"
        and not (other.definition.when.is_on_stations or other.definition.unless.is_on_stations)
        and 2 * other.definition.power_fraction <= check.definition.power_fraction
        for other in criteria.exposure_checks
    )


def _own(
    check: ActiveCheck, peaks: pl.DataFrame, masts: pl.DataFrame, beams: Beams
) -> pl.DataFrame:
    """Return the `distance` from each `mast` at which its station, by itself, meets the check."""
    limit_table, fraction = check.limit_table, check.definition.power_fraction
    if check.definition.scope == "antenna":
        own = _distances(_peaks(beams, "antenna", limit_table), fraction)
        return own.join(beams.table.select("antenna", "mast").unique(), on="antenna")
    return _with_other_masts(_distances(peaks, fraction), masts, beams, limit_table, fraction)


def _distances(peaks: pl.DataFrame, fraction: float) -> pl.DataFrame:
    """Add the `distance` at which the peak falls to `fraction` of the limit.

    Within one metre, every antenna adds its full gain, whatever its direction.
    """
    close = (pl.col("all_lobes") / fraction).sqrt().clip(upper_bound=model.ON_AXIS_M)
    return peaks.with_columns(distance=pl.max_horizontal((PEAK / fraction).sqrt(), close))


def _peaks(beams: Beams, key: str, limit_table: LimitTable) -> pl.DataFrame:
    """Find the `peak` of each mast or antenna. It is never too low, and at most 0.3% too high."""
    optional = [name for name in ("slack_deg", "steering_deg", "h_cut") if beams.has(name)]
    sectors = beams.table.group_by(key, "boresight_deg", "h_beamwidths_per_deg", *optional).agg(
        pl.col(limit_table.lobe, limit_table.floor).sum()
    )
    samples = (360 * SAMPLES_PER_BEAMWIDTH * pl.col("h_beamwidths_per_deg").max()).ceil().cast(
        pl.Int32
    ) + 1
    if beams.has("pattern"):
        samples = pl.max_horizontal(
            samples, pl.col("h_cut").is_not_null().any() * model.CUT_SAMPLES
        )
    groups = sectors.group_by(key).agg(
        pl.len(),
        all_lobes=pl.col(limit_table.lobe).sum(),
        all_floors=pl.col(limit_table.floor).sum(),
        samples=samples,
    )
    slack = pl.col("slack_deg") if beams.has("slack_deg") else None
    bearing = pl.col("sample") * 360 / pl.col("samples")
    lobe = model.strongest_lobe(pl.col(limit_table.lobe), bearing, beams, limit_table.method, slack)
    sampled = [groups.select(key, peak=0.0).clear()] + [
        batch.lazy()
        .select(key, "samples", sample=pl.int_ranges("samples", dtype=pl.Int32))
        .explode("sample")
        .join(sectors.lazy(), on=key)
        # The cuts are looked up before grouping, or polars would copy them for every group.
        .select(key, "sample", peak=lobe)
        .group_by(key, "sample")
        .agg(PEAK.sum())
        .group_by(key)
        .agg(PEAK.max())
        .collect()
        for batch in batches(groups, pl.col("samples") * pl.col("len"), BATCH_SAMPLES)
    ]
    bound = pl.min_horizontal(PEAK * 10 ** (BETWEEN_SAMPLES_DB / 10), "all_lobes")
    return groups.join(pl.concat(sampled), on=key).select(
        key, "all_lobes", peak=model.envelope(bound, pl.col("all_floors"))
    )


def _with_other_masts(
    own: pl.DataFrame, masts: pl.DataFrame, beams: Beams, limit_table: LimitTable, fraction: float
) -> pl.DataFrame:
    """Lengthen each mast's distance by the most that its station's other masts can add.

    Take a point whose nearest mast is this one. Another mast that stands inside this mast's
    distance is seen from there on almost the same bearing. Its beams therefore count in their own
    directions, widened by the parallax. Any other mast counts at its peak, and is weakened if it
    stands so far away that it must be farther from the point.
    """
    if masts["station"].n_unique() == masts.height:
        return own
    placed = own.join(masts.select("mast", "station", "x", "y", "z"), on="mast")
    several = placed.filter(pl.len().over("station") > 1).with_columns(
        at_most=(pl.col("distance") ** 2).sum().over("station").sqrt()
    )
    if several.is_empty():
        return own
    apart, at_most, distance = pl.col("apart"), pl.col("at_most"), pl.col("distance")
    pairs = (
        several.lazy()
        .join(
            several.lazy().select(pl.all().name.prefix("other_")),
            left_on="station",
            right_on="other_station",
        )
        .with_columns(apart=Vector.of().minus(Vector.of("other_")).length())
    )
    weakened = (
        pl.col("other_distance") * at_most / pl.max_horizontal(apart - at_most, at_most)
    ) ** 2
    far = pairs.group_by("mast").agg(far=weakened.filter(apart > distance).sum()).collect()
    near = (
        pairs.filter(apart <= distance)
        .select("mast", "other_mast", slack_deg=(apart / distance).fill_nan(0).arcsin().degrees())
        .join(beams.table.lazy().rename({"mast": "other_mast"}), on="other_mast")
        .collect()
    )
    joint = _distances(_peaks(replace(beams, table=near), "mast", limit_table), fraction).join(
        far, on="mast"
    )
    return own.update(
        joint.select("mast", distance=(distance**2 + pl.col("far")).sqrt()), on="mast"
    )

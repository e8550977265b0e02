"""Find how far each mast matters: its protection distance, and where it stops counting in sums."""

from functools import cache

import numpy as np
import polars as pl

from mainlobe.assess.criteria import ActiveCheck, Criteria
from mainlobe.assess.preparation.beams import Beams
from mainlobe.physics import poles, reach
from mainlobe.physics.arrays import as_array
from mainlobe.physics.grid import EVERYWHERE_M

# A setback that includes its edge is taken to be this much longer.
INCLUDED_M = 1e-4


def with_reach(
    masts: pl.DataFrame, beams: Beams, stations: pl.DataFrame, criteria: Criteria, is_reported: bool
) -> pl.DataFrame:
    """Add each mast's protection distances, and the distances up to which it counts.

    Only a protection distance that `is_reported` is worked out for apertures.
    """
    method = criteria.method
    far_field, protection = {}, []
    counted = [pl.lit(float(method.radius_m)), pl.col("unknown_reach_m")]
    advised, relevant = list[pl.Expr](), [pl.lit(0.0)]
    is_mixed = (stations["first_band"] != stations["last_band"]).gather(masts["station"])
    tables = {table.name: table for table in criteria.limit_tables}
    peaks = cache(lambda name, key: beams.sectors(tables[name], key).peaks())

    def by_mast(found: pl.DataFrame) -> pl.Expr:
        farthest = np.full(masts.height, np.nan)
        np.fmax.at(farthest, as_array(found["key"]), as_array(found["distance_m"]))
        return pl.lit(pl.Series(farthest, nan_to_null=True))

    def own_distances(check: ActiveCheck) -> list[pl.Expr]:
        """Return the distance from each mast at which its station, by itself, meets the check.

        The first is by the far-field formula, and the second by the method's model.
        """
        table, fraction = check.limit_table, check.definition.power_fraction
        key = "antenna" if check.definition.scope == "antenna" else "mast"
        own = peaks(table.name, key)
        far = near = reach.distances(own, fraction)
        if is_reported and table.method.has_apertures and not check.definition.action:
            close = reach.from_apertures(own, beams.apertures(table, key), fraction)
            near = far.update(close, on="key")
        if key == "antenna":
            on_masts = (beams.table.join(d, left_on=key, right_on="key") for d in (far, near))
            return [by_mast(each.select("distance_m", key="mast")) for each in on_masts]
        bound = joint = reach.with_other_masts(far, masts, beams.sectors(table), fraction)
        if bound is not far and is_reported and not check.definition.action:
            joint = poles.drawn_in(bound, far, masts, beams.sectors(table), fraction)
        with_others = pl.when(pl.col("station").is_duplicated()).then(by_mast(joint))
        return [by_mast(bound), pl.max_horizontal(with_others, by_mast(near))]

    for check in criteria.checks:
        is_setback = check.definition.setback_m
        both = 2 * [pl.col(check.setback) + INCLUDED_M] if is_setback else own_distances(check)
        if check.mixed_table and is_mixed.any() and not _is_undercut(check, criteria):
            ends = zip(own_distances(check.as_mixed), both, strict=True)
            both = [pl.when(is_mixed).then(mixed).otherwise(single) for mixed, single in ends]
        far, near = (pl.when(check.applies).then(each) for each in both)
        own = pl.max_horizontal(far, near)
        (advised if check.definition.action else counted).append(
            pl.max_horizontal(own, check.definition.within_m or 0.0)
        )
        if check in criteria.exposure_checks:
            far_field[check.own_distance] = own
            protection.append(near)
    for table, ratio in criteria.relevant_ratios:
        if not ratio:
            counted.append((pl.col("beams") > 0) * EVERYWHERE_M)
            continue
        shared = reach.peaks_with_neighbours(masts, beams.sectors(table), method.site_radius_m)
        relevant.append(by_mast(reach.distances(peaks(table.name, "mast"), ratio)))
        counted += [relevant[-1], *(by_mast(reach.distances(each, ratio)) for each in shared)]
    return masts.with_columns(
        **far_field,
        far_distance_m=pl.max_horizontal(far_field.values()),
        protection_distance_m=pl.max_horizontal(protection),
        relevant_m=pl.max_horizontal(relevant),
        reach_m=pl.max_horizontal(counted),
        search_m=pl.max_horizontal(*counted, *advised),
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

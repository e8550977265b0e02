"""Find how far a station reaches whose antennas stand on several poles.

`reach.with_other_masts` bounds that by letting far poles face every way. Here the bound is drawn
in, step by step, for as long as no place at that distance from its nearest pole is over the limit.
"""

import numpy as np
import polars as pl

from mainlobe.frames.network import MastDistances, PlacedMasts
from mainlobe.physics import geometry, model
from mainlobe.physics.arrays import (
    Array,
    Arrays,
    Runs,
    added,
    as_array,
    expand,
    highest,
    in_slices,
    length,
)
from mainlobe.physics.reach import BATCH_SAMPLES, Sectors

# A station with more poles than this keeps its bound.
MOST_POLES = 12
# Each step shortens the distance by this factor. The result is lengthened by the second, for what
# may lie between two bearings.
STEP, MARGIN = 1.04, 1.005
SAMPLES_PER_BEAMWIDTH, LEAST_SAMPLES = 12, 72
# A place counts for a pole unless another is nearer than this share of its distance.
NEAREST = 0.93


def drawn_in(
    bound: MastDistances, own: MastDistances, masts: PlacedMasts, sectors: Sectors, ratio: float
) -> MastDistances:
    """Shorten each mast's `bound`, but not below the distance that it has on its `own`."""
    rows = bound.join(own, on="key", suffix="_own").sort("key")
    rows = rows.hstack(masts["station", *geometry.GROUND][rows["key"]])
    is_loose = pl.col("distance_m") > STEP * pl.col("distance_m_own")
    rows = rows.filter((is_loose.any() & (pl.len() <= MOST_POLES)).over("station"))
    if rows.is_empty():
        return bound
    poles = _Poles(rows.sort("station", "key"), sectors)
    distance, least = poles.columns["distance_m"].copy(), poles.columns["distance_m_own"]
    least = np.maximum(least, model.ON_AXIS_M)
    moving = np.flatnonzero(distance > STEP * least)
    while len(moving):
        nearer = np.maximum(distance.take(moving) / STEP, least.take(moving))
        over = poles.highest_round(moving, nearer) / ratio
        reached = MARGIN * nearer * np.sqrt(np.maximum(over, 1))
        goes_on = (over <= 1) & (nearer > least.take(moving))
        distance[moving] = np.where(goes_on, nearer, np.minimum(reached, distance.take(moving)))
        moving = moving[goes_on]
    return bound.update(poles.rows.select("key", distance_m=pl.Series(distance)), on="key")


class _Poles:
    """Some masts, in the order of their stations."""

    def __init__(self, rows: pl.DataFrame, sectors: Sectors) -> None:
        self.rows, self.columns = rows, Arrays(rows)
        self.sectors = sectors.of(rows["key"])
        self.station = as_array(rows["station"].rle_id())
        self.of_stations = Runs(np.bincount(self.station))
        sharpness = self.sectors.table.group_by("key").agg(
            per_deg=(pl.col("h_beamwidths_per_deg") * (1 + pl.col("has_pattern"))).max()
        )
        per_deg = rows.join(sharpness, on="key", maintain_order="left")["per_deg"]
        wanted = 360 * SAMPLES_PER_BEAMWIDTH * highest(as_array(per_deg), self.station)
        self.samples = np.maximum(wanted, LEAST_SAMPLES).astype(np.intp).take(self.station)

    def highest_round(self, poles: Array, distance_m: Array) -> Array:
        """Return the station's highest envelope on a circle round each pole, level with all."""
        found, samples = np.zeros(len(poles)), self.samples.take(poles)
        crowd = self.of_stations.count.take(self.station.take(poles))
        for part in in_slices(samples * crowd, BATCH_SAMPLES):
            circle, sample = expand(0 * samples[part], samples[part])
            circle += part.start or 0
            place, other = self.of_stations.rows_of(self.station.take(poles.take(circle)))
            middle, radius = self.columns.take(poles[circle[place]]), distance_m[circle[place]]
            angle = (2 * np.pi * sample / samples.take(circle)).take(place)
            offset = geometry.offset_m(self.columns.take(other), middle)
            east, north = geometry.east_north_m(offset, middle)
            east, north = east + radius * np.sin(angle), north + radius * np.cos(angle)
            apart = length(east, north)
            key = self.columns["key"].take(other)
            at_1_m = self.sectors.on_bearings(key, geometry.bearing_deg(east, north))
            total = added(at_1_m / np.maximum(apart, radius) ** 2, place)
            is_others = np.bincount(place, apart < NEAREST * radius) > 0
            np.maximum.at(found, circle, total * ~is_others)
        return found

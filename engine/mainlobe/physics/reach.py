"""How far a source can matter. Only `physics` knows how exposure falls with distance.

An aperture never gives more than a point source on its axis, so the far-field formula bounds it.
Every main lobe includes the horizon, so a mast is strongest level with its antennas, and only the
bearing needs a search. Antennas at different heights are taken as level with each other, which
never shortens a distance.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.network import MastDistances, Peaks, PlacedMasts
from mainlobe.physics import aperture, model
from mainlobe.physics.arrays import (
    Array,
    Arrays,
    Runs,
    Values,
    added,
    as_array,
    as_frame,
    distinct,
    expand,
    highest,
    in_slices,
)
from mainlobe.physics.geometry import Vector, offset_m
from mainlobe.physics.grid import Grid, neighbours
from mainlobe.physics.paths import Constants, strongest_share

SAMPLES_PER_BEAMWIDTH = 16
# A sum of lobes curves no more sharply than its narrowest lobe. So between two samples it can rise
# above them by at most this.
BETWEEN_SAMPLES_DB = 12 * (0.5 / SAMPLES_PER_BEAMWIDTH) ** 2
# About this many bearings are tried at a time, and this many masts are paired with others.
BATCH_SAMPLES, BATCH_PAIRS = 500_000, 200_000
# The places in a cube of this size share one list of far masts.
CUBE_M = 1_500
# Sectors that agree in these columns give the same on every bearing, but for their power.
DIRECTION = ["boresight_deg", "h_beamwidths_per_deg", "steering_deg", "h_cut", "slack_deg"]
DIRECTION += ["is_steered", "has_pattern"]
# Close to apertures, they must agree in these too.
ACROSS = ["wavelength_m", "least_width_m", "most_width_m", "depth_m", "formed_m", "from_m"]
KEY, LOBE, FLOOR, DISTANCE = map(pl.col, ("key", "lobe", "floor", "distance_m"))
# More power brings farther points into range. Points are searched up to this distance, so no
# headroom is given that would take the protection distance beyond it.
FARTHEST_M = 2_000


def distance_m(at_1_m: pl.Expr, ratio: pl.Expr | float = 1) -> pl.Expr:
    """Return the distance beyond which a source gives less than `ratio`, even on its axis."""
    return (at_1_m / ratio).sqrt()


def most_at(at_1_m: pl.Expr, distance_m: pl.Expr) -> pl.Expr:
    """Return the most that a source can give at a distance."""
    return at_1_m / distance_m**2


def lengthened_m(distance_m: Values, factor: Values) -> Values:
    """Return how far a level is reached with `factor` times the power that reaches it at this."""
    return distance_m * factor**0.5


def factor_to_reach(distance_m: pl.Expr, farther_m: pl.Expr) -> pl.Expr:
    """Return the factor on power that lengthens one distance to another."""
    return (farther_m / distance_m) ** 2


@dataclass(frozen=True)
class Sectors:
    """Beams as they are seen from far away, each under the `key` of the source that it is part of.

    The table has the columns of `DIRECTION`, and a `lobe` and a `floor` at one metre. If the beams
    are seen from close by, it has those of `ACROSS` too.
    """

    table: AnyRows
    cuts_db: Array
    method: Constants
    is_close: bool = False

    def under(self, keys: AnyRows) -> "Sectors":
        """Return the sectors of each `other` source under a new `key`, widened by a `slack_deg`."""
        own = self.table.lazy().drop("slack_deg").rename({"key": "other"})
        joined = keys.lazy().join(own, on="other").group_by(KEY, *DIRECTION)
        return replace(self, table=joined.agg(LOBE.sum(), FLOOR.sum()).collect())

    def of(self, keys: pl.Series) -> "Sectors":
        return replace(self, table=self.table.filter(KEY.is_in(keys.implode())))

    def peaks(self) -> Peaks:
        """Find each source's `peak` at one metre: never too low, and at most 0.3% too high."""
        keys, source, sectors = self._merged
        narrowest = highest(sectors["h_beamwidths_per_deg"], source)
        samples = np.ceil(360 * SAMPLES_PER_BEAMWIDTH * narrowest).astype(np.intp) + 1
        has_pattern = np.bincount(source, sectors["has_pattern"]) > 0
        samples = np.maximum(samples, has_pattern * model.CUT_SAMPLES)
        peak, runs = np.zeros(len(keys)), Runs.of(source, len(keys))
        for part in in_slices(samples, BATCH_SAMPLES):
            own, sample = expand(0 * samples[part], samples[part])
            own += part.start or 0
            np.maximum.at(peak, own, self._lobes(sectors, runs, own, sample * 360 / samples[own]))
        lobes, floors = (added(sectors[name], source) for name in ("lobe", "floor"))
        bound = np.minimum(peak * 10 ** (BETWEEN_SAMPLES_DB / 10), lobes)
        return pl.DataFrame(
            {"key": keys, "all_lobes": lobes, "peak": model.envelope(bound, floors)}
        )

    def on_bearings(self, key: Array, bearing_deg: Array) -> Array:
        """Return the envelope at one metre of each of these sources, on a bearing."""
        keys, source, sectors = self._merged
        own = np.searchsorted(keys.to_numpy(), key)
        lobes = self._lobes(sectors, Runs.of(source, len(keys)), own, bearing_deg)
        return model.envelope(lobes, added(sectors["floor"], source).take(own))

    @cached_property
    def _merged(self) -> tuple[pl.Series, Array, Arrays]:
        alike = DIRECTION + ACROSS * self.is_close
        merged = self.table.group_by(KEY, *alike).agg(LOBE.sum(), FLOOR.sum()).sort(KEY)
        keys, source = np.unique(merged["key"].to_numpy(), return_inverse=True)
        return pl.Series(keys), source, Arrays(merged)

    def _lobes(self, sectors: Arrays, runs: Runs, source: Array, bearing_deg: Array) -> Array:
        found = np.zeros(len(source))
        for chosen, block, counts in runs.in_blocks(source):
            beam = sectors.take(block)
            bearing = bearing_deg.take(chosen)
            share = strongest_share(bearing, beam, self.cuts_db, self.method, self.is_close)
            found[chosen] = (beam["lobe"] * share * counts).sum(axis=0)
        return found


def beyond_reach(masts: PlacedMasts, places: Arrays, beyond_m: float, enough: float) -> Array:
    """Bound what the masts add at each place from beyond their `reach_m`, up to so much farther.

    The unit is what a mast gives at its `relevant_m`. Each place stands for all that lies within
    its `span_m`. A bound below `enough` may be a rough one.
    """
    grid, there = Grid(masts, "mast", pl.col("reach_m") + beyond_m), Arrays(masts)
    middles = {axis: np.round(places[axis] / CUBE_M) * CUBE_M for axis in "xyz"}
    first, cube = distinct(places["space"], *middles.values())
    cubes = Arrays(Arrays(space=places["space"], **middles), first)
    off_middle_m = np.linalg.norm(offset_m(cubes.take(cube), places), axis=0)
    radius_m = highest(off_middle_m + places["span_m"], cube)
    at_1_m = np.nan_to_num(there["relevant_m"]) ** 2
    found = grid.load(cubes, at_1_m / np.maximum(there["reach_m"], 1) ** 2, radius_m).take(cube)
    members = np.split(np.argsort(cube, kind="stable"), np.cumsum(np.bincount(cube)))
    for each in np.flatnonzero(found.take(first) > enough):
        middle = cubes.take(np.array([each]))
        mast = grid.pairs(middle, radius_m[each, None])[1]
        theirs = np.array(offset_m(middle, there.take(mast)), np.float32)
        reach_m, strength = np.array([there["reach_m"][mast], at_1_m[mast]], np.float32)
        for part in in_slices(np.full(len(members[each]), len(mast)), BATCH_SAMPLES):
            here = places.take(members[each][part])
            own = np.array([*offset_m(middle, here), here["span_m"] + 0.01], np.float32)[:, :, None]
            apart_m = np.sqrt(sum(np.square(own[axis] - theirs[axis]) for axis in range(3)))
            nearest_m = np.maximum(apart_m - own[3], reach_m)
            is_far = (apart_m + own[3] > reach_m) & (nearest_m <= reach_m + beyond_m)
            found[members[each][part]] = (is_far * strength / np.square(nearest_m)).sum(axis=1)
    return found


def distances(peaks: Peaks, ratio: float) -> MastDistances:
    """Return the distance at which each peak falls to `ratio`.

    Within one metre, every antenna adds its full gain, whatever its direction.
    """
    close = distance_m(pl.col("all_lobes"), ratio).clip(upper_bound=model.ON_AXIS_M)
    return peaks.select(KEY, distance_m=pl.max_horizontal(distance_m(pl.col("peak"), ratio), close))


@np.errstate(all="ignore")
def shortened(far: MastDistances, carriers: AnyRows) -> MastDistances:
    """Shorten distances to what the apertures of each `key` reach, if all are as the farthest."""
    own = carriers.join(far, on="key")
    beam = Arrays(own)
    found = own.select(KEY, distance_m=pl.Series(aperture.shortened_m(beam["distance_m"], beam)))
    return found.group_by(KEY).max()


def from_apertures(peaks: Peaks, carriers: Sectors, ratio: float) -> MastDistances:
    """Return the same as `distances`, for the sources that fall to `ratio` in their near fields.

    The table of `carriers` has every column of their apertures. Close by, their beams are wider
    than far away, and may add up to more.
    """

    def in_far_field(own: Peaks) -> MastDistances:
        return own.select(KEY, distance_m=distance_m(pl.col("peak"), ratio))

    rows = carriers.table.join(in_far_field(peaks), on="key")
    rows = rows.filter((pl.col("upper_within_m") > DISTANCE).any().over(KEY)).drop("distance_m")
    if rows.is_empty():
        return in_far_field(peaks).clear()
    least = shortened(in_far_field(peaks), rows).select(KEY, from_m=DISTANCE)
    # A source whose lobes already peak together cannot get stronger.
    apart = peaks.filter(pl.col("peak") < pl.col("all_lobes")).join(least, on="key")
    seen = rows.join(apart.select(KEY, "from_m"), on="key")
    seen = seen.filter((pl.col("from_m") < pl.col("formed_m")).any().over(KEY))
    found = least.rename({"from_m": "distance_m"})
    if seen.is_empty():
        return found
    wider = replace(carriers, table=seen, is_close=True).peaks()
    return found.update(shortened(in_far_field(wider), rows), on="key")


def with_other_masts(
    own: MastDistances, masts: PlacedMasts, sectors: Sectors, ratio: float
) -> MastDistances:
    """Lengthen each mast's distance by the most that its station's other masts can add.

    Take a point whose nearest mast is this one. Another mast that stands inside this mast's
    distance is seen from there on almost the same bearing. Its beams therefore count in their own
    directions, widened by the parallax. Any other mast counts at its peak, and is weakened if it
    stands so far away that it must be farther from the point.
    """
    if masts["station"].n_unique() == masts.height:
        return own
    several = (
        own.hstack(masts["station", "x", "y", "z"][own["key"]])
        .with_columns(masts=pl.len().over("station"))
        .filter(pl.col("masts") > 1)
        .with_columns(at_most=(DISTANCE**2).sum().over("station").sqrt())
    )
    others = several.select(pl.all().name.prefix("other_"), "station")
    apart, at_most = pl.col("apart"), pl.col("at_most")
    weakened = pl.col("other_distance_m") * at_most / pl.max_horizontal(apart - at_most, at_most)
    for part in in_slices(as_array(several["masts"]), BATCH_PAIRS):
        pairs = several[part].join(others, on="station")
        pairs = pairs.with_columns(apart=Vector.of().minus(Vector.of("other_")).length())
        far = pairs.group_by(KEY).agg(far=(weakened**2).filter(apart > DISTANCE).sum())
        near = pairs.filter(apart <= DISTANCE).select(
            KEY, other="other_key", slack_deg=(apart / DISTANCE).fill_nan(0).arcsin().degrees()
        )
        joint = distances(sectors.under(near).peaks(), ratio).join(far, on="key")
        own = own.update(joint.select(KEY, (DISTANCE**2 + pl.col("far")).sqrt()), on="key")
    return own


def peaks_with_neighbours(masts: AnyRows, sectors: Sectors, within_m: float) -> Iterator[Peaks]:
    """Yield, for each mast that has neighbours, the peak of its beams and theirs together.

    Only positions say what stands together. Ids would let a crowded roof that is filed as many
    stations drop out of the totals. A trial copy of a mast is nobody's neighbour.
    """
    own = Arrays(masts)
    sending = np.flatnonzero(own["beams"] > 0)
    first, spot = distinct(*(own[name].take(sending) for name in ("space", "x", "y", "z")))
    is_real = (own["stands_for"] == own["station"]).take(sending)
    crowd: Array = np.bincount(spot, is_real)
    spots, at_spots = masts[sending.take(first)], None
    for here, other in neighbours(spots, spots, within_m):
        is_shared = np.bincount(here, crowd.take(other)).take(here) > 1
        if not is_shared.any():
            continue
        at_spots = at_spots or sectors.under(
            as_frame(key=spot[is_real], other=sending[is_real], slack_deg=0.0 * spot[is_real])
        )
        here, other = here[is_shared], other[is_shared]
        found = at_spots.under(as_frame(key=here, other=other, slack_deg=0.0 * here)).peaks()
        on_spots = as_frame(spot=spot, key=sending)
        yield on_spots.join(found, left_on="spot", right_on="key").drop("spot")

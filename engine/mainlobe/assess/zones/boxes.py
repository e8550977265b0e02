"""Find the box that holds each antenna's part of the zone.

A box starts small. Each ray from the antenna is tried where it leaves the box, and if the zone goes
on there, it is followed to the zone's edge. Every place that is tried counts for all the antennas
of the site.
"""

from collections.abc import Callable

import numpy as np
import polars as pl

from mainlobe.assess.exposure.evaluation_points import regions_round_masts
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import Ledger
from mainlobe.assess.zones import rays as fans
from mainlobe.assess.zones.populations import People
from mainlobe.assess.zones.rays import Rays
from mainlobe.assess.zones.surroundings import Surroundings, strength
from mainlobe.frames.declaration import names_of, no_rows
from mainlobe.frames.zones import Boxes
from mainlobe.physics import body, model, reach
from mainlobe.physics.arrays import (
    Array,
    Arrays,
    added,
    as_array,
    clipped,
    filled,
    groups_of,
    highest,
    in_slices,
    length,
)
from mainlobe.physics.geometry import DEGREE
from mainlobe.support.batches import side_by_side

# An antenna's claim to a place of the zone is what it gives there, over the square of its distance.
# Its part is where it has this share of the strongest claim, and wherever it exceeds by itself. So
# a weak antenna has the bulge round it, and a strong one has no share in another pole's zone.
PART = 0.25
# A place whose ratio is between this and 1 is taken as on the zone's edge.
EDGE = 0.975
# A ray is followed until the edge is known to within this factor, in at most so many steps.
PRECISION, MOST_STEPS = 1.015, 14
# For what lies between two rays, a box grows by this factor, and each face moves out by this
# length. That is least in front, where the zone is smoothest. The sizes are then rounded up.
MARGIN, MARGINS_M, ROUNDED_M = 1.02, np.array([[0.03]] + 5 * [[0.15]]), 0.05
SMALLEST_M = 0.02
# The rays to a box's faces are moved by these angles in turn. Near level, they are moved up and
# down by less if the beam is narrower than usual.
STEPS_DEG, USUAL_V_DEG = (10, 4.5, 4.5, 2, 2, 1, 0.5), 6
# An omnidirectional antenna gets the rays of a beam this wide.
WIDEST_DEG = 120
# The neighbours are first bounded within this many times the distance of the site's own beams. That
# grows by the second factor for a site whose zone goes farther.
ROOM, MORE_ROOM = 1.3, 3
BATCH_ANTENNAS = 3_000
# An antenna of unknown height is level with every place, so any height serves to look from.
ANY_HEIGHT_M = 30.0
FRONT, BACK, RIGHT, LEFT, ABOVE, BELOW = range(6)


def find_boxes(people: People, sites: pl.Series, done: Callable[[int], None]) -> Boxes:
    """Return the box of each antenna of these sites. `done` is told each time some sites are."""
    antennas = _antennas(people).filter(pl.col("site").is_in(sites.implode()))
    antennas = antennas.filter(~pl.col("site").is_in(people.unknown_sites.implode()))
    antennas = antennas.sort("site", "source")
    counts = as_array(antennas["site"].rle().struct.field("len"))
    ends = np.append(0, np.cumsum(counts))
    runs = in_slices(counts, BATCH_ANTENNAS) if antennas.height else []
    parts = (antennas[int(ends[:-1][run][0]) : int(ends[1:][run][-1])] for run in runs)
    found = [no_rows(Boxes)]
    field, below = people.at_any_height, pl.col("below_m")
    if any(table.body for table in people.field.tables):
        # Where a person on the ground has their head in the zone, the limit is theirs as a whole.
        is_over_heads = (pl.col("height_m") - below > body.HEIGHT_M) | (below == 0)
        below = pl.when(is_over_heads).then(below).otherwise(below.clip(pl.col("height_m")))
    for boxes in side_by_side(lambda part: _in_enough_room(part, field), parts):
        found.append(boxes.with_columns(below_m=below))
        done(boxes["site"].n_unique())
    return pl.concat(found)


def _antennas(people: People) -> pl.DataFrame:
    """Describe each antenna. Its number as a `source` is the one that it has in the field."""
    network, criteria = people.network, people.prepared.criteria
    carriers = network.beams.carriers
    carriers = carriers.with_columns(
        network.rows["azimuth_deg"].gather(carriers["row"]),
        at_1_m=pl.Series(strength(people.field, Arrays(carriers))),
    )
    tilt = pl.lit(0).clip("used_tilt_deg", "used_tilt_to_deg")
    found = (
        carriers.group_by("mast", "antenna")
        .agg(
            pl.col("height_m", "azimuth_deg").first(),
            pl.col("lowest_m", "lobe_top_deg").min(),
            pl.col("highest_m", "lobe_bottom_deg", "h_beamwidths_per_deg", "steering_deg").max(),
            pl.col("at_1_m").sum(),
            pl.col("has_pattern").any(),
            axis_deg=(tilt * pl.col("at_1_m")).sum() / pl.col("at_1_m").sum(),
            v_deg=1 / pl.col("v_beamwidths_per_deg").min(),
            has_height=pl.col("height_m").is_not_null().all(),
            is_steered=pl.col("is_steered").any() | (pl.col("boresight_deg").n_unique() > 1),
        )
        .sort("mast", "antenna")
        .with_row_index("source")
    )
    found = found.hstack(network.masts["site", "x", "y", "z"][found["mast"]])
    distance = reach.distance_m(pl.col("at_1_m").sum().over("site"))
    spread = pl.sum_horizontal(
        (pl.col(name).max() - pl.col(name).min()).over("site") ** 2
        for name in ("x", "y", "z", "height_m")
    ).sqrt()
    is_narrow = pl.col("h_deg") < min(criteria.method.assumed_h_beamwidth_deg)
    found = found.with_columns(h_deg=(1 / pl.col("h_beamwidths_per_deg")).clip(0, WIDEST_DEG))
    place = ["site", "x", "y", "z", "height_m", "azimuth_deg"]
    shape = ["h_deg", "steering_deg", "axis_deg", "lobe_top_deg", "lobe_bottom_deg", "has_pattern"]
    found = found.with_columns(pl.col("axis_deg").fill_nan(0).round(3))
    return found.with_columns(
        # Antennas that are alike in place and beam have one part of the zone, and one set of rays.
        panel=pl.col("source").min().over(*place, *shape),
        own_m=reach.distance_m(pl.col("at_1_m").sum().over(place)),
        room_m=ROOM * distance + spread + body.HEIGHT_M,
        sharpness=(pl.col("v_deg") / USUAL_V_DEG).clip(0, 1),
        is_odd=pl.col("has_pattern") | pl.col("is_steered") | is_narrow,
        is_spread=spread > distance / 20,
    )


def _in_enough_room(antennas: pl.DataFrame, field: Field) -> Boxes:
    found = []
    while antennas.height:
        search = _Search(antennas, field)
        boxes = antennas.hstack(search.boxes())
        cramped = antennas["site"].filter(search.farthest_m > antennas["room_m"].to_numpy())
        is_cramped = pl.col("site").is_in(cramped.implode())
        found.append(boxes.filter(~is_cramped).select(names_of(Boxes)))
        antennas = antennas.filter(is_cramped).with_columns(pl.col("room_m") * MORE_ROOM)
    return pl.concat(found)


class _Search:
    """The search for the boxes of all antennas of some sites."""

    def __init__(self, antennas: pl.DataFrame, field: Field) -> None:
        masts = antennas.group_by("mast", maintain_order=True).agg(
            level_m=(pl.col("lowest_m") - pl.col("room_m")).min().fill_null(0),
            top_m=(pl.col("highest_m") + pl.col("room_m")).max(),
            extent_m=pl.col("room_m").max(),
        )
        masts = masts.with_columns(distance_m=0.0, bearing_deg=0.0, inner_m=0.0)
        self.around = Surroundings.of(field, regions_round_masts(masts, field.network))
        self.antennas = own = Arrays(antennas, region=as_array(antennas["mast"].rle_id()))
        self.index = np.full(len(field.beams_of_sources.count), -1)
        self.height_m = field.beams["height_m"].take(field.beams_of_sources.first)
        self.index[own["source"]] = np.arange(antennas.height)
        self.panel = np.unique(own["panel"], return_inverse=True)[1]
        azimuth = filled(own["azimuth_deg"], 0) * DEGREE
        self.sin, self.cos = np.sin(azimuth), np.cos(azimuth)
        self.centre_m = filled(own["height_m"], ANY_HEIGHT_M)
        self.ends_m = [filled(own[end], ANY_HEIGHT_M) for end in ("lowest_m", "highest_m")]
        self.extent_m = np.zeros((6, antennas.height))
        # The place that sets each face: how far it lies ahead, to the right and above.
        self.extreme = np.zeros((6, antennas.height, 3))
        self.farthest_m = np.zeros(antennas.height)

    def boxes(self) -> pl.DataFrame:
        own, leaders = self.antennas, np.unique(self.panel, return_index=True)[1]
        first = fans.first_rays(own, leaders)
        is_ahead = (first.turn_deg == 0) & (abs(first.dip_deg) < 90)
        self._follow(first, own["own_m"].take(first.antenna) * np.where(is_ahead, 1, 0.3))
        for rays in fans.further_rays(own, leaders):
            self._follow(rays)
        self._climb(leaders)
        grown = self.extent_m * MARGIN + MARGINS_M * (self.extent_m > 0)
        extent = np.ceil(grown / ROUNDED_M) * ROUNDED_M
        level = np.where(np.isnan(own["azimuth_deg"]), extent[:ABOVE].max(axis=0), extent[:ABOVE])
        upright = np.where(own["has_height"], extent[ABOVE:], np.nan)
        sizes = level[FRONT], level[BACK], np.maximum(level[RIGHT], level[LEFT]), *upright
        names = ("front_m", "back_m", "side_m", "above_m", "below_m")
        found = (
            pl.Series(n, v.round(2), nan_to_null=True) for n, v in zip(names, sizes, strict=True)
        )
        is_incomplete = self.around.is_incomplete.take(own["region"])
        return pl.DataFrame([*found, pl.Series("is_incomplete", is_incomplete)])

    def _is_intricate(self) -> Array:
        """Return whether each antenna's zone may reach farthest off its azimuth and its level."""
        around, own = self.around, self.antennas
        is_other = around.field.masts["site"].take(around.near["mast"]) != (
            around.regions.columns["own_site"].take(around.near["region"])
        )
        has_others = added(is_other, around.near["region"], len(around.rest)) > 0
        return np.asarray(own["is_odd"] | own["is_spread"] | has_others.take(own["region"]))

    def _climb(self, chosen: Array) -> None:
        """Try rays beside those that set the faces of these antennas' boxes, in ever smaller steps.

        Round a plain antenna, the sides are looked for only level, and the top and the bottom only
        on one bearing.
        """
        face, antenna = np.repeat(np.arange(6), len(chosen)), np.tile(chosen, 6)
        antennas = Arrays(self.antennas, is_intricate=self._is_intricate())
        is_tried = (face < ABOVE) | antennas["has_height"].take(antenna)
        is_tried &= (face >= RIGHT) | antennas["is_intricate"].take(antenna)
        face, antenna = face[is_tried], antenna[is_tried]
        for turn, step_deg in enumerate(STEPS_DEG):
            before, own = self.extent_m[face, antenna], antennas.take(antenna)
            is_level = face < ABOVE
            across = step_deg * (is_level | own["is_intricate"])
            down = step_deg * np.where(is_level, own["sharpness"] * own["is_odd"] / 2, 1)
            self._follow(fans.beside(self._to_faces(face, antenna), across, down))
            goes_on = self.extent_m[face, antenna] > before * PRECISION
            goes_on |= own["is_odd"] | (turn == 0)
            face, antenna = face[goes_on], antenna[goes_on]

    def _to_faces(self, face: Array, antenna: Array) -> Rays:
        """Return the ray to the place that sets each of these faces."""
        ahead, right, above = self.extreme[face, antenna].T
        level = self.centre_m.take(antenna) + above
        below = clipped(level, *(end.take(antenna) for end in self.ends_m)) - level
        turn, dip = np.arctan2(right, ahead), np.arctan2(below, length(ahead, right))
        return Rays(antenna, turn / DEGREE, dip / DEGREE)

    @np.errstate(all="ignore")
    def _follow(self, rays: Rays, start_m: Array | None = None) -> None:
        """Follow each ray from its start, or from the box, until it is out of the zone."""
        turn, dip = rays.turn_deg * DEGREE, rays.dip_deg * DEGREE
        flat, antenna = np.where(abs(rays.dip_deg) < 90, np.cos(dip), 0), rays.antenna
        unit = np.array([flat * np.cos(turn), flat * np.sin(turn), -np.sin(dip)])
        # Of an open height, a ray downward starts at the lowest, and one upward at the highest.
        origin = np.where(dip < 0, *(end.take(antenna) for end in self.ends_m[::-1]))
        inside, outside = np.zeros(len(turn)), np.full(len(turn), np.inf)
        ratio_inside, ratio_outside = np.ones((2, len(turn)))
        going: Array = np.arange(len(turn))
        far = self._leaving_m(antenna, unit, origin) * PRECISION if start_m is None else start_m
        for step in range(MOST_STEPS):
            if not len(going):
                return
            ratio = self._try(antenna[going], unit[:, going] * far, origin[going])
            for ends, ratios, is_end in (
                (inside, ratio_inside, ratio > 1),
                (outside, ratio_outside, ~(ratio > 1)),
            ):
                ends[going[is_end]], ratios[going[is_end]] = far[is_end], ratio[is_end]
            known = self._leaving_m(antenna[going], unit[:, going], origin[going])
            known = np.maximum(known, inside[going])
            is_open: Array = (outside[going] > known * PRECISION * 1.001) & ~(
                (ratio > EDGE) & (ratio <= 1)
            )
            going = going[is_open]
            far, ratio, known = (each[is_open] for each in (far, ratio, known))
            bracket = inside[going], outside[going], ratio_inside[going], ratio_outside[going]
            far = np.maximum(_next_m(far, ratio, *bracket, step), known * PRECISION)

    def _leaving_m(self, antenna: Array, unit: Array, origin_m: Array) -> Array:
        """Return how far along each ray it leaves its antenna's box."""
        extent = self.extent_m[:, antenna]
        extent[ABOVE:] += np.array([[-1], [1]]) * (origin_m - self.centre_m.take(antenna))
        ahead = np.maximum(np.where(unit > 0, extent[::2], extent[1::2]), SMALLEST_M)
        return np.asarray((ahead / abs(unit)).min(axis=0))

    def _try(self, antenna: Array, offset: Array, origin_m: Array) -> Array:
        """Evaluate a place for each antenna. The ratio exceeds only in its part of the zone."""
        (ahead, right, above), sin, cos = offset, self.sin.take(antenna), self.cos.take(antenna)
        e, n = ahead * sin + right * cos, ahead * cos - right * sin
        found, start = [], 0
        for ledger in self.around.ledgers(self.antennas["region"][antenna], e, n, origin_m + above):
            own = antenna[start : (start := start + ledger.size)]
            found.append(self._counted(ledger, own))
        return np.concatenate(found)

    def _counted(self, ledger: Ledger, tried_for: Array) -> Array:
        """Let each place of the zone enlarge the boxes of the site's antennas whose part it is."""
        sources, total = ledger.exposure.sources, self.around.ratio(ledger)
        place, own = sources["place"], strength(self.around.field, sources)
        antenna = self.index.take(sources["source"])
        rows = np.flatnonzero(antenna == tried_for.take(place))
        panel = groups_of(
            place, np.where(antenna < 0, len(self.panel) + sources["source"], self.panel[antenna])
        )[1]
        own, whole = added(own, panel).take(panel), added(own, place, ledger.size)
        alone = total.take(place) * own / whole.take(place)
        drop_m = filled(self.height_m.take(sources["source"]) - sources["level_m"], 0)
        claim = own / (length(sources["horizontal_m"], drop_m) + 1) ** 2
        is_part = (alone > EDGE) | (claim > PART * highest(claim, place, ledger.size).take(place))
        ratio = np.zeros(ledger.size)
        ratio[place[rows]] = np.where(is_part[rows], total[place[rows]], filled(alone[rows], 0))
        site = self.antennas["site"]
        is_of_site = (antenna >= 0) & (site.take(antenna) == site.take(tried_for).take(place))
        rows = np.flatnonzero(is_part & is_of_site & (total > EDGE).take(place))
        self._enlarge(antenna.take(rows), sources.take(rows))
        return ratio

    def _enlarge(self, antenna: Array, ray: Arrays) -> None:
        sin, cos, east, north = self.sin[antenna], self.cos[antenna], ray["ray_e"], ray["ray_n"]
        foot = self.around.field.masts["ground_elevation_m"].take(ray["mast"])
        slope = model.ground_drop_m(foot, ray["ground_m"])
        above = -model.drop_m(self.centre_m.take(antenna), ray["level_m"], slope)
        offset = np.array([east * sin + north * cos, east * cos - north * sin, above])
        np.maximum.at(self.farthest_m, antenna, ray["horizontal_m"])
        for face, extent in enumerate(self.extent_m):
            out = offset[face // 2] * (-1) ** face
            beyond = np.flatnonzero(out > extent.take(antenna) + 1e-6)
            np.maximum.at(extent, antenna[beyond], out[beyond])
            setting = beyond[out[beyond] == extent.take(antenna[beyond])]
            self.extreme[face, antenna[setting]] = offset[:, setting].T


def _next_m(
    far: Array, ratio: Array, inside: Array, outside: Array, over: Array, under: Array, step: int
) -> Array:
    """Guess where a ray meets the edge: between a place inside and one outside, if both are known.

    Otherwise the ratio is taken to fall as in the far field at first, and then ever more slowly.
    """
    aim = (1 + EDGE) / 2
    guess = reach.lengthened_m(far, clipped((ratio / aim) ** (1 + step / 2), 0.05, 9))
    share = np.log(over / aim) / np.log(over / np.maximum(under, 1e-6))
    share = clipped(share, 0.3, 0.7) if step % 3 == 2 else clipped(share, 0.02, 0.98)
    between = inside * (outside / inside) ** share
    return np.where((inside > 0) & (outside < np.inf), between, guess)

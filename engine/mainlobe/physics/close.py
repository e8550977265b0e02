"""Put an aperture's upper and lower estimate in the place of the far field's losses.

Each beam here is one carrier, and has the columns of its aperture.
"""

import numpy as np

from mainlobe.physics import aperture, model
from mainlobe.physics.arrays import Array, Arrays, clipped, length
from mainlobe.physics.decibels import loss_of
from mainlobe.physics.geometry import DEGREE
from mainlobe.physics.paths import Constants, Losses, Paths, least_off_beam_deg


def is_in_reach(paths: Paths, beam: Arrays) -> Array:
    """Return whether either estimate has any weight on each path."""
    extent: Array = np.maximum(beam["upper_within_m"], beam["lower_within_m"])
    return paths.squared_m2 < extent * extent


def losses(
    far: Losses,
    paths: Paths,
    ray: Arrays,
    beam: Arrays,
    method: Constants,
    with_lower: bool,
    *,
    favourable: bool,
) -> Losses:
    """Return the losses of a list of paths. Only those in reach of an estimate are worked on."""
    rows = np.flatnonzero(
        is_in_reach(paths, beam) if with_lower else paths.squared_m2 < beam["upper_within_m"] ** 2
    )
    if not len(rows):
        return far
    own = Arrays(Arrays(**paths._asdict(), **far._asdict()), rows)
    estimates = Estimates(own, ray.take(rows), beam.take(rows), method, favourable=favourable)
    found = {}
    for name, values in (estimates.both() if with_lower else estimates.upper()).items():
        found[name] = np.full(len(paths.squared_m2), getattr(far, name))
        found[name][rows] = values
    return far._replace(**found)


class Estimates:
    """The losses of both estimates, by their names in `Losses`.

    `far` has the fields of some `Paths` and of their `Losses`. The arrays may have any shapes that
    broadcast, so that several heights on one ray share all that does not depend on height.
    """

    def __init__(
        self, far: Arrays, ray: Arrays, beam: Arrays, method: Constants, *, favourable: bool
    ) -> None:
        self._far, self._method, self._favourable = far, method, favourable
        self._beam = aperture.at_best_size(beam) if favourable else beam
        self._sight = sight = _sight(far, ray, beam, favourable)
        # In a region, or if a height is open, a place may be anywhere between these distances.
        nearest = farthest = np.sqrt(sight.squared_m2)
        if favourable:
            nearest = length(sight.horizontal_m, model.worst_drop_m(*sight.drops_m[::-1]))
        elif ray.uses("is_whole") or not np.array_equal(*sight.drops_m):
            farthest = length(sight.farthest_m, np.maximum(*map(abs, sight.drops_m)))
        self._distances_m = nearest, np.maximum(nearest, farthest)

    def both(self) -> dict[str, Array]:
        upper = self.upper()
        return upper | {"whole_db": np.maximum(self.lower_db(), upper["capped_db"])}

    def lower_db(self) -> Array:
        across_db, sight = self._far["horizontal_loss_db"], self._sight
        share = aperture.lower_share(sight, self._beam, across_db, favourable=self._favourable)
        return self._blended("whole_db", loss_of(share * sight.squared_m2), self._weights("lower"))

    def upper(self) -> dict[str, Array]:
        far, beam, method, sight = self._far, self._beam, self._method, self._sight
        across_db, weights = far["horizontal_loss_db"], self._weights("upper")
        side_db = across_db + method.vertical_cap_db
        if beam.uses("has_pattern"):
            side_db = np.where(beam["has_pattern"], far["capped_db"], side_db)
        shares = aperture.upper_shares(sight, beam, across_db, side_db, method.total_cap_db)
        axis_db, here_db, side_db = (loss_of(share * sight.squared_m2) for share in shares)
        return {
            "capped_db": self._blended("capped_db", here_db, weights),
            "floor_db": self._blended("floor_db", far["floor_db"] + axis_db, weights),
            "axis_db": np.where(weights[0] > 0, axis_db, np.nan),
            "side_db": side_db,
        }

    def _weights(self, estimate: str) -> list[Array]:
        """Return the greatest and the least weight that an estimate may have."""
        extents = (self._beam[f"{estimate}_{end}_m"] for end in ("within", "surely"))
        return list(map(aperture.weight, self._distances_m, extents))

    def _blended(self, name: str, close_db: Array, weights: list[Array]) -> Array:
        """Weigh an estimate against the far field: at the worst weight, or the most favourable."""
        more_db = close_db - self._far[name]
        ends = (weight * more_db for weight in weights)
        found: Array = self._far[name] + (np.maximum if self._favourable else np.minimum)(*ends)
        return found


def _sight(paths: Arrays, ray: Arrays, beam: Arrays, favourable: bool) -> aperture.Sight:
    is_aimed = beam["h_beamwidths_per_deg"] > 0
    off_azimuth = model.off_azimuth_deg(ray["bearing_deg"], beam["boresight_deg"])
    slack = beam["turned_deg"] + ray["slack_deg"]
    least, most = (1 - np.cos(clipped(off_azimuth + s * slack, 0, 180) * DEGREE) for s in (-1, 1))
    drops = paths["least_drop_m"], paths["most_drop_m"]
    return aperture.Sight(
        horizontal_m=ray["horizontal_m"],
        farthest_m=ray["farthest_m"],
        drop_m=paths["drop_m"],
        squared_m2=paths["squared_m2"],
        drops_m=drops[::-1] if favourable else drops,
        off_beam_deg=least_off_beam_deg(ray, beam) * is_aimed,
        turns=(least, most),
    )

"""A vendor's antenna pattern, and how it is made from a file's samples."""

import hashlib
import math
from bisect import bisect_right
from dataclasses import dataclass, replace

from mainlobe.physics.model import CUT_SAMPLES, CUT_STEP_DEG
from mainlobe.support.messages import error

MAX_GAP_DEG = 15
# The middle of the beam is taken from the directions that are this near to the peak.
PEAK_DB = 1
# A measured cut may pass its nominal peak by this much.
OVERSHOOT_DB = 1.5

Samples = list[tuple[float, float]]  # Each is an angle, with the loss or the gain there in dB.


@dataclass(frozen=True)
class Pattern:
    """A vendor's pattern, with a loss (dB) for every `CUT_STEP_DEG` of each cut.

    Horizontal angles run clockwise from the azimuth, and vertical ones downward from the horizon.
    """

    file: str
    sha256: str
    name: str
    frequency_mhz: float | None
    gain_dbi: float
    tilt_deg: float
    h_beamwidth_deg: float
    v_beamwidth_deg: float
    horizontal: list[float]
    vertical: list[float]
    comment: str = ""
    model: str = ""  # The antenna that it belongs to, in a library of several.
    # If it is all beams of an array together, they are steered this far to either side.
    h_swept_deg: float = 0
    v_swept_deg: float = 0
    # If it covers both senses of its tilt, the true pattern may be this much weaker.
    shortfall_db: float = 0


@dataclass(frozen=True)
class Label:
    """What a file says of one of its patterns."""

    file: str
    sha256: str
    name: str
    frequency_mhz: float | None
    gain_dbi: float
    comment: str = ""
    model: str = ""


def from_cuts(label: Label, horizontal: list[float], around: list[float]) -> Pattern:
    """Make a pattern of two resampled cuts. `around` is the vertical one, front and back."""
    # The horizontal cut already holds the front-to-back ratio. So the stronger half of the vertical
    # cut is used for both the front and the back.
    vertical = [min(loss, around[CUT_SAMPLES // 2 - n]) for n, loss in enumerate(around)]
    peak = min(range(-CUT_SAMPLES // 4, CUT_SAMPLES // 4 + 1), key=lambda n: (vertical[n], abs(n)))
    return Pattern(
        **vars(label),
        tilt_deg=sum(_edges(vertical, peak, PEAK_DB, CUT_SAMPLES // 4)) / 2,
        h_beamwidth_deg=_width(horizontal, horizontal.index(0), CUT_SAMPLES // 2),
        v_beamwidth_deg=_width(vertical, peak, CUT_SAMPLES // 4),
        horizontal=horizontal,
        vertical=vertical,
    )


def envelope(patterns: list[Pattern]) -> Pattern:
    """Return a pattern that is at least as strong as each of these in every direction."""
    ordered = sorted(patterns, key=lambda each: (-each.gain_dbi, each.file, each.name))
    first, hashes = ordered[0], "".join(sorted(each.sha256 for each in patterns))
    files = " + ".join(dict.fromkeys(each.file for each in ordered))
    label = Label(
        files,
        hashlib.sha256(hashes.encode()).hexdigest(),
        first.name,
        first.frequency_mhz,
        first.gain_dbi,
    )
    horizontal, vertical = (
        [min(losses) for losses in zip(*cuts, strict=True)]
        for cuts in ([each.horizontal for each in patterns], [each.vertical for each in patterns])
    )
    return from_cuts(label, horizontal, vertical)


def shortfall_db(own: Pattern, strongest: Pattern) -> float:
    """Return the most by which a pattern is weaker than an envelope of it, in any direction."""
    cuts = ((own.horizontal, strongest.horizontal), (own.vertical, strongest.vertical))
    gaps = (max(a - b for a, b in zip(*pair, strict=True)) for pair in cuts)
    return strongest.gain_dbi - own.gain_dbi + sum(gaps)


def as_losses(file: str, name: str, samples: Samples) -> Samples:
    """Return a cut whose samples may be losses, or gains below the peak, as losses.

    A cut that goes well past 0 in both directions is neither, and is refused.
    """
    lowest, highest = min(value for _, value in samples), max(value for _, value in samples)
    if lowest < -OVERSHOOT_DB and highest > OVERSHOOT_DB:
        raise error("pattern-sign", file=file, name=name)
    return [(angle, -value if -lowest > highest else value) for angle, value in samples]


def resampled(samples: Samples) -> list[float] | None:
    """Return a cut's loss at every `CUT_STEP_DEG`, with the least as 0, or None if it has a gap."""
    if not samples or not all(math.isfinite(angle + loss) for angle, loss in samples):
        return None
    pairs = sorted((angle % 360, loss) for angle, loss in samples)
    pairs = [(pairs[-1][0] - 360, pairs[-1][1]), *pairs, (pairs[0][0] + 360, pairs[0][1])]
    angles, losses = zip(*pairs, strict=True)
    sampled = []
    for step in range(CUT_SAMPLES):
        after = bisect_right(angles, step * CUT_STEP_DEG)
        gap = angles[after] - angles[after - 1]
        if gap > MAX_GAP_DEG:
            return None
        share = (step * CUT_STEP_DEG - angles[after - 1]) / gap
        sampled.append(losses[after - 1] * (1 - share) + losses[after] * share)
    least = min(sampled)
    return [loss - least for loss in sampled]


def mirrored(cut: list[float]) -> list[float]:
    return [cut[-n] for n in range(len(cut))]


def either_way(cut: list[float]) -> list[float]:
    """Return the least loss of a cut and its mirror image, for angles whose sense is not known."""
    return [min(pair) for pair in zip(cut, mirrored(cut), strict=True)]


def downward(
    label: Label, horizontal: list[float], around: list[float], tilt_deg: float
) -> Pattern:
    """Make a pattern of a vertical cut whose sense is not sure, by its stated electrical downtilt.

    `around` has the sense that the format is thought to have. A negative tilt is an uptilt if the
    cut agrees, and may otherwise be a downtilt with the other sign, so both are covered.
    """
    pattern = from_cuts(label, horizontal, around)
    if min(abs(tilt_deg), abs(pattern.tilt_deg)) < 1:
        return from_cuts(label, horizontal, either_way(around))
    if tilt_deg * pattern.tilt_deg > 0:
        return pattern
    if tilt_deg > 0:
        return from_cuts(label, horizontal, mirrored(around))
    both = from_cuts(label, horizontal, either_way(around))
    return replace(both, shortfall_db=shortfall_db(pattern, both))


def _edges(cut: list[float], peak: int, loss_db: float, most: int) -> list[float]:
    """Return the angles on either side of the peak at which the loss first exceeds `loss_db`."""
    edges = []
    for side in (-1, 1):
        losses = [cut[(peak + side * n) % CUT_SAMPLES] for n in range(most + 1)]
        out = next((n for n, loss in enumerate(losses) if loss > loss_db), 0)
        steps = out - (losses[out] - loss_db) / (losses[out] - losses[out - 1]) if out else most
        edges.append((peak + side * steps) * CUT_STEP_DEG)
    return edges


def _width(cut: list[float], peak: int, most: int) -> float:
    first, last = _edges(cut, peak, 3, most)
    return last - first

"""Read a vendor's antenna pattern in the MSI / Planet format."""

import hashlib
import math
import re
from bisect import bisect_right
from dataclasses import dataclass
from pathlib import Path

from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics.model import CUT_SAMPLES, CUT_STEP_DEG
from mainlobe.support.messages import error

MAX_BYTES = 1_000_000
MAX_GAP_DEG = 15
# The middle of the beam is taken from the directions that are this near to the peak.
PEAK_DB = 1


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


def read(path: Path) -> Pattern:
    try:
        with path.open("rb") as handle:
            content = handle.read(MAX_BYTES + 1)
    except OSError as cause:
        raise error("cannot-open", file=path.name, cause=cause.strerror) from None
    if len(content) > MAX_BYTES:
        raise error("too-large", file=path.name, limit=MAX_BYTES // 1_000_000)
    wide = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    text = content.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    header, cuts = _sections(text)
    gain = re.fullmatch(
        r"([-+]?\d+(?:[.,]\d*)?)\s*\(?(dbi|dbd|db)?\)?", header.get("GAIN", "").lower()
    )
    if not gain or not -40 <= _number(gain[1]) <= 70:
        raise error("pattern-gain", file=path.name)
    horizontal, around = (_cut(path.name, n, cuts.get(n, [])) for n in ("HORIZONTAL", "VERTICAL"))
    # The horizontal cut already holds the front-to-back ratio. So the stronger half of the vertical
    # cut is used for both the front and the back.
    vertical = [min(loss, around[CUT_SAMPLES // 2 - n]) for n, loss in enumerate(around)]
    peak = min(range(-CUT_SAMPLES // 4, CUT_SAMPLES // 4 + 1), key=lambda n: (vertical[n], abs(n)))
    frequency = re.match(r"\d+(?:[.,]\d+)?", header.get("FREQUENCY", ""))
    return Pattern(
        path.name,
        hashlib.sha256(content).hexdigest(),
        header.get("NAME") or path.stem,
        _number(frequency[0]) if frequency else None,
        _number(gain[1]) + (0 if gain[2] == "dbi" else data("units")["gain"]["dBd"]["offset"]),
        sum(_edges(vertical, peak, PEAK_DB, CUT_SAMPLES // 4)) / 2,
        _width(horizontal, horizontal.index(0), CUT_SAMPLES // 2),
        _width(vertical, peak, CUT_SAMPLES // 4),
        horizontal,
        vertical,
    )


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _sections(text: str) -> tuple[dict[str, str], dict[str, list[list[str]]]]:
    """Split a file into its header's values and the lines of each cut, starting with the count."""
    header: dict[str, str] = {}
    cuts: dict[str, list[list[str]]] = {}
    lines: list[list[str]] = []
    for first, *rest in filter(None, map(str.split, text.replace("\x1a", "").splitlines())):
        key = first.upper()
        if key in ("HORIZONTAL", "VERTICAL"):
            lines = cuts.setdefault(key, [])
            lines.append(rest)
        elif key[0].isalpha():
            header[key] = " ".join(rest)
        else:
            lines.append([first, *rest])
    return header, cuts


def _cut(file: str, name: str, lines: list[list[str]]) -> list[float]:
    """Resample a cut to steps of `CUT_STEP_DEG`, and shift it so that its least loss is 0."""
    try:
        (count, *rest), *rows = lines
        if rest:  # A line break was lost: `3600 0` is the count 360 and then the line `0 0`.
            whole = str(len(rows) + 1)
            count, rows = count[: len(whole)], [[*count[len(whole) :].split(), *rest], *rows]
        pairs = sorted((_number(angle) % 360, _number(loss)) for angle, loss in rows)
        sound = int(count) == len(pairs) > 0 and all(math.isfinite(a + b) for a, b in pairs)
    except ValueError:
        sound = False
    if not sound:
        raise error("pattern-cut", file=file, name=name)
    # Some files give gains instead of losses.
    sign = -1 if max(loss for _, loss in pairs) <= 0 else 1
    pairs = [(pairs[-1][0] - 360, pairs[-1][1]), *pairs, (pairs[0][0] + 360, pairs[0][1])]
    angles, losses = [angle for angle, _ in pairs], [sign * loss for _, loss in pairs]
    sampled = []
    for step in range(CUT_SAMPLES):
        after = bisect_right(angles, step * CUT_STEP_DEG)
        gap = angles[after] - angles[after - 1]
        if gap > MAX_GAP_DEG:
            raise error("pattern-cut", file=file, name=name)
        share = (step * CUT_STEP_DEG - angles[after - 1]) / gap
        sampled.append(losses[after - 1] * (1 - share) + losses[after] * share)
    least = min(sampled)
    return [loss - least for loss in sampled]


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

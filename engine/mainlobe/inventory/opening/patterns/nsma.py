"""Read antenna patterns in the format of NSMA WG16.99.050 and TIA/EIA-804, often named `.adf`.

The layout is as several public readers and writers have it. They differ on the sense of the angles,
so the horizontal cut is taken either way round, and so is the vertical cut of an untilted antenna.
Two of them count the vertical angles upward.
"""

import math
import re
from dataclasses import dataclass, field

from mainlobe.inventory.opening.patterns import pattern
from mainlobe.inventory.opening.patterns.pattern import Label, Pattern, Samples
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.support.messages import error, say

PLANES = {"H": "horizontal", "AZ": "horizontal", "V": "vertical", "EL": "vertical"}


@dataclass
class _Cut:
    frequency: str
    plane: str | None
    is_crossed: bool = False  # It is the cut of the other polarisation.
    count: int | None = None
    samples: Samples = field(default_factory=list)


def read(file: str, sha256: str, text: str) -> list[Pattern]:
    """Return a pattern for each frequency. Raises `ValueError` if a figure cannot be read."""
    header, cuts = _records(text)
    gain_unit, _, cut_unit = header["GUNITS"].upper().partition("/")
    gain = max(float(header[name]) for name in ("LWGAIN", "MDGAIN", "HGGAIN") if header.get(name))
    gain += {"DBI": 0, "DBD": data("units")["gain"]["dBd"]["offset"]}[gain_unit]
    tilt = re.match(r"[-+]?[\d.]+", header.get("ELTILT", ""))
    found = []
    for frequency in dict.fromkeys(cut.frequency for cut in cuts):
        own = [cut for cut in cuts if cut.frequency == frequency and not cut.is_crossed]
        horizontal, around = (
            _losses(file, own, plane, cut_unit) for plane in ("horizontal", "vertical")
        )
        mhz = float(frequency or 0) or None
        label = Label(file, f"{sha256}:{frequency}", header.get("MODNUM") or file, mhz, gain)
        found.append(
            pattern.downward(
                label,
                pattern.either_way(horizontal),
                pattern.mirrored(around),
                float(tilt[0]) if tilt else 0,
            )
        )
    return found


def _records(text: str) -> tuple[dict[str, str], list[_Cut]]:
    header: dict[str, str] = {}
    cuts: list[_Cut] = []
    for line in filter(
        None, (line.partition("!")[0].strip("\x1a \t") for line in text.splitlines())
    ):
        key, _, rest = line.partition(",")
        key, value = key.strip().upper(), rest.strip(" ,")
        if not key.endswith(":"):
            cuts[-1].samples.append((float(key), float(value.partition(",")[0])))
        elif key == "PATCUT:":
            cuts.append(_Cut(header.get("PATFRE", ""), PLANES.get(value.upper())))
        elif key == "POLARI:" and cuts:
            cuts[-1].is_crossed = len(set(value.upper().split("/"))) > 1
        elif key == "NUPOIN:" and cuts:
            cuts[-1].count = int(value)
        else:
            header[key[:-1]] = value
    return header, cuts


def _losses(file: str, cuts: list[_Cut], plane: str, unit: str) -> list[float]:
    """Return the least loss in one plane, over the polarisations that the file has."""
    found = []
    for cut in (cut for cut in cuts if cut.plane == plane):
        # A linear cut gives the field strength. Any other gives a gain in dB.
        samples = [
            (a, -20 * math.log10(max(v, 1e-5)) if unit == "LIN" else -v) for a, v in cut.samples
        ]
        if plane == "vertical" and all(abs(angle) <= 90 for angle, _ in samples):
            samples += [(180 - angle, loss) for angle, loss in samples if abs(angle) < 90]
        found.append(pattern.resampled(samples) if cut.count in (None, len(cut.samples)) else None)
    whole = [cut for cut in found if cut is not None]
    if not whole or len(whole) < len(found):
        raise error("pattern-incomplete", file=file, format="NSMA", name=say(f"word.{plane}"))
    return [min(losses) for losses in zip(*whole, strict=True)]

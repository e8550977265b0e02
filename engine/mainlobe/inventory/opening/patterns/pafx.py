"""Read antenna patterns in Planet's `.pafx` format: a zip with an index and a file for each.

The layout is as two public converters read it. The sense of the vertical angles is not confirmed,
so it is taken from the stated tilt.
"""

import io
import zipfile
from xml.etree import ElementTree

from mainlobe.inventory.opening.patterns import pattern
from mainlobe.inventory.opening.patterns.pattern import Label, Pattern
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.support.messages import error, say

INDEX = "antenna.paf"
MAX_UNPACKED_BYTES = 100_000_000


def read(file: str, sha256: str, content: bytes) -> list[Pattern]:
    """Return each pattern in the file. Raises `ValueError` or the like if it is damaged."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise error("too-large", file=file, limit=MAX_UNPACKED_BYTES // 1_000_000)
    members = {name.lower(): name for name in archive.namelist()}
    entries = ElementTree.fromstring(archive.read(members[INDEX])).findall(".//{*}Pattern")
    if len(entries) > 10 * len(members):
        raise ValueError("The index names the same files again and again.")
    found = []
    for entry in entries:
        facts = {child.tag.rpartition("}")[2]: (child.text or "").strip() for child in entry}
        member = members[facts["AntennaPatternsEntryName"].lower()]
        cuts = ElementTree.fromstring(archive.read(member))
        offset = {"dbi": 0, "dbd": data("units")["gain"]["dBd"]["offset"]}[
            facts["BoresightGainUnit"].lower()
        ]
        mhz = float(facts.get("MeasurementFrequencyMHz") or 0) or None
        label = Label(
            file,
            f"{sha256}:{member}",
            facts.get("Name") or member,
            mhz,
            float(facts["BoresightGain"]) + offset,
        )
        horizontal, around = (_losses(file, cuts, plane) for plane in ("Horizontal", "Vertical"))
        tilt = float(facts.get("ElectricalTiltDegrees") or 0)
        found.append(pattern.downward(label, horizontal, around, tilt))
    return found


def _losses(file: str, cuts: ElementTree.Element, plane: str) -> list[float]:
    cut, losses = cuts.find(f".//{{*}}{plane}Pattern"), None
    if cut is not None:
        start, end, step = (
            float(cut.findtext(f"{{*}}{n}", "")) for n in ("StartAngle", "EndAngle", "Step")
        )
        gains = [float(text) for text in cut.findtext("{*}Gains", "").strip("; \n").split(";")]
        if abs(start + step * (len(gains) - 1) - end) < step / 2:
            samples = [(start + n * step, gain) for n, gain in enumerate(gains)]
            losses = pattern.resampled(pattern.as_losses(file, plane, samples))
    if losses is None:
        raise error(
            "pattern-incomplete", file=file, format=".pafx", name=say(f"word.{plane.lower()}")
        )
    return losses

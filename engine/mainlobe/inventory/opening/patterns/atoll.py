"""Read a library of antenna patterns, as Atoll exports its table of antennas to text.

Each row is one pattern. Its `Pattern` cell starts with the number of cuts. Each cut has its plane
(0 is horizontal), a 0, its number of samples, and then pairs of an angle and a loss.
"""

import math
import re

import polars as pl

from mainlobe.inventory.opening.patterns import pattern
from mainlobe.inventory.opening.patterns.pattern import Label, Pattern
from mainlobe.inventory.vocabulary.fields import data, squash
from mainlobe.support.messages import error, say

# A library is told by this much of its start.
HEAD = 4_000
# The header is the first line that has both a gain and a pattern. This finds its separator too.
HEADER = re.compile(r"(?im)^(?=[^\n]*\bgain\b)[^\n]*?([\t;,|]) *\"?pattern\"? *(?:\1|$)")
# A station's table may have such a header too, but no cell that starts a cut.
CUT = re.compile(r"\b[12] +[01] +0 +\d+ +-?\d")
GAIN = re.compile(r"[-+]?\d+(?:[.,]\d*)?")
PLANES = ("horizontal", "vertical")


def read(file: str, sha256: str, text: str) -> list[Pattern]:
    """Return each pattern in the file. Raises `ValueError` or the like if it is damaged."""
    header = HEADER.search(text)
    assert header is not None
    table = pl.read_csv(
        text[header.start() :].encode(),
        separator=header[1],
        infer_schema=False,
        truncate_ragged_lines=True,
    )
    is_dbd = any(squash(name) == "gaindbd" for name in table.columns)
    offset = data("units")["gain"]["dBd"]["offset"] if is_dbd else 0
    names = [squash(re.sub(r"[(（\[].*", "", name)) for name in table.columns]
    found = []
    for number, cells in enumerate(table.iter_rows(), text.count("\n", 0, header.start()) + 2):
        row = {name: cell.strip() for name, cell in zip(names, cells, strict=True) if cell}
        if any(row.values()):
            if not (row.get("name") and GAIN.fullmatch(row.get("gain", ""))):
                raise error("pattern-row", file=file, row=number)
            found.append(_pattern(file, f"{sha256}:{number}", row, offset))
    return found


def _pattern(file: str, key: str, row: dict[str, str], offset_db: float) -> Pattern:
    name = row["name"]
    band = [_number(row[end]) for end in ("minfrequency", "maxfrequency") if row.get(end)]
    if not math.isfinite(sum(band)):
        raise ValueError(band)
    label = Label(
        f"{file} [{name}]",
        key,
        name,
        sum(band) / len(band) if band else None,
        _number(row["gain"]) + offset_db,
        row.get("comments", ""),
        row.get("physicalantenna") or re.split("[_ ]", name)[0],
    )
    cuts: dict[str, list[float] | None] = {}
    figures = [_number(each) for each in row.get("pattern", "").split()[1:]]
    while len(figures) > 3:
        plane, _, count, *figures = figures
        end = 2 * int(count)
        samples = list(zip(figures[:end:2], figures[1:end:2], strict=False))
        is_whole = len(samples) == count > 0
        losses = pattern.resampled(pattern.as_losses(file, name, samples)) if is_whole else None
        cuts.setdefault(PLANES[int(plane)], losses)
        figures = figures[end:]
    horizontal, around = map(cuts.get, PLANES)
    if horizontal is None or around is None:
        plane_name = say(f"word.{PLANES[horizontal is not None]}")
        raise error("pattern-incomplete", file=label.file, format="Atoll", name=plane_name)
    return pattern.from_cuts(label, horizontal, around)


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def is_library(start: str) -> bool:
    """Return whether a text that starts like this is one of Atoll's tables of antennas."""
    return bool(HEADER.search(start[:HEAD]) and CUT.search(start[:HEAD]))

"""The names of coordinate systems."""

import json
import re
from functools import cache
from typing import Any

from mainlobe.inventory.vocabulary.fields import data, squash
from mainlobe.support.messages import error

# A layer that names no system, or one that is not understood, is in the system UNKNOWN.
WGS84, PLANE, UNKNOWN = "wgs84", "plane", "unknown"
OFFSET_SYSTEMS = ("gcj02", "bd09")


@cache
def by_word() -> dict[str, str]:
    """Map each word for a coordinate system, squashed, to that system's standard name."""
    return {squash(word): name for name, words in data("headers")["crs"].items() for word in words}


def canonical(name: str) -> str:
    """Return a system's standard name: `wgs84`, `gcj02`, `bd09`, or a code such as `EPSG:4547`."""
    key = squash(name)
    if key == PLANE:
        return PLANE
    if key in by_word():
        return by_word()[key]
    code = key.removeprefix("epsg")
    if code in ("4326", "4490"):
        return WGS84
    if not (code.isascii() and code.isdigit() and pyproj_system(f"EPSG:{code}")):
        raise error("unknown-crs", name=name)
    return f"EPSG:{code}"


def of_file(described: object) -> str:
    """Return the standard name of the system that a GIS file describes, as WKT, JSON or a code.

    A system that has no EPSG code keeps its WKT as its name.
    """
    text = json.dumps(described) if isinstance(described, dict) else str(described or "").strip()
    if code := re.fullmatch(r"(?i)[^\[{]*EPSG(?:\W[\d.]*)*\W(\d+)", text):
        text = f"EPSG:{code[1]}"
    if text in ("EPSG:4326", "EPSG:4490"):
        return WGS84
    # A line of PROJ parameters may name files, so only codes, WKT and JSON are taken.
    system = pyproj_system(text) if re.match(r"[\w:./-]+$|\w+\[|\{", text) else None
    if system is None or re.match("(?i)undefined", system.name):
        return UNKNOWN
    system = system.to_2d()
    if system.equals(pyproj_system("EPSG:4326"), ignore_axis_order=True):
        return WGS84
    number = system.to_epsg(90)
    return canonical(f"EPSG:{number}") if number else str(system.to_wkt())


def title(name: str) -> str:
    """Return a system's name for people, which for one with no code is not its whole WKT."""
    return name.split('"')[1] if '"' in name else name


def is_of_pyproj(name: str) -> bool:
    return name not in (WGS84, PLANE, UNKNOWN, *OFFSET_SYSTEMS)


@cache
def pyproj_system(name: str) -> Any:
    """Return pyproj's object for a system, or None if it is neither geographic nor projected."""
    import pyproj

    try:
        system = pyproj.CRS(name)
    except pyproj.exceptions.CRSError:
        return None
    return system if system.is_geographic or system.is_projected else None


def is_projected(name: str) -> bool:
    return is_of_pyproj(name) and bool(pyproj_system(name).is_projected)

"""Tell which shipped rule sets may be the law at a position."""

from functools import cache
from pathlib import Path
from typing import Any

from mainlobe.support.package_data import read_data

Place = tuple[float, float]  # A latitude and a longitude.
CHINA = "cn"


@cache
def _known() -> Any:
    return read_data(Path(__file__).with_suffix(".yaml"))


def suggested(place: Place | None, *, in_chinese: bool, readings_alone: bool) -> list[str]:
    """Return the rule sets of each region that may hold a place, those of the smallest first.

    Files in Chinese suggest China's, unless their positions lie elsewhere.
    """
    regions = _known()["regions"]
    sizes = {name: _least_box(region, place) for name, region in regions.items()} if place else {}
    names = sorted((name for name in sizes if sizes[name]), key=sizes.__getitem__)
    if in_chinese and (place is None or CHINA in names):
        names = [CHINA]
    kind = "for_readings_alone" if readings_alone else "suggested"
    found = [own for name in names for own in regions[name].get(kind, regions[name]["suggested"])]
    return found or (list(_known()["elsewhere"]) if place else [])


def is_foreign(rule_set: str, place: Place) -> bool:
    """Return whether a shipped rule set is that of a region which does not hold a place."""
    region = _known()["regions"].get(rule_set.partition("-")[0])
    return bool(region) and not _least_box(region, place)


def _least_box(region: dict[str, Any], place: Place) -> float:
    """Return the size of the region's smallest box that holds a place, or 0 if none does."""
    sizes = (
        (east - west) % 360 * (north - south)
        for west, south, east, north in region["boxes"]
        if south <= place[0] <= north and (place[1] - west) % 360 <= (east - west) % 360
    )
    return min(sizes, default=0.0)

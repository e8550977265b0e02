"""The settings of an antenna row that a plan can give, each with the columns that go together."""

from typing import NamedTuple

import polars as pl

from mainlobe.inventory.doubts.ranges import AZIMUTH_OFFSETS, HEIGHT_OFFSETS, TILT_OFFSETS
from mainlobe.inventory.vocabulary.fields import (
    FREQUENCY_FIELDS,
    POSITION_FIELDS,
    POWER_FIELDS,
    TILT_PARTS,
)
from mainlobe.physics.geometry import POSITION


class Setting(NamedTuple):
    fields: tuple[str, ...]  # A line gives the setting if it fills a cell of one of these.
    columns: tuple[str, ...]
    topics: tuple[str, ...] = ()  # A new value ends the doubts on these topics.


def _plain(field: str, column: str = "") -> Setting:
    return Setting((field,), (column or field,), (field,))


def _steering(plane: str, digital: str) -> Setting:
    name = f"{plane}_steering"
    return Setting((name, digital), (f"{name}_from_deg", f"{name}_to_deg"), (name,))


# An added row takes these from its station, unless its line gives them.
OF_THE_MOUNT = {
    "position": Setting(
        POSITION_FIELDS, (*POSITION, "line_axis", "line_from", "line_to", "has_position")
    ),
    "ground_elevation": Setting(
        ("ground_elevation",), ("ground_elevation_m", "doubtful_ground"), ("ground_elevation",)
    ),
    "height": Setting(
        ("height", "height_above_sea"),
        ("height_m", "mounted_m", *HEIGHT_OFFSETS, "inside_building"),
        ("height", "low_height"),
    ),
    "azimuth": Setting(("azimuth",), ("azimuth_deg", *AZIMUTH_OFFSETS), ("azimuth",)),
    "downtilt": Setting(
        ("downtilt", *TILT_PARTS),
        ("downtilt_deg", "downtilt_to_deg", "partial_tilt", "mechanical_tilt_deg", *TILT_OFFSETS),
        ("downtilt",),
    ),
    "site_factor": _plain("site_factor"),
}
OF_THE_UNIT = {
    "frequency": Setting(FREQUENCY_FIELDS, ("frequency_mhz", "frequency_to_mhz")),
    "technology": _plain("technology"),
    # A doubt about a power, such as whether it is for each channel, holds for a new one too.
    "power": Setting(POWER_FIELDS, ("power_w", "declared_eirp_w")),
    "gain": Setting(("gain",), ("gain_dbi", "least_gain_dbi", "most_gain_dbi"), ("gain",)),
    "loss": _plain("loss", "loss_db"),
    "load": _plain("load"),
    "total_rb": Setting(("total_rb", "ssb_rb"), ("total_rb", "ssb_rb")),
    "h_beamwidth": _plain("h_beamwidth", "h_beamwidth_deg"),
    "v_beamwidth": _plain("v_beamwidth", "v_beamwidth_deg"),
    "h_steering": _steering("h", "digital_azimuth"),
    "v_steering": _steering("v", "digital_tilt"),
    "antenna_length": _plain("antenna_length", "antenna_length_m"),
    "antenna_width": _plain("antenna_width", "antenna_width_m"),
    "duty_cycle": _plain("duty_cycle"),
    "power_reduction": _plain("power_reduction"),
    "indoor": _plain("indoor"),
    "pattern_file": Setting(
        ("pattern_file", "antenna_model"),
        ("pattern_file", "pattern", "pattern_tilt_deg", "is_one_beam"),
    ),
    "declared_distance": _plain("declared_distance", "declared_distance_m"),
    "declared_vertical_distance": _plain(
        "declared_vertical_distance", "declared_vertical_distance_m"
    ),
    "declared_verdict": _plain("declared_verdict"),
}
SETTINGS = OF_THE_MOUNT | OF_THE_UNIT


def of_line(column: str) -> pl.Expr:
    """Return a line's own value, where the line stands beside an antenna row."""
    return pl.col(f"line {column}")


def gives(setting: str) -> pl.Expr:
    return of_line("gives").list.contains(setting)


def is_a(*changes: str) -> pl.Expr:
    return of_line("change").is_in(changes)

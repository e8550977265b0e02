"""Read a table of stations as antenna rows."""

import polars as pl

from mainlobe.frames.inventory import FiledAntennas
from mainlobe.frames.reading import NamedBands
from mainlobe.inventory.cells.frequencies import read_frequency
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.cells.technology import read_technology
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.rows import answered, patterns, selection, supplied, tilts
from mainlobe.inventory.rows.heights import above_ground
from mainlobe.inventory.rows.positions import read_line, read_position
from mainlobe.inventory.rows.power import read_power
from mainlobe.inventory.rows.sectors import split_rows
from mainlobe.inventory.rows.steering import read_steering
from mainlobe.inventory.tables.assume_option import assumptions
from mainlobe.inventory.tables.coded_kinds import UNEXPLAINED
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS

# Outdoor antennas stand between these heights. Registers use 0, 1 and 999 for "not known".
REAL_HEIGHTS_M = (1.0, 999.0)


def read_stations(cells: Cells, options: ReadOptions, bands: NamedBands) -> FiledAntennas:
    """Return a row for each antenna and carrier of the table, and log every problem."""
    table = cells.table
    split_rows(table, bands)
    sound = ~selection.shifted(cells)
    answered.fill(cells, options.answers)
    wanted = assumptions(table, options.assume)
    supplied.fill(cells, wanted, bands, None)
    frequency = _covered(cells, read_frequency(cells, bands), options.coverage_mhz)
    supplied.fill(cells, wanted, bands, frequency)
    indoor, tilt = _indoor(cells), tilts.read_tilt(cells)
    middle = (frequency["frequency_mhz"] + frequency["frequency_to_mhz"]) / 2
    electrical = tilt["downtilt_deg"] - tilt["mechanical_tilt_deg"].fill_null(0)
    pattern = patterns.find(cells, options.patterns, middle, electrical)
    technology = read_technology(cells)
    parts = [
        cells.sectors,
        _identity(cells),
        frequency.select(pl.when(sound).then(pl.all())),
        read_power(cells, pattern["gain_dbi"]),
        _load(cells),
        read_position(cells, options.answers),
        read_line(cells),
        _height(cells, indoor),
        _direction(cells, pattern),
        read_steering(cells, pattern),
        tilts.with_patterns_tilt(tilt, cells, pattern),
    ]
    return pl.DataFrame([column for part in parts for column in part]).with_columns(
        _factor(cells, "duty_cycle"),
        _factor(cells, "power_reduction"),
        technology,
        site_factor=cells.number("site_factor", "error"),
        indoor=indoor,
        planned=_planned(cells),
        declared_distance_m=cells.number("declared_distance"),
        declared_vertical_distance_m=cells.number("declared_vertical_distance"),
        declared_verdict=cells.verdict(),
        antenna_length_m=cells.number("antenna_length"),
        antenna_width_m=cells.number("antenna_width"),
        is_one_beam=patterns.is_one_beam(pattern, technology, cells.quietly.number("h_beamwidth")),
        pattern=pattern["sha256"],
        pattern_file=pattern["file"],
        pattern_tilt_deg=pattern["tilt_deg"],
        assumed=supplied.marks(cells),
    )


def _identity(cells: Cells) -> pl.DataFrame:
    station_id = cells.text("station_id", "error")
    cells.log.flag(cells.rows.filter(station_id.is_null()), "station_id", "error", "missing-id")
    others = [
        cells.text(name) for name in ("operator", "name", "site_id", "antenna_id", "district")
    ]
    return pl.DataFrame([station_id, *others])


def _covered(cells: Cells, frequency: pl.DataFrame, coverage: tuple[float, float]) -> pl.DataFrame:
    """Log each row at a frequency for which the rule set has no limit."""
    low, high = coverage
    outside = (frequency["frequency_mhz"] < low) | (frequency["frequency_to_mhz"] > high)
    at = cells.table.sources(*FREQUENCY_FIELDS)[0]
    blanks = {"low": f"{low:g}", "high": f"{high:g}"}
    cells.log.flag(cells.rows.filter(outside), at, "error", "no-limit", value=None, **blanks)
    return frequency


def _load(cells: Cells) -> pl.DataFrame:
    """Read the load. If the resource blocks cannot be trusted, it is dropped, to mean full load."""
    total, ssb = cells.span("total_rb"), cells.span("ssb_rb")
    impossible = (ssb["low"] > total["low"]).fill_null(False)
    impossible |= ssb["low"].is_not_null() & cells.blank("total_rb")
    cells.log.flag(cells.rows.filter(impossible), "ssb_rb", "warning", "resource-blocks")
    frame = pl.DataFrame(
        {"load": cells.number("load"), "total_rb": total["low"], "ssb_rb": ssb["low"]}
    )
    return frame.select(pl.when(~(impossible | total["failed"] | ssb["failed"])).then(pl.all()))


def _factor(cells: Cells, name: str) -> pl.Series:
    """Read a time-averaging factor.

    An unreadable factor becomes 1 and not blank, because a rule set may give blanks a lower
    default.
    """
    span = cells.span(name)
    return span.select(pl.when("failed").then(1.0).otherwise("low").alias(name)).to_series()


def _indoor(cells: Cells) -> pl.Series:
    indoor = cells.says("indoor", "indoor")
    unknown = ~(indoor | cells.says("indoor", "outdoor") | cells.blank("indoor"))
    rows = cells.rows.with_columns(typed=cells.first("indoor")).filter(unknown)
    is_code = pl.col("typed").str.starts_with(UNEXPLAINED)
    code = pl.col("typed").str.strip_prefix(UNEXPLAINED)
    cells.log.flag(rows.filter(is_code), "indoor", "warning", "indoor-code", value=code)
    cells.log.flag(rows.filter(~is_code), "indoor", "warning", "indoor-unknown")
    return indoor


def _planned(cells: Cells) -> pl.Series:
    planned = cells.says("status", "planned")
    unknown = ~(planned | cells.says("status", "existing") | cells.blank("status"))
    cells.log.flag(cells.rows.filter(unknown), "status", "warning", "status-unknown")
    return planned


def _height(cells: Cells, indoor: pl.Series) -> pl.DataFrame:
    """Read the height. One that looks like a placeholder is real indoors.

    An answer may confirm a height of up to 1 m, but no height of 0 or 999.
    """
    ground = cells.span("ground_elevation")
    height = above_ground(cells, ground["low"], "warning")
    is_confirmed = cells.supplied("height", by="value") & height.is_between(0, 1, closed="right")
    is_real = height.is_between(*REAL_HEIGHTS_M, closed="none") | is_confirmed | indoor
    placeholder = (~is_real).fill_null(False)
    cells.log.flag(cells.rows.filter(placeholder), "height", "warning", "placeholder-height")
    # If the ground elevation cannot be read, the height says nothing of any point, and is open like
    # a blank. It still holds for the station's own ground.
    return pl.select(
        height_m=pl.when(~placeholder, ~ground["failed"]).then(height),
        mounted_m=pl.when(~placeholder, ground["failed"]).then(height),
        ground_elevation_m=ground["low"],
    )


def _direction(cells: Cells, pattern: pl.DataFrame) -> pl.DataFrame:
    omni = cells.says("azimuth", "omnidirectional")
    return pl.select(
        azimuth_deg=pl.when(~omni).then(cells.number("azimuth") % 360),
        h_beamwidth_deg=pl.when(omni)
        .then(360.0)
        .otherwise(cells.number("h_beamwidth").fill_null(pattern["h_beamwidth_deg"])),
        v_beamwidth_deg=cells.number("v_beamwidth").fill_null(pattern["v_beamwidth_deg"]),
    )

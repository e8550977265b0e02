"""Read a table of stations as antenna rows."""

import polars as pl

from mainlobe.frames.inventory import FiledAntennas
from mainlobe.frames.reading import NamedBands
from mainlobe.inventory.cells.frequencies import read_frequency
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.rows import answered, patterns, selection, supplied, tilts
from mainlobe.inventory.rows.positions import read_position
from mainlobe.inventory.rows.sectors import split_sectors
from mainlobe.inventory.tables.assume_option import assumptions
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, POWER_FIELDS
from mainlobe.physics.decibels import to_db
from mainlobe.physics.model import DIPOLE_GAIN, eirp_w

# Outdoor antennas stand between these heights. Registers use 0, 1 and 999 for "not known".
REAL_HEIGHTS_M = (1.0, 999.0)
EIRP_TOLERANCE_DB = GAIN_TOLERANCE_DB = 1.0
DECLARED_EIRP = pl.max_horizontal("eirp", pl.col("erp") * DIPOLE_GAIN)


def read_stations(cells: Cells, options: ReadOptions, bands: NamedBands) -> FiledAntennas:
    """Return a row for each antenna and carrier of the table, and log every problem."""
    table = cells.table
    split_sectors(table)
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
    parts = [
        cells.sectors,
        _identity(cells),
        frequency.select(pl.when(sound).then(pl.all())),
        _power(cells, pattern["gain_dbi"]),
        _load(cells),
        read_position(cells),
        _height(cells, indoor | options.answers.to("missing-height", cells.sectors).is_not_null()),
        _direction(cells, pattern),
        _steering(cells),
        tilts.with_patterns_tilt(tilt, cells, pattern),
    ]
    return pl.DataFrame([column for part in parts for column in part]).with_columns(
        _factor(cells, "duty_cycle"),
        _factor(cells, "power_reduction"),
        indoor=indoor,
        planned=_planned(cells),
        declared_distance_m=cells.number("declared_distance"),
        declared_vertical_distance_m=cells.number("declared_vertical_distance"),
        declared_verdict=cells.verdict(),
        antenna_length_m=cells.number("antenna_length"),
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


def _power(cells: Cells, vendors_gain: pl.Series) -> pl.DataFrame:
    """Read power and gain, or the EIRP. A row that gives both keeps the stronger."""
    radiated = cells.table.has("eirp", "erp")
    frame = cells.rows.with_columns(
        *(cells.number(name, "error") for name in POWER_FIELDS),
        cells.number("gain", "warning" if radiated else "error"),
        cells.number("loss"),
    )
    power, gain = pl.col("power"), pl.col("gain")
    frame = frame.with_columns(vendors=vendors_gain)
    differs = frame.filter((gain - pl.col("vendors")).abs() > GAIN_TOLERANCE_DB)
    cells.log.flag(differs, "gain", "warning", "pattern-gain", gain=pl.col("vendors").round(1))
    higher = gain.is_null() | (pl.col("vendors") > gain + GAIN_TOLERANCE_DB)
    frame = frame.with_columns(gain=pl.when(higher).then("vendors").otherwise(gain))
    declared = DECLARED_EIRP
    computed = eirp_w(power, gain, pl.col("loss").fill_null(0))
    log, first = cells.log, cells.table.sources(*POWER_FIELDS)[0]
    log.flag(frame.filter(cells.blank(*POWER_FIELDS)), first, "error", "missing-power")
    needs_gain = gain.is_null() & cells.blank("eirp", "erp") & (cells.blank("gain") | radiated)
    log.flag(
        frame.filter(needs_gain & (power.is_not_null() | (not radiated))),
        "gain",
        "error",
        "missing-gain",
    )
    if radiated:
        apart = to_db(declared / computed).abs() > EIRP_TOLERANCE_DB
        at = cells.table.sources("eirp", "erp")[0]
        log.flag(frame.filter(apart), at, "warning", "eirp-disagrees", eirp=computed.round(1))
    use_declared = computed.is_null() | (declared > computed)
    return frame.select(
        power_w=power,
        gain_dbi=gain,
        loss_db="loss",
        declared_eirp_w=pl.when(use_declared).then(declared),
    )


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
    cells.log.flag(cells.rows.filter(unknown), "indoor", "warning", "indoor-unknown")
    return indoor


def _planned(cells: Cells) -> pl.Series:
    planned = cells.says("status", "planned")
    unknown = ~(planned | cells.says("status", "existing") | cells.blank("status"))
    cells.log.flag(cells.rows.filter(unknown), "status", "warning", "status-unknown")
    return planned


def _height(cells: Cells, may_be_low: pl.Series) -> pl.DataFrame:
    """Read the height. One that looks like a placeholder is real indoors, or if it is an answer."""
    height, ground = cells.number("height"), cells.span("ground_elevation")
    placeholder = (~height.is_between(*REAL_HEIGHTS_M, closed="none") & ~may_be_low).fill_null(
        False
    )
    cells.log.flag(cells.rows.filter(placeholder), "height", "warning", "placeholder-height")
    # If the ground elevation cannot be read, the height says nothing, and is open like a blank.
    known = ~(placeholder | ground["failed"])
    return pl.select(height_m=pl.when(known).then(height), ground_elevation_m=ground["low"])


def _direction(cells: Cells, pattern: pl.DataFrame) -> pl.DataFrame:
    omni = cells.says("azimuth", "omnidirectional")
    return pl.select(
        azimuth_deg=pl.when(~omni).then(cells.number("azimuth") % 360),
        h_beamwidth_deg=pl.when(omni)
        .then(360.0)
        .otherwise(cells.number("h_beamwidth").fill_null(pattern["h_beamwidth_deg"])),
        v_beamwidth_deg=cells.number("v_beamwidth").fill_null(pattern["v_beamwidth_deg"]),
    )


def _steering(cells: Cells) -> pl.DataFrame:
    """Read the steering ranges. One figure means that far to either side.

    A range that cannot be read is taken as every direction.
    """
    ends = {}
    for name, most in (("h_steering", 180), ("v_steering", 90)):
        span = cells.span(name)
        single = pl.col("low") == pl.col("high")
        for end, sign, suffix in (("low", -1, "from"), ("high", 1, "to")):
            value = pl.when("failed").then(sign * most).when(single).then(sign * pl.col(end).abs())
            ends[f"{name}_{suffix}_deg"] = span.select(value.otherwise(end)).to_series()
    return pl.DataFrame(ends)

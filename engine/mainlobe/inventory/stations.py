"""A table of stations as typed antenna rows."""

import polars as pl

from mainlobe.inventory import rows, supplied
from mainlobe.inventory.cells import Cells
from mainlobe.inventory.frequencies import read_frequency
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.positions import read_position
from mainlobe.inventory.vocabulary import FREQUENCY_FIELDS, POWER_FIELDS, TILT_PARTS
from mainlobe.physics.power import DIPOLE_GAIN, eirp_w, to_db

# Outdoor antennas stand between these; registers use 0, 1 and 999 for "not known".
REAL_HEIGHTS_M = (1.0, 999.0)
TILT_TOLERANCE_DEG = 0.51
EIRP_TOLERANCE_DB = 1.0


def read_stations(cells: Cells, options: ReadOptions, bands: pl.DataFrame) -> pl.DataFrame:
    table = cells.table
    rows.split_sectors(table)
    sound = ~rows.shifted(cells)
    wanted = supplied.assumptions(table, options.assume)
    supplied.fill(cells, wanted, bands, None)
    frequency = _covered(cells, read_frequency(cells, bands), options.coverage_mhz)
    supplied.fill(cells, wanted, bands, frequency)
    indoor = _indoor(cells)
    parts = [
        cells.rows,
        _identity(cells),
        frequency.select(pl.when(sound).then(pl.all())),
        _power(cells),
        _load(cells),
        read_position(cells),
        _height(cells, indoor),
        _direction(cells),
        _tilt(cells),
    ]
    return pl.DataFrame([column for part in parts for column in part]).with_columns(
        _factor(cells, "duty_cycle"),
        _factor(cells, "power_reduction"),
        indoor=indoor,
        assumed=supplied.marks(cells),
    )


def _identity(cells: Cells) -> pl.DataFrame:
    station_id = cells.text("station_id", "error")
    cells.log.flag(cells.rows.filter(station_id.is_null()), "station_id", "error", "missing-id")
    others = [cells.text(name) for name in ("operator", "name", "site_id", "antenna_id")]
    return pl.DataFrame([station_id, *others])


def _covered(cells: Cells, frequency: pl.DataFrame, coverage: tuple[float, float]) -> pl.DataFrame:
    low, high = coverage
    outside = (frequency["frequency_mhz"] < low) | (frequency["frequency_to_mhz"] > high)
    at = cells.table.sources(*FREQUENCY_FIELDS)[0]
    blanks = {"low": f"{low:g}", "high": f"{high:g}"}
    cells.log.flag(cells.rows.filter(outside), at, "error", "no-limit", value=None, **blanks)
    return frequency


def _power(cells: Cells) -> pl.DataFrame:
    """`power_w` with `gain_dbi`, or `declared_eirp_w`. A row with both keeps the stronger."""
    radiated = cells.table.has("eirp", "erp")
    frame = cells.rows.with_columns(
        *(cells.number(name, "error") for name in POWER_FIELDS),
        cells.number("gain", "warning" if radiated else "error"),
        cells.number("loss"),
    )
    power, gain = pl.col("power"), pl.col("gain")
    declared = pl.max_horizontal("eirp", pl.col("erp") * DIPOLE_GAIN)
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
    """Without trustworthy resource blocks the load is dropped, which means full load."""
    total, ssb = cells.span("total_rb"), cells.span("ssb_rb")
    impossible = (ssb["low"] > total["low"]).fill_null(False)
    impossible |= ssb["low"].is_not_null() & cells.blank("total_rb")
    cells.log.flag(cells.rows.filter(impossible), "ssb_rb", "warning", "resource-blocks")
    frame = pl.DataFrame(
        {"load": cells.number("load"), "total_rb": total["low"], "ssb_rb": ssb["low"]}
    )
    return frame.select(pl.when(~(impossible | total["failed"] | ssb["failed"])).then(pl.all()))


def _factor(cells: Cells, name: str) -> pl.Series:
    """An unreadable factor is 1, not blank, which a rule set could give a lower default."""
    span = cells.span(name)
    return span.select(pl.when("failed").then(1.0).otherwise("low").alias(name)).to_series()


def _indoor(cells: Cells) -> pl.Series:
    indoor = cells.says("indoor", "indoor")
    unknown = ~(indoor | cells.says("indoor", "outdoor") | cells.blank("indoor"))
    cells.log.flag(cells.rows.filter(unknown), "indoor", "warning", "indoor-unknown")
    return indoor


def _height(cells: Cells, indoor: pl.Series) -> pl.DataFrame:
    height, ground = cells.number("height"), cells.span("ground_elevation")
    placeholder = (~height.is_between(*REAL_HEIGHTS_M, closed="none") & ~indoor).fill_null(False)
    cells.log.flag(cells.rows.filter(placeholder), "height", "warning", "placeholder-height")
    # Over ground that cannot be read the height says nothing, and level with the point is safest.
    known = ~(placeholder | ground["failed"])
    return pl.select(height_m=pl.when(known).then(height), ground_elevation_m=ground["low"])


def _direction(cells: Cells) -> pl.DataFrame:
    omni = cells.says("azimuth", "omnidirectional")
    return pl.select(
        azimuth_deg=pl.when(~omni).then(cells.number("azimuth") % 360),
        h_beamwidth_deg=pl.when(omni).then(360.0).otherwise(cells.number("h_beamwidth")),
        v_beamwidth_deg=cells.number("v_beamwidth"),
    )


def _tilt(cells: Cells) -> pl.DataFrame:
    """The total tilt, else the sum of its parts. Where they disagree, the range that has both."""
    table, total = cells.table, cells.span("downtilt")
    frame = total.select("table", "source_row", "low", "high")
    if not table.has(*TILT_PARTS):
        return frame.select(downtilt_deg="low", downtilt_to_deg="high", partial_tilt=False)
    mechanical, electrical, preset = parts = [cells.span(name) for name in TILT_PARTS]
    given = pl.any_horizontal(part["low"].is_not_null() for part in parts)
    failed = pl.any_horizontal(part["failed"] for part in parts)
    low, high = (
        pl.when(given & ~failed).then(pl.sum_horizontal(part[end] for part in parts).clip(-90, 90))
        for end in ("low", "high")
    )
    both = mechanical["low"].is_not_null() & (
        electrical["low"].is_not_null() | preset["low"].is_not_null()
    )
    # The electrical tilt is filed with the preset in it by some, and without by others.
    least = (
        pl.when(electrical["low"].is_not_null())
        .then(low - preset["low"].fill_null(0))
        .otherwise(low)
    )
    short = pl.col("high") < pl.min_horizontal(low, least) - TILT_TOLERANCE_DEG
    apart = short | (both & (pl.col("low") > high + TILT_TOLERANCE_DEG))
    clashing = frame.with_columns(parts=high).filter(apart)
    cells.log.flag(clashing, "downtilt", "warning", "tilts-disagree", parts=pl.col("parts"))
    return frame.select(
        downtilt_deg=pl.when(apart)
        .then(pl.min_horizontal("low", low))
        .otherwise(pl.coalesce("low", low)),
        downtilt_to_deg=pl.when(apart)
        .then(pl.max_horizontal("high", high))
        .otherwise(pl.coalesce("high", high)),
        partial_tilt=pl.col("low").is_null() & ~both & _parts_missing(cells),
    )


def _parts_missing(cells: Cells) -> pl.Series:
    """Whether a part of the tilt was left blank, or the table has only the mechanical part."""
    table = cells.table
    no_mechanical = cells.blank("mechanical_tilt") & table.has("mechanical_tilt")
    return no_mechanical | cells.blank("electrical_tilt", "preset_tilt")

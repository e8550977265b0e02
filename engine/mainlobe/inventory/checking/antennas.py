"""Warn of antenna values that can be read, but are probably not what was meant."""

import polars as pl

from mainlobe.frames.inventory import FiledAntennas
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.physics import model
from mainlobe.physics.decibels import to_db

GAIN_TOLERANCE_DB = 6
NARROWEST_BEAM_DEG = 1.5


def check_antennas(rows: FiledAntennas, log: Log) -> FiledAntennas:
    """Log doubtful values, and mark the rows on which a FAIL would rest on too high a gain."""
    gain, h, v = pl.col("gain_dbi"), pl.col("h_beamwidth_deg"), pl.col("v_beamwidth_deg")
    needed = model.implied_v_beamwidth_deg(gain, h)
    implied = gain + to_db(needed / v)
    outdoors = rows.filter(~pl.col("indoor"))
    odd = outdoors.filter((implied - gain).abs() > GAIN_TOLERANCE_DB)
    log.flag(odd, "gain", "warning", "gain-beamwidth", implied=implied.round(1))
    odd = outdoors.filter(implied.is_null() & (needed < NARROWEST_BEAM_DEG))
    log.flag(odd, "gain", "warning", "gain-too-high")
    log.flag(outdoors.filter(pl.col("power_w") <= 0.0013), "power", "warning", "placeholder-power")
    mast = pl.col("indoor") & (pl.col("height_m") >= 10) & (gain >= 12) & (h < 180)
    log.flag(rows.filter(mast), "indoor", "warning", "indoor-mast")
    rounded = pl.col("station_id").str.contains(r"^\d\.\d+[eE]\+\d+$")
    log.flag(rows.filter(rounded), "station_id", "warning", "mangled-id")
    high = (gain - implied > GAIN_TOLERANCE_DB).fill_null(needed < NARROWEST_BEAM_DEG)
    return rows.with_columns(assumed=with_assumptions({"doubtful_gain": high & ~pl.col("indoor")}))

"""Give a range to each gain that is impossible, is a placeholder, or has several patterns."""

from typing import Any

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.checking.antennas import is_too_high_for_its_beam
from mainlobe.inventory.doubts.ranges import scaled
from mainlobe.inventory.rows.patterns import SHORTFALL
from mainlobe.inventory.rows.power import DECLARED_EIRP
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics import model
from mainlobe.physics.decibels import from_db

GAIN, H, V = pl.col("gain_dbi"), pl.col("h_beamwidth_deg"), pl.col("v_beamwidth_deg")


def with_gain_ranges(rows: pl.DataFrame, cells: Cells) -> pl.DataFrame:
    """Set `least_gain_dbi` and `most_gain_dbi` where the filed gain cannot be trusted."""
    bounds, ceiling = data("open_values")["gain"], _ceiling_dbi()
    # An answer is held to the same doubts as a filed cell.
    answered = pl.lit(cells.supplied("gain", by="value"))
    filed = (answered | ~pl.lit(cells.supplied("gain"))) & pl.col("pattern").is_null()
    dipole_dbi = data("units")["gain"]["dBd"]["offset"]
    marked = rows.with_columns(
        impossible=filed & (ceiling < GAIN) & is_too_high_for_its_beam(),
        low_gain=filed & ((bounds["placeholder_up_to_dbi"] >= GAIN) | GAIN.is_close(dipole_dbi)),
    )
    if not marked.select((pl.col("impossible") | pl.col("low_gain")).any()).item():
        return rows
    impossible, placeholder = pl.col("impossible").fill_null(False), pl.col("placeholder")
    widest = bounds["widest_deg"]
    implied = model.implied_gain_dbi(
        H.fill_null(widest["horizontal"]), V.fill_null(widest["vertical"])
    )
    real = pl.when(~pl.col("low_gain") & ~impossible).then(GAIN)
    marked = marked.with_columns(model=cells.quietly.text("antenna_model")).with_columns(
        of_model=pl.when(pl.col("model").is_not_null()).then(real.max().over("model"))
    )
    # A small antenna can have such a gain, so an answer may confirm it unless the beam is narrow.
    is_narrow = (bounds["directional_below_deg"]["vertical"] > V).fill_null(False)
    is_confirmed = answered & (bounds["least_answer_dbi"] <= GAIN) & ~is_narrow
    is_too_low = (answered & (bounds["least_answer_dbi"] > GAIN) & ~pl.col("indoor")).fill_null(
        False
    )
    marked = marked.with_columns(
        placeholder=(_is_placeholder(bounds) & ~is_confirmed) | is_too_low
    ).with_columns(
        least_gain_dbi=pl.when(impossible)
        .then(pl.min_horizontal(implied, ceiling))
        .when(placeholder)
        .then(GAIN),
        most_gain_dbi=pl.when(impossible)
        .then(pl.max_horizontal(implied, ceiling))
        .when(placeholder)
        .then(pl.col("of_model").fill_null(_ceiling_dbi(may_be_dish=False))),
        typed=cells.first("gain"),
    )
    facts = {"low": "least_gain_dbi", "high": "most_gain_dbi", "value": "typed"}
    columns = {key: pl.col(name) for key, name in facts.items()}
    cells.log.doubt(marked.filter(impossible), "gain", "impossible-gain", "gain", **columns)
    cells.log.doubt(marked.filter(placeholder), "gain", "placeholder-gain", "gain", **columns)
    cells.log.flag(marked.filter(placeholder), "gain", "warning", "placeholder-gain")
    # A filed EIRP had given way to the one that the impossible gain makes.
    radiated = [cells.quietly.number(name) for name in ("eirp", "erp")]
    return marked.with_columns(
        declared_eirp_w=pl.when(impossible)
        .then(pl.DataFrame(radiated).select(DECLARED_EIRP).to_series())
        .otherwise("declared_eirp_w"),
        assumed=with_assumptions({"impossible_gain": impossible, "placeholder_gain": placeholder}),
    ).select(rows.columns)


def _ceiling_dbi(*, may_be_dish: bool = True) -> pl.Expr:
    """Return the highest gain that an antenna of each row's kind can have."""
    bounds, mhz = data("open_values")["gain"], pl.col("frequency_to_mhz")
    omni, sector, short, dish = (
        bounds[kind] for kind in ("omnidirectional", "sector", "millimetre_wave", "dish")
    )
    of_sector = (
        pl.when(mhz > short["from_mhz"])
        .then(float(short["ceiling_dbi"]))
        .otherwise(float(sector["ceiling_dbi"]))
    )
    of_dish = model.dish_gain_dbi(pl.lit(dish["diameter_m"]), pl.lit(dish["efficiency"]), mhz)
    return (
        pl.when(omni["from_deg"] <= H)
        .then(float(omni["ceiling_dbi"]))
        .when((sector["from_deg"] <= H) | (not may_be_dish))
        .then(of_sector)
        .otherwise(pl.max_horizontal(of_sector, of_dish))
    )


def _is_placeholder(bounds: dict[str, Any]) -> pl.Expr:
    """Return whether a gain of about 0 stands on an outdoor row that shows itself to be a sector.

    A small omnidirectional antenna does have such a gain. Beside a filed EIRP it does no harm.
    """
    below, azimuth = bounds["directional_below_deg"], pl.col("azimuth_deg")
    is_aimed = H.is_null() & (azimuth != 0).any().over("operator", "station_id")
    is_sector = pl.any_horizontal(
        below["horizontal"] > H,
        below["vertical"] > V,
        is_aimed & azimuth.is_not_null(),
        pl.col("of_model") >= bounds["least_sector_dbi"],
    )
    outdoors = ~pl.col("indoor") & pl.col("declared_eirp_w").is_null()
    return (pl.col("low_gain") & outdoors & is_sector).fill_null(False)


def with_patterns_open(rows: pl.DataFrame, cells: Cells) -> pl.DataFrame:
    """Where several pattern files fit a row, let it be as weak as the weakest of them may be."""
    if SHORTFALL not in cells.table.body.columns:
        return rows
    least = from_db(-pl.lit(cells.table.body[SHORTFALL]))
    asked = rows.filter(least.is_not_null())
    cells.log.doubt(asked, "pattern_file", "pattern-choice", "gain", value=pl.col("pattern_file"))
    cells.log.flag(
        asked,
        cells.table.filed_source("antenna_model", "pattern_file"),
        "warning",
        "pattern-choice",
        files=pl.col("pattern_file"),
    )
    return rows.with_columns(
        **scaled(least, least / least),
        assumed=with_assumptions({"several_patterns": least.is_not_null()}),
    )

"""Read an antenna row's power and gain, or its EIRP."""

import polars as pl

from mainlobe.inventory.cells import compounds, counts
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.vocabulary.fields import POWER_FIELDS
from mainlobe.inventory.vocabulary.text import tidy
from mainlobe.physics.decibels import to_db
from mainlobe.physics.model import DIPOLE_GAIN, eirp_w

EIRP_TOLERANCE_DB = GAIN_TOLERANCE_DB = POWER_TOLERANCE_DB = 1.0
DECLARED_EIRP = pl.max_horizontal("eirp", pl.col("erp") * DIPOLE_GAIN)
# Each of these fields holds a part of the power, which is multiplied by a count of this kind.
PARTS = {"power_per_channel": "channels", "power_per_carrier": "carriers"}


def read_power(cells: Cells, vendors_gain: pl.Series) -> pl.DataFrame:
    """Read power and gain, or the EIRP. A row that gives both keeps the stronger."""
    radiated = cells.table.has("eirp", "erp")
    frame = cells.rows.with_columns(
        _whole_power(cells),
        *(cells.number(name, "error") for name in ("eirp", "erp")),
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


def count_of_parts(cells: Cells, name: str) -> pl.Series:
    """Return the count by which each row's power per channel or per carrier is multiplied.

    A cell that lists the power of every port is their sum already, unless the count is another.
    """
    count, text = counts.known(cells.table, PARTS[name]), tidy(pl.lit(cells.first(name)))
    if name != "power_per_channel":
        return count
    fed, every = compounds.fed_ports(text).list.len(), text.str.count_matches(r"[/;|,\\]") + 1
    is_list = (fed > 1) | text.str.contains("[;|]")
    is_sum = is_list & ((fed == count) | (every == count)).fill_null(True)
    return pl.select(pl.when(is_sum).then(1.0).otherwise(count)).to_series()


def _whole_power(cells: Cells) -> pl.Series:
    """Return the power over all channels and carriers. A count that is not known is 1 for now."""
    whole = cells.number("power", "error")
    for name in PARTS:
        if cells.table.has(name):
            count = count_of_parts(cells, name)
            product = cells.number(name, "error") * count.fill_null(1)
            apart = pl.select(to_db(pl.lit(product / whole)).abs() > POWER_TOLERANCE_DB).to_series()
            rows = cells.rows.with_columns(watts=product.round(1)).filter(
                apart, count.is_not_null()
            )
            cells.log.flag(rows, name, "warning", "powers-disagree", watts=pl.col("watts"))
            whole = pl.select(pl.max_horizontal(whole, product)).to_series()
    return whole

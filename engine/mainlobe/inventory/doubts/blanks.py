"""Log the directions, heights and sizes that antenna rows leave blank, or that cannot be read."""

import polars as pl

from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.options import MethodFacts
from mainlobe.inventory.vocabulary.fields import TILT_PARTS, data


def ask_about_blanks(rows: pl.DataFrame, cells: Cells) -> None:
    """Log a doubt for each blank. The rule set's `method` gives their ranges."""

    def blank(name: str) -> pl.Expr:
        return pl.col(name).is_null()

    def ask(which: pl.Expr, field: str, code: str, topic: str) -> None:
        asked = rows.select(which).to_series()
        if asked.any():
            typed = cells.sectors.with_columns(typed=cells.first(field)).filter(asked)
            cells.log.doubt(typed, field, code, topic, value=pl.col("typed"))

    # A ground elevation that cannot be read makes the height unusable, and has its own question.
    has_ground = cells.table.has("ground_elevation")
    lost_ground = cells.quietly.span("ground_elevation")["failed"] if has_ground else pl.lit(False)
    directional = pl.col("h_beamwidth_deg").ne_missing(360)
    for field, code, which in (
        ("azimuth", "missing-azimuth", blank("azimuth_deg") & directional),
        ("h_beamwidth", "missing-h-beamwidth", blank("h_beamwidth_deg")),
        ("v_beamwidth", "missing-v-beamwidth", blank("v_beamwidth_deg")),
        ("height", "missing-height", blank("height_m") & ~lost_ground),
        ("antenna_length", "missing-length", blank("antenna_length_m")),
    ):
        ask(which, field, code, topic=field)
    for field, lacking in _lacking_tilts(cells).items():
        which = (blank("downtilt_deg") | pl.col("partial_tilt")) & lacking
        ask(which, field, "missing-tilt", topic="downtilt")
    # So low a height may be that above a roof. It is asked for only if the ground is over a limit.
    is_low = pl.col("height_m") < data("networks")["tables"]["low_panels"]["metres"]
    ask((is_low & ~pl.col("indoor")).fill_null(False), "height", "low-antenna", "low_height")


def ask_what_the_rules_need(
    rows: pl.DataFrame, cells: Cells, method: MethodFacts, has_heights: bool
) -> None:
    """Log a doubt for each blank that matters only because the rule set's terms depend on it."""
    no_power = pl.col("power_w", "gain_dbi").is_null()
    for field, code, is_needed, is_blank in (
        (
            "technology",
            "missing-technology",
            method.asks_technology,
            pl.col("technology").is_null(),
        ),
        (
            "technology",
            "maybe-link",
            method.leaves_out_links and not method.asks_technology,
            pl.col("technology").is_null()
            & (pl.col("frequency_to_mhz") >= data("open_values")["links_from_mhz"]),
        ),
        (
            "height",
            "missing-height",
            method.asks_height and not has_heights,
            pl.col("height_m").is_null(),
        ),
        ("gain", "gain-for-power", method.asks_input_power, pl.all_horizontal(no_power)),
    ):
        if is_needed:
            typed = cells.sectors.with_columns(typed=cells.first(field))
            asked = typed.filter(rows.select(is_blank).to_series())
            cells.log.doubt(asked, field, code, topic=field, value=pl.col("typed"))


def _lacking_tilts(cells: Cells) -> dict[str, pl.Expr]:
    """Return, by field, on which rows to ask for it: the one part that lacks, or else the total."""
    if not cells.table.has(*TILT_PARTS):
        return {"downtilt": pl.lit(True)}
    mechanical, electrical, preset = (cells.quietly.span(name) for name in TILT_PARTS)
    has_mechanical = pl.lit(mechanical["low"].is_not_null())
    has_electrical = pl.lit(
        (electrical["low"].is_not_null() | preset["low"].is_not_null()) & ~electrical["failed"]
    )
    one_part = (has_mechanical != has_electrical) & ~pl.lit(preset["failed"] | electrical["failed"])
    one_part |= has_mechanical & pl.lit(electrical["failed"] & ~preset["failed"])
    return {
        "electrical_tilt": one_part & has_mechanical,
        "mechanical_tilt": one_part & has_electrical,
        "downtilt": ~one_part,
    }

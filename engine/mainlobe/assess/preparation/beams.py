"""Add up the carriers of a mast that share a pattern, so that they are evaluated as one beam."""

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.frames.inventory import Patterns
from mainlobe.frames.network import PreparedAntennas
from mainlobe.physics.model import CUT_SAMPLES, CUT_STEP_DEG, STEERING, Beams

SHAPE = [
    "height_m",
    "ground_elevation_m",
    "boresight_deg",
    "h_beamwidths_per_deg",
    "v_beamwidths_per_deg",
    "lobe_top_deg",
    "lobe_bottom_deg",
]
VENDOR = ["pattern", "rotation_deg", "shift_deg", "shift_to_deg"]
APERTURE = ["antenna_length_m", "crossover_m", "far_field_m"]
OPEN_HEIGHT = ["screened", "doubtful_ground", "height_offset_from_m", "height_offset_to_m"]


def merge_carriers(
    rows: PreparedAntennas,
    patterns: Patterns,
    criteria: Criteria,
    *apart: str,
    favourable: bool = False,
) -> Beams:
    """Return the beams of these rows. Rows that differ in a column of `apart` stay apart."""
    rows = rows.filter("counts")
    vendors = rows["pattern"].is_not_null().any()
    keys = ["mast", *apart, *(["antenna"] if criteria.by_antenna else []), *SHAPE]
    keys += ["steering_deg"] if vendors or (rows["steering_deg"] != 0).any() else []
    keys += VENDOR if vendors else []
    keys += ["tipped_deg"] if vendors and rows["tipped_deg"].max() else []
    keys += APERTURE if rows["antenna_length_m"].is_not_null().any() else []
    open_heights = rows["doubtful_ground"].any() or rows["height_offset_from_m"].count()
    # At worst an antenna with no height is level with the place, unless its pattern peaks lower.
    if open_heights or ((favourable or vendors) and rows["height_m"].has_nulls()):
        keys += OPEN_HEIGHT
    keys += ["inside_building"] if rows["inside_building"].any() else []
    keys = list(dict.fromkeys(keys))
    figures = [
        name
        for limit_table in criteria.limit_tables
        for name in (limit_table.lobe, limit_table.floor)
    ]
    table = rows.group_by(keys).agg(pl.col(figures).sum()).sort(keys)
    if not vendors:
        return Beams(table, pl.Series(dtype=pl.Float64), favourable)
    return Beams(*_with_cuts(table, patterns), favourable)


def _with_cuts(table: pl.DataFrame, patterns: pl.DataFrame) -> tuple[pl.DataFrame, pl.Series]:
    """Add the cuts of vendors' patterns, each once however many beams use it.

    For a beam that can be steered or tilted, the cut holds the least loss over that range of
    angles. Where the range has its ends swapped, it holds the greatest.
    """
    windows = {
        "h_cut": ("horizontal", 2 * STEERING),
        "v_cut": ("vertical", pl.col("shift_to_deg") - pl.col("shift_deg")),
    }
    cuts: list[pl.Series] = []
    for name, (plane, width) in windows.items():
        losses = dict(zip(patterns["sha256"], patterns[plane], strict=True))
        steps = (width.abs() / CUT_STEP_DEG - 1e-9).ceil().clip(0, CUT_SAMPLES)
        table = table.with_columns(steps=(steps * width.sign()).cast(pl.Int64))
        wanted = table.select("pattern", "steps").drop_nulls().unique()
        numbered = wanted.with_row_index(name, len(cuts)).cast({name: pl.Int64})
        table = table.join(numbered, on=wanted.columns, how="left", maintain_order="left")
        cuts += [_over_window(losses[key], count) for key, count in wanted.iter_rows()]
    return table.drop("steps"), pl.concat(cuts, rechunk=True)


def _over_window(losses: pl.Series, steps: int) -> pl.Series:
    twice = pl.concat([losses] * 2)
    extreme = twice.rolling_min if steps >= 0 else twice.rolling_max
    return extreme(abs(steps) + 1).tail(CUT_SAMPLES)

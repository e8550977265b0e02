"""Carriers of a mast that share a pattern are evaluated as one beam."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.plan import Plan
from mainlobe.physics import antenna, pattern

SHAPE = ["height_m", "ground_elevation_m", "aim_deg", "per_h", "per_v", "top_deg", "bottom_deg"]
VENDOR = ["pattern", "rotation_deg", "shift_deg", "shift_to_deg"]
APERTURE = ["antenna_length_m", "crossover_m", "far_field_m"]
SWEEP = pl.col("sweep_deg")


@dataclass(frozen=True)
class Beams:
    """The columns for steering, patterns and apertures are there only if some beam needs them."""

    table: pl.DataFrame
    cuts: pl.Series  # the losses that `h_cut` and `v_cut` number

    def has(self, column: str) -> bool:
        return column in self.table.columns

    def off_azimuth_deg(self, bearing: pl.Expr) -> pl.Expr:
        off = antenna.off_azimuth_deg(bearing, pl.col("aim_deg"))
        return (off - SWEEP).clip(0) if self.has("sweep_deg") else off

    def across_db(self, azimuth: pl.Expr) -> pl.Expr:
        return pattern.loss_db(self.cuts, pl.col("h_cut"), azimuth + SWEEP)

    def vendor_losses_db(self, bearing: pl.Expr, depression: pl.Expr) -> tuple[pl.Expr, pl.Expr]:
        """Horizontal and vertical; null for a beam with no vendor's pattern."""
        azimuth, below = pattern.rotated(
            bearing - pl.col("aim_deg"), depression, pl.col("rotation_deg")
        )
        down = pattern.loss_db(self.cuts, pl.col("v_cut"), below - pl.col("shift_deg"))
        return self.across_db(azimuth), down


def merge_carriers(rows: pl.DataFrame, patterns: pl.DataFrame, plan: Plan, *apart: str) -> Beams:
    """Rows that differ in a column of `apart` stay apart."""
    rows = rows.filter("counts")
    vendors = rows["pattern"].is_not_null().any()
    keys = ["mast", *apart, *(["antenna"] if plan.by_antenna else []), *SHAPE]
    keys += ["sweep_deg"] if vendors or (rows["sweep_deg"] > 0).any() else []
    keys += VENDOR if vendors else []
    keys += APERTURE if rows["antenna_length_m"].is_not_null().any() else []
    keys = list(dict.fromkeys(keys))
    weights = [name for gauge in plan.gauges for name in (gauge.lobe, gauge.floor)]
    table = rows.group_by(keys).agg(pl.col(weights).sum()).sort(keys)
    return _with_cuts(table, patterns) if vendors else Beams(table, pl.Series(dtype=pl.Float64))


def _with_cuts(table: pl.DataFrame, patterns: pl.DataFrame) -> Beams:
    """A beam that can move takes, at each angle, the least loss of the window that it covers."""
    windows = {
        "h_cut": ("horizontal", 2 * SWEEP),
        "v_cut": ("vertical", pl.col("shift_to_deg") - pl.col("shift_deg")),
    }
    cuts: list[pl.Series] = []
    for name, (plane, width) in windows.items():
        losses = dict(zip(patterns["sha256"], patterns[plane], strict=True))
        steps = (width / pattern.STEP_DEG - 1e-9).ceil().cast(pl.Int64).clip(0, pattern.SAMPLES)
        table = table.with_columns(steps=steps)
        wanted = table.select("pattern", "steps").drop_nulls().unique()
        numbered = wanted.with_row_index(name, len(cuts)).cast({name: pl.Int64})
        table = table.join(numbered, on=wanted.columns, how="left", maintain_order="left")
        cuts += [
            pl.concat([losses[key]] * 2).rolling_min(count + 1).tail(pattern.SAMPLES)
            for key, count in wanted.iter_rows()
        ]
    return Beams(table.drop("steps"), pl.concat(cuts, rechunk=True))

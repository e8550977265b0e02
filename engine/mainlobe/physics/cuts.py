"""Lay out the cuts of vendors' patterns in one array, as `model.cut_loss_db` reads them."""

import numpy as np
import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.inventory import Patterns
from mainlobe.physics.arrays import Array
from mainlobe.physics.model import CUT_SAMPLES, CUT_STEP_DEG


def with_cuts(rows: AnyRows, patterns: Patterns) -> tuple[AnyRows, Array]:
    """Add the cuts of vendors' patterns, each once however many rows use it.

    For a beam that can be steered or tilted, the cut holds the least loss over that range of
    angles. Where the range has its ends swapped, it holds the greatest.
    """
    windows = {
        "h_cut": ("horizontal", 2 * pl.col("steering_deg")),
        "v_cut": ("vertical", pl.col("shift_to_deg") - pl.col("shift_deg")),
    }
    cuts = [pl.Series([0.0] * CUT_SAMPLES)]  # This one is for the rows that have no pattern.
    if rows["pattern"].count():
        for name, (plane, width) in windows.items():
            losses = dict(zip(patterns["sha256"], patterns[plane], strict=True))
            steps = (width.abs() / CUT_STEP_DEG - 1e-9).ceil().clip(0, CUT_SAMPLES)
            rows = rows.with_columns(steps=(steps * width.sign()).cast(pl.Int64))
            wanted = rows.select("pattern", "steps").drop_nulls().unique()
            numbered = wanted.with_row_index(name, len(cuts))
            rows = rows.join(numbered, on=wanted.columns, how="left", maintain_order="left")
            cuts += [_over_window(losses[key], count) for key, count in wanted.iter_rows()]
    numbers = {name: pl.coalesce(f"^{name}$", 0).cast(pl.UInt32) for name in windows}
    return rows.with_columns(**numbers), np.concatenate([cut.to_numpy() for cut in cuts])


def _over_window(losses: pl.Series, steps: int) -> pl.Series:
    twice = pl.concat([losses] * 2)
    extreme = twice.rolling_min if steps >= 0 else twice.rolling_max
    return extreme(abs(steps) + 1).tail(CUT_SAMPLES)

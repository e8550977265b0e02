"""Add up the carriers of a mast that share a pattern, so that they are evaluated as one beam."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from mainlobe.assess.criteria import Criteria, LimitTable
from mainlobe.frames.declaration import Partly, names_of
from mainlobe.frames.inventory import Patterns
from mainlobe.frames.network import BEAM, BeamRows, Carriers, NetworkRows
from mainlobe.physics import reach
from mainlobe.physics.arrays import Array
from mainlobe.physics.model import CUT_SAMPLES, CUT_STEP_DEG, OUT_OF_REACH_M, antenna_height_m

STEERING = pl.col("steering_deg")


@dataclass(frozen=True)
class Beams:
    """The antenna rows that count, each alone and added up. Both are in the order of the masts."""

    table: BeamRows
    carriers: Carriers
    cuts_db: Array  # The cuts of vendors' patterns, which `h_cut` and `v_cut` number.

    def sectors(self, limit_table: LimitTable, key: str = "mast") -> reach.Sectors:
        """Return the beams of each mast or antenna as they are seen from far away."""
        figures = {"lobe": limit_table.lobe, "floor": limit_table.floor}
        own = self.table.with_columns(slack_deg=0.0).select(*reach.DIRECTION, key=key, **figures)
        return reach.Sectors(own, self.cuts_db, limit_table.method)


def merge_carriers(rows: Partly[NetworkRows], patterns: Patterns, criteria: Criteria) -> Beams:
    """Return the beams of these rows. Antennas stay apart only if a check asks for each."""
    figures = [name for table in criteria.limit_tables for name in (table.lobe, table.floor)]
    rows, cuts = _with_cuts(rows.with_row_index("row"), patterns)
    keys = ["mast", "antenna", *names_of(BEAM)]
    anywhere = pl.when(~pl.col("screened")).then(OUT_OF_REACH_M)
    carriers = (
        rows.lazy()
        .filter("counts")
        .with_columns(
            pl.col("rotation_deg", "tipped_deg").fill_null(0),
            antenna=pl.col("antenna") * criteria.by_antenna,
            lowest_m=antenna_height_m(highest=False),
            highest_m=antenna_height_m(highest=True),
            from_height_m=antenna_height_m(highest=False).fill_null(-anywhere),
            to_height_m=antenna_height_m(highest=True).fill_null(anywhere),
            least_shift_deg=pl.min_horizontal("shift_deg", "shift_to_deg").fill_null(0),
            has_pattern=pl.col("pattern").is_not_null(),
            is_height_open=pl.col("height_offset_from_m").is_not_null()
            | (anywhere.is_not_null() & pl.col("height_m").is_null()),
            is_steered=STEERING != 0,
            is_tipped=pl.col("tipped_deg") > 0,
        )
        .select("row", *keys, *figures)
        .sort("mast", "row")
        .collect(engine="in-memory")
    )
    table = carriers.group_by(keys, maintain_order=True).agg(pl.col(figures).sum())
    return Beams(table.sort("mast", "antenna", maintain_order=True), carriers, cuts)


def _with_cuts(rows: pl.DataFrame, patterns: pl.DataFrame) -> tuple[pl.DataFrame, Array]:
    """Add the cuts of vendors' patterns, each once however many rows use it.

    For a beam that can be steered or tilted, the cut holds the least loss over that range of
    angles. Where the range has its ends swapped, it holds the greatest.
    """
    windows = {
        "h_cut": ("horizontal", 2 * STEERING),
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

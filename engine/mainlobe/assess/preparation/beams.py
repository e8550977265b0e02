"""Add up the carriers of a mast that share a pattern, so that they are evaluated as one beam."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.criteria import Criteria, LimitTable
from mainlobe.frames.declaration import Partly, names_of
from mainlobe.frames.inventory import Patterns
from mainlobe.frames.network import APERTURE, BEAM, BeamRows, Carriers, NetworkRows
from mainlobe.physics import reach
from mainlobe.physics.arrays import Array
from mainlobe.physics.cuts import with_cuts
from mainlobe.physics.model import OUT_OF_REACH_M, antenna_height_m

KEYS = ["mast", "antenna", *names_of(BEAM)]


@dataclass(frozen=True)
class Beams:
    """The antenna rows that count, each alone and added up. Both are in the order of the masts."""

    table: BeamRows
    carriers: Carriers
    cuts_db: Array  # The cuts of vendors' patterns, which `h_cut` and `v_cut` number.

    def at_power(self, factors: Array, figures: list[str]) -> "Beams":
        """Multiply these figures of each carrier by the factor of its antenna row."""
        own = pl.Series(factors).gather(self.carriers["row"])
        return _added_up(self.carriers.with_columns(pl.col(figures) * own), figures, self.cuts_db)

    def sectors(self, limit_table: LimitTable, key: str = "mast") -> reach.Sectors:
        """Return the beams of each mast or antenna as they are seen from far away."""
        return self._as_sectors(self.table, limit_table, key, reach.DIRECTION)

    def apertures(self, limit_table: LimitTable, key: str = "mast") -> reach.Sectors:
        """Do the same for each carrier by itself, with its aperture."""
        columns = [*reach.DIRECTION, *names_of(APERTURE)]
        return self._as_sectors(self.carriers, limit_table, key, columns)

    def _as_sectors(
        self, rows: pl.DataFrame, limit_table: LimitTable, key: str, columns: list[str]
    ) -> reach.Sectors:
        figures = {"lobe": limit_table.lobe, "floor": limit_table.floor}
        own = rows.with_columns(slack_deg=0.0).select(*columns, key=key, **figures)
        return reach.Sectors(own, self.cuts_db, limit_table.method)


def figures_of(criteria: Criteria) -> list[str]:
    """Return the columns of a row or a carrier that are proportional to its power."""
    return [name for table in criteria.limit_tables for name in (table.lobe, table.floor)]


def merge_carriers(
    rows: Partly[NetworkRows], patterns: Patterns, criteria: Criteria, *, by_antenna: bool = False
) -> Beams:
    """Return the beams of these rows. Antennas stay apart if a check or the caller asks for it."""
    figures = figures_of(criteria)
    rows, cuts = with_cuts(rows.with_row_index("row"), patterns)
    anywhere = pl.when(~pl.col("screened")).then(OUT_OF_REACH_M)
    carriers = (
        rows.lazy()
        .filter("counts")
        .with_columns(
            pl.col("rotation_deg", "tipped_deg").fill_null(0),
            antenna=pl.col("antenna") * (by_antenna or criteria.by_antenna),
            lowest_m=antenna_height_m(highest=False),
            highest_m=antenna_height_m(highest=True),
            from_height_m=antenna_height_m(highest=False).fill_null(-anywhere),
            to_height_m=antenna_height_m(highest=True).fill_null(anywhere),
            least_shift_deg=pl.min_horizontal("shift_deg", "shift_to_deg").fill_null(0),
            has_pattern=pl.col("pattern").is_not_null(),
            is_height_open=pl.col("height_offset_from_m").is_not_null()
            | (anywhere.is_not_null() & pl.col("height_m").is_null()),
            is_steered=pl.col("steering_deg") != 0,
            is_tipped=pl.col("tipped_deg") > 0,
        )
        .select("row", *KEYS, *figures, *names_of(APERTURE))
        .sort("mast", "row")
        .collect(engine="in-memory")
    )
    return _added_up(carriers, figures, cuts)


def _added_up(carriers: pl.DataFrame, figures: list[str], cuts: Array) -> Beams:
    close = pl.max_horizontal("upper_within_m", "lower_within_m").max()
    table = carriers.group_by(KEYS, maintain_order=True).agg(pl.col(figures).sum(), close_m=close)
    return Beams(table.sort("mast", "antenna", maintain_order=True), carriers, cuts)

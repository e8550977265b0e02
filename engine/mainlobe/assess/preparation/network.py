"""Arrange the transmitters for evaluation: stations, their masts, and the beams of each mast."""

from dataclasses import dataclass, field, replace

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.preparation import conditions
from mainlobe.assess.preparation.antennas import with_distances
from mainlobe.assess.preparation.beams import merge_carriers
from mainlobe.assess.preparation.exemptions import with_exemptions
from mainlobe.assess.preparation.masts import find_masts
from mainlobe.assess.preparation.reach import with_reach
from mainlobe.assess.preparation.town import Town
from mainlobe.frames.declaration import names_of
from mainlobe.frames.inventory import Patterns, Ties
from mainlobe.frames.network import (
    Masts,
    NetworkRows,
    PlacedMasts,
    PreparedAntennas,
    Skyline,
    Stations,
)
from mainlobe.physics.geometry import POSITION
from mainlobe.physics.grid import Grid
from mainlobe.physics.model import Beams


@dataclass(frozen=True)
class Network:
    """The transmitters of an inventory. A station's or a mast's number is its row index."""

    rows: NetworkRows
    stations: Stations
    masts: Masts
    beams: Beams
    patterns: Patterns
    grid: Grid
    # By check number, this says whether the check applies to each of its groups. A check that
    # applies to all of them has no entry.
    applies: dict[int, pl.Series]
    town: Town = field(default_factory=Town)
    is_blocked: bool = False  # Antennas that a building or the terrain hides add nothing.
    skyline: Skyline | None = None  # A search finds once what may block any of its rays.

    @property
    def one_mast_each(self) -> bool:
        return self.masts.height == self.stations.height

    def only(self, masts: pl.Series) -> "Network":
        """Return the network with only these masts transmitting, which is quicker to evaluate."""
        is_kept = pl.col("mast").is_in(masts.implode())
        beams = replace(self.beams, table=self.beams.table.filter(is_kept))
        return replace(self, beams=beams, grid=self.grid.only(is_kept))


def build_network(
    rows: PreparedAntennas,
    points: pl.DataFrame,
    ties: Ties,
    patterns: Patterns,
    criteria: Criteria,
    favourable: bool = False,
) -> Network:
    """Group prepared rows into a network. Points are needed only for a check with `near`.

    Masts that may be one site are one at the worst open values, and two at the most favourable.
    """

    def grouped(may_join: pl.Expr) -> tuple[pl.DataFrame, pl.DataFrame]:
        marked = rows.with_columns(may_join_site=may_join)
        found, masts = find_masts(marked, criteria.method.site_radius_m)
        return conditions.with_applies(found, masts, points, ties, criteria), masts

    may_join = pl.col("may_join_site")
    found, masts = grouped(may_join & (not favourable))
    if rows["may_join_site"].any():
        # Which checks bind a site can depend on what else belongs to it.
        other, _ = grouped(may_join & favourable)
        combined = pl.all_horizontal if favourable else pl.any_horizontal
        found = found.with_columns(
            combined(check.applies, other[check.applies]) for check in criteria.checks
        )
    found = with_exemptions(with_distances(found, criteria), criteria)
    return arrange(found, masts, patterns, criteria, favourable)


def arrange(
    rows: NetworkRows,
    masts: PlacedMasts,
    patterns: Patterns,
    criteria: Criteria,
    favourable: bool = False,
) -> Network:
    """Find the beams, the reach and the stations of rows that already have their masts."""
    beams = merge_carriers(rows, patterns, criteria, favourable=favourable)
    per_mast = rows.group_by("mast").agg(
        *(pl.col(check.applies).any() for check in criteria.checks),
        has_indoor=pl.col("out_of_scope").any(),
        far_field_m=pl.col("far_field_m").filter("counts").max(),
    )
    masts = (
        masts.select(names_of(PlacedMasts))
        .join(per_mast, on="mast", maintain_order="left")
        .join(
            beams.table.group_by("mast").len("beams"), on="mast", how="left", maintain_order="left"
        )
        .with_columns(pl.col("beams").fill_null(0))
        .pipe(with_reach, beams, criteria)
    )
    stations = _stations(rows, masts)
    masts = masts.with_columns(stations["assessable"].gather(masts["station"]))
    applies = {
        check.number: rows.group_by(check.group)
        .agg(pl.col(check.applies).any())
        .sort(check.group)[check.applies]
        for check in criteria.checks
        if not rows[check.applies].all()
    }
    return Network(
        rows, stations, masts, beams, patterns, Grid(masts, "mast", pl.col("search_m")), applies
    )


def _stations(rows: pl.DataFrame, masts: pl.DataFrame) -> pl.DataFrame:
    exempt = (pl.col("assessable") & pl.col("exemption").is_not_null()).all()
    stations = rows.group_by("station").agg(
        pl.col("station_id", "operator", "operator_key", "name", "district", "source_file").min(),
        pl.col("warnings").sum(),
        pl.col("assessable").all(),
        transmits=pl.col("counts").any(),
        antenna_rows=pl.len(),
        exempt_up_to=pl.col("exempt_up_to").min(),
        planned=pl.col("planned").any(),
        screened=pl.col("screened").any(),
        assumed=pl.col("assumed").explode().unique().sort(),
        exemption=pl.when(exempt).then(pl.col("exemption").min()),
    )
    places = masts.group_by("station").agg(
        pl.col("stands_for", "site_name", *POSITION).first(),
        pl.col("protection_distance_m").max(),
    )
    return stations.join(places, on="station").sort("station")

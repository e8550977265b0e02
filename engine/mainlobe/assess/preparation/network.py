"""Arrange the transmitters for evaluation: stations, their masts, and the beams of each mast."""

from dataclasses import dataclass, field, replace

import numpy as np
import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.preparation.antennas import (
    HIGH_MHZ,
    LOW_MHZ,
    with_distances,
    with_factor_of_site,
)
from mainlobe.assess.preparation.beams import Beams, figures_of, merge_carriers
from mainlobe.assess.preparation.conditions import Setting, with_applies
from mainlobe.assess.preparation.exemptions import with_exemptions
from mainlobe.assess.preparation.masts import find_masts
from mainlobe.assess.preparation.reach import with_reach
from mainlobe.assess.preparation.town import Town
from mainlobe.assess.preparation.unplaced import unknown_reach_m
from mainlobe.assess.scenario import Scenario
from mainlobe.frames.declaration import names_of
from mainlobe.frames.inventory import FIRST_PLANNED_SECTOR, Patterns, Ties
from mainlobe.frames.network import Masts, NetworkRows, PlacedMasts, PreparedAntennas, Stations
from mainlobe.physics import reach
from mainlobe.physics.arrays import Array, as_array
from mainlobe.physics.geometry import POSITION
from mainlobe.physics.grid import Grid
from mainlobe.physics.model import antenna_height_m


@dataclass(frozen=True)
class Network:
    """The transmitters of an inventory. A station's or a mast's number is its row index."""

    scenario: Scenario
    rows: NetworkRows
    stations: Stations
    masts: Masts
    beams: Beams
    patterns: Patterns
    grid: Grid
    # By check number, this says whether the check applies to each of its groups. A check that
    # applies to all of them has no entry.
    applies: dict[int, Array]
    lifted: dict[int, Array]  # Likewise, whether an exemption lifts it from each station.
    town: Town = field(default_factory=Town)


def build_network(
    rows: PreparedAntennas,
    points: pl.DataFrame,
    ties: Ties,
    patterns: Patterns,
    criteria: Criteria,
    scenario: Scenario,
) -> Network:
    """Group prepared rows into a network. Points are needed only for rules that go by nearness.

    Masts that may be one site are one at the worst open values, and two at the most favourable.
    """

    favourable = scenario.is_favourable

    def grouped(may_join: pl.Expr) -> tuple[pl.DataFrame, Setting]:
        marked = rows.with_columns(may_join_site=may_join)
        found, masts = find_masts(marked, criteria.method.site_radius_m)
        setting = Setting(masts, points, ties, criteria, scenario)
        return with_applies(found, setting), setting

    may_join = pl.col("may_join_site")
    found, setting = grouped(may_join & (not favourable))
    if rows["may_join_site"].any():
        # Which checks bind a site can depend on what else belongs to it.
        other, _ = grouped(may_join & favourable)
        combined = pl.all_horizontal if favourable else pl.any_horizontal
        found = found.with_columns(
            combined(check.applies, other[check.applies]) for check in criteria.on_stations
        )
    found = with_exemptions(with_distances(with_factor_of_site(found, criteria), criteria), setting)
    return arrange(found, setting.masts, patterns, criteria, scenario)


def with_copies(network: Network, criteria: Criteria, scenario: Scenario) -> Network:
    """Add the scenario's changed copies of stations, each as a station of its own."""
    assert scenario.changes is not None
    rows = scenario.changes.with_columns(
        real="mast",
        station="variant",
        mast=pl.struct("variant", "mast").rank("dense") + (network.masts.height - 1),
        antenna=pl.struct("variant", "antenna").rank("dense") + network.rows["antenna"].max(),
    )
    copies = rows.select("real", "mast", "station").unique().sort("mast")
    masts = network.masts[copies["real"]].with_columns(copies["mast"], copies["station"])
    rows = with_distances(rows, criteria).select(network.rows.columns)
    rows, masts = pl.concat([network.rows, rows]), pl.concat([network.masts, masts])
    both = arrange(rows, masts, network.patterns, criteria, scenario)
    hosts = pl.concat([network.town.hosts, network.town.hosts_of(copies)])
    return replace(both, town=replace(network.town, hosts=hosts))


def at_power(network: Network, factors: Array, criteria: Criteria) -> Network:
    """Multiply each row's exposure by its factor. Ranges and exemptions stay as they are."""
    figures = figures_of(criteria)
    rows = network.rows.with_columns(pl.col(figures) * pl.Series(factors))
    return replace(network, rows=rows, beams=network.beams.at_power(factors, figures))


def arrange(
    rows: NetworkRows,
    masts: PlacedMasts,
    patterns: Patterns,
    criteria: Criteria,
    scenario: Scenario,
) -> Network:
    """Find the beams, the reach and the stations of rows that already have their masts."""
    beams = merge_carriers(rows, patterns, criteria)
    reaching = rows.with_columns(unknown_reach_m=unknown_reach_m(criteria))
    per_mast = reaching.group_by("mast").agg(
        *(pl.col(check.applies).any() for check in criteria.checks),
        *(pl.col(check.setback).max() for check in criteria.setbacks),
        pl.col("unknown_reach_m").max(),
        has_indoor=(pl.col("out_of_scope") & ~pl.col("is_absent")).any(),
        lowest_m=antenna_height_m(highest=False).filter("counts").min(),
        highest_m=antenna_height_m(highest=True).filter("counts").max(),
        far_field_m=pl.col("far_field_m").filter("counts").max(),
    )
    per_mast_beams = np.bincount(as_array(beams.table["mast"]), minlength=masts.height)
    per_station = _per_station(rows, criteria)
    masts = (
        masts.select(names_of(PlacedMasts))
        .join(per_mast, on="mast", maintain_order="left")
        .with_columns(beams=pl.Series(per_mast_beams, dtype=pl.UInt32))
        .pipe(with_reach, beams, per_station, criteria, not scenario.is_favourable)
    )
    places = masts.group_by("station").agg(
        pl.col("stands_for", "site_name", *POSITION).first(),
        pl.col("protection_distance_m").max(),
    )
    stations = per_station.join(places, on="station", maintain_order="left")
    masts = masts.with_columns(stations["assessable"].gather(masts["station"]))
    applies = {
        check.number: rows.group_by(check.subject)
        .agg(pl.col(check.applies).any())
        .sort(check.subject)[check.applies]
        .to_numpy()
        for check in criteria.checks
        if not rows[check.applies].all()
    }
    lifted = {check.number: as_array(stations[check.lifted]) for check in criteria.checks}
    grid = Grid(masts, "mast", pl.col("search_m"))
    return Network(scenario, rows, stations, masts, beams, patterns, grid, applies, lifted)


def _per_station(rows: pl.DataFrame, criteria: Criteria) -> pl.DataFrame:
    assessable = pl.col("assessable").all()
    # This number tells one range of frequencies from another.
    band = (LOW_MHZ * 1e7 + HIGH_MHZ).filter("counts")
    is_added = pl.col("planned") & (pl.col("sector") >= FIRST_PLANNED_SECTOR)
    rows = rows.with_columns(site_distance_m=_site_distance_m(criteria))
    return (
        rows.group_by("station")
        .agg(
            pl.col("station_id", "operator", "operator_key", "name", "district").min(),
            # A plan's file is a station's own only if no filing has the station.
            pl.col("source_file").filter(is_added == is_added.all()).min(),
            pl.col("warnings").sum(),
            assessable,
            *(pl.col(check.lifted).all() & assessable for check in criteria.on_stations),
            *(pl.col(check.lifted_up_to).min() for check in criteria.on_stations),
            *(pl.col(check.setback).max() for check in criteria.setbacks),
            pl.col("site_distance_m").max(),
            pl.when(assessable).then(pl.col("exemption", "installation_class").min()),
            transmits=pl.col("counts").any(),
            antenna_rows=pl.len(),
            first_band=band.min(),
            last_band=band.max(),
            planned=pl.col("planned").any(),
            is_absent=pl.col("is_absent").all(),
            screened=pl.col("screened").any(),
            assumed=pl.col("assumed").explode().unique().sort(),
        )
        .sort("station")
    )


def _site_distance_m(criteria: Criteria) -> pl.Expr:
    """Return the safety distance of each row's site, if a check adds up whole sites.

    It is the root of the sum of the squares of its carriers' distances, whatever their directions.
    """
    distances = [
        pl.when(check.applies).then(
            reach.distance_m(
                pl.col(check.as_mixed.limit_table.lobe).filter("counts").sum().over("site"),
                check.definition.power_fraction,
            )
        )
        for check in criteria.exposure_checks
        if check.definition.scope == "site"
    ]
    if not distances:
        return pl.lit(None, pl.Float64)
    return pl.when(pl.col("assessable").all().over("site")).then(pl.max_horizontal(distances))

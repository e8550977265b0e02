"""The transmitters, arranged for evaluation: stations, their masts, and the masts' beams."""

import math
from dataclasses import dataclass

import polars as pl

from mainlobe.assess import conditions
from mainlobe.assess.antennas import HIGH_MHZ, LOW_MHZ, with_distances
from mainlobe.assess.beams import Beams, merge_carriers
from mainlobe.assess.masts import MAST, find_masts
from mainlobe.assess.plan import GROUPS, Plan
from mainlobe.assess.reach import with_reach
from mainlobe.physics.geometry import POSITION
from mainlobe.physics.grid import Grid
from mainlobe.rules.limits import exempt_eirp_w


@dataclass(frozen=True)
class Network:
    """`stations` and `masts` are in the order of their numbers, so a number is also a row index."""

    rows: pl.DataFrame
    stations: pl.DataFrame
    masts: pl.DataFrame
    beams: Beams
    patterns: pl.DataFrame
    grid: Grid
    applies: dict[int, pl.Series]  # by test, for each of its groups; absent if it applies to all

    @property
    def one_mast_each(self) -> bool:
        return self.masts.height == self.stations.height


def build_network(
    rows: pl.DataFrame, points: pl.DataFrame, ties: pl.DataFrame, patterns: pl.DataFrame, plan: Plan
) -> Network:
    """The points are needed only for checks that apply near a kind of place."""
    rows, masts = find_masts(rows, plan.method.site_radius_m)
    rows = conditions.with_applies(rows, masts, points, ties, plan)
    return arrange(with_exemptions(with_distances(rows, plan), plan), masts, patterns, plan)


def arrange(rows: pl.DataFrame, masts: pl.DataFrame, patterns: pl.DataFrame, plan: Plan) -> Network:
    beams = merge_carriers(rows, patterns, plan)
    per_mast = rows.group_by("mast").agg(
        *(pl.col(test.applies).any() for test in plan.tests),
        has_indoor=pl.col("out_of_scope").any(),
        far_field_m=pl.col("far_field_m").filter("counts").max(),
    )
    masts = (
        masts.select(MAST)
        .join(per_mast, on="mast", maintain_order="left")
        .join(
            beams.table.group_by("mast").len("beams"), on="mast", how="left", maintain_order="left"
        )
        .with_columns(pl.col("beams").fill_null(0))
        .pipe(with_reach, beams, plan)
    )
    stations = _stations(rows, masts)
    masts = masts.with_columns(stations["assessable"].gather(masts["station"]))
    applies = {
        test.number: rows.group_by(test.group)
        .agg(pl.col(test.applies).any())
        .sort(test.group)[test.applies]
        for test in plan.tests
        if not rows[test.applies].all()
    }
    return Network(
        rows, stations, masts, beams, patterns, Grid(masts, "mast", pl.col("search_m")), applies
    )


def with_exemptions(rows: pl.DataFrame, plan: Plan) -> pl.DataFrame:
    """Add `exemption`, the name of the one that the row's station has, if any.

    `exempt_up_to` is the factor on the station's power up to which it would have one.
    """
    in_scope = ~pl.col("out_of_scope")
    names = [pl.when(~in_scope.any().over("station")).then(pl.lit("indoor"))]
    factors = [pl.lit(0.0)]
    for name, each in plan.rules.exemptions.items():
        # A frequency that the exemption does not name uses all of it up.
        share = (pl.col("gross_eirp_w") / exempt_eirp_w(each, LOW_MHZ, HIGH_MHZ)).fill_null(
            math.inf
        )
        used = pl.when(in_scope).then(share).sum().over(GROUPS[each.scope])
        names.append(pl.when(used < (1 + 1e-9 if each.inclusive else 1 - 1e-9)).then(pl.lit(name)))
        own = pl.when(in_scope).then(share).sum().over("station")
        factors.append(((1 - 1e-6 - (used - own)) / own).fill_nan(0))
    return rows.with_columns(exemption=pl.coalesce(names), exempt_up_to=pl.max_horizontal(factors))


def _stations(rows: pl.DataFrame, masts: pl.DataFrame) -> pl.DataFrame:
    exempt = (pl.col("assessable") & pl.col("exemption").is_not_null()).all()
    stations = rows.group_by("station").agg(
        pl.col("station_id", "operator", "operator_key", "name", "district", "source_file").min(),
        pl.col("warnings").sum(),
        pl.col("assessable").all(),
        sends=pl.col("counts").any(),
        antenna_rows=pl.len(),
        exempt_up_to=pl.col("exempt_up_to").min(),
        planned=pl.col("planned").any(),
        assumed=pl.col("assumed").explode().unique().sort(),
        exemption=pl.when(exempt).then(pl.col("exemption").min()),
    )
    places = masts.group_by("station").agg(
        pl.col("stands_for", "site_name", *POSITION).first(),
        pl.col("protection_distance_m").max(),
    )
    return stations.join(places, on="station").sort("station")

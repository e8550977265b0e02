"""The transmitters, arranged for evaluation: stations, their masts, and the masts' beams."""

from dataclasses import dataclass

import polars as pl

from mainlobe.assess.antennas import HIGH_MHZ, LOW_MHZ
from mainlobe.assess.grid import Grid
from mainlobe.assess.masts import find_masts
from mainlobe.assess.plan import Plan
from mainlobe.assess.reach import with_reach
from mainlobe.rules.limits import exempt_eirp_w

# Carriers that agree in all of these have one pattern, and are evaluated as one beam.
BEAM = ["height_m", "ground_elevation_m", "aim_deg", "per_h", "per_v", "top_deg", "bottom_deg"]


@dataclass(frozen=True)
class Network:
    """`stations` and `masts` are in the order of their numbers, so a number is also a row index."""

    rows: pl.DataFrame
    stations: pl.DataFrame
    masts: pl.DataFrame
    beams: pl.DataFrame
    grid: Grid

    @property
    def one_mast_each(self) -> bool:
        return self.masts.height == self.stations.height


def build_network(rows: pl.DataFrame, plan: Plan) -> Network:
    rows, masts = find_masts(rows, plan.method.site_radius_m)
    weights = [name for gauge in plan.gauges for name in (gauge.lobe, gauge.floor)]
    keys = ["mast", *(["antenna"] if plan.by_antenna else []), *BEAM]
    beams = rows.filter("counts").group_by(keys).agg(pl.col(weights).sum()).sort(keys)
    masts = with_reach(masts, beams, plan)
    stations = _stations(rows, masts, plan)
    per_mast = rows.group_by("mast").agg(has_indoor=pl.col("out_of_scope").any())
    masts = (
        masts.join(per_mast, on="mast", maintain_order="left")
        .join(beams.group_by("mast").len("beams"), on="mast", how="left", maintain_order="left")
        .with_columns(pl.col("beams").fill_null(0), stations["assessable"].gather(masts["station"]))
    )
    return Network(rows, stations, masts, beams, Grid(masts, "mast", pl.col("reach_m")))


def _stations(rows: pl.DataFrame, masts: pl.DataFrame, plan: Plan) -> pl.DataFrame:
    in_scope = ~pl.col("out_of_scope")
    exemption = pl.when(~in_scope.any()).then(pl.lit("indoor"))
    for name, each in plan.rules.exemptions.items():
        # A frequency that the exemption does not name uses all of it up.
        used = (pl.col("gross_eirp_w") / exempt_eirp_w(each, LOW_MHZ, HIGH_MHZ)).fill_null(2)
        exemption = exemption.when(used.filter(in_scope).sum() < 1 - 1e-9).then(pl.lit(name))  # type: ignore[assignment]
    stations = rows.group_by("station").agg(
        pl.col("station_id", "operator", "operator_key", "name").min(),
        pl.col("assessable").all(),
        antenna_rows=pl.len(),
        assumed=pl.col("assumed").explode().unique().sort(),
        exemption=pl.when(pl.col("assessable").all()).then(exemption),
    )
    places = masts.group_by("station").agg(
        pl.col("site_name", "latitude", "longitude", "x_m", "y_m").first(),
        pl.col("protection_distance_m").max(),
    )
    return stations.join(places, on="station").sort("station")

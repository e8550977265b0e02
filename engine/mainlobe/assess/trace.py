"""The calculation at one point, term by term."""

import math
from dataclasses import dataclass
from typing import Any

import polars as pl

from mainlobe.assess import checks, exposure
from mainlobe.assess.beams import merge_carriers
from mainlobe.assess.checks import RATIO
from mainlobe.assess.plan import Test
from mainlobe.assess.study import Study
from mainlobe.physics import antenna


@dataclass(frozen=True)
class Trace:
    judged: dict[str, Any]  # the point, as judged afresh
    level_m: float | None
    test: Test  # the check whose limits and method the terms follow
    terms: pl.DataFrame  # an antenna row each, with densities in W/m2
    stations: pl.DataFrame  # sums over each station, as ratios to the whole limit


def trace(study: Study, point: int, station: int | None = None, check: str | None = None) -> Trace:
    """At the point's worst place; or at the worst for one station, under one check."""
    network, plan = study.network, study.plan
    found = study.survey(pl.col("point") == point)
    judged = study.judged(found).row(point, named=True)
    named = [t for t in plan.limits if (t.name == check if check else t.number == judged["test"])]
    test = (named or plan.limits)[0]
    gauge, probes = test.gauge, found.probes.with_row_index("probe")
    pairs = exposure.find_pairs(probes, network)
    place = ["x", "y", "z", "level_m"]
    worst = probes.filter(*(pl.col(name).eq_missing(judged[f"worst_{name}"]) for name in place))
    if station is not None:
        parts = exposure.expose(pairs, probes, network, plan).filter("counts", station=station)
        sums = checks.by_station(parts, [gauge]).filter(checks.greatest(gauge.envelope, "point"))
        worst = probes.join(sums, on="probe", how="semi").sort("bearing_deg", *place)
    pairs = pairs.filter("counts", pl.col("probe").is_in(worst["probe"].head(1).implode()))
    rows = network.rows.with_row_index("row").join(pairs, on="mast", how="semi")
    beams = merge_carriers(rows, network.patterns, plan, "row")
    spread, _, capped = exposure.losses(gauge, beams)
    wall = 10 ** (-gauge.method.building_loss_db.get(judged["material"], 0) / 10)
    ratios = {name: value * wall for name, value in exposure.readings(gauge, beams).items()}
    facts = rows.select("row", "source_row", "frequency_mhz", "gain_dbi", limit_w_m2=gauge.limit)
    limit = pl.col("limit_w_m2")
    off_axis = antenna.off_azimuth_deg(pl.col("bearing_deg"), pl.col("aim_deg"))
    terms = (
        exposure.with_angles(pairs.lazy(), beams)
        .join(facts.lazy(), on="row")
        .select(
            *facts.columns, "station", "horizontal_m", "drop_m", "bearing_deg", "depression_deg",
            "across_db", "down_db",
            off_axis_deg=pl.when(pl.col("per_h") > 0).then(off_axis),
            straight_m=spread.sqrt(),
            loss_db=capped,
            eirp_w=pl.col(gauge.lobe) * limit * 4 * math.pi * wall,
            lobe_w_m2=ratios[gauge.lobe] * limit,
            floor_w_m2=ratios[gauge.floor] * limit,
            main_w_m2=ratios[gauge.main] * limit,
        )
        .sort("row")
        .collect()
    )  # fmt: skip
    stations = (
        terms.group_by("station")
        .agg(
            lobes=(pl.col("lobe_w_m2") / limit).sum(),
            floors=(pl.col("floor_w_m2") / limit).sum(),
            main_ratio=(pl.col("main_w_m2") / limit).sum(),
        )
        .with_columns(ratio=pl.max_horizontal("lobes", "floors"))
        .sort(RATIO.cast(pl.Float32), "station", descending=[True, False])
    )
    return Trace(judged, next(iter(pairs["level_m"]), None), test, terms, stations)

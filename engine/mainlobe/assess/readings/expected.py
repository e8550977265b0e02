"""What the calculation expects where each reading was taken, carrier by carrier."""

import polars as pl

from mainlobe.assess import exposure
from mainlobe.assess.batching import in_batches
from mainlobe.assess.beams import merge_carriers
from mainlobe.assess.readings import places
from mainlobe.assess.study import Study
from mainlobe.assess.survey import survey

# A reading at one frequency takes in the carriers whose own is this near.
BAND_MARGIN_MHZ = 10
CARRIER = ["frequency_mhz", "frequency_to_mhz", "antenna", "planned", "load", "ssb_rb", "total_rb"]


def expected_terms(visits: pl.DataFrame, judged: pl.DataFrame, study: Study) -> pl.DataFrame:
    """For each `visit`, a row for each carrier that counts there, with its figure on each gauge.

    Of lobe and floor, each carrier has whichever its station counts with.
    """
    network, plan = study.network, study.plan
    visits = visits.filter(study.points["problem"].gather(visits["point"]).is_null())
    ties = visits.join(study.ties, on="point").select("station", point="visit")
    found = survey(places.spots(visits, judged, study), ties, network, plan)
    place = ["x", "y", "z", "level_m"]
    probes = found.probes.join(
        found.points.select("point", *(pl.col(f"worst_{name}").alias(name) for name in place)),
        on=["point", *place],
        nulls_equal=True,
    ).unique("point")
    beams = merge_carriers(network.rows, network.patterns, plan, *CARRIER)
    figures = {n: v for gauge in plan.gauges for n, v in exposure.readings(gauge, beams).items()}
    terms = []
    for batch in in_batches(probes, network):
        pairs = exposure.find_pairs(batch, network).filter("counts")
        rows = exposure.with_angles(pairs.lazy(), beams).with_columns(**figures)
        counted = [
            pl.when((pl.col(g.lobe).sum() >= pl.col(g.floor).sum()).over("point", "station"))
            .then(g.lobe).otherwise(g.floor).alias(g.lobe)
            for g in plan.gauges
        ]  # fmt: skip
        kept = ["station", "mast", "horizontal_m", "drop_m", "bearing_deg", "level_m", *CARRIER]
        terms.append(rows.select(pl.col("point").alias("visit"), *kept, *counted).collect())
    every = pl.concat(terms)
    return every.hstack(network.masts.select("site", "operator_at_site")[every["mast"]])


def takes_in(low: pl.Expr, high: pl.Expr) -> pl.Expr:
    """Whether a reading in this band, or a broadband one, measured a carrier."""
    margin = pl.when(low == high).then(BAND_MARGIN_MHZ).otherwise(-1e-6)
    overlaps = (low - margin <= pl.col("frequency_to_mhz")) & (
        high + margin >= pl.col("frequency_mhz")
    )
    return overlaps.fill_null(True) & ~pl.col("planned")

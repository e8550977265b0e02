"""Predict, carrier by carrier, the exposure at the place where each reading was taken."""

import polars as pl

from mainlobe.assess.evaluation import Evaluation, evaluate_points
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import Shares, evaluated
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings import places
from mainlobe.frames.declaration import names_of
from mainlobe.frames.network import SITE
from mainlobe.physics.arrays import as_frame

PATH = ["row", "station", "mast", "horizontal_m", "drop_m", "bearing_deg", "level_m"]
CARRIER = [
    "frequency_mhz",
    "frequency_to_mhz",
    "antenna",
    "load",
    "ssb_rb",
    "total_rb",
    "technology",
    "licensee",
]
# No meter has heard a planned row. One that replaces another answers for that one's high readings.
IS_UNHEARD = pl.col("planned") & pl.col("change").ne_missing("replace")


def predict_carriers(
    visits: pl.DataFrame, judged: pl.DataFrame, evaluation: Evaluation, prepared: PreparedInventory
) -> pl.DataFrame:
    """Return a row for each visit and each carrier that counts there, with its calculated ratios.

    A carrier's ratio is its lobe or its floor, whichever its station's envelope is made of.
    """
    field, found = Field.of(prepared), []
    for part in evaluated(_where_taken(visits, judged, evaluation, prepared), field):
        rays = part.ledger.exposure.rays
        terms = field.terms(rays.where(rays["counts"]))
        counted = {table.lobe: Shares(terms).parts(table) for table in field.tables}
        found.append(
            as_frame(visit=terms["point"], **{name: terms[name] for name in PATH}, **counted)
        )
    carriers = pl.concat(found)
    rows = prepared.network.rows.select(*CARRIER, *names_of(SITE), planned=IS_UNHEARD)
    return carriers.hstack(rows[carriers["row"]])


def _where_taken(
    visits: pl.DataFrame, judged: pl.DataFrame, evaluation: Evaluation, prepared: PreparedInventory
) -> pl.DataFrame:
    """Return one evaluation point for each visit, with the visit's number in `point`.

    Most visits say no more about their place than their point does, and so take the point's worst
    place from `evaluation`. Only a visit that narrows the place down needs a search of its own.
    """
    visits = visits.filter(
        prepared.points.select(IS_CALCULATED).to_series().gather(visits["point"])
    )
    narrows = places.narrows_its_point(visits, prepared.points)
    found = (
        evaluation.worst_evaluation_points()
        .join(visits.filter(~narrows).select("point", "visit"), on="point")
        .with_columns(point="visit")
        .drop("visit")
    )
    if not narrows.any():
        return found
    visits = visits.filter(narrows)
    ties = visits.join(prepared.ties, on="point").select("station", point="visit")
    points = places.as_points(visits, judged, prepared)
    searched = evaluate_points(points, ties, Field.of(prepared))
    return pl.concat([found, searched.worst_evaluation_points()])

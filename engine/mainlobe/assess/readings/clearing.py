"""Find the calculated excesses that low readings clear.

A reading clears one station at one point, and only if it was taken where that station's excess is
worst. A point is cleared when all of its stations are.
"""

import polars as pl

from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.ledger import LIMIT, RATIO
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.readings import places
from mainlobe.inventory.linking.attachment import SAME_HEIGHT_M, SAME_SPOT_M

CASE = ["point", "station", "check_number"]
POSSIBLE, REST = pl.col("possible"), pl.col("rest")


def cleared_stations(
    readings: pl.DataFrame,
    sums: pl.DataFrame,
    carriers: pl.DataFrame,
    evaluation: Evaluation,
    prepared: PreparedInventory,
) -> pl.DataFrame:
    """Return each station with an excess at a measured point, and whether that is `cleared`.

    `readings` are those that could clear something. `sums` has each station's sums at each visit.
    """
    excesses = evaluation.measured_excesses.with_row_index("target")
    tried = readings.join(
        excesses.select("point", "target", pl.col("x", "y", "z", "level_m").name.prefix("worst_")),
        on="point",
    )
    near = (
        tried.select("visit", "target")
        .hstack(places.offsets(tried, carriers, prepared))
        .group_by("visit", "target")
        .max()
        .filter(
            pl.col("upright_m").fill_null(0) <= SAME_HEIGHT_M,
            pl.col("sideways_m").fill_null(0) <= SAME_SPOT_M,
        )
        .join(excesses.select("target", *CASE, RATIO), on="target")
    )
    # What was not measured may be greater at the station's own worst place than at the point's.
    is_its_check = pl.col("check_number") == pl.col("its_check")
    there = pl.when(is_its_check).then((RATIO * REST / pl.col("expected")).fill_nan(None))
    low = (
        near.join(sums.rename({"check_number": "its_check"}), on=["visit", "station"])
        .group_by("visit", *CASE)
        .agg(is_low=(POSSIBLE + pl.max_horizontal(REST, there) <= LIMIT).all())
        .filter("is_low")
    )
    return (
        excesses.select(CASE)
        .join(low.select(*CASE, "is_low").unique(), on=CASE, how="left")
        .group_by("point", "station")
        .agg(cleared=pl.col("is_low").fill_null(False).all())
    )

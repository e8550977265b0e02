"""Find how far a row that cannot be assessed may matter, and where one with half a position may."""

import numpy as np
import polars as pl

from mainlobe.assess.criteria import Criteria, LimitTable
from mainlobe.frames.network import NetworkRows, PreparedPoints
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics import model, reach
from mainlobe.physics.decibels import from_db
from mainlobe.physics.geometry import METRES_PER_DEGREE
from mainlobe.rules import limits

# On the rows of a station of whose place nothing at all is known, this is true.
IS_LOST = (~pl.col("has_position") & pl.col("line_axis").is_null()).all().over("station")
IS_LOST &= pl.col("problem").is_not_null()


def unknown_reach_m(criteria: Criteria) -> pl.Expr:
    """Return how far each row that cannot be assessed could give a responsible share of a limit.

    A blank frequency may be where the limit is strictest. With no power, the reach is `radius_m`.
    """
    rules, span = criteria.rules, limits.broadband_span(criteria.rules)

    def limit(table: LimitTable) -> pl.Expr:
        own = pl.col(table.limit).fill_null(limits.limit_w_m2(rules, table.rows, *span))
        return own / limits.reflection(table.method, *span)

    strictest = pl.min_horizontal(
        limit(check.limit_table) * check.definition.power_fraction
        for check in criteria.exposure_checks
    )
    gain = from_db(pl.lit(float(data("open_values")["gain"]["unknown_dbi"])))
    at_1_m = model.density_at_1_m(pl.coalesce("eirp_w", pl.col("power_w") * gain)) / strictest
    share = max(criteria.method.responsibility_share, criteria.method.relevance, 0.01)
    farthest = reach.distance_m(at_1_m, share).fill_nan(None)
    return pl.when(~pl.col("assessable")).then(
        pl.max_horizontal(farthest, criteria.method.radius_m)
    )


def station_on_line(rows: NetworkRows, points: PreparedPoints, criteria: Criteria) -> pl.Series:
    """Return, for each point, a station with only one known coordinate that may reach it."""
    found = pl.repeat(None, points.height, dtype=pl.UInt32, eager=True)
    lines = rows.filter(pl.col("line_axis").is_not_null(), ~pl.col("assessable"))
    if lines.is_empty():
        return found
    lines = lines.select("station", "^line_.*$", reach_m=unknown_reach_m(criteria)).unique()
    for (axis,), own in sorted(lines.partition_by("line_axis", as_dict=True).items()):
        metres = pl.lit(1.0 if axis.endswith("_m") else METRES_PER_DEGREE)
        metres *= pl.col("latitude").radians().cos() if axis == "longitude" else 1
        placed = points.select(
            pl.col(axis), metres=metres, radius_m=pl.col("radius_m").fill_null(0)
        )
        coordinate, scale, radius = (column.to_numpy() for column in placed)
        for station, low, high, reach_m in own.sort("station", descending=True)[
            "station", "line_from", "line_to", "reach_m"
        ].rows():
            apart_m = np.maximum(low - coordinate, coordinate - high) * scale - radius
            found.scatter(np.flatnonzero(apart_m <= reach_m), station)
    return found

"""Check a meter against known fields. Its errors decide; the regression only describes it."""

import re

import polars as pl

from mainlobe.frames.comparisons import MeterTables
from mainlobe.frames.inventory import Calibrations
from mainlobe.support.messages import error

REFERENCE, MEASURED = pl.col("reference_v_m"), pl.col("measured_v_m")
SERIES = ["instrument", "frequency_mhz"]
ERRORS = {
    "error_v_m": MEASURED - REFERENCE,
    "error_percent": 100 * (MEASURED / REFERENCE - 1),
    "error_db": 20 * (MEASURED / REFERENCE).log10(),
}
UNITS = {"v/m": "error_v_m", "%": "error_percent", "db": "error_db"}


def judge_meter(rows: Calibrations, tolerance: str) -> MeterTables:
    """Return the error of each reading, and a regression for each meter and frequency."""
    stated = re.fullmatch(r"±?\s*(\d*\.?\d+)\s*(%|db|v/m)", tolerance.strip().lower())
    if not stated:
        raise error("tolerance", value=tolerance)
    within = ERRORS[UNITS[stated[2]]].abs() <= float(stated[1]) * (1 + 1e-9)
    verdict = within.replace_strict({True: "PASS", False: "FAIL"}, default="INCOMPLETE")
    errors = rows.with_columns(**ERRORS, verdict=verdict)
    known = REFERENCE.is_not_null() & MEASURED.is_not_null()
    x, y = REFERENCE.filter(known), MEASURED.filter(known)
    slope = (pl.cov(x, y) / x.var()).fill_nan(None)
    fits = errors.group_by(SERIES, maintain_order=True).agg(
        verdict=pl.col("verdict").min(),  # FAIL, INCOMPLETE and PASS sort from worst to best.
        slope=slope,
        intercept_v_m=y.mean() - slope * x.mean(),
        r2=(pl.corr(x, y) ** 2).fill_nan(None),
    )
    return {"errors": errors, "fits": fits}

"""Describe the check of a meter."""

import polars as pl

from mainlobe.assess.readings.instrument import ERRORS, SERIES
from mainlobe.frames.comparisons import MeterTables
from mainlobe.report.content.basics.blocks import Block, Verdict
from mainlobe.report.content.run.digest import as_block
from mainlobe.support.messages import say


def blocks(tables: MeterTables, tolerance: str) -> list[Block]:
    found = []
    for fit in tables["fits"].iter_rows(named=True):
        rows = tables["errors"].filter(pl.col(name).eq_missing(fit[name]) for name in SERIES)
        name = [
            fit["instrument"] or say("column.instrument"),
            fit["frequency_mhz"] and f"{fit['frequency_mhz']:g} MHz",
        ]
        lines = [say("instrument.tolerance", tolerance=tolerance)]
        if fit["slope"] is not None:
            sign = "-" if fit["intercept_v_m"] < 0 else "+"
            line = f"y = {fit['slope']:.4f} x {sign} {abs(fit['intercept_v_m']):.3f}"
            lines.append(say("instrument.fit", line=line, r2=f"{fit['r2'] or 0:.4f}"))
        title = (
            say("word.comma").join(filter(None, name))
            + say("word.colon")
            + str(Verdict(fit["verdict"]))
        )
        shown = rows.select(
            "reference_v_m", "measured_v_m", pl.col(list(ERRORS)).round(3), "verdict"
        )
        found.append(as_block(title, shown, lines))
    return found

"""Lay out the terms of the calculation at one place, so that a person can redo it on paper."""

from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.trace import Calculation
from mainlobe.assess.verdicts.reasons import assumption_words
from mainlobe.frames.review import Terms
from mainlobe.report.content.blocks import (
    Block,
    density_unit,
    point_name,
    say_naming,
    station_id,
    station_name,
)
from mainlobe.report.content.digest import as_block
from mainlobe.rules.schema import Method
from mainlobe.support.messages import say

MOST_HIDDEN = 8


def formulas(method: Method, findings: Findings) -> list[str]:
    figures = {
        key: f"{value:g}"
        for key, value in method.model_dump().items()
        if isinstance(value, int | float)
    }
    names = ["geometry", method.model]
    names += ["point-source"] if method.model == "envelope" and not method.has_apertures else []
    names += ["eirp"]
    names += ["vendor"] if findings.inventory.patterns.height else []
    names += ["cylindrical"] if method.near_field_model == "cylindrical" else []
    return [say(f"explain.{name}", **figures) for name in names]


def method(
    own: Calculation, point: dict[str, Any], findings: Findings, with_formulas: bool
) -> list[str]:
    """Say how the terms follow from the inputs. `point` is the stored row of their point."""
    table, terms = own.check.limit_table, own.terms
    # A check may have a method of its own, which is then stated in any case.
    is_stated = with_formulas or table.method != findings.run.criteria.method
    lines = formulas(table.method, findings) if is_stated else []
    if terms["axis_db"].count():
        lines.append(say("explain.dish" if terms["is_dish"].all() else "explain.aperture"))
    if table.body and terms["is_close"].any():
        lines.append(say(f"explain.body-{table.body}"))
    lines += [assumption_words("building_loss_db")] if point["building_loss_db"] else []
    if "roof_loss_db" in (point["assumed"] or ""):
        lines.append(assumption_words("roof_loss_db"))
    for station, blocker in own.blockers.head(MOST_HIDDEN).iter_rows():
        what = say("explain.by-terrain")
        if blocker is not None:
            name = point_name(findings.points["point_id"][blocker])
            what = say_naming("explain.by-building", name=name)
        hidden = station_id(findings.stations.row(station, named=True))
        lines.append(say_naming("explain.blocked", station=hidden, what=what))
    return lines


def of_station(terms: Terms, station: dict[str, Any], findings: Findings) -> list[Block]:
    unit, per_w_m2 = density_unit(findings.run.rules)
    name = station_name(station)
    geometry = [
        "source_row",
        "horizontal_m",
        "drop_m",
        "straight_m",
        "depression_deg",
        "off_axis_deg",
        "horizontal_loss_db",
        "vertical_loss_db",
    ]
    power: list[str | pl.Expr] = [
        "source_row",
        "frequency_mhz",
        pl.col("eirp_w").alias("counted_eirp_w"),
        "gain_dbi",
        "loss_db",
        "lobe_w_m2",
        "floor_w_m2",
        "limit_w_m2",
    ]
    terms = terms.with_columns(
        (pl.col("^.*_w_m2$") * per_w_m2).round(9), pl.col("^.*_(deg|db|m)$").round(2)
    )
    close = terms.filter("is_close").select(
        "source_row",
        "length_m",
        "within_m",
        "axis_db",
        "spot_w_m2",
        lower_w_m2="main_w_m2",
    )
    return [
        as_block(say_naming("explain.where", station=name), terms.select(geometry)),
        *(
            [as_block(say_naming("explain.close", station=name, unit=unit), close)]
            if close.height
            else []
        ),
        as_block(say_naming("explain.density", station=name, unit=unit), terms.select(power)),
    ]

"""Lay out the terms of the calculation at one place, so that a person can redo it on paper."""

from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.review.trace import Calculation, on_ground
from mainlobe.assess.verdicts.reasons import assumption_words, limit_names
from mainlobe.frames.review import Terms
from mainlobe.report.content.basics.blocks import (
    Block,
    density_unit,
    figure_text,
    point_name,
    ratio_text,
    station_id,
    station_name,
)
from mainlobe.report.content.run.digest import as_block
from mainlobe.rules.schema import Method
from mainlobe.support.messages import say

MOST_LISTED = 8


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
    for station, blocker in own.blockers.head(MOST_LISTED).iter_rows():
        what = say("explain.by-terrain")
        if blocker is not None:
            name = point_name(findings.points["point_id"][blocker])
            what = say("explain.by-building", name=name)
        hidden = station_id(findings.stations.row(station, named=True))
        lines.append(say("explain.blocked", station=hidden, what=what))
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
        as_block(say("explain.where", station=name), terms.select(geometry)),
        *([as_block(say("explain.close", station=name, unit=unit), close)] if close.height else []),
        as_block(say("explain.density", station=name, unit=unit), terms.select(power)),
    ]


def chief_antenna(rows: Terms, *, by_main_lobes: bool) -> tuple[int, dict[str, str]]:
    """Return the station of the antenna that gives most, and the blanks that describe that."""
    density = pl.col("main_w_m2") if by_main_lobes else pl.max_horizontal("lobe_w_m2", "floor_w_m2")
    share = (density / pl.col("limit_w_m2")).sum().over("antenna").cast(pl.Float32)
    rows = rows.filter(share == share.max())
    rows = rows.filter(antenna=rows["antenna"].min())
    azimuth, numbers = rows["azimuth_deg"][0], rows["source_row"]
    facing = "explain.antenna" if azimuth is None else "explain.facing"
    return rows["station"][0], {
        "antenna": say(facing, azimuth=figure_text(azimuth)),
        "rows": say("explain.rows", rows=some(numbers), count=numbers.n_unique()),
        "mhz": some(rows["frequency_mhz"]),
    }


def on_the_ground(findings: Findings, prepared: PreparedInventory, station: int) -> list[Block]:
    """Lay out a station's excess on the ground, where no point need be listed, if it has one."""
    row = findings.stations.row(station, named=True)
    if row["ground_ratio"] is None or not (found := on_ground(prepared, station)):
        return []
    (own, level, terms), (unit, per_w_m2) = found, density_unit(findings.run.rules)
    rows = terms.filter("is_in_sum", station=station)
    share = pl.col("main_w_m2") / pl.col("limit_w_m2") / float(own.check.definition.power_fraction)
    table = rows.select(
        "source_row",
        "frequency_mhz",
        pl.col("eirp_w").alias("counted_eirp_w"),
        pl.col("straight_m", "horizontal_loss_db", "vertical_loss_db").round(2),
        (pl.col("main_w_m2", "limit_w_m2") * per_w_m2).round(6),
        ratio=share.round(6),
    )
    nearest = rows.sort("horizontal_m", "row").row(0, named=True)
    sentence = say(
        "explain.ground-result",
        **chief_antenna(rows, by_main_lobes=True)[1],
        height=f"{level:.2f}",
        distance=f"{nearest['horizontal_m']:.1f}",
        bearing=round(nearest["bearing_deg"]) % 360,
        own=ratio_text(float(table["ratio"].sum())),
        ratio=ratio_text(own.main_ratio),
        check=limit_names(prepared.criteria)[own.check.name],
    )
    lines = [sentence, say("explain.ground-how")]
    return [as_block(say("explain.on-ground", unit=unit), table, lines)]


def some(values: pl.Series) -> str:
    """List the first few of some figures, each once."""
    distinct = list(
        dict.fromkeys(figure_text(own).replace(",", "") for own in values.drop_nulls().sort())
    )
    return say("topic.comma").join(distinct[:MOST_LISTED]) + "…" * (len(distinct) > MOST_LISTED)

"""Lay out the calculation behind a verdict, so that a person can redo it on paper."""

import math
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.planning import single_station
from mainlobe.assess.preparation.points import IS_CALCULATED
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.review.queries import remedies_for
from mainlobe.assess.review.trace import Trace, trace
from mainlobe.assess.verdicts.reasons import assumption_words
from mainlobe.assess.verdicts.tables import SOURCE
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.report.content import facts, measured, open_values, rulebook, wording
from mainlobe.report.content.blocks import Block, Ratio, Verdict, density_unit, station_name
from mainlobe.report.content.digest import as_block
from mainlobe.report.content.rule_words import describe_check
from mainlobe.rules.schema import Method
from mainlobe.support.messages import say

# A station that gives less than this share of a point's sum is listed without its rows.
DETAILED_SHARE, MOST_DETAILED = 0.01, 8
MOST_READINGS = 30


def of_point(findings: Findings, prepared: PreparedInventory, point: int) -> list[Block]:
    row = wording.with_point_labels(findings.points[point], findings.points).row(0, named=True)
    blocks = [
        facts.verdict("point", row, findings.run.rules),
        *_typed_cells(findings, findings.inventory.points[point]),
        *facts.assumptions(row),
    ]
    if (readings := findings.inventory.readings.filter(point=point)).height:
        blocks += _typed_cells(
            findings,
            readings.join(findings.inventory.points, on=ROW_KEY, how="anti"),
        )
    if not prepared.points.select(IS_CALCULATED).item(point, 0) or findings.antennas.is_empty():
        return blocks + open_values.of_point(findings, point, None)
    traced = trace(prepared, point)
    return [
        *blocks,
        *_against_stored(findings, traced, point),
        *_calculation(findings, traced, point),
        *open_values.both_figures(traced, row, findings),
        *open_values.of_point(findings, point, traced),
    ]


def of_station(findings: Findings, prepared: PreparedInventory, station: int) -> list[Block]:
    row, one = findings.stations.row(station, named=True), pl.Series([station], dtype=pl.UInt32)
    readings = measured.of_station(findings, row, MOST_READINGS)
    if not row["antenna_rows"]:
        return [facts.verdict("station", row, findings.run.rules), *readings]
    own, state = findings.inventory.antennas["station"] == station, prepared.as_judged(station)
    blocks = [
        facts.verdict("station", row, findings.run.rules),
        *typed_rows(findings, station),
        *facts.assumptions(row),
        *facts.antennas(findings.antennas.filter(own), findings.run),
        *readings,
    ]
    blocks += at_worst_point(findings, prepared, station)
    blocks += open_values.of_station(findings, station)
    ground = single_station.ground_peaks(one, state)
    blocks += facts.clearances(ground, single_station.clearances(one, state), findings.run)
    if row["verdict"] in ("FAIL", "MEASURE"):
        blocks += facts.remedies(remedies_for(one, findings, prepared))
    return blocks


def at_worst_point(
    findings: Findings, prepared: PreparedInventory, station: int, with_formulas: bool = True
) -> list[Block]:
    """Lay out the calculation at the point that decides a station's verdict, if it has one."""
    row = findings.stations.row(station, named=True)
    worst = findings.points.with_row_index("point").filter(
        pl.col("point_id").eq_missing(row["worst_point_id"]),
        (pl.col("station_id") == pl.lit(row["worst_point_station_id"], pl.String)).fill_null(
            row["worst_point_station_id"] is None
        ),
        prepared.points.select(IS_CALCULATED).to_series(),
    )
    if worst.is_empty():
        return []
    point = worst.sort("worst_ratio", "point", nulls_last=False)["point"][-1]
    state = prepared.as_judged(station)
    traced = trace(state, point, station, row["worst_check"])
    # The point's stored figure is that with the plan.
    blocks = _against_stored(findings, traced, point) if state is prepared else []
    blocks += _calculation(findings, traced, point, station, with_formulas)
    return blocks + open_values.both_figures(traced, row, findings)


def typed_rows(findings: Findings, station: int) -> list[Block]:
    return _typed_cells(findings, findings.inventory.antennas.filter(station=station))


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


def _typed_cells(findings: Findings, rows: pl.DataFrame) -> list[Block]:
    """Show the cells as they were typed. A value that all rows share is shown once."""
    tables = [(record.file, table) for record in findings.run.inputs for table in record.tables]
    cells = (
        findings.lazy_inventory.frames["cells"]
        .join(rows.lazy(), on=ROW_KEY, how="semi", maintain_order="left")
        .collect()
    )
    blocks = []
    for (index,), part in cells.partition_by("table", as_dict=True).items():
        file, table = tables[index]
        filled = [name for name in table.headers if name in part and part[name].is_not_null().any()]
        shared = [name for name in filled if part.height > 1 and part[name].n_unique() == 1]
        lines = (
            [
                say(
                    "explain.every-row",
                    cells=_listed(part.row(0, named=True), shared, table.headers),
                )
            ]
            if shared
            else []
        )
        own = [name for name in filled if name not in shared]
        lines += [
            say("explain.row", row=row["source_row"], cells=_listed(row, own, table.headers))
            for row in part.iter_rows(named=True)
        ]
        place = f"{file} [{table.sheet}]" if table.sheet else file
        blocks.append(Block(say("explain.cells", place=place), lines=lines))
    return blocks


def _listed(row: dict[str, Any], letters: list[str], headers: dict[str, str]) -> str:
    return say("word.semicolon").join(
        f"{name} {headers[name]} = {row[name][:60]}" for name in letters if row[name]
    )


def _against_stored(findings: Findings, traced: Trace, point: int) -> list[Block]:
    """Say so if the calculation that is shown does not give the figure that the run has."""
    stored = findings.points.row(point, named=True)
    blocks = []
    fresh = traced.judged["power_density_w_m2"] or 0
    if stored["bounded"]:
        note = say("explain.bounded", density=f"{fresh:.4g}")
        blocks.append(Block(say("explain.buildings"), lines=[note]))
    elif not math.isclose(fresh, stored["power_density_w_m2"] or 0, rel_tol=1e-3, abs_tol=1e-9):
        blocks.append(
            Block(
                say("explain.differs"),
                lines=[say("explain.differs-how", density=f"{fresh:.4g}")],
                alarm=True,
            )
        )
    return blocks


def _calculation(
    findings: Findings,
    traced: Trace,
    point: int,
    station: int | None = None,
    with_formulas: bool = True,
) -> list[Block]:
    if traced.terms.is_empty():
        return []
    stored, blocks = findings.points.row(point, named=True), []
    names = findings.stations.select("station_id", "operator")
    shares = traced.stations.hstack(names[traced.stations["station"]])
    notable = pl.col("ratio") >= DETAILED_SHARE * pl.col("ratio").sum()
    detailed = (
        shares.filter(notable).head(MOST_DETAILED)
        if station is None
        else shares.filter(station=station)
    )
    blocks.append(_method(traced, stored, findings, with_formulas))
    for each in detailed.iter_rows(named=True):
        blocks += _terms(traced.terms.filter(station=each["station"]), each, findings)
    columns = ["station_id", "lobes", "floors", "ratio", "main_ratio"]
    total = shares.select(
        pl.lit(say("word.all")).alias("station_id"), pl.col("ratio", "main_ratio").sum()
    )
    table = pl.concat([shares.select(columns), total], how="diagonal")
    table = table.with_columns(
        pl.col("main_ratio").round(6), percent=(100 * pl.col("ratio") / total["ratio"][0]).round(1)
    )
    return [
        *blocks,
        as_block(say("explain.shares"), table, [say("explain.shares-how")]),
        _checks(findings, stored),
    ]


def _method(
    traced: Trace, stored: dict[str, Any], findings: Findings, with_formulas: bool
) -> Block:
    method = traced.check.limit_table.method
    lines = (
        [say("explain.height", height=f"{traced.level_m:.2f}")]
        if traced.level_m is not None
        else []
    )
    # A check may have a method of its own, which is then stated in any case.
    lines += (
        formulas(method, findings)
        if with_formulas or method != findings.run.criteria.method
        else []
    )
    if traced.terms["axis_db"].count():
        lines.append(say("explain.dish" if traced.terms["is_dish"].all() else "explain.aperture"))
    if traced.check.limit_table.body and traced.terms["is_close"].any():
        lines.append(say(f"explain.body-{traced.check.limit_table.body}"))
    lines += [assumption_words("building_loss_db")] if stored["building_loss_db"] else []
    lines += (
        [assumption_words("roof_loss_db")] if "roof_loss_db" in (stored["assumed"] or "") else []
    )
    for station, blocker in traced.blockers.head(MOST_DETAILED).iter_rows():
        name = None if blocker is None else findings.points["point_id"][blocker]
        what = say("explain.by-terrain" if name is None else "explain.by-building", name=name)
        lines.append(
            say("explain.blocked", station=findings.stations["station_id"][station], what=what)
        )
    return Block(say("explain.at", point=stored["point_id"]), lines=lines)


def _terms(terms: pl.DataFrame, station: dict[str, Any], findings: Findings) -> list[Block]:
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
    terms = terms.with_columns(pl.col("^.*_w_m2$") * per_w_m2, pl.col("^.*_(deg|db)$").round(2))
    close = terms.filter("is_close").select(
        "source_row",
        pl.col("length_m", "within_m").round(2),
        "axis_db",
        "spot_w_m2",
        lower_w_m2="main_w_m2",
    )
    return [
        as_block(say("explain.where", station=name), terms.select(geometry)),
        *([as_block(say("explain.close", station=name, unit=unit), close)] if close.height else []),
        as_block(say("explain.density", station=name, unit=unit), terms.select(power)),
    ]


def _checks(findings: Findings, point: dict[str, Any]) -> Block:
    source = {name: point[name] for name in SOURCE}
    own = findings.checks.filter(pl.col(name).eq_missing(value) for name, value in source.items())
    rules = findings.run.rules
    own = wording.with_verdict_words(own, rules)
    rows = [
        [
            rules.check_titles[check],
            say("scope.all") if group == "all" else group,
            Ratio(ratio),
            Ratio(round(main, 6)),
            Verdict(verdict) if verdict else action,
        ]
        for check, group, ratio, main, verdict, action in own.select(
            "check", "group", "ratio", "main_lobe_ratio", "verdict", "action"
        ).iter_rows()
    ]
    header = [say(f"short.{name}") for name in ("check", "group", "ratio", "main_ratio", "verdict")]
    lines = [
        describe_check(rules, name, for_others=True)
        for name in own["check"].unique(maintain_order=True)
    ]
    lines += [say("explain.checks-how"), *rulebook.heading(rules, full=False, for_others=True)]
    return Block(say("sheet.checks"), list(header), rows, lines)

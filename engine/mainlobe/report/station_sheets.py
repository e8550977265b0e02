"""Gather all that is shown of one station, for a web page, a Word document or the app."""

from dataclasses import dataclass, field, replace
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import PreparedInventory, prepare
from mainlobe.assess.review import drawings
from mainlobe.assess.review.queries import in_current_language, remedies_for, subset_around
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import Block, Verdict, density_unit
from mainlobe.report.content.rules import rulebook
from mainlobe.report.content.rules.rule_words import describe_check
from mainlobe.report.content.run import digest, measured, open_values, plans
from mainlobe.report.content.verdict import facts
from mainlobe.report.drawing import figures, readings
from mainlobe.report.drawing.chart import Chart
from mainlobe.report.site_sheets import SiteSheet, site_of, site_sheets
from mainlobe.support.messages import say

MOST_POINTS, MOST_READINGS = 8, 10_000


@dataclass(frozen=True)
class StationSheet:
    row: dict[str, Any]  # The station's row of the results.
    verdict: Verdict
    opening: list[str]  # Its name, the reason for its verdict, and its main figures.
    readings: list[Block]
    rules: Block
    remedies: list[Block] = field(default_factory=list)
    questions: list[Block] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    profiles: list[Chart] = field(default_factory=list)  # Of its readings.
    points: list[Block] = field(default_factory=list)
    antennas: list[Block] = field(default_factory=list)
    clearances: list[Block] = field(default_factory=list)
    assumptions: list[Block] = field(default_factory=list)
    # The station's own ratio at each point in its range, by the point's number.
    own_ratios: dict[int, float] = field(default_factory=dict)
    site: SiteSheet | None = None
    plan: list[str] = field(default_factory=list)  # What a plan or a trial changes.

    @property
    def details(self) -> list[Block]:
        return [*self.points, *self.antennas, *self.clearances, *self.assumptions, self.rules]


def station_sheets(findings: Findings, chosen: list[int]) -> dict[int, StationSheet]:
    """Return the sheet of each of these stations, in the current language, by its number."""
    antenna_rows = findings.brief.stations["antenna_rows"]
    sheets: dict[int, StationSheet] = {}
    if listed := [n for n in chosen if antenna_rows[n]]:
        part, numbers, _ = subset_around(findings, listed, [])
        part = in_current_language(part)
        prepared = prepare(part.inventory, part.run.criteria)
        own = calculated_sheets(part, prepared, numbers)
        if "zones" in findings.frames:
            sites = [site_of(number, prepared) for number in numbers]
            mapped = site_sheets(part, prepared, sites)
            own = [
                replace(sheet, site=mapped[site]) for sheet, site in zip(own, sites, strict=True)
            ]
        sheets |= dict(zip(listed, own, strict=True))
    if unlisted := [n for n in chosen if not antenna_rows[n]]:
        findings = in_current_language(findings)
        sheets |= {number: measured_sheet(findings, number) for number in unlisted}
    return sheets


def measured_sheet(findings: Findings, station: int) -> StationSheet:
    """Return the sheet of a station that is known only by its readings."""
    row, rules = findings.stations.row(station, named=True), findings.run.rules
    return StationSheet(
        row,
        wording.verdict_of(row, rules),
        facts.verdict("station", row, rules).lines,
        measured.of_station(findings, row, MOST_READINGS),
        digest.rule_set(findings.run, full=False),
        plan=plans.about(findings),
    )


def calculated_sheets(
    findings: Findings, prepared: PreparedInventory, chosen: list[int], with_remedies: bool = True
) -> list[StationSheet]:
    run, numbers = findings.run, pl.Series("station", chosen, dtype=pl.UInt32)
    worst = findings.stations[numbers].select(numbers, "worst_point_id", "worst_point_station_id")
    # A station that a plan leaves alone is drawn as it is built.
    is_planned = numbers.is_in(prepared.inventory.planned_stations.implode())
    all_drawn: dict[int, drawings.Sections] = {}
    for some in filter(len, (worst.filter(is_planned), worst.filter(~is_planned))):
        all_drawn |= dict.fromkeys(
            some["station"], drawings.draw(prepared.as_judged(some[0, 0]), some)
        )
    remedies = remedies_for(numbers, findings, prepared) if with_remedies else None
    rules, sheets = _rules(prepared), []
    for number in chosen:
        row, drawn = findings.stations.row(number, named=True), all_drawn[number].of(number)
        masts = (
            prepared.as_judged(number).network.rows.select("station", "mast").filter(station=number)
        )
        own = findings.antennas.filter(prepared.network.rows["station"] == number).hstack(masts)
        key = [pl.col(name).eq_missing(row[name]) for name in ("station_id", "operator")]
        profiles = []
        if (table := findings.tables.get("measurements")) is not None:
            profiles = readings.measured_profiles(table.filter(key), *density_unit(run.rules))
        ground = drawn.views.drop_nulls("ground_mast")
        sheets.append(
            StationSheet(
                row,
                wording.verdict_of(row, run.rules),
                facts.verdict("station", row, run.rules).lines,
                measured.of_station(findings, row, MOST_POINTS),
                rules,
                remedies=[] if remedies is None else facts.remedies(remedies.filter(key)),
                questions=open_values.of_station(findings, number),
                charts=figures.station_figures(drawn, own, findings),
                profiles=profiles,
                points=_points(drawn, findings),
                antennas=facts.antennas(own, run),
                clearances=facts.clearances(ground, drawn.clearances, run),
                assumptions=facts.assumptions(row),
                own_ratios=dict(drawn.in_range.select("point", "ratio").rows()),
                plan=plans.about(findings, [number]),
            )
        )
    return sheets


def _rules(prepared: PreparedInventory) -> Block:
    rules, method = prepared.criteria.rules, prepared.criteria.rules.method
    lines = rulebook.heading(rules, full=False, for_others=True)
    lines += [describe_check(rules, c.name, for_others=True) for c in prepared.criteria.binding]
    lines += digest.model(method)
    return Block(say("digest.rules"), lines=lines)


def _points(drawn: drawings.Sections, findings: Findings) -> list[Block]:
    near = drawn.in_range.head(MOST_POINTS)
    table = wording.with_point_labels(findings.points[near["point"]], findings.points)
    table = wording.with_verdict_words(table, findings.run.rules).select(
        "point_id",
        "name",
        "verdict",
        *["before_verdict"] * (table["before_verdict"].count() > 0),
        near["ratio"].alias("own_ratio"),
        near["distance_m"].round(1),
        height_m=near["height_m"].round(1),
    )
    lines = [say("page.points-how")]
    return [digest.as_block(say("page.points"), table, lines)] if table.height else []

"""What the assessment of a site holds: first what a landlord needs, then what an engineer does."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import PreparedInventory, prepare
from mainlobe.assess.review.queries import subset_around
from mainlobe.assess.verdicts.tables import STATION_KEY
from mainlobe.report.content.basics.blocks import (
    Block,
    numbered,
    station_name,
)
from mainlobe.report.content.run import digest, overview, plans
from mainlobe.report.content.run.conclusion import conclusion, duties
from mainlobe.report.content.verdict import explanation, site_inputs
from mainlobe.report.site_sheets import SiteSheet, site_of, site_sheets
from mainlobe.report.station_sheets import StationSheet, calculated_sheets, measured_sheet
from mainlobe.report.word import site_basis, site_results, tables
from mainlobe.report.word.parts import Heading, Part
from mainlobe.support.messages import say

# Unless the user chooses the stations, only this many of the worst sites are assessed.
MOST_SITES = 20
MOST_NAMED = 4


@dataclass(frozen=True)
class Site:
    name: str
    parts: dict[str, Part]

    def parts_for(self, tags: set[str]) -> dict[str, Part]:
        """Fit the parts to a template. One from before there were zones has no tags for them."""
        own = self.parts
        if tags & {"map", "actions", "zones", "method"}:
            return own
        actions = [Heading(say("document.what-to-do")), *own["actions"]]
        return own | {
            "results": [*own["map"], *own["zones"], *own["results"], *actions],
            "formulas": [*own["method"], *own["formulas"]],
        }


def worst_sites(findings: Findings) -> tuple[list[int], int]:
    """Return a station of each of the worst sites, and the number of sites that are left out."""
    stations = digest.worst_first(findings.brief.stations.with_row_index("station"), "worst_ratio")
    firsts = stations.filter(pl.col("site_id").is_null() | pl.col("site_id").is_first_distinct())
    if firsts.height <= MOST_SITES:  # Sites with no id of their own may share a name.
        return stations["station"].to_list(), 0
    return firsts["station"].head(MOST_SITES).to_list(), firsts.height - MOST_SITES


def assessed_sites(findings: Findings, chosen: list[int]) -> list[Site]:
    """Return the site of each of these stations once, with all the stations that stand there."""
    antenna_rows, sites = findings.brief.stations["antenna_rows"], []
    if listed := [n for n in chosen if antenna_rows[n]]:
        site_ids = findings.brief.stations["site_id"]
        around = site_ids.is_in(site_ids.gather(listed).implode()).arg_true().to_list()
        part, numbers, _ = subset_around(findings, [*listed, *around], [])
        sites += _calculated(part, numbers[: len(listed)])
    for number in (n for n in chosen if not antenna_rows[n]):
        sites.append(_site(findings, {number: measured_sheet(findings, number)}))
    return sites


def _calculated(findings: Findings, chosen: list[int]) -> list[Site]:
    prepared = prepare(findings.inventory, findings.run.criteria)
    mapped = site_sheets(findings, prepared, [site_of(station, prepared) for station in chosen])
    masts = prepared.network.masts
    members = {
        site: masts.filter(site=site)["station"].unique().sort().to_list() for site in mapped
    }
    numbers = list(dict.fromkeys(station for own in members.values() for station in own))
    sheets = dict(zip(numbers, calculated_sheets(findings, prepared, numbers), strict=True))
    return [
        _site(findings, {n: sheets[n] for n in members[site]}, (prepared, mapped[site]))
        for site in mapped
    ]


def _site(
    findings: Findings,
    sheets: dict[int, StationSheet],
    calculated: tuple[PreparedInventory, SiteSheet] | None = None,
) -> Site:
    run, stations = findings.run, findings.stations[list(sheets)]
    own = findings.tables | {"stations": stations}
    if "plan" in own:
        own["plan"] = own["plan"].join(stations, on=STATION_KEY, how="semi", nulls_equal=True)
    own |= {} if calculated else {"antennas": findings.antennas.clear()}
    *counts, caveat = conclusion(own, run, with_points=False, is_trial=False)
    of_plan = plans.about(findings, list(sheets), most=len(sheets))
    unsettled = tables.needing_attention(stations)["station_id"]
    names = say("topic.comma").join(unsettled.head(MOST_NAMED))
    steps = [say("site.do-see", count=len(unsettled), names=names)] if len(unsettled) else []
    steps += duties(stations)
    worst_first = digest.worst_first(stations, "worst_ratio")
    nothing: Part = [Block("", lines=[say("site.no-antennas")])]
    parts: dict[str, Part] = dict.fromkeys(("zones", "inputs", "method", "formulas"), nothing)
    parts |= {
        "map": [],
        "calculation": [],
        "results": [
            *tables.with_reasons("", worst_first, ["station_id", "operator"], run.rules),
            *plans.fits(own.get("plan"), run.rules, tables.MOST_ROWS),
            *_by_station(
                sheets, lambda _, sheet: [*sheet.readings, *[sheet.profiles] * bool(sheet.profiles)]
            ),
        ],
        "remedies": _titled("remedies", sheets, lambda sheet: sheet.remedies),
        "questions": _titled("questions", sheets, lambda sheet: sheet.questions),
        "basis": site_basis.sources(findings),
    }
    if calculated:
        prepared, site = calculated
        rows, points = (
            site_inputs.rows_of(site.plan.antennas, prepared),
            site_results.exposed_points(findings, sheets),
        )
        paragraphs = (
            [
                *counts,
                *site_results.most_exposed(points),
                *site_results.closed_roofs(site.plan, prepared),
            ],
            site.conclusion,
            [*of_plan[:1], *site_inputs.reliance(rows)],
        )
        counts = [say("sentence.between").join(own) for own in paragraphs if own]
        parts["basis"] = [*site_basis.limits_at(rows, findings), *parts["basis"]]
        steps = [*steps, *site.actions] or [say("zones.do-nothing")]
        steps.append(say("site.do-again"))
        parts["results"][1:1] = [site_results.places(points, sheets, findings)]
        parts |= {
            "map": [site.maps[:1]],
            "zones": [*([chart] for chart in (*site.maps[1:], *site.sections)), *site.tables],
            "inputs": [
                *_place(stations.row(0, named=True)),
                site_inputs.antennas(rows),
                *([Block(say("sheet.plan"), lines=of_plan[1:])] if of_plan[1:] else []),
                site_inputs.carriers(rows, run),
                *site_inputs.assumptions(rows, points.head(site_results.MOST_POINTS), prepared),
            ],
            "method": site_basis.method_and_uncertainty(findings),
            "formulas": site_basis.formulas(findings),
            "calculation": _by_station(
                sheets,
                lambda n, sheet: [
                    *sheet.antennas[1:],
                    *sheet.clearances,
                    *explanation.at_worst_point(findings, prepared, n, False),
                ],
            ),
        }
    alarms = [overview.cut_short(block, 2) for block in digest.alarm(run)]
    parts["conclusion"] = [
        Block("", lines=[*counts, *([] if calculated else of_plan), caveat]),
        *alarms,
    ]
    parts["actions"] = tables.or_none([numbered("", steps)] if steps else [])
    return Site(stations["site_id"][0] or stations["station_id"][0], parts)


def _by_station(
    sheets: dict[int, StationSheet], parts: Callable[[int, StationSheet], Part]
) -> Part:
    found: Part = []
    for number, sheet in sheets.items():
        own = parts(number, sheet)
        name = say("explain.station", name=station_name(sheet.row), verdict=sheet.verdict)
        found += [Heading(name), *own] if own else []
    return found


def _titled(
    name: str, sheets: dict[int, StationSheet], blocks: Callable[[StationSheet], list[Block]]
) -> Part:
    """Give each station's blocks a title that says whose they are."""
    return [
        replace(block, title=say(f"sheet.{name}") + say("word.colon") + station_name(sheet.row))
        for sheet in sheets.values()
        for block in blocks(sheet)
    ]


def _place(station: dict[str, Any]) -> Part:
    """Say where a site stands."""
    names = ("name", "district", "longitude", "latitude")
    facts = [
        f"{say(f'column.{name}')}{say('word.colon')}"
        f"{round(value, 6) if isinstance(value, float) else value}"
        for name in names
        if (value := station[name]) is not None
    ]
    return [Block("", lines=[say("word.semicolon").join(facts)])] if facts else []

"""Gather what is shown of a site's zones, for its assessment, a web page or the app."""

from dataclasses import dataclass

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.review.site_plans import SitePlan, site_plan
from mainlobe.assess.review.site_sections import site_sections
from mainlobe.assess.zones.populations import populations
from mainlobe.report.content.basics.blocks import Block
from mainlobe.report.content.run import zones
from mainlobe.report.drawing.chart import Chart
from mainlobe.report.drawing.sites import section_chart, site_maps


@dataclass(frozen=True)
class SiteSheet:
    plan: SitePlan
    conclusion: list[str]
    actions: list[str]
    maps: list[Chart]  # The site's own roof or ground comes first.
    sections: list[Chart]
    tables: list[Block]


def site_of(station: int, prepared: PreparedInventory) -> int:
    """Return the number of the site at which a station's first mast stands."""
    return int(prepared.network.masts.filter(station=station)["site"][0])


def site_sheets(
    findings: Findings, prepared: PreparedInventory, sites: list[int]
) -> dict[int, SiteSheet]:
    """Find the zones of these sites, whether or not the run was asked for zones."""
    everyone, points, rules, found = (
        populations(prepared),
        findings.points,
        findings.run.rules,
        {},
    )
    for site in dict.fromkeys(sites):
        plan = site_plan(everyone, site, points)
        sections = site_sections(plan, everyone, points["worst_ratio"])
        found[site] = SiteSheet(
            plan,
            zones.conclusion(plan),
            zones.actions(plan, rules),
            site_maps(plan, findings),
            [section_chart(section, plan, findings) for section in sections],
            zones.site_tables(plan, rules),
        )
    return found

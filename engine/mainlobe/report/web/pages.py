"""Write the HTML report, which is an overview and a sheet for each chosen station."""

import re
from functools import partial
from pathlib import Path
from urllib.parse import quote

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.queries import questions_about
from mainlobe.assess.verdicts.tables import STATION_KEY
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import Block, density_unit, numbered, slug, station_name
from mainlobe.report.content.basics.markup import tag, text
from mainlobe.report.content.comparing import trend
from mainlobe.report.content.run import (
    digest,
    highlights,
    measured,
    open_values,
    overview,
    plans,
    zones,
)
from mainlobe.report.content.run.conclusion import next_steps
from mainlobe.report.content.run.digest import as_block, worst_first
from mainlobe.report.drawing import area, readings
from mainlobe.report.drawing.chart import Chart
from mainlobe.report.site_sheets import SiteSheet
from mainlobe.report.station_sheets import StationSheet, station_sheets
from mainlobe.report.web import html
from mainlobe.report.web.zoomable import zoomable
from mainlobe.support import publish
from mainlobe.support.messages import say

INDEX = "index.html"
MOST_SHEETS = 300
# Browsers slow down past this many rows. The workbook has them all.
MOST_ROWS = 10_000
# Of a large layer of buildings, this many of those that pass are listed.
MOST_CLEARED = 500
QUESTION_COLUMNS = [
    "question_id", "operator", "station_id", "question", "taken_as", "points_waiting",
    "stations_waiting",
]  # fmt: skip


def write_report(findings: Findings, chosen: list[int], out: Path) -> tuple[list[Path], list[str]]:
    """Write the pages, and return their paths with some notes on the sheets.

    If no station is chosen, those that may fail or that have readings get a sheet.
    """
    wanting = [] if chosen else _wanting_sheets(findings)
    chosen = chosen or wanting[:MOST_SHEETS]
    notes = [say("page.sheets", count=len(chosen))]
    if len(wanting) > MOST_SHEETS:
        notes.append(say("page.more-sheets", count=len(wanting) - MOST_SHEETS))
    return write(findings, chosen, out, notes), notes


def _wanting_sheets(findings: Findings) -> list[int]:
    rows = worst_first(findings.brief.stations.with_row_index("row"), "worst_ratio")
    may_fail = pl.col("verdict").is_in(["FAIL", "MEASURE"]) | (
        pl.col("reason_code") == "open-value"
    )
    numbers = rows.filter(may_fail)["row"].to_list()
    if (table := findings.brief.tables.get("measurements")) is not None:
        read = rows.join(table, on=STATION_KEY, how="semi", nulls_equal=True, maintain_order="left")
        numbers += read["row"].to_list()
    if (
        "zones" in findings.frames
    ):  # So does one station of each site that has a roof or a zone to map.
        mapped = rows.filter(pl.col("site_id").is_first_distinct())
        sites = zones.surfaces(findings.tables).select("site_id")
        numbers += sites.join(mapped, on="site_id", maintain_order="left")["row"].to_list()
    return list(dict.fromkeys(numbers))


def write(findings: Findings, chosen: list[int], out: Path, notes: list[str]) -> list[Path]:
    """Write a file for each station into a folder, or everything into one `NAME.html`."""
    single = out.suffix.lower() in html.ENDINGS
    ids = findings.brief.stations["station_id"]
    names = {n: f"station-{n + 1}-{slug(ids[n])}" for n in chosen}
    links = {n: f"#{quote(name)}" if single else f"{quote(name)}.html" for n, name in names.items()}
    title = say("digest.title")
    first = tag("article", _overview(findings, title, links, notes))
    sheets = {n: _station(sheet, findings) for n, sheet in station_sheets(findings, chosen).items()}
    if single:
        body = first + "".join(tag("article", sheets[n], id=names[n]) for n in chosen)
        return publish.write_text(out, html.document(title, body))
    back = tag("nav", html.markup(html.Link(say("page.overview"), INDEX)))
    pages = {INDEX: html.document(title, first)} | {
        f"{names[n]}.html": html.document(ids[n], back + tag("article", sheets[n])) for n in chosen
    }
    writers: dict[str, publish.Writer] = {
        name: partial(publish.save_text, page) for name, page in pages.items()
    }
    earlier = partial(filter, re.compile(r"station-\d+-.*\.html").fullmatch)
    return publish.publish(out, writers, findings.run.input_paths, earlier)[:1]


def _made(findings: Findings) -> str:
    return tag("p", text(overview.made(findings.run)), class_="small")


def _overview(findings: Findings, title: str, links: dict[int, str], notes: list[str]) -> str:
    unsettled = (findings.brief.points["verdict"] != "PASS").sum()
    most = int(unsettled) + MOST_CLEARED if findings.brief.points["bounded"].any() else MOST_ROWS
    points = digest.worst_rows(
        findings.frames["points"], "worst_ratio", min(most, MOST_ROWS)
    ).collect()
    on_map = area.area(findings, lambda kind, row: links.get(row) if kind == "stations" else None)
    run, findings = findings.run, findings.brief
    questions = questions_about(findings)
    stations = worst_first(findings.stations.with_row_index("station"), "worst_ratio")
    points = worst_first(points, "worst_ratio")
    points = wording.with_point_labels(
        wording.with_verdict_words(points, run.rules), findings.points
    )
    listed = wording.with_worst_point(wording.with_verdict_words(stations, run.rules)).filter(
        (pl.int_range(pl.len()) < MOST_ROWS) | pl.col("station").is_in(list(links))
    )
    columns = [
        "station_id",
        "operator",
        "name",
        "verdict",
        "deciding_ratio",
        "worst_ratio",
        "sure_ratio",
        *plans.BEFORE_AND_AFTER,
        "worst_point_id",
        "protection_distance_m",
        "headroom_db",
    ]
    tables = [
        _listing("stations", listed.select(columns), stations.height, notes),
        _listing(
            "points",
            points.select(
                "point_id",
                "name",
                "verdict",
                "deciding_ratio",
                "worst_ratio",
                "sure_ratio",
                "roof_ratio",
                "before_verdict",
                "before_ratio",
                "main_station_id",
                "worst_height_m",
                "worst_floor",
            ),
            findings.points.height,
            [],
        ),
        _listing(
            "questions", questions.head(MOST_ROWS).select(QUESTION_COLUMNS), questions.height, []
        ),
    ]
    for number, row in zip(listed["station"], tables[0].rows, strict=True):
        row[0] = html.Link(row[0], links[number]) if number in links else row[0]
    before = [
        *overview.alarms(findings),
        digest.verdicts(findings),
        next_steps(findings.tables, run),
    ]
    after = [
        *open_values.questions(findings, 10),
        *measured.stations(findings, 20),
        *measured.highest(findings, 20),
        *highlights.visits(findings, 10),
        *overview.findings_in_full(findings, 20),
    ]
    return "".join(
        [
            tag("h1", text(title)),
            html.opening(overview.opening(findings)),
            _made(findings),
            *map(html.section, before),
            *map(zoomable, on_map),
            *map(html.section, after),
            html.figures(_agreement(findings)),
            html.trend(trend.shown_periods(findings)),
            html.searched(tables),
            *map(html.section, overview.method(findings)),
        ]
    )


def _agreement(findings: Findings) -> list[Chart]:
    if (table := findings.tables.get("measurements")) is None:
        return []
    return readings.measured_against_predicted(
        worst_first(table, "ratio"), *density_unit(findings.run.rules)
    )


def _listing(name: str, rows: pl.DataFrame, count: int, notes: list[str]) -> Block:
    rows = rows.select(column for column in rows if column.null_count() < rows.height)
    return as_block(say(f"sheet.{name}"), rows, [*digest.more(count, rows.height), *notes])


def _station(sheet: StationSheet, findings: Findings) -> str:
    heading = text(station_name(sheet.row)) + " " + html.markup(sheet.verdict)
    return tag("h1", heading) + _made(findings) + station_body(sheet, findings)


def zones_body(site: SiteSheet, shown: html.Markup = html.markup) -> str:
    """Show a site's zones: what they reach, the maps, what to do, the sections and the tables."""
    steps = numbered(say("document.what-to-do"), site.actions or [say("zones.do-nothing")])
    return "".join(
        [
            html.section(Block(say("zones.title"), lines=site.conclusion), shown),
            html.figures(site.maps, abreast=False),
            html.section(steps, shown),
            html.figures(site.sections, abreast=False),
            *(html.section(block, shown) for block in site.tables),
        ]
    )


def station_body(sheet: StationSheet, findings: Findings, shown: html.Markup = html.markup) -> str:
    lines = [*sheet.opening, *sheet.plan]
    before = [*digest.alarm(findings.run), *sheet.readings, *sheet.remedies, *sheet.questions]
    return "".join(
        [
            *(tag("p", shown(line)) for line in lines),
            *(html.section(block, shown) for block in before),
            zones_body(sheet.site, shown) if sheet.site else "",
            html.figures([*sheet.charts, *sheet.profiles]),
            *(html.section(block, shown) for block in sheet.details),
        ]
    )

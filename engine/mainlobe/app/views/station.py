"""Open a station or a point to see why it has its verdict."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import polars as pl
from flask import Blueprint, abort, g, render_template, request
from flask.typing import ResponseReturnValue as Reply
from markupsafe import Markup

from mainlobe.app import tasks
from mainlobe.app.links import Linker
from mainlobe.app.views.common import linker, tell
from mainlobe.app.views.results import loaded_run, make_download, render, templates
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import Block, reason_of, station_name
from mainlobe.report.content.run import digest, measured, plans
from mainlobe.report.content.verdict import explanation, facts
from mainlobe.report.content.verdict.working import Working
from mainlobe.report.site_sheets import SiteSheet, site_of, site_sheets
from mainlobe.report.station_sheets import calculated_sheets, measured_sheet
from mainlobe.report.web.html import Link
from mainlobe.report.web.pages import station_body, zones_body
from mainlobe.support.messages import say

views = Blueprint("station", __name__)
MOST_CHOICES = 50
View = Callable[[int], Reply]


def of_one(
    blueprint: Blueprint, kind: str, path: str = "", method: str = "GET"
) -> Callable[[View], View]:
    """Route a page of a station or a point: by its name, and by its row's number as released."""

    def register(view: View) -> View:
        def by_row(row: int) -> Reply:
            if row >= loaded_run().findings.sizes[kind]:
                abort(404)
            own = loaded_run().findings.tables[kind]["station_id"][row]
            g.linker = Linker(loaded_run().addresses, own)
            return view(row)

        def by_name() -> Reply:
            rows = loaded_run().addresses.rows(kind, request.args)
            if not rows:
                tell(say("app.no-such-thing", name=request.args.get("id", "")), "error")
                return render_template("message.html"), 404
            return by_row(rows[0]) if len(rows) == 1 else _choice({kind: rows}, "app.which-one")

        name, methods = view.__name__, [method]
        blueprint.add_url_rule(f"/{kind[:-1]}{path}", name, by_name, methods=methods)
        blueprint.add_url_rule(
            f"/{kind}/<int:row>{path}", f"{name}_by_row", by_row, methods=methods
        )
        return view

    return register


@views.get("/find")
def find() -> Reply:
    words, addresses = request.args.get("words", ""), loaded_run().addresses
    found = {kind: addresses.matching(kind, words) for kind in ("stations", "points")}
    return _choice(found, "app.found" if any(found.values()) else "app.found-nothing")


def _choice(found: dict[str, list[int]], title: str) -> str:
    """List some stations or points, with what tells them apart."""
    findings, blocks = loaded_run().findings, []
    for kind, rows in found.items():
        table = wording.with_verdict_words(
            findings.tables[kind][rows[:MOST_CHOICES]], findings.run.rules
        )
        apart = ["operator"] if kind == "stations" else ["station_id", "source_row"]
        block = digest.as_block(
            say(f"sheet.{kind}"),
            digest.without_blank_columns(
                table.select(f"{kind[:-1]}_id", "name", *apart, "verdict")
            ),
            digest.more(len(rows), MOST_CHOICES),
        )
        for row, cells in zip(rows, block.rows, strict=False):
            cells[0] = Link(cells[0], linker().of_row(kind, row))
        blocks += [block] * bool(rows)
    return render("choice.html", "find", title=say(title), blocks=blocks)


def render_station(template: str, row: int, view: str, **values: Any) -> str:
    run = loaded_run()
    own = run.findings.stations.row(row, named=True)
    verdict, key = (
        wording.verdict_of(own, run.findings.run.rules),
        run.addresses.key_of("stations", row),
    )
    about = {"key": key, "station": own, "name": station_name(own), "verdict": verdict}
    # A station's own page has the statement in its text.
    about["plan"] = [] if view == "why" else plans.about(run.findings, [row])
    return render(template, "stations", view=view, **about, **values)


@of_one(views, "stations")
def station(row: int) -> Reply:
    run = loaded_run()
    if run.findings.stations["antenna_rows"][row]:
        part, prepared, number = run.nearby("stations", row)
        sheet = calculated_sheets(part, prepared, [number], with_remedies=False)[0]
        sheet = replace(sheet, site=_site_sheet(row)) if "zones" in run.findings.frames else sheet
        if (sheet.row["worst_ratio"] or 0) > 1 and (
            own := Working.of_station(part, prepared, number)
        ):
            opening = facts.verdict("station", sheet.row, part.run.rules, own.fault()).lines
            sheet = replace(sheet, opening=opening)
    else:
        sheet = measured_sheet(run.findings, row)
    body = station_body(sheet, run.findings, linker().markup)
    return render_station("station.html", row, "why", body=Markup(body))


@of_one(views, "stations", "/zones")
def zones(row: int) -> Reply:
    antennas_of(row)
    body = zones_body(_site_sheet(row), linker().markup)
    return render_station("station.html", row, "zones", body=Markup(body))


def _site_sheet(row: int) -> SiteSheet:
    part, prepared, number = loaded_run().nearby("stations", row)
    site = site_of(number, prepared)
    return site_sheets(part, prepared, [site])[site]


@of_one(views, "stations", "/calculation")
def calculation(row: int) -> Reply:
    antennas_of(row)
    part, prepared, number = loaded_run().nearby("stations", row)
    own = part.stations.row(number, named=True)
    blocks = [
        Block("", lines=[reason_of(own)]),
        *measured.of_station(part, own, explanation.MOST_READINGS),
        *explanation.typed_rows(part, number),
        *explanation.at_worst_point(part, prepared, number),
    ]
    return render_station("station.html", row, "calculation", blocks=blocks)


@of_one(views, "points")
def point(row: int) -> Reply:
    run = loaded_run()
    first, *blocks = explanation.of_point(*run.nearby("points", row))
    key = run.addresses.key_of("points", row)
    return render("point.html", "points", first=first, blocks=blocks, key=key)


@of_one(views, "stations", "/assessment", "POST")
def assessment(row: int) -> Reply:
    return make_download(
        "site", partial(tasks.site_assessment, loaded_run().folder, row, templates())
    )


def antennas_of(row: int) -> pl.DataFrame:
    own = loaded_run().findings.lazy_inventory.frames["antennas"].filter(station=row).collect()
    return own if own.height else abort(404)

"""Open a station or a point to see why it has its verdict."""

from dataclasses import replace
from functools import partial
from typing import Any

import polars as pl
from flask import Blueprint, abort
from flask.typing import ResponseReturnValue as Reply
from markupsafe import Markup

from mainlobe.app import tasks
from mainlobe.app.views.results import loaded_run, make_download, render, templates
from mainlobe.report.content import explanation, plans, wording
from mainlobe.report.content.blocks import station_name
from mainlobe.report.site_sheets import SiteSheet, site_of, site_sheets
from mainlobe.report.station_sheets import calculated_sheets, measured_sheet
from mainlobe.report.web.pages import station_body, zones_body

views = Blueprint("station", __name__)


def _row(kind: str, row: int) -> dict[str, Any]:
    table = loaded_run().findings.tables[kind]
    return table.row(row, named=True) if row < table.height else abort(404)


def render_station(template: str, row: int, view: str, **values: Any) -> str:
    own = _row("stations", row)
    verdict = wording.verdict_of(own, loaded_run().findings.run.rules)
    about = {"row": row, "station": own, "name": station_name(own), "verdict": verdict}
    # A station's own page has the statement in its text.
    about["plan"] = [] if view == "why" else plans.about(loaded_run().findings, [row])
    return render(template, "stations", view=view, **about, **values)


@views.get("/stations/<int:row>")
def station(row: int) -> Reply:
    run = loaded_run()
    if _row("stations", row)["antenna_rows"]:
        part, prepared, number = run.nearby("stations", row)
        sheet = calculated_sheets(part, prepared, [number], with_remedies=False)[0]
        sheet = replace(sheet, site=_site_sheet(row)) if "zones" in run.findings.frames else sheet
    else:
        sheet = measured_sheet(run.findings, row)
    return render_station(
        "station.html", row, "why", body=Markup(station_body(sheet, run.findings))
    )


@views.get("/stations/<int:row>/zones")
def zones(row: int) -> Reply:
    antennas_of(row)
    return render_station("station.html", row, "zones", body=Markup(zones_body(_site_sheet(row))))


def _site_sheet(row: int) -> SiteSheet:
    part, prepared, number = loaded_run().nearby("stations", row)
    site = site_of(number, prepared)
    return site_sheets(part, prepared, [site])[site]


@views.get("/stations/<int:row>/calculation")
def calculation(row: int) -> Reply:
    antennas_of(row)
    part, prepared, number = loaded_run().nearby("stations", row)
    blocks = explanation.typed_rows(part, number) + explanation.at_worst_point(
        part, prepared, number
    )
    return render_station("station.html", row, "calculation", blocks=blocks)


@views.get("/points/<int:row>")
def point(row: int) -> Reply:
    _row("points", row)
    first, *blocks = explanation.of_point(*loaded_run().nearby("points", row))
    return render("point.html", "points", first=first, blocks=blocks)


@views.post("/stations/<int:row>/assessment")
def assessment(row: int) -> Reply:
    _row("stations", row)
    return make_download(
        "site", partial(tasks.site_assessment, loaded_run().folder, row, templates())
    )


def antennas_of(row: int) -> pl.DataFrame:
    own = loaded_run().findings.lazy_inventory.frames["antennas"].filter(station=row).collect()
    return own if own.height else abort(404)

"""Open a station or a point to see why it has its verdict, and try other settings on a station."""

from dataclasses import replace
from functools import partial
from typing import Any

import polars as pl
from flask import Blueprint, abort, request, url_for
from flask.typing import ResponseReturnValue as Reply
from markupsafe import Markup

from mainlobe.app import tasks
from mainlobe.app.views.common import wait, workspace
from mainlobe.app.views.results import loaded_run, make_download, render, templates
from mainlobe.assess.review.queries import remedies_for
from mainlobe.assess.review.trial import try_changes
from mainlobe.errors import MainlobeError
from mainlobe.inventory import changes
from mainlobe.report.content import explanation, facts, wording
from mainlobe.report.content.blocks import station_name
from mainlobe.report.content.trial import what_moves
from mainlobe.report.site_sheets import SiteSheet, site_of, site_sheets
from mainlobe.report.station_sheets import calculated_sheets, measured_sheet
from mainlobe.report.web.pages import station_body, zones_body
from mainlobe.support.messages import say

views = Blueprint("station", __name__)


def _row(kind: str, row: int) -> dict[str, Any]:
    table = loaded_run().findings.tables[kind]
    return table.row(row, named=True) if row < table.height else abort(404)


def _render(template: str, row: int, view: str, **values: Any) -> str:
    own = _row("stations", row)
    verdict = wording.verdict_of(own, loaded_run().findings.run.rules)
    about = {"row": row, "station": own, "name": station_name(own), "verdict": verdict}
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
    return _render("station.html", row, "why", body=Markup(station_body(sheet, run.findings)))


@views.get("/stations/<int:row>/zones")
def zones(row: int) -> Reply:
    _antennas(row)
    return _render("station.html", row, "zones", body=Markup(zones_body(_site_sheet(row))))


def _site_sheet(row: int) -> SiteSheet:
    part, prepared, number = loaded_run().nearby("stations", row)
    site = site_of(number, prepared)
    return site_sheets(part, prepared, [site])[site]


@views.get("/stations/<int:row>/calculation")
def calculation(row: int) -> Reply:
    _antennas(row)
    part, prepared, number = loaded_run().nearby("stations", row)
    blocks = explanation.typed_rows(part, number) + explanation.at_worst_point(
        part, prepared, number
    )
    return _render("station.html", row, "calculation", blocks=blocks)


@views.get("/stations/<int:row>/remedies")
def remedies(row: int) -> Reply:
    _antennas(row)
    part, prepared, number = loaded_run().nearby("stations", row)
    found = remedies_for(pl.Series("station", [number], pl.UInt32), part, prepared)
    return _render("station.html", row, "remedies", blocks=facts.remedies(found))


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


def _antennas(row: int) -> list[dict[str, Any]]:
    own = loaded_run().findings.lazy_inventory.frames["antennas"].filter(station=row).collect()
    return own.to_dicts() or abort(404)


def _shown(antenna: dict[str, Any], setting: str) -> str:
    """Return a setting as its box first shows it. One that is not a single figure is left blank."""
    value = antenna[changes.SETTINGS[setting][1]]
    is_range = antenna["partial_tilt"] or antenna["downtilt_deg"] != antenna["downtilt_to_deg"]
    return "" if value is None or (setting == "downtilt_deg" and is_range) else f"{value:.6g}"


def _typed_changes(row: int) -> list[str]:
    """Return each box that no longer shows its setting, in the form that `--change` takes."""
    own = _row("stations", row)
    name = f"{own['operator'] or ''}/{own['station_id']}"
    is_shared = loaded_run().findings.stations["station_id"].eq(own["station_id"]).sum() > 1
    name = name if is_shared or "/" in own["station_id"] else own["station_id"]
    return [
        str(changes.Change(name, str(number), setting, typed))
        for number, antenna in enumerate(_antennas(row), 1)
        for setting in changes.SETTINGS
        if (typed := request.values.get(f"{setting}-{number}", "").strip())
        and typed != _shown(antenna, setting)
    ]


@views.get("/stations/<int:row>/trial")
def trial(row: int) -> Reply:
    run, typed, blocks, fault = loaded_run(), _typed_changes(row), [], None
    if typed:
        try:
            blocks = what_moves(run.findings, row, try_changes(run.findings, run.index, row, typed))
        except MainlobeError as cause:
            fault = str(cause)
    elif "try" in request.args:
        fault = say("app.nothing-changed")
    values = {"antennas": _antennas(row), "shown": _shown, "why_fixed": changes.why_fixed}
    return _render("trial.html", row, "trial", blocks=blocks, fault=fault, **values)


@views.post("/stations/<int:row>/trial")
def keep(row: int) -> Reply:
    work, typed = workspace(), _typed_changes(row)
    changes.with_changes(loaded_run().findings.lazy_inventory, typed)  # This refuses a faulty one.
    work.change += typed
    work.check()
    return wait(url_for("results.summary"), url_for("running.rules"))

"""Answer a resident who asks about a building or a position."""

import re
import unicodedata

from flask import Blueprint, redirect, request, send_file
from flask.typing import ResponseReturnValue as Reply

from mainlobe.app.views.common import go, linker, tell, workspace
from mainlobe.app.views.results import loaded_run, render, templates
from mainlobe.assess.review.enquiry import enquire
from mainlobe.assess.review.queries import one_point
from mainlobe.assess.review.surroundings import Position, building_at, position_of
from mainlobe.errors import MainlobeError
from mainlobe.physics.geometry import POSITION
from mainlobe.report.content.sharing import enquiry as content
from mainlobe.support.messages import error, say

views = Blueprint("enquiry", __name__)


@views.get("/enquiry")
def enquiry() -> Reply:
    findings, reply, fault = loaded_run().findings, None, None
    try:
        reply = _reply() if request.args.keys() - {"token"} else None
    except MainlobeError as cause:
        fault = cause.message
    on_earth = any(findings.tables[name]["latitude"].count() for name in ("stations", "points"))
    return render("enquiry.html", "enquiry", reply=reply, fault=fault, on_earth=on_earth)


@views.get("/enquiry.docx")
def document() -> Reply:
    from mainlobe.report.word.enquiry import free_name, writer  # Its libraries are slow to load.

    reply = _reply()
    path = free_name(workspace().scratch_folder(), reply)
    writer(reply, loaded_run().findings.run, templates())(path)
    return send_file(path, as_attachment=True, max_age=0)


@views.get("/building")
def building() -> Reply:
    """Open the building at a position of the map. Where none stands, answer about that place."""
    findings = loaded_run().findings
    storey = findings.run.rules.method.floor_height_m
    if (point := building_at(_position(), findings.lazy_inventory, storey)) is None:
        tell(say("app.no-building"))
        return go("enquiry.enquiry", **request.args)
    return redirect(linker().of_row("points", point), 303)


def _position() -> Position:
    typed = {column: _figure(column) for column in POSITION}
    # The map always names WGS 84, which says nothing of a plane.
    system = request.args.get("crs") if typed["x_m"] is None else None
    return position_of(typed, system or None, loaded_run().findings)


def _reply() -> content.Reply:
    run, name = loaded_run(), request.args.get("id", "").strip()
    floor = _figure("floor")
    if bool(name) == any(_figure(column) is not None for column in POSITION):
        raise error("no-place")
    if floor is not None and not floor.is_integer():
        raise MainlobeError(say("app.not-a-floor", value=request.args["floor"]))
    if name:
        rows = run.addresses.rows("points", request.args)
        point = rows[0] if len(rows) == 1 else one_point(run.findings, name)
    place = point if name else _position()
    asked = enquire(run.findings, place, None if floor is None else int(floor))
    return content.reply_to(asked, run.findings)


def _figure(box: str) -> float | None:
    text = unicodedata.normalize("NFKC", request.args.get(box, "")).strip().removesuffix("°")
    if text and not re.fullmatch(r"[-+]?[0-9]{1,9}([.,][0-9]+)?", text):
        key = "app.not-a-floor" if box == "floor" else "app.not-a-coordinate"
        raise MainlobeError(say(key, value=text))
    return float(text.replace(",", ".")) if text else None

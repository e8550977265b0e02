"""Answer a resident who asks about a building or a position."""

import re
import unicodedata

from flask import Blueprint, request, send_file
from flask.typing import ResponseReturnValue as Reply

from mainlobe.app.views.common import workspace
from mainlobe.app.views.results import loaded_run, render, templates
from mainlobe.assess.review.enquiry import enquire
from mainlobe.assess.review.queries import one_point
from mainlobe.assess.review.surroundings import position_of
from mainlobe.errors import MainlobeError
from mainlobe.physics.geometry import POSITION
from mainlobe.report.content import enquiry as content
from mainlobe.support.messages import error, say

views = Blueprint("enquiry", __name__)


@views.get("/enquiry")
def enquiry() -> Reply:
    findings, reply, fault = loaded_run().findings, None, None
    try:
        reply = _reply() if request.args.keys() - {"token"} else None
    except MainlobeError as cause:
        fault = str(cause)
    on_earth = any(findings.tables[name]["latitude"].count() for name in ("stations", "points"))
    return render("enquiry.html", "enquiry", reply=reply, fault=fault, on_earth=on_earth)


@views.get("/enquiry.docx")
def document() -> Reply:
    from mainlobe.report.word.enquiry import free_name, writer  # Its libraries are slow to load.

    reply = _reply()
    path = free_name(workspace().scratch_folder(), reply)
    writer(reply, loaded_run().findings.run, templates())(path)
    return send_file(path, as_attachment=True, max_age=0)


def _reply() -> content.Reply:
    run, name = loaded_run(), request.args.get("id", "").strip()
    typed, floor = {column: _figure(column) for column in POSITION}, _figure("floor")
    if bool(name) == any(value is not None for value in typed.values()):
        raise error("no-place")
    if floor is not None and not floor.is_integer():
        raise MainlobeError(say("app.not-a-floor", value=request.args["floor"]))
    if name:
        rows = run.addresses.rows("points", request.args)
        point = rows[0] if len(rows) == 1 else one_point(run.findings, name)
    place = point if name else position_of(typed, request.args.get("crs") or None, run.findings)
    asked = enquire(run.findings, place, None if floor is None else int(floor))
    return content.reply_to(asked, run.findings)


def _figure(box: str) -> float | None:
    text = unicodedata.normalize("NFKC", request.args.get(box, "")).strip().removesuffix("°")
    if text and not re.fullmatch(r"[-+]?[0-9]{1,9}([.,][0-9]+)?", text):
        key = "app.not-a-floor" if box == "floor" else "app.not-a-coordinate"
        raise MainlobeError(say(key, value=text))
    return float(text.replace(",", ".")) if text else None

"""Try changes on a station's antennas, keep them, and apply a remedy.

A change travels as lines of a plan, which name a station and an antenna by what they are. Each form
also names the run that it was made from, so that an older tab cannot keep what nobody saw.
"""

import json
from functools import partial
from typing import Any

import polars as pl
from flask import Blueprint, abort, request, url_for
from flask.typing import ResponseReturnValue as Reply

from mainlobe import checking
from mainlobe.app import tasks
from mainlobe.app.addresses import Addresses
from mainlobe.app.loaded_run import key_of
from mainlobe.app.views.common import go, linker, tell, wait, workspace
from mainlobe.app.views.results import loaded_run
from mainlobe.app.views.station import antennas_of, of_one, render_station
from mainlobe.assess.findings import Findings
from mainlobe.assess.planning.edits import edits_of
from mainlobe.assess.review.trial import try_changes
from mainlobe.errors import MainlobeError
from mainlobe.inventory.plans import trials
from mainlobe.inventory.plans.trials import Line
from mainlobe.inventory.read import with_trial
from mainlobe.inventory.structures.inventory import LazyInventory
from mainlobe.project import runs
from mainlobe.report.content.verdict import facts
from mainlobe.report.content.verdict.trial import what_moves
from mainlobe.report.files import record
from mainlobe.request import Request
from mainlobe.support.messages import error, say

views = Blueprint("trial", __name__)
# An antenna's row has boxes for these settings.
OF_A_ROW = (*trials.OF_THE_OPTION, "height_m")
OF_A_NEW_ONE = tuple(name for name in trials.COLUMNS if name != "eirp_w")


@of_one(views, "stations", "/remedies")
def remedies(row: int) -> Reply:
    rows, run, work = antennas_of(row), loaded_run(), workspace()
    if row not in run.remedies:
        keep = partial(run.remedies.__setitem__, row)
        work.begin(partial(tasks.remedies, run.folder, row), keep, stage="remedies")
        if request.view_args:  # The released address answers with the page itself.
            work.worker.wait()
        if work.is_busy or row not in run.remedies:
            return wait(request.full_path, linker().of_row("stations", row))
        work.job = None
    found = run.remedies[row]
    offered = [
        (sentence, json.dumps(trials.lines_for(rows, edits_of(remedy, kind, rows))))
        for remedy in found
        for kind, sentence in facts.changes(remedy).items()
    ]
    closing = [line for remedy in found for line in facts.closing(remedy)]
    return render_station("remedies.html", row, "remedies", offered=offered, closing=closing)


@of_one(views, "stations", "/trial")
def trial(row: int) -> Reply:
    if _is_from_another_run():
        return _shown_anew(row)
    run, rows, lines, blocks, fault = loaded_run(), antennas_of(row), [], [], None
    try:
        if (lines := _lines(run.findings, row)) and not _is_outdated():
            changed = try_changes(run.findings, run.index, row, _applied(lines))
            blocks = what_moves(run.findings, row, changed, run.nearby("stations", row)[1:])
        elif lines or "try" in request.args:
            fault = say("app.run-first" if lines else "app.nothing-changed")
    except MainlobeError as cause:
        fault = cause.message
    return render_station(
        "trial.html", row, "trial", blocks=blocks, fault=fault, lines=json.dumps(lines),
        antennas=rows.filter(~pl.col("is_absent")).to_dicts(), shown=_shown,
        why_fixed=trials.why_fixed, of_a_new_one=OF_A_NEW_ONE, is_outdated=_is_outdated(),
    )  # fmt: skip


@of_one(views, "stations", "/trial", "POST")
def keep(row: int) -> Reply:
    if _is_from_another_run() or ("run" in request.form and _is_outdated()):
        return _shown_anew(row)
    work, run = workspace(), loaded_run()
    if lines := _lines(run.findings, row):
        _applied(lines)  # This refuses a faulty one.
        # The note keeps together the lines that are to be taken back together.
        note = say("app.kept-after", run=run.folder.name)
        work.change += [line | {"note": note} for line in lines]
    work.check()
    return wait(url_for("summary.summary"), url_for("running.rules"))


def _is_outdated() -> bool:
    """Return whether a run with the changes could differ from the last one in more than those."""
    return workspace().is_run_stale or loaded_run().findings.run.has_plans_as_built


def _is_from_another_run() -> bool:
    return request.values.get("run", loaded_run().key) != loaded_run().key


def _shown_anew(row: int) -> Reply:
    """Preview an older page's changes again, on the results of now and on the same station."""
    every = runs.every(workspace().contents.folder)
    if found := [own for own in every if key_of(own) == request.values["run"]]:
        earlier, now = record.load(found[0]), loaded_run().addresses
        then = Addresses(earlier)
        # A released address gives the row that the station had on that page.
        is_by_row = request.view_args and row < earlier.sizes["stations"]
        key = (then if is_by_row else now).key_of("stations", row)
        if (was := then.rows("stations", key)) and now.rows("stations", key):
            tell(say("app.previewed-anew"))
            return go("trial.trial", **key, lines=json.dumps(_lines(earlier, was[0])))
    tell(say("app.page-outdated"), "error")
    return go("summary.summary")


def _applied(lines: list[Line]) -> LazyInventory:
    findings = loaded_run().findings
    options = checking.read_options(findings.run.rules, Request())
    changed = with_trial(findings.lazy_inventory, lines, options)
    if len(messages := changed.problems.filter(severity="error")["message"]):
        raise MainlobeError("\n".join(messages.unique(maintain_order=True)))
    return changed


def _lines(findings: Findings, row: int) -> list[Line]:
    """Return the lines that the request carries, or else those that its boxes ask for."""
    if "lines" in request.values:
        return _carried(request.values["lines"])
    rows = findings.lazy_inventory.frames["antennas"].filter(station=row).collect()
    if rows.is_empty():
        abort(404)
    edits: list[trials.Edit] = []
    for place, antenna in enumerate(rows.iter_rows(named=True)):
        typed = {
            n: own
            for n in OF_A_ROW
            if (own := _typed(f"{n}-{place + 1}")) not in ("", _shown(antenna, n))
        }
        for name in typed:
            if reason := trials.why_fixed(antenna, name):
                raise error(
                    reason,
                    station=antenna["station_id"],
                    antenna=place + 1,
                    name=say(f"column.{name}"),
                )
        if _typed(f"remove-{place + 1}"):
            edits.append((place, "remove", {}))
        elif typed:
            edits.append((place, "set", {n: trials.figure(n, own) for n, own in typed.items()}))
    if new := {n: trials.figure(n, own) for n in OF_A_NEW_ONE if (own := _typed(f"add-{n}"))}:
        edits.append((0, "add", new))
    return trials.lines_for(rows, edits)


def _carried(text: str) -> list[Line]:
    try:
        return [{n: str(line[n]) for n in trials.HEADERS if n in line} for line in json.loads(text)]
    except (ValueError, TypeError):
        abort(400)


def _typed(box: str) -> str:
    return request.values.get(box, "").strip()


def _shown(antenna: dict[str, Any], setting: str) -> str:
    """Return a setting as its box first shows it. One that is not a single figure is left blank."""
    value = antenna[trials.COLUMNS[setting][1]]
    is_range = antenna["partial_tilt"] or antenna["downtilt_deg"] != antenna["downtilt_to_deg"]
    return "" if value is None or (setting == "downtilt_deg" and is_range) else f"{value:.6g}"

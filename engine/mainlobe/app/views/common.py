"""What every page shares: its language, its messages, the wait for a job, and errors."""

import traceback
from typing import Any

from flask import Blueprint, current_app, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue as Reply
from markupsafe import Markup
from werkzeug import Response
from werkzeug.exceptions import HTTPException

from mainlobe.app import uploads
from mainlobe.app.controls import without_options
from mainlobe.app.links import Linker
from mainlobe.app.loaded_run import key_of
from mainlobe.app.workspace import Workspace
from mainlobe.errors import MainlobeError
from mainlobe.project.contents import PROFILES, Entry
from mainlobe.report.content.basics.blocks import Verdict, reason_of
from mainlobe.report.content.verdict.trial import in_words
from mainlobe.report.web import html
from mainlobe.support.messages import (
    current_language,
    in_every_language,
    language,
    languages,
    say,
    section,
)
from mainlobe.support.sentences import separated

views = Blueprint("common", __name__)
# These are answered even while a job is under way.
ALWAYS = (
    "static",
    "common.style",
    "common.script",
    "common.progress",
    "common.state",
    "common.cancel",
)


def workspace() -> Workspace:
    own: Workspace = current_app.extensions["workspace"]
    return own


def corrections() -> list[Entry]:
    """Return the profiles in use that were made in the app, the newest first."""
    in_use = workspace().contents.given_as("profile")
    return [entry for entry in in_use[::-1] if entry.path.startswith(f"{PROFILES}/")]


def go(endpoint: str, **values: Any) -> Response:
    return redirect(url_for(endpoint, **values), 303)


def back() -> Response:
    return redirect(_this_apps(request.referrer), 303)


def tell(message: str, kind: str = "note") -> None:
    workspace().notices.append((kind, message))


def wait(then: str, if_failed: str) -> Response:
    """Show the progress of the job that has just begun, and then one of these two addresses."""
    workspace().after_job, workspace().after_failure = then, if_failed
    return go("common.progress")


def linker() -> Linker:
    """Return what writes this page's texts. A view may put one of its own in `g.linker`."""
    if "linker" not in g:
        run = workspace().run
        g.linker = Linker(run.addresses if run else None)
    own: Linker = g.linker
    return own


def _take_notices() -> list[tuple[str, str]]:
    notices, workspace().notices = workspace().notices, []
    return notices


@views.app_context_processor
def _names_for_templates() -> dict[str, Any]:
    return {
        "say": say,
        "words": section,
        "lang": current_language(),
        "work": workspace(),
        "limits": {"mb": uploads.MOST_MB, "count": uploads.MOST_FILES},
        "corrections": corrections,
        "take_notices": _take_notices,
        "without_options": without_options,
        "separated": separated,
        "reason_of": reason_of,
        "linker": linker,
        # What is typed into a form is kept for this project, until the form is taken.
        "drafts": key_of(workspace().contents.folder),
        "Verdict": Verdict,
        "change_in_words": in_words,
        # These two escape all of the user's text themselves.
        "block": lambda block: Markup(html.section(block, linker().markup)),
        "value": lambda value: Markup(linker().markup(value)),
    }


@views.record_once
def _set_up_templates(state: Any) -> None:
    state.app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}


@views.before_app_request
def _wait_for_the_job() -> Response | None:
    if workspace().is_busy and request.endpoint not in ALWAYS:
        if request.method == "POST":
            tell(say("app.busy"), "error")
        return go("common.progress")
    return None


@views.get("/report.css")
def style() -> Reply:
    return Response(html.style(), mimetype="text/css")


@views.get("/report.js")
def script() -> Reply:
    return Response(html.script(), mimetype="text/javascript")


@views.get("/progress")
def progress() -> Reply:
    work = workspace()
    if work.is_busy:
        return render_template("progress.html")
    job, work.job = work.job, None
    if job is None:
        return go("summary.summary" if work.run else "files.files")
    if job.error:
        tell(job.error, "cancelled" if job.is_cancelled else "error")
    return redirect(work.after_failure if job.error else work.after_job, 303)


@views.get("/progress.json")
def state() -> Reply:
    if not (job := workspace().job):
        return {"running": False}
    stage = say(f"stage.{job.stage}")
    return {"running": job.is_running, "stage": stage, "done": job.done, "total": job.total}


@views.post("/cancel")
def cancel() -> Reply:
    work = workspace()
    if work.job and work.is_busy:
        work.worker.cancel(work.job)
    return go("common.progress")


@views.post("/language")
def choose_language() -> Reply:
    """Change the language. A run's reasons are in its own, so it is made again."""
    work = workspace()
    was_current = work.run and not work.is_run_stale
    if request.form["lang"] in languages():
        work.lang, work.inspected = request.form["lang"], None
    if work.project:
        work.set(lang=work.lang)
    if not was_current:
        return back()
    with language(work.lang):
        work.check()
    return wait(_this_apps(request.referrer), _this_apps(request.referrer))


def _this_apps(address: str | None) -> str:
    return address if address and address.startswith(request.host_url) else url_for("files.files")


@views.app_errorhandler(MainlobeError)
def _show_the_message(cause: MainlobeError) -> Reply:
    tell(cause.message, "error")
    if request.method == "POST":
        return back()
    return render_template("message.html"), 400


@views.app_errorhandler(HTTPException)
def _refuse(cause: HTTPException) -> Reply:
    status = cause.code or 400
    if status == 403:  # A page would hold the token, in its links.
        text = "\n".join(in_every_language("app.refused"))
        return Response(text, status, mimetype="text/plain")
    limits = {"mb": uploads.MOST_MB, "count": uploads.MOST_FILES}
    tell(say("app.too-large", **limits) if status == 413 else say("app.no-page"), "error")
    return render_template("message.html"), status


@views.app_errorhandler(Exception)
def _own_up(cause: Exception) -> Reply:
    traceback.print_exception(cause)
    tell(say("app.internal"), "error")
    return render_template("message.html"), 500

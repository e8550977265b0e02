"""The list of projects, and the status of the open one."""

from datetime import datetime
from functools import partial
from pathlib import Path

from flask import Blueprint, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue as Reply
from markupsafe import Markup

from mainlobe.app import tasks, uploads
from mainlobe.app.views.common import go, wait, workspace
from mainlobe.project import runs
from mainlobe.project.project import Project
from mainlobe.report.content.comparing import status as content
from mainlobe.report.web import html
from mainlobe.support.messages import error, say

views = Blueprint("projects", __name__)
MOST_FAILURES = 1_000


@views.get("/projects")
def listing() -> Reply:
    found = {name: runs.every(folder) for name, folder in workspace().projects().items()}
    rows = [
        (
            name,
            len(own),
            own and f"{datetime.fromtimestamp(own[-1].stat().st_mtime):%Y-%m-%d %H:%M}",
        )
        for name, own in found.items()
    ]
    return render_template("projects.html", step="projects", rows=rows)


def _folder(name: str) -> Path:
    return workspace().projects().get(name) or abort(404)


@views.post("/projects/open")
def reopen() -> Reply:
    return enter(_folder(request.form["name"]))


def enter(folder: Path) -> Reply:
    """Open a project. Its results are then shown, or else its files."""
    work = workspace()
    work.begin(partial(tasks.open_project, folder), lambda _: work.enter(folder))
    return wait(url_for("common.progress"), url_for("projects.listing"))


@views.post("/projects")
def new() -> Reply:
    work, name = workspace(), "-".join(uploads.safe_parts(request.form["name"])).lstrip(".")
    previous = _folder(own) if (own := request.form.get("previous")) else None
    if (folder := work.free_folder(name)).name != name:
        raise error("project-name", name=name)

    def made(project: Project) -> None:
        work.enter(project.folder)
        work.tell_of(project.remarks)

    work.begin(partial(tasks.new_project, folder, previous, work.lang), made)
    return wait(url_for("files.files"), url_for("projects.listing"))


@views.get("/status")
def status() -> Reply:
    if (project := workspace().project) is None:
        return go("projects.listing")
    found = project.status(workspace().lang)
    first, *tables = content.operators(
        say("status-note.title", name=project.folder.name), found.tables, found.notes
    )
    return render_template(
        "status.html",
        step="status",
        first=first,
        tables=tables,
        failures=content.failures(found.tables, MOST_FAILURES),
        trend=Markup(html.trend(found.periods)),
        is_current=found.is_current,
    )

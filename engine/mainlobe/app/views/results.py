"""The last step: the summary, the map, the tables, the questions and the downloads."""

from functools import partial
from pathlib import Path
from typing import Any

from flask import Blueprint, abort, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue as Reply
from markupsafe import Markup
from werkzeug import Response

from mainlobe.app import tasks
from mainlobe.app.loaded_run import LoadedRun
from mainlobe.app.paging import Query
from mainlobe.app.settings import command
from mainlobe.app.views.common import go, tell, wait, workspace
from mainlobe.app.views.running import run_again
from mainlobe.app.worker import Task
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.inventory.questions.catalogue import answerable_kinds
from mainlobe.report.content import digest, overview, wording
from mainlobe.report.content.conclusion import next_steps
from mainlobe.report.content.summary import count_verdicts
from mainlobe.report.drawing.area import area
from mainlobe.report.web import html
from mainlobe.support.messages import say

views = Blueprint("results", __name__)


def loaded_run() -> LoadedRun:
    if not (run := workspace().run):
        tell(say("app.no-run"))
        abort(go("running.rules"))
    return run


def render(template: str, tab: str, **values: Any) -> str:
    """Render a page of results, under the tabs of the run's tables."""
    run = loaded_run()
    sizes = {
        name: size for name, size in run.findings.sizes.items() if size and name != "idle_checks"
    }
    titles = {name: say(f"sheet.{name}") for name in sizes}
    titles["points"] = wording.points_title(run.findings)
    shared = {"step": "results", "tab": tab, "run": run, "sizes": sizes, "titles": titles}
    return render_template(template, **shared, command=command(run.arguments), **values)


@views.get("/summary")
def summary() -> Reply:
    findings = loaded_run().findings
    return render(
        "summary.html",
        "summary",
        conclusion=Markup(html.opening(overview.opening(findings))),
        made=overview.made(findings.run),
        alarms=overview.alarms(findings),
        counts={name: count_verdicts(findings.tables[name]) for name in ("stations", "points")},
        verdicts=digest.verdicts(findings),
        steps=next_steps(findings.tables, findings.run),
        more=overview.findings_in_full(findings, most=10),
        method=overview.method(findings),
    )


@views.get("/map")
def area_map() -> Reply:
    run = loaded_run()
    if run.map is None:
        # Building an address takes too long to do it for every dot.
        blanks = {kind: url_for(f"station.{kind[:-1]}", row=0) for kind in ("stations", "points")}
        charts = area(run.findings, lambda kind, row: blanks[kind].replace("/0?", f"/{row}?"))
        run.map = "".join(map(html.zoomable, charts))
    return render("map.html", "map", map=Markup(run.map))


def _query() -> Query:
    texts = {name: request.args.get(name, "") for name in ("words", "verdict", "operator", "sort")}
    return Query(**texts, page=request.args.get("page", 1, int))


def _same_page(**changes: object) -> str:
    """Return the address of this page with some of its query changed."""
    kept = {name: request.args.get(name) or None for name in (*vars(Query()), "every")}
    return url_for(request.endpoint or "", **(request.view_args or {}), **kept | changes)  # type: ignore[arg-type]


@views.get("/tables/<name>")
def table(name: str) -> Reply:
    run = loaded_run()
    if name not in run.ordered:
        abort(404)
    own, query = run.table(name), _query()
    columns = own.rows.columns if request.args.get("every") else own.shown.leading
    values = {"table": own, "query": query, "page": own.page(query), "columns": columns}
    return render("table.html", name, **values, verdicts=VERDICTS, same_page=_same_page)


@views.get("/questions")
def questions() -> Reply:
    run, query = loaded_run(), _query()
    own = run.table("questions") if "questions" in run.ordered else None
    answered = run.findings.tables.get("answered")
    typed = workspace().settings.answers
    given = answered.to_dicts() if answered is not None else []
    return render(
        "questions.html",
        "questions",
        table=own,
        query=query,
        page=own and own.page(query),
        answerable=answerable_kinds(),
        answered={row["question_id"]: row for row in given if row["question_id"] in typed},
        same_page=_same_page,
    )


@views.post("/questions")
def answer() -> Reply:
    typed = {name: text.strip() for name, text in request.form.items() if name.isalnum()}
    workspace().save_answers(typed)
    return run_again()


@views.get("/downloads")
def downloads() -> Reply:
    run, templates = loaded_run(), workspace().settings.templates
    made = {kind: paths for (kind, own), paths in run.downloads.items() if own == templates}
    return render("downloads.html", "downloads", kinds=tasks.DOWNLOADS, made=made)


@views.post("/downloads/<kind>")
def make(kind: str) -> Reply:
    if kind not in tasks.DOWNLOADS:
        abort(404)
    templates = workspace().settings.templates
    return make_download(kind, partial(tasks.download, loaded_run().folder, kind, templates))


def make_download(kind: str, task: Task) -> Response:
    """Write some files, and then start the download of the first."""
    run, work = loaded_run(), workspace()

    def keep(paths: list[Path]) -> None:
        run.downloads[kind, work.settings.templates] = paths

    work.begin(task, keep)
    return wait(url_for("results.downloads", start=kind), url_for("results.downloads"))


@views.get("/downloads/<kind>/<int:number>")
def download(kind: str, number: int) -> Reply:
    """Send a file that was made here. It goes by its number, so that no path can be asked for."""
    paths = loaded_run().downloads.get((kind, workspace().settings.templates), [])
    if number >= len(paths):
        abort(404)
    return send_file(paths[number], as_attachment=True, max_age=0)

"""The last step: the map, the tables, the questions and the downloads."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from flask import Blueprint, abort, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue as Reply
from markupsafe import Markup
from werkzeug import Response

from mainlobe.app import tasks
from mainlobe.app.loaded_run import LoadedRun
from mainlobe.app.paging import PagedTable, Query, named_cells
from mainlobe.app.views.common import go, linker, tell, wait, workspace
from mainlobe.app.views.running import run_again
from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.inventory.questions.kinds import answerable_kinds
from mainlobe.inventory.vocabulary.crs import WGS84
from mainlobe.project import typed_answers
from mainlobe.report.content.basics import wording
from mainlobe.report.content.comparing.changes import not_filed
from mainlobe.report.content.run import plans
from mainlobe.report.drawing.area import area
from mainlobe.report.files.folder import TRIAL_AS_PLAN
from mainlobe.report.web.zoomable import zoomable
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
    names = [name for name in (*run.findings.frames, "sample") if name in run.ordered]
    sizes = {name: size for name in names if (size := run.ordered[name].height)}
    titles = {name: say(f"sheet.{name}") for name in sizes}
    titles["points"] = wording.points_title(run.findings)
    if "plan" not in values:  # A station's page says what the plan changes there.
        values["plan"] = plans.about(run.findings)
    shared = {"step": "results", "tab": tab, "run": run, "sizes": sizes, "titles": titles}
    return render_template(template, **shared, command=command(run), **values)


def command(run: LoadedRun) -> str:
    """Return the command that makes the run again in the project's folder."""
    if not run.change or run.findings.run.has_plans_as_built:
        return "mainlobe check ."
    return f"mainlobe check . --plan {workspace().contents.relative(run.folder / TRIAL_AS_PLAN)}"


@views.get("/map")
def area_map() -> Reply:
    run = loaded_run()
    if run.map is None:
        charts = area(run.findings, linker().of_row)
        pages = {
            "enquiry": "enquiry.enquiry",
            "building": "enquiry.building",
            "search": "station.find",
        }
        addresses = {name: url_for(page, crs=WGS84) for name, page in pages.items()}
        run.map = "".join(zoomable(chart, **addresses) for chart in charts)
    return render("map.html", "map", map=Markup(run.map))


def _query() -> Query:
    texts = {name: request.args.get(name, "") for name in ("words", "verdict", "operator", "sort")}
    return Query(**texts, page=request.args.get("page", 1, int))


def _same_page(**changes: object) -> str:
    """Return the address of this page with some of its query changed."""
    kept = {name: request.args.get(name) or None for name in (*vars(Query()), "every")}
    return url_for(request.endpoint or "", **(request.view_args or {}), **kept | changes)  # type: ignore[arg-type]


def _page_of(own: PagedTable) -> dict[str, Any]:
    """Return what the templates need to show the page of a table that is asked for."""
    query = _query()
    return {
        "table": own,
        "query": query,
        "page": own.page(query),
        "columns": own.rows.columns if request.args.get("every") else own.leading,
        "verdicts": VERDICTS,
        "same_page": _same_page,
    }


@views.get("/tables/<name>")
def table(name: str) -> Reply:
    run = loaded_run()
    if name not in run.ordered:
        abort(404)
    return render("table.html", name, **_page_of(run.table(name)))


@views.get("/changes/<since>/<kind>")
def changes(since: str, kind: str) -> Reply:
    run = loaded_run()
    if since not in run.differences or kind not in ("stations", "points"):
        abort(404)
    absent = not_filed(run.differences[since].not_filed)
    return render("changes.html", "changes", **_page_of(run.changes(since, kind)), absent=absent)


@views.get("/questions")
def questions() -> Reply:
    run, query = loaded_run(), _query()
    own = run.table("questions") if "questions" in run.ordered else None
    answered = run.findings.tables.get("answered")
    typed = typed_answers.read(workspace().contents)
    given = answered.to_dicts() if answered is not None else []
    return render(
        "questions.html",
        "questions",
        table=own,
        query=query,
        page=own and own.page(query),
        typed=typed,
        answerable=answerable_kinds(),
        answered={
            row["question_id"]: named_cells(row)
            for row in given
            if row["question_id"] in typed and not row["outdated"]
        },
        same_page=_same_page,
    )


@views.post("/questions")
def answer() -> Reply:
    typed = {name: text.strip() for name, text in request.form.items() if name.isalnum()}
    workspace().own_project().answer(typed)
    return run_again()


def templates() -> Path | None:
    own = workspace().contents.request().templates
    return Path(own) if own else None


@views.get("/downloads")
def downloads() -> Reply:
    run, chosen = loaded_run(), templates()
    made = {kind: paths for (kind, own), paths in run.downloads.items() if own == chosen}
    kinds = [*tasks.DOWNLOADS, *(["changes"] if run.earlier else [])]
    kinds += ["plan"] if run.change else []
    return render("downloads.html", "downloads", kinds=kinds, made=made)


@views.post("/downloads/<kind>")
def make(kind: str) -> Reply:
    run = loaded_run()
    if kind == "changes" and run.earlier:
        return make_download(kind, partial(tasks.changes, run.folder, run.earlier))
    if kind == "plan" and run.change:
        return make_download(kind, partial(tasks.plan, run.change))
    if kind not in tasks.DOWNLOADS:
        abort(404)
    return make_download(kind, partial(tasks.download, run.folder, kind, templates()))


def make_download(kind: str, write: Callable[..., list[Path]]) -> Response:
    """Have some files written into a folder, and then start the download of the first."""
    run, work, chosen = loaded_run(), workspace(), templates()

    def keep(paths: list[Path]) -> None:
        run.downloads[kind, chosen] = paths

    work.begin(partial(write, work.scratch_folder()), keep, stage="writing")
    return wait(url_for("results.downloads", start=kind), url_for("results.downloads"))


@views.get("/downloads/<kind>/<int:number>")
def download(kind: str, number: int) -> Reply:
    """Send a file that was made here. It goes by its number, so that no path can be asked for."""
    paths = loaded_run().downloads.get((kind, templates()), [])
    if number >= len(paths):
        abort(404)
    return send_file(paths[number], as_attachment=True, max_age=0)

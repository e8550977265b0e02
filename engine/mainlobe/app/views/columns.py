"""The second step: see how each column was read, and correct it."""

from collections.abc import Sequence
from contextlib import suppress

from flask import Blueprint, abort, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue as Reply

from mainlobe.app import layouts
from mainlobe.app.layouts import Layout
from mainlobe.app.views.common import back, corrections, go, tell, wait, workspace
from mainlobe.app.views.running import run_again
from mainlobe.errors import MainlobeError
from mainlobe.inventory.vocabulary.labels import KINDS
from mainlobe.inventory.vocabulary.profile import load_profile
from mainlobe.support.messages import say

views = Blueprint("columns", __name__)


@views.get("/columns")
def columns() -> Reply:
    work = workspace()
    if not work.contents.has_tables:
        tell(say("app.no-files"))
        return go("files.files")
    if (found := work.layouts) is None or work.inspected is None:
        work.inspect()
        return wait(url_for("columns.columns"), url_for("files.files"))
    return render_template(
        "columns.html",
        step="columns",
        layouts=found,
        problems=work.inspected[2],
        choices={kind: layouts.choices(kind) for kind in KINDS},
    )


def _layout(number: int) -> Layout:
    found = workspace().layouts or []
    return found[number] if number < len(found) else abort(404)


@views.post("/columns/<int:number>")
def correct(number: int) -> Reply:
    """Save the corrections as a profile, and read the files again with it."""
    work, layout, kind = workspace(), _layout(number), request.form.get("kind", "")
    chosen = {c.letter: choice for c in layout.columns if (choice := request.form.get(c.letter))}
    if kind not in KINDS or (not chosen and kind == layout.kind):
        tell(say("app.nothing-corrected"))
        return go("columns.columns")
    project, retired = work.own_project(), _profiles_of(layout)
    path = project.add_profile(
        lambda name: layouts.corrected_profile(layout, name, kind, chosen), retired
    )

    def undo() -> None:
        project.remove(path)

    work.inspect(undo)
    return wait(url_for("columns.columns"), url_for("columns.columns"))


def _profiles_of(layout: Layout) -> list[str]:
    """Return the file of the profile that read a layout, unless another layout needs it too."""
    work, name, found = workspace(), layout.profile.get("id"), []
    if [each.profile.get("id") for each in work.layouts or []].count(name) == 1:
        for entry in work.contents.given_as("profile"):
            with suppress(MainlobeError):
                found += [entry.path] * (load_profile(work.contents.at(entry.path)).id == name)
    return found


@views.post("/columns/<int:number>/skip")
def skip(number: int) -> Reply:
    work = workspace()
    work.set(skip_sheet=[*work.contents.settings.skip_sheet, _layout(number).sheet])
    return go("columns.columns")


@views.post("/undo")
def undo() -> Reply:
    """Take back a profile, a skipped sheet or a change of an antenna's settings."""
    work, kind, place = workspace(), request.form["kind"], request.form.get("place", -1, int)

    def others(listed: Sequence[str]) -> list[str]:
        return [each for index, each in enumerate(listed) if index != place]

    if kind == "change":
        return _take_back(place)
    if kind == "skip_sheet":
        work.set(skip_sheet=others(work.contents.settings.skip_sheet))
    elif kind != "profiles":
        abort(400)
    elif place in range(len(corrections())):
        work.tell_of(work.own_project().remove(corrections()[place].path, lang=work.lang))
    return back()


def _take_back(place: int) -> Reply:
    """Leave out one kept change, and run again. An older page may count the changes differently."""
    work = workspace()
    if request.form.get("run", work.run and work.run.key) != (work.run and work.run.key):
        tell(say("app.page-outdated"), "error")
        return go("results.summary")
    work.change = [line for n, own in enumerate(work.kept_changes) if n != place for line in own]
    return run_again()


@views.get("/profiles/<int:number>")
def profile(number: int) -> Reply:
    if number >= len(corrections()):
        abort(404)
    path = workspace().contents.at(corrections()[number].path)
    return send_file(path, as_attachment=True, max_age=0)

"""The second step: see how each column was read, and correct it."""

from contextlib import suppress
from pathlib import PurePath

from flask import Blueprint, abort, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue as Reply

from mainlobe.app import layouts
from mainlobe.app.layouts import Layout
from mainlobe.app.views import settings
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
    if (reading := work.reading) is None:
        work.inspect()
        return wait(url_for("columns.columns"), url_for("files.files"))
    choices = {kind: layouts.choices(kind) for kind in KINDS}
    return render_template("columns.html", step="columns", reading=reading, choices=choices)


def _layouts() -> list[Layout]:
    return reading.layouts if (reading := workspace().inspected) else []


def _layout(number: int) -> Layout:
    """Return the layout of the table that a form names. Its number may have changed since."""
    if (label := request.form.get("table")) is None:
        return _layouts()[number] if number < len(_layouts()) else abort(404)
    named = [own for own in _layouts() if label in (place.label for place in own.places)]
    # One sheet may hold several tables.
    likely = [own for own in named if own in _layouts()[number : number + 1]]
    return likely[0] if likely else named[0] if len(named) == 1 else abort(404)


@views.post("/columns/<int:number>")
def correct(number: int) -> Reply:
    """Save the corrections as a profile, and read the files again with it."""
    work, layout, kind = workspace(), _layout(number), request.form.get("kind", "")
    chosen = {c.letter: choice for c in layout.columns if (choice := request.form.get(c.letter))}
    chosen |= dict.fromkeys(request.form.getlist("take_back"), layouts.AS_AT_FIRST)
    if kind not in KINDS or (not chosen and kind == layout.kind):
        raise MainlobeError(say("app.nothing-corrected"))
    project, retired = work.own_project(), _profiles_of(layout)
    entry = project.add_profile(layouts.corrected_profile(layout, kind, chosen), retired)

    def undo() -> None:
        project.remove(entry.path)

    work.inspect((PurePath(entry.path).stem, layout.places[0].file), undo)
    return wait(url_for("columns.columns"), url_for("columns.columns"))


def _profiles_of(layout: Layout) -> list[str]:
    """Return the file of the profile that read a layout, unless another layout needs it too."""
    work, name, found = workspace(), layout.profile.get("id"), []
    if [each.profile.get("id") for each in _layouts()].count(name) == 1:
        for entry in work.contents.given_as("profile"):
            with suppress(MainlobeError):
                found += [entry.path] * (load_profile(work.contents.at(entry.path)).id == name)
    return found


@views.post("/columns/<int:number>/skip")
def skip(number: int) -> Reply:
    """Leave out the first sheet of a layout, in its own file only."""
    first = _layout(number).places[0]
    settings.change("skip_sheet", first.file, "", first.sheet or abort(400))
    return go("columns.columns")


@views.post("/undo")
def undo() -> Reply:
    """Take back a profile, a skipped sheet or a change of an antenna's settings."""
    work, kind, place = workspace(), request.form["kind"], request.form.get("place", -1, int)
    if kind == "change":
        return _take_back(place)
    if kind == "skip_sheet":
        skipped = [own for own in settings.settings_in_use() if own.option == kind]
        for own in skipped[place : place + 1]:
            settings.change(kind, own.file, "", own.value, is_taken_back=True)
    elif kind != "profiles":
        abort(400)
    else:
        named = request.form.get("name")
        for index, entry in enumerate(corrections()):
            if entry.path == named or index == place:
                work.tell_of(work.own_project().remove(entry.path, lang=work.lang))
    return back()


def _take_back(place: int) -> Reply:
    """Leave out one kept change, and run again. An older page may count the changes differently."""
    work = workspace()
    if request.form.get("run", work.run and work.run.key) != (work.run and work.run.key):
        tell(say("app.page-outdated"), "error")
        return go("summary.summary")
    work.change = [line for n, own in enumerate(work.kept_changes) if n != place for line in own]
    return run_again()


@views.get("/profiles/<name>")
@views.get("/profiles/<int:number>")
def profile(name: str = "", number: int = -1) -> Reply:
    paths = [workspace().contents.at(entry.path) for entry in corrections()]
    found = [path for index, path in enumerate(paths) if path.name == name or index == number]
    return send_file(found[0], as_attachment=True, max_age=0) if found else abort(404)

"""The second step: see how each column was read, and correct it."""

from contextlib import suppress
from pathlib import Path

from flask import Blueprint, abort, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue as Reply

from mainlobe.app import layouts
from mainlobe.app.layouts import Layout
from mainlobe.app.settings import INPUTS
from mainlobe.app.views.common import back, go, tell, wait, workspace
from mainlobe.errors import MainlobeError
from mainlobe.inventory.vocabulary.labels import KINDS
from mainlobe.inventory.vocabulary.profile import load_profile
from mainlobe.support.messages import say

views = Blueprint("columns", __name__)


@views.get("/columns")
def columns() -> Reply:
    work = workspace()
    if not work.settings.has_tables:
        tell(say("app.no-files"))
        return go("files.files")
    if work.layouts is None or work.inspected is None:
        work.inspect()
        return wait(url_for("columns.columns"), url_for("files.files"))
    return render_template(
        "columns.html",
        step="columns",
        layouts=work.layouts,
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
    settings, earlier = work.settings, (list(work.settings.profiles), dict(work.settings.roles))
    path = work.save_profile(
        layouts.corrected_profile(layout, work.new_profile_name(), kind, chosen)
    )
    _retire_profile_of(layout)
    settings.profiles.insert(0, path)

    def undo() -> None:
        settings.profiles, settings.roles = earlier
        (work.folder / path).unlink()

    work.inspect(undo)
    return wait(url_for("columns.columns"), url_for("columns.columns"))


def _retire_profile_of(layout: Layout) -> None:
    """Stop using the profile that read a layout, unless another layout needs it too."""
    work, name = workspace(), layout.profile.get("id")
    if [each.profile.get("id") for each in work.layouts or []].count(name) > 1:
        return
    work.settings.profiles = [path for path in work.settings.profiles if Path(path).stem != name]
    for path in work.settings.given_as("profile"):
        with suppress(MainlobeError):
            if load_profile(work.folder / path).id == name:
                work.settings.roles[path.removeprefix(f"{INPUTS}/")] = "unused"


@views.post("/columns/<int:number>/skip")
def skip(number: int) -> Reply:
    workspace().settings.skip_sheet += filter(None, [_layout(number).sheet])
    return go("columns.columns")


@views.post("/undo")
def undo() -> Reply:
    """Take back a profile, a skipped sheet or a change of an antenna's settings."""
    settings, kind = workspace().settings, request.form["kind"]
    if kind not in ("profiles", "skip_sheet", "change"):
        abort(400)
    listed = getattr(settings, kind)
    if (place := request.form.get("place", -1, int)) in range(len(listed)):
        del listed[place]
    return back()


@views.get("/profiles/<int:number>")
def profile(number: int) -> Reply:
    work = workspace()
    if number >= len(work.settings.profiles):
        abort(404)
    return send_file(work.folder / work.settings.profiles[number], as_attachment=True, max_age=0)

"""The first step: give files, or try the example."""

import io
import zipfile
from pathlib import Path
from typing import IO

from flask import Blueprint, abort, render_template, request, send_file
from flask.typing import ResponseReturnValue as Reply

from mainlobe.app import uploads
from mainlobe.app.settings import INPUTS, ROLES, Settings
from mainlobe.app.views.common import go, tell, workspace
from mainlobe.report.workbooks.template import write_template
from mainlobe.support.messages import error, say
from mainlobe.support.scratch import disk_errors

views = Blueprint("files", __name__)


@views.get("/")
def files() -> Reply:
    work = workspace()
    counts = {
        name: sum(path.is_file() for path in (work.inputs / name).rglob("*"))
        for name in work.settings.roles
        if (work.inputs / name).is_dir()
    }
    limits = {"mb": uploads.MOST_MB, "count": uploads.MOST_FILES}
    return render_template("files.html", step="files", roles=ROLES, counts=counts, limits=limits)


@views.post("/files")
def upload() -> Reply:
    work = workspace()
    if work.is_example:  # No made-up station may be mixed into the user's own work.
        work.start_afresh(work.settings.lang)
    _add([(each.filename or "", each.stream) for each in request.files.getlist("file")])
    return go("files.files")


@views.post("/example")
def example() -> Reply:
    work = workspace()
    if work.settings.roles:
        work.start_afresh(work.settings.lang)
    package = Path(__file__).parents[1]
    # The examples are in the wheel, or else at the top of a checkout.
    folder = (
        package / "examples" if (package / "examples").is_dir() else package.parents[2] / "inputs"
    )
    with (folder / say("app.example-file")).open("rb") as content:
        _add([(say("app.example-file"), content)])
    work.is_example = True
    tell(say("app.example-added"))
    return go("files.files")


def _add(files: list[tuple[str, IO[bytes]]]) -> None:
    work = workspace()
    with disk_errors("app-folder", work.folder):
        stored = uploads.store(files, work.inputs)
    for given, name in stored.items():
        work.settings.roles.setdefault(name, uploads.likely_role(work.inputs / name))
        if name != given:
            tell(say("app.both-kept", name=given, new=name))
        if work.settings.roles[name] == "rules":
            work.settings.rules = f"{INPUTS}/{name}"
        if work.settings.roles[name] == "terrain" and len(work.settings.given_as("terrain")) > 1:
            work.settings.roles[name] = "unused"
            tell(say("error.one-terrain"), "error")
    work.note_new_contents()


@views.post("/files/change")
def change() -> Reply:
    """Remove a file, or give it another role."""
    work, name, role = workspace(), request.form["name"], request.form.get("role")
    if name not in work.settings.roles or role not in ROLES:
        abort(400)
    if "remove" in request.form:
        with disk_errors("app-folder", work.folder):
            uploads.remove(work.inputs / name)
        del work.settings.roles[name]
        work.note_new_contents()
    elif role == "terrain" and set(work.settings.given_as("terrain")) - {f"{INPUTS}/{name}"}:
        raise error("one-terrain")
    else:
        work.settings.roles[name] = role
    rules = work.settings.rules
    if rules.startswith(f"{INPUTS}/") and rules not in work.settings.given_as("rules"):
        work.settings.rules = Settings.rules
        tell(say("app.rules-reset", name=Settings.rules))
    return go("files.files")


@views.post("/afresh")
def start_afresh() -> Reply:
    work = workspace()
    tell(say("app.left-in", folder=work.folder))
    work.start_afresh(work.settings.lang)
    return go("files.files")


@views.get("/template.xlsx")
def template() -> Reply:
    write_template(content := io.BytesIO())
    content.seek(0)
    return send_file(content, as_attachment=True, download_name=say("app.template-file"))


@views.get("/templates.zip")
def word_templates() -> Reply:
    from mainlobe.report.word.templates import load_templates  # Its libraries are slow to load.

    with zipfile.ZipFile(content := io.BytesIO(), "w") as package:
        for kind, template in load_templates(None).items():
            package.writestr(f"{kind}.docx", template)
    content.seek(0)
    return send_file(content, as_attachment=True, download_name="templates.zip")

"""The first step: give files, or try the example."""

import filecmp
import io
import shutil
import zipfile
from contextlib import closing
from functools import partial
from pathlib import Path

from flask import Blueprint, abort, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue as Reply
from werkzeug.formparser import FormDataParser

from mainlobe.app import tasks, uploads
from mainlobe.app.reading import Reading
from mainlobe.app.views import projects
from mainlobe.app.views.common import go, tell, wait, workspace
from mainlobe.project.contents import PROFILES, ROLES, TYPED_ANSWERS, Contents
from mainlobe.report.workbooks.template import write_template
from mainlobe.support.messages import in_every_language, say
from mainlobe.support.scratch import disk_errors

views = Blueprint("files", __name__)


@views.get("/")
def files() -> Reply:
    """Show the open project's files, or the projects if none is open."""
    if workspace().project is None:
        return projects.listing()
    contents = workspace().contents
    # The corrections and the typed answers are shown where they were made.
    entries = [
        e
        for e in contents.entries
        if e.path != TYPED_ANSWERS and not e.path.startswith(f"{PROFILES}/")
    ]
    counts = {
        entry.path: sum(path.is_file() for path in contents.at(entry.path).rglob("*"))
        for entry in entries
        if contents.at(entry.path).is_dir()
    }
    names = {entry.path: entry.name for entry in contents.entries}
    values = {
        "entries": entries,
        "counts": counts,
        "names": names,
        "successors": contents.successors,
        "unreadable": reading.unreadable if (reading := workspace().reading) else {},
    }
    return render_template("files.html", step="files", roles=ROLES, **values)


@views.post("/files")
def upload() -> Reply:
    work = workspace()
    dropped = work.scratch_folder()
    with disk_errors("app-folder", dropped), closing(uploads.Receiver(dropped)) as receiver:
        parser = FormDataParser(
            lambda filename, **_: receiver.open(filename or ""),  # type: ignore[arg-type]
            max_form_parts=uploads.MOST_FILES,
            silent=False,
        )
        parser.parse(
            request.stream, request.mimetype, request.content_length, request.mimetype_params
        )
    work.tell_of([say("app.renamed", old=old, name=new) for old, new in receiver.renamed.items()])
    if found := uploads.projects_in(dropped):
        return _take_projects(found, dropped)
    return _add(sorted(dropped.iterdir()), dropped)


def _take_projects(found: list[Path], dropped: Path) -> Reply:
    """List each project that was dropped among the app's own, and open the last."""
    work = workspace()
    with disk_errors("app-folder", work.parent):
        for folder in found:
            target = work.free_folder("" if folder == dropped else folder.name)
            # A copy gets the rights of its new place, which a moved folder would not.
            shutil.copytree(folder, work.parent / f".{target.name}-{dropped.name}").rename(target)
            shutil.rmtree(folder)
            tell(say("app.project-copied", name=target.name))
    if rest := [path.name for path in dropped.rglob("[!.]*") if path.is_file()]:
        tell(say("app.not-with-project", names=say("topic.comma").join(rest[:10])), "error")
    return projects.enter(target)


def _add(paths: list[Path], dropped: Path | None = None) -> Reply:
    work = workspace()
    folder = work.own_project().folder
    # No made-up station may be mixed into the user's own work. A rule set may be tried on them.
    instead = work.free_folder() if _holds_the_example(work.contents) else None

    def clear() -> None:
        if dropped:
            shutil.rmtree(dropped, ignore_errors=True)

    def end(result: tuple[Path, list[str], Reading | None]) -> None:
        clear()
        used, remarks, reading = result
        if used != folder:
            work.enter(used)
            work.tell_of([say("app.left-example", name=used.name)])
        work.inspected = reading
        on_the_page = tuple(reading.unreadable.values()) if reading else ()
        work.tell_of([remark for remark in remarks if remark not in on_the_page])

    work.begin(partial(tasks.add, folder, paths, instead), end, clear)
    return wait(url_for("files.files"), url_for("files.files"))


def _examples() -> Path:
    """Return the folder of the examples, which is in the wheel or at the top of a checkout."""
    package = Path(__file__).parents[2]
    return (
        package / "examples" if (package / "examples").is_dir() else package.parents[1] / "inputs"
    )


def _holds_the_example(contents: Contents) -> bool:
    names = in_every_language("app.example-file")
    paths = [contents.at(entry.path) for entry in contents.entries if entry.name in names]
    return any(path.is_file() and filecmp.cmp(path, _examples() / path.name) for path in paths)


@views.post("/example")
def example() -> Reply:
    work = workspace()
    if work.contents.entries:
        work.leave()
    if work.project is None:
        work.project = tasks.new_project(work.free_folder(say("app.example-name")), None, work.lang)
    tell(say("app.example-added"))
    return _add([_examples() / say("app.example-file")])


@views.post("/files/change")
def change() -> Reply:
    """Remove a file, or say anew what it is, whose it is and what it replaces."""
    work, form = workspace(), request.form
    entry = next((own for own in work.contents.entries if own.name == form["name"]), None)
    if entry is None or form.get("role") not in ROLES:
        abort(400)
    project, rules = work.own_project(), work.contents.settings.rules
    if "remove" in form:
        work.tell_of(project.remove(entry.path, lang=work.lang))
    else:
        replaces = form.get("replaces", ";".join(entry.replaces)).replace("；", ";").split(";")
        operator = form.get("operator", entry.operator or "").strip()
        project.describe(
            entry.path, form["role"], operator, list(filter(None, map(str.strip, replaces)))
        )
    if work.contents.settings.rules != rules:
        tell(
            say(
                "app.rules-reset" if work.has_rule_set else "app.rules-gone",
                name=work.contents.settings.rules,
            )
        )
    return go("files.files")


@views.post("/afresh")
def start_afresh() -> Reply:
    workspace().leave()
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

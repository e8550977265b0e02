"""Take a setting that was given beside a message, list those in use, and take one back."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from flask import Blueprint, abort, request
from flask.typing import ResponseReturnValue as Reply

from mainlobe.app import controls
from mainlobe.app.controls import Control
from mainlobe.app.views.common import back, workspace
from mainlobe.app.views.running import run_again
from mainlobe.errors import MainlobeError
from mainlobe.inventory.vocabulary import crs
from mainlobe.project.contents import Contents
from mainlobe.request import OPTIONS, Request
from mainlobe.support.messages import say

views = Blueprint("settings", __name__)
OF_READING = ("assume", "units", "crs", "encoding", "skip_sheet")


@views.post("/settings")
def settle() -> Reply:
    """Set or take back one setting, or leave a file out. From the results, the check runs again."""
    form, work = request.form, workspace()
    option, file, value = form["option"], form.get("file", ""), form.get("value", "").strip()
    if option == "unused":
        (entry,) = work.contents.named(file)
        work.own_project().change(lambda own: own.with_entry(replace(entry, role="unused")))
    elif option not in OF_READING:
        abort(400)
    elif not value:
        raise MainlobeError(say("app.no-value"))
    else:
        change(option, file, form.get("key", ""), value, is_taken_back="take_back" in form)
    return run_again() if form.get("step") == "results" else back()


def change(option: str, file: str, key: str, value: str, *, is_taken_back: bool = False) -> None:
    """Change a setting of one file, or of every file if none is named."""
    if option == "crs" and not is_taken_back:
        crs.canonical(value)

    def new_value(settings: Request) -> Any:
        old, form = getattr(settings, option), OPTIONS[option].form
        if form == "pairs":
            return {
                n: own for n, own in (old | {key: value}).items() if n != key or not is_taken_back
            }
        if form == "many":
            return [own for own in old if own != value] + [value] * (not is_taken_back)
        return None if is_taken_back else value

    def changed(contents: Contents) -> Contents:
        if not file:
            return contents.with_settings(**{option: new_value(contents.settings)})
        for entry in contents.named(file):
            contents = contents.with_settings_of(entry, **{option: new_value(entry.settings)})
        return contents

    workspace().own_project().change(changed)


@views.app_template_global()
def settings_in_use() -> list[Control]:
    contents = workspace().contents
    owners = [("", contents.settings), *((own.name, own.settings) for own in contents.current)]
    return [own for file, settings in owners for own in described(settings, file)]


def described(settings: Request, file: str) -> Iterator[Control]:
    """Yield each setting that bears on how a file is read, in words."""
    for key, value in settings.assume.items():
        yield Control("assume", controls.assumed(key), file, key, value)
    for key, value in settings.units.items():
        yield Control("units", controls.unit_of(key), file, key, value)
    for key, value in settings.crs.items():
        named = say("word.brackets", text=key) if key else ""
        yield Control("crs", say("app.crs") + named, file, key, value)
    if settings.encoding:
        yield Control("encoding", say("app.encoding"), file, value=settings.encoding)
    for sheet in settings.skip_sheet:
        yield Control("skip_sheet", say("app.used-skip_sheet"), file, value=sheet)

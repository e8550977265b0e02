"""Offer a control wherever a message would have the command line's user pass an option."""

from dataclasses import dataclass

from mainlobe.inventory.vocabulary import crs, headers, profile
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.labels import KINDS, label
from mainlobe.support.messages import say, section
from mainlobe.support.sentences import ADVICE, FLAG, Message, options_in, without_advice

# The app has these options in its steps. A few have a control in place as well.
IN_STEPS = {
    **dict.fromkeys(("points", "plan", "patterns", "terrain", "answers"), "files"),
    **dict.fromkeys(("operator", "replaces"), "row"),
    **dict.fromkeys(("profile", "write-profile", "skip-sheet"), "columns"),
    **dict.fromkeys(("rules", "assume", "unit", "basis", "as-of"), "rules"),
}
SYSTEMS, ENCODINGS = (crs.WGS84, *crs.OFFSET_SYSTEMS, crs.PLANE), ("utf-8", "gb18030", "cp1252")


@dataclass(frozen=True)
class Control:
    option: str  # As `Request` calls it. With none, the control is only a link to a `step`.
    words: str
    file: str = ""  # It holds for every file if it names none.
    key: str = ""
    value: str = ""
    choices: tuple[str, ...] = ()
    step: str = ""


def without_options(message: str, file: str = "") -> tuple[str, list[Control]]:
    """Return a message about some file as the app words it, and the controls that settle it."""
    controls = [_control(own, file) for own in options_in(message)]
    return in_the_apps_words(message), list(dict.fromkeys(controls))


def in_the_apps_words(message: str) -> str:
    """Leave out each sentence that tells of an option, and call each flag by its setting's name."""
    names = section("setting")
    return without_advice(message, lambda own: names.get(own.removeprefix(FLAG), str(own)))


def _control(told: Message, file: str) -> Control:
    """Return the control for a flag, or for a sentence whose code is `advice.FLAG/DETAIL`."""
    if told.code.startswith(FLAG):  # It speaks of a setting that is there already.
        return _link(IN_STEPS.get(told.code.removeprefix(FLAG), "rules"))
    flag, _, detail = told.code.removeprefix(ADVICE).partition("/")
    name = told.arguments.get("name", "")
    if flag == "assume" and detail:
        return Control("assume", assumed(detail), file, detail)
    if flag == "unit":
        key = detail if detail in (*fields(), "terrain") else told.arguments["field"]
        units = ("m", "ft") if key in ("terrain", "x") else fields()[key].family
        return Control("units", unit_of(key), file, key, choices=tuple(units))
    if flag == "crs":
        file = {"file": name, "datum": told.arguments.get("file")}.get(detail, file)
        value = {"datum": name, "wgs84": crs.WGS84}.get(detail, "")
        return Control("crs", say("app.crs"), file, "", value, SYSTEMS)
    if flag == "encoding":
        return Control("encoding", say("app.encoding"), file, choices=ENCODINGS)
    if flag == "skip-sheet" and file and name:
        return Control("skip_sheet", say("app.skip-named", name=name), file, value=name)
    return _link(IN_STEPS.get(flag, "files"))


def _link(place: str) -> Control:
    return Control("", say(f"app.set-in-{place}"), step=place)


def _meaning(column: str) -> headers.Meaning | None:
    return next(filter(None, (profile.meaning(column, kind) for kind in KINDS)), None)


def assumed(column: str) -> str:
    meant = _meaning(column.rpartition(".")[2])
    return say("app.assume", name=label(meant.field, meant.unit) if meant else column)


def unit_of(name: str) -> str:
    """Word the setting of a unit, which is for a field, for the terrain or for one header."""
    known = {"terrain": say("role.terrain")} | section("field")
    return say("app.unit-of", name=known.get(name, name))

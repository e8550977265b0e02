"""Offer a control wherever a message would have the command line's user pass an option.

Options have the same flags in every language. A sentence that only tells of one gives way to it.
"""

import re
from dataclasses import dataclass

from mainlobe.inventory.vocabulary import crs, headers, profile
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.labels import KINDS, label
from mainlobe.support.messages import say, section

# The app has these options in its steps. The others of `FLAGS` get a control in place.
IN_STEPS = {
    **dict.fromkeys(("points", "plan", "patterns", "terrain", "answers"), "files"),
    **dict.fromkeys(("operator", "replaces"), "row"),
    **dict.fromkeys(("profile", "write-profile", "skip-sheet"), "columns"),
    **dict.fromkeys(("rules", "assume", "unit", "basis", "as-of"), "rules"),
}
FLAGS = re.compile(
    rf"""(?<![A-Za-z0-9-])--(?P<flag>{"|".join((*IN_STEPS, "crs", "encoding", "out"))})(?![a-z-])"""
    r"""(?: "(?P<quoted>[^"]*)"| (?P<plain>\w+=[\w:]+|wgs84))?"""
)
SENTENCE_END = re.compile(r"(?<=\. )|(?<=[。\n])")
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
    kept, controls = [], []
    for place, sentence in enumerate(SENTENCE_END.split(message) if "--" in message else [message]):
        found = list(FLAGS.finditer(sentence))
        controls += [
            _control(own["flag"], own["quoted"] or own["plain"] or "", file) for own in found
        ]
        if found and found[0].start() == 0:  # The sentence is about a setting that is there.
            kept.append(say(f"setting.{found[0]['flag']}") + sentence[found[0].end("flag") :])
            controls[-len(found) :] = [_link(IN_STEPS.get(found[0]["flag"], "rules"))]
        elif not (found and place):
            kept.append(sentence)
        elif sentence.endswith("\n"):
            kept.append("\n")
    return "".join(kept).strip() if controls else message, list(dict.fromkeys(controls))


def _control(flag: str, argument: str, file: str) -> Control:
    key, _, value = argument.rpartition("=")
    if flag == "assume" and (meant := _meaning(key)):
        column = headers.column_name(fields()[meant.field], meant.unit)
        return Control("assume", assumed(column), file, column)
    if flag == "unit" and key:
        units = ("m", "ft") if key in ("terrain", "x") else fields()[key].family
        return Control("units", unit_of(key), file, key, choices=tuple(units))
    if flag == "crs":
        is_given = value in SYSTEMS or re.fullmatch(r"EPSG:\d+", value)
        file = key if "." in key else file
        return Control("crs", say("app.crs"), file, "", value if is_given else "", SYSTEMS)
    if flag == "encoding":
        return Control("encoding", say("app.encoding"), file, choices=ENCODINGS)
    if flag == "skip-sheet" and file and argument:
        return Control("skip_sheet", say("app.skip-named", name=argument), file, value=argument)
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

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
    sentences = SENTENCE_END.split(message)
    found = [own for sentence in sentences[1:] for own in FLAGS.finditer(sentence) if own.start()]
    controls = [_control(own["flag"], own["quoted"] or own["plain"] or "", file) for own in found]
    # The first sentence, and one that starts with a flag, speak of a setting that is there.
    for place, sentence in enumerate(sentences):
        if (own := FLAGS.search(sentence)) and not (place and own.start()):
            sentences[place] = FLAGS.sub(_in_words, sentence)
            controls.append(_link(IN_STEPS.get(own["flag"], "rules")))
    return without_advice("".join(sentences)), list(dict.fromkeys(controls))


def _in_words(found: re.Match[str]) -> str:
    flag = f"--{found['flag']}"
    return section("setting").get(found["flag"], flag) + found[0].removeprefix(flag)


def without_advice(text: str) -> str:
    """Leave out each sentence that tells of an option. The first stays, as it may be a name."""
    if "--" not in text:
        return text
    first, *rest = SENTENCE_END.split(text)
    kept = ["\n" * own.endswith("\n") if FLAGS.search(own) else own for own in rest]
    return text if kept == rest else "".join([first, *kept]).strip()


def _control(flag: str, argument: str, file: str) -> Control:
    key, _, value = argument.rpartition("=")
    if flag == "assume" and (meant := _meaning(key)):
        column = headers.column_name(fields()[meant.field], meant.unit)
        return Control("assume", assumed(column), file, column)
    if flag == "unit" and (key in fields() or key == "terrain"):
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

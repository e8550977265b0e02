"""Write a text or a value for a page, with a link on each station, point and question in it."""

import re
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from flask import url_for

from mainlobe.app.addresses import Addresses, Key
from mainlobe.app.controls import without_advice
from mainlobe.report.content.blocks import Named, Sentence, name_of
from mainlobe.report.content.markup import tag, text
from mainlobe.report.web import html
from mainlobe.support.messages import say

PAGES = {"stations": "station.station", "points": "station.point", "questions": "results.questions"}
LONGEST_ID = 120


class Linker:
    """`station` is that of the page, whose numbering a point's id most likely belongs to."""

    def __init__(self, addresses: Addresses | None, station: str | None = None) -> None:
        self._addresses, self._station = addresses, station
        self._known = addresses.known if addresses else {}

    @cached_property
    def _pages(self) -> dict[str, str]:
        # Flask takes too long to build an address for each of a map's dots.
        return {kind: url_for(page) for kind, page in PAGES.items()}

    def address(self, kind: str, key: Key) -> str:
        return f"{self._pages[kind]}&{urlencode(key)}"

    def of_row(self, kind: str, row: int) -> str:
        assert self._addresses, "only a run has rows"
        return self.address(kind, self._addresses.key_of(kind, row))

    def markup(self, value: Any) -> str:
        if isinstance(value, Sentence):
            return "".join(map(self.markup, value.parts))
        if isinstance(value, Named):
            target, words = self._target(value), text(without_advice(value))
            return tag("a", words, href=target) if target else words
        if isinstance(value, str):
            return self._sentence(without_advice(value))
        return html.markup(value)

    def _target(self, named: Named) -> str | None:
        """Return the address of a thing, if this run has it."""
        key, kind = named.key, named.kind
        if (site := key.get("site_id")) is not None:
            return (
                self.address(kind, {"site": site}) if site in self._known.get("sites", ()) else None
            )
        name = key[f"{kind[:-1]}_id"] or ""
        if name not in self._known.get(kind, ()):
            return None
        if kind == "questions":
            return self.address(kind, {"words": name})
        if kind == "stations":
            whose = {"operator": key["operator"] or ""} if "operator" in key else {}
            return self.address(kind, {"id": name, **whose})
        label = f"{key.get('station_id') or self._station}/{name}"
        return self.address(kind, {"id": label if label in self._known[kind] else name})

    @cached_property
    def _nouns(self) -> re.Pattern[str]:
        return re.compile(
            f"(?i)(?P<stations>{say('app.before-station')}) |(?P<points>{say('app.before-point')}) "
        )

    def _sentence(self, words: str) -> str:
        """Link each id in a stored sentence, such as a reason, that follows its kind's noun."""
        parts, done = [], 0
        for noun in self._nouns.finditer(words) if self._known else ():
            kind, start = noun.lastgroup or "", noun.end()
            if start >= done and (name := self._id_at(words[start : start + LONGEST_ID + 1], kind)):
                named = name_of(kind, name, **{f"{kind[:-1]}_id": name})
                parts += [text(words[done:start]), self.markup(named)]
                done = start + len(name)
        return "".join(parts) + text(words[done:])

    def _id_at(self, rest: str, kind: str) -> str | None:
        """Return the longest id with which a text starts, and that is no part of a longer word."""
        starts = (
            rest[:end] for end in range(len(rest), 0, -1) if not re.match(r"\w|\.\d", rest[end:])
        )
        return next((own for own in starts if own in self._known[kind]), None)

"""Write a text or a value for a page, with a link on each station, point and question in it."""

from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from flask import url_for

from mainlobe.app.addresses import Addresses, Key
from mainlobe.app.controls import in_the_apps_words
from mainlobe.report.content.basics.blocks import Named
from mainlobe.report.content.basics.markup import tag, text
from mainlobe.report.web import html
from mainlobe.support.sentences import Message, parts_of

PAGES = {"stations": "station.station", "points": "station.point", "questions": "results.questions"}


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
        if isinstance(value, Message):
            return "".join(map(self.markup, parts_of(in_the_apps_words(value))))
        if isinstance(value, Named):
            target = self._target(value)
            return tag("a", text(value), href=target) if target else text(value)
        if isinstance(value, str):
            return "<br>".join(map(text, value.split("\n")))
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

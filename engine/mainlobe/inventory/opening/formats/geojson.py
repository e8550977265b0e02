"""Read GeoJSON, or its form with one feature on each line, as a layer."""

import json
import re
from collections.abc import Iterator
from typing import Any

import polars as pl

from mainlobe.inventory.opening.formats import frames
from mainlobe.inventory.structures.sheet import Sheet, check_size
from mainlobe.inventory.vocabulary import crs
from mainlobe.support.messages import error

# The line form may start each feature with a record separator.
LIST = r'\s*\[\s*(?:[\[{"\]]|-?[\d.]+\s*,)'
START = rf'[\s\x1e]*\{{\s*["}}]|{LIST}'
_BETWEEN = re.compile(r"[\s\x1e]*")


def read(file: str, text: str) -> Sheet:
    """Read the features as rows. The first is row 2, as if it stood under a row of headers."""
    shapes: list[str | None] = []
    properties: dict[str, dict[int, str]] = {}
    systems = set()

    def take_feature(member: dict[str, Any]) -> object:
        """Keep a feature as text as soon as it is parsed, which takes a fifth of the memory."""
        if member.get("type") != "Feature" or not member.keys() & {"geometry", "properties"}:
            return member
        for name, value in ({"id": member.get("id")} | (member.get("properties") or {})).items():
            if value is not None:
                properties.setdefault(name, {})[len(shapes)] = _as_text(value)
        systems.add(_system(file, member.get("crs")))
        shapes.append(json.dumps(member["geometry"]) if member.get("geometry") else None)
        return Ellipsis

    for document in _documents(file, text, json.JSONDecoder(object_hook=take_feature)):
        if document is Ellipsis:
            continue
        if isinstance(document, list) and all(each is Ellipsis for each in document):
            continue
        if not isinstance(document, dict) or document.get("type") != "FeatureCollection":
            raise error("json-no-layer", file=file)
        # A member that does not call itself a feature is one all the same.
        for member in (each for each in document["features"] if each is not Ellipsis):
            take_feature({"geometry": None} | member | {"type": "Feature"})
        systems.add(_system(file, document.get("crs")))
    if len(systems := systems - {None}) > 1:
        raise error("unknown-file-crs", file=file, name=", ".join(sorted(map(str, systems))))
    names = frames.fullest({name: len(cells) for name, cells in properties.items()})
    check_size(file, len(shapes), len(names))
    blank = pl.repeat(None, len(shapes), dtype=pl.String, eager=True)
    columns = [
        blank.alias(name).scatter(list(properties[name]), list(properties[name].values()))
        for name in names
    ]
    sheet = frames.read_layer(file, pl.DataFrame(columns), pl.Series(shapes, dtype=pl.String))
    sheet.crs = next(iter(systems), None)
    return sheet


def _documents(file: str, text: str, decoder: json.JSONDecoder) -> Iterator[Any]:
    end = 0
    while (gap := _BETWEEN.match(text, end)) and gap.end() < len(text):
        try:
            document, end = decoder.raw_decode(text, gap.end())
        except (json.JSONDecodeError, RecursionError) as cause:
            raise error("damaged-json", file=file, cause=str(cause)[:100]) from None
        yield document


def _as_text(value: Any) -> str:
    if isinstance(value, dict):  # Overture gives a name in several languages.
        value = value.get("primary") or value
    return value if isinstance(value, str) else json.dumps(value)


def _system(file: str, member: Any) -> str | None:
    """Return the system that a `crs` member names. One that is not understood is unknown."""
    if not member:
        return None
    own = member.get("properties") or {} if isinstance(member, dict) else {"name": member}
    name = f"EPSG:{own['code']}" if "code" in own else own.get("name")
    # Programs write this name whatever the figures are, so it says no more than a missing member.
    if str(name).upper().endswith("CRS84"):
        return None
    return crs.of_file(str(name))

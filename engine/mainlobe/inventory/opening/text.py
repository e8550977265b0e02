"""Tell what a text file holds, and refuse what is neither a table nor a map layer."""

import re

from mainlobe.inventory.opening.formats import delimited, encodings, geojson
from mainlobe.inventory.opening.patterns import atoll
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.support.messages import error


def read(file: str, data: bytes, given: str | None) -> Sheet:
    encoding = encodings.encoding_of(data, given)
    checked_start(file, data, encoding)
    text = delimited.without_empty_marks(encodings.decode(file, data, encoding).rstrip("\0"))
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise error("bad-encoding", file=file, name=encoding, line=line)
    if not re.match(geojson.START, text):
        return delimited.read(file, text, encoding)
    sheet = geojson.read(file, text)
    sheet.encoding = None if encoding == "utf-8" else encoding
    return sheet


def checked_start(file: str, data: bytes, encoding: str) -> str:
    """Return the start of a file as text, and refuse it if that shows it to be something else."""
    start = data[: delimited.SAMPLE_CHARACTERS].decode(encoding, "replace").lstrip("\ufeff")
    start = delimited.without_empty_marks(start.rstrip("\0"))
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", start)) > 2 + len(start) / 100:
        raise error("wrong-kind", file=file)
    if re.match(r"\s*<(?:!doctype|\?xml|html|table|meta|head)|MIME-Version:", start, re.I):
        raise error("web-page", file=file)
    if re.match(geojson.LIST, start) and '"Feature"' not in start:
        raise error("json-no-layer", file=file)
    if atoll.is_library(start):
        raise error("pattern-library", file=file)
    return start

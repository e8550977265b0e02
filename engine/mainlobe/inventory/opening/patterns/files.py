"""Open a pattern file by what it holds, and name its format if that cannot be read."""

import hashlib
import re
import zipfile
import zlib
from pathlib import Path
from xml.etree.ElementTree import ParseError

import polars as pl

from mainlobe.inventory.opening.formats.encodings import encoding_of
from mainlobe.inventory.opening.patterns import atoll, msi, nsma, pafx
from mainlobe.inventory.opening.patterns.pattern import Pattern
from mainlobe.support.messages import error

MAX_BYTES, MAX_LIBRARY_BYTES = 1_000_000, 20_000_000
ZIP = b"PK\x03\x04"
# These formats are recognised and not read.
OTHER_FORMATS = {
    "Radio Mobile (.ant)": r"\A(?:\s*[-+]?[\d.,]+[ \t]*\r?\n){20}",
    "XML": r"\A\s*<",
}
_DAMAGE = (
    ValueError,
    LookupError,
    OverflowError,
    RuntimeError,
    zipfile.BadZipFile,
    zlib.error,
    ParseError,
    pl.exceptions.PolarsError,
)


def is_library(path: Path) -> bool:
    """Return whether a file is one of Atoll's, whose name does not tell the models in it."""
    return _is_atoll(_start(path, atoll.HEAD))


def _is_atoll(content: bytes) -> bool:
    return atoll.is_library(_text(content[: atoll.HEAD]))


def read(path: Path) -> tuple[str, list[Pattern]]:
    """Return a file's SHA-256 and its patterns. Some formats hold one for each band and tilt."""
    content = _start(path, MAX_LIBRARY_BYTES + 1)
    is_zipped, is_atoll = content.startswith(ZIP), _is_atoll(content)
    if len(content) > (limit := MAX_LIBRARY_BYTES if is_zipped or is_atoll else MAX_BYTES):
        raise error("too-large", file=path.name, limit=limit // 1_000_000)
    sha256 = hashlib.sha256(content).hexdigest()
    text = "" if is_zipped else _text(content)
    if is_zipped or is_atoll or re.search(r"(?im)^(?:REVNUM|PATCUT|MDGAIN):,", text):
        kind = ".pafx" if is_zipped else "Atoll" if is_atoll else "NSMA"
        try:
            found = (
                pafx.read(path.name, sha256, content)
                if is_zipped
                else (atoll if is_atoll else nsma).read(path.name, sha256, text)
            )
        except _DAMAGE:
            found = []
        if not found or not all(-40 <= each.gain_dbi <= 70 for each in found):
            raise error("pattern-damaged", file=path.name, format=kind)
        return sha256, found
    if not re.search(r"(?im)^\s*(?:HORIZONTAL|VERTICAL|GAIN)\s", text):
        name = next((name for name, mark in OTHER_FORMATS.items() if re.search(mark, text)), None)
        raise error("pattern-format" if name else "pattern-unknown", file=path.name, format=name)
    return sha256, [msi.read(path.name, sha256, text)]


def _start(path: Path, size: int) -> bytes:
    try:
        with path.open("rb") as handle:
            return handle.read(size)
    except OSError as cause:
        raise error("cannot-open", file=path.name, cause=cause.strerror) from None


def _text(content: bytes) -> str:
    """Decode a pattern file, and end its lines in one way."""
    return re.sub(
        r"\r\n?", "\n", content.decode(encoding_of(content, None), "replace").lstrip("\ufeff")
    )

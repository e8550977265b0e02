"""Open an input by what it holds, whatever its name says."""

import hashlib
import io
import re
import zipfile
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory.formats import delimited, frames, geojson
from mainlobe.inventory.sheet import MAX_CELL_LENGTH, MAX_COLUMNS, Sheet
from mainlobe.messages import error

MAX_FILE_BYTES = 2_000_000_000
MAX_UNPACKED_BYTES = 2_000_000_000
# Real sheets pack 5 to 30 times. A large part that packs better than this is mostly repetition.
MAX_PACKING, LARGE_PART_BYTES = 200, 50_000_000
MAX_LINE_BYTES = MAX_COLUMNS * MAX_CELL_LENGTH
ZIP, OLE, PARQUET = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1"
OTHER_KINDS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b", b"Rar!", b"7z\xbc", b"{\\rtf")

Source = str | Path | pl.DataFrame


@dataclass
class Document:
    name: str
    path: Path | None
    sha256: str
    sheets: list[Sheet]


def open_source(source: Source, name: str, encoding: str | None = None) -> Document:
    if isinstance(source, pl.DataFrame):
        sheet = frames.read_frame(name, source)
        digest = hashlib.sha256(sheet.cells.write_csv().encode()).hexdigest()
        return Document(name, None, digest, [sheet])
    path = Path(source)
    try:
        data = _read_bytes(path, name)
    except FileNotFoundError:
        raise error("no-file", file=path) from None
    except OSError as cause:
        raise error("cannot-open", file=path, cause=cause.strerror) from None
    try:
        sheets = _sheets(name, data, encoding)
    except MainlobeError:
        raise
    except MemoryError:
        raise error("out-of-memory", file=name) from None
    except (Exception, pl.exceptions.PanicException) as cause:
        # Damage surfaces from zip, XML and Rust code in many types.
        raise error("damaged", file=name, cause=str(cause).split("\n")[0][:100]) from None
    return Document(name, path.resolve(), hashlib.sha256(data).hexdigest(), sheets)


def _read_bytes(path: Path, name: str) -> bytes:
    """The whole file, unless its size or its start already shows that it cannot be a table."""
    if path.stat().st_size > MAX_FILE_BYTES:
        raise error("too-large", file=path, limit=MAX_FILE_BYTES // 1_000_000)
    with path.open("rb") as handle:
        start = handle.read(MAX_LINE_BYTES)
        if start.startswith(OTHER_KINDS) or start.startswith(bytes(8)):
            raise error("wrong-kind", file=name)
        if len(start) == MAX_LINE_BYTES and b"\n" not in start and b"\r" not in start:
            raise error("long-cell", file=name, cell="A1", limit=MAX_CELL_LENGTH)
        return start + handle.read()


def _sheets(name: str, data: bytes, encoding: str | None) -> list[Sheet]:
    if not data or data.isspace():
        raise error("empty-file", file=name)
    if data.startswith(ZIP):
        return _zipped(name, data)
    if data.startswith(OLE):
        from mainlobe.inventory.formats import xls

        return xls.read(name, data)
    if data.startswith(PARQUET):
        return [frames.read_parquet(name, data)]
    text, encoding = delimited.decode(name, data, encoding)
    if re.match(r'\s*\{\s*"', text):
        return [geojson.read(name, text)]
    return [delimited.read(name, text, encoding)]


def _zipped(name: str, data: bytes) -> list[Sheet]:
    from mainlobe.inventory.formats import ods, xlsb, xlsx

    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = archive.infolist()
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise error("too-large-unpacked", file=name, limit=MAX_UNPACKED_BYTES // 1_000_000)
    if any(p.file_size > max(LARGE_PART_BYTES, MAX_PACKING * p.compress_size) for p in parts):
        raise error("too-packed", file=name, limit=MAX_PACKING)
    members = archive.namelist()
    if "encrypted-package" in members or any(part.flag_bits & 1 for part in parts):
        raise error("password", file=name)
    if "xl/workbook.xml" in members:
        return xlsx.read(name, data, archive)
    if "xl/workbook.bin" in members:
        return xlsb.read(name, data, archive)
    if "mimetype" in members and b"spreadsheet" in archive.read("mimetype"):
        return ods.read(name, archive)
    raise error("wrong-kind", file=name)

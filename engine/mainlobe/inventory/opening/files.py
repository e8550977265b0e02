"""Open an input by what it holds, whatever its file name says."""

import hashlib
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.opening import text
from mainlobe.inventory.opening.formats import delimited, encodings, frames, geojson, gis, parts
from mainlobe.inventory.opening.formats.runs import STRUCK
from mainlobe.inventory.structures.sheet import MAX_CELL_LENGTH, MAX_COLUMNS, Sheet
from mainlobe.inventory.vocabulary import fields
from mainlobe.support.marks import KEYWORD
from mainlobe.support.messages import error

MAX_FILE_BYTES = 2_000_000_000
# This much of a document's properties is searched for the mark of our own files.
PROPERTY_BYTES = 1_000_000
MAX_UNPACKED_BYTES = 2_000_000_000
# Real sheets compress 5 to 30 times. A large part that compresses better than this is mostly
# repetition, and is refused.
MAX_PACKING, LARGE_PART_BYTES = 200, 50_000_000
MAX_LINE_BYTES = MAX_COLUMNS * MAX_CELL_LENGTH
ZIP, OLE, PARQUET = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1"
OTHER_KINDS = (b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b", b"Rar!", b"7z\xbc", b"{\\rtf")

Source = str | Path | AnyRows


@dataclass
class Document:
    """An opened input."""

    name: str
    path: Path | None
    sha256: str
    sheets: list[Sheet]
    more: Iterator[Sheet] | None = None  # These are the later parts of a large table.
    beside: list[Path] = field(default_factory=list)  # These are a layer's other files.
    is_marked: bool = False  # Its keywords say that it holds Mainlobe's results.


def open_source(source: Source, name: str, encoding: str | None = None) -> Document:
    """Open a file or a frame as sheets of text. A large one is read a part at a time."""
    if isinstance(source, pl.DataFrame):
        digest = hashlib.sha256()
        for part in [*source.iter_slices(parts.PART_ROWS)] or [source]:
            sheet = frames.read_frame(name, part)
            digest.update(sheet.cells.write_csv().encode())
            digest.update(
                b"" if sheet.shapes is None else b"".join(sheet.shapes["shape"].drop_nulls())
            )
        if source.height <= parts.PART_ROWS:
            return Document(name, None, digest.hexdigest(), [frames.read_frame(name, source)])
        more = parts.of_table(name, source.lazy(), source.height)
        return Document(name, None, digest.hexdigest(), [next(more)], more)
    path = Path(source)
    with reading(path, name), path.open("rb") as handle:
        start = _checked_start(path, name, handle)
        if large := _in_parts(path, name, start, encoding):
            handle.seek(0)
            sha256 = hashlib.file_digest(handle, "sha256").hexdigest()
            return Document(
                name, path.resolve(), sha256, [next(large)], _guarded(large, path, name)
            )
        data = start + handle.read()
        beside = gis.side_files(path, gis.kind_of(data))
        if any(each.stat().st_size > MAX_FILE_BYTES for each in beside.values()):
            raise error("too-large", file=path, limit=MAX_FILE_BYTES // 1_000_000)
        sides = {ending: each.read_bytes() for ending, each in beside.items()}
        sheets, sha256 = _sheets(name, data, encoding, sides), hashlib.sha256(data).hexdigest()
        return Document(
            name, path.resolve(), sha256, sheets, None, list(beside.values()), _is_marked(data)
        )


def _is_marked(data: bytes) -> bool:
    if not data.startswith(ZIP):
        return False
    archive = zipfile.ZipFile(io.BytesIO(data))
    properties = {"docProps/core.xml", "meta.xml"}.intersection(archive.namelist())
    return any(KEYWORD.encode() in archive.open(own).read(PROPERTY_BYTES) for own in properties)


@contextmanager
def reading(path: Path, name: str, damaged: str = "damaged") -> Iterator[None]:
    """Turn whatever goes wrong in reading a file into an error that names it and the remedy."""
    try:
        yield
    except MainlobeError:
        raise
    except FileNotFoundError:
        raise error("no-file", file=path) from None
    except MemoryError:
        raise error("out-of-memory", file=name) from None
    except BaseException as cause:
        # Each Rust library has a class of its own for a panic, and none of them is an Exception.
        if not isinstance(cause, Exception) and type(cause).__name__ != "PanicException":
            raise
        if isinstance(cause, OSError) and cause.filename:
            raise error("cannot-open", file=path, cause=cause.strerror) from None
        # The zip, XML and Rust libraries report a damaged file with many types of exception.
        raise error(damaged, file=name, cause=str(cause).split("\n")[0][:100]) from None


def _guarded(sheets: Iterator[Sheet], path: Path, name: str) -> Iterator[Sheet]:
    with reading(path, name):
        yield from sheets


def _checked_start(path: Path, name: str, handle: BinaryIO) -> bytes:
    """Return the start of the file. Refuse it if that or its size shows that it is no table."""
    if path.stat().st_size > MAX_FILE_BYTES:
        raise error("too-large", file=path, limit=MAX_FILE_BYTES // 1_000_000)
    start = handle.read(MAX_LINE_BYTES)
    # A Word document of today's kind may be misnamed as an old one.
    is_report = path.suffix.lower()[1:] in fields.data("words")["unreadable_reports"]
    if start.startswith(b"%PDF") or (is_report and b"word/document" not in start):
        raise error("not-checked", file=name)
    if start.startswith(OTHER_KINDS) or start.startswith(bytes(8)):
        raise error("wrong-kind", file=name)
    is_one_line = len(start) == MAX_LINE_BYTES and b"\n" not in start and b"\r" not in start
    if is_one_line and not (gis.kind_of(start) or re.match(rb"\W*[\[{]", start[:9])):
        raise error("long-cell", file=name, cell="A1", limit=MAX_CELL_LENGTH)
    return start


def _in_parts(path: Path, name: str, start: bytes, encoding: str | None) -> Iterator[Sheet] | None:
    """Return the parts of a large Parquet or text file, or None if the file is read whole."""
    if start.startswith(PARQUET):
        table, system = frames.scan_parquet(name, path)
        rows = table.select(pl.len()).collect().item()
        return parts.of_table(name, table, rows, system) if rows > parts.PART_ROWS else None
    if start.startswith((ZIP, OLE)) or gis.kind_of(start) or len(start) <= parts.PART_CHARACTERS:
        return None
    encoding = encodings.encoding_of(start, encoding)
    sample = text.checked_start(name, start, encoding)
    if re.match(geojson.START, sample):
        return None
    return parts.of_text(name, path, encoding, delimited.find_separator(sample))


def _sheets(name: str, data: bytes, encoding: str | None, sides: dict[str, bytes]) -> list[Sheet]:
    if not data or data.isspace():
        raise error("empty-file", file=name)
    if data.startswith(ZIP):
        return list(map(_without_struck_cells, _zipped(name, data, encoding)))
    if gis.kind_of(data):
        return gis.read(name, data, sides, encoding)
    if data.startswith(OLE):
        from mainlobe.inventory.opening.formats import xls

        return list(map(_without_struck_cells, xls.read(name, data)))
    if data.startswith(PARQUET):
        table, system = frames.scan_parquet(name, data)
        return [frames.read_frame(name, table.collect(), system)]
    return [text.read(name, data, encoding)]


def _without_struck_cells(sheet: Sheet) -> Sheet:
    """Blank the cells that are wholly struck out, and list them."""
    struck = [name for name in sheet.letters if (sheet.cells[name] == STRUCK).any()]
    for name in struck:
        rows = sheet.cells.filter(pl.col(name) == STRUCK)["source_row"]
        sheet.struck += [(name, row) for row in rows]
    sheet.struck.sort(key=lambda cell: cell[1])
    sheet.cells = sheet.cells.with_columns(pl.col(struck).replace(STRUCK, None))
    return sheet


def _zipped(name: str, data: bytes, encoding: str | None) -> list[Sheet]:
    from mainlobe.inventory.opening.formats import ods, xlsb, xlsx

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
    if any(member.startswith("word/") for member in members):
        from mainlobe.inventory.opening.formats import docx

        return docx.read(name, archive)
    if layers := gis.members_of(archive):
        return [s for own in layers for s in _zipped_layer(name, archive, own, encoding, layers)]
    raise error("wrong-kind", file=name)


def _zipped_layer(
    name: str, archive: zipfile.ZipFile, member: str, encoding: str | None, layers: list[str]
) -> list[Sheet]:
    """Read one layer of a zip file or a KMZ. Of several, each sheet is named after its member."""
    if (data := archive.read(member)).startswith(ZIP):
        raise error("wrong-kind", file=name)
    sheets = _sheets(name, data, encoding, gis.side_members(archive, member))
    for sheet in sheets if len(layers) > 1 else []:
        sheet.name = f"{member}/{sheet.name}" if sheet.name else member
    return sheets

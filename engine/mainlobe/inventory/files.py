"""Open an input by what it holds, whatever its name says."""

import hashlib
import io
import zipfile
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory import delimited
from mainlobe.inventory.sheet import Sheet, check_size, grid
from mainlobe.messages import error

MAX_FILE_BYTES = 2_000_000_000
MAX_UNPACKED_BYTES = 2_000_000_000

Source = str | Path | pl.DataFrame


@dataclass
class Document:
    name: str
    path: Path | None
    sha256: str
    sheets: list[Sheet]


def open_source(source: Source, name: str, encoding: str | None = None) -> Document:
    if isinstance(source, pl.DataFrame):
        sheet = frame_sheet(name, source)
        digest = hashlib.sha256(sheet.cells.write_csv().encode()).hexdigest()
        return Document(name, None, digest, [sheet])
    path = Path(source)
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise error("too-large", file=path, limit=MAX_FILE_BYTES // 1_000_000)
        data = path.read_bytes()
    except FileNotFoundError:
        raise error("no-file", file=path) from None
    except OSError as cause:
        raise error("cannot-open", file=path, cause=cause.strerror) from None
    sheets = _sheets(name, data, encoding)
    return Document(name, path.resolve(), hashlib.sha256(data).hexdigest(), sheets)


def frame_sheet(name: str, frame: pl.DataFrame) -> Sheet:
    """A typed table as a grid of text, with its column names in row 1."""
    check_size(name, frame.height, frame.width)
    header = pl.DataFrame({column: [column] for column in frame.columns})
    text = pl.DataFrame([_as_text(column) for column in frame])
    return Sheet(name, None, grid(pl.concat([header, text])), typed=True)


def _as_text(column: pl.Series) -> pl.Series:
    if column.dtype.is_float():
        return column.cast(pl.String).str.strip_suffix(".0")
    if column.dtype.is_nested() or column.dtype in (pl.Binary, pl.Object, pl.Duration):
        return pl.repeat(f"<{column.dtype}>", len(column), eager=True).alias(column.name)
    return column.cast(pl.String)


def _sheets(name: str, data: bytes, encoding: str | None) -> list[Sheet]:
    if not data.strip():
        raise error("empty-file", file=name)
    if not data.startswith(b"PK\x03\x04"):
        return [delimited.read(name, data, encoding)]
    try:
        return _zipped(name, data)
    except (MainlobeError, MemoryError):
        raise
    except Exception as cause:  # Damage surfaces from zip, XML and Rust code in many types.
        raise error("damaged", file=name, cause=str(cause).split("\n")[0][:100]) from None


def _zipped(name: str, data: bytes) -> list[Sheet]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise error("too-large-unpacked", file=name, limit=MAX_UNPACKED_BYTES // 1_000_000)
    if "xl/workbook.xml" not in archive.namelist():
        raise error("wrong-kind", file=name)
    from mainlobe.inventory import xlsx

    return xlsx.read(name, data, archive)

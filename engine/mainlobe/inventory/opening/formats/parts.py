"""Read a large Parquet or text file a part at a time. Each part has the file's own row numbers."""

from collections.abc import Iterator
from pathlib import Path

import polars as pl

from mainlobe.frames.declaration import AnyLazyRows
from mainlobe.inventory.opening.formats import delimited, frames
from mainlobe.inventory.structures.sheet import Sheet, check_size
from mainlobe.support.messages import error

PART_ROWS = 250_000
PART_CHARACTERS = 20_000_000
# A part is extended by at most this many lines, so that it ends outside a quoted cell.
MOST_QUOTED_LINES = 1_000


def of_table(
    file: str, table: AnyLazyRows, rows: int, system: str | None = None
) -> Iterator[Sheet]:
    check_size(file, rows, len(table.collect_schema()))
    for start in range(0, rows, PART_ROWS):
        sheet = frames.read_frame(file, table.slice(start, PART_ROWS).collect(), system)
        if start:
            sheet.cells = sheet.cells[1:].with_columns(pl.col("source_row") + start)
        if start and sheet.shapes is not None:
            sheet.shapes = sheet.shapes.with_columns(pl.col("source_row") + start)
        yield sheet


def of_text(file: str, path: Path, encoding: str, separator: str) -> Iterator[Sheet]:
    done = 0
    with path.open(encoding=encoding, newline="") as handle:
        try:
            _check_length(file, path, encoding, separator)
            while text := handle.read(PART_CHARACTERS) + handle.readline(PART_CHARACTERS):
                for _ in range(MOST_QUOTED_LINES if text.count('"') % 2 else 0):
                    text += (line := handle.readline(PART_CHARACTERS))
                    if line.count('"') % 2:
                        break
                text = delimited.without_empty_marks(text)
                if "\0" in text.rstrip("\0"):
                    raise UnicodeError
                sheet = delimited.read(file, text.lstrip("\ufeff"), encoding, separator, done + 1)
                done += sheet.cells.height
                check_size(file, done - 1, len(sheet.letters))
                yield sheet
        except UnicodeError:
            raise error("bad-encoding-later", file=file, name=encoding, line=done + 1) from None


def _check_length(file: str, path: Path, encoding: str, separator: str) -> None:
    """Count the lines under the header, so that too long a file is refused before it is read."""
    lines = separators = 0
    with path.open(encoding=encoding) as handle:
        while text := handle.read(PART_CHARACTERS):
            lines, ends_line = lines + text.count("\n"), text.endswith("\n")
            separators += text.count(separator) if '"' not in text else 0
    rows = lines - ends_line
    check_size(file, rows, separators // (lines + 1) + 1)

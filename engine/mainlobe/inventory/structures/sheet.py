"""A sheet is a grid of text that keeps its cell addresses. Every kind of file is read into one."""

from dataclasses import dataclass, field

import polars as pl

from mainlobe.frames.declaration import AnyRows, Partly
from mainlobe.frames.reading import LineWidths, Shapes, SheetCells
from mainlobe.support.messages import error

MAX_COLUMNS = 1_024
MAX_ROWS = 20_000_000
MAX_CELL_LENGTH = 32_767
MAX_BOOK_CELLS = 40_000_000  # This is for one sheet of a workbook.
MAX_CELLS = 400_000_000  # This is for a text or Parquet file.
# This text stands for a formula whose result the file does not hold.
UNCOMPUTED = "#FORMULA!"

# Binary workbooks store these codes for error cells.
ERROR_CODES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}

# A range is its first row, first column, last row and last column, counted from 1.
Range = tuple[int, int, int, int]


@dataclass
class Sheet:
    file: str
    name: str | None
    cells: Partly[SheetCells]
    hidden: bool = False
    hidden_rows: int = 0
    merged: list[Range] = field(default_factory=list)
    struck: list[tuple[str, int]] = field(default_factory=list)  # Cells that are struck out.
    encoding: str | None = None
    crs: str | None = None  # The coordinate system, if the file itself names one.
    shapes: Shapes | None = None  # Only a GIS layer has these.
    widths: LineWidths | None = None  # Only delimited text has these.
    separator: str | None = None
    above: Partly[SheetCells] | None = None  # In a later part of a file, the last row before it.
    paragraphs: list[str] | None = None  # Only a Word table has these: the text above it.
    unseen: str | None = None  # A Word document may hold `pictures`, or an `embedded` workbook.

    @property
    def letters(self) -> list[str]:
        return self.cells.columns[1:]

    @property
    def label(self) -> str:
        return f"{self.file} [{self.name}]" if self.name else self.file


def letter(column: int) -> str:
    """Return the letters of a column: A for 1, B for 2, and AA for 27."""
    return letter((column - 1) // 26) + chr(65 + (column - 1) % 26) if column else ""


def column_number(letters: str) -> int:
    return column_number(letters[:-1]) * 26 + ord(letters[-1]) - 64 if letters else 0


def check_size(file: str, rows: int, columns: int, most: int = MAX_CELLS) -> None:
    """Refuse a table that is larger than the stated limits."""
    if columns > MAX_COLUMNS:
        raise error("too-many-columns", file=file, found=columns, limit=MAX_COLUMNS)
    if rows > MAX_ROWS:
        raise error("too-many-rows", file=file, found=rows, limit=MAX_ROWS)
    if rows * columns > most:
        raise error("too-many-cells", file=file, limit=most)


def grid(text: AnyRows, first_row: int = 1, first_column: int = 1) -> SheetCells:
    """Give a frame of text the row numbers and column letters that a spreadsheet shows."""
    names = {old: letter(first_column + index) for index, old in enumerate(text.columns)}
    return text.rename(names).with_row_index("source_row", first_row)


def sparse_grid(file: str, cells: list[tuple[int, int, str]]) -> SheetCells:
    """Build a grid from (row, column, text), leaving out empty rows and columns."""
    schema = {"source_row": pl.UInt32, "column": pl.UInt32, "text": pl.String}
    frame = pl.DataFrame(cells, schema=schema, orient="row")
    result = frame.select(pl.col("source_row").unique().sort())
    check_size(file, result.height, frame["column"].n_unique(), MAX_BOOK_CELLS)
    for (column,), part in sorted(frame.partition_by("column", as_dict=True).items()):
        named = part.select("source_row", pl.col("text").alias(letter(column)))
        result = result.join(named, on="source_row", how="left", maintain_order="left")
    return result

"""Values in bulk from fastexcel, completed by what a scan of the file found that it hides."""

from dataclasses import dataclass, field

import fastexcel
import polars as pl

from mainlobe.inventory.structures.sheet import MAX_BOOK_CELLS, Range, check_size, grid

# fastexcel fills the whole rectangle around a sheet's cells, 48 bytes each.
MAX_EMPTY_RECTANGLE = 3_000_000


@dataclass
class Scan:
    rows: int = 0
    columns: int = 0
    cells: int = 0
    hidden_rows: int = 0
    merged: list[Range] = field(default_factory=list)
    # Error cells and formulas with no result: `letter`, `source_row`, `text`.
    marks: list[pl.DataFrame] = field(default_factory=list)

    @property
    def is_sparse(self) -> bool:
        """Whether the rectangle is too large and too empty to be filled."""
        worthwhile = min(8 * self.cells, MAX_BOOK_CELLS)
        return self.rows * self.columns > max(MAX_EMPTY_RECTANGLE, worthwhile)


def read_dense(file: str, reader: fastexcel.ExcelReader, name: str) -> pl.DataFrame:
    sheet = reader.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
    check_size(file, sheet.height, sheet.width)
    columns = sheet.selected_columns
    return grid(sheet.to_polars(), first_column=columns[0].absolute_index + 1 if columns else 1)


def with_marks(cells: pl.DataFrame, marks: list[pl.DataFrame]) -> pl.DataFrame:
    if not marks:
        return cells
    for (name,), part in pl.concat(marks).partition_by("letter", as_dict=True).items():
        if name in cells.columns:
            mark = pl.col("source_row").replace_strict(
                part["source_row"], part["text"], default=None
            )
            cells = cells.with_columns(pl.coalesce(mark, name).alias(name))
    return cells

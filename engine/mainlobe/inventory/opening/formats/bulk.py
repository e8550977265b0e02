"""Read a workbook's values with fastexcel, and add what a scan of the file found that it hides."""

from dataclasses import dataclass, field

import fastexcel
import polars as pl

from mainlobe.inventory.structures.sheet import MAX_BOOK_CELLS, Range, check_size, grid

# fastexcel fills the whole rectangle around a sheet's cells, 48 bytes each.
MAX_EMPTY_RECTANGLE = 3_000_000


@dataclass
class Scan:
    """The size of a sheet, and the things in it that fastexcel does not report."""

    rows: int = 0
    columns: int = 0
    cells: int = 0
    hidden_rows: int = 0
    merged: list[Range] = field(default_factory=list)
    # These are the error cells and the formulas with no result, as `letter`, `source_row` and
    # `text`.
    marks: list[pl.DataFrame] = field(default_factory=list)

    @property
    def is_sparse(self) -> bool:
        """Return whether the rectangle round the cells is too large and too empty for fastexcel."""
        worthwhile = min(8 * self.cells, MAX_BOOK_CELLS)
        return self.rows * self.columns > max(MAX_EMPTY_RECTANGLE, worthwhile)


def read_dense(file: str, reader: fastexcel.ExcelReader, name: str) -> pl.DataFrame:
    sheet = reader.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
    check_size(file, sheet.height, sheet.width)
    columns = sheet.selected_columns
    return grid(sheet.to_polars(), first_column=columns[0].absolute_index + 1 if columns else 1)


def with_marks(cells: pl.DataFrame, marks: list[pl.DataFrame]) -> pl.DataFrame:
    """Put the text of each error cell, and of each formula with no result, into the grid."""
    if not marks:
        return cells
    for (name,), part in pl.concat(marks).partition_by("letter", as_dict=True).items():
        if name in cells.columns:
            mark = pl.col("source_row").replace_strict(
                part["source_row"], part["text"], default=None
            )
            cells = cells.with_columns(pl.coalesce(mark, name).alias(name))
    return cells

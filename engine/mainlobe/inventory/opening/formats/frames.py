"""Read tables whose columns have types: Parquet files, and polars frames given from Python."""

import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.structures.sheet import Sheet, check_size, grid


def read_parquet(file: str, data: bytes) -> Sheet:
    table = pl.scan_parquet(data)
    check_size(file, table.select(pl.len()).collect().item(), len(table.collect_schema()))
    return read_frame(file, table.collect())


def read_frame(name: str, frame: AnyRows) -> Sheet:
    """Turn a frame into a sheet of text, with its column names in row 1."""
    check_size(name, frame.height, frame.width)
    header = pl.DataFrame({column: [column] for column in frame.columns})
    text = pl.DataFrame([_as_text(column) for column in frame])
    return Sheet(name, None, grid(pl.concat([header, text])))


def _as_text(column: pl.Series) -> pl.Series:
    if column.dtype.is_float():
        return column.cast(pl.String).str.strip_suffix(".0")
    if column.dtype.is_nested() or column.dtype in (pl.Binary, pl.Object, pl.Duration):
        return pl.repeat(f"<{column.dtype}>", len(column), eager=True).alias(column.name)
    return column.cast(pl.String)

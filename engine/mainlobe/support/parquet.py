"""Read and write Parquet files at any path, even one whose name is not UTF-8."""

import os
from pathlib import Path
from typing import BinaryIO

import polars as pl

from mainlobe.frames.declaration import AnyLazyRows


def for_a_library(path: Path) -> Path | BinaryIO:
    """Return a path as polars and GDAL can open it. They take every name for UTF-8."""
    whole = path.absolute()
    return path if os.fsencode(whole) == str(whole).encode(errors="replace") else path.open("rb")


def scan(path: Path) -> AnyLazyRows:
    return pl.scan_parquet(for_a_library(path), glob=False)


def write(table: AnyLazyRows, path: Path) -> None:
    with path.open("wb") as file:
        table.sink_parquet(file)

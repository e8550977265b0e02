"""Room on disk for what does not fit in memory."""

import itertools
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import polars as pl

from mainlobe.frames.declaration import AnyLazyRows, AnyRows
from mainlobe.support.messages import error

# How Rust libraries word it. polars says only the second when a Parquet footer does not fit.
WRITE_FAILED = ("os error", "transport error")


class Scratch:
    """A temporary folder, made on first use, that lasts as long as this object."""

    def __init__(self) -> None:
        self._numbers = itertools.count()

    @cached_property
    def _folder(self) -> tempfile.TemporaryDirectory[str]:
        return tempfile.TemporaryDirectory(prefix="mainlobe-", ignore_cleanup_errors=True)

    def keep(self, frame: AnyRows) -> AnyLazyRows:
        with disk_errors("no-scratch", Path(tempfile.gettempdir())):
            path = Path(self._folder.name, f"{next(self._numbers)}.parquet")
            frame.write_parquet(path, compression="lz4", row_group_size=32_768)
        return pl.scan_parquet(path, glob=False)


@contextmanager
def disk_errors(message: str, folder: Path) -> Iterator[None]:
    """Say plainly that a folder cannot be written, whichever library found out."""
    try:
        yield
    except Exception as cause:
        words = str(cause)
        if not isinstance(cause, OSError) and not any(sign in words for sign in WRITE_FAILED):
            raise
        said = getattr(cause, "strerror", None) or words.split("\n")[0][-100:]
        raise error(message, folder=folder, cause=said) from None

"""Temporary files for frames that do not fit in memory."""

import itertools
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

from mainlobe.frames.declaration import AnyLazyRows, AnyRows
from mainlobe.support import parquet
from mainlobe.support.messages import error

# Rust libraries report a failed write in these words. polars gives only the second when a Parquet
# footer does not fit on the disk.
WRITE_FAILED = ("os error", "transport error")


class Scratch:
    """A temporary folder, made on first use, that lasts as long as this object."""

    def __init__(self) -> None:
        self._numbers = itertools.count()

    @cached_property
    def _folder(self) -> tempfile.TemporaryDirectory[str]:
        return tempfile.TemporaryDirectory(prefix="mainlobe-", ignore_cleanup_errors=True)

    def keep(self, frame: AnyRows) -> AnyLazyRows:
        """Write a frame to disk, and return a lazy frame that reads it back."""
        with disk_errors("no-scratch", Path(tempfile.gettempdir())):
            path = Path(self._folder.name, f"{next(self._numbers)}.parquet")
            with path.open("wb") as file:
                frame.write_parquet(file, compression="lz4", row_group_size=32_768)
        return parquet.scan(path)


@contextmanager
def disk_errors(message: str, folder: Path) -> Iterator[None]:
    """Turn a failed write into an error that names the folder, whichever library raised it."""
    try:
        yield
    except Exception as cause:
        words = str(cause)
        if not isinstance(cause, OSError) and not any(sign in words for sign in WRITE_FAILED):
            raise
        said = getattr(cause, "strerror", None) or words.split("\n")[0][-100:]
        raise error(message, folder=folder, cause=said) from None

"""A table is a block of rows under one header, with the meaning of each of its columns."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated

import polars as pl

from mainlobe.frames.common import INPUT_ROW
from mainlobe.frames.declaration import names_of
from mainlobe.frames.reading import TableBody
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.vocabulary.fields import squash
from mainlobe.inventory.vocabulary.profile import Profile
from mainlobe.support.scratch import Scratch

# These columns identify one row of the inputs.
ROW_KEY = names_of(INPUT_ROW)


@dataclass(frozen=True)
class Column:
    """One column that holds one field. It has no letter if the user supplied its value."""

    field: str
    key: str  # The column of the table's body that holds its text.
    letter: str | None
    header: str
    unit: str | None = None
    sign: str = "as-is"


@dataclass
class Table:
    sheet: Sheet
    header_row: int
    labels: dict[str, tuple[str, ...]]  # By letter, the header's cells from top to bottom.
    body: TableBody
    first_header_row: int = 0
    index: int = 0
    kind: str = ""  # It is "stations", "points", or "" for a table that is not read.
    columns: list[Column] = field(default_factory=list)
    profile: Profile | None = None
    crs: str | None = None
    decimal: str | None = None
    read_letters: set[str] = field(default_factory=set)
    skipped_rows: int = 0
    folder: Path | None = None  # The folder of its file.
    on_disk: Annotated[pl.LazyFrame, TableBody] | None = None

    @property
    def typed(self) -> Annotated[pl.LazyFrame, TableBody]:
        """Return the cells as they were typed, from memory or from disk."""
        return self.body.lazy() if self.on_disk is None else self.on_disk

    def put_away(self, scratch: Scratch) -> None:
        """Move the cells of a table that has been read to disk. Only `typed` still gives them."""
        self.on_disk, self.body = scratch.keep(self.body), self.body.clear()
        self.sheet.cells, self.sheet.widths = self.sheet.cells.clear(), None

    def header(self, letter: str) -> str:
        return " ".join(" ".join(self.labels[letter]).split())

    def sources(self, *names: str) -> list[Column]:
        """Return the columns that hold any of these fields."""
        return [column for name in names for column in self.columns if column.field == name]

    def filed_source(self, *names: str) -> Column | None:
        """Return the first column of the file itself that holds any of these fields."""
        return next((column for column in self.sources(*names) if column.letter), None)

    @property
    def ignored_letters(self) -> set[str]:
        """Return the columns that the profile says are of no concern."""
        ignored = {squash(name) for name in self.profile.ignore} if self.profile else set()
        return {
            letter
            for letter, labels in self.labels.items()
            if ignored & {squash(name) for name in (self.header(letter), *labels)}
            or f"${letter}" in (self.profile.ignore if self.profile else ())
        }

    @property
    def unread_letters(self) -> list[str]:
        """Return the columns that are neither read nor ignored."""
        settled = self.read_letters | self.ignored_letters
        return [letter for letter in self.labels if letter not in settled]

    def has(self, *names: str) -> bool:
        return bool(self.sources(*names))

"""A table is a block of rows under one header, with the meaning of each of its columns."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated

import polars as pl

from mainlobe.frames.common import INPUT_ROW
from mainlobe.frames.declaration import names_of
from mainlobe.frames.reading import JoinedRows, TableBody
from mainlobe.inventory.structures.form import Form
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.vocabulary.fields import squash
from mainlobe.inventory.vocabulary.profile import Profile
from mainlobe.inventory.vocabulary.reading_headers import ReadingHeader
from mainlobe.support.messages import say_each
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
    is_mapped: bool = False  # A line of a profile says what it holds.
    several: str | None = None  # What the profile says of a cell that lists several powers.
    reading: ReadingHeader | None = None  # What the header of a column of readings says.


def doubt_key(column: Column) -> str:
    """Return the column of a table's body that holds the reason why this column is in doubt."""
    return f"in doubt {column.letter}"


@dataclass(frozen=True)
class Origin:
    """Where a column that was joined from another table really stands."""

    table: str  # The name that the profile gives that table.
    file: str
    sheet: str | None
    letter: str
    rows: JoinedRows


@dataclass
class Table:
    sheet: Sheet
    header_row: int
    labels: dict[str, tuple[str, ...]]  # By letter, the header's cells from top to bottom.
    body: TableBody
    first_header_row: int = 0
    index: int = 0
    kind: str = ""  # It is "stations", "points", or "" for a table that is not read.
    is_kind_stated: bool = False  # An option or a profile says what kind of table it is.
    is_plan: bool = False  # Its rows are changes to stations.
    is_buildings: bool = False  # `--buildings` says that each row is a whole building.
    columns: list[Column] = field(default_factory=list)
    profile: Profile | None = None
    # The shipped profile that fits a regulator's register, even if the user's own one reads it.
    register: Profile | None = None
    crs: str | None = None
    decimal: str | None = None
    read_letters: set[str] = field(default_factory=set)
    tags: set[str] = field(default_factory=set)  # These columns are a map's own, and are not read.
    skipped_rows: int = 0
    captions: list[str] = field(default_factory=list)  # The titles above it and the notes in it.
    origins: dict[str, Origin] = field(default_factory=dict)  # Of joined columns, by letter.
    # Each is a column of the body with the codes of the rows' errors, and the cell to name.
    faults: list[tuple[str, Column]] = field(default_factory=list)
    folder: Path | None = None  # The folder of its file.
    on_disk: Annotated[pl.LazyFrame, TableBody] | None = None
    forms: list[Form] = field(default_factory=list)  # The forms whose rows it holds, if any.
    # Each label of a form's block is one more column. These give its letter and its label.
    facts: dict[str, str] = field(default_factory=dict)
    fact_labels: dict[str, str] = field(default_factory=dict)
    is_published: bool = False  # It is a list that an operator has published.
    # A list of stations with no antenna parameters is refused with these words, unless the run has
    # readings.
    refusal: str | None = None

    @property
    def typed(self) -> Annotated[pl.LazyFrame, TableBody]:
        """Return the cells as they were typed, from memory or from disk."""
        return self.body.lazy() if self.on_disk is None else self.on_disk

    def put_away(self, scratch: Scratch) -> None:
        """Move the cells of a table that has been read to disk. Only `typed` still gives them."""
        self.on_disk, self.body = scratch.keep(self.body), self.body.clear()
        self.sheet.cells, self.sheet.widths = self.sheet.cells.clear(), None
        self.sheet.above = None  # That one row would keep the whole part before it in memory.
        self.sheet.shapes = None if self.sheet.shapes is None else self.sheet.shapes.clear()

    def header(self, letter: str) -> str:
        return " ".join(" ".join(self.labels[letter]).split())

    def short_header(self, letter: str) -> str:
        """Return the first line of a header of several, unless another column has that line too."""
        first = {name: labels[0].splitlines()[0].strip() for name, labels in self.labels.items()}
        lines = [
            squash(line)
            for labels in self.labels.values()
            for label in labels
            for line in label.splitlines()
        ]
        is_telling = len(self.labels[letter]) == 1 and lines.count(squash(first[letter])) == 1
        return first[letter] if is_telling else self.header(letter)

    def is_in_doubt(self, column: Column) -> bool:
        key = doubt_key(column)
        return (
            key in self.body.columns
            and self.body.select((pl.col(key) + pl.col(column.key)).count()).item() > 0
        )

    def sources(self, *names: str) -> list[Column]:
        """Return the columns that hold any of these fields."""
        return [column for name in names for column in self.columns if column.field == name]

    def filed_source(self, *names: str) -> Column | None:
        """Return the first column of the file itself that holds any of these fields."""
        return next((column for column in self.sources(*names) if column.letter), None)

    @property
    def letters(self) -> list[str]:
        """Return the columns of the body that hold the cells as they were typed."""
        return [name for name in self.body.columns if name.isupper() and name.isalpha()]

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
        settled = self.read_letters | self.ignored_letters | self.tags
        return [letter for letter in self.labels if letter not in settled]

    def rewrite(self, column: Column, text: pl.Expr) -> Column:
        """Read a column from other text. The cells as they were typed stay in the body."""
        rewritten = replace(column, key=f"rewritten {self.body.width}")
        self.body = self.body.with_columns(text.alias(rewritten.key))
        self.columns[self.columns.index(column)] = rewritten
        return rewritten

    def divert(self, column: Column, rows: pl.Expr, to: Column, text: pl.Expr) -> Column:
        """Read some rows of a column in another way, and return the column of the other rows."""
        self.columns.append(to := replace(to, key=f"diverted {self.body.width}"))
        self.body = self.body.with_columns(pl.when(rows).then(text).alias(to.key))
        return self.rewrite(column, pl.when(pl.col(to.key).is_null()).then(column.key))

    def put_in_doubt(self, column: Column, words: pl.Expr) -> None:
        """Record, for each row, the words about a column that are not understood."""
        reason = say_each("doubt.words", words=words)
        self.doubt_because(column, pl.when(words.is_not_null()).then(reason))

    def doubt_because(self, column: Column, reason: pl.Expr) -> None:
        """Record, for each row, why a column's cell is not to be used until that is answered."""
        key = doubt_key(column)
        earlier = pl.col(key) if key in self.body.columns else pl.lit(None, pl.String)
        self.body = self.body.with_columns(pl.coalesce(earlier, reason).alias(key))

    def has(self, *names: str) -> bool:
        return bool(self.sources(*names))

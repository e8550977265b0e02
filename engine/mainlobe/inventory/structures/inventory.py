"""An inventory as the rest of Mainlobe gets it."""

from dataclasses import dataclass, field

from mainlobe.frames.inventory import (
    Antennas,
    LazyInventoryFrames,
    Patterns,
    Points,
    Readings,
    Ties,
)
from mainlobe.frames.results import Problems
from mainlobe.support.scratch import Scratch

FRAMES = ("antennas", "points", "ties", "readings", "patterns")


@dataclass(frozen=True)
class TableRecord:
    """A table that was read, or one part of a large one."""

    sheet: str | None
    kind: str
    rows: int
    skipped_rows: int
    profile: str | None
    crs: str | None
    encoding: str | None
    headers: dict[str, str]  # of the columns that were read, by letter


@dataclass(frozen=True)
class InputRecord:
    file: str
    path: str | None
    sha256: str
    tables: list[TableRecord]


@dataclass(frozen=True)
class Inventory:
    """In memory. Stations and points are numbered from 0."""

    antennas: Antennas  # a row for each antenna and carrier
    points: Points
    ties: Ties  # `point`, `station`
    readings: Readings
    patterns: Patterns  # the vendors' patterns that rows name by `sha256`


@dataclass(frozen=True)
class LazyInventory:
    """An inventory that may be too large for memory, and how it was read."""

    frames: LazyInventoryFrames  # an `Inventory`'s, and `cells` as they were typed
    problems: Problems
    inputs: list[InputRecord]
    gaps: list[str]  # why totals may be low
    scratch: Scratch = field(default_factory=Scratch)

    @property
    def rows(self) -> int:
        return sum(table.rows for record in self.inputs for table in record.tables)

    def collect(self) -> Inventory:
        return Inventory(*(self.frames[name].collect() for name in FRAMES))

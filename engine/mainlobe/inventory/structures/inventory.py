"""The inventory, as the rest of Mainlobe gets it."""

from dataclasses import dataclass, field

from mainlobe.frames.inventory import (
    AntennaDoubts,
    Antennas,
    LazyInventoryFrames,
    Patterns,
    PointDoubts,
    Points,
    Readings,
    TerrainGrids,
    Ties,
)
from mainlobe.frames.results import AnsweredTable, Problems
from mainlobe.support.scratch import Scratch

FRAMES = (
    "antennas",
    "points",
    "ties",
    "readings",
    "patterns",
    "antenna_doubts",
    "point_doubts",
    "terrain",
)


@dataclass(frozen=True)
class TableRecord:
    """The facts about one table that was read, or about one part of a large table."""

    sheet: str | None
    kind: str
    rows: int
    skipped_rows: int
    profile: str | None
    crs: str | None
    encoding: str | None
    headers: dict[str, str]  # The headers of the columns that were read, by letter.


@dataclass(frozen=True)
class InputRecord:
    """The facts about one input file."""

    file: str
    path: str | None
    sha256: str
    tables: list[TableRecord]
    operator: str | None = None  # The user has said that it is this operator's.

    @property
    def lists_antennas(self) -> bool:
        return any(table.kind == "stations" for table in self.tables)


@dataclass(frozen=True)
class Inventory:
    """An inventory in memory. Its stations and its points are numbered from 0."""

    antennas: Antennas
    points: Points
    ties: Ties
    readings: Readings
    patterns: Patterns
    antenna_doubts: AntennaDoubts
    point_doubts: PointDoubts
    terrain: TerrainGrids


@dataclass(frozen=True)
class LazyInventory:
    """An inventory that may be too large for memory, with the facts about how it was read."""

    frames: LazyInventoryFrames
    problems: Problems
    inputs: list[InputRecord]
    gaps: list[str]  # These sentences say why totals may be too low.
    scratch: Scratch = field(default_factory=Scratch)
    # These are the files of answers and of vendors' patterns, which hold no table of the inventory.
    side_files: list[InputRecord] = field(default_factory=list)
    answered: AnsweredTable | None = None

    @property
    def rows(self) -> int:
        return sum(table.rows for record in self.inputs for table in record.tables)

    def collect(self) -> Inventory:
        return Inventory(*(self.frames[name].collect().rechunk() for name in FRAMES))

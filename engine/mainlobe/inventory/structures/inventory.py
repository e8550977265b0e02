"""The inventory, as the rest of Mainlobe gets it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Annotated

import polars as pl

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
from mainlobe.inventory.structures.table import ROW_KEY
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
    "outgoing",
    "outgoing_doubts",
)
LazyAntennas = Annotated[pl.LazyFrame, Antennas]
IS_IN_PLAN = pl.col("change").is_not_null()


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
    outgoing: Antennas
    outgoing_doubts: AntennaDoubts

    @cached_property
    def planned_stations(self) -> pl.Series:
        return planned_stations(self.antennas.lazy(), self.outgoing.lazy())

    def as_built(self) -> "Inventory":
        """Return the inventory without its plan. Stations and points keep their numbers."""
        lazy = {name: getattr(self, name).lazy() for name in FRAMES}
        return Inventory(**{name: rows.collect() for name, rows in _as_built(lazy).items()})


def planned_stations(antennas: LazyAntennas, outgoing: LazyAntennas) -> pl.Series:
    """Return the numbers of the stations in which a plan adds, alters or removes a row."""
    numbers = pl.concat(rows.select("station") for rows in (antennas.filter(IS_IN_PLAN), outgoing))
    return numbers.unique().sort("station").collect().to_series()


def _as_built(frames: dict[str, pl.LazyFrame]) -> dict[str, pl.LazyFrame]:
    rows, outgoing = frames["antennas"], frames["outgoing"]
    built = pl.concat([rows, outgoing]).filter(~IS_IN_PLAN)
    doubts = pl.concat([frames["antenna_doubts"], frames["outgoing_doubts"]])
    doubts = doubts.join(built, on=[*ROW_KEY, "sector"], how="semi", maintain_order="left")
    unbuilt = as_absent(rows.join(built, on="station", how="anti"))
    antennas = pl.concat([built, unbuilt]).with_columns(change=pl.lit(None, pl.String))
    return frames | {
        "antennas": antennas.sort("row_number"),
        "antenna_doubts": doubts,
        "outgoing": outgoing.clear(),
        "outgoing_doubts": doubts.clear(),
    }


def as_absent(rows: LazyAntennas) -> LazyAntennas:
    """Make rows that add nothing. They keep a station's place for the points that name it."""
    return rows.with_columns(
        pl.lit(None, pl.String).alias("problem"),
        pl.lit(None, pl.Float64).alias("site_factor"),
        is_absent=True,
        may_be_anywhere=False,
        least_power_factor=0.0,
        most_power_factor=0.0,
    )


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
    # The changes that no file holds, as the lines of a plan: those of `--change` and of the app.
    trial: list[dict[str, str]] = field(default_factory=list)

    @property
    def rows(self) -> int:
        return sum(table.rows for record in self.inputs for table in record.tables)

    def as_built(self) -> "LazyInventory":
        return replace(self, frames=_as_built(self.frames))

    def collect(self) -> Inventory:
        return Inventory(*(self.frames[name].collect().rechunk() for name in FRAMES))

"""What an assessment found, which is all that any report needs."""

import os
from dataclasses import asdict, dataclass, field, fields
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.assess.criteria import Criteria, criteria_in_force
from mainlobe.assess.plans.standing import Verdicts
from mainlobe.assess.run import Extras
from mainlobe.frames.declaration import Partly
from mainlobe.frames.results import (
    AntennaTable,
    CheckTable,
    LazyResultTables,
    PointTable,
    Problems,
    QuestionTable,
    ResultTables,
    StationTable,
)
from mainlobe.inventory.plans.applying import NOT_APPLIED
from mainlobe.inventory.plans.new_rows import CHANGED
from mainlobe.inventory.structures.inventory import InputRecord, Inventory, LazyInventory
from mainlobe.rules.schema import RuleSet

# This is the code of the gap that a file leaves if it cannot be read.
UNREADABLE_FILE = "gap.unreadable-file"
BRIEF = {
    "points": [
        "point_id", "name", "verdict", "worst_ratio", "main_station_id", "reason_code", "action",
        "assumed", "near_field", "caused_by_plan", "station_id", "decided_by", "deciding_ratio",
        "power_density_w_m2", "predicted_ratio", "measured_w_m2", "measured_ratio",
        "sure_ratio", "roof_ratio", "shielded", "bounded", "worst_check", "before_verdict",
        "before_ratio",
    ],
    "antennas": ["assumed", "indoor"],
}  # fmt: skip


@dataclass(frozen=True)
class Period:
    """The figures of one period, which is usually a year, from its last run."""

    name: str
    rules: str
    stations: dict[str, int]  # Their number with each verdict.
    points: dict[str, int]
    operators: dict[str, list[int]]  # The number of each one's stations, and of those that fail.
    not_filed: list[str]
    has_gaps: bool
    # The numbers of its `stations` and `points` that pass with nothing in range, where known.
    alone: dict[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class InProject:
    """What a run knows of its project."""

    state: str  # A hash of the project's files and settings, as they were for this run.
    own_options: list[str]  # These options could change verdicts, and held for this run only.
    periods: list[Period]  # The earlier ones, and then its own.


@dataclass(frozen=True)
class Run:
    """The rules, inputs and options with which the findings were made."""

    rules: RuleSet
    inputs: list[InputRecord]
    gaps: list[str]  # These sentences say why totals may be too low.
    options: dict[str, Any]
    created: str
    side_files: list[InputRecord]  # The files of answers and of vendors' patterns.
    has_point_sources: bool = False  # It was stored before antennas had a size.
    has_estimated_beams: bool = False  # It was stored before a beam could exceed its estimate.
    has_plans_as_built: bool = False  # It was stored before a plan was judged apart.
    project: InProject | None = None
    # The folder that it is being stored in, if that lies in a project and must move with it.
    stored_in: Path | None = None

    def described(self, records: list[InputRecord]) -> list[dict[str, Any]]:
        """Return the facts about some files as JSON holds them."""
        found = [asdict(record) for record in records]
        for each in found:
            if self.stored_in and Path(each["path"] or "").is_relative_to(
                self.stored_in.parents[1]
            ):
                each["path"] = Path(os.path.relpath(each["path"], self.stored_in)).as_posix()
        return found

    @property
    def read_files(self) -> list[str]:
        """Return the inputs of which some table was read. The sheets of others were all skipped."""
        return [record.file for record in self.inputs if record.tables]

    @property
    def input_paths(self) -> list[Path]:
        return [Path(record.path) for record in (*self.inputs, *self.side_files) if record.path]

    @property
    def extras(self) -> Extras:
        return Extras(*(self.options.get(each.name, each.default) for each in fields(Extras)))

    @property
    def criteria(self) -> Criteria:
        rules = self.rules.with_point_sources() if self.has_point_sources else self.rules
        rules = rules.with_estimated_beams() if self.has_estimated_beams else rules
        return criteria_in_force(
            rules, self.options["basis"], date.fromisoformat(self.options["as_of"])
        )


@dataclass(frozen=True, repr=False, eq=False)
class Findings:
    """The result tables of a run, with its inventory.

    The tables may be too large for memory, so they are loaded only when they are asked for.
    """

    frames: Partly[LazyResultTables]
    lazy_inventory: LazyInventory
    run: Run

    @cached_property
    def tables(self) -> Partly[ResultTables]:
        return {name: frame.collect() for name, frame in self.frames.items()}

    @cached_property
    def inventory(self) -> Inventory:
        return self.lazy_inventory.collect()

    @cached_property
    def sizes(self) -> dict[str, int]:
        return {name: t.select(pl.len()).collect().item() for name, t in self.frames.items()}

    @cached_property
    def brief(self) -> "Findings":
        """Return the findings with the largest tables cut down to what summaries read."""
        cut = {name: self.frames[name].select(columns) for name, columns in BRIEF.items()}
        return Findings(
            self.frames | cut | {"checks": self.frames["checks"].clear()},
            self.lazy_inventory,
            self.run,
        )

    @property
    def unchecked_files(self) -> list[str]:
        """Return the files that could not be read. A run that has any is incomplete."""
        unread = self.lazy_inventory.problems.filter(code="unreadable-file")
        return unread["file"].unique(maintain_order=True).to_list()

    @property
    def lacks_plan_lines(self) -> bool:
        """Return whether some line of a plan could not be applied."""
        return self.lazy_inventory.problems["code"].is_in(NOT_APPLIED).any()

    @property
    def is_trial(self) -> bool:
        """Return whether some stations are not as they are built.

        A run that was stored before there were plans says so only among its problems.
        """
        return "plan" in self.frames or CHANGED in self.lazy_inventory.problems["code"]

    @property
    def verdicts_as_built(self) -> Verdicts:
        stations = self.stations.filter(pl.col("antenna_rows") > 0)
        return Verdicts.before(stations, self.points, "plan" in self.frames)

    @property
    def stations(self) -> StationTable:
        return self.tables["stations"]

    @property
    def points(self) -> Partly[PointTable]:
        return self.tables["points"]

    @property
    def antennas(self) -> Partly[AntennaTable]:
        return self.tables["antennas"]

    @property
    def checks(self) -> CheckTable:
        return self.tables["checks"]

    @property
    def questions(self) -> QuestionTable:
        return self.tables["questions"]

    @property
    def problems(self) -> Problems:
        return self.tables["problems"]

"""A finished run, held in memory so that each click is answered at once."""

import hashlib
import os
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.app.addresses import Addresses
from mainlobe.app.paging import PagedTable
from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import PreparedInventory, prepare
from mainlobe.assess.review.changes import diff
from mainlobe.assess.review.queries import subset_around
from mainlobe.assess.scale.partitioner import Partitioner
from mainlobe.inventory.plans import trials
from mainlobe.project.checks import earlier_runs
from mainlobe.project.project import Project
from mainlobe.report.content.run.readable import in_reading_order
from mainlobe.report.files import record


class LoadedRun:
    def __init__(self, folder: Path, project: Project) -> None:
        self.folder, self.findings = folder, _in_memory(record.load(folder))
        run = self.findings.run
        self.key = key_of(folder)
        is_marked = run.has_plans_as_built and self.findings.is_trial
        kept = trials.lines_of_marks(self.findings.lazy_inventory) if is_marked else []
        of_project = project.contents.settings.change
        self.change = [
            own for own in run.options.get("trial", kept) if own.get("note") not in of_project
        ]
        earlier = earlier_runs(project.contents, folder)
        self.earlier = {name: own for name, (own, _) in earlier.items()}
        self.differences = {name: diff(old, self.findings) for name, (_, old) in earlier.items()}
        self.downloads: dict[tuple[str, object], list[Path]] = {}  # By kind and templates.
        self.addresses = Addresses(self.findings)
        self.remedies: dict[int, list[dict[str, Any]]] = {}  # By station, once they are found.
        self.map: str | None = None  # Its markup, once it is drawn.
        self._tables: dict[str, PagedTable] = {}
        self._nearby: dict[tuple[str, int], tuple[Findings, PreparedInventory, int]] = {}
        for name in ("stations", "points"):  # While the progress is still shown.
            self.table(name)

    @cached_property
    def ordered(self) -> dict[str, pl.DataFrame]:
        """Return the tables in reading order. Points have their indexes in `row`."""
        numbered = {"points": self.findings.frames["points"].with_row_index("row")}
        return in_reading_order(replace(self.findings, frames=self.findings.frames | numbered))

    @cached_property
    def index(self) -> Partitioner:
        return Partitioner(self.findings.lazy_inventory, self.findings.run.criteria)

    def table(self, name: str) -> PagedTable:
        if name not in self._tables:
            self._tables[name] = PagedTable(name, self.ordered[name], self.findings)
        return self._tables[name]

    def changes(self, since: str, kind: str) -> PagedTable:
        if (name := f"{since} {kind}") not in self._tables:
            self._tables[name] = PagedTable(
                "changes", self.differences[since].tables[kind], self.findings
            )
        return self._tables[name]

    def nearby(self, kind: str, row: int) -> tuple[Findings, PreparedInventory, int]:
        """Cut the run down to what one station or point depends on, and give its number there."""
        if (kind, row) not in self._nearby:
            own = ([row], []) if kind == "stations" else ([], [row])
            index = self.index if self.findings.sizes["antennas"] else None
            part, stations, points = subset_around(self.findings, *own, index)
            prepared = prepare(part.inventory, part.run.criteria)
            self._nearby = {(kind, row): (part, prepared, [*stations, *points][0])}
        return self._nearby[kind, row]


def key_of(folder: Path) -> str:
    """Return a short name that tells the folder of a run or a project from any other."""
    return hashlib.sha256(os.fsencode(folder)).hexdigest()[:12]


def _in_memory(findings: Findings) -> Findings:
    def loaded(frames: dict[str, pl.LazyFrame]) -> dict[str, pl.LazyFrame]:
        return {name: frame.collect().lazy() for name, frame in frames.items()}

    inventory = replace(findings.lazy_inventory, frames=loaded(findings.lazy_inventory.frames))
    return Findings(loaded(findings.frames), inventory, findings.run)

"""The `Result` of a check, and the writing of the files that its request asks for."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.kept import with_kept
from mainlobe.assess.review.changes import Difference, diff
from mainlobe.frames.comparisons import ChangeTables
from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.plans import PlanTable
from mainlobe.frames.results import (
    AnsweredTable,
    ClearanceTable,
    IdleChecks,
    MeasurementTable,
    RateTable,
    RemedyTable,
    RingTable,
)
from mainlobe.frames.zones import GroundTable, PowerDownTable, RoofTable, ZoneTable
from mainlobe.report.content.run.summary import summarise
from mainlobe.report.files.comparisons import change_writers
from mainlobe.report.files.folder import check_split, check_templates, parse_formats, write_results
from mainlobe.request import Request
from mainlobe.support.messages import language


class _Table:
    """A table of a `Result`. It is loaded on first use, because it may not fit in memory."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, result: "Result", owner: type) -> AnyRows:
        if result is None:
            return self
        table = vars(result)[self.name] = result._table(self.name)
        return table


class Result:
    """The outcome of `check`. docs/reference/outputs.md describes its tables, which are polars."""

    folder: Path | None = None  # A project's run is stored here.

    def __init__(self, findings: Findings, earlier: dict[str, Findings] | None = None) -> None:
        self._findings, self._earlier = findings, earlier or {}
        self._written: list[Path] = []
        self._notes: list[str] = []

    stations, antennas, points, checks, problems = (_Table() for _ in range(5))
    inspect, declared, monitoring, summaries, questions = (_Table() for _ in range(5))

    @cached_property
    def measurements(self) -> MeasurementTable | None:
        return self._optional("measurements")

    @cached_property
    def plan(self) -> PlanTable | None:
        return self._optional("plan")

    @cached_property
    def rates(self) -> RateTable | None:
        return self._optional("rates")

    @cached_property
    def remedies(self) -> RemedyTable | None:
        return self._optional("remedies")

    @cached_property
    def clearances(self) -> ClearanceTable | None:
        return self._optional("clearances")

    @cached_property
    def rings(self) -> RingTable | None:
        return self._optional("rings")

    @cached_property
    def zones(self) -> ZoneTable | None:
        return self._optional("zones")

    @cached_property
    def roofs(self) -> RoofTable | None:
        return self._optional("roofs")

    @cached_property
    def grounds(self) -> GroundTable | None:
        return self._optional("grounds")

    @cached_property
    def power_downs(self) -> PowerDownTable | None:
        return self._optional("power_downs")

    @cached_property
    def idle_checks(self) -> IdleChecks | None:
        return self._optional("idle_checks")

    @cached_property
    def answered(self) -> AnsweredTable | None:
        return self._optional("answered")

    @cached_property
    def _differences(self) -> dict[str, Difference]:
        with language(self._findings.run.options["lang"]):
            return {name: diff(old, self._findings) for name, old in self._earlier.items()}

    @property
    def changes(self) -> dict[str, ChangeTables]:
        """Return the tables of `mainlobe diff` for a project's run.

        They go by `since-last-run` and `since-last-period`, as far as there are such runs.
        """
        return {name: found.tables for name, found in self._differences.items()}

    def _optional(self, name: str) -> pl.DataFrame | None:
        return self._table(name) if name in self._findings.frames else None

    def _table(self, name: str) -> pl.DataFrame:
        return with_kept(name, self._findings.frames[name], self._findings).collect()

    @property
    def summary(self) -> dict[str, Any]:
        """Return what `summary.json` holds."""
        with language(self._findings.run.options["lang"]):
            return summarise(self._findings)

    def write(
        self,
        dir: str | Path = "outputs",
        formats: str | Iterable[str] = "xlsx",
        *,
        mark_up: bool = False,
        split_by: str | None = None,
        templates: str | Path | None = None,
    ) -> list[Path]:
        """Write the results into a folder, whole or not at all, and return the files' paths."""
        with language(self._findings.run.options["lang"]):
            wanted = parse_formats(formats)
            own = Path(templates) if templates else None
            return write_results(self._findings, Path(dir), wanted, mark_up, split_by, own)

    def __repr__(self) -> str:
        summary = self.summary
        return f"Result(stations={summary['stations']}, points={summary['points']})"


def check_writing(request: Request, given: Request) -> list[str]:
    """Refuse faulty options of writing now, and not after a long run. Return the formats.

    A project's templates wait for a run that writes documents. Those `given` for this run do not.
    """
    formats = parse_formats(request.formats)
    check_split(request.split_by)
    if request.templates and ("docx" in formats or given.templates):
        check_templates(Path(request.templates), formats)
    return formats


def write_as_asked(
    findings: Findings, out: Path, request: Request, changes: dict[str, Difference]
) -> list[Path]:
    formats = parse_formats(request.formats)
    templates = Path(request.templates) if request.templates and "docx" in formats else None
    more = change_writers(changes, formats)
    return write_results(findings, out, formats, request.mark_up, request.split_by, templates, more)

"""A finished run, held in memory so that each click is answered at once."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.app.paging import PagedTable
from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import PreparedInventory, prepare
from mainlobe.assess.review.queries import subset_around
from mainlobe.assess.scale.partitioner import Partitioner
from mainlobe.assess.verdicts.tables import SOURCE, STATION_KEY
from mainlobe.report.content import digest, wording
from mainlobe.report.content.blocks import Block, Verdict
from mainlobe.report.content.readable import in_reading_order
from mainlobe.report.files import record
from mainlobe.support.messages import say

MOST_MOVED = 12


class LoadedRun:
    def __init__(
        self, folder: Path, arguments: dict[str, Any], earlier: "LoadedRun | None"
    ) -> None:
        self.folder, self.arguments = folder, arguments
        self.is_outdated = False  # A file has been changed since.
        self.findings = _in_memory(record.load(folder))
        self.moved = _moved(earlier.findings, self.findings) if earlier else None
        self.downloads: dict[tuple[str, str | None], list[Path]] = {}  # By kind and templates.
        self.map: str | None = None  # Its markup, once it is drawn.
        self._tables: dict[str, PagedTable] = {}
        self._nearby: dict[tuple[str, int], tuple[Findings, PreparedInventory, int]] = {}
        for name in ("stations", "points"):  # While the progress is still shown.
            self.table(name)

    @cached_property
    def ordered(self) -> dict[str, pl.DataFrame]:
        """Return the tables in reading order. Stations and points have their indexes in `row`."""
        frames = self.findings.frames
        numbered = {name: frames[name].with_row_index("row") for name in ("stations", "points")}
        return in_reading_order(replace(self.findings, frames=frames | numbered))

    @cached_property
    def index(self) -> Partitioner:
        return Partitioner(self.findings.lazy_inventory, self.findings.run.criteria)

    def table(self, name: str) -> PagedTable:
        if name not in self._tables:
            self._tables[name] = PagedTable(name, self.ordered[name], self.findings)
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


def _in_memory(findings: Findings) -> Findings:
    def loaded(frames: dict[str, pl.LazyFrame]) -> dict[str, pl.LazyFrame]:
        return {name: frame.collect().lazy() for name, frame in frames.items()}

    inventory = replace(findings.lazy_inventory, frames=loaded(findings.lazy_inventory.frames))
    return Findings(loaded(findings.frames), inventory, findings.run)


def _moved(old: Findings, new: Findings) -> Block | None:
    """List the stations and points whose verdicts differ from those of the run before."""
    rows, count, shared = [], 0, 0
    for name, key in (("stations", STATION_KEY), ("points", ["point_id", *SOURCE])):
        was, now = (
            wording.with_verdict_words(each.tables[name], each.run.rules) for each in (old, new)
        )
        both = now.join(was, on=key, nulls_equal=True, suffix="_was", maintain_order="left")
        moved = both.filter(pl.col("verdict") != pl.col("verdict_was"))
        count, shared = count + moved.height, shared + both.height
        columns = (key[0], "name", "verdict_was", "verdict")
        rows += [
            [say(f"short.{key[0]}"), own_id, title, Verdict(before), Verdict(after)]
            for own_id, title, before, after in moved.head(MOST_MOVED).select(columns).iter_rows()
        ]
    header = [
        "",
        say("app.id"),
        *(say(f"column.{n}") for n in ("name", "old_verdict", "new_verdict")),
    ]
    lines = digest.more(count, len(rows)) if rows else [say("app.nothing-moved")]
    return Block(say("app.moved"), list(header), rows, lines) if shared else None

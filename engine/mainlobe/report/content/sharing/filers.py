"""Find whom the letters and the workbooks of a run go to."""

from dataclasses import dataclass
from pathlib import PurePath

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.verdicts.tables import IS_FILED
from mainlobe.frames.declaration import Partly
from mainlobe.frames.results import StationTable
from mainlobe.report.content.basics.blocks import slug
from mainlobe.support.messages import say


@dataclass(frozen=True)
class Filer:
    """Whom a letter or a workbook goes to."""

    operator: str | None
    # Files that name no operator may be of competitors. If there are several, each is a filer.
    file: str | None = None

    @property
    def name(self) -> str:
        return self.operator or self.file or say("word.unnamed")


def unnamed_files(findings: Findings) -> Partly[StationTable]:
    """Pair each station that has no operator with each file that lists it."""
    listed = (
        rows.filter(pl.col("operator").is_null()).select("station_id", "source_file")
        for rows in (findings.frames["stations"], findings.frames["antennas"].filter(IS_FILED))
    )
    return pl.concat(listed).unique().sort("source_file").collect()


def filers(findings: Findings) -> dict[str, Filer]:
    """Return each filer, by a name for its files.

    The names are numbered, because two may differ only in what a file name cannot hold.
    """
    found = [Filer(name) for name in findings.stations["operator"].drop_nulls().unique().sort()]
    files = unnamed_files(findings)["source_file"].unique(maintain_order=True)
    found += [Filer(None, file if len(files) > 1 else None) for file in files]
    return {
        f"{number}-{slug(PurePath(each.file).stem if each.file else each.name)}": each
        for number, each in enumerate(found, 1)
    }

"""What an assessment found: all that any report needs."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.inventory.read import InputRecord
from mainlobe.rules.schema import RuleSet

TABLES = ("stations", "points", "antennas", "checks", "problems")


@dataclass(frozen=True)
class Run:
    """How the findings were made."""

    rules: RuleSet
    inputs: list[InputRecord]
    gaps: list[str]  # why totals may be low
    options: dict[str, Any] = field(default_factory=dict)

    @property
    def input_paths(self) -> list[Path]:
        return [Path(record.path) for record in self.inputs if record.path]


@dataclass(frozen=True, repr=False, eq=False)
class Findings:
    stations: pl.DataFrame
    points: pl.DataFrame
    antennas: pl.DataFrame
    checks: pl.DataFrame
    problems: pl.DataFrame
    run: Run

"""What an assessment found: all that any report needs."""

from dataclasses import dataclass, fields
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.assess.plan import Plan, make_plan
from mainlobe.assess.run import Extras
from mainlobe.inventory.read import InputRecord, Inventory
from mainlobe.rules.schema import RuleSet


@dataclass(frozen=True)
class Run:
    """How the findings were made."""

    rules: RuleSet
    inputs: list[InputRecord]
    gaps: list[str]  # why totals may be low
    options: dict[str, Any]
    created: str

    @property
    def input_paths(self) -> list[Path]:
        return [Path(record.path) for record in self.inputs if record.path]

    @property
    def extras(self) -> Extras:
        return Extras(*(self.options[field.name] for field in fields(Extras)))

    @property
    def plan(self) -> Plan:
        return make_plan(
            self.rules, self.options["basis"], date.fromisoformat(self.options["as_of"])
        )


@dataclass(frozen=True, repr=False, eq=False)
class Findings:
    """`tables` always has the five that are named here, and others where they apply."""

    tables: dict[str, pl.DataFrame]
    inventory: Inventory
    run: Run

    @property
    def stations(self) -> pl.DataFrame:
        return self.tables["stations"]

    @property
    def points(self) -> pl.DataFrame:
        return self.tables["points"]

    @property
    def antennas(self) -> pl.DataFrame:
        return self.tables["antennas"]

    @property
    def checks(self) -> pl.DataFrame:
        return self.tables["checks"]

    @property
    def problems(self) -> pl.DataFrame:
        return self.tables["problems"]

"""The fields, units and words that Mainlobe knows. They are listed in `inventory/data`."""

import re
import unicodedata
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from mainlobe.support.package_data import read_data

FREQUENCY_FIELDS = ("frequency", "earfcn", "nr_arfcn", "channel", "band")
POWER_FIELDS = ("power", "eirp", "erp")
READING_FIELDS = ("power_density", "e_field")
TILT_PARTS = ("mechanical_tilt", "electrical_tilt", "preset_tilt")


@cache
def data(name: str) -> Any:
    return read_data(Path(__file__).parents[1] / "data" / f"{name}.yaml")


@cache
def squash(text: str) -> str:
    """Return a header or a unit without case, accents, spaces or punctuation, for comparing."""
    plain = unicodedata.normalize("NFKD", text.replace("º", "°").replace("˚", "°"))
    # Megawatts must not fold into milliwatts.
    plain = re.sub(r"(?<![A-Z])MW(?![A-Za-z])", "megawatt", plain)
    return re.sub(r"[^\w%°]|_", "", plain.casefold())


@dataclass(frozen=True)
class Unit:
    name: str
    scale: float = 1
    offset: float = 0
    convert: str | None = None
    names: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Field:
    """One thing that a table can say about a row. `data/columns.yaml` explains the attributes."""

    name: str
    column: str
    tables: list[str]
    aliases: list[list[str]]
    units: str | None = None
    unit: str | None = None
    range: list[float] = field(default_factory=list)
    spans: bool = False
    customary: dict[str, Any] | None = None

    @cached_property
    def family(self) -> dict[str, Unit]:
        specs = data("units")[self.units] if self.units else {}
        return {name: Unit(name, **spec) for name, spec in specs.items()}

    @cached_property
    def spellings(self) -> dict[str, str]:
        """Map each way of writing one of the field's units, squashed, to the unit that it means."""
        return {squash(n): u.name for u in self.family.values() for n in (u.name, *u.names)}


@cache
def fields() -> dict[str, Field]:
    return {name: Field(name, **spec) for name, spec in data("columns").items()}


def spellings(name: str) -> list[str]:
    """Return a list of `words.yaml` in the usual cases. That is quicker than folding every cell."""
    return [spelt for word in data("words")[name] for spelt in (word, word.upper(), word.title())]

"""The fields, units and words that Mainlobe knows. They are listed in `inventory/data`."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from mainlobe.support.package_data import read_data

FREQUENCY_FIELDS = ("frequency", "earfcn", "nr_arfcn", "channel", "band")
FED_POWER_FIELDS = ("power", "power_per_channel", "power_per_carrier")
POWER_FIELDS = (*FED_POWER_FIELDS, "eirp", "erp")
POSITION_FIELDS = ("latitude", "longitude", "x", "y")
READING_FIELDS = ("power_density", "e_field", "reading", "percent_of_limit")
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
    return re.sub(r"[^\w%°]|_", "", plain.casefold()).translate(_simplified())


@cache
def _simplified() -> dict[int, int]:
    return str.maketrans(data("headers")["traditional"], data("headers")["simplified"])


def any_of(words: Iterable[str]) -> str:
    """Return a regular expression for any of these words, which tries the longest first."""
    ordered = sorted(words, key=len, reverse=True)
    escaped = (re.sub(r"([\\.+*?()|\[\]{}^$])", r"\\\1", word) for word in ordered)
    nothing = r"\b\B"
    return f"(?:{'|'.join(escaped).replace(' ', '[ _-]?') or nothing})"


@dataclass(frozen=True)
class Unit:
    name: str
    step: float = 1
    scale: float = 1
    offset: float = 0
    convert: str | None = None
    limits: str | None = None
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
    remarks: list[str] = field(default_factory=list)
    variant: dict[str, list[str]] = field(default_factory=dict)
    guarded: bool = False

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


def variants_of(name: str) -> list[Field]:
    """Return the fields that a power or a height becomes with `per port`, `AMSL` or the like."""
    own = [field for field in fields().values() if name in field.variant.get("of", [])]
    return own if name in ("power", "height") else []

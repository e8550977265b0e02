"""Blocks, which are titled tables and lines. The console, Summary sheets and pages show them."""

import re
import sys
from dataclasses import dataclass, field
from typing import Any

from mainlobe.rules.schema import RuleSet
from mainlobe.rules.values import DISPLAY_UNITS
from mainlobe.support.messages import say

# In a run with readings, this word is shown for a FAIL that rests on calculation alone.
PREDICTED = "PREDICTED"


@dataclass(frozen=True)
class Verdict:
    """A verdict in a table, which each medium translates and colours."""

    word: str

    def __str__(self) -> str:
        return say(f"verdict.{self.word}")

    @property
    def colour(self) -> str:
        """Return the verdict whose colours this one has."""
        return "FAIL" if self.word == PREDICTED else self.word


@dataclass(frozen=True)
class Block:
    title: str
    header: list[str | Verdict] = field(default_factory=list)
    rows: list[list[Any]] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    alarm: bool = False
    drawing: list[str] = field(default_factory=list)  # These lines must not be wrapped.


def figure_text(value: Any) -> str:
    """Write a table's value with as many digits as a person needs."""
    if isinstance(value, float):
        size = abs(value)
        return format(value + 0.0, ",.0f" if size >= 1000 else ".4g" if size >= 1 else ".3g")
    if isinstance(value, int):
        return f"{value:,}"
    return "" if value is None else str(value)


def slug(name: str) -> str:
    """Return the part of a name that any system allows in a file name, and this one can write."""
    encoding = sys.getfilesystemencoding()
    name = name.encode(encoding, errors="ignore").decode(encoding)
    return re.sub(r"[\W_]+", "-", name)[:40].strip("-")


def plain_unit(rules: RuleSet) -> tuple[str, float]:
    """Return the rule set's unit of power density in ASCII, and how many of it make 1 W/m2."""
    return rules.display_unit.replace("V/m", "W/m2"), DISPLAY_UNITS[rules.display_unit][1]


def station_name(row: dict[str, Any]) -> str:
    operator = say("word.brackets", text=row["operator"]) if row["operator"] else ""
    return f"{row['station_id']}{operator}"


def inert(text: object) -> str:
    """Return users' text without the control characters that a terminal would act on."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]", " ", str(text))

"""Blocks, which are titled tables and lines. The console, Summary sheets and pages show them."""

import re
import sys
from dataclasses import dataclass, field
from typing import Any

from mainlobe.rules.schema import RuleSet
from mainlobe.rules.values import DISPLAY_UNITS
from mainlobe.support.messages import ratios_are_percentages, say

# A language may have words of their own for a FAIL that rests on calculation alone, and for one
# with a reading over a whole limit.
PREDICTED, MEASURED = "PREDICTED", "MEASURED"
UNSAFE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


@dataclass(frozen=True)
class Verdict:
    """A verdict in a table, which each medium translates and colours."""

    word: str

    def __str__(self) -> str:
        return say(f"verdict.{self.word}")

    @property
    def colour(self) -> str:
        """Return the verdict whose colours this one has."""
        return "FAIL" if self.word in (PREDICTED, MEASURED) else self.word


class Ratio(float):
    """A ratio to a limit, which some languages write as a percentage."""


@dataclass(frozen=True)
class Block:
    title: str
    header: list[str | Verdict] = field(default_factory=list)
    rows: list[list[Any]] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    alarm: bool = False
    drawing: list[str] = field(default_factory=list)  # These lines must not be wrapped.


def numbered(title: str, steps: list[str]) -> Block:
    return Block(title, lines=[f"{number}. {line}" for number, line in enumerate(steps, 1)])


def figure_text(value: Any) -> str:
    """Write a table's value with as many digits as a person needs."""
    if isinstance(value, Ratio) and ratios_are_percentages():
        return figure_text(100 * value) + "%"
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


def density_unit(rules: RuleSet) -> tuple[str, float]:
    """Return the rule set's unit of power density, and how many of it make 1 W/m²."""
    return DISPLAY_UNITS[rules.display_unit]


def as_cell(column: str, value: Any) -> Any:
    """Mark a value of a result table as a verdict or a ratio, if its column holds those."""
    if value is not None and column.endswith("verdict"):
        return Verdict(value)
    is_ratio = column.endswith("ratio") or column in ("lobes", "floors", "gap")
    return Ratio(value) if is_ratio and value is not None else value


def station_name(row: dict[str, Any]) -> str:
    operator = say("word.brackets", text=row["operator"]) if row["operator"] else ""
    return f"{row['station_id']}{operator}"


def inert(text: object) -> str:
    """Return users' text without the characters that a terminal acts on, or that XML forbids."""
    return UNSAFE.sub(" ", str(text))

"""What the console, a Summary sheet and a page are all made of: titled tables and lines."""

from dataclasses import dataclass, field
from typing import Any

from mainlobe.messages import say


@dataclass(frozen=True)
class Verdict:
    """A verdict word in a table, for the output to translate and colour."""

    word: str

    def __str__(self) -> str:
        return say(f"verdict.{self.word}")


@dataclass(frozen=True)
class Block:
    title: str
    header: list[str | Verdict] = field(default_factory=list)
    rows: list[list[Any]] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    alarm: bool = False
    drawing: list[str] = field(default_factory=list)  # lines that must not be wrapped


def figure_text(value: Any) -> str:
    """A table's value, with as many digits as a person needs."""
    if isinstance(value, float):
        size = abs(value)
        return format(value + 0.0, ",.0f" if size >= 1000 else ".4g" if size >= 1 else ".3g")
    if isinstance(value, int):
        return f"{value:,}"
    return "" if value is None else str(value)

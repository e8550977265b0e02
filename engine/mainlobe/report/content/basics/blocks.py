"""Blocks, which are titled tables and lines. The console, Summary sheets and pages show them."""

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from mainlobe.rules.schema import RuleSet
from mainlobe.rules.values import DISPLAY_UNITS
from mainlobe.support.messages import ratios_are_percentages, say
from mainlobe.support.sentences import joined, separated

# A language may have words of their own for a FAIL that rests on calculation alone, and for one
# with a reading over a whole limit.
PREDICTED, MEASURED = "PREDICTED", "MEASURED"
# A column whose name ends like this holds the id of a row of that table.
NAMES = {
    "station_id": "stations",
    "site_id": "stations",
    "point_id": "points",
    "question_id": "questions",
}
# These columns hold sentences, and `reason_points` or `reason_stations` lists the names in them.
REASONS = ("reason", "advice", "note")
SMALLEST = 1e-6  # Of a figure below this, nobody needs the digits.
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


class Named(str):
    """The words for a station, a point or a question, which the app shows as a link to it."""

    kind: str  # It is `stations`, `points` or `questions`.
    key: dict[str, str | None]  # The columns of that table by which it is known.


def name_of(kind: str, words: str, **key: str | None) -> Named:
    own = Named(words)
    own.kind, own.key = kind, key
    return own


def listed(parts: Iterable[str], separator: str = "topic.comma") -> str:
    return separated(parts, say(separator))


@dataclass(frozen=True)
class Block:
    title: str
    header: list[str | Verdict] = field(default_factory=list)
    rows: list[list[Any]] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)
    alarm: bool = False
    drawing: list[str] = field(default_factory=list)  # These lines must not be wrapped.


def numbered(title: str, steps: Iterable[str]) -> Block:
    return Block(title, lines=[joined(f"{number}. ", line) for number, line in enumerate(steps, 1)])


def figure_text(value: Any) -> str:
    """Write a table's value with as many digits as a person needs."""
    if isinstance(value, Ratio) and ratios_are_percentages():
        return figure_text(100 * value) + "%"
    if isinstance(value, float):
        size = abs(value)
        if 0 < size < SMALLEST:
            return f"<{SMALLEST:f}" if value > 0 else "0"
        text = format(value + 0.0, ",.0f" if size >= 1000 else ".4g" if size >= 1 else ".3g")
        return format(Decimal(text), "f") if "e" in text else text
    if isinstance(value, int):
        return f"{value:,}"
    return "" if value is None else str(value)


def ratio_text(ratio: float) -> str:
    """Write a ratio for a sentence, with three digits. Just over the limit, it is rounded up."""
    return figure_text(Ratio(1.01 if 1 + 1e-9 < ratio < 1.01 else f"{round(ratio, 6):.3g}"))


def shortened(text: str, longest: int) -> str:
    """Cut a long text. One that fits is returned itself, so the names in it stay names."""
    return text if len(text) <= longest else text[:longest] + "…"


def day_text(timestamp: str) -> str:
    """Write the day of an ISO timestamp as a document does."""
    day = date.fromisoformat(timestamp[:10])
    return say("document.date", year=day.year, month=day.month, day=day.day)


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


def as_cells(row: dict[str, Any]) -> list[Any]:
    """Do the same for a whole row, and mark the stations, points and questions that it names."""
    return [
        reason_of(row, column)
        if column in REASONS
        else _name_in(column, row) or as_cell(column, value)
        for column, value in row.items()
    ]


def reason_of(row: dict[str, Any], column: str = "reason") -> Any:
    """Return a row's reason, with the points or the stations that it is known to name marked."""
    kind = "points" if row.get("reason_points") else "stations"
    if not (row[column] and (names := row.get(f"reason_{kind}"))):
        return row[column]
    # An id of digits must not be found in a figure.
    any_name = "|".join(map(re.escape, sorted(names.split("\n"), key=len, reverse=True)))
    parts = re.split(rf"(?<![\w.])({any_name})(?![\w%°]|\.\d)", row[column], flags=re.ASCII)
    parts[1::2] = [name_of(kind, name, **{f"{kind[:-1]}_id": name}) for name in parts[1::2]]
    return joined(*parts)


def _name_in(column: str, row: dict[str, Any]) -> Named | None:
    ending = next((own for own in NAMES if column.endswith(own)), None)
    if ending is None or not isinstance(name := row[column], str):
        return None
    operator = column.replace("station_id", "operator")
    whose = {"operator": row[operator]} if operator != column and operator in row else {}
    if ending == "point_id":  # The points of each station may be numbered from 1.
        whose = {"station_id": row.get("point_station_id") or row.get("station_id")}
    return name_of(NAMES[ending], name, **{ending: name}, **whose)


def station_id(row: dict[str, Any], words: str | None = None) -> Named:
    """Mark a station's id, or other words for that station."""
    key = {name: row[name] for name in ("station_id", "operator")}
    return name_of("stations", words or row["station_id"], **key)


def station_name(row: dict[str, Any]) -> Named:
    operator = say("word.brackets", text=row["operator"]) if row["operator"] else ""
    return station_id(row, f"{row['station_id']}{operator}")


def point_name(label: str) -> Named:
    """Mark a point's id, or its label such as `S1/2#`."""
    return name_of("points", label, point_id=label)


def inert(text: object) -> str:
    """Return users' text without the characters that a terminal acts on, or that XML forbids."""
    return UNSAFE.sub(" ", str(text))

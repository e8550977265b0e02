"""What a look at a project's files finds, before any check is run."""

from dataclasses import dataclass

import polars as pl

from mainlobe.app.layouts import Layout, layouts_of
from mainlobe.frames.results import Problems
from mainlobe.inventory.inspection import Inspection
from mainlobe.inventory.vocabulary.fields import POWER_FIELDS, READING_FIELDS
from mainlobe.report.content.run.digest import problem_lines
from mainlobe.rules import regions
from mainlobe.support.messages import say
from mainlobe.support.sentences import message_of, separated

MOST_PROBLEMS = 30
IS_UNREADABLE = pl.col("code") == "unreadable-file"


@dataclass(frozen=True)
class Reading:
    state: str  # That of the project's files and settings, when they were read.
    layouts: list[Layout]
    problems: list[tuple[str, str]]  # Each is a file, and a kind of problem that it has.
    unreadable: dict[str, str]  # By file, why it cannot be read.
    middle: regions.Place | None
    suggested: list[str]  # The rule sets that may apply.


def reading_of(state: str, found: list[Inspection], problems: Problems) -> Reading:
    tables = [each.table for each in found if each.table and each.table.kind]
    antennas = [own for own in tables if own.has(*POWER_FIELDS, "gain")]
    # The stations say best where the work is. A list of schools may be that of a whole country.
    placed = sorted((each for each in found if each.middle), key=_is_of_points)
    middle = placed[0].middle if placed else None
    headers = "".join(own.header(letter) for own in tables for letter in own.labels)
    suggested = regions.suggested(
        middle,
        in_chinese=any("\u4e00" <= letter <= "\u9fff" for letter in headers),
        readings_alone=any(own.has(*READING_FIELDS) for own in tables) and not antennas,
    )
    unreadable = {row["file"]: message_of(row) for row in problems.filter(IS_UNREADABLE).to_dicts()}
    for each in (each for each in found if each.missing and each.table and each.table.kind):
        told = say(
            "error.missing-columns", file=each.sheet.label, detail=separated(each.missing, "\n")
        )
        unreadable.setdefault(each.sheet.file, told)
    return Reading(state, layouts_of(found), by_file(problems), unreadable, middle, suggested)


def _is_of_points(found: Inspection) -> bool:
    return found.table is not None and found.table.kind == "points"


def by_file(problems: Problems) -> list[tuple[str, str]]:
    """Word each kind of problem of each file, with the files that cannot be read first."""
    ordered, found = problems.sort(~IS_UNREADABLE, maintain_order=True), []
    for file in ordered["file"].unique(maintain_order=True).head(MOST_PROBLEMS):
        own = ordered.filter(pl.col("file").eq_missing(file))
        found += [(file, line) for line in problem_lines(own, in_full=True)]
    return found

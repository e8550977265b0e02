"""Describe where each operator of a project stands."""

from typing import Any

from mainlobe.frames.comparisons import StatusTables
from mainlobe.report.content.basics.blocks import Block, Verdict, as_cell, station_id
from mainlobe.support.messages import say

STATES = ("new", "open", "closed")


def operators(title: str, tables: StatusTables, notes: list[str]) -> list[Block]:
    """Return the notes, and a table each of the filings and of the failures."""
    rows = tables["operators"].to_dicts()
    filed = [
        [_name(row), _when(row), row["stations"], row["open_questions"], row["answered_questions"]]
        for row in rows
    ]
    names = ("operator", "received", "stations", "open_questions", "answered_questions")
    absent = [
        say("status-note.not-filed", name=_name(row)) for row in rows if row["filed"] is False
    ]
    unnamed = any(row["operator"] is None and row["filed"] for row in rows)
    failing = [
        [_name(row), *(row[f"{state}_failures"] for state in STATES)]
        for row in rows
        if row["filed"] is not None
    ]
    states = [say("column.operator"), *(say(f"state.{state}") for state in STATES)]
    found = [
        Block(title, lines=notes),
        Block(
            say("status-note.filings"),
            [say(f"column.{name}") for name in names],
            filed,
            absent + [say("status-note.unnamed")] * unnamed,
        ),
        Block(say("sheet.failures"), list(states), failing, [say("status-note.states")]),
    ]
    return found if rows else found[:1]


def failures(tables: StatusTables, most: int) -> list[Block]:
    """List the worst failures in each state."""
    found = []
    for state in STATES:
        own = tables["failures"].filter(state=state)
        rows = [
            [
                station_id(row),
                row["operator"] or row["source_file"],
                Verdict(row["verdict"]) if row["verdict"] else say(f"status-note.absent-{state}"),
                as_cell("ratio", row["worst_ratio"]),
            ]
            for row in own.head(most).iter_rows(named=True)
        ]
        header = [
            say(f"short.{name}") for name in ("station_id", "operator", "verdict", "worst_ratio")
        ]
        rest = [say("status-note.rest", count=own.height - most)] if own.height > most else []
        if rows:
            found.append(
                Block(say(f"status-note.{state}", count=own.height), list(header), rows, rest)
            )
    return found


def _name(row: dict[str, Any]) -> str:
    return str(row["operator"] or row["files"] or say("status-note.nobody"))


def _when(row: dict[str, Any]) -> str:
    if row["filed"] is None:
        return ""
    return str(row["received"] or say("word.yes")) if row["filed"] else say("change.not-filed")

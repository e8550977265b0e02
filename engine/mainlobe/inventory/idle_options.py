"""Refuse an option that applies to nothing, as it is a mistake.

A project keeps its settings for files that have yet to arrive, so there it is only noted.
"""

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory.opening.sources import Input
from mainlobe.inventory.options import ReadOptions, is_named, means, names_file
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables.by_profile import letter_of
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import READING_FIELDS, squash
from mainlobe.inventory.vocabulary.profile import Profile, as_readings
from mainlobe.support.marks import PROJECT_FILE
from mainlobe.support.messages import error

EVERY_OPTION = frozenset(("skip_sheet", "keep_column", "operator", "crs", "profile", "units"))


def _refuse(cause: MainlobeError, options: ReadOptions, log: Log, *names: str) -> None:
    if options.standing.isdisjoint(names):
        raise cause
    if options.home:
        log.note(Sheet(PROJECT_FILE, None, pl.DataFrame()), "info", "idle-setting", cause=cause)


def check_sheets(sheets: list[str | None], options: ReadOptions, log: Log) -> None:
    known = ", ".join(dict.fromkeys(filter(None, sheets)))
    for name in (name for own in (options, *options.by_name.values()) for name in own.skip_sheets):
        if not any(is_named(sheet, name) for sheet in sheets):
            _refuse(
                error("sheet-unused", name=name, allowed=known[:500]), options, log, "skip_sheet"
            )


def check_the_rest(inputs: list[Input], options: ReadOptions, log: Log) -> None:
    tables = log.tables
    for header in options.keep_columns:
        if not any(letter_of(table, header) for table in tables):
            _refuse(error("column-unused", name=header), options, log, "keep_column")
    for key in options.operators:
        if not any(means(key, each) for each in inputs):
            _refuse(error("operator-unused", name=key), options, log, "operator")
    for key, name in options.crs.items():
        system = crs.canonical(name)
        if key and options.terrain and names_file(key, options.terrain.name):
            continue
        # The file that was meant would be read in the wrong system, so this is never let pass.
        if key and not any(names_file(key, each.name) for each in inputs):
            raise error("crs-unused", name=key)
        if system != crs.WGS84 and not any(table.crs == system for table in tables):
            _refuse(error("crs-unused", name=name), options, log, "crs")
    for name, chosen in options.every_profile.items():
        if not any(table.profile == chosen or _adds_bands(chosen, table) for table in tables):
            _refuse(_why_unused(chosen, tables), options, log, "profile", name)
    names = {squash(x) for table in tables for c in table.columns for x in (c.field, c.header)}
    names |= set(map(squash, READING_FIELDS[:2])) if "reading" in names else set()
    names |= {"terrain"} if options.terrain else set()
    for name in (name for own in (options, *options.by_name.values()) for name in own.units):
        if squash(name) not in names:
            _refuse(error("unit-unused", name=name), options, log, "units")


def _why_unused(chosen: Profile, tables: list[Table]) -> MainlobeError:
    if taken := [t.profile.id for t in tables if t.profile and _has_headers(chosen, t)]:
        return error("profile-second", name=chosen.id, first=taken[0])
    lacking = ([h for h in chosen.needs if not letter_of(table, h)] for table in tables)
    absent = min(lacking, key=len, default=[])
    return error("profile-unused", name=chosen.id, headers=", ".join(absent or chosen.needs))


def _has_headers(chosen: Profile, table: Table) -> bool:
    return chosen.table == table.kind and all(letter_of(table, header) for header in chosen.needs)


def _adds_bands(chosen: Profile, table: Table) -> bool:
    return bool(table.profile and as_readings(chosen)) and _has_headers(chosen, table)

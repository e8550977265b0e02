"""Read the user's files into one inventory, stage by stage."""

import hashlib
import itertools
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.inventory import OpenPoints
from mainlobe.frames.reading import FingerprintedAntennas
from mainlobe.inventory import documents
from mainlobe.inventory.cells.band_names import known_bands
from mainlobe.inventory.collector import Collector
from mainlobe.inventory.linking.link import link
from mainlobe.inventory.linking.rule_operators import check_operators
from mainlobe.inventory.opening.files import Source
from mainlobe.inventory.opening.sources import Input, list_inputs, printable
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.questions import catalogue, matching
from mainlobe.inventory.questions.answer_files import read_answers
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.inventory import InputRecord, LazyInventory, TableRecord
from mainlobe.inventory.structures.problems import NO_FILE, Log
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables.by_profile import letter_of
from mainlobe.inventory.tables.crs_choice import names_file
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import READING_FIELDS, squash
from mainlobe.inventory.vocabulary.profile import Profile, as_readings
from mainlobe.support.messages import error, say

# Past this many rows, the columns that linking does not need wait on disk.
ROWS_IN_MEMORY = 600_000


def read_inventory(
    given: dict[str, Sequence[Source]], options: ReadOptions, answers: Sequence[Source] = ()
) -> LazyInventory:
    """Read the inputs, with the answers in these files in place of their open values.

    `given` lists the sources by the kind of table that the user says they hold. "" is any kind.
    """
    if not answers:
        return _read(list_inputs(given), options, Log())
    of_files = Log()
    waiting, files = read_answers(answers, options.encoding, of_files)
    all_given, bands = waiting, known_bands(options.bands)
    # A file of answers may lie in a folder of filings.
    paths = {record.path for record in files}
    inputs = [e for e in list_inputs(given) if not (e.in_folder and _path_of(e) in paths)]
    matched: list[pl.DataFrame] = []
    # An answer can bring a new question to light, which a later file of answers has answered. So
    # the inputs are read again until no answer is left that fits a question.
    while True:
        log = Log(entries=list(of_files.entries))
        inventory = _read(inputs, options, log)
        if len(refused := matching.refused(options.answers.rows, log)):
            is_refused = pl.col("question_id").is_in(refused.implode())
            fault = pl.when(is_refused).then(pl.lit("impossible-answer")).otherwise("fault")
            matched = [each.with_columns(fault=fault) for each in matched]
            options = replace(options, answers=Answers(options.answers.rows.filter(~is_refused)))
            continue
        if matched and waiting.is_empty():
            break
        found, rows = matching.match(waiting, inventory.frames, bands, log)
        matched.append(found)
        waiting = waiting.join(found, on="question_id", how="anti")
        if rows.is_empty():
            break
        options = replace(options, answers=Answers(pl.concat([options.answers.rows, rows])))
    answered = matching.report(all_given, pl.concat(matched), log)
    side_files = [*inventory.side_files, *files]
    return replace(inventory, problems=log.report(), answered=answered, side_files=side_files)


def _path_of(each: Input) -> str:
    return printable(Path(str(each.source)).resolve())


def _read(inputs: list[Input], options: ReadOptions, log: Log) -> LazyInventory:
    """Open each input, find its tables, read and check their rows, and link them."""
    for text in options.rule_warnings:
        log.note(NO_FILE, "warning", "rule-set", text=text)
    found, opened = Collector(options, log, ROWS_IN_MEMORY), []
    beside = [options.terrain] if options.terrain else []
    for document, tables in documents.with_tables(inputs, options, log):
        first = len(log.tables)
        beside += document.beside
        for table in tables:
            table.folder = document.path.parent if document.path else None
            found.add(table)
        path = printable(document.path) if document.path else None
        record = InputRecord(document.name, path, document.sha256, [])
        opened.append((record, range(first, len(log.tables))))
    found.read_forms()
    records = [replace(record, tables=[found.records[n] for n in own]) for record, own in opened]
    if not records:
        raise MainlobeError("\n".join(log.gaps))
    _check_options_were_used(inputs, log.tables, options)
    buffers, measured = found.buffers, pl.concat(found.readings)
    if not buffers["stations"].rows and not measured["given"].any():
        raise MainlobeError("\n".join([say("error.no-stations"), *log.gaps]))
    for kind, declared in (("stations", FingerprintedAntennas), ("points", OpenPoints)):
        if not buffers[kind].rest:  # There is no table of this kind.
            buffers[kind].add(no_rows(declared), None)
    stations, points = buffers["stations"], buffers["points"]
    # No name is given to the rows here, so that linking can free the columns that it replaces.
    linked = link(
        stations.take(found.disk),
        points.take(found.disk),
        measured,
        pl.concat(found.facts),
        options,
        log,
    )
    records = _with_copies_left_out(records, linked["antennas"])
    check_operators(options.rule_operators, linked["antennas"], log)
    method = options.method
    linked |= (
        catalogue.gather(linked, method.indoor_exempt, log) if method else catalogue.no_questions()
    )
    frames = {
        name: buffers[kind].rejoined(linked.pop(name), found.disk)
        for name, kind in (("antennas", "stations"), ("points", "points"))
    }
    used = frames["antennas"].select(pl.col("pattern").unique()).collect().to_series()
    frames |= {name: frame.lazy() for name, frame in linked.items()} | {
        "patterns": options.patterns.table(used).lazy(),
        "kept": pl.concat(found.kept),
        "cells": pl.concat(found.cells, how="diagonal"),
    }
    side_files = [*options.patterns.records(used), *map(_record_of, beside)]
    return LazyInventory(frames, log.report(), records, log.gaps, found.scratch, side_files)


def _record_of(path: Path) -> InputRecord:
    with path.open("rb") as handle:
        sha256 = hashlib.file_digest(handle, "sha256").hexdigest()
    return InputRecord(printable(path.name), printable(path.resolve()), sha256, [])


def _check_options_were_used(
    inputs: list[Input], tables: list[Table], options: ReadOptions
) -> None:
    """Refuse an option that applies to nothing, as it is a mistake."""
    for header in options.keep_columns:
        if not any(letter_of(table, header) for table in tables):
            raise error("column-unused", name=header)
    for key, name in options.crs.items():
        system = crs.canonical(name)
        if key and options.terrain and names_file(key, options.terrain.name):
            continue
        if key and not any(names_file(key, each.name) for each in inputs):
            raise error("crs-unused", name=key)
        if system != crs.WGS84 and not any(table.crs == system for table in tables):
            raise error("crs-unused", name=name)
    for chosen in options.profiles:
        if not any(table.profile is chosen or _adds_bands(chosen, table) for table in tables):
            absent = min(
                ([h for h in chosen.needs if not letter_of(t, h)] for t in tables), key=len
            )
            taken = [t.profile.id for t in tables if t.profile and _has_headers(chosen, t)]
            if taken:
                raise error("profile-second", name=chosen.id, first=taken[0])
            raise error("profile-unused", name=chosen.id, headers=", ".join(absent or chosen.needs))
    names = {squash(x) for table in tables for c in table.columns for x in (c.field, c.header)}
    names |= set(map(squash, READING_FIELDS[:2])) if "reading" in names else set()
    names |= {"terrain"} if options.terrain else set()
    for name in options.units:
        if squash(name) not in names:
            raise error("unit-unused", name=name)


def _has_headers(chosen: Profile, table: Table) -> bool:
    return chosen.table == table.kind and all(letter_of(table, header) for header in chosen.needs)


def _adds_bands(chosen: Profile, table: Table) -> bool:
    return bool(table.profile and as_readings(chosen)) and _has_headers(chosen, table)


def _with_copies_left_out(records: list[InputRecord], antennas: pl.DataFrame) -> list[InputRecord]:
    """Count the rows that linking found to be copies as left out, so that each table adds up."""
    counted = dict(antennas.group_by("table").agg(pl.col("source_row").n_unique()).rows())
    numbers = itertools.count()

    def corrected(table: TableRecord) -> TableRecord:
        rows = counted.get(next(numbers), 0 if table.kind == "stations" else table.rows)
        return replace(table, rows=rows, skipped_rows=table.skipped_rows + table.rows - rows)

    return [replace(each, tables=list(map(corrected, each.tables))) for each in records]

"""Read the user's files into one inventory, stage by stage."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.inventory import AntennaDoubts, OpenPoints
from mainlobe.frames.reading import FingerprintedAntennas, GivenAnswers, MatchedAnswers
from mainlobe.frames.results import Problems
from mainlobe.inventory import documents, idle_options
from mainlobe.inventory.cells.band_names import known_bands
from mainlobe.inventory.collector import Collector
from mainlobe.inventory.linking.link import link
from mainlobe.inventory.linking.rule_operators import check_operators
from mainlobe.inventory.opening.files import Source, open_source
from mainlobe.inventory.opening.sources import Input, list_inputs, printable
from mainlobe.inventory.options import FileOptions, ReadOptions
from mainlobe.inventory.plans import trials
from mainlobe.inventory.plans.applying import with_lines
from mainlobe.inventory.questions import catalogue, matching, question_ids
from mainlobe.inventory.questions.answer_files import read_answers
from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.inventory import InputRecord, LazyInventory, TableRecord
from mainlobe.inventory.structures.problems import NO_FILE, Log
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables import discover
from mainlobe.support.messages import error, say
from mainlobe.support.sentences import separated
from mainlobe.support.written import sha256

# Past this many rows, the columns that linking does not need wait on disk.
ROWS_IN_MEMORY = 600_000
# The changes that no file holds are read as an input of this name.
TRIAL = "trial"


def read_inventory(
    given: Mapping[str, Sequence[Source]], options: ReadOptions, answers: Sequence[Source] = ()
) -> LazyInventory:
    """Read the inputs, with the answers in these files, or among them, in place of open values.

    `given` lists the sources by the kind of table that the user says they hold. "" is any kind.
    """
    of_files = Log()
    named, files = read_answers(answers, options, of_files)
    # A file of answers may lie in a folder of filings.
    paths = {record.path for record in files}
    inputs = list_inputs(given, options.home)
    inputs = [each for each in inputs if not (each.in_folder and printable(each.path) in paths)]
    options = options.naming(inputs)
    log = Log(entries=list(of_files.entries))
    inventory = _read(inputs, options, log)
    replies = [(record, own) for record, own in log.replies if record.path not in paths]
    all_given = pl.concat([named, *(table for _, own in replies for table in own)])
    files += [record for record, _ in replies]
    if answers or all_given.height:
        inventory = _with_answers(inventory, log, all_given, inputs, options, of_files)
    return replace(inventory, side_files=[*inventory.side_files, *files])


def _with_answers(
    inventory: LazyInventory,
    log: Log,
    all_given: GivenAnswers,
    inputs: list[Input],
    options: ReadOptions,
    of_files: Log,
) -> LazyInventory:
    """Go on from a first reading and its log, until no answer is left that fits a question.

    An answer can bring a new question to light, which a later file of answers has answered.
    """
    bands, matched = known_bands(options.bands), no_rows(MatchedAnswers)
    of_whole_files: list[str] = []
    while True:
        rows = options.answers.rows
        if len(refused := matching.refused(rows, log)):
            is_refused = pl.col("question_id").is_in(refused.implode())
            fault = pl.when(is_refused).then(pl.lit("impossible-answer")).otherwise("fault")
            matched, rows = matched.with_columns(fault=fault), rows.filter(~is_refused)
        else:
            waiting = all_given.join(matched, on=matching.CELL_KEY, how="anti", nulls_equal=True)
            if waiting.is_empty():
                break
            found, said = matching.match(waiting, inventory.frames, bands, log, options.asked)
            matched, rows = pl.concat([matched, found]), pl.concat([rows, said])
            if said.is_empty():
                break
        answers = Answers(rows, tuple(log.copies))
        if (replaced := matching.replaced_files(rows)).height:
            # Without those files the tables have other numbers, so all else is matched anew.
            inputs, answers = _without(inputs, replaced.select("file", "answer").rows()), Answers()
            of_whole_files += replaced["question_id"].to_list()
            matched = matched.filter(pl.col("question_id").is_in(of_whole_files))
            options = replace(options, standing=idle_options.EVERY_OPTION)
        columns = inventory.frames["column_questions"].collect()
        options = replace(options, answers=answers, asked=replace(options.asked, columns=columns))
        log = Log(entries=list(of_files.entries))
        inventory = _read(inputs, options, log)
    answered = matching.report(all_given, matched, options.asked, log)
    return replace(inventory, problems=log.report(), answered=answered)


def _without(inputs: list[Input], replaced: list[Any]) -> list[Input]:
    """Mark the first file of each pair as replaced by the second."""
    order = TopologicalSorter[str]()
    for old, current in replaced:
        order.add(old, current)
    try:
        order.prepare()
    except CycleError as cause:
        raise error("replaced-in-a-circle", names=", ".join(cause.args[1][1:])) from None
    by = dict(replaced)
    return [replace(each, replaced_by=by.get(each.name, each.replaced_by)) for each in inputs]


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
        record = InputRecord(
            document.name, path, document.sha256, [], options.operator_of.get(document.name)
        )
        opened.append((record, range(first, len(log.tables))))
    found.read_forms()
    nobody = no_rows(FingerprintedAntennas).select(found.buffers["stations"].linked).lazy()
    lines, of_lines = found.read_plans(pl.concat([nobody, *found.buffers["stations"].slim]))
    records = [replace(record, tables=[found.records[n] for n in own]) for record, own in opened]
    ours = [say("error.only-results", file=record.file) for record, _ in log.replies[:1]]
    if not records:
        raise MainlobeError(separated(log.gaps or ours or [say("error.no-stations")], "\n"))
    idle_options.check_the_rest(inputs, options, log)
    buffers, measured = found.buffers, pl.concat(found.readings)
    if not buffers["stations"].rows and not measured["given"].any():
        raise MainlobeError(separated([say("error.no-stations"), *ours, *log.gaps], "\n"))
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
    linked["column_questions"] = question_ids.of_columns(log.id_parts, options.asked)
    linked["antennas"] = linked["antennas"].with_columns(row_number="place", is_absent=False)
    frames = {
        name: buffers[kind].rejoined(linked.pop(name), found.disk)
        for name, kind in (("antennas", "stations"), ("points", "points"))
    }
    frames["antennas"] = frames["antennas"].with_columns(
        change=pl.when("planned").then(pl.lit("add"))
    )
    used = frames["antennas"].select(pl.col("pattern").unique()).collect().to_series()
    used = pl.concat([used, lines["pattern"]]).unique()
    frames |= {name: frame.lazy() for name, frame in linked.items()} | {
        "patterns": options.patterns.table(used).lazy(),
        "kept": pl.concat(found.kept),
        "cells": pl.concat(found.cells, how="diagonal"),
        "outgoing": frames["antennas"].clear(),
        "outgoing_doubts": no_rows(AntennaDoubts).lazy(),
    }
    side_files = [*options.patterns.records(used), *map(_record_of, beside)]
    inventory = LazyInventory(
        frames, no_rows(Problems), records, log.gaps, found.scratch, side_files
    )
    inventory = with_lines(inventory, lines, of_lines, log) if lines.height else inventory
    if trial := [*trials.lines_of_option(options.changes, inventory, log), *options.trial]:
        inventory = _with_trial(inventory, trial, options, log)
    return replace(inventory, problems=log.report())


def with_trial(
    inventory: LazyInventory, lines: list[trials.Line], options: ReadOptions
) -> LazyInventory:
    """Apply more lines to an inventory that has been read. It has only their problems then."""
    earlier = sum(len(record.tables) for record in inventory.inputs)
    log = Log([Table(NO_FILE, 0, {}, pl.DataFrame(), index=index) for index in range(earlier)])
    return replace(_with_trial(inventory, lines, options, log), problems=log.report())


def _with_trial(
    inventory: LazyInventory, lines: list[trials.Line], options: ReadOptions, log: Log
) -> LazyInventory:
    # How the user's files are to be read says nothing of these lines.
    options = replace(options, **vars(FileOptions()))
    document = open_source(trials.as_table(lines).drop("note", strict=False), TRIAL)
    found = Collector(options, log, ROWS_IN_MEMORY)
    for table in discover.usable_tables(document, options, "plan", log):
        found.add(table)
    inventory = with_lines(inventory, *found.read_plans(inventory.frames["antennas"]), log)
    record = InputRecord(TRIAL, None, document.sha256, list(found.records.values()))
    cells = pl.concat([inventory.frames["cells"], *found.cells], how="diagonal")
    return replace(
        inventory,
        frames=inventory.frames | {"cells": cells},
        inputs=[*inventory.inputs, record],
        trial=[*inventory.trial, *lines],
    )


def _record_of(path: Path) -> InputRecord:
    return InputRecord(printable(path.name), printable(path.resolve()), sha256(path), [])


def _with_copies_left_out(records: list[InputRecord], antennas: pl.DataFrame) -> list[InputRecord]:
    """Count the rows that linking found to be copies as left out, so that each table adds up."""
    counted = dict(antennas.group_by("table").agg(pl.col("source_row").n_unique()).rows())
    numbers = itertools.count()

    def corrected(table: TableRecord) -> TableRecord:
        number = next(numbers)
        rows = counted.get(number, 0) if table.kind == "stations" else table.rows
        return replace(table, rows=rows, skipped_rows=table.skipped_rows + table.rows - rows)

    return [replace(each, tables=list(map(corrected, each.tables))) for each in records]

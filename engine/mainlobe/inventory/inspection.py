"""Find how a file is understood, sheet by sheet and column by column, without assessing it."""

from dataclasses import dataclass

from mainlobe.frames.results import Problems
from mainlobe.inventory.cells import frequencies
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.opening.files import Source, open_source
from mainlobe.inventory.opening.sources import list_inputs
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.read import read_table
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables import discover, layout
from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.support.messages import say


@dataclass(frozen=True)
class Inspection:
    sheet: Sheet
    table: Table | None  # It has no `kind` if its header row is only a guess.
    missing: list[str]
    near: dict[str, str]  # For each unread column, the field that it may have meant.


def inspect(files: list[Source], options: ReadOptions) -> tuple[list[Inspection], Problems]:
    """Describe each table, and each sheet with no table. Also return the problems of reading."""
    log, bands, found = Log(), frequencies.known_bands(options.bands), []
    for each in list_inputs({"": files}):
        if each.is_paperwork:
            continue
        for sheet in open_source(each.source, each.name, options.encoding).sheets:
            tables = discover.find(sheet, options, "", log)
            log.register(tables)
            if not tables:
                guess = None if sheet.hidden else layout.guess_table(sheet)
                why = say("inspect.hidden" if sheet.hidden else "inspect.no-table")
                found.append(Inspection(sheet, guess, [why], _near(guess) if guess else {}))
            for table in tables:
                missing = discover.missing_columns(table, options)
                found.append(Inspection(sheet, table, missing, _near(table)))
                if not missing:
                    read_table(Cells(table, log), options, bands)
    return found, log.report()


def _near(table: Table) -> dict[str, str]:
    kind = table.kind or "stations"
    absent = {f.name for f in fields().values() if kind in f.tables and not table.has(f.name)}
    return {
        letter: name
        for letter in table.labels
        if letter not in table.read_letters and not headers.trap(table.header(letter))
        if (name := headers.resembles(table.header(letter), kind, absent))
    }

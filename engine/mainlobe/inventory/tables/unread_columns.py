"""Report the columns of a table that are not read."""

from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.vocabulary import headers
from mainlobe.inventory.vocabulary.fields import FREQUENCY_FIELDS, READING_FIELDS, fields


def report_unread(table: Table, log: Log) -> None:
    """Log every column that is not read, and warn of each one that looks like a missing field."""
    unread = [letter for letter in table.labels if letter not in table.read_letters]
    absent = {f.name for f in fields().values() if table.kind in f.tables and not table.has(f.name)}
    for alternatives in (FREQUENCY_FIELDS, READING_FIELDS):
        if table.has(*alternatives):
            absent -= set(alternatives)
    for letter in unread if not table.profile or not table.profile.columns else []:
        header, cell = table.header(letter), (letter, table.header_row)
        trap = headers.trap(header)
        near = headers.resembles(header, table.kind, absent)
        if trap and table.kind == "stations":
            log.note(table.sheet, "info", trap, cell=cell, value=header, column=header)
        elif near:
            name = fields()[near].column
            log.note(
                table.sheet,
                "warning",
                "near-column",
                cell=cell,
                value=header,
                column=header,
                name=name,
            )
    if unread:
        names = ", ".join(table.header(letter) for letter in unread)
        log.note(table.sheet, "info", "unread-columns", count=len(unread), names=names[:2000])

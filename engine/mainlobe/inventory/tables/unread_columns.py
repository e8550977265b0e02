"""Report the columns of a table that are not read."""

from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.tables.advice import suggestions
from mainlobe.inventory.tables.by_profile import letter_of
from mainlobe.inventory.vocabulary import headers

# A map's layer has many attributes, and only a likeness to one of these is worth a warning.
OF_BUILDINGS = ("height", "top_height", "floors", "floor", "ground_elevation", "roof_access")


def report_unread(table: Table, log: Log, kept: tuple[str, ...]) -> None:
    """Log every column that is not read, and warn of each one that looks like a missing field."""
    unread = [letter for letter in table.labels if letter not in table.read_letters]
    is_mapped = bool(table.profile and table.profile.columns)
    near = {} if is_mapped or not unread else suggestions(table, set())
    if table.kind == "points" and table.sheet.shapes is not None:
        near = {letter: own for letter, own in near.items() if own.field in OF_BUILDINGS}
    for letter in [] if is_mapped else unread:
        header, cell = table.header(letter), (letter, table.header_row)
        if (trap := headers.trap(header)) and table.kind == "stations":
            log.note(table.sheet, "info", trap, cell=cell, value=header, column=header)
        elif letter in near and table.body[letter].count():
            log.note(
                table.sheet, "warning", "near-column", cell=cell, value=header, column=header,
                name=near[letter].header, holds=near[letter].holds,
            )  # fmt: skip
    joined = table.profile.join if table.profile else ()
    keys = [header for each in joined for header in each.matches or each.key]
    carried = {letter_of(table, header) for header in (*kept, *keys)}
    names = [table.header(letter) for letter in unread if letter not in carried]
    names += [
        f"${letter}"
        for letter in table.letters
        if letter not in (*table.labels, *table.read_letters) and table.body[letter].count()
    ]
    if names:
        listed = ", ".join(names)[:2000]
        log.note(table.sheet, "info", "unread-columns", count=len(names), names=listed)

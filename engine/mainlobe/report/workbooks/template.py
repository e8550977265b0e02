"""Write the blank input workbook, with units in its headers, notes, and cell validation."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import IO

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet
from rich.cells import cell_len

from mainlobe.inventory.structures.sheet import letter
from mainlobe.inventory.vocabulary.fields import Field, fields
from mainlobe.report.workbooks import fonts
from mainlobe.support.messages import say, section

NEEDED = {
    "stations": ("station_id", "frequency", "power", "gain"),
    "plan": ("change", "station_id"),
}
COLUMNS = {
    "stations": (
        "station_id", "operator", "name", "frequency", "power", "gain", "eirp", "latitude",
        "longitude", "height", "azimuth", "downtilt", "h_beamwidth", "v_beamwidth", "loss", "load",
        "total_rb", "ssb_rb", "ground_elevation", "indoor", "antenna_id", "site_id", "status",
        "pattern_file", "antenna_length", "district", "declared_distance",
        "declared_vertical_distance", "declared_verdict", "antenna_width", "h_steering",
        "v_steering", "duty_cycle", "power_reduction",
    ),
    "points": (
        "point_id", "name", "category", "latitude", "longitude", "height", "ground_elevation",
        "station_id", "operator", "distance", "bearing", "vertical_distance", "top_height",
        "floors", "floor_height", "footprint", "roof_access",
    ),
    "measurements": (
        "point_id", "power_density", "e_field", "frequency", "load", "date", "instrument",
        "station_id", "scenario",
    ),
    "plan": (
        "change", "station_id", "operator", "frequency", "power", "gain", "eirp", "height",
        "azimuth", "downtilt", "h_beamwidth", "v_beamwidth", "antenna_length", "antenna_id",
        "old_frequency", "old_azimuth", "latitude", "longitude",
    ),
}  # fmt: skip
# These fields also take ranges or names, so their cells are not validated as figures.
FREE_FORM = ("frequency", "downtilt", "azimuth", "h_steering", "v_steering", "old_frequency")
HELP = {
    "stations": "help",
    "points": "point-help",
    "measurements": "reading-help",
    "plan": "plan-help",
}
LAST_ROW = 100_000


def write_template(path: Path | IO[bytes]) -> None:
    book = new_book()
    columns = {kind: in_usual_order(names) for kind, names in COLUMNS.items()}
    for kind, names in columns.items():
        add_table(book, kind, names)
    lines = [say("template.title"), *(say(f"template.note-{n}") for n in range(1, 7))]
    for kind, names in columns.items():
        lines += ["", say(f"sheet.{kind}")]
        lines += [f"{_header(kind, n)}{say('word.colon')}{_help(kind, n)}" for n in names]
    add_notes(book, lines)
    fonts.write_in_order()
    book.save(path)


def in_usual_order(names: Sequence[str]) -> list[str]:
    """Put latitude and longitude in the order in which the language's users write them."""
    pair = iter(say("template.position-order").split())
    return [next(pair) if name in ("latitude", "longitude") else name for name in names]


def _header(kind: str, name: str) -> str:
    return section("header").get(f"{kind}.{name}", say(f"header.{name}"))


def new_book() -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator = "Mainlobe"
    return book


def add_table(
    book: Workbook, kind: str, names: Sequence[str], rows: Sequence[Mapping[str, object]] = ()
) -> None:
    sheet = book.create_sheet(say(f"sheet.{kind}"))
    for number, name in enumerate(names, 1):
        needed = name in NEEDED.get(kind, ("point_id",))
        cell = sheet.cell(1, number, _header(kind, name))
        cell.font = Font("Calibri", 11, bold=True, color="FFFFFF" if needed else "1F3864")
        cell.fill = PatternFill("solid", fgColor="1F3864" if needed else "DDEBF7")
        cell.alignment = Alignment(wrap_text=True, vertical="center")
        cell.comment = Comment(_help(kind, name), "Mainlobe", height=130, width=320)
        column = sheet.column_dimensions[letter(number)]
        column.width = max([14, *(cell_len(str(row.get(name, ""))) + 2 for row in rows)])
        if fields()[name].units is None or name in FREE_FORM:
            column.number_format = "@"  # Otherwise Excel turns 007 into 7, and 2-12 into a date.
        _validate(
            sheet,
            f"{letter(number)}2:{letter(number)}{LAST_ROW}",
            fields()[name],
            _help(kind, name),
        )
    for row in rows:
        sheet.append([row.get(name) for name in names])
    sheet.row_dimensions[1].height = 48
    sheet.freeze_panes = "B2"


def add_notes(book: Workbook, lines: Sequence[str]) -> None:
    """Add a sheet of prose. The first line, and each line after an empty one, is a heading."""
    sheet = book.create_sheet(say("sheet.notes"))
    sheet.column_dimensions["A"].width = 85
    for row, (before, line) in enumerate(zip(["", *lines], lines, strict=False), 1):
        cell = sheet.cell(row, 1, line or None)
        cell.alignment = Alignment(wrap_text=True, vertical="top")
        cell.font = Font("Calibri", 11, bold=not before)
        sheet.row_dimensions[row].height = 15 * (1 + cell_len(line) // 85)


def _help(kind: str, name: str) -> str:
    return section(HELP[kind]).get(name) or say(f"help.{name}")


def _validate(sheet: Worksheet, cells: str, field: Field, hint: str) -> None:
    rule = DataValidation(allow_blank=True, showInputMessage=True, prompt=hint[:255])
    if field.name == "indoor":
        rule.type, rule.formula1 = "list", f'"{say("word.yes")},{say("word.no")}"'
    elif field.name == "change":
        rule.type, rule.formula1 = "list", f'"{say("template.changes")}"'
    elif field.range and field.name not in FREE_FORM:
        low, high = (-90, 90) if field.name == "latitude" else field.range
        rule.type, rule.operator = "decimal", "between"
        rule.formula1, rule.formula2 = f"{low:f}", f"{high:f}"
    if rule.type:
        # This only warns, because Mainlobe also reads 46 dBm and 43°49'32".
        rule.showErrorMessage, rule.errorStyle = True, "warning"
        rule.error = say("template.invalid", hint=hint)[:255]
    rule.add(cells)
    sheet.add_data_validation(rule)

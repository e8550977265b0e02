"""Decide what kind of table this is, and what each of its columns holds."""

from dataclasses import replace

from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.structures.table import Column, Table
from mainlobe.inventory.tables import (
    by_header,
    by_profile,
    form_columns,
    layer_columns,
    packed_angles,
    plan_columns,
    position_cells,
    qualifiers,
    reading_columns,
)
from mainlobe.inventory.tables.crs_choice import choose
from mainlobe.inventory.tables.decimal_marks import decimal_mark
from mainlobe.inventory.vocabulary import headers, profile
from mainlobe.inventory.vocabulary.fields import (
    FREQUENCY_FIELDS,
    POWER_FIELDS,
    READING_FIELDS,
    TILT_PARTS,
    data,
    fields,
    squash,
)
from mainlobe.inventory.vocabulary.header_words import has_word
from mainlobe.inventory.vocabulary.profile import Profile
from mainlobe.support.messages import error


def map_columns(table: Table, options: ReadOptions, given_as: str) -> None:
    """Set the table's kind, profile, columns, coordinate system and decimal mark.

    `given_as` is the kind of table that the user says the file holds, if any.
    """
    if given_as in ("", "plan") and plan_columns.is_plan(table, given_as == "plan"):
        table.is_plan, table.kind = True, "stations"
        plan_columns.add_columns(table)
    given_as = "" if given_as == "plan" else given_as  # A workbook may hold the stations too.
    profiles = (p for p in (*options.profiles, *profile.shipped().values()) if not p.join)
    fitting = (
        [table.profile] if table.profile else [p for p in profiles if _fits(p, table, given_as)]
    )
    table.profile = None if table.is_plan else next(iter(fitting), None)
    table.kind = table.profile.table if table.profile else table.kind or _kind(table, given_as)
    table.is_kind_stated = bool(given_as or table.profile)
    registers = (p for p in fitting if p in profile.shipped().values() and p.table == table.kind)
    table.register = next(registers, None) if table.profile else None
    if not table.kind:
        return
    if table.profile:
        by_profile.add_columns(table, table.profile)
    if table.kind == "points":
        layer_columns.set_tags_aside(table)
        reading_columns.add_columns(
            table, [p for p in fitting if p is table.profile or p in options.profiles]
        )
    by_header.add_columns(table)
    layer_columns.add_columns(table)
    position_cells.add_columns(table)
    if table.has(*READING_FIELDS):
        form_columns.add_columns(table)
    packed_angles.check_units(table)
    table.columns = [_with_unit(column, options.units) for column in table.columns]
    table.decimal = (table.profile and table.profile.decimal) or decimal_mark(table)
    qualifiers.apply(table)
    table.crs = choose(table, options.crs)
    if table.is_plan:
        plan_columns.add_blank_columns(table)


def _fits(candidate: Profile, table: Table, given_as: str) -> bool:
    if given_as and candidate.table != given_as:
        return False
    if candidate.sheets and table.sheet.name not in candidate.sheets:
        return False
    if not all(by_profile.letter_of(table, header) for header in candidate.needs):
        return False
    if candidate.columns or candidate.readings or _kind(table, given_as) == candidate.table:
        return True
    # One that maps nothing still says what a table is, if it names its kind and its every header.
    named = {squash(header) for header in candidate.recognise}
    unnamed = {squash(table.header(letter)) for letter in table.labels} - named - {""}
    return "table" in candidate.model_fields_set and not unnamed


def _kind(table: Table, given_as: str) -> str:
    if given_as == "calibration":
        return given_as
    if table.is_buildings or layer_columns.is_of_buildings(table):
        return "points"
    of_station, of_point = (
        [m for labels in table.labels.values() for m in headers.stacked_meanings(labels, kind)]
        for kind in ("stations", "points")
    )
    station, point = (
        {
            m.field
            for m in own
            if m.rank == 0 or m.field not in ("point_id", "station_id", "category")
        }
        for own in (of_station, of_point)
    )
    if reading_columns.letters_in(tuple(table.labels.items())):
        point.add("reading")
    located = {"latitude", "longitude"} <= point or {"x", "y"} <= point or "footprint" in point
    located = located or position_cells.find(table) is not None
    transmits = station & {*POWER_FIELDS, "gain"}
    if given_as and not (transmits and station & set(FREQUENCY_FIELDS)):
        return (
            "points"
            if located or point & {"distance", "point_id", "latitude", "x", *READING_FIELDS}
            else ""
        )
    if transmits:
        return "stations"
    if point & {"point_id", "distance"} or (
        point & set(READING_FIELDS) and not station & {"azimuth", "downtilt"}
    ):
        return "points"
    antenna = {*FREQUENCY_FIELDS, *TILT_PARTS, "downtilt", "azimuth", "h_beamwidth"}
    lists_cells = speaks_of_antennas(table) and any(m.field == "station_id" for m in of_station)
    has_stations = ("station_id" in station or lists_cells) and "category" not in point
    if station & antenna or (located and has_stations) or _lists_stations(table, of_point, located):
        return "stations"
    return "points" if located else ""


def _lists_stations(table: Table, of_point: list[headers.Meaning], located: bool) -> bool:
    """Return whether a table with stations' names, and nothing of antennas, is a list of them.

    One with positions may as well be of points that name their stations, unless so called.
    """
    meant = {each.field for each in of_point}
    if "station_id" not in meant or meant & {"category", "floors", "footprint", "top_height"}:
        return False
    title = f"{table.sheet.file.rpartition('/')[2]} {table.sheet.name} {' '.join(table.captions)}"
    is_called_so = has_word(title, data("readings")["lists"]) and "station_name" in meant
    is_described = bool(meant & {"operator", "district"})
    return "registration" in meant or (is_described and (is_called_so or not located))


def speaks_of_antennas(table: Table) -> bool:
    """Return whether a header that is not read has a word that belongs to a list of cells."""
    words = data("headers")["of_antennas"]
    return any(has_word(table.header(letter), words) for letter in table.unread_letters)


def _with_unit(column: Column, units: dict[str, str]) -> Column:
    """Apply `--unit` to a column.

    The option may name a field, and then sets the unit of headers that give none. Or it may name
    one header, and then overrules that header's unit.
    """
    field = fields()[column.field]
    for name, unit in units.items():
        is_open = column.unit in (None, headers.UNCLEAR)
        # A column of readings with no unit may be of either quantity.
        if is_open and field.name == "reading" and name in ("e_field", "power_density"):
            name = field.name
        if (name == field.name and is_open) or (
            name != field.name and squash(name) == squash(column.header)
        ):
            if squash(unit) not in field.spellings:
                raise error(
                    "choice", option=f"--unit {name}", value=unit, allowed=", ".join(field.family)
                )
            return replace(column, unit=field.spellings[squash(unit)])
    return column

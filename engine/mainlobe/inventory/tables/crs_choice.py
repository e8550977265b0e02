"""Choose the coordinate system of a table."""

from pathlib import PurePath

from mainlobe.inventory.options import named_for
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.vocabulary.crs import PLANE, UNKNOWN, WGS84, canonical, is_projected
from mainlobe.support.messages import error


def choose(table: Table, given: dict[str, str]) -> str | None:
    """Return the table's coordinate system, or None if it has no positions.

    The first of these decides: `--crs` for this file, the headers, the file itself, the profile,
    and `--crs` for all files.
    """
    degrees, grid = table.has("latitude", "longitude"), table.has("x", "y")
    shapes = table.has("footprint")
    if not (degrees or grid or shapes):
        return None
    filed = None if table.sheet.crs == UNKNOWN else table.sheet.crs
    own = named_for(table.sheet.file, given)
    named = own or table.crs or filed or (table.profile and table.profile.crs)
    if table.sheet.crs == UNKNOWN and not (named or given.get("")):
        raise error("no-crs", file=table.sheet.label, name=PurePath(table.sheet.file).name)
    name = filed if filed and named == filed else canonical(named or given.get("") or WGS84)
    if not (degrees or grid):
        return name
    if is_projected(name) and not grid:
        if named:
            raise error("crs-needs-grid", file=table.sheet.label, name=name)
        return WGS84
    in_metres = any(column.unit for column in table.sources("x", "y"))
    if not degrees and not is_projected(name) and (in_metres or not (named or given.get(""))):
        return PLANE
    return name

"""Read a table of sensitive points."""

import polars as pl

from mainlobe.frames.inventory import FiledPoints
from mainlobe.frames.reading import NamedBands
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.options import ReadOptions
from mainlobe.inventory.rows import answered, selection, supplied
from mainlobe.inventory.rows.footprints import read_footprints
from mainlobe.inventory.rows.positions import read_position
from mainlobe.inventory.tables.assume_option import assumptions


def read_points(cells: Cells, options: ReadOptions, bands: NamedBands) -> FiledPoints:
    """Return a row for each row of the table, and log every problem.

    No value is cautious for a point's place, so a cell that cannot be read is an error.
    """
    selection.shifted(cells)
    answered.fill(cells, options.answers)
    supplied.fill(cells, assumptions(cells.table, options.assume), bands, pl.DataFrame())
    return cells.rows.with_columns(
        *(
            cells.text(name)
            for name in ("point_id", "name", "category", "material", "operator", "station_id")
        ),
        *read_footprints(cells, read_position(cells)),
        height_m=cells.number("height", "error"),
        top_height_m=cells.number("top_height", "error"),
        floors=cells.number("floors", "error"),
        floor_height_m=cells.number("floor_height", "error"),
        ground_elevation_m=cells.number("ground_elevation", "error"),
        distance_m=cells.number("distance", "error"),
        vertical_distance_m=cells.number("vertical_distance", "error"),
        bearing_deg=cells.number("bearing") % 360,
        declared_verdict=cells.verdict(),
        assumed=supplied.marks(cells),
    )

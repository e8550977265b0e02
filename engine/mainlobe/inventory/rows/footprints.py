"""Read the outlines of buildings, as edges in metres from the middle of each."""

import polars as pl

from mainlobe.frames.declaration import names_of, no_rows, schema_of
from mainlobe.frames.geometry import EDGE, OUTLINE
from mainlobe.frames.reading import Corners
from mainlobe.inventory.cells import shapes
from mainlobe.inventory.cells.crs_conversion import EAST, NORTH, lacks_datum_shift, to_wgs84
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.rows import selection
from mainlobe.inventory.structures.problems import Severity
from mainlobe.inventory.tables import layer_columns
from mainlobe.inventory.vocabulary import crs
from mainlobe.physics.geometry import Ground, on_earth, on_plane
from mainlobe.support.messages import error

MAX_EXTENT_M = 5_000
# A row's own position may lie this far outside its footprint.
POSITION_TOLERANCE_M = 200
ROW = pl.col("row")


def read_shapes(cells: Cells) -> Corners:
    """Return the corners of each row's shape.

    In a public map given as a layer of buildings, the entrances, trees and the like are left out.
    """
    table = cells.table
    if not table.has("footprint"):
        return no_rows(Corners)
    written = written_shapes(cells, "error")
    corners = shapes.read_corners(written)
    if not (table.is_buildings and layer_columns.is_from_a_map(table)):
        return corners
    outlined = corners.filter(ROW.is_duplicated())["row"].unique()
    is_other = ~pl.int_range(pl.len()).is_in(outlined.implode())
    is_other &= ~layer_columns.is_tagged_as_building(table)
    kept = table.body.select(pl.int_range(pl.len(), dtype=pl.UInt32).filter(~is_other)).to_series()
    if kept.is_empty():  # Nothing is tagged as a building, so the user means these features.
        return corners
    selection.skip(cells, is_other, "not-a-building")
    corners = corners.filter(ROW.is_in(kept.implode()))
    return corners.with_columns(row=kept.search_sorted(corners["row"]))


def written_shapes(cells: Cells, severity: Severity | None = None) -> pl.Series:
    """Return each row's shape as its file has it. With a `severity`, error cells are logged.

    A layer with endless nesting is refused. A cell with it is only one more that cannot be read.
    """
    table = cells.table
    typed = cells.text("footprint", severity) if severity else cells.quietly.text("footprint")
    if table.sheet.shapes is None:
        return typed.set(shapes.is_nested_too_deep(typed), None)
    own = table.body.join(table.sheet.shapes, on="source_row", how="left", maintain_order="left")
    for row in own["source_row"].filter(shapes.is_nested_too_deep(own["shape"])).head(1):
        raise error("nested-shape", file=table.sheet.label, row=row, limit=shapes.MOST_NESTED)
    return own["shape"]


def with_outlines(cells: Cells, corners: Corners, position: pl.DataFrame) -> pl.DataFrame:
    """Add each row's `outline`, and move its position to the middle of that footprint."""
    if not cells.table.has("footprint"):
        return position.with_columns(outline=pl.lit(None, schema_of(OUTLINE)["outline"]))
    flat, system = _is_on_plane(cells, corners), cells.table.crs or crs.WGS84
    if not flat:
        corners = corners.with_columns(to_wgs84(corners.select(EAST, NORTH), system, False))
        if lacks_datum_shift(system, corners.select(EAST, NORTH).gather_every(100)):
            cells.log.note(cells.table.sheet, "warning", "no-datum-shift", name=crs.title(system))
    on_earth = ((NORTH.abs() <= 90) & (EAST.abs() <= 180)).fill_null(False)
    outside = corners.filter(~on_earth & (not flat))["row"].unique()
    corners = corners.filter(~ROW.is_in(outside.implode()))
    names = ("x_m", "y_m") if flat else ("longitude", "latitude")
    found = _outlines(corners, position.select(east=names[0], north=names[1]), flat)
    rows = (
        cells.rows.with_columns(typed=cells.quietly.text("footprint"))
        .with_row_index("row")
        .join(found, on="row", how="left", maintain_order="left")
    )
    is_outside = ROW.is_in(outside.implode())
    broken = rows.filter(pl.col("typed").is_not_null(), EAST.is_null(), ~is_outside)
    cells.log.flag(broken, "footprint", "error", "bad-footprint", limit=f"{MAX_EXTENT_M:,}")
    cells.log.flag(
        rows.filter(is_outside), "footprint", "error", "outline-outside", name=crs.title(system)
    )
    cells.log.flag(rows.filter("elsewhere"), "footprint", "error", "footprint-elsewhere")
    cells.log.flag(rows.filter("mended"), "footprint", "info", "mended-outline")
    return position.with_columns(
        pl.coalesce(rows["east"], names[0]).alias(names[0]),
        pl.coalesce(rows["north"], names[1]).alias(names[1]),
        rows["outline"],
    )


def _is_on_plane(cells: Cells, corners: pl.DataFrame) -> bool:
    """Return whether the corners are metres on a plane, and not degrees.

    If nothing else says, their span decides. No building spans half a degree, and every building
    spans half a metre.
    """
    table = cells.table
    if table.has("latitude", "x") or table.crs != crs.WGS84 or table.sheet.crs:
        return table.crs == crs.PLANE
    spans = corners.group_by("row").agg(span=EAST.max() - EAST.min(), far=EAST.abs().max() > 180)
    telling = spans.filter((pl.col("span") > 0) | pl.col("far") | (pl.col("span").max() == 0))
    if telling.select(((pl.col("span") > 0.5) | pl.col("far")).mean() > 0.5).item():
        table.crs = crs.PLANE
    return table.crs == crs.PLANE


def _outlines(corners: pl.DataFrame, given: pl.DataFrame, flat: bool) -> pl.DataFrame:
    """Return the middle and the edges of each shape that is not too large."""

    def ground(east: pl.Expr, north: pl.Expr) -> Ground:
        return on_plane(east, north) if flat else on_earth(north, east)

    middle = Ground.of()
    middles = (
        corners.group_by("row")
        .agg(*((axis.min() + axis.max()) / 2 for axis in (EAST, NORTH)), pl.col("mended").first())
        .with_columns(**ground(EAST, NORTH).columns())
    )
    offset = ground(EAST, NORTH).place.minus(middle.place)
    e0, n0 = pl.col("e0"), pl.col("n0")
    goes_on = (ROW.shift(-1) == ROW) & (pl.col("ring") == pl.col("ring").shift(-1))
    edges = (
        corners.lazy()
        .join(middles.lazy().drop("east", "north", "mended"), on="row", maintain_order="left")
        .select(ROW, "ring", e0=offset.dot(middle.east), n0=offset.dot(middle.north),
                radius=offset.length())
        .with_columns(e1=e0.shift(-1), n1=n0.shift(-1))
        .filter(goes_on, (e0 != pl.col("e1")) | (n0 != pl.col("n1")))
        .select(ROW, "radius", outline=pl.struct(names_of(EDGE)))
        .collect()
        .group_by("row")
        .agg("outline", pl.col("radius").max())
    )  # fmt: skip
    own = ground(*(pl.lit(column).gather(ROW) for column in given)).place.minus(middle.place)
    radius = pl.col("radius").fill_null(0)
    return (
        middles.join(edges, on="row", how="left")
        .filter(radius <= MAX_EXTENT_M / 2)
        .select(
            ROW, EAST, NORTH, "mended",
            outline=pl.when(radius > 1e-6).then("outline"),
            elsewhere=own.length() > radius + POSITION_TOLERANCE_M,
        )
    )  # fmt: skip

"""Read the outlines of buildings from WKT or GeoJSON text."""

import polars as pl

from mainlobe.frames.declaration import names_of, schema_of
from mainlobe.frames.geometry import EDGE, OUTLINE
from mainlobe.inventory.cells.crs_conversion import EAST, NORTH, to_wgs84
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.vocabulary import crs
from mainlobe.physics.geometry import on_earth, on_plane

MAX_EXTENT_M = 5_000
# A row's own position may lie this far outside its footprint.
POSITION_TOLERANCE_M = 200
_NUMBER = r"[-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?"
_RING = rf"\(\s*{_NUMBER}(?:\s+{_NUMBER}){{1,3}}(?:\s*,\s*{_NUMBER}(?:\s+{_NUMBER}){{1,3}})*\s*\)"
_POLYGON = r"\(R(?:,R)*\)"  # Each ring has been replaced with R.
_SHAPE = rf"^(?:(?:MULTI)?POLYGON ?Z?M?(?:{_POLYGON}|\({_POLYGON}(?:,{_POLYGON})*\))|POINT ?Z?M?R)$"


def read_footprints(cells: Cells, position: pl.DataFrame) -> pl.DataFrame:
    """Add each row's `outline`, and move its position to the middle of that footprint."""
    if not cells.table.has("footprint"):
        return position.with_columns(outline=pl.lit(None, schema_of(OUTLINE)["outline"]))
    rows = cells.rows.with_columns(text=cells.text("footprint", "error")).with_row_index("row")
    corners = _corners(rows.drop_nulls("text"))
    flat = _is_on_plane(cells, corners)
    if not flat:
        corners = corners.with_columns(
            to_wgs84(corners.select(EAST, NORTH), cells.table.crs or crs.WGS84, False)
        )
        corners = corners.filter(
            ((NORTH.abs() <= 90) & (EAST.abs() <= 180)).fill_null(False).all().over("row")
        )
    names = ("x_m", "y_m") if flat else ("longitude", "latitude")
    shapes = _shapes(corners, position.select(east=names[0], north=names[1]), flat)
    rows = rows.join(shapes, on="row", how="left", maintain_order="left")
    broken = pl.col("text").is_not_null() & EAST.is_null()
    cells.log.flag(
        rows.filter(broken), "footprint", "error", "bad-footprint", limit=f"{MAX_EXTENT_M:,}"
    )
    cells.log.flag(rows.filter("elsewhere"), "footprint", "error", "footprint-elsewhere")
    return position.with_columns(
        pl.coalesce(rows["east"], names[0]).alias(names[0]),
        pl.coalesce(rows["north"], names[1]).alias(names[1]),
        rows["outline"],
    )


def _corners(rows: pl.DataFrame) -> pl.DataFrame:
    """Return the corners of each ring, for the rows whose text is exactly one valid shape."""
    text = pl.col("text")
    from_json = pl.concat_str(
        text.str.extract(r'"type"\s*:\s*"((?:Multi)?Polygon|Point)"'),
        text.str.replace_all('"', "")
        .str.extract(r"coordinates\s*:\s*(\[[^:{}]*\])")
        .str.replace_all(rf"\[\s*({_NUMBER})\s*,\s*({_NUMBER})(?:\s*,\s*{_NUMBER})*\s*\]", "$1 $2")
        .str.replace_many(["[", "]"], ["(", ")"])
        .str.replace(r"^([^(].*)", "($1)"),
    )
    shape = text.str.replace_all(_RING, "R").str.replace_all(r"\s*([(),R])\s*", "$1")
    figures = pl.col("corner").str.extract_all(_NUMBER)
    enough = (pl.len().over("ring") >= 3) | text.str.starts_with("POINT")
    return (
        rows.select("row", text=pl.coalesce(from_json, text).str.to_uppercase())
        .filter(shape.str.contains(_SHAPE))
        .with_columns(corner=text.str.extract_all(_RING), text=text.str.head(5))
        .explode("corner")
        .with_row_index("ring")
        .with_columns(pl.col("corner").str.split(","))
        .explode("corner")
        .with_columns(
            figures.list.get(n).cast(pl.Float64, strict=False).alias(name)
            for n, name in enumerate(("east", "north"))
        )
        .filter(((EAST + NORTH).is_finite().fill_null(False) & enough).all().over("row"))
        .select("row", "ring", EAST, NORTH)
    )


def _is_on_plane(cells: Cells, corners: pl.DataFrame) -> bool:
    """Return whether the corners are metres on a plane, and not degrees.

    If nothing else says, their span decides. No building spans half a degree, and every building
    spans half a metre.
    """
    table = cells.table
    if table.has("latitude", "x") or table.crs != crs.WGS84:
        return table.crs == crs.PLANE
    spans = corners.group_by("row").agg(span=EAST.max() - EAST.min(), far=EAST.abs().max() > 180)
    if spans.select(((pl.col("span") > 0.5) | pl.col("far")).mean() > 0.5).item():
        table.crs = crs.PLANE
    return table.crs == crs.PLANE


def _shapes(corners: pl.DataFrame, given: pl.DataFrame, flat: bool) -> pl.DataFrame:
    def offset(east: pl.Expr, north: pl.Expr) -> tuple[pl.Expr, pl.Expr, pl.Expr]:
        """Return the distances (m) east and north of the middle, and the distance from it."""
        middle = pl.col("middle_east"), pl.col("middle_north")
        centre, at = (on_plane(*p) if flat else on_earth(*p[::-1]) for p in (middle, (east, north)))
        apart = at.place.minus(centre.place)
        return apart.dot(centre.east), apart.dot(centre.north), apart.length()

    def middle(axis: pl.Expr) -> pl.Expr:
        return (axis.min() + axis.max()).over("row") / 2

    def following(name: str) -> pl.Expr:
        return pl.col(name).shift(-1).fill_null(pl.col(name).first()).over("ring")

    e0, n0, radius = offset(EAST, NORTH)
    own = offset(*(pl.lit(column).gather(pl.col("row")) for column in given))
    edge = (pl.col("e0") != pl.col("e1")) | (pl.col("n0") != pl.col("n1"))
    return (
        corners.with_columns(middle_east=middle(EAST), middle_north=middle(NORTH))
        .with_columns(e0=e0, n0=n0, radius=radius, apart=own[2])
        .with_columns(e1=following("e0"), n1=following("n0"))
        .group_by("row")
        .agg(
            pl.col("apart").first(),
            east=pl.col("middle_east").first(),
            north=pl.col("middle_north").first(),
            outline=pl.struct(names_of(EDGE)).filter(edge),
            radius=pl.col("radius").max(),
        )
        .filter(pl.col("radius") <= MAX_EXTENT_M / 2)
        .with_columns(
            outline=pl.when(pl.col("radius") > 1e-6).then("outline"),
            elsewhere=pl.col("apart") > pl.col("radius") + POSITION_TOLERANCE_M,
        )
    )

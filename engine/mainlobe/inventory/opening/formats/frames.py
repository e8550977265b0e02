"""Read tables whose columns have types: Parquet files, GIS layers, and frames given from Python."""

import json
from pathlib import Path

import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.structures.sheet import MAX_COLUMNS, Sheet, check_size, grid
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import data, fields
from mainlobe.support.messages import error
from mainlobe.support.parquet import for_a_library

# A binary column with one of these names holds outlines as WKB.
GEOMETRY = ("geometry", "geom", "the_geom", "wkb_geometry", "wkb", "shape", "footprint")
# This stands in the cell of an outline, which `Sheet.shapes` holds.
OUTLINE = "<outline>"


def scan_parquet(file: str, source: Path | bytes) -> tuple[pl.LazyFrame, str | None]:
    """Return a Parquet file's table, and its coordinate system if it is GeoParquet."""
    opened = for_a_library(source) if isinstance(source, Path) else source
    table = pl.scan_parquet(opened, glob=False)
    check_size(file, table.select(pl.len()).collect().item(), len(table.collect_schema()))
    if not (described := pl.read_parquet_metadata(opened).get("geo")):
        return table, None
    geo = json.loads(described)
    name = geo["primary_column"]
    column = geo["columns"][name]
    if column["encoding"].upper() != "WKB":
        raise error("geoparquet-encoding", file=file, name=column["encoding"])
    # With no `crs` the system is WGS 84. A `crs` of null says that it is not known.
    system = crs.of_file(column["crs"]) if "crs" in column else crs.WGS84
    return table.select(pl.col(name).alias(GEOMETRY[0]), pl.exclude(name, GEOMETRY[0])), system


def read_frame(name: str, frame: AnyRows, system: str | None = None) -> Sheet:
    """Turn a frame into a sheet of text, with its column names in row 1."""
    check_size(name, frame.height, frame.width)
    columns = [c.ext.storage() if isinstance(c.dtype, pl.BaseExtension) else c for c in frame]
    shapes = next((c for c in columns if c.dtype == pl.Binary and c.name.lower() in GEOMETRY), None)
    if shapes is not None:
        sheet = read_layer(name, pl.DataFrame(columns).drop(shapes.name), shapes)
        sheet.crs = system
        return sheet
    header = pl.DataFrame({column: [column] for column in frame.columns})
    text = pl.DataFrame([_as_text(column) for column in columns])
    return Sheet(name, None, grid(pl.concat([header, text])))


def read_layer(name: str, attributes: AnyRows, shapes: pl.Series) -> Sheet:
    """Turn the features of a layer into a sheet, whose last column is `footprint`."""
    marks = pl.select(footprint=pl.when(shapes.is_not_null()).then(pl.lit(OUTLINE)))
    columns = [_as_text(column) for column in attributes if column.name != "footprint"]
    sheet = read_frame(name, pl.DataFrame([*columns, *marks]))
    sheet.shapes = shapes.to_frame("shape").with_row_index("source_row", 2)
    return sheet


def fullest(counts: dict[str, int]) -> list[str]:
    """Return the attributes to keep, given how many features have each.

    A city's export from a public map has more kinds of tag than a sheet has columns. Its rarest
    tags are then left out, unless they are read.
    """
    read = {tag for tags in data("layers")["tags"].values() for tag in tags}
    read |= {field.column for field in fields().values()}
    if len(counts) < MAX_COLUMNS or not any(":" in name for name in counts):
        return list(counts)
    common = sorted(counts, key=lambda name: -counts[name])[: MAX_COLUMNS // 8]
    return [name for name in counts if name in common or name.lower() in read]


def _as_text(column: pl.Series) -> pl.Series:
    if column.dtype.is_float():
        return column.cast(pl.String).str.strip_suffix(".0")
    # Overture gives a name in several languages.
    if column.dtype == pl.Struct and "primary" in column.struct.fields:
        return _as_text(column.struct.field("primary").alias(column.name))
    if column.dtype.is_nested() or column.dtype in (pl.Binary, pl.Object, pl.Duration):
        return pl.repeat(f"<{column.dtype}>", len(column), eager=True).alias(column.name)
    return column.cast(pl.String)

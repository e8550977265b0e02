"""Judge an outline by its parts where they cover it. Maps give the outline the greatest height."""

from typing import Any

import polars as pl

from mainlobe.frames.inventory import OpenPoints
from mainlobe.inventory.cells import shapes
from mainlobe.inventory.cells.reader import Cells
from mainlobe.inventory.options import Storeys
from mainlobe.inventory.rows.footprints import written_shapes
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.inventory.tables import layer_columns
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics import outlines
from mainlobe.physics.geometry import METRES_PER_DEGREE

# A part takes these from its building.
INHERITED = ("point_id", "name", "category", "material", "indoors", "roof_access")


def replaced_by_parts(rows: OpenPoints, cells: Cells, storeys: Storeys) -> pl.DataFrame:
    """Add `part_of`, and leave out each outline whose parts cover it and reach its height."""
    bounds, table = data("layers")["parts"], cells.table
    rows = rows.with_columns(cells.text("part_of"))
    is_part = table.body.select(
        layer_columns.is_tagged_as_part(table) | rows["part_of"].is_not_null()
    ).to_series()
    if not is_part.any():
        return rows
    usable = rows.join(cells.log.faults(), on=ROW_KEY, how="left", maintain_order="left").select(
        pl.col("problem").is_null() & pl.col("outline").is_not_null()
    )
    parts, wholes = ((usable.to_series() & (is_part == own)).arg_true() for own in (True, False))
    if parts.is_empty() or wholes.is_empty():
        return rows
    is_flat = table.crs == crs.PLANE or crs.is_projected(table.crs or crs.WGS84)
    slack = bounds["sliver_m"] / (1 if is_flat else METRES_PER_DEGREE)
    pairs = _covering(shapes.valid_shapes(written_shapes(cells)), parts, wholes, slack)
    top = rows.select(outlines.top_m(storeys.floor_height_m)).to_series()
    pairs = pairs.with_columns(part_m=top.gather(pairs["part"]), whole_m=top.gather(pairs["whole"]))
    reaches = pl.col("part_m").max().over("whole") + bounds["lower_by_m"] >= pl.col("whole_m")
    pairs = pairs.filter(reaches | pl.col("whole_m").is_null()).sort("part", "whole")
    # A part that lies in two outlines cannot stand for both.
    pairs = pairs.filter(pl.col("part").is_unique().all().over("whole"))
    if pairs.is_empty():
        return rows
    index = pl.int_range(pl.len(), dtype=pl.UInt32)
    whole = index.replace_strict(pairs["part"], pairs["whole"], default=None)
    cells.log.flag(rows[pairs["whole"].unique().sort()], None, "info", "covered-outline")
    name = pl.coalesce("point_id", pl.format("{}:{}", pl.lit(table.sheet.file), "source_row"))
    return rows.with_columns(
        *(pl.col(n).gather(whole.fill_null(index)) for n in INHERITED),
        part_of=name.gather(whole).fill_null(pl.col("part_of")),
        solid=pl.when(whole.is_null()).then("solid").otherwise(pl.col("solid").all().over(whole)),
    ).filter(~index.is_in(pairs["whole"].implode()))


def _covering(drawn: Any, parts: pl.Series, wholes: pl.Series, slack: float) -> pl.DataFrame:
    """Pair each outline that its parts cover with those parts, by the indexes of their rows."""
    import shapely

    inner = shapely.buffer(drawn[parts], -slack)
    at, outer = shapely.STRtree(drawn[wholes]).query(inner, "within")
    pairs = pl.DataFrame({"part": parts.gather(at), "whole": wholes.gather(outer)})
    covered = [
        whole
        for whole, own in pairs.group_by("whole").agg("part").rows()
        if shapely.union_all(drawn[own]).buffer(slack).covers(drawn[whole])
    ]
    return pairs.filter(pl.col("whole").is_in(covered))

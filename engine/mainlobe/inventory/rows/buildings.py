"""Read what a row says of a whole building: its height as maps write it, its roof and its parts."""

import polars as pl

from mainlobe.frames.declaration import names_of
from mainlobe.frames.geometry import EDGE
from mainlobe.frames.inventory import OpenPoints
from mainlobe.inventory.cells import floors
from mainlobe.inventory.cells.reader import Cells, word
from mainlobe.inventory.options import Storeys
from mainlobe.inventory.rows.covered_outlines import replaced_by_parts
from mainlobe.inventory.rows.footprints import MAX_EXTENT_M
from mainlobe.inventory.structures.table import ROW_KEY, Column
from mainlobe.inventory.tables.figures import FOOT_M
from mainlobe.inventory.vocabulary.fields import data, fields
from mainlobe.inventory.vocabulary.text import is_blank
from mainlobe.physics import outlines
from mainlobe.physics.geometry import POSITION, Ground, Vector, ground_columns

HEIGHTS, FLOORS = ("height", "top_height", "top_above_sea"), ("floors", "floor")
_FIGURE = r"\d+(?:\.\d+)?"
_FEET_AND_INCHES = rf"""^({_FIGURE}) ?['′’](?: ?({_FIGURE}) ?(?:["″”]|''))?$"""
# Parts are one point only if they agree in these, so that the same checks and losses apply.
TRAITS = ("category", "material", "indoors", "roof_access", "solid")
PLACEHOLDER = r"(?i)^(?:[-−]\s?[\d.,]+|0+(?:[.,]0*)?|nan)\s?m?$"


def whole_buildings(cells: Cells, outlined: pl.Series) -> pl.Series:
    """Return the rows that stand for a whole building, even if they do not give its height."""
    whole = outlined | cells.table.is_buildings
    if not cells.table.has("top_height"):
        return whole
    is_zero = cells.quietly.number("top_height").eq_missing(0)
    is_zero |= cells.first("top_height").str.contains(PLACEHOLDER).fill_null(False)
    return whole | (
        is_zero & cells.blank("height", "height_above_sea", "vertical_distance", "floor")
    )


def with_open_tops(heights: pl.DataFrame, whole: pl.Series, lost: pl.Series) -> pl.DataFrame:
    """Add `top_is_open`. The `height_m` of a whole building is its top, and is never 0."""
    said = pl.col("height_m", "top_height_m", "floors")
    usable = heights.with_columns(pl.when(~whole | ((said > 0) & ~lost)).then(said))
    return usable.with_columns(top_is_open=whole & pl.all_horizontal(said.is_null()))


def without_unusable_heights(cells: Cells, whole: pl.Series) -> pl.Series:
    """Blank the heights and floors of buildings that are 0, negative or unreadable, with a warning.

    `whole` marks the rows that are buildings. Such a row can be searched with no height, so these
    cells are no errors. Return the rows whose height in metres was typed and could not be read.
    """
    table, lost = cells.table, whole & False
    is_asked = whole & ~cells.supplied("top_height")
    for column in table.sources(*HEIGHTS, *FLOORS) if whole.any() else []:
        if column.letter is None or table.is_in_doubt(column):
            continue
        text = pl.col(column.key)
        if column.field in HEIGHTS:
            column = table.rewrite(
                column, pl.when(whole).then(_as_one_height(text)).otherwise(text)
            )
            text = pl.col(column.key)
        read = pl.lit(_read(cells, column))
        # A figure such as -9999 is out of range, and is a placeholder all the same.
        is_zero = (read <= 0) | text.str.contains(PLACEHOLDER)
        found = table.body.select(
            is_zero=whole & is_zero.fill_null(False) & (column.field != "top_above_sea"),
            is_unreadable=whole & read.is_null() & ~is_blank(text),
        )
        unusable = found["is_zero"] | found["is_unreadable"]
        cells.log.flag(
            cells.rows.filter(unusable & is_asked), column, "warning", "no-building-height"
        )
        table.rewrite(column, pl.when(~unusable).then(text))
        if column.field in HEIGHTS:
            lost |= is_asked & found["is_unreadable"] & ~found["is_zero"]
    return lost


def _as_one_height(text: pl.Expr) -> pl.Expr:
    """Write feet and inches in metres, and take the greatest of several heights such as `9;12`."""
    if_feet = (text.str.extract(_FEET_AND_INCHES, n).cast(pl.Float64) for n in (1, 2))
    metres = ((next(if_feet) + next(if_feet).fill_null(0) / 12) * FOOT_M).round(2)
    several = text.str.contains(rf"^{_FIGURE}(?: ?[-;~] ?{_FIGURE})+$")
    greatest = text.str.extract_all(_FIGURE).cast(pl.List(pl.Float64), strict=False).list.max()
    return pl.coalesce(
        # Written in centimetres, the figure is the same with either decimal mark.
        (metres * 100).round().cast(pl.Int64, strict=False).cast(pl.String) + " cm",
        pl.when(several).then(greatest.ceil().cast(pl.Int64, strict=False).cast(pl.String)),
        text,
    )


def _read(cells: Cells, column: Column) -> pl.Series:
    text = cells.table.body[column.key]
    if column.field in HEIGHTS:
        read = cells.quietly.quantity(text, column)
    else:
        no_top = pl.Series([], dtype=pl.Float64)
        read = floors.read_floors(text, fields()[column.field], cells.table.decimal, no_top)
    return read.select(pl.when(pl.col("code").is_null()).then("high")).to_series()


def top_above_sea(cells: Cells, ground: pl.Series) -> pl.Series:
    """Return the height above the ground of each top that is given above sea level."""
    top = cells.number("top_above_sea", "error")
    height = top - ground
    unusable = top.is_not_null() & ~(height > 0).fill_null(False)
    cells.log.flag(cells.rows.filter(unusable), "top_above_sea", "warning", "no-height-from-sea")
    return pl.select(pl.when(~unusable).then(height)).to_series()


def yes_or_no(cells: Cells, name: str, otherwise: bool) -> pl.Series:
    """Read a column of yes and no. Any other word is an error, and a blank gives `otherwise`."""
    if not cells.table.has(name):
        return pl.repeat(otherwise, cells.table.body.height, eager=True).alias(name)
    typed, words = cells.text(name, "error"), data("words")["yes_or_no"]
    meant = dict.fromkeys(words["yes"], True) | dict.fromkeys(words["no"], False)
    said = pl.select(word(pl.lit(typed)).replace_strict(meant, default=None)).to_series()
    unknown = cells.rows.filter(typed.is_not_null() & said.is_null())
    cells.log.flag(unknown, name, "error", "yes-or-no")
    return said.cast(pl.Boolean).fill_null(otherwise).alias(name)


def with_parts_joined(rows: OpenPoints, cells: Cells, storeys: Storeys) -> OpenPoints:
    """Make one row of the rows that share a `part_of`. Its `parts` keep their own heights.

    A part that has an error or no height stays a row of its own, so that it is asked about.
    """
    if not cells.table.has("part_of", "footprint"):
        return rows
    rows = replaced_by_parts(rows, cells, storeys)
    if not rows["part_of"].count():
        return rows.drop("part_of")
    top, key = outlines.top_m(storeys.floor_height_m), pl.col("part_of")
    rows = rows.with_columns(pl.coalesce(key, "point_id").alias("point_id"))
    parts = (
        rows.join(cells.log.faults(), on=ROW_KEY, how="anti", maintain_order="left")
        .filter(key.is_not_null(), top.is_not_null(), pl.col("outline").is_not_null())
        .filter(pl.col("height_offset_from_m").is_null())
        .with_columns(part_of=pl.struct(key, *TRAITS).rank("dense"))
        .filter(key.is_duplicated())
    )  # fmt: skip
    parts = _from_common_middle(parts)
    ground = pl.col("ground_elevation_m")
    parts = parts.with_columns(top=top + (ground - ground.min().over(key)).fill_null(0))
    joined = parts.group_by(key, maintain_order=True).agg(
        pl.exclude("part_of", "outline", "parts", "top", "ground_elevation_m").first(),
        ground.min(),
        pl.col("outline").explode(),
        parts=pl.struct(top_m="top", outline="outline"),
        highest=pl.col("top").max(),
    )
    joined = joined.with_columns(
        pl.col("height_m", "floors") * None, top_height_m=pl.col("highest")
    )
    rows = rows.drop("part_of")
    if joined.is_empty():
        return rows
    cells.log.note(
        cells.table.sheet, "info", "joined-parts", parts=parts.height, count=joined.height
    )
    alone = rows.join(parts, on=ROW_KEY, how="anti")
    return pl.concat([alone, joined.select(rows.columns)]).sort(ROW_KEY)


def _from_common_middle(parts: pl.DataFrame) -> pl.DataFrame:
    """Measure the outlines of a building's parts from one place. Far-flung ones are left out."""
    middle = [((pl.col(n).min() + pl.col(n).max()) / 2).over("part_of") for n in POSITION]
    parts = parts.with_columns(
        parts.select(ground_columns()[:3]).select(pl.all().name.prefix("own_"))
    )
    parts = parts.with_columns(middle).with_columns(ground_columns())
    offset = Vector.of("own_").minus(Vector.of())
    is_near = (offset.length() + outlines.RADIUS).max().over("part_of") <= MAX_EXTENT_M / 2
    parts = parts.filter(is_near).with_row_index("anchor")
    shifts = outlines.spot_of(Vector.of("own_"), Ground.of())
    moved = (
        outlines.edges_of(parts)
        .join(parts.select("anchor", **shifts), on="anchor", maintain_order="left")
        .select("anchor", outline=pl.struct(pl.col(n) + pl.col(n[0]) for n in names_of(EDGE)))
        .group_by("anchor", maintain_order=True)
        .agg("outline")
    )
    return parts.with_columns(moved["outline"])

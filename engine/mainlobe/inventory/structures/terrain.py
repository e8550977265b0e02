"""A grid of ground elevations, in the coordinate system of the file that it came from."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from mainlobe.frames.declaration import schema_of
from mainlobe.frames.inventory import TerrainGrids
from mainlobe.frames.reading import Pixels, Positions

COLUMN, ROW = pl.col("column"), pl.col("row")


@dataclass(frozen=True)
class Terrain:
    """The fields are those of `TerrainGrids`, which is how a run stores them."""

    crs: str | None
    to_pixels: Sequence[float]
    width: int
    elevations_m: pl.Series

    @classmethod
    def of(cls, stored: TerrainGrids) -> "Terrain | None":
        if stored.is_empty():
            return None
        return cls(**{column.name: column[0] for column in stored})

    def stored(self) -> TerrainGrids:
        row = {"crs": [self.crs], "to_pixels": [list(self.to_pixels)], "width": [self.width]}
        grid = pl.DataFrame(row).with_columns(elevations_m=self.elevations_m.implode())
        return grid.cast(schema_of(TerrainGrids))

    def pixels(self, places: Positions) -> Pixels:
        """Return where each place lies on the grid, counted in cells from the grid's corner."""
        x, y = places["x_m"], places["y_m"]
        if self.crs:
            import pyproj

            to_grid = pyproj.Transformer.from_crs("EPSG:4326", self.crs, always_xy=True)
            east, north = (places[name].to_numpy() for name in ("longitude", "latitude"))
            x, y = map(pl.Series, to_grid.transform(east, north))
        a, b, c, d, e, f = self.to_pixels
        pixels = pl.DataFrame({"column": a * x + b * y + c, "row": d * x + e * y + f})
        return pixels.select(pl.when(COLUMN.is_finite(), ROW.is_finite()).then(pl.all()))

    def elevation_m(self, column: pl.Expr = COLUMN, row: pl.Expr = ROW) -> pl.Expr:
        """Return the ground's elevation at a place, between the middles of the four nearest cells.

        It is null off the grid. Never use it in an aggregation: polars would copy the whole grid.
        """
        height = len(self.elevations_m) // self.width

        def cell(across: pl.Expr, down: pl.Expr) -> pl.Expr:
            index = down.clip(0, height - 1) * self.width + across.clip(0, self.width - 1)
            return pl.lit(self.elevations_m).gather(index.cast(pl.UInt32)).cast(pl.Float64)

        left, above = (column - 0.5).floor(), (row - 0.5).floor()
        rightward, downward = column - 0.5 - left, row - 0.5 - above
        upper, lower = (
            cell(left, own) * (1 - rightward) + cell(left + 1, own) * rightward
            for own in (above, above + 1)
        )
        between = upper * (1 - downward) + lower * downward
        is_on_grid = column.is_between(0, self.width) & row.is_between(0, height)
        return pl.when(is_on_grid).then(between.fill_null(cell(column.floor(), row.floor())))

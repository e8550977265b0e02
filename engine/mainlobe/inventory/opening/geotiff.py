"""Read ground elevations from a GeoTIFF, a window at a time."""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe.frames.reading import Pixels
from mainlobe.inventory.opening.files import reading
from mainlobe.inventory.structures.terrain import COLUMN, ROW, Terrain
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.fields import fields, squash
from mainlobe.support.messages import error
from mainlobe.support.parquet import for_a_library

TIFF = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
# Elevations are looked up in blocks of this many cells each way, so a file may be of any size.
BLOCK = 2_048
# The grid that a run keeps for blocking is made coarser until it has at most this many cells.
MOST_CELLS = 16_000_000
SAMPLE_SIDE = 1_000


@dataclass(frozen=True)
class GeoTiff:
    """An open file of ground elevations."""

    file: Any  # This is rasterio's dataset.
    crs: str | None  # There is none if the stations are on a plane.
    to_metres: float
    zero_is_blank: bool

    @property
    def whole(self) -> Terrain:
        """Return a grid with no cells, which tells where a place lies in the whole file."""
        return Terrain(self.crs, list(~self.file.transform)[:6], 1, pl.Series([None]))

    def covers(self) -> pl.Expr:
        return COLUMN.is_between(0, self.file.width) & ROW.is_between(0, self.file.height)

    def elevations_m(self, pixels: Pixels) -> pl.Series:
        """Return the elevation at each place, or null where the file has none."""
        found = pl.repeat(None, pixels.height, dtype=pl.Float64, eager=True)
        covered = pixels.with_row_index("place").filter(self.covers())
        for _, block in covered.group_by(COLUMN // BLOCK, ROW // BLOCK):
            left, top, window = self._window(block, step=1)
            own = block.select(window.elevation_m(COLUMN - left, ROW - top)).to_series()
            found.scatter(block["place"], own)
        return found

    def around(self, pixels: Pixels) -> Terrain:
        """Return the part of the grid that lies between these places."""
        inside = pixels.select(COLUMN.clip(0, self.file.width), ROW.clip(0, self.file.height))
        cells = inside.select((COLUMN.max() - COLUMN.min() + 4) * (ROW.max() - ROW.min() + 4))
        return self._window(inside, math.ceil(math.sqrt(cells.item() / MOST_CELLS)))[2]

    def _window(self, pixels: pl.DataFrame, step: int) -> tuple[int, int, Terrain]:
        """Return the corner of the cells round these places, and every `step`th of those cells."""
        from rasterio.transform import Affine
        from rasterio.windows import Window

        left, top = (max(math.floor(n) - 1, 0) for n in pixels.select(COLUMN, ROW).min().row(0))
        right, bottom = (math.ceil(n) + 1 for n in pixels.select(COLUMN, ROW).max().row(0))
        across, down = min(right, self.file.width) - left, min(bottom, self.file.height) - top
        width, height = math.ceil(across / step), math.ceil(down / step)
        cells = self.file.read(
            1, window=Window(left, top, across, down), out_shape=(height, width), masked=True
        )
        filed = pl.lit(pl.Series(cells.astype("float32").filled(math.nan).ravel()))
        metres = (filed * self.file.scales[0] + self.file.offsets[0]) * self.to_metres
        # Files mark a gap with a figure such as -9999, and do not always say so.
        is_ground = metres.is_between(*fields()["ground_elevation"].range)
        is_ground &= (filed != 0) | (not self.zero_is_blank)
        elevations = pl.select(pl.when(is_ground).then(metres).cast(pl.Float32)).to_series()
        shift = Affine.scale(width / across, height / down) * Affine.translation(-left, -top)
        to_pixels = list(shift * ~self.file.transform)[:6]
        return left, top, Terrain(self.crs, to_pixels, width, elevations)


@contextmanager
def opened(path: Path, on_plane: bool, system: str | None, unit: str | None) -> Iterator[GeoTiff]:
    """Open a terrain model. `system` and `unit` are what the user's options say of it."""
    with reading(path, path.name, "damaged-map"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        with path.open("rb") as handle:
            if handle.read(4) not in TIFF:
                raise error("not-terrain", file=path.name)
        import rasterio

        with rasterio.open(for_a_library(path.resolve()), driver="GTiff") as file:
            if file.count > 2 or file.transform.is_identity:
                raise error("not-terrain", file=path.name)
            own = crs.of_file(file.crs.to_wkt()) if file.crs else crs.UNKNOWN
            name = crs.canonical(system) if system else own
            if on_plane and name not in (crs.UNKNOWN, crs.PLANE) and not crs.is_projected(name):
                raise error("terrain-on-earth", file=path.name)
            if not on_plane and name in (crs.UNKNOWN, crs.PLANE, *crs.OFFSET_SYSTEMS):
                raise error("no-crs", file=path.name, name=path.name)
            grid = None if on_plane else "EPSG:4326" if name == crs.WGS84 else name
            yield GeoTiff(file, grid, _to_metres(file, path.name, unit), _is_padded(file))


def _to_metres(file: Any, name: str, unit: str | None) -> float:
    """Return the length of the elevations' unit. A map in feet must say what that is."""
    field = fields()["ground_elevation"]
    if unit and squash(unit) not in field.spellings:
        raise error("choice", option="--unit terrain", value=unit, allowed=", ".join(field.family))
    said = squash(unit or file.units[0] or "").removeprefix("ussurvey")
    if said in field.spellings:
        return field.family[field.spellings[said]].scale
    if file.crs and file.crs.is_projected and file.crs.linear_units_factor[1] != 1:
        raise error("terrain-unit", file=name)
    return 1.0


def _is_padded(file: Any) -> bool:
    """Return whether a file that declares no blank has zeros where it was not surveyed.

    Surveyed ground differs from cell to cell, and it ends against such zeros in a step.
    """
    import numpy as np

    if file.nodata is not None:
        return False
    cells = file.read(1, out_shape=tuple(min(side, SAMPLE_SIDE) for side in file.shape)).astype(
        float
    )
    cells[~np.isfinite(cells)] = 0
    is_zero, steps = cells == 0, abs(np.diff(cells))
    at_zeros = steps[is_zero[:, 1:] != is_zero[:, :-1]]
    elsewhere = steps[~is_zero[:, 1:] & ~is_zero[:, :-1]]
    if is_zero.mean() < 0.01 or not (at_zeros.size and elsewhere.size):
        return False
    return bool(0 < 3 * np.median(elsewhere) < np.median(at_zeros))

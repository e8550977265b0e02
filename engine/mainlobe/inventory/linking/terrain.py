"""Fill blank ground elevations from a terrain model, and keep the part of it that a run needs."""

from pathlib import Path

import polars as pl

from mainlobe.frames.declaration import no_rows
from mainlobe.frames.inventory import TerrainGrids
from mainlobe.inventory.cells.crs_conversion import lacks_datum_shift
from mainlobe.inventory.opening import geotiff
from mainlobe.inventory.options import ReadOptions, named_for
from mainlobe.inventory.structures.assumptions import with_assumptions
from mainlobe.inventory.structures.problems import Log
from mainlobe.inventory.structures.sheet import Sheet
from mainlobe.inventory.vocabulary import crs
from mainlobe.physics.geometry import METRES_PER_DEGREE, POSITION
from mainlobe.support.messages import error

ELEVATION, MODELLED = pl.col("ground_elevation_m"), pl.col("modelled_m")
# A filed elevation this far from the model's is probably above another datum, or in another unit.
DISAGREE_M = 15
# The terrain is kept for blocking up to this far round the points.
MARGIN_M = 2_000


def with_terrain(
    stations: pl.DataFrame, points: pl.DataFrame, options: ReadOptions, log: Log
) -> tuple[pl.DataFrame, pl.DataFrame, TerrainGrids]:
    """Return the rows with their blank elevations filled, and the grid round the points."""
    if options.terrain is None:
        return stations, points, no_rows(TerrainGrids)
    path = Path(options.terrain)
    on_plane = not (stations["latitude"].count() or points["latitude"].count())
    options = options.of(path.name)
    system, unit = named_for(path.name, options.crs), options.units.get("terrain")
    with geotiff.opened(path, on_plane, system, unit) as model:
        pixels = [model.whole.pixels(rows.select(POSITION)) for rows in (stations, points)]
        stations, points = (
            rows.with_columns(modelled_m=model.elevations_m(own))
            for rows, own in zip((stations, points), pixels, strict=True)
        )
        if not (stations["modelled_m"].count() or points["modelled_m"].count()):
            raise error("terrain-elsewhere", file=path.name)
        placed = points if points["has_position"].any() else stations
        grid = model.around(model.whole.pixels(_corners_round(placed)).drop_nulls())
    sheet = Sheet(path.name, None, pl.DataFrame())
    places = stations.select(east="longitude", north="latitude")
    if model.crs and lacks_datum_shift(model.crs, places):
        log.note(sheet, "warning", "no-datum-shift", name=crs.title(model.crs))
    if model.zero_is_blank:
        log.note(sheet, "warning", "terrain-zeros")
    lacking = [
        rows.filter("has_position", ELEVATION.is_null(), MODELLED.is_null())
        for rows in (stations, points)
    ]
    if lacking[0].height or lacking[1].height:
        count = lacking[0]["station"].n_unique()
        log.note(sheet, "warning", "terrain-gaps", stations=count, points=lacking[1].height)
    return _filled(stations, log), _filled(points, log), grid.stored()


def _corners_round(rows: pl.DataFrame) -> pl.DataFrame:
    """Return the corners of a box that holds these rows' positions, with a margin."""
    margins: dict[str, pl.Expr | float] = {
        "latitude": MARGIN_M / METRES_PER_DEGREE,
        "longitude": MARGIN_M / METRES_PER_DEGREE / pl.col("latitude").mean().radians().cos(),
        "x_m": MARGIN_M,
        "y_m": MARGIN_M,
    }

    def side(name: str, way: int) -> pl.Expr:
        return (pl.col(name).max() if way > 0 else pl.col(name).min()) + way * margins[name]

    return pl.concat(
        rows.select(side(name, way) for name, way in zip(POSITION, (a, b, a, b), strict=True))
        for a in (-1, 1)
        for b in (-1, 1)
    )


def _filled(rows: pl.DataFrame, log: Log) -> pl.DataFrame:
    apart = rows.filter((ELEVATION - MODELLED).abs() > DISAGREE_M)
    log.flag(apart, "ground_elevation", "warning", "terrain-differs", model=MODELLED.round(1))
    return rows.with_columns(
        ELEVATION.fill_null(MODELLED),
        assumed=with_assumptions({"from_terrain": ELEVATION.is_null() & MODELLED.is_not_null()}),
    ).drop("modelled_m")

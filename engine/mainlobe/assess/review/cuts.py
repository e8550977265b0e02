"""Cut through the town along a bearing from a mast, for the side view of a station's sheet."""

import numpy as np
import polars as pl

from mainlobe.assess.preparation.network import Network
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.review import BuildingCuts, TerrainCuts, Views
from mainlobe.physics import geometry, model, outlines
from mainlobe.physics.geometry import GROUND, Ground, Vector

SAMPLES = 400
# The cut starts this share of the view behind the mast, so that its own building is seen.
BEHIND = 0.2
# The cut has a width, because a worst place is often a corner that a line would only touch.
HALF_WIDTH_M = 0.5
DISTANCE = pl.col("distance_m")
CUT_BEARING = pl.coalesce("worst_bearing_deg", "ground_max_bearing_deg", 0.0)


def cut_through(views: Views, network: Network) -> tuple[BuildingCuts, TerrainCuts]:
    """Return the buildings that each view's line crosses, and the ground along that line."""
    steps = pl.DataFrame({"step": range(-round(BEHIND * SAMPLES), SAMPLES + 1)})
    masts = network.masts.select("space", "ground_elevation_m", *GROUND)[views["mast"]]
    samples = (
        views.select("station", "view_m", bearing_deg=CUT_BEARING)
        .hstack(masts)
        .filter(space=0)
        .join(steps, how="cross")
        .with_columns(distance_m=pl.col("view_m") * pl.col("step") / SAMPLES)
        .with_columns(**geometry.step(Ground.of(), pl.col("bearing_deg"), DISTANCE).columns())
        .sort("station", "step")
    )
    return _buildings(samples, network), _terrain(samples, network)


def _buildings(samples: pl.DataFrame, network: Network) -> pl.DataFrame:
    volumes = network.town.volumes
    if volumes.is_empty():
        return no_rows(BuildingCuts)
    inside = outlines.standing_on(samples.with_row_index("mast"), volumes, HALF_WIDTH_M)
    crossed = (
        inside.hstack(
            samples.select("station", "step", DISTANCE, "ground_elevation_m")[inside["mast"]]
        )
        .hstack(volumes.select("point", "top_m", "ground_m")[inside["anchor"]])
        .sort("station", "anchor", "step")
    )
    stretch = pl.col("step") - pl.int_range(pl.len())  # A courtyard parts two stretches.
    return (
        crossed.group_by("station", "anchor", stretch, maintain_order=True)
        .agg(
            pl.col("point").first(),
            near_m=DISTANCE.min(),
            far_m=DISTANCE.max(),
            foot_m=-model.GROUND_DROP.first(),
            top_m=(pl.col("top_m") - model.GROUND_DROP).first(),
        )
        .drop("anchor", "step")
    )


def terrain_along(
    mast: int, bearing_deg: float, ends_m: tuple[float, float], network: Network
) -> TerrainCuts:
    """Return the ground on a line through a mast, if the run has a terrain."""
    own = network.masts[mast].filter(space=0).select("station", "ground_elevation_m", *GROUND)
    samples = own.join(pl.DataFrame({"distance_m": np.linspace(*ends_m, SAMPLES)}), how="cross")
    place = geometry.step(Ground.of(), pl.lit(bearing_deg), DISTANCE)
    return _terrain(samples.with_columns(**place.columns()), network)


def _terrain(samples: pl.DataFrame, network: Network) -> pl.DataFrame:
    if (terrain := network.town.terrain) is None:
        return no_rows(TerrainCuts)
    pixels = terrain.pixels(geometry.positions(samples, Vector.of(), terrain.crs is not None))
    rise = terrain.elevation_m() - pl.col("ground_elevation_m")
    return samples.hstack(pixels).select("station", DISTANCE, rise_m=rise).drop_nulls()

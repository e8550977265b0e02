"""What stands round the masts: the buildings, as volumes, and the terrain."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.frames.declaration import schema_of
from mainlobe.frames.inventory import TerrainGrids
from mainlobe.frames.network import Hosts, MastCopies, Masts, TownVolumes
from mainlobe.inventory.structures.terrain import Terrain
from mainlobe.inventory.vocabulary.fields import data
from mainlobe.physics import outlines
from mainlobe.physics.arrays import Array, Arrays, as_array, pair
from mainlobe.physics.geometry import Vector, positions


@dataclass(frozen=True)
class Town:
    """A host is a building on or against which a mast stands."""

    volumes: TownVolumes = field(default_factory=schema_of(TownVolumes).to_frame)
    hosts: Hosts = field(default_factory=schema_of(Hosts).to_frame)
    terrain: Terrain | None = None
    has_roof_loss: bool = False
    one_floor_m: float = 0  # A building of unknown height is surely this high.

    @property
    def can_block(self) -> bool:
        return self.terrain is not None or self.volumes["solid"].any()

    @cached_property
    def columns(self) -> Arrays:
        return Arrays(self.volumes)

    @cached_property
    def plans(self) -> outlines.Plans:
        return outlines.Plans(self.volumes["outline"])

    def is_host(self, volume: Array, mast: Array, how: str | None = None) -> Array:
        """Return whether each mast stands at each volume. `how` may name a column of `hosts`."""
        hosts, found = self._hosts, np.zeros(len(volume), bool)
        hosts = hosts.where(hosts[how]) if how else hosts
        if len(hosts["mast"]):
            tried = np.flatnonzero(self._has_masts.take(volume))
            keys, wanted = pair(hosts["volume"], hosts["mast"]), pair(volume[tried], mast[tried])
            found[tried] = keys.take(np.searchsorted(keys, wanted), mode="clip") == wanted
        return found

    @cached_property
    def _hosts(self) -> Arrays:
        return Arrays(self.hosts.sort("volume", "mast"))

    @cached_property
    def _has_masts(self) -> Array:
        return np.bincount(self._hosts["volume"], minlength=self.volumes.height) > 0

    def elevation_m(self, places: Arrays) -> Array:
        """Return the terrain's elevation at each place. It is NaN where there is none."""
        if self.terrain is None:
            return np.full(len(places["x"]), np.nan)
        xyz = pl.DataFrame({axis: places[axis] for axis in "xyz"})
        pixels = self.terrain.pixels(positions(xyz, Vector.of(), self.terrain.crs is not None))
        found = as_array(pixels.select(self.terrain.elevation_m().cast(pl.Float64)).to_series())
        return np.where(places["space"] == 0, found, np.nan)

    def hosts_of(self, copies: MastCopies) -> Hosts:
        """Let each trial copy of a mast stand where the real one does."""
        return self.hosts.rename({"mast": "real"}).join(copies, on="real")[self.hosts.columns]


def build_town(
    points: pl.DataFrame, masts: Masts, terrain: TerrainGrids, criteria: Criteria
) -> tuple[Town, pl.Series]:
    """Return the town, and the number of each point's first volume, if it has one."""
    buildings = points.filter(
        "is_building", "has_position", ~pl.col("relative"), pl.col("problem").is_null()
    )
    if buildings.is_empty():
        nothing = points["point"].clear(points.height).alias("volume")
        return Town(terrain=Terrain.of(terrain)), nothing
    volumes = outlines.volumes_of(buildings.with_columns(top_m="top_height_m"))
    solid = points["solid"].gather(volumes["point"])
    stands = outlines.standing_on(masts.filter(space=0), volumes, data("layers")["beside_wall_m"])
    stands = stands.filter(solid.gather(stands["anchor"]).is_not_null())
    # A mast on one part of a building stands on the whole of it.
    hosts = (
        stands.with_columns(volumes["point"].gather(stands["anchor"]))
        .join(volumes.select("point", volume="anchor"), on="point")
        .group_by("volume", "mast")
        .agg(on_roof=pl.col("inside").any(), on_part=(pl.col("anchor") == pl.col("volume")).any())
    )
    volumes = volumes.with_columns(solid=solid.fill_null(False) & pl.col("outline").is_not_null())
    first = volumes.group_by("point").agg(volume=pl.col("anchor").min())
    numbers = points.select("point").join(first, on="point", how="left", maintain_order="left")
    has_roof_loss = any(table.method.roof_loss_db for table in criteria.limit_tables)
    town = Town(volumes, hosts, Terrain.of(terrain), has_roof_loss, criteria.method.floor_height_m)
    return town, numbers["volume"]

"""Make an inventory ready for evaluation under one set of criteria."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import polars as pl

from mainlobe.assess.criteria import Criteria
from mainlobe.assess.preparation import antennas, facing, unplaced
from mainlobe.assess.preparation import points as point_steps
from mainlobe.assess.preparation.beams import merge_carriers
from mainlobe.assess.preparation.network import Network, build_network, with_copies
from mainlobe.assess.preparation.town import build_town
from mainlobe.assess.scenario import FAVOURABLE, WORST, Scenario
from mainlobe.frames.declaration import names_of
from mainlobe.frames.inventory import Ties
from mainlobe.frames.network import APERTURE, Masts, PreparedPoints
from mainlobe.inventory.structures.inventory import Inventory
from mainlobe.physics.geometry import Vector, ground_columns
from mainlobe.physics.grid import Grid

# These open values change only the shape of beams, and leave the masts and their reach as they are.
VERTICAL_TOPICS = {"downtilt", "v_beamwidth", "ground_elevation", "point_height", "top_height"}
VERTICAL_COLUMNS = "^(v_beamwidth|lobe_top|lobe_bottom|shift).*$"
# This one changes no network, because each aperture has both ends of its size.
SIZE = "antenna_length"
# A low height is taken as filed, although it is asked about if the ground is over a limit.
LOW_HEIGHT = "low_height"


@dataclass(frozen=True)
class PreparedInventory:
    """An inventory with its gaps filled and its antennas arranged into a network.

    `network.rows` and `points` have the same order as the inventory's antenna rows and points.
    """

    inventory: Inventory
    criteria: Criteria
    network: Network  # That of the scenario `WORST`.
    points: PreparedPoints
    _networks: dict[tuple[object, ...], Network] = field(default_factory=dict)

    @property
    def ties(self) -> Ties:
        return self.inventory.ties

    @cached_property
    def as_built(self) -> "PreparedInventory":
        """Return the same without its plan. Stations and points keep their numbers."""
        if self.inventory.planned_stations.is_empty():
            return self
        return prepare(self.inventory.as_built(), self.criteria)

    def as_judged(self, station: int) -> "PreparedInventory":
        """Return what a station's verdict rests on: the plan, only if that changes it."""
        return self if station in self.inventory.planned_stations else self.as_built

    @cached_property
    def awaited(self) -> Ties:
        """Pair each point that cannot be assessed with each station that it names or is near."""
        unreadable = self.points.drop_nulls("problem")
        named = self.ties.join(unreadable, on="point", how="semi")
        placed = unreadable.filter("has_position", ~pl.col("relative"))
        if placed.is_empty():
            return named
        places = placed.select("point", *ground_columns()[:3], space=pl.lit(0, pl.UInt32))
        masts = self.network.masts.filter(pl.col("beams") > 0)
        near = (
            self.network.grid.candidates(places, "point")
            .join(places, on="point")
            .join(
                masts.select("mast", "station", "search_m", **Vector.of().columns("mast_")),
                on="mast",
            )
            .filter(Vector.of().minus(Vector.of("mast_")).length() <= pl.col("search_m"))
        )
        return pl.concat([named, near.select(named.columns)]).unique()

    @cached_property
    def unplaced_station(self) -> pl.Expr:
        """Return, for each point with a position, a station with none that may be near, or null."""
        first = pl.lit(
            self.inventory.antennas.filter("may_be_anywhere")["station"].min(), pl.UInt32
        )
        on_line = pl.lit(unplaced.station_on_line(self.network.rows, self.points, self.criteria))
        own = on_line.gather(pl.col("point")).fill_null(first)
        return pl.when(~pl.col("relative"), "has_position").then(own)

    @cached_property
    def has_lost_station(self) -> bool:
        """Return whether nothing at all is known of some station's place, which a point needs."""
        antennas = self.inventory.antennas
        return not antennas["has_position"].all() and antennas.select(unplaced.IS_LOST.any()).item()

    @cached_property
    def open_topics(self) -> set[str]:
        """Return the values that can differ between the worst case and the most favourable."""
        if self.criteria.method.open_values == "worst":
            return set()
        doubts = (self.inventory.antenna_doubts, self.inventory.point_doubts)
        topics = {topic for each in doubts for topic in each["topic"].unique()}
        has_open_size = self.criteria.has_apertures and (self.network.rows["size_factor"] > 1).any()
        return topics - {None, "error", LOW_HEIGHT, SIZE} | ({SIZE} if has_open_size else set())

    @property
    def favourable(self) -> Network:
        return self.network_in(FAVOURABLE)

    @cached_property
    def facing(self) -> list[Scenario]:
        """Return scenarios in each of which one antenna of open azimuth stands for its station.

        Wherever such an antenna points, it faces the worst bearing. Nothing else is sure to.
        """
        if "azimuth" not in self.open_topics:
            return []
        ranks = facing.ranks_of_open_antennas(self.favourable, self.criteria).drop_nulls()
        return [replace(FAVOURABLE, facing=n) for n in ranks.unique().sort()[: facing.STRONGEST]]

    def network_in(self, scenario: Scenario) -> Network:
        """Return the network of a scenario. Rows, masts and stations keep their numbers in all."""
        if not self.open_topics:
            scenario = replace(scenario, open_values="worst")
        key = (scenario.open_values, scenario.facing)
        if key not in self._networks:
            self._networks[key] = self._arranged(replace(scenario, changes=None))
        if scenario.changes is not None:
            return with_copies(self._networks[key], self.criteria, scenario)
        return replace(self._networks[key], scenario=scenario)

    def under(self, criteria: Criteria) -> "PreparedInventory":
        """Return the same masts, sites and buildings under other limits."""
        inventory, radius_m = self.inventory, self.criteria.method.site_radius_m
        method = criteria.method.model_copy(update={"site_radius_m": radius_m})
        criteria = replace(criteria, rules=criteria.rules.model_copy(update={"method": method}))
        rows = _antenna_rows(inventory, criteria, WORST)
        network = build_network(rows, self.points, self.ties, inventory.patterns, criteria, WORST)
        network = replace(network, town=self.network.town)
        return PreparedInventory(inventory, criteria, network, self.points)

    def may_reach(self, masts: Masts) -> pl.Expr:
        """Return a filter that keeps at least every point at which these masts count."""
        placed = self.points.filter("has_position").select(
            "point", *ground_columns()[:3], space=pl.lit(0, pl.UInt32)
        )
        widest = self.points.select(pl.col("radius_m").max().fill_null(0)).item()
        near = placed.filter(Grid(masts, "mast", pl.col("reach_m") + widest).holds(placed))
        return pl.col("relative") | pl.col("point").is_in(near["point"].implode())

    def _arranged(self, scenario: Scenario) -> Network:
        inventory, criteria, network = self.inventory, self.criteria, self.network
        if scenario.facing:
            favourable = self.network_in(replace(scenario, facing=None))
            return facing.facing_network(inventory.antennas, favourable, criteria, scenario)
        topics = self.open_topics - {SIZE}
        if not (scenario.is_favourable and topics):
            return network
        if topics <= VERTICAL_TOPICS:
            rows = antennas.prepare(inventory.antennas, criteria, scenario)
            rows = network.rows.with_columns(rows.select(VERTICAL_COLUMNS, *names_of(APERTURE)))
            beams = merge_carriers(rows, network.patterns, criteria)
            return replace(network, rows=antennas.with_distances(rows, criteria), beams=beams)
        rows = _antenna_rows(inventory, criteria, scenario)
        built = build_network(rows, self.points, self.ties, inventory.patterns, criteria, scenario)
        return replace(built, town=network.town)


def prepare(inventory: Inventory, criteria: Criteria) -> PreparedInventory:
    """Fill the gaps in antenna rows and points, and find the masts, sites and beams."""
    ties, rows = inventory.ties, _antenna_rows(inventory, criteria, WORST)
    points = point_steps.with_kinds(inventory.points, inventory.readings["point"], criteria)
    network = build_network(rows, points, ties, inventory.patterns, criteria, WORST)
    points = point_steps.prepare(points, ties, network, criteria)
    town, volumes = build_town(points, network.masts, inventory.terrain, criteria)
    return PreparedInventory(
        inventory, criteria, replace(network, town=town), points.with_columns(volumes)
    )


def _antenna_rows(inventory: Inventory, criteria: Criteria, scenario: Scenario) -> pl.DataFrame:
    if scenario.is_favourable:
        filed = facing.with_open_rows_apart(inventory.antennas)
    else:
        points_have_ground = inventory.points["ground_elevation_m"].is_not_null().any()
        filed = antennas.note_gaps(inventory.antennas, criteria, points_have_ground)
    return antennas.prepare(filed, criteria, scenario)

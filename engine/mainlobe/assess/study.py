"""An inventory made ready for evaluation, and what a survey of it finds."""

from dataclasses import dataclass, replace

import polars as pl

from mainlobe.assess import antennas, verdicts
from mainlobe.assess import points as point_steps
from mainlobe.assess.network import Network, build_network
from mainlobe.assess.plan import Plan
from mainlobe.assess.survey import Progress, Survey, survey
from mainlobe.inventory.model import Inventory
from mainlobe.physics.geometry import ground_columns
from mainlobe.physics.grid import Grid


@dataclass(frozen=True)
class Study:
    """`network.rows` and `points` are in the order of the inventory's."""

    inventory: Inventory
    plan: Plan
    network: Network
    points: pl.DataFrame

    @property
    def ties(self) -> pl.DataFrame:
        return self.inventory.ties

    def survey(self, which: pl.Expr | bool = True, progress: Progress | None = None) -> Survey:
        points = self.points.filter(pl.col("problem").is_null(), which)
        return survey(points, self.ties, self.network, self.plan, progress)

    def may_reach(self, masts: pl.DataFrame) -> pl.Expr:
        """Which points these masts may count at."""
        placed = self.points.filter("has_position").select(
            "point", *ground_columns(), frame=pl.lit(0, pl.UInt32)
        )
        widest = self.points.select(pl.col("radius_m").max().fill_null(0)).item()
        near = Grid(masts, "mast", pl.col("reach_m") + widest).locate(placed, "point")
        return pl.col("relative") | pl.col("point").is_in(near["point"].implode())

    def judged(self, found: Survey) -> pl.DataFrame:
        return verdicts.judge_points(self.points, self.ties, found, self.network, self.plan)

    def before_the_plan(self) -> "Study":
        """With the planned rows left out."""
        built = ~pl.col("planned")
        rows = _rows(self.inventory, self.plan).with_columns(
            counts=pl.col("counts") & built,
            assessable=pl.col("assessable") | ~built,
            out_of_scope=pl.col("out_of_scope") | ~built,
        )
        network = build_network(rows, self.points, self.ties, self.inventory.patterns, self.plan)
        return replace(self, network=network)


def prepare(inventory: Inventory, plan: Plan) -> Study:
    points, ties = point_steps.with_kinds(inventory.points, plan), inventory.ties
    network = build_network(_rows(inventory, plan), points, ties, inventory.patterns, plan)
    return Study(inventory, plan, network, point_steps.prepare(points, ties, network, plan))


def _rows(inventory: Inventory, plan: Plan) -> pl.DataFrame:
    points_have_ground = inventory.points["ground_elevation_m"].is_not_null().any()
    return antennas.prepare(antennas.note_gaps(inventory.antennas, plan, points_have_ground), plan)

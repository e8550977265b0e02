"""Compare verdicts with those that stations and points have as built."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from mainlobe.assess.exposure.ledger import LIMIT
from mainlobe.frames.declaration import AnyLazyRows, AnyRows
from mainlobe.frames.plans import Standing
from mainlobe.physics.arrays import Array

# A rank says how far over a limit something is. Each is named after the verdict that it gives.
WITHIN, MEASURE, INCOMPLETE, FAIL = range(4)


def rank_of(verdict: pl.Expr, ratio: pl.Expr) -> pl.Expr:
    """Return the rank of a verdict. A row that is merely unreadable is not over any limit."""
    return (
        pl.when(verdict == "FAIL").then(FAIL)
        .when(verdict == "INCOMPLETE", ratio > LIMIT).then(INCOMPLETE)
        .when(verdict == "MEASURE").then(MEASURE)
        .otherwise(WITHIN)
    )  # fmt: skip


def as_built(rows: AnyLazyRows) -> AnyLazyRows:
    """Give stations or points their verdicts without the plan, which mends nothing yet."""
    if "before_verdict" not in rows.collect_schema():
        return rows
    is_built = pl.col("before_verdict").is_not_null()
    return rows.with_columns(
        verdict=pl.when(is_built).then("before_verdict").otherwise("verdict"),
        worst_ratio=pl.when(is_built).then("before_ratio").otherwise("worst_ratio"),
    )


@dataclass(frozen=True)
class Ranks:
    stations: Array
    points: Array

    def where_worse(self, later: "Ranks") -> "Ranks":
        """Keep the ranks that have grown worse. Nothing can be worse than the others then are."""
        return Ranks(
            np.where(later.stations > self.stations, self.stations, FAIL),
            np.where(later.points > self.points, self.points, FAIL),
        )


@dataclass(frozen=True)
class Verdicts:
    """The verdicts of one state of an inventory."""

    stations: Standing
    points: Standing

    @staticmethod
    def of(stations: AnyRows, points: AnyRows) -> "Verdicts":
        """Take them from judged stations and points."""
        exists = ~pl.col("is_absent")
        return Verdicts(
            stations.select(pl.when(exists).then(pl.col("verdict", "ratio"))),
            points.select("verdict", ratio="worst_ratio"),
        )

    @staticmethod
    def before(stations: AnyRows, points: AnyRows, has_plan: bool) -> "Verdicts":
        """Take those that hold as built from a run's tables."""
        verdict, ratio = (
            ("before_verdict", "before_ratio") if has_plan else ("verdict", "worst_ratio")
        )
        return Verdicts(*(rows.select(verdict=verdict, ratio=ratio) for rows in (stations, points)))

    @property
    def ranks(self) -> Ranks:
        rank = rank_of(pl.col("verdict"), pl.col("ratio"))
        return Ranks(
            *(own.select(rank).to_series().to_numpy() for own in (self.stations, self.points))
        )

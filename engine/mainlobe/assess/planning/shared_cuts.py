"""Find the equal cut in power by which all stations that share in an excess clear it together."""

from collections.abc import Iterator

import numpy as np
import polars as pl

from mainlobe.assess.buildings.places import at_points
from mainlobe.assess.buildings.worst_places import Goal, Sum
from mainlobe.assess.criteria import is_among
from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import LIMIT, MET, OUTCOME, Evaluated, Ledger, is_responsible
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.frames.declaration import no_rows
from mainlobe.frames.planning import SharedCuts
from mainlobe.physics.arrays import Array, as_array
from mainlobe.physics.decibels import from_db, to_db

STEP_DB = 0.05
# The worst place of a building moves with the cut, so it is searched again, at most this often.
MOST_SEARCHES = 6
EXCESS = ["point", "check_number", "group"]
CUT = pl.col("shared_cut_db")


def shared_cuts(
    evaluation: Evaluation, is_movable: Array, prepared: PreparedInventory
) -> SharedCuts:
    """Return each station's cut on its movable rows: the deepest that one of its excesses needs."""
    checks = [check for check in prepared.criteria.exposure_checks if not check.is_own]
    over = evaluation.groups.filter(is_among(checks), OUTCOME > MET)
    over = over.join(evaluation.cleared.filter(pl.col("station").is_null()), on="point", how="anti")
    points = prepared.points[over["point"].unique().sort()]
    field = Field.of(prepared).for_checks(checks, ["envelope"])
    fixed, goal = field.at_power(1.0 * ~is_movable), Goal([Sum(c, "envelope") for c in checks])

    def of_batch(parts: Iterator[Evaluated]) -> list[pl.DataFrame]:
        found = []
        for ledger in (part.ledger for part in parts if part.decides):
            without = Ledger(fixed.on_rays(ledger.exposure))
            for own in map(ledger.of, checks):
                rows = np.flatnonzero(own.binds & (own.total() > LIMIT))
                figures = {
                    "place": own.place, "total": own.total(),
                    "movable": own.share() - without.of(own.check).share(),
                    "answers": is_responsible(own.check, own.share()),
                }  # fmt: skip
                chosen = {name: values.take(rows) for name, values in figures.items()}
                found.append(
                    own.frame(rows, "station", "group", "x", "y", "z", "level_m", **chosen)
                )
        return found

    def shares_at(where: pl.DataFrame, own: Field) -> pl.DataFrame:
        return pl.concat(
            t for found in at_points(where, prepared.ties, own, goal, of_batch) for t in found
        )

    if points.is_empty():
        return no_rows(SharedCuts)
    shares = shares_at(points, field)
    members = shares.filter("answers", pl.col("movable") > 0).select(*EXCESS, "station").unique()
    members = members.with_columns(shared_by=pl.len().over(EXCESS)).filter(pl.col("shared_by") > 1)
    cuts = members.select(EXCESS).unique().with_columns(shared_cut_db=0.0)
    for _ in range(MOST_SEARCHES):
        more = _further_cuts(shares, members)
        cuts = cuts.join(more, on=EXCESS, how="left").select(
            *EXCESS, CUT + pl.col("more").fill_null(0)
        )
        cuts = cuts.filter(prepared.criteria.rules.remedies.max_cut_db >= CUT)
        deepest = (
            members.join(cuts, on=EXCESS).sort(CUT, "shared_by").unique("station", keep="last")
        )
        again = points.filter("is_building").join(
            more.join(cuts, on=EXCESS), on="point", how="semi"
        )
        if again.is_empty():
            break
        rows = prepared.network.rows.select("station").join(
            deepest, on="station", how="left", maintain_order="left"
        )
        factors = as_array(rows.select(from_db(-CUT.fill_null(0))).to_series())
        shares = shares_at(again, field.at_power(np.where(is_movable, factors, 1)))
    return deepest.select("station", CUT.round(2), "shared_by")


def _further_cuts(shares: pl.DataFrame, members: pl.DataFrame) -> pl.DataFrame:
    """Return how much `more` the members of each excess must cut. It is inf if no cut is enough."""
    total, movable = pl.col("total"), pl.col("movable")
    return (
        shares.join(members, on=[*EXCESS, "station"])
        .group_by(*EXCESS, "place", "x", "y", "z", "level_m")
        .agg(total.first(), movable.sum())
        .group_by(EXCESS)
        .agg(more=(-to_db((1 - (total - 1) / movable).clip(0)) / STEP_DB).max().ceil() * STEP_DB)
    )

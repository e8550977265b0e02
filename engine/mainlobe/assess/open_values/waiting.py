"""Find which verdicts wait for which questions."""

import numpy as np
import polars as pl

from mainlobe.assess.evaluation import Evaluation
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import FAILED, OUTCOME
from mainlobe.assess.ground import judge_ground
from mainlobe.assess.open_values.gaps import IN_CONDITIONS, MOVED_BY
from mainlobe.assess.open_values.stakes import Dependence
from mainlobe.assess.preparation.points import NUMBERED_BY, point_label
from mainlobe.assess.preparation.prepared import LOW_HEIGHT, SIZE, PreparedInventory
from mainlobe.assess.scenario import FAVOURABLE
from mainlobe.frames.declaration import names_of, no_rows
from mainlobe.frames.judgement import JudgedPoints, JudgedStations
from mainlobe.frames.questions import Waiting

VERDICT = pl.col("verdict")
INCOMPLETE, MEASURE = VERDICT == "INCOMPLETE", VERDICT == "MEASURE"


def find_waiting(
    stations: JudgedStations,
    points: JudgedPoints,
    dependence: Dependence,
    evaluation: Evaluation,
    prepared: PreparedInventory,
) -> Waiting:
    """Pair each question with each unsettled point and station on which its answer bears."""
    inventory = prepared.inventory
    if inventory.antenna_doubts.is_empty() and inventory.point_doubts.is_empty():
        return no_rows(Waiting)
    cleared = evaluation.cleared.filter(pl.col("station").is_null())
    at_points = dependence.stakes.join(cleared, on="point", how="anti")
    # A cell that cannot be read holds up its own row's verdict, and those that need the row.
    of_stations, of_points = (
        doubts.filter(topic="error").select(key, "question_number").unique()
        for doubts, key in (
            (inventory.antenna_doubts, "station"),
            (inventory.point_doubts, "point"),
        )
    )
    anywhere = points.select("point", station=prepared.unplaced_station).drop_nulls()
    needed = pl.concat([evaluation.unassessed, prepared.ties, anywhere])
    # A ban that may take a station in waits for whatever decides its conditions or its exemption.
    maybe_banned = stations.filter(pl.col("ban").is_not_null())
    of_bans = inventory.antenna_doubts.filter(
        pl.col("topic").is_in([*IN_CONDITIONS, *MOVED_BY["strength"], "site_id"])
    ).join(maybe_banned, on="station", how="semi")
    unknown = stations.filter(reason_code="unknown-sum").select(
        "station", label="unsettled_point_id"
    )
    labels = points.select("point", label=point_label(pl.col("point_id"), NUMBERED_BY))
    of_sums = unknown.join(labels, on="label").join(needed, on="point", suffix="_broken")
    of_sums = of_sums.join(of_stations, left_on="station_broken", right_on="station")
    errors = {
        "point": [of_points, needed.join(of_stations, on="station")],
        "station": [of_stations, of_bans, of_sums, prepared.awaited.join(of_points, on="point")],
    }
    found = []
    for key, judged, stakes in (
        ("point", points, at_points),
        ("station", stations, dependence.of_stations(evaluation.cleared)),
    ):
        asked = [stakes.select(key, "question_number", "major", holds=OUTCOME == FAILED)]
        asked += [
            rows.select(key, "question_number").with_columns(major=True, holds=True)
            for rows in errors[key]
        ]
        found.append(
            pl.concat(asked)
            .join(judged.select(key, VERDICT).filter(INCOMPLETE | MEASURE), on=key)
            .group_by("question_number", key)
            .agg(
                held_up=(INCOMPLETE & pl.col("major") & pl.col("holds")).any(),
                to_measure=(MEASURE & pl.col("major")).any() & (key == "point"),
            )
        )
    found.append(_of_the_ground(stations, prepared).with_columns(held_up=False, to_measure=False))
    return pl.concat(found, how="diagonal").select(names_of(Waiting))


def _of_the_ground(stations: JudgedStations, prepared: PreparedInventory) -> pl.DataFrame:
    """Pair each station that exceeds on the ground with the questions that may change that.

    A low height always may. Its open values may, unless it exceeds at their most favourable too.
    An antenna's size matters only within arm's reach, and then its height is in more doubt.
    """
    over = stations.drop_nulls("ground_ratio")["station"]
    doubts = prepared.inventory.antenna_doubts.filter(pl.col("station").is_in(over.implode()))
    sure = over
    if doubts.height:
        field, as_they_are = Field.of(prepared, FAVOURABLE), np.ones(stations.height)
        sure = judge_ground(field, over, as_they_are).excesses["station"]
    is_open = ~pl.col("station").is_in(sure.implode()) & ~pl.col("topic").is_in(["error", SIZE])
    asked = doubts.filter(is_open | (pl.col("topic") == LOW_HEIGHT))
    return asked.select("question_number", "station").unique()

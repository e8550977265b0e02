"""Show what a trial of other settings would do."""

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.trial import Trial
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content import digest, wording
from mainlobe.report.content.blocks import Block, as_cell
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say

MOST_POINTS = 15
# A ratio that moves by less than this is not listed, unless its verdict moves too.
LEAST_MOVE = 0.001
COLUMNS = ("old_verdict", "new_verdict", "old_ratio", "new_ratio")


def what_moves(findings: Findings, station: int, trial: Trial) -> list[Block]:
    """Set the station and the points beside what they were. New verdicts come first."""
    rules = findings.run.rules
    own = _side_by_side("station_id", findings.stations[station], trial.station, rules)
    before = findings.points.select(pl.all().gather(trial.point_numbers))
    points = _side_by_side("point_id", before, trial.points, rules)
    is_new = pl.col("old_verdict") != pl.col("new_verdict")
    move = (pl.col("new_ratio") - pl.col("old_ratio")).abs()
    points = points.filter(is_new | (move >= LEAST_MOVE)).sort(
        is_new,
        pl.max_horizontal("old_ratio", "new_ratio"),
        descending=True,
        nulls_last=True,
        maintain_order=True,
    )
    lines = digest.more(points.height, MOST_POINTS) if points.height else [say("trial.no-point")]
    return [
        _block(say("trial.station"), own, [trial.station["reason"].item()]),
        _block(say("trial.points"), points.head(MOST_POINTS), [*lines, say("trial.neighbours")]),
    ]


def _side_by_side(key: str, old: AnyRows, new: AnyRows, rules: RuleSet) -> AnyRows:
    old, new = (wording.with_verdict_words(rows, rules) for rows in (old, new))
    figures = (old["verdict"], new["verdict"], old["worst_ratio"], new["worst_ratio"])
    return old.select(key, "name", **dict(zip(COLUMNS, figures, strict=True)))


def _block(title: str, rows: AnyRows, lines: list[str]) -> Block:
    header = [say(f"trial.{n}" if n in COLUMNS else f"short.{n}") for n in rows.columns]
    cells = [[as_cell(*cell) for cell in row.items()] for row in rows.iter_rows(named=True)]
    return Block(title, list(header), cells, lines)

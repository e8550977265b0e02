"""Show what a trial of other settings would do, and list the changes that have been kept."""

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.assess.review.trace import own_ratio, worst_point
from mainlobe.assess.review.trial import Trial
from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.plans.trials import COLUMNS as SETTINGS
from mainlobe.inventory.plans.trials import Line
from mainlobe.inventory.vocabulary.labels import label
from mainlobe.inventory.vocabulary.profile import meaning
from mainlobe.report.content.basics import wording
from mainlobe.report.content.basics.blocks import (
    Block,
    Ratio,
    as_cells,
    name_of,
    point_name,
    reason_of,
)
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say

COLUMNS = ("old_verdict", "new_verdict", "old_ratio", "new_ratio")
WORST = ["worst_point_id", "worst_point_station_id"]


def what_moves(
    findings: Findings, station: int, trial: Trial, now: tuple[PreparedInventory, int]
) -> list[Block]:
    """Set the station and every point whose exposure changes beside what they were.

    `now` holds the station and its neighbours before the change, and its number among them.
    """
    rules, before = findings.run.rules, findings.points[trial.point_numbers]
    filed = findings.stations[station]
    own = _side_by_side("station_id", filed, trial.station, rules).drop("old_ratio", "new_ratio")
    is_moved = before["verdict"] != trial.points["verdict"]
    for name in ("worst_ratio", "power_density_w_m2"):
        is_moved |= ~before[name].is_close(trial.points[name], rel_tol=1e-9).fill_null(True)
    points = _side_by_side("point_id", before, trial.points, rules).filter(is_moved)
    points = points.sort(
        pl.col("old_verdict") != pl.col("new_verdict"),
        pl.max_horizontal("old_ratio", "new_ratio"),
        descending=True,
        nulls_last=True,
        maintain_order=True,
    )
    hardly = findings.points[trial.hardly_moved]
    points = pl.concat([points, _side_by_side("point_id", hardly, hardly, rules)])
    lines = [] if points.height else [say("trial.no-point")]
    lines += [say("trial.hardly", count=hardly.height)] if hardly.height else []
    told = reason_of(row := trial.station.row(0, named=True)), row["plan_note"]
    return [
        _block(say("trial.station"), own, list(filter(None, told))),
        *_own_ratios(pl.concat(t.select(WORST) for t in (filed, trial.station)), now, trial),
        _block(say("trial.points"), points, [*lines, say("trial.neighbours")]),
    ]


def _own_ratios(worst: AnyRows, now: tuple[PreparedInventory, int], trial: Trial) -> list[Block]:
    """Compare like with like, as a change may move the verdict to a place with a higher ratio."""
    states, rows = ((now[0].as_judged(now[1]), now[1]), (trial.prepared, trial.number)), []
    for row in worst.drop_nulls(WORST[0]).unique(maintain_order=True).iter_rows(named=True):
        ratios = [
            max((Ratio(own_ratio(state, n, own)) for n in worst_point(state, row)), default=None)
            for state, own in states
        ]
        rows.append([point_name("/".join(filter(None, map(row.get, WORST[::-1])))), *ratios])
    header = [say("short.point_id"), say("trial.old_ratio"), say("trial.new_ratio")]
    return [Block(say("trial.own"), list(header), rows, [say("trial.own-how")])] if rows else []


def _side_by_side(key: str, old: AnyRows, new: AnyRows, rules: RuleSet) -> AnyRows:
    old, new = (wording.with_verdict_words(rows, rules) for rows in (old, new))
    figures = (old["verdict"], new["verdict"], old["worst_ratio"], new["worst_ratio"])
    return old.select(key, "name", **dict(zip(COLUMNS, figures, strict=True)))


def _block(title: str, rows: AnyRows, lines: list[str]) -> Block:
    rows = rows if rows["name"].count() else rows.drop("name")
    header = [say(f"trial.{n}" if n in COLUMNS else f"short.{n}") for n in rows.columns]
    cells = list(map(as_cells, rows.iter_rows(named=True)))
    return Block(title, list(header), cells, lines)


def in_words(line: Line) -> str:
    """Say what one line of a trial does."""
    meant = {name: meaning(name, "stations") for name in SETTINGS if name in line}
    values = [f"{label(own.field, own.unit)} {line[name]}" for name, own in meant.items() if own]
    key = {name: line[name] for name in ("station_id", "operator") if name in line}
    return say(
        f"trial.{line['change']}",
        station=name_of("stations", line.get("station_id", ""), **key),
        mhz=line.get("old_frequency_mhz", "-"),
        azimuth=line.get("old_azimuth_deg", "-"),
        values=say("word.comma").join(values),
    )

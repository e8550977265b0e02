"""Show what a trial of other settings would do, and list the changes that have been kept."""

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.trial import Trial
from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.plans.trials import COLUMNS as SETTINGS
from mainlobe.inventory.plans.trials import Line
from mainlobe.inventory.vocabulary.labels import label
from mainlobe.inventory.vocabulary.profile import meaning
from mainlobe.report.content import wording
from mainlobe.report.content.blocks import Block, as_cell
from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say

COLUMNS = ("old_verdict", "new_verdict", "old_ratio", "new_ratio")


def what_moves(findings: Findings, station: int, trial: Trial) -> list[Block]:
    """Set the station and every point whose exposure changes beside what they were."""
    rules, before = findings.run.rules, findings.points[trial.point_numbers]
    own = _side_by_side("station_id", findings.stations[station], trial.station, rules)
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
    told = trial.station.select("reason", "plan_note").row(0)
    return [
        _block(say("trial.station"), own, list(filter(None, told))),
        _block(say("trial.points"), points, [*lines, say("trial.neighbours")]),
    ]


def _side_by_side(key: str, old: AnyRows, new: AnyRows, rules: RuleSet) -> AnyRows:
    old, new = (wording.with_verdict_words(rows, rules) for rows in (old, new))
    figures = (old["verdict"], new["verdict"], old["worst_ratio"], new["worst_ratio"])
    return old.select(key, "name", **dict(zip(COLUMNS, figures, strict=True)))


def _block(title: str, rows: AnyRows, lines: list[str]) -> Block:
    header = [say(f"trial.{n}" if n in COLUMNS else f"short.{n}") for n in rows.columns]
    cells = [[as_cell(*cell) for cell in row.items()] for row in rows.iter_rows(named=True)]
    return Block(title, list(header), cells, lines)


def in_words(line: Line) -> str:
    """Say what one line of a trial does."""
    meant = {name: meaning(name, "stations") for name in SETTINGS if name in line}
    values = [f"{label(own.field, own.unit)} {line[name]}" for name, own in meant.items() if own]
    return say(
        f"trial.{line['change']}",
        station=line.get("station_id"),
        mhz=line.get("old_frequency_mhz", "-"),
        azimuth=line.get("old_azimuth_deg", "-"),
        values=say("word.comma").join(values),
    )

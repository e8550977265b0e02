"""The quick trial of one station's settings."""

import random

import polars as pl
import pytest

from helpers import check, frame, point, sector, tried
from towns import filed, random_town


@pytest.mark.parametrize(
    ("filed_w", "edit"),
    [
        (40, (0, "set", {"power_w": "90000"})),
        (90000, (0, "set", {"azimuth_deg": "90"})),
        (90000, (0, "remove", {})),
        (40, (0, "add", {"frequency_mhz": "900", "power_w": "90000", "gain_dbi": "18"})),
    ],
)
def test_a_trial_gives_what_the_full_run_does_however_the_stations_reach_changes(filed_w, edit):
    draw = random.Random(4).uniform
    rows = [sector(station_id=f"S{n:02}", y_m=400 * n, downtilt_deg=0) for n in range(30)]
    points = [point(draw(-60, 60), draw(0, 12_000), point_id=n) for n in range(150)]
    rows[3]["power_w"] = filed_w
    before = check(rows, points)._findings
    lines, trial = tried(before, 3, edit)
    after = check(rows, points, plan=frame(lines))
    moved = (before.points["verdict"] != after.points["verdict"]).arg_true()
    assert len(moved) > 10
    assert set(moved) <= set(trial.point_numbers)
    for quick, full in (
        (trial.station, after.stations[3]),
        (trial.points, after.points[trial.point_numbers]),
    ):
        assert quick["verdict"].equals(full["verdict"])
        assert list(quick["worst_ratio"]) == pytest.approx(list(full["worst_ratio"]))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("setting", [{"power_w": "900"}, {"azimuth_deg": "200"}])
def test_the_buildings_that_a_trial_leaves_out_do_not_move(seed, setting):
    stations, buildings = random_town(seed, side_m=700, count=30, masts=10)
    town = filed(buildings)
    before = check(stations, town)._findings
    lines, trial = tried(before, 1, (0, "set", setting))
    after = check(stations, town, plan=frame(lines))
    assert 0 < len(trial.point_numbers) < len(town)
    moved = ~before.points["worst_ratio"].is_close(after.points["worst_ratio"], rel_tol=1e-9)
    assert set(moved.arg_true()) <= {*trial.point_numbers, *trial.hardly_moved}
    shown = before.points.with_row_index().update(
        trial.points.with_columns(index=pl.Series(trial.point_numbers, dtype=pl.UInt32)), on="index"
    )
    for quick, full in ((trial.station, after.stations[1]), (shown, after.points)):
        assert quick["verdict"].equals(full["verdict"])
        assert list(quick["worst_ratio"]) == pytest.approx(list(full["worst_ratio"]), rel=0.01)

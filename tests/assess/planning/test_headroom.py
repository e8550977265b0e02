"""Headroom. The plain loop judges whether it is right."""

import math

import pytest

import reference
from helpers import WORST, antenna, by_id, check, only, point
from reference import SEVERITY


def scaled(rows, station, db):
    return [
        r | {"power_w": r["power_w"] * 10 ** (db / 10)} if r["station_id"] == station else r
        for r in rows
    ]


@pytest.mark.parametrize("seed", range(5))
def test_headroom_is_the_most_power_that_passes(seed):
    rows, points = reference.random_inventory(seed, side_m=200, points=12, stations=6)
    for station, db in by_id(check(rows, points, WORST).stations, "headroom_db").items():
        assert SEVERITY[reference.judge(scaled(rows, station, db), points)[1][station]] == 0
        more = reference.judge(scaled(rows, station, db + 0.02), points)[1][station]
        own = [row for row in scaled(rows, station, db + 0.35) if row["station_id"] == station]
        assert SEVERITY[more] > 0 or reference.on_ground(own) > 1  # The ground has a margin.


def test_headroom_counts_points_that_more_power_would_bring_into_range():
    found = only(check(antenna(height_m=300), point(0, 900, 300)).stations)
    assert found["points_in_range"] == 0
    assert found["headroom_db"] == pytest.approx(20 * math.log10(900 / 56.42), abs=0.02)

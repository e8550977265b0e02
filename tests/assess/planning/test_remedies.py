"""Remedies. The plain loop judges whether they work."""

import math

import pytest

import reference
from helpers import WORST, antenna, check, measured, only, point
from reference import SEVERITY


def scaled(rows, station, db):
    return [
        r | {"power_w": r["power_w"] * 10 ** (db / 10)} if r["station_id"] == station else r
        for r in rows
    ]


def applied(rows, remedy, kind, amount):
    numbers = {int(n) - 2 for n in remedy["source_rows"].split("; ")}
    masts = {(rows[n]["x_m"], rows[n]["y_m"]) for n in numbers}
    if kind == "power_cut_db":
        return scaled(rows, remedy["station_id"], -amount)
    changed = [dict(row) for row in rows]
    for number, row in enumerate(changed):
        on_mast = row["station_id"] == remedy["station_id"] and (row["x_m"], row["y_m"]) in masts
        name = {
            "raise_by_m": "height_m",
            "tilt_by_deg": "downtilt_deg",
            "turn_by_deg": "azimuth_deg",
        }.get(kind)
        if kind == "antenna_cut_db" and number in numbers:
            row["power_w"] /= 10 ** (amount / 10)
        elif (
            name
            and row[name] is not None
            and (on_mast if name == "height_m" else number in numbers)
        ):
            row[name] += amount
    return changed


@pytest.mark.parametrize("seed", range(6))
def test_each_remedy_passes_fails_no_other_point_and_is_the_least(seed):
    rows, points = reference.random_inventory(seed, side_m=160, points=14, stations=5)
    before, _ = reference.judge(rows, points)

    def works(remedy, kind, amount):
        after, stations = reference.judge(applied(rows, remedy, kind, amount), points)
        no_worse = all(SEVERITY[after[p][0]] <= SEVERITY[before[p][0]] for p in before)
        return no_worse and SEVERITY[stations[remedy["station_id"]]] == 0

    steps = {
        "power_cut_db": 0.1,
        "antenna_cut_db": 0.1,
        "raise_by_m": 0.5,
        "tilt_by_deg": 0.5,
        "turn_by_deg": 1,
    }
    remedies = check(rows, points, WORST, remedies=True).remedies
    assert remedies["power_cut_db"].is_not_null().any()
    for remedy in remedies.filter(remedies["note"].is_null()).iter_rows(named=True):
        for kind, step in steps.items():
            if amount := remedy[kind]:
                assert works(remedy, kind, amount), (remedy, kind)
                assert not works(remedy, kind, amount - math.copysign(step, amount)), (remedy, kind)
            elif kind == "turn_by_deg":
                assert not any(works(remedy, kind, turn) for turn in range(-60, 61, 10))


def test_a_turn_does_not_swing_the_beam_onto_another_point():
    places = [point(5, 40), point(-25, 35, point_id="Q", z=30), point(200, 200, point_id="R")]
    alone = only(check(antenna(), places[:1], remedies=True).remedies)["turn_by_deg"]
    both = only(check(antenna(azimuth_deg=10), places, remedies=True).remedies)["turn_by_deg"]
    assert alone < 0 < both


def test_a_raised_mast_is_verified_against_the_whole_building():
    remedy = only(check(antenna(), point(0, 45, ..., top_height_m=34), remedies=True).remedies)
    for by, verdict in ((remedy["raise_by_m"], "PASS"), (remedy["raise_by_m"] - 0.5, "FAIL")):
        figures, _ = reference.judge([antenna(height_m=30 + by)], [point(0, 45, 34)])
        assert figures["P"][0] == verdict


def test_raising_a_mast_does_not_raise_a_point_that_was_measured_from_it():
    place = measured(45, bearing_deg=0, vertical_distance_m=0)
    by_height = only(check(antenna(), point(0, 45), remedies=True).remedies)["raise_by_m"]
    assert only(check(antenna(), place, remedies=True).remedies)["raise_by_m"] == by_height


def test_no_remedy_is_offered_where_neighbours_alone_exceed_the_total():
    stations = [antenna(power_w=100), antenna(station_id="T", power_w=3000)]
    remedy = check(stations, point(0, 60), remedies=True).remedies.row(0, named=True)
    assert remedy["power_cut_db"] is None
    assert "neighbours alone exceed the limit at point P" in remedy["note"]

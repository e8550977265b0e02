"""All caps at once leave nothing worse than it is as built, and they waste no room."""

import math
import random

import numpy as np
import pytest

from helpers import ROOT, by_id, check, frame, only, point, sector
from mainlobe.assess.plans.sharing import Claims, share_out
from mainlobe.assess.scale import partitions
from reference import SEVERITY, judge, random_inventory
from towns import filed, random_town, use_bounds


def with_units(rows, seed):
    """Weaken a network so that most of it passes, and plan a unit on most of its rows."""
    draw = random.Random(seed)
    built = [row | {"power_w": row["power_w"] * draw.uniform(0.002, 0.05)} for row in rows]
    unit = {"frequency_mhz": 3500, "status": "planned"}
    planned = [row | unit | {"power_w": 10 ** draw.uniform(-1, 3)} for row in built]
    return built, [row for row in planned if draw.random() < 0.7]


def at_caps(planned, result, more_db=0):
    """Return the planned rows as built ones, at their caps. One that has no cap is left out."""
    caps = result.antennas.filter("planned")["plan_max_power_w"]
    rows = zip(planned, caps, strict=True)
    return [
        row | {"power_w": cap * 10 ** (more_db / 10), "status": "existing"}
        for row, cap in rows
        if cap
    ]


def worse(before, after):
    return [name for name in after if SEVERITY[after[name]] > SEVERITY[before.get(name, "PASS")]]


def verdicts(result):
    return by_id(result.stations) | by_id(result.points)


@pytest.mark.parametrize("seed", range(4))
def test_every_cap_at_once_leaves_nothing_worse_by_an_independent_calculation(seed, rules):
    def by_reference(rows):
        at_points, of_stations = judge(rows, points)
        return {name: own[0] for name, own in at_points.items()} | of_stations

    rows, points = random_inventory(seed)
    built, planned = with_units(rows, seed)
    result = check(
        built + planned, points, rules("method: {relevance: 0}", ROOT / "tests" / "worst.yaml")
    )
    caps = result.plan["plan_headroom_db"]
    before = by_reference(built)
    assert not caps.has_nulls()
    assert bool(worse(before, by_reference(built + planned))) == (caps.min() < 0)
    assert worse(before, by_reference(built + at_caps(planned, result))) == []
    assert worse(before, by_reference(built + at_caps(planned, result, 0.05)))


@pytest.mark.parametrize(
    ("seed", "rules", "blank"),
    [(0, "cn-gb8702", None), (1, "it-dpcm", None), (2, "cn-gb8702", "downtilt_deg")],
)
def test_the_caps_hold_among_buildings_and_with_open_values(seed, rules, blank, monkeypatch):
    use_bounds(monkeypatch)
    rows, buildings = random_town(seed, side_m=250, count=12, masts=4)
    rows[0] |= {blank: None} if blank else {}
    (built, planned), town = with_units(rows, seed), filed(buildings)
    result = check(built + planned, town, rules)
    assert result.plan["plan_headroom_db"].count() > 1
    before = verdicts(check(built, town, rules))
    assert worse(before, verdicts(check(built + at_caps(planned, result), town, rules))) == []
    assert worse(before, verdicts(check(built + at_caps(planned, result, 0.5), town, rules)))


def through(share, distance_m):
    """Return the EIRP that gives this share of GB 8702's 0.4 W/m² at a distance."""
    return share * 0.4 * 4 * math.pi * distance_m**2


def giving(name, share, distance_m):
    aimed = {"power_w": ..., "gain_dbi": ..., "downtilt_deg": 0, "frequency_mhz": 2600}
    return sector(station_id=name, y_m=-distance_m, eirp_w=through(share, distance_m), **aimed)


def test_the_caps_protect_a_planned_station_whose_live_carriers_would_answer_for_a_sum():
    # The point fails as built by NEAR's own share. The total is 0.995, as no far station counts.
    far = [giving(f"FAR{n}", 0.009, n) for n in (900, 1100, 1300)]
    built = [giving("NEAR", 0.93, 100), giving("MID", 0.065, 200), *far]
    planned = [row | {"status": "planned"} for row in (giving("MID", 0.001, 200), *far)]
    result = check(built + planned, point(0, 0))
    assert by_id(result.stations, "before_verdict")["MID"] == "PASS"
    assert by_id(result.stations, "after_verdict")["MID"] == "FAIL"
    caps = by_id(result.plan, "plan_max_eirp_w")
    capped = [row | {"eirp_w": caps[row["station_id"]]} for row in planned]
    assert by_id(check(built + capped, point(0, 0)).stations)["MID"] == "PASS"


def test_built_antennas_that_a_plan_brings_into_range_do_not_take_all_of_its_power(rules):
    near, far = giving("NEAR", 0.995, 100), giving("FAR", 0.008, 900)
    total = rules("checks: {single-project: remove}", ROOT / "tests" / "worst.yaml")
    plan = only(check([near, far, far | {"status": "planned"}], point(0, 0), total).plan)
    # FAR starts to count at 1% of the limit, and then takes the point over it.
    assert plan["verdict"] == "FAIL"
    assert plan["plan_max_eirp_w"] == pytest.approx(through(0.002, 900), rel=0.01)


def test_a_cap_keeps_the_main_lobes_within_the_limit_on_the_ground():
    low, far = (
        sector(height_m=6, downtilt_deg=10, power_w=900),
        {"x_m": 0, "y_m": -900, "height_m": 2},
    )
    plan = only(check(low | {"status": "planned"}, far).plan)
    assert (plan["verdict"], plan["fit"]) == ("MEASURE", "lower-power")
    for more, verdict in ((1, "PASS"), (1.1, "MEASURE")):
        capped = check(low | {"power_w": more * plan["plan_max_power_w"]}, far)
        assert only(capped.stations)["verdict"] == verdict


def test_a_plan_has_the_same_caps_in_partitions_unless_it_is_too_large(monkeypatch):
    rows, points = random_inventory(1, side_m=6000, stations=20, points=200)
    line = {"change": "set", "station_id": "S1, S2, S3", "power_w": 5}
    whole = check(rows, points, plan=frame(line))
    monkeypatch.setattr(partitions, "PARTITION_ROWS", 150)
    parted = check(rows, points, plan=frame(line))
    for name, columns in {
        "plan": ["station_id", "fit", "plan_headroom_db", "plan_note"],
        "stations": ["verdict", "before_verdict", "after_verdict"],
        "points": ["verdict", "before_verdict"],
    }.items():
        assert getattr(parted, name)[columns].equals(getattr(whole, name)[columns])
    assert whole.plan["plan_headroom_db"].count() == 3
    monkeypatch.setattr(partitions, "MOST_PLAN_ROWS", 1)
    assert check(rows, points, plan=frame(line)).plan["plan_headroom_db"].count() == 0


@pytest.mark.parametrize("seed", range(20))
def test_the_room_that_is_shared_out_is_never_exceeded_and_none_is_left_that_could_be_used(seed):
    draw = np.random.default_rng(seed)
    sum_of, station = np.nonzero(draw.random((30, 12)) < 0.3)
    low = draw.random((2, len(station))) * 0.05
    high = low + 10 ** draw.uniform(-3, 0.5, low.shape)
    steps = share_out(Claims(station, sum_of, low, high, np.ones(30)), 12)

    def fullest(own):
        return np.bincount(sum_of, (low + own[station] * (high - low)).max(axis=0)).max()

    assert fullest(steps) <= 1 + 1e-9
    for held in np.flatnonzero(steps < 1):
        assert fullest(steps * np.where(np.arange(12) == held, 1.01, 1)) > 1

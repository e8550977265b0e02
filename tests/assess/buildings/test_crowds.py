"""Memory is bounded by the batch, however many antennas, checks or buildings meet."""

import random

import pytest

import reference
from helpers import antenna, check, only
from mainlobe.assess.exposure import batching
from mainlobe.assess.exposure.field import Field
from mainlobe.physics import paths
from towns import block, use_bounds

BUDGET = 5_000


def on_one_roof(count):
    """Made-up antennas over a roof of 24 m by 24 m, each at its own position."""
    draw = random.Random(count)
    return [
        antenna(
            station_id=f"S{number % 3}", operator=f"O{number % 3}", power_w=20, gain_dbi=17,
            x_m=draw.uniform(-10, 10), y_m=draw.uniform(-10, 10), height_m=draw.uniform(34, 36),
            azimuth_deg=draw.uniform(0, 360), downtilt_deg=3, v_beamwidth_deg=8,
        )
        for number in range(count)
    ]  # fmt: skip


@pytest.fixture
def traced(monkeypatch):
    """Note how many paths the model is given in each call."""
    sizes, trace = [], paths.trace

    def counted(*arguments, **options):
        found = trace(*arguments, **options)
        sizes.append(found.squared_m2.size)
        return found

    monkeypatch.setattr(paths, "trace", counted)
    return sizes


@pytest.mark.parametrize("rule_set", ["cn-gb8702", "be-brussels"])
def test_no_step_takes_more_than_a_batch(rule_set, traced, monkeypatch):
    monkeypatch.setattr(batching, "BATCH_PAIRS", BUDGET)
    monkeypatch.setattr("mainlobe.assess.open_values.stakes.BATCH_TERMS", BUDGET)
    rows = [row | {"downtilt_deg": None} for row in on_one_roof(60)]
    town = [block(x, -12, x + 24, 12, 30, f"B{x}") for x in (-42, -12, 18)]
    assert "PASS" not in check(rows, town, rule_set).points["verdict"]
    assert max(traced) <= 2 * BUDGET < sum(traced) / 10


def test_buildings_that_no_mast_reaches_fill_a_batch_too(monkeypatch):
    monkeypatch.setattr(batching, "BATCH_PAIRS", BUDGET)
    use_bounds(monkeypatch)
    sizes, bound = [], Field.bound

    def counted(field, regions):
        sizes.append(regions.rows.height)
        return bound(field, regions)

    monkeypatch.setattr(Field, "bound", counted)
    town = [block(x, 1_500, x + 5, 1_505, 10, f"B{x}") for x in range(0, 4_000, 10)]
    assert set(check(antenna(), town).points["verdict"]) == {"PASS"}
    assert max(sizes) <= BUDGET / batching.PLACE_COST < len(town) <= sum(sizes)


def test_the_work_grows_no_faster_than_the_antennas_on_a_roof(traced):
    work = []
    for count in (30, 300):
        traced.clear()
        rows = on_one_roof(count)
        found = only(check(rows, block(-12, -12, 12, 12, 30)).points)
        work.append(sum(traced))
        scan = max(
            sum(reference.contribution(rows[own::3], x, y, 30)[0] for own in range(3))
            for x in range(-12, 13, 3)
            for y in range(-12, 13, 3)
        )
        assert found["power_density_w_m2"] >= 0.995 * scan
    assert work[1] <= 15 * work[0]

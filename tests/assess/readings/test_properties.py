"""What must hold for any readings, tried on seeded, made-up sets of them."""

import random

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from forms import screen
from helpers import antenna, frame

GRAVITY = ["PASS", "EXEMPT", "MEASURE", "INCOMPLETE", "FAIL"]
SEEDS = [0, 1, 3, 18, 116]
STATION, POINT = ["station_id", "operator"], ["station_id", "point_id", "name"]


def made_up(seed):
    """Return stations, some with no antenna rows, and readings at their numbered points."""
    chance, stations, readings = random.Random(seed), [], []
    for number in range(24):
        name, band = f"S{number}", chance.choice(["2515-2675", "3400-3500"])
        if seed % 2 and chance.random() < 0.8:
            place = {"x_m": 2000 * (number // 2), "y_m": 40 * (number % 2), "height_m": 15}
            power = chance.choice([1, 20, 100, 320])
            stations.append(
                antenna(station_id=name, frequency_mhz=band, power_w=power, gain_dbi=19, **place)
            )
        for point in range(1, 3):
            place = {
                "station_id": name,
                "point_id": f"{point}#",
                "name": f"place {point}",
                "distance_m": 10 * point,
            }
            readings += [
                place
                | {
                    "band": chance.choice([band, band, "1805-1830", None]),
                    "scenario": chance.choice(["a", "b"]),
                    "load": chance.choice([None, None, None, 0.5]),
                    "date": chance.choice(["2026-05-01"] * 5 + ["2020-05-01"]),
                    "power_density_uw_cm2": chance.choice(
                        [round(chance.lognormvariate(-1, 1.6), 2)] * 30 + ["?", 0]
                    ),
                }
                for _ in range(chance.randint(1, 3))
            ]
    return chance, [frame(stations)] if stations else [], readings


@pytest.mark.parametrize("seed", SEEDS)
def test_a_reading_over_a_limit_never_improves_a_verdict(seed):
    chance, stations, readings = made_up(seed)
    # Each is still over every limit when it is averaged with three low repeats.
    more = [
        row
        | {"power_density_uw_cm2": chance.uniform(200, 400)}
        | chance.choice([{}, {"scenario": "c"}, {"band": "900"}])
        for row in chance.sample(readings, 8)
    ]
    before, after = (
        screen(*stations, frame(rows), rules="cn-gb8702") for rows in (readings, readings + more)
    )
    assert before.stations["verdict"].n_unique() >= 2
    for name, key in (("stations", STATION), ("points", POINT)):
        old, new = (
            getattr(result, name).select(*key, pl.col("verdict").replace_strict(GRAVITY, range(5)))
            for result in (before, after)
        )
        both = old.join(new, on=key, nulls_equal=True)
        assert both.height == old.height
        assert both.filter(pl.col("verdict_right") < pl.col("verdict")).is_empty()
    failed = set(after.points.filter(verdict="FAIL").select(POINT).rows())
    assert {tuple(row[name] for name in POINT) for row in more} <= failed


@pytest.mark.parametrize("seed", SEEDS)
def test_the_order_of_rows_and_their_files_change_nothing(seed):
    chance, stations, readings = made_up(seed)
    shuffled = chance.sample(readings, len(readings))
    whole = screen(*stations, frame(readings), rules="cn-gb8702")
    split = screen(*(frame(shuffled[n::3]) for n in range(3)), *stations, rules="cn-gb8702")
    for name, key in (
        ("stations", STATION),
        ("points", POINT),
        (
            "measurements",
            [*POINT, "frequency_mhz", "date", "load", "scenario", "power_density_w_m2", "repeats"],
        ),
        ("rates", ["by", "name", "rate"]),
    ):
        first, second = (
            getattr(result, name).drop("^source_.*$", "^note$").sort(*key, nulls_last=True)
            for result in (whole, split)
        )
        assert_frame_equal(first, second)

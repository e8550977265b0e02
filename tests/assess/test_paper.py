"""Li et al. (2023). Distances and readings are the paper's; envelopes were worked out apart."""

import polars as pl
import pytest

import mainlobe
from helpers import URUMQI, antenna, by_id, check, measured

ENVELOPE_UW_CM2 = {
    "A1": 6.38, "A2": 6.32, "A3": 4.88, "A4": 3.45, "A5": 2.47,
    "B1": 1.75, "B3": 0.96, "B4": 18.58, "B6": 3.70,
}  # fmt: skip
READINGS_UW_CM2 = {"A4": 1.123, "B1": 0.978, "B3": 0.581, "B4": 5.229, "B6": 2.170}


def predicted(basis):
    points = mainlobe.check(URUMQI, basis=basis).points
    return by_id(points.with_columns(pl.col("power_density_w_m2") * 100), "power_density_w_m2")


@pytest.mark.parametrize(
    ("basis", "expected"),
    [("nominal", (320, 56.42, 56.11, 8.83)), ("actual", (171.72, 41.33, 41.10, 6.47))],
)
def test_distances_on_both_bases(basis, expected):
    antennas = mainlobe.check(URUMQI, basis=basis).antennas
    columns = ["power_w", "straight_distance_m", "horizontal_distance_m", "vertical_distance_m"]
    assert antennas.height == 6
    for row in antennas.select(columns).iter_rows():
        assert row == pytest.approx(expected, abs=0.006)
    assert antennas["limit_w_m2"].to_list() == pytest.approx([0.08] * 6)


def test_envelope_figures():
    found = predicted("nominal")
    assert {name: found[name] for name in ENVELOPE_UW_CM2} == pytest.approx(
        ENVELOPE_UW_CM2, abs=0.006
    )


def test_no_nominal_prediction_is_below_a_reading():
    found = predicted("nominal")
    ratios = [found[name] / reading for name, reading in READINGS_UW_CM2.items()]
    assert (min(ratios), max(ratios)) == pytest.approx((1.6, 3.6), abs=0.06)


def test_three_actual_predictions_fall_short_by_up_to_12_percent():
    found = predicted("actual")
    ratios = sorted(found[name] / reading for name, reading in READINGS_UW_CM2.items())
    assert ratios[0] == pytest.approx(0.88, abs=0.006)
    assert ratios[2] < 1 < ratios[3]


def test_ground_points_pass_and_the_level_floor_fails():
    result = mainlobe.check(URUMQI)
    verdicts = by_id(result.points)
    assert [verdicts[f"A{n}"] for n in range(1, 6)] == ["PASS"] * 5
    assert (verdicts["B4"], by_id(result.points, "zone")["B4"]) == ("FAIL", "main lobe")
    assert by_id(result.points, "zone")["A1"] == "side lobe"
    assert by_id(result.stations) == {"A": "PASS", "B": "FAIL"}
    assert by_id(result.stations, "worst_point_id")["B"] == "B4"
    assert "height_m marked as assumed" in by_id(result.points, "reason")["B5"]
    assert set(result.problems["code"]) == {"gain-beamwidth"}  # 65 by 6 degrees implies 19 dBi


def test_station_a_at_19_dbi_is_sent_to_be_measured():
    sectors = [antenna(gain_dbi=19, height_m=15, azimuth_deg=each) for each in (55, 180, 310)]
    ground = [measured(10 * n, point_id=f"A{n}", bearing_deg=180) for n in (1, 2, 3)]
    result = check(sectors, ground)
    assert result.points["verdict"].to_list() == ["MEASURE"] * 3
    assert result.points["power_density_w_m2"][0] == pytest.approx(0.51, abs=0.005)
    assert by_id(result.stations) == {"S": "MEASURE"}

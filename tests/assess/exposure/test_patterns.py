"""Exposure from vendors' patterns, steered beams and the near field."""

import math

import pytest

from helpers import antenna, by_id, check, only, point, save_pattern

PEAK = 10 * 10**1.7 / (4 * math.pi * 100**2)  # 10 W at 17 dBi, 100 m away


def toward(bearing, below, name="P"):
    flat, drop = 100 * math.cos(math.radians(below)), 100 * math.sin(math.radians(below))
    x, y = flat * math.sin(math.radians(bearing)), flat * math.cos(math.radians(bearing))
    return point(x, y, 200 - drop, point_id=name)


def losses(folder, directions, **changes):
    """In dB from the peak, by the main-lobe figure."""
    row = antenna(
        power_w=10,
        gain_dbi=...,
        height_m=200,
        pattern_file="a.msi",
        downtilt_deg=...,
        h_beamwidth_deg=...,
        v_beamwidth_deg=...,
    )
    row = {key: value for key, value in (row | changes).items() if value is not ...}
    result = check(
        row, [toward(*d, name=str(n)) for n, d in enumerate(directions)], patterns=folder
    )
    return [-10 * math.log10(ratio * 0.08 / PEAK) for ratio in result.points["main_lobe_ratio"]]


def test_mechanical_tilt_is_a_rotation(tmp_path):
    save_pattern(tmp_path / "a.msi", h_width=1e6)
    found = losses(
        tmp_path,
        [(0, 10), (180, -10), (90, 0), (270, 0), (180, 10), (0, 7)],
        mechanical_tilt_deg=10,
    )
    assert found == pytest.approx([0, 0, 0, 0, 20, 3], abs=0.01)


def test_electrical_tilt_is_in_the_file_and_is_not_added_again(tmp_path):
    save_pattern(tmp_path / "a.msi", tilt=6)
    for tilt in (
        {"downtilt_deg": 6},
        {"mechanical_tilt_deg": 0},
        {"mechanical_tilt_deg": 0, "electrical_tilt_deg": 6},
    ):
        assert losses(tmp_path, [(0, 6), (0, 0), (65, 6)], **tilt) == pytest.approx(
            [0, 12, 12], abs=0.01
        )


def test_a_tilt_range_takes_its_worst(tmp_path):
    save_pattern(tmp_path / "a.msi", tilt=6)
    found = losses(tmp_path, [(0, 2), (0, 9), (0, 12), (0, 15)], downtilt_deg="2-12")
    assert found == pytest.approx([0, 0, 0, 3], abs=0.01)


@pytest.mark.parametrize(
    "pattern",
    [{}, {"pattern_file": ..., "gain_dbi": 17, "h_beamwidth_deg": 65, "v_beamwidth_deg": 6}],
)
def test_steering_widens_the_main_lobe(tmp_path, pattern):
    save_pattern(tmp_path / "a.msi")
    directions = [(55, 0), (305, 14), (92.5, 0)]
    found = losses(
        tmp_path,
        directions,
        downtilt_deg=0,
        h_steering_deg="±60",
        v_steering_deg="-5~15",
        **pattern,
    )
    assert found == pytest.approx([0, 0, 3], abs=0.01)


def test_the_rule_set_caps_a_patterns_loss(tmp_path, rules):
    save_pattern(tmp_path / "a.msi")
    row = antenna(power_w=10, gain_dbi=..., height_m=200, pattern_file="a.msi", downtilt_deg=0)
    result = check(
        row, toward(180, 30), patterns=tmp_path, rules=rules("method: {total_cap_db: 15}")
    )
    assert only(result.points)["power_density_w_m2"] == pytest.approx(PEAK / 10**1.5)


def test_the_near_field_is_flagged():
    # 2 * 1.5^2 / (299.79 / 2600) is 39.03 m.
    result = check(antenna(antenna_length_m=1.5), [point(0, 38.9), point(0, 39.1, point_id="Q")])
    assert by_id(result.points, "near_field") == {"P": True, "Q": False}
    assert "both E and H" in result.points["reason"][0]


def test_the_cylindrical_model_is_that_of_oet_65(rules):
    row = antenna(antenna_length_m=2, gain_dbi=18, power_w=100)
    places = [point(0, 3), point(0, 20, point_id="Q")]
    result = check(row, places, rules=rules("method: {near_field_model: cylindrical}"))
    expected = {"P": 180 / 65 * 100 / (math.pi * 3 * 2), "Q": 100 * 10**1.8 / (4 * math.pi * 400)}
    assert by_id(result.points, "power_density_w_m2") == pytest.approx(expected)


def test_each_of_many_patterns_gives_its_own_stations_distance(tmp_path):
    gains = [10 + n / 10 for n in range(60)]
    rows = []
    for n, gain in enumerate(gains):
        save_pattern(tmp_path / f"{n}.msi", gain=f"{gain:.1f} dBi")
        own = {"station_id": f"{n:02}", "pattern_file": f"{n}.msi", "gain_dbi": None}
        rows.append(antenna(x_m=5000 * n, downtilt_deg=0, **own))
    found = check(rows, point(), patterns=tmp_path).stations["protection_distance_m"]
    on_axis = [math.sqrt(320 * 10 ** (gain / 10) / (4 * math.pi * 0.08)) for gain in gains]
    assert found.to_list() == pytest.approx(on_axis, rel=0.002)

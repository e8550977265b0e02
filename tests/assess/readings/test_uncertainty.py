"""A reading's stated uncertainty, and the stations that a broadband reading cannot blame."""

import math

import pytest
from pytest import approx

import mainlobe
from helpers import check, codes, frame, only, point, sector

DAY = "2026-06-01"
# ICNIRP's limit at 2100 MHz is 10 W/m2, or 61.4 V/m.
READING = {"station_id": "S", "point_id": "1", "frequency_mhz": 2100, "date": DAY}


def screen(rules="icnirp-1998", **cells):
    return mainlobe.check(frame(READING | cells), rules=rules, as_of=DAY)


@pytest.mark.parametrize(
    ("cells", "db"),
    [
        ({"e_field_v_m": 50, "Uncertainty (dB)": 4}, 4),
        ({"e_field_v_m": 50, "扩展不确定度": "±3 dB"}, 3),
        ({"e_field_v_m": 50, "Expanded uncertainty (%)": 40}, 20 * math.log10(1.4)),
        ({"e_field_v_m": 50, "Uncertainty (V/m)": 25}, 20 * math.log10(1.5)),
        ({"e_field_v_m": "50±25"}, 20 * math.log10(1.5)),
        ({"e_field_v_m": "50 +/- 3 dB"}, 3),
        ({"e_field_v_m": "20~50±25"}, 20 * math.log10(1.5)),
        ({"e_field_v_m": "20-50", "Uncertainty (%)": 40}, 20 * math.log10(1.4)),
        ({"power_density_w_m2": "8000e-3±4"}, 10 * math.log10(1.5)),
        ({"reading": "154 dBuV/m ±40%"}, 20 * math.log10(1.4)),
        ({"reading (dBm/m2)": 39, "Uncertainty (%)": 50}, 10 * math.log10(1.5)),
        ({"power_density_w_m2": "8±50%"}, 10 * math.log10(1.5)),
    ],
)
def test_a_pass_says_that_the_limit_lies_within_the_uncertainty(cells, db):
    result = screen(**cells)
    reading = only(result.measurements)
    assert (reading["uncertainty_db"], codes(result)) == (approx(db), [])
    assert "limit-within-uncertainty" in reading["flags"]
    for row in (only(result.points), only(result.stations)):
        assert row["verdict"] == "PASS" and "limit lies within" in row["reason"]


def test_an_uncertainty_that_stays_under_the_limit_is_only_shown():
    result = screen(e_field_v_m=20, uncertainty_db=4)
    assert only(result.measurements)["uncertainty_db"] == 4
    assert "uncertainty" not in only(result.points)["reason"] + only(result.stations)["reason"]


def test_a_rule_set_may_add_the_uncertainty(rules):
    adding = rules("measurements: {uncertainty: added}", "icnirp-1998")
    result = screen(adding, power_density_w_m2=8, uncertainty_db=3)
    judged = only(result.points)
    assert (judged["verdict"], judged["deciding_ratio"]) == ("FAIL", approx(0.8 * 10**0.3))
    assert "which the rule set adds" in judged["reason"]
    assert only(result.measurements)["power_density_w_m2"] == 8
    unreadable = screen(adding, power_density_w_m2=8, uncertainty_db="large")
    assert only(unreadable.points)["verdict"] == "INCOMPLETE"


@pytest.mark.parametrize(
    ("distance_m", "field_v_m", "verdicts"),
    [
        (250, 31, ("MEASURE", "MEASURE")),  # It exceeds only the limit below 510 MHz.
        (250, 70, ("FAIL", "MEASURE")),  # The station could give 0.02% of it.
        (25, 70, ("FAIL", "FAIL")),
    ],
)
def test_a_broadband_reading_fails_only_a_station_that_could_be_its_source(
    distance_m, field_v_m, verdicts
):
    reading = frame(point(0, distance_m, 25, e_field_v_m=field_v_m, date=DAY))
    result = check(sector(frequency_mhz=2100), None, "icnirp-1998", measurements=reading, as_of=DAY)
    assert (only(result.points)["verdict"], only(result.stations)["verdict"]) == verdicts


@pytest.mark.parametrize(("field_v_m", "verdict"), [(50, "INCOMPLETE"), (70, "FAIL")])
def test_a_reading_whose_band_cannot_be_read_fails_only_if_it_would_in_any(field_v_m, verdict):
    result = screen(frequency_mhz="2l00", e_field_v_m=field_v_m)
    assert (only(result.points)["verdict"], only(result.stations)["verdict"]) == (verdict, verdict)

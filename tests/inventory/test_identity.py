"""A blank operator must not split a station's power between two stations that each pass."""

import math

import pytest

from helpers import antenna, check, codes, only, point

# Each carrier gives 320 W x 10 / (4 pi 70^2) on the axis, against a fifth of 0.4 W/m2.
ONE_CARRIER = 320 * 10 / (4 * math.pi * 70**2) / 0.08
NAMED = antenna(operator="Red")


def unnamed(**changes):
    return antenna(frequency_mhz=1800, **changes)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("x_m", [0, 0.5])
def test_a_row_with_no_operator_joins_the_station_beside_it(x_m, order):
    result = check([NAMED, unnamed(x_m=x_m)][::order], point(y=70))
    station = only(result.stations)
    assert (station["operator"], station["verdict"]) == ("Red", "FAIL")
    assert station["worst_ratio"] == pytest.approx(2 * ONE_CARRIER, rel=1e-3)
    assert result.antennas["assumed"].str.contains("operator").sum() == 1


@pytest.mark.parametrize(("north_deg", "stations"), [(0.0026, 1), (0.0028, 2)])
def test_beyond_300_m_it_is_another_station_with_a_warning(north_deg, stations):
    earth = {"x_m": ..., "y_m": ..., "longitude": 87.6}  # 0.001 degrees of latitude is 111 m.
    rows = [
        antenna(operator="Red", latitude=43.8, **earth),
        unnamed(latitude=43.8 + north_deg, **earth),
    ]
    result = check(rows)
    assert result.stations.height == stations
    assert codes(result) == ["blank-operator"] * (stations - 1)


def test_the_station_at_its_very_position_comes_first():
    result = check([NAMED, antenna(operator="Blue", x_m=20), unnamed()], point(y=70))
    assert dict(result.stations["operator", "verdict"].rows()) == {"Red": "FAIL", "Blue": "PASS"}


def test_no_station_that_may_own_it_passes():
    others = [antenna(operator="Blue", azimuth_deg=180), antenna(operator="Green", x_m=9000)]
    result = check([NAMED, *others, unnamed()], point(y=70))
    assert dict(result.stations["operator", "verdict"].rows()) == {
        "Red": "INCOMPLETE", "Blue": "INCOMPLETE", None: "INCOMPLETE", "Green": "PASS",
    }  # fmt: skip
    assert only(result.points)["verdict"] == "INCOMPLETE"
    assert set(codes(result)) == {"ambiguous-operator"}


def test_with_no_position_either_it_keeps_its_station_from_passing():
    result = check([NAMED, unnamed(x_m=None, y_m=None)], point(y=70))
    assert only(result.stations)["verdict"] == only(result.points)["verdict"] == "INCOMPLETE"

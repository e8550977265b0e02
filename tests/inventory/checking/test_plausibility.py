"""Values that can be read, but are probably not what was meant."""

import pytest

from helpers import WORST, antenna, by_id, check, codes, only

OFF_PLANE = {"x_m": ..., "y_m": ...}


def at(latitude, longitude, **changes):
    return antenna(**OFF_PLANE, latitude=latitude, longitude=longitude, **changes)


@pytest.mark.parametrize(
    ("place", "code", "verdict"),
    [
        ((87.6, 43.8), "swapped-coordinates", "INCOMPLETE"),
        ((-43.8, 87.6), "lost-sign", "INCOMPLETE"),
        ((33.8, 87.6), "outlier", "PASS"),
    ],
)
def test_a_position_far_from_the_rest(place, code, verdict):
    rows = [at(43.8 + n / 100, 87.6, station_id=n) for n in range(5)] + [at(*place)]
    result = check(rows, {"latitude": 43.7, "longitude": 87.6})
    assert codes(result) == [code]
    assert by_id(result.stations)["S"] == verdict


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        ([{}, {}], "repeated-row"),
        ([{}, {"x_m": 60_000}], "distant-id"),
        ([{"height_m": 1}], "placeholder-height"),
        ([{"height_m": 999}], "placeholder-height"),
        ([{"power_w": "0 dBm"}], "placeholder-power"),
        ([{"gain_dbi": 50}], "gain-beamwidth"),
        ([{"gain_dbi": 50, "v_beamwidth_deg": None}], "gain-too-high"),
        ([{"gain_dbi": 18, "indoor": "yes"}], "indoor-mast"),
        ([{"station_id": "1.00184E+09"}], "mangled-id"),
    ],
)
def test_implausible_values_are_warned_of(rows, code):
    assert codes(check([antenna(**row) for row in rows])) == [code]


def test_an_ordinary_sector_draws_no_warning():
    assert check(antenna(gain_dbi=18)).problems.is_empty()


def test_a_fail_that_rests_on_a_doubtful_gain_says_so():
    result = check(antenna(gain_dbi=50), {"x_m": 0, "y_m": 250, "height_m": 30}, WORST)
    assert "too high for its beam" in only(result.points)["reason"]

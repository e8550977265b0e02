"""Trying other antenna settings with `change`."""

import pytest

import mainlobe
from helpers import BELOW, LOW_MAST, check, only, point, sector

ROWS = [sector(), sector(azimuth_deg=120, power_w=..., eirp_w=2000), sector(downtilt_deg=None)]
POINTS = [
    point(point_id=n, x=x, y=y, z=22) for n, (x, y) in enumerate([(0, 30), (25, -9), (-9, 0)])
]


@pytest.mark.parametrize(
    ("change", "edits"),
    [
        (["S:1:power_w=9", "S:2:eirp_w=５００"], [{"power_w": 9}, {"eirp_w": 500}, {}]),
        (
            ["S:all:downtilt_deg=12", "S:1:azimuth_deg=-90"],
            [{"downtilt_deg": 12, "azimuth_deg": 270}, *[{"downtilt_deg": 12}] * 2],
        ),
    ],
)
def test_a_change_gives_what_editing_the_filing_would(change, edits):
    changed = check(ROWS, POINTS, change=change)
    edited = check([row | edit for row, edit in zip(ROWS, edits, strict=True)], POINTS)
    assert changed.points["verdict"].equals(edited.points["verdict"])
    assert list(changed.points["worst_ratio"]) == pytest.approx(list(edited.points["worst_ratio"]))
    assert "changed" in changed.antennas["assumed"][0]
    assert "changed" in changed.problems["code"]


def test_a_filed_eirp_goes_down_with_the_power():
    result = check(sector(eirp_w=2800), change="S:1:power_w=10")
    assert only(result.antennas)["eirp_w"] == pytest.approx(700)


def test_a_reading_taken_before_a_change_clears_nothing():
    measured = BELOW | {"power_density_w_m2": 0.001}
    assert only(check(LOW_MAST, measured).points)["verdict"] == "PASS"
    after = only(check(LOW_MAST, measured, change="S:1:power_w=400").points)
    assert after["verdict"] == "MEASURE"
    assert "before the settings were changed" in after["reason"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("S:power_w=1", "Write STATION:ANTENNA"),
        ("A/S:1:gain_dbi=1", "downtilt_deg, azimuth_deg"),
        ("T:1:power_w=1", "no antenna rows"),
        ("S:1:power_w=1", "write OPERATOR/ID"),
        ("A/S:0:power_w=1", "has 1 antenna row"),
        ("A/S:1:power_w=0", "above 0"),
        ("A/S:1:power_w=46dBm", "no unit"),
        ("A/S:1:power_w=1,500", "point for decimals"),
        ("A/S:1:power_w=nan", "Enter a figure"),
        ("A/S:1:downtilt_deg=91", "from -90 to 90"),
        ("A/S:1:eirp_w=9", "not filed by eirp_w"),
        ("B/S:1:power_w=9", "Answer its question"),
    ],
)
def test_a_change_that_is_not_clear_is_refused(change, message):
    with pytest.raises(mainlobe.MainlobeError, match=message):
        check([sector(operator="A"), sector(operator="B", power_w="lots")], change=change)

"""Which readings are averaged, which add up, and what a high or a low one shows."""

import math

import polars as pl
import pytest

from forms import DAY, screen
from helpers import BELOW, LOW_MAST, antenna, by_id, check, codes, frame, measured, only, point

WEAK = antenna(power_w=20)


def at(point_id, value, **more):
    return measured(60, point_id=point_id, power_density_uw_cm2=value) | more


CONDITIONS = {
    "scenario": ("数据传输", "视频交互"),
    "load": (1, 0.99),
    "instrument": ("A", "B"),
    "bearing_deg": (0, 120),
    "name": ("south", "north"),
    "Polarisation": ("H", "V"),
    "time": ("10:00", "10:30"),
    "date": ("2026-05-01", "2026-05-02"),
}


def test_only_repeats_under_one_condition_are_averaged():
    """12 and 1 average 6.5 uW/cm2, under the 8 that one station may give."""
    rows = [
        at(name, value, **{name: said})
        for name, both in CONDITIONS.items()
        for value, said in zip((12, 1), both, strict=True)
    ]
    rows += [at("quantity", 12), at("quantity", None, e_field_v_m=1)]
    rows += [at("repeats", 12, time="10:00", 次数=1), at("repeats", 1, time="10:01", 次数=2)]
    rows += [at("gap", 12), at("gap", 0)]
    points = check(WEAK, measurements=frame(rows), as_of=DAY).points
    worst = dict(points.group_by("point_id").agg(pl.col("measured_ratio").max()).rows())
    expected = dict.fromkeys([*CONDITIONS, "quantity", "gap"], 1.5) | {"repeats": 6.5 / 8}
    assert worst == pytest.approx(expected)


def test_the_highest_of_each_band_add_up_whatever_their_conditions():
    rows = [
        at("P", 5, band="2600", scenario="a", instrument="x"),
        at("P", 1, band="2600", scenario="b", instrument="x"),
        at("P", 4, band="1800", scenario="c", instrument="y"),
    ]
    result = screen(frame(rows), rules="cn-gb8702")
    assert only(result.points)["measured_ratio"] == pytest.approx(9 / 8)
    assert result.measurements["all_bands_ratio"].to_list() == pytest.approx([9 / 8, 5 / 8, 9 / 8])


def test_a_point_is_its_station_and_its_number(cli, tmp_path):
    stations = frame([WEAK, antenna(station_id="T", power_w=20, x_m=900)])
    points = frame([measured(60, point_id="1#", station_id=name) for name in "ST"])
    readings = frame(
        [
            {"point_id": "1#", "station_id": s, "power_density_uw_cm2": v}
            for s, v in (("S", 1), ("T", 12))
        ]
    )
    result = screen(stations, points, readings, rules="cn-gb8702")
    assert result.points.select("station_id", "verdict").rows() == [("S", "PASS"), ("T", "FAIL")]
    assert codes(result) == []
    assert "point T/1#" in by_id(result.stations, "reason")["T"]
    result.write(tmp_path / "outputs")
    assert "Point T/1#: FAIL" in cli("explain", "T/1#").stdout


@pytest.mark.parametrize(
    "reading",
    [
        point(0, 60, frequency_mhz=2565),
        point(0, 60, frequency_mhz=3500),
        point(0, 4000),
        point(0, 60, frequency_mhz="unknown band"),
        point("?", 60),
        point(0, 60, date="soon"),
        {"point_id": "P"},
        point(0, 60, power_density_uw_cm2=">20"),
    ],
)
def test_a_reading_over_a_limit_fails_the_station_that_it_names(reading):
    row = {"station_id": "S", "power_density_uw_cm2": 20} | reading
    result = check(WEAK, measurements=frame(row), as_of=DAY)
    assert [only(t)["verdict"] for t in (result.stations, result.points, result.measurements)] == [
        "FAIL"
    ] * 3


def test_a_high_reading_that_nothing_explains_never_passes():
    exempt = antenna(station_id="E", power_w=1, x_m=5000)
    indoor = antenna(station_id="I", indoor="yes", x_m=9000)
    rows = [
        point(0, 60, point_id="unfiled", frequency_mhz=900, power_density_uw_cm2=20),
        point(5000, 20, point_id="exempt", station_id="E", power_density_uw_cm2=20),
        point(9000, 20, point_id="indoor", station_id="I", power_density_uw_cm2=41),
    ]
    result = check([WEAK, exempt, indoor], measurements=frame(rows))
    assert by_id(result.points) == {"unfiled": "MEASURE", "exempt": "MEASURE", "indoor": "FAIL"}
    assert by_id(result.stations) == {"S": "PASS", "E": "MEASURE", "I": "FAIL"}


def test_a_high_reading_that_names_an_exempt_station_clears_no_other():
    small = antenna(station_id="E", power_w=1, y_m=100)
    result = check([LOW_MAST, small], BELOW | {"station_id": "E", "power_density_uw_cm2": 30})
    assert by_id(result.stations)["S"] == only(result.points)["verdict"] == "MEASURE"


def test_a_reading_that_cannot_be_used_is_never_shown_as_0():
    result = screen(frame([at("A", "high"), at("B", 0), at("C", "#N/A")]))
    assert set(result.points["verdict"]) == set(result.measurements["verdict"]) == {"INCOMPLETE"}
    assert result.points["measured_w_m2"].count() == result.points["measured_ratio"].count() == 0
    assert result.measurements["power_density_w_m2"].count() == 0
    assert only(result.stations)["highest_reading_w_m2"] is None


LONG = {
    "point_id": "P",
    "footprint": "POLYGON ((-9 10, 209 10, 209 20, -9 20, -9 10))",
    "height_m": 2,
}
ENDS = [
    {"point_id": "P", "x_m": x, "y_m": 10, "height_m": 2, "power_density_uw_cm2": 0.4}
    for x in (0, 200)
]


@pytest.mark.parametrize(
    ("readings", "expected"),
    [(ENDS[:1], ["MEASURE", "PASS", "MEASURE"]), (ENDS, ["PASS"] * 3)],
)
def test_each_station_is_cleared_only_at_its_own_worst_place(readings, expected):
    stations = [LOW_MAST, LOW_MAST | {"station_id": "T", "x_m": 200, "power_w": 300}]
    result = check(stations, LONG, measurements=frame(readings))
    assert [only(result.points)["verdict"], *result.stations["verdict"]] == expected


@pytest.mark.parametrize(
    ("more", "expected"),
    [({"station_id": "S"}, "MEASURE"), ({"frequency_mhz": 2600}, "MEASURE"), ({}, "PASS")],
)
def test_a_reading_of_one_station_clears_no_other(more, expected):
    both = [
        LOW_MAST | {"power_w": 100},
        LOW_MAST | {"station_id": "T", "frequency_mhz": 1815, "power_w": 100},
    ]
    result = check(both, BELOW | {"power_density_uw_cm2": 0.4} | more)
    assert by_id(result.stations) == {"S": "PASS", "T": expected}


def test_a_reading_covers_only_its_part_of_a_carrier():
    """The side lobes are 5.8 times the limit, so no more than a sixth may be left unread."""
    bands = {
        "tenth": ["2500-2520"],
        "twice the same half": ["2500-2600", "2505-2600"],
        "both halves": ["2500-2600", "2600-2700"],
        "middle": ["2601"],
        "edge": ["2510"],
    }
    rows = [
        BELOW | {"point_id": name, "band": band, "power_density_uw_cm2": 0.4}
        for name, own in bands.items()
        for band in own
    ]
    result = check(LOW_MAST | {"frequency_mhz": "2500-2700"}, rows)
    assert [name for name, word in by_id(result.points).items() if word == "PASS"] == [
        "both halves",
        "middle",
    ]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("0.4", "PASS"), ("<0.1", "PASS"), ("0", "MEASURE"), ("未检出", "MEASURE"), (None, "MEASURE")],
)
def test_a_band_that_shows_nothing_is_not_cleared_by_another_band(typed, expected):
    bands = {"900": "0.4", "2600": typed}
    rows = [BELOW | {"band": band, "power_density_uw_cm2": own} for band, own in bands.items()]
    assert only(check(LOW_MAST, rows).points)["verdict"] == expected


@pytest.mark.parametrize(("bearing", "expected"), [(180, "MEASURE"), (5, "PASS")])
def test_a_reading_on_another_bearing_clears_nothing(bearing, expected):
    reading = measured(10, bearing_deg=bearing, power_density_uw_cm2=0.2)
    result = check(LOW_MAST, measured(10, height_m=1.7), measurements=frame(reading))
    assert (only(result.points)["verdict"], only(result.measurements)["bearing_deg"]) == (
        expected,
        bearing,
    )


@pytest.mark.parametrize(
    ("more", "ratio"), [({}, 7.5 / 8), ({"power_density_uw_cm2": 3, "load": 0.5}, 6 / 8)]
)
def test_headroom_never_exceeds_what_a_reading_allows(more, ratio):
    result = check(WEAK, point(0, 200, power_density_uw_cm2=7.5) | more)
    assert only(result.stations)["headroom_db"] == math.floor(-1000 * math.log10(ratio)) / 100

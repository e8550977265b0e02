"""Trying other antenna settings with `change`."""

import random

import pytest

import mainlobe
from helpers import BELOW, LOW_MAST, Read, check, frame, only, point, sector
from mainlobe.inventory.plans.trials import lines_for, lines_of_marks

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


def test_a_change_is_recorded_as_a_plan_that_survives_one_more_row(tmp_path):
    result = check(ROWS[:2], POINTS, change="S:2:eirp_w=500")
    result.write(tmp_path, "csv")
    corrected = [sector(azimuth_deg=240, power_w=..., eirp_w=900), *ROWS[:2]]
    again = check(corrected, POINTS, plan=tmp_path / "trial-plan.csv")
    assert again.antennas["eirp_w"].to_list() == pytest.approx([900, 40 * 10**1.8, 500])
    lost = check(corrected[:2], POINTS, plan=tmp_path / "trial-plan.csv")
    assert "plan-antenna" in lost.problems["code"] and lost.plan is None


@pytest.mark.parametrize("seed", range(12))
def test_lines_do_to_rows_that_are_much_alike_just_what_was_asked(seed):
    draw = random.Random(seed)
    choices = {"azimuth_deg": [0, 120.125, None], "power_w": [1.5, 1234.567], "height_m": [20, 30]}
    rows = [
        sector(station_id="a, b", operator="-Ä", frequency_mhz=draw.choice([900, "n78"]), loss_db=n)
        | {name: draw.choice(values) for name, values in choices.items()}
        for n in range(7)
    ]
    edits = [(place, "remove", {}) for place in draw.sample(range(7), 2)]
    for place in sorted(set(range(7)) - {edit[0] for edit in edits}) * 2:
        name = draw.choice(list(choices))
        value = draw.choice(choices[name][:2])
        edits.insert(draw.randint(0, len(edits)), (place, "set", {name: str(value)}))
    expected = dict(enumerate(row.copy() for row in rows))
    for place, change, values in edits:
        expected[place] |= {name: float(value) for name, value in values.items()}
        expected.pop(place if change == "remove" else None, None)
    found = Read(rows, plan=frame(lines_for(Read(rows).antennas, edits))).antennas
    assert found.select("loss_db", *choices).rows() == [
        (row["loss_db"], *(row[name] for name in choices)) for row in expected.values()
    ]


def test_the_marks_that_an_earlier_release_left_on_changed_rows_become_lines():
    changed = check(ROWS, POINTS, change=["S:2:eirp_w=500"])._findings
    (line,) = lines_of_marks(changed.lazy_inventory)
    assert (line["change"], line["old_azimuth_deg"], line["eirp_w"]) == ("set", "120", "500")
    again = check(ROWS, POINTS, plan=frame([line]))
    assert again.points["worst_ratio"].equals(changed.points["worst_ratio"])

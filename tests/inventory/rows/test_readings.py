"""Readings as people type them and lay them out."""

import math

import pytest

import mainlobe
from helpers import (
    BELOW,
    LOW_MAST,
    antenna,
    by_id,
    check,
    frame,
    only,
    point,
    save_book,
)


def reading(**cells):
    return frame({"point_id": "P"} | cells)


@pytest.mark.parametrize(
    ("typed", "w_m2", "below"),
    [
        ("<0.01", 1e-4, True),
        ("＜0.01", 1e-4, True),
        ("1.5 µW/cm²", 0.015, False),
        ("0.02 W/m2", 0.02, False),
        ("未检出", 0, False),
    ],
)
def test_readings_as_typed(typed, w_m2, below):
    found = only(
        check(
            antenna(), point(0, 200), measurements=reading(power_density_uw_cm2=typed)
        ).measurements
    )
    assert (found["power_density_w_m2"], found["below_detection"]) == (pytest.approx(w_m2), below)


@pytest.mark.parametrize(
    "typed",
    [
        "2026-03-25",
        "2026/3/25",
        "2026年3月25日",
        "25/03/2026",
        "3/25/2026",
        "20260325",
        "46106",
        "25 Mar 2026",
        "2026-03-25 00:00:00",
    ],
)
def test_dates_as_typed(typed):
    found = check(
        antenna(), point(0, 200), measurements=reading(e_field_v_m=1, date=typed)
    ).measurements
    assert str(only(found)["date"]) == "2026-03-25"


def test_readings_may_be_columns_on_the_points_sheet():
    result = check(LOW_MAST, [BELOW | {"e_field_v_m": 1}, point(0, 12, 1.7, point_id="Q")])
    assert by_id(result.points) == {"P": "PASS", "Q": "MEASURE"}


def test_the_hj_results_layout(tmp_path):
    rows = [
        ["基站电磁辐射环境监测结果"],
        ["基站名称", "点位代号", "监测点位描述", "与天线的距离(m)", None, "功率密度(μW/cm²)"],
        [None, None, None, "垂直", "水平", None],
        ["S", 1, "居民楼", 0, 100, 1.25],
        ["S", 2, "地面", 28.3, 20, "<0.01"],
    ]
    book = save_book(tmp_path / "m.xlsx", lambda book: book.active.merge_cells("D2:E2"), 结果=rows)
    found = mainlobe.check(frame(antenna()), measurements=book).measurements
    assert found["power_density_w_m2"].to_list() == pytest.approx([0.0125, 1e-4])
    assert found["predicted_w_m2"][0] == pytest.approx(3200 / (4 * math.pi * 100**2))
    assert found["height_m"].to_list() == pytest.approx([30, 1.7])


def test_mainlobes_own_points_table_is_not_taken_for_readings(tmp_path):
    check(LOW_MAST, BELOW).write(tmp_path, "csv")
    assert mainlobe.check(frame(LOW_MAST), points=tmp_path / "points.csv").measurements is None

"""The two made-up years, whose faults are planted in inputs/make_filings.py."""

import math

import openpyxl
import polars as pl
import pytest

import mainlobe
from helpers import antenna, by_id, check, codes, far_field, frame, only, point, sector


def test_the_clean_year_has_no_finding(years):
    result = years[1][2025]
    assert (codes(result), set(result.stations["verdict"])) == ([], {"PASS"})
    assert result.inspect["reason_codes"].to_list() == ["sample"] * 2


def test_each_planted_fault_is_found_and_nothing_else(years):
    result = years[1][2026]
    ranked = result.inspect.filter(pl.col("score") > 0)
    assert {
        name: set(why.split("; "))
        for name, why in ranked.select("station_id", "reason_codes").rows()
    } == {
        "R-03": {"understated"},
        "R-04": {"predicted", "understated"},
        "R-05": {"measured", "above_prediction", "understated"},
        "B-02": {"monitoring"},
        "B-03": {"monitoring"},
        "B-04": {"copied", "monitoring"},
        "B-05": {"copied", "monitoring"},
        "W-02": {"poor_data"},
        "W-05": {"above_prediction"},
        "W-06": {"sensitive_place"},
    }
    assert ranked["station_id"][0] == "R-05"
    assert by_id(result.monitoring, "status") == {
        "B-02": "missing",
        "B-03": "stale",
        "B-04": "unusable",
        "B-05": "unusable",
    }
    assert set(codes(result)) == {
        "unreadable-file",
        "missing-power",
        "copied-reading",
        "filed-twice",
    }
    assert "green.xlsx" in result.summary["totals_may_be_low"][0]
    assert by_id(result.stations, "antenna_rows")["W-03"] == 3
    assert only(result.summaries.filter(name="red.xlsx"))["fail"] == 2


def test_the_sample_follows_its_seed_alone():
    rows = [antenna(station_id=f"S{n}", x_m=1000 * n, gain_dbi=19) for n in range(60)]

    def drawn(rows, seed):
        return (
            mainlobe.check(frame(rows), frame(point(0, 9000)), seed=seed)
            .inspect["station_id"]
            .to_list()
        )

    assert len(drawn(rows, 1)) == 3
    assert drawn(rows, 1) == drawn(rows[::-1], 1) != drawn(rows, 2)


@pytest.mark.parametrize(("sharing", "listed"), [(2, 2), (30, 1)])
def test_the_list_goes_by_the_total_at_a_place(tmp_path, sharing, listed):
    """The stations of one mast give 0.9 of ICNIRP's 10 W/m² together, and each under half."""
    each_w = 9 * 4 * math.pi * 20**2 / 10**1.8 / sharing
    mast = [
        sector(station_id=f"M{n}", power_w=each_w * (1 + (n == 0) / 1e4), downtilt_deg=0)
        for n in range(sharing)
    ]
    far = [sector(station_id=f"F{n}", x_m=2000 * n) for n in range(1, 21)]
    # A repeated row draws a warning, which is no reason to visit a station that reaches nobody.
    result = check([*mast, *far, far[0]], point(y=20), rules=far_field("icnirp-1998"))
    ranked = result.inspect.filter(pl.col("score") > 0)
    assert ranked["station_id"].to_list() == ["M0", "M1"][:listed]
    assert ranked["score"].to_list() == [40 * 0.9 / 2] * listed
    assert "0.9 times a limit at point P" in ranked["reasons"][0]
    book = openpyxl.load_workbook(result.write(tmp_path)[0])
    drawn = result.inspect.height - listed
    assert (book["To inspect"].max_row, book["Random sample"].max_row) == (listed + 1, drawn + 1)


@pytest.mark.parametrize(("rules", "rate"), [("cn-gb8702", [0.25]), ("icnirp-1998", [])])
def test_a_monitoring_rate_needs_a_rule_that_says_who_must_be_monitored(rules, rate):
    stations = [sector(station_id=n, x_m=1000 * n) for n in range(4)]
    points = [point(1000 * n, 30, 1.5, point_id=f"P{n}") for n in range(4)]
    reading = frame({"point_id": "P0", "e_field_v_m": 1, "date": "2026-06-15"})
    result = check(stations, points, rules, measurements=reading, as_of="2026-12-31")
    assert result.rates.filter(by="all", rate="monitoring")["share"].to_list() == rate

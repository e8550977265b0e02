"""The two made-up years, whose faults are planted in inputs/make_filings.py."""

import polars as pl

import mainlobe
from helpers import antenna, by_id, codes, frame, only, point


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

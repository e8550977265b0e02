"""The two made-up years, whose faults are planted in inputs/make_filings.py."""

import json
import shutil

import openpyxl
import polars as pl
import pytest

import mainlobe
from helpers import ROOT, URUMQI, antenna, by_id, codes, frame, only, point, save_csv

INPUTS = ROOT / "inputs"


@pytest.fixture(scope="module")
def years(tmp_path_factory):
    folder, results = tmp_path_factory.mktemp("years"), {}
    for year in (2025, 2026):
        results[year] = mainlobe.check(INPUTS / f"filings-{year}", as_of=f"{year}-12-31")
        results[year].write(folder / str(year), split_by="operator")
    return folder, results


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


def test_a_revised_copy_of_a_station_is_caught_and_both_count(tmp_path):
    for name, power in (("a", 100), ("b", 200)):
        save_csv(tmp_path / f"{name}.csv", antenna(power_w=power))
    result = mainlobe.check(tmp_path)
    assert (codes(result), result.antennas.height) == (["filed-twice-differently"], 2)


def test_an_operators_workbook_holds_nothing_of_another(cli, tmp_path):
    cli("check", INPUTS / "made-up-district.xlsx", "--split-by", "operator", "--remedies")
    blue, _, _ = sorted(tmp_path.glob("outputs/by-operator/*.xlsx"))
    said = " ".join(
        str(cell) for sheet in openpyxl.load_workbook(blue) for row in sheet.values for cell in row
    )
    assert "B-301" in said and "P01" in said
    assert [word for word in ("R-10", "W-20", "Red", "White", "2515", "E38") if word in said] == []


def test_diff_finds_each_change_and_its_cause(cli, years):
    folder = years[0]
    run = cli("diff", folder / "2025", folder / "2026", "--out", ".", "--format", "xlsx,csv")
    assert "was R-06, matched by position" in run.stdout
    changes = pl.read_csv("diff-stations.csv")
    assert {
        name: rest for name, *rest in changes.select("station_id", "change", "cause").rows()
    } == {
        "R-04": ["power", "inputs"],
        "R-05": [None, "inputs"],
        "R-66": ["renumbered", None],
        "R-08": ["removed", None],
        "R-09": ["added", None],
        "B-06": ["moved", None],
        "W-02": ["power", "inputs"],
        "W-07": ["height; tilt", None],
    }


def test_diff_blames_the_rules_when_they_did_it(cli):
    cli("check", URUMQI, "--out", "a")
    cli("check", URUMQI, "--out", "b", "--rules", "icnirp-1998")
    cli("diff", "a", "b", "--format", "csv")
    assert pl.read_csv("b/diff-stations.csv").select("station_id", "cause").rows() == [
        ("B", "rules")
    ]


def test_verify_catches_a_changed_output_input_or_verdict(cli, tmp_path):
    shutil.copy(URUMQI, "u.xlsx")
    cli("check", "u.xlsx")
    assert cli("verify", "outputs").exit_code == 0
    for name in ("u.xlsx", "outputs/results.xlsx"):
        original = (tmp_path / name).read_bytes()
        (tmp_path / name).write_bytes(original + b" ")
        run = cli("verify", "outputs")
        assert (run.exit_code, "has changed" in run.stdout) == (1, True)
        (tmp_path / name).write_bytes(original)
    stored = tmp_path / "outputs/record/points.parquet"
    pl.read_parquet(stored).with_columns(verdict=pl.lit("PASS")).write_parquet(stored)
    assert (
        "B4 differs in verdict or figures: stored PASS, recomputed FAIL"
        in cli("verify", "outputs").stdout
    )


@pytest.mark.parametrize(
    "run", sorted((ROOT / "tests" / "stored").glob("format-*")), ids=lambda p: p.name
)
def test_a_run_stored_by_an_earlier_release_opens(cli, run):
    """Never write these folders again: add a new one for each new format."""
    assert json.loads((run / "record" / "manifest.json").read_bytes())["format"] == int(
        run.name[7:]
    )
    for arguments in (
        ["verify", run],
        ["explain", "B4", "--run", run],
        ["report", "--run", run, "--out", "r"],
        ["diff", run, run, "--out", "d"],
    ):
        assert cli(*arguments).exit_code == 0, arguments


def test_a_high_r2_does_not_pass_a_meter(cli):
    """The made-up meter follows the paper's fit, y = 1.0942 x + 0.112."""
    run = cli(
        "instrument",
        INPUTS / "made-up-meter.csv",
        "--tolerance",
        "0.9V/m",
        "--out",
        ".",
        "--format",
        "xlsx,csv",
        "--fail-on",
        "FAIL",
    )
    fit = only(pl.read_csv("instrument-fits.csv"))
    assert (run.exit_code, fit["verdict"], fit["r2"] > 0.999) == (1, "FAIL", True)
    assert (fit["slope"], fit["intercept_v_m"]) == pytest.approx((1.0942, 0.112), abs=0.002)
    assert pl.read_csv("instrument-errors.csv")["error_v_m"][-1] == pytest.approx(4.82)
    assert (
        "2450 MHz: PASS"
        in cli("instrument", INPUTS / "made-up-meter.csv", "--tolerance", "1dB").stdout
    )


def test_a_meter_with_an_unreadable_row_does_not_pass(cli, tmp_path):
    rows = [{"标准场强(V/m)": 5, "示值(V/m)": 5}, {"标准场强(V/m)": 10, "示值(V/m)": "?"}]
    assert "Instrument: INCOMPLETE" in cli("instrument", save_csv(tmp_path / "m.csv", rows)).stdout

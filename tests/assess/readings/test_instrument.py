"""The check of a meter against known fields."""

import polars as pl
import pytest

from helpers import ROOT, only, save_csv

INPUTS = ROOT / "inputs"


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

"""What changed between two runs, and why."""

import polars as pl

from helpers import URUMQI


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

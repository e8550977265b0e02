"""What changed between two runs, and why."""

import polars as pl
import pytest

import mainlobe
from helpers import URUMQI, by_id
from year import OVER_W, filed, home, station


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


def changes(cli, tmp_path, old, new):
    """Check two sets of files, and return what `diff` prints and its two tables."""
    for side, files in (("old", old), ("new", new)):
        for name, rows in files.items():
            filed(tmp_path / f"in-{side}", name, *rows)
        mainlobe.check(tmp_path / f"in-{side}").write(tmp_path / side, [])
    run = cli("diff", "old", "new", "--format", "parquet")
    return run.stdout, *(pl.read_parquet(f"new/diff-{n}.parquet") for n in ("stations", "points"))


@pytest.mark.parametrize("has_ids", [True, False])
def test_a_point_is_followed_into_another_file_and_row(cli, tmp_path, has_ids):
    def homes(*rows):
        return [
            row
            | {"name": row["point_id"], "category": "home"}
            | ({} if has_ids else {"point_id": None})
            for row in rows
        ]

    stations = {"s.csv": [station(n, OVER_W) for n in (1, 2, 3)]}
    old = homes(home(1, height_m=2), home(2, y_m=100), home(3), home(4))
    new = homes(home(5), home(3), home(2, y_m=105), home(1))
    _, _, points = changes(cli, tmp_path, stations | {"a.csv": old}, stations | {"b.csv": new})
    assert points.select("name", "change", "old_verdict", "new_verdict").rows() == [
        ("P1", "point-height", "PASS", "FAIL"),
        ("P5", "added", None, "PASS"),
        ("P2", "moved", "PASS", "PASS"),
        ("P4", "removed", "PASS", None),
    ]
    assert points["details"].drop_nulls().to_list() == ["height (m) 2 -> 20", "moved 5 m"]


def test_every_change_is_shown_with_the_worst_first(cli, tmp_path):
    numbers, homes = range(1, 41), {"p.csv": [home(n) for n in range(1, 41)]}
    old, new = [station(n) for n in numbers], [station(n, OVER_W + n) for n in numbers]
    shown, stations, _ = changes(cli, tmp_path, homes | {"s.csv": old}, homes | {"s.csv": new})
    assert stations["station_id"].to_list() == [f"S{n}" for n in reversed(numbers)]
    assert all(f"S{n} (Alpha): power" in shown and f" P{n} " in shown for n in numbers)


@pytest.mark.parametrize(
    ("first", "second", "name"), [("Alpha", "Beta", "Beta"), (..., ..., "b.csv")]
)
def test_an_operator_that_filed_nothing_has_removed_nothing(cli, tmp_path, first, second, name):
    kept = station(1, operator=first)
    old = {
        "a.csv": [kept, station(2, operator=first)],
        "b.csv": [station(n, operator=second) for n in (3, 4)],
    }
    shown, stations, _ = changes(cli, tmp_path, old, {"renamed.csv": [kept]})
    assert f"{name} has filed nothing for this run, so the 2 stations" in shown
    assert by_id(stations, "change") == {"S2": "removed", "S3": "not-filed", "S4": "not-filed"}


def test_naming_an_operator_adds_and_removes_no_station(cli, tmp_path):
    old, new = ({"a.csv": [station(1, operator=name)]} for name in (..., "Alpha"))
    assert changes(cli, tmp_path, old, new)[1].is_empty()

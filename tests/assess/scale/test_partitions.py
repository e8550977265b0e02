"""The methods for large runs, on small inventories. They must give the plain run's tables."""

import os
import random
import signal
from pathlib import Path

import polars as pl
import pytest
from polars.testing import assert_frame_equal

import mainlobe
import reference
from disorder import disorder
from helpers import ROOT, URUMQI, antenna, frame
from mainlobe.assess.scale import partitions
from mainlobe.inventory import read
from mainlobe.inventory.opening.formats import parts

TABLES = [
    "stations",
    "points",
    "antennas",
    "checks",
    "inspect",
    "declared",
    "monitoring",
    "summaries",
    "measurements",
    "remedies",
    "questions",
    "problems",
    "rings",
    "idle_checks",
]


def towns(seed=1, top_height_m=None):
    """Make up towns 1.5 to 6 km apart, with every kind of row that ties one place to another.

    With a height, one point is a building. Its search is slow, so only one test asks for it.
    """
    draw, stations, points, east = random.Random(seed), [], [], 0
    for town in range(6):
        east += draw.uniform(1500, 6000)
        rows, places = reference.random_inventory(seed + town, side_m=500, stations=5, points=20)
        stations += [
            r | {"station_id": f"{town}{r['station_id']}", "x_m": r["x_m"] + east} for r in rows
        ]
        points += [
            p
            | {
                "point_id": f"{town}{p['point_id']}",
                "x_m": p["x_m"] + east,
                "category": draw.choice(["home", "school"]),
            }
            for p in places
        ]
    stations[0] |= {
        "status": "planned",
        "ground_elevation_m": 5,
        "antenna_length_m": 1,
        "declared_distance_m": 1,
        "site_id": "Z",
    }
    stations[-1] |= {"power_w": None}
    stations += [
        antenna(station_id="0S1", x_m=east, site_id="Z"),
        antenna(station_id="near end", x_m=east, site_id="Y"),
        antenna(station_id="far end", x_m=-50_000, site_id="Y"),
        antenna(station_id="no band", x_m=-9000, power_w=9e4, frequency_mhz=None),
        antenna(station_id="on a line", x_m=None, y_m=-250),
        antenna(station_id="nowhere", x_m=None, y_m=None),
        antenna(station_id="TV", x_m=9000, y_m=4000, power_w=9e5),
    ]
    points[3] |= {"top_height_m": top_height_m, "declared_verdict": "PASS"}
    points += [
        {"point_id": "far", "station_id": "1S0", "distance_m": 4000},
        {"point_id": "lost", "x_m": "?"},
        {"point_id": "shared site", "station_id": "near end", "distance_m": 30, "bearing_deg": 0},
    ]
    readings = [
        {"point_id": "4P2", "e_field_v_m": 15},
        {"point_id": "4P3", "e_field_v_m": "high", "station_id": "far end"},
    ]
    return frame(stations), frame(points), frame(readings)


def assert_same(first, second):
    for name in TABLES:
        if getattr(first, name) is not None or getattr(second, name) is not None:
            assert_frame_equal(
                getattr(first, name), getattr(second, name), rel_tol=1e-9, abs_tol=1e-12
            )


@pytest.mark.parametrize(
    ("inputs", "options"),
    [
        (towns(1, top_height_m=30), {"remedies": True}),
        (towns(11), {"rules": "gr"}),
        (towns(1, top_height_m=30), {"rules": "icnirp-1998", "zones": True}),
        (towns(21), {"rules": Path(__file__).with_name("every-idea.yaml")}),
        (ROOT / "inputs" / "filings-2026", {}),
        (URUMQI, {}),
    ],
)
def test_partitions_and_the_order_that_polars_leaves_open_change_nothing(
    monkeypatch, inputs, options
):
    whole = mainlobe.check(inputs, **options)
    monkeypatch.setattr(partitions, "PARTITION_ROWS", 10 if inputs is URUMQI else 45)
    monkeypatch.setattr(partitions, "SLICE_ROWS", 50)
    disorder(monkeypatch, seed=1)
    calls = []
    assert_same(whole, mainlobe.check(inputs, progress=lambda *done: calls.append(done), **options))
    assert len(calls) > 1 and calls[-1] == (whole.points.height,) * 2


@pytest.mark.parametrize("kind", ["csv", "parquet"])
def test_reading_in_parts_changes_nothing(monkeypatch, tmp_path, kind):
    files = [tmp_path / f"{name}.{kind}" for name in "spm"]
    for table, path in zip(towns(), files, strict=True):
        named = table.with_columns(name=pl.lit('two\nlines, "quoted"'))
        getattr(named, f"write_{kind}")(path)
    whole = mainlobe.check(files)
    monkeypatch.setattr(parts, "PART_ROWS", 25)
    monkeypatch.setattr(parts, "PART_CHARACTERS", 4000)
    monkeypatch.setattr(read, "ROWS_IN_MEMORY", 30)
    in_parts = mainlobe.check(files)
    assert len(in_parts.summary["inputs"][0]["tables"]) > 2
    assert_same(whole, in_parts)


def test_a_cluster_gives_the_same_even_if_a_worker_is_killed(monkeypatch):
    distributed = pytest.importorskip("distributed")
    whole = mainlobe.check(towns())
    monkeypatch.setattr(partitions, "PARTITION_ROWS", 30 / partitions.CLUSTER_SHARE)
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        doomed = list(client.run(os.getpid).values())[:1]

        def kill(done, total):
            assert not doomed or done < total
            while doomed:
                os.kill(doomed.pop(), getattr(signal, "SIGKILL", signal.SIGTERM))

        assert_same(
            whole, mainlobe.check(towns(), scheduler=cluster.scheduler_address, progress=kill)
        )
    assert not doomed


def test_a_scheduler_that_is_lost_gives_a_message(monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(partitions, "PARTITION_ROWS", 30 / partitions.CLUSTER_SHARE)
    monkeypatch.setattr("mainlobe.assess.scale.cluster.CONNECT_SECONDS", 2)
    options = {"n_workers": 1, "threads_per_worker": 1, "processes": False, "protocol": "tcp"}
    quickly = pytest.importorskip("dask").config.set({"distributed.comm.timeouts.connect": 1})
    with (
        quickly,
        distributed.LocalCluster(host="127.0.0.1", dashboard_address=None, **options) as cluster,
    ):

        def close(done, total):
            cluster.sync(cluster.scheduler.close)

        with pytest.raises(mainlobe.MainlobeError, match="cannot do the work"):
            mainlobe.check(towns(), scheduler=cluster.scheduler_address, progress=close)


def test_part_of_a_large_run_is_explained_as_the_whole_would_be(cli, monkeypatch, tmp_path):
    cli("check", ROOT / "inputs" / "filings-2026")

    def said():
        cli("report", "--out", "r.html")
        return [cli("explain", name).stdout for name in ("R-04", "R-05-1")], (
            tmp_path / "r.html"
        ).read_text("utf-8")

    whole = said()
    monkeypatch.setattr(partitions, "PARTITION_ROWS", 20)
    disorder(monkeypatch, seed=1)
    assert said() == whole
    assert "Station R-04" in whole[0][0]

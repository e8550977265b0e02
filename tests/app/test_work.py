"""The app's steps, without a browser."""

import re
import shlex
from functools import partial

import polars as pl
import pytest
import yaml

from helpers import NASTY, frame, on_axis, point, sector
from mainlobe.app import layouts
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.labels import KINDS
from mainlobe.inventory.vocabulary.profile import meaning
from mainlobe.support.messages import language


def csv(rows):
    return frame(rows).write_csv().encode()


def test_a_bad_file_gives_the_command_lines_message_and_the_app_carries_on(user, cli, tmp_path):
    (tmp_path / "bad.xlsx").write_bytes(damaged := b"PK\x03\x04 cut short")
    message = cli("check", "bad.xlsx").stderr.removeprefix("Error: ").strip()
    message = message.replace("\n", "<br>")
    assert "bad.xlsx is damaged" in message
    user.upload({"bad.xlsx": damaged})
    assert message in user.get("/columns")
    assert message in user.post("/run")
    user.post("/files/change", name="bad.xlsx", role="files", remove="")
    user.upload({"good.csv": csv(sector())})
    assert "Of the 1 station checked" in user.post("/run")


def test_the_app_outlives_a_crash_and_a_cancelled_run_keeps_the_last_results(user):
    user.upload({"s.csv": csv(sector())})
    user.post("/run")
    last = user.work.run
    user.send("POST", "/run")
    assert "Cancelled" in user.post("/cancel")
    assert user.work.run is last
    assert user.work.project.runs == [last.folder]
    running = user.send("POST", "/run")
    user.work.worker.stop()  # As when a library aborts the process.
    assert "stopped unexpectedly" in user.text_after(running)
    assert "Of the 1 station checked" in user.post("/run")


def test_corrected_columns_become_a_profile_and_the_command_repeats_the_run(user, cli, monkeypatch):
    row = sector(station_id=NASTY, power_w=..., height_m=..., XQ=46, **{"Height (ft)": 30 / 0.3048})
    user.upload({"it's.csv": csv(row), "p.csv": csv(point(y=25))})
    assert "Missing: " in user.get("/columns")
    letters = {column.header: column.letter for column in user.work.reading.layouts[0].columns}
    correct = partial(user.post, "/columns/0", kind="stations")
    assert "contradicts that header" in correct(**{letters["Height (ft)"]: "height_m"})
    assert "cannot hold the same" in correct(A="power_w", B="power_dbm")
    assert user.work.contents.given_as("profile") == []
    assert "Missing: " not in correct(**{letters["XQ"]: "power_dbm"})
    correct(**{letters["downtilt_deg"]: "mechanical_tilt_deg"})
    assert len(user.work.contents.given_as("profile")) == 1
    assert list(yaml.safe_load(user.get("/profiles/0"))["columns"]) == [
        "power_dbm",
        "mechanical_tilt_deg",
    ]
    user.post("/run")
    user.post("/stations/0/trial", **{"downtilt_deg-1": "0"})
    shown = user.work.run.findings.points
    assert shown["worst_ratio"].item() == pytest.approx(on_axis(10**1.6, 18, 25), rel=1e-3)

    monkeypatch.chdir(user.work.project.folder)
    typed = re.search('<code id="command">mainlobe (.*?)</code><button', user.get("/summary"))[1]
    assert cli(*shlex.split(typed), "--format", "parquet").exit_code == 0
    assert pl.read_parquet("runs/003/points.parquet").equals(shown)
    user.post("/undo", kind="profiles", place=0)
    assert list(yaml.safe_load(user.get("/profiles/0"))["columns"]) == ["power_dbm"]


def test_tables_are_filtered_sorted_and_paged_on_the_server(user):
    points = [point(y=20 + n, point_id=f"P{n:03}") for n in range(120)]
    user.upload({"s.csv": csv(sector(downtilt_deg=0)), "p.csv": csv(points)})
    user.post("/run")

    def listed(**query):
        return re.findall(r">(P\d+)</a>", user.get("/tables/points", **query))

    assert listed() == [f"P{n:03}" for n in range(50)]
    assert listed(page=3) == listed(page=99) == [f"P{n}" for n in range(100, 120)]
    # 40 W at 18 dBi falls to the limit at 50.1 m.
    assert listed(verdict="FAIL", sort="-point_id") == [f"P{n:03}" for n in range(30, -1, -1)]
    assert listed(words="p11 pass") == [f"P{n}" for n in range(110, 120)]
    assert listed(words="(") == listed(verdict="FAIL")
    assert "settings have changed" not in user.get("/summary")
    user.upload({"more.csv": csv(point())})
    assert "settings have changed" in user.get("/summary")


@pytest.mark.parametrize("kind", KINDS)
def test_the_list_offers_every_field_of_a_kind_of_table(kind):
    with language("zh"):
        offered = layouts.choices(kind)
    wanted = {field.name for field in fields().values() if kind in field.tables}
    assert {meaning(name, kind).field for name in offered} == wanted
    assert len(set(offered.values())) == len(offered)


def test_a_setting_that_a_message_asks_for_can_be_given_for_one_file(user, cli):
    earth = {"x_m": ..., "y_m": ..., "latitude": 39.9, "longitude": 116.4}
    station = sector(power_w=..., power=46, downtilt_deg=0, **earth)
    user.upload({"s.csv": csv(station), "p.csv": csv(point(**earth))})
    refusal = user.post("/rules", rules="cn-gb8702", crs="absent.csv=gcj02")
    assert "applies to none of the inputs" in refusal and "in step 3" in refusal
    user.post("/rules", rules="cn-gb8702", crs='wgs84\r\n"p.csv=gcj02"\r\n', units="power=dBm")
    findings = user.work.run.findings
    assert findings.antennas["power_w"].item() == pytest.approx(10**1.6)
    assert findings.antennas["longitude"].item() == pytest.approx(116.4)
    # In Beijing, GCJ-02 lies about 0.006 degrees east of WGS 84.
    assert findings.points["longitude"].item() == pytest.approx(116.394, abs=0.001)
    assert ">wgs84\np.csv=gcj02</textarea>" in user.get("/rules")

    assert (
        cli("check", user.work.project.folder, "--format", "parquet", "--out", "outputs").exit_code
        == 0
    )
    assert pl.read_parquet("outputs/points.parquet").equals(findings.points)


def test_a_list_of_stations_lacks_nothing_once_there_are_readings(user):
    user.upload({"list.csv": csv({"station_id": "S", "operator": "Red", "registration": "1"})})
    assert "Missing: " in user.get("/columns")
    user.upload({"readings.csv": csv({"station_id": "S", "point_id": "1", "e_field_v_m": 1})})
    page = user.get("/columns")
    assert "Missing: " not in page and "judged by their readings alone" in page


def test_a_stations_zones_are_mapped_and_a_run_can_find_them_all(user):
    user.upload({"s.csv": csv(sector(height_m=2)), "p.csv": csv(point(y=900))})
    assert "Exclusion zones" not in user.post("/run")
    assert "The ground: the highest exposure" in user.get("/stations/0/zones")
    user.post("/rules", rules="icnirp-1998", zones="on")
    assert "Exclusion zones" in user.post("/run")

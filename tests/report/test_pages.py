"""explain, report and the maps."""

import json
import shutil
from xml.etree import ElementTree

import pytest
from pyproj import Geod

from helpers import DISTRICT, URUMQI, antenna, point, save_csv

NASTY = '</script><img src=x onerror="alert(1)">]]>&../CON'
CHROMIUM = (
    shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
)


@pytest.fixture
def nasty(tmp_path):
    earth = {"x_m": ..., "y_m": ..., "longitude": 10}
    stations = save_csv(
        tmp_path / "s.csv", antenna(station_id=NASTY, name="中山路基站", latitude=50, **earth)
    )
    return stations, save_csv(tmp_path / "p.csv", point(point_id=NASTY, latitude=50.0003, **earth))


def test_explain_agrees_with_the_run_after_its_input_is_gone(cli, tmp_path):
    shutil.copy(URUMQI, tmp_path / "u.xlsx")
    cli("check", "u.xlsx", "--out", "first")
    (tmp_path / "u.xlsx").unlink()
    said = " ".join(cli("explain", "b4", "--run", "first").stdout.split())
    assert "Point B4: FAIL" in said
    assert "Horizontal distance (m) = 38" in said
    # 3200 W at 38 m are 17.63 uW/cm2, and 5 degrees off a 65 degree beam lose 0.07 dB.
    assert "6 2,515 3,200 10 0.07 17.35 1.763 40" in said
    assert "HJ/T 10.3-1996 4.2" in said
    assert "times the" not in cli("explain", "B", "--run", "first", "--lang", "zh").stdout


def test_every_kind_of_station_and_point_can_be_explained_and_drawn(cli, tmp_path):
    cli("check", DISTRICT)
    for name in ("W-201", "W-203", "B-303", "P03", "P12"):
        assert cli("explain", name).exit_code == 0
    assert cli("report", "--all").exit_code == 0
    assert len(list(tmp_path.glob("outputs/report/station-*.html"))) == 10
    cli("report")
    assert len(list(tmp_path.glob("outputs/report/station-*.html"))) == 3


def test_a_missing_damaged_or_newer_run_is_named(cli, tmp_path):
    assert "no stored run" in cli("explain", "A").stderr
    cli("check", URUMQI)
    assert "no station or point called B44" in cli("explain", "B44").stderr
    (tmp_path / "outputs/record/points.parquet").write_bytes(b"x")
    assert "damaged" in cli("report").stderr
    manifest = tmp_path / "outputs/record/manifest.json"
    manifest.write_text(json.dumps({"format": 2, "version": "9"}))
    assert "Upgrade" in cli("report").stderr


def test_maps_hold_stations_zones_and_points_with_their_text_intact(cli, tmp_path, nasty):
    cli("check", *nasty, "--format", "geojson,kml")
    zone, station, place = json.loads((tmp_path / "outputs/results.geojson").read_bytes())[
        "features"
    ]
    assert station["geometry"]["coordinates"] == [10, 50]
    assert (place["properties"]["point_id"], place["properties"]["verdict"]) == (NASTY, "FAIL")
    (ring,) = zone["geometry"]["coordinates"]
    rays = [Geod(ellps="WGS84").inv(10, 50, *corner) for corner in ring]
    bearing, _, farthest = max(rays, key=lambda ray: ray[2])
    assert (ring[0], bearing, farthest) == (
        ring[-1],
        pytest.approx(0, abs=0.1),
        pytest.approx(56.42, rel=0.003),
    )
    marks = ElementTree.parse(tmp_path / "outputs/results.kml").findall(".//{*}Placemark")
    assert [(m.findtext("{*}name"), m.findtext("{*}styleUrl")) for m in marks] == [
        (NASTY, "#FAIL")
    ] * 3
    assert "<img" not in marks[0].findtext("{*}description")


@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
def test_the_pages_work_offline_in_a_browser(cli, tmp_path, nasty):
    from playwright.sync_api import sync_playwright

    cli("check", *nasty)
    cli("report", "--lang", "zh")
    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=CHROMIUM).new_page()
        noise, requests = [], []
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda each: noise.append(each))
        page.on("request", lambda request: requests.append(request.url))
        page.goto((tmp_path / "outputs/report/index.html").as_uri())
        assert page.locator(".searched tbody tr:visible").count() == 2
        page.fill("input", "中山路")
        assert page.locator(".searched tbody tr:visible").count() == 1
        page.click(".searched a")
        assert page.inner_text("h1") == f"{NASTY} 超标"
        assert (page.locator("figure").count(), page.locator("img").count()) == (4, 0)
        # With no Chinese font, every character is the same empty box.
        shapes = page.evaluate(
            """[..."超标"].map(character => {
                const canvas = document.createElement("canvas"), pen = canvas.getContext("2d");
                pen.font = "30px " + getComputedStyle(document.body).fontFamily;
                pen.fillText(character, 0, 30);
                return canvas.toDataURL();
            })"""
        )
        assert shapes[0] != shapes[1]
        assert page.pdf().count(b"/Type /Page\n") in (1, 2)
    assert noise == []
    assert [url.startswith("file:") for url in requests] == [True, True]

"""Zones in the GIS files and on the pages, and the one way in which charts are drawn."""

import json
import subprocess
import sys
from xml.etree import ElementTree

import pyogrio
import pytest
import shapely
from pyproj import Geod

import mainlobe
from helpers import NASTY, ROOT, URUMQI, needs_chromium
from mainlobe.report.drawing import pictures
from mainlobe.report.drawing.chart import Axis, Chart
from mainlobe.report.web import pages

EARTH = Geod(ellps="WGS84")


@pytest.fixture(scope="module")
def roof(tmp_path_factory):
    result = mainlobe.check(ROOT / "inputs" / "made-up-roof", rules="icnirp-1998", zones=True)
    result.write(folder := tmp_path_factory.mktemp("roof"), "gpkg,geojson,kml")
    return result, folder


def test_each_gis_file_has_the_outlines_the_barriers_and_the_boxes(roof):
    result, folder = roof
    outlines = result.roofs.drop_nulls("outline")
    counts = {"exclusion-zone": outlines.height, "antenna-box": result.zones.height}
    features = json.loads((folder / "results.geojson").read_bytes())["features"]
    kinds = [each["properties"]["kind"] for each in features]
    assert {kind: kinds.count(kind) for kind in counts} == counts
    marks = ElementTree.parse(folder / "results.kml").findall(".//{*}Placemark")
    assert len(marks) == len(features)
    zones, barriers, boxes = (
        shapely.from_wkb(pyogrio.raw.read(folder / "results.gpkg", name)[2])
        for name in ("exclusion_zones", "barriers", "antenna_boxes")
    )
    areas = [abs(EARTH.geometry_area_perimeter(shapely.orient_polygons(z))[0]) for z in zones]
    assert areas == pytest.approx(outlines["area_m2"].to_list(), rel=0.01, abs=0.15)
    assert EARTH.geometry_length(barriers[0]) == pytest.approx(outlines["barrier_m"][0], rel=0.01)
    assert shapely.union_all(boxes).covers(zones[0])


def test_a_stations_page_has_the_map_the_sections_and_what_to_do(roof, tmp_path):
    result, _ = roof
    pages.write(result._findings, [0], tmp_path, [])
    page = next(tmp_path.glob("station-*")).read_text("utf-8")
    for wanted in (
        "The roof: the highest",
        "Public zone: barrier",
        "zone: marking",
        "The sign for",
    ):
        assert wanted in page
    assert page.count("<title>Section through antenna") == 2


def labelled(words):
    return Chart("", Axis(words, 0, 1), Axis("", 0, 1))


@needs_chromium  # A Chinese font is installed with it.
def test_chinese_labels_are_drawn_and_not_left_as_boxes():
    """A font that lacks both words would draw them alike."""
    assert pictures.as_png(labelled("距离")) != pictures.as_png(labelled("高度"))


def test_a_users_text_stays_text_in_a_chart():
    words = r"$\frac{1}$ " + NASTY
    drawn = ElementTree.fromstring(pictures.as_svg(labelled(words)))
    assert words in drawn.itertext() and not drawn.findall(".//{*}img")


def test_matplotlib_is_loaded_only_when_something_is_drawn(tmp_path):
    script = "import sys, mainlobe; mainlobe.check(sys.argv[1], zones=True).write(sys.argv[2]); "
    script += "print('matplotlib' in sys.modules)"
    printed = subprocess.check_output([sys.executable, "-c", script, URUMQI, tmp_path], text=True)
    assert printed.strip() == "False"

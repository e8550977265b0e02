"""What people see of a layer of buildings: the GeoPackage, the pages and the workbook."""

import re
import sqlite3
from contextlib import closing
from xml.etree import ElementTree

import openpyxl
import polars as pl
import pyogrio
import pytest
import shapely

import mainlobe
from helpers import NASTY, by_id, check, point, sector
from mainlobe.report.drawing import area
from mainlobe.report.web import pages
from mainlobe.report.workbooks import workbook
from towns import TOWN, block, box, use_bounds


@pytest.fixture(scope="module")
def town():
    layers = {"buildings": TOWN / "buildings.geojson", "terrain": TOWN / "terrain.tif"}
    return mainlobe.check(TOWN / "stations.csv", **layers)


def layer(path, name):
    about, _, shapes, values = pyogrio.raw.read(path, name)
    columns = dict(zip(about["fields"], (own.tolist() for own in values), strict=True))
    return pl.DataFrame(columns), shapely.from_wkb(shapes), about["crs"]


def test_the_made_up_town_shows_each_kind_of_result(town):
    codes = by_id(town.points, "reason_code")
    assert [codes[name] for name in ("Tower", "Flats behind the tower", "Mill", "New block")] == [
        "over-limit", "shielded", "open-value", "open-value",
    ]  # fmt: skip
    assert set(town.questions["code"]) == {"antenna-inside", "missing-building-height"}


def test_the_geopackage_has_the_outlines_as_they_were_drawn_and_a_style_for_each_layer(
    town, tmp_path
):
    path = town.write(tmp_path, "gpkg")[0]
    rows, shapes, crs = layer(path, "buildings")
    assert (crs, by_id(rows)) == ("EPSG:4326", by_id(town.points))
    drawn = layer(TOWN / "buildings.geojson", 0)[1]
    assert shapely.hausdorff_distance(shapes, drawn).max() < 1e-8
    rows, places, _ = layer(path, "worst_places")
    tower = rows["point_id"].index_of("Tower")
    assert shapely.distance(places[tower], drawn[1].boundary) < 1e-8
    assert by_id(layer(path, "stations")[0]) == by_id(town.stations)
    with closing(sqlite3.connect(path)) as file:
        styles = file.execute(
            "SELECT f_table_name, styleQML FROM layer_styles WHERE useAsDefault"
        ).fetchall()
    assert [name for name, _ in styles] == ["buildings", "zones", "stations", "worst_places"]
    for _, style in styles:
        renderer = ElementTree.fromstring(style).find("renderer-v2")
        assert renderer.get("attr") == "verdict"
        assert {"FAIL", "PASS"} < {each.get("value") for each in renderer.iter("category")}


def test_the_geopackage_keeps_courtyards_parts_and_text_on_a_plane(tmp_path):
    ring = box(0, 100, 30, 130)[:-1] + ", (10 110, 20 110, 20 120, 10 120, 10 110))"
    points = [{"point_id": NASTY, "footprint": ring, "top_height_m": 9, "fid": "mine"}, point()]
    points += [block(x, 200, x + 10, 210, x, part_of="parts") for x in (10, 20)]
    path = check(sector(), points, keep_column="fid").write(tmp_path, "gpkg")[0]
    rows, shapes, crs = layer(path, "buildings")
    assert rows.select("point_id", "fid_").rows() == [(NASTY, "mine"), ("parts", None)]
    assert shapely.area(shapes).tolist() == pytest.approx([800, 200])
    assert crs is None and shapely.is_valid(shapes).all()
    assert layer(path, "points")[1].tolist() == [shapely.Point(0, 100)]


def test_a_sheet_shows_the_buildings_in_plan_and_in_section(town, tmp_path):
    pages.write(town._findings, [town.stations["station_id"].index_of("Market")], tmp_path, [])
    assert (tmp_path / "index.html").read_text("utf-8").count(
        "</title></path>"
    ) == town.points.height
    figures = next(tmp_path.glob("station-*")).read_text("utf-8").split("<figure>")
    plan, section = (set(re.findall(r"<title>([^<]*)</title></g>", f)) for f in figures[1:3])
    assert {"Tower: FAIL", "Flats behind the tower: MEASURE"} < plan
    assert {"Market hall: MEASURE", "Tower: FAIL"} <= section < plan
    assert "Main lobe" in figures[2] and "Terrain" in figures[2]


def test_a_citys_map_marks_only_what_needs_attention(town, monkeypatch):
    monkeypatch.setattr(area, "OUTLINES_WITHIN_KM", 0)
    (chart,) = area.area(town._findings)
    unsettled = town.points.filter(pl.col("verdict") != "PASS").height
    assert (len(chart.shapes), len(chart.dots)) == (0, unsettled + town.stations.height)
    assert chart.shading


def test_a_citys_workbook_lists_every_building_that_does_not_pass_first(monkeypatch, tmp_path):
    use_bounds(monkeypatch)
    monkeypatch.setattr(workbook, "CITY_ROWS", 5)
    monkeypatch.setattr(workbook, "SAMPLE_ROWS", 2)
    rows = [block(9 * n, 200, 9 * n + 5, 205, 9, f"far {n}") for n in range(9)]
    rows += [block(x, 30, x + 2, 32, 40, f"near {x}") for x in (9, 0, 5)]
    check(sector(), rows).write(tmp_path)
    sheet = openpyxl.load_workbook(tmp_path / "results.xlsx")["Points"]
    assert [cell.value for cell in sheet["A"][1:]] == ["near 0", "near 5", "near 9"]
    assert pl.read_parquet(tmp_path / "points.parquet").height == 12

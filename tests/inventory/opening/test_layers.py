"""Layers of buildings, in the formats and the coordinate systems in which maps come."""

import json
import shutil
import zipfile

import polars as pl
import pyproj
import pytest
import shapely

import mainlobe
from helpers import Read, codes, frame, on_axis, only, save_csv, sector
from mainlobe import MainlobeError
from mainlobe.inventory.opening.formats import parts
from towns import NEARBY, NORTH_M, ON_EARTH, box, save_geojson, save_layer

ROW = {"id": "B", "name": "学校", "height": 40, "footprint": NEARBY}
# This system has no EPSG code.
LOCAL = pyproj.CRS("+proj=tmerc +lon_0=114.3 +lat_0=29 +x_0=5000 +ellps=GRS80 +units=ft").to_wkt()


def projected(system):
    convert = pyproj.Transformer.from_crs("EPSG:4326", system, always_xy=True).transform
    outline = shapely.transform(shapely.from_wkt(NEARBY), convert, interleaved=False)
    return ROW | {"footprint": outline.wkt}


def in_metres(row):
    return {"height_m" if name == "height" else name: value for name, value in row.items()}


def save_geoparquet(path, rows, **column):
    table = frame(rows)
    shapes = shapely.to_wkb(shapely.from_wkt(table["footprint"].to_numpy())).tolist()
    geo = {"primary_column": "shape_b", "columns": {"shape_b": {"encoding": "WKB"} | column}}
    table = table.drop("footprint").with_columns(shape_b=pl.Series(shapes))
    table.write_parquet(path, metadata={"geo": json.dumps(geo)})
    return path


def zipped(path, name="layer.zip"):
    with zipfile.ZipFile(path.with_name(name), "w") as archive:
        for part in path.parent.glob(f"{path.stem}.*"):
            archive.write(part, f"export/{part.name}")
    return path.with_name(name)


def save_lines(path, start=""):
    features = json.loads(save_geojson(path, [ROW]).read_text())["features"]
    path.write_text("".join(f"{start}{json.dumps(each)}\n" for each in features))
    return path


def assert_is_the_building(points):
    """Its middle is where it was drawn, and it is 19.3 m wide and 11.1 m deep."""
    row = only(points)
    assert (row["longitude"], row["latitude"]) == pytest.approx((114, 30.00035), abs=1e-7)
    assert max(edge["e0"] for edge in row["outline"]) == pytest.approx(9.649, abs=0.01)
    assert max(edge["n0"] for edge in row["outline"]) == pytest.approx(5.543, abs=0.01)
    assert (row["height_m"], row["name"]) == (40, "学校")


@pytest.mark.parametrize(
    "save",
    [
        lambda d: save_layer(d / "a.gpkg", [projected("EPSG:4547")], "EPSG:4547"),
        lambda d: save_layer(d / "a.fgb", [projected("EPSG:32650")], "EPSG:32650"),
        lambda d: save_layer(d / "a.shp", [in_metres(projected(LOCAL))], LOCAL),
        lambda d: save_layer(d / "a.shp", [ROW]).with_suffix(".dbf"),
        lambda d: save_layer(d / "a.shp", [ROW]).parent,
        lambda d: zipped(save_layer(d / "a.shp", [projected("EPSG:3857")], "EPSG:3857")),
        lambda d: save_layer(d / "a.kml", [ROW], driver="LIBKML"),
        lambda d: zipped(save_layer(d / "a.kml", [ROW], driver="LIBKML"), "b.kmz"),
        lambda d: shutil.move(save_layer(d / "a.gpkg", [ROW]), d / "misnamed.csv"),
        lambda d: save_geoparquet(d / "a.parquet", [ROW]),
        lambda d: save_geoparquet(
            d / "a.parquet", [projected("EPSG:4547")], crs=pyproj.CRS(4547).to_json_dict()
        ),
        lambda d: save_lines(d / "a.geojsonl"),
        lambda d: save_lines(d / "a.geojsons", "\x1e"),
        lambda d: save_csv(d / "a.csv", ROW | {"footprint": shapely.from_wkt(NEARBY).wkb_hex}),
    ],
)
def test_each_format_gives_the_same_building(tmp_path, save):
    assert_is_the_building(Read(ON_EARTH, save(tmp_path)).points)


def test_the_option_finds_a_buildings_worst_place(tmp_path, cli):
    save_csv(tmp_path / "s.csv", ON_EARTH)
    save_layer(tmp_path / "b.gpkg", [projected("EPSG:4547")], "EPSG:4547")
    assert cli("check", "s.csv", "--buildings", "b.gpkg", "--format", "csv").exit_code == 0
    found = only(pl.read_csv(tmp_path / "outputs" / "points.csv"))
    assert (found["verdict"], found["main_station_id"], found["worst_floor"]) == ("FAIL", "S", 11)
    assert found["worst_ratio"] == pytest.approx(on_axis(40, 18, NORTH_M), rel=1e-3)


@pytest.mark.parametrize(
    "member",
    [
        {"type": "EPSG", "properties": {"code": 4547}},
        *(
            {"type": "name", "properties": {"name": name}}
            for name in (
                "epsg:4547",
                "urn:ogc:def:crs:EPSG::4547",
                "urn:ogc:def:crs:EPSG:6.6:4547",
                "http://www.opengis.net/def/crs/EPSG/0/4547",
            )
        ),
    ],
)
def test_geojson_may_name_its_system_in_several_ways(tmp_path, member):
    path = save_geojson(tmp_path / "a.json", [projected("EPSG:4547")], crs=member)
    assert_is_the_building(Read(ON_EARTH, path).points)


@pytest.mark.parametrize(
    "save",
    [
        lambda d, rows: save_layer(d / "a.shp", rows, None),
        lambda d, rows: save_layer(d / "a.gpkg", rows, None),
        lambda d, rows: save_geoparquet(d / "a.parquet", rows, crs=None),
        lambda d, rows: save_geojson(d / "a.json", rows, crs={"properties": {"href": "a.prj"}}),
    ],
)
def test_a_layer_with_no_known_system_is_asked_about(tmp_path, save):
    path = save(tmp_path, [projected("EPSG:4547")])
    with pytest.raises(MainlobeError, match=f'--crs "{path.name}=SYSTEM"'):
        Read(ON_EARTH, path)
    assert_is_the_building(Read(ON_EARTH, path, crs={path.name: "EPSG:4547"}).points)


def test_a_layer_may_share_the_stations_plane(tmp_path):
    path = save_layer(tmp_path / "a.shp", [ROW | {"footprint": box(0, 40, 10, 50)}], None)
    assert only(Read(sector(), path, crs={"a.shp": "plane"}).points)["y_m"] == 45


def test_a_layer_that_names_the_wrong_system_never_passes(tmp_path):
    found = Read(ON_EARTH, save_layer(tmp_path / "a.gpkg", [projected("EPSG:4547")]))
    assert codes(found) == ["outline-outside"]


def test_a_shapefile_with_no_encoding_is_guessed_and_one_with_no_index_is_read(tmp_path):
    rows = [ROW, ROW | {"id": "C", "name": "第一人民医院住院部大楼和职工宿舍"}]
    path = save_layer(tmp_path / "a.shp", rows, encoding="GBK")
    for ending in (".cpg", ".shx"):
        path.with_suffix(ending).unlink()
    assert Read(ON_EARTH, path).points["name"].to_list() == [row["name"] for row in rows]
    assert not path.with_suffix(".shx").exists()


def test_headers_that_a_shapefile_cuts_short_are_still_read(tmp_path):
    row = {"footprint": NEARBY, "roof_access": "yes", "ground_elevation_m": 7, "building_levels": 9}
    found = Read(ON_EARTH, save_layer(tmp_path / "a.shp", [row])).points
    assert found.select("roof_access", "ground_elevation_m", "floors").row(0) == (True, 7, 9)


@pytest.mark.parametrize("ending", [".shp", ".shx", ".dbf"])
def test_a_shapefile_whose_parts_disagree_is_refused(tmp_path, ending):
    path, other = save_layer(tmp_path / "a.shp", [ROW] * 3), save_layer(tmp_path / "b.shp", [ROW])
    shutil.copy(other.with_suffix(ending), path.with_suffix(ending))
    with pytest.raises(MainlobeError, match=r"a\.shp"):
        Read(ON_EARTH, path)


def test_verify_notices_a_change_to_a_shapefiles_attributes(tmp_path, cli):
    path = save_layer(tmp_path / "a.shp", [ROW | {"height": 4}])
    mainlobe.check(frame(ON_EARTH), buildings=path).write("outputs", "csv")
    path.with_suffix(".dbf").write_bytes(b"changed")
    assert cli("verify", "outputs").exit_code == 1


def test_every_layer_of_a_geopackage_is_read_unless_it_is_skipped(tmp_path):
    for name in ("east", "west"):
        path = save_layer(tmp_path / "a.gpkg", [ROW | {"id": name, "height": 4}], layer=name)
    assert Read(ON_EARTH, path).points["source_sheet"].to_list() == ["east", "west"]
    result = mainlobe.check(frame(ON_EARTH), buildings=path, skip_sheet="east")
    assert result.points["point_id"].to_list() == ["west"]


def test_a_layer_read_in_parts_keeps_each_shape_with_its_row(tmp_path, monkeypatch):
    rows = [
        {
            "id": f"B{n}",
            "height": n,
            "footprint": box(114, 30 + n / 1e3, 114.0001, 30.0001 + n / 1e3),
        }
        for n in range(1, 8)
    ]
    monkeypatch.setattr(parts, "PART_ROWS", 3)
    points = Read(ON_EARTH, save_geoparquet(tmp_path / "a.parquet", rows)).points
    assert ((points["latitude"] - 30) * 1e3).round().to_list() == points["height_m"].to_list()
    assert points.height == 7


@pytest.mark.parametrize(
    ("outline", "area"),
    [
        ("POLYGON ((0 40, 10 50, 10 40, 0 50, 0 40))", 50),
        ("POLYGON ((0 40, 10 40, 10 50, 0 50))", 100),
        (f"MULTIPOLYGON ({box(0, 40, 10, 50)[8:]}, {box(5, 40, 15, 50)[8:]})", 150),
        (f"GEOMETRYCOLLECTION ({box(0, 400, 10, 410)}, POINT (5 45), {box(0, 40, 10, 50)})", 200),
        ("LINESTRING (0 40, 10 40, 10 50, 0 40)", 50),
        ("POLYGON Z ((0 40 7, 0 50 7, 10 50 7, 0 40 7))", 50),
    ],
)
def test_an_untidy_outline_keeps_all_that_it_encloses(outline, area):
    edges = only(Read(sector(), ROW | {"footprint": outline}).points)["outline"]
    assert sum(e["e0"] * e["n1"] - e["e1"] * e["n0"] for e in edges) / 2 == pytest.approx(area)


@pytest.mark.parametrize(
    "outline",
    [
        f"GEOMETRYCOLLECTION ({box(0, 400, 10, 410)}, POINT (0 20))",
        "POLYGON EMPTY",
        "CURVEPOLYGON (CIRCULARSTRING (0 40, 10 40, 0 40))",
        "POLYGON ((0 40, 10 40, nan nan, 0 40))",
        "GEOMETRYCOLLECTION (" * 1500 + "POINT (0 1)" + ")" * 1500,
        '{"type": "Polygon", "coordinates": 7}',
        box(0, 40, 9000, 50),
    ],
    ids=range(7),
)
def test_a_shape_that_is_no_outline_is_an_error(outline):
    rows = [ROW | {"footprint": outline}, ROW | {"id": "C", "footprint": box(0, 40, 9, 50)}]
    assert codes(Read(sector(), rows)) == ["bad-footprint"]

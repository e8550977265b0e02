"""Every feature of a layer is read, or the layer is refused. So is input past a limit."""

import json
import shutil
import sqlite3
import struct
from contextlib import closing

import polars as pl
import pytest

import mainlobe
from helpers import Read, by_id, codes, frame, only, save_csv, sector
from mainlobe.inventory.opening.formats import delimited, parts
from mainlobe.inventory.structures import sheet
from towns import NEARBY, ON_EARTH, box, save_geojson, save_layer

ROWS = [{"id": f"B{n}", "height_m": 9, "footprint": NEARBY} for n in range(5)]


def test_a_geopackages_changes_are_read_while_another_program_has_it_open(tmp_path):
    path = save_layer(tmp_path / "open.gpkg", ROWS, layer_options={"SPATIAL_INDEX": "NO"})
    (tmp_path / "copy").mkdir()
    with closing(sqlite3.connect(path, isolation_level=None)) as editor:
        editor.execute("PRAGMA journal_mode=WAL")
        editor.execute(
            "INSERT INTO open (geom, id, height_m) SELECT geom, 'new', 9 FROM open LIMIT 1"
        )
        for name in ("open.gpkg", "open.gpkg-wal"):
            shutil.copy(tmp_path / name, tmp_path / "copy")
    before = {each: each.read_bytes() for each in (tmp_path / "copy").iterdir()}
    for given in (tmp_path / "copy" / "open.gpkg", tmp_path / "copy"):
        assert Read(ON_EARTH, given).points["point_id"].to_list()[-2:] == ["B4", "new"]
    assert {each: each.read_bytes() for each in (tmp_path / "copy").iterdir()} == before


def test_a_geopackages_stale_count_loses_nothing(tmp_path):
    path = save_layer(tmp_path / "a.gpkg", ROWS)
    with closing(sqlite3.connect(path, isolation_level=None)) as editor:
        editor.execute("UPDATE gpkg_ogr_contents SET feature_count = 2")
    assert Read(ON_EARTH, path).points.height == 5


def test_a_layer_that_is_cut_between_two_features_is_refused(tmp_path):
    short, whole = (
        save_layer(tmp_path / "a.fgb", rows, layer_options={"SPATIAL_INDEX": "NO"}).read_bytes()
        for rows in (ROWS[:3], ROWS)
    )
    (tmp_path / "a.fgb").write_bytes(whole[: len(short)])
    with pytest.raises(mainlobe.MainlobeError, match="has 5 features, but 3 can be read"):
        Read(ON_EARTH, tmp_path / "a.fgb")


def mapped(*parts_north_to, top=60):
    """Return an outline from 11 to 111 m north of the mast, with a podium and perhaps a tower."""
    edges = [30.0001, *parts_north_to]
    outline = {
        "building": "yes",
        "height": top,
        "footprint": box(113.9999, 30.0001, 114.0001, 30.001),
    }
    return [outline] + [
        {
            "building:part": "yes",
            "height": height,
            "footprint": box(113.9999, south, 114.0001, north),
        }
        for south, north, height in zip(edges, edges[1:], (8, 60), strict=False)
    ]


@pytest.mark.parametrize(
    ("features", "verdicts"),
    [
        (mapped(30.0008, 30.001), ["PASS"]),
        (mapped(30.0008), ["FAIL", "PASS"]),  # The rest of the outline may be of any height.
        (mapped(30.0008, 30.001, top=90), ["FAIL", "PASS", "PASS"]),
    ],
)
def test_an_outline_that_its_parts_cover_is_judged_by_them(tmp_path, features, verdicts):
    layer = save_geojson(tmp_path / "a.geojson", features)
    station = frame(ON_EARTH | {"height_m": 45, "downtilt_deg": 0, "power_w": 20})
    assert list(by_id(mainlobe.check(station, buildings=layer).points).values()) == verdicts


def test_the_parts_of_one_outline_say_nothing_of_anothers_height(tmp_path):
    shape = box(114.01, 30, 114.011, 30.001)
    tower = [
        {tag: "yes", "height": 95, "footprint": shape} for tag in ("building", "building:part")
    ]
    layer = save_geojson(tmp_path / "a.geojson", [*mapped(30.0008, 30.001, top=90), *tower])
    assert Read(ON_EARTH, layer).points.height == 4  # Only the second outline is replaced.


def test_a_tile_of_3dbag_gives_each_building_once(tmp_path):
    """The layers and attributes are named as in 3DBAG's schema. The building is made up."""
    outline = {"identificatie": "NL.1", "footprint": NEARBY}
    roof = {"b3_h_dak_max": 14, "b3_h_dak_70p": 12, "b3_h_dak_50p": 11, "b3_h_dak_min": 9}
    for name in ("lod12_2d", "lod13_2d", "lod22_2d"):
        save_layer(tmp_path / "tile.gpkg", [outline | roof], layer=name)
    save_layer(tmp_path / "tile.gpkg", [outline | {"b3_h_maaiveld": 2}], layer="pand")
    save_layer(tmp_path / "flat.gpkg", [outline | roof | {"b3_h_maaiveld": 2}])
    for name in ("tile.gpkg", "flat.gpkg"):
        result = mainlobe.check(frame(ON_EARTH), buildings=tmp_path / name)
        building = only(result.points)
        assert (building["point_id"], building["top_height_m"], codes(result)) == ("NL.1", 12, [])


def test_a_shape_that_is_nested_without_end_is_refused(cli, tmp_path):
    nested = struct.pack("<BII", 1, 7, 1) * 100_000 + struct.pack("<BIdd", 1, 1, 114, 30)
    geo = {"primary_column": "geometry", "columns": {"geometry": {"encoding": "WKB"}}}
    table = pl.DataFrame({"id": ["B"], "geometry": [nested]})
    table.write_parquet(tmp_path / "a.parquet", metadata={"geo": json.dumps(geo)})
    (tmp_path / "b.geojson").write_text(
        '{"type": "Feature", "geometry": ' + '{"type": "GeometryCollection", "geometries": [' * 9000
    )
    stations = save_csv(tmp_path / "s.csv", ON_EARTH)
    for name, words in (("a.parquet", "collections inside it"), ("b.geojson", "nested too deep")):
        run = cli("check", stations, "--buildings", name)
        assert (run.exit_code, words in " ".join(run.stderr.split())) == (2, True)


def test_a_csv_past_the_row_limit_is_refused_before_a_row_is_parsed(tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "MAX_ROWS", 100)
    monkeypatch.setattr(parts, "PART_CHARACTERS", 500)
    rows = [sector(station_id=number) for number in range(101)]
    assert Read(save_csv(tmp_path / "a.csv", rows[:100])).antennas.height == 100
    monkeypatch.delattr(delimited, "read")
    with pytest.raises(mainlobe.MainlobeError, match="has 101 rows; the limit is 100"):
        Read(save_csv(tmp_path / "b.csv", rows))


@pytest.mark.parametrize("indent", [None, 1])
@pytest.mark.parametrize("content", [[sector()], {"stations": [sector()]}, [[1, 2], [3, 4]]])
def test_json_that_is_no_map_layer_is_named_as_json(tmp_path, content, indent):
    (tmp_path / "a.txt").write_text(json.dumps(content, indent=indent))
    with pytest.raises(mainlobe.MainlobeError, match="is JSON, but no GeoJSON map layer"):
        Read(tmp_path / "a.txt")

"""Buildings' heights and tags, as public maps write them."""

import pytest

import mainlobe
from helpers import Read, antenna, by_id, check, codes, frame, on_axis, only, sector
from mainlobe.inventory.vocabulary.fields import READING_FIELDS, fields
from mainlobe.inventory.vocabulary.reading_headers import describe
from mainlobe.physics.outlines import top_m
from towns import NEARBY, ON_EARTH, block, box, save_geojson

TOPS = [
    ({"height": "12"}, 12),
    ({"height": "12.5 m"}, 12.5),
    ({"height": "40 ft"}, 12.192),
    ({"height": "40'"}, 12.19),
    ({"height": "7'4\""}, 2.24),
    ({"height": "9;15"}, 15),
    ({"building:levels": "5"}, 15),
    ({"building:levels": "2;4;11"}, 33),
    ({"building:levels": "5", "roof:levels": "1"}, 18),
    ({"building:levels": "5", "height": "-1"}, 15),
    ({"building:levels": "many", "height": "20"}, 20),
    ({"building:levels": "2", "height": "very tall"}, None),
    ({"building:levels": "0"}, None),
    ({"height": "0"}, None),
    ({"height": "-1.0"}, None),
    ({"height": "9999"}, None),
    ({"height": "−1"}, None),
    ({"height": "-1e0"}, None),
    ({"height": "0 ft"}, None),
    ({"height": "NaN", "building:levels": "2"}, 6),
    ({"height": "-9999", "building:levels": "2"}, 6),
    ({"roof:height": "3", "min_height": "2", "maxheight": "4", "floor": "2", "ele": "80"}, None),
]


def test_openstreetmaps_heights(tmp_path):
    rows = [{"id": n, "footprint": NEARBY} | tags for n, (tags, _) in enumerate(TOPS)]
    found = Read(ON_EARTH, save_geojson(tmp_path / "a.json", rows))
    assert found.points.select(top_m(3)).to_series().to_list() == pytest.approx(
        [t for _, t in TOPS]
    )
    assert found.points["top_is_open"].to_list() == [top is None for _, top in TOPS]
    assert set(codes(found)) == {"no-building-height"}


@pytest.mark.parametrize(
    ("tags", "top"),
    [
        ({"num_floors": 10, "roof_height": 3}, 30),
        ({"roof_height": 3}, None),
        ({"Floor": 7, "x": 114.0, "y": 30.0}, 21),
        ({"FLOOR": "0"}, None),
        ({"层数": "18"}, 54),
        ({"height_ft": 100}, 30.48),
    ],
)
def test_other_sources_heights(tmp_path, tags, top):
    found = Read(ON_EARTH, save_geojson(tmp_path / "a.json", [{"footprint": NEARBY} | tags]))
    assert found.points.select(top_m(3)).item() == pytest.approx(top)


def test_map_tags_are_not_taken_for_our_columns(tmp_path):
    tags = {"building": "service", "material": "concrete", "building:material": "concrete"}
    tags |= {"power": "substation", "frequency": "50", "operator": "Grid", "type": "road"}
    tags |= {"distance": "3", "direction": "90", "station": "subway", "name": "Total"}
    own = {"footprint": NEARBY, "roof_access": "yes", "height_m": 9}
    found = Read(ON_EARTH, save_geojson(tmp_path / "a.json", [own | tags]))
    unread = ["material", "operator", "category", "distance_m", "bearing_deg", "station_id"]
    assert found.points.select(unread).row(0) == (None,) * 6
    assert found.points.select("name", "roof_access", "height_m").row(0) == ("Total", True, 9)
    assert codes(found) == []


def test_a_users_own_layer_keeps_its_columns(tmp_path):
    row = {"footprint": NEARBY, "building": "No. 7", "material": "brick", "type": "school"}
    found = Read(ON_EARTH, save_geojson(tmp_path / "a.json", [row]))
    assert found.points.select("material", "category").row(0) == ("brick", "school")


def test_a_maps_entrances_are_no_buildings_but_a_building_drawn_as_a_point_is(tmp_path):
    rows = [
        {"@id": "node/1", "entrance": "main", "footprint": "POINT (114 30.0003)"},
        {"@id": "way/2", "building": "yes", "height": "5", "footprint": NEARBY},
        {"@id": "node/3", "building": "yes", "height": "60", "footprint": "POINT (114 30.0002)"},
    ]
    result = mainlobe.check(frame(ON_EARTH), buildings=save_geojson(tmp_path / "a.json", rows))
    assert by_id(result.points) == {"way/2": "PASS", "node/3": "FAIL"}
    assert "not-a-building" in codes(result, "info")


def test_ids_that_are_all_zero_are_not_used(tmp_path):
    rows = [{"Id": 0, "Floor": floors, "footprint": NEARBY} for floors in (1, 2)]
    found = Read(ON_EARTH, save_geojson(tmp_path / "a.json", rows))
    assert found.points["point_id"].to_list() == ["a.json:2", "a.json:3"]


def test_the_dutch_files_are_recognised_and_a_buildings_parts_are_one_point():
    register = {"ID": 1, "type": "5G NR", "x": 90_000, "y": 440_000, "height": 20, "angle": 0}
    register |= {"frequency_hz": 2_600_000_000, "eirp_dbw": 30}
    low, high = box(89_990, 440_010, 90_010, 440_025), box(89_990, 440_025, 90_010, 440_040)
    rows = [
        {"identificatie": "Pand.1", "b3_h_max": top, "b3_h_maaiveld": -2, "footprint": outline}
        for top, outline in ((1, low), (28, high))
    ]
    result = mainlobe.check(frame(register), frame(rows), crs="EPSG:28992")
    tables = [table for file in result.summary["inputs"] for table in file["tables"]]
    assert [table["profile"] for table in tables] == ["antenneregister", "3dbag"]
    found = only(result.points)
    assert (found["point_id"], found["top_height_m"]) == ("Pand.1", 30)
    assert found["main_lobe_ratio"] == pytest.approx(on_axis(1000, 0, 25), rel=2e-3)


def test_a_part_with_no_height_or_with_an_error_stays_a_row_of_its_own():
    rows = [block(0, 20 + 9 * n, 9, 29 + 9 * n, 5, part_of="A") for n in range(4)]
    rows[2]["top_height_m"], rows[3]["roof_access"] = None, "sometimes"
    verdicts = check(antenna(), rows).points["verdict"].to_list()
    assert verdicts == ["PASS", "INCOMPLETE", "INCOMPLETE"]


def test_a_top_above_sea_level_with_no_ground_is_not_known():
    found = Read(sector(), block(0, 40, 9, 49, top_above_sea_m=25))
    assert (only(found.points)["top_is_open"], codes(found)) == (True, ["no-height-from-sea"])


def test_no_column_of_points_is_taken_for_a_reading():
    own = [f for f in fields().values() if "points" in f.tables and f.name not in READING_FIELDS]
    assert [field.column for field in own if describe((field.column,))] == []

"""The GeoJSON and KML maps."""

import json
from xml.etree import ElementTree

import pytest
from pyproj import Geod

from helpers import NASTY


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

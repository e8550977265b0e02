"""Positions in every coordinate system."""

import pytest
from pytest import approx

import mainlobe
from helpers import antenna, check, codes, only, save_csv

OFF_PLANE = {"x_m": ..., "y_m": ...}
# One place in three systems, as the test suites of public conversion libraries give it.
BEIJING = {
    "wgs84": (39.915, 116.404),
    "gcj02": (39.91640428150164, 116.41024449916938),
    "bd09": (39.922699552216216, 116.41662724378733),
}


def at(latitude, longitude, **changes):
    return antenna(**OFF_PLANE, latitude=latitude, longitude=longitude, **changes)


def position(result):
    return result.antennas.select("latitude", "longitude").row(0)


@pytest.mark.parametrize("system", BEIJING)
def test_chinese_map_offsets_are_undone(system):
    assert position(check(at(*BEIJING[system]), crs=system)) == approx(BEIJING["wgs84"], abs=1e-8)


def test_a_header_can_name_the_system():
    row = antenna(**OFF_PLANE) | dict(
        zip(("纬度(百度)", "经度(百度)"), BEIJING["bd09"], strict=True)
    )
    assert position(check(row)) == approx(BEIJING["wgs84"], abs=1e-8)


def test_each_file_can_have_its_own_system_and_the_summary_says_which(cli, tmp_path):
    save_csv(tmp_path / "s.csv", at(*BEIJING["bd09"]))
    save_csv(
        tmp_path / "p.csv", dict(zip(("latitude", "longitude"), BEIJING["gcj02"], strict=True))
    )
    run = cli("check", "s.csv", "p.csv", "--crs", "BD-09", "--crs", "p.csv=gcj02")
    assert "s.csv: 1 antenna row, BD-09" in run.stdout and "p.csv: 1 point, GCJ-02" in run.stdout
    result = mainlobe.check("s.csv", "p.csv", crs={"s.csv": "bd09", "p.csv": "gcj02"})
    assert only(result.points)["main_distance_m"] == approx(30 - 1.7, abs=0.001)


def test_a_projected_system():
    # UTM zone 50 has its origin on the equator at 117 E, with a scale of 0.9996 on that meridian.
    # The meridian arc to 45 N is 4,984,944.378 m on WGS 84.
    result = check(antenna(x_m=500_000, y_m=0.9996 * 4_984_944.378), crs="EPSG:32650")
    assert position(result) == approx((45, 117), abs=1e-7)


def test_north_and_east_exchanged_are_caught():
    assert codes(check(antenna(x_m=2_500_000, y_m=500_000), crs="EPSG:4547")) == ["outside-crs"]


def test_an_old_datum_with_no_known_shift_is_warned_of():
    assert codes(check(at(34.5, 108.9), crs="EPSG:4610")) == ["no-datum-shift"]


def test_bare_x_and_y_that_look_like_degrees_must_be_settled():
    row = antenna(**OFF_PLANE, X=116.40412, Y=39.91534)
    with pytest.raises(mainlobe.MainlobeError, match="--crs wgs84"):
        check(row)
    assert position(check(row, crs="wgs84")) == (39.91534, 116.40412)
    assert only(check(row, units={"x": "m"}).antennas)["x_m"] == 116.40412


@pytest.mark.parametrize("crs", ["EPSG:99999", "mars", "EPSG:32650", {"other.csv": "gcj02"}])
def test_a_system_that_cannot_apply_is_refused(crs):
    with pytest.raises(mainlobe.MainlobeError):
        check(at(40, 116), crs=crs)

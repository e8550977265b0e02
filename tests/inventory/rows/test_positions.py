"""Positions in every coordinate system."""

import pytest
from pytest import approx

import mainlobe
from helpers import (
    Asked,
    Read,
    antenna,
    check,
    codes,
    figures,
    on_axis,
    only,
    point,
    save_csv,
    sector,
)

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
    run = cli("check", "s.csv", "p.csv", "--crs", "BD-09", "--crs", "p.csv=gcj02", "--verbose")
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


def read_positions(*rows, **options):
    read = Read(
        [sector(station_id=n, x_m=..., y_m=..., **row) for n, row in enumerate(rows)], **options
    )
    return read, read.antennas.select("latitude", "longitude").rows()


# These are 22°32'05.5" and 114°03'07".
LATITUDE, LONGITUDE = 22 + 32 / 60 + 5.5 / 3600, 114 + 3 / 60 + 7 / 3600


@pytest.mark.parametrize(
    ("cells", "signs"),
    [
        ({"纬度(度分秒)": 22.32055, "经度(度分秒)": 114.0307}, (1, 1)),
        ({"Lat (DDMMSS)": "223205.5S", "Lon (DDMMSS)": "-1140307"}, (-1, -1)),
        (
            {
                "lat_deg": 22,
                "lat_min": 32,
                "lat_sec": 5.5,
                "lat_dir": "N",
                "lon_deg": 114,
                "lon_min": 3,
                "lon_sec": 7,
                "lon_dir": "W",
            },
            (1, -1),
        ),
        ({"Latitude (S)": LATITUDE, "Longitude": LONGITUDE}, (-1, 1)),
        ({"Latitude": LATITUDE, "N/S": "S", "Longitude": LONGITUDE, "EW": "E"}, (-1, 1)),
        ({"location": f"{LONGITUDE},{LATITUDE}"}, (1, 1)),
        ({"经纬度": "E114°3′7″ N22°32′5.5″"}, (1, 1)),
        ({"coordinates": f"({LATITUDE}; {LONGITUDE})"}, (1, 1)),
    ],
    ids=str,
)
def test_other_ways_to_write_a_position(cells, signs):
    read, places = read_positions(cells)
    assert (places, read.asked) == ([approx((signs[0] * LATITUDE, signs[1] * LONGITUDE))], [])


def test_a_position_in_one_cell_needs_its_order(tmp_path):
    with pytest.raises(mainlobe.MainlobeError, match="order that cannot be told"):
        Read(sector(), {"id": "P", "name": "School", "position": "48.1,11.5"})
    assert read_positions({"lon, lat": "11.5,48.1"})[1] == [(48.1, 11.5)]


def test_figures_that_belie_their_header_are_asked_about():
    decimal = {"纬度(度分秒)": 22.78123, "经度(度分秒)": 114.06975}
    assert set(read_positions(decimal)[0].asked) == {"unclear-unit"}
    assert read_positions(decimal, units={"latitude": "deg", "longitude": "deg"})[1] == [
        (22.78123, 114.06975)
    ]
    packed = [
        {"latitude": f"22.{30 + n % 9}{n:02}5", "longitude": f"114.0{n % 7}{59 - n:02}"}
        for n in range(40)
    ]
    assert set(read_positions(*packed)[0].asked) == {"unclear-unit"}


@pytest.mark.parametrize(
    ("north", "east"), [("X(北)", "Y(东)"), ("X (Northing)", "Y (Easting)"), ("纵坐标X", "横坐标Y")]
)
def test_a_direction_in_the_header_decides_the_axes(north, east):
    read = Read(sector(x_m=..., y_m=..., **{north: 3_375_600, east: 38_528_800}))
    assert (read.antennas.select("x_m", "y_m").row(0), read.asked) == ((38_528_800, 3_375_600), [])


@pytest.mark.parametrize(("easting", "name"), [(38_528_800, "name"), (528_800, "名称")])
def test_an_x_that_looks_like_a_northing_is_asked_about(easting, name):
    grid = {"x_m": ..., "y_m": ..., "Y": easting, name: "A"}
    run = Asked(sector(X=3_375_600, **grid), point(X=3_375_640, **grid))
    assert figures(run.result)[0] == "INCOMPLETE"
    assert figures(run.answer("axes-order", "yes"))[:2] == ("FAIL", approx(on_axis(40, 18, 40)))


def test_a_column_may_name_the_coordinate_system():
    place = {"latitude": 30.5, "longitude": 114.3}
    _, places = read_positions(*(place | {"坐标系": name} for name in ("GCJ-02", "高德", "WGS84")))
    assert (places[0], places[2]) == (read_positions(place, crs="gcj02")[1][0], (None, None))
    assert places[0] != approx((30.5, 114.3), abs=1e-3)


@pytest.mark.parametrize(("place", "warned"), [((30.6, 114.3), True), ((38, 108.5), False)])
def test_a_datum_shift_is_looked_for_where_the_rows_are(place, warned):
    read, _ = read_positions({"纬度(北京54)": place[0], "经度(北京54)": place[1]})
    assert codes(read) == ["no-datum-shift"] * warned


def test_a_place_across_greenwich_has_not_lost_its_sign():
    station = sector(x_m=..., y_m=..., latitude=51.45, longitude=-2.59)
    places = [
        {"point_id": n, "latitude": 51.4502, "longitude": east}
        for n, east in enumerate((-2.59, 1.2, 2.59))
    ]
    assert Read(station, places).problems.filter(code="lost-sign")["cell"].to_list() == ["C4"]


def test_stations_and_points_that_do_not_meet_get_a_warning():
    def warnings(stations, latitude):
        rows = [
            sector(station_id=n, x_m=..., y_m=..., latitude=a, longitude=b)
            for n, (a, b) in enumerate(stations)
        ]
        return codes(Read(rows, {"point_id": "P", "latitude": latitude, "longitude": 120.12345}))

    assert warnings([(30.21, 120.12), (30.24, 120.15), (30.27, 120.11)], 30.2101) == [
        "coarse-positions"
    ]
    assert warnings([(30.21, 120.12)], 30.21444) == ["coarse-positions"]
    assert warnings([(30.21012, 120.12311)], 30.44444) == ["nothing-near"]
    assert warnings([(30.21012, 120.12311)], 30.21444) == []

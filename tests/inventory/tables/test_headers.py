"""Headers as operators write them."""

import pytest
from pytest import approx

from helpers import antenna, check, check_apart, measured, only

EARTH = {"x_m": ..., "y_m": ..., "latitude": 43.8, "longitude": 87.6}


def read(*rows, **options):
    return check([antenna(**row) for row in rows], **options)


@pytest.mark.parametrize(
    ("ours", "headers"),
    {
        "station_id": "基站名称 站名 站址名称 所属站址编码 eNodeBID gNBID",
        "latitude": "纬度 维度 天线纬度 NRAAU纬度",
        "longitude": "经度 天线经度 NRAAU经度",
        "height_m": "天线挂高 挂高 站高 天线总挂高(米) 离地高度",
        "azimuth_deg": "方位角 方向角 天线方位角(度)",
        "downtilt_deg": "总下倾角 下倾角",
        "h_beamwidth_deg": "水平半功率角 水平波束宽度",
        "v_beamwidth_deg": "垂直半功率角 垂直波束宽度",
        "gain_dbi": "天线增益（dBi）",
        "power_w": "标称功率/W 额定功率(w) 小区功率【W】 发射功率_W",
        "frequency_mhz": "发射频率/MHz 下行中心频率(MHz)",
    }.items(),
)
def test_headers_seen_in_operators_tables(ours, headers):
    rows = [antenna(station_id=header, **EARTH) for header in headers.split()]
    renamed = [{row["station_id"] if n == ours else n: v for n, v in row.items()} for row in rows]
    found = check_apart(renamed).antennas
    assert found[ours].to_list() == [row[ours] for row in rows]


def test_lookalike_columns_are_not_taken():
    cells = EARTH | {"power_w": None, "参考信号功率": 15.2, "NRBBU经度": 100, "覆盖类型": "室分"}
    result = read(cells)
    row = only(result.antennas)
    assert (row["power_w"], row["longitude"], row["indoor"]) == (None, 87.6, True)
    assert {"missing-power", "reference-power", "elsewhere"} <= set(result.problems["code"])


def test_a_monitoring_form_in_chinese():
    form = {
        "点位代号": "1#",
        "监测点位描述": "楼顶",
        "基站名称": "S",
        "垂直距离": 0,
        "水平距离": 38,
    }
    found = only(check(antenna(), form).points)
    assert (found["point_id"], found["name"]) == ("1#", "楼顶")
    assert found["worst_ratio"] == approx(
        only(check(antenna(), measured(38, height_m=30)).points)["worst_ratio"]
    )
    assert found["verdict"] == "FAIL"


def test_a_near_miss_of_a_column_is_never_dropped_in_silence():
    problem = only(read({"height_m": ..., "heigth_m": 30}).problems.filter(code="near-column"))
    assert "height_m" in problem["message"]

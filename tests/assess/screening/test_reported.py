"""A run on readings alone, and what it shows a person."""

import json

import openpyxl
import polars as pl
import pytest
from polars.testing import assert_frame_equal

from forms import DAY, highest, hj972, hj1151, published, save_xlsx, screen
from helpers import BELOW, LOW_MAST, NASTY, antenna, by_id, check, codes, frame, only, point


@pytest.fixture
def folder(tmp_path):
    (reports := tmp_path / "reports").mkdir()
    forms = {
        "a": hj972("甲", 12, 0.4),
        "b": hj1151("乙", (1, "数据传输", "电信", "3400-3500", 44), operator="中国电信"),
        "c": hj972("丙", 52.6),
        "d": hj972("丁", 0.3, day="2020-01-01"),
    }
    save_xlsx(reports / "forms.xlsx", **forms)
    save_xlsx(
        reports / "公示.xlsx", 公示=published(("甲", "1", 12, "合格"), ("丙", "3", 52.6, "合格"))
    )
    listed = [[name, "中国移动", number] for name, number in zip("甲丙丁戊", "134 ", strict=True)]
    save_xlsx(reports / "list.xlsx", 备案=[["基站名称", "运营商", "备案号"], *listed])
    return reports


def test_each_station_gets_a_verdict_and_the_bureau_its_rates(folder):
    result = screen(folder)
    assert highest(result) == {
        "甲": ("PASS", 12),
        "乙": ("PASS", 44),  # At 3400 MHz the limit is 45.3.
        "丙": ("FAIL", 52.6),
        "丁": ("INCOMPLETE", 0.3),
        "戊": ("INCOMPLETE", None),
    }
    assert (codes(result), result.questions.height, result.antennas.height) == ([], 0, 0)
    assert by_id(result.stations, "highest_reading_point_id")["丙"] == "1"
    assert result.inspect.select("station_id", "reason_codes").row(0) == (
        "丙",
        "measured; understated",
    )
    assert result.rates.filter(by="all").select("rate", "counted", "among").rows() == [
        ("registration", 3, 5),
        ("monitoring", 3, 5),
        ("publication", 2, 4),
        ("compliance", 3, 4),
    ]
    stricter = by_id(screen(folder, rules="cn-gb8702").stations)
    assert [stricter[name] for name in "甲乙丙"] == ["FAIL"] * 3


def test_a_rate_that_the_inputs_cannot_show_is_left_out(folder):
    assert set(screen(folder / "forms.xlsx").rates["rate"]) == {"compliance"}


def test_every_command_takes_such_a_run(cli, folder, tmp_path):
    save_xlsx(folder / "odd.xlsx", odd=hj972(NASTY, 0.2))
    options = ["--as-of", DAY, "--rules", "cn-gb8702-monitoring"]
    run = cli(
        "check",
        folder,
        *options,
        "--split-by",
        "operator",
        "--format",
        "xlsx,geojson",
        "--remedies",
        "--verbose",
    )
    said = " ".join(run.stdout.split())
    assert run.exit_code == 0 and "power" not in said
    assert (
        "丙 FAIL 1.315 52.6 1 2026-05-12" in said and "filed as PASS in 公示.xlsx, but FAIL" in said
    )
    features = json.loads((tmp_path / "outputs" / "results.geojson").read_bytes())["features"]
    assert len(features) == 5
    book = openpyxl.load_workbook(next((tmp_path / "outputs" / "by-operator").glob("*电信.xlsx")))
    text = " ".join(str(cell.value) for sheet in book for row in sheet.rows for cell in row)
    assert "乙" in text and not any(name in text for name in "甲丙丁戊")
    assert "实测超限（监测点位 1）：52.6" in cli("explain", "丙", "--lang", "zh").stdout
    assert cli("check", folder / "forms.xlsx", *options, "--out", "old").exit_code == 0
    for command in (
        "verify outputs",
        "report --out r.html",
        "diff old outputs --format csv --out d",
        "inspect reports",
    ):
        assert cli(*command.split()).exit_code == 0, command
    assert "<img" not in (tmp_path / "r.html").read_text("utf-8")
    assert set(pl.read_csv(tmp_path / "d" / "diff-stations.csv")["station_id"]) == {"戊", NASTY}


def test_a_station_that_the_inventory_lacks_is_judged_too_and_partitions_agree(folder, monkeypatch):
    stations = frame([antenna(station_id="S1", name="甲", operator="中国移动", power_w=20)])
    whole = screen(stations, folder)
    assert (by_id(whole.stations)["S1"], by_id(whole.stations)["丙"]) == ("PASS", "FAIL")
    assert set(codes(whole)) == {"no-antennas"} and whole.summary["totals_may_be_low"]
    monkeypatch.setattr("mainlobe.assess.scale.partitions.PARTITION_ROWS", 3)
    parted = screen(stations, folder)
    for name in ("stations", "points", "measurements", "declared", "inspect", "rates"):
        assert_frame_equal(getattr(whole, name), getattr(parted, name))


def test_a_prediction_and_a_reading_that_disagree_stand_side_by_side(tmp_path):
    points = [
        point(0, 40, 15, point_id="flat", power_density_uw_cm2=2.09),
        BELOW | {"power_density_uw_cm2": 0.47},
    ]
    result = check(LOW_MAST, points, lang="zh")
    flat, cleared = result.points.iter_rows(named=True)
    assert flat["reason"].startswith("预测超过管理限值，实测未超标：监测值 2.09 µW/cm²")
    assert (flat["decided_by"], flat["deciding_ratio"]) == ("calculation", flat["sure_ratio"])
    assert (cleared["decided_by"], cleared["deciding_ratio"]) == (
        "reading",
        pytest.approx(0.47 / 8),
    )
    assert "为单个项目管理限值（8 µW/cm²）的 5.88%" in cleared["reason"]
    assert "请在此处实测" not in cleared["reason"]
    assert "2.09" in only(result.stations)["reason"]
    book = openpyxl.load_workbook(result.write(tmp_path)[0])
    for sheet in ("基站", "环境保护目标"):
        words = [cell.value for row in book[sheet].rows for cell in row]
        assert "预测超限" in words and "超标" not in words

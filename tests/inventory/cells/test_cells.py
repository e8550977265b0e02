"""Cells as people type them, each with its right reading."""

import polars as pl
import pytest
from pytest import approx

import mainlobe
from helpers import antenna, check, check_apart, only, point

EARTH = {"x_m": ..., "y_m": ..., "latitude": 43.8, "longitude": 87.6}


def read(*rows, **options):
    return check([antenna(**row) for row in rows], **options)


MEANT = [
    *(({"power_w": typed}, "power_w", 40) for typed in ("40W", " 40 ", "４０", "0.04kW")),
    ({"power_w": "46dBm"}, "power_w", 39.81),
    ({"power_w": "1,200.5"}, "power_w", 1200.5),
    ({"power_w": ..., "功率(dBm)": 46}, "power_w", 39.81),
    ({"power_w": ..., "标称功率/W": 46}, "power_w", 46),
    ({"power_w": ..., "小区功率（华为W，中兴DBM）": "46W"}, "power_w", 46),
    ({"gain_dbi": "15.5 dBd"}, "gain_dbi", 17.65),
    ({"gain_dbi": ..., "天线增益倍数": 50}, "gain_dbi", 16.99),
    ({"power_w": ..., "erp_w": 100, "gain_dbi": 17}, "eirp_w", 164),
    ({"frequency_mhz": "3.6GHz"}, "frequency_mhz", 3600),
    ({"frequency_mhz": "3.5GHz"}, "frequency_mhz", 3400),
    ({"frequency_mhz": ..., "EARFCN": 100}, "frequency_mhz", 2120),
    ({"frequency_mhz": ..., "EARFCN": 1850}, "frequency_mhz", 1870),
    ({"frequency_mhz": ..., "EARFCN": 38400}, "frequency_mhz", 1895),
    ({"frequency_mhz": ..., "NR-ARFCN": 504990}, "frequency_mhz", 2524.95),
    ({"frequency_mhz": ..., "NR-ARFCN": 627264}, "frequency_mhz", 3408.96),
    ({"frequency_mhz": ..., "频点": 1850, "频段": "1.8G"}, "frequency_mhz", 1870),
    *(
        ({"azimuth_deg": t}, "h_beamwidth_deg", 360)
        for t in ("全向", "ｏｍｎｉ", "Omnidirectional")
    ),
    ({"downtilt_deg": ..., "机械下倾角": 4, "电子下倾角": 7}, "downtilt_deg", 11),
    (
        {"downtilt_deg": ..., "机械下倾角": 4, "电子下倾角": 7, "总下倾角": 11},
        "downtilt_deg",
        11,
    ),
    (
        {"downtilt_deg": ..., "机械下倾角": 2, "电调下倾角": 3, "预置下倾角": 6},
        "downtilt_deg",
        11,
    ),
    ({"downtilt_deg": "-2"}, "downtilt_deg", -2),
    *(({"loss_db": typed}, "eirp_w", 3200) for typed in ("-", "/", "N/A", "无")),
    *(
        (EARTH | {"latitude": typed}, "latitude", 43.825556)
        for typed in ("43°49′32″", "43度49分32秒", "N 43 49.5333", "43º49'32''", "43,825556")
    ),
    (EARTH | {"longitude": "0°59′59″ W"}, "longitude", -0.999722),
    ({"h_beamwidth_deg": ..., "H_BEAMWIDTH_DEG": 90}, "h_beamwidth_deg", 90),
]


@pytest.fixture(scope="module")
def all_meant():
    unplaced = {"x_m": ..., "y_m": ...}
    return check_apart(
        antenna(station_id=f"S{number}", height_m=10 + number, **unplaced | cells)
        for number, (cells, _, _) in enumerate(MEANT)
    )


@pytest.mark.parametrize("number", range(len(MEANT)), ids=[str(case[0]) for case in MEANT])
def test_cell_is_read_as_meant(all_meant, number):
    _, column, expected = MEANT[number]
    row = only(all_meant.antennas.filter(station_id=f"S{number}"))
    assert row[column] == approx(expected, abs=1e-6 if "tude" in column else 0.005)
    own = all_meant.problems.filter(pl.col("severity") != "info", file=row["source_file"])
    assert set(own["code"]) <= {"gain-beamwidth", *(["tilt-sign"] if expected < 0 else [])}


def test_frequency_range():
    typed = ["2515~2675", "2 515～2 675", "2515-2675MHz", "2.6G", "n41", "D频段"]
    rows = read(*({"frequency_mhz": each} for each in typed)).antennas
    assert rows["frequency_mhz", "frequency_to_mhz"].rows() == [(2515, 2675)] * len(typed)


def test_a_band_name_that_the_rule_set_lacks_is_a_frequency():
    assert (
        only(read({"frequency_mhz": "3.5GHz"}, rules="icnirp-1998").antennas)["frequency_mhz"]
        == 3500
    )


@pytest.mark.parametrize("typed", ["2-12", "2~12"])
def test_tilt_range(typed):
    row = only(read({"downtilt_deg": typed}).antennas)
    assert (row["downtilt_deg"], row["downtilt_to_deg"]) == (2, 12)


@pytest.mark.parametrize("cells", [{"load": "50%"}, {"load": 0.5}, {"功率负载/%": 50}])
def test_load(cells):
    assert only(read(cells, basis="actual").antennas)["power_w"] == 160


def test_a_list_of_azimuths_is_an_antenna_each():
    rows = read({"azimuth_deg": "0/120/240", "downtilt_deg": "2/4/6"}).antennas
    assert rows.select("azimuth_deg", "downtilt_deg", "power_w", "source_row").rows() == [
        (0, 2, 320, 2),
        (120, 4, 320, 2),
        (240, 6, 320, 2),
    ]


def test_other_channel_numbers_settle_a_doubtful_one():
    rows = read(*({"frequency_mhz": ..., "频点": n} for n in (1850, 38400))).antennas
    assert rows["frequency_mhz"].to_list() == [1870, 1895]


@pytest.mark.parametrize(
    ("cells", "units", "column", "expected"),
    [
        ({"power_w": ..., "小区功率（华为W，中兴DBM）": 46}, {"power": "dBm"}, "power_w", 39.81),
        ({"power_w": ..., "power": 46}, {"power": "W"}, "power_w", 46),
        ({"gain_dbi": ..., "gain": 50}, {"gain": "linear"}, "gain_dbi", 16.99),
        ({"frequency_mhz": ..., "频点": 1850}, {"channel": "EARFCN"}, "frequency_mhz", 1870),
    ],
)
def test_an_open_unit_is_asked_for_and_the_option_settles_it(cells, units, column, expected):
    asked = read(cells, points=point(y=500))
    problem = only(asked.problems.filter(code="ambiguous-unit"))
    assert f"--unit {next(iter(units))}=" in problem["message"]
    assert only(asked.stations)["verdict"] == "INCOMPLETE"
    assert only(read(cells, units=units).antennas)[column] == approx(expected, abs=0.005)


@pytest.mark.parametrize(
    ("cells", "code", "cell"),
    [
        ({"height_m": "隧道内"}, "unreadable", "G2"),
        ({"power_w": "10²"}, "unreadable", "C2"),
        ({"power_w": "nan"}, "unreadable", "C2"),
        ({"power_w": "1,200"}, "ambiguous-number", "C2"),
        ({"power_w": "2.600", "height_m": "30,5", "loss_db": "0.5"}, "ambiguous-number", "C2"),
        ({"downtilt_deg": "2026-02-12 00:00:00"}, "date-cell", "I2"),
        (
            {"downtilt_deg": ..., "机械下倾角": 4, "电子下倾角": 7, "总下倾角": 6},
            "tilts-disagree",
            "M2",
        ),
        (EARTH | {"latitude": "-42°17′40″ N"}, "contradictory-sign", "J2"),
        (EARTH | {"latitude": 116.39, "longitude": 39.91}, "swapped-coordinates", "J2"),
        (EARTH | {"latitude": 0, "longitude": 0}, "null-island", "J2"),
        (EARTH | {"latitude": 3777397}, "out-of-range", "J2"),
    ],
)
def test_a_bad_cell_is_named(cells, code, cell):
    assert only(read(cells).problems.filter(code=code))["cell"] == cell


@pytest.mark.parametrize(("gain", "frequency_mhz"), [("18", None), ("17.5", 2.6), ("17,5", None)])
def test_a_point_before_three_digits_among_semicolons_needs_proof(tmp_path, gain, frequency_mhz):
    path = tmp_path / "s.csv"
    path.write_text(f"station_id;frequency_mhz;power_w;gain_dbi\nS;2.600;40;{gain}\n")
    assert only(mainlobe.check(path).antennas)["frequency_mhz"] == frequency_mhz

"""Tilts, azimuths and frequencies in the ways that tables give them."""

import math

import pytest
from pytest import approx

import reference
from helpers import Asked, Read, check, codes, figures, on_axis, only, point, read_column, sector

NO_FREQUENCY = sector(frequency_mhz=...)


def test_a_digital_tilt_and_azimuth_are_covered_with_the_panels_own():
    row = sector(downtilt_deg=3, digital_tilt_deg=9, 电子方位角=-40)
    turned = point(
        -30 * math.sin(math.radians(40)),
        30 * math.cos(math.radians(40)),
        30 - 30 * math.tan(math.radians(12)),
    )
    on_beam = reference.judge([sector(downtilt_deg=12, azimuth_deg=320)], [turned])[0]["P"][3]
    assert figures(check(row, turned))[:2] == ("FAIL", approx(on_beam))
    assert figures(check(row, point(0, 30)))[:2] == ("FAIL", approx(on_axis(40, 18, 30)))


@pytest.mark.parametrize(
    ("cell", "place", "turn"),
    [({"数字下倾角": 255}, point(0, 24, 12), 37), ({"数字方位角": "#N/A"}, point(24, 18), 53)],
    ids=["tilt", "azimuth"],
)
def test_a_digital_setting_that_cannot_be_read_is_open(cell, place, turn):
    run = Asked(sector(downtilt_deg=0, h_beamwidth_deg=30, **cell), place)
    assert figures(run.result)[:2] == ("INCOMPLETE", approx(on_axis(40, 18, 30)))
    assert run.result.questions.select("code", "points_waiting").rows() == [
        ("missing-digital-setting", 1)
    ]
    verdicts = [
        figures(run.answer("missing-digital-setting", str(answer)))[0] for answer in (0, turn)
    ]
    assert verdicts == ["PASS", "FAIL"]


@pytest.mark.parametrize(
    ("cell", "place"),
    [({"数字下倾角(初设)": 37}, point(0, 24, 12)), ({"数字方位角(初设)": 53}, point(24, 18))],
    ids=["tilt", "azimuth"],
)
def test_a_digital_setting_under_an_unclear_header_is_open(cell, place):
    run = Asked(sector(downtilt_deg=0, h_beamwidth_deg=30, **cell), place)
    assert figures(run.result)[:2] == ("INCOMPLETE", approx(on_axis(40, 18, 30)))
    assert run.result.questions.select("code", "points_waiting").rows() == [("unclear-column", 1)]
    verdicts = [figures(run.answer("unclear-column", word))[0] for word in ("yes", "no")]
    assert verdicts == ["FAIL", "PASS"]


@pytest.mark.parametrize("total", [5, 11])
def test_a_total_tilt_may_include_the_digital_one(total):
    cells = {"总下倾角": total, "机械下倾角": 2, "电子下倾角": 3, "数字下倾角": 6}
    result = check(sector(downtilt_deg=..., **cells))
    assert (result.antennas.select("downtilt_deg", "downtilt_to_deg").row(0), codes(result)) == (
        (5, 11),
        [],
    )


def test_tilts_in_parts_and_in_lists():
    meant = {
        "3+6": (9, 9),
        "3°+6°": (9, 9),
        "M2+E4": (6, 6),
        "2(机械)+5(电子)": (7, 7),
        "3+2~8": (5, 11),
    }
    meant |= {"3.0;3.0": (3, 3), "2;6": (2, 6), "4；4；8": (4, 8), "3+x": (None, None)}
    read = read_column("downtilt_deg", meant)
    assert read.antennas.select("downtilt_deg", "downtilt_to_deg").rows() == list(meant.values())


def test_two_tilts_with_a_slash_may_be_parts():
    place = point(0, 30, 30 - 30 * math.tan(math.radians(16)))
    run = Asked(sector(downtilt_deg="7/9"), place)
    assert figures(run.result)[0] == "INCOMPLETE"
    assert [figures(run.answer("tilt-pair", tilt))[0] for tilt in ("16", "7~9")] == [
        "FAIL",
        "PASS",
    ]


def test_lists_of_azimuths():
    meant = {
        "0,180": [0, 180],
        "90,270": [90, 270],
        "30 150 270": [30, 150, 270],
        "0-120-240": [0, 120, 240],
    }
    meant |= {
        "10，130，250": [10, 130, 250],
        "N/S": [0, 180],
        "东、西南": [90, 225],
        "60°/180°": [60, 180],
        "NNE": [22.5],
    }
    rows = (
        read_column("azimuth_deg", meant)
        .antennas.group_by("source_row", maintain_order=True)
        .agg("azimuth_deg")
    )
    assert rows["azimuth_deg"].to_list() == list(meant.values())


def test_a_comma_that_may_be_either_is_asked_about():
    read = read_column("azimuth_deg", ["30,90", "120,0"])
    assert (read.antennas["azimuth_deg"].count(), codes(read)) == (0, ["comma-or-list"] * 2)
    decimals = read_column("azimuth_deg", ["30,25", "120,5", "90,270"], sector(gain_dbi="17,5"))
    assert decimals.antennas["azimuth_deg"].to_list() == [30.25, 120.5, None]
    assert only(Read(sector(azimuth_deg="0,180", power_w="40,60")).antennas)["power_w"] is None


def test_lists_beside_lists():
    read = Read(
        sector(
            azimuth_deg="0,120,240",
            downtilt_deg="6,6,8",
            power_w="43/46/46 dBm",
            height_m="30;30;25",
        )
    )
    assert read.antennas.select("downtilt_deg", "power_w", "height_m").rows() == [
        (6, approx(10**1.3), 30), (6, approx(10**1.6), 30), (8, approx(10**1.6), 25)
    ]  # fmt: skip
    assert read.asked == []


def test_the_plus_of_an_exponent_joins_no_bands():
    read = read_column("frequency_mhz", ["1.850E+03", "2.6e+3 MHz", "7.58E+02+2.515E+03"])
    assert read.antennas["frequency_mhz"].to_list() == [1850, 2600, 758, 2515]


def test_two_bands_in_one_cell():
    typed = [
        "700M/2.6G",
        "758+2515",
        "n28、n41",
        "758,2515",
        "758 2515",
        "758-788;2515-2675",
        "758/2515MHz",
    ]
    assert read_column("frequency_mhz", typed).antennas["frequency_mhz"].to_list() == [
        758,
        2515,
    ] * len(typed)
    paired = Read(
        sector(frequency_mhz="900/1800", power_w="20/60", gain_dbi="15/18", azimuth_deg="0/120/240")
    )
    assert (
        paired.antennas.select("frequency_mhz", "power_w", "gain_dbi").rows()
        == [(900, 20, 15), (1800, 60, 18)] * 3
    )
    assert paired.asked == []


def test_one_power_beside_two_bands_may_be_for_each():
    run = Asked(sector(frequency_mhz="900/1800"), point(0, 60))
    assert figures(run.result) == ("INCOMPLETE", *(approx(on_axis(w, 18, 60)) for w in (80, 40)))
    assert [figures(run.answer("power-per-band", w))[0] for w in ("40", "10; 30")] == [
        "FAIL",
        "PASS",
    ]


# The frequencies follow from the formulas that data/channels.yaml cites.
CHANNELS = [
    ("GSM900", 62, 935 + 0.2 * 62),
    ("2G", 1000, 935 + 0.2 * (1000 - 1024)),
    ("DCS", 600, 1805.2 + 0.2 * 88),
    ("GSM 1900", 600, 1930.2 + 0.2 * 88),
    ("GSM850", 190, 869.2 + 0.2 * 62),
    ("CDMA2000", 283, 870 + 0.03 * 283),
    ("EVDO", 1019, 870 + 0.03 * (1019 - 1023)),
    ("WCDMA", 10713, 10713 / 5),
    ("FDD-LTE", 62, 2110 + 6.2),
    ("4G", 1850, 1870),
    ("NR", 504990, 2524.95),
    (None, 62, None),
    ("GSM/LTE", 283, None),
]


@pytest.mark.parametrize("header", ["arfcn", "频点"])
def test_the_technology_tells_channel_numbers_apart(header):
    rows = [
        NO_FREQUENCY | {"station_id": n, "制式": name, header: number}
        for n, (name, number, _) in enumerate(CHANNELS)
    ]
    read = Read(rows)
    assert read.antennas["frequency_mhz"].to_list() == [mhz and approx(mhz) for *_, mhz in CHANNELS]
    assert read.asked == ["unclear-unit"]


@pytest.mark.parametrize(
    ("cells", "mhz"),
    [
        ({"SSB频点": 504990}, 2524.95),
        ({"SSB frequency": 3408.96}, 3408.96),
        ({"SSB频点": 7783}, 3000 + 1.44 * (7783 - 7499)),
        ({"SSB频点": 6312, "频段": "n41"}, 2104 * 1.2 + 0.15),
        ({"GSCN": 6312}, 2104 * 1.2 + 0.15),
        ({"SSB频点": 6312}, None),
        ({"BCCH": 62}, 947.4),
        ({"频点": 62, "频段": "900M"}, 947.4),
        ({"频点": 100}, None),
    ],
    ids=str,
)
def test_channels_by_their_header_or_their_band(cells, mhz):
    assert only(Read(NO_FREQUENCY | cells).antennas)["frequency_mhz"] == (mhz and approx(mhz))


def test_an_answer_names_the_numbering():
    run = Asked(NO_FREQUENCY | {"arfcn": 62}, point())
    assert only(run.answer("unclear-unit", "GSM").antennas)["frequency_mhz"] == approx(947.4)

"""The sign of a pattern's samples, the choice among patterns, and the formats besides MSI."""

import re

import pytest
from pytest import approx

import mainlobe
from helpers import Asked, Read, check, figures, on_axis, only, point, save_pattern, sector
from mainlobe.inventory.opening.patterns import files
from pattern_files import save_atoll, save_nsma, save_pafx


def with_samples(path, change):
    lines = re.sub(
        r"(?m)^(\d+) (\S+)$",
        lambda m: f"{m[1]} {change(int(m[1]), float(m[2])):.4f}",
        path.read_text(),
    )
    path.write_text(lines)
    return path


def shape(pattern):
    return pattern.gain_dbi, pattern.tilt_deg, pattern.h_beamwidth_deg, pattern.v_beamwidth_deg


def test_gains_below_the_peak_may_overshoot_a_little(tmp_path):
    path = with_samples(
        save_pattern(tmp_path / "a.msi"), lambda angle, loss: 0.2 * (angle == 0) - loss
    )
    (pattern,) = files.read(path)[1]
    assert (pattern.horizontal[0], pattern.horizontal[360]) == (0, approx(30.2))


@pytest.mark.parametrize("peak", [17, 31])
def test_gains_in_dbi_are_refused(tmp_path, peak):
    with pytest.raises(mainlobe.MainlobeError, match="neither losses"):
        files.read(with_samples(save_pattern(tmp_path / "a.msi"), lambda _, loss: peak - loss))


@pytest.mark.parametrize("names", [("a", "b"), ("b", "a")])
def test_patterns_that_fit_equally_are_an_open_value(tmp_path, names):
    for name, gain in zip(names, ("17 dBi", "24 dBi"), strict=True):
        save_pattern(tmp_path / f"M1_2600_{name}.msi", gain=gain)
    run = Asked(
        sector(gain_dbi=None, antenna_model="M1", downtilt_deg=0), point(0, 70), patterns=tmp_path
    )
    assert figures(run.result) == (
        "INCOMPLETE",
        *(approx(on_axis(40, gain, 70)) for gain in (24, 17)),
    )
    assert [figures(run.answer("pattern-choice", f"M1_2600_{name}.msi"))[0] for name in names] == [
        "PASS",
        "FAIL",
    ]


def test_a_traffic_beam_with_another_tilt_is_still_covered(tmp_path):
    save_pattern(tmp_path / "M1_a.msi", tilt=6)
    save_pattern(tmp_path / "M1_b.msi", gain="24 dBi", tilt=3, frequency=2620)
    assert (
        only(Read(sector(gain_dbi=None, antenna_model="M1"), patterns=tmp_path).antennas)[
            "gain_dbi"
        ]
        == 24
    )


def test_copies_of_one_pattern_and_neighbouring_tilts_draw_no_question(tmp_path):
    for name, tilt in (("a", 5), ("b", 7), ("c", 5)):
        path = save_pattern(tmp_path / f"M1_{name}.msi", tilt=tilt)
        path.write_text(path.read_text().replace("made-up", name))
    assert Read(sector(gain_dbi=17, antenna_model="M1"), patterns=tmp_path).asked == []


@pytest.mark.parametrize("sense", [1, -1])
def test_nsma(tmp_path, sense):
    (pattern,) = files.read(save_nsma(tmp_path / "a.adf", 6, 6 * sense))[1]
    assert shape(pattern) == approx((17.15, 6, 65, 7), abs=0.1)


@pytest.mark.parametrize(
    ("peak", "verdicts"), [(9, ["FAIL", "PASS"]), (-9, ["INCOMPLETE", "INCOMPLETE"])]
)
def test_a_negative_tilt_points_up_or_else_both_senses_are_covered(tmp_path, peak, verdicts):
    save_nsma(tmp_path / "a.adf", -9, peak)
    row = sector(frequency_mhz=1800, gain_dbi=None, downtilt_deg=None, pattern_file="a.adf")
    places = [point(0, 35, 30 + rise, point_id=rise) for rise in (5.5, -5.5)]
    result = check(row | {"mechanical_tilt_deg": 0}, places, patterns=tmp_path)
    assert result.points["verdict"].to_list() == verdicts


@pytest.mark.parametrize("rows", [1, 400])
def test_an_atoll_library_is_named_when_it_is_given_as_a_table(tmp_path, rows):
    save_atoll(tmp_path / "a.txt", rows)
    with pytest.raises(mainlobe.MainlobeError, match="Atoll library"):
        Read(tmp_path / "a.txt")


def test_a_pafx_gives_the_pattern_for_the_rows_band_and_tilt(tmp_path):
    save_pafx(tmp_path / "M1.pafx")
    for cells in ({"pattern_file": "M1.pafx"}, {"antenna_model": "M1"}):
        row = only(Read(sector(gain_dbi=None, **cells), patterns=tmp_path).antennas)
        assert (row["gain_dbi"], row["pattern_tilt_deg"]) == approx((17.5, 6))


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"-1.5\n" * 720, "Radio Mobile"),
        (b"Name\tGain (dBi)\tPattern\nA\t17\t2 0 0 360\n", "Atoll"),
        (
            b"REVNUM:,NSMA WG16.99.050\nGUNITS:,DBI/DBR\nMDGAIN:,17\nPATCUT:,AZ\n0,0\n180,-30\n",
            "NSMA",
        ),
        (b"PK\x03\x04broken", ".pafx"),
        (b"Dear colleague", "not a pattern"),
    ],
)
def test_a_file_that_cannot_be_read_has_its_format_named(tmp_path, content, name):
    (tmp_path / "a.txt").write_bytes(content)
    with pytest.raises(mainlobe.MainlobeError, match=name):
        files.read(tmp_path / "a.txt")


@pytest.mark.parametrize("ending", [b"\r", b"\r\n"])
def test_the_lines_of_a_pattern_may_end_in_any_way(tmp_path, ending):
    path = save_pattern(tmp_path / "a.msi", gain="24 dBi", tilt=3)
    path.write_bytes(ending.join(path.read_bytes().splitlines()))
    (pattern,) = files.read(path)[1]
    assert (pattern.gain_dbi, pattern.tilt_deg) == approx((24, 3), abs=0.1)

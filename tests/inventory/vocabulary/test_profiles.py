"""Profiles, and the values that users supply."""

import re

import pytest
from pytest import approx

import mainlobe
from helpers import ROOT, antenna, check, only, point
from mainlobe.inventory.vocabulary.profile import FOLDER, load_profile, shipped

MANUAL = (ROOT / "docs" / "reference" / "profiles.md").read_text(encoding="utf-8")


def test_the_manuals_worked_example(cli, tmp_path):
    (tmp_path / "export.csv").write_text(re.search(r"```csv\n(.*?)```", MANUAL, re.S)[1], "utf-8")
    (tmp_path / "export.yaml").write_text(re.search(r"```yaml\n(.*?)```", MANUAL, re.S)[1], "utf-8")
    result = mainlobe.check("export.csv", profile="export.yaml")
    rows = result.antennas
    assert rows["station_id"].to_list() == ["N-12", "N-12", "S-12"]
    assert rows["power_w"].to_list() == approx([39.81, 200, 19.95], abs=0.005)
    assert rows["gain_dbi"].to_list() == [17, 24, 2]
    assert rows["downtilt_deg"].to_list() == [4, 6, 0]
    assert rows["indoor"].to_list() == [False, False, True]
    assert "power_w=200" in rows["assumed"][1] and "power_w" not in rows["assumed"][0]
    assert only(result.problems.filter(code="filtered-row"))["cell"] == "5:5"
    assert result.summary["inputs"][0]["tables"][0]["crs"] == "gcj02"


def test_the_ised_layout_is_recognised():
    row = {
        "licensee_name*": "Made-up Mobile",
        "location": "Hill",
        "latitude": 45.1,
        "longitude": -63.2,
        "site_type": "O",
        "tx_frequency": 1950,
        "tx_power": 46,
        "tx_ant_height": 40,
        "tx_ant_horiz_beamwidth": 1.0,
        "tx_ant_vert_beamwidth": 7,
        "tx_ant_azimuth": 90,
        "tx_ant_elevation_angle": -4,
        "tx_ant_gain": 17,
        "tx_line_loss": 3,
    }
    found = only(check(row).antennas)
    assert (found["station_id"], found["downtilt_deg"], found["h_beamwidth_deg"]) == (
        "45.1,-63.2",
        4,
        None,
    )
    assert found["eirp_w"] == approx(1000)


def test_assume_fills_blanks_only_and_marks_them():
    rows = [antenna(), antenna(power_w=None), antenna(power_w="bad")]
    found = check(rows, assume={"power_w": 40}).antennas
    assert found["power_w"].to_list() == [320, 40, None]
    assert found["assumed"].to_list() == [None, "power_w=40", None]


def test_a_fail_on_a_supplied_value_says_so():
    result = check(antenna(power_w=...), point(y=30), assume={"power_dbm": 55})
    assert "power_dbm supplied as 55" in only(result.stations)["reason"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("columns: {powr_w: P}", "line 2.*Did you mean power_w"),
        ("crs: mars", "line 2.*not a coordinate system"),
        ("columns: {power_w: Absent}", "(?s)fits none.*Absent"),
    ],
)
def test_a_bad_profile_is_refused(tmp_path, text, words):
    (tmp_path / "p.yaml").write_text(f"id: p\n{text}")
    with pytest.raises(mainlobe.MainlobeError, match=words):
        check(antenna(), profile=tmp_path / "p.yaml")


@pytest.mark.parametrize("name", shipped())
def test_a_shipped_profile_passes_the_checks_of_a_users_own(name):
    assert load_profile(FOLDER / f"{name}.yaml").id == name

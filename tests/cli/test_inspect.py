"""`mainlobe inspect` and its starter profile."""

import re

import pytest

import mainlobe
from helpers import antenna, only, save_csv


def test_inspect_shows_what_is_read_missing_and_ignored(cli, tmp_path):
    save_csv(tmp_path / "a.csv", antenna(gain_dbi=..., gian_dbi=15, vendor="X"))
    run = cli("inspect", "a.csv")
    assert run.exit_code == 0
    assert re.search(r"C +power_w +power \(W\) +320", run.stdout)
    for words in ("not read; gain_dbi?", "Missing: It needs gain_dbi", "Ignored: L vendor"):
        assert words in run.stdout


def test_a_starter_profile_works_once_it_is_completed(cli, tmp_path):
    save_csv(tmp_path / "a.csv", antenna(power_w=..., **{"Leistung: max": 40}))
    assert cli("inspect", "a.csv", "--write-profile", "a.yaml").exit_code == 0
    text = (tmp_path / "a.yaml").read_text(encoding="utf-8")
    assert '#   "Leistung: max"' in text
    (tmp_path / "a.yaml").write_text(
        text.replace("# power_w:", 'power_w: "Leistung: max"'), "utf-8"
    )
    assert only(mainlobe.check("a.csv", profile="a.yaml").antennas)["eirp_w"] == pytest.approx(400)
    assert cli("inspect", "a.csv", "--write-profile", "a.yaml").exit_code == 2

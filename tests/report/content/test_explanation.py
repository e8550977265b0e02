"""`mainlobe explain`."""

import shutil

from helpers import DISTRICT, URUMQI


def test_explain_agrees_with_the_run_after_its_input_is_gone(cli, tmp_path):
    shutil.copy(URUMQI, tmp_path / "u.xlsx")
    cli("check", "u.xlsx", "--out", "first")
    (tmp_path / "u.xlsx").unlink()
    said = " ".join(cli("explain", "b4", "--run", "first").stdout.split())
    assert "Point B4: FAIL" in said
    assert "Horizontal distance (m) = 38" in said
    # 3200 W at 38 m are 17.63 uW/cm2, and 5 degrees off a 65 degree beam lose 0.07 dB.
    assert "6 2,515 3,200 10 0.07 17.35 1.763 40" in said
    assert "HJ/T 10.3-1996 4.2" in said
    assert "times the" not in cli("explain", "B", "--run", "first", "--lang", "zh").stdout


def test_every_kind_of_station_and_point_can_be_explained_and_drawn(cli, tmp_path):
    cli("check", DISTRICT)
    for name in ("W-201", "W-203", "B-303", "P03", "P12"):
        assert cli("explain", name).exit_code == 0
    assert cli("report", "--all").exit_code == 0
    assert len(list(tmp_path.glob("outputs/report/station-*.html"))) == 10
    cli("report")
    assert len(list(tmp_path.glob("outputs/report/station-*.html"))) == 3

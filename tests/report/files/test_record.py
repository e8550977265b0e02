"""A stored run that cannot be opened."""

import json

from helpers import URUMQI


def test_a_missing_damaged_or_newer_run_is_named(cli, tmp_path):
    assert "no stored run" in cli("explain", "A").stderr
    cli("check", URUMQI)
    assert "no station or point called B44" in cli("explain", "B44").stderr
    (tmp_path / "outputs/record/points.parquet").write_bytes(b"x")
    assert "damaged" in cli("report").stderr
    manifest = tmp_path / "outputs/record/manifest.json"
    manifest.write_text(json.dumps({"format": 99, "version": "9"}))
    assert "Upgrade" in cli("report").stderr

"""Stations that are too far away to count: one by one, on one roof, and all together."""

import math

import pytest

import reference
from helpers import antenna, check, only, point
from towns import block

# At 305 m on its axis, this gives 0.86% of the limit. That is too little to count by itself.
FAR = {"power_w": 80, "gain_dbi": 17, "frequency_mhz": 1800, "v_beamwidth_deg": 8}
HOME = point(0, 0, 30)


def total(rows):
    return sum(reference.contribution([row], 0, 0, 30)[1] for row in rows)


def ring(count, radius_m, turned_deg=0, **changes):
    """Stations round the home and aimed at it, in circles, and too far apart to share a roof."""
    rows = []
    for number in range(count):
        bearing, radius = number % 50 * 7.2, radius_m + number // 50 * 35
        x, y = (radius * part(math.radians(bearing)) for part in (math.sin, math.cos))
        aim = (bearing + 180 + turned_deg) % 360
        place = {"station_id": f"S{number}", "x_m": x, "y_m": y, "azimuth_deg": aim}
        rows.append(antenna(**FAR | place | changes))
    return rows


@pytest.mark.parametrize(
    "filed_as",
    [
        lambda n: {},
        lambda n: {"station_id": f"R{n}"},
        lambda n: {"station_id": f"R{n}", "site_id": f"site {n}", "operator": f"O{n % 7}"},
        lambda n: {"x_m": n / 20},
        lambda n: {"station_id": f"R{n}", "x_m": n / 10},
    ],
)
def test_a_crowded_roof_counts_however_its_antennas_are_named(filed_as):
    own = FAR | {"y_m": -305}
    rows = [antenna(**own | {"power_w": 80 + n / 100} | filed_as(n)) for n in range(150)]
    found = only(check(rows, HOME).points)
    assert found["power_density_w_m2"] == pytest.approx(0.4 * total(rows), rel=1e-9)
    assert (found["verdict"], found["cut_off_ratio"]) == ("FAIL", None)


@pytest.mark.parametrize("home", [HOME, block(-1, -1, 1, 1, 30)])
def test_the_point_and_the_summary_say_that_far_stations_exceed_together(home):
    rows = ring(200, 305)
    result = check(rows, home)
    found = only(result.points)
    assert total(rows) > 1 and (found["verdict"], found["worst_ratio"]) == ("PASS", 0)
    assert found["cut_off_ratio"] == pytest.approx(total(rows), rel=0.01)
    assert f"may together add {found['cut_off_ratio']:.3} times a limit" in found["reason"]
    assert "At 1 point," in result.summary["totals_may_be_low"][0]


def test_far_stations_are_reported_where_they_would_take_a_total_over_its_limit():
    far = ring(80, 305)
    near = [row | {"station_id": "N" + row["station_id"]} for row in ring(12, 130)]
    assert 0.5 < total(far) < 1 and total(near) < 1 < total(near + far)
    found = only(check(near + far, HOME).points)
    assert (found["verdict"], found["cut_off_ratio"]) == ("PASS", pytest.approx(total(far)))


@pytest.mark.parametrize("rows", [ring(80, 305), ring(200, 305, turned_deg=180)])
def test_far_stations_that_stay_under_the_limit_draw_no_warning(rows):
    result = check(rows, HOME)
    assert total(rows) < 1 and only(result.points)["cut_off_ratio"] is None
    assert result.summary["totals_may_be_low"] == []


def test_the_remedy_that_the_warning_names_counts_them(rules):
    rows = ring(200, 305)
    found = only(check(rows, HOME, rules("method: {relevance: 0}")).points)
    assert (found["verdict"], found["cut_off_ratio"]) == ("FAIL", None)
    assert found["worst_ratio"] == pytest.approx(total(rows), rel=1e-9)


def test_a_partition_sees_the_far_stations_too(monkeypatch):
    rows = ring(400, 900, power_w=400)
    monkeypatch.setattr("mainlobe.assess.scale.partitions.PARTITION_ROWS", 150)
    found = only(check(rows, HOME).points)
    assert found["cut_off_ratio"] == pytest.approx(total(rows))

"""Bounds, searches, distances, headroom and open values, where people come close to antennas."""

import math
import random

import numpy as np
import polars as pl
import pytest

import mainlobe
from helpers import by_id, check, frame, only, point, save_pattern, sector
from mainlobe.assess.buildings import bounds
from mainlobe.report.drawing.chart import Chart
from towns import block, use_bounds

RULES = ["cn-gb8702", "icnirp-1998", "icnirp-2020"]
FIGURES = ["worst_ratio", "main_lobe_ratio", "power_density_w_m2"]


def made_up_antenna(draw, folder, **changes):
    """Make up a panel, an omni, a steered array or a dish, whose gain fits its beam."""
    kind, tilt = (
        draw.choice(["panel", "panel", "pattern", "omni", "array", "dish"]),
        draw.uniform(0, 10),
    )
    h, v = {"omni": (360, 12), "array": (15, 12), "dish": (2, 2)}.get(
        kind, (65, draw.uniform(6, 12))
    )
    mhz = {"array": 3500, "dish": 18000}.get(kind, draw.choice([900, 1800, 2600]))
    gain, mechanical = 10 * math.log10(31000 / (h * v)), draw.choice([0, 5]) * (kind != "omni")
    row = sector(
        frequency_mhz=mhz, power_w=draw.uniform(5, 80), gain_dbi=gain, h_beamwidth_deg=h,
        v_beamwidth_deg=v, azimuth_deg=draw.uniform(0, 360), downtilt_deg=...,
        electrical_tilt_deg=tilt, mechanical_tilt_deg=mechanical,
        h_steering_deg=30 if kind == "array" else None,
        antenna_length_m=draw.choice([None, 1.1 * 0.886 * 299.8 / mhz / math.radians(v)]),
    )  # fmt: skip
    if kind == "pattern":
        path = folder / f"{draw.getrandbits(32)}.msi"
        row["pattern_file"] = save_pattern(path, f"{gain} dBi", tilt, h, v, mhz).name
    return row | changes


def close_town(seed, folder):
    """Return two masts, and the corners and tops of three small buildings within 15 m of them."""
    draw = random.Random(seed)
    rows = [
        made_up_antenna(draw, folder, station_id=n % 2, x_m=n % 2, height_m=draw.uniform(9, 12))
        for n in range(4)
    ]
    boxes = []
    for turn in range(3):
        far, aim = draw.uniform(4.5, 12), 2.1 * turn + draw.uniform(0, 0.7)
        x, y = far * math.sin(aim), far * math.cos(aim)
        boxes.append((x - 2, y - 2, x + 2, y + 2, draw.uniform(7, 13)))
    return rows, boxes


def as_buildings(boxes):
    return [block(*box, f"B{n}", roof_access="yes") for n, box in enumerate(boxes)]


@pytest.mark.parametrize("seed", range(6))
def test_the_bound_holds_the_search(seed, tmp_path, monkeypatch):
    rows, boxes = close_town(seed, tmp_path)
    searched = check(rows, as_buildings(boxes), RULES[seed % 3], patterns=tmp_path).points
    use_bounds(monkeypatch)
    monkeypatch.setattr(bounds, "CLEARED_BELOW", float("inf"))
    bounded = check(rows, as_buildings(boxes), RULES[seed % 3], patterns=tmp_path).points
    assert bounded["bounded"].all()
    for name in FIGURES:
        assert (bounded[name] >= searched[name] * (1 - 1e-9)).all(), name


@pytest.mark.parametrize("seed", range(6))
def test_the_search_finds_the_worst_of_a_dense_scan(seed, tmp_path):
    rows, boxes = close_town(seed, tmp_path)
    steps = np.linspace(0, 4, 21)
    places = [
        (f"B{n}", west + east, south + north, z)
        for n, (west, south, _, _, top) in enumerate(boxes)
        for east in steps
        for north in steps
        for z in np.linspace(6, top + 2, 60 if {east, north} & {0, 4} else 8)
    ]
    grid = pl.DataFrame(places, ["name", "x_m", "y_m", "height_m"], orient="row")
    scan = mainlobe.check(frame(rows), points=grid.with_row_index("point_id"), patterns=tmp_path)
    highest = scan.points.group_by("name").agg(pl.col(FIGURES).max()).sort("name")
    found = check(rows, as_buildings(boxes), patterns=tmp_path).points
    for name in FIGURES:
        assert (found[name] >= 0.99 * highest[name] - 1e-3).all(), name


def around(draw, count=1500, most_m=25):
    places = []
    for n in range(count):
        far, aim = 0.2 * (most_m / 0.2) ** draw.random(), draw.uniform(0, 7)
        drop = draw.choice([draw.uniform(-2, 2), far * draw.uniform(-0.05, 0.25)])
        places.append(point(far * math.sin(aim), far * math.cos(aim), 30 - drop, point_id=n))
    return places


@pytest.mark.parametrize("seed", range(8))
def test_nothing_beyond_the_protection_distance_exceeds(seed, tmp_path, rules):
    draw, spot = random.Random(seed), rules("checks: {total: {body_mean: no}}", "icnirp-1998")
    power = draw.choice([1, 5, 30])
    rows = [made_up_antenna(draw, tmp_path, power_w=power) for _ in range(draw.randint(1, 3))]
    result = check(rows, around(draw, 4000), spot, patterns=tmp_path)
    over = result.points.filter(pl.col("worst_ratio") > 1)["main_distance_m"]
    assert (over.max() or 0) <= only(result.stations)["protection_distance_m"]


def test_the_protection_distance_is_where_a_column_stops_exceeding():
    """It is far shorter than the row's own, which keeps the far-field formula."""
    row = sector(frequency_mhz=900, power_w=8, gain_dbi=17, v_beamwidth_deg=8.5, downtilt_deg=0)
    line = [point(0, n / 100, point_id=n) for n in range(10, 300)]
    result = check(row | {"antenna_length_m": 2}, line, "icnirp-1998")
    farthest = result.points.filter(pl.col("worst_ratio") > 1)["y_m"].max()
    assert only(result.antennas)["straight_distance_m"] == pytest.approx(2.66, abs=0.005)
    found = only(result.stations)["protection_distance_m"]
    assert found == pytest.approx(math.hypot(farthest, 1), abs=0.02)


@pytest.mark.parametrize("seed", range(3))
def test_headroom_is_the_most_power_that_passes(seed, tmp_path):
    draw = random.Random(seed)
    rows, places = [made_up_antenna(draw, tmp_path) for _ in "ab"], around(draw, 30)
    db = only(check(rows, places, RULES[seed], patterns=tmp_path).stations)["headroom_db"]
    for more, passes in ((0, True), (0.02, False)):
        louder = [row | {"power_w": row["power_w"] * 10 ** ((db + more) / 10)} for row in rows]
        found = only(check(louder, places, RULES[seed], patterns=tmp_path).stations)
        assert (found["verdict"] in ("PASS", "EXEMPT")) == passes


SPOILT = ["antenna_length_m", "azimuth_deg", "electrical_tilt_deg", "mechanical_tilt_deg"]
SPOILT += ["h_beamwidth_deg", "v_beamwidth_deg", "height_m"]


@pytest.mark.parametrize("seed", range(len(SPOILT)))
def test_both_figures_hold_over_an_open_value(seed):
    draw, v = random.Random(seed), 9
    true = sector(gain_dbi=10 * math.log10(31000 / (65 * v)), v_beamwidth_deg=v * 0.9, power_w=400)
    true |= {"downtilt_deg": ..., "electrical_tilt_deg": 5, "mechanical_tilt_deg": 4}
    true = {k: x for k, x in true.items() if x is not ...} | {"antenna_length_m": 0.78}
    places = around(draw)
    real, found = (check(row, places).points for row in (true, true | {SPOILT[seed]: None}))
    assert (real["worst_ratio"] <= found["worst_ratio"] * 1.001).all()
    assert (found["sure_ratio"].fill_null(0) <= real["main_lobe_ratio"] * 1.001 + 1e-9).all()
    truth = by_id(real)
    for name, verdict in by_id(found).items():
        assert (
            verdict == truth[name]
            or verdict == "INCOMPLETE"
            or (verdict, truth[name]) == ("MEASURE", "PASS")
        )


def test_a_remedy_works_close_to_the_antenna():
    row, place = sector(power_w=100, antenna_length_m=1, height_m=3), point(0, 3, 2.7)
    result = check(row, place, "icnirp-1998", remedies=True)
    remedy = only(result.remedies)
    for amount, passes in ((remedy["raise_by_m"], True), (remedy["raise_by_m"] - 0.5, False)):
        raised = only(check(row | {"height_m": 3 + amount}, place, "icnirp-1998").stations)
        assert (raised["verdict"] == "PASS") == passes


def test_explain_and_the_station_sheet_show_the_near_field(cli, tmp_path):
    result = check(sector(antenna_length_m=1, height_m=2), point(0, 2, 1.7), "icnirp-1998")
    result.write("outputs", "csv")
    shown = " ".join(cli("explain", "P").stdout.split())
    assert "close to the antenna" in shown and "standing person" in shown
    assert "(dB)" in shown.partition("direction loss")[2].partition("close to")[0]  # It is not cut.
    assert cli("report", "--station", "S", "--out", "S.html").exit_code == 0
    (sheet,) = tmp_path.rglob("S*.html")
    assert "Own estimate over limit" in sheet.read_text("utf-8")


def test_the_sheet_draws_a_level_limit_and_a_person_beside_the_spot(cli, monkeypatch):
    row = sector(frequency_mhz=2600, antenna_length_m=1, height_m=1.5)
    check(row, point(0, 2, 1.7), "icnirp-1998").write("outputs", "csv")
    lines = []
    monkeypatch.setattr(
        Chart, "line", lambda _, places, colour, name="", **__: lines.append((name, places))
    )
    assert cli("report", "--station", "S", "--out", "S.html").exit_code == 0
    limits = [y for name, places in lines if name == "Its limit" for _, y in places]
    assert limits and limits == pytest.approx([10] * len(limits))  # W/m2, above 2 GHz.
    assert "Over a standing person" in dict(lines)

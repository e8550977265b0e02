"""The zone on a roof and on the ground, with its sign, its barrier and the cuts in power."""

import math
from pathlib import Path

import numpy as np
import polars as pl
import pytest
import shapely

import mainlobe
from helpers import check, frame, only, sector
from mainlobe.checking import in_stages

POINTS = Path(__file__).with_name("point-sources.yaml")
FOOTPRINT = shapely.box(-15, -10, 15, 10)
HOST = {"point_id": "HOST", "top_height_m": 20, "footprint": FOOTPRINT.wkt}
PANEL = sector(height_m=21.8, power_w=80, downtilt_deg=4, antenna_length_m=1.3)
SHARED_ROOF = [
    PANEL | {"x_m": -6, "azimuth_deg": 80},
    PANEL | {"x_m": -6, "azimuth_deg": 80, "frequency_mhz": 1800},
    PANEL | {"station_id": "T", "x_m": 7, "y_m": -5, "azimuth_deg": 300, "height_m": 22.2},
    PANEL | {"station_id": "T", "x_m": 14.5, "azimuth_deg": 90, "height_m": 28},
]  # fmt: skip
# At 2 m above the surface, this meets 10 W/m2 in a circle of 5 m, and 50 W/m2 in one of 2.24 m.
OMNI = sector(gain_dbi=10, power_w=100 * math.pi, h_beamwidth_deg=360, v_beamwidth_deg=8)
OMNI |= {"height_m": 22, "downtilt_deg": 0}


def zones(rows, points=HOST, rules="icnirp-1998", **options):
    return check(rows, points, rules, zones=True, **options)


def test_the_zone_round_an_omni_is_the_circle_of_the_far_field():
    roofs = zones(OMNI, rules=POINTS).roofs
    assert roofs["population"].to_list() == ["public", "workers"]
    for row, radius in zip(roofs.iter_rows(named=True), (5, 5 / 5**0.5), strict=True):
        assert 1 <= row["area_m2"] / (math.pi * radius**2) <= 1.04
        assert 1 <= row["barrier_m"] / (2 * math.pi * radius) <= 1.03
        assert shapely.from_wkt(row["barrier"]).length == pytest.approx(row["barrier_m"], abs=0.15)


def test_no_barrier_is_needed_along_the_eaves():
    row = zones(OMNI | {"y_m": 9.99}, rules=POINTS).roofs.row(0, named=True)
    assert row["area_m2"] == pytest.approx(math.pi * 25 / 2, rel=0.04)
    assert row["barrier_m"] == pytest.approx(math.pi * 5, rel=0.03)


def test_a_mast_on_the_ground_has_the_same_circle_less_what_a_building_stands_on():
    low, rules = OMNI | {"height_m": 2}, POINTS
    row = zones(low, None, rules).grounds.row(0, named=True)
    assert (row["area_m2"], row["barrier_m"]) == pytest.approx(
        (25 * math.pi, 10 * math.pi), rel=0.04
    )
    row = zones(low | {"y_m": 13}, HOST, rules).grounds.row(0, named=True)
    half_angle = math.acos(3 / 5)  # The wall is 3 m from the mast, and cuts off a chord of 8 m.
    assert row["area_m2"] == pytest.approx(25 * (math.pi - half_angle) + 12, rel=0.04)
    assert row["barrier_m"] == pytest.approx(10 * (math.pi - half_angle), rel=0.04)
    assert zones(OMNI, None, rules).grounds.is_empty()


def test_a_zone_on_the_ground_takes_in_that_of_an_antenna_of_unknown_height():
    rows = [OMNI | {"height_m": 2, "power_w": 1}, OMNI | {"height_m": None, "x_m": 2}]
    row = zones(rows, None, POINTS).grounds.row(0, named=True)
    assert row["area_m2"] >= 25 * math.pi and row["barrier_m"] >= 10 * math.pi
    assert "height is not known" in row["note"]


def test_an_unknown_height_does_not_bring_its_neighbours_boxes_down_to_the_ground():
    result = zones([PANEL, OMNI | {"height_m": None, "x_m": 3}], None)
    assert result.grounds.is_empty() and result.zones["below_m"].max() < 8


@pytest.mark.parametrize("rules", ["icnirp-1998", "us-fcc"])
def test_the_outline_holds_each_place_that_exceeds_as_a_listed_point(rules):
    steps = np.arange(-14.9, 15, 0.3), np.arange(-9.9, 10, 0.3), np.arange(20.2, 22.01, 0.3)
    x, y, z = (each.ravel() for each in np.meshgrid(*steps))
    places = pl.DataFrame({"x_m": x, "y_m": y, "height_m": z}).with_row_index("point_id")
    listed = mainlobe.check(frame(SHARED_ROOF), points=places, rules=rules).points["worst_ratio"]
    row, is_over = zones(SHARED_ROOF, rules=rules).roofs.row(0, named=True), listed.to_numpy() > 1
    outline = shapely.from_wkt(row["outline"])
    assert shapely.dwithin(outline, shapely.points(x[is_over], y[is_over]), 0.05).all()
    counted_m2 = len(set(zip(x[is_over], y[is_over], strict=True))) * 0.3**2
    assert row["area_m2"] == pytest.approx(counted_m2, rel=0.15)
    assert row["worst_ratio"] >= 0.99 * listed.max() and FOOTPRINT.covers(outline)


def test_under_a_mean_over_the_body_a_roof_has_the_ratio_that_its_verdict_would_have():
    row = zones(SHARED_ROOF, rules="icnirp-2020").roofs.row(0, named=True)
    judged = only(check(SHARED_ROOF, HOST | {"roof_access": "yes"}, "icnirp-2020").points)
    assert row["worst_ratio"] == pytest.approx(judged["worst_ratio"], rel=0.02)
    assert shapely.from_wkt(row["outline"]).dwithin(shapely.Point(-5.5, 0), 0.01)


@pytest.mark.parametrize(
    ("ratio", "sign"), [(0.9, "INFORMATION"), (1.1, "NOTICE"), (5.5, "CAUTION"), (55, "WARNING")]
)
def test_the_sign_follows_the_highest_ratio(ratio, sign):
    """A beam straight down gives the far field's figure, 2 m above the roof and 8 m below it."""
    down = sector(downtilt_deg=90, power_w=ratio * 10 * 4 * math.pi * 8**2 / 10**1.8)
    roofs = zones(down, rules=POINTS).roofs
    assert roofs["worst_ratio"].to_list() == pytest.approx([ratio, ratio / 5], rel=0.03)
    assert roofs["sign"].to_list() == [sign, sign]
    assert (roofs["area_m2"] > 0).to_list() == [ratio > 1, ratio > 5]


def test_with_the_cuts_made_workers_can_go_anywhere_on_the_roof():
    cuts = zones(SHARED_ROOF).power_downs
    assert set(cuts["population"]) == {"workers"} and 28 not in cuts["height_m"].to_list()
    by_place = dict(cuts["x_m", "cut_db"].rows())

    def workers_ratio(spared_db):
        rows = [
            row | {"power_w": 80 / 10 ** (max(by_place.get(row["x_m"], 0) - spared_db, 0) / 10)}
            for row in SHARED_ROOF
        ]
        return only(zones(rows).roofs.filter(population="workers"))["worst_ratio"]

    assert workers_ratio(0) <= 1 < workers_ratio(2)


def test_a_neighbours_roof_is_listed_only_if_a_zone_reaches_it():
    others = [
        {"point_id": name, "top_height_m": top, "footprint": shapely.box(18, y, 30, y + 6).wkt}
        for name, top, y in (("level", 27, -3), ("low", 10, 4))
    ]
    found = zones(SHARED_ROOF, [HOST, *others]).roofs.filter(population="public")
    assert found["point_id", "site_id"].rows() == [("HOST", "S"), ("level", None)]
    assert (found["area_m2"] > 0).all()


def test_a_roof_that_is_not_known_gets_no_figure_and_no_sign():
    for rows, host, why in (
        ([*SHARED_ROOF, PANEL | {"power_w": "?"}], HOST, "cannot be assessed"),
        (SHARED_ROOF, HOST | {"top_height_m": None}, "height is not known"),
    ):
        result = zones(rows, host)
        assert result.roofs.height == 2 and result.roofs["note"].str.contains(why).all()
        assert result.roofs["sign", "area_m2", "worst_ratio"].count().row(0) == (0, 0, 0)
        assert result.power_downs.is_empty()


def test_without_limits_for_workers_the_cuts_are_to_the_publics_limit():
    result = zones(SHARED_ROOF, rules="cn-gb8702")
    assert result.roofs["population", "sign"].rows() == [("public", None)]
    assert set(result.power_downs["population"]) == {"public"}


def test_finding_zones_is_a_stage_of_its_own_in_the_progress_bar():
    told = []
    zones(SHARED_ROOF, progress=in_stages(lambda *step: told.append(step)))
    mapping = [(done, total) for stage, done, total in told if stage == "mapping"]
    assert mapping == [(1, 3), (2, 3)]  # The boxes of two populations, and then one roof.

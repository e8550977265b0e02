"""Each antenna's box, against a field solver, published boundaries and a dense scan."""

import math
import random

import numpy as np
import polars as pl
import pytest

import mainlobe
from helpers import ROOT, SHARED, check, far_field, frame, only, point, save_pattern, sector

SIZES = ["front_m", "back_m", "side_m", "above_m", "below_m"]
# This gives 10,000 W of EIRP, which meets 10 W/m2 at 8.92 m in the far field.
STRONG = sector(frequency_mhz=3500, power_w=10_000 / 10**1.8, downtilt_deg=0)
ALONE_M = math.sqrt(10_000 / (4 * math.pi * 10))


def boxes(rows, rules="icnirp-1998", population="public", **options):
    return check(rows, rules=rules, zones=True, **options).zones.filter(population=population)


def beyond_m(zones, places):
    """Return how far each place lies outside the nearest box. Inside one, that is negative."""
    own = {name: zones[name].fill_null(0).to_numpy()[:, None] for name in zones.columns[4:]}
    east, north, up = (places[n].to_numpy() - own[n] for n in ("x_m", "y_m", "height_m"))
    sin, cos = np.sin(np.radians(own["azimuth_deg"])), np.cos(np.radians(own["azimuth_deg"]))
    ahead, aside = east * sin + north * cos, abs(east * cos - north * sin)
    out = [a - own[name] for a, name in zip((ahead, -ahead, aside, up, -up), SIZES, strict=True)]
    return np.max(out, axis=0).min(axis=0)


@pytest.mark.parametrize("folder", [ROOT / "tests" / "solver", SHARED / "solver"], ids=["ours", ""])
@pytest.mark.parametrize("left_out", [[], ["pattern_file"], ["pattern_file", "antenna_length_m"]])
def test_a_box_holds_every_place_where_the_solver_exceeds(folder, left_out, rules):
    if not folder.is_dir():
        pytest.skip("the public data files are not beside this checkout")
    rows, places = [], []
    for number, path in enumerate(sorted(folder.glob("*-stations.csv"))):
        name = path.name.removesuffix("-stations.csv")
        own = {"station_id": pl.lit(name), "x_m": pl.col("x_m") + 5000.0 * number}
        rows.append(pl.read_csv(path).with_columns(**own, pattern_file=pl.lit(f"{name}.msi")))
        places.append(pl.read_csv(folder / f"{name}-points.csv").with_columns(**own))
    stations = pl.concat(rows, how="vertical_relaxed").drop(left_out)
    spot = rules("checks: {total: {body_mean: no}}", "icnirp-1998")
    result = mainlobe.check(stations, rules=spot, patterns=folder, zones=True)
    places = pl.concat(places).join(result.antennas["station_id", "limit_w_m2"], on="station_id")
    # ICNIRP's limits for workers are five times the public's.
    for population, times in (("public", 1), ("workers", 5)):
        over = places.filter(pl.col("solver_w_m2") > times * pl.col("limit_w_m2"))
        assert over.height > 50
        assert beyond_m(result.zones.filter(population=population), over).max() <= 0


def test_a_panel_has_at_least_the_boundary_that_its_maker_publishes():
    """Ericsson's EN/LZT 720 0399 gives 1.9 m in front. The far field would give 2.24 m."""
    panel = sector(frequency_mhz=2100, power_w=10, downtilt_deg=0, antenna_length_m=1)
    box = only(boxes(panel | {"h_beamwidth_deg": 60, "v_beamwidth_deg": None}))
    assert 1.9 <= box["front_m"] <= 2.6
    assert 0.6 <= box["above_m"] <= 1.2 and box["back_m"] >= 1.9 / 20


def test_a_steered_unit_has_at_least_the_box_that_its_maker_publishes():
    """For the Streetmacro 6701, Ericsson's box for 10 W/m2 is 1.8 m by 2.1 m, and 1 m high."""
    unit = sector(frequency_mhz=28_000, gain_dbi=29, power_w=10 ** ((56 - 29 - 30) / 10))
    unit |= {"h_beamwidth_deg": 4, "v_beamwidth_deg": 10, "downtilt_deg": 0}
    box = only(boxes(unit | {"h_steering_deg": 60, "v_steering_deg": 15}))
    assert 1.78 <= box["front_m"] <= 2.2
    assert 2.1 <= 2 * box["side_m"] <= 4 and 1 <= box["above_m"] + box["below_m"] <= 2


def made_up_site(chance, x_m):
    """Return the rows of one to three operators: panels, steered units, omnis or patterns."""
    kinds = [
        {},
        {"v_beamwidth_deg": None},
        {"gain_dbi": 24, "h_beamwidth_deg": 13, "h_steering_deg": 60, "v_steering_deg": 10},
        {"gain_dbi": 10, "h_beamwidth_deg": 360, "azimuth_deg": None},
        {"pattern_file": "a.msi", "frequency_mhz": 2600, "gain_dbi": 17},
    ]
    for operator in range(chance.randint(1, 3)):
        kind, azimuth, apart = chance.choice(kinds), chance.randrange(360), chance.choice([0, 1, 8])
        own = {"height_m": chance.uniform(24, 30), "downtilt_deg": chance.choice([0, 6, None])}
        for number in range(chance.randint(1, 3)):
            yield sector(
                station_id=f"{x_m}-{operator}", site_id=x_m,
                x_m=x_m + chance.uniform(-apart, apart), y_m=chance.uniform(-apart, apart),
                azimuth_deg=(azimuth + 120 * number) % 360,
                frequency_mhz=chance.choice([800, 1800, 3500]), power_w=chance.choice([5, 40, 160]),
            ) | own | kind  # fmt: skip


@pytest.mark.parametrize(("seed", "rules"), [(0, "icnirp-1998"), (1, "icnirp-2020"), (2, "us-fcc")])
def test_the_boxes_hold_all_that_a_dense_scan_finds_and_are_not_much_larger(seed, rules, tmp_path):
    save_pattern(tmp_path / "a.msi")
    chance, spread = random.Random(seed), np.random.default_rng(seed)
    rows = [row for site in range(5) for row in made_up_site(chance, 3000 * site)]
    zones = boxes(rows, rules, patterns=tmp_path)
    own = zones[spread.integers(zones.height, size=30_000)]
    out, up = (
        (own["front_m"] + 1) * spread.uniform(0, 1.4, own.height),
        spread.uniform(-1.3, 1.3, own.height),
    )
    turn = spread.uniform(0, 2 * math.pi, own.height)
    places = own.select(
        pl.col("x_m") + out * np.sin(turn),
        pl.col("y_m") + out * np.cos(turn),
        (pl.col("height_m") + up * own.select(pl.max_horizontal(SIZES[3:])).to_series()).clip(2),
    ).with_row_index("point_id")
    found = mainlobe.check(frame(rows), points=places, rules=rules, patterns=tmp_path).points
    over = places.filter(found["worst_ratio"] > 1)
    assert over.height > 1000 and beyond_m(zones, over).max() <= 0
    smaller = zones.with_columns(pl.col("front_m") * 0.7)
    assert beyond_m(smaller, over).max() > 0


def test_operators_bands_and_neighbouring_sites_add_up():
    rules, other = far_field("icnirp-1998"), {"station_id": "T", "operator": "B"}
    assert only(boxes(STRONG, rules))["front_m"] == pytest.approx(1.02 * ALONE_M, rel=0.025)
    for second in ({"frequency_mhz": 2600}, other, other | {"site_id": "next", "x_m": 0.1}):
        found = boxes([STRONG | {"site_id": "own"}, STRONG | {"site_id": "own"} | second], rules)
        assert found["front_m"].to_numpy() == pytest.approx(1.02 * 2**0.5 * ALONE_M, rel=0.025)


def test_sectors_that_face_apart_on_separate_poles_do_not_lengthen_each_other():
    poles = [
        STRONG | {"azimuth_deg": a, "x_m": 3 * math.sin(r), "y_m": 3 * math.cos(r)}
        for a, r in ((a, math.radians(a)) for a in (0, 120, 240))
    ]
    result = check(poles, rules="icnirp-1998", zones=True)
    fronts = result.zones.filter(population="public")["front_m"].to_numpy()
    assert ((fronts >= ALONE_M) & (fronts < 1.08 * ALONE_M)).all() and len(fronts) == 3
    assert only(result.stations)["protection_distance_m"] == pytest.approx(ALONE_M, rel=0.03)


def test_poles_that_face_one_way_still_add_up_in_the_protection_distance():
    poles = [STRONG | {"x_m": x} for x in (-0.2, 0, 0.2)]
    found = only(check(poles, rules="icnirp-1998").stations)["protection_distance_m"]
    assert found == pytest.approx(3**0.5 * ALONE_M, rel=0.03)


def test_the_workers_box_is_that_of_their_own_limit():
    found = only(boxes(STRONG, far_field("icnirp-1998"), "workers"))
    assert found["front_m"] == pytest.approx(1.03 * ALONE_M / 5**0.5, rel=0.03)
    assert check(STRONG, zones=True).zones["population"].to_list() == ["public"]


@pytest.mark.parametrize(
    ("name", "values"),
    [("downtilt_deg", (0, 12)), ("azimuth_deg", (90, 200)), ("v_beamwidth_deg", (6, 9))],
)
def test_a_box_holds_whatever_a_blank_turns_out_to_be(name, values):
    zones = boxes(STRONG | {name: None})
    places = np.random.default_rng(1).uniform((-10, -10, 26), (10, 10, 33), (8000, 3))
    places = pl.DataFrame(places, ["x_m", "y_m", "height_m"]).with_row_index("point_id")
    for value in values:
        found = mainlobe.check(frame(STRONG | {name: value}), points=places, rules="icnirp-1998")
        assert beyond_m(zones, places.filter(found.points["worst_ratio"] > 1)).max() <= 0


def test_a_site_with_a_row_that_cannot_be_assessed_gets_no_box_and_says_why():
    rows = [STRONG, STRONG | {"power_w": "lots"}, STRONG | {"station_id": "far", "x_m": 9000}]
    found = check(rows, point(), "icnirp-1998", zones=True).zones
    unknown = found.filter(station_id="S")
    assert unknown["front_m"].is_null().all() and unknown["note"].str.contains("cannot be").all()
    assert found.filter(station_id="far")["front_m"].count() == 2


def test_an_antenna_of_unknown_height_has_no_top_or_bottom():
    found = only(boxes(STRONG | {"height_m": None}))
    assert (found["above_m"], found["below_m"]) == (None, None) and found["front_m"] >= ALONE_M
    assert "height is not known" in found["note"]


def test_there_are_no_zones_unless_they_are_asked_for():
    result = check(STRONG)
    assert (result.zones, result.roofs, result.grounds, result.power_downs) == (None,) * 4

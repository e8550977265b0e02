"""Walls, roofs, vendors' patterns and blocking, all at once, against the plain loop."""

import random

import pytest

import reference
from helpers import check, far_field, frame, point, save_pattern
from towns import filed, random_town

WALLS = {"concrete": 9, "brick": 3, None: 0}
ROOF_DB = 6
METHOD = f"method: {{building_loss_db: {{concrete: 9, brick: 3}}, roof_loss_db: {ROOF_DB}}}"


def with_patterns(stations, folder, draw):
    """Give every other row a made-up pattern. Return the rows as filed, and with their cuts."""
    as_filed, with_cuts = [], []
    for number, row in enumerate(stations):
        cuts = {}
        if number % 2 == 0:
            tilt, width = draw.randint(0, 6), draw.choice([5, 8])
            path = save_pattern(folder / f"{number}.msi", tilt=tilt, v_width=width)
            row = row | {"pattern_file": path.name, "mechanical_tilt_deg": draw.uniform(0, 5)}
            row |= {"downtilt_deg": None, "v_beamwidth_deg": width}
            cuts = {"cuts": reference.read_cuts(path)}
        as_filed.append(row)
        with_cuts.append(row | cuts)
    return as_filed, with_cuts


def figures(rows, place):
    """Return the verdict, the power density, the ratio and the main-lobe ratio at a place."""
    return reference.judge(rows, [point(*place)], with_ground=False)[0]["P"]


def places_in(building, levels):
    """Return a lattice over a four-cornered building, whose outermost places are on its walls."""
    a, b, _, d = building["corners"]
    shares = [0.001, *(n / 12 for n in range(1, 12)), 0.999]

    def spot(u, v):
        return [a[axis] + u * (b[axis] - a[axis]) + v * (d[axis] - a[axis]) for axis in (0, 1)]

    return [(*spot(u, v), level) for u in shares for v in shares for level in levels]


@pytest.mark.parametrize("seed", range(3))
def test_given_places_agree_with_the_plain_loop(seed, rules, tmp_path):
    draw, (stations, buildings) = random.Random(seed), random_town(seed, count=12, masts=3)
    stations = [row | {"power_w": 10 * row["power_w"]} for row in stations]
    stations, rows = with_patterns(stations, tmp_path, draw)
    places = [(draw.uniform(0, 150), draw.uniform(0, 150), draw.uniform(1, 45)) for _ in range(300)]
    outdoors = [
        (x, y, z)
        for x, y, z in places
        if not any(reference.meets_prism((x, y, 0), (x, y, 1), b["corners"], 2) for b in buildings)
    ]
    materials = [draw.choice(list(WALLS)) for _ in outdoors]
    points = [point(*outdoors[n], point_id=n, material=m) for n, m in enumerate(materials)]
    found = check(
        stations, points + filed(buildings), far_field(rules(METHOD)), patterns=tmp_path
    ).points.head(len(points))
    for place, material, row in zip(outdoors, materials, found.iter_rows(named=True), strict=True):
        behind = reference.indoors(rows, WALLS[material])
        verdict, *numbers = figures(behind, place)
        own = [row["power_density_w_m2"], row["worst_ratio"], row["main_lobe_ratio"]]
        assert own == pytest.approx(numbers, rel=1e-9)
        if verdict == "FAIL":
            seen = figures(reference.in_sight(behind, place, buildings), place)[3]
            assert row["sure_ratio"] == pytest.approx(seen, rel=1e-9, abs=1e-12)
            verdict = "FAIL" if seen > 1 else "MEASURE"
        assert row["verdict"] == verdict
    assert found["shielded"].any() and {"FAIL", "PASS"} <= set(found["verdict"])


@pytest.mark.parametrize("seed", range(3))
def test_the_floors_and_the_roof_under_a_mast_agree_with_a_scan(seed, rules, tmp_path):
    draw, (stations, buildings) = random.Random(seed), random_town(seed, count=4, masts=2)
    stations, rows = with_patterns(stations, tmp_path, draw)
    host, material = buildings[0], list(WALLS)[seed]
    result = check(
        stations,
        filed([host | {"material": material}]),
        far_field(rules(METHOD)),
        patterns=tmp_path,
    )
    top, inside = host["top_height_m"], reference.indoors(rows, WALLS[material], ROOF_DB, host)
    floors = places_in(host, [1.7 + (top - 1.7) * n / 12 for n in range(13)])
    row = result.points.row(0, named=True)
    worst = (row["worst_x_m"], row["worst_y_m"], row["worst_height_m"])
    assert row["verdict"] == figures(inside, worst)[0]
    x, y, steps = rows[0]["x_m"], rows[0]["y_m"], [n / 4 + 0.01 for n in range(-16, 16)]
    under_mast = [(x + east, y + north, top) for east in steps for north in steps]
    scan = [figures(inside, place) for place in [worst, *floors, *under_mast]]
    for name, column in (("power_density_w_m2", 1), ("worst_ratio", 2), ("main_lobe_ratio", 3)):
        highest = max(each[column] for each in scan)
        assert 0.99 * highest <= row[name] < 1.25 * highest  # The scan's steps are coarse.
    on_roof = max(figures(rows, place)[2] for place in places_in(host, [top + 1.7]))
    assert 0.99 * on_roof <= row["roof_ratio"] < 2 * on_roof


def test_a_reading_is_set_beside_the_figure_of_its_own_point(rules, tmp_path):
    draw, (stations, _) = random.Random(0), random_town(0)
    stations, rows = with_patterns(stations, tmp_path, draw)
    points = [point(60, 70, 20, point_id=str(m), material=m) for m in WALLS]
    readings = [{"point_id": str(m), "power_density_w_m2": 0.01} for m in WALLS]
    result = check(
        stations, points, far_field(rules(METHOD)), patterns=tmp_path, measurements=frame(readings)
    )
    expected = [figures(reference.indoors(rows, db), (60, 70, 20))[1] for db in WALLS.values()]
    assert result.measurements["predicted_w_m2"].to_list() == pytest.approx(expected, rel=1e-9)
    assert result.points["power_density_w_m2"].to_list() == pytest.approx(expected, rel=1e-9)

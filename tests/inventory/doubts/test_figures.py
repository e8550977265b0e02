"""A table is judged by its figures too, whatever its headers say."""

import random
import string

import pyproj
import pytest
import yaml
from pytest import approx

import mainlobe
import reference
from helpers import (
    Asked,
    Read,
    by_id,
    check,
    codes,
    far_field,
    figures,
    frame,
    on_axis,
    only,
    point,
    save_csv,
    sector,
)  # fmt: skip
from mainlobe.inventory.vocabulary.profile import shipped


def random_header(draw):
    return "".join(draw.choices(string.ascii_lowercase, k=draw.randint(5, 9))) + "_q"


def renamed(rows, old, new):
    return [{new if name == old else name: value for name, value in row.items()} for row in rows]


def hillside(draw):
    """Make up masts on a slope, each with a home that its beam strikes. Every column decides."""
    stations, points = [], []
    for number in range(3):
        east, ground = 900 * number, round(draw.uniform(40, 900), 1)
        height, rise = round(draw.uniform(28, 40), 1), round(draw.uniform(10, 14), 1)
        stations.append(
            sector(
                station_id=f"S{number}", x_m=east, height_m=height, ground_elevation_m=ground,
                downtilt_deg=draw.choice([0, 1, 2]), power_w=draw.randint(60, 90),
            )
        )  # fmt: skip
        home = point(east, draw.randint(30, 40), round(height - rise, 1), point_id=f"P{number}")
        points.append(home | {"ground_elevation_m": ground + rise})
    return stations, points


DECIDING = [
    *((0, name) for name in ("height_m", "ground_elevation_m", "downtilt_deg", "azimuth_deg")),
    *((0, name) for name in ("power_w", "gain_dbi", "frequency_mhz", "v_beamwidth_deg", "y_m")),
    *((1, name) for name in ("height_m", "ground_elevation_m", "x_m")),
]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(("side", "column"), DECIDING)
def test_a_true_fail_never_passes_when_a_column_has_a_random_header(side, column, seed):
    draw = random.Random(f"{side}{column}{seed}")
    tables = list(hillside(draw))
    if not seed:
        assert set(check(*tables).points["verdict"]) == {"FAIL"}
    tables[side] = renamed(tables[side], column, random_header(draw))
    try:
        result = check(*tables)
    except mainlobe.MainlobeError as refusal:
        assert "lacks a column" in str(refusal)
    else:
        assert "PASS" not in {*result.points["verdict"], *result.stations["verdict"]}


HARMLESS = [
    lambda draw, row: draw.randint(10_000, 999_999),
    lambda draw, row: draw.randint(1998, 2026),
    lambda draw, row: draw.randint(0, 503),
    lambda draw, row: round(draw.uniform(0, 40), 1),
    lambda draw, row: draw.choice([0, 1]),
    lambda draw, row: row + 1,
]


@pytest.mark.parametrize("seed", range(6))
def test_columns_of_harmless_figures_change_no_verdict(seed):
    draw, tables = random.Random(seed), reference.random_inventory(seed, stations=4, points=15)
    # Such figures could only stand in for a value that a row lacks.
    filled = {"height_m": 30, "downtilt_deg": 4}
    tables = [
        [row | {k: v for k, v in filled.items() if row[k] is None} for row in tables[0]],
        tables[1],
    ]
    plain = check(*tables)
    for rows in tables:
        for figure in draw.sample(HARMLESS, 3):
            header = random_header(draw)
            for number, row in enumerate(rows):
                row[header] = figure(draw, number)
    result = check(*tables)
    assert (by_id(result.points), by_id(result.stations)) == (
        by_id(plain.points),
        by_id(plain.stations),
    )
    assert result.questions["code"].to_list() == plain.questions["code"].to_list()


@pytest.mark.parametrize(
    ("side", "column", "code"),
    [
        (0, "ground_elevation_m", "unknown-column"),
        (1, "ground_elevation_m", "unknown-column"),
        (1, "height_m", "unknown-height"),
    ],
)
def test_the_answer_says_whether_an_unknown_column_is_read(side, column, code):
    tables = list(hillside(random.Random(1)))
    true = check(*tables).points["main_lobe_ratio"].to_list()
    tables[side] = renamed(tables[side], column, "qx_s")
    run = Asked(*tables)
    assert set(run.result.points["verdict"]) == {"INCOMPLETE"}
    assert run.answer(code, "yes").points["main_lobe_ratio"].to_list() == approx(true)
    assert not {"FAIL", "INCOMPLETE"} & set(run.answer(code, "no").points["verdict"])


@pytest.mark.parametrize("left_out", ["downtilt_deg", "height_m"])
def test_a_registers_column_that_the_users_profile_leaves_out_is_asked_about(left_out, tmp_path):
    # This made-up row of ANATEL's layout aims 80 W at 18 dBi straight at a home 54 m away. That
    # gives 0.137 W/m² with no reflection, and one project may give 0.08 W/m².
    row = {
        "NumEstacao": "S", "NomeEntidade": "A", "FreqTxMHz": 2100, "PotenciaTransmissorWatts": 80,
        "GanhoAntena": 18, "Latitude": -5.8, "Longitude": -35.2, "AlturaAntena": 25, "Azimute": 0,
        "AnguloElevacao": 25, "AnguloMeiaPotenciaAntena": 65, "ClassInfraFisica": "Rooftop",
    }  # fmt: skip
    home = {"point_id": "P", "latitude": -5.8 + 49 / 110_600, "longitude": -35.2, "height_m": 2}
    assert by_id(check([row], [home]).points) == {"P": "FAIL"}
    own = shipped()["anatel"].model_dump(mode="json", by_alias=True, exclude_defaults=True)
    del own["columns"][left_out]
    (tmp_path / "own.yaml").write_text(yaml.safe_dump(own | {"id": "own"}), encoding="utf-8")
    result = check([row], [home], profile=tmp_path / "own.yaml")
    assert by_id(result.points) == {"P": "INCOMPLETE"}
    assert "unknown-column" in result.questions["code"]


def test_an_unknown_column_that_could_change_no_verdict_stays_a_note():
    result = check(sector(), point(0, 200, ..., qx=28))
    assert (figures(result)[0], result.questions.height, codes(result)) == ("PASS", 0, [])


@pytest.mark.parametrize("header", ["AGL", "agl (m)", "Rad centre AGL"])
def test_a_panels_size_under_height_does_not_hide_the_height_beside_it(header):
    row = sector(height_m=..., Height=2.1, **{header: 30})
    assert figures(check(row, point(0, 30, 30)))[0] != "PASS"


def masts(values, column="height_m", **changes):
    rows = (sector(station_id=f"S{n}", x_m=900 * n, **changes) for n in range(len(values)))
    return [row | {column: value} for row, value in zip(rows, values, strict=True)]


@pytest.mark.parametrize(
    ("rows", "is_doubted"),
    [
        (masts([612, 640, 655]), True),
        (masts([212, 240, 255]), True),
        (masts([2.1, 1.4, 2.6]), True),
        (masts([25, 30, 320]), False),  # One stands on a tower.
        (masts([212, 240, 255], frequency_mhz=100), False),
        (masts([2.5, 2.5, 3], gain_dbi=3, h_beamwidth_deg=360, v_beamwidth_deg=60), False),
        (masts([20, 40, 80, 80], "power_dbm", power_w=...), True),
        (masts([6.3, 20, 20], "power_dbm", power_w=...), True),
        (masts([43, 46, 52], "power_dbm", power_w=...), False),
    ],
)
def test_a_table_is_held_against_what_networks_are_like(rows, is_doubted):
    assert ("unclear-column" in Read(rows).asked) == is_doubted


def test_watts_under_dbm_are_one_operators_doubt_and_its_answer_settles_them():
    rows = masts([20, 40, 80], "power_dbm", power_w=..., operator="Red")
    rows += [sector(station_id="B", x_m=5000, power_w=..., power_dbm=46, operator="Blue")]
    rows += [rows[-1] | {"station_id": "C", "x_m": 6000}]
    rows = [row | {"uploaded": "2026-05-01"} for row in rows]
    run = Asked(rows, [point(0, 30), point(5000, 90, point_id="Q")], rules=far_field())
    assert by_id(run.result.points) == {"P": "INCOMPLETE", "Q": "PASS"}
    answered = run.answer("unclear-column", "W")
    assert by_id(answered.points, "main_lobe_ratio") == approx(
        {"P": on_axis(20, 18, 30), "Q": on_axis(10**1.6, 18, 90)}
    )


def test_a_bare_height_in_a_system_of_feet_is_asked_about():
    place = {"x_m": ..., "y_m": ..., "height_m": ..., "x": 990_000}
    run = Asked(
        sector(**place, y=200_000, height=100),
        point(..., ..., 30.48) | {"x": 990_000, "y": 200_100},
        crs="EPSG:2263",
    )
    assert figures(run.result)[0] == "INCOMPLETE"
    assert figures(run.answer("unclear-column", "ft"))[:2] == (
        "FAIL",
        approx(on_axis(40, 18, 30.48), rel=0.01),
    )


@pytest.mark.parametrize("vertical", [6, 5])
def test_a_second_polarisation_is_not_dropped_even_if_it_is_equal(tmp_path, vertical):
    (tmp_path / "p.yaml").write_text("id: p\ncolumns:\n  erp_kw: ERP V (kW)\n")
    row = sector(power_w=..., gain_dbi=..., **{"ERP V (kW)": vertical, "ERP H (kW)": 6})
    result = check(row, point(0, 110), far_field(), profile=tmp_path / "p.yaml")
    # One of them gives 6 kW x 1.64 / (4 pi 110^2) = 0.065 W/m2, which is under 0.08.
    assert figures(result)[0] == "INCOMPLETE"


def test_a_grid_reference_shows_that_the_positions_are_on_an_old_datum(tmp_path):
    """TQ 30080 79990 is 530,080 m east and 179,990 m north on the British grid."""
    old = pyproj.Transformer.from_crs(27700, 4277).transform(530_080, 179_990)
    row = sector(x_m=..., y_m=..., latitude=old[0], longitude=old[1], ngr="TQ3008079990")
    path = save_csv(tmp_path / "a.csv", row)
    doubted = Read(path)
    (message,) = doubted.problems.filter(code="second-position")["message"]
    assert '--crs "a.csv=EPSG:4277"' in message and "unclear-column" in doubted.asked
    assert codes(Read(path, crs={"a.csv": "EPSG:4277"})) == []


def advice(row):
    with pytest.raises(mainlobe.MainlobeError) as refusal:
        Read(row)
    return str(refusal.value)


def test_a_radiated_power_is_not_offered_as_the_transmitters():
    said = advice(sector(power_w=..., gain_dbi=..., power_eirp_q=1500))
    assert "it is eirp_w" in said and "it is power" not in said


def test_a_power_for_each_port_is_offered_as_that():
    row = sector(power_w=..., **{"Band Power per Port rev (dBm)": ";;47;47"})
    assert "it is power_per_channel_dbm" in advice(row)


def test_advice_asks_for_a_unit_that_the_header_does_not_give():
    read = Read(sector(), point(0, 40, ..., heightroof=33))
    assert "height_m or height_ft" in " ".join(read.problems["message"])


def test_a_column_is_not_offered_for_a_field_that_its_figures_cannot_be(cli, tmp_path):
    row = {"point_id": "P", "station_id": "S", "distance_m": 40, "altitude_s": 323}
    assert "latitude" not in cli("inspect", save_csv(tmp_path / "a.csv", row)).stdout


@pytest.mark.parametrize(
    ("changes", "code", "answer"),
    [
        ({"gain_dbi": 69}, "impossible-gain", "69"),
        ({"gain_dbi": 69}, "impossible-gain", "-18"),
        ({"gain_dbi": 0}, "placeholder-gain", "0"),
        ({"height_m": None}, "missing-height", "999"),
    ],
)
def test_an_impossible_answer_is_a_problem_and_its_question_stays_open(changes, code, answer):
    run = Asked(sector(**changes), point(0, 70) if "gain_dbi" in changes else point(0, 30))
    again = run.answer(code, answer)
    assert "impossible-answer" in codes(again) and not only(again.answered)["used"]
    assert figures(again) == figures(run.result)
    assert code in again.questions["code"]


METER = {"point_id": "P", "FM (RMS)": 0.2, "WLAN (RMS)": 0.1}


def logged(row):
    options = {"units": {"e_field": "V/m"}, "as_of": "2026-06-01"}
    return mainlobe.check(frame(row), rules="cn-gb8702-monitoring", **options)


def test_a_meters_unknown_bands_count_with_the_known_ones():
    # Together they give 12.7 V/m, and the limit is 12.
    row = METER | {"Qx DL (RMS)": 9, "Zy (RMS)": 9}
    assert only(logged(row).points)["verdict"] in ("FAIL", "MEASURE")
    assert only(logged(row | {"Zy (RMS)": 1, "Qx DL (RMS)": 1}).points)["verdict"] == "PASS"


def test_figures_that_only_stand_beside_the_bands_are_asked_about_where_they_matter():
    row = {"point_id": "P", "FM": 0.2, "GSM900": 0.1}
    assert only(logged(row | {"Qx": 14.2}).points)["verdict"] == "INCOMPLETE"
    quiet = logged(row | {"Qx": 0.3})
    assert (only(quiet.points)["verdict"], quiet.questions.height) == ("PASS", 0)


def test_a_radiated_power_that_a_profile_maps_as_the_transmitters_fails_nothing(tmp_path):
    (tmp_path / "p.yaml").write_text("id: p\ncolumns:\n  power_w: power_eirp\n")
    result = check(sector(power_w=..., power_eirp=1500), point(), profile=tmp_path / "p.yaml")
    assert (figures(result)[0], codes(result)) == ("INCOMPLETE", ["unclear-column"])


@pytest.mark.parametrize(
    ("cell", "verdict"), [("NaN", "INCOMPLETE"), ("#REF!", "INCOMPLETE"), (None, "PASS")]
)
def test_an_unreadable_cell_in_a_column_that_may_be_a_band_or_a_height_never_passes(cell, verdict):
    scans = [
        {"point_id": n, "FM": 0.2, "GSM900": 0.1, "Qx": q} for n, q in enumerate((0.3, 0.4, cell))
    ]
    assert logged(scans).points["verdict"].to_list() == ["PASS", "PASS", verdict]
    homes = [point(0, 30, ..., point_id=n, qx=q) for n, q in enumerate((1.5, 1.6, cell))]
    assert check(sector(), homes).points["verdict"].to_list() == ["PASS", "PASS", verdict]

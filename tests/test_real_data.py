"""Public files that are not part of the project. The counts are from the files' descriptions."""

import runpy

import polars as pl
import pytest

import mainlobe
from helpers import ROOT, SHARED, Read, codes, needs_real_data
from towns import ON_EARTH

pytestmark = needs_real_data


def test_natal(rules):
    posts = SHARED / "brazil" / "health-posts.csv"
    wide = rules("method: {radius_m: 1000, most_v_beamwidth_share: 1}", "icnirp-1998")
    result = mainlobe.check(SHARED / "brazil" / "anatel-natal.csv", points=posts, rules=wide)
    assert (result.antennas.height, result.stations.height, result.points.height) == (
        10951,
        512,
        1287,
    )
    assert result.stations["operator"].n_unique() == 5
    in_natal = pl.read_csv(posts, infer_schema=False)["MUNICIPIO"] == "NATAL"
    density = result.points.filter(in_natal)["power_density_w_m2"]
    doubted = result.questions.filter(code="placeholder-gain")["station_id"].implode()
    sound = result.points.filter(in_natal, ~pl.col("main_station_id").is_in(doubted))
    # An independent loop over the model, with every gain as filed, gave about 0.04 and about 0.2.
    assert (len(density), density.median(), sound["power_density_w_m2"].max()) == pytest.approx(
        (57, 0.04, 0.2), rel=0.25
    )


def test_an_impossible_gain_in_halifax_is_asked_about_first_and_decides_nothing_far_away():
    canada = SHARED / "canada"
    result = mainlobe.check(
        canada / "ised-nova-scotia.csv", points=canada / "halifax-buildings.csv", rules="ca-sc6"
    )
    assert result.questions.select("code", "value").row(0) == ("impossible-gain", "69.0")
    unsettled = result.points.filter(pl.col("verdict") != "PASS")
    assert 0 < unsettled["main_distance_m"].max() < 1000
    holding = result.questions.filter(pl.col("points_waiting") > 0)
    for station in result.stations.join(holding, on=["station_id", "operator"]).iter_rows(
        named=True
    ):
        north = (unsettled["latitude"] - station["latitude"]) * 111_200
        east = (unsettled["longitude"] - station["longitude"]) * 79_100
        assert (north**2 + east**2).sqrt().min() < 1000


@needs_real_data
def test_nova_scotia_accounts_for_every_row():
    canada = SHARED / "canada"
    result = mainlobe.check(
        canada / "ised-nova-scotia.csv", points=canada / "schools.csv", rules="icnirp-1998"
    )
    left_out = sum(table["skipped_rows"] for table in result.summary["inputs"][0]["tables"])
    assert (result.antennas.height + left_out, result.points.height) == (52_887, 11_899)
    # Of the 9,510 rows with a newer upload, 9,000 are the same in every figure.
    assert 9_000 <= left_out <= 9_510
    assert left_out == result.problems.filter(code="older-upload")["count"].sum()
    assert result.antennas["downtilt_deg"].mean() > 0
    assert not {"same-station", "unclear-column"} & set(result.questions["code"])


@needs_real_data
def test_foshan():
    result = mainlobe.check(SHARED / "china" / "telecom-foshan.xlsx")
    rows = result.antennas
    assert (rows["azimuth_deg"].to_list(), result.questions.height) == ([60, 110, 260, 60, 170], 0)
    assert rows.select("power_w", "gain_dbi", "frequency_mhz", "downtilt_deg").row(0) == (
        40,
        17.5,
        2120,
        11,
    )


@needs_real_data
def test_guangzhou_rows_with_no_power_never_pass():
    path = SHARED / "china" / "telecom-guangzhou.xlsx"
    rows = mainlobe.check(path).antennas
    blank = rows.filter(pl.col("power_w").is_null())
    result = mainlobe.check(path, points=blank.select(pl.col("latitude") + 0.0003, "longitude"))
    assert rows.height == 20
    assert sorted(result.problems.filter(code="missing-power")["cell"]) == sorted(
        f"AO{n}" for n in blank["source_row"]
    )
    assert set(result.points["verdict"]) == {"INCOMPLETE"}


@needs_real_data
def test_sanmenxia():
    result = mainlobe.check(
        SHARED / "china" / "mobile-sanmenxia.xlsx", assume={"power_w": 40, "gain_dbi": 15}
    )
    assert (result.antennas.height, result.antennas["indoor"].sum()) == (5504, 435)
    assert result.antennas["problem"].is_null().all()


@needs_real_data
def test_awkward_workbooks_get_a_message(cli):
    for path in (SHARED / "workbooks").iterdir():
        run = cli("check", path)
        assert run.exit_code == 2
        assert ("password" if "pass_" in path.name else "no table") in run.stderr


@pytest.mark.parametrize("survey", ["brasilia", "drive-test", "slovenia"])
def test_few_real_readings_are_above_the_prediction(survey):
    compared = runpy.run_path(str(ROOT / "benchmarks" / "validation.py"))["compared"]
    margins = compared(SHARED / "readings", survey)["margin_db"]
    assert len(margins) > 3000
    assert (margins < 0).mean() <= 0.015


def test_delfts_parts_make_whole_buildings_of_which_none_fails():
    dutch = SHARED / "netherlands"
    result = mainlobe.check(
        dutch / "antennas.csv", buildings=dutch / "delft-buildings.gpkg", rules="icnirp-1998"
    )
    assert (result.antennas.height, result.points.height) == (62_648, 3_173)
    # Only a roof with antennas on it may need a measurement.
    others = result.points.filter(pl.col("verdict") != "PASS")
    assert set(others["verdict"]) <= {"MEASURE"} and others.height <= 1


@pytest.mark.parametrize(
    ("name", "buildings", "with_heights"),
    [
        ("osm-yekaterinburg.geojson", 2_125, 1_382),
        ("overture-buildings.parquet", 100, 39),
        ("suzhou-buildings.json", 3_076, 3_076),
    ],
)
def test_public_layers_are_read_without_a_warning(name, buildings, with_heights):
    """The outlines, and those with a height or floors, were counted in the raw files."""
    found = Read(ON_EARTH, SHARED / "gis" / name)
    outlined = found.points.drop_nulls("outline")
    assert (outlined.height, (~outlined["top_is_open"]).sum()) == (buildings, with_heights)
    assert set(codes(found)) <= {"nothing-near"}

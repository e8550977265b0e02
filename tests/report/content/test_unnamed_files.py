"""Files that name no operator may be of competitors."""

import zipfile

import pytest

import mainlobe
from helpers import cells, save_book
from year import OVER_W, home, station


def text_of(path):
    with zipfile.ZipFile(path) as package:
        return b"".join(package.read(name) for name in package.namelist()).decode(errors="replace")


@pytest.fixture
def folder(tmp_path):
    """Write two filings with neighbouring stations, and one more that has the same id in both."""
    (folder := tmp_path / "in").mkdir()
    for number, word in enumerate(("Amber", "Birch"), 1):
        rows = [
            station(
                1,
                OVER_W,
                ...,
                station_id=f"{word}-1",
                name=f"{word} road",
                y_m=-number,
                height_m=30 + number / 10,
            ),
            station(
                2 + number, OVER_W, ..., station_id="1001", name=f"{word} hill", downtilt_deg=None
            ),
        ]
        homes = [home(n, point_id=f"{word}-home-{n}", y_m=40 + number) for n in (1, 2 + number)]
        readings = {"point_id": f"{word}-home-1", "e_field_v_m": 20 + number, "instrument": word}
        save_book(
            folder / f"{word}.xlsx",
            Stations=cells(*rows),
            Points=cells(*homes),
            Readings=cells(readings),
        )
    return folder


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_each_has_its_own_letter_and_workbook_with_nothing_of_the_other(folder, tmp_path, lang):
    result = mainlobe.check(folder, remedies=True, clearances=True, lang=lang)
    result.write(out := tmp_path / "out", "docx", split_by="operator")
    for number, (own, other) in enumerate((("Amber", "Birch"), ("Birch", "Amber")), 1):
        for path in (f"by-operator/{number}-{own}.xlsx", f"documents/letter-{number}-{own}.docx"):
            text = text_of(out / path)
            assert f"{own}-1" in text and ">1001<" in text
            assert other not in text


def test_a_reason_that_starts_with_a_reading_names_no_point_of_another(folder, tmp_path):
    named = {"Amber.xlsx": "Red", "Birch.xlsx": "Blue"}
    mainlobe.check(folder, operator=named).write(tmp_path, [], split_by="operator")
    assert "Amber" not in text_of(tmp_path / "by-operator" / "1-Blue.xlsx")


def test_the_option_names_the_operator_of_a_file_or_a_folder(cli, folder):
    run = cli("check", folder, "--split-by", "operator")
    assert "2 files name no operator" in run.stdout
    named = ["--operator", f"{folder}=Red", "--operator", "Birch.xlsx=Blue"]
    run = cli("check", folder, *named, "--split-by", "operator", "--verbose")
    assert "1-Blue.xlsx" in run.stdout and "2-Red.xlsx" in run.stdout
    assert (
        mainlobe.check(folder, operator={"Amber.xlsx": "Red", "Birch.xlsx": "Blue"}).stations.height
        == 4
    )
    assert "no input has this name" in cli("check", folder, "--operator", "Cedar.xlsx=Red").stderr

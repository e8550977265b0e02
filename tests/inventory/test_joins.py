"""Sites, antennas and carriers in separate tables."""

import re

import pytest

import mainlobe
from helpers import ROOT, Read, frame, save_book

MANUAL = (ROOT / "docs" / "reference" / "profiles.md").read_text(encoding="utf-8")
PROFILE = re.search(r"```yaml\n(id: register.*?)```", MANUAL, re.S)[1]
TABLES = {
    "sites": [["site", "position"], ["10", "48.10012,11.50034"]],
    "antennas": [
        ["site", "antenna", "height_m", "azimuth_deg", "gain_dbi"],
        ["10", "A1", 30, 0, 17],
        ["10", "A2", 25, 180, 15],
    ],
    "carriers": [
        ["antenna", "frequency_mhz", "power_w"],
        ["A1", 806, 40],
        ["A1", 1815, 60],
        ["A2", 806, 20],
    ],
}


@pytest.fixture
def register(tmp_path):
    """Write the three tables, with further rows, and return their files and the profile."""

    def write(**more):
        for name, rows in TABLES.items():
            lines = (";".join(map(str, row)) for row in rows + more.get(name, []))
            (tmp_path / f"{name}.csv").write_text("\n".join(lines))
        (tmp_path / "p.yaml").write_text(PROFILE)
        return [tmp_path / f"{name}.csv" for name in TABLES], tmp_path / "p.yaml"

    return write


def places(result, code):
    return result.problems.filter(code=code).select("file", "cell").rows()


def test_files_or_sheets_join_into_antenna_rows(register, tmp_path):
    files, profile = register()
    for inputs in (files, [save_book(tmp_path / "a.xlsx", **TABLES)]):
        read = Read(*inputs, profile=profile)
        assert read.antennas.select("station_id", "latitude", "height_m", "power_w").rows() == [
            ("10", 48.10012, 30, 40), ("10", 48.10012, 30, 60), ("10", 48.10012, 25, 20)
        ]  # fmt: skip
        assert read.gaps == []


def test_each_problem_and_question_names_its_own_cell(register):
    files, profile = register(
        antennas=[["10", "A3", 30, 90, "high"]], carriers=[["A3", 806, 40], ["A3", 900, "?"]]
    )
    home = frame({"latitude": 48.1003, "longitude": 11.5003})
    result = mainlobe.check(files, points=home, profile=profile)
    assert places(result, "unreadable") == [("antennas.csv", "E4"), ("carriers.csv", "C6")]
    assert result.antennas["problem"][3].startswith("antennas.csv E4: ")
    asked = result.questions.filter(code="unreadable-cell")
    assert sorted(asked.select("file", "cell").rows()) == places(result, "unreadable")
    answered = mainlobe.check(
        files,
        points=home,
        profile=profile,
        answers=asked.with_columns(answer=asked["cell"].str.replace(".+", "10")),
    )
    assert answered.antennas["problem"].count() == 0


def test_a_key_that_matches_nothing_or_twice_is_an_error(register):
    files, profile = register(
        antennas=[["10", "A2", 28, 90, 15], ["10", "A4", 28, 90, 15]], carriers=[["A9", 806, 40]]
    )
    read = Read(*files, profile=profile)
    assert read.antennas["problem"].is_not_null().to_list() == [True] * 4
    assert places(read, "several-matches") == [("carriers.csv", "A4")]
    assert places(read, "no-match") == [("carriers.csv", "A5")]
    assert places(read, "not-joined") == [("antennas.csv", "B5")]
    assert len(read.gaps) == 2


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("table: sites", "table: masts"), "fits 0 file"),
        (("key: site", "key: mast"), "no such header"),
        ((", key: site", ""), "has a key"),
    ],
)
def test_a_join_that_cannot_be_made_is_refused(register, change, words):
    files, profile = register()
    profile.write_text(PROFILE.replace(*change))
    with pytest.raises(mainlobe.MainlobeError, match=words):
        Read(*files, profile=profile)


def test_the_starter_profile_suggests_the_join(register, cli, tmp_path):
    files, _ = register()
    cli("inspect", *files, "--write-profile", "new.yaml")
    starter = tmp_path / "new.yaml"
    text = starter.read_text("utf-8")
    assert not re.search("# (frequency_mhz|power_w|gain_dbi):", text)
    starter.write_text(re.sub(r"# (?=join:|  - |latitude:|longitude:)", "", text), "utf-8")
    read = Read(*files, profile=starter).antennas
    assert read.select("latitude", "height_m", "power_w").rows() == [
        (48.10012, 30, 40),
        (48.10012, 30, 60),
        (48.10012, 25, 20),
    ]


def test_a_sheet_for_each_technology_is_not_taken_for_a_join(cli, tmp_path):
    header = ["station_id", "frequency_mhz", "power_w"]
    lte, nr = (
        [header, ["A", 1815, 40], ["B", 1815, 40]],
        [[*header, "height_m"], ["A", 3500, 200, 30]],
    )
    cli("inspect", save_book(tmp_path / "a.xlsx", LTE=lte, NR=nr), "--write-profile", "new.yaml")
    text = (tmp_path / "new.yaml").read_text("utf-8")
    assert ("join:" in text, "gain_dbi:" in text) == (False, True)
